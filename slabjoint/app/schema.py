"""The model's JSON Schema, with the labels and units from which the page builds its forms."""

from collections.abc import Iterator
from functools import cache

from pydantic import BaseModel

from slabjoint.app.wire import Json
from slabjoint.model.whole import Model, file_schema
from slabjoint.wording import labels


def tables_in(table: type[BaseModel], key: str) -> list[type[BaseModel]]:
    """Return the tables that a key may hold."""
    within = labels._within(table.model_fields[key].annotation)
    return [inner for inner in within if isinstance(inner, type) and issubclass(inner, BaseModel)]


def _tables(table: type[BaseModel]) -> Iterator[type[BaseModel]]:
    yield table
    for key in table.model_fields:
        for inner in tables_in(table, key):
            yield from _tables(inner)


@cache
def form_schema() -> Json:
    """Return the schema for the page's forms. Each property also has its `label`, `unit` and keywords' `words`."""
    schema = file_schema()
    for table in set(_tables(Model)):
        node = schema if table is Model else schema["$defs"][table.__name__]
        for key, of_key in node["properties"].items():
            of_key["label"] = labels.key_label(table.__name__, key)
            of_key["unit"] = "" if tables_in(table, key) and key != "edges" else labels.unit_of(table, key)
            of_key["words"] = {
                word: labels.value_label(key, word, table.__name__) for word in labels.keywords(table, key)
            }
    return schema
