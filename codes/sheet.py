"""The calculation sheet, which gathers the steps, checks and notes of one member's calculation."""

import math
import re
from dataclasses import replace

from codes.check import Findings, Kind, Mode, Quantity, Reason, part
from codes.text import Text
from codes.working import Limit, Working

ELSEWHERE = Text("slabjoint has no rule for it. Check it by other means, and add a [[waivers]] entry.")
# A model has at most one part of each of these kinds, so its name is left out of the ids of its checks.
_UNNAMED_PARTS = ("chipping", "replacement", "retrofit")


def mode(name: str, title: Text, remedy: Text = ELSEWHERE) -> Mode:
    """Return a failure mode. Its remedy is printed only if no check or reason covers the mode."""
    return Mode(name, title, remedy)


def declare(of: str, key: str, title: Text, unit: str, clause: Text, *modes: str, name: str = "") -> Kind:
    """Declare a kind of check. The id of each such check is the kind of part, the part's name and `key`.

    Args:
        of: The kind of part that is checked, such as "beam".
        key: The end of the check's id. It may contain fields, such as {face}.
        title: The title that reports print.
        unit: The unit in which the demand and the capacity are shown.
        clause: The source of the rule.
        modes: The failure modes that the check covers.
        name: The end of the kind's name. By default it is `key` without its fields.
    """
    stem = of if of in _UNNAMED_PARTS else f"{of}-{{subject}}"
    name = name or re.sub(r"\{\w+\}", "", key).strip("-")
    return Kind(f"{of}-{name}", f"{stem}-{key}", title, unit, clause, of, modes)


class Sheet:
    """The calculation sheet of one part of the model, which is identified by its `kind` and `name`."""

    def __init__(self, kind: str, name: str = "") -> None:
        self.kind = kind
        self.name = name
        self.findings = Findings()
        self.steps: list[Quantity] = []

    def step(self, key: str, label: Text, working: Working | float, unit: str) -> float:
        """Record a step and return its value. A plain number stands for an input or a result of an analysis."""
        if isinstance(working, Working):
            self.steps.append(Quantity(key, label, float(working.value), unit, working.numbers, working.formula))
        else:
            self.steps.append(Quantity(key, label, working, unit))
        return self.steps[-1].value

    def count(self, key: str, label: Text, working: Working) -> int:
        """Record a step whose value is rounded up to a whole number, and return that number."""
        number = math.ceil(working.value - 1e-9)
        self.steps.append(Quantity(key, label, number, "", f"⌈{working.numbers}⌉", f"⌈{working.formula}⌉"))
        return number

    def value(self, key: str) -> float:
        """Return the value of an earlier step."""
        return next(step.value for step in self.steps if step.key == key)

    def check(self, kind: Kind, limit: Limit, *, face: str | None = None, where: str = "", **fields: str) -> None:
        """Add a mandatory check, which fails the model if its limit is exceeded."""
        check = kind.check(limit, self.name, face=face, direction=None, where=where or None, at=None, **fields)
        self.findings.checks.append(check)

    def advise(self, kind: Kind, limit: Limit, **fields: str) -> None:
        """Add an advisory check, which only warns.

        If its limit is exceeded, the part is outside the scope of the rules, so the kind's modes are left unchecked.
        """
        check = kind.check(limit, self.name, at=None, **fields)
        self.findings.advisories.append(check)
        if check.ok:
            return
        for missed in kind.modes:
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
        """Let the checks and reasons that cover one mode of this part also cover a mode of another part."""
        covered = part(self.kind, self.name), mode
        findings = self.findings
        findings.checks = [
            replace(check, covers=(*check.covers, (other_part, other_mode))) if covered in check.covers else check
            for check in findings.checks
        ]
        for reasons in (findings.unchecked, findings.needless):
            reasons += [
                Reason(other_part, other_mode, reason.text)
                for reason in reasons
                if (reason.part, reason.mode) == covered
            ]

    def skip(self, mode: str, reason: Text) -> None:
        """Leave a failure mode of this part unchecked, and give the reason."""
        self.findings.skip(reason, part(self.kind, self.name), mode)

    def not_needed(self, mode: str, reason: Text) -> None:
        """Record why this part cannot fail in a mode."""
        self.findings.not_needed(reason, part(self.kind, self.name), mode)
