"""What check and view do, and the reading and writing that all commands share."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from codes.check import ModelError
from codes.text import Text, join
from slabjoint.analysis.run import analyse
from slabjoint.analysis.solved import Solved
from slabjoint.cli import terminal
from slabjoint.cli.language import tell
from slabjoint.files import refuse_inputs, write_files
from slabjoint.model.files import inputs, load, naming
from slabjoint.model.whole import Model
from slabjoint.report.folder import Wanted, write_folder
from slabjoint.results.files import json_bytes

if TYPE_CHECKING:
    from slabjoint.report.blocks import Block


def loaded(path: Path, json: str | None, out: Path | None = None, wanted: Wanted | None = None) -> Model:
    """Return the model. An output that cannot be written is refused now, before the analysis."""
    if wanted and (wanted.word or wanted.excel) and not out:
        raise ModelError(Text("--word and --excel need a folder; add --out DIR"))
    model = load(path)
    refuse_inputs([Path(json)] if json and json != "-" else [], inputs(model), out)
    return model


def analysed(model: Model, lang: str = "en") -> Solved:
    with terminal.activity(lang) as progress:
        return analyse(model, progress)


def json_file(value: object, json: str | None) -> dict[Path, bytes]:
    """Return the result file, if one is wanted. For "-" it is printed at once."""
    if json == "-":
        sys.stdout.write(json_bytes(value).decode())
    return {Path(json): json_bytes(value)} if json and json != "-" else {}


def write_report(
    solved: Solved, out: Path, wanted: Wanted, more: dict[Path, bytes], blocks: "Iterable[Block]" = ()
) -> None:
    """Write the folder, and `more` files with it: all of them or none."""
    with terminal.activity(wanted.lang) as progress:
        progress(Text("drawing pictures and writing the report"))
        files, notices = write_folder(solved, out, wanted, blocks, more)
    for notice in notices:
        tell(join([Text("warning"), notice], ": "), wanted.lang)
    others = ", ".join(file.name for file in files if file.stem == "report" and file.suffix != ".html")
    tell(Text("Wrote {out}, {others} and their data.", out=out / "report.html", others=others), wanted.lang)


def check(path: Path, out: Path | None, json: str | None, wanted: Wanted, strict: bool) -> bool:
    """Return whether the model passes."""
    model = loaded(path, json, out, wanted)
    solved = analysed(model, wanted.lang)
    result = solved.result
    files = json_file(result, json)
    if json != "-":
        terminal.print_result(solved, wanted.lang)
    if out:
        write_report(solved, out, wanted, files)
    else:
        write_files(files, inputs(model))
    return result.verdict != "ng" and (result.complete or not strict)


def view(path: Path, field: str | None, scene: str, html: Path | None, lang: str) -> None:
    from slabjoint.pictures import viewer

    model = loaded(path, str(html) if html else None)
    solved = analysed(model, lang)
    with naming(path):
        scenes = viewer.Scenes(solved, scene, field, lang)
    if html:
        write_files({html: viewer.scene_html(scenes)}, inputs(model))
        tell(Text("Wrote {html}.", html=html), lang)
    else:
        viewer.show(scenes)
