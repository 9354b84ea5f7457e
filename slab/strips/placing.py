"""The strips across the bars over which moments and shears are averaged. They depend on the plan, not on a mesh."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from aij import slabs
from fem.polynomials import Array, Index
from fem.slices import Lines, Slices, spread
from meshing.plan import sides
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout

# A station is moved this far off its line and in from an edge, so that it lies strictly on one side of either.
OFF_LINE, IN_FROM_EDGE = 1e-4, 0.05


@dataclass(frozen=True)
class Strips:
    """For bars along `axis`. Each station lies on a chord of the slab, between two edges or supports."""

    axis: int
    lines: Lines
    spacing: float
    line: Index
    along: Array
    points: Array
    thickness: Array
    width: Array
    chord: Array  # (stations, 2): where its chord starts and ends
    chord_edges: Index  # the plan edges there
    mirrored: NDArray[np.bool_]  # whether the slab goes on there as its own mirror image

    def limits(self, factor: float = 1.0) -> Array:
        """Where each strip starts and ends, once it has slid inward from an edge."""
        room = np.where(self.mirrored, 2 * self.chord - self.chord[:, ::-1], self.chord)
        width = np.minimum(factor * self.width, room[:, 1] - room[:, 0])
        start = np.clip(self.along - width / 2, room[:, 0], room[:, 1] - width)
        return np.column_stack([start, start + width])

    def means(self, slices: Slices, running: Array, limits: Array) -> Array:
        """(stations, n) from the running integrals of n values."""
        line, inside = np.repeat(self.line, 2), np.clip(limits, self.chord[:, :1], self.chord[:, 1:]).ravel()
        totals = slices.total(running, slices.find(line, inside))
        past = np.flatnonzero(np.abs(inside - limits.ravel()) > 1e-6)
        if len(past):
            images = slices.find(line[past], 2 * inside[past] - limits.ravel()[past])
            totals[past] = 2 * totals[past] - slices.total(running, images)
        return (totals[1::2] - totals[::2]) / (limits[:, 1:] - limits[:, :1])


def strip_width(layout: Layout, thickness: Array) -> Array:
    given = layout.panel.strip_width
    return slabs.strip_width(thickness) if given is None else np.full(len(thickness), given)


def cover_slab(layout: Layout, corners: Corners, axis: int, clearances: Array) -> Strips:
    """Evenly spaced lines, with more wherever a maximum can hide between them."""
    plan, panel = layout.plan, layout.panel
    width = strip_width(layout, layout.sketch.thickness).min()
    spacing = float(max(min(width / 3, layout.span / 8), np.sqrt(plan.areas.sum() / 100_000)))
    x = plan.vertices[:, axis]
    single = [np.linspace(x.min(), x.max(), 2 * int(np.ceil(np.ptp(x) / spacing / 2)) + 1)[1:-1]]
    # Lines nearly parallel to a slanted edge would meet it only every few metres.
    ends = plan.ends[layout.barriers]
    run = np.abs(ends[:, 1] - ends[:, 0])
    steep = (run[:, axis] > 1e-6) & (run[:, axis] < run[:, 1 - axis] / 2)
    counts = np.ceil(run[steep, 1 - axis] / (2 * spacing)).astype(int)
    edge, number = spread(counts)
    first, last = ends[steep][edge, :, axis].T
    single.append(first + (number + 0.5) / counts[edge] * (last - first))
    single += [(x[corners.keep_clear, None] + sign * 1.001 * clearances).ravel() for sign in (-1, 1)]
    regions = [bars.shape for bars in panel.bars if bars.shape is not None and bars.axis == axis]
    single += [sides(shape)[:, 0, axis] + shift for shape in regions for shift in (-1.0, 1.0)]
    single += [np.array(p.footprint.bounds[axis::2]) + np.array([-0.5, 0.5]) for p in layout.posts if p.footprint]
    # At a corner, a wall or a step the moments jump, so both sides are taken.
    square = np.ptp(plan.ends[:, :, axis], axis=1) < 1e-6
    double = np.unique(np.append(x[np.isfinite(corners.exponent)], plan.ends[square, 0, axis]))
    offsets = np.setdiff1d(np.round(np.concatenate(single), 3), np.round(double, 3))
    return _strips(
        layout,
        corners,
        axis,
        np.concatenate([double, double, offsets]),
        np.repeat([-1.0, 1.0, 1.0], [len(double), len(double), len(offsets)]),
        spacing,
    )


def close_in(layout: Layout, corners: Corners, strips: Strips, targets: Array) -> Strips:
    """Stations five times closer round some points, to find the true maxima between the first stations."""
    axis, spacing = strips.axis, strips.spacing
    x = targets[:, axis]
    on_line = strips.lines.offsets[np.abs(strips.lines.offsets - x[:, None]).argmin(axis=1)]
    offsets = on_line[:, None] + spacing / 5 * np.arange(-4, 5)
    facing = np.where(x < on_line, -1.0, 1.0)
    return _strips(
        layout, corners, axis, offsets.ravel(), np.repeat(facing, 9), spacing, np.repeat(targets[:, 1 - axis], 9)
    )


def _strips(
    layout: Layout,
    corners: Corners,
    axis: int,
    offsets: Array,
    facing: Array,
    spacing: float,
    near: Array | None = None,
) -> Strips:
    plan = layout.plan
    order = np.argsort(offsets, kind="stable")
    lines = Lines(np.eye(2)[axis], np.eye(2)[1 - axis], offsets[order], facing[order])
    ends = plan.ends[layout.barriers]
    x, y = lines.snap(ends[:, :, axis]), ends[:, :, 1 - axis]
    edge, line = lines.crossing(x.min(axis=1), x.max(axis=1))
    slope = (y[edge, 1] - y[edge, 0]) / (x[edge, 1] - x[edge, 0])
    at = y[edge, 0] + (lines.offsets[line] - x[edge, 0]) * slope
    rank = np.lexsort((at, line))
    edge, line, at = layout.barriers[edge[rank]], line[rank], at[rank]
    first = np.flatnonzero((np.cumsum(plan.boundary[edge])[:-1] % 2 == 1) & (np.diff(at) > 4 * IN_FROM_EDGE))
    both = np.column_stack([first, first + 1])
    line, chord, edges = line[first], at[both], edge[both]

    # Toward a singular convex corner the chords shrink to nothing, and their means to its infinite peak.
    keep = np.ones(len(line), bool)
    short = np.diff(chord)[:, 0] < strip_width(layout, layout.sketch.thickness).min()
    for tip in corners.tips:
        keep &= ~(short & (np.sort(edges, axis=1) == sorted((tip.first, tip.second))).all(axis=1))
    if near is None:
        span, step = chord, spacing / 2
    else:
        span = np.clip(near[order][line, None] + np.array([-spacing, spacing]), chord[:, :1], chord[:, 1:])
        step = spacing / 10
    length = np.diff(span)[:, 0] - 2 * IN_FROM_EDGE
    counts = np.where(keep & (length > 0), 2 * np.ceil(length / step / 2) + 1, 0).astype(int)
    row, number = spread(counts)
    along = span[row, 0] + IN_FROM_EDGE + number / (counts[row] - 1) * length[row]
    points = lines.points(line[row], along) + OFF_LINE * lines.sides[line[row], None] * lines.normal

    outside = ~shapely.contains_xy(layout.slivers, points)
    # Moments are taken at a column's face.
    for post in layout.posts:
        if post.footprint is not None and post.footprint.area > layout.panel.thickness**2:
            outside &= ~shapely.contains_xy(post.footprint, points)
    row, along, points = row[outside], along[outside], points[outside]
    thickness = layout.panel.thickness_at(points)
    mirror = layout.mirror & (np.ptp(plan.ends[:, :, 1 - axis], axis=1) < 1e-6)
    return Strips(
        axis,
        lines,
        spacing,
        line[row],
        along,
        points,
        thickness,
        strip_width(layout, thickness),
        chord[row],
        edges[row],
        mirror[edges[row]],
    )
