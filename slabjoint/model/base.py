"""What all tables of a model share: strict keys, forgiving spelling, checked numbers, and shapes."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, ClassVar, Literal, Self, overload

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    Tag,
    ValidationError,
    model_validator,
)
from pydantic_core import ErrorDetails, core_schema

from codes.aij import bars, materials
from codes.check import ModelError
from codes.text import Text, join, text_in
from slabjoint.files import folded
from slabjoint.language import AND, OR, message_of

MOST_ITEMS = 1000
MOST_VERTICES = 2000
BLANK = "?"  # what `slabjoint new --from` writes for a value that only the user can know
# All but the compatibility ideographs. People's names use those, and composing would change them into other letters.
_COMPOSABLE = re.compile("[^\uf900-\ufaff\U0002f800-\U0002fa1f]+")


def suggestion(word: str, known: Iterable[str]) -> Text:
    """Return the remedy for a word that is not known: the nearest known word, or else a list of them all."""
    known = list(known)
    if close := difflib.get_close_matches(word, known, 1, 0.6):
        return Text("did you mean '{word}'?", word=str(close[0]))
    if known:
        return Text("use one of {words}", words=", ".join(known))
    return Text("none is defined")


def _number(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError(Text("give a number, not true or false"))
    return folded(value).replace("−", "-") if isinstance(value, str) else value


def _word(value: object) -> object:
    return folded(value) if isinstance(value, str) else value


@overload
def plain_text(value: str) -> str: ...
@overload
def plain_text(value: object) -> object: ...
def plain_text(value: object) -> object:
    """Return text as it is kept: composed, trimmed, and free of control characters."""
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str):
        return value
    composed = _COMPOSABLE.sub(lambda run: unicodedata.normalize("NFC", run[0]), value)
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", composed).strip()  # control characters would act on a terminal


def _mark(pitched: bool) -> AfterValidator:
    def validate(typed: str) -> str:
        parsed = bars.parse(typed)
        if pitched != bool(parsed.pitch):
            raise ValueError(
                Text("give {text!r} a pitch, like D10@200", text=typed)
                if pitched
                else Text("give {text!r} no pitch, like 2-D16", text=typed)
            )
        return parsed.mark

    return AfterValidator(validate)


def _one_bar(typed: str) -> str:
    parsed = bars.parse(typed)
    if parsed.pitch or len(parsed.bars) > 1:
        raise ValueError(Text("{text!r} is not one bar; write it like D13 or M20", text=typed))
    return parsed.mark


def _distinct(line: "tuple[Point, Point]") -> "tuple[Point, Point]":
    length = ((line[0][0] - line[1][0]) ** 2 + (line[0][1] - line[1][1]) ** 2) ** 0.5
    if length < 10:
        raise ValueError(
            Text("its two points are only {length:g} mm apart; give them in mm, not metres", length=length)
        )
    return line


@dataclass(frozen=True)
class Range:
    """The values that a number may take and its unit, for the message and for the schema."""

    low: float
    high: float
    unit: str = ""

    def _validate(self, value: float) -> float:
        if not self.low <= value <= self.high:
            remedy = Text("give it in {unit}", unit=self.unit) if self.unit else Text("check it")
            raise ValueError(
                Text(
                    "{value:,.10g} is not between {low:,.10g} and {high:,.11g}; {remedy}",
                    value=value,
                    low=self.low,
                    high=self.high,
                    remedy=remedy,
                )
            )
        return value

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_after_validator_function(self._validate, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: core_schema.CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, object]:
        return (
            handler(schema)
            | {"minimum": self.low, "maximum": self.high}
            | ({"description": self.unit} if self.unit else {})
        )


Word = BeforeValidator(_word)
Number = Annotated[float, BeforeValidator(_number)]
Count = Annotated[int, BeforeValidator(_number)]
Name = Annotated[str, Field(min_length=1, max_length=80), BeforeValidator(plain_text)]
Title = Annotated[str, Field(max_length=300), BeforeValidator(plain_text)]
Coordinate = Annotated[Number, Range(-1e10, 1e10, "mm")]
Point = tuple[Coordinate, Coordinate]
Line = Annotated[tuple[Point, Point], AfterValidator(_distinct)]
Length = Annotated[Number, Range(10, 500_000, "mm")]
Distance = Annotated[Number, Range(0, 500_000, "mm")]
Thickness = Annotated[Number, Range(3, 3000, "mm")]
Strength = Annotated[Number, Range(5, 120, "N/mm²")]
Force = Annotated[Number, Range(-1e6, 1e6, "kN")]
ForceSize = Annotated[Number, Range(0, 1e7, "kN")]
PositiveForce = Annotated[Number, Range(0.001, 1e7, "kN")]
Moment = Annotated[Number, Range(-1e6, 1e6, "kN·m")]
MomentSize = Annotated[Number, Range(0, 1e6, "kN·m")]
Pressure = Annotated[Number, Range(-500, 500, "kN/m²")]
Weight = Annotated[Number, Range(0, 500, "kN/m²")]
Mesh = Annotated[str, Field(max_length=80), _mark(True)]
BarGroup = Annotated[str, Field(max_length=80), _mark(False)]
OneBar = Annotated[str, Field(max_length=80), AfterValidator(_one_bar)]
Grade = Annotated[str, AfterValidator(materials.grade_name)]
Term = Annotated[Literal["long", "short"], Word]
Limit = Annotated[Literal["fc/15", "fs"], Word]
BondClass = Annotated[Literal["A", "B"], BeforeValidator(lambda v: folded(v).upper() if isinstance(v, str) else v)]
Many = Field(max_length=MOST_ITEMS)


def _is_name(value: object) -> str:
    named = isinstance(value, str) and not re.fullmatch(r"[-+]?[\d.,]+(e[-+]?\d+)?", str(_number(value)))
    return "<name>" if named else "<number>"


def _is_list(value: object) -> str:
    return "<list>" if isinstance(value, list | tuple) else "<one>"


# The tags choose a branch at once, so that a fault is reported for that branch alone.
ONE = Tag("<one>")
LIST = Tag("<list>")
ONE_OR_LIST = Discriminator(_is_list)
# A force, or the name of one of the model's [[forces]].
Demand = Annotated[Annotated[Force, Tag("<number>")] | Annotated[Name, Tag("<name>")], Discriminator(_is_name)]


_NOT_WHOLE = Text("{value} is not a whole number; give one")
_NOT_BOOLEAN = Text("{value} is not true or false; give one")
_NOT_A_TABLE = Text("it must be a table: use [single brackets] for its heading, or {{ }} round its keys")
STILL_BLANK = Text('it is still "{blank}"; give its value', blank=BLANK)
# The message for each of pydantic's kinds of fault. Its fields are the value, and the fault's own context.
_FAULTS = {
    "missing": Text("it is missing; add it"),
    "finite_number": Text("{value} is not a finite number; give one"),
    "float_parsing": Text("{value} is not a number; write digits alone, with no unit or comma"),
    "float_type": Text("{value} is not a number; give one"),
    "int_parsing": _NOT_WHOLE,
    "int_type": _NOT_WHOLE,
    "int_from_float": _NOT_WHOLE,
    "bool_parsing": _NOT_BOOLEAN,
    "bool_type": _NOT_BOOLEAN,
    "too_short": Text("it has fewer than {min_length} values; add some"),
    "string_too_short": Text("it is empty; give its value"),
    "string_too_long": Text("it is longer than {max_length} letters; shorten it"),
    "literal_error": Text("{value} is not known; use {expected}"),
    "too_long": Text(
        "it has {actual_length} values, past the limit of {max_length}; remove some, and write numbers without "
        "thousands separators"
    ),
    "tuple_type": Text("it must be a list: use [ ] round values, or [[double brackets]] for a table's heading"),
    "model_type": _NOT_A_TABLE,
    "dict_type": _NOT_A_TABLE,
    "string_type": Text("{value} must be text; put it in quotes"),
}


def _is_blank(fault: ErrorDetails) -> bool:
    return isinstance(fault.get("input"), str) and fault["input"] == BLANK


def _reason(fault: ErrorDetails) -> str:
    """Return what is wrong with a value, and the remedy."""
    context = dict(fault.get("ctx", {}))
    if _is_blank(fault):
        return STILL_BLANK
    if fault["type"] == "value_error":
        return message_of(context["error"])
    if fault["type"] not in _FAULTS:
        return fault["msg"]
    context["actual_length"] = context.get("actual_length") or Text("too many")
    # Pydantic gives the keywords only as one English list.
    context["expected"] = join(str(context.get("expected")).split(" or "), OR)
    return _FAULTS[fault["type"]].filled(value=repr(fault.get("input"))[:40], **context)


def _line(fault: ErrorDetails) -> Text:
    """Return a fault's key, followed by its reason."""
    steps = [step for step in fault["loc"] if not str(step).startswith("<")]
    reason = _reason(fault)
    if fault["type"] == "missing" and steps and isinstance(steps[-1], int):
        steps.pop()
        reason = Text("it has too few values; check its brackets and commas")
    key = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in steps).lstrip(".")
    return join([key, reason], ": ")


def explain(error: ValidationError, most: int = 8) -> ModelError:
    """Return an error with one line for each fault, which names the key and the remedy."""
    faults = error.errors(include_url=False)
    if len(faults) > 1:  # a list that is too short then follows from the faults of its items
        faults = [fault for fault in faults if fault["type"] != "too_short" or _is_blank(fault)]
    lines = list(dict.fromkeys(map(_line, faults)))
    if len(lines) > most:
        lines[most:] = [text_in("error", "and {count} more", count=len(lines) - most)]
    return ModelError(join(lines, "\n") or str(error))


if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)


class _Explaining(ModelMetaclass):
    """A table built in code fails with the same ModelError as one read from a file."""

    if not TYPE_CHECKING:

        def __call__(cls, *args: object, **keys: object) -> object:
            try:
                return super().__call__(*args, **keys)
            except ValidationError as error:
                raise explain(error) from None


class Table(BaseModel, metaclass=_Explaining):
    """A frozen table of a model. It refuses keys that it does not know, and forgives their case and width."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: object) -> object:
        if not isinstance(data, dict):
            return data
        clean = {}
        for typed, value in data.items():
            key = folded(str(typed)).replace("-", "_").replace(" ", "_")
            if key not in cls.model_fields:
                raise ValueError(
                    Text(
                        "{text!r} is not a key here; {remedy}",
                        text=str(typed)[:40],
                        remedy=suggestion(key, cls.model_fields),
                    )
                )
            if key in clean:
                raise ValueError(Text("'{key}' is given twice; remove one", key=key))
            clean[key] = value
        return clean

    def _given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) != type(self).model_fields[key].default]

    def _one_of(self, *keys: str) -> str:
        given = self._given(*keys)
        if not given:
            raise ValueError(Text("give exactly one of {keys}", keys=", ".join(keys)))
        if len(given) > 1:
            raise ValueError(
                Text("give exactly one of {keys}, not {given}", keys=", ".join(keys), given=join(given, AND))
            )
        return given[0]

    def _needs(self, subject: Text, *keys: str) -> None:
        """Refuse the table if it lacks one of these keys. `subject` names what needs them."""
        missing = [key for key in keys if getattr(self, key) is None]
        if len(missing) == 1:
            raise ValueError(Text("{subject} needs {key}; add it", subject=subject, key=missing[0]))
        if missing:
            raise ValueError(Text("{subject} needs {keys}; add them", subject=subject, keys=join(missing, AND)))

    def _refuses(self, subject: Text, *keys: str) -> None:
        """Refuse a key that would do nothing, so that nobody believes that it counted."""
        extra = self._given(*keys)
        if len(extra) == 1:
            raise ValueError(Text("{subject} takes no {key}; remove it", subject=subject, key=extra[0]))
        if extra:
            raise ValueError(Text("{subject} takes no {keys}; remove them", subject=subject, keys=join(extra, OR)))


class Drawing(Table):
    """A layer of a DXF or JWW file. `scale` is mm for one drawing unit.

    A shape may take the one region round the point `inside`, and closes gaps up to `gap`. For a support, parallel
    lines up to `wall_width` apart are one wall.
    """

    file: Annotated[str, Field(min_length=1, max_length=1000)]
    layer: Title | None = None
    scale: Annotated[Number, Range(1e-4, 1e6)] | None = None
    inside: Point | None = None
    gap: Annotated[Number, Range(0.1, 300, "mm")] = 5
    wall_width: Annotated[Number, Range(0, 2000, "mm")] = 400


SHAPES = ("rect", "polygon", "circle", "dxf")


class Shaped(Table):
    """A table with an area, given in one of four ways."""

    rect: tuple[Coordinate, Coordinate, Length, Length] | None = Field(None, description="x, y, width, height in mm")
    polygon: Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_VERTICES)] | None = None
    circle: tuple[Coordinate, Coordinate, Length] | None = Field(None, description="centre x, y and diameter in mm")
    dxf: Drawing | None = None
    _needs_shape: ClassVar[bool] = True

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if self._needs_shape or self._given(*SHAPES):
            self._one_of(*SHAPES)
        if self.dxf:
            self.dxf._refuses(Text("a drawing that gives a shape"), "wall_width")
        return self
