"""A map, a design and a batch as tables, for the terminal and the report alike."""

from collections import Counter
from collections.abc import Iterator, Sequence

from aij.text import Text, figure, in_language, join
from slabjoint.explore.batch import Batch
from slabjoint.explore.design import Attempt, Design
from slabjoint.explore.maps import Largest, Map
from slabjoint.explore.trials import STATUSES, outcome_word
from slabjoint.files import csv_bytes
from slabjoint.results.summary import CHECK, NAME, RATIO, RESULT, WHERE, Table, place
from slabjoint.wording.messages import both


def _ratio(value: float | None) -> str:
    return "–" if value is None else f"{value:.3f}"


def map_tables(found: Map) -> Iterator[Table]:
    groups = Counter(
        (outcome_word(p.status, p.complete), p.check if p.status == "ng" else None) for p in found.positions
    )
    rows = []
    for (word, check), count in groups.most_common():
        own = [p for p in found.positions if outcome_word(p.status, p.complete) == word and check in (None, p.check)]
        ratios = [p.ratio for p in own if p.ratio is not None]
        least, most = min(ratios, default=None), max(ratios, default=None)
        rows.append((word, check or "", str(count), str(sum(p.permitted for p in own)), _ratio(least), _ratio(most)))
    headings = (
        RESULT,
        Text("Failing check", "NG の項目"),
        Text("Positions", "位置の数"),
        Text("In the planning zone", "規定範囲内"),
        Text("Least ratio", "最小検定比"),
        Text("Greatest", "最大検定比"),
    )
    size = " × ".join(map(figure, found.size))
    title = Text(
        f"'{found.opening}', {size} mm, in steps of {found.step:g} mm",
        f"「{found.opening}」{size} mm を {found.step:g} mm 刻みで移動",
    )
    yield Table(title, headings, rows)
    yield Table(
        Text("The best positions", "検定比の小さい位置"),
        (Text("Lower left corner", "左下隅の座標"), RATIO, CHECK, Text("Planning zone", "規定範囲")),
        [
            (place(p.at), _ratio(p.ratio), p.check or "", Text("in", "内") if p.permitted else Text("out", "外"))
            for p in found.passing[:5]
        ],
    )


def largest_line(found: Largest) -> Text:
    centre = place(found.centre)
    limit = in_language({str(key): word for key, word in STATUSES.items()}.get(found.limit, found.limit), "ja")
    if found.size is None:
        return Text(
            f"No opening of these proportions passes at {centre}: {found.limit}.",
            f"{centre} を中心とする相似形の開口は、どの寸法でも成立しない（{limit}）。",
        )
    size, ratio = " × ".join(map(figure, found.size)), _ratio(found.ratio)
    lines = [
        Text(
            f"The largest opening that passes, centred at {centre}, is {size} mm (ratio {ratio}).",
            f"{centre} を中心として成立する最大の開口は {size} mm（検定比 {ratio}）。",
        ),
        Text("A larger one leaves the slab.", "これより大きいとスラブ外に出る。")
        if found.limit == "outside"
        else Text(f"A larger one is stopped by: {found.limit}.", f"これより大きいと成立しない（{limit}）。"),
    ]
    if not found.complete:
        lines.append(Text("Its check is INCOMPLETE.", "この開口には未検定の項目がある。"))
    if not found.permitted:
        lines.append(Text("It reaches outside the planning zone.", "この開口は構造規定の範囲を超える。"))
    if found.unbroken != found.size:
        lines.append(Text("Some smaller sizes fail.", "より小さい寸法にも成立しないものがある。"))
        if found.unbroken:
            size = " × ".join(map(figure, found.unbroken))
            lines.append(Text(f"Every size tried up to {size} mm passes.", f"{size} mm までは試した全寸法が成立する。"))
    return join(lines, " ", "")


def map_line(found: Map) -> Text:
    count, total = len(found.passing), len(found.positions)
    permitted = sum(position.permitted for position in found.passing)
    gaps = sum(not position.complete for position in found.passing)
    return Text(
        f"{count} of {total} positions pass, {permitted} of them in the planning zone."
        + f" {gaps} of those that pass are INCOMPLETE." * bool(gaps),
        f"{total} 位置のうち {count} 位置が成立する（うち規定範囲内 {permitted}）。"
        + f"成立する位置のうち {gaps} 位置には未検定の項目がある。" * bool(gaps),
    )


def _attempts(attempts: Sequence[Attempt]) -> list[tuple[str, ...]]:
    return [(a.description, _ratio(a.ratio), a.check or "", STATUSES[a.status]) for a in attempts]


def design_tables(design: Design) -> Iterator[Table]:
    headings = (Text("Change", "変更内容"), RATIO, CHECK, RESULT)
    yield Table(Text("What was tried for the slab", "スラブについて試した案"), headings, _attempts(design.tried))
    rows = [
        (p.file, *row[:-1], outcome_word(p.status, p.complete))
        for p, row in zip(design.proposals, _attempts(design.proposals), strict=True)
    ]
    yield Table(Text("Proposals", "提案"), (Text("File", "ファイル"), *headings), rows)


_COUNTS = (Text("Failed", "NG 数"), Text("Not checked", "未検定数"), Text("Warnings", "注意数"))


def batch_table(batch: Batch) -> Table:
    rows = [
        (
            r.name,
            outcome_word(r.status, r.complete),
            _ratio(r.ratio),
            r.check or "",
            *map(str, (r.failed, r.unchecked, r.warnings)),
        )
        for r in batch.rows
    ]
    return Table("", (NAME, RESULT, RATIO, CHECK, *_COUNTS), rows)


def batch_csv(batch: Batch, lang: str) -> bytes:
    headings = (
        NAME,
        RESULT,
        RATIO,
        CHECK,
        WHERE,
        *_COUNTS,
        Text("Message", "メッセージ"),
        Text("File", "結果ファイル"),
        Text("Complete", "未検定なし"),
    )
    rows = [
        (
            r.name,
            STATUSES[r.status],
            r.ratio,
            r.check,
            r.where,
            r.failed,
            r.unchecked,
            r.warnings,
            both(r.message),
            r.result,
            r.complete,
        )
        for r in batch.rows
    ]
    return csv_bytes([headings, *rows], lang)
