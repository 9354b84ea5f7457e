"""Turns inner records, in N and mm, into those of a result."""

import math
from collections.abc import Iterable

from codes.check import Check, Quantity
from codes.text import UNITS
from slabjoint.results import records

# Stands for a ratio where nothing resists: JSON has no infinity, and null would slip through a reader's "ratio > 1".
ENDLESS = 999.0


def out(value: float, unit: str = "") -> float:
    """Nine figures are far more than any input has, and hide round-off."""
    if math.isnan(value):
        raise ArithmeticError("a result is not a number")
    return math.copysign(ENDLESS, value) if math.isinf(value) else float(f"{value / UNITS[unit]:.9g}") + 0.0


def maybe(value: float | None, unit: str = "") -> float | None:
    return None if value is None or math.isnan(value) else out(value, unit)


def pair(values: Iterable[float], unit: str = "") -> records.Point:
    first, second = values
    return out(first, unit), out(second, unit)


def check_records(checks: Iterable[Check], taken: set[str]) -> tuple[records.Check, ...]:
    """Ids come from the user's names, so they are made free of dots and unlike any in `taken`."""
    found = []
    for c in checks:
        name = stem = c.id.replace(".", "_")
        while name in taken:
            name = f"{stem}-{len(taken)}" if name == stem else name + "+"
        taken.add(name)
        found.append(
            records.Check(
                id=name,
                kind=c.kind,
                subject=c.subject or None,
                face=c.face,
                direction=c.direction,
                title=c.title,
                demand=out(c.demand, c.unit),
                capacity=out(c.capacity, c.unit),
                ratio=out(c.ratio),
                ok=bool(c.ok),
                unit=c.unit,
                where=c.where,
                clause=c.clause,
                formula=c.formula,
                numbers=c.numbers,
                at=c.at,
                before=maybe(c.before),
                before_here=maybe(c.before_here),
                error=None if c.error is None else float(f"{c.error:.2g}"),
                section=c.section,
                steps=steps(c.steps),
            )
        )
    return tuple(found)


def steps(quantities: Iterable[Quantity]) -> dict[str, records.Step]:
    return {
        q.key: records.Step(
            label=q.label, value=out(q.value, q.unit), unit=q.unit, numbers=q.numbers, formula=q.formula
        )
        for q in quantities
    }
