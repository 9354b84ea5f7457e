"""Which bars the openings cut: each one where a survey places them, and else the worst that could be."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from fem.polynomials import Array
from fem.ramp import ramp
from slab.panel import Bars, Opening, Panel

# An opening that is not a rectangle along the bars is cut into this many bands.
BANDS = 16


@dataclass(frozen=True)
class Cut:
    """Bars that lose their force `along` a stretch, and regain it over `bond` beyond. `across` is their band.

    A surveyed bar has its `number`. Without a survey, a band `beside` the opening holds those that it might also cut.
    """

    opening: Opening
    across: tuple[float, float]
    along: tuple[float, float]
    bond: float
    area: float
    number: int | None = None
    beside: bool = False

    def lost(self, position: Array) -> Array:
        """Return the part of their force that is lost at each position along them."""
        return ramp(np.maximum(self.along[0] - position, position - self.along[1]), max(self.bond, 1.0), 0)


def most_bars_cut(*, width: float, diameter: float, pitch: float) -> int:
    """Return how many bars of some `diameter` and `pitch` an opening of some `width` could touch, wherever they lie."""
    return math.floor((width + diameter) / pitch) + 1


def _stretch(hole: shapely.Geometry, axis: int, low: float, high: float) -> tuple[float, float] | None:
    """Return how far along the bars a hole reaches, within a band."""
    start, end = hole.bounds[axis::2]
    corners = np.array([[start, low], [end, high]])[:, :: -1 if axis else 1]
    piece = hole.intersection(shapely.box(*corners.ravel()))
    return piece.bounds[axis::2] if piece.area > 0 else None


def _surveyed(bars: Bars, opening: Opening, hole: shapely.Geometry, bond: float) -> list[Cut]:
    assert bars.first is not None and bars.bars.pitch
    low, high = (np.array(hole.bounds[1 - bars.axis :: 2]) - bars.first) / bars.bars.pitch
    cuts = []
    for number in range(int(np.floor(low)), int(np.ceil(high)) + 1):
        bar = bars.bars.bars[number % len(bars.bars.bars)]
        middle = bars.first + number * bars.bars.pitch
        band = middle - bar.diameter / 2, middle + bar.diameter / 2
        if along := _stretch(hole, bars.axis, *band):
            cuts.append(Cut(opening, band, along, bond, bar.area, number))
    return cuts


def _unsurveyed(bars: Bars, opening: Opening, hole: shapely.Geometry, bond: float) -> list[Cut]:
    mesh = bars.bars
    assert mesh.pitch
    low, high = hole.bounds[1 - bars.axis :: 2]
    borders = np.linspace(low, high, 1 + (1 if hole.area > 0.999 * hole.envelope.area else BANDS)).tolist()
    cuts = [
        Cut(opening, band, along, bond, mesh.area_per_width * (band[1] - band[0]))
        for band in pairwise(borders)
        if (along := _stretch(hole, bars.axis, *band))
    ]
    # A small opening cuts whole bars, and the largest of them. That fades out past two pitches.
    count = most_bars_cut(width=high - low, diameter=mesh.diameter, pitch=mesh.pitch)
    worst = count * max(bar.area for bar in mesh.bars) / mesh.area_per_width
    if extra := float(ramp((high - low) / mesh.pitch, 2.5, 2)) * (worst - (high - low)) / 2:
        for band in ((low - extra, low), (high, high + extra)):
            cuts.append(Cut(opening, band, hole.bounds[bars.axis :: 2], bond, mesh.area_per_width * extra, beside=True))
    return cuts


def cuts_of(panel: Panel, bars: Bars, openings: list[Opening]) -> list[Cut]:
    """Return the cuts that some openings make in one set of bars."""
    cuts = []
    for opening in openings:
        inside = opening.shape.intersection(panel.outline)
        for hole in shapely.get_parts(inside if bars.shape is None else inside.intersection(bars.shape)):
            if hole.area > 0:
                find = _unsurveyed if bars.first is None else _surveyed
                cuts += find(bars, opening, hole, 0.0 if opening.bars_hooked else bars.bond_length)
    return cuts
