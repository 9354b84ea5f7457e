"""Close lines along both directions of the bars, and the runs into which supports and edges part them."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array, Index
from fem.slices import Lines
from slab.geometry.bearing import Barriers
from slab.geometry.layout import Layout
from slab.geometry.rays import crossings, ordered

# Each corner has a band this narrow on both sides, so that lines run along the very edges. In mm.
RIM = 0.1
# Past this many corners along one axis, their places are rounded so that the grid stays small.
MOST_CORNERS = 300


def _corners(layout: Layout, axis: int) -> Array:
    """Return the positions along an axis at which the barriers change.

    The chords of a curve count only where it turns back.
    """
    plan = layout.plan
    edges = layout.barriers
    run = (plan.ends[edges, 1] - plan.ends[edges, 0]) / plan.lengths[edges, None]
    away = np.stack([run, -run], axis=1)
    bend = np.zeros_like(plan.vertices)
    np.add.at(bend, plan.edges[edges], away)
    turns_back = np.zeros(len(bend))
    np.add.at(turns_back, plan.edges[edges], np.sign(np.round(away[..., axis], 9)))
    smooth = (np.linalg.norm(bend, axis=1) < SMOOTH_TURN) & (turns_back == 0)
    smooth[plan.edges[layout.supported]] = False
    used = np.unique(plan.edges[edges])
    return plan.vertices[used[~smooth[used]], axis]


def _borders(corners: Array, step: float) -> Array:
    corners = np.unique(np.round(corners, 1))
    rim = RIM
    if len(corners) > MOST_CORNERS:
        coarse = np.ptp(corners) / (2 * MOST_CORNERS)
        corners = np.unique(corners[0] + coarse * np.round((corners - corners[0]) / coarse))
        rim = 0
    borders = [corners]
    for low, high in pairwise(corners):
        if high - low > 10 * rim:
            # An odd number of bands puts a line through the middle of each bay.
            borders.append(np.linspace(low + rim, high - rim, 2 * int((high - low) / step / 2 + 0.5) + 2))
    return np.unique(np.round(np.concatenate(borders), 6))


class BarGrid:
    """The plan in bands along x and y. The line along `axis` of each band lies at `middles[1 - axis]`."""

    def __init__(self, layouts: list[Layout]) -> None:
        first = layouts[0]
        strip = float(first.panel.strip_widths(first.sketch.thickness).min())
        box = np.ptp(first.plan.vertices, axis=0).prod()
        self.step = max(min(strip / 4, first.span / 12), np.sqrt(box / 40_000))
        self.borders = [
            _borders(np.concatenate([_corners(layout, axis) for layout in layouts]), self.step) for axis in (0, 1)
        ]
        self.middles = [(borders[1:] + borders[:-1]) / 2 for borders in self.borders]
        self.widths = [np.diff(borders) for borders in self.borders]

    def lines(self, axis: int) -> Lines:
        """Return the lines of the grid that run along `axis`."""
        offsets = self.middles[1 - axis]
        return Lines(np.eye(2)[1 - axis], np.eye(2)[axis], offsets, np.ones(len(offsets)))

    def points(self) -> Array:
        """Return the middle of each cell, by its bands along x and then along y."""
        return np.stack(np.meshgrid(*self.middles, indexing="ij"), axis=-1)

    def cell(self, point: Array) -> tuple[int, int]:
        """Return the cell whose middle is nearest to a point."""
        return int(np.abs(self.middles[0] - point[0]).argmin()), int(np.abs(self.middles[1] - point[1]).argmin())


@dataclass(frozen=True)
class Runs:
    """The stretches of the lines along `axis` that lie in the slab between two barriers, in order.

    Arrays with a last axis of 2 are for a run's start and end. `cell` holds the run in each cell of the grid, or -1.
    """

    axis: int
    line: Index
    at: Array
    barrier: Index
    held: NDArray[np.bool_]
    mirror: NDArray[np.bool_]
    boundary: NDArray[np.bool_]
    cell: Index

    @property
    def length(self) -> Array:
        """Return the length of each run."""
        return self.at[:, 1] - self.at[:, 0]

    @property
    def span(self) -> Array:
        """Return the length of a run that is held at both ends, with its mirror image.

        Any other has an infinite span.
        """
        spans = self.held.any(axis=1) & (self.held | self.mirror).all(axis=1)
        return np.where(spans, self.length * (1 + self.mirror.any(axis=1)), np.inf)

    def on_cells(self, values: np.ndarray, outside: float) -> np.ndarray:
        """Return a value of each run, in each of its cells."""
        return np.concatenate([values, np.full((1, *values.shape[1:]), outside)])[self.cell]

    def nearest(self, along: Array, lines: int, within: float) -> Index:
        """Return the run at each position on each line, or one that ends `within` a distance of it, or else -1."""
        line = np.arange(lines)
        wanted = ordered(line, along[:, None])
        last = np.searchsorted(ordered(self.line, self.at[:, 0]), wanted, "right") - 1
        pair = np.stack([last, last + 1]).clip(0, len(self.line) - 1)
        apart = np.maximum(self.at[pair, 0] - along[:, None], along[:, None] - self.at[pair, 1])
        apart[self.line[pair] != line] = np.inf
        return np.where(apart.min(axis=0) <= within, np.where(apart[0] <= apart[1], pair[0], pair[1]), -1)


def trace(grid: BarGrid, barriers: Barriers, axis: int) -> Runs:
    """Return the runs into which the barriers divide each line along `axis`."""
    line, barrier, at = crossings(grid.lines(axis), barriers.ends, 1 - axis)
    inside = np.cumsum(barriers.boundary[barrier])[:-1] % 2 == 1
    first = np.flatnonzero(inside & (np.diff(line) == 0))
    both = np.column_stack([first, first + 1])
    ends = barrier[both]
    wanted = ordered(np.arange(len(grid.middles[1 - axis])), grid.middles[axis][:, None])
    cell = np.searchsorted(ordered(line[first], at[first]), wanted, "right") - 1
    cell[wanted > np.append(ordered(line[first], at[first + 1]), -np.inf)[cell]] = -1
    held, mirror, boundary = (flags[ends] for flags in (barriers.held, barriers.mirror, barriers.boundary))
    return Runs(axis, line[first], at[both], ends, held, mirror, boundary, cell.T if axis else cell)
