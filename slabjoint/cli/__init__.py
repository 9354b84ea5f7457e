"""The slabjoint command. Each command imports what it needs, so that --help is instant."""

import enum
import gc
import os
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from codes.text import SENTENCES, Text, join, text_in
from slabjoint.cli.language import chosen, tell, tell_error, translated_help, usage_fault
from slabjoint.cli.startup import quicken
from slabjoint.cli.streams import forgiving_streams
from slabjoint.language import message_of
from slabjoint.library_words import known_words
from slabjoint.version import __version__

PASSED = 0
FAILED = 1
BAD_INPUT = 2
CRASHED = 3
INTERRUPTED = 130

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=Text(
        "Exit status: 0 no check fails; 1 a check fails, or --strict and something is unchecked; 2 the input "
        "cannot be used; 3 anything else went wrong."
    ),
)


class Language(enum.StrEnum):
    """The languages of tables and reports."""

    en = "en"
    ja = "ja"


class Stage(enum.StrEnum):
    """After the work, or before it."""

    after = "after"
    before = "before"


ModelFile = Annotated[Path, typer.Argument(metavar="MODEL", help=Text("A model file (TOML)."), show_default=False)]
Json = Annotated[
    str | None, typer.Option("--json", metavar="FILE", help=Text("Write the result file; - prints it alone."))
]
Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help=Text("Write results, fields, pictures and the report here."))
]
Lang = Annotated[
    Language,
    typer.Option(
        case_sensitive=False, help=Text("Language of tables, reports, errors and help. Or set SLABJOINT_LANG.")
    ),
]
Word = Annotated[bool, typer.Option("--word", help=Text("Also write the report as report.docx."))]
Excel = Annotated[bool, typer.Option("--excel", help=Text("Also write its tables as report.xlsx."))]
Strict = Annotated[bool, typer.Option("--strict", help=Text("Exit with 1 also when something was not checked."))]
Jobs = Annotated[
    int | None, typer.Option(min=1, max=1024, metavar="N", help=Text("Processes to use.  [default: all cores]"))
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help=Text("Run on this Dask scheduler (needs the dask extra)."))
]
Scale = Annotated[
    float | None, typer.Option(metavar="MM", help=Text("The mm in one drawing unit.  [default: the drawing's own]"))
]


def _option(metavar: str, text: Text, *names: str) -> object:
    return typer.Option(*names, metavar=metavar, help=text, show_default=False)


def _version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"slabjoint {__version__}")
        raise typer.Exit


@app.callback(
    help=Text(
        "Check openings, joints and other alterations to existing concrete buildings under AIJ rules.\n\nStart with: "
        "slabjoint new job.toml, then slabjoint check job.toml --out report"
    )
)
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help=Text("Print the version."))
    ] = False,
    lang: Lang = Language.en,
) -> None:
    """Take the options that come before a command."""


@app.command(help=Text("Check a model, and print a table of the checks."))
def check(
    model: ModelFile,
    out: Out = None,
    json: Json = None,
    lang: Lang = Language.en,
    strict: Strict = False,
    word: Word = False,
    excel: Excel = False,
) -> None:
    from slabjoint.cli import checking

    raise typer.Exit(
        PASSED if checking.check(model, out, json, checking.Wanted(lang.value, word, excel), strict) else FAILED
    )


@app.command("app", help=Text("Draw, check and report in the browser."))
def open_app(
    model: Annotated[
        Path | None,
        typer.Argument(metavar="[MODEL]", help=Text("A model file, or the job's folder."), show_default=False),
    ] = None,
    port: Annotated[
        int,
        typer.Option(
            min=0, max=65535, metavar="N", help=Text("The port.  [default: any free one]"), show_default=False
        ),
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help=Text("Only print the address."))] = False,
    lang: Lang = Language.en,
) -> None:
    from slabjoint.app.serving import serve

    serve(model, port, not no_browser, lang.value)


@app.command(
    help=Text('Write a commented starter model, or one from a drawing with "?" for each value that you leave out.')
)
def new(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help=Text("The file to make."))] = Path("model.toml"),
    source: Annotated[Path | None, _option("DRAWING", Text("Start from this DXF or JWW file."), "--from")] = None,
    slab: Annotated[
        str | None, _option("LAYER", Text("The layer whose lines bound the slab."), "--slab", "--layer")
    ] = None,
    inside: Annotated[
        tuple[float, float] | None, _option("X Y", Text("Take the region round this point, in mm."))
    ] = None,
    walls: Annotated[
        list[str] | None, _option("LAYER", Text("A layer of walls under the slab. May be repeated."))
    ] = None,
    openings: Annotated[
        list[str] | None, _option("LAYER", Text("A layer of openings to cut. May be repeated."))
    ] = None,
    scale: Scale = None,
    thickness: Annotated[float | None, _option("MM", Text("The slab's thickness."))] = None,
    edges: Annotated[str | None, _option("KIND", Text("fixed, pinned, fixed-or-pinned or free."))] = None,
    wall_kind: Annotated[str | None, _option("KIND", Text("fixed or pinned."))] = None,
    fc: Annotated[float | None, _option("N/MM2", Text("The concrete's design strength."))] = None,
    finishes: Annotated[float | None, _option("KN/M2", Text("The weight of the finishes."))] = None,
    use: Annotated[str | None, _option("USE", Text("The room's use, such as dwelling."), "--use")] = None,
    bars: Annotated[
        str | None, _option("MARK", Text("The bars of both faces and directions, such as D10@200."))
    ] = None,
    grade: Annotated[str | None, _option("NAME", Text("Their grade, such as SD295."))] = None,
    depth: Annotated[float | None, _option("MM", Text("Their effective depth."))] = None,
    lang: Lang = Language.en,
) -> None:
    from slabjoint.cli import starting

    plan = starting.Plan(source, slab, inside, tuple(walls or ()), tuple(openings or ()), scale)
    starting.new(
        file, plan, starting.Values(thickness, edges, wall_kind, fc, finishes, use, bars, grade, depth), lang.value
    )


@app.command(help=Text("List a drawing's layers, and draw them with their regions numbered."))
def drawing(
    file: Annotated[Path, typer.Argument(metavar="FILE", help=Text("A DXF or JWW file."), show_default=False)],
    layer: Annotated[str | None, _option("NAME", Text("Show this layer alone, with all its regions."))] = None,
    scale: Scale = None,
    out: Annotated[Path | None, _option("PNG", Text("The picture to write.  [default: FILE-layers.png, here]"))] = None,
    lang: Lang = Language.en,
) -> None:
    from slabjoint.cli import listing

    listing.show(file, layer, scale, out or Path(f"{file.stem}-layers.png"), lang.value)


@app.command(help=Text("Print the JSON Schema of model files, for editors."))
def schema(lang: Lang = Language.en) -> None:
    import json

    from slabjoint.model.whole import file_schema

    typer.echo(json.dumps(file_schema(), indent=1))


@app.command(help=Text("Explore the fields in a window, or save a 3D scene for a browser."))
def view(
    model: ModelFile,
    field: Annotated[
        str | None, typer.Option(metavar="NAME", help=Text("The field to show first, such as w, mx or ratio_bending."))
    ] = None,
    stage: Annotated[Stage, typer.Option(case_sensitive=False, help=Text("The stage to show first."))] = Stage.after,
    case: Annotated[str | None, typer.Option(metavar="NAME", help=Text("Show this in-plane case first."))] = None,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help=Text("Save a 3D scene for a browser, and open no window."))
    ] = None,
    lang: Lang = Language.en,
) -> None:
    from slabjoint.cli import checking

    checking.view(model, field, case or stage.value, html, lang.value)


@app.command("map", help=Text("Try an opening all over the slab. Exits with 1 if no position passes."))
def map_(
    model: ModelFile,
    opening: Annotated[str, typer.Option(metavar="NAME", help=Text("The opening to move."))],
    step: Annotated[float, typer.Option(metavar="MM", help=Text("The distance between positions."))],
    largest_at: Annotated[
        tuple[float, float] | None,
        typer.Option(
            metavar="X Y", help=Text("Also find the largest opening of these proportions that passes, centred here.")
        ),
    ] = None,
    out: Out = None,
    json: Json = None,
    lang: Lang = Language.en,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    strict: Strict = False,
    word: Word = False,
    excel: Excel = False,
) -> None:
    from slabjoint.cli import exploring

    wanted = exploring.Wanted(lang.value, word, excel)
    statuses = exploring.map_opening(model, opening, step, largest_at, out, json, wanted, jobs, scheduler, strict)
    raise typer.Exit(CRASHED if "error" in statuses else PASSED if "ok" in statuses else FAILED)


@app.command(help=Text("Propose trim bars, a prop or beam, dowels or prestress. Exits with 1 if nothing passes."))
def design(
    model: ModelFile,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=Text("Where proposals go.  [default: MODEL-design beside the model]")),
    ] = None,
    json: Json = None,
    lang: Lang = Language.en,
    jobs: Jobs = None,
    strict: Strict = False,
    word: Word = False,
    excel: Excel = False,
) -> None:
    from slabjoint.cli import exploring

    folder = out or model.with_name(f"{model.stem}-design")
    raise typer.Exit(
        PASSED
        if exploring.design(model, folder, json, exploring.Wanted(lang.value, word, excel), jobs, strict)
        else FAILED
    )


@app.command(
    help=Text("Check many models, or many variations of one, into one table. Exits with the worst status of any.")
)
def batch(
    models: Annotated[
        list[Path], typer.Argument(metavar="MODEL...", help=Text("Model files or folders of them."), show_default=False)
    ],
    table: Annotated[
        Path | None, typer.Option(metavar="CSV", help=Text("Variations of one model: a column for each key to change."))
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=Text("Keep the summary and each result here, and resume from them.")),
    ] = None,
    json: Json = None,
    lang: Lang = Language.en,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    strict: Strict = False,
) -> None:
    from slabjoint.cli import exploring

    statuses = exploring.batch(models, table, out, json, lang.value, jobs, scheduler, strict)
    raise typer.Exit(
        max({"ng": FAILED, "refused": BAD_INPUT, "error": CRASHED}.get(status, PASSED) for status in statuses)
    )


def _dispatch(lang: str) -> int:
    arguments = sys.argv[1:]
    root: Any = typer.main.get_command(app)
    if lang != "en" and ({"-h", "--help"} & set(arguments) or not arguments):
        typer.echo(translated_help(root, arguments, lang))
        return PASSED if arguments else BAD_INPUT
    return app(standalone_mode=False, default_map={name: {"lang": lang} for name in root.commands}) or PASSED


def _tell_crash(error: Exception, lang: str) -> None:
    """Report an error that is not the input's fault."""
    if os.environ.get("SLABJOINT_DEBUG"):
        import traceback

        traceback.print_exc()
    message = message_of(error)
    if isinstance(message, Text):
        sentence = text_in("a message that ends its own translation", "{message}.", message=message)
    else:
        sentence = text_in("error", "{message}.", message=known_words(message))
    hint = Text("This is a fault in slabjoint ({kind}); SLABJOINT_DEBUG=1 shows where.", kind=type(error).__name__)
    expected = type(error).__name__ in ("MeshError", "SolverError", "Unavailable")
    tell_error(join([sentence, "" if expected else hint], SENTENCES), lang)


def _run(lang: str) -> int:
    from codes.check import ModelError

    try:
        return _dispatch(lang)
    except ModelError as error:
        tell_error(message_of(error), lang)
        return BAD_INPUT
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except Exception as error:
        if hasattr(error, "show") and hasattr(error, "format_message"):  # a fault in the command line itself
            if lang == "en":
                error.show()
            else:
                tell_error(usage_fault(error, lang), lang)
            return BAD_INPUT
        _tell_crash(error, lang)
        return CRASHED


def run() -> None:
    """Run the command line, and exit with its status."""
    quicken()
    lang = chosen(sys.argv[1:])
    with forgiving_streams():
        status = _run(lang)
        if status == INTERRUPTED:
            tell(Text("Stopped."), lang)
    gc.freeze()
    sys.exit(status)
