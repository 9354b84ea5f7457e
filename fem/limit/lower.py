"""The lower bound: quadratic moments in exact equilibrium, whose Bernstein coefficients all lie within the cones.

The normal moment is continuous by construction. What such a field leaves unbalanced is a pressure on each triangle, a
linear force along each facet and a force at each node, so it vanishes if it does no work on any cubic deflection.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, diags_array, eye_array, hstack, kron

from fem.limit.programme import TRACE, Programme, solve
from fem.limit.space import ON_SIDE, powers, scatter
from fem.limit.structure import Structure, gathered
from fem.limit.verifying import verified
from fem.polynomials import Array, Index

# ∫ of each quadratic Bernstein polynomial times each linear one on a unit area, and times each other on a unit side.
BY_LINEAR = (powers(2) + 1) / 30
BY_QUADRATIC = np.array([[6, 3, 1], [3, 4, 3], [1, 3, 6]]) / 30


@dataclass(frozen=True)
class Safe:
    """A statically admissible moment field, which has been verified.

    Attributes:
        factor: The load factor that it carries, which is a lower bound.
        moments: The Bernstein coefficients of its moments, as (triangles, 6, 3).
        forces: The forces in the static links.
        movement: The solver's dual solution, which indicates where the strength limits the field.
        x: The variables of its cone programme.
    """

    factor: float
    moments: Array
    forces: Array
    movement: Array
    x: Array


def _variables(structure: Structure) -> tuple[Index, Array]:
    """Return the numbers of the three variables of each Bernstein coefficient, and the matrix from them to moments.

    The normal moments on the hinges, which neighbouring triangles share, are numbered first.
    """
    x, y = np.moveaxis(structure.space.normals, -1, 0)
    normal = np.stack([x * x, y * y, 2 * x * y], axis=-1)
    measures = np.zeros((len(x), 6, 3, 3))
    shared = 3 * len(structure.hinge_facets)
    numbers = np.zeros((len(x), 6, 3), np.intp)
    unshared = np.ones((6, 3), bool)
    for side, coefficients in enumerate(ON_SIDE):
        for i, coefficient in enumerate(coefficients):
            slot = int(unshared[coefficient].argmax())
            unshared[coefficient, slot] = False
            measures[:, coefficient, slot] = normal[:, side]
            numbers[:, coefficient, slot] = structure.hinge_rows[:, side, i]
    across = np.cross(measures[:, :3, 0], measures[:, :3, 1])
    measures[:, :3, 2] = across / np.linalg.norm(across, axis=-1, keepdims=True)
    measures[:, 3:, 1] = np.stack([y * y, x * x, -2 * x * y], axis=-1)
    measures[:, 3:, 2] = np.stack([-x * y, x * y, x * x - y * y], axis=-1)
    numbers[:, unshared] = shared + np.arange(9 * len(x)).reshape(-1, 9)
    return numbers, np.linalg.inv(measures).astype(float)


def coefficient_strength(structure: Structure) -> Array:
    """Return the Bernstein coefficients (triangles, 6, 2, 2) of the lower estimate of the strength."""
    return np.einsum("cj,tjfd->tcfd", powers(2) / 2, structure.weak)


def programme_of(structure: Structure) -> Programme:
    """Return the cone programme of the lower bound.

    Its variables are the normal moments on the hinges, then the other moments, and then the forces in the links.
    """
    mesh = structure.space.mesh
    links = gathered(structure.static, structure.size)
    numbers, matrices = _variables(structure)
    count = int(numbers.max()) + 1
    rows = np.arange(numbers.size).reshape(-1, 6, 3, 1)
    moments = scatter(rows, numbers[:, :, None], matrices, (numbers.size, count))
    work = moments.T @ kron(diags_array(mesh.areas), csr_array(np.kron(BY_LINEAR, np.eye(3)))) @ structure.curvatures
    on_hinges = kron(diags_array(mesh.lengths[structure.hinge_facets]), BY_QUADRATIC) @ structure.rotations
    work = work + eye_array(count, on_hinges.shape[0]) @ on_hinges
    limits = np.full(count, np.inf)
    limits[: on_hinges.shape[0]] = np.repeat(structure.hinge_limits, 3)
    moments.resize(numbers.size, count + len(links.low))
    return Programme(
        csr_array(structure.motions.T @ hstack([work.T, links.rows.T])),
        structure.motions.T @ structure.loads,
        moments,
        coefficient_strength(structure),
        np.append(-limits, links.low),
        np.append(limits, links.high),
        float(structure.strong.max()) or 1.0,
    )


def lower_bound(structure: Structure) -> Safe:
    """Return the verified moment field that carries the greatest load on this mesh."""
    programme = programme_of(structure)
    # Scaling the field down corrects a small excess over a real strength, but not over one that is nearly zero.
    tight = programme.strength.min() < 0.01 * programme.unit or not (programme.low.all() and programme.high.all())
    answer = solve(programme, TRACE / 1000 if tight else 1e-5)
    factor, x = verified(programme, answer)
    links = sum(len(link.unknowns) for link in structure.static)
    moments = (programme.moments @ x).reshape(-1, 6, 3)
    return Safe(factor, moments, x[len(x) - links :], structure.motions @ answer.movement, x)
