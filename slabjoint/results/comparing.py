"""How a check's two sides are named and set beside each other."""

import re
from collections.abc import Iterable

from codes.text import UNITS, Text, figure, join
from codes.working import printed
from slabjoint.language import lowered
from slabjoint.results.records import Check
from slabjoint.results.rounding import ENDLESS

Sense = tuple[Text, Text]
STRENGTH = Text("Demand"), Text("Capacity")
LEAST = Text("Required"), Text("Provided")
MOST = Text("Provided"), Text("Limit")
# Rules on a least value that cannot be told from their unit or their formula.
_LEAST_KINDS = ("concrete", "stirrups", "storey", "collapse", "plastic", "range")
# The unit in which a formula's numbers give each of those that users see.
_BASE_UNITS = {
    "kN": "N",
    "kN/m": "N/mm",
    "kN/mm": "N/mm",
    "kN·m": "N·mm",
    "kN·m/m": "N·mm/mm",
    "kN·m²": "N·mm²",
    "kN/m²": "N/mm²",
    "kN/m³": "N/mm³",
    "m²": "mm²",
    "mm²/m": "mm²/mm",
}


def is_deflection(check: Check) -> bool:
    """Whether it sets a deflection against a share of a span."""
    return check.unit == "mm" and "δ" in check.formula


def sense(check: Check) -> Sense:
    """What its two sides are called."""
    left, _, right = check.formula.partition(" ≤ ")
    fixed_left, fixed_right = (re.fullmatch(r"[\d.,]+", side) for side in (left, right))
    if is_deflection(check) or (right == "1" and not check.unit):
        return STRENGTH
    if fixed_right or check.unit == "m²" or (check.kind or "").endswith(("weight", "plates", "slenderness")):
        return MOST
    if fixed_left or check.unit in ("mm", "mm²", "Hz") or (check.kind or "").endswith(_LEAST_KINDS):
        return LEAST
    return STRENGTH


def by_sense(checks: Iterable[Check]) -> dict[Sense, list[Check]]:
    """The checks that can share the headings of a table."""
    groups: dict[Sense, list[Check]] = {STRENGTH: [], LEAST: [], MOST: []}
    for check in checks:
        groups[sense(check)].append(check)
    return {key: found for key, found in groups.items() if found}


def sign(check: Check) -> str:
    """The one that is true of it."""
    return "≤" if check.ok else ">"


def as_found(working: str, check: Check) -> str:
    """A formula or its numbers, with the sign that is true."""
    return working.replace(" ≤ ", f" {sign(check)} ")


def three_places(ratio: float) -> str:
    """A ratio, which is infinite where nothing resists."""
    return "∞" if ratio == ENDLESS else f"{ratio:.3f}"


def ratio_text(check: Check) -> str:
    """To three places. One that fails never prints as 1.000."""
    return three_places(check.ratio if check.ok else max(check.ratio, 1.001))


def sides(check: Check) -> tuple[str, str]:
    """Both to four figures, or to more where a failure would not show in four."""
    if check.ok or figure(check.demand) != figure(check.capacity):
        return figure(check.demand), figure(check.capacity)
    return f"{check.demand:,.9g}", f"{check.capacity:,.9g}"


def in_base_units(value: float, unit: str) -> str:
    """A value as its formula's numbers give it, in N and mm."""
    return f"{printed(value * UNITS[unit])} {_BASE_UNITS.get(unit, unit)}".strip()


def converts(unit: str) -> bool:
    """Whether a formula's numbers give another figure than is shown in this unit."""
    return UNITS.get(unit, 1) != 1


def comparison(check: Check, capital: bool = True) -> Text:
    """Return the two sides with their names, such as: Demand 2.101 > capacity 2.013 kN·m/m."""
    (first, second), (demand, capacity) = sense(check), sides(check)
    return join([first if capital else lowered(first), demand, sign(check), lowered(second), capacity, check.unit], " ")


def span_fraction(check: Check) -> str:
    """A deflection as a share of its span beside the limit, such as 1/362 ≤ 1/250. Other checks have none."""
    limit = re.search(r"/ ([\d.,]+)$", check.numbers)
    if not (is_deflection(check) and limit and check.ratio > 0):
        return ""
    return f"1/{int(float(limit[1].replace(',', '')) / check.ratio + 1e-6):,} {sign(check)} 1/{limit[1]}"
