"""Pairs the parallel lines that are the two faces of a wall, and finds the line midway between them."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fem.polynomials import Array, Index
from slabjoint.drawings.arrangement import neighbours
from slabjoint.drawings.sheet import Shapes

SAME = 5.0  # mm: lines this close are one line
OVERSHOOT = 50.0  # mm: how far a line may run past a corner and mean nothing by it
PARALLEL = math.sin(math.radians(6))  # walls taper, and the chords of concentric arcs need not match
WINDOW = 4000.0  # mm: the widest that is looked for


def cross(a: Array, b: Array) -> Array:
    """Return the cross product of vectors in the plane."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def lengths_of(segments: Array) -> Array:
    """Return the length of each segment."""
    return np.linalg.norm(segments[..., 1, :] - segments[..., 0, :], axis=-1)


def directions_of(segments: Array) -> Array:
    """Return the unit vector along each segment."""
    return (segments[..., 1, :] - segments[..., 0, :]) / lengths_of(segments)[..., None]


def seen_from(bases: Array, others: Array) -> tuple[Array, Array]:
    """Return how far along each base, and how far to its left, the two ends of each other segment lie."""
    along = directions_of(bases)[..., None, :]
    offsets = others - bases[..., :1, :]
    return (offsets * along).sum(axis=-1), cross(along, offsets)


def groups(count: int, a: Index, b: Index) -> list[Index]:
    """Return the members of each group that the links from `a` to `b` join, in the order of their first members."""
    labels = connected_components(coo_array((np.ones(len(a)), (a, b)), shape=(count, count)), directed=False)[1]
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if count else []


def straightened(segments: Array, widths: Array | None = None) -> tuple[Array, Index]:
    """Join pieces of one straight line that have the same width, and return also one piece of each result."""
    a, b = neighbours(shapely.linestrings(segments), SAME)
    lengths = lengths_of(segments)
    along = directions_of(segments)
    aside = np.abs(seen_from(segments[a], segments[b])[1]).max(axis=1)
    same = (lengths[a] >= lengths[b]) & (aside <= SAME) & (np.abs(cross(along[a], along[b])) < 0.005)
    if widths is not None:
        same &= np.abs(widths[a] - widths[b]) <= SAME
    joined = []
    longest = []
    for members in groups(len(segments), a[same], b[same]):
        points = segments[members].reshape(-1, 2)
        main = members[lengths[members].argmax()]
        reach = points @ along[main]
        line = points[[reach.argmin(), reach.argmax()]]
        # The fine chords of a wide curve are each nearly in line with the next.
        straight = len(members) == 1 or np.abs(seen_from(line, points)[1]).max() <= 2 * SAME
        joined += [line] if straight else list(segments[members])
        longest += [main] if straight else list(members)
    return np.reshape(joined, (-1, 2, 2)), np.array(longest, np.intp)


def _curved(segments: Array) -> NDArray[np.bool_]:
    """Return which segments are chords of a curve: they meet another end to end, at a slight angle."""
    a, b = neighbours(shapely.points(segments.reshape(-1, 2)), 0.1)
    along = directions_of(segments)
    bend = np.abs(cross(along[a // 2], along[b // 2]))
    return np.isin(np.arange(len(segments)), a[(bend > 0.005) & (bend < 0.21)] // 2)


@dataclass(frozen=True)
class Pairs:
    """Parallel segments `a` and `b`, both ways round. They lie side by side from `start` to `stop` along `a`."""

    a: Index
    b: Index
    start: Array
    stop: Array
    apart: Array  # to the left of `a`, at the start and at the stop

    def only(self, kept: NDArray[np.bool_] | Index | list[np.intp]) -> "Pairs":
        """Return some of the pairs."""
        return Pairs(self.a[kept], self.b[kept], self.start[kept], self.stop[kept], self.apart[kept])

    def strips(self, segments: Array) -> Shapes:
        """Return the area between the two of each pair."""
        along = directions_of(segments)[self.a, None]
        near = segments[self.a, :1] + np.column_stack([self.start, self.stop])[..., None] * along
        far = near + self.apart[..., None] * along[..., ::-1] * [-1, 1]
        return shapely.polygons(np.concatenate([near, far[:, ::-1]], axis=1))


def parallels(segments: Array, widest: float) -> Pairs:
    """Return the segments that run side by side, up to `widest` apart."""
    a, b = neighbours(shapely.linestrings(segments), widest + 0.5)
    along = directions_of(segments)
    kept = np.abs(cross(along[a], along[b])) <= PARALLEL
    a, b = a[kept], b[kept]
    reach, aside = seen_from(segments[a], segments[b])
    span = np.clip(np.sort(reach, axis=1), 0, lengths_of(segments)[a, None])
    slope = np.diff(aside, axis=1) / np.diff(reach, axis=1)
    apart = aside[:, :1] + slope * (span - reach[:, :1])
    mean = np.abs(apart.mean(axis=1))
    beside = (span[:, 1] - span[:, 0] > 0.1) & (mean > SAME) & (mean <= widest + 0.5)
    return Pairs(a, b, span[:, 0], span[:, 1], apart).only(beside)


def _crosswise(segments: Array, pairs: Pairs) -> NDArray[np.bool_]:
    """Return which segments only cross longer walls: their ends, the jambs of their doors, and strokes of hatching."""
    lengths = lengths_of(segments)
    along = directions_of(segments)
    pairs = pairs.only(lengths[pairs.a] <= lengths[pairs.b])
    strips = pairs.strips(segments)
    short = np.flatnonzero(lengths <= 3 * np.abs(pairs.apart).max(initial=0) + 2 * OVERSHOOT)
    trim = np.minimum(OVERSHOOT, 0.2 * lengths[short])[:, None, None] * along[short, None] * [[1], [-1]]
    middles = shapely.linestrings(segments[short] + trim)
    line, strip = shapely.STRtree(strips).query(middles, "dwithin", OVERSHOOT)
    longer = lengths[pairs.a[strip]] > lengths[short[line]] + SAME
    line, strip = line[longer], strip[longer]
    slant = np.abs(cross(along[pairs.a[strip]], along[short[line]]))
    covered = shapely.covers(shapely.buffer(strips, 4 * SAME, join_style="mitre")[strip], middles[line])
    crossing = set(line[covered & (slant > 0.3)])
    # Hatching runs on through a junction, where it is askew to every wall and no one strip covers it.
    long = lengths[pairs.a[strip]] > 4 * np.abs(pairs.apart).max(initial=0)
    line, strip, slant = line[long], strip[long], slant[long]
    for k in set(line) - crossing - set(line[(slant < 0.3) | (slant > 0.95)]):
        near = strip[line == k]
        around = shapely.buffer(strips[near], np.abs(pairs.apart[near]).max(axis=1), join_style="mitre")
        if len(near) > 1 and shapely.union_all(around).covers(middles[k]):
            crossing.add(k)
    return np.isin(np.arange(len(segments)), short[list(crossing)])


@dataclass
class Pairing:
    """`centres` have `widths`. `spare` are the stretches of faces that have no partner, and `single` the other lines.

    `crowded` are places where more lines lie side by side than one wall can explain, and `sashes` are short lines
    within a wall.
    """

    centres: list[Array] = field(default_factory=list)
    widths: list[float] = field(default_factory=list)
    spare: list[Array] = field(default_factory=list)
    single: list[Array] = field(default_factory=list)
    crowded: list[Array] = field(default_factory=list)
    sashes: list[Array] = field(default_factory=list)


def _own_wall(offsets: Array, widest: float) -> tuple[Index, bool]:
    """Return which lines side by side belong to the wall of the first, which is at 0, and whether that is in doubt."""
    order = np.argsort(offsets)
    rows = np.split(order, np.flatnonzero(np.diff(offsets[order]) > widest + 0.5) + 1)
    row = next(row for row in rows if 0 in row)
    if np.ptp(offsets[row]) <= widest + 0.5:
        return row, False
    if len(row) % 2:
        return row, True
    return next(two for two in row.reshape(-1, 2) if 0 in two), True


def _stretches(i: int, length: float, pairs: Pairs, widest: float) -> list[tuple[float, float, Array | None, bool]]:
    """Return, along one face, the offsets of its wall's outermost lines at each end of each stretch, and any doubt.

    The offsets are None where it has no partner. A stretch is left out if another line of its wall gives it.
    """
    stretches: list[tuple[float, float, Array | None, bool]] = []
    for start, stop in pairwise(np.unique([0, length, *pairs.start, *pairs.stop])):
        if stop - start < 0.1:
            continue
        here = pairs.only((pairs.start < (start + stop) / 2) & ((start + stop) / 2 < pairs.stop))
        share = (np.array([start, stop]) - here.start[:, None]) / (here.stop - here.start)[:, None]
        offsets = np.vstack([[0, 0], here.apart[:, :1] + share * np.diff(here.apart, axis=1)])
        wall, crowded = _own_wall(offsets.mean(axis=1), widest)
        if np.append(i, here.b)[wall].min() < i:
            continue
        sides = offsets[wall[[0, -1]]] if len(wall) > 1 else None
        last = stretches[-1][2] if stretches and start - stretches[-1][1] <= 4 * SAME else None
        if last is not None and sides is not None and np.abs(last[:, 1] - sides[:, 0]).max() <= SAME:
            stretches[-1] = (
                stretches[-1][0],
                stop,
                np.column_stack([last[:, 0], sides[:, 1]]),
                crowded or stretches[-1][3],
            )
        else:
            stretches.append((start, stop, sides, crowded))
    return stretches


def _is_sash(i: int, lengths: Array, pairs: Pairs, widest: float) -> bool:
    """Return whether a line is short and lies between the faces of a wall no shorter than itself."""
    beside = (pairs.stop - pairs.start >= lengths[i] - SAME) & (lengths[pairs.b] >= lengths[i] - SAME)
    apart = pairs.apart.mean(axis=1)[beside]
    left = apart[apart > 0].min(initial=np.inf)
    right = apart[apart < 0].max(initial=-np.inf)
    return bool(widest < lengths[i] <= WINDOW and left - right <= widest and lengths[pairs.b].max() > lengths[i] + SAME)


def pair_faces(segments: Array, widest: float) -> Pairing:
    """Pair lines up to `widest` apart as the faces of one wall. Lines that only cross a wall are dropped."""
    segments = segments[~_crosswise(segments, parallels(segments, widest))]
    lengths = lengths_of(segments)
    along = directions_of(segments)
    curved = _curved(segments)
    # The reach is doubled so that a row of lines too wide for one wall is seen as such.
    pairs = parallels(segments, 2 * widest)
    apart = np.abs(pairs.apart.mean(axis=1))
    slender = (np.maximum(lengths[pairs.a], lengths[pairs.b]) > apart + SAME) | (curved[pairs.a] & curved[pairs.b])
    is_face = np.isin(np.arange(len(segments)), pairs.a[slender & (apart <= widest + 0.5)])
    partners = defaultdict(list)
    for k in np.flatnonzero(is_face[pairs.a] & is_face[pairs.b]):
        partners[int(pairs.a[k])].append(k)
    pairing = Pairing(single=list(segments[~is_face]))
    for i, of_face in partners.items():
        if len(of_face) > 1 and _is_sash(i, lengths, pairs.only(of_face), widest):
            pairing.sashes.append(segments[i])
        for start, stop, sides, crowded in _stretches(i, lengths[i], pairs.only(of_face), widest):
            ends = segments[i, 0] + np.outer([start, stop], along[i])
            if sides is None:
                pairing.spare.append(ends)
                continue
            pairing.centres.append(ends + np.outer(sides.mean(axis=0), along[i, ::-1] * [-1, 1]))
            pairing.widths.append(float((sides[1] - sides[0]).mean()))
            pairing.crowded += [pairing.centres[-1]] * crowded
    return pairing
