"""Where the gap between the bounds lies, and which way the nodes should move to close it."""

import numpy as np

from fem.limit.lower import BY_LINEAR, BY_QUADRATIC, Safe
from fem.limit.space import ON_SIDE, shape_of
from fem.limit.structure import Structure, gathered
from fem.limit.upper import Mechanism, corner_strength, hinge_forces
from fem.polynomials import SIDES, Array


def shares(structure: Structure, safe: Safe, mechanism: Mechanism) -> Array:
    """Return each triangle's share of the gap between the bounds.

    It is the triangle's dissipation, less the work that the safe moments do on the mechanism. The shares of the
    triangles and of the supports add up to the gap.
    """
    space = structure.space
    movement = mechanism.movement
    curvature = (structure.curvatures @ movement).reshape(-1, 3, 3)
    gap = mechanism.in_triangles - space.mesh.areas * np.einsum("tck,cj,tjk->t", safe.moments, BY_LINEAR, curvature)

    x, y = np.moveaxis(space.normals, -1, 0)
    normal = np.einsum("tsik,tsk->tsi", safe.moments[:, ON_SIDE], np.stack([x * x, y * y, 2 * x * y], axis=-1))
    rotation = np.append(structure.rotations @ movement, 0)[structure.hinge_rows]
    work = space.lengths * np.sum(normal @ BY_QUADRATIC * rotation, axis=2)
    dissipated = np.append(mechanism.in_hinges, 0)[structure.hinge_rows].sum(axis=2)
    sharing = np.bincount(structure.hinges.ravel() + 1)[structure.hinges + 1]
    gap += ((dissipated - work) / sharing).sum(axis=1)

    static = gathered(structure.static, structure.size)
    kinematic = gathered(structure.kinematic, structure.size)
    for near, part in ((kinematic.near, mechanism.in_links), (static.near, -safe.forces * (static.rows @ movement))):
        gap += np.bincount(near + 1, part, len(gap) + 1)[1:]
    return gap


def node_gradient(structure: Structure, mechanism: Mechanism, moments: Array, pressure: Array) -> Array:
    """Return the gradient of the upper bound with respect to the coordinates of each node.

    `moments` are those that `upper_bound` returned, and `pressure` is the load on each triangle.
    """
    space = structure.space
    mesh = space.mesh
    count = 9 * len(mesh.areas)
    inside = moments[:count].reshape(-1, 3, 3)
    hinges = hinge_forces(structure)
    on_hinges = np.append(moments[count : count + len(hinges.low)], 0)[structure.hinge_rows]
    # A hinge's strength turns with it, so its moment is held at a fixed fraction of that strength.
    beside = corner_strength(structure)[:, np.array(SIDES)].mean(axis=2)
    strength = np.where(on_hinges[..., None] > 0, beside[:, :, None, 0], beside[:, :, None, 1]) + 1e-9
    used = on_hinges / np.einsum("tsid,tsd->tsi", strength, space.normals**2)
    local = mechanism.movement[space.local]

    def excess(corners: Array) -> Array:
        """Return each triangle's internal work less its external work, if its corners were at these points."""
        areas, lengths, normals, curvature, slopes = shape_of(corners)
        across = used * np.einsum("tsid,tsd->tsi", strength, normals**2) * lengths[..., None]
        forces = areas[:, None] * np.einsum("tjk,tjkn->tn", inside, curvature) + np.einsum(
            "tsi,tsin->tn", across, slopes
        )
        return np.sum((forces / 3 - (mechanism.factor * pressure * areas / 10)[:, None]) * local, axis=1)

    gradient = np.zeros_like(mesh.nodes)
    step = 1e-6 * np.sqrt(mesh.areas)
    start = excess(mesh.corners)
    for corner, axis in np.ndindex(3, 2):
        moved = mesh.corners.copy()
        moved[:, corner, axis] += step
        gradient[:, axis] += np.bincount(mesh.triangles[:, corner], (excess(moved) - start) / step, len(gradient))
    return gradient
