"""Polynomials on the reference triangle and on the unit interval."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from skfem.quadrature import get_quadrature_tri

Array = NDArray[np.float64]
Index = NDArray[np.intp]

CORNERS = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])
SIDES = ((0, 1), (1, 2), (0, 2))  # in scikit-fem's order, each from its lower node number


@cache
def _powers(degree: int) -> list[tuple[int, int]]:
    """Return the exponents of x and y in each monomial, with the lower degrees first."""
    return [(n - j, j) for n in range(degree + 1) for j in range(n + 1)]


def monomials(degree: int, points: Array) -> Array:
    """Return the monomials about the centroid at reference points (..., 2), with the lower degrees first."""
    x = points[..., 0] - 1 / 3
    y = points[..., 1] - 1 / 3
    values = np.empty((len(_powers(degree)), *x.shape))
    values[0] = 1
    for n in range(1, degree + 1):
        start = n * (n + 1) // 2
        values[start : start + n] = values[start - n : start] * x
        values[start + n] = values[start - 1] * y
    return np.moveaxis(values, 0, -1)


@cache
def derivatives(degree: int) -> Array:
    """Return the matrices (2, lower terms, terms) that differentiate monomial coefficients along each axis."""
    lower = {power: i for i, power in enumerate(_powers(degree - 1))}
    matrices = np.zeros((2, len(lower), len(_powers(degree))))
    for column, (i, j) in enumerate(_powers(degree)):
        if i:
            matrices[0, lower[i - 1, j], column] = i
        if j:
            matrices[1, lower[i, j - 1], column] = j
    return matrices


@cache
def triangle_rule(order: int) -> tuple[Array, Array]:
    """Return the points and weights of a quadrature rule on the reference triangle."""
    points, weights = get_quadrature_tri(max(order, 2))
    return points.T, weights


@cache
def line_rule(count: int) -> tuple[Array, Array]:
    """Return the Gauss points and weights on the interval from 0 to 1."""
    points, weights = legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


@cache
def orthonormal(degree: int) -> Array:
    """Return the monomial coefficients, in columns, of a basis that is orthonormal on the reference triangle."""
    points, weights = triangle_rule(2 * degree + 2)
    values = monomials(degree, points)
    return np.linalg.inv(np.linalg.cholesky(values.T * weights @ values)).T


def on_side(side: int, s: Array) -> Array:
    """Return the points at fractions `s` along one side of the reference triangle."""
    a, b = CORNERS[list(SIDES[side])]
    return a + s[:, None] * (b - a)


@cache
def lattice(degree: int) -> tuple[Array, Index]:
    """Return evenly spaced nodes (the corners, then the sides, then the inside) and the triangles between them."""
    s = np.arange(1, degree) / degree
    inside = np.array([(i, j) for j in range(1, degree) for i in range(1, degree - j)]).reshape(-1, 2) / degree
    nodes = np.concatenate([CORNERS, *(on_side(side, s) for side in range(3)), inside])
    at = {(i, j): n for n, (i, j) in enumerate(np.rint(nodes * degree).astype(int).tolist())}
    up = [(at[i, j], at[i + 1, j], at[i, j + 1]) for i, j in at if i + j < degree]
    down = [(at[i + 1, j], at[i + 1, j + 1], at[i, j + 1]) for i, j in at if i + j < degree - 1]
    return nodes, np.array(up + down)


@cache
def lagrange(degree: int) -> Array:
    """Return the monomial coefficients, in columns, of the Lagrange basis on `lattice(degree)`."""
    return np.linalg.inv(monomials(degree, lattice(degree)[0])).astype(float)


def line_legendre(degree: int, s: Array, derivative: int = 0) -> Array:
    """Return the Legendre polynomials that are orthonormal on [0, 1], or a derivative, as (points, degree + 1)."""
    series = _legendre_series(degree, derivative)
    return legendre.legvander(2 * s - 1, len(series) - 1) @ series


@cache
def _legendre_series(degree: int, derivative: int) -> Array:
    return legendre.legder(np.diag(np.sqrt(2 * np.arange(degree + 1) + 1)), derivative, scl=2)


@cache
def line_nodal(degree: int) -> Array:
    """Return the Legendre coefficients, in columns, of the Lagrange basis on evenly spaced points of [0, 1]."""
    return np.linalg.inv(line_legendre(degree, np.linspace(0, 1, degree + 1))).astype(float)
