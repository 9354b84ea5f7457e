"""The model as it was given, in words. Keys that have their default are left out."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import BaseModel

from codes.text import CLAUSES, COLON, Text, join, text_in
from slabjoint.model.base import SHAPES
from slabjoint.model.slabs import Load
from slabjoint.model.whole import Model
from slabjoint.results.summary import ITEM, Table
from slabjoint.wording import labels
from slabjoint.wording.names import Names

MOST_VALUES = 60
MOST_COLUMNS = 8
SCHEDULED = 5  # items side by side
_SIDES = (text_in("inputs", "bottom"), text_in("inputs", "right"), text_in("inputs", "top"), text_in("inputs", "left"))
_SIZES = ("face", "size", "plate", "core", "parts", "plan")
_VECTORS = ("area", "force", "shear", "moment", "centre")
_IN_PLAN = ("at", "line", "along", "balcony", "polygon", "rect", "circle", "inside")


def _number(value: float) -> str:
    return f"{value:,.10g}"


def _keys(item: BaseModel) -> list[str]:
    fields = type(item).model_fields
    return sorted((key for key, field in fields.items() if getattr(item, key) != field.default), key="name".__ne__)


def _on_plan(item: BaseModel, key: str, value: Any) -> bool:
    """Whether the value is made of coordinates in the slab's plan, which a wall's are not."""
    return key in _IN_PLAN and isinstance(value, tuple) and not type(item).__name__.startswith("Wall")


def _is_list(value: Any) -> bool:
    return isinstance(value, tuple) and bool(value) and isinstance(value[0], BaseModel)


def _is_large(value: Any) -> bool:
    """Whether it is a table, or a list of them, that would not read as a line or two."""
    if isinstance(value, BaseModel):
        return len(_keys(value)) > 6 or any(_is_list(each) or _is_large(each) for _, each in value)
    return _is_list(value) and (len(value) > 3 or any(map(_is_large, value)))


def _absent(item: BaseModel, key: str) -> str:
    if key == "case" and isinstance(item, Load):
        return labels.CASES["live" if item.use else "dead"]
    everywhere = key in SHAPES and not any(getattr(item, each, None) for each in (*SHAPES, "at", "along", "line"))
    return Text("all over") if everywhere else "–"


class Inputs:
    """Tables of a model's items."""

    def __init__(self, model: Model, names: Names) -> None:
        self._model = model
        self._names = names

    def _shape(self, key: str, value: tuple[Any, ...], on_plan: bool) -> str:
        def place(point: Any) -> str:
            return self._names.place(point) if on_plan else f"({point[0]:.10g}, {point[1]:.10g})"

        if key == "rect":
            size = f"{_number(value[2])} × {_number(value[3])}"
            return Text("{size} from {place}", size=size, place=place(value[:2]))
        if key == "circle":
            return Text("⌀{number} at {place}", number=_number(value[2]), place=place(value[:2]))
        if not isinstance(value[0], tuple):
            return place(value)
        more = [f"… ({len(value)})"] * (len(value) > MOST_VALUES)
        return (" " if key == "points" else " – ").join([*map(place, value[:MOST_VALUES]), *more])

    def _pairs(self, item: BaseModel) -> Text:
        pairs = [
            join([labels.key_label(type(item).__name__, key), self.value(item, key, True)], " ") for key in _keys(item)
        ]
        return join(pairs, CLAUSES)

    def _plain(self, item: BaseModel, key: str, value: Any) -> str:
        if isinstance(value, BaseModel):
            return self._pairs(value)
        if isinstance(value, bool):
            return labels.YES_NO[value]
        if isinstance(value, str):
            if value in labels.keywords(type(item), key):
                return labels.value_label(key, value, type(item).__name__)
            return labels.case_label(value) if key == "case" else value
        if isinstance(value, dict):
            return join(join([labels.case_label(name), _number(each)], " × ") for name, each in value.items())
        if not isinstance(value, tuple):
            return str(value) if key == "year" else _number(value)
        parts = [self._plain(item, key, each) for each in value[:MOST_VALUES]]
        parts += [f"… ({len(value)})"] * (len(value) > MOST_VALUES)
        if key == "edges" and len(value) == 4 and getattr(item, "rect", None):
            parts = [join(pair, " ") for pair in zip(_SIDES, parts, strict=True)]
        if key in _VECTORS and len(value) == 2:
            return join(f"{axis} = {part}" for axis, part in zip("xy", parts, strict=True))
        if key == "edge_distance" and len(value) == 2:
            return Text("below {below}, above {above}", below=parts[0], above=parts[1])
        if value and isinstance(value[0], BaseModel | tuple) and key != "edges":
            return join(parts, "\n")
        return join(parts, " × ") if key in _SIZES else join(parts, " / ")

    def value(self, item: BaseModel, key: str, with_unit: bool = False) -> str:
        """One key's value as a reader wants it."""
        value = getattr(item, key)
        if _on_plan(item, key, value) or key in ("rect", "points"):
            return self._shape(key, value, _on_plan(item, key, value))
        text = self._plain(item, key, value)
        return join([text, self._unit(item, key)], " ") if with_unit else text

    def _unit(self, item: BaseModel, key: str) -> str:
        value = getattr(item, key)
        return "" if isinstance(value, str) or _on_plan(item, key, value) else labels.unit_of(type(item), key)

    def _one(self, title: str, item: BaseModel) -> Iterator[Table]:
        """Two keys to a row, unless some values are long. What is too large for a cell follows as a table."""
        kind = type(item).__name__
        apart = [key for key in _keys(item) if _is_large(getattr(item, key))]
        pairs = [(labels.key_label(kind, key), self.value(item, key, True)) for key in _keys(item) if key not in apart]
        headings = (ITEM, text_in("inputs", "Value"))
        if len(pairs) < 6 or any(len(value) > 45 for _, value in pairs):
            yield Table(title, headings, pairs)
        else:
            half = (len(pairs) + 1) // 2
            rows = zip(pairs[:half], [*pairs[half:], ("", "")], strict=False)
            yield Table(title, headings * 2, [(*left, *right) for left, right in rows])
        for key in apart:
            yield from self._listed(join([title, labels.key_label(kind, key)], COLON), getattr(item, key))

    def _schedule(self, title: str, items: list[BaseModel], keys: list[str]) -> Iterator[Table]:
        """A column for each item, as in a schedule of members."""
        for start in range(0, len(items), SCHEDULED):
            some = items[start : start + SCHEDULED]
            rows = [
                [
                    labels.key_label(type(some[0]).__name__, key),
                    *(
                        _absent(item, key) if getattr(item, key) is None else self.value(item, key, True)
                        for item in some
                    ),
                ]
                for key in keys
            ]
            yield Table(title, ["No.", *(str(start + i + 1) for i in range(len(some)))], rows)

    def tables(
        self, name: str, only: Sequence[int] | None = None, more: Mapping[str, Sequence[str]] | None = None
    ) -> Iterator[Table]:
        """Those of one table of the model, or `only` of some items. `more` adds columns, with values for all items."""
        return self._listed(labels.table_label(name), getattr(self._model, name), only, more)

    def _listed(
        self, title: str, given: Any, only: Sequence[int] | None = None, more: Mapping[str, Sequence[str]] | None = None
    ) -> Iterator[Table]:
        if not isinstance(given, tuple):
            yield from self._one(title, given) if given else ()
            return
        items = {i: given[i] for i in (range(len(given)) if only is None else only)}
        keys = (
            [key for key in type(given[0]).model_fields if any(key in _keys(x) for x in items.values())]
            if items
            else []
        )
        keys.sort(key=lambda key: (key != "name", key in _IN_PLAN or key == "dxf"))
        deep = any(_is_list(value) or _is_large(value) for item in items.values() for _, value in item)
        if not (more or deep) and len(keys) > MOST_COLUMNS and len(items) > 1:
            yield from self._schedule(title, list(items.values()), keys)
            return
        if not more and (deep or len(keys) > MOST_COLUMNS):
            for i, item in items.items():
                yield from self._one(join([title, getattr(item, "name", None) or f"No.{i + 1}"], " "), item)
            return
        kind = type(given[0]).__name__ if given else ""
        units = [
            next(filter(None, (self._unit(x, key) for x in items.values() if key in _keys(x))), "") for key in keys
        ]
        headings = [join([labels.key_label(kind, key), unit], "\n") for key, unit in zip(keys, units, strict=True)]
        rows = [
            [
                str(i + 1),
                *(_absent(item, key) if getattr(item, key) is None else self.value(item, key) for key in keys),
                *(column[i] for column in (more or {}).values()),
            ]
            for i, item in items.items()
        ]
        yield Table(title, ["No.", *headings, *(more or ())], rows)
