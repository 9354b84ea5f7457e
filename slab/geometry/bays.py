"""The bays on which a patterned load may act or not."""

import numpy as np
import shapely

from fem.polynomials import Array
from meshing.plan import cross
from slab.geometry.layout import Layout

# A bay is parted along at most this many lines, and never into a piece under this part of it.
MOST_LINES = 40
LEAST_PART = 0.02


def _half_plane(point: Array, way: Array, side: int) -> shapely.Geometry:
    far = 1e6 * way
    out = side * np.array([-far[1], far[0]])
    return shapely.Polygon([point - far, point + far, point + far + out, point - far + out])


def _candidates(layout: Layout, bay: int, shape: shapely.Geometry) -> list[tuple[Array, Array]]:
    """Return a point and a direction for each wall or beam that stops short within a bay, and each line of columns."""
    plan = layout.plan
    within = layout.supported & ~plan.boundary & (layout.bays[layout.edge_faces] == bay).all(axis=1)
    edges = np.flatnonzero(within)[np.argsort(-plan.lengths[within], kind="stable")]
    lines = [(plan.ends[e, 0], (plan.ends[e, 1] - plan.ends[e, 0]) / plan.lengths[e]) for e in edges]
    point_supports = sorted(
        tuple(p.at) for p in layout.point_supports if p.at is not None and shape.dwithin(shapely.Point(p.at), 1)
    )
    return lines + [(np.array(at), way) for at in point_supports for way in np.eye(2)]


def _lines(layout: Layout, bay: int, shape: shapely.Geometry) -> list[tuple[Array, Array]]:
    """Return the lines along which a bay is divided. Of those that nearly coincide, only the first is kept."""
    kept: list[tuple[Array, Array]] = []
    for point, way in _candidates(layout, bay, shape):
        if any(abs(cross(way, other)) < 0.2 and abs(cross(point - at, other)) < layout.span / 8 for at, other in kept):
            continue
        if LEAST_PART < shape.intersection(_half_plane(point, way, 1)).area / shape.area < 1 - LEAST_PART:
            kept.append((point, way))
    return kept[:MOST_LINES]


def bay_parts(layout: Layout, bay: int) -> list[shapely.Geometry | None]:
    """Return the convex parts of a bay between walls and beams, or None alone if nothing parts it."""
    shape = shapely.union_all(np.array(layout.plan.faces)[layout.bays == bay])
    parts = np.array([shape.envelope])
    for point, way in _lines(layout, bay, shape):
        parts = np.concatenate([shapely.intersection(parts, _half_plane(point, way, side)) for side in (-1, 1)])
        parts = parts[shapely.area(parts) > 0]
        parts = parts[shapely.intersects(parts, shape)]
    return list(parts) if len(parts) > 1 else [None]
