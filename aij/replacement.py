"""What a slab that replaces another must meet beyond its own strength (alteration guideline §3.3 (7), §5.6)."""

from aij import clauses
from aij.sheet import Sheet
from aij.text import show


def check_replacement(*, new_load: float, old_pressure: float, area: float, wall: float, ground_floor: bool) -> Sheet:
    sheet = Sheet("replacement", "")
    old = sheet.step(
        "old_load",
        "Weight and live load of the old floor",
        "既存床の自重と積載荷重",
        old_pressure * area,
        "kN",
        f"{show(old_pressure, 'kN/m²')} × {show(area, 'm²')}",
    )
    sheet.step("new_load", "Weight and live load of the new slab", "新設スラブの自重と積載荷重", new_load, "kN")
    sheet.check(
        "weight",
        ("Weight balance", "付け替えによる重量増"),
        new_load,
        old,
        "kN",
        clauses.guideline("5.6"),
        "W_new ≤ W_old",
        advisory=ground_floor,
    )
    if ground_floor and new_load > old:
        sheet.findings.skip(
            f"The ground floor gains {show(new_load - old, 'kN')}; the foundations were not checked for it.",
            f"1階床の重量が {show(new_load - old, 'kN')} 増える。基礎構造は検討していない。",
        )
    sheet.check(
        "wall",
        ("Thickness of the wall that takes the slab", "スラブを取り付ける壁・基礎梁の厚さ"),
        180,
        wall,
        "mm",
        clauses.guideline("3.3 (7)"),
        "180 ≤ t",
    )
    return sheet
