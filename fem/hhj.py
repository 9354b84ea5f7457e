"""The hybridised Hellan–Herrmann–Johnson plate element, and its extension to thick plates (TDNNS).

The unknowns are a continuous deflection w of degree k + 1, a normal slope θ of degree k on each edge and, in a
thick plate, a Nédélec shear strain γ of degree k. With the rotation β = ∇w − γ, the curvature κ is the symmetric
tensor of degree k for which, on each triangle T and for every such tensor τ,

    ∫_T κ:τ = ∫_T ∇β:τ + ∫_∂T τ_nn (θ − β·n)

`ElementHHJ` and the forms below state this plainly. `fem.kernel` computes the same matrices in batches.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from skfem import BilinearForm, DiscreteField, Element
from skfem.assembly.form.form import FormExtraParams
from skfem.helpers import ddot, dot, trace
from skfem.mapping import Mapping
from skfem.refdom import RefTri

from fem import polynomials as poly
from fem.polynomials import Array, Index


@dataclass(frozen=True)
class Shapes:
    """The shape functions on the reference triangle, as monomial coefficients. The last axis is the local unknown."""

    deflection: Array
    rotation: Array  # (2, terms, unknowns)
    shear: Array
    w: Index  # the local unknowns of w, in the order of `poly.lattice`
    theta: Index  # (3 sides, k + 1): Legendre coefficients of the slope along the facet's own normal


@cache
def shapes(k: int, thick: bool) -> Shapes:
    """Return the element's shape functions of degree k, for a thin or a thick plate."""
    per_side = k + (k + 1) * (2 if thick else 1)
    first = 3 + per_side * np.arange(3)[:, None]
    inside = 3 + 3 * per_side + np.arange(k * (k - 1) // 2)
    w = np.concatenate([np.arange(3), (first + np.arange(k)).ravel(), inside])
    count = 3 + 3 * per_side + len(inside) + (k * k - 1 if thick else 0)
    deflection = np.zeros((len(w), count))
    deflection[:, w] = poly.lagrange(k + 1)
    shear = np.zeros((2, len(poly.orthonormal(k)), count))
    if thick:
        gamma = np.append((first + 2 * k + 1 + np.arange(k + 1)).ravel(), np.arange(count - k * k + 1, count))
        shear[:, :, gamma] = _nedelec(k)
    rotation = poly.derivatives(k + 1) @ deflection - shear
    return Shapes(deflection, rotation, shear, w, first + k + np.arange(k + 1))


def _nedelec(k: int) -> Array:
    """Return the Nédélec basis of degree k.

    The first functions are dual to the Legendre moments of the tangential component on each side. The rest have no
    tangential component on any side.
    """
    s, weights = poly.line_rule(k + 1)
    moments = []
    for side, (a, b) in enumerate(poly.SIDES):
        scalar = poly.line_legendre(k, s).T * weights @ poly.monomials(k, poly.on_side(side, s)) @ poly.orthonormal(k)
        moments.append(np.kron(poly.CORNERS[b] - poly.CORNERS[a], scalar))
    matrix = np.concatenate(moments)
    basis = np.column_stack([np.linalg.pinv(matrix), np.linalg.svd(matrix)[2][len(matrix) :].T])
    return poly.orthonormal(k) @ basis.reshape(2, -1, basis.shape[1])


class ElementHHJ(Element):
    """The element for scikit-fem. A basis function's `value` is w, its `grad` is γ, and its `hess` is κ."""

    nodal_dofs = 1
    refdom = RefTri

    def __init__(self, k: int = 2, thick: bool = False) -> None:
        self.k = k
        self.shapes = shapes(k, thick)
        side = ["u"] * k + ["theta"] * (k + 1) + ["gamma"] * (k + 1 if thick else 0)
        inside = ["u"] * (k * (k - 1) // 2) + ["gamma"] * (k * k - 1 if thick else 0)
        self.facet_dofs = len(side)
        self.interior_dofs = len(inside)
        self.maxdeg = k + 1
        self.dofnames = ["u", *side, *inside]
        self.doflocs = np.full((self.shapes.deflection.shape[1], 2), np.nan)
        self.doflocs[self.shapes.w] = poly.lattice(k + 1)[0]

    def gbasis(self, mapping: Mapping, X: Array, i: int, tind: Index | None = None) -> tuple[DiscreteField]:
        """Return shape function i at the reference points X of the triangles `tind`, as scikit-fem requires."""
        k = self.k
        rotation = self.shapes.rotation[:, :, i]
        corners = mapping.F(poly.CORNERS.T, tind)  # (2, triangles, 3)
        inverse = mapping.invDF(X, tind)[..., 0]
        determinant = mapping.detDF(X, tind)[:, 0]

        def tests(points: Array) -> Array:
            return poly.monomials(k, points) @ poly.orthonormal(k)

        # The tests are orthonormal, so each integral on the right is a coefficient of κ, times the Jacobian.
        points, weights = poly.triangle_rule(2 * k)
        slopes = np.einsum("qm,bmn,an->abq", poly.monomials(k - 1, points), poly.derivatives(k), rotation)
        gradient = np.einsum("ait,bjt,abq,q,qm->ijtm", inverse, inverse, slopes, weights, tests(points))
        curvature = (gradient + gradient.transpose(1, 0, 2, 3)) / 2
        s, weights = poly.line_rule(k + 1)
        for side, (a, b) in enumerate(poly.SIDES):
            run = corners[:, :, b] - corners[:, :, a]
            length = np.hypot(*run)
            normal = np.array([run[1], -run[0]]) / length
            outward = np.sign(np.sum(normal * (corners[:, :, a] - corners[:, :, 3 - a - b]), axis=0))
            points = poly.on_side(side, s)
            theta = poly.line_legendre(k, s) @ (self.shapes.theta[side] == i)
            beta_n = np.einsum("it,ait,qm,am->tq", normal, inverse, poly.monomials(k, points), rotation)
            jump = (outward * length / np.abs(determinant))[:, None] * (theta - beta_n)
            curvature += np.einsum("it,jt,tq,q,qm->ijtm", normal, normal, jump, weights, tests(points))

        w = poly.monomials(k + 1, X.T) @ self.shapes.deflection[:, i]
        gamma = np.einsum("ait,qm,am->itq", inverse, poly.monomials(k, X.T), self.shapes.shear[:, :, i])
        return (DiscreteField(value=np.tile(w, (len(determinant), 1)), grad=gamma, hess=curvature @ tests(X.T).T),)


@BilinearForm
def bending(u: DiscreteField, v: DiscreteField, p: FormExtraParams) -> Array:
    """Return the virtual work of the bending moments per unit area."""
    return p.rigidity * ((1 - p.nu) * ddot(u.hess, v.hess) + p.nu * trace(u.hess) * trace(v.hess))


@BilinearForm
def shearing(u: DiscreteField, v: DiscreteField, p: FormExtraParams) -> Array:
    """Return the virtual work of the transverse shear forces per unit area, in a thick plate."""
    return p.shear_stiffness * dot(u.grad, v.grad)
