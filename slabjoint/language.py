"""Translates messages by the gettext catalogue in `locale/`, which also serves the app's page."""

import gettext
from functools import cache
from pathlib import Path

from codes.text import Text, Translator, translated

DOMAIN = "slabjoint"
LOCALE = Path(__file__).with_name("locale")


@cache
def _translator(lang: str) -> Translator:
    catalogue = gettext.translation(DOMAIN, LOCALE, [lang], fallback=True)

    def translate(context: str, message: str) -> str:
        return catalogue.pgettext(context, message) if context else catalogue.gettext(message)

    return translate


def in_language(text: str, lang: str) -> str:
    """Return a message in a language. A plain string, such as a name that the user gave, is the same in all."""
    return str(text if lang == "en" else translated(text, _translator(lang)))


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


class _Pair(Text):
    """Words that were already put into both languages."""

    japanese: str

    def translated(self, translate: Translator) -> str:
        """Return the Japanese."""
        return self.japanese


def pair(en: str, ja: str = "") -> Text:
    """Return words that were already put into both languages."""
    text = _Pair(en)
    text.japanese = ja or en
    return text
