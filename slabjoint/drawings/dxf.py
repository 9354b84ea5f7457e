"""Opens a DXF file, and places its blocks as CAD shows them."""

import codecs
import io
import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np
from ezdxf import bbox, recover, units
from ezdxf.audit import AuditError
from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic, Insert, Polyline
from ezdxf.enums import InsertUnits
from ezdxf.filemanagement import read, readfile
from ezdxf.layouts import BlockLayout
from ezdxf.lldxf import encoding as escapes
from ezdxf.lldxf.const import DXFError
from ezdxf.math import Matrix44
from ezdxf.tools.codepage import toencoding
from ezdxf.xclip import XClip

from codes.check import ModelError
from codes.text import Text
from slabjoint.drawings import chords
from slabjoint.drawings.sheet import DEEPEST, Item, Layer, Sheet, count_expanded, refuse_too_many, valid_area

# These stand for nothing that is built.
NOTES = {"TEXT", "MTEXT", "ATTDEF", "ATTRIB", "DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER"}
NOTES |= {"MULTILEADER", "MLEADER", "TOLERANCE", "POINT", "VIEWPORT", "XLINE", "RAY", "ACAD_TABLE", "WIPEOUT"}
INVISIBLE = Text("marked invisible")
SMALLEST_IN_MM = 200  # a whole drawing with no header that is smaller than this can only be in metres
LOSSES = {AuditError.UNDEFINED_BLOCK, AuditError.REMOVED_INVALID_GRAPHIC_ENTITY}

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def _encoding(data: bytes) -> str:
    """Return the encoding. Japanese CAD often writes CP932 under no header or a wrong one, so the bytes come first."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in data[:100]:
        return "utf-16-le" if data[1] == 0 else "utf-16-be"
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", data)
    stated = toencoding(page[1].decode().upper()) if page else "cp1252"
    for name in ("utf-8", "cp932" if stated == "cp1252" else stated, "cp932"):
        text = data.decode(name, "replace")
        # Programs that cut a long name short leave half a character, so a few faults are allowed.
        if 10 * text.count("\ufffd") <= len(text) - len(text.encode("ascii", "ignore")):
            return name
    return stated


def _tags(text: str) -> list[str]:
    """Return the lines, as a text editor may have saved them, without the table of views that Jw_cad writes wrongly."""
    text = re.sub(r"\r+\n|\r", "\n", text.replace("\ufeff", "").rstrip("\x1a\0"))
    text = re.sub(r"(?m)^ *0\nTABLE\n *2\nVPORT\n(?:.*\n.*\n){0,5000}? *0\nENDTAB\n", "", text, count=1)
    return [line.strip(" \t") for line in text.strip().split("\n")]


def _entities_written(lines: list[str]) -> tuple[int, bool]:
    """Return the number of entities outside blocks, and whether their section ends: both without parsing the file."""
    values = lines[1::2]
    codes = lines[::2]
    start = next((i for i in range(1, len(values)) if values[i] == "ENTITIES" and values[i - 1] == "SECTION"), None)
    if start is None:
        return 0, "SECTION" not in values or "EOF" in values
    kinds = [value for code, value in zip(codes[start:], values[start:], strict=False) if code == "0"]
    ends = "ENDSEC" in kinds
    kinds = kinds[: kinds.index("ENDSEC")] if ends else kinds
    return sum(kind not in ("VERTEX", "SEQEND", "ATTRIB") for kind in kinds), ends


def _document(file: Path, data: bytes, sheet: Sheet) -> tuple[Drawing, bool]:
    """Return the document, and whether it states its unit. ezdxf gives metres to one that has no header."""
    if data.startswith(b"AutoCAD Binary DXF"):
        return readfile(file), b"$INSUNITS" in data
    lines = _tags(data.decode(_encoding(data), "replace"))
    count, whole = _entities_written(lines)
    refuse_too_many(count)
    if not whole:
        raise ModelError(Text("it is cut short, before the end of its entities; copy or export it again"))
    text = "\n".join([*lines, ""])
    try:
        document = read(io.StringIO(text))
    except DXFError:
        document, auditor = recover.read(io.BytesIO(text.encode("ascii", "dxfreplace")))
        sheet.repaired = True
        sheet.damaged = any(fix.code in LOSSES for fix in auditor.fixes)
    if "HEADER" not in lines:
        extents = bbox.extents(document.modelspace().query("LINE LWPOLYLINE POLYLINE ARC CIRCLE"), fast=True)
        sheet.unit_guessed = extents.has_data and max(extents.size) < SMALLEST_IN_MM
    return document, "$INSUNITS" in text


def _millimetres(unit: int) -> float | None:
    try:
        return float(f"{units.conversion_factor(InsertUnits(unit), InsertUnits.Millimeters):.9g}") if unit else 1.0
    except (TypeError, ValueError, IndexError):
        return None


def _decoded(name: str) -> str:
    name = escapes.decode_dxf_unicode(name)
    return escapes.decode_mif_to_unicode(name) if escapes.has_mif_encoding(name) else name


def _aliases(name: str) -> tuple[str, ...]:
    """Return a layer's other names.

    Jw_cad puts the group and the layer before a name. A western name may have been taken for CP932.
    """
    numbered = re.fullmatch(r"_([0-9A-Fa-f]-[0-9A-Fa-f])_+(.*)", name)
    western = name.encode("cp932", "replace").decode("cp1252", "replace")
    return (*(numbered.groups() if numbered else ()), western)


def _content(entity: DXFGraphic) -> tuple[str, int, BlockLayout] | None:
    if not isinstance(entity, Insert) or (block := entity.block()) is None or (block.block and block.block.is_xref):
        return None
    return block.name, entity.mcount, block


def _clip(insert: Insert, matrix: Matrix44) -> tuple[chords.Clip, ...]:
    clip = XClip(insert)
    if not (clip.has_clipping_path and clip.is_clipping_enabled):
        return ()
    path = clip.get_block_clipping_path()
    corners = np.array([(v.x, v.y) for v in path.inner_polygon()])
    if len(corners) == 2:
        corners = np.column_stack([corners[[0, 1, 1, 0], 0], corners[[0, 0, 1, 1], 1]])
    placed = np.array([(v.x, v.y) for v in matrix.transform_vertices(corners.tolist())])
    return ((valid_area(placed), path.is_inverted_clip),)


@dataclass(frozen=True)
class _Within:
    """What the blocks round an entity pass down to it."""

    matrix: Matrix44 = field(default_factory=Matrix44)
    layer: str = "0"
    blocks: tuple[str, ...] = ()
    clips: tuple[chords.Clip, ...] = ()
    invisible: bool = False
    frozen_in: tuple[str, ...] = ()
    off_in: tuple[str, ...] = ()


class _Walk:
    """ezdxf's own `recursive_decompose` forgets the blocks' layers, flags and clipping, so they are walked here."""

    def __init__(self, document: Drawing) -> None:
        table = {_decoded(layer.dxf.name).casefold(): layer for layer in document.layers}
        self.frozen = {name for name, layer in table.items() if layer.is_frozen()}
        self.off = {name for name, layer in table.items() if layer.is_off()}
        self._linetypes = {name: layer.dxf.linetype for name, layer in table.items()}
        self._spelling: dict[str, str] = {}
        self.strangers: dict[str, set[str]] = {}

    def _layer(self, entity: DXFGraphic, within: _Within) -> str:
        name = _decoded(entity.dxf.get("layer", "0"))
        # Inside a block, layer 0 stands for the layer on which the block was placed.
        return within.layer if name == "0" else self._spelling.setdefault(name.casefold(), name)

    def _is_dashed(self, entity: DXFGraphic, layer: str) -> bool:
        linetype = entity.dxf.linetype.upper()
        if linetype == "BYLAYER":
            linetype = self._linetypes.get(layer.casefold(), "").upper()
        return linetype not in ("", "CONTINUOUS", "BYBLOCK", "BYLAYER")

    def _item(self, entity: DXFGraphic, layer: str, within: _Within) -> Item:
        kind = entity.dxftype()
        mesh = isinstance(entity, Polyline) and (entity.is_polygon_mesh or entity.is_poly_face_mesh)
        traced = kind in chords.TRACED and not mesh
        trace = None
        if traced or kind == "WIPEOUT":
            trace = partial(chords.trace, entity, within.matrix, within.clips, self._is_dashed(entity, layer))
        return Item(
            layer,
            kind,
            trace,
            hidden=INVISIBLE if within.invisible or entity.dxf.get("invisible", 0) else None,
            frozen_in=within.frozen_in,
            off_in=within.off_in,
            unclipped=partial(chords.trace, entity, within.matrix, (), False) if trace and within.clips else None,
            unreadable=not traced and kind not in NOTES,
            missing_block=_decoded(entity.dxf.name) if kind == "INSERT" else None,
        )

    def items(self, entities: Iterable[DXFGraphic], within: _Within) -> Iterator[Item]:
        for entity in entities:
            if not entity.dxf.is_supported("layer"):  # a kind that ezdxf does not know
                yield Item(within.layer, entity.dxftype(), unreadable=True)
                continue
            layer = self._layer(entity, within)
            content = _content(entity)
            if content is None or content[0] in within.blocks or len(within.blocks) > DEEPEST:
                yield self._item(entity, layer, within)
                continue
            assert isinstance(entity, Insert)
            inner = replace(
                within,
                layer=layer,
                blocks=(*within.blocks, content[0]),
                invisible=within.invisible or bool(entity.dxf.invisible),
                frozen_in=within.frozen_in + (layer,) * (layer.casefold() in self.frozen),
                off_in=within.off_in + (layer,) * (layer.casefold() in self.off),
                clips=within.clips + _clip(entity, entity.matrix44() @ within.matrix),
            )
            yield from self._block_items(entity, content[2], inner)

    def _block_items(self, insert: Insert, block: BlockLayout, inner: _Within) -> Iterator[Item]:
        """Yield every copy of a block. Notes one that is placed on a layer, yet shows only lines of other layers."""
        drawn_on = set()
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            for item in self.items(block, replace(inner, matrix=copy.matrix44() @ inner.matrix)):
                if item.trace and not item.hidden:
                    drawn_on.add(item.layer)
                yield item
        shown = {name for name in drawn_on if name.casefold() not in self.frozen | self.off}
        if shown and inner.layer not in drawn_on and not inner.frozen_in:
            self.strangers.setdefault(inner.layer, set()).update(shown)


def open_dxf(file: Path, data: bytes) -> Sheet:
    """Return the model space of a DXF file, whose bytes are `data`."""
    sheet = Sheet({})
    document, has_unit = _document(file, data, sheet)
    refuse_too_many(count_expanded(document.modelspace(), _content))
    scale = 1000.0 if sheet.unit_guessed else _millimetres(document.units if has_unit else 0)
    walk = _Walk(document)
    unseen = walk.frozen | walk.off
    sheet.strangers = walk.strangers
    for item in walk.items(document.modelspace(), _Within()):
        if item.layer not in sheet.layers:
            shown = item.layer.casefold() not in unseen
            sheet.layers[item.layer] = Layer(item.layer, scale, shown, _aliases(item.layer))
        if item.kind != "WIPEOUT":
            sheet.layers[item.layer].items.append(item)
        elif sheet.layers[item.layer].shown and not (item.hidden or item.frozen_in):
            sheet.masks.append(item)
    return sheet
