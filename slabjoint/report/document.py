"""The report, in order: the answer, the inputs, the assumptions, the checks, the findings, and what was not checked."""

from collections.abc import Iterator, Sequence

from aij.text import Text, figure, in_language, join
from slabjoint.analysis.solved import Solved
from slabjoint.pictures.gallery import governing
from slabjoint.report import bending, beyond, findings, inputs
from slabjoint.report.blocks import Block, Bullets, Document, Heading, Paragraph, Verdict
from slabjoint.results.files import status
from slabjoint.results.records import Check
from slabjoint.results.summary import BEFORE, CHECK, RATIO, RESULT, WARNINGS, WHERE, Table, coverage_table, verdict_line


def _ratios(check: Check) -> tuple[str, str]:
    before = "–" if check.before is None else f"{check.before:.3f}"
    if check.before_here is not None and f"{check.before_here:.3f}" != before:
        before += f"\n({check.before_here:.3f})"
    return before, f"{check.ratio:.3f}"


def _lines(*parts: str) -> Text:
    return join(parts, "\n", "\n")


def summary_table(checks: Sequence[Check], title: str = "") -> Table:
    return Table(
        title,
        (
            "",
            CHECK,
            WHERE,
            Text("Demand", "作用値"),
            Text("Capacity", "許容値"),
            Text("Unit", "単位"),
            BEFORE,
            RATIO,
            RESULT,
        ),
        [
            (str(i), c.title, c.where, figure(c.demand), figure(c.capacity), c.unit, *_ratios(c), status(c.ok))
            for i, c in enumerate(checks, 1)
        ],
    )


def _working(checks: Sequence[Check], title: str, advisory: bool) -> Table:
    headings = (
        CHECK,
        Text("Formula, numbers and place", "検定式・代入値・位置"),
        Text("Demand\nCapacity", "作用値\n許容値"),
        BEFORE,
        RATIO,
        RESULT,
    )
    return Table(
        title,
        headings,
        [
            (
                _lines(c.title, c.id, c.clause),
                _lines(c.formula, c.numbers, c.where),
                _lines(figure(c.demand), figure(c.capacity), c.unit),
                *_ratios(c),
                status(c.ok, advisory),
            )
            for c in checks
        ],
    )


def _blocks(solved: Solved, pictures: findings.Pictures, extra: Sequence[Block]) -> Iterator[Block]:
    result = solved.result
    yield Verdict("none" if result.verdict == "ok" and not result.complete else result.verdict, verdict_line(result))
    if gaps := [entry for entry in result.coverage if entry.state == "unchecked"]:
        listed = join(
            [*(join([entry.part, entry.title], ": ", "：") for entry in gaps[:6]), "…" * (len(gaps) > 6)], "; ", "；"
        )
        yield Paragraph(join([Text("Not checked:", "未検定："), listed], " ", ""), True)
    yield summary_table(governing(result), Text("The governing checks", "検定比の大きい項目"))
    # Without a slab, the first wall or joint stands in for the plan.
    yield from next(
        (found[:1] for part, found in pictures.items() if found and part.startswith(("summary", "wall-", "joint "))), []
    )
    yield Paragraph(
        Text(
            "A ratio is demand ÷ capacity, and fails above 1. A ratio before the work is the worst anywhere; that in "
            "brackets is at the place which governs after it. The last chapter accounts for every way to fail. "
            "The engineer who uses this sheet remains responsible for the design.",
            "検定比は作用値 ÷ 許容値で、1 を超えると NG である。改造前の値は全体の最大値で、括弧内は改造後に"
            "最大となる位置での値である。各部位の破壊形式と検定の有無は最終章に示す。"
            "設計の責任は本計算書を用いる技術者にある。",
        ),
        True,
    )
    yield Heading(Text("Inputs", "入力条件"), new_page=True)
    yield Paragraph(inputs.UNITS_NOTE, True)
    yield from inputs.input_tables(solved)
    yield from inputs.material_tables(solved)
    yield from pictures["inputs"]
    if result.assumptions:
        yield Heading(Text("Assumptions, and rules of our own choosing", "解析上の仮定と本プログラムの設定"))
        yield Bullets(result.assumptions)
    yield Heading(Text("Checks", "検定"))
    yield Paragraph(
        Text(
            "Numbers with no unit are in N and mm. A clause marked unconfirmed has not been verified against its "
            "source.",
            "単位のない数値は N と mm による。「出典未確認」の条項は原典との照合を行っていない。",
        ),
        True,
    )
    yield _working(result.checks, "", False)
    yield _working(
        result.advisories, Text("Rules that warn, and do not change the verdict", "判定に含めない構造規定"), True
    )
    yield from extra
    if result.slab:
        yield from bending.bending(result.slab, pictures)
        if result.slab.collapse:
            yield from beyond.collapse(result.slab.collapse, pictures)
        if result.slab.long_term:
            yield from beyond.long_term(result.slab.long_term, pictures)
    if result.inplane or result.shear_paths:
        yield from findings.in_plane(result, pictures)
    if result.joints:
        yield from findings.joints(result, pictures)
    if result.calculations:
        yield from findings.members(result, pictures)
    if result.slab or result.inplane:
        yield from bending.accuracy(result, pictures)
    yield Heading(Text("Coverage, and warnings", "検定範囲と注意事項"))
    yield coverage_table(result)
    general = Text(
        "Not covered is anything that the model does not describe, such as the walls, columns and foundations below, "
        "the state of the old concrete, fire, and the stages of the work.",
        "モデルに含まれない事項（下部の壁・柱・基礎、既存コンクリートの劣化、耐火、施工中の状態など）は対象としていない。",
    )
    yield Paragraph(general)
    if warnings := tuple(note for note in result.warnings if note not in result.unchecked):
        yield Heading(WARNINGS, 3)
        yield Bullets(warnings)
    yield Paragraph(
        Text(
            f"slabjoint {result.version}. SHA-256 of the model: {result.model_hash}",
            f"slabjoint {result.version}　モデルの SHA-256：{result.model_hash}",
        ),
        True,
    )


def compose(solved: Solved, pictures: findings.Pictures, lang: str, extra: Sequence[Block] = ()) -> Document:
    """`extra` goes after the checks. Chapters are numbered, and empty tables dropped."""
    blocks, chapter = [], 0
    for block in _blocks(solved, pictures, extra):
        if isinstance(block, Heading) and block.level == 2:
            chapter += 1
            block = Heading(join([f"{chapter}.", block.text], " ", " "), 2, block.new_page)
        if not isinstance(block, Table) or block.rows:
            blocks.append(block)
    result = solved.result
    title = result.title or in_language(Text("Structural calculation", "構造計算書"), lang)
    return Document(title, f"slabjoint {result.version} · {result.model_hash[:12]}", lang, blocks)
