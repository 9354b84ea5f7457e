"""The report's sections on the slab in bending, and on the accuracy of the analyses."""

from collections.abc import Iterator
from itertools import islice

from codes.names import FIXITY_NAMES
from codes.text import SENTENCES, Text, figure, join, text_in
from slabjoint.report.blocks import SECTION, Block, Heading, Paragraph
from slabjoint.report.findings import Pictures
from slabjoint.results import records
from slabjoint.results.summary import (
    AFTER,
    BEFORE,
    NAME,
    RATIO,
    Table,
    design_table,
    errors_line,
    hand_table,
    layer,
    number,
    trim_table,
)
from slabjoint.wording.labels import case_label
from slabjoint.wording.names import Names

STAGE = Text("Stage")
LOAD, REACTION = Text("Load, kN"), Text("Reaction, kN")
DEFLECTION = Text("Largest deflection, mm")


def stages(slab: records.Slab) -> list[tuple[Text, records.Stage]]:
    """Return each stage that was analysed, with its label. Those before the work are left out if nothing changes."""
    pinned = FIXITY_NAMES["pinned"] if slab.after_fixed else ""
    fixed = FIXITY_NAMES["fixed"]
    same = slab.before == slab.after
    candidates = [
        (AFTER, pinned, slab.after),
        (BEFORE, pinned, slab.before),
        (AFTER, fixed, slab.after_fixed),
        (BEFORE, fixed, slab.before_fixed),
    ]
    return [
        (join([time, fixity]), stage) for time, fixity, stage in candidates if stage and not (same and time is BEFORE)
    ]


def _probe_cells(probe: records.Probe | None) -> tuple[str, ...]:
    """Return the cells of a probe's deflection and moments. A probe that lies in an opening has none."""
    if probe is None:
        return Text("opening"), "", "", ""
    return figure(probe.w), number(probe.mx), number(probe.my), number(probe.mxy)


def _cut_cell(response: records.Response, name: str) -> str:
    """Return the cell of the mean moment across a cut."""
    cut = response.cuts[name]
    return number(cut.moment if cut else None)


def _reaction_cell(response: records.Response, name: str) -> str:
    """Return the cell of a support's reaction. A new support has none before the work."""
    return figure(response.supports[name].reaction) if name in response.supports else "–"


def _column_moments(response: records.Response) -> Table:
    """Return the table of the supports that take a moment."""
    rows = [
        (name, number(support.mx), number(support.my))
        for name, support in response.supports.items()
        if support.mx or support.my
    ]
    return Table(Text("Moments in columns after the work, kN·m"), (NAME, "mx", "my"), rows)


def _readings(responses: list[tuple[str, records.Response]]) -> Iterator[Table]:
    """Yield the tables of probes, cuts and supports. The first of the labelled responses is that after the work."""
    after = responses[0][1]
    yield Table(
        Text("Probes"),
        (NAME, STAGE, "w, mm", "mx, kN·m/m", "my, kN·m/m", "mxy, kN·m/m"),
        [(name, label, *_probe_cells(response.probes[name])) for name in after.probes for label, response in responses],
    )
    headings = (NAME, *(label for label, _ in responses))
    yield Table(
        Text("Mean moment across cuts, kN·m/m"),
        headings,
        [(name, *(_cut_cell(response, name) for _, response in responses)) for name in after.cuts],
    )
    yield Table(
        Text("Reactions, kN"),
        headings,
        [(name, *(_reaction_cell(response, name) for _, response in responses)) for name in after.supports],
    )
    yield _column_moments(after)


def _lines_table(stage: records.Stage, names: Names) -> Table:
    """Return the table of the lines of support as they were analysed, with their springs and their forces."""
    rigid = Text("rigid")
    headings = (
        Text("Line"),
        Text("Vertical spring, kN/m/m"),
        Text("Rotational spring, kN·m/rad/m"),
        REACTION,
        Text("Moment in the spring, kN·m"),
        Text("Greatest pull, kN"),
    )
    rows = [
        (
            join([*line.names, " – ".join(map(names.place, line.line))], " "),
            rigid if line.stiffness is None else figure(line.stiffness),
            rigid if line.rotation is None else number(line.rotation or None),
            figure(line.reaction),
            number(line.moment or None),
            number(line.pull or None),
        )
        for line in stage.lines
    ]
    return Table(Text("Whole lines of support after the work, each with any edges that continue it"), headings, rows)


def _responses(slab: records.Slab, pictures: Pictures, names: Names) -> Iterator[Block]:
    """Yield the section on probes, cuts and supports, and on each load case and combination."""
    after = slab.after
    yield Heading(Text("Probes, cuts and supports"), SECTION)
    responses: list[tuple[str, records.Response]] = [*stages(slab)]
    if after.least and after.greatest:
        responses += [(Text("Least"), after.least), (text_in("bending", "Greatest"), after.greatest)]
    yield from _readings(responses)
    yield _lines_table(after, names)
    if len(after.cases) > 1 or len(after.combinations) > 1:
        kinds = ((Text("case"), after.cases), (Text("combination"), after.combinations))
        yield Table(
            Text("Load cases and combinations, after the work"),
            (NAME, Text("Kind"), LOAD, REACTION, DEFLECTION),
            [
                (case_label(name), kind, figure(response.load), figure(response.reaction), figure(response.deflection))
                for kind, by_name in kinds
                for name, response in by_name.items()
            ],
        )
    yield from pictures["readings"]


def forces(slab: records.Slab, pictures: Pictures, names: Names) -> Iterator[Block]:
    """Yield the sections on the slab's moments, its probes and supports, its beams, and the hand methods."""
    yield Heading(Text("Moments in the slab"), SECTION)
    first = case_label(next(iter(slab.after.combinations)))
    sentences = [
        Text("Fields are for '{case}' with every bay loaded.", case=first),
        Text("Fixed-or-pinned edges are pinned.") if slab.after_fixed else "",
        Text(
            "Moments at corners and point forces are infinite in theory. They are not design values and set no "
            "colour scale. A check takes the worst of every combination, pattern and support condition, which "
            "may exceed what is drawn here."
        ),
    ]
    yield Paragraph(join(sentences, SENTENCES))
    yield from pictures["bending"]
    yield Heading(Text("Design moments"), SECTION)
    yield design_table(slab, names.place)
    yield Paragraph(
        Text(
            "These are the largest, with any cantilever factor. A check is made where the ratio is largest, which "
            "may be at another place."
        ),
        True,
    )
    yield from _responses(slab, pictures, names)
    yield Heading(Text("Forces in beams"), SECTION)
    yield Table(
        "",
        (Text("Mark"), Text("Least M, kN·m"), Text("Greatest M, kN·m"), "|Q|, kN", "|T|, kN·m"),
        [
            (
                name,
                *map(
                    number, (min(beam.moment), max(beam.moment), max(map(abs, beam.shear)), max(map(abs, beam.torque)))
                ),
            )
            for name, beam in slab.after.beams.items()
            if beam.moment
        ],
    )
    for name in slab.after.beams:
        yield from pictures[f"beam {name}"]
    yield Heading(Text("Comparison with hand methods"), SECTION)
    yield hand_table(slab, numbers=True)
    if not slab.hand:
        yield Paragraph(
            Text(
                "No hand method fits this slab: they need a uniformly loaded rectangle with fixed edges and at "
                "most one rectangular opening."
            ),
            True,
        )


def reinforcement(slab: records.Slab, pictures: Pictures, names: Names) -> Iterator[Block]:
    """Yield the tables and pictures of the bending ratios and the required bars over the whole slab."""
    yield Table(
        Text("The worst strip in each region of bars"),
        (text_in("bending", "Layer"), Text("Bars"), RATIO, Text("At")),
        [
            (layer(region.face, region.direction), region.bars, f"{region.ratio:.3f}", names.place(region.at))
            for region in slab.after.regions
        ],
    )
    if slab.strip_widths:
        yield Table(
            Text("The governing bending ratio at other strip widths"),
            (Text("Half"), Text("As checked"), Text("Twice")),
            [[f"{ratio:.3f}" for ratio in slab.strip_widths.values()]],
        )
    yield from pictures["design"]


def trim(slab: records.Slab) -> Iterator[Block]:
    """Yield the table of the trim bars that each opening needs."""
    yield trim_table(slab)
    if slab.trim:
        yield Paragraph(
            Text("Chip out 300 mm beyond each side. Anchor by art. 17, as above, or by 40d straight after a 90° bend."),
            True,
        )


def vibration(slab: records.Slab, pictures: Pictures) -> Iterator[Block]:
    """Yield the section on natural frequencies, which is empty unless they were asked for."""
    yield Heading(text_in("bending", "Vibration"), SECTION)
    analysed = stages(slab)
    yield Table(
        Text("Natural frequencies, Hz"),
        (Text("Mode"), *(label for label, _ in analysed)),
        [
            (str(i + 1), *(figure(stage.frequencies[i]) for _, stage in analysed))
            for i in range(len(slab.after.frequencies))
        ],
    )
    yield from pictures["vibration"]


def accuracy(result: records.Result, pictures: Pictures) -> Iterator[Block]:
    """Yield the section on the meshes, the estimated errors, and the balance of loads and reactions."""
    bending_stages = stages(result.slab) if result.slab else []
    runs = [(label, stage.accuracy) for label, stage in bending_stages] + [
        (Text("In the plane"), case.accuracy) for case in islice(result.inplane.values(), 1)
    ]
    yield Heading(Text("Mesh, error estimate and statics"), SECTION)
    yield Paragraph(
        Text(
            "Each analysis is repeated on better meshes until its answers settle. The estimate is the change "
            "between the last two."
        )
    )
    yield Table(
        "",
        (STAGE, Text("Triangles"), Text("Unknowns"), Text("Degree"), Text("Settled"), Text("Estimated error")),
        [
            (
                label,
                f"{run.triangles:,}",
                f"{run.unknowns:,}",
                str(run.degree),
                Text("yes") if run.settled else Text("NO"),
                errors_line(run.errors),
            )
            for label, run in runs
        ],
    )
    rows: list[tuple[str, ...]] = [
        (label, figure(stage.load), figure(stage.reaction), figure(stage.left_out), figure(stage.deflection))
        for label, stage in bending_stages
    ]
    rows += [
        (f"{name}, {axis}", figure(round(case.load[i], 4)), figure(round(case.reaction[i], 4)), "–", "–")
        for name, case in result.inplane.items()
        for i, axis in enumerate("xy")
    ]
    yield Table(Text("Statics"), (STAGE, LOAD, REACTION, Text("Left out, kN"), DEFLECTION), rows)
    yield from pictures["accuracy"]
