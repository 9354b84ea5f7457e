"""The report's chapters on a map and on a design."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from codes.text import SENTENCES, Text, join, text_in
from slab.panel import Panel
from slabjoint.analysis.solved import Solved
from slabjoint.explore import tables
from slabjoint.explore.design import Design, conclusion
from slabjoint.explore.figures import design_figure, map_figure
from slabjoint.explore.maps import Map
from slabjoint.pictures.canvas import MOST, house_style
from slabjoint.pictures.diagrams import joint_figure
from slabjoint.pictures.gallery import Picture, governing
from slabjoint.report.blocks import Block, Bullets, Heading, Paragraph, worded
from slabjoint.report.checks import summary_table
from slabjoint.results.summary import Table, layer, trim_table
from slabjoint.wording.names import Names


def map_blocks(mapped: Map, panel: Panel, lang: str) -> Iterator[Block]:
    yield Heading(Text("Where the opening can go"))
    yield Paragraph(tables.map_line(mapped))
    with house_style():
        rest = replace(panel, openings=tuple(opening for opening in panel.openings if opening.name != mapped.opening))
        png = map_figure(mapped, rest, lang).png()
    caption = Text(
        "Each cell is one analysis, with the opening centred on it. The whole opening should lie in the planning zone."
    )
    yield Picture("map", caption, png)
    yield from tables.map_tables(mapped)
    if mapped.largest:
        yield Paragraph(tables.largest_line(mapped.largest))
    yield Paragraph(mapped.warnings[-1], True)


def _trim_schedule(solved: Solved) -> Table:
    headings = (
        Text("Opening"),
        text_in("chapters", "Layer"),
        Text("Each side"),
        Text("Past the corners, mm"),
        Text("Ends"),
    )
    panel = solved.panel
    rows = [
        (
            bars.opening.name,
            layer(bars.face, "xy"[bars.axis]),
            bars.bars.mark,
            f"{bars.extension:g}",
            text_in("chapters", "hooked") if bars.hook else Text("straight"),
        )
        for bars in (panel.trim_bars if panel else ())
    ]
    return Table(Text("Trim bars"), headings, rows)


def _plan(kind: str, solved: Solved, lang: str) -> Picture:
    with house_style():
        return Picture(f"design-{kind}", Text("Plan in mm"), design_figure(solved, lang).png())


def _joints(kind: str, solved: Solved, lang: str) -> list[Picture]:
    with house_style():
        joints = {name: joint_figure(joint, lang).png() for name, joint in list(solved.result.joints.items())[:MOST]}
    return [
        Picture(f"design-{kind}-joint-{i}", Text("Joint {name}", name=name), png)
        for i, (name, png) in enumerate(joints.items(), 1)
    ]


def _proposal_blocks(kind: str, proposed: Solved, lang: str) -> Iterator[Block]:
    """Yield the plan, the joints, the trim bars and the governing checks of one proposal."""
    if proposed.result.slab:
        yield _plan(kind, proposed, lang)
    yield from _joints(kind, proposed, lang)
    yield _trim_schedule(proposed)
    yield summary_table(governing(proposed.result), Names(proposed), Text("Its governing checks"))


def design_blocks(design: Design, solved: Solved, results: Mapping[str, Solved], lang: str) -> Iterator[Block]:
    """Yield the chapter on what was tried, with a plan and the governing checks of each proposal."""
    given = solved.result
    yield Heading(Text("Proposals"))
    rest = Text("The rest of this report is on the model as given.")
    yield Paragraph(join([conclusion(design), rest], SENTENCES))
    if given.slab:
        yield trim_table(given.slab)
    names = Names(solved)
    for table in tables.design_tables(design):
        yield worded(table, lambda text: names.on_grid(text) if isinstance(text, Text) else text)
    if design.warnings:
        yield Bullets(design.warnings)
    if design.trim and not results:
        yield _plan("plan", solved, lang)
    for proposal, (kind, proposed) in zip(design.proposals, results.items(), strict=True):
        yield Heading(proposal.file, 3)
        yield Paragraph(names.on_grid(proposal.description))
        yield from _proposal_blocks(kind, proposed, lang)
        if new := tuple(note for note in proposal.warnings if note not in given.warnings):
            yield Bullets(new)
