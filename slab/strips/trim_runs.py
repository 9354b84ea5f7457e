"""Where trim bars lie, and how much of them each strip has."""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.polynomials import Array
from fem.ramp import ramp
from slab.geometry.layout import Layout
from slab.panel import TrimBars, rotation
from slab.strips.placing import Strips


@dataclass(frozen=True)
class TrimRun:
    """One side's trim bars, as far as the slab has room for them. Positions are along the bars."""

    trim: TrimBars
    offset: float
    start: float
    end: float
    embedded: float  # the shorter length past the opening
    anchorage: float
    angle: float  # from the model's axes to those of the bars

    @property
    def ends(self) -> Array:
        """Return its ends in the plan, along the model's own axes."""
        return (
            np.array([[self.start, self.offset], [self.end, self.offset]])[:, :: -1 if self.trim.axis else 1]
            @ rotation(self.angle).T
        )

    def anchored(self, position: Array) -> Array:
        """Return the part of its force that it has at each position: none within half its anchorage of an end."""
        return ramp(np.minimum(position - self.start, self.end - position), self.anchorage / 2, self.anchorage)


def room_beside(layout: Layout, bounds: tuple[float, ...], axis: int, side: int, offset: float) -> Array | None:
    """Return the position of a bar along one side of a box, and where the slab lets it start and end, if
    it has room.
    """
    low, high = bounds[axis::2]
    across = bounds[1 - axis + 2 * side] + (offset if side else -offset)
    flip = slice(None, None, -1 if axis else 1)
    line = shapely.LineString([(low - 5000, across)[flip], (high + 5000, across)[flip]])
    pieces = shapely.get_parts(shapely.line_merge(line.intersection(layout.plan.shape)))
    spans = [piece.bounds[axis::2] for piece in pieces if piece.length > 0]
    best = max(spans, key=lambda span: min(span[1], high) - max(span[0], low), default=None)
    return np.array([across, *best]) if best and min(best[1], high) > max(best[0], low) else None


def trim_runs(layout: Layout) -> list[TrimRun]:
    """Return the trim bars that are in the slab at this stage."""
    runs = []
    for trim in layout.panel.trim_bars:
        if not (layout.after or trim.opening.existing):
            continue
        bounds = trim.opening.shape.intersection(layout.panel.outline).bounds
        low, high = bounds[trim.axis :: 2]
        for side in (0, 1):
            if (room := room_beside(layout, bounds, trim.axis, side, trim.offset)) is not None:
                start = max(room[1], low - trim.extension)
                end = min(room[2], high + trim.extension)
                embedded = max(0.0, min(low - start, end - high))
                runs.append(TrimRun(trim, room[0], start, end, embedded, trim.anchorage_length, layout.panel.angle))
    return runs


def share_of_line(strips: Strips, limits: Array, offset: float) -> Array:
    """Return the part of a bar on one line that each strip has.

    A bar acts over two thirds of a strip, so that no ratio jumps.
    """
    band = np.clip(offset + strips.width[:, None] * np.array([-1, 1]) / 3, strips.room[:, :1], strips.room[:, 1:])
    overlap = np.diff(np.clip(band, limits[:, :1], limits[:, 1:]))[:, 0]
    on_chord = (strips.room[:, 0] <= offset) & (offset <= strips.room[:, 1])
    return on_chord * overlap / np.maximum(np.diff(band)[:, 0], 1e-9)
