"""Joins lines and arcs end to end, in any order and direction, where each belongs to just one closed loop."""

import numpy as np
import shapely

from fem.polynomials import Array, Index
from slabjoint.drawings.arrangement import neighbours


def _without_twins(chains: list[Array]) -> list[Array]:
    """Return the chains without repeated lines and specks of no length, which drawings often hold."""
    unique = {}
    for chain in chains:
        marks = [tuple(point) for point in np.round(chain, 1).tolist()]
        if len(set(marks)) > 1:
            unique[frozenset(marks)] = chain
    return list(unique.values())


def _partners(loose: list[Array], gap: float) -> Index | None:
    """Return the end that each end joins, or None if one joins nothing or three meet."""
    ends = np.array([(chain[0], chain[-1]) for chain in loose]).reshape(-1, 2)
    a, b = neighbours(shapely.points(ends), gap)
    # A short piece's own two ends are near each other without being a joint.
    whole = np.array([np.linalg.norm(np.diff(chain, axis=0), axis=1).sum() > 4 * gap for chain in loose], bool)
    kept = (a < b) & ((a // 2 != b // 2) | whole[a // 2])
    a, b = a[kept], b[kept]
    gaps = np.linalg.norm(ends[a] - ends[b], axis=1)
    if (np.bincount(np.append(a[gaps < 0.05], b[gaps < 0.05])) > 1).any():
        return None
    partner = np.full(len(ends), -1)
    for i in np.argsort(gaps):
        if partner[a[i]] < 0 and partner[b[i]] < 0:
            partner[a[i]] = b[i]
            partner[b[i]] = a[i]
    return None if (partner < 0).any() else partner


def _unstacked(loops: list[Array], gap: float) -> list[Array]:
    """Return the loops, counting only once a loop that was traced over another."""
    rings = np.array([shapely.LinearRing(loop) for loop in loops])
    a, b = neighbours(shapely.points(shapely.bounds(rings)[:, :2]), 2 * gap)
    twins = set(b[(a < b) & (shapely.hausdorff_distance(rings[a], rings[b]) <= gap)])
    return [loop for i, loop in enumerate(loops) if i not in twins]


def _ring(pieces: list[Array], gap: float) -> Array:
    """Two pieces that miss each other meet where their lines would, if that is close by."""
    points = []
    for last, piece in zip(pieces[-1:] + pieces[:-1], pieces, strict=True):
        inward = complex(*(last[-1] - last[-2]))
        onward = complex(*(piece[1] - piece[0]))
        slant = (inward.conjugate() * onward).imag
        back = (inward.conjugate() * complex(*(last[-1] - piece[0]))).imag / slant if slant else 0
        shift = back * (piece[1] - piece[0]) if abs(back * onward) <= gap and abs(back) < 0.3 else 0
        points += [piece[0] + shift, *piece[1:-1]]
    return np.array(points)


def _followed(loose: list[Array], partner: Index, gap: float) -> list[Array]:
    """Return the rings that some open chains make, where `partner` gives the end that each end meets."""
    loops = []
    seen = np.zeros(len(loose), bool)
    for first in range(len(loose)):
        end = 2 * first
        pieces = []
        while not seen[end // 2]:
            seen[end // 2] = True
            pieces.append(loose[end // 2][:: -1 if end % 2 else 1])
            end = partner[end ^ 1]
        if pieces:
            loops.append(_ring(pieces, gap))
    return loops


def join_loops(chains: list[Array], gap: float) -> list[Array] | None:
    """Return rings that do not repeat their first point, or None if the lines are anything but simple loops."""
    loops = []
    loose = []
    for chain in _without_twins(chains):
        if len(chain) > 3 and np.linalg.norm(chain[0] - chain[-1]) < 1e-3:
            loops.append(chain[:-1])
        else:
            loose.append(chain)
    partner = _partners(loose, gap)
    if partner is None:
        return None
    loops += _followed(loose, partner, gap)
    if not loops or any(len(loop) < 3 or not shapely.Polygon(loop).is_valid for loop in loops):
        return None
    return _unstacked(loops, gap)
