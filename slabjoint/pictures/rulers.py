"""Numbered scales beside axes whose limits are settled.

Matplotlib makes five artists for each tick and measures them again and again, which took most of a report's time.
A ruler is one artist, and each number's outline is made once.
"""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D

from slabjoint.pictures import fonts

SIZE = 6.5  # points, like the lengths below
DIGIT = 0.636 * SIZE  # every digit has this width
TICK = 2.2
HAIR = 0.25


@lru_cache(32)
def _glyph(letter: str) -> Path:
    return TextPath((0, 0), letter, SIZE, FontProperties(fname=fonts.LATIN))


def _box(x0: float, y0: float, x1: float, y1: float) -> Path:
    return Path([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)], closed=True)


def _number(text: str, x: float, y: float, share: float) -> list[Path]:
    """`share` of its width lies to the left of x."""
    starts = np.cumsum([0, *({".": 0.5, "−": 1.32}.get(letter, 1) * DIGIT for letter in text)])
    return [
        Path(np.add(_glyph(letter).vertices, (x + start - share * starts[-1], y)), _glyph(letter).codes)
        for letter, start in zip(text, starts, strict=False)
    ]


def _ticks(limits: tuple[float, float], length: float, room: float) -> list[tuple[float, str]]:
    """Each round value's distance along the ruler, with its text."""
    low, high = limits
    values = np.array(MaxNLocator(int(np.clip(length / room, 2, 7)), steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
    step = values[1] - values[0]
    decimals = next((n for n in range(12) if abs(round(step, n) - step) < 1e-4 * step), 12)
    shown = values[(values >= low - 1e-9 * step) & (values <= high + 1e-9 * step)]
    return [((v - low) / (high - low) * length, f"{v:z.{decimals}f}".replace("-", "−")) for v in shown.tolist()]


def rule(axes: Axes, left: bool = True, bottom: bool = True, right: bool = False, lines: bool = False) -> None:
    """Puts rulers in the place of the axes' own ticks. `lines` draws the axes themselves too."""
    locator: Any = axes.get_axes_locator()
    if locator:  # a colour bar shrinks, to make room for its pointed ends
        axes.apply_aspect(locator(axes, None))
    width, height = (72 * side / axes.figure.dpi for side in (axes.bbox.width, axes.bbox.height))
    paths = [_box(-HAIR, -HAIR, width, HAIR), _box(-HAIR, -HAIR, HAIR, height)] * lines
    digits = max(4, *(len(f"{limit:.0f}") for limit in axes.get_xlim()))
    for at, text in _ticks(axes.get_xlim(), width, (digits + 2.5) * DIGIT) if bottom else ():
        paths += [_box(at - HAIR, -TICK, at + HAIR, 0), *_number(text, at, -TICK - 1.1 * SIZE, 0.5)]
    for at, text in _ticks(axes.get_ylim(), height, 2.1 * SIZE) if left or right else ():
        start = width if right else -TICK
        paths += [_box(start, at - HAIR, start + TICK, at + HAIR)]
        paths += _number(text, start + (TICK + 2 if right else -2), at - 0.36 * SIZE, 0 if right else 1)
    points = Affine2D().scale(1 / width, 1 / height) + axes.transAxes
    axes.add_artist(
        PathPatch(
            Path.make_compound_path(*paths),
            transform=points,
            facecolor="#333333",
            linewidth=0,
            clip_on=False,
            snap=False,
        )
    )
    if right:  # a colour bar keeps its outline
        axes.xaxis.set_visible(False)
        axes.yaxis.set_visible(False)
    else:
        axes.set_axis_off()
