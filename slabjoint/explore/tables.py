"""A map, a design and a batch as tables, for the terminal and the report alike."""

from collections import Counter
from collections.abc import Iterator, Sequence

from codes.text import SENTENCES, Text, figure, join, text_in
from slabjoint.explore.batch import Batch
from slabjoint.explore.design import Attempt, Design
from slabjoint.explore.maps import Largest, Map
from slabjoint.explore.trials import STATUSES, outcome_word
from slabjoint.files import csv_bytes
from slabjoint.results.summary import CHECK, NAME, RATIO, RESULT, WHERE, Table, place


def _ratio(value: float | None) -> str:
    return "–" if value is None else f"{value:.3f}"


def _outcome_rows(mapped: Map) -> list[tuple[str, ...]]:
    """Return a row for each outcome and failing check, with the range of its ratios."""
    groups = Counter(
        (outcome_word(p.status, p.complete), p.check if p.status == "ng" else None) for p in mapped.positions
    )
    rows: list[tuple[str, ...]] = []
    for (word, check), count in groups.most_common():
        in_group = [
            p for p in mapped.positions if outcome_word(p.status, p.complete) == word and check in (None, p.check)
        ]
        ratios = [p.ratio for p in in_group if p.ratio is not None]
        least, most = min(ratios, default=None), max(ratios, default=None)
        rows.append(
            (word, check or "", str(count), str(sum(p.permitted for p in in_group)), _ratio(least), _ratio(most))
        )
    return rows


def map_tables(mapped: Map) -> Iterator[Table]:
    rows = _outcome_rows(mapped)
    headings = (
        RESULT,
        Text("Failing check"),
        Text("Positions"),
        Text("In the planning zone"),
        Text("Least ratio"),
        Text("Greatest"),
    )
    size = " × ".join(map(figure, mapped.size))
    title = Text("'{opening}', {size} mm, in steps of {step:g} mm", opening=mapped.opening, size=size, step=mapped.step)
    yield Table(title, headings, rows)
    yield Table(
        Text("The best positions"),
        (Text("Lower left corner"), RATIO, CHECK, Text("Planning zone")),
        [
            (place(p.at), _ratio(p.ratio), p.check or "", Text("in") if p.permitted else Text("out"))
            for p in mapped.passing[:5]
        ],
    )


def largest_line(largest: Largest) -> Text:
    centre = place(largest.centre)
    limit = {str(status): word for status, word in STATUSES.items()}.get(largest.limit, largest.limit)
    if largest.size is None:
        return Text("No opening of these proportions passes at {centre}: {limit}.", centre=centre, limit=limit)
    size, ratio = " × ".join(map(figure, largest.size)), _ratio(largest.ratio)
    lines = [
        Text(
            "The largest opening that passes, centred at {centre}, is {size} mm (ratio {ratio}).",
            centre=centre,
            size=size,
            ratio=ratio,
        ),
        Text("A larger one leaves the slab.")
        if largest.limit == "outside"
        else Text("A larger one is stopped by: {limit}.", limit=limit),
    ]
    if not largest.complete:
        lines.append(Text("Its check is INCOMPLETE."))
    if not largest.permitted:
        lines.append(Text("It reaches outside the planning zone."))
    if largest.unbroken != largest.size:
        lines.append(Text("Some smaller sizes fail."))
        if largest.unbroken:
            size = " × ".join(map(figure, largest.unbroken))
            lines.append(Text("Every size tried up to {size} mm passes.", size=size))
    return join(lines, SENTENCES)


def map_line(mapped: Map) -> Text:
    count, total = len(mapped.passing), len(mapped.positions)
    permitted = sum(position.permitted for position in mapped.passing)
    gaps = sum(not position.complete for position in mapped.passing)
    passing = Text(
        "{count} of {total} positions pass, {permitted} of them in the planning zone.",
        count=count,
        total=total,
        permitted=permitted,
    )
    incomplete = Text("{count} of those that pass are INCOMPLETE.", count=gaps)
    return join([passing, incomplete if gaps else ""], SENTENCES)


def _attempts(attempts: Sequence[Attempt]) -> list[tuple[str, ...]]:
    return [(a.description, _ratio(a.ratio), a.check or "", STATUSES[a.status]) for a in attempts]


def design_tables(design: Design) -> Iterator[Table]:
    headings = (Text("Change"), RATIO, CHECK, RESULT)
    yield Table(Text("What was tried for the slab"), headings, _attempts(design.tried))
    rows = [
        (p.file, *row[:-1], outcome_word(p.status, p.complete))
        for p, row in zip(design.proposals, _attempts(design.proposals), strict=True)
    ]
    yield Table(text_in("tables", "Proposals"), (Text("File"), *headings), rows)


_COUNTS = (Text("Failed"), text_in("tables", "Not checked"), Text("Warnings"))


def batch_table(batch: Batch) -> Table:
    rows = [
        (
            r.name,
            outcome_word(r.status, r.complete),
            _ratio(r.ratio),
            r.check or "",
            *map(str, (r.failed, r.unchecked, r.warnings)),
        )
        for r in batch.rows
    ]
    return Table("", (NAME, RESULT, RATIO, CHECK, *_COUNTS), rows)


def batch_line(batch: Batch) -> Text:
    """Return how many models pass, how many of those are incomplete, and how many were not run again."""
    passed = [row for row in batch.rows if row.status == "ok"]
    gaps, resumed = sum(not row.complete for row in passed), sum(row.resumed for row in batch.rows)
    sentences = [
        Text("{count} of {total} pass.", count=len(passed), total=len(batch.rows)),
        Text("{count} of those are INCOMPLETE.", count=gaps) if gaps else "",
        Text("{count} came from an earlier run.", count=resumed) if resumed else "",
    ]
    return join(sentences, SENTENCES)


def batch_csv(batch: Batch, lang: str) -> bytes:
    headings = (
        NAME,
        RESULT,
        RATIO,
        CHECK,
        WHERE,
        *_COUNTS,
        Text("Message"),
        text_in("tables", "File"),
        Text("Complete"),
    )
    rows = [
        (
            r.name,
            STATUSES[r.status],
            r.ratio,
            r.check,
            r.where,
            r.failed,
            r.unchecked,
            r.warnings,
            r.message,
            r.result,
            r.complete,
        )
        for r in batch.rows
    ]
    return csv_bytes([headings, *rows], lang)
