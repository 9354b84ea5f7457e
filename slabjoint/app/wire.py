"""What passes between the server and the page: JSON, with all wording in both languages."""

import base64
import json
import re
from dataclasses import fields, is_dataclass
from typing import Any

from codes.text import Place, Text
from slabjoint.language import contents_of, in_all_languages, lines_of, message_of
from slabjoint.model.base import STILL_BLANK

Json = dict[str, Any]
# Every line of an error starts with the key that it is about, if it has one.
_KEY = re.compile(r"[a-z_]+(?:\[\d+\]|\.[^\s.:\[]+)*(?=[: ]|$)")
_ITEM = re.compile(r"(?<![\w.])[a-z_]+\[\d+\]")
_UNFILLED = Text("give its value")  # a form shows "?" as an empty field


def plain(value: object) -> object:
    """Return a value as JSON data: records as dictionaries, each Text in every language, and bytes in base 64."""
    if isinstance(value, Text):
        return in_all_languages(value)
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if is_dataclass(value):
        return {item.name: plain(getattr(value, item.name)) for item in fields(value)}
    return base64.b64encode(value).decode() if isinstance(value, bytes) else value


def encoded(value: object) -> bytes:
    """Return a value as one line of JSON."""
    return json.dumps(plain(value), allow_nan=False).encode() + b"\n"


def steps_of(key: str) -> list[str | int]:
    """Return the steps that lead to the value of a key such as bars[2].depth."""
    return [int(index) if index else name for index, name in re.findall(r"\[(\d+)\]|([^.\[\]]+)", key)]


def _items_in(values: list[str]) -> list[list[str | int]]:
    return [steps_of(item) for value in values if not isinstance(value, Text) for item in _ITEM.findall(value)]


def _first_place(values: list[str]) -> list[int] | None:
    return next(
        ([round(coordinate) for coordinate in value.point] for value in values if isinstance(value, Place)), None
    )


def _fault(line: str) -> Json:
    """Return one line of an error, with what the page needs to show it beside its field and on the plan."""
    key = _KEY.match(line)
    values = [value for _, value in contents_of(line) if isinstance(value, str)]
    text = in_all_languages(line)
    brief = {lang: words.removeprefix(f"{key[0]}: " if key else "") for lang, words in text.items()}
    return {
        "text": text,
        "brief": _UNFILLED if STILL_BLANK in values else brief,
        "path": steps_of(key[0]) if key else [],
        "items": _items_in(values),
        "at": _first_place(values),
    }


def faults(error: Exception) -> Json:
    """Return each line of an error, with the key that it starts with, and the items and the place that it names."""
    return {"faults": [_fault(line) for line in lines_of(message_of(error))]}
