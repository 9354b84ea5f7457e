"""Wording and tables that the terminal and the report share."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

from aij.frozen import frozen
from aij.text import Text, figure, in_language, join
from slabjoint.results.comparing import converts, in_base_units, ratio_text
from slabjoint.results.records import Check, Point, Result, Slab

FACES = {"top": Text("top", "上端"), "bottom": Text("bottom", "下端")}
NAME, CHECK, WHERE = Text("Name", "名称"), Text("Check", "検定項目"), Text("Where", "位置")
RATIO, RESULT, WARNINGS = Text("Ratio", "検定比"), Text("Result", "判定"), Text("Warnings", "注意事項")
ITEM = Text("Item", "項目")
NUMBERS = Text("Numbers, in N and mm", "計算式（N・mm）")
UNIT = Text("Unit", "単位")
AFTER = Text("After", "改造後")
BEFORE = Text("Before", "改造前")
BEFORE_HERE = Text("Before, here", "改造前（同位置）")
COMPLETE = Text("OK, complete", "OK・未検定なし")
INCOMPLETE = Text("OK, INCOMPLETE", "OK・未検定あり")
WAIVED = Text("Waived by the engineer", "設計者の判断による検定の省略")
STATES = {
    "unchecked": Text("UNCHECKED", "未検定"),
    "waived": Text("waived", "省略"),
    "checked": Text("checked", "検定済"),
    "not-needed": Text("not needed", "対象外"),
}


@frozen
class Table:
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]

    @cached_property
    def numeric(self) -> set[int]:
        """The columns that hold only numbers, which are set to the right."""
        columns = enumerate(zip(*self.rows, strict=True))
        return {
            i
            for i, cells in columns
            if any(cells) and all(re.fullmatch(r"[-–∞\d.,]*(\n.*){0,2}", cell) for cell in cells)
        }


def number(value: float | None) -> str:
    return "–" if value is None else figure(round(value, 4))


def worked(numbers: str, value: float, unit: str) -> str:
    """A formula's numbers, and what they come to where that is not the figure that is shown beside them."""
    return f"{numbers} = {in_base_units(value, unit)}" if numbers and converts(unit) else numbers


def percent(error: float) -> str:
    return "<0.01%" if error < 1e-4 else f"{error:.2%}"


def place(point: Point) -> str:
    return f"({round(point[0])}, {round(point[1])})"


ANSWERS = {
    "deflection": Text("deflection", "変位"),
    "moment": Text("moment", "モーメント"),
    "shear": Text("shear", "せん断力"),
    "force": Text("force", "力"),
    "stress": Text("stress", "応力度"),
    "frequency": Text("frequency", "振動数"),
}


def errors_line(errors: dict[str, float]) -> Text:
    """The estimated error of each kind of answer."""
    return join(join([ANSWERS[kind], percent(error)], " ", " ") for kind, error in errors.items())


def layer(face: str, direction: str) -> Text:
    return join([FACES[face], direction], " ", " ")


def named(check: Check) -> str:
    """Its id, which in Japanese reads as its title. A result read from a file has no Japanese."""
    if not isinstance(check.title, Text):
        return check.id
    return Text(check.id, join([check.subject or "", check.title], ja=" の").ja)


def verdict_word(verdict: str, complete: bool) -> Text:
    """OK never stands alone, so that an incomplete one cannot be taken for a pass."""
    if verdict == "ok":
        return COMPLETE if complete else INCOMPLETE
    return Text("NG") if verdict == "ng" else Text("nothing checked", "検定なし")


def verdict_line(result: Result, place: str | None = None) -> Text:
    """The verdict, the tightest check, and how much was left unchecked. `place` stands for that check's own."""
    worst = result.governing
    if worst is None:
        return Text("Verdict: none. Nothing was checked.", "判定：なし（検定した項目はない）")
    failed = sum(not check.ok for check in result.checks)
    verdict = verdict_word(result.verdict, result.complete)
    place = place or worst.where
    where = Text("") if place == "–" else Text(f" at {place}", f"（位置：{in_language(place, 'ja')}）")
    en = f"Verdict: {verdict}. {f'{failed} of {len(result.checks)} checks fail' if failed else 'No check fails'}"
    en += f"{'s' if failed == 1 else ''}. Tightest: {worst.id}{where}, ratio {ratio_text(worst)}."
    ja = (
        f"判定：{verdict.ja}（{len(result.checks)} 項目中 NG {failed} 項目）。"
        f"最大検定比は{worst.id} の {ratio_text(worst)}{where.ja}。"
    )
    states = Counter(entry.state for entry in result.coverage)
    # A file from before there was a coverage has only the sentences.
    if gaps := states["unchecked"] or len(result.unchecked):
        en += f" {gaps} way{'s' * (gaps > 1)} to fail {'were' if gaps > 1 else 'was'} not checked."
        ja += f"未検定の項目が {gaps} 件ある。"
    if waived := states["waived"]:
        en += f" {waived} {'are' if waived > 1 else 'is'} waived by the engineer."
        ja += f"設計者が検定を省略した項目が {waived} 件ある。"
    return Text(en, ja)


def design_table(slab: Slab, place: Callable[[Point], str] = place) -> Table:
    headings = (
        Text("Bars", "鉄筋"),
        Text("Moment, kN·m/m", "設計用モーメント kN·m/m"),
        BEFORE,
        Text("At", "位置"),
        Text("Area needed, mm²/m", "必要鉄筋量 mm²/m"),
        BEFORE,
    )
    rows = []
    for stage, before, suffix in (
        (slab.after, slab.before, ""),
        (slab.after_fixed, slab.before_fixed, Text("edges fixed", "固定支持時")),
    ):
        for name, design in stage.design.items() if stage else ():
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
    return Table(Text("Design moments and bars required", "設計用モーメントと必要鉄筋量"), headings, rows)


def hand_table(slab: Slab, numbers: bool = False) -> Table:
    headings = [
        Text("Part", "部位"),
        Text("Method", "略算法"),
        Text("Value", "項目"),
        *[NUMBERS] * numbers,
        Text("Hand", "略算値"),
        Text("Elements", "FEM"),
        Text("Unit", "単位"),
        Text("The hand value is", "略算の評価"),
    ]
    rows = []
    for h in slab.hand:
        gap = f"{abs(h.ratio - 1):.0%}"
        judged = Text(f"safe by {gap}", f"{gap} 安全側") if h.ratio >= 1 else Text(f"unsafe by {gap}", f"{gap} 危険側")
        rows.append(
            (
                h.part,
                h.method,
                h.quantity,
                *[worked(h.numbers, h.hand, h.unit)] * numbers,
                figure(h.hand),
                figure(h.elements),
                h.unit,
                Text("the same", "一致") if gap == "0%" else judged,
            )
        )
    return Table(Text("Hand methods beside finite elements", "略算法と有限要素解析の比較"), headings, rows)


def trim_table(slab: Slab) -> Table:
    headings = (
        Text("Opening", "開口"),
        Text("Bars", "鉄筋"),
        Text("Cut, mm²", "切断量 mm²"),
        Text("By rule, mm²", "規定量 mm²"),
        Text("By moment, mm²", "応力による量 mm²"),
        Text("Each side", "各辺"),
        Text("Anchorage, straight / hooked, mm", "定着長さ 直線 / フック mm"),
    )
    rows = [
        (
            name,
            layer(b.face, b.direction),
            f"{b.cut:.0f}",
            f"{b.by_rule:.0f}",
            f"{b.by_moment:.0f}",
            b.bars,
            f"{b.straight:.0f} / {b.hooked:.0f}",
        )
        for name, trim in slab.trim.items()
        for b in trim.bars
    ]
    return Table(Text("Trim bars required (SD295)", "必要な開口補強筋（SD295）"), headings, rows)
