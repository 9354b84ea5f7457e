"""The tables of the collapse load and of the long-term deflection, which the terminal and the report share."""

from collections.abc import Iterator
from typing import TypeVar

from codes.text import Text, figure
from slabjoint.results.records import Collapse, LongTerm, Sag, Slab
from slabjoint.results.rounding import ENDLESS
from slabjoint.results.summary import AFTER, BEFORE, Table, percent

_Stage = TypeVar("_Stage")
STAGE = Text("Stage")
CASE = Text("Governing case")
_TOTAL = Text("all loads")


def stages(before: _Stage | None, after: _Stage) -> list[tuple[Text, _Stage]]:
    """Return the stages with their labels. The stage before the work is left out if it is the same as that after."""
    if before and before != after:
        return [(BEFORE, before), (AFTER, after)]
    return [(AFTER, after)]


def _case(name: str) -> str:
    return _TOTAL if name == "total" else name


def collapse_table(collapse: Collapse) -> Table:
    """Return the table of both bounds on the collapse load factor, at each stage."""
    counts_plain_concrete = collapse.after.without_plain is not None
    headings = [STAGE, Text("Lower bound"), Text("Upper bound"), Text("Gap")]
    if counts_plain_concrete:
        headings.append(Text("Bars alone, at most"))
    rows = []
    for stage, bounds in stages(collapse.before, collapse.after):
        gap = "∞" if bounds.gap >= ENDLESS else percent(bounds.gap)
        cells = [stage, f"{bounds.lower:.3f}", f"{bounds.upper:.3f}", gap]
        if counts_plain_concrete:
            cells.append(f"{bounds.without_plain:.3f}")
        rows.append((*cells, _case(bounds.case)))
    return Table(Text("Load factor at collapse, in bending alone"), [*headings, CASE], rows)


def _sag_cells(sag: Sag) -> tuple[str, ...]:
    """Return the cells of one stage's long-term deflection."""
    if sag.deflection is None:
        return Text("did not converge"), figure(sag.by_rule), "–", "–", "–"
    cracked = f"{sag.cracked or 0:.0%}"
    return figure(sag.deflection), figure(sag.by_rule), cracked, percent(sag.error or 0), _case(sag.case)


def long_term_table(long_term: LongTerm) -> Table:
    """Return the table of the long-term deflection at each stage, beside that by the rule of 16."""
    headings = (
        STAGE,
        Text("With cracking, mm"),
        Text("Rule of 16, mm"),
        Text("Area cracked"),
        Text("Estimated error"),
        CASE,
    )
    rows = [(stage, *_sag_cells(sag)) for stage, sag in stages(long_term.before, long_term.after)]
    return Table(Text("Largest long-term deflection"), headings, rows)


def tables(slab: Slab) -> Iterator[Table]:
    """Yield the tables of the collapse load and of the long-term deflection, if the slab has them."""
    if slab.collapse:
        yield collapse_table(slab.collapse)
    if slab.long_term:
        yield long_term_table(slab.long_term)
