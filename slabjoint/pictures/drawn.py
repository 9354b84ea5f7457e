"""Pictures of a drawing: its layers with their regions numbered, and what a model read laid over it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from shapely.plotting import patch_from_polygon

from codes.check import ModelError
from codes.text import Text
from slabjoint.drawings.layers import Marks, named_layers, open_sheet, traced, why_hidden
from slabjoint.drawings.sheet import Item, Sheet, rings_of
from slabjoint.model.base import Drawing, plain_text
from slabjoint.model.files import drawing_path, fingerprint
from slabjoint.pictures.canvas import BLUE, GREEN, INK, MOST, ORANGE, PURPLE, RED, Canvas, Drawn, short

if TYPE_CHECKING:
    from fem.polynomials import Array
    from slab.panel import Panel
    from slabjoint.analysis.solved import Solved
    from slabjoint.drawings.contents import Contents

FAINT = "#c4c4c4"
MOST_LAYERS = 24
MOST_NUMBERS = 60
MOST_BEHIND = 200_000  # points of the other layers, past which they are not drawn


class _AreaStyle(TypedDict, total=False):
    """The keywords of Matplotlib that style a collection of areas."""

    facecolors: str | list[str]
    edgecolors: str
    alpha: float
    linewidths: float
    zorder: float


def _lines(
    axes: Axes, marks: Marks, colour: str, width: float, order: float, style: Literal["solid", "dotted"] = "solid"
) -> None:
    """Draw the curves of a drawing, and the outlines of its filled areas."""
    chains = [curve.points for curve in marks.curves] + rings_of([fill.shape for fill in marks.fills])
    axes.add_collection(LineCollection(chains, colors=colour, linewidths=width, zorder=order, linestyles=style))


def _areas(axes: Axes, shapes: Sequence[shapely.Geometry], **style: Unpack[_AreaStyle]) -> None:
    """Fill some shapes."""
    parts = [part for part in shapely.get_parts(list(shapes)) if part.area]
    patches = [patch_from_polygon(shapely.orient_polygons(part)) for part in parts]
    axes.add_collection(PatchCollection(patches, **style))


def _frame(axes: Axes, low: "Array", high: "Array", margin: float) -> None:
    """Fit the axes to the corners `low` and `high`, with a margin in mm."""
    axes.set(xlim=(low[0] - margin, high[0] + margin), ylim=(low[1] - margin, high[1] + margin), aspect="equal")
    axes.tick_params(labelsize=6)
    axes.locator_params(nbins=6)


def _largest_layers(layers: "Sequence[Contents]") -> "list[Contents]":
    """Return the layers that have curves, in their order. If there are many, those with the most area are kept."""
    drawn = [layer for layer in layers if layer.size is not None]
    largest = sorted(drawn, key=lambda layer: -sum(region.shape.area for region in layer.regions))[:MOST_LAYERS]
    return [layer for layer in drawn if any(layer is other for other in largest)]


def layers_figure(layers: "Sequence[Contents]", lang: str) -> Canvas:
    """Return a figure with a view of each layer of a drawing, on which its regions are numbered."""
    drawn = _largest_layers(layers)
    columns = 1 if len(drawn) == 1 else 2
    rows = math.ceil(len(drawn) / columns)
    canvas = Canvas(1, lang)
    canvas.set_size_inches(12, 9 if columns == 1 else 4 * rows)
    for axes, layer in zip(canvas.grid(rows, columns, len(drawn)), drawn, strict=True):
        _lines(axes, layer.marks, INK, 0.5, 2)
        colours = np.resize([BLUE, ORANGE, GREEN, PURPLE], len(layer.regions)).tolist()
        _areas(axes, [region.shape for region in layer.regions], facecolors=colours, alpha=0.25, linewidths=0)
        for number, region in enumerate(layer.regions[: MOST_NUMBERS if columns > 1 else 500], 1):
            axes.text(*region.inside, str(number), ha="center", va="center", color=RED, size=8)
        points = layer.marks.points
        _frame(axes, points.min(axis=0), points.max(axis=0), 0.04 * np.ptp(points, axis=0).max() + 1)
        axes.set_title(short(plain_text(layer.layer.name), 60))
    return canvas


def _uses(solved: "Solved") -> dict[tuple[Path, float | None], list[Drawing]]:
    """Return the model's references to drawings, grouped by file and scale."""
    model = solved.model
    uses = defaultdict(list)
    regions = *model.openings, *model.zones, *model.cantilevers, *model.loads, *model.bars
    for table in (model.slab, *model.supports, *regions):
        if drawing := getattr(table, "dxf", None):
            uses[drawing_path(model, drawing.file), drawing.scale].append(drawing)
    return uses


def _sorted_items(sheet: Sheet, uses: list[Drawing]) -> tuple[list[Item], list[Item], list[Item]]:
    """Return the items that the model reads, the hidden items of the same layers, and the visible items of others."""
    named = {layer.name for use in uses if use.layer for layer in named_layers(sheet, use.layer)}
    every = any(use.layer is None for use in uses)
    read: list[Item] = []
    hidden: list[Item] = []
    others: list[Item] = []
    for layer in sheet.layers.values():
        for item in layer.items:
            unseen = why_hidden(item, layer, layer.name in named)
            if not (every or layer.name in named):
                if not unseen:
                    others.append(item)
            elif unseen:
                hidden.append(item)
            else:
                read.append(item)
    return read, hidden, others


def _backdrop(axes: Axes, sheet: Sheet, uses: list[Drawing]) -> None:
    """Draw the items that the model reads in black, hidden items dotted, and the other layers in grey."""
    scale = uses[0].scale
    read, hidden, others = _sorted_items(sheet, uses)
    _lines(axes, traced(sheet, read, scale, MOST_BEHIND * 10), INK, 0.6, 4)
    # A fault in items that the model does not read must not stop the report.
    with suppress(ModelError):
        _lines(axes, traced(sheet, hidden, scale), PURPLE, 1.0, 4, "dotted")
    with suppress(ModelError):
        _lines(axes, traced(sheet, others, scale, MOST_BEHIND), FAINT, 0.4, 1)


def _reading(axes: Axes, panel: "Panel") -> None:
    """Draw the slab as it was analysed: its material, openings, regions and supports."""

    def placed(shapes: Sequence[shapely.Geometry | None]) -> list[shapely.Geometry]:
        return [shapely.transform(shape, lambda points: points + panel.origin) for shape in shapes if shape is not None]

    holes = [opening.shape for opening in panel.openings]
    slab = panel.outline.difference(shapely.union_all(holes)) if holes else panel.outline
    _areas(axes, placed([slab]), facecolors=BLUE, alpha=0.22, linewidths=0, zorder=2)
    _areas(axes, placed(holes), facecolors=RED, alpha=0.35, linewidths=0, zorder=2)
    parts = [*(zone.shape for zone in panel.zones), *(load.shape for load in panel.loads)]
    parts += [bars.shape for bars in panel.bars]
    _areas(axes, placed(parts), facecolors="none", edgecolors=ORANGE, linewidths=1.6, zorder=3)
    _supports(axes, panel, slab)


def _supports(axes: Axes, panel: "Panel", slab: shapely.Geometry) -> None:
    """Draw the supported edges, the walls where they lie under the `slab`, and the columns and props."""
    for side in panel.sides:
        if side.holds:
            axes.add_collection(LineCollection(list(side.segments + panel.origin), colors=BLUE, linewidths=2, zorder=3))
    for support in panel.supports:
        if support.segments is not None:
            held = shapely.get_parts(shapely.intersection(shapely.linestrings(support.segments), slab.buffer(1)))
            chains = [shapely.get_coordinates(part) + panel.origin for part in held if part.length]
            axes.add_collection(LineCollection(chains, colors=GREEN, linewidths=4, zorder=3.5))
        if support.at is not None:
            axes.plot(*(support.at + panel.origin), "s", color=GREEN, markersize=4, zorder=3)


def _overlay(solved: "Solved", sheet: Sheet, uses: list[Drawing], lang: str) -> Canvas:
    """Return a figure of the slab as it was analysed, over one drawing."""
    assert solved.panel
    low, high = np.reshape(solved.panel.outline.bounds, (2, 2)) + solved.panel.origin
    margin = 0.2 * (high - low).max()
    width, height = high - low + 2 * margin
    canvas = Canvas(min(6.5, 6.6 * height / width) + 0.8, lang)
    axes = canvas.grid(1, 1)[0]
    _backdrop(axes, sheet, uses)
    _reading(axes, solved.panel)
    _frame(axes, low, high, margin)
    keys = [
        Patch(color=BLUE, alpha=0.22, label=canvas.say(Text("Slab"))),
        Patch(color=RED, alpha=0.35, label=canvas.say(Text("Opening"))),
        Line2D([], [], color=BLUE, linewidth=2, label=canvas.say(Text("Held by slab.edges"))),
        Line2D([], [], color=GREEN, linewidth=4, label=canvas.say(Text("Wall or prop"))),
        Line2D([], [], color=ORANGE, label=canvas.say(Text("Zone, load or bars"))),
        Line2D([], [], color=INK, linewidth=0.6, label=canvas.say(Text("Layers read"))),
        Line2D([], [], color=PURPLE, linestyle="dotted", label=canvas.say(Text("Hidden lines"))),
        Line2D([], [], color=FAINT, label=canvas.say(Text("Other layers"))),
    ]
    canvas.legend(handles=keys, loc="outside lower center", ncols=4)
    return canvas


def overlays(solved: "Solved", lang: str) -> Iterator[Drawn]:
    """Yield, for each drawing that a model uses, a picture of the analysed slab over the drawing's own lines."""
    uses = list(_uses(solved).items())[:MOST]
    # A drawing that has changed since the check is no longer the one that was read.
    if not (solved.panel and uses) or fingerprint(solved.model) != solved.result.model_hash:
        return
    for number, ((file, _), references) in enumerate(uses, 1):
        name = plain_text(file.name)
        caption = Text("The slab as analysed, over {name} (mm)", name=name)
        yield "inputs", f"drawing-{number}", caption, _overlay(solved, open_sheet(file), references, lang)
