"""Translates messages by the gettext catalogue in `locale/`, which also serves the app's page."""

import gettext
from collections.abc import Callable, Iterator
from functools import cache
from operator import is_not
from pathlib import Path

from codes.text import Text, Translator, join, text_in, translated

DOMAIN = "slabjoint"
LOCALE = Path(__file__).with_name("locale")
LANGUAGES = ("en", "ja")

AND = text_in("between items", "{first} and {second}", first="", second="")
OR = text_in("between items", "{first} or {second}", first="", second="")


@cache
def translator(lang: str) -> Translator:
    """Return the function that looks messages up in the catalogue of a language."""
    catalogue = gettext.translation(DOMAIN, LOCALE, [lang], fallback=True)

    def translate(context: str, message: str) -> str:
        return catalogue.pgettext(context, message) if context else catalogue.gettext(message)

    return translate


def catalogue_of(lang: str) -> dict[str, str]:
    """Return every translation by its English. As in a compiled catalogue, a context precedes it with "\\x04"."""
    compiled = gettext.translation(DOMAIN, LOCALE, [lang], fallback=True)
    return dict(vars(compiled).get("_catalog", {}))


def in_language(text: str, lang: str) -> str:
    """Return a message in a language. A plain string, such as a name that the user gave, is the same in all."""
    return str(text if lang == "en" else translated(text, translator(lang)))


def in_all_languages(text: str) -> dict[str, str]:
    """Return a message by the code of each language."""
    return {lang: in_language(text, lang) for lang in LANGUAGES}


def identified(identifier: str, name: str) -> Text:
    """Return an identifier that English prints as it is. A translation prints its readable name instead."""
    return text_in("an identifier, or its readable name", "{identifier}{name:.0}", identifier=identifier, name=name)


def _recased(text: Text, english: str) -> Text:
    """Return the same message with other capitals in its English. Its translations keep their own."""
    copy = type(text)(english)
    vars(copy).update(vars(text))
    return copy


def lowered(text: Text) -> Text:
    """Return a label in lower case, to stand inside an English sentence."""
    return _recased(text, text.lower())


def capitalised(text: Text) -> Text:
    """Return a label with a capital first letter, to stand alone."""
    return _recased(text, text[:1].upper() + text[1:])


def message_of(error: BaseException) -> str:
    """Return an error's message, which is still a `Text` if it was raised as one."""
    return error.args[0] if error.args and isinstance(error.args[0], Text) else str(error)


def parts_of(text: str) -> list[str] | None:
    """Return the parts from which a message was joined, or None if it was not."""
    return getattr(text, "parts", None)


def lines_of(text: str) -> list[str]:
    """Return the lines of a message. Those that were joined as messages can still be translated."""
    if not isinstance(text, Text):
        return text.splitlines()
    return list(parts_of(text) or ()) if getattr(text, "separator", "") == "\n" else [text]


def prefixed(prefix: str, text: str) -> Text:
    """Return a message with a file's name or a key before each of its lines."""
    return join((join([prefix, line], ": ") for line in lines_of(text)), "\n")


def contents_of(text: object, name: str = "") -> Iterator[tuple[str, object]]:
    """Yield a message and all that is nested in it, each with the name of the field that holds it."""
    yield name, text
    if isinstance(text, Text):
        for part in parts_of(text) or ():
            yield from contents_of(part, name)
        for field, value in text.fields.items():
            yield from contents_of(value, field)


def rewritten(text: str, change: Callable[[str, str], str | None], name: str = "") -> str:
    """Return a message with some of its fields replaced, however deeply they are nested.

    `change` is given a field's name and its value. It returns the new value, or None to look inside the old one.
    """
    if (new := change(name, text)) is not None:
        return new
    if not isinstance(text, Text):
        return text
    if parts := parts_of(text):
        new_parts = [rewritten(part, change, name) for part in parts]
        return join(new_parts, vars(text)["separator"]) if any(map(is_not, parts, new_parts)) else text
    fields = {key: rewritten(value, change, key) for key, value in text.fields.items() if isinstance(value, str)}
    return text.filled(**fields) if any(text.fields[key] is not value for key, value in fields.items()) else text
