"""Which joints hold the ends of a model's beams."""

from codes.check import ModelError
from codes.text import Text
from slabjoint.model.base import suggestion
from slabjoint.model.whole import Model


def end_joints(model: Model, index: int) -> tuple[str, ...]:
    """Return the name of the joint at each end of a beam, or none at all."""
    given = model.beams[index].joints
    at_ends = (given, given) if isinstance(given, str) else given or ()
    faces = [joint.name for joint in model.joints if joint.face]
    for name in at_ends:
        if name not in faces:
            raise ModelError(
                Text(
                    "{key}: there is no joint '{name}' on a face; {remedy}",
                    key=f"beams[{index}].joints",
                    name=name,
                    remedy=suggestion(name, faces),
                )
            )
    return at_ends
