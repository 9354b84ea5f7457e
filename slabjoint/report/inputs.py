"""Tables of the model as it was given. Keys that have their default value are left out."""

from collections.abc import Iterator, Mapping, Sequence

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
SCHEDULED = 5  # the number of items side by side in a schedule
# Further columns for a table: the heading of each, and its cell for every item of the model's table.
Columns = Mapping[str, Sequence[str]]
Point = tuple[float, ...]
_SIDES = (text_in("inputs", "bottom"), text_in("inputs", "right"), text_in("inputs", "top"), text_in("inputs", "left"))
_SIZES = ("face", "size", "plate", "core", "parts", "plan")
_VECTORS = ("area", "force", "shear", "moment", "centre")
_IN_PLAN = ("at", "line", "along", "balcony", "polygon", "rect", "circle", "inside")


def _number(value: float) -> str:
    return f"{value:,.10g}"


def _keys(item: BaseModel) -> list[str]:
    """Return the keys of an item that differ from their defaults, with its name first."""
    fields = type(item).model_fields
    return sorted((key for key, field in fields.items() if getattr(item, key) != field.default), key="name".__ne__)


def _on_plan(item: BaseModel, key: str, value: object) -> bool:
    """Return whether a value is made of coordinates in the slab's plan. A wall's coordinates are not."""
    return key in _IN_PLAN and isinstance(value, tuple) and not type(item).__name__.startswith("Wall")


def _is_list(value: object) -> bool:
    """Return whether a value is a list of nested tables of one kind. A slab's edges may mix tables and keywords."""
    return isinstance(value, tuple) and len(set(map(type, value))) == 1 and isinstance(value[0], BaseModel)


def _is_large(value: object) -> bool:
    """Return whether a value is a nested table, or a list of them, that is too large for one cell."""
    if isinstance(value, BaseModel):
        return len(_keys(value)) > 6 or _has_nested_tables(value)
    if isinstance(value, tuple) and _is_list(value):
        return len(value) > 3 or any(map(_is_large, value))
    return False


def _has_nested_tables(item: BaseModel) -> bool:
    """Return whether an item holds a list of tables, or a large table."""
    return any(_is_list(value) or _is_large(value) for _, value in item)


def _keys_in_use(items: Sequence[BaseModel]) -> list[str]:
    """Return the keys that any of the items sets, with the name first and the geometry last."""
    if not items:
        return []
    keys = [key for key in type(items[0]).model_fields if any(key in _keys(item) for item in items)]
    return sorted(keys, key=lambda key: (key != "name", key in _IN_PLAN or key == "dxf"))


def _ellipsis(values: Sequence[object]) -> list[str]:
    """Return the mark that ends a list which is cut short, or nothing if the list is printed in full."""
    return [f"… ({len(values)})"] if len(values) > MOST_VALUES else []


def _string(item: BaseModel, key: str, value: str) -> str:
    """Return the label of a keyword or of a load case. Any other string is the user's own, and is unchanged."""
    if value in labels.keywords(type(item), key):
        return labels.value_label(key, value, type(item).__name__)
    return labels.case_label(value) if key == "case" else value


def _edges(item: BaseModel, parts: list[str]) -> str:
    """Return the conditions of a slab's edges. Those of a rectangle are each named by their side."""
    if len(parts) == 4 and getattr(item, "rect", None):
        parts = [join(pair, " ") for pair in zip(_SIDES, parts, strict=True)]
    return join(parts, " / ")


def _absent(item: BaseModel, key: str) -> str:
    """Return the cell for a key that an item leaves out."""
    if key == "case" and isinstance(item, Load):
        return labels.CASES["live" if item.use else "dead"]
    everywhere = key in SHAPES and not any(
        getattr(item, shape_key, None) for shape_key in (*SHAPES, "at", "along", "line")
    )
    return Text("all over") if everywhere else "–"


class Inputs:
    """Makes the tables that describe a model's items."""

    def __init__(self, model: Model, names: Names) -> None:
        self._model = model
        self._names = names

    def _place(self, point: Point, on_plan: bool) -> str:
        """Return a point by its grid lines if it is in the slab's plan, and otherwise by its coordinates."""
        return self._names.place((point[0], point[1])) if on_plan else f"({point[0]:.10g}, {point[1]:.10g})"

    def _shape(self, key: str, value: Point, on_plan: bool) -> str:
        """Return a rectangle, a circle or a single point in words."""
        if key == "rect":
            size = f"{_number(value[2])} × {_number(value[3])}"
            return Text("{size} from {place}", size=size, place=self._place(value[:2], on_plan))
        if key == "circle":
            return Text("⌀{number} at {place}", number=_number(value[2]), place=self._place(value[:2], on_plan))
        return self._place(value, on_plan)

    def _points(self, key: str, points: Sequence[Point], on_plan: bool) -> str:
        """Return some separate points, or the vertices of a line or a polygon, in words."""
        places = [self._place(point, on_plan) for point in points[:MOST_VALUES]]
        separator = " " if key == "points" else " – "
        return separator.join([*places, *_ellipsis(points)])

    def _pairs(self, item: BaseModel) -> Text:
        """Return a small nested table as a run of labels and values."""
        pairs = [
            join([labels.key_label(type(item).__name__, key), self.value(item, key, True)], " ") for key in _keys(item)
        ]
        return join(pairs, CLAUSES)

    def _plain(self, item: BaseModel, key: str, value: object) -> str:
        """Return a value that is not a shape in words, without its unit."""
        match value:
            case BaseModel():
                return self._pairs(value)
            case bool():
                return labels.YES_NO[value]
            case str():
                return _string(item, key, value)
            case dict():
                return join(join([labels.case_label(case), _number(factor)], " × ") for case, factor in value.items())
            case tuple():
                return self._sequence(item, key, value)
        assert isinstance(value, int | float)
        return str(value) if key == "year" else _number(value)

    def _sequence(self, item: BaseModel, key: str, values: tuple[object, ...]) -> str:
        """Return a list of values in words, with the separator that suits its meaning."""
        parts = [self._plain(item, key, value) for value in values[:MOST_VALUES]] + _ellipsis(values)
        if key == "edges":
            return _edges(item, parts)
        if len(values) == 2:
            if key in _VECTORS:
                return join([f"x = {parts[0]}", f"y = {parts[1]}"])
            if key == "edge_distance":
                return Text("below {below}, above {above}", below=parts[0], above=parts[1])
        if values and isinstance(values[0], BaseModel | tuple):
            return join(parts, "\n")
        return join(parts, " × " if key in _SIZES else " / ")

    def value(self, item: BaseModel, key: str, with_unit: bool = False) -> str:
        """Return the value of one key of an item, in words."""
        value = getattr(item, key)
        on_plan = _on_plan(item, key, value)
        if on_plan or key in ("rect", "points"):
            if isinstance(value[0], tuple):
                return self._points(key, value, on_plan)
            return self._shape(key, value, on_plan)
        text = self._plain(item, key, value)
        return join([text, self._unit(item, key)], " ") if with_unit else text

    def _unit(self, item: BaseModel, key: str) -> str:
        """Return the unit of an item's value. A name or a place has none."""
        value = getattr(item, key)
        if isinstance(value, str) or _on_plan(item, key, value):
            return ""
        return labels.unit_of(type(item), key)

    def _cell(self, item: BaseModel, key: str, with_unit: bool = False) -> str:
        """Return the cell for one key of an item, which may leave that key out."""
        if getattr(item, key) is None:
            return _absent(item, key)
        return self.value(item, key, with_unit)

    def _one(self, title: str, item: BaseModel) -> Iterator[Table]:
        """Yield the table of a single item, with two keys to a row unless some values are long.

        A value that is too large for a cell follows as a table of its own.
        """
        kind = type(item).__name__
        nested_keys = [key for key in _keys(item) if _is_large(getattr(item, key))]
        pairs = [
            (labels.key_label(kind, key), self.value(item, key, True)) for key in _keys(item) if key not in nested_keys
        ]
        headings = (ITEM, text_in("inputs", "Value"))
        if len(pairs) < 6 or any(len(value) > 45 for _, value in pairs):
            yield Table(title, headings, pairs)
        else:
            half = (len(pairs) + 1) // 2
            rows = zip(pairs[:half], [*pairs[half:], ("", "")], strict=False)
            yield Table(title, headings * 2, [(*left, *right) for left, right in rows])
        for key in nested_keys:
            yield from self._listed(join([title, labels.key_label(kind, key)], COLON), getattr(item, key))

    def _schedule(self, title: str, items: list[BaseModel], keys: list[str]) -> Iterator[Table]:
        """Yield tables with a column for each item, as in a schedule of members."""
        for start in range(0, len(items), SCHEDULED):
            group = items[start : start + SCHEDULED]
            kind = type(group[0]).__name__
            rows = [[labels.key_label(kind, key), *(self._cell(item, key, True) for item in group)] for key in keys]
            yield Table(title, ["No.", *(str(start + i + 1) for i in range(len(group)))], rows)

    def _heading(self, items: Sequence[BaseModel], key: str) -> str:
        """Return the heading of a key's column, with the unit of the first item that gives it one."""
        units = (self._unit(item, key) for item in items if key in _keys(item))
        return join([labels.key_label(type(items[0]).__name__, key), next(filter(None, units), "")], "\n")

    def _rows(self, title: str, items: dict[int, BaseModel], keys: list[str], more: Columns) -> Table:
        """Return a table with a row for each item. The items are keyed by their positions in the model's table."""
        headings = [self._heading(list(items.values()), key) for key in keys]
        rows = [
            [str(i + 1), *(self._cell(item, key) for key in keys), *(column[i] for column in more.values())]
            for i, item in items.items()
        ]
        return Table(title, ["No.", *headings, *more], rows)

    def tables(self, name: str, only: Sequence[int] | None = None, more: Columns | None = None) -> Iterator[Table]:
        """Yield the tables that describe one table of the model.

        Args:
            name: The name of the model's table.
            only: The positions of the items to print. By default, all of them are printed.
            more: Further columns, with a cell for every item, whether it is printed or not.
        """
        return self._listed(labels.table_label(name), getattr(self._model, name), only, more)

    def _listed(
        self,
        title: str,
        given: BaseModel | tuple[BaseModel, ...] | None,
        only: Sequence[int] | None = None,
        more: Columns | None = None,
    ) -> Iterator[Table]:
        """Yield the tables of one item, or of a list of items."""
        if isinstance(given, tuple):
            positions = range(len(given)) if only is None else only
            yield from self._several(title, {i: given[i] for i in positions}, more or {})
        elif given:
            yield from self._one(title, given)

    def _several(self, title: str, items: dict[int, BaseModel], more: Columns) -> Iterator[Table]:
        """Yield some items as rows if they fit across a page, and otherwise as a schedule or one by one."""
        keys = _keys_in_use(list(items.values()))
        nested = any(map(_has_nested_tables, items.values()))
        if more or not (nested or len(keys) > MOST_COLUMNS):
            yield self._rows(title, items, keys, more)
        elif not nested and len(items) > 1:
            yield from self._schedule(title, list(items.values()), keys)
        else:
            for i, item in items.items():
                yield from self._one(join([title, getattr(item, "name", None) or f"No.{i + 1}"], " "), item)
