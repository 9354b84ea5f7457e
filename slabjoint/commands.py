"""What each command does, between reading its model and writing its files."""

import sys
from pathlib import Path
from typing import Any

from slabjoint import terminal
from slabjoint.analysis import analyse
from slabjoint.files import refuse_inputs, write_files
from slabjoint.model.files import inputs, load, naming
from slabjoint.model.whole import Model
from slabjoint.results.files import json_bytes
from slabjoint.results.records import Result


def _loaded(path: Path, json: str | None, out: Path | None = None) -> Model:
    """An output that cannot be written is refused before the work, not after it."""
    model = load(path)
    refuse_inputs([Path(json)] if json and json != "-" else [], inputs(model), out)
    return model


def _analysed(model: Model) -> Result:
    with terminal.activity() as progress:
        return analyse(model, progress)


def _emit(value: Any, json: str | None, protected: list[Path]) -> bool:
    """Writes the result file if one is wanted. Returns whether the terminal is still free for tables."""
    if json == "-":
        sys.stdout.write(json_bytes(value).decode())
    elif json:
        write_files({Path(json): json_bytes(value)}, protected)
    return json != "-"


def _write(result: Result, out: Path, lang: str, **extras: Any) -> None:
    from slabjoint.output import write_folder

    with terminal.activity() as progress:
        progress("drawing pictures and writing the report")
        notice = write_folder(result, out, lang, **extras)[1]
    sys.stderr.write(f"{notice}\n" * bool(notice) + f"Wrote {out / 'report.html'}, report.pdf and their data.\n")


def check(path: Path, out: Path | None, json: str | None, lang: str) -> bool:
    model = _loaded(path, json, out)
    result = _analysed(model)
    if _emit(result, json, inputs(model)):
        terminal.print_result(result, lang)
    if out:
        _write(result, out, lang)
    return result.verdict != "ng"


def view(path: Path, field: str | None, scene: str, html: Path | None) -> None:
    from slabjoint.pictures import viewer

    model = _loaded(path, str(html) if html else None)
    result = _analysed(model)
    with naming(path):
        scenes = viewer.Scenes(result, scene, field)
    if html:
        write_files({html: viewer.scene_html(scenes)}, inputs(model))
        sys.stderr.write(f"Wrote {html}.\n")
    else:
        viewer.show(scenes)
