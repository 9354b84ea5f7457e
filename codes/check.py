"""Kinds of check, the record of one check, and all that a calculation finds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from codes.text import Text, text_in
from codes.working import Limit, Working

Point = tuple[float, float]
# It is told what a long calculation is doing.
Progress = Callable[[str], None]
FACE_NAMES = {"top": text_in("check", "top"), "bottom": text_in("check", "bottom")}


class ModelError(ValueError):
    """The input cannot be used. The message names the key and the remedy."""


class UnstableError(ModelError):
    """The slab, or a piece of it, can move without bending."""


class Unavailable(RuntimeError):
    """The job needs something that this machine lacks. The message says what."""


@dataclass(frozen=True, kw_only=True)
class Check:
    """A demand against a capacity. Both are in N and mm; `unit` is the one to show them in.

    The id is only printed. To find a check, use its `kind`, `subject`, `face` and `direction`. `covers` holds the
    parts and modes of the coverage that it answers. `section` is the line on which it was made, and `steps` lead up
    to its formula.
    """

    id: str
    kind: str = ""
    subject: str = ""
    face: str | None = None
    direction: str | None = None
    covers: tuple[tuple[str, str], ...] = ()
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
    before_here: float | None = None
    error: float | None = None
    section: tuple[Point, Point] | None = None
    steps: tuple["Quantity", ...] = ()
    limit: Limit | None = field(default=None, compare=False, repr=False)

    @property
    def ratio(self) -> float:
        """Return the demand over the capacity, which is infinite where nothing resists."""
        if self.capacity > 0:
            return self.demand / self.capacity
        return math.inf if self.demand > 0 or self.capacity < 0 else 0.0

    @property
    def ok(self) -> bool:
        """Return whether the ratio is at most 1."""
        # Written so that NaN fails. The margin is round-off only: 180 mm must meet a limit of 180 mm.
        return self.ratio <= 1 + 1e-9

    def times(self, factor: Working) -> "Check":
        """Return the same check with a further factor on its demand, which its formula then shows."""
        assert self.limit is not None
        limit = factor * self.limit.demand <= self.limit.capacity
        demand = float(limit.demand.value)
        return replace(self, demand=demand, formula=limit.formula, numbers=limit.numbers, limit=limit)


def part(kind: str, name: str = "") -> str:
    """Return the name by which the coverage and waivers know a part of the model, such as "slab" or "opening stair"."""
    return f"{kind} {name}".strip()


@dataclass(frozen=True)
class Kind:
    """One kind of check, declared beside its rule.

    `id` and `title` may hold {subject}, {face}, {direction} and any other field that `check` is given. The check
    answers `modes` of the part that is named by `part` and its subject.
    """

    name: str
    id: str
    title: Text
    unit: str
    clause: Text
    part: str
    modes: tuple[str, ...]

    def check(
        self,
        limit: Limit,
        subject: str = "",
        *,
        face: str | None = None,
        direction: str | None = None,
        where: str | None = None,
        at: Point | None = None,
        **fields: str,
    ) -> Check:
        """Return the check of a limit. `where` is the subject unless it is given."""
        words = {"subject": subject, "face": face, "direction": direction} | fields
        names = words | {"face": FACE_NAMES.get(face or "")}
        return Check(
            id=self.id.format_map(words),
            kind=self.name,
            subject=subject,
            face=face,
            direction=direction,
            covers=tuple((part(self.part, subject), mode) for mode in self.modes),
            title=self.title.filled(**names),
            demand=float(limit.demand.value),
            capacity=float(limit.capacity.value),
            unit=self.unit,
            where=subject or "–" if where is None else where,
            clause=self.clause,
            formula=limit.formula,
            numbers=limit.numbers,
            at=at,
            limit=limit,
        )


@dataclass(frozen=True)
class Mode:
    """A way in which a kind of part can fail. `remedy` is printed if nothing answers it, and names the key to add."""

    name: str
    title: Text
    remedy: Text


# The modes of each part of a model, by the name that `part` gives it.
Parts = dict[str, tuple[Mode, ...]]


@dataclass(frozen=True)
class Reason:
    """Why one mode of one part was not checked, in whole or in part."""

    part: str
    mode: str
    text: Text


@dataclass(frozen=True)
class Quantity:
    """A step of a calculation that a reviewer may want to recompute, in N and mm."""

    key: str
    label: Text
    value: float
    unit: str
    numbers: str = ""
    formula: str = ""


@dataclass
class Findings:
    """Advisories are checks that warn and never fail. `unchecked` and `needless` are reasons for the coverage."""

    checks: list[Check] = field(default_factory=list)
    advisories: list[Check] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    unchecked: list[Reason] = field(default_factory=list)
    needless: list[Reason] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)

    def warn(self, text: Text) -> None:
        """Note something that the engineer should look at."""
        self.warnings.append(text)

    def skip(self, text: Text, part: str = "model", mode: str = "other") -> None:
        """Leave a mode unchecked, even if some checks answer it. The text names the key that would settle it."""
        self.unchecked.append(Reason(part, mode, text))

    def not_needed(self, text: Text, part: str, mode: str) -> None:
        """Say why a part cannot fail in one mode."""
        self.needless.append(Reason(part, mode, text))

    def assume(self, text: Text) -> None:
        """Note something that was taken on trust, or a rule of our own."""
        self.assumptions.append(text)

    def add(self, other: "Findings") -> None:
        """Take over all that another calculation found."""
        self.checks += other.checks
        self.advisories += other.advisories
        self.warnings += other.warnings
        self.unchecked += other.unchecked
        self.needless += other.needless
        self.assumptions += other.assumptions


def worst_of_each(checks: list[Check]) -> list[Check]:
    """Return the worst check with each id, in the order in which the ids first come."""
    worst: dict[str, Check] = {}
    for check in checks:
        # It is written so that NaN is kept, and fails.
        if not check.ratio <= worst.setdefault(check.id, check).ratio:
            worst[check.id] = check
    return list(worst.values())
