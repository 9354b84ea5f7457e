"""Nielsen's yield criterion for slabs, which is the pair of cones −S⁻ ≤ M ≤ S⁺.

Strengths are (..., sagging and hogging, x and y). Moments are (..., xx yy xy), and curvatures (..., xx yy 2xy).
"""

import numpy as np

from fem.polynomials import Array


def _eigenvalues(xx: Array, yy: Array, xy: Array) -> tuple[Array, Array]:
    """Return the larger and the smaller principal value of a symmetric tensor."""
    radius = np.hypot((xx - yy) / 2, xy)
    return (xx + yy) / 2 + radius, (xx + yy) / 2 - radius


def utilisation(moments: Array, strength: Array) -> Array:
    """Return the least divisor that brings each moment within both cones. No strength may be zero."""
    xx, yy, xy = np.moveaxis(moments[..., None, :] * np.array([[1], [-1]]), -1, 0)
    x, y = np.moveaxis(strength, -1, 0)
    return _eigenvalues(xx / x, yy / y, xy / np.sqrt(x * y))[0].max(axis=-1)


def dissipation(curvature: Array, strength: Array) -> Array:
    """Return the plastic dissipation: the most work that any moment within the cones does on each curvature."""
    xx, yy, twist = np.moveaxis(curvature, -1, 0)
    x, y = np.moveaxis(strength.sum(axis=-2), -1, 0)
    first, second = _eigenvalues(xx * x, yy * y, twist / 2 * np.sqrt(x * y))
    return (first.clip(0) + second.clip(0) - strength[..., 1, 0] * xx - strength[..., 1, 1] * yy).clip(0)
