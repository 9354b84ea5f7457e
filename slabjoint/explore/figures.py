"""Pictures of a map and of a design."""

from collections import defaultdict
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import TwoSlopeNorm
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Polygon, Rectangle

from codes.aij.slabs.planning import permitted_zone
from codes.text import Text
from fem.polynomials import Array
from slab.panel import Panel
from slabjoint.analysis.grid_lines import grid_of
from slabjoint.analysis.solved import Solved
from slabjoint.explore.maps import Map
from slabjoint.explore.trials import Status, outcome_word
from slabjoint.pictures import plan
from slabjoint.pictures.canvas import BLUE, GREEN, GREY, INK, ORANGE, RED, WIDTH, Canvas, short

_MARKERS = ("^", "v", "<", ">", "s", "D", "p", "*", "h", "P")
LegendEntry = tuple[Artist, str]


def _colour_ratios(canvas: Canvas, axes: Axes, mapped: Map, panel: Panel, centres: Array) -> None:
    """Colour a cell round each centre by its governing ratio, and add the colour bar."""
    xs, ys = (np.unique(centres[:, axis]) for axis in (0, 1))
    ratios = np.array([position.ratio for position in mapped.positions], float).reshape(len(ys), len(xs))
    known = np.append(ratios[np.isfinite(ratios)], [0.3, 1.5])
    scale = TwoSlopeNorm(1, known.min(), min(known.max(), 3))
    edges = (np.append(stops, stops[-1] + mapped.step) - mapped.step / 2 for stops in (xs, ys))
    cells = axes.pcolormesh(*edges, ratios, cmap="RdBu_r", norm=scale, zorder=0.5)
    rim = np.array(panel.outline.exterior.coords) + panel.origin
    cells.set_clip_path(Polygon(rim, transform=axes.transData))
    bar = canvas.colorbar(cells, ax=axes, fraction=0.035, pad=0.015, extend="max" if known.max() > 3 else "neither")
    bar.set_label(canvas.say(Text("governing ratio")))


def _mark_outcomes(canvas: Canvas, axes: Axes, mapped: Map, centres: Array, size: float) -> list[LegendEntry]:
    """Mark each position that is not a complete pass, with one marker for each reason."""
    groups: dict[tuple[Status, str], list[Array]] = defaultdict(list)
    for position, centre in zip(mapped.positions, centres, strict=True):
        if position.status != "ok":
            groups[position.status, short(canvas.say(position.check or ""), 40)].append(centre)
        elif not position.complete:
            groups["ok", ""].append(centre)
    entries: list[LegendEntry] = []
    for i, ((status, check), points) in enumerate(sorted(groups.items())):
        marker = _MARKERS[i % len(_MARKERS)] if check else {"outside": ".", "unstable": "x", "ok": "_"}.get(status, "+")
        style: dict[str, Any] = {
            "marker": marker,
            "linewidth": 0,
            "color": INK,
            "markerfacecolor": "white",
            "markeredgewidth": 0.6,
        }
        axes.plot(*np.array(points).T, markersize=size, **style)
        entries.append(
            (
                Line2D([], [], markersize=5, **style),
                f"NG: {check}" if check else canvas.say(outcome_word(status, False)),
            )
        )
    return entries


def _outline_zones(canvas: Canvas, axes: Axes, mapped: Map, panel: Panel) -> list[LegendEntry]:
    """Outline the planning zone, the best position and the largest opening."""
    zone: dict[str, Any] = {"facecolor": "none", "edgecolor": GREEN, "linewidth": 1.6, "linestyle": "--"}
    plan.fill(axes, panel, permitted_zone(panel), zorder=3, **zone)
    entries: list[LegendEntry] = [(Patch(**zone), canvas.say(Text("planning zone")))]
    outlines = [(mapped.passing[0].at, mapped.size, INK, canvas.say(Text("best position")))] if mapped.passing else []
    if mapped.largest and mapped.largest.at and mapped.largest.size:
        outlines.append((mapped.largest.at, mapped.largest.size, ORANGE, canvas.say(Text("largest opening"))))
    for at, (width, height), colour, label in outlines:
        entries.append((axes.add_patch(Rectangle(at, width, height, fill=False, color=colour, zorder=4)), label))
    return entries


def map_figure(mapped: Map, panel: Panel, lang: str) -> Canvas:
    """Draw the map. `panel` is the slab without the opening that moves, and each cell lies at the opening's centre."""
    x0, y0, x1, y1 = plan.site_bounds(panel)
    canvas = Canvas(float(np.clip(0.82 * WIDTH * (y1 - y0) / (x1 - x0), 1.5, 6)) + 1.2, lang)
    axes = canvas.grid(1, 1)[0]
    plan.fill(axes, panel, plan.material(panel), facecolor="#f1f1f1", edgecolor="none", zorder=0)
    kinds = plan.frame(axes, panel)
    centres = np.array([position.at for position in mapped.positions]) + np.array(mapped.size) / 2
    _colour_ratios(canvas, axes, mapped, panel, centres)
    marker_size = float(np.clip(150 * mapped.step / max(x1 - x0, y1 - y0), 1, 5))
    more = [*_mark_outcomes(canvas, axes, mapped, centres, marker_size), *_outline_zones(canvas, axes, mapped, panel)]
    plan.legend(canvas, kinds, more, 3)
    return canvas


def _draw_trim_bars(canvas: Canvas, axes: Axes, panel: Panel, solved: Solved) -> dict[str, Artist]:
    """Draw the trim bars, and return their entries for the legend."""
    more: dict[str, Artist] = {}
    gap = 0.003 * max(np.ptp(np.reshape(panel.outline.bounds, (2, 2)), axis=0))
    for run in solved.trim_runs:
        top, across = run.trim.face == "top", np.eye(2)[1 - run.trim.axis]
        ends = run.ends + panel.origin + across * (gap if top else -gap)
        style: dict[str, Any] = {
            "color": RED if top else BLUE,
            "linewidth": 1,
            "marker": "o" if run.trim.hook else "",
            "markersize": 2,
        }
        label = canvas.say(Text("top trim bars")) if top else canvas.say(Text("bottom trim bars"))
        more[label] = axes.plot(*ends.T, **style)[0]
    return more


def design_figure(solved: Solved, lang: str) -> Canvas:
    """Draw the chip-out outline, and whatever trim bars, props and beams the model has."""
    result = solved.result
    panel = solved.panel
    assert panel and result.slab
    canvas, axes, kinds = plan.plan_canvas(panel, lang, grid=grid_of(solved))
    chip: dict[str, Any] = {"fill": False, "edgecolor": GREY, "linestyle": "--", "linewidth": 0.9}
    more: dict[str, Artist] = {}
    for ring in (ring for trim in result.slab.trim.values() for ring in trim.chip_out):
        more[canvas.say(Text("chip-out"))] = axes.add_patch(Polygon(ring, **chip))
    more |= _draw_trim_bars(canvas, axes, panel, solved)
    plan.legend(canvas, kinds, [(handle, label) for label, handle in more.items()])
    return canvas
