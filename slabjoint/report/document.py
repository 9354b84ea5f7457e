"""The report, in the customary order: each chapter uses only what those before it have given."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from codes.text import COLON, OWNER, SENTENCES, Text, figure, join, text_in, verbatim
from slabjoint import members
from slabjoint.analysis.solved import Solved
from slabjoint.language import in_language
from slabjoint.pictures.gallery import governing
from slabjoint.report import bending, beyond, findings, loads, materials, opinion, outline
from slabjoint.report.blocks import (
    CHAPTER,
    SECTION,
    Block,
    Bullets,
    Document,
    Heading,
    Paragraph,
    Verdict,
    nested,
    worded,
)
from slabjoint.report.checks import Unprinted, list_tables, summary_table, working_table
from slabjoint.report.framing import framing
from slabjoint.report.inputs import Inputs
from slabjoint.results.comparing import is_deflection
from slabjoint.results.records import Check
from slabjoint.results.summary import STATES, Table
from slabjoint.wording.names import Names

NAME = Text("Structural Calculations")
# The tables of a model that the other chapters print. The rest stand under the plan.
_ELSEWHERE = ("format", "title", "job", "grid", "concrete", "loads", "combinations", "inplane", "joints", "waivers")
_LOADING = ("seismic", "forces")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class _Chapters:
    def __init__(self, solved: Solved, pictures: findings.Pictures, names: Names) -> None:
        self._solved = solved
        self._model = solved.model
        self._result = solved.result
        self._pictures = pictures
        self._names = names
        self._inputs = Inputs(solved.model, names)
        self._kinds = members.kinds(solved.model)
        self._checks = Unprinted(solved.result)
        self._calculations = dict(solved.result.calculations)
        # These have later chapters of their own.
        self._service = self._checks.take(lambda check: is_deflection(check) or check.unit == "Hz")
        self._joints = {name: self._checks.of(f"joint {name}") for name in solved.result.joints}

    def _working(self, checks: Sequence[Check], title: str = "") -> Table:
        return working_table(checks, self._names, title)

    def _steps(self, key: str) -> Iterator[Block]:
        if found := self._calculations.pop(key, None):
            yield findings.steps_table(join([found.title, Text("steps")], COLON), found.steps)
        yield from self._pictures[key]

    def summary(self) -> Iterator[Block]:
        result = self._result
        yield Heading(Text("Summary of results"))
        yield Verdict(
            "none" if result.verdict == "ok" and not result.complete else result.verdict, self._names.verdict()
        )
        if gaps := [entry for entry in result.coverage if entry.state == "unchecked"]:
            listed = [join([self._names.part(entry.part), entry.title], OWNER) for entry in gaps[:6]]
            yield Paragraph(join([Text("Not checked:"), join([*listed, "…" * (len(gaps) > 6)], "; ")], SENTENCES), True)
        yield summary_table(governing(result), self._names, Text("The governing checks"))
        # Without a slab, the first wall or joint stands in for the plan.
        found = self._pictures.items()
        yield from next((own[:1] for part, own in found if own and part.startswith(("summary", "wall-", "joint "))), [])
        if any(check.before is not None for check in governing(result)):
            yield Paragraph(
                Text(
                    "A ratio before the work is the worst anywhere; that in brackets is at the place which governs "
                    "after it."
                ),
                True,
            )

    def loads(self) -> Iterator[Block]:
        yield Heading(Text("Loads"))
        if self._solved.panel:
            yield from loads.floor_loads(self._solved, self._inputs)
        yield Heading(Text("Earthquake forces"), SECTION)
        for table in _LOADING:
            yield from self._inputs.tables(table)
        for key in _LOADING:
            yield from self._steps(key)
        yield Heading(Text("Loads in the slab's plane"), SECTION)
        yield from self._inputs.tables("inplane")

    def plan(self) -> Iterator[Block]:
        yield Heading(Text("Plan and members"))
        yield Heading(Text("Plan"), SECTION)
        yield from self._pictures["inputs"]
        if grid := self._names.grid:
            own = Text("The grid lines are named for this report alone.")
            how = Text("A place is given by the nearest grid lines and its distances from them in mm.")
            lines = join(
                f"{name} = {at:,.10g}"
                for axis in grid.lines
                for name, at in ((n, round(a, 1)) for n, a in axis.items())
            )
            yield Paragraph(
                join([how, "" if grid.given else own, Text("Coordinates: {lines}.", lines=lines)], SENTENCES), True
            )
        yield Heading(Text("Members and bars"), SECTION)
        bars = self._solved.panel.bars if self._solved.panel else ()
        derived: dict[str, list[str]] = {
            verbatim("at\nmm²/m"): [figure(each.bars.area_per_width, "mm²/m") for each in bars],
            Text("Long-term ft\nN/mm²"): [figure(each.ft["long"]) for each in bars],
        }
        for table, _ in self._model:
            if table not in _ELSEWHERE and table not in self._kinds:
                yield from self._inputs.tables(table, more=derived if table == "bars" else None)

    def forces(self) -> Iterator[Block]:
        result = self._result
        yield Heading(Text("Forces"))
        if result.slab:
            yield from bending.forces(result.slab, self._pictures, self._names)
        if result.inplane or result.shear_paths:
            yield from findings.in_plane(result, self._pictures)
        if result.slab or result.inplane:
            yield from bending.accuracy(result, self._pictures)

    def _on_slab(self) -> Iterator[Block]:
        slab, checks = self._result.slab, self._checks
        of_members = {part for kind in self._kinds.values() for part in kind.parts(self._model)} - {"slab"}
        parts = [
            part for part in dict.fromkeys(entry.part for entry in self._result.coverage) if part not in of_members
        ]

        def tables(*kinds: str) -> Iterator[Block]:
            for part in (part for part in parts if part.partition(" ")[0] in kinds):
                name = part.partition(" ")[2]
                if slab and part.startswith("beam ") and name in slab.after.beams:
                    yield findings.steps_table(self._names.part(part), slab.after.beams[name].steps)
                yield self._working(checks.of(part), join([self._names.part(part), Text("checks")], OWNER))

        collapse = checks.take(lambda check: check.kind == "slab-collapse")
        yield Heading(Text("The slab"), SECTION)
        yield from tables("slab")
        if slab:
            yield from bending.reinforcement(slab, self._pictures, self._names)
        yield Heading(Text("Trim bars"), SECTION)
        if slab:
            yield from bending.trim(slab)
        yield from tables("opening")
        if slab:
            yield from nested(framing(slab, self._pictures))
        yield Heading(Text("Beams and supports"), SECTION)
        yield from tables("beam", "support", "load", "fibre")
        yield Heading(Text("In-plane shear"), SECTION)
        yield from tables("inplane", "shear-path")
        if slab and slab.collapse:
            yield from nested(beyond.collapse(slab.collapse, self._pictures))
        yield self._working(collapse)

    def sections(self) -> Iterator[Block]:
        yield Heading(Text("Section checks"))
        yield from self._on_slab()
        for table, kind in self._kinds.items():
            if table not in _LOADING:
                yield Heading(kind.heading, SECTION)
                yield from self._inputs.tables(table)
                for part in kind.parts(self._model):
                    yield from self._steps(part.replace(" ", "-", 1))
                    yield self._working(self._checks.of(part), join([self._names.part(part), Text("checks")], OWNER))
        yield Heading(Text("Other checks"), SECTION)
        for key in list(self._calculations):
            yield from self._steps(key)
        yield self._working(self._checks.take(lambda _: True))
        yield Heading(Text("Rules that warn, and do not change the verdict"), SECTION)
        yield working_table(self._result.advisories, self._names, advisory=True)

    def service(self) -> Iterator[Block]:
        slab = self._result.slab
        yield Heading(Text("Deflection and vibration") if self._model.vibration else Text("Deflection"))
        yield self._working(self._service)
        if any(check.kind == "slab-deflection" for check in self._service):
            yield Paragraph(
                Text("In the rule of 16, δ is the elastic deflection, and the factor allows for creep and cracking."),
                True,
            )
        yield from self._pictures["deflection"]
        if slab and slab.long_term:
            yield from nested(beyond.long_term(slab.long_term, self._pictures))
        if slab:
            yield from bending.vibration(slab, self._pictures)

    def joints(self) -> Iterator[Block]:
        yield Heading(Text("Joints"))
        numbers = {joint.name: i for i, joint in enumerate(self._model.joints)}
        for name, joint in self._result.joints.items():
            yield Heading(self._names.part(f"joint {name}"), SECTION)
            yield from self._inputs.tables("joints", [numbers[name]] if name in numbers else [])
            yield from findings.joint(name, joint, self._pictures, self._names)
            yield self._working(self._joints[name], Text("Checks"))

    def coverage(self) -> Iterator[Block]:
        result, names = self._result, self._names
        yield Heading(Text("Coverage"))
        yield Heading(Text("Every check"), SECTION)
        yield from list_tables(result.checks, names)
        yield Heading(Text("Ways to fail"), SECTION)
        titles = {check.id: check.title for check in result.checks + result.advisories}
        rows = [
            (
                names.part(e.part),
                e.title,
                STATES[e.state],
                e.reason or join(dict.fromkeys(titles[c] for c in e.checks), "; "),
            )
            for e in sorted(result.coverage, key=lambda entry: list(STATES).index(entry.state))
        ]
        headings = (Text("Part"), Text("Way to fail"), Text("State"), Text("Checks, or the reason"))
        yield Table("", headings, rows)
        yield Paragraph(
            Text(
                "Not covered is anything that the model does not describe, such as the walls, columns and "
                "foundations below, the state of the old concrete, fire, and the stages of the work."
            )
        )


def _blocks(solved: Solved, pictures: findings.Pictures, names: Names, extra: Iterable[Block]) -> Iterator[Block]:
    result = solved.result
    chapters = _Chapters(solved, pictures, names)
    yield from chapters.summary()
    yield from outline.chapter(solved, names)
    yield from materials.chapter(solved.model)
    for chapter in (
        chapters.loads,
        chapters.plan,
        chapters.forces,
        chapters.sections,
        chapters.service,
        chapters.joints,
    ):
        yield from chapter()
    yield from extra
    yield from chapters.coverage()
    yield from opinion.chapter(result, names)
    yield Paragraph(
        Text(
            "The engineer who uses this report remains responsible for the design.\nslabjoint {version}. SHA-256 of "
            "the model: {model_hash}",
            version=result.version,
            model_hash=result.model_hash,
        ),
        True,
    )


def _without_empty(blocks: Iterable[Block]) -> list[Block]:
    """Tables and lists with nothing in them go, and then the headings over nothing."""
    kept: list[Block] = []
    for block in reversed(list(blocks)):
        if (isinstance(block, Table) and not block.rows) or (isinstance(block, Bullets) and not block.items):
            continue
        following = kept[-1] if kept else Heading("")
        if not (isinstance(block, Heading) and isinstance(following, Heading) and following.level <= block.level):
            kept.append(block)
    return kept[::-1]


def _numbered(blocks: list[Block]) -> Iterator[Block]:
    """The summary stands before chapter 1."""
    chapter = section = 0
    yield blocks[0]
    for block in blocks[1:]:
        if isinstance(block, Heading) and block.level == CHAPTER:
            chapter, section = chapter + 1, 0
            block = replace(block, text=f"{chapter}. {block.text}")
        elif isinstance(block, Heading) and block.level == SECTION:
            section += 1
            block = replace(block, text=f"{chapter}.{section} {block.text}")
        yield block


def compose(solved: Solved, pictures: findings.Pictures, lang: str, extra: Iterable[Block] = ()) -> Document:
    """The report in one language. `extra` holds chapters to go before the coverage."""
    result, names = solved.result, Names(solved)

    def say(text: str) -> str:
        return _NOT_IN_XML.sub("\ufffd", names.say(text, lang, keys=False))

    blocks = [worded(block, say) for block in _without_empty(_blocks(solved, pictures, names, extra))]
    return Document(
        name=in_language(NAME, lang),
        title=say(result.title),
        cover=[(say(label), say(value)) for label, value in outline.cover_rows(solved.model)],
        contents_title=say(text_in("document", "Contents")),
        footer=f"slabjoint {result.version} · {result.model_hash[:12]}",
        lang=lang,
        blocks=list(_numbered(blocks)),
    )
