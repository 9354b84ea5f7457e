"""The report's chapter on what is added to the slab, and on the bars that are cut."""

from collections.abc import Iterator

from aij.text import Text, figure
from slabjoint.report.blocks import Block, Heading, Paragraph
from slabjoint.report.findings import Pictures, steps_table
from slabjoint.results import records
from slabjoint.results.summary import NAME, Table, layer, number

KINDS = {"support": Text("support", "支柱"), "beam": Text("beam", "梁"), "fibre": Text("fibre", "炭素繊維")}


def framing(slab: records.Slab, pictures: Pictures) -> Iterator[Block]:
    """Nothing, if nothing is added and no bars are counted."""
    if slab.framing:
        yield Heading(Text("Strengthening", "補強部材"))
    if bearing := [each for each in slab.framing if each.forces]:
        yield Paragraph(
            Text(
                "Forces are the largest in any analysis. A jacking force lifts the uncut slab, under its old "
                "dead load, "
                "back to its level; for a beam it is the total along it. What has none is only packed in.",
                "反力は全解析の最大値である。ジャッキ力は、既存の固定荷重を受ける切断前のスラブを元の高さに戻す力"
                "（梁は全長の合計）で、記載のない部材は密着させるのみとする。",
            ),
            True,
        )
        yield Table(
            "",
            (NAME, Text("Kind", "種別"), Text("Reactions, kN", "反力 kN"), Text("Jacking force, kN", "ジャッキ力 kN")),
            [(e.name, KINDS[e.kind], " / ".join(map(figure, e.forces)), number(e.jacking)) for e in bearing],
        )
    yield from (steps_table(each.name, each.steps) for each in slab.framing)
    if slab.cut_bars:
        yield Heading(Text("Bars that are cut", "切断される鉄筋"))
        headings = (
            Text("Opening", "開口"),
            Text("Layer", "位置"),
            Text("Bars", "鉄筋"),
            Text("Number cut", "切断本数"),
            Text("Basis", "根拠"),
            Text("Force regained over, mm", "付着長さ mm"),
        )
        basis = {True: Text("survey", "調査による"), False: Text("the worst case", "最も不利な位置")}
        rows = [
            (c.opening, layer(c.face, c.direction), c.bars, figure(c.count), basis[c.surveyed], number(c.bond or None))
            for c in slab.cut_bars
        ]
        yield Table("", headings, rows)
        yield from pictures["cut bars"]
