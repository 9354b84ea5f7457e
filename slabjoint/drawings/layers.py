"""Finds the layers that a model names, and takes from them what the drafter sees."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import numpy as np
import shapely

from codes.check import Findings, ModelError
from codes.text import Text, join, text_in
from slabjoint.drawings.sheet import LARGEST_FILE, MOST_POINTS, Curve, Fill, Item, Layer, Sheet
from slabjoint.files import folded, read_bytes
from slabjoint.language import OR
from slabjoint.model.base import Drawing, plain_text

STOREY = 2000.0  # mm: lines this far apart in height may be of two floors
FROZEN_BLOCK = Text("in a block on a frozen layer")
UNSEEN_LAYER = Text("on a layer that is off or frozen")


@dataclass(frozen=True)
class Notes:
    """What a reading has to say, each with the drawing and the layer before it."""

    findings: Findings
    drawing: Drawing

    def _headed(self, note: Text) -> Text:
        file = plain_text(self.drawing.file)
        if layer := self.drawing.layer:
            return Text("In {file}, layer '{layer}': {note}", file=file, layer=layer, note=note)
        return Text("In {file}: {note}", file=file, note=note)

    def assume(self, note: Text) -> None:
        """Note how the drawing was taken."""
        self.findings.assume(self._headed(note))

    def warn(self, note: Text) -> None:
        """Note what was left out or changed."""
        self.findings.warn(self._headed(note))

    def doubt(self, note: Text) -> None:
        """Leave the slab's outline unchecked, because the drawing may mean something else."""
        self.findings.skip(self._headed(note), part="slab", mode="outline")


@dataclass
class Marks:
    """The curves and filled areas of some items, in mm."""

    curves: list[Curve] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)

    @property
    def points(self) -> np.ndarray:
        """Return every point of all the marks."""
        filled = shapely.get_coordinates([fill.shape for fill in self.fills])
        return np.concatenate([filled, *(curve.points for curve in self.curves)])


@lru_cache(maxsize=4)
def _open(file: Path, data: bytes) -> Sheet:
    jww = data.startswith(b"JwwData")
    try:
        if jww:
            from slabjoint.drawings.jww import open_jww

            return open_jww(file)
        from slabjoint.drawings.dxf import open_dxf

        return open_dxf(file, data)
    except ModelError:
        raise
    except Exception as error:  # a damaged file can fail anywhere inside the libraries
        remedy = Text("save it again from Jw_cad") if jww else Text("export it again as ASCII DXF")
        cause = plain_text(str(error)[:80])
        raise ModelError(
            Text(
                "it is not a {kind} file that can be read ({cause}); {remedy}",
                kind="JWW" if jww else "DXF",
                cause=cause,
                remedy=remedy,
            )
        ) from None


def forget() -> None:
    """Empty the store of the drawings last opened."""
    _open.cache_clear()


def open_sheet(file: Path) -> Sheet:
    """Return the drawing in a DXF or JWW file. The two are told apart by their content."""
    data = read_bytes(file, LARGEST_FILE)
    if not data.strip():
        raise ModelError(Text("the file is empty; export the drawing again"))
    if data.startswith((b"AC10", b"jw_cad", b"JwsData", b"%PDF", b"ISO-10303")):
        raise ModelError(Text("it is a DWG, JWC, JWS, SXF or PDF file; save the drawing as DXF or JWW"))
    sheet = _open(file, data)
    if not sheet.layers:
        raise ModelError(
            Text("it has no curves, or is not a drawing; give a DXF with the plan in its model space, or a JWW")
        )
    return sheet


def drawn_layers(sheet: Sheet) -> Text:
    """Return a message that lists the layers that could be named."""
    names = sorted(name for name, layer in sheet.layers.items() if any(item.trace for item in layer.items))
    listed = ", ".join([*map(repr, names[:30]), *["…"] * (len(names) > 30)]) or text_in("layers", "none")
    return Text("the layers with curves are {names}", names=listed)


def named_layers(sheet: Sheet, name: str | None) -> list[Layer]:
    """Return the layer of that name, in any case or width. With no name, every layer."""
    layers = list(sheet.layers.values())
    if name is None:
        return layers
    if exact := [layer for layer in layers if folded(layer.name) == folded(name)]:
        return exact
    matching = [layer for layer in layers if folded(name) in map(folded, layer.aliases)]
    if len(matching) > 1:
        layer_names = join((repr(layer.name) for layer in matching), OR)
        raise ModelError(Text("{name!r} could be {names}; name one in full", name=name, names=layer_names))
    if not matching:
        raise ModelError(
            Text("the layer {name!r} is missing or has no curves; {layers}", name=name, layers=drawn_layers(sheet))
        )
    return matching


def why_hidden(item: Item, layer: Layer, named: bool) -> Text | None:
    """Return why an item does not show, or None. A layer that is `named` is read even when it is off or frozen."""
    if item.hidden:
        return item.hidden
    if any(not named or frozen != layer.name for frozen in item.frozen_in):
        return FROZEN_BLOCK
    return None if named or layer.shown else UNSEEN_LAYER


def layer_scale(layer: Layer, scale: float | None) -> float:
    """Return the mm in one unit of a layer, unless `scale` gives it."""
    if not (scale := scale or layer.scale):
        raise ModelError(Text("its unit is not known; set scale to the mm in one drawing unit"))
    return scale


def traced(sheet: Sheet, items: Iterable[Item], scale: float | None, most: int = MOST_POINTS) -> Marks:
    """Return the curves and fills of some items. It refuses as soon as there are more than `most` points."""
    marks = Marks()
    count = 0
    for item in items:
        if item.trace is None:
            continue
        factor = layer_scale(sheet.layers[item.layer], scale)
        try:
            with np.errstate(all="ignore"):
                shapes = item.trace(factor)
        except Exception:  # a damaged entity can fail anywhere inside the libraries
            raise ModelError(
                Text("a {kind} on the layer {layer!r} is damaged; draw it again", kind=item.kind, layer=item.layer)
            ) from None
        for shape in shapes:
            if isinstance(shape, Curve):
                if not (np.abs(shape.points) < 1e12).all():
                    raise ModelError(
                        Text(
                            "a {kind} on the layer {layer!r} has no usable position; remove it",
                            kind=item.kind,
                            layer=item.layer,
                        )
                    )
                marks.curves.append(shape)
                count += len(shape.points)
            elif shape.shape.area:
                marks.fills.append(shape)
                count += shapely.get_num_coordinates(shape.shape)
        if count > most:
            raise ModelError(
                Text("its curves need more than the limit of {most:,} points; name a layer, or simplify it", most=most)
            )
    return marks


def _tell_state(sheet: Sheet, layers: list[Layer], notes: Notes) -> None:
    if sheet.damaged:
        notes.doubt(Text("the file is damaged, so lines may be missing; export it again."))
    elif sheet.repaired:
        notes.warn(Text("the file's structure had faults, which were repaired."))
    if sheet.unit_guessed and not notes.drawing.scale:
        notes.doubt(Text("it has no header and is too small to be in mm, so it was taken to be in metres; give scale."))
    if notes.drawing.layer and not all(layer.shown for layer in layers):
        notes.warn(Text("the layer is off or frozen, and was read because the model names it."))


def _refuse_missing_blocks(items: list[Item]) -> None:
    for item in items:
        if item.missing_block:
            raise ModelError(
                Text(
                    "the block {missing_block!r} is missing, external or holds itself; bind or explode it",
                    missing_block=item.missing_block,
                )
            )


def _tell_layers_that_are_off(items: list[Item], notes: Notes) -> None:
    if hosts := sorted({name for item in items if item.trace for name in item.off_in if name != item.layer}):
        names = plain_text(", ".join(hosts))
        notes.warn(
            Text(
                "lines in blocks on {names} were read: that layer is off but not frozen, so CAD still shows them.",
                names=names,
            )
        )


def _tell_contents(items: list[Item], notes: Notes) -> None:
    _refuse_missing_blocks(items)
    if unread := Counter(plain_text(item.kind) for item in items if item.unreadable):
        kinds = ", ".join(f"{count} {kind}" for kind, count in unread.items())
        notes.doubt(
            Text(
                "entities that are not lines or curves were left out: {kinds}; explode them, or move them off the "
                "layer.",
                kinds=kinds,
            )
        )
    if any(item.unclipped for item in items):
        notes.warn(Text("blocks are clipped, and what their boundaries hide was left out."))
    _tell_layers_that_are_off(items, notes)


def _doubt_strangers(sheet: Sheet, layers: list[Layer], notes: Notes) -> None:
    """Note symbols that may belong to the layer.

    A symbol from a library keeps its own layers, wherever the drafter places it.
    """
    others = {name for layer in layers for name in sheet.strangers.get(layer.name, ())}
    if others and notes.drawing.layer:
        names = plain_text(", ".join(sorted(others)[:6]))
        notes.doubt(
            Text(
                "blocks placed on it draw only on {names}, and were left out; put their lines on layer 0, or move "
                "the blocks to another layer.",
                names=names,
            )
        )


def _doubt_storeys(marks: Marks, notes: Notes) -> None:
    """Note lines at several heights. An export from a 3D model may lay the plans of several storeys over each other."""
    levels = [curve.level for curve in marks.curves if curve.level is not None]
    if levels and max(levels) - min(levels) >= STOREY:
        heights = f"{min(levels):,.0f}", f"{max(levels):,.0f}"
        notes.doubt(
            Text(
                "lines at heights from {lowest} to {highest} mm were read as one plan; export one storey, or "
                "flatten the lines if they are all of this one.",
                lowest=heights[0],
                highest=heights[1],
            )
        )


def _tell_scale(sheet: Sheet, items: list[Item], marks: Marks, notes: Notes) -> None:
    scales = {layer_scale(sheet.layers[item.layer], notes.drawing.scale) for item in items if item.trace}
    if len(scales) > 1:
        raise ModelError(Text("its layers have different scales; name a layer: {layers}", layers=drawn_layers(sheet)))
    scale = scales.pop()
    size = np.ptp(marks.points, axis=0).max()
    if not 20 <= size <= 1e7:
        raise ModelError(
            Text(
                "at {scale:g} mm to a drawing unit it measures {size:,.4g} mm, which is implausible; set scale "
                "to the mm in one drawing unit, such as 1000 for metres",
                scale=scale,
                size=size,
            )
        )
    if scale != 1:
        file = plain_text(notes.drawing.file)
        notes.findings.assume(Text("One unit of {file} is {scale:g} mm.", file=file, scale=scale))


def _tell_hidden(judged: Sequence[tuple[Item, str | None]], notes: Notes) -> bool:
    """Warn of the curves that are hidden, by the reason for each, and return whether there are any."""
    hidden = Counter(reason for item, reason in judged if reason and item.trace)
    for reason, count in hidden.items():
        notes.warn(Text("hidden entities were left out: {count} {reason}.", count=count, reason=reason))
    return bool(hidden)


def _refuse_empty(sheet: Sheet, name: str | None) -> None:
    if name:
        raise ModelError(
            Text("the layer {name!r} is missing or has no curves; {layers}", name=name, layers=drawn_layers(sheet))
        )
    raise ModelError(Text("it has no curves; {layers}", layers=drawn_layers(sheet)))


def read_marks(sheet: Sheet, notes: Notes) -> Marks:
    """Return what shows on the layer that `notes` is about.

    It is empty only if the layer has curves and all are hidden.
    """
    name = notes.drawing.layer
    layers = named_layers(sheet, name)
    judged = [(item, why_hidden(item, layer, name is not None)) for layer in layers for item in layer.items]
    items = [item for item, reason in judged if not reason]
    _tell_state(sheet, layers, notes)
    _tell_contents(items, notes)
    _doubt_strangers(sheet, layers, notes)
    hidden = _tell_hidden(judged, notes)
    marks = traced(sheet, items, notes.drawing.scale)
    if marks.curves or marks.fills:
        _tell_scale(sheet, items, marks, notes)
        _doubt_storeys(marks, notes)
    elif not hidden and not any(item.unclipped for item in items):
        _refuse_empty(sheet, name)
    return marks
