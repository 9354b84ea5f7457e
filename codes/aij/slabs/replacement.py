"""The requirements on a replacement slab, other than its own strength (alteration guideline §3.3 (7), §5.6)."""

from dataclasses import replace

from codes.aij import clauses
from codes.sheet import Sheet, declare
from codes.text import Text, show
from codes.working import Limit, symbol

WEIGHT = declare("replacement", "weight", Text("Weight balance"), "kN", clauses.guideline("5.6"), "weight")
WALL = declare(
    "replacement", "wall", Text("Thickness of the wall that takes the slab"), "mm", clauses.guideline("3.3 (7)"), "wall"
)


def wall_thickness(thickness: float) -> Limit:
    """Require a wall or foundation beam to be thick enough, in mm, to anchor the slab's bars (guideline §3.3 (7))."""
    return symbol("t", thickness) >= 180


def check_replacement(*, new_load: float, old_pressure: float, area: float, wall: float, ground_floor: bool) -> Sheet:
    """Return the sheet for the weight of a replacement slab, and for the wall that supports it (guideline §5.6).

    Args:
        new_load: The total dead and live load of the new floor, in N.
        old_pressure: The dead and live load of the old floor, in N/mm².
        area: The area of the floor, in mm².
        wall: The thickness of the supporting wall, in mm.
        ground_floor: Whether it is a ground floor. Only a ground floor may gain weight.
    """
    sheet = Sheet("replacement")
    old_load = symbol("w_old", old_pressure) * symbol("A", area)
    sheet.step("old_load", Text("Weight and live load of the old floor"), old_load, "kN")
    sheet.step("new_load", Text("Weight and live load of the new slab"), new_load, "kN")
    limit = symbol("W_new", new_load) <= old_load
    if ground_floor:
        sheet.advise(replace(WEIGHT, modes=()), limit)
        sheet.not_needed("weight", Text("A ground floor may gain weight."))
    else:
        sheet.check(WEIGHT, limit)
    if new_load > old_load.value:
        gain = show(new_load - old_load.value, "kN")
        sheet.skip(
            "foundation",
            Text(
                "The floor gains {gain}, and the foundations were not checked for it. Check them, and add a "
                "[[waivers]] entry.",
                gain=gain,
            ),
        )
    else:
        sheet.not_needed("foundation", Text("The floor gains no weight."))
    sheet.check(WALL, wall_thickness(wall))
    return sheet
