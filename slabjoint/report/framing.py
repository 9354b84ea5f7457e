"""The report's chapter on what is added to the slab, and on the bars that are cut."""

from collections.abc import Iterator

from codes.text import Text, figure, text_in
from slabjoint.report.blocks import Block, Heading, Paragraph
from slabjoint.report.findings import Pictures, steps_table
from slabjoint.results import records
from slabjoint.results.summary import NAME, Table, layer, number

KINDS = {"support": Text("support"), "beam": Text("beam"), "fibre": Text("fibre")}


def framing(slab: records.Slab, pictures: Pictures) -> Iterator[Block]:
    """Nothing, if nothing is added and no bars are counted."""
    if slab.framing:
        yield Heading(Text("Strengthening"))
    if bearing := [each for each in slab.framing if each.forces]:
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
            [(e.name, KINDS[e.kind], " / ".join(map(figure, e.forces)), number(e.jacking)) for e in bearing],
        )
    yield from (steps_table(each.name, each.steps) for each in slab.framing)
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
            (c.opening, layer(c.face, c.direction), c.bars, figure(c.count), basis[c.surveyed], number(c.bond or None))
            for c in slab.cut_bars
        ]
        yield Table("", headings, rows)
        yield from pictures["cut bars"]
