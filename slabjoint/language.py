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
