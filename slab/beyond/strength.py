"""The plastic moments of a slab's triangles and of its beams, and the strength of its props."""

import numpy as np

from codes.aij import materials
from codes.aij.bars import grade_of
from codes.aij.slabs import collapse, slabs
from codes.aij.steel import steel
from fem.mesh import Mesh
from fem.polynomials import Array, Index, lattice
from slab.beyond.reinforcement import Reinforcement
from slab.panel import Beam, Support

# Just inside each triangle, so that a step along its side counts as on that side's own face. The corners come first.
_SAMPLES = 1 / 3 + (lattice(6)[0] - 1 / 3) * (1 - 1e-9)
_LINEAR = np.column_stack([1 - lattice(6)[0].sum(axis=1), lattice(6)[0]])


def slab_strength(bars: Reinforcement, mesh: Mesh, face: Index, plain: bool) -> tuple[Array, Array]:
    """Linear strengths under and over the true one, as (triangles, corners, sagging and hogging, x and y).

    With `plain`, each face has at least what the bare concrete allows.
    """
    strength = np.zeros((len(face), len(_SAMPLES), 2, 2))
    for each, area in bars.areas(face, mesh.to_plane(_SAMPLES)):
        moment = collapse.yield_moment(area=area, fy=each.ft["short"], depth=each.depth)
        strength[:, :, int(each.face == "top"), each.axis] += moment.value
    if plain:
        fs = materials.allowable_shear(bars.layout.panel.concrete.fc)
        bare = slabs.bare_moment(fs=fs, thickness=bars.layout.sketch.thickness[face]).value
        strength = np.maximum(strength, bare[:, None, None, None])
    noise = 1e-7 * strength.max() + 1e-30
    corners = np.where(strength[:, :3] > noise, strength[:, :3], 0)
    linear = np.einsum("pj,tjfd->tpfd", _LINEAR, corners)
    under = ((strength + noise) / np.maximum(linear, noise)).min(axis=1, keepdims=True).clip(max=1)
    over = (strength - linear).max(axis=1, keepdims=True)
    return corners * under, corners + over * (over > noise)


def deepest_block(bars: Reinforcement, mesh: Mesh, face: Index) -> float:
    """The depth of the slab's deepest stress block, as a part of its effective depth."""
    force, moment = np.zeros((2, 2, 2, len(face)))
    for each, area in bars.areas(face, mesh.corners.mean(axis=1, keepdims=True)):
        force[int(each.face == "top"), each.axis] += area[:, 0] * each.ft["short"]
        moment[int(each.face == "top"), each.axis] += area[:, 0] * each.ft["short"] * each.depth
    block = collapse.block_depth(force=force, width=1, fc=bars.layout.panel.concrete.fc).value
    return float((block * force / np.maximum(moment, 1e-9)).max())


def beam_strength(beam: Beam, length: float) -> tuple[float, float]:
    """In sagging and in hogging. What the model does not give is zero."""
    if rolled := beam.steel:
        unbraced = min(rolled.unbraced or length, length)
        moment = float(collapse.steel_moment(rolled.section, strength=rolled.strength, unbraced=unbraced).value)
        return moment, moment
    if not (section := beam.section):
        return 0.0, 0.0
    sagging, hogging = (
        collapse.yield_moment(
            area=bars.area, fy=materials.yield_stress(grade_of(bars, section.grade)), depth=section.effective_depth
        ).value
        if bars
        else 0.0
        for bars in (section.bottom, section.top)
    )
    return sagging, hogging


def prop_strength(prop: Support) -> float:
    """The least of its short-term strength as a strut, and of what the model allows it and its footing."""
    limits = [prop.strength or np.inf, prop.footing or np.inf]
    if rolled := prop.steel:
        length = rolled.unbraced or 0
        strut = steel.strut_limit(rolled.section, force=0, length=length, strength=rolled.strength, term="short")
        limits.append(strut.capacity.value)
    return float(min(limits))
