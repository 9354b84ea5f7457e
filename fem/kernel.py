"""The element of `fem.hhj`, vectorised. Its curvature is a sum of 12 reference matrices, weighted by the geometry."""

from functools import cache

import numpy as np

from fem import polynomials as poly
from fem.hhj import shapes
from fem.mesh import Mesh
from fem.polynomials import Array


@cache
def _reference(k: int, thick: bool) -> Array:
    """Return the reference matrices, as (12, orthonormal terms, unknowns).

    The first three are the second derivatives. Then come θ and the two components of β, for each side in turn.
    """
    element = shapes(k, thick)
    basis = poly.orthonormal(k)
    lower = np.linalg.inv(basis)[:, : k * (k + 1) // 2]
    (xx, xy), (yx, yy) = lower @ (poly.derivatives(k)[None] @ element.rotation[:, None])
    matrices = [xx, yy, (xy + yx) / 2]
    s, weights = poly.line_rule(k + 1)
    for side in range(3):
        values = poly.monomials(k, poly.on_side(side, s))
        tests = (values @ basis).T * weights
        theta = np.zeros_like(xx)
        theta[:, element.theta[side]] = tests @ poly.line_legendre(k, s)
        matrices += [theta, *(-tests @ values @ element.rotation)]
    return np.array(matrices)


def geometry(mesh: Mesh) -> Array:
    """Return the weight of each reference matrix in κxx, κyy and κxy, as (triangles, 3, 12)."""
    (a, b), (c, d) = mesh.inverse.transpose(1, 2, 0)
    weights = np.empty((len(a), 3, 12))
    second = [[a * a, c * c, 2 * a * c], [b * b, d * d, 2 * b * d], [a * b, c * d, a * d + b * c]]
    weights[:, :, :3] = np.array(second).transpose(2, 0, 1)
    normal = mesh.normals[mesh.triangle_facets]
    nx = normal[..., 0]
    ny = normal[..., 1]
    scale = mesh.outward * mesh.lengths[mesh.triangle_facets] / (2 * mesh.areas[:, None])
    outer = np.stack([nx * nx, ny * ny, nx * ny], axis=1) * scale[:, None]
    parts = np.concatenate([np.ones((len(a), 3, 1)), normal @ mesh.inverse.transpose(0, 2, 1)], axis=2)
    weights[:, :, 3:] = (outer[..., None] * parts[:, None]).reshape(-1, 3, 9)
    return weights


def _scaled(mesh: Mesh, weights: Array, rigidity: Array, nu: float) -> Array:
    """Return the weights scaled so that the sum of the squared strains is twice the strain energy."""
    root = np.linalg.cholesky(np.array([[1, nu, 0], [nu, 1, 0], [0, 0, 2 * (1 - nu)]])).T
    return root @ weights * np.sqrt(2 * mesh.areas * rigidity)[:, None, None]


def _shear_stiffness(mesh: Mesh, k: int, shear: Array) -> Array:
    """Return the element matrices of the transverse shear in a thick plate."""
    gamma = np.linalg.inv(poly.orthonormal(k)) @ shapes(k, True).shear
    metric = mesh.inverse @ mesh.inverse.transpose(0, 2, 1) * (2 * mesh.areas * shear)[:, None, None]
    return np.tensordot(metric, np.einsum("ami,bmj->abij", gamma, gamma), 2)


def stiffness(mesh: Mesh, weights: Array, k: int, rigidity: Array, nu: float, shear: Array | None) -> Array:
    """Return the element stiffness matrices, as (triangles, unknowns, unknowns)."""
    reference = _reference(k, shear is not None)
    count = reference.shape[2]
    scaled = _scaled(mesh, weights, rigidity, nu)
    matrices = np.empty((len(scaled), count, count))
    for start in range(0, len(scaled), 256):  # small enough to stay in cache
        strain = scaled[start : start + 256].reshape(-1, 12) @ reference.reshape(12, -1)
        strain = strain.reshape(-1, 3 * reference.shape[1], count)
        np.matmul(strain.transpose(0, 2, 1), strain, out=matrices[start : start + 256])
    if shear is not None:
        matrices += _shear_stiffness(mesh, k, shear)
    return matrices


def forces(mesh: Mesh, weights: Array, k: int, rigidity: Array, nu: float, shear: Array | None, local: Array) -> Array:
    """Return the element matrices times the local unknowns (triangles, unknowns, columns), through the curvature.

    Computed this way, the round-off forces are in equilibrium within each triangle. Round-off in a stored matrix would
    act as a spring to the ground.
    """
    reference = _reference(k, shear is not None)
    scaled = _scaled(mesh, weights, rigidity, nu)
    flat = reference.reshape(-1, reference.shape[2])
    (count, _, columns) = local.shape
    strain = scaled @ (flat @ local).reshape(count, 12, -1)
    bending_forces = flat.T @ (scaled.transpose(0, 2, 1) @ strain).reshape(count, -1, columns)
    if shear is None:
        return bending_forces
    return bending_forces + _shear_stiffness(mesh, k, shear) @ local


def moments(weights: Array, k: int, thick: bool, rigidity: Array, nu: float, local: Array) -> Array:
    """Return the monomial coefficients (triangles, terms, 3, columns) of mx, my and mxy, from the local unknowns."""
    reference = poly.orthonormal(k) @ _reference(k, thick)
    count, _, columns = local.shape
    parts = (reference.reshape(-1, reference.shape[2]) @ local).reshape(count, 12, -1)
    material = -np.array([[1, nu, 0], [nu, 1, 0], [0, 0, 1 - nu]]) @ weights * rigidity[:, None, None]
    return np.ascontiguousarray((material @ parts).reshape(count, 3, -1, columns).transpose(0, 2, 1, 3))
