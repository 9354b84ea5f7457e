"""A model file as the values that the forms show, and those values put back among the user's comments."""

import json
import re
import tomllib
from collections.abc import MutableMapping
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.items import AoT, Array, Comment, Table, Whitespace

from codes.check import ModelError
from codes.text import Text
from slabjoint.app.wire import Json
from slabjoint.files import folded
from slabjoint.model.files import _PARTS, _as_ascii, _filled, _item, parse_toml
from slabjoint.model.whole import Model

# A table that is removed is first emptied and marked, so that the comments which stand round it stay.
_GONE = "# <removed by slabjoint>"


def _key(typed: str, within: tuple[str, ...]) -> str:
    """Return a key as the schema spells it.

    The names of load cases and of grid lines are the user's own, and keep their spelling.
    """
    users_own = within[-1:] == ("factors",) or within in (("grid", "x"), ("grid", "y"))
    return typed if users_own else folded(typed).replace("-", "_").replace(" ", "_")


def _spelled(node: object, within: tuple[str, ...] = ()) -> Any:
    if not isinstance(node, dict):
        return [_spelled(item, within) for item in node] if isinstance(node, list) else node
    keys = [_key(typed, within) for typed in node]
    keys = keys if len(set(keys)) == len(keys) else list(node)  # a key given twice is left for the model to refuse
    return {key: _spelled(value, (*within, key)) for key, value in zip(keys, node.values(), strict=True)}


def _as_model(data: Json) -> Json | None:
    try:
        return Model.from_dict(data).model_dump(mode="json", exclude_unset=True)
    except ModelError:
        return None


def _as_typed(data: Json) -> Json:
    return json.loads(json.dumps(_spelled(data), default=str), parse_constant=str)


def values_of(text: str) -> Json:
    """Return the keys that a file gives, spelled as the schema has them.

    A model with faults opens too, to be put right.
    """
    data = parse_toml(text)
    return _as_model(data) or _as_typed(data)


def _partners(old: list[object], new: list[object]) -> list[int | None]:
    """Return, for each new item, the old one that it came from. The editor never reorders items."""

    def likeness(a: object, b: object) -> float:
        if not (isinstance(a, dict) and isinstance(b, dict)):
            return 1 + (a == b)
        return 0.1 + (a == b) + sum((3 if key == "name" else 1) for key in a if a[key] == b.get(key))

    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for i in reversed(range(len(old))):
        for j in reversed(range(len(new))):
            best[i][j] = max(best[i + 1][j], likeness(old[i], new[j]) + best[i + 1][j + 1])
    partners: list[int | None] = []
    for i in range(len(old)):
        j = len(partners)
        if j < len(new) and likeness(old[i], new[j]) + best[i + 1][j + 1] >= best[i + 1][j]:
            partners.append(i)
    return partners + [None] * (len(new) - len(partners))


def _tail(table: Any) -> list[Any]:
    """Take off the blank lines and comments that end a table: they head whatever comes next."""
    body = table.value.body if isinstance(table, Table) else []
    taken: list[Any] = []
    while body and isinstance(body[-1][1], Comment | Whitespace):
        taken.insert(0, body.pop())
    return taken


def _remove(table: Any) -> None:
    for key in list(table):
        _drop(table, key)
    table.trivia.comment = _GONE


def _drop(node: Any, key: str) -> None:
    if isinstance(node[key], Table | AoT):
        for table in node[key] if isinstance(node[key], AoT) else [node[key]]:
            _remove(table)
    else:
        del node[key]


def _are_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _block(value: Any) -> Any:
    """Return a value as an item for the top level of the file."""
    if _are_tables(value):
        return AoT([_block(item) for item in value])
    return _filled(tomlkit.table(), value) if isinstance(value, dict) else _item(value)


def _merge_list(node: Any, old: list[object], new: list[object], within: tuple[str, ...]) -> None:
    partners = _partners(old, new)
    for value, i in zip(new, partners, strict=True):
        if i is not None and not _merged(node[i], old[i], value, within):
            node[i] = _item(value)
        elif i is None and isinstance(node, AoT):
            tail = _tail(node[-1])
            node.append(_block(value))
            node[-1].trivia.indent = "\n"
            node[-1].value.body.extend(tail)
        elif i is None:
            node.append(_item(value))
    for i in sorted(set(range(len(old))) - set(partners), reverse=True):
        if isinstance(node, AoT):
            _remove(node[i])
        else:
            del node[i]


def _merge_table(node: Any, old: Json, new: Json, within: tuple[str, ...]) -> None:
    spelling = {_key(typed, within): typed for typed in node} | {typed: typed for typed in node}
    for key in old.keys() - new.keys():
        _drop(node, spelling.get(key, key))
    for key, value in new.items():
        if key not in old:
            tail = _tail(node)
            node[key] = _item(value) if within else _block(value)
            if tail:
                node.value.body.extend(tail)
        elif not _merged(node[spelling[key]], old[key], value, (*within, key)):
            node[spelling[key]] = _item(value)


def _merged(node: Any, old: Any, new: Any, within: tuple[str, ...]) -> bool:
    """Change a table or a list where it stands. False for a value that has to be replaced."""
    if old == new:
        return True
    if isinstance(node, MutableMapping) and isinstance(old, dict) and isinstance(new, dict):
        _merge_table(node, old, new, within)
        return True
    if (isinstance(node, Array) and isinstance(new, list)) or (isinstance(node, AoT) and _are_tables(new)):
        _merge_list(node, old, new, within)
        return True
    return False


def _among_comments(text: str, data: Json) -> str:
    # A file with a fault will be read back as it is typed, so there every spelling has to agree.
    old = values_of(text) if _as_model(data) else _as_typed(parse_toml(text))
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        text = _PARTS.sub(_as_ascii, text)
    document = tomlkit.parse(text if text.endswith("\n") or not text else text + "\n")
    _merge_table(document, old, data, ())
    return re.sub(rf"(?m)^.*{_GONE}\n\n?", "", tomlkit.dumps(document))


def _afresh(text: str, data: Json) -> str:
    """Return the file written anew, for a layout that cannot be edited in place. Its comments are kept, at the top."""
    comments = [match[1] + "\n" for match in _PARTS.finditer(text) if (match[1] or "").startswith("#")]
    return "".join(comments) + tomlkit.dumps({key: _block(value) for key, value in data.items()})


def text_with(text: str, data: Json) -> str:
    """Return the file's text with these values. It is read back first, so that what is saved is what was checked."""
    wanted = values_of(tomlkit.dumps(data))
    for write in (_among_comments, _afresh):
        with suppress(ValueError, LookupError, AttributeError, TypeError, tomlkit.exceptions.TOMLKitError):
            if values_of(written := write(text, data)) == wanted:
                return written
    raise ModelError(Text("These values cannot be written as TOML, so nothing was saved."))
