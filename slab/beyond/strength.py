"""The plastic moments of a slab's triangles, from the strengths that a design code supplies."""

from typing import Protocol

import numpy as np

from fem.mesh import Mesh
from fem.polynomials import Array, Index, lattice
from slab.beyond.reinforcement import Reinforcement
from slab.panel import Bars, Beam, Support, TrimBars

# Just inside each triangle, so that a step along its side counts as on that side's own face. The corners come first.
_SAMPLES = 1 / 3 + (lattice(6)[0] - 1 / 3) * (1 - 1e-9)
_LINEAR = np.column_stack([1 - lattice(6)[0].sum(axis=1), lattice(6)[0]])


class Strengths(Protocol):
    """What each part of one slab can carry at collapse, in N and mm. A slab's values are per mm of its width."""

    def of_bars(self, bars: Bars | TrimBars, area: Array) -> Array:
        """Return the moments at which some areas of one set of bars yield."""

    def of_plain_concrete(self, thickness: Array) -> Array:
        """Return the moment that an unreinforced face of each thickness may be counted on for."""

    def of_beam(self, beam: Beam, length: float) -> tuple[float, float]:
        """Return the plastic moments of a beam of some length, in sagging and in hogging."""

    def of_prop(self, prop: Support) -> float:
        """Return the greatest force in a column or prop, which may be infinite."""

    def of_spring(self, stiffness: float, span: float) -> float:
        """Return the greatest force in a vertical spring under a slab of some span."""

    def of_rotational_spring(self, stiffness: Array) -> Array:
        """Return the greatest moment in each rotational spring."""

    def of_wall_in_tension(self, depth: float) -> float:
        """Return the greatest force with which a pinned wall pulls down a slab of some effective depth."""


def slab_strength(
    bars: Reinforcement, strengths: Strengths, mesh: Mesh, face: Index, plain: bool
) -> tuple[Array, Array]:
    """Return linear strengths under and over the true one, as (triangles, corners, sagging and hogging, x and y).

    With `plain`, each face has at least what the unreinforced concrete allows.
    """
    strength = np.zeros((len(face), len(_SAMPLES), 2, 2))
    for layer, area in bars.areas(face, mesh.to_plane(_SAMPLES)):
        strength[:, :, int(layer.face == "top"), layer.axis] += strengths.of_bars(layer, area)
    if plain:
        unreinforced = strengths.of_plain_concrete(bars.layout.sketch.thickness[face])
        strength = np.maximum(strength, unreinforced[:, None, None, None])
    noise = 1e-7 * strength.max() + 1e-30
    corners = np.where(strength[:, :3] > noise, strength[:, :3], 0)
    linear = np.einsum("pj,tjfd->tpfd", _LINEAR, corners)
    under = ((strength + noise) / np.maximum(linear, noise)).min(axis=1, keepdims=True).clip(max=1)
    over = (strength - linear).max(axis=1, keepdims=True)
    return corners * under, corners + over * (over > noise)
