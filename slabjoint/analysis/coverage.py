"""Accounts for every way in which each part of a model can fail.

The list is made from the model's parts, never from the checks that ran, so a mode that nothing answered is unchecked.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from codes.check import Check, Findings, Mode, ModelError, Parts, Reason
from codes.text import SENTENCES, Text, join, verbatim
from slabjoint.files import folded
from slabjoint.model.base import suggestion
from slabjoint.model.waivers import Waiver
from slabjoint.results import records

Entry = tuple[str, str]  # a part and a mode


def _loose(name: str) -> str:
    return " ".join(folded(name).replace("'", "").replace("_", "-").split())


def _named(typed: str, known: Iterable[str]) -> str | None:
    """The name as it was typed, or else the only one that differs from it in width, case or spacing."""
    known = list(known)
    alike = [name for name in known if _loose(name) == _loose(typed)]
    return typed if typed in known else alike[0] if len(alike) == 1 else None


def waived(parts: Parts, waivers: Sequence[Waiver]) -> dict[Entry, str]:
    """The reason for each waived entry. A waiver that names no such part or mode is refused."""
    reasons: dict[Entry, str] = {}
    for i, waiver in enumerate(waivers):
        part = _named(waiver.part, parts)
        if part is None:
            raise ModelError(f"waivers[{i}].part: there is no part '{waiver.part}'; {suggestion(waiver.part, parts)}")
        modes = [mode.name for mode in parts[part]]
        mode = _named(waiver.mode, modes)
        if mode is None:
            raise ModelError(f"waivers[{i}].mode: {part} has no mode '{waiver.mode}'; {suggestion(waiver.mode, modes)}")
        if (part, mode) in reasons:
            raise ModelError(f"waivers[{i}]: '{mode}' of {part} is waived twice; remove one")
        reasons[part, mode] = waiver.reason
    return reasons


def _by_entry(reasons: Iterable[Reason]) -> dict[Entry, list[Text]]:
    found = defaultdict(list)
    for reason in dict.fromkeys(reasons):
        found[reason.part, reason.mode].append(reason.text)
    return found


def _unanswered(part: str, mode: Mode) -> Text:
    return Text("{title} of {part} was not checked: {remedy}", title=mode.title, part=part, remedy=mode.remedy)


def account(
    parts: Parts, findings: Findings, checks: Iterable[tuple[str, Check]], waivers: dict[Entry, str]
) -> tuple[list[records.Coverage], list[Text]]:
    """The coverage, and each reason why some of it is unchecked. `checks` come with their ids as printed."""
    answers = defaultdict(list)
    for printed_id, check in checks:
        for entry in check.covers:
            answers[entry].append(printed_id)
    gaps = _by_entry(findings.unchecked)
    needless = _by_entry(findings.needless)
    modes = {(part, mode.name): mode for part, own in parts.items() for mode in own}
    # A gap is never lost for want of a place in the list.
    modes |= {entry: Mode(entry[1], Text("Other"), verbatim("")) for entry in gaps if entry not in modes}

    coverage = []
    unchecked = []
    for entry, mode in modes.items():
        missing = gaps.get(entry, [])
        if not (missing or entry in answers or entry in needless):
            missing = [_unanswered(entry[0], mode)]
        state: records.State
        reason: str
        if missing and entry in waivers:
            state = "waived"
            reason = waivers[entry]
        elif missing:
            state = "unchecked"
            reason = join(missing, SENTENCES)
            unchecked += missing
        elif entry in answers:
            state = "checked"
            reason = ""
        else:
            state = "not-needed"
            reason = join(needless[entry], SENTENCES)
        if entry in waivers and not missing:
            findings.warn(
                Text(
                    "The waiver of '{entry}' of {entry_2} does nothing, because that mode is not unchecked.",
                    entry=entry[1],
                    entry_2=entry[0],
                )
            )
        ids = tuple(answers.get(entry, ()))
        coverage.append(
            records.Coverage(part=entry[0], mode=entry[1], title=mode.title, state=state, checks=ids, reason=reason)
        )
    return coverage, list(dict.fromkeys(unchecked))
