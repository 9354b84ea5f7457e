"""A continuous cubic deflection in Bernstein form, with its curvatures, its hinges and the work of loads on it."""

import numpy as np
from scipy.sparse import coo_array, csr_array

from fem.mesh import Mesh
from fem.polynomials import SIDES, Array, Index, lattice


def powers(degree: int) -> Index:
    """Return the barycentric exponents of each Bernstein polynomial, in the order of `lattice`."""
    nodes = lattice(degree)[0]
    return np.rint(degree * np.column_stack([1 - nodes.sum(axis=1), nodes])).astype(np.intp)


def bernstein(degree: int, reference: Array) -> Array:
    """Return the Bernstein polynomials at reference points, as (points, terms)."""
    exponents = powers(degree)
    factorial = np.cumprod([1, *range(1, degree + 1)])
    barycentric = np.column_stack([1 - reference.sum(axis=1), reference])
    return factorial[degree] / factorial[exponents].prod(axis=1) * (barycentric[:, None] ** exponents).prod(axis=2)


def _raised(exponents: Index) -> Array:
    """Return the matrices (terms, corners, 10) that pick the cubic's coefficient with one more power of a corner."""
    return ((exponents[:, None] + np.eye(3, dtype=int))[:, :, None] == powers(3)).all(axis=3).astype(float)


# The quadratic's coefficients along each side, from its lower node.
ON_SIDE = np.array([[a, 3 + side, b] for side, (a, b) in enumerate(SIDES)])
_FIRST = _raised(powers(2))[ON_SIDE]
_SECOND = np.array([_raised(np.eye(3, dtype=np.intp) + corner) for corner in np.eye(3, dtype=np.intp)])
_OPPOSITE = [2, 0, 1]


def shape_of(corners: Array) -> tuple[Array, Array, Array, Array, Array]:
    """Return each triangle's area, side lengths and outward normals, and two maps from its ten coefficients.

    The first map gives the sagging curvature at each corner. The second gives the coefficients of the outward slope
    along each side.
    """
    run = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
    twice_area = run[:, 0, 0] * run[:, 1, 1] - run[:, 0, 1] * run[:, 1, 0]
    gradients = run[..., ::-1] * [-1, 1] / twice_area[:, None, None]
    x, y = gradients[..., 0], gradients[..., 1]
    outer = np.stack([x[:, :, None] * x[:, None], y[:, :, None] * y[:, None], 2 * x[:, :, None] * y[:, None]], axis=1)
    curvature = -6 * np.tensordot(outer, _SECOND, ([2, 3], [1, 2])).transpose(0, 2, 1, 3)
    normals = -(gradients / np.linalg.norm(gradients, axis=2, keepdims=True))[:, _OPPOSITE]
    slopes = 3 * np.einsum("tsa,sian->tsin", normals @ gradients.transpose(0, 2, 1), _FIRST)
    return np.abs(twice_area) / 2, np.linalg.norm(run, axis=2)[:, _OPPOSITE], normals, curvature, slopes


def scatter(rows: Index, columns: Index, values: Array, shape: tuple[int, int]) -> csr_array:
    """Return a sparse matrix from arrays that broadcast together. Entries numbered -1 are left out."""
    rows, columns, values = np.broadcast_arrays(rows, columns, values)
    kept = (rows >= 0) & (columns >= 0) & (values != 0)
    return coo_array((values[kept], (rows[kept], columns[kept])), shape=shape).tocsr()


class Space:
    """The space of cubic deflections, with one unknown at each node, two on each facet and one in each triangle."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        count = len(mesh.triangles)
        along = len(mesh.nodes) + np.arange(2 * len(mesh.facets)).reshape(-1, 2)
        self.size = len(mesh.nodes) + along.size + count
        self.on_facet = np.column_stack([mesh.facets[:, 0], along, mesh.facets[:, 1]])
        inside = self.size - count + np.arange(count)
        self.local = np.column_stack([mesh.triangles, along[mesh.triangle_facets].reshape(-1, 6), inside])
        _, self.lengths, self.normals, self.curvature, self.slopes = shape_of(mesh.corners)
        # A plane's coefficients are its values at these places.
        self.places = np.zeros((self.size, 2))
        self.places[self.local] = mesh.to_plane(lattice(3)[0])
        self.beside = np.zeros(len(mesh.facets), np.intp)  # a triangle on each facet
        self.beside[mesh.triangle_facets] = np.arange(count)[:, None]

    def area_load(self, pressure: Array) -> Array:
        """Return the load vector for a uniform pressure on each triangle, in N/mm²."""
        return np.bincount(self.local.ravel(), np.repeat(pressure * self.mesh.areas / 10, 10), self.size).astype(float)

    def line_load(self, facets: Index, intensity: float) -> Array:
        """Return the load vector for a uniform line load on some facets, in N/mm."""
        forces = np.repeat(intensity * self.mesh.lengths[facets] / 4, 4)
        return np.bincount(self.on_facet[facets].ravel(), forces, self.size).astype(float)
