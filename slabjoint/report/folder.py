"""The output folder: results, tables, fields, pictures and the report."""

from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from codes.text import Text
from slabjoint.analysis.solved import Solved
from slabjoint.files import refuse_inputs, write_files
from slabjoint.model.files import inputs
from slabjoint.results.files import checks_csv, connectors_csv, json_bytes

if TYPE_CHECKING:
    from slabjoint.report.blocks import Block, Document
    from slabjoint.results.fields import Fields


@dataclass(frozen=True)
class Wanted:
    """The language of a report, and the forms that are written only on request."""

    lang: str = "en"
    word: bool = False
    excel: bool = False


def document_of(solved: Solved, lang: str, blocks: "Iterable[Block]" = ()) -> "Document":
    """Return the report with its pictures, ready to be written in any format."""
    from slabjoint.pictures.gallery import gallery
    from slabjoint.report.document import compose

    if lang not in ("en", "ja"):
        raise ValueError('lang is "en" or "ja"')
    return compose(solved, gallery(solved, lang), lang, blocks)


def report_pdf(solved: Solved, lang: str) -> bytes:
    """Return the PDF report of a result, without writing any file."""
    from slabjoint.report.pdf import to_pdf

    return to_pdf(document_of(solved, lang))


def _fields(solved: Solved) -> "dict[str, Fields]":
    """Return the fields of each stage and in-plane case, keyed by the names of their files."""
    result = solved.result
    stages = [stage for stage in ("after", "before") if result.slab and getattr(result.slab, stage)]
    fields = {f"fields-{stage}.vtu": solved.fields(stage) for stage in stages}
    return fields | {f"fields-inplane-{i}.vtu": solved.fields(case=name) for i, name in enumerate(result.inplane, 1)}


def _packed(fields: "Fields") -> bytes:
    """Return some fields as a VTU file."""
    from slabjoint.results.fields import vtu_bytes

    return vtu_bytes(fields)


def _reports(document: "Document", wanted: Wanted) -> dict[str, bytes]:
    """Return the report in each wanted format, and its pictures, keyed by the names of their files."""
    from slabjoint.pictures.gallery import Picture
    from slabjoint.report.html import to_html
    from slabjoint.report.pdf import to_pdf

    files = {f"pictures/{block.stem}.png": block.png for block in document.blocks if isinstance(block, Picture)}
    files |= {"report.pdf": to_pdf(document), "report.html": to_html(document)}
    if wanted.word:
        from slabjoint.report.word import to_docx

        files["report.docx"] = to_docx(document)
    if wanted.excel:
        from slabjoint.report.excel import to_xlsx

        files["report.xlsx"] = to_xlsx(document)
    return files


def _is_our_picture(path: Path) -> bool:
    """Return whether a PNG file carries slabjoint's stamp."""
    from slabjoint.pictures.canvas import STAMP

    try:
        with path.open("rb") as stream:
            return STAMP in stream.read(100)
    except OSError:
        return False


def _stale(folder: Path, fresh: Mapping[Path, bytes], protected: list[Path]) -> list[Path]:
    """Return the files that an earlier run wrote and this one does not. They would pass for part of this result."""
    patterns = ("connectors.csv", "fields-after.vtu", "fields-before.vtu", "fields-inplane-[0-9]*.vtu")
    ours = [path for pattern in patterns for path in folder.glob(pattern)]
    ours += [path for path in folder.glob("pictures/*.png") if _is_our_picture(path) and _stem_is_ours(path)]
    kept = {path.resolve() for path in (*fresh, *protected)}
    return [path for path in ours if path.is_file() and path.resolve() not in kept]


def _stem_is_ours(path: Path) -> bool:
    """Return whether a file is named as slabjoint names it. A user's copy has a space, a bracket or a capital."""
    return path.stem.isascii() and path.stem == path.stem.lower() and path.stem.replace("-", "").isalnum()


def font_notices(document: "Document") -> list[Text]:
    """Return a notice if the document has letters that the PDF's fonts lack."""
    from slabjoint.report.letters import missing_letters

    letters = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in missing_letters(document))
    notice = Text(
        "The PDF's fonts lack {letters}, so the PDF and the pictures show a mark in the place. The HTML, "
        "Word and Excel files keep the text.",
        letters=letters,
    )
    return [notice] if letters else []


def _notices(document: "Document", folder: Path, fresh: Mapping[Path, bytes]) -> list[str]:
    """Return the warnings about Word and Excel files from an earlier run, and about missing letters."""
    # These may have been edited, so they are never removed.
    edited = [path for path in (folder / "report.docx", folder / "report.xlsx") if path.exists() and path not in fresh]
    earlier = Text("{path} is from an earlier run, and may disagree with this one.")
    return [*(earlier.filled(path=path) for path in edited), *font_notices(document)]


def write_folder(
    solved: Solved,
    folder: Path,
    wanted: Wanted,
    blocks: "Iterable[Block]" = (),
    more: Mapping[Path, bytes] | None = None,
) -> tuple[list[Path], list[str]]:
    """Write every output file or none of them, and return their paths with any warnings.

    Args:
        solved: The model and its solution.
        folder: The output folder.
        wanted: The language and the optional formats.
        blocks: Further chapters for the report.
        more: Further files to write.
    """
    result, protected = solved.result, inputs(solved.model)
    refuse_inputs(
        [folder / name for name in ("result.json", "checks.csv", "report.html", "report.pdf")], protected, folder
    )
    # Each of these spends much of its time in numpy or zlib, so a second core can share the work.
    with ThreadPoolExecutor(1) as pool:
        sampled = pool.submit(_fields, solved)
        import slabjoint.pictures.gallery  # noqa: F401

        packed = {name: pool.submit(_packed, fields) for name, fields in sampled.result().items()}
        document = document_of(solved, wanted.lang, blocks)
    files = {"result.json": json_bytes(result), "checks.csv": checks_csv(result, wanted.lang)}
    if result.joints:
        files["connectors.csv"] = connectors_csv(result, wanted.lang)
    files |= {name: job.result() for name, job in packed.items()}
    files |= _reports(document, wanted)
    fresh = {folder / name: data for name, data in files.items()}
    fresh |= more or {}
    write_files({**fresh, **dict.fromkeys(_stale(folder, fresh, protected))}, protected)
    return list(fresh), _notices(document, folder, fresh)
