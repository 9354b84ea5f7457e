"""Figures in the house style, made without touching pyplot or the user's settings."""

import struct
import threading
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

import matplotlib.style
import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import NDArray

from codes.text import Text
from slabjoint.language import in_language
from slabjoint.pictures import fonts

DPI = 170
STAMP = b"tEXtSoftware\0slabjoint"  # marks a picture as ours, so that a later run may remove it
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
    "axes.titley": 1.0,  # or else each title measures every tick
    "text.hinting": "no_hinting",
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
    """Apply our style to Matplotlib within a block. Its settings are global, so one thread draws at a time."""
    with _LOCK, matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # an emoji in a name is drawn as a box
        yield


def png_of(pixels: NDArray[np.uint8]) -> bytes:
    """Return RGB pixels as a PNG file. One fixed row filter takes a third of the time of Pillow's search for one."""
    height, width, _ = pixels.shape
    rows = np.full((height, 1 + 3 * width), 2, np.uint8)  # filter 2: the difference from the row above
    rows[:, 1:] = pixels.reshape(height, -1)
    rows[1:, 1:] -= rows[:-1, 1:].copy()
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    density = b"pHYs" + struct.pack(">IIB", round(DPI / 0.0254), round(DPI / 0.0254), 1)
    chunks = (header, STAMP, density, b"IDAT" + zlib.compress(rows.tobytes(), 4), b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )


class Canvas(Figure):
    """A figure as wide as a page's text, in one language.

    A `placed` figure gets its axes from `place`, and is several times faster to draw than one that lays itself out.
    """

    def __init__(self, height: float, lang: str, placed: bool = False) -> None:
        super().__init__(figsize=(WIDTH, height), dpi=DPI, layout=None if placed else "constrained")
        self.lang = lang

    def say(self, text: str) -> str:
        """Return some wording in the figure's language."""
        return in_language(text, self.lang)

    def grid(self, rows: int, columns: int, count: int | None = None) -> list[Axes]:
        """Return axes in rows and columns. If `count` is given, any beyond that number are removed."""
        axes = list(self.subplots(rows, columns, squeeze=False).ravel())
        if count:
            for spare in axes[count:]:
                spare.remove()
        return axes[:count]

    def place(self, left: float, bottom: float, width: float, height: float) -> Axes:
        """Return new axes at a position and size that are given in inches."""
        across, up = self.get_size_inches()
        return self.add_axes((left / across, bottom / up, width / across, height / up))

    def pixels(self) -> NDArray[np.uint8]:
        """Return the figure as RGB pixels, without its blank margins."""
        with house_style():
            drawn = FigureCanvasAgg(self)
            drawn.draw()
        image = np.asarray(drawn.buffer_rgba())
        inked = image.view(np.uint32)[..., 0] != 0xFFFFFFFF
        rows, columns = (np.flatnonzero(inked.any(axis=axis)) for axis in (1, 0))
        return image[max(rows[0] - 7, 0) : rows[-1] + 8, max(columns[0] - 7, 0) : columns[-1] + 8, :3]

    def png(self) -> bytes:
        """Return the figure as a PNG file."""
        return png_of(self.pixels())

    def _repr_png_(self) -> bytes:
        return self.png()


def short(name: str, most: int = 24) -> str:
    """Return a name, cut short with an ellipsis if it has more than `most` letters."""
    return name if len(name) <= most else name[: most - 1] + "…"


# Past this many of a kind, pictures bury a report. The tables still hold every item.
MOST = 12
# The part of the report, the stem of a file's name (never the user's text), the caption, and the figure.
Drawn = tuple[str, str, Text, Canvas]
