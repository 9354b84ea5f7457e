"""Tables of checks: in brief, and with the working that a reviewer repeats."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from codes.text import COLON, Text, join, text_in
from slabjoint.results import comparing
from slabjoint.results.files import status
from slabjoint.results.records import Check, Result, Step
from slabjoint.results.summary import BEFORE, CHECK, RATIO, RESULT, UNIT, WHERE, Table
from slabjoint.wording.names import Names

_SYMBOLS = {
    "M": text_in("symbol", "bending moment"),
    "Q": text_in("symbol", "shear force"),
    "Pd": text_in("symbol", "load between a section and its support"),
    "c": text_in("symbol", "share by which the slab acts as a cantilever"),
    "N": text_in("symbol", "axial force; for a storey, a number of storeys"),
    "T": text_in("symbol", "tension, or a beam's torque"),
    "k": text_in("symbol", "cantilever factor; for a storey, the seismic one"),
    "at": text_in("symbol", "area of tension bars"),
    "ft": text_in("symbol", "allowable stress of bars"),
    "wft": text_in("symbol", "allowable stress of stirrups"),
    "fc": text_in("symbol", "allowable compression of concrete"),
    "fs": text_in("symbol", "allowable shear of concrete"),
    "Fc": text_in("symbol", "design strength of concrete"),
    "σy": text_in("symbol", "yield stress"),
    "d": text_in("symbol", "effective depth; in details, a bar's diameter"),
    "b": text_in("symbol", "width"),
    "D": text_in("symbol", "overall depth"),
    "t": text_in("symbol", "thickness"),
    "Icr": text_in("symbol", "second moment of the cracked section"),
    "xn": text_in("symbol", "depth of the neutral axis"),
    "pw": text_in("symbol", "stirrup ratio"),
    "ps": text_in("symbol", "ratio of shear bars"),
    "δ": text_in("symbol", "deflection"),
    "l": text_in("symbol", "span or length"),
    "lx": text_in("symbol", "shorter span"),
    "wp": text_in("symbol", "live load and finishes"),
    "As": text_in("symbol", "area that takes the shear"),
    "b0": text_in("symbol", "punching perimeter"),
    "a_cut": text_in("symbol", "area of the bars cut"),
    "a_trim": text_in("symbol", "area of the trim bars on one side"),
    "a_min": text_in("symbol", "least distance"),
    "Ao": text_in("symbol", "area of openings"),
    "db": text_in("symbol", "diameter of a bar"),
    "σt": text_in("symbol", "stress in a bar"),
    "lab": text_in("symbol", "anchorage needed"),
    "da": text_in("symbol", "diameter of a dowel"),
    "le": text_in("symbol", "embedment"),
    "Ta": text_in("symbol", "allowable tension"),
    "Qa": text_in("symbol", "allowable shear"),
    "QD": text_in("symbol", "design shear"),
    "ML": text_in("symbol", "long-term moment"),
    "ME": text_in("symbol", "moment from the earthquake"),
    "Tv": text_in("symbol", "tension in vertical trim bars"),
    "Th": text_in("symbol", "tension in horizontal trim bars"),
    "Td": text_in("symbol", "diagonal tension"),
    "P": text_in("symbol", "clamping force of one bar"),
    "μ": text_in("symbol", "coefficient of friction"),
    "n_round": text_in("symbol", "number of round bars"),
    "Fc_existing": text_in("symbol", "strength of the old concrete"),
    "d_wall": text_in("symbol", "diameter of the wall's bars"),
    "H": text_in("symbol", "diameter of a sleeve"),
    "Z": text_in("symbol", "section modulus"),
    "F": text_in("symbol", "standard strength of steel, or the ductility index"),
}


class Unprinted:
    """The checks that no chapter has yet taken, so that each is printed exactly once."""

    def __init__(self, result: Result) -> None:
        self._left = list(result.checks)
        # A check can answer for other parts too, as a joint's does for a beam's ends. It stands under its own.
        kinds = {check.id: check.kind or "" for check in result.checks}
        answers = [(check, entry.part) for entry in result.coverage for check in entry.checks]
        answers.sort(key=lambda pair: kinds[pair[0]].startswith(pair[1].partition(" ")[0]))
        self._parts = dict(answers)

    def part(self, check: Check) -> str:
        """The part of the model that it is about, or "" if the coverage does not say."""
        return self._parts.get(check.id, "slab" if (check.kind or "").startswith("slab") else "")

    def take(self, wanted: Callable[[Check], bool]) -> list[Check]:
        """Those that are wanted, which no later call gets."""
        taken = [check for check in self._left if wanted(check)]
        self._left = [check for check in self._left if not wanted(check)]
        return taken

    def of(self, part: str) -> list[Check]:
        """Takes those of one part."""
        return self.take(lambda check: self.part(check) == part)


def _lines(*parts: str) -> Text:
    return join(parts, "\n")


def _before(check: Check) -> str:
    worst, here = (
        "–" if ratio is None else comparing.three_places(ratio) for ratio in (check.before, check.before_here)
    )
    return worst if here in ("–", worst) else f"{worst}\n({here})"


def _without_blank_before(table: Table) -> Table:
    column = list(table.headings).index(BEFORE)
    if any(row[column] != "–" for row in table.rows):
        return table
    headings, *rows = ([*row[:column], *row[column + 1 :]] for row in (table.headings, *table.rows))
    return Table(table.title, headings, rows)


def summary_table(checks: Sequence[Check], names: Names, title: str = "") -> Table:
    """Numbered, as the plan marks them."""
    rows = [
        (
            str(i),
            c.title,
            names.where(c),
            _lines(comparing.comparison(c), comparing.span_fraction(c)),
            comparing.ratio_text(c),
            _before(c),
            status(c.ok),
        )
        for i, c in enumerate(checks, 1)
    ]
    headings = ("No.", CHECK, WHERE, Text("Comparison"), RATIO, BEFORE, RESULT)
    return _without_blank_before(Table(title, headings, rows))


def list_tables(checks: Sequence[Check], names: Names, advisory: bool = False) -> Iterator[Table]:
    """One line for each check, with a table for each way of naming the two sides."""
    for (first, second), own in comparing.by_sense(checks).items():
        rows = [
            (
                c.title,
                names.where(c),
                comparing.sides(c)[0],
                comparing.sign(c),
                comparing.sides(c)[1],
                c.unit,
                comparing.ratio_text(c),
                status(c.ok, advisory),
            )
            for c in own
        ]
        yield Table("", (CHECK, WHERE, first, "", second, UNIT, RATIO, RESULT), rows)


def _step(step: Step) -> Text:
    value = f"{step.value:,.4g}" if abs(step.value) < 1000 else f"{step.value:,.0f}"
    return join([step.label, join([step.formula, step.numbers, f"{value} {step.unit}".strip()], " = ")], COLON)


def _working(check: Check, names: Names, title: str) -> Text:
    where = "–" if check.where == check.subject and check.where in title else names.where(check)
    base = (comparing.in_base_units(value, check.unit) for value in (check.demand, check.capacity))
    fraction = comparing.span_fraction(check)
    return _lines(
        "" if where == "–" else Text("At {where}", where=where),
        *map(_step, check.steps.values()),
        comparing.as_found(check.formula, check),
        comparing.as_found(check.numbers, check),
        f" {comparing.sign(check)} ".join(base) if comparing.converts(check.unit) else "",
        comparing.comparison(check),
        Text("Deflection ÷ span {fraction}", fraction=fraction) if fraction else "",
    )


def working_table(checks: Sequence[Check], names: Names, title: str = "", advisory: bool = False) -> Table:
    """Each check's formula, its numbers in N and mm, and what they come to."""
    headings = (Text("Check and clause"), Text("Formula and numbers"), RATIO, BEFORE, RESULT)
    rows = [
        (
            Text("{title}\n{clause}\nid: {identifier}", title=c.title, clause=c.clause, identifier=c.id),
            _working(c, names, title),
            comparing.ratio_text(c),
            _before(c),
            status(c.ok, advisory),
        )
        for c in checks
    ]
    return _without_blank_before(Table(title, headings, rows))


def symbols_table(checks: Iterable[Check]) -> Table:
    """The common symbols that these formulas use, in two columns."""
    used = {word for check in checks for word in re.findall(r"\w+", check.formula.translate({178: " ", 179: " "}))}
    pairs = [(symbol, meaning) for symbol, meaning in _SYMBOLS.items() if symbol in used]
    half = (len(pairs) + 1) // 2
    rows = [(*left, *right) for left, right in zip(pairs[:half], [*pairs[half:], ("", "")], strict=False)]
    return Table(Text("Main symbols, in their usual meaning"), (Text("Symbol"), Text("Meaning")) * 2, rows)
