"""Round sleeves through beams (AIJ RC standard, commentary to art. 22) and walls (alteration guideline §5.8)."""

from dataclasses import dataclass, replace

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
    """`distance` is clear, from the wall's face for a beam and from the wall's end for a wall."""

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
    """The share of the concrete's shear that a beam keeps at a sleeve."""
    return 1 - symbol("H", diameter) / symbol("D", depth)


def concrete_left_in_quake(*, diameter: float, depth: float) -> Working:
    """The same once it has cracked, after Hirosawa (unconfirmed)."""
    return 1 - 1.61 * symbol("H", diameter) / symbol("D", depth)


def reach(depth: float) -> Working:
    """c, within which bars count on each side of the sleeve's centre, as the source's example takes it."""
    return symbol("D", depth) / 2


def diagonal_area(*, diameter: float, width: float, depth: float, fs: float, wft: float) -> Working:
    """Area of the diagonal bars that make up for the concrete lost, in mm²."""
    ratio = symbol("fs", fs) / (0.5 * symbol("wft", wft)) * symbol("H", diameter) / symbol("D", depth)
    return ratio * symbol("b", width) * reach(depth) / sqrt(2)


def stirrups_within_reach(*, stirrups: BarSet, diameter: float, depth: float, sets: int | None) -> Working:
    """Their area on one side, in mm². Without `sets`, a sleeve as wide as the pitch displaces those it meets.

    One that is 50 mm narrower passes between two, and the loss grows evenly between those sizes (ours).
    """
    assert stirrups.pitch
    area = symbol("aw", stirrups.area)
    if sets is not None:
        return symbol("n", sets) * area
    share = min((diameter - stirrups.pitch) / 50 + 1, 1)
    room = reach(depth) - symbol("k", share) * symbol("H", diameter) / 2 if share > 0 else reach(depth)
    return area * room / symbol("x", stirrups.pitch)


def bar_ratio(*, diagonal: float, upright: Working, width: float, depth: float) -> Working:
    """ps, from the areas of the bars at 45° and of the stirrups."""
    return (sqrt(2) * symbol("ad", diagonal) + upright) / (symbol("b", width) * reach(depth))


def check_in_beam(sleeve: Sleeve, section: Section, shear: float, term: Term) -> Sheet:
    """With α = 1. The source gives the formula for the long term."""
    sheet = Sheet("sleeve", sleeve.name)
    fs = materials.allowable_shear(section.fc, term)
    wft = _bar_stress(sleeve, section, term)
    left = concrete_left(diameter=sleeve.diameter, depth=section.depth)
    sheet.step("reduction", Text("Concrete left, 1 − H/D"), left, "")
    ps = _bars_round(sheet, sleeve, section, fs, wft)
    allowed = beams.allowable_shear_force(
        width=section.width, depth=section.effective_depth, fs=fs, alpha=left, wft=wft, pw=ps, term=term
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
    return materials.allowable_stirrup_stress(grade_of(sleeve.diagonal, grade_of(section.stirrups, sleeve.grade)), term)


def _allowed_in_quake(sleeve: Sleeve, section: Section, ps: float) -> Working:
    return beams.allowable_shear_force(
        width=section.width,
        depth=section.effective_depth,
        fs=materials.allowable_shear(section.fc, "short"),
        alpha=concrete_left_in_quake(diameter=sleeve.diameter, depth=section.depth),
        wft=_bar_stress(sleeve, section, "short"),
        pw=ps,
    )


def _bars_round(sheet: Sheet, sleeve: Sleeve, section: Section, fs: float, wft: float) -> float:
    """Records the bars that would restore the beam, and returns the ratio ps of those that it has."""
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
    """As the square round the sleeve, beside the wall's openings."""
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
    sheet.advise(DIAMETER, symbol("H", sleeve.diameter) <= 200)
    if sleeve.spacing is not None:
        sheet.check(SPACING, 3 * symbol("H", sleeve.diameter) <= symbol("s", sleeve.spacing))
    if sleeve.distance is None:
        sheet.skip("place", Text("The place of sleeve '{name}' was not checked; give its distance.", name=sleeve.name))
    else:
        sheet.check(DISTANCE, symbol("a", sleeve.distance) >= nearest)
