"""Gathers the steps, checks and notes of one member's calculation."""

import math
import re
from dataclasses import replace

from codes.check import Findings, Kind, Mode, Quantity, Reason, part
from codes.text import Text
from codes.working import Limit, Working

ELSEWHERE = Text("slabjoint has no rule for it. Check it by other means, and add a [[waivers]] entry.")


def mode(name: str, title: Text, remedy: Text = ELSEWHERE) -> Mode:
    """A way in which a part can fail. The remedy is printed only if no check or reason answers it."""
    return Mode(name, title, remedy)


def declare(of: str, key: str, title: Text, unit: str, clause: Text, *modes: str, name: str = "") -> Kind:
    """A kind of check on a part `of` some kind. Its id is that kind, the part's name and `key`.

    Its name is the same without the part's name or any {field}, unless `name` is given in place of the key.
    """
    stem = of if of in ("chipping", "replacement", "retrofit") else f"{of}-{{subject}}"  # a model has only one of these
    name = name or re.sub(r"\{\w+\}", "", key).strip("-")
    return Kind(f"{of}-{name}", f"{stem}-{key}", title, unit, clause, of, modes)


class Sheet:
    """`kind` and `name` say which part of the model it is about."""

    def __init__(self, kind: str, name: str = "") -> None:
        self.kind = kind
        self.name = name
        self.findings = Findings()
        self.steps: list[Quantity] = []

    def step(self, key: str, label: Text, working: Working | float, unit: str) -> float:
        """Records a step, and returns its value. A plain number was given or read from an analysis."""
        if isinstance(working, Working):
            self.steps.append(Quantity(key, label, float(working.value), unit, working.numbers, working.formula))
        else:
            self.steps.append(Quantity(key, label, working, unit))
        return self.steps[-1].value

    def count(self, key: str, label: Text, working: Working) -> int:
        """Records a step that is rounded up to a whole number."""
        number = math.ceil(working.value - 1e-9)
        self.steps.append(Quantity(key, label, number, "", f"⌈{working.numbers}⌉", f"⌈{working.formula}⌉"))
        return number

    def value(self, key: str) -> float:
        """That of an earlier step."""
        return next(step.value for step in self.steps if step.key == key)

    def check(self, kind: Kind, limit: Limit, *, face: str | None = None, where: str = "", **fields: str) -> None:
        """Adds a check that binds."""
        check = kind.check(limit, self.name, face=face, direction=None, where=where or None, at=None, **fields)
        self.findings.checks.append(check)

    def advise(self, kind: Kind, limit: Limit, **fields: str) -> None:
        """Adds a check that only warns. If it is missed, the part is outside the rules' scope in the kind's modes."""
        check = kind.check(limit, self.name, at=None, **fields)
        self.findings.advisories.append(check)
        for missed in () if check.ok else kind.modes:
            self.skip(
                missed,
                Text(
                    "{title} ({id}) is outside what the guideline covers; change it, or study it further and add a "
                    "[[waivers]] entry.",
                    title=check.title,
                    id=check.id,
                ),
            )

    def also_answers(self, mode: str, other_part: str, other_mode: str) -> None:
        """Lets all that this sheet has said of a mode stand for a mode of another part too."""
        own = part(self.kind, self.name), mode
        found = self.findings
        found.checks = [
            replace(check, covers=(*check.covers, (other_part, other_mode))) if own in check.covers else check
            for check in found.checks
        ]
        for reasons in (found.unchecked, found.needless):
            reasons += [Reason(other_part, other_mode, each.text) for each in reasons if (each.part, each.mode) == own]

    def skip(self, mode: str, reason: Text) -> None:
        """Leaves a mode of this part unchecked."""
        self.findings.skip(reason, part(self.kind, self.name), mode)

    def not_needed(self, mode: str, reason: Text) -> None:
        """Says why this part cannot fail in a mode."""
        self.findings.not_needed(reason, part(self.kind, self.name), mode)
