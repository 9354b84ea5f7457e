"""The slabjoint command. Each command imports what it needs, so that --help is instant."""

import enum
import gc
import io
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from slabjoint.version import __version__

PASSED, FAILED, BAD_INPUT, CRASHED, INTERRUPTED = 0, 1, 2, 3, 130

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
    en = "en"
    ja = "ja"


class Stage(enum.StrEnum):
    after = "after"
    before = "before"


ModelFile = Annotated[Path, typer.Argument(metavar="MODEL", help="A model file (TOML).", show_default=False)]
Json = Annotated[str | None, typer.Option("--json", metavar="FILE", help="Write the result file; - prints it alone.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Write results, fields, pictures and the report here.")]
Lang = Annotated[Language, typer.Option(case_sensitive=False, help="Language of the table and the report.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 also when something was not checked.")]
Jobs = Annotated[int | None, typer.Option(min=1, max=1024, metavar="N", help="Processes to use.  [default: all cores]")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler (needs the dask extra).")
]


def _version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"slabjoint {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Check openings, joints and other alterations to existing concrete buildings under AIJ rules.

    Start with: slabjoint new job.toml, then slabjoint check job.toml --out report
    """


@app.command()
def check(
    model: ModelFile, out: Out = None, json: Json = None, lang: Lang = Language.en, strict: Strict = False
) -> None:
    """Check a model, and print a table of the checks."""
    from slabjoint.cli import checking

    raise typer.Exit(PASSED if checking.check(model, out, json, lang.value, strict) else FAILED)


@app.command()
def new(file: Annotated[Path, typer.Argument(metavar="[FILE]", help="The file to make.")] = Path("model.toml")) -> None:
    """Write a commented starter model."""
    from aij.check import ModelError
    from slabjoint.files import write_files

    if file.exists():
        raise ModelError(f"{file}: it exists already; choose another name")
    write_files({file: Path(__file__).parent.with_name("starter.toml").read_bytes()})
    typer.echo(f"Wrote {file}. Edit it, then run: slabjoint check {file}")


@app.command()
def schema() -> None:
    """Print the JSON Schema of model files, for editors."""
    import json

    from slabjoint.model.whole import Model

    typer.echo(
        json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema"} | Model.model_json_schema(), indent=1)
    )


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
) -> None:
    """Explore the fields in a window, or save a 3D scene for a browser."""
    from slabjoint.cli import checking

    checking.view(model, field, case or stage.value, html)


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
) -> None:
    """Try an opening all over the slab. Exits with 1 if no position passes."""
    from slabjoint.cli import exploring

    statuses = exploring.map_opening(model, opening, step, largest_at, out, json, lang.value, jobs, scheduler, strict)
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
) -> None:
    """Propose trim bars, a prop or beam, dowels or prestress. Exits with 1 if nothing passes."""
    from slabjoint.cli import exploring

    folder = out or model.with_name(f"{model.stem}-design")
    raise typer.Exit(PASSED if exploring.design(model, folder, json, lang.value, jobs, strict) else FAILED)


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


def _run() -> int:
    from aij.check import ModelError

    try:
        return app(standalone_mode=False) or PASSED
    except ModelError as error:
        typer.echo(f"error: {error}", err=True)
        return BAD_INPUT
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return CRASHED
    except Exception as error:
        if hasattr(error, "show") and hasattr(error, "exit_code"):  # a fault in the command line itself
            error.show()
            return BAD_INPUT
        if os.environ.get("SLABJOINT_DEBUG"):
            import traceback

            traceback.print_exc()
        known = type(error).__name__ in ("MeshError", "SolverError", "Unavailable")
        hint = (
            "" if known else f" This is a fault in slabjoint ({type(error).__name__}); SLABJOINT_DEBUG=1 shows where."
        )
        typer.echo(f"error: {error}.{hint}", err=True)
        return CRASHED


def main() -> None:
    # Our matrices are small, and each pool of BLAS threads takes time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every installed package
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows code page lacks ² and ≤
    # Imports make many objects that live to the end. Searching them for garbage would take a fifth of a run.
    gc.set_threshold(200_000)
    status = _run()
    gc.freeze()
    if status == INTERRUPTED:
        typer.echo("Stopped.", err=True)
    sys.exit(status)
