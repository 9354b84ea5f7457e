"""Joins loose lines and arcs, drawn in any order and direction, into closed loops."""

import numpy as np
import shapely

from aij.check import ModelError
from fem.polynomials import Array

# The widest gap between two ends that still counts as a joint, in mm.
GAP = 5.0


def _without_twins(chains: list[Array]) -> list[Array]:
    """Drawings often hold the same line twice, and specks of no length."""
    unique = {}
    for chain in chains:
        marks = [tuple(point) for point in np.round(chain, 1).tolist()]
        if len(set(marks)) > 1:
            unique[frozenset(marks)] = chain
    return list(unique.values())


def join_loops(chains: list[Array]) -> list[Array]:
    """Rings that do not repeat their first point."""
    loops, loose = [], []
    for chain in _without_twins(chains):
        if len(chain) > 3 and np.linalg.norm(chain[0] - chain[-1]) < 1e-3:
            loops.append(chain[:-1])
        else:
            loose.append(chain)
    ends = np.array([(chain[0], chain[-1]) for chain in loose]).reshape(-1, 2)
    marks = shapely.points(ends)
    a, b = shapely.STRtree(marks).query(marks, predicate="dwithin", distance=GAP)
    # A short piece's own two ends are near each other without being a joint.
    whole = np.array([np.linalg.norm(np.diff(chain, axis=0), axis=1).sum() > 4 * GAP for chain in loose], bool)
    kept = (a < b) & ((a // 2 != b // 2) | whole[a // 2])
    a, b = a[kept], b[kept]
    gaps = np.linalg.norm(ends[a] - ends[b], axis=1)
    meeting = np.bincount(np.append(a[gaps < 0.05], b[gaps < 0.05]), minlength=len(ends))
    if (meeting > 1).any():
        raise ModelError(
            "three or more lines meet at ({:.0f}, {:.0f}) mm, so the loop is ambiguous; "
            "draw each loop on its own".format(*ends[meeting.argmax()])
        )
    partner = np.full(len(ends), -1)
    for i in np.argsort(gaps):
        if partner[a[i]] < 0 and partner[b[i]] < 0:
            partner[a[i]], partner[b[i]] = b[i], a[i]
    if (partner < 0).any():
        open_ends = ends[partner < 0]
        gap = np.linalg.norm(open_ends[1:] - open_ends[0], axis=1).min()
        raise ModelError(
            f"a loop is open at ({open_ends[0, 0]:.0f}, {open_ends[0, 1]:.0f}) mm, {gap:,.0f} mm from the nearest "
            f"loose end; close gaps over {GAP:g} mm and remove stray lines"
        )
    seen = np.zeros(len(loose), bool)
    for first in range(len(loose)):
        end, pieces = 2 * first, []
        while not seen[end // 2]:
            seen[end // 2] = True
            pieces.append(loose[end // 2][:: -1 if end % 2 else 1][:-1])
            end = partner[end ^ 1]
        if pieces:
            loops.append(np.concatenate(pieces))
    if not loops or any(len(loop) < 3 for loop in loops):
        raise ModelError("its lines enclose nothing; draw each outline as a closed loop")
    return loops
