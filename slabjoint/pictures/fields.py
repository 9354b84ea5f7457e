"""Fields over the slab, side by side on one scale."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.transforms import Bbox
from matplotlib.tri import Triangulation
from scipy.spatial import KDTree

from codes.text import Text, figure
from fem.polynomials import Array, Index
from slab.inplane.cases import PlaneCase
from slab.panel import Panel
from slabjoint.pictures import plan
from slabjoint.pictures.canvas import DPI, INK, WIDTH, Canvas
from slabjoint.pictures.painter import Painter, cover, in_perspective, surface
from slabjoint.pictures.rulers import rule
from slabjoint.results.fields import Fields, describe, symbol_of

_LEGEND = 0.42  # inches
# The ends of a colour bar that are pointed, by whether any value is below its range and whether any is above it.
_POINTED_ENDS = {(False, False): "neither", (True, False): "min", (False, True): "max", (True, True): "both"}


@dataclass(frozen=True)
class View:
    """One field to draw.

    `overlay` is "directions" for those of a principal value, "flow" for the paths of in-plane force, or "" for none.
    """

    fields: Fields
    name: str
    title: str
    after: bool = True
    case: PlaneCase | None = None
    overlay: str = ""


def colour_scale(pairs: Sequence[tuple[Fields, str]]) -> tuple[str, tuple[float, float]]:
    """Return the colour map and the limits that some fields share, ignoring points near a singularity."""
    name = pairs[0][1]
    values = np.concatenate(
        [fields[field] if field in ("w", "u", "v") else fields[field][fields._calm] for fields, field in pairs]
    )
    largest = float(np.abs(values).max()) or 1.0
    if name.startswith("ratio"):
        return "YlOrRd", (0, max(1.0, min(largest, 2.0)))
    if name.startswith("area") or (name == "w" and values.min() > -0.02 * largest):
        return "YlGnBu", (0, largest)
    return "RdBu_r", (-largest, largest)


def _layout(panel: Panel, count: int, lang: str, bar: bool = True) -> tuple[Canvas, list[Axes], tuple[int, int]]:
    """Return a figure with `count` axes for the slab, and the slab's size in pixels.

    There is room for a legend below the axes and, if `bar` is true, for a colour bar to their right.
    """
    x0, y0, x1, y1 = plan.site_bounds(panel)
    pad = 2 * plan.MARGIN * max(x1 - x0, y1 - y0)
    aspect = (y1 - y0 + pad) / (x1 - x0 + pad)
    columns = 1 if count == 1 or (aspect < 0.3 and count <= 3) else 2
    rows = math.ceil(count / columns)
    gutter = 0.22 + 0.058 * max(4, len(f"{y0:.0f}"), len(f"{y1:.0f}"))
    width = min((WIDTH - 0.85 * bar - 0.1) / columns - gutter, (3.0 if count == 1 else 2.7) / aspect)
    pitch = width * aspect + 0.48
    canvas = Canvas(rows * pitch + _LEGEND, lang, placed=True)
    left = (WIDTH - 0.85 * bar - columns * (width + gutter)) / 2 + gutter - 0.05
    axes = [
        canvas.place(
            left + i % columns * (width + gutter),
            _LEGEND + 0.22 + (rows - 1 - i // columns) * pitch,
            width,
            width * aspect,
        )
        for i in range(count)
    ]
    scale = DPI * width / (x1 - x0 + pad)
    return canvas, axes, (max(4, round(scale * (x1 - x0))), max(4, round(scale * (y1 - y0))))


def _colour_bar(
    canvas: Canvas, axes: list[Axes], colours: str, limits: tuple[float, float], label: str, values: Array
) -> None:
    """Add a colour bar to the right of some axes. An end is pointed if some of the `values` lie beyond it."""
    under, over = values.min() < limits[0] - 0.02 * limits[1], values.max() > 1.02 * limits[1]
    extend = _POINTED_ENDS[bool(under), bool(over)]
    room = Bbox.union([plot.get_position(original=True) for plot in axes])
    right, bottom, top = room.x1 * WIDTH, room.y0 * canvas.get_figheight(), room.y1 * canvas.get_figheight()
    height = float(np.clip(top - bottom, 0.85, 3.2))
    bar = canvas.place(right + 0.1, (top + bottom - height) / 2, 0.11, height)
    canvas.colorbar(ScalarMappable(Normalize(*limits), colours), cax=bar, extend=extend, ticks=[])
    rule(bar, left=False, bottom=False, right=True)
    bar.text(5.6, 0.5, label, transform=bar.transAxes, rotation=90, ha="center", va="center")


def _failure_contour(axes: Axes, view: View) -> None:
    """Draw the contour at which a ratio is 1."""
    fields = view.fields
    fails = (fields[view.name] > 1)[fields.triangles]
    crossed = fails.any(axis=1) & ~fails.all(axis=1)
    if crossed.any():
        triangles = Triangulation(fields.points[:, 0], fields.points[:, 1], fields.triangles[crossed])
        axes.tricontour(triangles, fields[view.name], levels=[1], colors=INK, linewidths=0.8)


def field_figure(panel: Panel, views: Sequence[View], lang: str, painter: Painter, label: Text | None = None) -> Canvas:
    """Return a figure of some fields side by side on one colour scale, whose `label` is by default their symbol."""
    canvas, axes, size = _layout(panel, len(views), lang)
    colours, limits = colour_scale([(view.fields, view.name) for view in views])
    x0, y0, x1, y1 = bounds = plan.site_bounds(panel)
    kinds = []
    for plot, view in zip(axes, views, strict=True):
        fields = view.fields
        image = painter.cover(fields, bounds, size).image(fields[view.name], colours, limits)
        plot.imshow(image, extent=(x0, x1, y0, y1), origin="lower", interpolation="nearest", zorder=0)
        kinds += plan.frame(plot, panel, view.after, view.case)
        rule(plot)
        plot.set_title(canvas.say(view.title))
        if view.name.startswith("ratio"):
            _failure_contour(plot, view)
        if view.overlay == "directions":
            _directions(plot, panel, view, limits[1])
        elif view.overlay == "flow":
            _flow(plot, panel, view)
    title, unit = describe(views[0].name)
    symbol = canvas.say(label or (symbol_of(views[0].name) if unit else title))
    _colour_bar(
        canvas,
        axes,
        colours,
        limits,
        f"{symbol} ({unit})" if unit else symbol,
        np.concatenate([shown.fields[shown.name] for shown in views]),
    )
    plan.legend(canvas, kinds)
    return canvas


def _on_grid(panel: Panel, view: View, count: int) -> tuple[Array, Index, np.ndarray]:
    """Return a grid of about `count` nodes, the field point nearest to each, and whether each is within the slab."""
    x0, y0, x1, y1 = plan.site_bounds(panel)
    step = math.sqrt((x1 - x0) * (y1 - y0) / count)
    edges = [np.linspace(a, b, max(3, round((b - a) / step)) + 1) for a, b in ((x0, x1), (y0, y1))]
    grid = np.stack(np.meshgrid(*((e[1:] + e[:-1]) / 2 for e in edges)), axis=-1)
    inside = shapely.contains_xy(plan.material(panel, view.after), *np.moveaxis(grid - panel.origin, -1, 0))
    return grid, KDTree(view.fields.points, balanced_tree=False).query(grid)[1], inside


def _directions(axes: Axes, panel: Panel, view: View, largest: float) -> None:
    """Draw strokes along the principal directions. A stroke is longest where the value is `largest`."""
    grid, nearest, inside = _on_grid(panel, view, 260)
    angle = np.radians(view.fields["angle"][nearest[inside]] + 90 * view.name.endswith("2"))
    length = (
        0.45
        * (grid[0, 1, 0] - grid[0, 0, 0])
        * np.sqrt(np.clip(np.abs(view.fields[view.name][nearest[inside]]) / largest, 0, 1))
    )
    arm = length[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    axes.plot(*plan.broken(np.stack([grid[inside] - arm, grid[inside] + arm], axis=1)).T, color=INK, linewidth=0.6)


def _flow(axes: Axes, panel: Panel, view: View) -> None:
    """Draw streamlines of the force along the main direction of loading, from the loads to the supports."""
    assert view.case
    grid, nearest, inside = _on_grid(panel, view, 9000)
    x, y = sum(
        load.value * (1 if load.line is not None else (load.shape or panel.outline).area) for load in view.case.loads
    ) + np.zeros(2)
    sx, sy, txy = (view.fields[name][nearest] for name in ("sx", "sy", "txy"))
    u, v = (np.ma.array(part, mask=~inside) for part in (-sx * x - txy * y, -txy * x - sy * y))
    if x or y:
        xs, ys = (np.linspace(grid[0, 0, i], grid[-1, -1, i], grid.shape[1 - i]) for i in (0, 1))
        aspect = grid.shape[0] / grid.shape[1]
        axes.streamplot(
            xs,
            ys,
            u,
            v,
            density=(1.0 / max(aspect, 0.6), max(min(aspect / 0.6, 1.0), 0.3)),
            color=INK,
            linewidth=0.45,
            arrowsize=0.55,
        )


def magnification(fields: Fields) -> float:
    """Return a round factor that magnifies the deflection to about a twelfth of the slab's size."""
    return float(f"{np.ptp(fields.points, axis=0).max() / 12 / (np.abs(fields['w']).max() or 1):.1g}")


def deformed_figure(fields: Fields, lang: str) -> Canvas:
    """Return a perspective view of the slab with its deflection magnified."""
    factor = magnification(fields)
    points = np.column_stack([fields.points, -factor * fields["w"]])
    eye = (fields.points.min(axis=0) + fields.points.max(axis=0)) / 2, np.ptp(fields.points, axis=0).max()
    seen, depth = in_perspective(points, *eye)
    level = in_perspective(points * [1, 1, 0], *eye)[0]
    shade, rim = surface(points, fields.triangles)
    (x0, y0), (x1, y1) = np.vstack([seen, level]).min(axis=0), np.vstack([seen, level]).max(axis=0)
    width = min(5.6, 3.0 * (x1 - x0) / (y1 - y0))
    height = width * (y1 - y0) / (x1 - x0)
    canvas = Canvas(height + 0.9, lang, placed=True)
    axes = canvas.place(0.5, 0.45, width, height)
    axes.set_axis_off()
    axes.set_title(canvas.say(Text("Deflection × {factor}", factor=figure(factor))))
    colours, limits = colour_scale([(fields, "w")])
    covered = cover(seen, fields.triangles, (x0, y0, x1, y1), (round(DPI * width), round(DPI * height)), depth)
    image = covered.image(fields["w"], colours, limits, shade)
    axes.imshow(image, extent=(x0, x1, y0, y1), origin="lower", interpolation="nearest")
    for ends, colour, thick in ((level[rim], "#999999", 0.5), (seen[rim], INK, 0.8)):
        axes.plot(*plan.broken(ends).T, color=colour, linewidth=thick, clip_on=False, scalex=False, scaley=False)
    _colour_bar(canvas, [axes], colours, limits, "w (mm)", fields["w"])
    return canvas


def mesh_figure(panel: Panel, meshes: Sequence[tuple[Array, str, bool, PlaneCase | None]], lang: str) -> Canvas:
    """Return a figure of some meshes, each given by its edges, its title, its stage and any in-plane case."""
    canvas, axes, _ = _layout(panel, len(meshes), lang, bar=False)
    for plot, (mesh, title, after, case) in zip(axes, meshes, strict=True):
        plot.plot(*plan.broken(mesh + panel.origin).T, color="#777777", linewidth=0.25)
        plan.frame(plot, panel, after, case)
        rule(plot)
        plot.set_title(canvas.say(title))
    return canvas
