"""Wording in both languages, and numbers as a calculation sheet prints them."""

import math
from collections.abc import Iterable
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


class Text(str):
    """An English string that carries its Japanese version, so that neither can be forgotten."""

    ja: str

    def __new__(cls, en: str, ja: str = "") -> Self:
        text = super().__new__(cls, en)
        text.ja = ja or en
        return text


def in_language(text: str, lang: str) -> str:
    """Plain strings, such as the user's names, are the same in both."""
    return text.ja if lang == "ja" and isinstance(text, Text) else str(text)


def join(parts: Iterable[str], en: str = ", ", ja: str = "、") -> Text:
    kept = [part for part in parts if part]
    return Text(en.join(kept), ja.join(in_language(part, "ja") for part in kept))


def figure(value: float, unit: str = "") -> str:
    """A value in N and mm as four significant figures of `unit`, without the unit's name."""
    value /= UNITS[unit]
    if not math.isfinite(value):
        return "∞"
    if abs(value) < 5e-7:
        return "0"
    text = f"{value:,.{max(0, 3 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def show(value: float, unit: str) -> str:
    return f"{figure(value, unit)} {unit}".strip()
