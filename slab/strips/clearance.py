"""How far each strip is from the places where shear has no finite mean."""

import numpy as np
import shapely

from aij.blending import ramp
from fem.polynomials import Array
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout


def _round_holes(layout: Layout, corners: Array) -> Array:
    """They have no corner, but round a small one the shear is as uneven as at a point. From 2t, only its centre is."""
    rings = [ring for part in shapely.get_parts(layout.plan.shape) for ring in part.interiors]
    bounds = np.reshape(
        shapely.bounds([r for r in rings if not r.intersects(shapely.multipoints(corners))]), (-1, 2, 2)
    )
    large = ramp(np.ptp(bounds, axis=1).min(axis=1) / layout.panel.thickness, 1.5, 2)
    return (bounds + large[:, None, None] * (bounds.mean(axis=1, keepdims=True) - bounds)).reshape(-1, 4)


def singular_places(layout: Layout, corners: Corners) -> Array:
    """The bounds of each place where shear is singular or is checked as punching."""
    points = layout.plan.vertices[corners.keep_clear]
    patches = [post.footprint for post in layout.posts] + [load.shape for load in layout.loads if load.at is not None]
    if size := layout.idealised.merged:  # where one line goes on as another, the tie between them disturbs the shear
        joins = shapely.points(layout.plan.vertices[layout.levers.at_join(size)])
        patches += list(shapely.buffer(joins, size + layout.panel.thickness / 2))
    return np.vstack([np.tile(points, 2), _round_holes(layout, points), *(p.bounds for p in patches if p is not None)])


def clearance(boxes: Array, axis: int, x: Array, limits: Array, most: float) -> Array:
    """To the nearest of some places within `most`, from strips at `x` along the bars, which is in order."""
    found = np.full(len(x), np.inf)
    for low, high in boxes.reshape(-1, 2, 2):
        near = slice(*np.searchsorted(x, [low[axis] - most, high[axis] + most]))
        dx = np.maximum(low[axis] - x[near], x[near] - high[axis]).clip(0)
        dy = np.maximum(low[1 - axis] - limits[near, 1], limits[near, 0] - high[1 - axis]).clip(0)
        found[near] = np.minimum(found[near], np.hypot(dx, dy))
    return found
