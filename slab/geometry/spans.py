"""The span of the bay at each cell of the grid, with the openings ignored."""

from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.polynomials import Array
from slab.geometry.bar_lines import BarGrid, Runs, trace
from slab.geometry.bearing import Barriers, Bearing, barriers, column_lines
from slab.geometry.layout import Layout


def uncut(layout: Layout) -> Layout:
    """Return the same slab and supports with no openings."""
    if not layout.openings:
        return layout
    return Layout(replace(layout.panel, openings=(), zones=(), loads=(), joints=()), layout.after, layout.idealised)


def _support_distance(layout: Layout, grid: BarGrid, bearing: Bearing) -> Array:
    """Return the distance from each cell to the nearest wall or point support.

    A support that carries little counts as further off.
    """
    chosen = [np.flatnonzero(widths > 1) for widths in grid.widths]
    points = grid.points()[np.ix_(*chosen)]
    distance = np.full(points.shape[:2], np.inf)
    if layout.held.any():
        walls = shapely.STRtree(shapely.linestrings(layout.plan.ends[layout.held]))
        nearest = walls.query_nearest(shapely.points(points.reshape(-1, 2)), return_distance=True, all_matches=False)
        distance = nearest[1].reshape(distance.shape)
    for support in layout.point_supports:
        reach = 2 * layout.panel.rules.column_line_reach(bearing.tributary.get(support.key, 0))
        if reach and support.at is not None:
            away = np.linalg.norm(points - support.at, axis=2)
            distance = np.minimum(distance, away * np.maximum(1, away / reach))
    everywhere = np.zeros([len(widths) for widths in grid.widths])
    everywhere[np.ix_(*chosen)] = distance + grid.step / 2
    return everywhere


def _over_bays(values: Array, runs: list[Runs]) -> Array:
    """Return the largest value that each cell can see along the bars, round up to two corners."""
    for along_axis in runs * 2:
        largest = np.zeros(len(along_axis.line) + 1)
        np.maximum.at(largest, along_axis.cell, values)
        values = np.where(along_axis.cell >= 0, largest[along_axis.cell], values)
    return values


def _between_columns(grid: BarGrid, every: Barriers, axis: int, widest: Array) -> Array:
    """Return the span along an axis.

    A line of columns shortens a bay by at most its own length, so a flexible prop hardly does.
    """
    runs = trace(grid, every, axis)
    lengths = np.where(every.of_columns, np.linalg.norm(every.ends[:, 1] - every.ends[:, 0], axis=1), np.inf)
    shortest = runs.on_cells(lengths[runs.barrier].min(axis=1), np.inf)
    floor = np.subtract(widest, shortest, out=np.zeros_like(widest), where=np.isfinite(shortest))
    return np.maximum(runs.on_cells(runs.span, np.inf), floor)


class Spans:
    """The spans at each cell.

    `total` is that between walls and lines of columns, and `longest` is the longer supported line.

    Both are infinite where there is none.
    """

    def __init__(self, whole: Layout, grid: BarGrid, bearing: Bearing) -> None:
        self._whole = whole
        self._grid = grid
        self._bearing = bearing
        self._supporting = bearing.supporting(whole)
        walls = barriers(whole, whole.held, whole.plan.boundary)
        runs = [trace(grid, walls, axis) for axis in (0, 1)]
        lines = [along_axis.on_cells(along_axis.span, np.inf) for along_axis in runs]
        widest = 2 * _over_bays(_support_distance(whole, grid, bearing), runs)
        self.total = np.minimum(np.minimum(*lines), widest)
        if whole.point_supports:
            lines = [_between_columns(grid, walls + column_lines(whole, bearing, a), a, widest) for a in (0, 1)]
            shorter = np.minimum(*lines)
            # Between close lines of columns the slab spans along them, so the span turns toward the bay's length.
            along = np.subtract(widest, shorter, out=np.zeros_like(widest), where=np.isfinite(shorter))
            self.total = np.minimum(self.total, np.maximum(shorter, along))
        self.longest = np.maximum(*lines)

    def overhanging_corners(self) -> tuple[NDArray[np.bool_], shapely.Geometry]:
        """Return the cells from which no line of bars reaches a support, and the convex hull of the supports."""
        whole = self._whole
        edges = barriers(whole, self._supporting, whole.plan.boundary)
        unsupported = np.ones(self.total.shape, bool)
        for axis in (0, 1):
            runs = trace(self._grid, edges + column_lines(whole, self._bearing, axis), axis)
            unsupported &= runs.on_cells(runs.held.sum(axis=1), 1) == 0
        supports = [*shapely.linestrings(whole.plan.ends[self._supporting | whole.mirror])]
        supports += [support.shape for support in whole.point_supports]
        return unsupported, shapely.GeometryCollection(supports).convex_hull

    def between_beams(self) -> list[Runs]:
        """Return the runs between walls and the beams and springs that are supports, if there are any of those."""
        held = self._supporting
        if not (held & ~self._whole.held).any():
            return []
        edges = barriers(self._whole, held, self._whole.plan.boundary)
        return [trace(self._grid, edges, axis) for axis in (0, 1)]
