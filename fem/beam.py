"""Beams along mesh edges, hybridised like the plate: they share its w and θ, and add a rotation at each node."""

from dataclasses import dataclass

import numpy as np

from fem import polynomials as poly
from fem.mesh import Mesh
from fem.polynomials import Array, Index
from fem.solver import Block


@dataclass(frozen=True)
class BeamElements:
    """The elements of one beam.

    Each element's unknowns are the deflections w along it, the twists θ, and then the slopes ∂w/∂x and ∂w/∂y at both
    ends.
    """

    facets: Index
    unknowns: Index
    curvature: Array  # Legendre coefficients, per unknown
    twist: Array
    lengths: Array
    ei: float
    gj: float

    def block(self) -> Block:
        """Return the elements' unknowns and their stiffness matrices."""
        # Without any torsional stiffness a node's twist would be undetermined.
        gj = max(self.gj, 1e-9 * self.ei)
        matrices = sum(k * b.transpose(0, 2, 1) @ b for k, b in ((self.ei, self.curvature), (gj, self.twist)))
        return self.unknowns, matrices * self.lengths[:, None, None]

    def forces(self, solution: Array, element: Index, s: Array) -> Array:
        """Return the sagging moment, the shear and the torque, as (points, 3, columns).

        Each point lies on an `element` at the fraction `s` of its length. Signs follow the tangent of its facet.
        """
        local = solution[self.unknowns[element]]
        degree = self.curvature.shape[1] - 1
        values, slopes = (poly.line_legendre(degree, s, order)[:, None] for order in (0, 1))
        moment = -self.ei * self.curvature[element] @ local
        torque = self.gj * self.twist[element] @ local
        return np.concatenate(
            [values @ moment, slopes @ moment / self.lengths[element, None, None], values @ torque], 1
        )


def beam_elements(mesh: Mesh, facets: Index, unknowns: Index, k: int, ei: float, gj: float) -> BeamElements:
    """Return a beam element on each facet of a plate of degree k. The stiffnesses `ei` and `gj` are in N·mm²."""
    s, weights = poly.line_rule(k + 2)
    tests = poly.line_legendre(k + 1, s, 1).T * weights
    ends = poly.line_legendre(k + 1, np.array([0.0, 1.0])).T * [-1, 1]
    length = mesh.lengths[facets][:, None, None]
    curvature, twist = np.zeros((2, len(facets), k + 2, unknowns.shape[1]))
    curvature[:, :, : k + 2] = -tests @ poly.line_legendre(k + 1, s, 1) @ poly.line_nodal(k + 1) / length**2
    twist[:, :, k + 2 : -4] = -tests @ poly.line_legendre(k, s) / length
    for strain, direction in ((curvature, mesh.tangents), (twist, mesh.normals)):
        strain[:, :, -4:] = (ends[None, :, :, None] * direction[facets, None, None]).reshape(-1, k + 2, 4) / length
    return BeamElements(facets, unknowns, curvature, twist, mesh.lengths[facets], ei, gj)
