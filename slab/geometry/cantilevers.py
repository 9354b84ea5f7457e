"""Which lines of bars hang from a support to a free edge, and how far each acts as a cantilever.

A line *hangs* if it runs from a support that takes a moment to a free edge. It *helps* if it is held at both ends, or
lies beyond a side wall. A hanging line is a cantilever as far as the lines beside it hang too.
"""

import numpy as np

from aij import cantilevers
from aij.blending import levels, ramp
from aij.frozen import frozen
from fem.polynomials import Array, Index
from slab.geometry.bar_lines import BarGrid, Runs, trace
from slab.geometry.bearing import Barriers, Bearing, barriers, column_lines, hole_shares
from slab.geometry.layout import Layout

# A line is tried in windows that hold it at these parts of their width.
_WINDOWS = np.linspace(0, 1, 9)


def running(values: Array, borders: Array) -> Array:
    """The integrals, up to each border, of values (rows, bands, …) that are constant in each band."""
    sums = np.cumsum(values * np.diff(borders).reshape(-1, *[1] * (values.ndim - 2)), axis=1)
    return np.concatenate([np.zeros_like(sums[:, :1]), sums], axis=1)


def up_to(sums: Array, borders: Array, row: Index, position: Array) -> Array:
    """Such an integral, in some rows, up to any position."""
    band = (np.searchsorted(borders, position, "right") - 1).clip(0, len(borders) - 2)
    part = ((position - borders[band]) / (borders[band + 1] - borders[band])).clip(0, 1)
    part = part.reshape(*part.shape, *[1] * (sums.ndim - 2))
    return sums[row, band] * (1 - part) + sums[row, band + 1] * part


@frozen
class Hanging:
    """The runs along one axis. `length` is square to the root, and `root` says which end that is."""

    runs: Runs
    across: Runs
    share: Array
    length: Array
    root: Index

    def turned(self, cells: np.ndarray) -> np.ndarray:
        """Values on the grid's cells, with the position along the bars first."""
        return np.swapaxes(cells, 0, 1) if self.runs.axis else cells


def _slab_behind(runs: Runs, real: np.ndarray) -> Array:
    """How far the slab goes on past each end of each run: endlessly if it meets a wall or beam there."""
    behind = np.zeros_like(runs.at)
    number = np.arange(len(runs.line))
    stops = runs.boundary | real
    first = np.maximum.accumulate(np.where(stops[:, 0], number, 0))
    last = np.minimum.accumulate(np.where(stops[:, 1], number, number[-1])[::-1])[::-1]
    for end, far in enumerate((first[(number - 1).clip(0)], last[(number + 1).clip(max=number[-1])])):
        length = np.where((real | runs.mirror)[far, end], np.inf, np.abs(runs.at[far, end] - runs.at[:, end]))
        behind[:, end] = np.where(runs.boundary[:, end], 0, length)
    return behind


def _hanging_part(grid: BarGrid, found: Hanging, fixity: Array, window: Array) -> Array:
    """For each run, the largest part that hangs of any window that holds it. Widths are means along the run."""
    runs = found.runs
    across = found.across
    borders = grid.borders[1 - runs.axis]
    states = np.column_stack([fixity, np.isfinite(runs.span)])
    sums = running(found.turned(runs.on_cells(states, 0)), borders)
    row, band = np.nonzero(found.turned(runs.on_cells(fixity > 0, 0) * (across.cell >= 0)))
    run = found.turned(runs.cell)[row, band]
    side = found.turned(across.cell)[row, band]
    low, high = across.at[side].T[..., None]
    edges = grid.middles[1 - runs.axis][band, None] + window[run, None] * np.append(_WINDOWS - 1, _WINDOWS)

    # Past a side wall everything helps. Past a free side lies the mirror image, and then whatever ends that.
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
    return (summed[..., 0] / np.maximum(summed.sum(axis=2), 1e-9)).max(axis=1)


def _hanging(layout: Layout, grid: BarGrid, edges: Barriers, columns: Barriers, axis: int) -> Hanging:
    every = edges + columns
    runs = trace(grid, every, axis)
    number = np.arange(len(runs.line))
    root = runs.held.argmax(axis=1)
    support = runs.barrier[number, root]
    run = np.diff(every.ends[support], axis=1)[:, 0]
    length = np.maximum(runs.length * np.abs(run[:, 1 - axis]) / np.linalg.norm(run, axis=1), 1e-6)
    hangs = (runs.held.sum(axis=1) == 1) & ~runs.mirror.any(axis=1)
    if not hangs.any():
        return Hanging(runs, runs, np.zeros(len(number)), length, root)
    found = Hanging(runs, trace(grid, edges, 1 - axis), np.zeros(len(number)), length, root)
    behind = _slab_behind(runs, runs.held & ~every.of_columns[runs.barrier])[number, root]
    fixity = hangs * cantilevers.root_fixity(length=length, behind=behind, spring=every.spring[support])
    thickness = layout.panel.thickness_at(grid.lines(axis).points(runs.line, runs.at.mean(axis=1)))
    window = cantilevers.window_width(length=runs.length, strip=layout.panel.strip_widths(thickness))
    part = _hanging_part(grid, found, fixity, window)
    found.share[:] = fixity * cantilevers.cantilever_share(hanging=part, length=length, thickness=thickness)
    return found


@frozen
class Case:
    """The slab with those beams and small holes whose share is at least `level`."""

    level: float
    weight: float
    hanging: tuple[Hanging, ...]


class Cantilevers:
    """A beam that holds only in part, and a hole of middling size, are there in some cases and not in others."""

    def __init__(self, layout: Layout, grid: BarGrid, bearing: Bearing) -> None:
        self.grid = grid
        holds = bearing.on_edges(layout)
        holes = hole_shares(layout)
        columns = [column_lines(layout, bearing, axis) for axis in (0, 1)]
        self.cases = []
        for level, weight in levels(np.unique(np.append(holds, holes)).tolist()):
            edges = barriers(layout, holds >= level, holes >= level)
            hanging = tuple(_hanging(layout, grid, edges, columns[axis], axis) for axis in (0, 1))
            self.cases.append(Case(level, weight, hanging))

    def in_strips(self, axis: int, positions: Array, row: Index, limits: Array) -> Array:
        """The mean share c in strips across the bars along `axis`, and the part of it that lies at a root.

        Each strip lies at `positions[row]` along the bars, between its `limits`.
        """
        borders = self.grid.borders[1 - axis]
        if not any(case.hanging[axis].share.any() for case in self.cases):
            return np.zeros((len(row), 2))
        shares = np.zeros((len(positions), len(borders) - 1, 2))
        for case in self.cases:
            found = case.hanging[axis]
            run = found.runs.nearest(positions, len(borders) - 1, self.grid.step)
            share = case.weight * found.share[run] * (run >= 0)
            from_root = np.abs(positions[:, None] - found.runs.at[run, found.root[run]])
            shares[..., 0] += share
            shares[..., 1] += share * ramp(from_root, np.maximum(found.runs.length[run] / 4, 1e-6), 0)
        totals = up_to(running(shares, borders), borders, row[:, None], limits)
        return ((totals[:, 1] - totals[:, 0]) / np.diff(limits)).clip(0, 1)

    def along(self, line: Array, points: Array, width: float) -> Array:
        """The share c at points of a support's line: the larger of its two sides, as a mean over a width."""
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
