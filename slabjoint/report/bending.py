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
    pinned = FIXITY_NAMES["pinned"] if slab.after_fixed else ""
    fixed = FIXITY_NAMES["fixed"]
    same = slab.before == slab.after
    every = [
        (AFTER, pinned, slab.after),
        (BEFORE, pinned, slab.before),
        (AFTER, fixed, slab.after_fixed),
        (BEFORE, fixed, slab.before_fixed),
    ]
    return [(join([when, how]), stage) for when, how, stage in every if stage and not (same and when is BEFORE)]


def _readings(responses: list[tuple[str, records.Response]]) -> Iterator[Table]:
    first = responses[0][1]
    yield Table(
        Text("Probes"),
        (NAME, STAGE, "w, mm", "mx, kN·m/m", "my, kN·m/m", "mxy, kN·m/m"),
        [
            (name, label, *((figure(p.w), *map(number, (p.mx, p.my, p.mxy))) if p else (Text("opening"), "", "", "")))
            for name in first.probes
            for label, response in responses
            for p in [response.probes[name]]
        ],
    )
    labels = [label for label, _ in responses]
    yield Table(
        Text("Mean moment across cuts, kN·m/m"),
        (NAME, *labels),
        [(name, *(number(cut.moment if (cut := r.cuts[name]) else None) for _, r in responses)) for name in first.cuts],
    )
    yield Table(
        Text("Reactions, kN"),
        (NAME, *labels),
        [
            (name, *(figure(r.supports[name].reaction) if name in r.supports else "–" for _, r in responses))
            for name in first.supports
        ],
    )
    yield Table(
        Text("Moments in columns after the work, kN·m"),
        (NAME, "mx", "my"),
        [(name, number(s.mx), number(s.my)) for name, s in first.supports.items() if s.mx or s.my],
    )


def _lines_table(stage: records.Stage, names: Names) -> Table:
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
                (case_label(name), kind, figure(r.load), figure(r.reaction), figure(r.deflection))
                for kind, found in kinds
                for name, r in found.items()
            ],
        )
    yield from pictures["readings"]


def forces(slab: records.Slab, pictures: Pictures, names: Names) -> Iterator[Block]:
    """The slab's moments, what was read from them, the beams' forces, and the hand methods."""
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
            (name, *map(number, (min(b.moment), max(b.moment), max(map(abs, b.shear)), max(map(abs, b.torque)))))
            for name, b in slab.after.beams.items()
            if b.moment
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
    """The ratios and the bars needed, all over the slab."""
    yield Table(
        Text("The worst strip in each region of bars"),
        (text_in("bending", "Layer"), Text("Bars"), RATIO, Text("At")),
        [(layer(r.face, r.direction), r.bars, f"{r.ratio:.3f}", names.place(r.at)) for r in slab.after.regions],
    )
    yield Table(
        Text("The governing bending ratio at other strip widths"),
        (Text("Half"), Text("As checked"), Text("Twice")),
        [[f"{ratio:.3f}" for ratio in slab.strip_widths.values()]] * bool(slab.strip_widths),
    )
    yield from pictures["design"]


def trim(slab: records.Slab) -> Iterator[Block]:
    """The trim bars that each opening needs."""
    yield trim_table(slab)
    if slab.trim:
        yield Paragraph(
            Text("Chip out 300 mm beyond each side. Anchor by art. 17, as above, or by 40d straight after a 90° bend."),
            True,
        )


def vibration(slab: records.Slab, pictures: Pictures) -> Iterator[Block]:
    """The natural frequencies, if they were asked for."""
    yield Heading(text_in("bending", "Vibration"), SECTION)
    every = stages(slab)
    yield Table(
        Text("Natural frequencies, Hz"),
        (Text("Mode"), *(label for label, _ in every)),
        [(str(i + 1), *(figure(s.frequencies[i]) for _, s in every)) for i in range(len(slab.after.frequencies))],
    )
    yield from pictures["vibration"]


def accuracy(result: records.Result, pictures: Pictures) -> Iterator[Block]:
    """The meshes, the estimated errors, and the balance of loads and reactions."""
    bent = stages(result.slab) if result.slab else []
    runs = [(label, stage.accuracy) for label, stage in bent] + [
        (Text("In the plane"), c.accuracy) for c in islice(result.inplane.values(), 1)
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
                f"{a.triangles:,}",
                f"{a.unknowns:,}",
                str(a.degree),
                Text("yes") if a.settled else Text("NO"),
                errors_line(a.errors),
            )
            for label, a in runs
        ],
    )
    rows: list[tuple[str, ...]] = [
        (label, figure(s.load), figure(s.reaction), figure(s.left_out), figure(s.deflection)) for label, s in bent
    ]
    rows += [
        (f"{name}, {axis}", figure(round(c.load[i], 4)), figure(round(c.reaction[i], 4)), "–", "–")
        for name, c in result.inplane.items()
        for i, axis in enumerate("xy")
    ]
    yield Table(Text("Statics"), (STAGE, LOAD, REACTION, Text("Left out, kN"), DEFLECTION), rows)
    yield from pictures["accuracy"]
