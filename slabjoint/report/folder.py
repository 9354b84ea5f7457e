"""The output folder: results, tables, fields, pictures and the report."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from slabjoint.analysis.solved import Solved
from slabjoint.files import refuse_inputs, write_files
from slabjoint.model.files import inputs
from slabjoint.results.files import checks_csv, connectors_csv, json_bytes

if TYPE_CHECKING:
    from slabjoint.report.blocks import Block


def _data(solved: Solved, lang: str) -> dict[str, bytes]:
    result = solved.result
    files = {"result.json": json_bytes(result), "checks.csv": checks_csv(result, lang)}
    if result.joints:
        files["connectors.csv"] = connectors_csv(result, lang)
    if result.slab or result.inplane:
        from slabjoint.results.fields import vtu_bytes

        if result.slab:
            files["fields-after.vtu"] = vtu_bytes(solved.fields("after"))
        if result.slab and result.slab.before:
            files["fields-before.vtu"] = vtu_bytes(solved.fields("before"))
        files |= {
            f"fields-inplane-{i}.vtu": vtu_bytes(solved.fields(case=name)) for i, name in enumerate(result.inplane, 1)
        }
    return files


def write_folder(solved: Solved, folder: Path, lang: str, blocks: "Iterable[Block]" = ()) -> tuple[list[Path], str]:
    """Returns the files, and a notice if pictures had to be drawn flat. `blocks` join the report."""
    from slabjoint.pictures.gallery import Picture, gallery
    from slabjoint.pictures.painter import NO_OPENGL
    from slabjoint.report.document import compose
    from slabjoint.report.html import to_html
    from slabjoint.report.pdf import to_pdf

    if lang not in ("en", "ja"):
        raise ValueError('lang is "en" or "ja"')
    protected = inputs(solved.model)
    data = {folder / name: content for name, content in _data(solved, lang).items()}
    refuse_inputs([*data, folder / "report.html", folder / "report.pdf"], protected, folder)
    # The numbers go first, so that they are there whatever happens to the pictures.
    write_files(data, protected)
    pictures, opengl = gallery(solved, lang)
    document = compose(solved, pictures, lang, list(blocks))
    report = {
        folder / "pictures" / f"{block.stem}.png": block.png for block in document.blocks if isinstance(block, Picture)
    }
    report |= {folder / "report.pdf": to_pdf(document), folder / "report.html": to_html(document)}
    write_files(report, protected)
    return [*data, *report], "" if opengl else NO_OPENGL
