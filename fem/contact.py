"""Supports that can only push, solved as a small complementarity problem in their separations."""

import numpy as np
from numpy.typing import NDArray

from fem.polynomials import Array

# Eigenvalues of the contact stiffness are raised to this fraction of the largest, so that a free mode can be solved.
SOFTEST = 1e-9


def separations(stiffness: Array, closed: Array, may_open: NDArray[np.bool_]) -> Array:
    """Return the separations s ≥ 0 at which no contact is in tension, and no open contact carries a force.

    The contact forces are `closed + stiffness @ s`. This is a non-negative least-squares problem, which ends in a
    finite number of steps. If nothing stops the contacts from opening, the separations are very large.

    Args:
        stiffness: The change in each contact force for a unit separation of each contact.
        closed: The contact forces when every contact is closed, positive in compression.
        may_open: Whether each contact is free to open.
    """
    gaps = np.zeros(len(closed))
    if (closed[may_open] < 0).any():
        from scipy.optimize import nnls

        eigenvalues, eigenvectors = _spectrum(stiffness[np.ix_(may_open, may_open)], np.abs(closed).max())
        root = np.sqrt(eigenvalues)
        gaps[may_open] = nnls(
            root[:, None] * eigenvectors.T, -eigenvectors.T @ closed[may_open] / root, maxiter=50 * len(eigenvalues)
        )[0]
    return gaps


def while_open(stiffness: Array, closed: Array, is_open: NDArray[np.bool_]) -> Array:
    """Return the further separations under each column of `closed`, if the same contacts stay open."""
    gaps = np.zeros_like(closed)
    if is_open.any() and closed.size:
        eigenvalues, eigenvectors = _spectrum(stiffness[np.ix_(is_open, is_open)], np.abs(closed).max())
        gaps[is_open] = -eigenvectors @ (eigenvectors.T @ closed[is_open] / eigenvalues[:, None])
    return gaps


def _spectrum(stiffness: Array, force: float) -> tuple[Array, Array]:
    """Return the eigenvalues of the symmetrised stiffness, which are kept positive, and its eigenvectors."""
    eigenvalues, eigenvectors = np.linalg.eigh((stiffness + stiffness.T) / 2)
    return np.maximum(eigenvalues, SOFTEST * max(eigenvalues.max(), force, 1.0)), eigenvectors
