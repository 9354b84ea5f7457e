"""The parts of a model, each with the modes in which it can fail."""

from aij.check import Parts
from slabjoint.analysis.slab_modes import slab_parts
from slabjoint.model.whole import Model


def parts_of(model: Model) -> Parts:
    """It needs no analysis, so that a wrong waiver is refused at once."""
    return slab_parts(model)
