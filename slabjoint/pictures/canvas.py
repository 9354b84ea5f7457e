"""Figures in the house style, made without touching pyplot or the user's settings."""

import io
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from aij.text import Text, in_language
from slabjoint.pictures import fonts

WIDTH = 7.2  # inches: the text width of an A4 page
# From the Okabe–Ito palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, PURPLE, INK, GREY = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#222222",
    "#8a8a8a",
)

_STYLE = {
    "font.family": ["DejaVu Sans", "IPAexGothic"],
    "font.size": 8,
    "axes.titlesize": 9,
    "text.parse_math": False,  # a $ in a name is a dollar sign
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 12),
    "axes.linewidth": 0.6,
    "legend.frameon": False,
}
_LOCK = threading.RLock()
font_manager.fontManager.addfont(fonts.JAPANESE)


@contextmanager
def house_style() -> Iterator[None]:
    with _LOCK, matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # an emoji in a name is drawn as a box
        yield


class Canvas(Figure):
    """Call `say` on any wording, to get it in the figure's language."""

    def __init__(self, height: float, lang: str) -> None:
        super().__init__(figsize=(WIDTH, height), dpi=170, layout="constrained")
        self.lang = lang

    def say(self, en: str, ja: str = "") -> str:
        return in_language(Text(en, ja) if ja else en, self.lang)

    def grid(self, rows: int, columns: int, count: int | None = None, **options: Any) -> list[Axes]:
        axes = list(self.subplots(rows, columns, squeeze=False, **options).ravel())
        for spare in axes[count:] if count else ():
            spare.remove()
        return axes[:count]

    def png(self) -> bytes:
        stream = io.BytesIO()
        with house_style():
            self.savefig(stream, format="png", bbox_inches="tight", pad_inches=0.04, metadata={"Software": None})
        return stream.getvalue()

    def _repr_png_(self) -> bytes:
        return self.png()


def short(name: str, most: int = 24) -> str:
    return name if len(name) <= most else name[: most - 1] + "…"


# Past this many of a kind, pictures bury a report. The tables still hold every item.
MOST = 12
Drawn = tuple[
    str, str, Text, Canvas
]  # the report's part, a file's stem (never the user's text), the caption, the figure
