"""Cuts lines where they cross, closes their small gaps, and finds the faces that they enclose."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from codes.check import ModelError
from codes.text import Text
from fem.polynomials import Array, Index
from slabjoint.drawings.sheet import Shapes

GRID = 1e-3  # mm: nodes are rounded to this, which makes crossings robust
JOG = 5.0  # mm: the most by which tidying moves a side
CORNER = math.radians(20)
MOST_MEETINGS = 1_000_000


def segments_of(chains: Sequence[Array]) -> Array:
    """Return the two ends of each straight piece that has any length."""
    pieces = np.concatenate([np.empty((0, 2, 2)), *(np.stack([chain[:-1], chain[1:]], axis=1) for chain in chains)])
    return pieces[np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1) > 10 * GRID]


def neighbours(shapes: Shapes, distance: float) -> tuple[Index, Index]:
    """Return each two shapes within a distance of each other, both ways round.

    Refuses a tangle before it fills memory.
    """
    tree = shapely.STRtree(shapes)
    pairs = [np.empty((2, 0), np.intp)]
    count = 0
    for start in range(0, len(shapes), 100):
        pairs.append(tree.query(shapes[start : start + 100], "dwithin", distance) + np.array([[start], [0]]))
        count += pairs[-1].shape[1]
        if count > 2 * MOST_MEETINGS:
            raise ModelError(
                Text(
                    "its lines meet or crowd each other more than the limit of {most_meetings:,} times; move "
                    "hatching and the like to another layer",
                    most_meetings=MOST_MEETINGS,
                )
            )
    a, b = np.concatenate(pairs, axis=1)
    return a[a != b], b[a != b]


def _noded(segments: Array) -> Array:
    """Return the segments cut wherever they cross.

    Each cluster of lines is cut on its own, which keeps the time in step with their number.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    lines = shapely.linestrings(segments)
    a, b = neighbours(lines, 10 * GRID)
    labels = connected_components(coo_array((np.ones(len(a)), (a, b)), shape=(len(lines),) * 2), directed=False)[1]
    order = np.argsort(labels, kind="stable")
    clusters = shapely.multilinestrings(lines[order], indices=labels[order])
    cut = shapely.get_parts(shapely.union_all(clusters[:, None], grid_size=GRID, axis=1))
    points, owner = shapely.get_coordinates(cut, return_index=True)
    return np.stack([points[:-1], points[1:]], axis=1)[owner[:-1] == owner[1:]]


def _tips(edges: Array, corners: bool) -> tuple[Array, Array]:
    """Return the loose ends, and with `corners` the sharp corners too, and the direction in which each points."""
    ends = edges.reshape(-1, 2) @ [1, 1j]
    outward = ends - ends.reshape(-1, 2)[:, ::-1].ravel()
    nodes, node, counts = np.unique(ends, return_inverse=True, return_counts=True)
    pointing = np.zeros(len(nodes), complex)
    np.add.at(pointing, node, outward / np.abs(outward))
    kept = (counts == 1) | (corners & (counts == 2) & (np.abs(pointing) > 0.35))
    pointing = pointing[kept] / np.abs(pointing[kept])
    return np.column_stack([nodes[kept].real, nodes[kept].imag]), np.column_stack([pointing.real, pointing.imag])


def bridges(edges: Array, reach: float, corners: bool = False) -> Array:
    """Return a link from each loose end to the nearest line within reach, or to its end if that is as near or ahead."""
    tips, outward = _tips(edges, corners)
    lines = shapely.linestrings(edges)
    tip, other = shapely.STRtree(lines).query(shapely.points(tips), "dwithin", reach)
    links = shapely.get_coordinates(shapely.shortest_line(shapely.points(tips[tip]), lines[other])).reshape(-1, 2, 2)
    lengths = np.linalg.norm(links[:, 1] - links[:, 0], axis=1)
    ahead = np.einsum("ij,ij->i", links[:, 1] - links[:, 0], outward[tip])
    itself = (edges[other] == tips[tip, None]).all(axis=2).any(axis=1)
    # A link that runs back along the end's own line would close nothing.
    useful = np.flatnonzero(~itself & (ahead > -0.9 * lengths - GRID / 10))
    useful = useful[np.argsort(lengths[useful], kind="stable")]
    nearest = useful[np.unique(tip[useful], return_index=True)[1]]
    links = links[nearest]
    for end in edges[other[nearest]].transpose(1, 0, 2):
        away = np.linalg.norm(end - links[:, 0], axis=1)
        aimed = np.einsum("ij,ij->i", end - links[:, 0], outward[tip[nearest]]) > 0.99 * away
        near = (away <= reach) & (aimed | (away <= 1.5 * lengths[nearest]))
        links[near, 1] = end[near]
    return links


@dataclass(frozen=True)
class Arrangement:
    """`faces` never overlap. `loose` are the chains that bound no face."""

    edges: Array
    faces: Shapes
    loose: Shapes


def _chains(stray: Shapes, faces: Shapes) -> Shapes:
    """Return stray edges joined end to end, but never through a face's corner, where two overshoots meet."""
    corners = set((shapely.get_coordinates(faces) @ [1, 1j]).tolist())
    chains = []
    for line in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(stray))):
        points = shapely.get_coordinates(line)
        stops = [i for i, point in enumerate((points[1:-1] @ [1, 1j]).tolist(), 1) if point in corners]
        chains += [shapely.LineString(points[a : b + 1]) for a, b in pairwise([0, *stops, len(points) - 1])]
    return np.array(chains)


def with_links(edges: Array, links: Array) -> Arrangement:
    """Return the faces of lines that are cut already, once the links are added."""
    run = links[:, 1] - links[:, 0]
    lengths = np.linalg.norm(run, axis=1, keepdims=True)
    # A link runs a hair past its line, so that round-off cannot leave it short.
    hairs = np.stack([links[:, 1], links[:, 1] + 3 * GRID * run / np.maximum(lengths, 1e-12)], axis=1)
    if len(links):
        edges = _noded(np.concatenate([edges, links, hairs]))
    faces, cuts, dangles, _ = shapely.polygonize_full(shapely.linestrings(edges))
    stray = np.concatenate([shapely.get_parts(cuts), shapely.get_parts(dangles)])
    stray = stray[shapely.length(stray) > 10 * GRID]
    return Arrangement(edges, shapely.get_parts(faces), _chains(stray, faces) if len(stray) else stray)


def arrange(segments: Array, gap: float, corners: bool = False) -> Arrangement:
    """Return the faces that the segments enclose.

    An end within `gap` of another line is joined to it. With `corners`, so is a corner.
    """
    if not len(segments):
        return Arrangement(segments, np.empty(0, object), np.empty(0, object))
    edges = _noded(segments)
    return with_links(edges, bridges(edges, gap, corners))


def turns(ring: Array) -> Array:
    """Return the angle through which a ring, which does not repeat its first point, turns left at each of its
    points.
    """
    run = (np.roll(ring, -1, axis=0) - ring) @ [1, 1j]
    return np.angle(run * np.conj(np.roll(run, 1)))


def _on_curves(points: Array) -> NDArray[np.bool_]:
    """Return which points lie on or beside a run of like chords that turn gently one way."""
    bend = turns(points)
    gentle = np.sign(bend) * (np.abs(bend) < CORNER) * (np.abs(bend) > 0.003)
    chords = np.linalg.norm(np.roll(points, -1, axis=0) - points, axis=1)
    even = np.abs(np.log(chords / np.roll(chords, 1))) < 1
    curved = even & (np.abs(gentle + np.roll(gentle, 1) + np.roll(gentle, -1)) == 3)
    return np.any([np.roll(curved, shift) for shift in range(-2, 3)], axis=0)


def tidy(ring: shapely.LinearRing, gap: float) -> Array:
    """Return a ring's points, without the jogs and spikes that stacked lines and closed gaps leave. Curves are kept."""
    points = shapely.get_coordinates(shapely.simplify(shapely.Polygon(ring), 10 * GRID))[:-1]
    kept = points @ [1, 1j]
    curved = _on_curves(points)
    while len(kept) > 3:
        before = np.roll(kept, 1) - kept
        after = np.roll(kept, -1) - kept
        area = np.abs((before.conjugate() * after).imag)
        thin = (area <= min(gap, JOG) * np.abs([before, after, after - before]).max(axis=0)) & ~curved
        # Of two neighbours, only the one that cuts less off the shape goes in each round.
        rank = np.argsort(np.argsort(np.where(thin, area, np.inf)))
        gone = thin & (rank < np.roll(rank, 1)) & (rank < np.roll(rank, -1))
        if not gone.any():
            break
        kept = kept[~gone]
        curved = curved[~gone]
    tidied = np.column_stack([kept.real, kept.imag])
    return tidied if len(tidied) > 2 and shapely.Polygon(tidied).is_valid else points
