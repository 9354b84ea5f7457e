"""Round sleeves through beams (AIJ RC standard, commentary to art. 22) and walls (alteration guideline §5.8)."""

from dataclasses import dataclass, replace

from codes import ours
from codes.aij import clauses, materials
from codes.aij.bars import grade_of
from codes.aij.beams import beams, side_beams
from codes.aij.beams.beam_checks import note_pitch
from codes.aij.beams.beams import LEAST_STIRRUPS
from codes.aij.walls.wall_trim import check_bars, check_trim, trim_forces
from codes.aij.walls.walls import Size, Trim, Wall
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Operand, Working, sqrt, symbol
from slab.sections import BarSet, Section, Term

ARTICLE = clauses.standard(22)
GUIDELINE = clauses.guideline("5.8")
SHEAR = declare("sleeve", "shear", Text("Shear at a sleeve"), "kN", ARTICLE, "shear")
QUAKE = declare(
    "sleeve",
    "quake-shear",
    Text("Shear at a sleeve in a major earthquake"),
    "kN",
    clauses.unconfirmed(ARTICLE),
    "other-loads",
)
BARS = declare("sleeve", "bars", Text("Least bars round a sleeve, %"), "", ARTICLE, "details")
DIAMETER = declare("sleeve", "diameter", Text("Sleeve diameter"), "mm", GUIDELINE, "place")
DISTANCE = declare("sleeve", "distance", Text("Sleeve's distance from the end"), "mm", GUIDELINE, "place")

SPACING = declare(
    "sleeve", "spacing", Text("Distance to the next sleeve"), "mm", clauses.unconfirmed(ARTICLE), "spacing"
)


@dataclass(frozen=True, kw_only=True)
class Sleeve:
    """A round sleeve through a beam or a wall. Values are in N and mm.

    `distance` is the clear distance from the face of the supporting wall for a beam, and from the end for a wall.
    `spacing` is the distance to the centre of the nearest sleeve.
    """

    name: str
    diameter: float
    grade: str
    distance: float | None = None
    diagonal: BarSet | None = None
    trim: BarSet | None = None
    stirrup_sets: int | None = None
    spacing: float | None = None
    anchorage: float | None = None
    hook: bool = False
    quake_shear: float | None = None


def concrete_left(*, diameter: float, depth: float) -> Working:
    """Return the fraction of the concrete's allowable shear that remains at a sleeve (commentary to art. 22).

    Args:
        diameter: The diameter H of the sleeve, in mm.
        depth: The overall depth D of the beam, in mm.
    """
    return 1 - symbol("H", diameter) / symbol("D", depth)


def concrete_left_in_quake(*, diameter: float, depth: float) -> Working:
    """Return the fraction of the concrete's shear that remains once it has cracked, after Hirosawa (unconfirmed).

    Args:
        diameter: The diameter H of the sleeve, in mm.
        depth: The overall depth D of the beam, in mm.
    """
    return 1 - 1.61 * symbol("H", diameter) / symbol("D", depth)


def reach(depth: float) -> Working:
    """Return the distance c within which bars count on each side of the sleeve's centre, in mm.

    It is half the beam's overall `depth`, as in the example in the commentary to art. 22.
    """
    return symbol("D", depth) / 2


def diagonal_area(*, diameter: float, width: float, depth: float, fs: float, wft: float) -> Working:
    """Return the area of diagonal bars that makes up for the lost concrete, in mm² (commentary to art. 22).

    Args:
        diameter: The diameter H of the sleeve, in mm.
        width: The width of the section, in mm.
        depth: The overall depth D of the beam, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
        wft: The allowable tensile stress of the stirrups, in N/mm².
    """
    ratio = symbol("fs", fs) / (0.5 * symbol("wft", wft)) * symbol("H", diameter) / symbol("D", depth)
    return ratio * symbol("b", width) * reach(depth) / sqrt(2)


def stirrups_within_reach(*, stirrups: BarSet, diameter: float, depth: float, sets: int | None) -> Working:
    """Return the area of the stirrups that count on one side of a sleeve, in mm².

    Unless `sets` is given, a sleeve as wide as the stirrups' spacing displaces those that it meets. A sleeve 50 mm
    narrower passes between two stirrups, and the loss varies linearly between those sizes (ours).

    Args:
        stirrups: The stirrups of the beam.
        diameter: The diameter H of the sleeve, in mm.
        depth: The overall depth D of the beam, in mm.
        sets: The number of sets of stirrups on each side, if it is known.
    """
    assert stirrups.pitch
    area = symbol("aw", stirrups.area)
    if sets is not None:
        return symbol("n", sets) * area
    displaced = min((diameter - stirrups.pitch) / ours.SLEEVE_CLEARANCE + 1, 1)
    length = reach(depth)
    if displaced > 0:
        length -= symbol("k", displaced) * symbol("H", diameter) / 2
    return area * length / symbol("x", stirrups.pitch)


def bar_ratio(*, diagonal: float, upright: Working, width: float, depth: float) -> Working:
    """Return the ratio ps of the reinforcement round a sleeve (commentary to art. 22).

    Args:
        diagonal: The area of the bars at 45°, in mm².
        upright: The area of the stirrups on one side, in mm².
        width: The width of the section, in mm.
        depth: The overall depth D of the beam, in mm.
    """
    return (sqrt(2) * symbol("ad", diagonal) + upright) / (symbol("b", width) * reach(depth))


def check_in_beam(sleeve: Sleeve, section: Section, shear: float, term: Term) -> Sheet:
    """Return the sheet of a sleeve through a beam, under a `shear` force in N.

    The shear span factor α is taken as 1. The source gives the formula only for the long term.
    """
    sheet = Sheet("sleeve", sleeve.name)
    fs = materials.allowable_shear(section.fc, term)
    wft = _bar_stress(sleeve, section, term)
    reduction = concrete_left(diameter=sleeve.diameter, depth=section.depth)
    sheet.step("reduction", Text("Concrete left, 1 − H/D"), reduction, "")
    ps = _bars_round(sheet, sleeve, section, fs, wft)
    allowed = beams.allowable_shear_force(
        width=section.width, depth=section.effective_depth, fs=fs, alpha=reduction, wft=wft, pw=ps, term=term
    )
    clause = ARTICLE if term == "long" else clauses.unconfirmed(ARTICLE)
    sheet.check(replace(SHEAR, clause=clause), symbol("Q", shear) <= allowed)
    sheet.check(replace(BARS, clause=clause), 100 * symbol("ps", ps) >= 100 * LEAST_STIRRUPS)
    if sleeve.quake_shear is not None:
        design = side_beams.design_shear(long=shear, quake=sleeve.quake_shear)
        sheet.check(QUAKE, design <= _allowed_in_quake(sleeve, section, ps))
    assert section.stirrups
    note_pitch(sheet, "details", section.stirrups, section.depth)
    _layout(sheet, sleeve, 1.5 * symbol("D", section.depth))
    sheet.findings.assume(Text("A sleeve through a beam is taken to lie near mid-depth, and to cut no main bar."))
    return sheet


def _bar_stress(sleeve: Sleeve, section: Section, term: Term) -> float:
    """Return the allowable stress of the bars round the sleeve, in N/mm². Any round bars among them govern it."""
    return materials.allowable_stirrup_stress(grade_of(sleeve.diagonal, grade_of(section.stirrups, sleeve.grade)), term)


def _allowed_in_quake(sleeve: Sleeve, section: Section, ps: float) -> Working:
    """Return the allowable shear force at the sleeve in a major earthquake, in N."""
    return beams.allowable_shear_force(
        width=section.width,
        depth=section.effective_depth,
        fs=materials.allowable_shear(section.fc, "short"),
        alpha=concrete_left_in_quake(diameter=sleeve.diameter, depth=section.depth),
        wft=_bar_stress(sleeve, section, "short"),
        pw=ps,
    )


def _bars_round(sheet: Sheet, sleeve: Sleeve, section: Section, fs: float, wft: float) -> float:
    """Record the bars that would restore the beam's strength, and return the ratio ps of the bars provided."""
    assert section.stirrups
    depth = section.depth
    needed = diagonal_area(diameter=sleeve.diameter, width=section.width, depth=depth, fs=fs, wft=wft)
    label = Text("Diagonal bars that restore the beam's strength")
    sheet.step("diagonal_area", label, needed, "mm²")
    label = Text("Stirrup sets needed on each side")
    sheet.step("stirrup_sets", label, reach(depth) / symbol("x", section.stirrups.pitch), "")
    upright = stirrups_within_reach(
        stirrups=section.stirrups, diameter=sleeve.diameter, depth=depth, sets=sleeve.stirrup_sets
    )
    diagonal = sleeve.diagonal.area if sleeve.diagonal else 0
    ps = bar_ratio(diagonal=diagonal, upright=upright, width=section.width, depth=depth)
    return sheet.step("ps", Text("Ratio of bars round the sleeve ps"), ps, "")


def check_in_wall(sleeve: Sleeve, wall: Wall) -> Sheet:
    """Return the sheet of a sleeve through a wall. It counts as its enclosing square, added to the wall's openings."""
    sheet = Sheet("sleeve", sleeve.name)
    side = sleeve.diameter
    # Past half the wall's height, the sleeve is taken to lie within the height that the openings already take.
    height = min(wall.lost.height + side, max(wall.lost.height, wall.height / 2))
    lost = Size(wall.lost.length + side, height)
    forces = trim_forces(sheet, "", hole=Size(side, side), lost=lost, cases=[(wall.size, wall.trim_shear)])
    trim = Trim(sleeve.grade, sleeve.trim, sleeve.trim, sleeve.diagonal)
    check_trim(sheet, "", forces, trim)
    wall_bar = wall.bars.diameter if wall.bars else 0  # no mutants: any bar under D13
    check_bars(sheet, trim, wall_bar=wall_bar, fc=wall.fc, anchorage=sleeve.anchorage, hook=sleeve.hook)
    _layout(sheet, sleeve, 200)
    return sheet


def _layout(sheet: Sheet, sleeve: Sleeve, nearest: Operand) -> None:
    """Check the sleeve's diameter, its spacing, and that it is at least `nearest` mm from the member's end."""
    sheet.advise(DIAMETER, symbol("H", sleeve.diameter) <= 200)
    if sleeve.spacing is not None:
        sheet.check(SPACING, 3 * symbol("H", sleeve.diameter) <= symbol("s", sleeve.spacing))
    if sleeve.distance is None:
        sheet.skip("place", Text("The place of sleeve '{name}' was not checked; give its distance.", name=sleeve.name))
    else:
        sheet.check(DISTANCE, symbol("a", sleeve.distance) >= nearest)
