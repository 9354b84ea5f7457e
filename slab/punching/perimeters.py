"""The perimeters on which punching is checked."""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.polynomials import Array
from fem.ramp import ramp
from slab.geometry.layout import Layout
from slab.geometry.rays import first_hit
from slab.panel import Face

PIECES = 360


@dataclass(frozen=True)
class Perimeter:
    """The middles of its pieces, the length of each that counts, and their mean effective depth."""

    points: Array
    lengths: Array
    depth: float

    @property
    def length(self) -> float:
        """Return b0, the length that counts."""
        return float(self.lengths.sum())


def punching_depth(layout: Layout, points: Array, face: Face) -> Array:
    """Return the mean effective depth of the two directions, on the face in tension."""
    return (layout.panel.depth_at(points, face, 0) + layout.panel.depth_at(points, face, 1)) / 2


def end_weight(distance: Array, reach: float) -> Array:
    """Return how far each part of a wall belongs to its end: wholly within `reach` of it, and not from twice that
    (ours).
    """
    return ramp(distance, 2 * reach, reach)


def _ring(area: shapely.Geometry, depth: float) -> tuple[Array, Array, Array]:
    """Return the middle, length and outward normal of each piece of the line at d/2 from an area."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area.buffer(depth / 2, quad_segs=24))))
    chains = [shapely.get_coordinates(shapely.segmentize(ring, ring.length / PIECES)) for ring in rings]
    starts = np.concatenate([xy[:-1] for xy in chains])
    run = np.concatenate([np.diff(xy, axis=0) for xy in chains])
    lengths = np.maximum(np.linalg.norm(run, axis=1), 1e-12)
    return starts + run / 2, lengths, np.column_stack([run[:, 1], -run[:, 0]]) / lengths[:, None]


def _counted(layout: Layout, points: Array, lengths: Array, ways: Array | None, depth: float, face: Face) -> Perimeter:
    """Return the perimeter of the pieces that lie in the slab, less the shadows of the free edges beyond them along any
    `ways`.
    """
    plan = layout.plan
    # Beyond a line of symmetry the perimeter goes on, but so does the force; both are left out alike.
    lengths = lengths * shapely.contains_xy(plan.shape, points)
    edges = np.flatnonzero(plan.boundary & ~layout.held & ~layout.clamped)
    low = points.min(axis=0) - 8 * depth
    high = points.max(axis=0) + 8 * depth
    edges = edges[((plan.ends[edges].max(axis=1) > low) & (plan.ends[edges].min(axis=1) < high)).all(axis=1)]
    if len(edges) and ways is not None:
        hit, distance = first_hit(points - (depth / 2 - 0.5) * ways, ways, plan.ends[edges])
        of_outline = np.isin(edges[hit], plan.area_edges[0])
        lengths = lengths * (1 - layout.panel.rules.shadow_share(distance, depth, of_outline))
    if lengths.sum() > 0:
        depth = float(np.average(punching_depth(layout, points, face), weights=lengths))
    return Perimeter(points, lengths, depth)


def round_area(layout: Layout, area: shapely.Geometry, depth: float, face: Face) -> Perimeter:
    """Return the perimeter at d/2 from a loaded area. Openings shadow it as seen from the area's centre."""
    points, lengths, _ = _ring(area, depth)
    ways = points - shapely.get_coordinates(area.centroid)
    return _counted(layout, points, lengths, ways / np.linalg.norm(ways, axis=1, keepdims=True).clip(1e-9), depth, face)


def round_wall_end(layout: Layout, end: Array, depth: float, reach: float) -> Perimeter:
    """Return the perimeter at d/2 from the supports round one point, which fades out along them.

    A short wall has all of it.

    Openings shadow only a short wall, which is a column. On a longer one, the reaction itself falls opposite them.
    """
    near = shapely.Point(end).buffer(2 * reach + depth)
    supports = [shapely.multilinestrings(layout.plan.ends[layout.on_wall])]
    supports += [support.shape for support in layout.point_supports]
    supports_near = shapely.union_all(shapely.intersection(supports, near))
    points, lengths, ways = _ring(supports_near, depth)
    joined = next(part for part in shapely.get_parts(supports_near.buffer(1)) if part.dwithin(shapely.Point(end), 1))
    is_short = not joined.intersects(near.boundary)
    weights = end_weight(np.linalg.norm(points - depth / 2 * ways - end, axis=1), reach)
    return _counted(layout, points, lengths * weights, ways if is_short else None, depth, "top")
