"""What a slab that replaces another must meet beyond its own strength (alteration guideline §3.3 (7), §5.6)."""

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
    (sheet.advise if ground_floor else sheet.check)(WEIGHT, symbol("W_new", new_load) <= old)
    gain = new_load - old.value
    if ground_floor and gain > 0:
        sheet.skip(
            "weight",
            f"The ground floor gains {show(gain, 'kN')}; the foundations were not checked for it.",
            f"1階床の重量が {show(gain, 'kN')} 増える。基礎構造は検討していない。",
        )
    sheet.check(WALL, wall_thickness(wall))
    return sheet
