"""The ways in which a slab, and each thing on it, can fail."""

from aij.check import Parts
from slabjoint.model.whole import Model


def slab_parts(model: Model) -> Parts:
    """Those of the model's slab, openings, supports, loads and in-plane cases."""
    return {}
