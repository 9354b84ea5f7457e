"""Finds pinned lines that lie so close together that a thin plate is clamped between them.

A step in a pinned edge, a stub beside it, or a wall or prop just inside it makes such a lever. Thin-plate theory lets a
lever of any length hold the whole slab's moment, which no real support does.
"""

from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from aij.blending import ramp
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

Mask = NDArray[np.bool_]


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


def _smooth_lines(plan: Plan, pinned: Mask) -> Index:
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
    """`places` has a point on one lever of each size, in order. The methods take levers up to a size as gone.

    `fixed` edges stay as they are, and `jointed` ones stay before others of their length. `posts` are by key.
    """

    def __init__(self, plan: Plan, pinned: Mask, fixed: Mask, jointed: Mask, posts: dict[str, Array]) -> None:
        self._plan = plan
        self.places: dict[int, Array] = {}
        self._line = np.full(len(pinned), -1)
        self._idle: dict[int, tuple[int, int]] = {}  # the size from which each line adds nothing to another, and that
        self._posts: dict[str, int] = {}
        self._offsets: list[_Offset] = []
        if not (pinned.any() or (posts and fixed.any())):
            return
        held = pinned | fixed
        self._line = _smooth_lines(plan, pinned)
        self._line[fixed] = _smooth_lines(plan, fixed)[fixed] + self._line.max() + 1
        self._lengths, rim, self._fixed, self._jointed = (
            np.bincount(self._line[held], each[held]) for each in (plan.lengths, plan.boundary, fixed, jointed)
        )
        self._on_rim = rim > 0
        self._shapes = [shapely.multilinestrings(plan.ends[self._line == i]) for i in range(len(self._lengths))]
        self._solid = plan.shape.buffer(SNAP, join_style="mitre")
        for i, j in shapely.STRtree(self._shapes).query(self._shapes, "dwithin", LONGEST).T.tolist():
            if self._rank(i) < self._rank(j) and not self._fixed[i]:
                self._find_idle(i, j)
                self._find_offset(i, j)
        places = {size: self._samples(line)[0] for line, (size, _) in self._idle.items()}
        for each in self._offsets:
            if np.linalg.norm(each.apart) > SNAP and self._both_hold(each, each.size):
                places[each.size] = each.point
        for key, point in posts.items():
            way = shapely.shortest_line(shapely.Point(point), shapely.multilinestrings(plan.ends[held]))
            if SNAP / 2 < way.length < LONGEST and self._solid.covers(way):
                self._posts[key] = _graded(way.length)
                places[self._posts[key]] = point
        self.places = dict(sorted(places.items()))

    def idle_posts(self, size: int) -> list[str]:
        """The keys of those that hold nothing, because a line beside them does."""
        return [key for key, least in self._posts.items() if least <= size]

    def released(self, size: int) -> Mask:
        """The edges that hold nothing, because a longer line beside them does."""
        found = np.isin(self._line, [line for line, (least, _) in self._idle.items() if least <= size])
        for each in self._joined(size):
            found |= (self._line == each.first) & shapely.contains_xy(self._beside(each), self._plan.ends.mean(axis=1))
        return found

    def shifted(self, size: int) -> Mask:
        """The edges that are held a little to one side, in line with another."""
        grouped = [line for group, _ in self._groups(size) for line in group]
        return np.isin(self._line, grouped + [kept for _, kept, _ in self._twins(size)])

    def lap_ends(self, size: int) -> Array:
        """Where a line comes alongside a longer one. A plan needs vertices there before it can release the lap."""
        ends = [self._shapes[each.first].intersection(self._beside(each).boundary) for each in self._joined(size)]
        return shapely.get_coordinates(shapely.GeometryCollection(ends))

    def at_join(self, size: int) -> Mask:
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
        twins = self._twins(size)
        for line, kept, weight in twins:
            own = self._line[edges] == kept
            ways = shapely.get_coordinates(shapely.shortest_line(shapely.points(points[own]), self._shapes[line]))
            total = 1 + sum(each for _, other, each in twins if other == kept)
            found[own] += weight / total * (ways[1::2] - ways[::2]).reshape(points[own].shape)
        return found

    def _twins(self, size: int) -> list[tuple[int, int, float]]:
        """Lines of about one length are held half way between, unless so close that it matters little which stays.

        Each entry has the line that is released, the one that is kept, and the weight of the first.
        """
        found = [
            (line, kept, float(ramp(self._lengths[line] / self._lengths[kept], 0.5, 1) * ramp(least, 20, 100)))
            for line, (least, kept) in self._idle.items()
            if least <= size and not self._fixed[kept]
        ]
        return [each for each in found if each[2]]

    def _rank(self, line: int) -> tuple[float, ...]:
        """Of two lines the fixed one stays, or else the longer."""
        length = round(self._lengths[line] / GRADE)
        return self._fixed[line] > 0, length, self._jointed[line] > 0, self._on_rim[line], line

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
            self._idle[line] = min(self._idle.get(line, (LONGEST, longer)), (_graded(size), longer))

    def _find_offset(self, first: int, second: int) -> None:
        plan = self._plan
        a, b = (each.ravel() for each in np.meshgrid(*(np.flatnonzero(self._line == i) for i in (first, second))))
        run = (plan.ends[:, 1] - plan.ends[:, 0]) / plan.lengths[:, None]
        along = np.abs(cross(run[a], run[b])) < SMOOTH_TURN
        if self._fixed[second] or not along.any():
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
            apart = (end - start) @ normal
            self._offsets.append(_Offset(first, second, _graded(abs(apart)), apart * normal, start))

    def _both_hold(self, offset: _Offset, size: int) -> bool:
        return all(line not in self._idle or self._idle[line][0] > size for line in (offset.first, offset.second))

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
