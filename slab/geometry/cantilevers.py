"""Which lines of bars run from a support to a free edge, and how far each acts as a cantilever.

Such a line cantilevers if its support takes a moment. A line spans if it is supported at both ends, or lies beyond a
side wall. A line acts as a cantilever as far as the lines beside it cantilever too.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.polynomials import Array, Index
from fem.ramp import ramp
from slab.geometry.bar_lines import BarGrid, Runs, trace
from slab.geometry.bearing import Barriers, Bearing, barriers, column_lines, edges_of_holes_over
from slab.geometry.layout import Layout

# A line is tried in windows that hold it at these parts of their width.
_WINDOWS = np.linspace(0, 1, 9)


def running(values: Array, borders: Array) -> Array:
    """Return the integrals, up to each border, of values (rows, bands, …) that are constant in each band."""
    sums = np.cumsum(values * np.diff(borders).reshape(-1, *[1] * (values.ndim - 2)), axis=1)
    return np.concatenate([np.zeros_like(sums[:, :1]), sums], axis=1)


def up_to(sums: Array, borders: Array, row: Index, position: Array) -> Array:
    """Return an integral from `running`, in some rows, up to any position."""
    band = (np.searchsorted(borders, position, "right") - 1).clip(0, len(borders) - 2)
    part = ((position - borders[band]) / (borders[band + 1] - borders[band])).clip(0, 1)
    part = part.reshape(*part.shape, *[1] * (sums.ndim - 2))
    return sums[row, band] * (1 - part) + sums[row, band + 1] * part


@dataclass(frozen=True)
class CantileverLine:
    """What gives one line of bars its share: its length, and the widths in its window that cantilever and span."""

    length: float
    cantilevered: float
    spanning: float
    thickness: float
    fixity: float


@dataclass(frozen=True)
class CantileveredRuns:
    """The runs along one axis. `length` is square to the root, and `root` says which end that is.

    `inputs` holds, for each run, the values of a `CantileverLine` after its length.
    """

    runs: Runs
    across: Runs
    share: Array
    length: Array
    root: Index
    inputs: Array

    @property
    def fixity(self) -> Array:
        """Return the fixity of each run's root, which is 0 for a run that does not cantilever."""
        return self.inputs[:, -1]

    def line(self, run: int) -> CantileverLine:
        """Return what gives one run its share."""
        return CantileverLine(float(self.length[run]), *self.inputs[run].tolist())

    def turned(self, cells: np.ndarray) -> np.ndarray:
        """Return values on the grid's cells with the position along the bars as their first axis."""
        return np.swapaxes(cells, 0, 1) if self.runs.axis else cells


def _slab_behind(runs: Runs, real: np.ndarray) -> Array:
    """Return how far the slab goes on past each end of each run: endlessly if it meets a wall or beam there."""
    behind = np.zeros_like(runs.at)
    number = np.arange(len(runs.line))
    stops = runs.boundary | real
    first = np.maximum.accumulate(np.where(stops[:, 0], number, 0))
    last = np.minimum.accumulate(np.where(stops[:, 1], number, number[-1])[::-1])[::-1]
    for end, far in enumerate((first[(number - 1).clip(0)], last[(number + 1).clip(max=number[-1])])):
        length = np.where((real | runs.mirror)[far, end], np.inf, np.abs(runs.at[far, end] - runs.at[:, end]))
        behind[:, end] = np.where(runs.boundary[:, end], 0, length)
    return behind


def _window_widths(grid: BarGrid, cantilevered: CantileveredRuns, fixity: Array, window: Array) -> Array:
    """Return the widths that cantilever and that span, as means along each run, in the worst window that holds it."""
    runs = cantilevered.runs
    across = cantilevered.across
    borders = grid.borders[1 - runs.axis]
    states = np.column_stack([fixity, np.isfinite(runs.span)])
    sums = running(cantilevered.turned(runs.on_cells(states, 0)), borders)
    row, band = np.nonzero(cantilevered.turned(runs.on_cells(fixity > 0, 0) * (across.cell >= 0)))
    run = cantilevered.turned(runs.cell)[row, band]
    side = cantilevered.turned(across.cell)[row, band]
    low, high = across.at[side].T[..., None]
    edges = grid.middles[1 - runs.axis][band, None] + window[run, None] * np.append(_WINDOWS - 1, _WINDOWS)

    # Past a side wall every line spans. Past a free side lies the mirror image, and then whatever ends that.
    inside = np.clip(edges, low, high)
    past = edges - inside
    walled = np.where(past > 0, across.held[side, 1:], across.held[side, :1])
    walled_opposite = np.where(past > 0, across.held[side, :1], across.held[side, 1:])
    image = np.where(walled, inside, np.clip(inside - past, low, high))
    totals = 2 * up_to(sums, borders, row[:, None], inside) - up_to(sums, borders, row[:, None], image)
    totals[..., 1] += np.where(walled, past, (past - (inside - image)) * walled_opposite)

    widths = (totals[:, len(_WINDOWS) :] - totals[:, : len(_WINDOWS)]) * grid.widths[runs.axis][row, None, None]
    summed = np.zeros((len(fixity), *widths.shape[1:]))
    np.add.at(summed, run, widths)
    worst = (summed[..., 0] / np.maximum(summed.sum(axis=2), 1e-9)).argmax(axis=1)
    lengths = np.bincount(run, grid.widths[runs.axis][row], len(fixity))
    return summed[np.arange(len(worst)), worst] / np.maximum(lengths, 1e-9)[:, None]


def _cantilevered_runs(
    layout: Layout, grid: BarGrid, edges: Barriers, columns: Barriers, axis: int
) -> CantileveredRuns:
    rules = layout.panel.rules
    every = edges + columns
    runs = trace(grid, every, axis)
    number = np.arange(len(runs.line))
    root = runs.held.argmax(axis=1)
    support = runs.barrier[number, root]
    run = np.diff(every.ends[support], axis=1)[:, 0]
    length = np.maximum(runs.length * np.abs(run[:, 1 - axis]) / np.linalg.norm(run, axis=1), 1e-6)
    projects = (runs.held.sum(axis=1) == 1) & ~runs.mirror.any(axis=1)
    # A line that grazes its root may run on far past the end of it.
    tips = shapely.points(grid.lines(axis).points(runs.line, runs.at[number, 1 - root])[projects])
    length[projects] = np.maximum(
        length[projects], shapely.distance(shapely.multilinestrings(every.ends[every.held]), tips)
    )
    if not projects.any():
        return CantileveredRuns(runs, runs, np.zeros(len(number)), length, root, np.zeros((len(number), 4)))
    result = CantileveredRuns(
        runs, trace(grid, edges, 1 - axis), np.zeros(len(number)), length, root, np.zeros((len(number), 4))
    )
    behind = _slab_behind(runs, runs.held & ~every.of_columns[runs.barrier])[number, root]
    fixity = projects * rules.root_fixity(length, behind, every.spring[support])
    thickness = layout.panel.thickness_at(grid.lines(axis).points(runs.line, runs.at.mean(axis=1)))
    window = rules.window_width(runs.length, layout.panel.strip_widths(thickness))
    cantilevered, spanning = _window_widths(grid, result, fixity, window).T
    spanning = np.where(cantilevered > 0, spanning.round(6), 1)
    result.inputs[:] = np.column_stack([cantilevered, spanning, thickness, fixity])
    result.share[:] = rules.cantilever_shares(cantilevered, spanning, length, thickness, fixity)
    return result


class Cantilevers:
    """The lines of bars along both axes that cantilever.

    A hole up to the slab's thickness is ignored, and one over twice that is a free edge. With a hole between those
    sizes, `by_axis` has the lines both ways, and the greater share counts.
    """

    def __init__(self, layout: Layout, grid: BarGrid, bearing: Bearing) -> None:
        self.grid = grid
        self._given = layout.panel.given_shares
        supporting = bearing.supporting(layout)
        rims = [edges_of_holes_over(layout, size * layout.panel.thickness + 1) for size in (1, 2)]
        columns = [column_lines(layout, bearing, axis) for axis in (0, 1)]
        self.by_axis = [
            _cantilevered_runs(layout, grid, barriers(layout, supporting, rim), columns[axis], axis)
            for rim in (rims if (rims[0] != rims[1]).any() else rims[:1])
            for axis in (0, 1)
        ]

    def given_at(self, points: Array, shares: Array) -> Array:
        """Return the shares at some points, with those that the engineer has set in place of the computed ones."""
        for region in self._given:
            shares = np.where(shapely.intersects_xy(region.shape, points[..., 0], points[..., 1]), region.share, shares)
        return shares

    def _cells(self, cantilevered: CantileveredRuns, positions: Array) -> tuple[Index, Array]:
        """Return the run and its share, at each position along the bars and on each line of the grid."""
        run = cantilevered.runs.nearest(positions, len(self.grid.middles[1 - cantilevered.runs.axis]), self.grid.step)
        return run, cantilevered.share[run] * (run >= 0)

    def in_strips(self, axis: int, positions: Array, row: Index, limits: Array) -> Array:
        """Return the mean share c in strips across the bars along `axis`, and the part of it that lies at a root.

        Each strip lies at `positions[row]` along the bars, between its `limits`.
        """
        borders = self.grid.borders[1 - axis]
        means = np.zeros((len(row), 2))
        for cantilevered in self.by_axis:
            if cantilevered.runs.axis != axis or not (cantilevered.share.any() or self._given):
                continue
            run, share = self._cells(cantilevered, positions)
            from_root = np.abs(positions[:, None] - cantilevered.runs.at[run, cantilevered.root[run]])
            at_root = share * ramp(from_root, np.maximum(cantilevered.runs.length[run] / 4, 1e-6), 0)
            if self._given:
                share = self.given_at(self.grid.lines(axis).points(np.arange(run.shape[1]), positions[:, None]), share)
            totals = up_to(running(np.stack([share, at_root], axis=-1), borders), borders, row[:, None], limits)
            means = np.maximum(means, (totals[:, 1] - totals[:, 0]) / np.diff(limits))
        return means.clip(0, 1)

    def across(self, ends: Array, normal: Array) -> Array:
        """Return the mean share c of the bars that cross each of some parallel sections, given by their ends."""
        shares = np.zeros(len(ends))
        for axis in np.flatnonzero(np.abs(normal) > 1e-6).tolist():
            positions, row = np.unique(ends[..., axis].mean(axis=1).round(3), return_inverse=True)
            limits = np.sort(ends[..., 1 - axis], axis=1) + np.array([-0.05, 0.05])
            shares += normal[axis] ** 2 * self.in_strips(axis, positions, row, limits)[:, 0]
        return shares

    def lines_through(self, ends: Array) -> list[tuple[float, float, CantileverLine]]:
        """Return the share, the width and the working of each line of bars that crosses a section as a cantilever.

        There are none where the engineer has set c.
        """
        if self.given_at(ends.mean(axis=0), np.array(-1.0)) >= 0:
            return []
        candidates = []
        for cantilevered in self.by_axis:
            axis = cantilevered.runs.axis
            run, share = (cells[0] for cells in self._cells(cantilevered, ends[:, axis].mean(keepdims=True)))
            widths = np.diff(np.clip(self.grid.borders[1 - axis], *np.sort(ends[:, 1 - axis])))
            crossing = np.flatnonzero((share > 0) & (widths > 0))
            candidates.append([(float(share[i]), float(widths[i]), cantilevered.line(run[i])) for i in crossing])
        return max(candidates, key=lambda lines: sum(share * width for share, width, _ in lines))

    def zone(self) -> shapely.Geometry:
        """Return the part of the plan in which the share c is above zero."""
        boxes = []
        for cantilevered in self.by_axis:
            axis = cantilevered.runs.axis
            counted = np.flatnonzero(cantilevered.share > 0.005)
            across = self.grid.borders[1 - axis][cantilevered.runs.line[counted, None] + np.arange(2)]
            x, y = (across, cantilevered.runs.at[counted]) if axis else (cantilevered.runs.at[counted], across)
            boxes += list(shapely.box(x[:, 0], y[:, 0], x[:, 1], y[:, 1]))
        zone = shapely.union_all(boxes)
        for region in self._given:
            zone = zone.union(region.shape) if region.share else zone.difference(region.shape)
        return zone

    def along(self, line: Array, points: Array, width: float) -> Array:
        """Return the share c at points of a support's line: the larger of its two sides, as a mean over a width."""
        length = float(np.linalg.norm(line[1] - line[0]))
        tangent = (line[1] - line[0]) / length
        normal = np.array([-tangent[1], tangent[0]])
        half = min(width, length) / 2
        middles = np.clip((points - line[0]) @ tangent, half, length - half)
        samples = line[0] + (middles[:, None] + half * np.linspace(-0.98, 0.98, 33)).reshape(-1, 1) * tangent
        sides = np.zeros((2, len(samples)))
        for side, way in enumerate((-2 * normal, 2 * normal)):
            for axis in np.flatnonzero(np.abs(normal) > 1e-6).tolist():
                positions, row = np.unique(samples[:, axis] + way[axis], return_inverse=True)
                limits = samples[:, 1 - axis, None] + way[1 - axis] + np.array([-0.5, 0.5])
                sides[side] += normal[axis] ** 2 * self.in_strips(axis, positions, row, limits)[:, 0]
        return sides.reshape(2, len(points), -1).mean(axis=2).max(axis=0)
