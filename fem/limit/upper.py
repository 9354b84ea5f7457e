"""The upper bound: a cubic mechanism with a hinge on every facet.

Dissipation is convex in the curvature, so its sum over Bernstein coefficients is never too small. It is concave in the
strength, so each coefficient may take the mean strength under its own polynomial.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, diags_array, eye_array, hstack
from scipy.sparse.linalg import lsqr

from fem.limit import nielsen
from fem.limit.programme import Programme, solve
from fem.limit.structure import Forces, Structure, gathered
from fem.polynomials import SIDES, Array


@dataclass(frozen=True)
class Mechanism:
    """A verified collapse mechanism, scaled so that the load does unit work.

    Its load `factor` then equals its total dissipation, which is split between the triangles, the coefficients of the
    hinges and the kinematic links.
    """

    factor: float
    movement: Array
    in_triangles: Array
    in_hinges: Array
    in_links: Array


def corner_strength(structure: Structure) -> Array:
    """Return the mean strength of each triangle, weighted by the linear shape function of each corner."""
    return (structure.strong + structure.strong.sum(axis=1, keepdims=True)) / 4


def hinge_forces(structure: Structure) -> Forces:
    """Return the limits on the moment at each coefficient of each hinge. A hinge forms on its weaker side."""
    along = np.array([[3, 1], [2, 2], [1, 3]]) / 4
    ends = structure.strong[:, np.array(SIDES)]
    sides = np.einsum("ie,tsefd,tsd->tsif", along, ends, structure.space.normals**2)
    rows = structure.hinge_rows
    strength = np.repeat(structure.hinge_limits, 6).reshape(-1, 2)
    np.minimum.at(strength, rows[rows >= 0], sides[rows >= 0])
    facets = np.repeat(structure.hinge_facets, 3)
    weighted = csr_array(diags_array(structure.space.mesh.lengths[facets] / 3) @ structure.rotations)
    return Forces(weighted, -strength[:, 1], strength[:, 0], structure.space.beside[facets])


def _admissible(structure: Structure, links: Forces, free: Array) -> Array | None:
    """Return the nearest movement that penetrates no support and no beam, or None if none is found."""
    rows = csr_array(links.rows @ structure.motions)
    closed = np.zeros(rows.shape[0], bool)
    for _ in range(20):
        moved = rows @ free
        penetrating = ~np.isfinite(np.where(moved > 0, links.high, links.low))
        penetrating &= np.abs(moved) > 1e-13 * np.abs(free).max() * abs(rows).sum(axis=1)
        if not penetrating.any():
            return structure.motions @ free
        closed |= penetrating
        free = free - lsqr(rows[closed], moved[closed], atol=1e-14, btol=1e-14)[0]
    return None


def work_equation(structure: Structure, movement: Array) -> Mechanism:
    """Return the mechanism of any admissible movement. Its load factor is infinite if the load does no work."""
    work = float(structure.loads @ movement)
    movement = movement / (abs(work) or 1)
    curvature = (structure.curvatures @ movement).reshape(-1, 3, 3)
    inside = nielsen.dissipation(curvature, corner_strength(structure)).sum(axis=1) * structure.space.mesh.areas / 3
    hinges, links = (
        forces.dissipation(forces.rows @ movement)
        for forces in (hinge_forces(structure), gathered(structure.kinematic, structure.size))
    )
    factor = float(inside.sum() + hinges.sum() + links.sum()) if work > 0 else np.inf
    return Mechanism(factor, movement, inside, hinges, links)


def upper_bound(structure: Structure) -> tuple[Mechanism, Array]:
    """Return the best mechanism on this mesh, and the moments of the programme of which it is the dual solution."""
    hinges = hinge_forces(structure)
    links = gathered(structure.kinematic, structure.size)
    inside = diags_array(np.repeat(structure.space.mesh.areas / 3, 9)) @ structure.curvatures
    balance = csr_array(structure.motions.T @ hstack([inside.T, hinges.rows.T, links.rows.T]))
    unlimited = np.full(inside.shape[0], np.inf)
    programme = Programme(
        balance,
        structure.motions.T @ structure.loads,
        eye_array(len(unlimited), balance.shape[1], format="csr"),
        corner_strength(structure),
        np.concatenate([-unlimited, hinges.low, links.low]),
        np.concatenate([unlimited, hinges.high, links.high]),
        float(structure.strong.max()) or 1.0,
    )
    answer = solve(programme, 1e-5)
    movement = _admissible(structure, links, answer.movement * np.sign(programme.loads @ answer.movement))
    if movement is None:
        movement = np.zeros(structure.size)
    return work_equation(structure, movement), answer.x
