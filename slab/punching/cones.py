"""The forces that punch the slab round props, columns, the ends of walls, and concentrated loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array, Index
from fem.ramp import ramp
from slab.geometry.bearing import Bearing
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.panel import Face, Load, Support, rotation
from slab.plate.loading import Loading
from slab.plate.solution import Solution
from slab.punching.perimeters import Perimeter, end_weight, punching_depth, round_area, round_wall_end


@dataclass(frozen=True)
class Cone:
    """One way for the slab to be punched: through `perimeter`, by some point supports or loads or by a wall's end.

    A cone that has no `items` is round the end or the corner of a wall. It is `of_edge` if that wall is only an edge of
    the slab. A cone `outside_zone` passes round the thick zone that its point support stands under.
    """

    area: shapely.Geometry
    perimeter: Perimeter
    items: tuple[Support | Load, ...] = ()
    outside_zone: bool = False
    of_edge: bool = False
    reach: float = 0.0  # along the walls, of a wall's end
    others: tuple[tuple[str, float], ...] = ()  # the key of each other load, and the part of it that lies within

    @property
    def centre(self) -> Array:
        """Return the centroid of the loaded area."""
        return shapely.get_coordinates(self.area.centroid)[0]

    def inside(self, points: Array) -> Array:
        """Return how far a force at each point acts within the cone, from 0 to 1."""
        distance = shapely.distance(shapely.points(points), self.area)
        depth = self.perimeter.depth
        return ramp(distance, 1.5 * depth, depth / 2) if self.items else end_weight(distance, self.reach)

    def weights(self, points: Array) -> tuple[Index, Array]:
        """Return the numbers of the points that lie near the cone, and how far a force at each acts within it."""
        margin = 2 * max(self.perimeter.depth, self.reach)
        low, high = np.reshape(self.area.bounds, (2, 2)) + margin * np.array([[-1], [1]])
        near = np.flatnonzero(((points > low) & (points < high)).all(axis=1))
        return near, self.inside(points[near]) if len(near) else np.zeros(0)


@dataclass(frozen=True)
class PunchingForce:
    """The force through one `cone`, and the moments of its columns about both axes, with the load columns last."""

    cone: Cone
    force: Array
    moments: Array


def _area(item: Support | Load) -> shapely.Geometry:
    if isinstance(item, Load) and item.line is not None:
        return shapely.LineString(item.line)
    return (item.footprint if isinstance(item, Support) else item.shape) or shapely.Point(item.at)


def _depth(layout: Layout, area: shapely.Geometry, face: Face) -> float:
    return float(punching_depth(layout, shapely.get_coordinates(area.centroid), face)[0])


def _cone(layout: Layout, items: tuple[Support | Load, ...], face: Face) -> Cone:
    area = shapely.GeometryCollection([_area(item) for item in items]).convex_hull
    perimeter = round_area(layout, area, _depth(layout, area, face), face)
    return Cone(area, perimeter, items)


def _close_pairs(layout: Layout, items: list[Support] | list[Load], face: Face) -> Iterator[tuple[int, int]]:
    """Yield the numbers of the items that may punch together, from the closest pair."""
    merging_gap = layout.panel.rules.merging_gap
    areas = np.array([_area(item) for item in items], object)
    sizes = 2 * shapely.minimum_bounding_radius(areas)
    close = shapely.STRtree(areas).query(areas, "dwithin", merging_gap(sizes, layout.sketch.thickness.max())).T
    for gap, a, b in sorted((areas[a].distance(areas[b]), a, b) for a, b in close if a < b):
        depth = max(_depth(layout, areas[i], face) for i in (a, b))
        if gap <= merging_gap(sizes[[a, b]].min(), depth):
            yield a, b


def _groups(layout: Layout, items: list[Support] | list[Load], face: Face) -> Iterator[Cone]:
    """Yield a cone for each item alone, for each close pair, and for each cluster as it grows from those pairs."""
    yield from (_cone(layout, (item,), face) for item in items)
    clusters = {i: frozenset([i]) for i in range(len(items))}
    for a, b in _close_pairs(layout, items, face) if items else ():
        joined = clusters[a] | clusters[b]
        grown = [joined] if joined != clusters[a] else []
        clusters |= dict.fromkeys(joined, joined)
        for group in {frozenset([a, b]), *grown}:
            yield _cone(layout, tuple(items[i] for i in sorted(group)), face)


def _outside_zones(layout: Layout, bearing: Bearing, support: Support) -> Iterator[Cone]:
    """Yield a cone round each zone that a point support stands under, as far as a drop panel could reach."""
    footprint = _area(support)
    reach = footprint.buffer(max(0.35 * np.sqrt(bearing.tributary.get(support.key, 0)), 1))
    for zone in layout.panel.zones:
        if zone.shape.intersects(footprint):
            area = zone.shape.intersection(reach).union(footprint).convex_hull
            depth = _depth(layout, footprint, "top")
            depth = round_area(layout, area, depth, "top").depth
            yield Cone(area, round_area(layout, area, depth, "top"), (support,), outside_zone=True)


def _wall_ends(layout: Layout, corners: Corners) -> Iterator[Cone]:
    """Yield the cones at the ends and the corners of the walls, however the model splits those walls."""
    plan = layout.plan
    degree, turn = layout.joints_of(layout.on_wall)
    ends = (degree > 0) & ((degree != 2) | (turn > SMOOTH_TURN))
    of_walls = np.zeros(len(ends), bool)
    for wall in layout.line_supports:
        of_walls[plan.edges[layout.sketch.edges(wall.key)]] = True
    if of_walls.any() and not (ends & of_walls).any():  # a ring
        ends[of_walls.argmax()] = True
    for vertex in np.flatnonzero(ends & (of_walls | (corners.exponent < 0.95))):
        end = shapely.Point(plan.vertices[vertex])
        depth = _depth(layout, end, "top")
        # The longer reaches take in the whole of a short wall.
        for reach in depth * np.array([2, 4, 8] if of_walls[vertex] else [2]):
            perimeter = round_wall_end(layout, plan.vertices[vertex], depth, reach)
            yield Cone(end, perimeter, of_edge=not of_walls[vertex], reach=reach)


def _small_loads(layout: Layout, loading: Loading) -> Iterator[Cone]:
    """Yield a cone for each line or area load that is small enough to act as a point load."""
    for load in layout.loads:
        if load.at is None and load.key in loading.resultants and (load.line is not None or load.shape is not None):
            size = 2 * shapely.minimum_bounding_radius(_area(load))
            if size <= layout.panel.rules.largest_punching_load(layout.panel.thickness):
                yield _cone(layout, (load,), "bottom")


def _part_within(whole: shapely.Geometry, region: shapely.Geometry) -> float:
    inside = whole.intersection(region)
    if whole.area:
        return float(inside.area / whole.area)
    return float(inside.length / whole.length) if whole.length else 1.0


def _with_other_loads(layout: Layout, loading: Loading, cone: Cone) -> Cone:
    """Return a load's cone with the other loads within its perimeter. A load on the whole floor adds too little."""
    if not any(isinstance(item, Load) for item in cone.items):
        return cone
    within = cone.area.buffer(cone.perimeter.depth / 2)
    candidates = loading.resultants.keys() - {item.key for item in cone.items}
    others = [
        (load.key, _part_within(_area(load).intersection(layout.plan.shape), within))
        for load in layout.loads
        if load.key in candidates and not load.is_everywhere and within.intersects(_area(load))
    ]
    return replace(cone, others=tuple(others))


class Punching:
    """The cones of one stage. Beams and walls relieve each only by the forces that they carry out of it."""

    def __init__(self, layout: Layout, loading: Loading, corners: Corners, bearing: Bearing) -> None:
        self._layout = layout
        self._loading = loading
        point_loads = [load for load in layout.loads if load.at is not None and load.key in loading.resultants]
        self.cones = [
            *_groups(layout, layout.point_supports, "top"),
            *(cone for support in layout.point_supports for cone in _outside_zones(layout, bearing, support)),
            *_wall_ends(layout, corners),
            *_groups(layout, point_loads, "bottom"),
            *_small_loads(layout, loading),
        ]
        self.cones = [_with_other_loads(layout, loading, cone) for cone in self.cones]
        self._walls = shapely.multilinestrings(layout.plan.ends[layout.held])

    def forces(self, solution: Solution) -> list[PunchingForce]:
        """Return the forces through every cone."""
        return [self._through(cone, solution) for cone in self.cones]

    def _applied(self, cone: Cone, solution: Solution) -> tuple[Array, Array]:
        """Return the force and the moments of the point supports and loads within a cone."""
        force = np.zeros(len(solution.load))
        moments = np.zeros((2, len(force)))
        for item in cone.items:
            if isinstance(item, Load):
                force -= self._loading.resultant(item.key)
            else:
                force += solution.support_reactions[item.name]
                if item.name in solution.column_moments:
                    moments += rotation(item.angle) @ solution.column_moments[item.name]
        for key, share in cone.others:
            force -= share * self._loading.resultant(key)
        for support in self._layout.point_supports if not cone.items else ():
            force += float(cone.inside(np.array([support.at]))[0]) * solution.support_reactions[support.name]
        return force, moments

    def _through(self, cone: Cone, solution: Solution) -> PunchingForce:
        force, moments = self._applied(cone, solution)
        applied = np.abs(force).sum()
        # A column on the slab's edge holds the middle of the part that lies in the slab.
        in_slab = cone.area.intersection(self._layout.plan.shape) if moments.any() else None
        near, weights = cone.weights(solution.from_walls.points)
        force += weights @ solution.from_walls.forces[near]
        if not cone.items:
            force -= weights @ solution.on_walls.forces[near]
        for beam in solution.from_beams:
            near, weights = cone.weights(beam.points)
            force += weights @ beam.forces[near]
            if in_slab is not None and len(near):
                moments += np.tensordot(weights, beam.moments_about(shapely.get_coordinates(in_slab.centroid))[near], 1)
        # A wall that reaches a column takes its moment.
        walled = 0 if self._walls.is_empty else ramp(cone.area.distance(self._walls), cone.perimeter.depth, 0)
        # As far as beams carry the column's load, the slab's moment passes through them too, and not by shear.
        by_slab = min(1.0, np.abs(force).sum() / applied) if applied else 1.0
        return PunchingForce(cone, force, moments * (1 - walled) * by_slab)
