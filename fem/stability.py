"""Finds a piece that its supports leave free to move, before a solver returns nonsense for it."""

from dataclasses import dataclass

import numpy as np

from fem.mesh import Mesh
from fem.polynomials import Array, Index


@dataclass(frozen=True)
class Mechanism:
    point: Array  # inside the piece
    area: float
    whole: bool  # the mesh has no other piece
    held: int  # how many of its three rigid motions are held
    motion: Array  # one that is not


def find_mechanism(mesh: Mesh, nodes: Index, rows: Array) -> Mechanism | None:
    """`rows` (n, 3) holds what each restraint at `nodes` measures of the three rigid motions, in like units."""
    piece_of = np.zeros(len(mesh.nodes), int)
    piece_of[mesh.triangles] = mesh.pieces[:, None]
    count = mesh.pieces.max() + 1
    for piece in range(count):
        _, sizes, motions = np.linalg.svd(np.vstack([rows[piece_of[nodes] == piece], np.zeros((3, 3))]), False)
        held = int(np.sum(sizes > 1e-4 * sizes[0]))
        if held < 3:
            inside = np.flatnonzero(mesh.pieces == piece)
            centres = mesh.corners[inside].mean(axis=1)
            middle = np.average(centres, axis=0, weights=mesh.areas[inside])
            point = centres[np.argmin(np.linalg.norm(centres - middle, axis=1))]
            return Mechanism(point, float(mesh.areas[inside].sum()), count == 1, held, motions[2])
    return None


def centred(mesh: Mesh, points: Array) -> Array:
    """Coordinates about the middle of the mesh, of order one."""
    low = mesh.nodes.min(axis=0)
    high = mesh.nodes.max(axis=0)
    return (points - (low + high) / 2) / (high - low).max()
