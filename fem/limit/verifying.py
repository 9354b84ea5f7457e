"""Turns the solver's answer into a rigorous lower bound, with variables in equilibrium and within every limit."""

import numpy as np
from scipy.sparse import block_array, bsr_array, csc_array, diags_array, eye_array
from scipy.sparse.linalg import splu

from fem.limit import nielsen
from fem.limit.programme import TRACE, Answer, Programme, variable_sizes
from fem.polynomials import Array

# A field counts as in equilibrium if the sum of its residual forces is below this fraction of the load.
UNBALANCED = 1e-8
_BASIS = np.array([[[1, 0], [0, 0]], [[0, 0], [0, 1]], [[0, 1], [1, 0]]], float)


def _balanced(programme: Programme, answer: Answer) -> Array | None:
    """Return the nearest variables that balance the load to round-off, or None if there are none."""
    sizes = variable_sizes(programme)
    balance = programme.balance @ diags_array(sizes)
    normal = balance @ balance.T
    regularisation = diags_array(1e-13 * normal.diagonal() + (normal.diagonal() == 0))
    factors = splu(
        csc_array(normal + regularisation), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )
    loads = answer.factor * programme.loads
    x = answer.x
    for _ in range(8):
        residual = loads - programme.balance @ x
        if np.abs(residual).sum() <= UNBALANCED * np.abs(loads).sum():
            return x
        x = x + sizes * (balance.T @ factors.solve(residual))
    return None


def utilisation(programme: Programme, x: Array) -> float:
    """Return the least divisor that brings the variables within every limit."""
    strength = np.maximum(programme.strength, TRACE * programme.unit)
    in_plate = nielsen.utilisation((programme.moments @ x).reshape(-1, 6, 3), strength).max()
    limits = np.maximum(np.where(x > 0, programme.high, -programme.low), TRACE * variable_sizes(programme))
    return float(max(in_plate, (np.abs(x) / limits).max(), 1e-3))


def _tightness(programme: Programme, x: Array, room: float) -> csc_array:
    """Return the Hessian of the logarithmic barrier of all the limits, each widened by the fraction `room`."""
    moments = np.einsum("pk,kij->pij", (programme.moments @ x).reshape(-1, 3), _BASIS)
    strength = np.maximum(programme.strength, TRACE * programme.unit).reshape(-1, 2, 2) * (1 + room)
    spare = np.linalg.inv(strength[..., None] * np.eye(2) - np.stack([moments, -moments], axis=1))
    halves = spare[:, :, None] @ _BASIS
    blocks = np.einsum("pfkij,pflji->pkl", halves, halves)
    cones = bsr_array((blocks, np.arange(len(blocks)), np.arange(len(blocks) + 1)))
    sizes = variable_sizes(programme)
    high, low = (np.maximum(limit, TRACE * sizes) * (1 + room) for limit in (programme.high, -programme.low))
    links = diags_array((high - x) ** -2 + (low + x) ** -2 + 1e-4 / sizes**2)
    return csc_array(programme.moments.T @ cones @ programme.moments + links)


def changes_for(programme: Programme, x: Array, loads: Array, room: float, most: float) -> Array | None:
    """Return changes to x that balance each column of loads, or None if there are none.

    The changes are concentrated where x has strength to spare.

    Args:
        programme: The cone programme.
        x: Its variables, which must lie within every limit.
        loads: The loads to balance, in columns.
        room: The fraction by which each limit is widened, so that a variable on its limit can still change.
        most: The greatest sum of residual forces that counts as equilibrium.
    """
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
        residual = loads - programme.balance @ changes
        if np.abs(residual).sum() <= most:
            return changes
        changes += sizes @ factors.solve(np.vstack([np.zeros_like(changes), rows @ residual]))[: len(x)]
    return None


def verified(programme: Programme, answer: Answer) -> tuple[float, Array]:
    """Return the load factor and the variables, corrected to equilibrium and scaled to lie within every limit.

    A face or a link with no strength may keep a force of the order of TRACE. If the answer cannot be corrected, the
    factor is 0.
    """
    best = 0.0, np.zeros_like(answer.x)
    if not answer.factor > 0:
        return best
    if (x := _balanced(programme, answer)) is not None:
        used = utilisation(programme, x)
        best = answer.factor / used, x / used
    if best[0] < 0.998 * answer.factor:
        # The least-squares correction ignores the limits, so it overloads any strength that is nearly zero.
        used = utilisation(programme, answer.x)
        loads = answer.factor / used * programme.loads
        x = answer.x / used
        changes = changes_for(
            programme, x, (loads - programme.balance @ x)[:, None], 0.003, UNBALANCED * np.abs(loads).sum()
        )
        if changes is not None:
            used_after = utilisation(programme, x + changes[:, 0])
            best = max(
                best,
                (answer.factor / used / used_after, (x + changes[:, 0]) / used_after),
                key=lambda candidate: candidate[0],
            )
    return best
