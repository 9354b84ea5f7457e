"""Results and progress on a terminal. The user's text is never read as markup."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text as Plain

from codes.text import COLON, QUALIFIER, Text, figure, join
from slabjoint.analysis.solved import Solved
from slabjoint.cli.streams import readable
from slabjoint.language import LANGUAGES, identified, in_language
from slabjoint.results import beyond, comparing, summary
from slabjoint.results.files import status
from slabjoint.results.records import Check, Result, Slab
from slabjoint.results.summary import design_table, hand_table, trim_table, verdict_line
from slabjoint.wording.names import Names

# The colour of each word for an outcome, in any language.
COLOURS = {
    in_language(word, lang): colour
    for word, colour in (
        ("OK", "green"),
        ("NG", "bold red"),
        (status(False, advisory=True), "yellow"),
        (summary.COMPLETE, "green"),
        (summary.INCOMPLETE, "bold yellow"),
    )
    for lang in LANGUAGES
}


def console() -> Console:
    return Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 120)


def print_table(
    out: Console, lang: str, headings: Sequence[str], rows: Iterable[Sequence[str]], title: str = ""
) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in headings:
        table.add_column(Plain(readable(in_language(heading, lang), out.encoding)), overflow="fold")
    for row in rows:
        cells = [in_language(cell, lang) for cell in row]
        table.add_row(*(Plain(readable(cell, out.encoding), COLOURS.get(cell, "")) for cell in cells))
    if table.row_count:
        out.print(Plain("\n" + in_language(title, lang), "bold") if title else "")
        out.print(table)


def print_notes(out: Console, lang: str, title: Text, notes: Sequence[str]) -> None:
    if notes:
        out.print(Plain("\n" + in_language(title, lang), "bold"))
        for note in notes:
            out.print(Plain(f"- {in_language(note, lang)}"), soft_wrap=True)


def _sayer(names: Names | None, lang: str) -> Callable[[str], str]:
    """Return the function that words a message. English keeps ids and keys, because programs read them."""
    return lambda text: names.say(text, lang) if names and lang == "ja" else in_language(text, lang)


def print_answer(
    lang: str,
    title: str,
    tables: Iterable[summary.Table],
    notes: tuple[Text, Sequence[str]],
    lines: Sequence[str],
    names: Names | None = None,
) -> None:
    out, say = console(), _sayer(names, lang)
    if title:
        out.print(Plain(title, "bold"))
    for table in tables:
        print_table(out, lang, table.headings, [[say(cell) for cell in row] for row in table.rows], table.title)
    print_notes(out, lang, notes[0], [say(note) for note in notes[1]])
    for line in lines:
        out.print(Plain("\n" + say(line), "bold"), soft_wrap=True)


def _check_tables(solved: Solved, names: Names, lang: str) -> Iterator[summary.Table]:
    """Yield the table of checks. Japanese has one for each way of naming the two sides."""
    result = solved.result
    every = result.checks + result.advisories
    advisory = {check.id for check in result.advisories}

    def row(c: Check) -> tuple[str, ...]:
        return (
            c.title if lang == "ja" else c.id,
            *comparing.sides(c),
            c.unit,
            comparing.ratio_text(c),
            *("" if ratio is None else f"{ratio:.3f}" for ratio in (c.before, c.before_here)),
            status(c.ok, c.id in advisory),
            names.where(c) if lang == "ja" else c.where,
        )

    for sides, checks in (comparing.by_sense(every) if lang == "ja" else {comparing.STRENGTH: list(every)}).items():
        headings = (summary.CHECK, *sides, summary.UNIT, summary.RATIO, summary.BEFORE, Text("Here"), "", summary.WHERE)
        yield summary.Table("", headings, [row(check) for check in checks])


def _slab_tables(slab: Slab) -> list[summary.Table]:
    design = [] if slab.strip_widths else [design_table(slab)]
    return [*design, hand_table(slab), trim_table(slab), *beyond.tables(slab)]


def _equilibrium_line(slab: Slab) -> Text:
    """Return the load, the reactions and the deflection after the work, with their estimated error."""
    after = slab.after
    errors = {
        kind: error for kind in ("deflection", "moment") if (error := after.accuracy.errors.get(kind)) is not None
    }
    return Text(
        "Load {load} kN, reactions {reaction} kN, largest deflection {deflection} mm. Estimated error: {errors}.",
        load=figure(after.load),
        reaction=figure(after.reaction),
        deflection=figure(after.deflection),
        errors=summary.errors_line(errors),
    )


def _notes(result: Result, names: Names) -> Iterator[tuple[Text, Sequence[str]]]:
    """Yield the lists that follow the tables, each with its heading."""
    waived = [
        join([identified(f"{e.part}, {e.mode}", join([names.part(e.part), e.title], QUALIFIER)), e.reason], COLON)
        for e in result.coverage
        if e.state == "waived"
    ]
    yield Text("Not checked"), result.unchecked
    yield summary.WAIVED, waived
    yield summary.WARNINGS, [note for note in result.warnings if note not in result.unchecked]


def print_result(solved: Solved, lang: str) -> None:
    """Print the tables of a check, its notes and its verdict."""
    result, names = solved.result, Names(solved)
    out, say = console(), _sayer(names, lang)
    out.print(Plain(result.title, "bold"))
    for table in [*_check_tables(solved, names, lang), *(_slab_tables(result.slab) if result.slab else ())]:
        print_table(out, lang, table.headings, [list(map(say, row)) for row in table.rows], table.title)
    if result.slab:
        out.print("\n" + say(_equilibrium_line(result.slab)), soft_wrap=True)
    for title, notes in _notes(result, names):
        print_notes(out, lang, title, list(map(say, notes)))
    colour = COLOURS.get(summary.verdict_word(result.verdict, result.complete), "yellow")
    out.print(Plain("\n" + say(names.verdict() if lang == "ja" else verdict_line(result)), colour), soft_wrap=True)


@contextmanager
def activity(lang: str) -> Iterator[Callable[[str], None]]:
    """Show a spinner, on a terminal only, and yield the function that says what is being done."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    with Console(stderr=True).status("") as spinner:
        yield lambda doing: spinner.update(Plain(in_language(doing, lang)))


@contextmanager
def counter() -> Iterator[Callable[[int, int], None]]:
    """Show a progress bar, on a terminal only, and yield the function that takes how many are done of how many."""
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    # With no thread to refresh it, the workers can be forked.
    errors = Console(stderr=True)
    with Progress(*columns, console=errors, transient=True, auto_refresh=False, disable=not errors.is_terminal) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
