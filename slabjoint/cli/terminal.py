"""Results and progress on a terminal. The user's text is never read as markup."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text as Plain

from aij.text import Text, figure, in_language
from slabjoint.results import beyond, summary
from slabjoint.results.files import status
from slabjoint.results.records import Result
from slabjoint.results.summary import design_table, hand_table, trim_table, verdict_line

COLOURS = {"OK": "green", "NG": "bold red", "warning": "yellow", "注意": "yellow"}
COLOURS |= {in_language(summary.COMPLETE, lang): "green" for lang in ("en", "ja")}
COLOURS |= {in_language(summary.INCOMPLETE, lang): "bold yellow" for lang in ("en", "ja")}


def console() -> Console:
    return Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 120)


def print_table(
    out: Console, lang: str, headings: Sequence[str], rows: Iterable[Sequence[str]], title: str = ""
) -> None:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in headings:
        table.add_column(Plain(in_language(heading, lang)), overflow="fold")
    for row in rows:
        cells = [in_language(cell, lang) for cell in row]
        table.add_row(*(Plain(cell, COLOURS.get(cell, "")) for cell in cells))
    if table.row_count:
        out.print(Plain("\n" + in_language(title, lang), "bold") if title else "")
        out.print(table)


def print_notes(out: Console, lang: str, title: Text, notes: Sequence[str]) -> None:
    if notes:
        out.print(Plain("\n" + in_language(title, lang), "bold"))
        for note in notes:
            out.print(Plain(f"- {in_language(note, lang)}"), soft_wrap=True)


def print_answer(
    lang: str, title: str, tables: Iterable[summary.Table], notes: tuple[Text, Sequence[str]], lines: Sequence[str]
) -> None:
    out = console()
    if title:
        out.print(Plain(title, "bold"))
    for table in tables:
        print_table(out, lang, table.headings, table.rows, table.title)
    print_notes(out, lang, *notes)
    for line in lines:
        out.print(Plain("\n" + in_language(line, lang), "bold"), soft_wrap=True)


def print_result(result: Result, lang: str) -> None:
    out = console()
    out.print(Plain(result.title, "bold"))
    headings = (
        Text("Check", "検定項目"),
        Text("Demand", "作用値"),
        Text("Capacity", "許容値"),
        Text("Unit", "単位"),
        Text("Ratio", "検定比"),
        summary.BEFORE,
        Text("Here", "同位置"),
        "",
        Text("Where", "位置"),
    )
    print_table(
        out,
        lang,
        headings,
        [
            (
                c.id,
                figure(c.demand),
                figure(c.capacity),
                c.unit,
                f"{c.ratio:.3f}",
                "" if c.before is None else f"{c.before:.3f}",
                "" if c.before_here is None else f"{c.before_here:.3f}",
                status(c.ok, advisory),
                c.where,
            )
            for advisory, checks in ((False, result.checks), (True, result.advisories))
            for c in checks
        ],
    )
    if slab := result.slab:
        for table in (*([] if slab.strip_widths else [design_table(slab)]), hand_table(slab), trim_table(slab)):
            print_table(out, lang, table.headings, table.rows, table.title)
        for table in beyond.tables(slab):
            print_table(out, lang, table.headings, table.rows, table.title)
        after = slab.after
        errors = ", ".join(
            f"{kind} {summary.percent(after.accuracy.errors[kind])}"
            for kind in ("deflection", "moment")
            if kind in after.accuracy.errors
        )
        numbers = figure(after.load), figure(after.reaction), figure(after.deflection), errors
        line = Text(
            "Load {} kN, reactions {} kN, largest deflection {} mm. Estimated error: {}.".format(*numbers),
            "荷重 {} kN、反力 {} kN、最大たわみ {} mm。推定誤差：{}。".format(*numbers),
        )
        out.print("\n" + in_language(line, lang), soft_wrap=True)
    print_notes(out, lang, Text("Not checked", "未検定の項目"), result.unchecked)
    print_notes(out, lang, summary.WAIVED, summary.waiver_notes(result))
    print_notes(out, lang, summary.WARNINGS, [note for note in result.warnings if note not in result.unchecked])
    out.print(
        Plain(
            "\n" + in_language(verdict_line(result), lang),
            COLOURS.get(summary.verdict_word(result.verdict, result.complete), "yellow"),
        ),
        soft_wrap=True,
    )


@contextmanager
def activity() -> Iterator[Callable[[str], None]]:
    """A spinner that says what is being done, on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    with Console(stderr=True).status("") as spinner:
        yield lambda doing: spinner.update(Plain(doing))


@contextmanager
def counter() -> Iterator[Callable[[int, int], None]]:
    """A bar that is told how many are done of how many, on a terminal only."""
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    # With no thread to refresh it, the workers can be forked.
    errors = Console(stderr=True)
    with Progress(*columns, console=errors, transient=True, auto_refresh=False, disable=not errors.is_terminal) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
