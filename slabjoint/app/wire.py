"""What passes between the server and the page: JSON, with all wording in both languages."""

import base64
import json
import re
from dataclasses import fields, is_dataclass
from typing import Any

from codes.check import ModelError
from codes.text import Text
from slabjoint.language import in_language, pair
from slabjoint.model.base import BLANK
from slabjoint.wording.messages import both

Json = dict[str, Any]
_KEY = re.compile(r"[a-z_]+(?:\[\d+\]|\.[^\s.:\[]+)*(?=[: ]|$)")
_ITEM = re.compile(r"(?<![\w.])[a-z_]+\[\d+\]")
_POINT = re.compile(r"\((-?\d+), (-?\d+)\)")


_UNFILLED = Text("give its value")  # a form shows "?" as an empty field


class Refusal(ModelError):
    """A request that cannot be met, in both languages."""

    def __init__(self, en: str, ja: str = "") -> None:
        super().__init__(pair(en, ja))


def plain(value: Any) -> Any:
    """Records as dictionaries, each Text as its two languages, and bytes in base 64."""
    if isinstance(value, Text):
        return {"en": str(value), "ja": str(in_language(value, "ja"))}
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if is_dataclass(value):
        return {item.name: plain(getattr(value, item.name)) for item in fields(value)}
    return base64.b64encode(value).decode() if isinstance(value, bytes) else value


def encoded(value: Any) -> bytes:
    """One line of JSON."""
    return json.dumps(plain(value), allow_nan=False).encode() + b"\n"


def steps_of(key: str) -> list[str | int]:
    """A key such as bars[2].depth, as the steps that lead to its value."""
    return [int(index) if index else name for index, name in re.findall(r"\[(\d+)\]|([^.\[\]]+)", key)]


def _fault(line: str) -> Json:
    key = _KEY.match(line)
    point = _POINT.search(line)
    text = both(line)
    prefix = f"{key[0]}: " if key else ""
    brief = pair(text.removeprefix(prefix), in_language(text, "ja").removeprefix(prefix))
    return {
        "text": text,
        "brief": _UNFILLED if f'still "{BLANK}"' in line else brief,
        "path": steps_of(key[0]) if key else [],
        "items": [steps_of(item) for item in _ITEM.findall(line)],
        "at": [int(point[1]), int(point[2])] if point else None,
    }


def faults(error: Exception) -> Json:
    """Each line of an error, with the key that it starts with, and the items and the place that it names."""
    message = error.args[0] if error.args and isinstance(error.args[0], Text) else str(error)
    return {"faults": [_fault(line) for line in ([message] if isinstance(message, Text) else message.splitlines())]}
