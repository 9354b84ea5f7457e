"""Checks a wall's shear, and the trim bars of its openings, by the formulas of AIJ RC standard art. 19."""

from codes.aij import materials
from codes.aij.bars import grade_of
from codes.aij.walls import walls
from codes.aij.walls.wall_trim import Forces, check_trim, trim_forces
from codes.aij.walls.walls import ARTICLE, Hole, Size, Wall
from codes.sheet import Sheet, declare
from codes.text import Text, verbatim
from codes.working import Working, greatest, least, symbol

SHEAR = declare("wall", "shear", Text("Wall shear"), "kN", ARTICLE, "shear")


def check_by_formula(wall: Wall, sheet: Sheet) -> bool:
    """Check the wall's shear and its trim bars by art. 19.

    Return False, with nothing checked, if the openings are outside the range of the formulas.
    """
    lost = wall.lost
    r2 = sheet.step("r2", Text("Reduction r2"), walls.area_reduction(lost=lost, wall=wall.size), "")
    if r2 < walls.LEAST_R2 or lost.height >= wall.height or lost.length >= wall.length:
        sheet.findings.warn(
            Text(
                "Wall '{name}' is outside the range of art. 19 (r2 = {r2:.2f}; it needs 0.6, and concrete left "
                "beside and above or below its openings). Its finite-element section forces are checked instead.",
                name=wall.name,
                r2=r2,
            )
        )
        return False
    r = _reduction(wall, sheet, r2)
    q1, qw = _shear(wall, sheet, r)
    # Where the concrete alone would crack, the trim bars must also match what the wall's bars can carry.
    cracked = None
    if min(wall.shear, r * qw) > q1:
        cracked = symbol("r", r) * symbol("Qw", qw)
    for hole in wall.holes:
        check_trim(sheet, hole.name, _forces(wall, sheet, hole, cracked), wall.trim)
    return True


def note_sleeves(wall: Wall, sheet: Sheet) -> None:
    """Leave shear unchecked if the wall would fail with all its sleeves in one row, since r leaves them out (ours)."""
    solid = wall.length - wall.lost.length
    ratios = [check.ratio for check in sheet.findings.checks if any(mode == "shear" for _, mode in check.covers)]
    if any(solid - sum(wall.sleeves) < ratio * solid <= solid for ratio in ratios):
        sheet.skip(
            "shear",
            Text(
                "Wall '{name}' has no strength to spare for the length that its sleeves take; give them as openings.",
                name=wall.name,
            ),
        )


def _forces(wall: Wall, sheet: Sheet, hole: Hole, cracked: Working | None) -> Forces:
    """Record and return the trim forces of one opening.

    `cracked` is the shear r·Qw in N, if the wall would crack. It acts on the wall's clear length and height.
    """
    cases = [(wall.size, wall.trim_shear)]
    if cracked is not None:
        # A millimetre is left where an opening fills the panel, so that its trim bars fail.
        length = max(wall.clear_length, wall.lost.length + 1)  # no mutants: any sliver will do
        height = max(wall.clear_height or wall.height, wall.lost.height + 1)  # no mutants: any sliver will do
        cases.append((Size(length, height), cracked))
        if wall.clear_height is None:
            sheet.skip(
                "trim",
                Text(
                    "Wall '{name}' would crack, so its trim forces need its clear height; give clear_height.",
                    name=wall.name,
                ),
            )
    return trim_forces(sheet, hole.name, hole=Size(hole.width, hole.height), lost=wall.lost, cases=cases)


def _reduction(wall: Wall, sheet: Sheet, r2: float) -> float:
    """Record the reduction factors r1 and r3, and return the governing factor r."""
    height, other_openings = wall.stack or (wall.height, 0.0)
    if wall.holes and not wall.stack:
        sheet.findings.assume(
            Text(
                "r3 of wall '{name}' comes from this storey alone. For a taller wall, give total_height.",
                name=wall.name,
            )
        )
    r1 = walls.length_reduction(lost=wall.lost.length, length=wall.length)
    r3 = walls.height_reduction(lost=wall.lost.height + other_openings, height=height)
    sheet.step("r1", Text("Reduction r1"), r1, "")
    sheet.step("r3", Text("Reduction r3"), r3, "")
    r = least(symbol("r1", r1), symbol("r2", r2), symbol("r3", r3))
    return sheet.step("r", Text("Reduction factor r"), r, "")


def _shear(wall: Wall, sheet: Sheet, r: float) -> tuple[float, float]:
    """Check the wall's shear force, and return Q1 and Qw in N."""
    fs = materials.allowable_shear(wall.fc, "short")
    q1 = walls.concrete_shear(reduction=r, thickness=wall.thickness, length=wall.length, fs=fs)
    allowed: Working = symbol("Q1", sheet.step("q1", verbatim(f"Q1 = {q1.formula}"), q1, "kN"))
    qw = symbol("Qw", 0)  # no mutants: any trace
    if wall.bars:
        ft = materials.allowable_stirrup_stress(grade_of(wall.bars, wall.grade), "short")
        ratio = wall.bars.area_per_length / wall.thickness
        qw = walls.bar_shear(ratio=ratio, thickness=wall.thickness, clear_length=wall.clear_length, ft=ft)
        columns = [
            walls.column_shear(column, wing=wing, fs=fs, wft=materials.yield_stress(grade_of(column.hoops, wall.grade)))
            for column, wing in zip(wall.columns, wall.wings, strict=True)
        ]
        q2 = walls.steel_shear(reduction=r, bars=qw, columns=columns)
        allowed = greatest(allowed, symbol("Q2", sheet.step("q2", verbatim("Q2 = r·(ps·t·l′·ft + ΣQc)"), q2, "kN")))
    sheet.step("qa", Text("Allowable shear QA"), allowed, "kN")
    sheet.check(SHEAR, symbol("QD", wall.shear) <= allowed)
    return q1.value, qw.value
