"""The slabjoint command. Each command imports what it needs, so that --help is instant."""

import enum
import gc
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from codes.text import Text
from slabjoint.cli.language import chosen, japanese_help, tell
from slabjoint.cli.startup import quicken
from slabjoint.cli.streams import forgiving_streams
from slabjoint.version import __version__
from slabjoint.wording.messages import translated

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
    epilog="Exit status: 0 no check fails; 1 a check fails, or --strict and something is unchecked; "
    "2 the input cannot be used; 3 anything else went wrong.",
)


class Language(enum.StrEnum):
    """The languages of tables and reports."""

    en = "en"
    ja = "ja"


class Stage(enum.StrEnum):
    """After the work, or before it."""

    after = "after"
    before = "before"


ModelFile = Annotated[Path, typer.Argument(metavar="MODEL", help="A model file (TOML).", show_default=False)]
Json = Annotated[str | None, typer.Option("--json", metavar="FILE", help="Write the result file; - prints it alone.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write results, fields, pictures and the report here.")]
Lang = Annotated[
    Language,
    typer.Option(case_sensitive=False, help="Language of tables, reports, errors and help. Or set SLABJOINT_LANG."),
]
Word = Annotated[bool, typer.Option("--word", help="Also write the report as report.docx.")]
Excel = Annotated[bool, typer.Option("--excel", help="Also write its tables as report.xlsx.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 also when something was not checked.")]
Jobs = Annotated[int | None, typer.Option(min=1, max=1024, metavar="N", help="Processes to use.  [default: all cores]")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler (needs the dask extra).")
]
Scale = Annotated[
    float | None, typer.Option(metavar="MM", help="The mm in one drawing unit.  [default: the drawing's own]")
]


def _option(metavar: str, text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=text, show_default=False)


def _version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"slabjoint {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
    lang: Lang = Language.en,
) -> None:
    """Check openings, joints and other alterations to existing concrete buildings under AIJ rules.

    Start with: slabjoint new job.toml, then slabjoint check job.toml --out report
    """


@app.command()
def check(
    model: ModelFile,
    out: Out = None,
    json: Json = None,
    lang: Lang = Language.en,
    strict: Strict = False,
    word: Word = False,
    excel: Excel = False,
) -> None:
    """Check a model, and print a table of the checks."""
    from slabjoint.cli import checking

    raise typer.Exit(
        PASSED if checking.check(model, out, json, checking.Wanted(lang.value, word, excel), strict) else FAILED
    )


@app.command("app")
def open_app(
    model: Annotated[
        Path | None, typer.Argument(metavar="[MODEL]", help="A model file, or the job's folder.", show_default=False)
    ] = None,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The port.  [default: any free one]", show_default=False)
    ] = 0,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    lang: Lang = Language.en,
) -> None:
    """Draw, check and report in the browser."""
    from slabjoint.app.serving import serve

    serve(model, port, not no_browser, lang.value)


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="The file to make.")] = Path("model.toml"),
    source: Annotated[Path | None, _option("DRAWING", "Start from this DXF or JWW file.", "--from")] = None,
    slab: Annotated[str | None, _option("LAYER", "The layer whose lines bound the slab.", "--slab", "--layer")] = None,
    inside: Annotated[tuple[float, float] | None, _option("X Y", "Take the region round this point, in mm.")] = None,
    walls: Annotated[list[str] | None, _option("LAYER", "A layer of walls under the slab. May be repeated.")] = None,
    openings: Annotated[list[str] | None, _option("LAYER", "A layer of openings to cut. May be repeated.")] = None,
    scale: Scale = None,
    thickness: Annotated[float | None, _option("MM", "The slab's thickness.")] = None,
    edges: Annotated[str | None, _option("KIND", "fixed, pinned, fixed-or-pinned or free.")] = None,
    wall_kind: Annotated[str | None, _option("KIND", "fixed or pinned.")] = None,
    fc: Annotated[float | None, _option("N/MM2", "The concrete's design strength.")] = None,
    finishes: Annotated[float | None, _option("KN/M2", "The weight of the finishes.")] = None,
    use: Annotated[str | None, _option("USE", "The room's use, such as dwelling.", "--use")] = None,
    bars: Annotated[str | None, _option("MARK", "The bars of both faces and directions, such as D10@200.")] = None,
    grade: Annotated[str | None, _option("NAME", "Their grade, such as SD295.")] = None,
    depth: Annotated[float | None, _option("MM", "Their effective depth.")] = None,
    lang: Lang = Language.en,
) -> None:
    """Write a commented starter model, or one from a drawing with "?" for each value that you leave out."""
    from slabjoint.cli import starting

    plan = starting.Plan(source, slab, inside, tuple(walls or ()), tuple(openings or ()), scale)
    starting.new(
        file, plan, starting.Values(thickness, edges, wall_kind, fc, finishes, use, bars, grade, depth), lang.value
    )


@app.command()
def drawing(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A DXF or JWW file.", show_default=False)],
    layer: Annotated[str | None, _option("NAME", "Show this layer alone, with all its regions.")] = None,
    scale: Scale = None,
    out: Annotated[Path | None, _option("PNG", "The picture to write.  [default: FILE-layers.png, here]")] = None,
    lang: Lang = Language.en,
) -> None:
    """List a drawing's layers, and draw them with their regions numbered."""
    from slabjoint.cli import listing

    listing.show(file, layer, scale, out or Path(f"{file.stem}-layers.png"), lang.value)


@app.command()
def schema(lang: Lang = Language.en) -> None:
    """Print the JSON Schema of model files, for editors."""
    import json

    from slabjoint.model.whole import file_schema

    typer.echo(json.dumps(file_schema(), indent=1))


@app.command()
def view(
    model: ModelFile,
    field: Annotated[
        str | None, typer.Option(metavar="NAME", help="The field to show first, such as w, mx or ratio_bending.")
    ] = None,
    stage: Annotated[Stage, typer.Option(case_sensitive=False, help="The stage to show first.")] = Stage.after,
    case: Annotated[str | None, typer.Option(metavar="NAME", help="Show this in-plane case first.")] = None,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save a 3D scene for a browser, and open no window.")
    ] = None,
    lang: Lang = Language.en,
) -> None:
    """Explore the fields in a window, or save a 3D scene for a browser."""
    from slabjoint.cli import checking

    checking.view(model, field, case or stage.value, html, lang.value)


@app.command("map")
def map_(
    model: ModelFile,
    opening: Annotated[str, typer.Option(metavar="NAME", help="The opening to move.")],
    step: Annotated[float, typer.Option(metavar="MM", help="The distance between positions.")],
    largest_at: Annotated[
        tuple[float, float] | None,
        typer.Option(
            metavar="X Y", help="Also find the largest opening of these proportions that passes, centred here."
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
    """Try an opening all over the slab. Exits with 1 if no position passes."""
    from slabjoint.cli import exploring

    wanted = exploring.Wanted(lang.value, word, excel)
    statuses = exploring.map_opening(model, opening, step, largest_at, out, json, wanted, jobs, scheduler, strict)
    raise typer.Exit(CRASHED if "error" in statuses else PASSED if "ok" in statuses else FAILED)


@app.command()
def design(
    model: ModelFile,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where proposals go.  [default: MODEL-design beside the model]")
    ] = None,
    json: Json = None,
    lang: Lang = Language.en,
    jobs: Jobs = None,
    strict: Strict = False,
    word: Word = False,
    excel: Excel = False,
) -> None:
    """Propose trim bars, a prop or beam, dowels or prestress. Exits with 1 if nothing passes."""
    from slabjoint.cli import exploring

    folder = out or model.with_name(f"{model.stem}-design")
    raise typer.Exit(
        PASSED
        if exploring.design(model, folder, json, exploring.Wanted(lang.value, word, excel), jobs, strict)
        else FAILED
    )


@app.command()
def batch(
    models: Annotated[
        list[Path], typer.Argument(metavar="MODEL...", help="Model files or folders of them.", show_default=False)
    ],
    table: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Variations of one model: a column for each key to change.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep the summary and each result here, and resume from them.")
    ] = None,
    json: Json = None,
    lang: Lang = Language.en,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    strict: Strict = False,
) -> None:
    """Check many models, or many variations of one, into one table. Exits with the worst status of any."""
    from slabjoint.cli import exploring

    statuses = exploring.batch(models, table, out, json, lang.value, jobs, scheduler, strict)
    raise typer.Exit(
        max({"ng": FAILED, "refused": BAD_INPUT, "error": CRASHED}.get(status, PASSED) for status in statuses)
    )


def _dispatch(lang: str) -> int:
    arguments = sys.argv[1:]
    root: Any = typer.main.get_command(app)
    if lang == "ja" and ({"-h", "--help"} & set(arguments) or not arguments):
        typer.echo(japanese_help(root, arguments))
        return PASSED if arguments else BAD_INPUT
    return app(standalone_mode=False, default_map={name: {"lang": lang} for name in root.commands}) or PASSED


def _run(lang: str) -> int:
    from codes.check import ModelError

    try:
        return _dispatch(lang)
    except ModelError as error:
        own = error.args[0] if error.args else ""  # it may carry its Japanese
        tell(f"error: {translated(own, lang) if isinstance(own, Text) else error}", lang)
        return BAD_INPUT
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except Exception as error:
        if hasattr(error, "show") and hasattr(error, "format_message"):  # a fault in the command line itself
            if lang == "ja":
                tell(f"error: {error.format_message()}\n使い方は slabjoint --lang ja --help で表示します。", lang)
            else:
                error.show()
            return BAD_INPUT
        if os.environ.get("SLABJOINT_DEBUG"):
            import traceback

            traceback.print_exc()
        known = type(error).__name__ in ("MeshError", "SolverError", "Unavailable")
        hint = (
            "" if known else f" This is a fault in slabjoint ({type(error).__name__}); SLABJOINT_DEBUG=1 shows where."
        )
        tell(f"error: {error}.{hint}", lang)
        return CRASHED


def main() -> None:
    """Runs the command line, and exits with its status."""
    quicken()
    lang = chosen(sys.argv[1:])
    with forgiving_streams():
        status = _run(lang)
        if status == INTERRUPTED:
            tell("Stopped.", lang)
    gc.freeze()
    sys.exit(status)
