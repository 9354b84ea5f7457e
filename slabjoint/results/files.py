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


def plain(value: object) -> Any:
    """Return a record as the dictionaries, lists and plain values of JSON. Its shape follows that of the record."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if is_dataclass(value):
        return {item.name: plain(getattr(value, item.name)) for item in fields(value)}
    return str(value) if isinstance(value, str) else value


def json_bytes(value: object) -> bytes:
    """Return a record as JSON. It is ASCII, so that it reads the same through any pipe or code page."""
    return json.dumps(plain(value), indent=1, allow_nan=False).encode() + b"\n"


def read_result(path: Path, kind: type[_Result]) -> _Result:
    """Read a result file into `kind`, which is Result or a subclass of it."""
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
    """Return the word for a check's outcome. An advisory check that is not met is only a warning."""
    if ok:
        return verbatim("OK")
    return Text("warning") if advisory else verbatim("NG")


def checks_csv(result: Result, lang: str) -> bytes:
    """Return a CSV file with a row for each check, and then for each advisory."""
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
            check.id,
            check.title,
            check.demand,
            check.capacity,
            check.unit,
            check.ratio,
            check.before,
            status(check.ok, advisory),
            check.where,
            check.clause,
            as_found(check.formula, check),
            as_found(check.numbers, check),
            check.before_here,
            comparison(check),
        )
        for advisory, checks in ((False, result.checks), (True, result.advisories))
        for check in checks
    ]
    return csv_bytes([headings, *rows], lang)


def connectors_csv(result: Result, lang: str) -> bytes:
    """Return a CSV file with the forces on each connector of each joint."""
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
        (
            name,
            i,
            *connector.at,
            connector.shear,
            connector.tension,
            *(connector.force or (None, None)),
            connector.moment,
        )
        for name, joint in result.joints.items()
        for i, connector in enumerate(joint.connectors, 1)
    ]
    return csv_bytes([headings, *rows], lang)
