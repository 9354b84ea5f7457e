"""Sparse assembly, and one factorisation that serves any number of loads."""

from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
from scipy.sparse import coo_array, csc_array, csr_array, triu
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from fem.errors import RoundOff, SingularMatrix
from fem.polynomials import Array, Index

Solve = Callable[[Array], Array]
Block = tuple[Index, Array]  # the unknowns (n, m) of some elements, and their matrices (n, m, m)


# Below this many unknowns SuperLU is as fast as CHOLMOD, and needs no further import.
SMALL = 4000


def assemble(blocks: list[Block], size: int) -> csr_array:
    """Return the sum of some blocks of element matrices, as a sparse matrix on `size` unknowns."""
    total = None
    for unknowns, matrices in blocks:
        count = unknowns.shape[1]
        numbers = unknowns.astype(np.int32)
        rows, columns = np.repeat(numbers, count, axis=1).ravel(), np.tile(numbers, count).ravel()
        part = coo_array((matrices.ravel(), (rows, columns)), shape=(size, size)).tocsr()
        total = part if total is None else total + part
    return csr_array((size, size)) if total is None else total


def assemble_upper(unknowns: Index, matrices: Array, size: int) -> csr_array:
    """Assemble only the upper triangle, and leave out unknowns numbered -1. On a large mesh this halves the time."""
    i, j = np.triu_indices(unknowns.shape[1])
    first, second = (unknowns.astype(np.int32).take(k, axis=1).ravel() for k in (i, j))
    rows, columns = np.minimum(first, second), np.maximum(first, second)
    values, kept = matrices.reshape(len(matrices), -1).take(i * unknowns.shape[1] + j, axis=1).ravel(), rows >= 0
    return coo_array((values[kept], (rows[kept], columns[kept])), shape=(size, size)).tocsr()


def factorise(matrix: csr_array) -> Solve:
    """Factorise a symmetric positive definite matrix, and return the function that solves it for any loads.

    From `SMALL` unknowns up, only the upper triangle is read. benchmarks/solvers.py supports the choice of solvers.
    """
    if matrix.shape[0] == 0:
        return lambda loads: loads
    if matrix.shape[0] < SMALL:
        return superlu(matrix)
    if find_spec("cvxopt"):  # it has no wheel for some machines
        return cholmod(matrix)
    return superlu(csr_array(triu(matrix) + triu(matrix, 1).T))


def superlu(matrix: csr_array) -> Solve:
    """Factorise a whole symmetric matrix with SuperLU, and return the function that solves it."""
    options = {"SymmetricMode": True}
    try:
        return splu(csc_array(matrix.T), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options).solve
    except RuntimeError:
        raise SingularMatrix from None


def cholmod(matrix: csr_array) -> Solve:
    """Factorise the upper triangle of a matrix with CHOLMOD, and return the function that solves it."""
    import cvxopt
    from cvxopt import cholmod as library

    # Read as columns, the rows of the upper triangle are the lower triangle in the order that cvxopt stores it.
    rows = np.repeat(np.arange(matrix.shape[0]), np.diff(matrix.indptr))
    upper = matrix.indices >= rows
    wrapped = cvxopt.spmatrix(
        cvxopt.matrix(matrix.data[upper]),
        cvxopt.matrix(matrix.indices[upper].astype(np.int64)),
        cvxopt.matrix(rows[upper].astype(np.int64)),
        matrix.shape,
    )
    del rows, upper
    factor = library.symbolic(wrapped)
    try:
        library.numeric(wrapped, factor)
    except ArithmeticError:
        raise SingularMatrix from None

    def solve(loads: Array) -> Array:
        values = cvxopt.matrix(np.asfortranarray(loads.reshape(len(loads), -1)))
        library.solve(factor, values)
        return np.asarray(values).reshape(loads.shape)

    return solve


def conjugate_gradients(product: Solve, precondition: Solve, loads: Array) -> Array:
    """Solve for each column of loads by preconditioned conjugate gradients.

    Args:
        product: Multiplies by the matrix accurately.
        precondition: Solves approximately, as a factorisation that suffers from round-off does.
        loads: The right-hand sides, in columns.
    """
    values, residual = np.zeros_like(loads), loads.copy()
    direction = preconditioned = precondition(residual)
    energy = initial_energy = np.sum(residual * preconditioned, axis=0)
    for _ in range(60):
        response = product(direction)
        step = energy / np.maximum(np.sum(direction * response, axis=0), 1e-300)
        values, residual = values + step * direction, residual - step * response
        preconditioned = precondition(residual)
        previous_energy, energy = energy, np.sum(residual * preconditioned, axis=0)
        if (energy <= 1e-14 * initial_energy).all():
            return values
        direction = preconditioned + energy / np.maximum(previous_energy, 1e-300) * direction
    raise RoundOff


def lowest_modes(solve: Solve, mass: csr_array, count: int) -> tuple[Array, Array]:
    """Return the lowest natural frequencies in Hz, in rising order, and their mode shapes.

    The slopes have no mass, so the mass matrix is singular. The shift-and-invert method allows that.
    """
    size = mass.shape[0]
    inverse = LinearOperator((size, size), matvec=solve, dtype=float)
    start = np.random.default_rng(0).random(size)
    # Asking for spare modes stops one of a symmetric slab's equal pair from being missed.
    squares, modes = eigsh(inverse, count + 2, mass, sigma=0, OPinv=inverse, v0=start, tol=1e-8)
    order = np.argsort(squares)[:count]
    return np.sqrt(squares[order]) / (2 * np.pi), modes[:, order]
