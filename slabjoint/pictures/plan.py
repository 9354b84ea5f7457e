"""The slab in plan: outline, supports, openings and dimensions, in the model's coordinates."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypedDict, Unpack

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.typing import LineStyleType

from codes.text import Text, text_in
from fem.polynomials import Array
from meshing.plan import sides
from slab.inplane.cases import PlaneCase
from slab.panel import Fibre, Load, Opening, Panel, Side, Support
from slabjoint.analysis.grid_lines import Grid
from slabjoint.pictures.canvas import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, WIDTH, Canvas, short
from slabjoint.results.records import Check, Point


class LineStyle(TypedDict, total=False):
    """The keywords of Matplotlib that style a line or its markers."""

    color: str
    linewidth: float
    linestyle: LineStyleType
    alpha: float
    marker: str
    markersize: float


class FillStyle(TypedDict, total=False):
    """The keywords of Matplotlib that style an area."""

    facecolor: str
    edgecolor: str
    linewidth: float
    alpha: float
    hatch: str
    zorder: float


# Things to draw, each with its kind, which is a key of STYLES, and its coordinates.
Marks = list[tuple[str, Array]]
# The label in the legend, and the style, of each kind of thing that a plan shows.
STYLES: dict[str, tuple[Text, LineStyle]] = {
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
    """Return the bounds of the slab in the model's coordinates, as (x0, y0, x1, y1)."""
    x0, y0, x1, y1 = np.array(panel.outline.bounds) + np.tile(panel.origin, 2)
    return x0, y0, x1, y1


def material(panel: Panel, after: bool = True) -> shapely.Geometry:
    """Return the slab less its openings, after or before the work."""
    return panel.outline.difference(
        shapely.union_all([opening.shape for opening in panel.openings if after or opening.existing])
    )


def fill(axes: Axes, panel: Panel, shape: shapely.Geometry, **style: Unpack[FillStyle]) -> None:
    """Fill a shape that is given in the panel's coordinates."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    if len(rings):
        path = Path.make_compound_path(
            *(Path(shapely.get_coordinates(ring) + panel.origin, closed=True) for ring in rings)
        )
        axes.add_patch(PathPatch(path, **style))


def broken(segments: Array) -> Array:
    """Return segments (n, 2, 2) as one line with gaps, which is drawn far faster than many separate lines."""
    return np.pad(segments, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan).reshape(-1, 2)


def _style(panel: Panel, line: Side | Support) -> str:
    """Return the key in STYLES for a supported edge or a line support."""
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


def _supports(panel: Panel, after: bool) -> tuple[Marks, Marks]:
    """Return the lines and the points that support the slab, after or before the work."""
    lines = [(_style(panel, side), side.segments) for side in panel.sides if side.kind != "free"]
    points = []
    for support in panel.supports:
        if support.new and not after:
            continue
        if support.segments is not None:
            lines.append((_style(panel, support), support.segments))
        if support.at is not None:
            points.append(("post", support.at[None]))
    return lines, points


def _beams(panel: Panel, after: bool) -> Marks:
    """Return the lines of the beams, after or before the work."""
    return [("steel" if beam.steel else "beam", beam.line) for beam in panel.beams if after or not beam.new]


def _set_limits(axes: Axes, panel: Panel, margin: float) -> None:
    """Fit the axes to the slab, with a margin that is a fraction of its size."""
    x0, y0, x1, y1 = site_bounds(panel)
    pad = margin * max(x1 - x0, y1 - y0)
    axes.set(xlim=(x0 - pad, x1 + pad), ylim=(y0 - pad, y1 + pad), aspect="equal")
    if axes.get_subplotspec():  # Axes that were placed by hand get a ruler instead of ticks.
        axes.locator_params(nbins=3 if max(abs(x0), abs(x1)) > 1e5 else 6)
        axes.tick_params(labelsize=6.5, length=2, colors="#555555")
        axes.spines[:].set_visible(False)


def frame(
    axes: Axes, panel: Panel, after: bool = True, case: PlaneCase | None = None, margin: float = MARGIN
) -> list[str]:
    """Draw the outline and the supports, and return the kinds of support that were drawn.

    With an in-plane `case`, its walls and connectors are drawn instead of the vertical supports.
    """
    shape = material(panel, after)
    _set_limits(axes, panel, margin)
    axes.add_collection(LineCollection(list(sides(shape) + panel.origin), color=INK, linewidth=0.7))
    lines: Marks
    if case:
        lines = [("wall", wall.line) for wall in case.walls]
        points = [("connector", joint.points) for joint in case.joints]
    else:
        lines, points = _supports(panel, after)
        lines += _beams(panel, after)
    clip = shape.buffer(1)
    for kind, segments in lines:
        kept = shapely.line_merge(shapely.multilinestrings(np.reshape(segments, (-1, 2, 2))).intersection(clip))
        for part in shapely.get_parts(kept):
            axes.plot(*(shapely.get_coordinates(part) + panel.origin).T, solid_capstyle="butt", **STYLES[kind][1])
    for kind, xy in points:
        axes.plot(*(xy + panel.origin).T, **STYLES[kind][1])
    return [kind for kind, _ in lines + points]


def legend(canvas: Canvas, kinds: Sequence[str], more: Sequence[tuple[Artist, str]] = (), columns: int = 5) -> None:
    """Add a legend for some kinds in STYLES, followed by `more` pairs of a handle and its label."""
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
    """Draw a chain of dimensions between `stops` along one axis, at the coordinate `at` on the other axis."""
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
    """Return the grid lines that cross the slab along one axis, and the next one on each side if it is close."""
    lines = grid.lines[axis]
    first = max((at for at in lines.values() if low - 0.3 * (high - low) <= at <= low), default=low)
    last = min((at for at in lines.values() if high <= at <= high + 0.3 * (high - low)), default=high)
    return {name: at for name, at in lines.items() if first <= at <= last}


def _grid_lines(axes: Axes, axis: int, lines: dict[str, float], start: float, end: float) -> None:
    """Draw the grid lines at some coordinates along one axis, each with its name in a bubble at its start."""
    order = slice(None, None, -1 if axis else 1)
    for name, at in lines.items():
        axes.plot(*([at, at], [start, end])[order], color="#666666", linewidth=0.45, dashes=(14, 3, 2, 3), zorder=1)
        bubble = {"boxstyle": "circle,pad=0.22", "facecolor": "white", "edgecolor": INK, "linewidth": 0.6}
        x, y = (start, at) if axis else (at, start)
        axes.text(x, y, name, fontsize=7, ha="center", va="center", bbox=bubble)


def _chains(
    panel: Panel, holes: list[shapely.Geometry], axis: int, grid_lines: dict[str, float]
) -> tuple[list[Array], Array]:
    """Return the distinct chains of dimensions along one axis, and the two ends of the longest.

    The chains are for the edges of the new openings, for the grid lines, and for the overall size.
    """
    ends = np.array(site_bounds(panel)[axis::2])
    named = np.array(list(grid_lines.values()))
    edges = np.concatenate([ends, *(np.array(hole.bounds[axis::2]) + panel.origin[axis] for hole in holes)])
    if len(np.unique(np.round(edges))) > 10:
        edges = ends
    stops = np.append(edges, named)
    overall = np.array([stops.min(), stops.max()])
    rows = (tuple(np.unique(np.round(row))) for row in (stops, named, overall))
    return [np.array(row) for row in dict.fromkeys(rows) if len(row) > 1], overall


def _dimensions(axes: Axes, panel: Panel, holes: list[shapely.Geometry], grid: Grid | None, inches: Array) -> None:
    """Draw the dimensions and the grid lines, and fit the axes, whose size is in `inches`, round them."""
    bounds = np.reshape(site_bounds(panel), (2, 2))
    lines = [_near(grid, axis, *bounds[:, axis]) if grid else {} for axis in (0, 1)]
    chains, extents = zip(*(_chains(panel, holes, axis, lines[axis]) for axis in (0, 1)), strict=True)
    reach = np.column_stack(extents)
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


def _zones(axes: Axes, panel: Panel) -> None:
    """Fill each zone of another thickness, and write that thickness on it."""
    for zone in panel.zones:
        part = zone.shape.intersection(material(panel))
        fill(axes, panel, part, facecolor="#dbe6ee", edgecolor=GREY, linewidth=0.4, zorder=0)
        if not part.is_empty:
            x, y = panel.to_model(shapely.get_coordinates(part.point_on_surface())[0])
            axes.text(x, y, f"t = {zone.thickness:g}", fontsize=7, ha="center", va="center")


def _fibre(axes: Axes, panel: Panel, fibre: Fibre) -> str:
    """Draw a strip of fibre with its axis, and return its kind for the legend."""
    kind = f"{fibre.face} fibre"
    colour = STYLES[kind][1]["color"]
    fill(axes, panel, fibre.shape.intersection(material(panel)), facecolor=colour, edgecolor=colour, alpha=0.25)
    axes.plot(*(fibre.line + panel.origin).T, color=colour, linewidth=0.6, linestyle="--")
    return kind


def _name_opening(axes: Axes, panel: Panel, opening: Opening, hole: shapely.Geometry) -> None:
    """Write an opening's name inside its hole, or above the hole if the name does not fit."""
    x0, y0, x1, y1 = site_bounds(panel)
    name = short(opening.name)
    x, y = shapely.get_coordinates(hole.point_on_surface())[0]
    offset = 0
    if hole.bounds[2] - hole.bounds[0] <= 0.02 * len(name) * max(x1 - x0, y1 - y0):
        y, offset = hole.bounds[3], 6
    at = panel.to_model(np.array([x, y]))
    axes.annotate(name, at, (0, offset), textcoords="offset points", ha="center", va="center", fontsize=7)


def _openings(axes: Axes, panel: Panel) -> list[shapely.Geometry]:
    """Fill the new openings and return their shapes. Every opening is named, unless there are many."""
    new_holes = []
    for opening in panel.openings:
        hole = opening.shape.intersection(panel.outline)
        if not opening.existing:
            fill(axes, panel, hole, facecolor="#fdf0dc", edgecolor="none", zorder=0)
            new_holes.append(hole)
        if len(panel.openings) <= 12:
            _name_opening(axes, panel, opening, hole)
    return new_holes


def plan_canvas(
    panel: Panel, lang: str, tallest: float = 4.0, case: PlaneCase | None = None, grid: Grid | None = None
) -> tuple[Canvas, Axes, list[str]]:
    """Return a dimensioned plan that is at most `tallest` inches high, its axes, and the kinds for its legend."""
    x0, y0, x1, y1 = site_bounds(panel)
    inches = np.array([WIDTH - 0.6, np.clip(WIDTH * (y1 - y0) / (x1 - x0) * 0.7 + 1.1, 2.2, tallest)])
    canvas = Canvas(inches[1] + 0.55, lang, placed=True)
    axes = canvas.place(0.1, 0.42, *inches)
    fill(axes, panel, material(panel), facecolor="#ececec", edgecolor="none", zorder=0)
    _zones(axes, panel)
    kinds = frame(axes, panel, case=case)
    if case is None:
        kinds += _shade(axes, panel, shapely.union_all(panel.merged_walls), "merged")
        for fibre in panel.fibres:
            kinds.append(_fibre(axes, panel, fibre))
    new_holes = _openings(axes, panel)
    _dimensions(axes, panel, new_holes, grid, inches)
    axes.set_axis_off()
    located_by_grid = grid is not None and _near(grid, 0, x0, x1) and _near(grid, 1, y0, y1)
    if not located_by_grid:
        corner = f"({x0:.0f}, {y0:.0f})"
        axes.annotate(
            corner, (x0, y0), (-3, -3), textcoords="offset points", ha="right", va="top", fontsize=6, color=GREY
        )
    return canvas, axes, kinds


def _free_spot(panel: Panel, at: Array, taken: list[Array]) -> Array:
    """Return a place for a label near a point: toward the middle of the slab, and clear of others if possible."""
    x0, y0, x1, y1 = site_bounds(panel)
    size = max(x1 - x0, y1 - y0)
    inward = np.arctan2((y0 + y1) / 2 - at[1], (x0 + x1) / 2 - at[0])
    spots = [
        at + 0.065 * size * np.array([np.cos(inward + turn), np.sin(inward + turn)])
        for turn in (0.5, -0.5, 1.3, -1.3, 2.1, -2.1)
    ]
    for spot in spots:
        if all(np.linalg.norm(spot - other) > 0.045 * size for other in taken):
            return spot
    return spots[0]


def _mark_checks(axes: Axes, panel: Panel, checks: Sequence[Check]) -> None:
    """Mark the place of each check that has one, with its number in a bubble."""
    taken = [shapely.get_coordinates(opening.shape.centroid)[0] + panel.origin for opening in panel.openings]
    for number, check in enumerate(checks, 1):
        if not check.at:
            continue
        at = np.array(check.at)
        colour = BLUE if check.ok else RED
        spot = _free_spot(panel, at, taken)
        taken.append(spot)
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


def marked_plan(
    panel: Panel,
    checks: Sequence[Check],
    lang: str,
    case: PlaneCase | None = None,
    grid: Grid | None = None,
    cantilevers: shapely.Geometry | None = None,
    sections: Sequence[tuple[Point, Point]] = (),
) -> Canvas:
    """Return a plan on which numbers mark where the checks govern, in their order.

    It also shows the zone that acts as a cantilever, and the `sections` that govern in shear.
    """
    canvas, axes, kinds = plan_canvas(panel, lang, 3.7, case, grid)
    if cantilevers is not None:
        kinds += _shade(axes, panel, cantilevers, "cantilever")
    for section in sections:
        axes.plot(*np.transpose(section), solid_capstyle="butt", zorder=4, **STYLES["section"][1])
        kinds.append("section")
    _mark_checks(axes, panel, checks)
    more = []
    if any(check.at for check in checks):
        for colour, word in ((BLUE, "OK"), (RED, "NG")):
            more.append((Line2D([], [], color=colour, marker="o", linewidth=0), word))
    legend(canvas, kinds, more, 4)
    return canvas


def _slab_mark(axes: Axes, panel: Panel, mark: str) -> None:
    """Write the slab's mark and thickness where there is most room, outside any zone of another thickness."""
    plain = material(panel).difference(shapely.union_all([shapely.Polygon(), *(zone.shape for zone in panel.zones)]))
    roomiest = shapely.get_coordinates(shapely.maximum_inscribed_circle(plain if plain.area else material(panel)))[0]
    ring = {"boxstyle": "round,pad=0.3", "facecolor": "white", "edgecolor": INK, "linewidth": 0.5}
    text = f"{short(mark)}  t = {panel.thickness:g}"
    axes.text(*panel.to_model(roomiest), text, fontsize=7, ha="center", va="center", bbox=ring, zorder=6)


def _label(axes: Axes, panel: Panel, xy: Array, name: str, colour: str) -> None:
    """Write a name beside a point, unless the plan has so many items that their names would hide it."""
    if len(panel.probes) + len(panel.cuts) + len(panel.supports) + len(panel.beams) + len(panel.loads) <= 30:
        axes.annotate(
            short(name), panel.to_model(xy), (4, 4), textcoords="offset points", fontsize=6.5, color=colour, bbox=LABEL
        )


def _load(axes: Axes, panel: Panel, load: Load) -> Array | None:
    """Draw a point, line or patch load, and return the place for its label. A load on the whole slab has none."""
    if load.at is not None:
        axes.plot(*panel.to_model(load.at), "v", color=ORANGE)
        return load.at
    if load.line is not None:
        axes.plot(*(load.line + panel.origin).T, color=ORANGE, linewidth=2)
        return load.line[0]
    if load.shape is not None:
        patch = load.shape.intersection(material(panel))
        fill(axes, panel, patch, facecolor="none", edgecolor=ORANGE, hatch="///", linewidth=0.4, alpha=0.5)
        return shapely.bounds(load.shape)[:2]
    return None


def _label_members(axes: Axes, panel: Panel) -> None:
    """Write the names of the supports, the beams and the fibres."""
    for support in panel.supports:
        if support.at is not None:
            _label(axes, panel, support.at, support.name, INK)
        elif support.segments is not None and len(support.segments):
            _label(axes, panel, support.segments[0].mean(axis=0), support.name, INK)
    for beam in panel.beams:
        _label(axes, panel, 0.85 * beam.line[0] + 0.15 * beam.line[1], beam.name, GREEN)
    for fibre in panel.fibres:
        _label(axes, panel, fibre.line[0], fibre.name, PURPLE)


def input_plan(panel: Panel, lang: str, case: PlaneCase | None, grid: Grid | None, mark: str) -> Canvas:
    """Return a plan of the loads, probes, cuts, named supports and beams. `mark` is the name of the slab."""
    canvas, axes, kinds = plan_canvas(panel, lang, 4.6, case, grid)
    _slab_mark(axes, panel, mark)
    any_load_drawn = False
    for load in panel.loads:
        corner = _load(axes, panel, load)
        if corner is not None:
            _label(axes, panel, corner, canvas.say(Text("load {number}", number=load.number + 1)), "#9a6a00")
            any_load_drawn = True
    for name, line in panel.cuts.items():
        axes.plot(*(line + panel.origin).T, color=BLUE, linewidth=1.2, zorder=4)
        _label(axes, panel, 0.7 * line[0] + 0.3 * line[1], name, BLUE)
    for name, point in panel.probes.items():
        axes.plot(*panel.to_model(point), "x", color=BLUE, zorder=4)
        _label(axes, panel, point, name, BLUE)
    _label_members(axes, panel)
    more = []
    if any_load_drawn:
        more.append((Line2D([], [], color=ORANGE, linewidth=2), canvas.say(text_in("plan", "load"))))
    if panel.probes or panel.cuts:
        more.append((Line2D([], [], color=BLUE, marker="x"), canvas.say(Text("probe, cut"))))
    legend(canvas, kinds, more)
    return canvas
