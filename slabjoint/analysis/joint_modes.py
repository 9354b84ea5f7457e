"""The ways in which a joint or a shear path can fail."""

from aij.check import Mode, Parts, part
from aij.sheet import mode
from slabjoint.model.joints import Joint
from slabjoint.model.whole import Model

_COMBINATION = mode("combination", "Tension with shear", "引張とせん断の組合せ")
_SLIP = mode("slip", "Slip of the face", "接合面のすべり")
_ANCHOR = (
    mode("steel", "Yield of the anchors", "接合筋の降伏"),
    mode("bearing", "Bearing", "支圧破壊"),
    mode("cone", "Cone failure", "コーン状破壊"),
    mode("bond", "Bond", "付着破壊"),
    mode("edge", "Breaking out at an edge", "へりあき破壊"),
    _COMBINATION,
    mode("details", "Embedment, edge distance and spacing", "埋込み長さ・へりあき・間隔"),
)
_KNOWN_DOWEL = (
    mode("shear", "Shear", "せん断"),
    mode("tension", "Tension", "引張"),
    _COMBINATION,
    mode("concrete", "The concrete round the dowels", "接合筋周囲のコンクリートの破壊"),
)
_PC_BAR = (
    _SLIP,
    mode("pressure", "Pressure on the face", "圧着面の応力度"),
    mode("plate", "Pressure under the plates", "支圧板下の応力度"),
    mode("bar", "Stress in the bars", "ＰＣ鋼棒の応力度"),
)
_PATH = (mode("shear", "In-plane shear", "面内せん断"),)


def _modes(joint: Joint) -> tuple[Mode, ...]:
    if joint.kind == "pc-bar":
        return _PC_BAR
    return (_ANCHOR if joint.bar else _KNOWN_DOWEL) + ((_SLIP,) if joint.clamping else ())


def joint_parts(model: Model) -> Parts:
    """Those of the model's joints and shear paths."""
    paths: Parts = {part("shear-path", path.name): _PATH for path in model.shear_paths}
    return paths | {part("joint", joint.name): _modes(joint) for joint in model.joints}
