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
    """Return the name as it was typed, or else the only one that differs from it in width, case or spacing."""
    known = list(known)
    alike = [name for name in known if _loose(name) == _loose(typed)]
    return typed if typed in known else alike[0] if len(alike) == 1 else None


def waived(parts: Parts, waivers: Sequence[Waiver]) -> dict[Entry, str]:
    """Return the reason for each waived entry. A waiver that names no such part or mode is refused."""
    reasons: dict[Entry, str] = {}
    for i, waiver in enumerate(waivers):
        key = f"waivers[{i}]"
        part = _named(waiver.part, parts)
        if part is None:
            raise ModelError(
                Text(
                    "{key}.part: there is no part '{name}'; {remedy}",
                    key=key,
                    name=waiver.part,
                    remedy=suggestion(waiver.part, parts),
                )
            )
        modes = [mode.name for mode in parts[part]]
        mode = _named(waiver.mode, modes)
        if mode is None:
            raise ModelError(
                Text(
                    "{key}.mode: {part} has no mode '{name}'; {remedy}",
                    key=key,
                    part=part,
                    name=waiver.mode,
                    remedy=suggestion(waiver.mode, modes),
                )
            )
        if (part, mode) in reasons:
            raise ModelError(
                Text("{key}: '{mode}' of {part} is waived twice; remove one", key=key, mode=mode, part=part)
            )
        reasons[part, mode] = waiver.reason
    return reasons


def _by_entry(reasons: Iterable[Reason]) -> dict[Entry, list[Text]]:
    texts = defaultdict(list)
    for reason in dict.fromkeys(reasons):
        texts[reason.part, reason.mode].append(reason.text)
    return texts


def _unanswered(part: str, mode: Mode) -> Text:
    return Text("{title} of {part} was not checked: {remedy}", title=mode.title, part=part, remedy=mode.remedy)


def _every_mode(parts: Parts, gaps: Iterable[Entry]) -> dict[Entry, Mode]:
    modes = {(part, mode.name): mode for part, listed in parts.items() for mode in listed}
    # A gap is never lost for want of a place in the list.
    return modes | {entry: Mode(entry[1], Text("Other"), verbatim("")) for entry in gaps if entry not in modes}


def _state(missing: list[Text], waiver: str | None, checked: bool, needless: list[Text]) -> tuple[records.State, str]:
    """Return the state of one entry, and the reason for it."""
    if missing:
        return ("unchecked", join(missing, SENTENCES)) if waiver is None else ("waived", waiver)
    return ("checked", "") if checked else ("not-needed", join(needless, SENTENCES))


def account(
    parts: Parts, findings: Findings, checks: Iterable[tuple[str, Check]], waivers: dict[Entry, str]
) -> tuple[list[records.Coverage], list[Text]]:
    """Return the coverage, and each reason why some of it is unchecked. `checks` come with their ids as printed."""
    answers = defaultdict(list)
    for printed_id, check in checks:
        for entry in check.covers:
            answers[entry].append(printed_id)
    gaps = _by_entry(findings.unchecked)
    needless = _by_entry(findings.needless)
    coverage = []
    unchecked = []
    for entry, mode in _every_mode(parts, gaps).items():
        part = entry[0]
        ids = tuple(answers.get(entry, ()))
        missing = gaps.get(entry, [])
        if not (missing or ids or entry in needless):
            missing = [_unanswered(part, mode)]
        state, reason = _state(missing, waivers.get(entry), bool(ids), needless.get(entry, []))
        if state == "unchecked":
            unchecked += missing
        elif entry in waivers and not missing:
            findings.warn(
                Text(
                    "The waiver of '{mode}' of {part} does nothing, because that mode is not unchecked.",
                    mode=mode.name,
                    part=part,
                )
            )
        coverage.append(
            records.Coverage(part=part, mode=mode.name, title=mode.title, state=state, checks=ids, reason=reason)
        )
    return coverage, list(dict.fromkeys(unchecked))
