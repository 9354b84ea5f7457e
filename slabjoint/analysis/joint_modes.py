"""The ways in which a joint or a shear path can fail."""

from codes.check import Mode, Parts, part
from codes.sheet import mode
from codes.text import Text
from slabjoint.model.joints import Joint
from slabjoint.model.whole import Model

_COMBINATION = mode("combination", Text("Tension with shear"))
_SLIP = mode("slip", Text("Slip of the face"))
_ANCHOR = (
    mode("steel", Text("Yield of the anchors")),
    mode("bearing", Text("Bearing")),
    mode("cone", Text("Cone failure")),
    mode("bond", Text("Bond")),
    mode("edge", Text("Breaking out at an edge")),
    _COMBINATION,
    mode("details", Text("Embedment, edge distance and spacing")),
)
_KNOWN_DOWEL = (
    mode("shear", Text("Shear")),
    mode("tension", Text("Tension")),
    _COMBINATION,
    mode("concrete", Text("The concrete round the dowels")),
)
_PC_BAR = (
    _SLIP,
    mode("pressure", Text("Pressure on the face")),
    mode("plate", Text("Pressure under the plates")),
    mode("bar", Text("Stress in the bars")),
)
_PATH = (mode("shear", Text("In-plane shear")),)


def _modes(joint: Joint) -> tuple[Mode, ...]:
    if joint.kind == "pc-bar":
        return _PC_BAR
    return (_ANCHOR if joint.bar else _KNOWN_DOWEL) + ((_SLIP,) if joint.clamping else ())


def joint_parts(model: Model) -> Parts:
    """Return the failure modes of the model's joints and shear paths."""
    paths: Parts = {part("shear-path", path.name): _PATH for path in model.shear_paths}
    return paths | {part("joint", joint.name): _modes(joint) for joint in model.joints}
