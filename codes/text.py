"""Messages that can be translated later, and numbers as a calculation sheet prints them."""

import math
from collections.abc import Callable, Iterable
from typing import Self

# How many N and mm make one of each unit that users see.
UNITS = {
    "": 1.0,
    "mm": 1.0,
    "mm²": 1.0,
    "N/mm²": 1.0,
    "kN/m": 1.0,
    "Hz": 1.0,
    "s": 1.0,
    "kN": 1e3,
    "kN/mm": 1e3,
    "kN·m": 1e6,
    "kN·m/m": 1e3,
    "kN·m²": 1e9,
    "kN/m²": 1e-3,
    "kN/m³": 1e-6,
    "m²": 1e6,
    "mm²/m": 1e-3,
}


# Takes a message's context, which may be empty, and its English, and returns it in some language.
Translator = Callable[[str, str], str]


class Text(str):
    """An English sentence that remembers the message and the named fields from which it was made.

    The message is its key in the catalogue, so it must be a literal: `Text("Beam '{name}' fails.", name=beam.name)`.
    A field that is itself a `Text` is translated with it. A message that is given no fields is left unformatted.
    """

    message: str
    context: str
    fields: dict[str, object]

    def __new__(cls, message: str, /, **fields: object) -> Self:
        text = super().__new__(cls, message.format_map(fields) if fields else message)
        text.message = message
        text.context = ""
        text.fields = fields
        return text

    def filled(self, **fields: object) -> "Text":
        """Return the same message with values for its fields."""
        return text_in(self.context, self.message, **(self.fields | fields))

    def translated(self, translate: Translator) -> str:
        """Return the sentence in the language of a translator."""
        message = translate(self.context, self.message)
        fields = {name: translated(value, translate) for name, value in self.fields.items()}
        return message.format_map(fields) if fields else message


class _Joined(Text):
    """Some parts with a separator between them."""

    parts: list[str]
    separator: str

    def filled(self, **fields: object) -> Text:
        """Return the same parts with values for their fields."""
        return join([part.filled(**fields) if isinstance(part, Text) else part for part in self.parts], self.separator)

    def translated(self, translate: Translator) -> str:
        """Return the parts, and the separator, in the language of a translator."""
        separator = translated(self.separator, translate)
        return str(separator).join(str(translated(part, translate)) for part in self.parts)


def translated(value: object, translate: Translator) -> object:
    """Return a message in the language of a translator. Any other value, such as a user's name, is unchanged."""
    return value.translated(translate) if isinstance(value, Text) else value


def text_in(context: str, message: str, /, **fields: object) -> Text:
    """Return a message whose English has several meanings. The context tells translators which one is meant."""
    text = Text(message, **fields)
    text.context = context
    return text


# A separator is a message with two empty fields, because a catalogue cannot hold an empty translation.
COMMA = text_in("between items", "{first}, {second}", first="", second="")
COLON = text_in("after a label", "{first}: {second}", first="", second="")
SEMICOLON = text_in("between statements", "{first}; {second}", first="", second="")
CLAUSES = text_in("between items with commas", "{first}; {second}", first="", second="")
SENTENCES = text_in("between sentences", "{first} {second}", first="", second="")
OWNER = text_in("between a thing and its property", "{first}: {second}", first="", second="")
NAMED_OWNER = text_in("between a name and its property", "{first}: {second}", first="", second="")
QUALIFIER = text_in("between a thing and its detail", "{first}, {second}", first="", second="")


def join(parts: Iterable[str], separator: str = COMMA) -> Text:
    """Return the parts that are not empty as one message."""
    kept = [part for part in parts if part]
    text = _Joined(separator.join(kept))
    text.parts = kept
    text.separator = separator
    return text


def verbatim(words: str) -> Text:
    """Return words that are the same in every language, such as a symbol or a name that the user gave."""
    return join([words], "")


class Place(str):
    """A point of the plan as messages print it, to the nearest mm. It keeps the point for the message's readers."""

    point: tuple[float, float]

    def __new__(cls, point: tuple[float, float]) -> Self:
        place = super().__new__(cls, f"({round(point[0])}, {round(point[1])})")
        place.point = point
        return place

    def __getnewargs__(self) -> tuple[tuple[float, float]]:  # type: ignore[override]
        return (self.point,)


def figure(value: float, unit: str = "") -> str:
    """Return a value in N and mm as four significant figures of `unit`, without the unit's name."""
    value /= UNITS[unit]
    if not math.isfinite(value):
        return "∞"
    if abs(value) < 5e-7:
        return "0"
    text = f"{value:,.{max(0, 3 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def show(value: float, unit: str) -> str:
    return f"{figure(value, unit)} {unit}".strip()
