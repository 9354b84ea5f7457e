"""Result files: JSON, and tables for a spreadsheet."""

import json
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from codes.check import ModelError
from codes.text import Text, text_in, verbatim
from slabjoint.files import csv_bytes, read_text
from slabjoint.model.base import explain
from slabjoint.model.files import naming
from slabjoint.results.comparing import as_found, comparison
from slabjoint.results.records import FORMAT, Result

_Result = TypeVar("_Result", bound=Result)


def plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if is_dataclass(value):
        return {item.name: plain(getattr(value, item.name)) for item in fields(value)}
    return str(value) if isinstance(value, str) else value


def json_bytes(value: Any) -> bytes:
    """ASCII, so that it reads the same through any pipe or code page."""
    return json.dumps(plain(value), indent=1, allow_nan=False).encode() + b"\n"


def read_result(path: Path, kind: type[_Result]) -> _Result:
    """Reads a result file into `kind`, which is Result or a subclass of it."""
    with naming(path):
        try:
            data = json.loads(read_text(path, 500_000_000))
        except (json.JSONDecodeError, RecursionError) as error:
            raise ModelError(
                Text("it is not valid JSON ({error}); name a file that slabjoint check wrote", error=error)
            ) from None
        if not isinstance(data, dict) or data.get("format") != FORMAT:
            raise ModelError(
                Text(
                    "format: this version reads result files of format {format}; upgrade slabjoint, or check the file",
                    format=FORMAT,
                )
            )
        try:
            return TypeAdapter(kind).validate_python(data)
        except ValidationError as error:
            raise explain(error) from None


def status(ok: bool, advisory: bool = False) -> Text:
    return verbatim("OK") if ok else Text("warning") if advisory else verbatim("NG")


def checks_csv(result: Result, lang: str) -> bytes:
    headings = (
        Text("id"),
        Text("check"),
        Text("demand"),
        Text("capacity"),
        Text("unit"),
        Text("ratio"),
        text_in("files", "before"),
        Text("result"),
        Text("where"),
        Text("clause"),
        Text("formula"),
        Text("numbers"),
        Text("before, here"),
        Text("comparison"),
    )
    rows = [
        (
            c.id,
            c.title,
            c.demand,
            c.capacity,
            c.unit,
            c.ratio,
            c.before,
            status(c.ok, advisory),
            c.where,
            c.clause,
            as_found(c.formula, c),
            as_found(c.numbers, c),
            c.before_here,
            comparison(c),
        )
        for advisory, checks in ((False, result.checks), (True, result.advisories))
        for c in checks
    ]
    return csv_bytes([headings, *rows], lang)


def connectors_csv(result: Result, lang: str) -> bytes:
    headings = (
        Text("joint"),
        text_in("files", "connector"),
        verbatim("x (mm)"),
        verbatim("y (mm)"),
        Text("shear (kN)"),
        Text("tension (kN)"),
        verbatim("fx (kN)"),
        verbatim("fy (kN)"),
        Text("moment (kN·m)"),
    )
    rows = [
        (name, i, *c.at, c.shear, c.tension, *(c.force or (None, None)), c.moment)
        for name, joint in result.joints.items()
        for i, c in enumerate(joint.connectors, 1)
    ]
    return csv_bytes([headings, *rows], lang)
