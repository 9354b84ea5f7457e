"""The bars that each strip has, once the openings have cut some."""

import numpy as np
import shapely

from fem.polynomials import Array
from meshing.plan import SNAP
from slab.geometry.cut_bars import Cut
from slab.panel import Bars
from slab.strips.placing import Strips


def _near(strips: Strips, cut: Cut) -> slice:
    """Return the stations within reach of a cut, which are in order along the bars."""
    position = strips.lines.offsets[strips.line]
    return slice(*np.searchsorted(position, [cut.along[0] - cut.bond - 2, cut.along[1] + cut.bond + 2]))


def lost_width(strips: Strips, limits: Array, cuts: list[Cut]) -> Array:
    """Return the width of each strip whose bars have lost their force, besides any that lies in an opening."""
    lost = np.zeros(len(limits))
    for cut in (cut for cut in cuts if cut.beside or cut.bond):
        near = _near(strips, cut)
        position = strips.points[near, strips.axis]
        in_opening = (position > cut.along[0]) & (position < cut.along[1]) & (not cut.beside)
        lost[near] += np.diff(np.clip(limits[near], *cut.across))[:, 0] * cut.lost(position) * ~in_opening
    return lost


def counted_area(strips: Strips, limits: Array, bars: Bars, cuts: list[Cut]) -> Array:
    """Return the area of surveyed bars in each strip.

    Each acts over its pitch, as far as the strip's chord has room.
    """
    pitch = bars.bars.pitch
    assert pitch and bars.first is not None
    most = int(np.diff(limits).max(initial=0) / pitch) + 3
    number = np.floor((limits[:, :1] - bars.first) / pitch).astype(int) + np.arange(most)
    middle = bars.first + number * pitch
    room = strips.room
    low, high = (np.clip(middle + half, room[:, :1], room[:, 1:]) for half in (-pitch / 2, pitch / 2))
    overlap = np.clip(high, limits[:, :1], limits[:, 1:]) - np.clip(low, limits[:, :1], limits[:, 1:])
    # A bar on the very edge, such as over a wall, is half in the slab.
    inside = np.clip(np.minimum(middle - room[:, :1], room[:, 1:] - middle) / bars.bars.diameter + 0.5, 0, 1)
    share = inside * overlap / np.maximum(high - low, 1e-9)
    position = strips.points[:, strips.axis, None]
    if bars.shape is not None:
        xy = np.broadcast_arrays(position, middle)[:: -1 if strips.axis else 1]
        share *= shapely.contains_xy(bars.shape.buffer(SNAP, join_style="mitre"), *xy)
    intact = np.ones_like(share)
    for cut in cuts:
        near = _near(strips, cut)
        intact[near] = np.minimum(intact[near], 1 - cut.lost(position[near]) * (number[near] == cut.number))
    areas = np.array([bar.area for bar in bars.bars.bars])
    return (share * intact * areas[number % len(areas)]).sum(axis=1)
