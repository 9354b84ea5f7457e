"""Fields over the slab, side by side on one scale."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.tri import Triangulation
from scipy.spatial import KDTree

from aij.text import Text, figure
from fem.polynomials import Array, Index
from slab.inplane.cases import PlaneCase
from slab.panel import Panel
from slabjoint.pictures import plan
from slabjoint.pictures.canvas import INK, WIDTH, Canvas
from slabjoint.pictures.painter import Painter
from slabjoint.pictures.worker import Job
from slabjoint.results.fields import Fields, describe


@dataclass(frozen=True)
class View:
    """`overlay` is "", "directions" for that of a principal value, or "flow" for the paths of in-plane force."""

    fields: Fields
    name: str
    title: str
    after: bool = True
    case: PlaneCase | None = None
    overlay: str = ""


def colour_scale(pairs: Sequence[tuple[Fields, str]]) -> tuple[str, tuple[float, float]]:
    """The colours and limits for some fields together. Points near a singular one have no say in them."""
    name = pairs[0][1]
    values = np.concatenate(
        [fields[each] if each in ("w", "u", "v") else fields[each][fields._calm] for fields, each in pairs]
    )
    most = float(np.abs(values).max()) or 1.0
    if name.startswith("ratio"):
        return "YlOrRd", (0, max(1.0, min(most, 2.0)))
    if name.startswith("area") or (name == "w" and values.min() > -0.02 * most):
        return "YlGnBu", (0, most)
    return "RdBu_r", (-most, most)


def _layout(panel: Panel, count: int, lang: str) -> tuple[Canvas, list[Axes], tuple[int, int]]:
    x0, y0, x1, y1 = plan.site_bounds(panel)
    aspect = (y1 - y0) / (x1 - x0)
    columns = 1 if count == 1 or (aspect < 0.3 and count <= 3) else 2
    rows = math.ceil(count / columns)
    width = min((WIDTH - 1.0) / columns - 0.35, 3.0 / aspect)
    canvas = Canvas(rows * (width * aspect + 0.55) + 0.45, lang)
    pixels = 220 * width
    return canvas, canvas.grid(rows, columns, count), (max(16, round(pixels)), max(16, round(pixels * aspect)))


def _colour_bar(
    canvas: Canvas, axes: list[Axes], colours: str, limits: tuple[float, float], label: str, values: Array
) -> None:
    under, over = values.min() < limits[0] - 0.02 * limits[1], values.max() > 1.02 * limits[1]
    extend = "both" if under and over else "min" if under else "max" if over else "neither"
    bar = canvas.colorbar(
        ScalarMappable(Normalize(*limits), colours), ax=axes, extend=extend, fraction=0.035, aspect=22, pad=0.015
    )
    bar.set_label(label)
    bar.ax.tick_params(labelsize=7)


def field_figure(panel: Panel, views: Sequence[View], lang: str, painter: Painter, label: Text | None = None) -> Canvas:
    canvas, axes, size = _layout(panel, len(views), lang)
    colours, limits = colour_scale([(view.fields, view.name) for view in views])
    kinds = []
    for each, view in zip(axes, views, strict=True):
        fields = view.fields
        kinds += plan.frame(each, panel, view.after, view.case)
        each.set_title(canvas.say(view.title))
        painter.add(
            each,
            Job(fields.points, fields.triangles, fields[view.name], colours, limits, plan.site_bounds(panel), size),
        )
        if view.name.startswith("ratio") and fields[view.name].max() > 1:
            each.tricontour(
                Triangulation(fields.points[:, 0], fields.points[:, 1], fields.triangles.copy()),
                fields[view.name],
                levels=[1],
                colors=INK,
                linewidths=0.8,
            )
        if view.overlay == "directions":
            _directions(each, panel, view, limits[1])
        elif view.overlay == "flow":
            _flow(each, panel, view)
    title, unit = describe(views[0].name)
    symbol = canvas.say(label or Text(title.split()[-1] if unit else title, title.ja.split()[-1] if unit else title.ja))
    _colour_bar(
        canvas,
        axes,
        colours,
        limits,
        f"{symbol} ({unit})" if unit else symbol,
        np.concatenate([v.fields[v.name] for v in views]),
    )
    plan.legend(canvas, kinds)
    return canvas


def _on_grid(panel: Panel, view: View, count: int) -> tuple[Array, Index, np.ndarray]:
    """A square grid (rows, columns, 2), the nearest field point to each node, and whether the node is in the slab."""
    x0, y0, x1, y1 = plan.site_bounds(panel)
    step = math.sqrt((x1 - x0) * (y1 - y0) / count)
    edges = [np.linspace(a, b, max(3, round((b - a) / step)) + 1) for a, b in ((x0, x1), (y0, y1))]
    grid = np.stack(np.meshgrid(*((e[1:] + e[:-1]) / 2 for e in edges)), axis=-1)
    inside = shapely.contains_xy(plan.material(panel, view.after), *np.moveaxis(grid - panel.origin, -1, 0))
    return grid, KDTree(view.fields.points).query(grid)[1], inside


def _directions(axes: Axes, panel: Panel, view: View, most: float) -> None:
    grid, nearest, inside = _on_grid(panel, view, 260)
    angle = np.radians(view.fields["angle"][nearest[inside]] + 90 * view.name.endswith("2"))
    length = (
        0.45
        * (grid[0, 1, 0] - grid[0, 0, 0])
        * np.sqrt(np.clip(np.abs(view.fields[view.name][nearest[inside]]) / most, 0, 1))
    )
    arm = length[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    axes.add_collection(
        LineCollection(list(np.stack([grid[inside] - arm, grid[inside] + arm], axis=1)), color=INK, linewidth=0.6)
    )


def _flow(axes: Axes, panel: Panel, view: View) -> None:
    """The force along the main direction of loading flows like a fluid, from the loads to the supports."""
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
    """A round factor that makes the deflection about a twelfth of the slab's size."""
    return float(f"{np.ptp(fields.points, axis=0).max() / 12 / (np.abs(fields['w']).max() or 1):.1g}")


def deformed_figure(panel: Panel, fields: Fields, lang: str, painter: Painter) -> Canvas:
    canvas, factor = Canvas(3.4, lang), magnification(fields)
    axes = canvas.grid(1, 1)[0]
    axes.set_axis_off()
    axes.set_title(canvas.say(f"Deflection × {figure(factor)}", f"たわみを {figure(factor)} 倍で表示"))
    colours, limits = colour_scale([(fields, "w")])
    points = np.column_stack([fields.points, -factor * fields["w"]])
    painter.add(
        axes, Job(points, fields.triangles, fields["w"], colours, limits, plan.site_bounds(panel), (1900, 1300))
    )
    _colour_bar(canvas, [axes], colours, limits, "w (mm)", fields["w"])
    return canvas


def mesh_figure(panel: Panel, meshes: Sequence[tuple[Array, str, bool, PlaneCase | None]], lang: str) -> Canvas:
    canvas, axes, _ = _layout(panel, len(meshes), lang)
    for each, (mesh, title, after, case) in zip(axes, meshes, strict=True):
        each.add_collection(LineCollection(list(mesh + panel.origin), color="#777777", linewidth=0.25))
        plan.frame(each, panel, after, case)
        each.set_title(canvas.say(title))
    return canvas
