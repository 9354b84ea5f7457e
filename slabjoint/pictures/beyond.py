"""The pictures of a collapse, and of the cracked slab."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Colormap, LinearSegmentedColormap, Normalize
from matplotlib.lines import Line2D

from codes.text import Text, join, verbatim
from slab.panel import Panel
from slabjoint.analysis.solved import Solved
from slabjoint.pictures import plan
from slabjoint.pictures.canvas import BLUE, RED, WIDTH, Canvas, Drawn
from slabjoint.results.summary import AFTER, BEFORE, FACES

if TYPE_CHECKING:
    from slab.beyond.views import Tiles

PALE = LinearSegmentedColormap.from_list("pale", ["#fafafa", "#a8a8a8"])
CRACKS = LinearSegmentedColormap.from_list("cracks", ["#fdd9b4", "#f16913", "#7f2704"]).with_extremes(under="#fafafa")
# Tiles to paint, their title, and whether they are after the work.
Shown = tuple["Tiles", Text, bool]


def _figure(
    panel: Panel, shown: list[Shown], colours: str | Colormap, scale: Normalize, label: Text, lang: str
) -> tuple[Canvas, list[Axes], list[str]]:
    """Return a figure of some tiles on one colour scale, with its axes and the kinds of support for its legend."""
    x0, y0, x1, y1 = plan.site_bounds(panel)
    aspect = (y1 - y0) / (x1 - x0)
    columns = 1 if len(shown) == 1 or aspect < 0.3 else 2
    rows = math.ceil(len(shown) / columns)
    width = min((WIDTH - 1.0) / columns - 0.35, 3.0 / aspect)
    canvas = Canvas(rows * (width * aspect + 0.55) + 0.45, lang)
    axes = canvas.grid(rows, columns, len(shown))
    kinds = []
    for plot, (tiles, title, after) in zip(axes, shown, strict=True):
        painted = PolyCollection(
            list(tiles.corners + panel.origin),
            array=tiles.values,
            cmap=colours,
            norm=scale,
            antialiased=False,
            zorder=0,
        )
        painted.set_linewidth(0)
        plot.add_collection(painted)
        kinds += plan.frame(plot, panel, after)
        plot.set_title(canvas.say(title))
    bar = canvas.colorbar(painted, ax=axes, fraction=0.035, aspect=22, pad=0.015)
    bar.set_label(canvas.say(label))
    bar.ax.tick_params(labelsize=7)
    return canvas, axes, kinds


def _plain(
    panel: Panel, shown: list[Shown], colours: str | Colormap, scale: Normalize, label: Text, lang: str
) -> Canvas:
    """Return a figure of some tiles on one colour scale, with a legend of the supports."""
    canvas, _, kinds = _figure(panel, shown, colours, scale, label, lang)
    plan.legend(canvas, kinds)
    return canvas


def _yield_lines(axes: Axes, panel: Panel, lines: "Tiles") -> None:
    """Draw sagging yield lines in red and hogging ones in blue, with widths in proportion to their rotations."""
    rotations = np.abs(lines.values)
    lengths = np.linalg.norm(lines.corners[:, 1] - lines.corners[:, 0], axis=1)
    # Scaled to the rotation of the main lines, and not of some short one in a corner.
    share = (rotations / ((rotations**2 @ lengths) / max(rotations @ lengths, 1e-30) or 1)).clip(max=1.3)
    visible = share > 0.04
    colours = np.where(lines.values[visible] > 0, RED, BLUE).tolist()
    axes.add_collection(
        LineCollection(
            list(lines.corners[visible] + panel.origin), colors=colours, linewidths=1.8 * share[visible], zorder=5
        )
    )


def _stages(solved: Solved, name: str) -> list[tuple["dict[str, Tiles]", Text, bool]]:
    """Return the tiles of one analysis at each stage, with the stage's title and whether it is after the work."""
    altered = bool(solved.panel and solved.panel.altered)
    stages = [("before", BEFORE), ("after", AFTER)] if altered else [("after", verbatim(""))]
    return [(views, title, stage == "after") for stage, title in stages if (views := solved.beyond(name, stage))]


def collapse(solved: Solved, lang: str) -> Iterator[Drawn]:
    """Yield the pictures of the collapse mechanism, and of how much of the strength the moment field uses."""
    if not (solved.panel and (stages := _stages(solved, "collapse"))):
        return
    shown = [(views["movement"], title, after) for views, title, after in stages]
    scale = Normalize(min(0, *(tiles.values.min() for tiles, _, _ in shown)), 1)
    canvas, axes, kinds = _figure(solved.panel, shown, PALE, scale, Text("Movement ÷ the largest"), lang)
    for plot, (views, _, _) in zip(axes, stages, strict=True):
        _yield_lines(plot, solved.panel, views["rotation"])
    names = ((RED, canvas.say(Text("sagging yield line"))), (BLUE, canvas.say(Text("hogging yield line"))))
    plan.legend(canvas, kinds, [(Line2D([], [], color=colour), name) for colour, name in names])
    caption = Text("The mechanism of the upper bound. A wider yield line turns more.")
    yield "collapse", "collapse-mechanism", caption, canvas
    shown = [(views["utilisation"], title, after) for views, title, after in stages]
    caption = Text(
        "How much of the strength the moments of the lower bound use. Off the yield lines, other fields would "
        "serve too."
    )
    label = Text("Moment ÷ strength")
    yield "collapse", "collapse-strength", caption, _plain(solved.panel, shown, "YlOrRd", Normalize(0, 1), label, lang)


def long_term(solved: Solved, lang: str) -> Iterator[Drawn]:
    """Yield the pictures of the long-term deflection, and of the cracked zones of each face."""
    if not (solved.panel and (stages := _stages(solved, "long_term"))):
        return
    shown = [(views["deflection"], title, after) for views, title, after in stages]
    values = np.concatenate([[0], *(tiles.values for tiles, _, _ in shown)])
    canvas = _plain(solved.panel, shown, "YlGnBu", Normalize(values.min(), values.max()), verbatim("w (mm)"), lang)
    yield "long-term", "long-term", Text("Long-term deflection with cracking"), canvas
    shown = [
        (views[face], join([name, title]), after) for face, name in FACES.items() for views, title, after in stages
    ]
    caption = Text("Cracked zones of each face. White is uncracked; ζ is 0.5 at the cracking moment.")
    yield (
        "long-term",
        "cracked-zones",
        caption,
        _plain(solved.panel, shown, CRACKS, Normalize(1e-9, 1), verbatim("ζ"), lang),
    )
