"""Merges parallel support lines that lie close together into one wall.

A drawing shows a wall by its two faces, and a model often repeats an edge as a support. Two such lines would clamp
the slab between them, however close they are and even on springs, whereas one wall lets the slab turn.
"""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

import numpy as np
import shapely

from fem.polynomials import Array, Index
from meshing.plan import SNAP, cross
from slab.panel import Beam, Panel, Side, Support

# Lines are parallel if the sine of the angle between them is less than this, which is 5°.
PARALLEL = 0.0872
# The wall lies on the line of the highest rank. Among lines with no rank, it lies midway.
ON_EDGE, FIXED, DOWELLED = 1, 2, 3

Line = TypeVar("Line", Side, Support)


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
        if not any(self.members[member].rank for member in present):
            return at_ends[present[[0, -1]]].mean(axis=0), plan
        leaders = self._leaders(present)
        if not leaders:
            return None
        return at_ends[min(leaders, key=lambda member: abs(offsets[member]))], plan

    def _leaders(self, present: Index) -> list[int]:
        """Return those of some members that have the highest rank, or none if they are not the faces of one wall."""
        members = {int(i): self.members[i] for i in present}
        highest = max(member.rank for member in members.values())
        leaders = [i for i, member in members.items() if member.rank == highest]
        edges = [i for i, member in members.items() if member.is_edge]
        two_fixed_lines = len(leaders) == len(members)
        narrow_slab = len(edges) > 1 and {*edges, *leaders} == members.keys()
        return [] if two_fixed_lines or narrow_slab else leaders


def _pieces(group: _Group, slab: shapely.Geometry, walls: list[shapely.Geometry]) -> list[_Piece]:
    """Return a segment's pieces, and add the plan of each wall that it belongs to."""
    stretches = group.stretches()
    merged = [group.wall(stretch, slab) for stretch in stretches]
    walls += [wall[1] for wall in merged if wall]
    pieces = []
    around = [None, *merged, None]
    for stretch, earlier, wall, later in zip(stretches, around, merged, around[2:], strict=False):
        offsets = np.zeros(2)
        if wall:
            offsets = wall[0]
        elif stretch[1] - stretch[0] <= group.widest:
            # At a corner or a junction, one face of a wall runs on a little past the other.
            if earlier:
                offsets += earlier[0][1]
            elif later:
                offsets += later[0][0]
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


def _closes_a_wall(piece: _Piece, walls: shapely.Geometry, widest: float) -> bool:
    """Return whether a piece is the short line across the end of a wall that is drawn by its outline."""
    drawn = shapely.LineString(piece.segment.ends)
    return bool(drawn.length <= widest + SNAP and walls.covers(drawn) and not (piece.is_moved or piece.segment.rank))


def _with_segments(
    line: Line, pieces: list[_Piece], moved: list[_Piece], walls: shapely.Geometry, widest: float
) -> Line:
    if len(pieces) > 1:
        pieces = [piece for piece in pieces if not _closes_a_wall(piece, walls, widest)]
    # An edge ends where the outline does.
    placed = [
        piece.placed if piece.segment.is_edge else _followed(piece.drawn, piece.placed, moved) for piece in pieces
    ]
    assert line.segments is not None
    unchanged = np.shape(placed) == np.shape(line.segments) and np.allclose(placed, line.segments)
    return line if unchanged else replace(line, segments=_joined(placed))


def _with_ends_followed(beam: Beam, moved: list[_Piece]) -> Beam:
    line = _followed(beam.line, beam.line, moved)
    return replace(beam, line=line) if np.ptp(line, axis=0).any() else beam


def _all_pieces(panel: Panel, lines: list[Side | Support]) -> tuple[dict[int, list[_Piece]], list[shapely.Geometry]]:
    """Return the pieces of each line by its `id`, and the plan of each stretch of merged wall."""
    widest = panel.rules.widest_wall
    segments = _segments(panel, lines)
    shapes = shapely.linestrings(np.reshape([segment.ends for segment in segments], (-1, 2, 2)))
    tree = shapely.STRtree(shapes)
    slab = panel.outline.difference(shapely.union_all([opening.shape for opening in panel.openings]))
    walls: list[shapely.Geometry] = []
    pieces: dict[int, list[_Piece]] = {id(line): [] for line in lines}
    for segment, shape in zip(segments, shapes, strict=True):
        near = [segments[i] for i in tree.query(shape, "dwithin", 2 * widest + SNAP)]
        others = [other for other in near if other is not segment and _may_merge(segment, other)]
        pieces[id(lines[segment.owner])] += _pieces(_Group([segment, *others], widest), slab, walls)
    return pieces, walls


def merge_close_lines(panel: Panel) -> Panel:
    """Return the slab with each group of close parallel lines on one line, and with the plan of each such wall.

    Lines and beams that ended on a line which has moved are lengthened or shortened to meet it.
    """
    if all(support.segments is None for support in panel.supports):
        return panel
    pieces, walls = _all_pieces(panel, panel.lines)
    moved = [piece for of_line in pieces.values() for piece in of_line if piece.is_moved]
    if not moved:
        return panel
    plan = shapely.union_all(shapely.buffer(walls, SNAP, join_style="mitre"))

    def merged(line: Line) -> Line:
        if id(line) not in pieces:
            return line
        return _with_segments(line, pieces[id(line)], moved, plan, panel.rules.widest_wall)

    return replace(
        panel,
        sides=tuple(merged(side) for side in panel.sides),
        supports=tuple(merged(support) for support in panel.supports),
        beams=tuple(_with_ends_followed(beam, moved) for beam in panel.beams),
        merged_walls=tuple(shapely.get_parts(plan)),
    )


def _may_merge(first: _Segment, second: _Segment) -> bool:
    parallel = abs(cross(first.direction, second.direction)) < PARALLEL
    return bool(parallel and first.may_merge and second.may_merge and first.new == second.new)
