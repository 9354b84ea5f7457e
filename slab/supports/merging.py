"""Merges parallel support lines that lie close together into one wall.

A drawing shows a wall by its two faces, and a model often repeats an edge as a support. Two such lines would clamp
the slab between them, however close they are and even on springs, whereas one wall lets the slab turn.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from fem.polynomials import Array
from meshing.plan import SNAP, cross
from slab.panel import Panel, Side, Support

# Lines are parallel if the sine of the angle between them is less than this, which is 5°.
PARALLEL = 0.0872
# The wall lies on the line of the highest rank. Among lines with no rank, it lies midway.
ON_EDGE, FIXED, DOWELLED = 1, 2, 3


@dataclass(frozen=True)
class _Segment:
    """One straight length of a supported edge or of a line support. `owner` is its place among them all."""

    owner: int
    ends: Array
    new: bool
    is_edge: bool
    rank: int
    may_merge: bool

    @property
    def direction(self) -> Array:
        """Return the unit vector from its start to its end."""
        return _direction(self.ends)


@dataclass(frozen=True)
class _Piece:
    """A part of a segment as it was `drawn`, and where it is `placed`."""

    segment: _Segment
    drawn: Array
    placed: Array

    @property
    def is_moved(self) -> bool:
        """Return whether it has left the line on which it was drawn."""
        return bool(np.abs(self.placed - self.drawn).max() > SNAP / 2)


def _direction(ends: Array) -> Array:
    return (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0])


def _lies_along(ends: Array, line: Array) -> bool:
    """Return whether two lines coincide over some length."""
    overlap = shapely.LineString(ends).intersection(shapely.LineString(line).buffer(SNAP, cap_style="flat"))
    return bool(overlap.length > 10 * SNAP)


def _is_stiff_as_a_wall(panel: Panel, line: Side | Support) -> bool:
    """Return whether a line is stiff enough to be merged with a line beside it."""
    ec = panel.concrete.ec
    least = panel.rules.softest_wall * panel.ordinary_wall.axial_stiffness(ec)
    if line.wall:
        return line.wall.axial_stiffness(ec) >= least
    if isinstance(line, Support) and line.kind == "spring":
        return line.stiffness >= least
    return True


def _segments(panel: Panel, lines: list[Side | Support]) -> list[_Segment]:
    segments = []
    for owner, line in enumerate(lines):
        assert line.segments is not None
        is_edge = isinstance(line, Side)
        new = isinstance(line, Support) and line.new
        may_merge = _is_stiff_as_a_wall(panel, line)
        for ends in line.segments[np.linalg.norm(line.segments[:, 1] - line.segments[:, 0], axis=1) > SNAP]:
            rank = ON_EDGE if is_edge else 0
            if line.kind == "fixed":
                rank = FIXED
            if any(_lies_along(ends, joint.line) for joint in panel.joints):
                rank = DOWELLED
            segments.append(_Segment(owner, ends, new, is_edge, rank, may_merge))
    return segments


class _Group:
    """One segment and the parallel ones near it, in axes along and across that segment. The first is itself."""

    def __init__(self, members: list[_Segment], widest: float) -> None:
        self.widest = widest
        self.members = members
        self._origin = members[0].ends[0]
        self._tangent = members[0].direction
        self._normal = np.array([-self._tangent[1], self._tangent[0]])
        ends = np.array([member.ends for member in members]) - self._origin
        self._along = ends @ self._tangent
        across = ends @ self._normal
        self._slope = np.diff(across)[:, 0] / np.diff(self._along)[:, 0]
        self._offset = across[:, 0] - self._slope * self._along[:, 0]

    def _across(self, along: Array) -> Array:
        """Return the offset of each member at some positions along the segment."""
        return self._offset[:, None] + self._slope[:, None] * along

    def points(self, along: Array, across: Array) -> Array:
        """Return positions in these axes as points of the plan."""
        return self._origin + np.outer(along, self._tangent) + np.outer(across, self._normal)

    def stretches(self) -> list[Array]:
        """Return the stretches of the segment within which the members beside it do not change."""
        length = self._along[0, 1]
        stops = self._along.ravel().tolist()
        for offset, slope in zip(self._offset, self._slope, strict=True):
            if abs(slope) > 1e-9:
                stops += [(limit - offset) / slope for limit in (-self.widest, self.widest)]
        kept = [0.0]
        for stop in sorted(stops):
            if kept[-1] + 2 * SNAP < stop < length - 2 * SNAP:
                kept.append(stop)
        return [np.array(pair) for pair in pairwise([*kept, length])]

    def wall(self, stretch: Array, slab: shapely.Geometry) -> tuple[Array, shapely.Geometry] | None:
        """Return the wall's offsets at both ends of a stretch, and its plan. There is none if the line stands alone."""
        middle = stretch.mean()
        present = np.flatnonzero((self._along.min(axis=1) < middle) & (middle < self._along.max(axis=1)))
        offsets = self._across(np.array([middle]))[:, 0]
        present = present[np.argsort(offsets[present])]
        cluster = np.append(0, np.cumsum(np.diff(offsets[present]) > self.widest + SNAP / 2))
        present = present[cluster == cluster[present == 0]]
        if not SNAP < np.ptp(offsets[present]) <= self.widest + SNAP / 2:
            return None
        at_ends = self._across(stretch)
        faces = [self.points(stretch, at_ends[member]) for member in present[[0, -1]]]
        plan = shapely.multipoints(np.concatenate(faces)).convex_hull
        # Two lines with no slab between them, such as the sides of a slot, each hold their own.
        if plan.intersection(slab).area < plan.area / 2:
            return None
        highest = max(self.members[member].rank for member in present)
        if not highest:
            return at_ends[present[[0, -1]]].mean(axis=0), plan
        leaders = [member for member in present if self.members[member].rank == highest]
        leader = min(leaders, key=lambda member: abs(offsets[member]))
        if all(self.members[member].is_edge or member in leaders for member in present) and (
            sum(self.members[member].is_edge for member in present) > 1 or len(leaders) == len(present)
        ):
            return None  # The two edges of a narrow slab, or two fixed lines, are not the faces of one wall.
        return at_ends[leader], plan


def _pieces(group: _Group, slab: shapely.Geometry, walls: list[shapely.Geometry]) -> list[_Piece]:
    """Return a segment's pieces, and add the plan of each wall that it belongs to."""
    stretches = group.stretches()
    merged = [group.wall(stretch, slab) for stretch in stretches]
    walls += [wall[1] for wall in merged if wall]
    pieces = []
    for i, stretch in enumerate(stretches):
        offsets = np.zeros(2)
        earlier = merged[i - 1] if i else None
        later = merged[i + 1] if i + 1 < len(merged) else None
        if wall := merged[i]:
            offsets = wall[0]
        elif stretch[1] - stretch[0] <= group.widest:
            # At a corner or a junction, one face of a wall runs on a little past the other.
            offsets += earlier[0][1] if earlier else later[0][0] if later else 0
        drawn = group.points(stretch, np.zeros(2))
        pieces.append(_Piece(group.members[0], drawn, group.points(stretch, offsets)))
    return pieces


def _followed(drawn: Array, placed: Array, moved: list[_Piece]) -> Array:
    """Return a line whose ends still meet the walls that they met as drawn."""
    ends = placed.copy()
    direction = _direction(placed)
    lines = shapely.linestrings([piece.drawn for piece in moved])
    for end in (0, 1):
        for i in np.flatnonzero(shapely.dwithin(lines, shapely.Point(drawn[end]), SNAP)):
            wall = moved[i].placed
            slant = cross(direction, _direction(wall))
            if abs(slant) > 2 * PARALLEL:
                ends[end] = placed[end] + direction * cross(wall[0] - placed[end], _direction(wall)) / slant
                break
    return ends if (ends[1] - ends[0]) @ direction > 0 else placed[[0, 0]]


def _joined(pieces: list[Array]) -> Array:
    """Return some lines as few segments, without those that have no length left."""
    kept = [ends for ends in pieces if np.linalg.norm(ends[1] - ends[0]) > SNAP]
    if not kept:
        return np.empty((0, 2, 2))
    chains = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(np.round(kept, 6))).simplify(1e-4))
    return np.array([pair for chain in chains for pair in pairwise(shapely.get_coordinates(chain))])


def _with_segments(
    line: Side | Support, pieces: list[_Piece], moved: list[_Piece], walls: shapely.Geometry, widest: float
) -> Side | Support:
    placed = []
    for piece in pieces:
        drawn = shapely.LineString(piece.segment.ends)
        closes_wall = drawn.length <= widest + SNAP and walls.covers(drawn) and not piece.is_moved
        if closes_wall and not piece.segment.rank and len(pieces) > 1:
            continue  # It is the end of a wall's outline.
        # An edge ends where the outline does.
        placed.append(piece.placed if piece.segment.is_edge else _followed(piece.drawn, piece.placed, moved))
    assert line.segments is not None
    unchanged = np.shape(placed) == np.shape(line.segments) and np.allclose(placed, line.segments)
    return line if unchanged else replace(line, segments=_joined(placed))


def merge_close_lines(panel: Panel) -> Panel:
    """Return the slab with each group of close parallel lines on one line, and with the plan of each such wall.

    Lines and beams that ended on a line which has moved are lengthened or shortened to meet it.
    """
    lines = panel.lines
    if all(isinstance(line, Side) for line in lines):
        return panel
    widest = panel.rules.widest_wall
    segments = _segments(panel, lines)
    shapes = shapely.linestrings(np.reshape([segment.ends for segment in segments], (-1, 2, 2)))
    tree = shapely.STRtree(shapes)
    slab = panel.outline.difference(shapely.union_all([opening.shape for opening in panel.openings]))
    walls: list[shapely.Geometry] = []
    pieces: list[list[_Piece]] = [[] for _ in lines]
    for segment, shape in zip(segments, shapes, strict=True):
        near = [segments[i] for i in tree.query(shape, "dwithin", 2 * widest + SNAP)]
        others = [other for other in near if other is not segment and _may_merge(segment, other)]
        pieces[segment.owner] += _pieces(_Group([segment, *others], widest), slab, walls)
    moved = [piece for own in pieces for piece in own if piece.is_moved]
    if not moved:
        return panel
    plan = shapely.union_all(shapely.buffer(walls, SNAP, join_style="mitre"))
    changed = {
        id(line): _with_segments(line, own, moved, plan, widest) for line, own in zip(lines, pieces, strict=True)
    }
    beams = [replace(beam, line=_followed(beam.line, beam.line, moved)) for beam in panel.beams]
    return replace(
        panel,
        sides=tuple(changed.get(id(side), side) for side in panel.sides),  # type: ignore[misc]
        supports=tuple(changed.get(id(support), support) for support in panel.supports),  # type: ignore[misc]
        beams=tuple(
            new if np.ptp(new.line, axis=0).any() else old for old, new in zip(panel.beams, beams, strict=True)
        ),
        merged_walls=tuple(shapely.get_parts(plan)),
    )


def _may_merge(first: _Segment, second: _Segment) -> bool:
    parallel = abs(cross(first.direction, second.direction)) < PARALLEL
    return bool(parallel and first.may_merge and second.may_merge and first.new == second.new)
