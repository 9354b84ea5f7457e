"""The report, in the customary order: each chapter uses only what those before it have given."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from codes.text import COLON, OWNER, SENTENCES, Text, figure, join, text_in, verbatim
from slabjoint import members
from slabjoint.analysis.grid_lines import Grid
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


def _grid_note(grid: Grid) -> Paragraph:
    """Return the note that explains how places are given, with the coordinates of the grid lines."""
    sentences = [Text("A place is given by the nearest grid lines and its distances from them in mm.")]
    if not grid.given:
        sentences.append(Text("The grid lines are named for this report alone."))
    lines = join(f"{name} = {round(at, 1):,.10g}" for axis in grid.lines for name, at in axis.items())
    sentences.append(Text("Coordinates: {lines}.", lines=lines))
    return Paragraph(join(sentences, SENTENCES), True)


class _Chapters:
    """Writes the chapters in turn. It keeps track of the checks and calculations, so that each is printed once."""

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
        """Return the table of some checks with their formulas and numbers."""
        return working_table(checks, self._names, title)

    def _steps(self, key: str) -> Iterator[Block]:
        """Yield the steps of one calculation, unless they have been printed, and then its pictures."""
        if calculation := self._calculations.pop(key, None):
            yield findings.steps_table(join([calculation.title, Text("steps")], COLON), calculation.steps)
        yield from self._pictures[key]

    def _unchecked(self) -> Iterator[Block]:
        """Yield a note that names the first few failure modes which were not checked, if there are any."""
        gaps = [entry for entry in self._result.coverage if entry.state == "unchecked"]
        if not gaps:
            return
        listed: list[str] = [join([self._names.part(entry.part), entry.title], OWNER) for entry in gaps[:6]]
        if len(gaps) > 6:
            listed.append("…")
        yield Paragraph(join([Text("Not checked:"), join(listed, "; ")], SENTENCES), True)

    def _key_picture(self) -> Iterator[Block]:
        """Yield the plan. Without a slab, the first picture of a wall or a joint takes its place."""
        for part, pictures in self._pictures.items():
            if pictures and part.startswith(("summary", "wall-", "joint ")):
                yield pictures[0]
                return

    def summary(self) -> Iterator[Block]:
        """Yield the summary: the verdict, the governing checks and the plan."""
        result = self._result
        yield Heading(Text("Summary of results"))
        incomplete = result.verdict == "ok" and not result.complete
        yield Verdict("none" if incomplete else result.verdict, self._names.verdict())
        yield from self._unchecked()
        yield summary_table(governing(result), self._names, Text("The governing checks"))
        yield from self._key_picture()
        if any(check.before is not None for check in governing(result)):
            yield Paragraph(
                Text(
                    "A ratio before the work is the worst anywhere; that in brackets is at the place which governs "
                    "after it."
                ),
                True,
            )

    def loads(self) -> Iterator[Block]:
        """Yield the chapter on floor loads, earthquake forces and in-plane loads."""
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
        """Yield the chapter with the plan, and with the tables of the model that no other chapter prints."""
        yield Heading(Text("Plan and members"))
        yield Heading(Text("Plan"), SECTION)
        yield from self._pictures["inputs"]
        if grid := self._names.grid:
            yield _grid_note(grid)
        yield Heading(Text("Members and bars"), SECTION)
        bars = self._solved.panel.bars if self._solved.panel else ()
        derived: dict[str, list[str]] = {
            verbatim("at\nmm²/m"): [figure(layer.bars.area_per_width, "mm²/m") for layer in bars],
            Text("Long-term ft\nN/mm²"): [figure(layer.ft["long"]) for layer in bars],
        }
        for table, _ in self._model:
            if table not in _ELSEWHERE and table not in self._kinds:
                yield from self._inputs.tables(table, more=derived if table == "bars" else None)

    def forces(self) -> Iterator[Block]:
        """Yield the chapter on the forces in the slab, and on the accuracy of the analyses."""
        result = self._result
        yield Heading(Text("Forces"))
        if result.slab:
            yield from bending.forces(result.slab, self._pictures, self._names)
        if result.inplane or result.shear_paths:
            yield from findings.in_plane(result, self._pictures)
        if result.slab or result.inplane:
            yield from bending.accuracy(result, self._pictures)

    def _slab_parts(self, *kinds: str) -> Iterator[Block]:
        """Yield the checks of each part of these kinds, other than the members that have sections of their own."""
        slab = self._result.slab
        member_parts = {part for member in self._kinds.values() for part in member.parts(self._model)} - {"slab"}
        for part in dict.fromkeys(entry.part for entry in self._result.coverage):
            kind, _, name = part.partition(" ")
            if kind not in kinds or part in member_parts:
                continue
            if slab and kind == "beam" and name in slab.after.beams:
                yield findings.steps_table(self._names.part(part), slab.after.beams[name].steps)
            yield self._checks_of(part)

    def _checks_of(self, part: str) -> Table:
        """Return the table of one part's checks, which are then not printed again."""
        return self._working(self._checks.of(part), join([self._names.part(part), Text("checks")], OWNER))

    def _on_slab(self) -> Iterator[Block]:
        """Yield the sections on the slab, and on its openings, beams and supports."""
        slab = self._result.slab
        collapse = self._checks.take(lambda check: check.kind == "slab-collapse")
        yield Heading(Text("The slab"), SECTION)
        yield from self._slab_parts("slab")
        if slab:
            yield from bending.reinforcement(slab, self._pictures, self._names)
        yield Heading(Text("Trim bars"), SECTION)
        if slab:
            yield from bending.trim(slab)
        yield from self._slab_parts("opening")
        if slab:
            yield from nested(framing(slab, self._pictures))
        yield Heading(Text("Beams and supports"), SECTION)
        yield from self._slab_parts("beam", "support", "load", "fibre")
        yield Heading(Text("In-plane shear"), SECTION)
        yield from self._slab_parts("inplane", "shear-path")
        if slab and slab.collapse:
            yield from nested(beyond.collapse(slab.collapse, self._pictures))
        yield self._working(collapse)

    def sections(self) -> Iterator[Block]:
        """Yield the chapter of section checks: the slab, each kind of member, any other checks, and the advisories."""
        yield Heading(Text("Section checks"))
        yield from self._on_slab()
        for table, kind in self._kinds.items():
            if table not in _LOADING:
                yield Heading(kind.heading, SECTION)
                yield from self._inputs.tables(table)
                for part in kind.parts(self._model):
                    yield from self._steps(part.replace(" ", "-", 1))
                    yield self._checks_of(part)
        yield Heading(Text("Other checks"), SECTION)
        for key in list(self._calculations):
            yield from self._steps(key)
        yield self._working(self._checks.take(lambda _: True))
        yield Heading(Text("Rules that warn, and do not change the verdict"), SECTION)
        yield working_table(self._result.advisories, self._names, advisory=True)

    def service(self) -> Iterator[Block]:
        """Yield the chapter on deflection and vibration."""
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
        """Yield the chapter on joints, with a section for each."""
        yield Heading(Text("Joints"))
        numbers = {joint.name: i for i, joint in enumerate(self._model.joints)}
        for name, joint in self._result.joints.items():
            yield Heading(self._names.part(f"joint {name}"), SECTION)
            yield from self._inputs.tables("joints", [numbers[name]] if name in numbers else [])
            yield from findings.joint(name, joint, self._pictures, self._names)
            yield self._working(self._joints[name], Text("Checks"))

    def coverage(self) -> Iterator[Block]:
        """Yield the chapter that lists every check, and the state of every failure mode."""
        result, names = self._result, self._names
        yield Heading(Text("Coverage"))
        yield Heading(Text("Every check"), SECTION)
        yield from list_tables(result.checks, names)
        yield Heading(Text("Ways to fail"), SECTION)
        titles = {check.id: check.title for check in result.checks + result.advisories}
        rows = [
            (
                names.part(entry.part),
                entry.title,
                STATES[entry.state],
                entry.reason or join(dict.fromkeys(titles[identifier] for identifier in entry.checks), "; "),
            )
            for entry in sorted(result.coverage, key=lambda entry: list(STATES).index(entry.state))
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
    """Yield the blocks of the whole report, in order."""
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
    """Return the blocks without empty tables and lists, and without the headings that then stand over nothing."""
    kept: list[Block] = []
    for block in reversed(list(blocks)):
        following = kept[-1] if kept else Heading("")
        match block:
            case Table():
                empty = not block.rows
            case Bullets():
                empty = not block.items
            case Heading():
                empty = isinstance(following, Heading) and following.level <= block.level
            case _:
                empty = False
        if not empty:
            kept.append(block)
    return kept[::-1]


def _numbered(blocks: list[Block]) -> Iterator[Block]:
    """Yield the blocks with their chapters and sections numbered. The summary comes before chapter 1."""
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
    """Return the report in one language. `extra` holds further chapters, which go before the coverage."""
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
