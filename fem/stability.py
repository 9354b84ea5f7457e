"""Finds a piece that its supports leave free to move as a rigid body, before a solver returns nonsense for it."""

from dataclasses import dataclass

import numpy as np

from fem.mesh import Mesh
from fem.polynomials import Array, Index


@dataclass(frozen=True)
class Mechanism:
    """A connected piece of a mesh that can move as a rigid body.

    Attributes:
        point: A point inside the piece.
        area: The area of the piece, in mm².
        whole: Whether the mesh has no other piece.
        held: How many of its three rigid-body motions are restrained.
        motion: A rigid-body motion that is not restrained.
    """

    point: Array
    area: float
    whole: bool
    held: int
    motion: Array


def find_mechanism(mesh: Mesh, nodes: Index, rows: Array) -> Mechanism | None:
    """Return the first piece whose restraints leave a rigid-body motion free, or None.

    Args:
        mesh: The mesh.
        nodes: The node at which each restraint acts.
        rows: The movement of each restraint under the three rigid-body motions, as (n, 3), in comparable units.
    """
    piece_of = np.zeros(len(mesh.nodes), int)
    piece_of[mesh.triangles] = mesh.pieces[:, None]
    count = mesh.pieces.max() + 1
    for piece in range(count):
        _, singular_values, motions = np.linalg.svd(
            np.vstack([rows[piece_of[nodes] == piece], np.zeros((3, 3))]), False
        )
        held = int(np.sum(singular_values > 1e-4 * singular_values[0]))
        if held < 3:
            inside = np.flatnonzero(mesh.pieces == piece)
            centres = mesh.corners[inside].mean(axis=1)
            middle = np.average(centres, axis=0, weights=mesh.areas[inside])
            point = centres[np.argmin(np.linalg.norm(centres - middle, axis=1))]
            return Mechanism(point, float(mesh.areas[inside].sum()), count == 1, held, motions[2])
    return None


def centred(mesh: Mesh, points: Array) -> Array:
    """Return coordinates about the middle of the mesh, scaled so that they are of order one."""
    low = mesh.nodes.min(axis=0)
    high = mesh.nodes.max(axis=0)
    return (points - (low + high) / 2) / (high - low).max()
