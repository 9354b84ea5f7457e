"""Bar marks as drawings give them: D13, 9φ, 2-D16, 3-9φ+1-13φ@200."""

import math
import re
import unicodedata

from codes.text import Text
from slab.sections import Bar, BarSet

DEFORMED = {
    6: 31.67,
    10: 71.33,
    13: 126.7,
    16: 198.6,
    19: 286.5,
    22: 387.1,
    25: 506.7,
    29: 642.4,
    32: 794.2,
    35: 956.6,
    38: 1140.0,
    41: 1340.0,
}
# Stress areas of metric coarse threads.
THREADED = {10: 58.0, 12: 84.3, 16: 157.0, 20: 245.0, 22: 303.0, 24: 353.0}

_LOOKALIKES = str.maketrans(dict.fromkeys("ΦФфϕɸØø⌀∅", "φ") | dict.fromkeys("‐‑–—−ー×xX", "-") | {"d": "D", "m": "M"})
_ONE = re.compile(r"(?:(\d{1,3})-)?(?:([DM])(\d{1,2})|(\d{1,2}(?:\.\d)?)φ|φ(\d{1,2}(?:\.\d)?))")


def grade_of(bars: BarSet | Bar | None, given: str) -> str:
    """Return the grade of some bars.

    Round bars that are given a deformed bar's grade, such as the default, are SR235.
    """
    return "SR235" if bars and bars.round and given.startswith("SD") else given


def _bars_in(group: str, advice: Text) -> list[Bar]:
    """Return the bars of a mark without its pitch, such as 3-9φ+1-13φ."""
    bars: list[Bar] = []
    for part in re.sub(r"(?<=\d)(?=D\d)", "+", re.sub(r"^(\d+)D", r"\1-D", group)).split("+"):
        match = _ONE.fullmatch(part)
        if not match or int(match[1] or 1) == 0:  # no mutants: any count but 0
            raise ValueError(advice)
        bars += [_bar(match[2], float(match[3] or match[4] or match[5]))] * int(match[1] or 1)
    return bars


def parse(typed: str) -> BarSet:
    """Return the bars of a mark, however it was typed. A `ValueError` says how to write it."""
    mark = re.sub(r"[\s()]", "", unicodedata.normalize("NFKC", typed)).translate(_LOOKALIKES).replace("-@", "@")
    advice = Text("{text!r} is not a bar mark; write it like D13, 2-D16, D10@200, 9φ@300 or 3-9φ+1-13φ@200", text=typed)
    group, at, pitch = mark.partition("@")
    if at and not re.fullmatch(r"\d{1,5}(\.\d+)?", pitch):
        raise ValueError(advice)
    bars = _bars_in(group, advice)
    if at and not 30 <= float(pitch) <= 2000:
        raise ValueError(Text("the pitch of {text!r} is not between 30 and 2,000; give it in mm", text=typed))
    return BarSet(mark, tuple(bars), float(pitch) if at else None)


def _bar(letter: str | None, size: float) -> Bar:
    if letter is None:
        if size < 3:
            raise ValueError(Text("a round bar of {size:g} is too thin; give its diameter in mm", size=size))
        return Bar(size, math.pi * size**2 / 4, True)
    areas = DEFORMED if letter == "D" else THREADED
    if size not in areas:
        raise ValueError(
            Text(
                "{mark} is not a standard size; use one of {marks}",
                mark=f"{letter}{size:g}",
                marks=", ".join(f"{letter}{n}" for n in areas),
            )
        )
    return Bar(size, areas[int(size)], False)
