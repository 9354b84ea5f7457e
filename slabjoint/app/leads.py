"""From a part of the coverage to its table in the model, and from an unchecked entry to the key that settles it."""

import re
from collections.abc import Container, Iterator
from typing import Any

from codes.text import Text
from slabjoint.app.schema import tables_in
from slabjoint.language import contents_of, parts_of, translator
from slabjoint.model.whole import Model, names
from slabjoint.results.records import Coverage
from slabjoint.wording.names import KEY_FIELDS

Steps = list[str | int]
_FIELD = re.compile(r"\{[^}]*\}")
_NAMED = re.compile(r"(\[*)([a-z][a-z_0-9]*)(?:\[(\d+)\])?((?:\.[a-z_]+)*)", re.ASCII)


def place_of(model: Model, part: str) -> Steps:
    """Return the table or item that a part stands for, or no steps if it has none."""
    kind, _, mark = part.partition(" ")
    kind = kind.replace("-", "_")
    if kind == "load":
        return ["loads", int(mark)]
    if kind == "storey":
        return ["building", "storeys", int(mark) - 1]
    for table in (f"{kind}s", f"{kind}_sections", kind):
        items = getattr(model, table) if table in Model.model_fields else None
        if isinstance(items, tuple) and mark in names(model, table):
            return [table, names(model, table).index(mark)]
    return [kind] if kind in Model.model_fields else []


def _keys_at(place: Steps) -> Container[str]:
    table: Any = Model
    for step in place:
        table = tables_in(table, step)[0] if isinstance(step, str) else table
    return table.model_fields if place else ()


def _is_given(model: Model, steps: Steps) -> bool:
    node: Any = model
    for step in steps:
        node = getattr(node, step, None) if isinstance(step, str) else next(iter((node or ())[step:]), None)
    return node not in (None, ())


def _named_keys(words: str, place: Steps) -> Iterator[Steps]:
    keys_here = _keys_at(place)
    for brackets, word, index, rest in _NAMED.findall(words):
        keys = rest.split(".")[1:]
        if word in keys_here and not brackets and not (word in Model.model_fields and keys):
            yield [*place, word, *([int(index)] if index else []), *keys]
        elif word in Model.model_fields and (brackets or keys):
            item = [int(index)] if index else place[1:] if place[:1] == [word] else []
            yield [word, *item, *keys]


def _spellings(reason: str) -> Iterator[str]:
    """Yield the pieces of a reason that may spell a key. The names that the user gave are in other fields."""
    for field, value in contents_of(reason):
        if isinstance(value, Text) and parts_of(value) is None:
            # In the Japanese, a key is the only thing in Latin letters. In the English, only a heading is sure.
            yield _FIELD.sub(" ", translator("ja")(value.context, value.message))
            yield from re.findall(r"(?<!\w)\[+[a-z_]+\]", value.message)
        elif isinstance(value, str) and not isinstance(value, Text) and field in KEY_FIELDS:
            yield value


def lead(model: Model, entry: Coverage) -> Steps:
    """Return the first key that the reason names and the model lacks; or else the first that it names, or the part."""
    place = place_of(model, entry.part)
    storey = next((value for field, value in contents_of(entry.reason) if field in ("number", "name")), None)
    if model.building and entry.part == "retrofit" and storey:
        place = place_of(model, f"storey {storey}")  # a retrofit's balance is settled in the building's storeys
    candidates = [steps for words in _spellings(entry.reason) for steps in _named_keys(words, place)]
    return next((steps for steps in candidates if not _is_given(model, steps)), candidates[0] if candidates else place)
