"""The largest deflections of a solution."""

import numpy as np

from fem import polynomials as poly
from fem.field import Field
from fem.polynomials import Array
from slab.plate.loading import envelope


def largest_deflection(w: Field, factors: Array) -> float:
    """Return the deflection of the greatest size under one combination of the load columns, with its sign."""
    terms = w.combined(factors[:, None]).coefficients[:, :, 0, 0]
    coarse = terms @ poly.monomials(w.degree, poly.lattice(w.degree)[0]).T
    sign = 1 if coarse.max() >= -coarse.min() else -1
    best = (sign * coarse).max(axis=1)
    fine = poly.lattice(40)[0]
    near = np.flatnonzero(best >= max(0.95 * best.max(), np.sort(best)[-200:][0]))[:400]
    return sign * float((sign * terms[near] @ poly.monomials(w.degree, fine).T).max())


def greatest_sag(w: Field) -> float:
    """Return the largest downward deflection over every pattern, from a scenario's columns. It is never negative."""
    best = envelope(w.everywhere(poly.lattice(w.degree)[0])[:, :, 0])[1].max(axis=1)
    near = np.argsort(best)[-40:]
    fine = poly.monomials(w.degree, poly.lattice(40)[0]) @ w.coefficients[near, :, 0]
    return max(0.0, float(envelope(fine)[1].max()))
