"""From a part of the coverage to its table in the model, and from an unchecked entry to the key that settles it."""

import re

from slabjoint.app.schema import tables_in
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


def lead(model: Model, entry: Coverage) -> Steps:
    """The first key that the reason names, or else the part itself.

    It is sought in the Japanese, where a key is the only thing in Latin letters, and after the part's own name.
    """
    place = place_of(model, entry.part)
    own = tables_in(Model, str(place[0]))[0].model_fields if 0 < len(place) < 3 else {}
    reason = _QUOTED.sub("", getattr(entry.reason, "ja", entry.reason).replace(entry.part + " の", ""))
    found: list[Steps] = []
    for brackets, word, index, rest in _NAMED.findall(reason):
        keys = rest.split(".")[1:]
        if word in own and not brackets and not (word in Model.model_fields and keys):
            found.append([*place, word, *([int(index)] if index else []), *keys])
        elif word in Model.model_fields and (brackets or keys):
            item = [int(index)] if index else place[1:] if place[:1] == [word] else []
            found.append([word, *item, *keys])
    return found[0] if found else place
