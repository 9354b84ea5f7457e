"""The ways in which a slab, and each thing on it, can fail."""

from dataclasses import replace

from codes.aij.beams import beam_checks
from codes.check import Mode, Parts, part
from codes.text import Text
from slabjoint.model.whole import Model, names

_EDGES = Text("give slab.edges.")
BENDING = Mode("bending", Text("Bending"), Text("give slab.edges and [[bars]]."))
SHEAR = Mode("shear", Text("Shear"), _EDGES)
DEFLECTION = Mode("deflection", Text("Deflection"), Text("give slab.span."))
PERMANENT_LOAD = Mode("permanent-load", Text("Permanent load"), _EDGES)
HOLDING_DOWN = Mode("holding-down", Text("Holding down"), _EDGES)
OUTLINE = Mode("outline", Text("The outline"), _EDGES)
THICKNESS = Mode("thickness", Text("Thickness"), _EDGES)
VIBRATION = Mode("vibration", Text("Vibration"), Text("give vibration.limit."))
PUNCHING = Mode("punching", Text("Punching"), _EDGES)
TRIM = Mode("trim", Text("Trim bars"), Text("give slab.edges and [[trim_bars]]."))
IN_PLANE = Mode("in-plane", Text("In-plane shear"), Text("add an [[inplane]] case for the earthquake."))
CUT_INTO = Mode("opening", Text("Loss to openings"), _EDGES)
PLANE_SHEAR = Mode("shear", Text("In-plane shear"), Text("add [[cuts]]."))
CHORD = Mode("chord", Text("Chord tension"), Text("give chord_bars."))
STRENGTH = Mode("strength", Text("Its own strength"), Text("give its section and length, or its strength."))
FOOTING = Mode("footing", Text("What it stands on"), Text("give the force that this allows as footing."))
ENDS = Mode("ends", Text("The connections at the ends"), Text("name a joint for them in its joints."))
_ON_SLAB = Text("move its line onto the slab.")
STEEL_BEAM = tuple(replace(mode, remedy=_ON_SLAB) for mode in (BENDING, SHEAR, DEFLECTION))
FIBRE = (
    Mode("stress", Text("Stress"), _ON_SLAB),
    Mode("strain", Text("Strain"), _ON_SLAB),
    Mode("anchorage", Text("Anchorage"), _ON_SLAB),
    Mode("fire", Text("The slab after a fire"), _ON_SLAB),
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
