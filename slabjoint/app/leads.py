"""From a part of the coverage to its table in the model, and from an unchecked entry to the key that settles it."""

import re
from collections.abc import Container, Iterator
from typing import Any

from slabjoint.app.schema import tables_in
from slabjoint.language import in_language
from slabjoint.model.whole import Model, names
from slabjoint.results.records import Coverage

Steps = list[str | int]
_QUOTED = re.compile(r"(?<!\w)'[^']*'|「[^」]*」")
_NAMED = re.compile(r"(\[*)([a-z][a-z_0-9]*)(?:\[(\d+)\])?((?:\.[a-z_]+)*)", re.ASCII)


def place_of(model: Model, part: str) -> Steps:
    """The table or item that a part stands for, or no steps if it has none."""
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


def _named_keys(reason: str, place: Steps) -> Iterator[Steps]:
    own = _keys_at(place)
    for brackets, word, index, rest in _NAMED.findall(_QUOTED.sub("", reason)):
        keys = rest.split(".")[1:]
        if word in own and not brackets and not (word in Model.model_fields and keys):
            yield [*place, word, *([int(index)] if index else []), *keys]
        elif word in Model.model_fields and (brackets or keys):
            item = [int(index)] if index else place[1:] if place[:1] == [word] else []
            yield [word, *item, *keys]


def lead(model: Model, entry: Coverage) -> Steps:
    """The first key that the reason names and the model lacks; or else the first that it names, or the part itself."""
    place = place_of(model, entry.part)
    if model.building and (storey := re.match(r"Storey (\d+) ", entry.reason)):
        place = place_of(model, f"storey {storey[1]}")  # a retrofit's balance is settled in the building's storeys
    # In the Japanese, a key is the only thing in Latin letters. In the English, only a table's heading is sure.
    japanese = in_language(entry.reason, "ja").replace(f"{entry.part} の", "")
    headings = " ".join(re.findall(r"(?<!\w)\[+[a-z_]+\]", _QUOTED.sub("", entry.reason)))
    found = [*_named_keys(japanese, place), *_named_keys(headings, place)]
    return next((steps for steps in found if not _is_given(model, steps)), found[0] if found else place)
