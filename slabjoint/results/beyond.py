"""The tables of the collapse load and of the long-term deflection, which the terminal and the report share."""

from collections.abc import Iterator
from typing import TypeVar

from aij.text import Text, figure
from slabjoint.results.records import Collapse, LongTerm, Slab
from slabjoint.results.rounding import ENDLESS
from slabjoint.results.summary import AFTER, BEFORE, Table, percent

_Stage = TypeVar("_Stage")
STAGE = Text("Stage", "状態")
CASE = Text("Governing case", "決定ケース")
_TOTAL = Text("all loads", "全荷重")


def stages(before: _Stage | None, after: _Stage) -> list[tuple[Text, _Stage]]:
    """The stage before the work is left out where it is the same."""
    return [*([(BEFORE, before)] if before and before != after else []), (AFTER, after)]


def _case(name: str) -> str:
    return _TOTAL if name == "total" else name


def collapse_table(collapse: Collapse) -> Table:
    """Both bounds at each stage."""
    plain = collapse.after.without_plain is not None
    headings = [STAGE, Text("Lower bound", "下界"), Text("Upper bound", "上界"), Text("Gap", "差")]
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
        Text("Load factor at collapse, in bending alone", "崩壊荷重係数（曲げのみ）"),
        [*headings, *[Text("Bars alone, at most", "鉄筋のみの上界")] * plain, CASE],
        rows,
    )


def long_term_table(long_term: LongTerm) -> Table:
    """The deflection at each stage, beside that by the rule of 16."""
    headings = (
        STAGE,
        Text("With cracking, mm", "ひび割れ考慮 mm"),
        Text("Rule of 16, mm", "弾性たわみの 16 倍 mm"),
        Text("Area cracked", "ひび割れ面積率"),
        Text("Estimated error", "推定誤差"),
        CASE,
    )
    rows = [
        (stage, Text("did not converge", "収束せず"), figure(each.by_rule), "–", "–", "–")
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
    return Table(Text("Largest long-term deflection", "長期たわみの最大値"), headings, rows)


def tables(slab: Slab) -> Iterator[Table]:
    """Those that the slab has."""
    if slab.collapse:
        yield collapse_table(slab.collapse)
    if slab.long_term:
        yield long_term_table(slab.long_term)
