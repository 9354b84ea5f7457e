"""The record of one check, and the sheet on which a calculation collects what it finds."""

import math
from dataclasses import dataclass, field

from aij.text import Text

Point = tuple[float, float]


class ModelError(ValueError):
    """The input cannot be used. The message names the key and the remedy."""


class UnstableError(ModelError):
    """The slab, or a piece of it, can move without bending."""


class Unavailable(RuntimeError):
    """The job needs something that this machine lacks. The message says what."""


@dataclass(frozen=True, kw_only=True)
class Check:
    """A demand against a capacity. Both are in N and mm; `unit` is the one to show them in."""

    id: str
    title: Text
    demand: float
    capacity: float
    unit: str
    where: str
    clause: Text
    formula: str
    numbers: str
    at: Point | None = None
    before: float | None = None
    error: float | None = None

    @property
    def ratio(self) -> float:
        if self.capacity > 0:
            return self.demand / self.capacity
        return math.inf if self.demand > 0 or self.capacity < 0 else 0.0

    @property
    def ok(self) -> bool:
        # Written so that NaN fails. The margin is round-off only: 180 mm must meet a limit of 180 mm.
        return self.ratio <= 1 + 1e-9


@dataclass(frozen=True)
class Quantity:
    """A step of a calculation that a reviewer may want to recompute, in N and mm."""

    key: str
    label: Text
    value: float
    unit: str
    numbers: str = ""


@dataclass
class Findings:
    """Advisories are checks that warn and never fail; `unchecked` names what the input left no way to check."""

    checks: list[Check] = field(default_factory=list)
    advisories: list[Check] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    unchecked: list[Text] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)

    def warn(self, en: str, ja: str) -> None:
        self.warnings.append(Text(en, ja))

    def skip(self, en: str, ja: str) -> None:
        self.unchecked.append(Text(en, ja))

    def assume(self, en: str, ja: str) -> None:
        self.assumptions.append(Text(en, ja))

    def add(self, other: "Findings") -> None:
        self.checks += other.checks
        self.advisories += other.advisories
        self.warnings += other.warnings
        self.unchecked += other.unchecked
        self.assumptions += other.assumptions
