"""Checks the joint of a side-cast beam, which must resist the beam's forces when both its ends yield."""

from codes.aij import clauses, materials
from codes.aij.beams import side_beams
from codes.aij.beams.side_beams import Dowels, SideBeam
from codes.aij.joints import anchors
from codes.aij.joints.anchor_details import check_range
from codes.check import FACE_NAMES
from codes.sheet import Sheet, declare
from codes.text import Text, text_in
from codes.working import Working, symbol

CLAUSE = clauses.guideline("5.1")
ANCHORAGE = declare(
    "side-beam", "anchorage", Text("Anchorage of the new main bars"), "mm", clauses.standard(17), "anchorage"
)
TURNING = declare("side-beam", "moment-dowels", Text("Dowels against turning"), "kN", CLAUSE, "joint")
SLIDING = declare("side-beam", "shear-dowels", Text("Dowels against shear"), "kN", CLAUSE, "joint")
HANGING = declare(
    "side-beam", "design-shear-dowels", Text("Dowels against the design shear"), "kN", clauses.OURS, "joint"
)


def check_joint(beam: SideBeam, sheet: Sheet, design_shear: Working) -> None:
    """Check the anchorage of the new main bars, and the dowels (alteration guideline §5.1).

    Args:
        beam: The existing beam and the beams cast on its sides.
        sheet: The calculation sheet that receives the steps and checks.
        design_shear: The share of the design shear that one side beam takes, in N.
    """
    top, bottom = (
        sheet.step(
            f"mu_{face}",
            Text("Bending strength of one side beam, {face}", face=face),
            beam.added.strength(face),
            "kN·m",
        )
        for face in FACE_NAMES.values()
    )
    shear = side_beams.yield_shear(top=top, bottom=bottom, span=beam.span)
    sheet.step("qu", Text("Shear at that strength"), shear, "kN")
    _anchorage(beam, sheet)
    if beam.dowels:
        _dowels(beam, beam.dowels, sheet, max(top, bottom), shear.value, design_shear)
        _note_layout(beam, beam.dowels, sheet)
    else:
        sheet.skip("joint", Text("The joint of side beam '{name}' was not checked; give dowels.", name=beam.name))


def _anchorage(beam: SideBeam, sheet: Sheet) -> None:
    """Check the anchorage length of the new main bars that need the longest."""
    layers = [layer for face in beam.added.layers.values() for layer in face]
    lengths = [
        side_beams.main_bar_anchorage(
            diameter=layer.bars.diameter, fy=materials.yield_stress(layer.grade), fc=beam.added.fc, hook=beam.hook
        )
        for layer in layers
    ]
    longest = max(lengths, key=lambda length: length.value)
    sheet.step("anchorage", text_in("side joint", "Anchorage of the new main bars"), longest, "mm")
    if beam.anchorage is None:
        sheet.skip(
            "anchorage", Text("The anchorage of side beam '{name}' was not checked; give anchorage.", name=beam.name)
        )
        return
    diameter = max(layer.bars.diameter for layer in layers)
    needed = side_beams.least_anchorage(computed=longest.value, diameter=diameter, hook=beam.hook)
    sheet.check(ANCHORAGE, needed <= symbol("l", beam.anchorage))


def _dowels(beam: SideBeam, dowels: Dowels, sheet: Sheet, strength: float, shear: float, design_shear: Working) -> None:
    """Check the dowels against the moment and the shear of one side beam.

    Args:
        beam: The existing beam and the beams cast on its sides.
        dowels: The dowels of one side beam.
        sheet: The calculation sheet that receives the steps and checks.
        strength: The greater of its hogging and sagging strengths, in N·mm.
        shear: Its shear Qu when both ends yield, in N.
        design_shear: Its share of the design shear, in N.
    """
    moment = side_beams.joint_moment(strength=strength, shear=shear, offset=dowels.offset)
    sheet.step("joint_moment", Text("Moment at the joint's centre M′"), moment, "kN·m")
    check_range(sheet, beam.concrete)
    fy = materials.yield_stress(dowels.grade)
    dowel_strength = anchors.through_bar_shear(area=dowels.bar.area, fy=fy, concrete=beam.concrete)
    sheet.check(
        TURNING, symbol("M′", moment) / (symbol("n", dowels.moment_count) * symbol("l", dowels.lever)) <= dowel_strength
    )
    sheet.check(SLIDING, symbol("Qu", shear) / symbol("n", dowels.shear_count) <= dowel_strength)
    # Qu leaves out the load along the span, which governs a beam with a small earthquake moment.
    sheet.check(HANGING, symbol("QD2", design_shear) / symbol("n", dowels.shear_count) <= dowel_strength)


def _note_layout(beam: SideBeam, dowels: Dowels, sheet: Sheet) -> None:
    """Record whether the dowels lie within the wall, and whether the old and new concrete can slip."""
    if dowels.lever / 2 >= dowels.offset:
        sheet.skip(
            "joint",
            Text(
                "The nearer dowels of '{name}' lie outside the wall; give an offset of more than half their lever.",
                name=beam.name,
            ),
        )
    if beam.roughened:
        sheet.not_needed(
            "slip",
            Text("The guideline takes old and new as one where the faces are roughened and the ends are dowelled."),
        )
