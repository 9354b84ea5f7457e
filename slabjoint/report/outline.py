"""The cover, and the chapter on the job and the policy of its design."""

import re
from collections import defaultdict
from collections.abc import Iterator

from codes.aij import clauses
from codes.text import Text, figure, join
from slab.panel import Panel
from slabjoint import members
from slabjoint.analysis.solved import Solved
from slabjoint.language import contents_of
from slabjoint.model.job import Job
from slabjoint.model.whole import Model
from slabjoint.report.blocks import SECTION, Block, Bullets, Heading, Paragraph
from slabjoint.report.checks import symbols_table
from slabjoint.results.records import Result
from slabjoint.results.summary import ITEM, Table
from slabjoint.wording.labels import key_label, table_label
from slabjoint.wording.names import Names

_GUIDELINE = Text("Draft guideline for altering wall-type concrete housing")
# The full title of the document that each kind of citation refers to, by the citation's message.
_DOCUMENTS = {
    clauses.standard(0).message: Text("AIJ Standard for Structural Calculation of Reinforced Concrete Structures"),
    clauses.guideline("").message: _GUIDELINE,
    clauses.IN_PLANE.message: _GUIDELINE,
    clauses.JOINT_TESTS.message: Text("Tauchi et al., on joints of external wall beams"),
}
_UNITS = Text(
    "Unless a unit is given, lengths are in mm. The numbers put into a formula are all in N and mm, so that they "
    "can be keyed in as they stand; for a slab they are for 1 mm of its width (M in N·mm/mm, at in mm²/mm). Loads "
    "and deflections are positive downward, and sagging moments are positive."
)


def cover_rows(model: Model) -> list[tuple[str, str]]:
    """Return the rows of the cover. The job, building, author and date always appear, to be filled in by hand."""
    job = model.job or Job()
    keys = ("name", "building", "location", "office", "author", "date")
    return [
        (key_label("Job", key), getattr(job, key))
        for key in keys
        if getattr(job, key) or key not in ("location", "office")
    ]


def _slab_facts(panel: Panel, names: Names) -> Iterator[tuple[str, str]]:
    """Yield a row for the slab, and one for each kind of thing that the work adds to it."""
    x0, y0, x1, y1 = panel.outline.bounds
    size = f"{figure(x1 - x0)} × {figure(y1 - y0)} mm"
    age = Text("new") if panel.new else Text("existing")
    yield table_label("slab"), join([names.slab_mark, age, size, f"t = {panel.thickness:g} mm"])
    for label, marks in _additions(panel).items():
        if marks:
            yield label, join(marks)


def _additions(panel: Panel) -> dict[str, list[str]]:
    """Return the names of the things that the work adds to the slab, by kind."""
    return {
        Text("New openings"): [opening.name for opening in panel.openings if not opening.existing],
        Text("New beams"): [beam.name for beam in panel.beams if beam.new],
        Text("New supports"): [support.name for support in panel.supports if support.new],
        table_label("fibres"): [fibre.name for fibre in panel.fibres],
    }


def _member_facts(model: Model) -> Iterator[tuple[str, str]]:
    """Yield a row with the names of the joints, and one for each kind of member."""
    for table in ("joints", *members.kinds(model)):
        items = getattr(model, table)
        if items and isinstance(items, tuple) and table != "forces":
            yield table_label(table), join(getattr(item, "name", "") or "" for item in items)


def _facts(solved: Solved, names: Names) -> Iterator[tuple[str, str]]:
    """Yield the rows that describe the job, and the parts that it covers."""
    model = solved.model
    yield from ((label, value) for label, value in cover_rows(model) if value)
    if model.title:
        yield Text("Subject"), model.title
    if solved.panel:
        yield from _slab_facts(solved.panel, names)
    yield from _member_facts(model)
    yield Text("Program"), f"slabjoint {solved.result.version}"


def _policy(solved: Solved) -> Iterator[Text]:
    """Yield the sentences of the design policy that apply to this job."""
    result = solved.result
    yield Text("This report covers the parts listed above. It does not analyse the building as a whole.")
    if result.slab:
        yield Text(
            "The slab's forces and deflection come from a finite-element analysis of the plate. Its sections are "
            "checked by allowable stresses."
        )
    if result.slab and result.slab.before and solved.panel and solved.panel.altered:
        yield Text(
            "The slab is analysed before the work too, to show what the work changes. The verdict is on the slab "
            "after it."
        )
    if result.inplane:
        yield Text(
            "Forces in the slab's plane come from a plane-stress analysis, and are checked on the sections that remain."
        )
    if result.calculations:
        yield Text(
            "Members are checked by the formulas of the standards below, under the forces that this report gives."
        )
    if result.joints:
        yield Text("A joint's forces are shared among its connectors, and each way in which it can fail is checked.")
    yield Text(
        "A check is OK if its ratio is at most 1. The ratio is demand ÷ capacity; for a least value, required ÷ "
        "provided; and for a greatest value, provided ÷ limit."
    )


def _messages_in(clause: str) -> list[Text]:
    return [part for _, part in contents_of(clause) if isinstance(part, Text)]


def _document_of(clause: str) -> Text | None:
    """Return the full title of the document that a clause cites, if it is one of the main ones."""
    return next((_DOCUMENTS[part.message] for part in _messages_in(clause) if part.message in _DOCUMENTS), None)


def _in_order(clause: str) -> tuple[bool, str]:
    """Return the key that sorts clauses: those of documents with a title first, and art. 6 before art. 13."""
    return _document_of(clause) is None, re.sub(r"\d+", lambda number: number[0].zfill(4), clause)


def _references(result: Result) -> Iterator[Block]:
    """Yield the table of the documents that the checks cite."""
    citations = dict.fromkeys(check.clause for check in result.checks + result.advisories)
    cited: dict[str, list[str]] = defaultdict(list)
    for clause in sorted(citations, key=_in_order):
        cited[_document_of(clause) or Text("Others")].append(clause)
    yield Table(
        "", (Text("Document"), Text("Cited as")), [(document, join(listed, "; ")) for document, listed in cited.items()]
    )
    if any(clauses.is_unconfirmed(part) for clause in citations for part in _messages_in(clause)):
        yield Paragraph(Text("A clause marked unconfirmed has not been verified against its source."), True)


def chapter(solved: Solved, names: Names) -> Iterator[Block]:
    """Yield the chapter that says what is designed, how, by which rules, and on what assumptions."""
    result = solved.result
    yield Heading(Text("Outline and policy"), new_page=True)
    yield Heading(Text("The job"), SECTION)
    yield Table("", (ITEM, Text("Description")), list(_facts(solved, names)))
    yield Heading(Text("Design policy"), SECTION)
    yield Bullets(tuple(_policy(solved)))
    yield Heading(Text("Standards"), SECTION)
    yield from _references(result)
    yield Heading(Text("Assumptions, and rules of our own choosing"), SECTION)
    yield Bullets(result.assumptions)
    yield Heading(Text("Units and symbols"), SECTION)
    yield Paragraph(_UNITS)
    yield symbols_table(result.checks + result.advisories)
