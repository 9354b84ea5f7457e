"""Checks the joint of a side-cast beam, which must hold what the beam delivers when both its ends yield."""

from aij import anchors, clauses, materials, side_beams
from aij.anchor_details import check_range
from aij.check import FACE_JA
from aij.sheet import Sheet, declare
from aij.side_beams import Dowels, SideBeam
from aij.text import Text
from aij.working import Working, symbol

CLAUSE = clauses.guideline("5.1")
ANCHORAGE = declare(
    "side-beam",
    "anchorage",
    Text("Anchorage of the new main bars", "新設主筋の定着"),
    "mm",
    clauses.standard(17),
    "anchorage",
)
TURNING = declare(
    "side-beam", "moment-dowels", Text("Dowels against turning", "回転防止用接合筋"), "kN", CLAUSE, "joint"
)
SLIDING = declare(
    "side-beam", "shear-dowels", Text("Dowels against shear", "せん断力抵抗用接合筋"), "kN", CLAUSE, "joint"
)
HANGING = declare(
    "side-beam",
    "design-shear-dowels",
    Text("Dowels against the design shear", "設計用せん断力に対する接合筋"),
    "kN",
    clauses.OURS,
    "joint",
)


def check_joint(beam: SideBeam, sheet: Sheet, design_shear: Working) -> None:
    """The anchorage of the new main bars, and the dowels. `design_shear` is one side beam's."""
    top, bottom = (
        sheet.step(
            f"mu_{face}",
            Text(f"Bending strength of one side beam, {face}", f"増設梁の曲げ強度（{ja}）"),
            beam.added.strength(face),
            "kN·m",
        )
        for face, ja in FACE_JA.items()
    )
    shear = side_beams.yield_shear(top=top, bottom=bottom, span=beam.span)
    sheet.step("qu", Text("Shear at that strength", "曲げ強度時のせん断力"), shear, "kN")
    _anchorage(beam, sheet)
    if beam.dowels:
        _dowels(beam, beam.dowels, sheet, max(top, bottom), shear.value, design_shear)
        _note_layout(beam, beam.dowels, sheet)
    else:
        sheet.skip(
            "joint",
            f"The joint of side beam '{beam.name}' was not checked; give dowels.",
            f"増設梁「{beam.name}」の接合筋は dowels が未入力のため検定していない。",
        )


def _anchorage(beam: SideBeam, sheet: Sheet) -> None:
    layers = [layer for face in beam.added.layers.values() for layer in face]
    lengths = [
        side_beams.main_bar_anchorage(
            diameter=layer.bars.diameter, fy=materials.yield_stress(layer.grade), fc=beam.added.fc, hook=beam.hook
        )
        for layer in layers
    ]
    longest = max(lengths, key=lambda length: length.value)
    sheet.step("anchorage", Text("Anchorage of the new main bars", "新設主筋の必要定着長さ"), longest, "mm")
    if beam.anchorage is None:
        sheet.skip(
            "anchorage",
            f"The anchorage of side beam '{beam.name}' was not checked; give anchorage.",
            f"増設梁「{beam.name}」の定着長さは anchorage が未入力のため検定していない。",
        )
        return
    diameter = max(layer.bars.diameter for layer in layers)
    needed = side_beams.least_anchorage(computed=longest.value, diameter=diameter, hook=beam.hook)
    sheet.check(ANCHORAGE, needed <= symbol("l", beam.anchorage))


def _dowels(beam: SideBeam, dowels: Dowels, sheet: Sheet, strength: float, shear: float, design: Working) -> None:
    moment = side_beams.joint_moment(strength=strength, shear=shear, offset=dowels.offset)
    sheet.step(
        "joint_moment", Text("Moment at the joint's centre M′", "回転中心位置の曲げモーメント M′"), moment, "kN·m"
    )
    check_range(sheet, beam.concrete)
    fy = materials.yield_stress(dowels.grade)
    each = anchors.through_bar_shear(area=dowels.bar.area, fy=fy, concrete=beam.concrete)
    sheet.check(TURNING, symbol("M′", moment) / (symbol("n", dowels.moment_count) * symbol("l", dowels.lever)) <= each)
    sheet.check(SLIDING, symbol("Qu", shear) / symbol("n", dowels.shear_count) <= each)
    # Qu leaves out the load along the span, which governs a beam with a small earthquake moment.
    sheet.check(HANGING, symbol("QD2", design) / symbol("n", dowels.shear_count) <= each)


def _note_layout(beam: SideBeam, dowels: Dowels, sheet: Sheet) -> None:
    if dowels.lever / 2 >= dowels.offset:
        sheet.skip(
            "joint",
            f"The nearer dowels of '{beam.name}' lie outside the wall; give an offset of more than half their lever.",
            f"「{beam.name}」の回転防止用接合筋が壁の外に出る（offset は lever の 1/2 より大きくする）。",
        )
    if beam.roughened:
        sheet.not_needed(
            "slip",
            "The guideline takes old and new as one where the faces are roughened and the ends are dowelled.",
            "面粗しと端部の接合筋により、指針に従って既存部と増打ち部を一体とみなす。",
        )
