"""The report as one HTML file that holds its own pictures and fonts."""

import base64
import io
import logging
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

from aij.text import in_language
from slabjoint.pictures import fonts
from slabjoint.report.blocks import Document
from slabjoint.report.document import summary_table
from slabjoint.results.records import Result
from slabjoint.results.summary import verdict_line


def _encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _render(lang: str, **values: Any) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters |= {
        "say": lambda text: in_language(text, lang),
        "base64": _encoded,
        "kind": lambda block: type(block).__name__,
    }
    return (
        environment.from_string(Path(__file__).with_name("report.html.j2").read_text("utf-8")).render(**values).lstrip()
    )


def _subset(file: Path, letters: str) -> str:
    """Only the letters used: the whole Japanese font is 6 MB."""
    from fontTools import subset, ttLib

    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)
    font, stream = ttLib.TTFont(file, recalcTimestamp=False), io.BytesIO()
    cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False, notdef_outline=True))
    cutter.populate(text=letters)
    cutter.subset(font)
    font.flavor = "woff"
    font.save(stream)
    return _encoded(stream.getvalue())


def to_html(document: Document) -> bytes:
    letters = "".join(set(_render(document.lang, document=document, fonts=[])) | set("&<>\"'"))
    faces = [
        ("Latin", "normal", fonts.LATIN),
        ("Latin", "bold", fonts.LATIN_BOLD),
        ("Japanese", "normal", fonts.JAPANESE),
    ]
    return _render(
        document.lang, document=document, fonts=[(name, weight, _subset(file, letters)) for name, weight, file in faces]
    ).encode()


def notebook_table(result: Result) -> str:
    return _render(
        "en", document=None, verdict=verdict_line(result), checks=summary_table(result.checks), warnings=result.warnings
    )
