"""What pictures show of a collapse and of a cracked slab, as plain arrays along the model's own axes."""

from dataclasses import dataclass

import numpy as np

from fem.limit import nielsen
from fem.limit.space import bernstein
from fem.mesh import Mesh
from fem.polynomials import Array, lattice
from slab.beyond.collapse import Collapse
from slab.beyond.cracking import TILE_MIDDLES, TILES
from slab.beyond.long_term import LongTerm
from slab.panel import Panel

_POINTS, _SMALL = lattice(TILES)


@dataclass(frozen=True)
class Tiles:
    """Triangles or lines (n, corners, 2), each with one value."""

    corners: Array
    values: Array


def _tiles(panel: Panel, mesh: Mesh, values: Array) -> Tiles:
    """Return the tiles of a mesh, from the values at the middles of each triangle's small triangles."""
    return Tiles(panel.unturned(mesh.to_plane(_POINTS)[:, _SMALL].reshape(-1, 3, 2)), values.ravel())


def collapse_views(collapse: Collapse) -> dict[str, Tiles]:
    """Return the mechanism's `movement` and the sagging `rotation` of its yield lines, and the field's
    `utilisation`.
    """
    panel = collapse.weakest.problem.layout.panel
    proof = collapse.weakest.best_upper
    structure = proof.structure
    mesh = structure.space.mesh
    movement = proof.mechanism.movement / (np.abs(proof.mechanism.movement[: structure.space.size]).max() or 1)
    hinges = (structure.rotations @ movement).reshape(-1, 3).mean(axis=1)
    lines, turns = _smeared(mesh, (structure.curvatures @ movement).reshape(-1, 3, 3).mean(axis=1))
    lines = np.concatenate([mesh.nodes[mesh.facets[structure.hinge_facets]], lines])

    safest = collapse.safest.best_lower
    strength = safest.structure.weak
    # Against a face with no strength, round-off would show as full use.
    strength = np.einsum("pj,tjfd->tpfd", bernstein(1, TILE_MIDDLES), strength).clip(1e-3 * strength.max() + 1e-9)
    used = nielsen.utilisation(bernstein(2, TILE_MIDDLES) @ safest.safe.moments, strength)
    return {
        "movement": _tiles(panel, mesh, movement[structure.space.local] @ bernstein(3, TILE_MIDDLES).T),
        "rotation": Tiles(panel.unturned(lines), np.append(hinges, turns)),
        "utilisation": _tiles(panel, safest.structure.space.mesh, used),
    }


def _smeared(mesh: Mesh, curvature: Array) -> tuple[Array, Array]:
    """Return a short yield line for each triangle that curves, across its greater curvature."""
    sizes, axes = np.linalg.eigh((curvature / [1, 1, 2])[:, [[0, 2], [2, 1]]])
    triangle = np.arange(len(sizes))
    greater = np.abs(sizes).argmax(axis=1)
    reach = np.sqrt(mesh.areas)
    half = axes[triangle, :, 1 - greater] * reach[:, None] / 2
    middle = mesh.corners.mean(axis=1)
    return np.stack([middle - half, middle + half], axis=1), sizes[triangle, greater] * reach


def long_term_views(aged: LongTerm) -> dict[str, Tiles]:
    """Return the `deflection`, and ζ of the `bottom` and `top` faces."""
    panel = aged.analysis.layout.panel
    state = aged.worst[1]
    mesh = state.w.mesh
    return {
        "deflection": _tiles(panel, mesh, state.w.everywhere(TILE_MIDDLES)),
        "bottom": _tiles(panel, mesh, state.shares[..., 0]),
        "top": _tiles(panel, mesh, state.shares[..., 1]),
    }
