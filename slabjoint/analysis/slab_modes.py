"""The ways in which a slab, and each thing on it, can fail."""

from dataclasses import replace

from aij import beam_checks
from aij.check import Mode, Parts, part
from aij.text import Text
from slabjoint.model.whole import Model, names

_EDGES = Text("give slab.edges.", "slab.edges を指定する。")
BENDING = Mode(
    "bending", Text("Bending", "曲げ"), Text("give slab.edges and [[bars]].", "slab.edges と [[bars]] を指定する。")
)
SHEAR = Mode("shear", Text("Shear", "せん断"), _EDGES)
DEFLECTION = Mode("deflection", Text("Deflection", "たわみ"), Text("give slab.span.", "slab.span を指定する。"))
PERMANENT_LOAD = Mode("permanent-load", Text("Permanent load", "常時荷重"), _EDGES)
HOLDING_DOWN = Mode("holding-down", Text("Holding down", "浮上りの拘束"), _EDGES)
OUTLINE = Mode("outline", Text("The outline", "外形"), _EDGES)
THICKNESS = Mode("thickness", Text("Thickness", "厚さ"), _EDGES)
VIBRATION = Mode("vibration", Text("Vibration", "振動"), Text("give vibration.limit.", "vibration.limit を指定する。"))
PUNCHING = Mode("punching", Text("Punching", "パンチング"), _EDGES)
TRIM = Mode(
    "trim",
    Text("Trim bars", "開口補強筋"),
    Text("give slab.edges and [[trim_bars]].", "slab.edges と [[trim_bars]] を指定する。"),
)
IN_PLANE = Mode(
    "in-plane",
    Text("In-plane shear", "面内せん断"),
    Text("add an [[inplane]] case for the earthquake.", "地震時の面内ケース [[inplane]] を指定する。"),
)
CUT_INTO = Mode("opening", Text("Loss to openings", "開口による欠損"), _EDGES)
PLANE_SHEAR = Mode("shear", Text("In-plane shear", "面内せん断"), Text("add [[cuts]].", "[[cuts]] を指定する。"))
CHORD = Mode("chord", Text("Chord tension", "縁引張力"), Text("give chord_bars.", "chord_bars を指定する。"))
STRENGTH = Mode(
    "strength",
    Text("Its own strength", "部材耐力"),
    Text("give its section and length, or its strength.", "section と length、または strength を指定する。"),
)
FOOTING = Mode(
    "footing",
    Text("What it stands on", "下部の支持"),
    Text("give the force that this allows as footing.", "下部が許容する力 footing を指定する。"),
)
ENDS = Mode(
    "ends",
    Text("The connections at the ends", "端部の接合"),
    Text("name a joint for them in its joints.", "端部の接合部を joints で指定する。"),
)
_ON_SLAB = Text("move its line onto the slab.", "line をスラブ内に置く。")
STEEL_BEAM = tuple(replace(mode, remedy=_ON_SLAB) for mode in (BENDING, SHEAR, DEFLECTION))
FIBRE = (
    Mode("stress", Text("Stress", "応力度"), _ON_SLAB),
    Mode("strain", Text("Strain", "ひずみ"), _ON_SLAB),
    Mode("anchorage", Text("Anchorage", "定着"), _ON_SLAB),
    Mode("fire", Text("The slab after a fire", "火災後のスラブ"), _ON_SLAB),
)


def slab_parts(model: Model) -> Parts:
    """Those of the model's slab, openings, supports, beams, fibres, point loads and in-plane cases."""
    if model.slab is None:
        return {}
    own = [BENDING, OUTLINE]
    if model.slab.edges is not None:
        own = [BENDING, SHEAR, DEFLECTION, PERMANENT_LOAD, HOLDING_DOWN, OUTLINE]
        own += [THICKNESS] * model.slab.new + [VIBRATION] * bool(model.vibration)
    parts: Parts = {"slab": tuple(own)}
    trimmed = {bars.opening for bars in model.trim_bars}
    for name, opening in zip(names(model, "openings"), model.openings, strict=True):
        if not opening.existing or name in trimmed:
            parts[part("opening", name)] = (TRIM,) if opening.existing else (TRIM, IN_PLANE)
    for name, support in zip(names(model, "supports"), model.supports, strict=True):
        sized = bool(support.size or support.diameter)
        parts[part("support", name)] = (PUNCHING, *((STRENGTH, FOOTING) if support.new else (CUT_INTO,) * sized))
    for name, beam in zip(names(model, "beams"), model.beams, strict=True):
        section = STEEL_BEAM if beam.section else beam_checks.MODES
        parts[part("beam", name)] = (*section, CUT_INTO, *(ENDS,) * bool(beam.new or beam.joints))
    parts |= {part("fibre", name): FIBRE for name in names(model, "fibres")}
    parts |= {part("load", str(i)): (PUNCHING,) for i, load in enumerate(model.loads) if load.at}
    parts |= {part("inplane", case.name): (PLANE_SHEAR, CHORD) for case in model.inplane}
    return parts
