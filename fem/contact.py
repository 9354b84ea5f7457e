"""Supports that can only push, as a small problem on their separations."""

import numpy as np
from numpy.typing import NDArray

from fem.polynomials import Array

# Beside the stiffest way to open the contacts, one this soft meets no resistance at all.
SOFTEST = 1e-9


def separations(stiffness: Array, closed: Array, may_open: NDArray[np.bool_]) -> Array:
    """The separations s ≥ 0 at which no force, `closed` + `stiffness` @ s, pulls, and none acts across a gap.

    It is a least-squares problem with bounds, which ends in finitely many steps. Where nothing would stop the contacts
    from opening, the separations are vast.
    """
    found = np.zeros(len(closed))
    if (closed[may_open] < 0).any():
        from scipy.optimize import nnls

        sizes, axes = _spectrum(stiffness[np.ix_(may_open, may_open)], np.abs(closed).max())
        root = np.sqrt(sizes)
        found[may_open] = nnls(root[:, None] * axes.T, -axes.T @ closed[may_open] / root, maxiter=50 * len(sizes))[0]
    return found


def while_open(stiffness: Array, closed: Array, is_open: NDArray[np.bool_]) -> Array:
    """The further separations under further loads (columns of `closed`), if the same contacts stay open."""
    found = np.zeros_like(closed)
    if is_open.any() and closed.size:
        sizes, axes = _spectrum(stiffness[np.ix_(is_open, is_open)], np.abs(closed).max())
        found[is_open] = -axes @ (axes.T @ closed[is_open] / sizes[:, None])
    return found


def _spectrum(stiffness: Array, force: float) -> tuple[Array, Array]:
    sizes, axes = np.linalg.eigh((stiffness + stiffness.T) / 2)
    return np.maximum(sizes, SOFTEST * max(sizes.max(), force, 1.0)), axes
