"""Lower bounds for loads near one that has been solved, without another cone programme.

The safe field is changed to balance each difference in load, as far as possible where it has strength to spare.
"""

import numpy as np
from scipy.sparse import block_array, bsr_array, csc_array, diags_array, eye_array
from scipy.sparse.linalg import splu

from fem.limit.lower import UNBALANCED, Safe, programme_of, utilisation
from fem.limit.programme import TRACE, Programme, variable_sizes
from fem.limit.structure import Structure
from fem.polynomials import Array

# Even at a yield line, a change is given such a part of the strength as room. The least keeps it off the mechanism,
# and the most serves a load that relieves the mechanism.
ROOMS = (0.003, 1.0)
_BASIS = np.array([[[1, 0], [0, 0]], [[0, 0], [0, 1]], [[0, 1], [1, 0]]], float)


def _tightness(programme: Programme, x: Array, room: float) -> csc_array:
    """The Hessian of the logarithmic barrier of every limit."""
    moments = np.einsum("pk,kij->pij", (programme.moments @ x).reshape(-1, 3), _BASIS)
    strength = np.maximum(programme.strength, TRACE * programme.unit).reshape(-1, 2, 2) * (1 + room)
    spare = np.linalg.inv(strength[..., None] * np.eye(2) - np.stack([moments, -moments], axis=1))
    halves = spare[:, :, None] @ _BASIS
    blocks = np.einsum("pfkij,pflji->pkl", halves, halves)
    cones = bsr_array((blocks, np.arange(len(blocks)), np.arange(len(blocks) + 1)))
    sizes = variable_sizes(programme)
    high, low = (np.maximum(each, TRACE * sizes) * (1 + room) for each in (programme.high, -programme.low))
    links = diags_array((high - x) ** -2 + (low + x) ** -2 + 1e-4 / sizes**2)
    return csc_array(programme.moments.T @ cones @ programme.moments + links)


def _changes(programme: Programme, x: Array, loads: Array, room: float) -> Array | None:
    """The variables that balance each column of loads to round-off, if there are any."""
    tightness = _tightness(programme, x, room)
    sizes = diags_array(tightness.diagonal() ** -0.5)
    balance = programme.balance @ sizes
    norms = np.sqrt(balance.power(2).sum(axis=1))
    rows = diags_array(1 / np.where(norms > 0, norms, 1))
    balance = rows @ balance
    matrix = block_array([[sizes @ tightness @ sizes, balance.T], [balance, -1e-13 * eye_array(len(norms))]])
    try:
        factors = splu(csc_array(matrix), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except RuntimeError:  # singular to round-off, which proves nothing
        return None
    changes = np.zeros((len(x), loads.shape[1]))
    for _ in range(12):
        left = loads - programme.balance @ changes
        if np.abs(left).sum() <= UNBALANCED * np.abs(programme.loads).sum():
            return changes
        changes += sizes @ factors.solve(np.vstack([np.zeros_like(changes), rows @ left]))[: len(x)]
    return None


def nearby_bounds(structure: Structure, safe: Safe, differences: Array, mixes: Array) -> Array:
    """A verified factor for the structure's load plus each row of `mixes` times some columns of `differences`."""
    programme = programme_of(structure)
    factors = np.zeros(len(mixes))
    for room in ROOMS if safe.factor else ():
        changes = _changes(programme, safe.x, structure.motions.T @ differences, room)
        if changes is not None:
            used = [utilisation(programme, safe.x + safe.factor * (changes @ mix)) for mix in mixes]
            factors = np.maximum(factors, safe.factor / np.array(used))
    return factors
