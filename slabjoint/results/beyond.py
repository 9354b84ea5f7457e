"""The tables of the collapse load and of the long-term deflection, which the terminal and the report share."""

from collections.abc import Iterator
from typing import TypeVar

from codes.text import Text, figure
from slabjoint.results.records import Collapse, LongTerm, Slab
from slabjoint.results.rounding import ENDLESS
from slabjoint.results.summary import AFTER, BEFORE, Table, percent

_Stage = TypeVar("_Stage")
STAGE = Text("Stage")
CASE = Text("Governing case")
_TOTAL = Text("all loads")


def stages(before: _Stage | None, after: _Stage) -> list[tuple[Text, _Stage]]:
    """The stage before the work is left out where it is the same."""
    return [*([(BEFORE, before)] if before and before != after else []), (AFTER, after)]


def _case(name: str) -> str:
    return _TOTAL if name == "total" else name


def collapse_table(collapse: Collapse) -> Table:
    """Both bounds at each stage."""
    plain = collapse.after.without_plain is not None
    headings = [STAGE, Text("Lower bound"), Text("Upper bound"), Text("Gap")]
    rows = [
        (
            stage,
            f"{each.lower:.3f}",
            f"{each.upper:.3f}",
            "∞" if each.gap >= ENDLESS else percent(each.gap),
            *([f"{each.without_plain:.3f}"] if plain else []),
            _case(each.case),
        )
        for stage, each in stages(collapse.before, collapse.after)
    ]
    return Table(
        Text("Load factor at collapse, in bending alone"),
        [*headings, *[Text("Bars alone, at most")] * plain, CASE],
        rows,
    )


def long_term_table(long_term: LongTerm) -> Table:
    """The deflection at each stage, beside that by the rule of 16."""
    headings = (
        STAGE,
        Text("With cracking, mm"),
        Text("Rule of 16, mm"),
        Text("Area cracked"),
        Text("Estimated error"),
        CASE,
    )
    rows = [
        (stage, Text("did not converge"), figure(each.by_rule), "–", "–", "–")
        if each.deflection is None
        else (
            stage,
            figure(each.deflection),
            figure(each.by_rule),
            f"{each.cracked or 0:.0%}",
            percent(each.error or 0),
            _case(each.case),
        )
        for stage, each in stages(long_term.before, long_term.after)
    ]
    return Table(Text("Largest long-term deflection"), headings, rows)


def tables(slab: Slab) -> Iterator[Table]:
    """Those that the slab has."""
    if slab.collapse:
        yield collapse_table(slab.collapse)
    if slab.long_term:
        yield long_term_table(slab.long_term)
