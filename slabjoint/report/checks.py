"""Tables of checks, both in brief and with the working that a reviewer can repeat."""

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
        # A check can cover other parts too, as a joint's check covers a beam's ends. It is printed under its own part.
        kinds = {check.id: check.kind or "" for check in result.checks}
        answers = [(check, entry.part) for entry in result.coverage for check in entry.checks]
        answers.sort(key=lambda pair: kinds[pair[0]].startswith(pair[1].partition(" ")[0]))
        self._parts = dict(answers)

    def part(self, check: Check) -> str:
        """Return the part of the model that a check is about, or "" if the coverage does not say."""
        return self._parts.get(check.id, "slab" if (check.kind or "").startswith("slab") else "")

    def take(self, wanted: Callable[[Check], bool]) -> list[Check]:
        """Return the checks that are wanted, and remove them so that no later call returns them."""
        taken = [check for check in self._left if wanted(check)]
        self._left = [check for check in self._left if not wanted(check)]
        return taken

    def of(self, part: str) -> list[Check]:
        """Return the checks of one part, and remove them."""
        return self.take(lambda check: self.part(check) == part)


def _lines(*parts: str) -> Text:
    """Return the parts that are not empty, each on its own line."""
    return join(parts, "\n")


def _before(check: Check) -> str:
    """Return the worst ratio before the work. Where it differs, the ratio at the governing place follows."""
    worst, here = (
        "–" if ratio is None else comparing.three_places(ratio) for ratio in (check.before, check.before_here)
    )
    return worst if here in ("–", worst) else f"{worst}\n({here})"


def _without_blank_before(table: Table) -> Table:
    """Return a table without its column of ratios before the work, if that column is empty."""
    column = list(table.headings).index(BEFORE)
    if any(row[column] != "–" for row in table.rows):
        return table
    headings, *rows = ([*row[:column], *row[column + 1 :]] for row in (table.headings, *table.rows))
    return Table(table.title, headings, rows)


def summary_table(checks: Sequence[Check], names: Names, title: str = "") -> Table:
    """Return a brief table of checks, which are numbered as the plan marks them."""
    rows = [
        (
            str(i),
            check.title,
            names.where(check),
            _lines(comparing.comparison(check), comparing.span_fraction(check)),
            comparing.ratio_text(check),
            _before(check),
            status(check.ok),
        )
        for i, check in enumerate(checks, 1)
    ]
    headings = ("No.", CHECK, WHERE, Text("Comparison"), RATIO, BEFORE, RESULT)
    return _without_blank_before(Table(title, headings, rows))


def list_tables(checks: Sequence[Check], names: Names, advisory: bool = False) -> Iterator[Table]:
    """Yield tables with one line for each check. Checks whose two sides have the same names share a table."""
    for (first, second), group in comparing.by_sense(checks).items():
        rows = [
            (
                check.title,
                names.where(check),
                comparing.sides(check)[0],
                comparing.sign(check),
                comparing.sides(check)[1],
                check.unit,
                comparing.ratio_text(check),
                status(check.ok, advisory),
            )
            for check in group
        ]
        yield Table("", (CHECK, WHERE, first, "", second, UNIT, RATIO, RESULT), rows)


def _step(step: Step) -> Text:
    """Return a step as one line: its label, its formula, its numbers and its value."""
    value = f"{step.value:,.4g}" if abs(step.value) < 1000 else f"{step.value:,.0f}"
    return join([step.label, join([step.formula, step.numbers, f"{value} {step.unit}".strip()], " = ")], COLON)


def _working(check: Check, names: Names, title: str) -> Text:
    """Return the lines of a check's working. Its place is left out if the table's `title` already gives it."""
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
    """Return the table of each check's formula, its numbers in N and mm, and its result."""
    headings = (Text("Check and clause"), Text("Formula and numbers"), RATIO, BEFORE, RESULT)
    rows = [
        (
            Text("{title}\n{clause}\nid: {identifier}", title=check.title, clause=check.clause, identifier=check.id),
            _working(check, names, title),
            comparing.ratio_text(check),
            _before(check),
            status(check.ok, advisory),
        )
        for check in checks
    ]
    return _without_blank_before(Table(title, headings, rows))


def symbols_table(checks: Iterable[Check]) -> Table:
    """Return the table of the common symbols that the formulas of these checks use, in two columns."""
    used = {word for check in checks for word in re.findall(r"\w+", re.sub("[²³]", " ", check.formula))}
    pairs = [(symbol, meaning) for symbol, meaning in _SYMBOLS.items() if symbol in used]
    half = (len(pairs) + 1) // 2
    rows = [(*left, *right) for left, right in zip(pairs[:half], [*pairs[half:], ("", "")], strict=False)]
    return Table(Text("Main symbols, in their usual meaning"), (Text("Symbol"), Text("Meaning")) * 2, rows)
