"""Rolled steel sections by name, with their properties computed from their sizes. Bending is about the strong axis."""

import re
import unicodedata

from codes.text import Text
from slab.steel_section import SteelSection

# Stock sizes after JIS G 3192, as recalled (unconfirmed). An H section is listed under its fillet radius.
_STOCK = {
    ("H", 8): "100x50x5x7 100x100x6x8 125x60x6x8 125x125x6.5x9 148x100x6x9 150x75x5x7 150x150x7x10 175x90x5x8 "
    "194x150x6x9 198x99x4.5x7 200x100x5.5x8 248x124x5x8 250x125x6x9",
    (
        "H",
        13,
    ): "175x175x7.5x11 200x200x8x12 244x175x7x11 250x250x9x14 294x200x8x12 298x149x5.5x8 300x150x6.5x9 300x300x10x15 "
    "340x250x9x14 346x174x6x9 350x175x7x11 350x350x12x19 390x300x10x16 396x199x7x11 400x200x8x13 400x400x13x21 "
    "440x300x11x18 446x199x8x12 450x200x9x14 482x300x11x15 488x300x11x18 496x199x9x14 500x200x10x16 582x300x12x17 "
    "588x300x12x20 596x199x10x15 600x200x11x17 700x300x13x24 800x300x14x26 900x300x16x28",
    ("C", 0): "75x40x5x7 100x50x5x7.5 125x65x6x8 150x75x6.5x10 150x75x9x12.5 180x75x7x10.5 200x80x7.5x11 200x90x8x13.5 "
    "250x90x9x13 250x90x11x14.5 300x90x9x13 300x90x10x15.5 300x90x12x16 380x100x10.5x16 380x100x13x20",
    ("L", 0): "40x40x5 50x50x4 50x50x6 60x60x5 65x65x6 65x65x8 75x75x6 75x75x9 75x75x12 80x80x6 90x90x7 90x90x10 "
    "90x90x13 100x100x7 100x100x10 100x100x13 120x120x8 130x130x9 130x130x12 150x150x12 150x150x15 175x175x12 "
    "200x200x15 90x75x9 100x75x7 100x75x10 125x75x7 125x75x10 125x90x10 150x90x9 150x90x12 150x100x9 150x100x12",
}  # no mutants: a catalogue
_SHAPES = {"H": "H", "BH": "BH", "C": "C", "[": "C", "CH": "C", "コ": "C", "溝": "C", "L": "L", "∠": "L", "山": "L"}
# In N/mm³: 7.85 t/m³.
UNIT_WEIGHT = 77e-6


def _section(shape: str, sizes: list[float], fillet: float = 0) -> SteelSection:
    return SteelSection(shape, sizes[0], sizes[1], sizes[2], sizes[-1], fillet)


STOCK = [
    _section(shape, [float(size) for size in name.split("x")], fillet)
    for (shape, fillet), names in _STOCK.items()
    for name in names.split()
]


def _built_up(typed: str, numbers: list[float]) -> SteelSection:
    if len(numbers) < 4 or not (0 < numbers[2] < numbers[1] <= 3000 and 0 < 2 * numbers[3] < numbers[0] <= 3000):
        raise ValueError(Text("{text!r} cannot be built up; give its depth, width, web and flange in mm", text=typed))
    if max(numbers[2:]) > 40:
        raise ValueError(
            Text("{text!r} has a plate over 40 mm thick, which has a lower strength; use thinner ones", text=typed)
        )
    return _section("BH", numbers)


def _from_stock(typed: str, shape: str, numbers: list[float]) -> SteelSection:
    """Return the one stock section that has the sizes given, which may be only its first few."""

    def apart(section: SteelSection) -> float:
        plates = (section.depth, section.width, section.web, section.flange)
        return sum(abs(a - b) / a for a, b in zip(plates, numbers, strict=False))

    near = sorted((section for section in STOCK if section.shape == shape), key=apart)
    if apart(near[0]) or not apart(near[1]):
        names = ", ".join(section.name for section in near[:3])
        raise ValueError(
            Text(
                "{text!r} does not name one stock section; the nearest are {names}. BH- is one built up",
                text=typed,
                names=names,
            )
        )
    return near[0]


def parse_section(typed: str) -> SteelSection:
    """Return the section of a name as people type it, such as H-200x100x5.5x8, Ｈ２００×１００ or L-75*75*6."""
    text = re.sub(r"\s|形鋼|形", "", unicodedata.normalize("NFKC", typed)).upper()
    match = re.fullmatch(r"(\D{1,2}?)[-‐‑–—−ー]?(\d[\d.]*(?:[X×*✕/]\d[\d.]*){1,3})", text)
    sizes = re.split(r"[^\d.]", match[2]) if match else []
    if not match or match[1] not in _SHAPES or any(size.count(".") > 1 for size in sizes):
        raise ValueError(
            Text("{text!r} is not a section; write it like H-200x100x5.5x8, C-200x80x7.5x11 or L-75x75x6", text=typed)
        )
    shape = _SHAPES[match[1]]
    numbers = [float(size) for size in sizes]
    if shape == "BH":
        return _built_up(typed, numbers)

    return _from_stock(typed, shape, numbers)
