"""How far the shear of each strip counts, beside the places where shear has no finite mean."""

import numpy as np
import shapely

from aij import slabs
from aij.blending import ramp
from aij.frozen import frozen
from fem.polynomials import Array
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout

# No section is taken between corners that are closer along the bars than twice this, in mm.
NEAREST = 8.0


@frozen
class Singular:
    """Each place is a row of bounds. The `corners` are those of free edges.

    The `others` are the ends of supports and the point forces, which are checked as punching, and small round holes.
    """

    corners: Array
    others: Array


def _small_holes(layout: Layout, axis: int, under: float, over: float) -> tuple[Array, Array, Array]:
    """Holes with their bounds and how far each is small: wholly `under` so many thicknesses wide, and not `over`."""
    rings = [ring for part in shapely.get_parts(layout.plan.shape) for ring in part.interiors]
    holes = np.array([shapely.Polygon(ring) for ring in rings], object)
    bounds = np.reshape(shapely.bounds(holes), (-1, 2, 2))
    small = ramp(np.ptp(bounds[..., 1 - axis], axis=1) / layout.panel.thickness, over, under)
    return holes[small > 0], bounds[small > 0], small[small > 0]


def singular_places(layout: Layout, corners: Corners, axis: int) -> Singular:
    """For bars along an axis."""
    plan = layout.plan
    on_rim = np.zeros(len(plan.vertices), bool)
    on_rim[plan.edges[layout.free]] = True
    outer = plan.vertices[corners.keep_clear & on_rim]
    patches = [post.footprint for post in layout.posts] + [load.shape for load in layout.loads if load.at is not None]
    if size := layout.idealised.merged:  # where one line goes on as another, the tie between them disturbs the shear
        joins = shapely.points(plan.vertices[layout.levers.at_join(size)])
        patches += list(shapely.buffer(joins, size + layout.panel.thickness / 2))
    # A round hole has no corner, but round a small one the shear is as uneven as at a point.
    holes, bounds, small = _small_holes(layout, axis, 1.5, 2)
    bounds += (1 - small)[:, None, None] * (bounds.mean(axis=1, keepdims=True) - bounds)
    rounded = bounds[~shapely.intersects(holes, shapely.multipoints(outer))].reshape(-1, 4)
    inner = np.tile(plan.vertices[corners.keep_clear & ~on_rim], 2)
    return Singular(np.tile(outer, 2), np.vstack([inner, rounded, *(p.bounds for p in patches if p is not None)]))


def neck_lines(places: Singular, axis: int, thickness: float, width: float) -> Array:
    """Positions along the bars, half way through each short ligament."""
    points = places.corners[:, :2]
    a, b = shapely.STRtree(shapely.points(points)).query(shapely.points(points), "dwithin", width + 4 * thickness)
    apart = points[b, axis] - points[a, axis]
    return np.unique(np.round(points[a, axis] + apart / 2)[(apart > NEAREST) & (apart < 2 * thickness)])


def clearances(boxes: Array, axis: int, x: Array, limits: Array, most: float) -> Array:
    """(behind and ahead, strips): to the nearest of some places within `most`, from strips at `x`, in order."""
    found = np.full((2, len(x)), np.inf)
    for low, high in boxes.reshape(-1, 2, 2):
        near = slice(*np.searchsorted(x, [low[axis] - most, high[axis] + most]))
        dx = np.maximum(low[axis] - x[near], x[near] - high[axis]).clip(0)
        dy = np.maximum(low[1 - axis] - limits[near, 1], limits[near, 0] - high[1 - axis]).clip(0)
        side = np.array([x[near] >= low[axis], x[near] <= high[axis]])
        found[:, near] = np.minimum(found[:, near], np.where(side, np.hypot(dx, dy), np.inf))
    return found


def in_necks(places: Singular, axis: int, x: Array, limits: Array, depth: Array) -> Array:
    """How far each strip would count if it held a whole neck, which has no section further from its corners."""
    most = 2 * depth.max(initial=0)
    rims = clearances(places.corners, axis, x, limits, most)
    others = clearances(places.others, axis, x, limits, most).min(axis=0)
    middle = slabs.shear_share(clearance=rims.min(axis=0), depth=np.clip(rims.mean(axis=0), NEAREST, depth))
    return np.minimum(middle, slabs.shear_share(clearance=others, depth=depth))


def solid_nearby(layout: Layout, axis: int, x: Array, window: Array, depth: Array) -> tuple[Array, Array]:
    """The least part of each window that is concrete, on a line through small holes close by; and the way to that line.

    Between such holes the shear is too uneven to integrate. But all that crosses a whole strip nearby passes there too.
    """
    thickness = layout.panel.thickness
    holes, bounds, small = _small_holes(layout, axis, 2, 3)
    solid = np.ones(len(x))
    way = np.zeros(len(x))
    for (low, _), (high, _) in bounds[..., [axis, 1 - axis]]:
        middle = (low + high) / 2
        near = slice(*np.searchsorted(x, [low - 3 * thickness, high + 3 * thickness]))
        section = np.array([[middle, bounds.min() - 1], [middle, bounds.max() + 1]])[:, [axis, 1 - axis]]
        cuts = shapely.intersection(holes, shapely.LineString(section))
        met = shapely.length(cuts) > 0
        gaps = np.reshape(shapely.bounds(cuts[met]), (-1, 2, 2))[..., 1 - axis]
        lost = np.diff(np.clip(gaps, window[near, :1, None], window[near, 1:, None]))[..., 0] @ small[met]
        apart = np.maximum(low - x[near], x[near] - high)
        lost *= ramp(apart, 3 * thickness, np.minimum(1.5 * depth[near], 2 * thickness))
        left = 1 - lost / np.diff(window[near])[:, 0]
        way[near] = np.where(left < solid[near], middle - x[near], way[near])
        solid[near] = np.minimum(solid[near], left)
    return solid, way
