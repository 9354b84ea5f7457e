"""What a slab that replaces another must meet beyond its own strength (alteration guideline §3.3 (7), §5.6)."""

from dataclasses import replace

from aij import clauses
from aij.sheet import Sheet, declare
from aij.text import Text, show
from aij.working import Limit, symbol

WEIGHT = declare(
    "replacement", "weight", Text("Weight balance", "付け替えによる重量増"), "kN", clauses.guideline("5.6"), "weight"
)
WALL = declare(
    "replacement",
    "wall",
    Text("Thickness of the wall that takes the slab", "スラブを取り付ける壁・基礎梁の厚さ"),
    "mm",
    clauses.guideline("3.3 (7)"),
    "wall",
)


def wall_thickness(thickness: float) -> Limit:
    """The wall or foundation beam must be thick enough to anchor the slab's bars."""
    return symbol("t", thickness) >= 180


def check_replacement(*, new_load: float, old_pressure: float, area: float, wall: float, ground_floor: bool) -> Sheet:
    """The loads are each floor's weight and live load together. Only a ground floor may gain."""
    sheet = Sheet("replacement")
    old = symbol("w_old", old_pressure) * symbol("A", area)
    sheet.step("old_load", Text("Weight and live load of the old floor", "既存床の自重と積載荷重"), old, "kN")
    sheet.step("new_load", Text("Weight and live load of the new slab", "新設スラブの自重と積載荷重"), new_load, "kN")
    limit = symbol("W_new", new_load) <= old
    if ground_floor:
        sheet.advise(replace(WEIGHT, modes=()), limit)
        sheet.not_needed("weight", "A ground floor may gain weight.", "1階床は重量増を許容する。")
    else:
        sheet.check(WEIGHT, limit)
    if new_load > old.value:
        gain = show(new_load - old.value, "kN")
        sheet.skip(
            "foundation",
            f"The floor gains {gain}, and the foundations were not checked for it. Check them, and add a [[waivers]] "
            "entry.",
            f"床の重量が {gain} 増える。基礎構造は検討していない（別途検討のうえ [[waivers]] に記す）。",
        )
    else:
        sheet.not_needed("foundation", "The floor gains no weight.", "床の重量は増えない。")
    sheet.check(WALL, wall_thickness(wall))
    return sheet
