"""The parts of a model, each with the modes in which it can fail."""

from aij import beam_checks
from aij.check import Parts, part
from slabjoint import members
from slabjoint.analysis.joint_modes import joint_parts
from slabjoint.analysis.new_concrete import concrete_parts
from slabjoint.analysis.slab_modes import slab_parts
from slabjoint.model.whole import Model, names


def _beam_parts(model: Model) -> Parts:
    return {part("beam", name): beam_checks.MODES for name in names(model, "beams")}


def parts_of(model: Model) -> Parts:
    """It needs no analysis, so that a wrong waiver is refused at once. Two sources may name the same part."""
    parts: Parts = {}
    for source in (
        slab_parts,
        _beam_parts,
        concrete_parts,
        joint_parts,
        *(kind.parts for kind in members.kinds(model).values()),
    ):
        for name, modes in source(model).items():
            parts[name] = parts.get(name, ()) + modes
    return parts
