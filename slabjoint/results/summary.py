"""Wording and tables that the terminal and the report share."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from codes.text import NAMED_OWNER, SENTENCES, Text, figure, join, text_in, verbatim
from slabjoint.results.comparing import converts, in_base_units, ratio_text
from slabjoint.results.records import Check, Point, Result, Slab

FACES = {"top": text_in("summary", "top"), "bottom": text_in("summary", "bottom")}
NAME, CHECK, WHERE = Text("Name"), Text("Check"), Text("Where")
RATIO, RESULT, WARNINGS = Text("Ratio"), Text("Result"), text_in("summary", "Warnings")
ITEM = Text("Item")
NUMBERS = Text("Numbers, in N and mm")
UNIT = Text("Unit")
AFTER = Text("After")
BEFORE = Text("Before")
COMPLETE = Text("OK, complete")
INCOMPLETE = Text("OK, INCOMPLETE")
WAIVED = Text("Waived by the engineer")
STATES = {
    "unchecked": Text("UNCHECKED"),
    "waived": Text("waived"),
    "checked": Text("checked"),
    "not-needed": Text("not needed"),
}


@dataclass(frozen=True)
class Table:
    """A table of text, which the terminal and every format of the report can print."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]

    @cached_property
    def numeric(self) -> set[int]:
        """Return the positions of the columns that hold only numbers, which are aligned to the right."""
        columns = enumerate(zip(*self.rows, strict=True))
        return {
            i
            for i, cells in columns
            if any(cells) and all(re.fullmatch(r"[-–∞\d.,]*(\n.*){0,2}", cell) for cell in cells)
        }


def number(value: float | None) -> str:
    """Return a value to four figures and at most four decimal places, or a dash if there is none."""
    return "–" if value is None else figure(round(value, 4))


def worked(numbers: str, value: float, unit: str) -> str:
    """Return a formula's numbers, followed by their result in N and mm if the value is shown in another unit."""
    return f"{numbers} = {in_base_units(value, unit)}" if numbers and converts(unit) else numbers


def percent(error: float) -> str:
    """Return a relative error as a percentage."""
    return "<0.01%" if error < 1e-4 else f"{error:.2%}"


def place(point: Point) -> str:
    """Return the coordinates of a point, to the nearest mm."""
    return f"({round(point[0])}, {round(point[1])})"


ANSWERS = {
    "deflection": text_in("summary", "deflection"),
    "moment": text_in("summary", "moment"),
    "shear": Text("shear"),
    "force": Text("force"),
    "stress": Text("stress"),
    "frequency": Text("frequency"),
}


def errors_line(errors: dict[str, float]) -> Text:
    """Return the estimated error of each kind of answer, as one line."""
    return join(join([ANSWERS[kind], percent(error)], " ") for kind, error in errors.items())


def layer(face: str, direction: str) -> Text:
    """Return the name of a layer of bars, such as "top x"."""
    return join([FACES[face], direction], " ")


def named(check: Check) -> str:
    """Return a check's id, which is translated as its title. A result that was read from a file has only the id."""
    if not isinstance(check.title, Text):
        return check.id
    title = join([check.subject or "", check.title], NAMED_OWNER)
    return text_in("a check, by its id or its title", "{check}{title:.0}", check=check.id, title=title)


def verdict_word(verdict: str, complete: bool) -> Text:
    """Return the words for a verdict. OK never stands alone, so that an incomplete one is not taken for a pass."""
    if verdict == "ok":
        return COMPLETE if complete else INCOMPLETE
    return verbatim("NG") if verdict == "ng" else Text("nothing checked")


def _tally(result: Result) -> Text:
    """Return the verdict, and how many checks fail."""
    failed = sum(not check.ok for check in result.checks)
    if not failed:
        tally = Text("Verdict: {verdict}. No check fails{total!s:.0}.")
    elif failed == 1:
        tally = Text("Verdict: {verdict}. 1 of {total} checks fails.")
    else:
        tally = Text("Verdict: {verdict}. {failed} of {total} checks fail.")
    return tally.filled(verdict=verdict_word(result.verdict, result.complete), failed=failed, total=len(result.checks))


def _outstanding(result: Result) -> Iterator[Text]:
    """Yield a sentence for what was not checked, and one for what was waived."""
    states = Counter(entry.state for entry in result.coverage)
    # A file from before there was a coverage has only the sentences.
    gaps, waived = states["unchecked"] or len(result.unchecked), states["waived"]
    if gaps == 1:
        yield Text("1 way to fail was not checked.")
    elif gaps:
        yield Text("{count} ways to fail were not checked.", count=gaps)
    if waived == 1:
        yield Text("1 is waived by the engineer.")
    elif waived:
        yield Text("{count} are waived by the engineer.", count=waived)


def verdict_line(result: Result, place: str | None = None) -> Text:
    """Return the verdict, the tightest check, and what was left unchecked. `place` stands for that check's own."""
    worst = result.governing
    if worst is None:
        return Text("Verdict: none. Nothing was checked.")
    place = place or worst.where
    if place == "–":
        tightest = Text("Tightest: {check}, ratio {ratio}.")
    else:
        tightest = Text("Tightest: {check} at {place}, ratio {ratio}.")
    tightest = tightest.filled(check=worst.id, place=place, ratio=ratio_text(worst))
    return join([_tally(result), tightest, *_outstanding(result)], SENTENCES)


def design_table(slab: Slab, place: Callable[[Point], str] = place) -> Table:
    """Return the table of the design moments and the required bars. `place` writes the position of each."""
    headings = (Text("Bars"), Text("Moment, kN·m/m"), BEFORE, Text("At"), Text("Area needed, mm²/m"), BEFORE)
    rows = []
    for stage, before, suffix in (
        (slab.after, slab.before, ""),
        (slab.after_fixed, slab.before_fixed, Text("edges fixed")),
    ):
        if stage is None:
            continue
        for name, design in stage.design.items():
            old = before.design[name] if before and before != stage else None
            rows.append(
                (
                    join([layer(*name.split("-")), suffix]),
                    figure(design.moment),
                    number(old.moment if old else None),
                    place(design.at),
                    f"{design.area:.0f}",
                    f"{old.area:.0f}" if old else "–",
                )
            )
    return Table(Text("Design moments and bars required"), headings, rows)


def hand_table(slab: Slab, numbers: bool = False) -> Table:
    """Return the table that compares hand methods with finite elements, with their `numbers` if those are wanted."""
    headings = [
        Text("Part"),
        Text("Method"),
        text_in("summary", "Value"),
        *[NUMBERS] * numbers,
        Text("Hand"),
        Text("Elements"),
        Text("Unit"),
        Text("The hand value is"),
    ]
    rows = []
    for method in slab.hand:
        gap = f"{abs(method.ratio - 1):.0%}"
        judged = Text("safe by {gap}", gap=gap) if method.ratio >= 1 else Text("unsafe by {gap}", gap=gap)
        rows.append(
            (
                method.part,
                method.method,
                method.quantity,
                *[worked(method.numbers, method.hand, method.unit)] * numbers,
                figure(method.hand),
                figure(method.elements),
                method.unit,
                Text("the same") if gap == "0%" else judged,
            )
        )
    return Table(Text("Hand methods beside finite elements"), headings, rows)


def trim_table(slab: Slab) -> Table:
    """Return the table of the trim bars that each opening requires."""
    headings = (
        Text("Opening"),
        Text("Bars"),
        Text("Cut, mm²"),
        Text("By rule, mm²"),
        Text("By moment, mm²"),
        Text("Each side"),
        Text("Anchorage, straight / hooked, mm"),
    )
    rows = [
        (
            name,
            layer(bars.face, bars.direction),
            f"{bars.cut:.0f}",
            f"{bars.by_rule:.0f}",
            f"{bars.by_moment:.0f}",
            bars.bars,
            f"{bars.straight:.0f} / {bars.hooked:.0f}",
        )
        for name, trim in slab.trim.items()
        for bars in trim.bars
    ]
    return Table(Text("Trim bars required (SD295)"), headings, rows)
