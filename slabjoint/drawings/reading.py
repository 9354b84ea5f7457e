"""Reads the curves on a layer of a DXF file, in mm, with every block placed and every arc cut into fine chords."""

import codecs
import io
import logging
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf import path as paths
from ezdxf import recover, units
from ezdxf.enums import InsertUnits
from ezdxf.filemanagement import read, readfile
from ezdxf.lldxf import encoding as escapes
from ezdxf.lldxf.const import DXFError
from ezdxf.math import Matrix44

from aij.check import Findings, ModelError
from fem.polynomials import Array
from meshing.curves import chord_count
from slabjoint.drawings.loops import join_loops
from slabjoint.files import folded, read_bytes, read_text
from slabjoint.model.base import Drawing

LARGEST_FILE = 50_000_000
MOST_ENTITIES = 200_000
MOST_POINTS = 50_000
CURVES = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE"}
NOTES = {
    "TEXT",
    "MTEXT",
    "ATTDEF",
    "ATTRIB",
    "DIMENSION",
    "ARC_DIMENSION",
    "LEADER",
    "MULTILEADER",
    "POINT",
    "VIEWPORT",
}

Placed = tuple[str, Any, Matrix44]  # an entity's layer, the entity, and what takes it to the drawing's axes

logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def _layer_name(entity: Any) -> str:
    name = escapes.decode_dxf_unicode(entity.dxf.get("layer", "0"))
    return escapes.decode_mif_to_unicode(name) if escapes.has_mif_encoding(name) else name


def _place(
    entities: Any, matrix: Matrix44, inherited: str, blocks: tuple[str, ...], budget: list[int]
) -> Iterator[Placed]:
    for entity in entities:
        budget[0] -= entity.mcount if entity.dxftype() == "INSERT" else 1
        if budget[0] < 0:
            raise ModelError(
                f"it holds more than the limit of {MOST_ENTITIES:,} entities; export only the layers needed"
            )
        # Inside a block, layer 0 stands for the layer on which the block was placed.
        layer = inherited if _layer_name(entity) == "0" else _layer_name(entity)
        if entity.dxftype() != "INSERT":
            yield layer, entity, matrix
            continue
        block = entity.block()
        if block is None or block.block.is_xref or entity.dxf.name in blocks or len(blocks) > 50:
            yield layer, entity, matrix  # reported if its layer is wanted
            continue
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            yield from _place(block, copy.matrix44() @ matrix, layer, (*blocks, entity.dxf.name), budget)


def _document(file: Path, encoding: str | None) -> Any:
    with file.open("rb") as stream:
        start = stream.read(2000)
    # A text editor may have saved it as UTF-16, or left spaces after its keywords.
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or re.search(rb"SECTION[ \t]", start):
        return read(io.StringIO("\n".join(line.rstrip() for line in read_text(file, LARGEST_FILE).split("\n"))))
    try:
        return readfile(file, encoding=encoding)
    except (DXFError, OSError):
        return recover.readfile(file)[0]


@lru_cache(maxsize=4)
def _open(file: Path, encoding: str | None, _changed: tuple[int, int]) -> tuple[list[Placed], int]:
    try:
        document = _document(file, encoding)
        placed = list(_place(document.modelspace(), Matrix44(), "0", (), [MOST_ENTITIES]))
    except ModelError:
        raise
    except Exception as error:  # a damaged file can fail anywhere inside the library
        raise ModelError(
            f"it is not a DXF file that can be read ({str(error)[:80]}); export it again as ASCII DXF"
        ) from None
    return placed, document.units


def _encodings(data: bytes) -> Iterator[str | None]:
    """Japanese CAD often writes CP932 under no header or a wrong one, so the bytes are asked before the header."""
    for name in ("utf-8", "cp932") if not data.isascii() else ():
        try:
            data.decode(name)
            yield name
        except UnicodeDecodeError:
            pass
    yield None


def _chords(curve: Any) -> Array:
    points = [np.array([curve.start.vec2.x, curve.start.vec2.y])[None]]
    for command in curve.commands():
        controls = np.array([points[-1][-1], *((v.x, v.y) for v in (*command[1:], command[0]))])
        points.append(controls[-1:] if len(controls) == 2 else _flatten(controls))
    return np.concatenate(points)


def _bezier(controls: Array, s: Array) -> Array:
    points = controls[:, None]
    while len(points) > 1:
        points = (1 - s[:, None]) * points[:-1] + s[:, None] * points[1:]
    return points[0]


def _flatten(controls: Array) -> Array:
    """Points along a Bézier curve, spaced by how much it turns."""
    s = np.linspace(0, 1, 65)
    run = np.diff(_bezier(controls, s), axis=0)
    turned = np.abs(np.diff(np.unwrap(np.arctan2(run[:, 1], run[:, 0]))))
    turned = np.cumsum(np.concatenate([[0, turned[0]], (turned[:-1] + turned[1:]) / 2, [turned[-1]]]))
    if turned[-1] < 1e-6:
        return controls[-1:]
    count = chord_count(np.linalg.norm(run, axis=1).sum() / turned[-1], 0.995 * turned[-1])
    return _bezier(controls, np.interp(np.linspace(0, turned[-1], count + 1)[1:], turned, s))


def read_layer(file: Path, drawing: Drawing, closed: bool, findings: Findings) -> list[Array]:
    """Loops if `closed`, and else each curve as a chain of points. With no layer named, every layer is read."""
    data = read_bytes(file, LARGEST_FILE)
    if data.startswith((b"AC10", b"JwwData")):
        raise ModelError("it is a DWG or JWW file; export it as DXF")
    layers: list[str] = []
    for encoding in _encodings(data):
        placed, unit = _open(file, encoding, (len(data), file.stat().st_mtime_ns))
        layers = layers or sorted({layer for layer, entity, _ in placed if entity.dxftype() in CURVES})
        chosen = [item for item in placed if drawing.layer is None or folded(item[0]) == folded(drawing.layer)]
        if chosen:
            break
    listed = f"the layers with curves are {', '.join(map(repr, layers[:30])) or 'none'}"
    scale = drawing.scale or _millimetres(unit)
    chains, skipped = [], Counter[str]()
    for _, entity, matrix in chosen:
        kind = entity.dxftype()
        if kind == "INSERT":
            raise ModelError(f"the block {entity.dxf.name!r} is missing, external or holds itself; bind or explode it")
        if kind in CURVES and not (kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh)):
            curve = paths.make_path(entity).transform(matrix @ Matrix44.scale(scale))
            chains += [_chords(curve)] if len(curve) else []
        elif kind not in NOTES:
            skipped[kind] += 1
    if not chains:
        raise ModelError(
            f"{f'the layer {drawing.layer!r} is missing or' if drawing.layer else 'it'} has no curves; {listed}"
        )
    if sum(map(len, chains)) > MOST_POINTS:
        raise ModelError(f"its curves need more than the limit of {MOST_POINTS:,} points; name a layer, or simplify it")
    points = np.concatenate(chains)
    if not (np.isfinite(points).all() and 20 <= np.ptp(points, axis=0).max() <= 1e7):
        raise ModelError(
            f"at {scale:g} mm to a drawing unit it measures {np.ptp(points, axis=0).max():,.4g} mm, which is "
            "implausible; "
            "set scale to the mm in one drawing unit, such as 1000 for metres"
        )
    if skipped:
        kinds = ", ".join(f"{count} {kind}" for kind, count in skipped.items())
        findings.warn(
            f"In {drawing.file}, entities that are not lines or curves were left out: {kinds}.",
            f"{drawing.file} のうち線・曲線でない図形は考慮していない：{kinds}。",
        )
    if scale != 1:
        findings.assume(
            f"One unit of {drawing.file} is {scale:g} mm.", f"{drawing.file} の 1 単位は {scale:g} mm とした。"
        )
    if not closed:
        return chains
    try:
        return join_loops(chains)
    except ModelError as error:
        raise ModelError(
            f"{error}{f', or name a layer: {listed}' if drawing.layer is None and len(layers) > 1 else ''}"
        ) from None


def _millimetres(unit: int) -> float:
    try:
        return float(f"{units.conversion_factor(InsertUnits(unit), InsertUnits.Millimeters):.9g}") if unit else 1.0
    except (TypeError, ValueError, IndexError):
        raise ModelError(f"its unit (code {unit}) is not known; set scale to the mm in one drawing unit") from None
