"""The slab in plan: outline, supports, openings and dimensions, in the model's coordinates."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from codes.text import Text, text_in
from fem.polynomials import Array
from meshing.plan import sides
from slab.inplane.cases import PlaneCase
from slab.panel import Panel, Side, Support
from slabjoint.analysis.grid_lines import Grid
from slabjoint.pictures.canvas import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, WIDTH, Canvas, short
from slabjoint.results.records import Check, Point

STYLES: dict[str, tuple[Text, dict[str, Any]]] = {
    "fixed": (Text("fixed"), {"color": INK, "linewidth": 3.2}),
    "pinned": (Text("pinned"), {"color": INK, "linewidth": 2.4, "linestyle": (0, (2.5, 1))}),
    "fixed-or-pinned": (Text("fixed or pinned"), {"color": INK, "linewidth": 2.4, "linestyle": (0, (5, 1, 1, 1))}),
    "shortening": (
        Text("pinned, on a wall that shortens"),
        {"color": INK, "linewidth": 2.4, "linestyle": (0, (1.2, 0.6))},
    ),
    "sized wall": (Text("wall, by its size"), {"color": "#7a4a1e", "linewidth": 3.2}),
    "merged": (Text("lines merged into one wall"), {"color": GREY, "linewidth": 7, "alpha": 0.45}),
    "cantilever": (Text("cantilever, c > 0"), {"color": "#d9b500", "linewidth": 7, "alpha": 0.3}),
    "section": (Text("section that governs in shear"), {"color": "#00a0b0", "linewidth": 2.6}),
    "rotation": (Text("rotation spring"), {"color": PURPLE, "linewidth": 2.6}),
    "spring": (Text("spring"), {"color": PURPLE, "linewidth": 2.6, "linestyle": (0, (1, 1))}),
    "symmetry": (Text("symmetry"), {"color": GREY, "linewidth": 2, "linestyle": "-."}),
    "beam": (Text("beam"), {"color": GREEN, "linewidth": 3}),
    "steel": (Text("steel beam"), {"color": BLUE, "linewidth": 3}),
    "top fibre": (Text("fibre on top"), {"color": PURPLE, "linewidth": 6, "alpha": 0.25}),
    "bottom fibre": (Text("fibre beneath"), {"color": ORANGE, "linewidth": 6, "alpha": 0.25}),
    "wall": (Text("in-plane support"), {"color": INK, "linewidth": 3.2}),
    "post": (Text("prop or column"), {"color": INK, "linewidth": 0, "marker": "s", "markersize": 5}),
    "connector": (Text("connector"), {"color": INK, "linewidth": 0, "marker": "o", "markersize": 2.5}),
}
MARGIN = 0.03  # round a framed slab, as a share of its size
LABEL = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 0.8}


def site_bounds(panel: Panel) -> tuple[float, float, float, float]:
    x0, y0, x1, y1 = np.array(panel.outline.bounds) + np.tile(panel.origin, 2)
    return x0, y0, x1, y1


def material(panel: Panel, after: bool = True) -> shapely.Geometry:
    return panel.outline.difference(shapely.union_all([o.shape for o in panel.openings if after or o.existing]))


def fill(axes: Axes, panel: Panel, shape: shapely.Geometry, **style: Any) -> None:
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    if len(rings):
        path = Path.make_compound_path(
            *(Path(shapely.get_coordinates(ring) + panel.origin, closed=True) for ring in rings)
        )
        axes.add_patch(PathPatch(path, **style))


def broken(segments: Array) -> Array:
    """Segments (n, 2, 2) as one line with gaps, which is drawn far faster than many."""
    return np.pad(segments, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)


def _style(panel: Panel, line: Side | Support) -> str:
    if line.wall:
        return "sized wall"
    if isinstance(line, Side) and line.rotation:
        return "rotation"
    return "shortening" if line.kind == "pinned" and panel.walls_shorten else line.kind


def _shade(axes: Axes, panel: Panel, shape: shapely.Geometry, kind: str) -> list[str]:
    """Shade an area in a style of the legend, and return that style if there was any area."""
    inside = shape.intersection(material(panel))
    style = STYLES[kind][1]
    fill(axes, panel, inside, facecolor=style["color"], edgecolor="none", alpha=style["alpha"], zorder=0.5)
    return [kind] if inside.area else []


def frame(
    axes: Axes, panel: Panel, after: bool = True, case: PlaneCase | None = None, margin: float = MARGIN
) -> list[str]:
    """Draws the outline and the supports, and returns the kinds of support that were drawn."""
    shape = material(panel, after)
    x0, y0, x1, y1 = site_bounds(panel)
    pad = margin * max(x1 - x0, y1 - y0)
    axes.set(xlim=(x0 - pad, x1 + pad), ylim=(y0 - pad, y1 + pad), aspect="equal")
    if axes.get_subplotspec():  # axes that were placed get a ruler in place of ticks
        axes.locator_params(nbins=3 if max(abs(x0), abs(x1)) > 1e5 else 6)
        axes.tick_params(labelsize=6.5, length=2, colors="#555555")
        axes.spines[:].set_visible(False)
    axes.add_collection(LineCollection(list(sides(shape) + panel.origin), color=INK, linewidth=0.7))
    lines: list[tuple[str, Array]]
    if case:
        lines = [("wall", wall.line) for wall in case.walls]
        points = [("connector", joint.points) for joint in case.joints]
    else:
        supports = [s for s in panel.supports if after or not s.new]
        lines = [(_style(panel, side), side.segments) for side in panel.sides if side.kind != "free"]
        lines += [(_style(panel, s), s.segments) for s in supports if s.segments is not None]
        lines += [("steel" if beam.steel else "beam", beam.line) for beam in panel.beams if after or not beam.new]
        points = [("post", s.at[None]) for s in supports if s.at is not None]
    roomy = shape.buffer(1)
    for kind, segments in lines:
        kept = shapely.line_merge(shapely.multilinestrings(np.reshape(segments, (-1, 2, 2))).intersection(roomy))
        for part in shapely.get_parts(kept):
            axes.plot(*(shapely.get_coordinates(part) + panel.origin).T, solid_capstyle="butt", **STYLES[kind][1])
    for kind, xy in points:
        axes.plot(*(xy + panel.origin).T, **STYLES[kind][1])
    return [kind for kind, _ in lines + points]


def legend(canvas: Canvas, kinds: Sequence[str], more: Sequence[tuple[Any, str]] = (), columns: int = 5) -> None:
    entries = [
        (Line2D([], [], **STYLES[kind][1]), canvas.say(STYLES[kind][0])) for kind in dict.fromkeys(kinds)
    ] + list(more)
    if entries:
        canvas.legend(
            *zip(*entries, strict=True),
            loc="outside lower center" if canvas.get_layout_engine() else "lower center",
            ncols=min(len(entries), columns),
            fontsize=7,
            handlelength=3,
        )


def _dimension(axes: Axes, axis: int, stops: Array, at: float) -> None:
    order = slice(None, None, -1 if axis else 1)
    axes.plot(
        *(stops, np.full(len(stops), at))[order],
        color=GREY,
        linewidth=0.6,
        marker="_" if axis else "|",
        markersize=6,
        clip_on=False,
    )
    crowded = 0
    for a, b in pairwise(stops):
        # Short neighbours take turns on the two sides of the line.
        crowded = crowded + 1 if b - a < 0.09 * np.ptp(stops) else 0
        shift = -6 if crowded % 2 == 0 and crowded else 5
        axes.annotate(
            f"{b - a:,.0f}",
            (at, (a + b) / 2) if axis else ((a + b) / 2, at),
            (-shift, 0) if axis else (0, shift),
            textcoords="offset points",
            ha="center",
            va="center",
            rotation=90 * axis,
            fontsize=6.5,
            annotation_clip=False,
        )


def _near(grid: Grid, axis: int, low: float, high: float) -> dict[str, float]:
    """The lines that cross the slab, and the next on each side if it is close."""
    lines = grid.lines[axis]
    first = max((at for at in lines.values() if low - 0.3 * (high - low) <= at <= low), default=low)
    last = min((at for at in lines.values() if high <= at <= high + 0.3 * (high - low)), default=high)
    return {name: at for name, at in lines.items() if first <= at <= last}


def _grid_lines(axes: Axes, axis: int, lines: dict[str, float], start: float, end: float) -> None:
    order = slice(None, None, -1 if axis else 1)
    for name, at in lines.items():
        style: dict[str, Any] = {"color": "#666666", "linewidth": 0.45, "dashes": (14, 3, 2, 3), "zorder": 1}
        axes.plot(*([at, at], [start, end])[order], **style)
        bubble = {"boxstyle": "circle,pad=0.22", "facecolor": "white", "edgecolor": INK, "linewidth": 0.6}
        x, y = (start, at) if axis else (at, start)
        axes.text(x, y, name, fontsize=7, ha="center", va="center", bbox=bubble)


def _dimensions(axes: Axes, panel: Panel, holes: list[shapely.Geometry], grid: Grid | None, inches: Array) -> None:
    """Chains for the new openings, the grid lines and the whole, and the limits that hold them."""
    bounds = np.reshape(site_bounds(panel), (2, 2))
    lines = [_near(grid, axis, *bounds[:, axis]) if grid else {} for axis in (0, 1)]
    chains, reach = [], bounds.copy()
    for axis in (0, 1):
        named = np.array(list(lines[axis].values()))
        edges = np.concatenate(
            [bounds[:, axis], *(np.array(hole.bounds[axis::2]) + panel.origin[axis] for hole in holes)]
        )
        stops = np.append(edges if len(np.unique(np.round(edges))) <= 10 else bounds[:, axis], named)
        reach[:, axis] = stops.min(), stops.max()
        rows = (tuple(np.unique(np.round(each))) for each in (stops, named, reach[:, axis]))
        chains.append([np.array(row) for row in dict.fromkeys(rows) if len(row) > 1])
    gap = 0.24  # inches between chains
    below = np.array([gap * (len(chains[1 - axis]) + 1.5) for axis in (0, 1)])
    scale = float(((reach[1] - reach[0]) / (inches - below - 0.15)).max())
    for axis in (0, 1):
        for row, chain in enumerate(chains[axis], 1):
            _dimension(axes, axis, chain, reach[0, 1 - axis] - (row + 0.15) * gap * scale)
        start = reach[0, 1 - axis] - (len(chains[axis]) + 0.95) * gap * scale
        _grid_lines(axes, axis, lines[axis], start, reach[1, 1 - axis] + 0.1 * scale)
    spare = (inches * scale - (reach[1] - reach[0]) - (below + 0.15) * scale) / 2
    low = reach[0] - below * scale - spare
    axes.set(xlim=(low[0], low[0] + inches[0] * scale), ylim=(low[1], low[1] + inches[1] * scale))


def plan_canvas(
    panel: Panel, lang: str, tallest: float = 4.0, case: PlaneCase | None = None, grid: Grid | None = None
) -> tuple[Canvas, Axes, list[str]]:
    """A dimensioned plan, ready for marks. Also returns the kinds of support for its legend."""
    x0, y0, x1, y1 = site_bounds(panel)
    inches = np.array([WIDTH - 0.6, np.clip(WIDTH * (y1 - y0) / (x1 - x0) * 0.7 + 1.1, 2.2, tallest)])
    canvas = Canvas(inches[1] + 0.55, lang, placed=True)
    axes = canvas.place(0.1, 0.42, *inches)
    fill(axes, panel, material(panel), facecolor="#ececec", edgecolor="none", zorder=0)
    for zone in panel.zones:
        part = zone.shape.intersection(material(panel))
        fill(axes, panel, part, facecolor="#dbe6ee", edgecolor=GREY, linewidth=0.4, zorder=0)
        if not part.is_empty:
            axes.text(
                *panel.site(shapely.get_coordinates(part.point_on_surface())[0]),
                f"t = {zone.thickness:g}",
                fontsize=7,
                ha="center",
                va="center",
            )
    kinds = frame(axes, panel, case=case)
    if case is None:
        kinds += _shade(axes, panel, shapely.union_all(panel.merged_walls), "merged")
    for fibre in panel.fibres if case is None else ():
        kinds.append(f"{fibre.face} fibre")
        colour = STYLES[kinds[-1]][1]["color"]
        fill(axes, panel, fibre.shape.intersection(material(panel)), facecolor=colour, edgecolor=colour, alpha=0.25)
        axes.plot(*(fibre.line + panel.origin).T, color=colour, linewidth=0.6, linestyle="--")
    holes = [(opening, opening.shape.intersection(panel.outline)) for opening in panel.openings]
    for opening, hole in holes:
        if not opening.existing:
            fill(axes, panel, hole, facecolor="#fdf0dc", edgecolor="none", zorder=0)
        if len(holes) <= 12:
            name, (x, y) = short(opening.name), shapely.get_coordinates(hole.point_on_surface())[0]
            fits = hole.bounds[2] - hole.bounds[0] > 0.02 * len(name) * max(x1 - x0, y1 - y0)
            at = panel.site(np.array([x, y if fits else hole.bounds[3]]))
            axes.annotate(
                name, at, (0, 0 if fits else 6), textcoords="offset points", ha="center", va="center", fontsize=7
            )
    _dimensions(axes, panel, [hole for opening, hole in holes if not opening.existing], grid, inches)
    axes.set_axis_off()
    if grid is None or not all(_near(grid, axis, *site_bounds(panel)[axis::2]) for axis in (0, 1)):
        corner: dict[str, Any] = {
            "textcoords": "offset points",
            "ha": "right",
            "va": "top",
            "fontsize": 6,
            "color": GREY,
        }
        axes.annotate(f"({x0:.0f}, {y0:.0f})", (x0, y0), (-3, -3), **corner)
    return canvas, axes, kinds


def marked_plan(
    panel: Panel,
    checks: Sequence[Check],
    lang: str,
    case: PlaneCase | None = None,
    grid: Grid | None = None,
    cantilevers: shapely.Geometry | None = None,
    sections: Sequence[tuple[Point, Point]] = (),
) -> Canvas:
    """Numbers mark where the checks govern, in their order."""
    canvas, axes, kinds = plan_canvas(panel, lang, 3.7, case, grid)
    if cantilevers is not None:
        kinds += _shade(axes, panel, cantilevers, "cantilever")
    for section in sections:
        axes.plot(*np.transpose(section), solid_capstyle="butt", zorder=4, **STYLES["section"][1])
        kinds.append("section")
    x0, y0, x1, y1 = site_bounds(panel)
    size, placed = max(x1 - x0, y1 - y0), list[Array]()
    labels = [shapely.get_coordinates(opening.shape.centroid)[0] + panel.origin for opening in panel.openings]
    for number, check in enumerate(checks, 1):
        if check.at:
            at, colour = np.array(check.at), BLUE if check.ok else RED
            inward = np.arctan2((y0 + y1) / 2 - at[1], (x0 + x1) / 2 - at[0])
            spots = [
                at + 0.065 * size * np.array([np.cos(inward + turn), np.sin(inward + turn)])
                for turn in (0.5, -0.5, 1.3, -1.3, 2.1, -2.1)
            ]
            spot = next(
                (s for s in spots if all(np.linalg.norm(s - other) > 0.045 * size for other in placed + labels)),
                spots[0],
            )
            placed.append(spot)
            axes.plot(*at, "o", color=colour, markersize=4, markeredgecolor="white", markeredgewidth=0.6, zorder=5)
            axes.annotate(
                str(number),
                tuple(at),
                tuple(spot),
                color="white",
                ha="center",
                va="center",
                zorder=6,
                bbox={"boxstyle": "circle,pad=0.25", "facecolor": colour, "edgecolor": "none"},
                arrowprops={"arrowstyle": "-", "color": colour, "shrinkA": 0, "shrinkB": 2},
            )
    more = (
        [(Line2D([], [], color=c, marker="o", linewidth=0), word) for c, word in ((BLUE, "OK"), (RED, "NG"))]
        if placed
        else []
    )
    legend(canvas, kinds, more, 4)
    return canvas


def input_plan(panel: Panel, lang: str, case: PlaneCase | None, grid: Grid | None, mark: str) -> Canvas:
    """Where the loads, probes, cuts, named supports and beams lie."""
    canvas, axes, kinds = plan_canvas(panel, lang, 4.6, case, grid)
    plain = material(panel).difference(shapely.union_all([shapely.Polygon(), *(zone.shape for zone in panel.zones)]))
    roomiest = shapely.get_coordinates(shapely.maximum_inscribed_circle(plain if plain.area else material(panel)))[0]
    ring = {"boxstyle": "round,pad=0.3", "facecolor": "white", "edgecolor": INK, "linewidth": 0.5}
    text = f"{short(mark)}  t = {panel.thickness:g}"
    axes.text(*panel.site(roomiest), text, fontsize=7, ha="center", va="center", bbox=ring, zorder=6)

    def label(xy: Array, name: str, colour: str) -> None:
        if len(panel.probes) + len(panel.cuts) + len(panel.supports) + len(panel.beams) + len(panel.loads) <= 30:
            axes.annotate(
                short(name), panel.site(xy), (4, 4), textcoords="offset points", fontsize=6.5, color=colour, bbox=LABEL
            )

    for load in panel.loads:
        if load.at is not None:
            axes.plot(*panel.site(load.at), "v", color=ORANGE)
        elif load.line is not None:
            axes.plot(*(load.line + panel.origin).T, color=ORANGE, linewidth=2)
        elif load.shape is not None:
            fill(
                axes,
                panel,
                load.shape.intersection(material(panel)),
                facecolor="none",
                edgecolor=ORANGE,
                hatch="///",
                linewidth=0.4,
                alpha=0.5,
            )
        corner = load.at if load.at is not None else load.line[0] if load.line is not None else None
        if corner is not None or load.shape is not None:
            label(
                corner if corner is not None else shapely.bounds(load.shape)[:2],
                canvas.say(Text("load {number}", number=load.number + 1)),
                "#9a6a00",
            )
    for name, line in panel.cuts.items():
        axes.plot(*(line + panel.origin).T, color=BLUE, linewidth=1.2, zorder=4)
        label(0.7 * line[0] + 0.3 * line[1], name, BLUE)
    for name, point in panel.probes.items():
        axes.plot(*panel.site(point), "x", color=BLUE, zorder=4)
        label(point, name, BLUE)
    for support in (s for s in panel.supports if s.segments is None or len(s.segments)):
        label(
            support.at if support.at is not None else np.array(support.segments).reshape(-1, 2)[:2].mean(axis=0),
            support.name,
            INK,
        )
    for beam in panel.beams:
        label(0.85 * beam.line[0] + 0.15 * beam.line[1], beam.name, GREEN)
    for fibre in panel.fibres:
        label(fibre.line[0], fibre.name, PURPLE)
    more = []
    if any(load.shape is not None or load.at is not None or load.line is not None for load in panel.loads):
        more.append((Line2D([], [], color=ORANGE, linewidth=2), canvas.say(text_in("plan", "load"))))
    if panel.probes or panel.cuts:
        more.append((Line2D([], [], color=BLUE, marker="x"), canvas.say(Text("probe, cut"))))
    legend(canvas, kinds, more)
    return canvas
