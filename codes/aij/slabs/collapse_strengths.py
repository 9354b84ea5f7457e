"""The strengths that the collapse analysis takes for the parts of a slab."""

from dataclasses import dataclass

import numpy as np

from codes.aij import materials
from codes.aij.bars import grade_of
from codes.aij.slabs import collapse, slabs
from codes.aij.steel import steel
from fem.mesh import Mesh
from fem.polynomials import Array, Index
from slab.beyond.reinforcement import Reinforcement
from slab.panel import Bars, Beam, Support, TrimBars
from slab.sections import BarSet, Section


@dataclass(frozen=True)
class AijStrengths:
    """The `Strengths` of a slab whose concrete has the design strength `fc`, in N/mm²."""

    fc: float

    def of_bars(self, bars: Bars | TrimBars, area: Array) -> Array:
        """Return the yield moments. The short-term allowable stress of a bar is its yield stress."""
        return collapse.yield_moment(area=area, fy=bars.ft["short"], depth=bars.depth).value

    def of_plain_concrete(self, thickness: Array) -> Array:
        """Return the long-term allowable moment of an unreinforced face."""
        return slabs.unreinforced_moment(fs=materials.allowable_shear(self.fc), thickness=thickness).value

    def of_beam(self, beam: Beam, length: float) -> tuple[float, float]:
        """Return the plastic moments in sagging and in hogging. What the model does not give is zero."""
        if rolled := beam.steel:
            unbraced = min(rolled.unbraced or length, length)
            moment = float(collapse.steel_moment(rolled.section, strength=rolled.strength, unbraced=unbraced).value)
            return moment, moment
        if section := beam.section:
            return _yield_moment(section, section.bottom), _yield_moment(section, section.top)
        return 0.0, 0.0

    def of_prop(self, prop: Support) -> float:
        """Return the least of its short-term strength as a strut, and of what the model allows it and its footing."""
        limits = [prop.strength or np.inf, prop.footing or np.inf]
        if rolled := prop.steel:
            length = rolled.unbraced or 0
            strut = steel.strut_limit(rolled.section, force=0, length=length, strength=rolled.strength, term="short")
            limits.append(strut.capacity.value)
        return float(min(limits))

    def of_spring(self, stiffness: float, span: float) -> float:
        """Return the force in a vertical spring at the greatest sag that is counted on."""
        return float(collapse.spring_force(stiffness=stiffness, span=span).value)

    def of_rotational_spring(self, stiffness: Array) -> Array:
        """Return the moments in some springs at the greatest rotation that is counted on."""
        return collapse.spring_moment(stiffness=stiffness).value

    def of_wall_in_tension(self, depth: float) -> float:
        """Return the slab's short-term shear strength."""
        return float(collapse.wall_pull(fs=materials.allowable_shear(self.fc, "short"), depth=depth).value)


def _yield_moment(section: Section, bars: BarSet | None) -> float:
    if not bars:
        return 0.0
    fy = materials.yield_stress(grade_of(bars, section.grade))
    return float(collapse.yield_moment(area=bars.area, fy=fy, depth=section.effective_depth).value)


def deepest_block(bars: Reinforcement, mesh: Mesh, face: Index) -> float:
    """Return the depth of the slab's deepest stress block, as a part of its effective depth."""
    force, moment = np.zeros((2, 2, 2, len(face)))
    for layer, area in bars.areas(face, mesh.corners.mean(axis=1, keepdims=True)):
        force[int(layer.face == "top"), layer.axis] += area[:, 0] * layer.ft["short"]
        moment[int(layer.face == "top"), layer.axis] += area[:, 0] * layer.ft["short"] * layer.depth
    block = collapse.block_depth(force=force, width=1, fc=bars.layout.panel.concrete.fc).value
    return float((block * force / np.maximum(moment, 1e-9)).max())
