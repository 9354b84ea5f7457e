"""Result files: JSON, and tables for a spreadsheet."""

import json
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from aij.check import ModelError
from aij.text import Text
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
            raise ModelError(f"it is not valid JSON ({error}); name a file that slabjoint check wrote") from None
        if not isinstance(data, dict) or data.get("format") != FORMAT:
            raise ModelError(
                f"format: this version reads result files of format {FORMAT}; upgrade slabjoint, or check the file"
            )
        try:
            return TypeAdapter(kind).validate_python(data)
        except ValidationError as error:
            raise explain(error) from None


def status(ok: bool, advisory: bool = False) -> Text:
    return Text("OK") if ok else Text("warning", "注意") if advisory else Text("NG")


def checks_csv(result: Result, lang: str) -> bytes:
    headings = (
        Text("id", "ID"),
        Text("check", "検定項目"),
        Text("demand", "作用値"),
        Text("capacity", "許容値"),
        Text("unit", "単位"),
        Text("ratio", "検定比"),
        Text("before", "改造前の検定比"),
        Text("result", "判定"),
        Text("where", "位置"),
        Text("clause", "準拠条項"),
        Text("formula", "検定式"),
        Text("numbers", "代入値"),
        Text("before, here", "改造前の同位置の検定比"),
        Text("comparison", "検定値"),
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
        Text("joint", "接合部"),
        Text("connector", "番号"),
        Text("x (mm)"),
        Text("y (mm)"),
        Text("shear (kN)", "せん断力 (kN)"),
        Text("tension (kN)", "引張力 (kN)"),
        Text("fx (kN)"),
        Text("fy (kN)"),
        Text("moment (kN·m)", "曲げモーメント (kN·m)"),
    )
    rows = [
        (name, i, *c.at, c.shear, c.tension, *(c.force or (None, None)), c.moment)
        for name, joint in result.joints.items()
        for i, c in enumerate(joint.connectors, 1)
    ]
    return csv_bytes([headings, *rows], lang)
