"""The outcome of one analysis, small enough to send between processes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from codes.check import ModelError, UnstableError
from codes.text import Text, verbatim
from slabjoint.analysis.run import analyse
from slabjoint.explore.workers import Crash, Workers
from slabjoint.language import message_of
from slabjoint.model.whole import Model
from slabjoint.results.records import Check, Result, worst
from slabjoint.results.summary import verdict_word

Status = Literal["ok", "ng", "none", "outside", "unstable", "refused", "error"]
STATUSES: dict[Status, Text] = {
    "ok": verbatim("OK"),
    "ng": verbatim("NG"),
    "none": Text("nothing checked"),
    "outside": Text("outside the slab"),
    "unstable": Text("unstable"),
    "refused": Text("refused"),
    "error": Text("error"),
}


def outcome_word(status: Status, complete: bool) -> Text:
    """Return a status as tables print it."""
    return verdict_word(status, complete) if status == "ok" else STATUSES[status]


@dataclass(frozen=True, kw_only=True)
class Trial:
    """`message` says why there are no checks."""

    status: Status
    complete: bool = False
    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    message: str = ""

    @property
    def governing(self) -> Check | None:
        """Return the check with the highest ratio."""
        return worst(self.checks)


def outcome(model: Model) -> Result | Trial:
    """Return the same checks as `slabjoint check` makes, or why there are none."""
    try:
        return analyse(model, brief=True).result
    except ModelError as error:
        return Trial(status="unstable" if isinstance(error, UnstableError) else "refused", message=message_of(error))


def trial(model: Model) -> Trial:
    """Return the outcome of one model."""
    checked = outcome(model)
    if isinstance(checked, Trial):
        return checked
    return Trial(status=checked.verdict, complete=checked.complete, checks=checked.checks, warnings=checked.warnings)


def trials(models: Sequence[Model], workers: Workers) -> list[Trial]:
    """Return the outcome of each model. One that kills its worker is an error."""
    return [
        Trial(status="error", message=answer.message) if isinstance(answer, Crash) else answer
        for answer in workers.all(trial, models)
    ]
