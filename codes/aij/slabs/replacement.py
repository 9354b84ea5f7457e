"""What a slab that replaces another must meet beyond its own strength (alteration guideline §3.3 (7), §5.6)."""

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
    """The wall or foundation beam must be thick enough to anchor the slab's bars."""
    return symbol("t", thickness) >= 180


def check_replacement(*, new_load: float, old_pressure: float, area: float, wall: float, ground_floor: bool) -> Sheet:
    """The loads are each floor's weight and live load together. Only a ground floor may gain."""
    sheet = Sheet("replacement")
    old = symbol("w_old", old_pressure) * symbol("A", area)
    sheet.step("old_load", Text("Weight and live load of the old floor"), old, "kN")
    sheet.step("new_load", Text("Weight and live load of the new slab"), new_load, "kN")
    limit = symbol("W_new", new_load) <= old
    if ground_floor:
        sheet.advise(replace(WEIGHT, modes=()), limit)
        sheet.not_needed("weight", Text("A ground floor may gain weight."))
    else:
        sheet.check(WEIGHT, limit)
    if new_load > old.value:
        gain = show(new_load - old.value, "kN")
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
