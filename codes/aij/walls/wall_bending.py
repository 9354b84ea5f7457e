"""A wall storey under its overturning moment and axial force (AIJ RC standard art. 19.3). The model is ours."""

from codes.aij import clauses, materials
from codes.aij.bars import grade_of
from codes.aij.walls.walls import Overturning, Wall
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, Working, greatest, least, symbol

TENSION = declare("wall", "end-bars", Text("Bars at a wall's end, in bending"), "kN", clauses.OURS, "bending")
COMPRESSION = declare(
    "wall", "end-concrete-stress", Text("Concrete at a wall's end, in bending"), "N/mm²", clauses.OURS, "bending"
)


def chord(*, moment: float, length: float, pier: float) -> Working:
    """Return the chord force at each end of a wall, in N (ours).

    Args:
        moment: The overturning moment, in N·mm.
        length: The length of the wall, in mm.
        pier: The vertical edge force Tv of a pier that bends beside an opening, in N.
    """
    return symbol("M", moment) / (0.8 * symbol("l", length)) + symbol("Tv", pier)


def end_tension(*, force: Working, axial: float, area: float, ft: float) -> Limit:
    """Limit the tension in the bars at the end of a wall, where each end takes half of the axial force (ours).

    Args:
        force: The chord force from the moment, in N.
        axial: The axial compression, in N.
        area: The area of the bars at one end, in mm².
        ft: The allowable tensile stress of the bars, in N/mm².
    """
    return greatest(force - symbol("N", axial) / 2, 0) <= symbol("at", area) * symbol("ft", ft)


def end_stress(
    *, force: Working, axial: float, thickness: float, length: float, solid: float, fc: float, flange: float = 0
) -> Limit:
    """Limit the compressive stress at the end of a wall to 2Fc/3 (ours).

    The stress is triangular over 0.3 of the length, or up to the first opening if that is nearer.

    Args:
        force: The chord force from the moment, in N.
        axial: The axial compression, in N.
        thickness: The thickness of the wall, in mm.
        length: The length of the wall, in mm.
        solid: The distance from the end to the first opening, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
        flange: The area of a cross wall at that end, which takes the peak stress, in mm².
    """
    compressed_area = symbol("t", thickness) * least(0.3 * symbol("l", length), symbol("a", solid))
    if flange:
        compressed_area += 2 * symbol("Af", flange)
    return 2 * greatest(force + symbol("N", axial) / 2, 0) / compressed_area <= 2 * symbol("Fc", fc) / 3


def check_bending(wall: Wall, given: Overturning, sheet: Sheet, pier: float) -> None:
    """Check the bars and the concrete at the ends of a wall.

    Args:
        wall: The wall.
        given: The forces at its base, and the bars at its ends.
        sheet: The calculation sheet that receives the steps and checks.
        pier: The largest vertical edge force Tv beside an opening, under the wall's own shear, in N.
    """
    force = chord(moment=given.moment, length=wall.length, pier=pier)
    ft = materials.allowable_tension(grade_of(given.end_bars, wall.grade), "short")
    sheet.check(TENSION, end_tension(force=force, axial=given.axial, area=given.end_bars.area, ft=ft))
    solid = min((min(hole.x, wall.length - hole.x - hole.width) for hole in wall.holes), default=wall.length)
    solid = max(solid, 1)  # no mutants: a sliver is left to an opening at the very end, so that it fails
    sizes = {"thickness": wall.thickness, "length": wall.length, "solid": solid, "flange": given.flange}
    limit = end_stress(force=force, axial=given.axial, fc=wall.fc, **sizes)
    sheet.check(COMPRESSION, limit)
