"""Tables of checks: in brief, and with the working that a reviewer repeats."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from codes.text import COLON, Text, join
from slabjoint.language import in_language, pair
from slabjoint.results import comparing
from slabjoint.results.files import status
from slabjoint.results.records import Check, Result, Step
from slabjoint.results.summary import BEFORE, CHECK, RATIO, RESULT, UNIT, WHERE, Table
from slabjoint.wording.names import Names

_SYMBOLS = (
    ("M", "bending moment", "曲げモーメント"),
    ("Q", "shear force", "せん断力"),
    ("Pd", "load between a section and its support", "検定断面と支持部の間の荷重"),
    ("c", "share by which the slab acts as a cantilever", "片持ち割合"),
    ("N", "axial force; for a storey, a number of storeys", "軸力（階の検討では層数）"),
    ("T", "tension, or a beam's torque", "引張力（梁ではねじりモーメント）"),
    ("k", "cantilever factor; for a storey, the seismic one", "片持ち部の割増率（階の検討では水平震度）"),
    ("at", "area of tension bars", "引張鉄筋の断面積"),
    ("ft", "allowable stress of bars", "鉄筋の許容引張応力度"),
    ("wft", "allowable stress of stirrups", "せん断補強筋の許容応力度"),
    ("fc", "allowable compression of concrete", "コンクリートの許容圧縮応力度"),
    ("fs", "allowable shear of concrete", "コンクリートの許容せん断応力度"),
    ("Fc", "design strength of concrete", "コンクリートの設計基準強度"),
    ("σy", "yield stress", "降伏点"),
    ("d", "effective depth; in details, a bar's diameter", "有効せい（構造規定では鉄筋径）"),
    ("b", "width", "幅"),
    ("D", "overall depth", "せい"),
    ("t", "thickness", "厚さ"),
    ("Icr", "second moment of the cracked section", "ひび割れ断面の断面二次モーメント"),
    ("xn", "depth of the neutral axis", "中立軸の深さ"),
    ("pw", "stirrup ratio", "あばら筋比"),
    ("ps", "ratio of shear bars", "せん断補強筋比"),
    ("δ", "deflection", "たわみ"),
    ("l", "span or length", "スパンまたは長さ"),
    ("lx", "shorter span", "短辺の長さ"),
    ("wp", "live load and finishes", "積載荷重と仕上荷重の和"),
    ("As", "area that takes the shear", "せん断力を負担する断面積"),
    ("b0", "punching perimeter", "パンチングの算定周長"),
    ("a_cut", "area of the bars cut", "切断される鉄筋の断面積"),
    ("a_trim", "area of the trim bars on one side", "開口補強筋の断面積（1 辺）"),
    ("a_min", "least distance", "必要な離れ"),
    ("Ao", "area of openings", "開口面積"),
    ("db", "diameter of a bar", "鉄筋径"),
    ("σt", "stress in a bar", "鉄筋の応力度"),
    ("lab", "anchorage needed", "必要定着長さ"),
    ("da", "diameter of a dowel", "接合筋の径"),
    ("le", "embedment", "埋込み長さ"),
    ("Ta", "allowable tension", "許容引張力"),
    ("Qa", "allowable shear", "許容せん断力"),
    ("QD", "design shear", "設計用せん断力"),
    ("ML", "long-term moment", "長期曲げモーメント"),
    ("ME", "moment from the earthquake", "地震時曲げモーメント"),
    ("Tv", "tension in vertical trim bars", "縦補強筋の引張力"),
    ("Th", "tension in horizontal trim bars", "横補強筋の引張力"),
    ("Td", "diagonal tension", "付加斜張力"),
    ("P", "clamping force of one bar", "1 本あたりの圧着力"),
    ("μ", "coefficient of friction", "摩擦係数"),
    ("n_round", "number of round bars", "丸鋼の本数"),
    ("Fc_existing", "strength of the old concrete", "既存コンクリートの強度"),
    ("d_wall", "diameter of the wall's bars", "壁筋の径"),
    ("H", "diameter of a sleeve", "スリーブ径"),
    ("Z", "section modulus", "断面係数"),
    ("F", "standard strength of steel, or the ductility index", "鋼材の基準強度（耐震指標では靭性指標）"),
)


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
            pair(f"{c.title}\n{c.clause}\nid: {c.id}", in_language(_lines(c.title, c.clause), "ja")),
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
    pairs = [(symbol, pair(en, ja)) for symbol, en, ja in _SYMBOLS if symbol in used]
    half = (len(pairs) + 1) // 2
    rows = [(*left, *right) for left, right in zip(pairs[:half], [*pairs[half:], ("", "")], strict=False)]
    return Table(Text("Main symbols, in their usual meaning"), (Text("Symbol"), Text("Meaning")) * 2, rows)
