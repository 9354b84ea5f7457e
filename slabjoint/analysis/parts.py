"""The parts of a model, each with the modes in which it can fail."""

from codes.check import Parts
from slabjoint import members
from slabjoint.analysis.beyond_modes import beyond_parts
from slabjoint.analysis.joint_modes import joint_parts
from slabjoint.analysis.new_concrete import concrete_parts
from slabjoint.analysis.slab_modes import slab_parts
from slabjoint.model.whole import Model


def parts_of(model: Model) -> Parts:
    """Return the parts of a model with their modes. It needs no analysis, so a wrong waiver is refused at once."""
    parts: Parts = {}
    sources = slab_parts, beyond_parts, concrete_parts, joint_parts
    for source in (*sources, *(kind.parts for kind in members.kinds(model).values())):
        for name, modes in source(model).items():
            parts[name] = parts.get(name, ()) + modes
    return parts
