"""Converts the internal records, which are in N and mm, into the rounded records of a result."""

import math
from collections.abc import Iterable

from codes.check import Check, Quantity
from codes.text import UNITS
from slabjoint.results import records

# Stands for a ratio where nothing resists: JSON has no infinity, and null would slip through a reader's "ratio > 1".
ENDLESS = 999.0


def out(value: float, unit: str = "") -> float:
    """Convert a value from N and mm to `unit`, and round it to nine figures, which hides round-off."""
    if math.isnan(value):
        raise ArithmeticError("a result is not a number")
    if math.isinf(value):
        return math.copysign(ENDLESS, value)
    return float(f"{value / UNITS[unit]:.9g}") + 0.0  # Adding zero turns −0 into 0.


def maybe(value: float | None, unit: str = "") -> float | None:
    """Convert a value as `out` does, or return None if it is missing or is not a number."""
    return None if value is None or math.isnan(value) else out(value, unit)


def pair(values: Iterable[float], unit: str = "") -> records.Point:
    """Convert two values as `out` does."""
    first, second = values
    return out(first, unit), out(second, unit)


def check_records(checks: Iterable[Check], taken: set[str]) -> tuple[records.Check, ...]:
    """Return the records of some checks, and add their ids to `taken`.

    Ids contain the user's names, so any dots are replaced, and each id is made to differ from those already taken.
    """
    converted = []
    for check in checks:
        name = stem = check.id.replace(".", "_")
        while name in taken:
            name = f"{stem}-{len(taken)}" if name == stem else name + "+"
        taken.add(name)
        converted.append(
            records.Check(
                id=name,
                kind=check.kind,
                subject=check.subject or None,
                face=check.face,
                direction=check.direction,
                title=check.title,
                demand=out(check.demand, check.unit),
                capacity=out(check.capacity, check.unit),
                ratio=out(check.ratio),
                ok=bool(check.ok),
                unit=check.unit,
                where=check.where,
                clause=check.clause,
                formula=check.formula,
                numbers=check.numbers,
                at=check.at,
                before=maybe(check.before),
                before_here=maybe(check.before_here),
                error=None if check.error is None else float(f"{check.error:.2g}"),
                section=check.section,
                steps=steps(check.steps),
            )
        )
    return tuple(converted)


def steps(quantities: Iterable[Quantity]) -> dict[str, records.Step]:
    """Return the records of some steps, by their keys."""
    return {
        step.key: records.Step(
            label=step.label,
            value=out(step.value, step.unit),
            unit=step.unit,
            numbers=step.numbers,
            formula=step.formula,
        )
        for step in quantities
    }
