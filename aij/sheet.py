"""A member's calculation, written as a run of named steps and checks."""

from aij.check import Check, Findings, Quantity
from aij.text import Text, show


class Sheet:
    """`kind` and `name` start each check's id."""

    def __init__(self, kind: str, name: str) -> None:
        self.kind, self.name = kind, name
        self.findings = Findings()
        self.steps: list[Quantity] = []

    def step(self, key: str, en: str, ja: str, value: float, unit: str, numbers: str = "") -> float:
        self.steps.append(Quantity(key, Text(en, ja), value, unit, numbers))
        return value

    def value(self, key: str) -> float:
        return next(step.value for step in self.steps if step.key == key)

    def check(
        self,
        key: str,
        title: tuple[str, str],
        demand: float,
        capacity: float,
        unit: str,
        clause: Text,
        formula: str,
        numbers: str = "",
        advisory: bool = False,
    ) -> None:
        """Without `numbers`, the demand and capacity are steps above, and are simply set side by side."""
        (self.findings.advisories if advisory else self.findings.checks).append(
            Check(
                id="-".join(part for part in (self.kind, self.name, key) if part),
                title=Text(*title),
                demand=demand,
                capacity=capacity,
                unit=unit,
                where=self.name or "–",
                clause=clause,
                formula=formula,
                numbers=numbers or f"{show(demand, unit)} ≤ {show(capacity, unit)}",
            )
        )
