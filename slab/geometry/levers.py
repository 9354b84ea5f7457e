"""Finds pinned lines that lie so close together that a thin plate is clamped between them.

A step in a pinned edge, a stub beside it, or a wall drawn just inside it makes such a lever. Thin-plate theory lets a
lever of any length hold the whole slab's moment, which no real support does.
"""

from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from aij.frozen import frozen
from fem.plate import SMOOTH_TURN
from fem.polynomials import Array, Index
from meshing.plan import SNAP, Plan, cross

# A longer lever, in mm, is taken as drawn. Shorter ones are sorted into sizes this far apart.
LONGEST = 600
GRADE = 10
# The least length, in mm, over which two lines that are brought together return to their own places.
RETURN = 1000.0
SAMPLE = 100.0


@frozen
class _Offset:
    """Two lines that run together or end to end. `apart` is square to them, from the first to the longer second."""

    first: int
    second: int
    size: int
    apart: Array
    point: Array


def _graded(size: float) -> int:
    return GRADE * max(1, int(np.ceil((size - SNAP) / GRADE)))


def _smooth_lines(plan: Plan, pinned: NDArray[np.bool_]) -> Index:
    """The line of each pinned edge, and -1 for the others. At a fork, a line goes on along the straighter branch."""
    run = ((plan.ends[:, 1] - plan.ends[:, 0]) / plan.lengths[:, None]).tolist()
    links = [(0, 0)]
    for vertex in np.unique(plan.edges[pinned]):
        away = {
            edge: complex(*run[edge]) * (1 if plan.edges[edge, 0] == vertex else -1)
            for edge in plan.edges_at[vertex]
            if pinned[edge]
        }
        for turn, a, b in sorted((abs(away[a] + away[b]), a, b) for a, b in combinations(away, 2)):
            if turn < SMOOTH_TURN and a in away and b in away:
                links.append((a, b))
                del away[a], away[b]
    graph = coo_array((np.ones(len(links)), np.transpose(links)), shape=(len(pinned),) * 2)
    line = np.full(len(pinned), -1)
    line[pinned] = np.unique(connected_components(graph, directed=False)[1][pinned], return_inverse=True)[1]
    return line


class Levers:
    """`places` has a point on one lever of each size, in order. The others' methods take levers up to a size away."""

    def __init__(self, plan: Plan, pinned: NDArray[np.bool_]) -> None:
        self._plan = plan
        self.places: dict[int, Array] = {}
        self._line = np.full(len(pinned), -1)
        self._idle: dict[int, int] = {}  # the size from which each line adds nothing to a longer one
        self._offsets: list[_Offset] = []
        if not pinned.any():
            return
        self._line = _smooth_lines(plan, pinned)
        self._lengths = np.bincount(self._line[pinned], plan.lengths[pinned])
        self._on_rim = np.bincount(self._line[pinned], plan.boundary[pinned]) > 0
        self._shapes = [shapely.multilinestrings(plan.ends[self._line == i]) for i in range(len(self._lengths))]
        self._solid = plan.shape.buffer(SNAP, join_style="mitre")
        for i, j in shapely.STRtree(self._shapes).query(self._shapes, "dwithin", LONGEST).T.tolist():
            if self._rank(i) < self._rank(j):
                self._find_idle(i, j)
                self._find_offset(i, j)
        places = {size: self._samples(line)[0] for line, size in self._idle.items()}
        for each in self._offsets:
            # Across a gap many times their offset, two lines hardly restrain each other.
            if max(each.size / 30, SNAP) < np.linalg.norm(each.apart) and self._both_hold(each, each.size):
                places[each.size] = each.point
        self.places = dict(sorted(places.items()))

    def released(self, size: int) -> NDArray[np.bool_]:
        """The edges that hold nothing, because a longer line beside them does."""
        found = np.isin(self._line, [line for line, least in self._idle.items() if least <= size])
        for each in self._joined(size):
            found |= (self._line == each.first) & shapely.contains_xy(self._beside(each), self._plan.ends.mean(axis=1))
        return found

    def shifted(self, size: int) -> NDArray[np.bool_]:
        """The edges that are held a little to one side, in line with another."""
        return np.isin(self._line, [line for group, _ in self._groups(size) for line in group])

    def doubled(self, size: int) -> NDArray[np.bool_]:
        """The edges that are released, or whose line laps one with which it is brought together."""
        lapped = [
            line
            for each in self._joined(size)
            if self._shapes[each.first].intersection(self._beside(each)).length > size
            for line in (each.first, each.second)
        ]
        return self.released(size) | np.isin(self._line, lapped)

    def lap_ends(self, size: int) -> Array:
        """Where a line comes alongside a longer one. A plan needs vertices there before it can release the lap."""
        ends = [self._shapes[each.first].intersection(self._beside(each).boundary) for each in self._joined(size)]
        return shapely.get_coordinates(shapely.GeometryCollection(ends))

    def at_join(self, size: int) -> NDArray[np.bool_]:
        """The vertices where a line goes on as another."""
        found = np.zeros(len(self._plan.vertices), bool)
        for each in self._joined(size):
            for line, other in ((each.first, each.second), (each.second, each.first)):
                own = np.unique(self._plan.edges[self._line == line])
                found[own] |= self._shapes[other].dwithin(shapely.points(self._plan.vertices[own]), size + SNAP)
        return found

    def shifts(self, size: int, edges: Index, points: Array) -> Array:
        """From some points (edges, n, 2) on some edges to where the slab is held in their stead."""
        found = np.zeros_like(points)
        spread = max(RETURN, 3.0 * size)
        for group, moves in self._groups(size):
            samples = [self._samples(line) for line in group]
            counts = [len(each) for each in samples]
            lengths = np.repeat(self._lengths[group] / counts, counts)
            for line, move in zip(group, moves, strict=True):
                own = self._line[edges] == line
                # Less the local mean, so that a flight of steps becomes a slope, and not one level line.
                squares = ((points[own][..., None, :] - np.concatenate(samples)) ** 2).sum(axis=-1)
                weights = lengths * np.exp(-squares / (2 * spread**2))
                found[own] = move - weights @ np.repeat(moves, counts, axis=0) / weights.sum(axis=-1, keepdims=True)
        return found

    def _rank(self, line: int) -> tuple[int, bool, int]:
        """Of two lines the longer stays, or else the slab's own edge."""
        return round(self._lengths[line] / SAMPLE**0.5), bool(self._on_rim[line]), line

    def _samples(self, line: int) -> Array:
        count = int(np.ceil(self._lengths[line] / SAMPLE))
        points = shapely.line_interpolate_point(self._shapes[line], (np.arange(count) + 0.5) / count, normalized=True)
        return shapely.get_coordinates(points)

    def _find_idle(self, line: int, longer: int) -> None:
        points = np.vstack([shapely.get_coordinates(self._shapes[line]), self._samples(line)])
        ways = shapely.shortest_line(shapely.points(points), self._shapes[longer])
        size = float(shapely.length(ways).max())
        stub = self._lengths[line] <= min(1.2 * size, self._lengths[longer] / 1.5)
        # The two sides of a narrow slab, or of a slot, each hold their own.
        sides = self._on_rim[line] and self._on_rim[longer] and not stub
        if size < LONGEST and not sides and self._solid.covers(ways[shapely.length(ways) > SNAP]).all():
            self._idle[line] = min(self._idle.get(line, LONGEST), _graded(size))

    def _find_offset(self, first: int, second: int) -> None:
        plan = self._plan
        a, b = (each.ravel() for each in np.meshgrid(*(np.flatnonzero(self._line == i) for i in (first, second))))
        run = (plan.ends[:, 1] - plan.ends[:, 0]) / plan.lengths[:, None]
        along = np.abs(cross(run[a], run[b])) < SMOOTH_TURN
        if not along.any():
            return
        ways = shapely.shortest_line(*(shapely.linestrings(plan.ends[each[along]]) for each in (a, b)))
        nearest = int(shapely.length(ways).argmin())
        way = ways[nearest]
        edges = np.array([a[along][nearest], b[along][nearest]])
        normal = run[edges[0], ::-1] * [-1, 1]
        beside = shapely.contains_xy(plan.shape, plan.ends[edges].mean(axis=1) + 0.1 * normal)
        facing = plan.boundary[edges].all() and beside[0] != beside[1]
        if way.length < LONGEST and not facing and (way.length < SNAP or self._solid.covers(way)):
            start, end = shapely.get_coordinates(way)
            self._offsets.append(_Offset(first, second, _graded(way.length), (end - start) @ normal * normal, start))

    def _both_hold(self, offset: _Offset, size: int) -> bool:
        return all(self._idle.get(line, np.inf) > size for line in (offset.first, offset.second))

    def _joined(self, size: int) -> list[_Offset]:
        return [each for each in self._offsets if each.size <= size and self._both_hold(each, size)]

    def _beside(self, offset: _Offset) -> shapely.Geometry:
        return shapely.line_merge(self._shapes[offset.second]).buffer(offset.size + 2 * SNAP, cap_style="flat")

    def _groups(self, size: int) -> list[tuple[Index, Array]]:
        """The lines that are brought together, with a movement of each that does so."""
        offsets = self._joined(size)
        if not offsets:
            return []
        joins = np.zeros((len(offsets), len(self._lengths)))
        for row, each in enumerate(offsets):
            joins[row, [each.first, each.second]] = 1, -1
        moves = np.linalg.lstsq(joins, np.array([each.apart for each in offsets]))[0]
        group = connected_components(joins.T @ joins, directed=False)[1]
        moved = np.unique(group[np.linalg.norm(moves, axis=1) > 1e-3])
        return [(np.flatnonzero(group == each), moves[group == each]) for each in moved]
