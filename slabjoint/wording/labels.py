"""Finds the label of every table, key and keyword of a model, and each key's unit.

A table is named by its class, as in the schema's `$defs`. A kind of member brings its own in `MemberKind.keys`.
One that has no label stands for itself, and fails a test.
"""

import typing
from collections.abc import Iterator
from functools import cache

from pydantic import BaseModel

from codes.text import Text, text_in, verbatim
from slabjoint import members
from slabjoint.language import capitalised
from slabjoint.model.base import Range
from slabjoint.model.whole import Model
from slabjoint.wording.vocabulary import KEYS, KEYWORDS, TABLES

CASES = {"dead": Text("dead"), "live": Text("live"), "total": Text("all loads")}
PARTS = {
    "slab": Text("Slab"),
    "opening": Text("Opening"),
    "support": Text("Support"),
    "beam": Text("Beam"),
    "fibre": Text("Fibre"),
    "load": Text("Load"),
    "inplane": Text("In-plane case"),
    "joint": Text("Joint"),
    "shear-path": Text("Shear path"),
    "building": text_in("labels", "Building"),
    "model": Text("Model"),
}
_UNITS = {"Support.stiffness": "kN/m (kN/m/m)", "Support.rotation": "kN·m/rad"}
YES_NO = {True: text_in("labels", "yes"), False: Text("no")}


def _of_members() -> dict[str, Text]:
    return {key: label for kind in members.kinds().values() for key, label in kind.keys.items()}


def table_label(name: str) -> Text:
    """Return the label of a key at the top of a model."""
    return capitalised(TABLES.get(name) or members.kinds()[name].heading)


def key_label(table: str, key: str) -> Text:
    """Return the label of a key in a table, such as ("Bars", "depth")."""
    if table == "Model":
        return table_label(key)
    labels, specific = KEYS, f"{table}.{key}"
    # The registry is imported only for a table that may be one of its own.
    if table in _slab_tables():
        return capitalised(labels.get(specific) or labels.get(key) or verbatim(key))
    return capitalised(
        labels.get(specific)
        or _of_members().get(specific)
        or labels.get(key)
        or _of_members().get(key)
        or TABLES.get(key)
        or verbatim(key)
    )


@cache
def _slab_tables() -> set[str]:
    from slabjoint.model import base, beyond, job, joints, slabs

    return {name for module in (base, beyond, job, joints, slabs) for name in vars(module)} - {"Replacement"}


def value_label(key: str, value: str, table: str = "") -> Text:
    """Return the label of a keyword, such as ("edges", "fixed"). A few mean another thing in another `table`."""
    known = KEYWORDS
    if value not in known or (table and table not in _slab_tables()):
        known = _of_members() | known
    names = f"{table}.{value}", f"{key}.{value}", value
    return next((known[name] for name in names if name in known), verbatim(value))


def label_of_path(path: str) -> Text | None:
    """Return the label of a table, key or keyword that is named without its table's class, such as slab.edges."""
    if path in Model.model_fields:
        return table_label(path)
    key = path.rpartition(".")[2]
    return KEYS.get(key) or KEYWORDS.get(key) or _of_members().get(key)


def case_label(name: str) -> str:
    """Return the label of a load case or combination. The user's own keep their names."""
    return CASES.get(name, name)


def _within(annotation: object) -> Iterator[object]:
    yield annotation
    for inner in () if typing.get_origin(annotation) is typing.Literal else typing.get_args(annotation):
        yield from _within(inner)


def keywords(table: type[BaseModel], key: str) -> list[str]:
    """Return the keywords that a key may take."""
    annotations = _within(table.model_fields[key].annotation)
    return [word for each in annotations if typing.get_origin(each) is typing.Literal for word in typing.get_args(each)]


def unit_of(table: type[BaseModel], key: str) -> str:
    """Return the unit of a key's numbers, or "" if they have none."""
    if unit := _UNITS.get(f"{table.__name__}.{key}"):
        return unit
    field = table.model_fields[key]
    ranges = [each for each in (*field.metadata, *_within(field.annotation)) if isinstance(each, Range)]
    unit = ranges[0].unit if ranges else ""
    return {"degrees": "°", "kN·m/rad per m": "kN·m/rad/m"}.get(unit, "" if " " in unit else unit)
