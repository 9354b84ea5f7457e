"""Punching shear round props, columns, the ends of walls, and concentrated loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from codes import places
from codes.aij import materials
from codes.aij.slabs import kinds, slabs
from codes.check import Check, Kind, part
from codes.text import Text, join
from fem.plate import SMOOTH_TURN
from fem.polynomials import Array
from fem.ramp import ramp
from slab.geometry.bearing import Bearing
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.panel import Face, Load, Support, rotation
from slab.plate.loading import Loading, Scenario, extreme
from slab.plate.solution import Solution
from slab.punching.perimeters import Perimeter, end_weight, punching_depth, round_area, round_wall_end

TOGETHER = Text("with its neighbours")
OUTSIDE_ZONE = Text("outside the thick zone")


@dataclass(frozen=True)
class Cone:
    """One way for the slab to be punched: through `perimeter`, by some posts or loads or by a wall's end.

    It is a candidate for the check of each of its `owners`, which is a kind and a subject.
    """

    owners: tuple[tuple[Kind, str], ...]
    area: shapely.Geometry
    perimeter: Perimeter
    items: tuple[Support | Load, ...] = ()
    note: str = ""
    reach: float = 0.0  # along the walls, of a wall's end
    others: tuple[tuple[str, float], ...] = ()  # the key of each other load, and the part of it that lies within

    @property
    def centre(self) -> Array:
        """Of the loaded area."""
        return shapely.get_coordinates(self.area.centroid)[0]

    def inside(self, points: Array) -> Array:
        """How far a force at each point acts within the cone."""
        distance = shapely.distance(shapely.points(points), self.area)
        depth = self.perimeter.depth
        return ramp(distance, 1.5 * depth, depth / 2) if self.items else end_weight(distance, self.reach)


def _area(item: Support | Load) -> shapely.Geometry:
    if isinstance(item, Load) and item.line is not None:
        return shapely.LineString(item.line)
    return (item.footprint if isinstance(item, Support) else item.shape) or shapely.Point(item.at)


def _owner(item: Support | Load) -> tuple[Kind, str]:
    if isinstance(item, Support):
        return kinds.PUNCHING, item.name
    return (kinds.LOAD_PUNCHING, str(item.number)) if item.at is not None else (kinds.SHEAR, "")


def _depth(layout: Layout, area: shapely.Geometry, face: Face) -> float:
    return float(punching_depth(layout, shapely.get_coordinates(area.centroid), face)[0])


def _cone(layout: Layout, items: tuple[Support | Load, ...], face: Face) -> Cone:
    area = shapely.GeometryCollection([_area(item) for item in items]).convex_hull
    perimeter = round_area(layout, area, _depth(layout, area, face), face)
    return Cone(tuple(map(_owner, items)), area, perimeter, items, TOGETHER if len(items) > 1 else "")


def _groups(layout: Layout, items: list[Support] | list[Load], face: Face) -> Iterator[Cone]:
    """Each item alone, each close pair, and each cluster as it grows from its closest links."""
    yield from (_cone(layout, (item,), face) for item in items)
    areas = np.array([_area(item) for item in items], object)
    sizes = np.array([2 * shapely.minimum_bounding_radius(area) for area in areas])
    reach = slabs.merging_gap(size=sizes, depth=layout.sketch.thickness.max())
    close = shapely.STRtree(areas).query(areas, "dwithin", reach).T if items else []
    clusters = {i: frozenset([i]) for i in range(len(items))}
    for gap, a, b in sorted((areas[a].distance(areas[b]), a, b) for a, b in close if a < b):
        depth = max(_depth(layout, areas[i], face) for i in (a, b))
        if gap > slabs.merging_gap(size=sizes[[a, b]].min(), depth=depth):
            continue
        joined = clusters[a] | clusters[b]
        grown = [joined] if joined != clusters[a] else []
        clusters |= dict.fromkeys(joined, joined)
        for group in {frozenset([a, b]), *grown}:
            yield _cone(layout, tuple(items[i] for i in sorted(group)), face)


def _outside_zones(layout: Layout, bearing: Bearing, post: Support) -> Iterator[Cone]:
    """Round each zone that the post stands under, as far as a drop panel could reach."""
    own = _area(post)
    reach = own.buffer(max(0.35 * np.sqrt(bearing.tributary.get(post.key, 0)), 1))
    for zone in layout.panel.zones:
        if zone.shape.intersects(own):
            area = zone.shape.intersection(reach).union(own).convex_hull
            depth = _depth(layout, own, "top")
            depth = round_area(layout, area, depth, "top").depth
            yield Cone((_owner(post),), area, round_area(layout, area, depth, "top"), (post,), note=OUTSIDE_ZONE)


def _wall_ends(layout: Layout, corners: Corners) -> Iterator[Cone]:
    """The ends and corners of the walls, however the model splits them. Those of the slab's edges count as shear."""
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
        owner = kinds.WALL_PUNCHING if of_walls[vertex] else kinds.SHEAR
        # The longer reaches take in the whole of a short wall.
        for reach in depth * np.array([2, 4, 8] if of_walls[vertex] else [2]):
            yield Cone(((owner, ""),), end, round_wall_end(layout, plan.vertices[vertex], depth, reach), reach=reach)


def _small_loads(layout: Layout, loading: Loading) -> Iterator[Cone]:
    """A line or area load that is small beside a strip acts as a point load."""
    for load in layout.loads:
        if load.at is None and load.key in loading.resultants and (load.line is not None or load.shape is not None):
            size = 2 * shapely.minimum_bounding_radius(_area(load))
            if size <= slabs.largest_punching_load(layout.panel.thickness):
                yield _cone(layout, (load,), "bottom")


def _with_other_loads(layout: Layout, loading: Loading, cone: Cone) -> Cone:
    """Whatever else stands within a load's perimeter punches with it. A load on the whole floor is too thin to."""
    if not any(isinstance(item, Load) for item in cone.items):
        return cone
    within = cone.area.buffer(cone.perimeter.depth / 2)
    own = [item.key for item in cone.items]
    others = []
    for load in layout.loads:
        placed = load.line is not None or load.shape is not None or load.at is not None
        if placed and load.key in loading.resultants and load.key not in own and within.intersects(_area(load)):
            whole = _area(load).intersection(layout.plan.shape)
            inside = whole.intersection(within)
            share = inside.area / whole.area if whole.area else inside.length / whole.length if whole.length else 1
            others.append((load.key, share))
    return replace(cone, others=tuple(others))


class Punching:
    """The cones of one stage. Beams and walls relieve each only by the forces that they carry out of it."""

    def __init__(self, layout: Layout, loading: Loading, corners: Corners, bearing: Bearing) -> None:
        self._layout = layout
        self._loading = loading
        point_loads = [load for load in layout.loads if load.at is not None and load.key in loading.resultants]
        self.cones = [
            *_groups(layout, layout.posts, "top"),
            *(cone for post in layout.posts for cone in _outside_zones(layout, bearing, post)),
            *_wall_ends(layout, corners),
            *_groups(layout, point_loads, "bottom"),
            *_small_loads(layout, loading),
        ]
        self.cones = [_with_other_loads(layout, loading, cone) for cone in self.cones]
        self._walls = shapely.multilinestrings(layout.plan.ends[layout.held])

    def _forces(self, cone: Cone, solution: Solution) -> tuple[Array, Array]:
        """The force that passes through the slab, and the moments of columns that do."""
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
        for post in self._layout.posts if not cone.items else ():
            force += float(cone.inside(np.array([post.at]))[0]) * solution.support_reactions[post.name]
        turning = moments.any()
        whole = np.abs(force).sum()
        # A column on the slab's edge holds the middle of the part that lies in the slab.
        centre = (
            shapely.get_coordinates(cone.area.intersection(self._layout.plan.shape).centroid)
            if turning
            else cone.centre
        )
        low, high = np.reshape(cone.area.bounds, (2, 2)) + 2 * max(cone.perimeter.depth, cone.reach) * np.array(
            [[-1], [1]]
        )
        for line in (solution.from_walls, *solution.from_beams):
            near = np.flatnonzero(((line.points > low) & (line.points < high)).all(axis=1))
            if len(near):
                weights = cone.inside(line.points[near])
                force += weights @ line.forces[near]
                if line is solution.from_walls and not cone.items:
                    force -= weights @ solution.on_walls.forces[near]
                if turning and line is not solution.from_walls:
                    moments += np.tensordot(weights, line.moments_about(centre)[near], 1)
        # A wall that reaches a column takes its moment.
        walled = ramp(cone.area.distance(self._walls), cone.perimeter.depth, 0) if not self._walls.is_empty else 0
        # As far as beams carry the column's load, the slab's moment passes through them too, and not by shear.
        by_slab = min(1.0, np.abs(force).sum() / whole) if whole else 1.0
        return force, moments * (1 - walled) * by_slab

    def _check(self, cone: Cone, kind: Kind, subject: str, forces: tuple[Array, Array], scenario: Scenario) -> Check:
        panel = self._layout.panel
        line = cone.perimeter
        force, moments = (extreme(values @ scenario.factors) for values in forces)
        by_moment = 0.0
        if moments.any() and line.length:
            counted = line.lengths > 0
            arms = line.points[counted] - np.average(line.points, axis=0, weights=line.lengths)
            by_moment = slabs.moment_by_shear(
                moments=moments, arms=arms, lengths=line.lengths[counted], depth=line.depth
            )
        fs = materials.allowable_shear(panel.concrete.fc, scenario.term)
        limit = slabs.punching_limit(
            force=float(force), by_moment=by_moment, perimeter=line.length, depth=line.depth, fs=fs
        )
        name = f"load-{subject}" if kind is kinds.LOAD_PUNCHING else subject
        where = join([name, places.where(panel, cone.centre, scenario, cone.note)], " ")
        if kind is kinds.SHEAR:
            limit = slabs.punching_stress_limit(force=float(force), perimeter=line.length, depth=line.depth, fs=fs)
            where = join([where, Text("punching")])
        check = kind.check(limit, subject, where=where, at=panel.site(cone.centre))
        check = replace(check, clause=kinds.PUNCHING.clause)
        if kind is kinds.WALL_PUNCHING:
            check = replace(
                check, covers=tuple((part("support", w.name), "punching") for w in self._layout.line_supports)
            )
        return check

    def checks(self, solution: Solution, near: Array | None = None) -> list[Check]:
        """The worst for each support and load, and the worst that counts as the slab's shear; or those at a point."""
        worst: dict[tuple[str, str], Check] = {}
        for cone in self.cones:
            if near is not None and np.linalg.norm(cone.centre - near) > 1:
                continue
            forces = self._forces(cone, solution)
            for kind, subject in cone.owners:
                for scenario in self._loading.scenarios:
                    check = self._check(cone, kind, subject, forces, scenario)
                    if not check.ratio <= worst.setdefault((kind.name, subject), check).ratio:
                        worst[kind.name, subject] = check
        return list(worst.values())
