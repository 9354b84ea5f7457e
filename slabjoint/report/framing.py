"""The report's chapter on what is added to the slab, and on the bars that are cut."""

from collections.abc import Iterator

from codes.text import Text, figure, text_in
from slabjoint.report.blocks import Block, Heading, Paragraph
from slabjoint.report.findings import Pictures, steps_table
from slabjoint.results import records
from slabjoint.results.summary import NAME, Table, layer, number

KINDS = {"support": Text("support"), "beam": Text("beam"), "fibre": Text("fibre")}


def framing(slab: records.Slab, pictures: Pictures) -> Iterator[Block]:
    """Yield the chapters on strengthening and on cut bars, each only if the slab has any."""
    if slab.framing:
        yield Heading(Text("Strengthening"))
    if loaded := [item for item in slab.framing if item.forces]:
        yield Paragraph(
            Text(
                "Forces are the largest in any analysis. A jacking force lifts the uncut slab, under its old dead "
                "load, back to its level; for a beam it is the total along it. What has none is only packed in."
            ),
            True,
        )
        yield Table(
            "",
            (NAME, Text("Kind"), text_in("framing", "Reactions, kN"), Text("Jacking force, kN")),
            [
                (item.name, KINDS[item.kind], " / ".join(map(figure, item.forces)), number(item.jacking))
                for item in loaded
            ],
        )
    yield from (steps_table(item.name, item.steps) for item in slab.framing)
    if slab.cut_bars:
        yield Heading(Text("Bars that are cut"))
        headings = (
            Text("Opening"),
            text_in("framing", "Layer"),
            Text("Bars"),
            Text("Number cut"),
            Text("Basis"),
            Text("Force regained over, mm"),
        )
        basis = {True: Text("survey"), False: Text("the worst case")}
        rows = [
            (
                bars.opening,
                layer(bars.face, bars.direction),
                bars.bars,
                figure(bars.count),
                basis[bars.surveyed],
                number(bars.bond or None),
            )
            for bars in slab.cut_bars
        ]
        yield Table("", headings, rows)
        yield from pictures["cut bars"]
