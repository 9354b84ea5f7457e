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
    """The force at each end from a moment, in N. `pier` is that of a pier which bends beside an opening."""
    return symbol("M", moment) / (0.8 * symbol("l", length)) + symbol("Tv", pier)


def end_tension(*, force: Working, axial: float, area: float, ft: float) -> Limit:
    """Each end takes half of the axial force."""
    return greatest(force - symbol("N", axial) / 2, 0) <= symbol("at", area) * symbol("ft", ft)


def end_stress(
    *, force: Working, axial: float, thickness: float, length: float, solid: float, fc: float, flange: float = 0
) -> Limit:
    """A triangle of stress lies on 0.3 of the length, or on the `solid` wall up to the first opening.

    A cross wall of area `flange` stands at its peak.
    """
    block = symbol("t", thickness) * least(0.3 * symbol("l", length), symbol("a", solid))
    block = block + 2 * symbol("Af", flange) if flange else block
    return 2 * greatest(force + symbol("N", axial) / 2, 0) / block <= 2 * symbol("Fc", fc) / 3


def check_bending(wall: Wall, given: Overturning, sheet: Sheet, pier: float) -> None:
    """`pier` is the largest vertical force beside an opening, under the wall's own shear."""
    force = chord(moment=given.moment, length=wall.length, pier=pier)
    ft = materials.allowable_tension(grade_of(given.end_bars, wall.grade), "short")
    sheet.check(TENSION, end_tension(force=force, axial=given.axial, area=given.end_bars.area, ft=ft))
    solid = min((min(hole.x, wall.length - hole.x - hole.width) for hole in wall.holes), default=wall.length)
    solid = max(solid, 1)  # no mutants: a sliver is left to an opening at the very end, so that it fails
    sizes = {"thickness": wall.thickness, "length": wall.length, "solid": solid, "flange": given.flange}
    limit = end_stress(force=force, axial=given.axial, fc=wall.fc, **sizes)
    sheet.check(COMPRESSION, limit)
