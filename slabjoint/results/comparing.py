"""How the two sides of a check are named and compared in print."""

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
# The endings of the kinds of check that set a maximum or a minimum, where neither the unit nor the formula shows it.
_MOST_KINDS = ("weight", "plates", "slenderness")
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
    """Return whether a check limits a deflection to a fraction of a span."""
    return check.unit == "mm" and "δ" in check.formula


def _is_constant(side: str) -> bool:
    """Return whether one side of a formula is a plain number."""
    return bool(re.fullmatch(r"[\d.,]+", side))


def sense(check: Check) -> Sense:
    """Return the names of a check's two sides: for a strength, for a minimum, or for a maximum."""
    left, _, right = check.formula.partition(" ≤ ")
    kind = check.kind or ""
    is_interaction = right == "1" and not check.unit
    if is_deflection(check) or is_interaction:
        return STRENGTH
    if _is_constant(right) or check.unit == "m²" or kind.endswith(_MOST_KINDS):
        return MOST
    if _is_constant(left) or check.unit in ("mm", "mm²", "Hz") or kind.endswith(_LEAST_KINDS):
        return LEAST
    return STRENGTH


def by_sense(checks: Iterable[Check]) -> dict[Sense, list[Check]]:
    """Return the checks in groups that can share the headings of a table."""
    groups: dict[Sense, list[Check]] = {STRENGTH: [], LEAST: [], MOST: []}
    for check in checks:
        groups[sense(check)].append(check)
    return {key: group for key, group in groups.items() if group}


def sign(check: Check) -> str:
    """Return the inequality sign that is true of a check."""
    return "≤" if check.ok else ">"


def as_found(working: str, check: Check) -> str:
    """Return a formula or its numbers, with the inequality sign that is true of the check."""
    return working.replace(" ≤ ", f" {sign(check)} ")


def three_places(ratio: float) -> str:
    """Return a ratio to three decimal places, or ∞ where there is no capacity."""
    return "∞" if ratio == ENDLESS else f"{ratio:.3f}"


def ratio_text(check: Check) -> str:
    """Return a check's ratio to three decimal places. A failure is never printed as 1.000."""
    return three_places(check.ratio if check.ok else max(check.ratio, 1.001))


def sides(check: Check) -> tuple[str, str]:
    """Return the demand and the capacity to four figures, or to more if four would hide a failure."""
    if check.ok or figure(check.demand) != figure(check.capacity):
        return figure(check.demand), figure(check.capacity)
    return f"{check.demand:,.9g}", f"{check.capacity:,.9g}"


def in_base_units(value: float, unit: str) -> str:
    """Return a value in N and mm with its unit, as the numbers of its formula give it."""
    return f"{printed(value * UNITS[unit])} {_BASE_UNITS.get(unit, unit)}".strip()


def converts(unit: str) -> bool:
    """Return whether a value in this unit differs from the same value in N and mm."""
    return UNITS.get(unit, 1) != 1


def comparison(check: Check, capital: bool = True) -> Text:
    """Return the two sides with their names, such as: Demand 2.101 > capacity 2.013 kN·m/m."""
    (first, second), (demand, capacity) = sense(check), sides(check)
    return join([first if capital else lowered(first), demand, sign(check), lowered(second), capacity, check.unit], " ")


def span_fraction(check: Check) -> str:
    """Return a deflection and its limit as fractions of the span, such as 1/362 ≤ 1/250, or "" for other checks."""
    limit = re.search(r"/ ([\d.,]+)$", check.numbers)
    if not (is_deflection(check) and limit and check.ratio > 0):
        return ""
    return f"1/{int(float(limit[1].replace(',', '')) / check.ratio + 1e-6):,} {sign(check)} 1/{limit[1]}"
