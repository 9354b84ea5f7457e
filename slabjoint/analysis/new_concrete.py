"""The concrete of a new slab or beam, and the limits of the rules for light concrete."""

from codes import ours
from codes.aij import new_work
from codes.check import Check, Parts, part
from codes.sheet import mode
from codes.text import Text
from slabjoint.model.whole import Model, names

STRENGTH = mode("concrete", Text("The new concrete's strength"))
LIGHT = mode("light", Text("The lower shear and anchor strengths of a light mix"))


def _strongest_support(model: Model, fc: float) -> float:
    """Return the greatest Fc of the old concrete to which a new slab is dowelled."""
    return max((joint.fc or fc for joint in model.joints if joint.along), default=fc)


def _strengths(model: Model) -> list[tuple[str, str, float, float]]:
    """Return the kind and name of each new part, its Fc, and that of the concrete which it joins."""
    if model.concrete is None:
        return []
    fc = model.concrete.fc
    strengths = [
        ("beam", name, beam.fc or fc, fc)
        for name, beam in zip(names(model, "beams"), model.beams, strict=True)
        if beam.new and beam.width
    ]
    if model.slab and (model.slab.new or model.replacement):
        strengths.append(("slab", "", fc, _strongest_support(model, fc)))
    return strengths


def concrete_parts(model: Model) -> Parts:
    """Return each part that is newly cast, and the concrete itself where it is light."""
    parts: Parts = {part(kind, name): (STRENGTH,) for kind, name, _, _ in _strengths(model)}
    if model.concrete and 0 < model.concrete.unit_weight < ours.LIGHTEST_ORDINARY_CONCRETE:
        parts["concrete"] = (LIGHT,)
    return parts


def concrete_checks(model: Model) -> list[Check]:
    """Return the check of the concrete's strength for each part that is newly cast."""
    return [
        new_work.CONCRETE[kind].check(new_work.concrete_strength(new=new, existing=old), name)
        for kind, name, new, old in _strengths(model)
    ]
