"""What check and view do, and the reading and writing that all commands share."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from slabjoint.analysis.run import analyse
from slabjoint.analysis.solved import Solved
from slabjoint.cli import terminal
from slabjoint.files import refuse_inputs, write_files
from slabjoint.model.files import inputs, load, naming
from slabjoint.model.whole import Model
from slabjoint.results.files import json_bytes

if TYPE_CHECKING:
    from slabjoint.report.blocks import Block


def loaded(path: Path, json: str | None, out: Path | None = None) -> Model:
    """An output that cannot be written is refused before the work, not after it."""
    model = load(path)
    refuse_inputs([Path(json)] if json and json != "-" else [], inputs(model), out)
    return model


def analysed(model: Model) -> Solved:
    with terminal.activity() as progress:
        return analyse(model, progress)


def emit(value: Any, json: str | None, protected: list[Path]) -> bool:
    """Writes the result file if one is wanted. Returns whether the terminal is still free for tables."""
    if json == "-":
        sys.stdout.write(json_bytes(value).decode())
    elif json:
        write_files({Path(json): json_bytes(value)}, protected)
    return json != "-"


def write_report(solved: Solved, out: Path, lang: str, blocks: "Iterable[Block]" = ()) -> None:
    from slabjoint.report.folder import write_folder

    with terminal.activity() as progress:
        progress("drawing pictures and writing the report")
        notice = write_folder(solved, out, lang, blocks)[1]
    sys.stderr.write(f"{notice}\n" * bool(notice) + f"Wrote {out / 'report.html'}, report.pdf and their data.\n")


def check(path: Path, out: Path | None, json: str | None, lang: str, strict: bool) -> bool:
    """Returns whether the model passes."""
    model = loaded(path, json, out)
    solved = analysed(model)
    result = solved.result
    if emit(result, json, inputs(model)):
        terminal.print_result(result, lang)
    if out:
        write_report(solved, out, lang)
    return result.verdict != "ng" and (result.complete or not strict)


def view(path: Path, field: str | None, scene: str, html: Path | None) -> None:
    from slabjoint.pictures import viewer

    model = loaded(path, str(html) if html else None)
    solved = analysed(model)
    with naming(path):
        scenes = viewer.Scenes(solved, scene, field)
    if html:
        write_files({html: viewer.scene_html(scenes)}, inputs(model))
        sys.stderr.write(f"Wrote {html}.\n")
    else:
        viewer.show(scenes)
