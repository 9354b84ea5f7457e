"""Numbered scales beside axes whose limits are settled.

Matplotlib makes five artists for each tick and measures them again and again, which took most of a report's time.
A ruler is one artist, and each number's outline is made once.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D, Bbox

from slabjoint.pictures import fonts

SIZE = 6.5  # points, like the lengths below
DIGIT = 0.636 * SIZE  # every digit has this width
TICK = 2.2
HAIR = 0.25


@lru_cache(32)
def _glyph(letter: str) -> Path:
    """Return the outline of one character."""
    return TextPath((0, 0), letter, SIZE, FontProperties(fname=fonts.LATIN))


def _box(x0: float, y0: float, x1: float, y1: float) -> Path:
    """Return the outline of a rectangle."""
    return Path([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)], closed=True)


def _number(text: str, x: float, y: float, share: float) -> list[Path]:
    """Return the outlines of a number's characters. The fraction `share` of its width lies to the left of x."""
    starts = np.cumsum([0, *({".": 0.5, "−": 1.32}.get(letter, 1) * DIGIT for letter in text)])
    return [
        Path(np.add(_glyph(letter).vertices, (x + start - share * starts[-1], y)), _glyph(letter).codes)
        for letter, start in zip(text, starts, strict=False)
    ]


def _ticks(limits: tuple[float, float], length: float, room: float) -> list[tuple[float, str]]:
    """Return each round value's distance along a ruler, with its text. Ticks are about `room` points apart."""
    low, high = limits
    values = np.array(MaxNLocator(int(np.clip(length / room, 2, 7)), steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
    step = values[1] - values[0]
    decimals = next((n for n in range(12) if abs(round(step, n) - step) < 1e-4 * step), 12)
    shown = values[(values >= low - 1e-9 * step) & (values <= high + 1e-9 * step)]
    return [
        ((value - low) / (high - low) * length, f"{value:z.{decimals}f}".replace("-", "−")) for value in shown.tolist()
    ]


def _horizontal_scale(axes: Axes, width: float) -> list[Path]:
    """Return the outlines of the ticks and numbers below axes that are `width` points wide."""
    digits = max(4, *(len(f"{limit:.0f}") for limit in axes.get_xlim()))
    paths = []
    for at, text in _ticks(axes.get_xlim(), width, (digits + 2.5) * DIGIT):
        paths += [_box(at - HAIR, -TICK, at + HAIR, 0), *_number(text, at, -TICK - 1.1 * SIZE, 0.5)]
    return paths


def _vertical_scale(axes: Axes, width: float, height: float, right: bool) -> list[Path]:
    """Return the outlines of the ticks and numbers to the left of the axes, or to their right."""
    if right:
        start, gap, share = width, TICK + 2, 0
    else:
        start, gap, share = -TICK, -2, 1
    paths = []
    for at, text in _ticks(axes.get_ylim(), height, 2.1 * SIZE):
        paths.append(_box(start, at - HAIR, start + TICK, at + HAIR))
        paths += _number(text, start + gap, at - 0.36 * SIZE, share)
    return paths


def rule(axes: Axes, left: bool = True, bottom: bool = True, right: bool = False, lines: bool = False) -> None:
    """Replace the axes' own ticks with rulers on the chosen sides. With `lines`, the axis lines are drawn too."""
    locator: Callable[..., Bbox] | None = axes.get_axes_locator()
    if locator:  # A colour bar shrinks, to make room for its pointed ends.
        axes.apply_aspect(locator(axes, None))
    width, height = (72 * side / axes.figure.dpi for side in (axes.bbox.width, axes.bbox.height))
    paths = []
    if lines:
        paths += [_box(-HAIR, -HAIR, width, HAIR), _box(-HAIR, -HAIR, HAIR, height)]
    if bottom:
        paths += _horizontal_scale(axes, width)
    if left or right:
        paths += _vertical_scale(axes, width, height, right)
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
