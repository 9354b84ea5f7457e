"""The ways in which a slab, and each thing on it, can fail."""

from dataclasses import replace

from codes.aij.beams import beam_checks
from codes.check import Mode, Parts, part
from codes.text import Text
from slabjoint.model.slabs import Beam, Support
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


def _of_slab(model: Model) -> tuple[Mode, ...]:
    assert model.slab
    if model.slab.edges is None:
        return BENDING, OUTLINE
    modes = [BENDING, SHEAR, DEFLECTION, PERMANENT_LOAD, HOLDING_DOWN, OUTLINE]
    if model.slab.new:
        modes.append(THICKNESS)
    if model.vibration:
        modes.append(VIBRATION)
    return tuple(modes)


def _of_openings(model: Model) -> Parts:
    parts: Parts = {}
    trimmed = {bars.opening for bars in model.trim_bars}
    for name, opening in zip(names(model, "openings"), model.openings, strict=True):
        if not opening.existing:
            parts[part("opening", name)] = (TRIM, IN_PLANE)
        elif name in trimmed:
            parts[part("opening", name)] = (TRIM,)
    return parts


def _of_support(support: Support) -> tuple[Mode, ...]:
    if support.new:
        return PUNCHING, STRENGTH, FOOTING
    return (PUNCHING, CUT_INTO) if support.size or support.diameter else (PUNCHING,)


def _of_beam(beam: Beam) -> tuple[Mode, ...]:
    modes = (*(STEEL_BEAM if beam.section else beam_checks.MODES), CUT_INTO)
    return (*modes, ENDS) if beam.new or beam.joints else modes


def slab_parts(model: Model) -> Parts:
    """Return the failure modes of the slab and of its openings, supports, beams, fibres, loads and in-plane cases."""
    if model.slab is None:
        return {}
    parts: Parts = {"slab": _of_slab(model)} | _of_openings(model)
    for name, support in zip(names(model, "supports"), model.supports, strict=True):
        parts[part("support", name)] = _of_support(support)
    for name, beam in zip(names(model, "beams"), model.beams, strict=True):
        parts[part("beam", name)] = _of_beam(beam)
    parts |= {part("fibre", name): FIBRE for name in names(model, "fibres")}
    parts |= {part("load", str(i)): (PUNCHING,) for i, load in enumerate(model.loads) if load.at}
    parts |= {part("inplane", case.name): (PLANE_SHEAR, CHORD) for case in model.inplane}
    return parts
