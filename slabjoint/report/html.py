"""The report as one HTML file that holds its own pictures and fonts."""

import base64
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from slabjoint.pictures import fonts
from slabjoint.report.blocks import Document
from slabjoint.report.letters import letters_of, subset
from slabjoint.results.comparing import comparison, ratio_text
from slabjoint.results.files import status
from slabjoint.results.records import Result
from slabjoint.results.summary import Table, verdict_line


def _encoded(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _render(**values: object) -> str:
    """Return the HTML template, filled with these values."""
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters |= {"base64": _encoded, "kind": lambda block: type(block).__name__}
    return (
        environment.from_string(Path(__file__).with_name("report.html.j2").read_text("utf-8")).render(**values).lstrip()
    )


def to_html(document: Document) -> bytes:
    """Return the report as one HTML file. It has no pages, so its table of contents is made of links."""
    letters = letters_of(document)
    faces = [
        ("Latin", "normal", fonts.LATIN),
        ("Latin", "bold", fonts.LATIN_BOLD),
        ("Japanese", "normal", fonts.JAPANESE),
    ]
    subsets = [(name, weight, _encoded(subset(file, letters))) for name, weight, file in faces]
    return _render(document=document, fonts=subsets).encode()


def notebook_table(result: Result) -> str:
    """Return the verdict, the checks and the warnings as HTML for a notebook."""
    rows = [
        (check.title, check.where, comparison(check), ratio_text(check), status(check.ok)) for check in result.checks
    ]
    table = Table("", ("Check", "Where", "Comparison", "Ratio", "Result"), rows)
    return _render(document=None, verdict=verdict_line(result), checks=table, warnings=result.warnings)
