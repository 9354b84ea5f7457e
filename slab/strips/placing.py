"""The strips across the bars over which moments are averaged. They depend on the plan, not on a mesh."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import affinity

from fem.polynomials import Array, Index
from fem.ramp import ramp
from fem.slices import Lines, spread
from meshing.plan import sides
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.strips.chords import Chords, find_chords

# A station is moved this far off its line and in from an edge, so that it lies strictly on one side of either.
OFF_LINE = 1e-4
IN_FROM_EDGE = 0.05
# Under this exponent a corner's peak is so sharp that a strip which just holds two of them can hide between stations.
SHARP_PEAK = 0.45
# Where bars are cut, a ratio has cusps. Stations over this part of the worst may lie beside a worse one.
RIVAL = 0.85
MOST_PEAKS = 4


@dataclass(frozen=True)
class Strips:
    """For bars along `axis`. Each station lies on one of the `chords`, in the `row` that is given."""

    axis: int
    lines: Lines
    spacing: float
    chords: Chords
    row: Index
    along: Array
    points: Array
    thickness: Array
    width: Array
    mirrored: NDArray[np.bool_]  # whether the slab goes on past each end of the chord as its own mirror image

    @cached_property
    def line(self) -> Index:
        """Return the line of each station."""
        return self.chords.line[self.row]

    @cached_property
    def room(self) -> Array:
        """Return where the slab lets each strip start and end."""
        return self.chords.room[self.row]

    @property
    def positions(self) -> Array:
        """Return the position of each line along the bars, on the side that it stands for."""
        return self.lines.offsets + OFF_LINE * self.lines.sides

    def limits(self, factor: float = 1.0) -> Array:
        """Return where each strip starts and ends, once it has slid inward from an edge."""
        room = np.where(self.mirrored, 2 * self.room - self.room[:, ::-1], self.room)
        width = np.minimum(factor * self.width, room[:, 1] - room[:, 0])
        start = np.clip(self.along - width / 2, room[:, 0], room[:, 1] - width)
        return np.column_stack([start, start + width])

    def totals(self, running: Callable[[Index, Array], Array], limits: Array) -> Array:
        """Return the integrals (stations, n) over each strip, from those up to any position on any line."""
        line = np.repeat(self.line, 2)
        inside = np.clip(limits, self.room[:, :1], self.room[:, 1:]).ravel()
        totals = running(line, inside)
        past = np.flatnonzero(np.abs(inside - limits.ravel()) > 1e-6)
        if len(past):
            totals[past] = 2 * totals[past] - running(line[past], 2 * inside[past] - limits.ravel()[past])
        return totals[1::2] - totals[::2]

    def only(self, station: int) -> "Strips":
        """Return one of the strips alone."""
        names = ("row", "along", "points", "thickness", "width", "mirrored")
        return replace(self, **{name: getattr(self, name)[[station]] for name in names})


def _column_core(layout: Layout, footprint: shapely.Geometry) -> shapely.Geometry:
    """Return the part of a column within which no moment is taken.

    It is smaller under a plate narrower than the slab is thick.
    """
    scale = float(ramp(np.sqrt(footprint.area) / layout.panel.thickness, 0.5, 1))
    return affinity.scale(footprint, scale, scale)


def cover_slab(layout: Layout, corners: Corners, supporting: NDArray[np.bool_], axis: int) -> Strips:
    """Return strips on evenly spaced lines, with more wherever a maximum could hide between them."""
    plan = layout.plan
    panel = layout.panel
    width = panel.strip_widths(layout.sketch.thickness).min()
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
    regions = [bars.shape for bars in panel.bars if bars.shape is not None and bars.axis == axis]
    single += [sides(shape)[:, 0, axis] + shift for shape in regions for shift in (-1.0, 1.0)]
    single += [
        np.array(_column_core(layout, p.footprint).bounds[axis::2]) + np.array([-0.5, 0.5])
        for p in layout.point_supports
        if p.footprint
    ]
    # At a corner, a wall or a step the moments jump, so both sides are taken.
    square = np.ptp(plan.ends[:, :, axis], axis=1) < 1e-6
    double = np.unique(np.append(x[np.isfinite(corners.exponent)], plan.ends[square, 0, axis]))
    offsets = np.setdiff1d(np.round(np.concatenate(single), 3), np.round(double, 3))
    return _strips(
        layout,
        supporting,
        axis,
        np.concatenate([double, double, offsets]),
        np.repeat([-1.0, 1.0, 1.0], [len(double), len(double), len(offsets)]),
        spacing,
        dense=x[corners.exponent < SHARP_PEAK],
    )


def peaks(strips: Strips, scores: Array, cusps: bool) -> list[int]:
    """Return the worst station and, if there may be `cusps`, a few well apart that a closer look might find to be
    worse.
    """
    stations = [int(scores.argmax())]
    rivals = np.flatnonzero(scores > RIVAL * scores.max())
    while cusps and len(stations) < MOST_PEAKS:
        rivals = rivals[np.abs(strips.points[rivals] - strips.points[stations[-1]]).max(axis=1) > strips.spacing]
        if not len(rivals):
            break
        stations.append(int(rivals[scores[rivals].argmax()]))
    return stations


def close_in(layout: Layout, supporting: NDArray[np.bool_], strips: Strips, targets: Array) -> Strips:
    """Return stations five times closer round some points, to find the true maxima between the first stations."""
    axis = strips.axis
    spacing = strips.spacing
    x = targets[:, axis]
    on_line = strips.lines.offsets[np.abs(strips.lines.offsets - x[:, None]).argmin(axis=1)]
    offsets = on_line[:, None] + spacing / 5 * np.arange(-4, 5)
    facing = np.where(x < on_line, -1.0, 1.0)
    return _strips(
        layout, supporting, axis, offsets.ravel(), np.repeat(facing, 9), spacing, np.repeat(targets[:, 1 - axis], 9)
    )


def strips_at(layout: Layout, supporting: NDArray[np.bool_], axis: int, points: Array) -> Strips:
    """Return stations within a millimetre or so of some points."""
    facing = np.tile([-1.0, 1.0], len(points))
    along, across = np.repeat(points, 2, axis=0).T[[axis, 1 - axis]]
    return _strips(layout, supporting, axis, along + 0.2 * facing, facing, 1.0, across)


def _strips(
    layout: Layout,
    supporting: NDArray[np.bool_],
    axis: int,
    offsets: Array,
    facing: Array,
    spacing: float,
    near: Array | None = None,
    dense: Array | None = None,
) -> Strips:
    order = np.argsort(offsets, kind="stable")
    lines = Lines(np.eye(2)[axis], np.eye(2)[1 - axis], offsets[order], facing[order])
    chords = find_chords(layout, supporting, lines, axis)
    span = chords.at
    step = np.full(len(span), spacing / 2)
    if dense is not None:
        step[np.isin(lines.offsets[chords.line], dense)] /= 4
    if near is not None:
        span = np.clip(near[order][chords.line, None] + np.array([-spacing, spacing]), span[:, :1], span[:, 1:])
        step /= 5
    length = np.diff(span)[:, 0] - 2 * IN_FROM_EDGE
    counts = np.where(length > 0, 2 * np.ceil(length / step / 2) + 1, 0).astype(int)
    row, number = spread(counts)
    along = span[row, 0] + IN_FROM_EDGE + number / (counts[row] - 1) * length[row]
    line = chords.line[row]
    points = lines.points(line, along) + OFF_LINE * lines.sides[line, None] * lines.normal

    kept = ~shapely.contains_xy(layout.slivers, points)
    for support in layout.point_supports:
        if support.footprint is not None:
            kept &= ~shapely.contains_xy(_column_core(layout, support.footprint), points)
    thickness = layout.panel.thickness_at(points[kept])
    ends = layout.plan.ends
    # A symmetry edge mirrors the strip only where it runs with the bars, to within a few degrees.
    mirror = layout.mirror & (np.ptp(ends[:, :, 1 - axis], axis=1) < 0.1 * layout.plan.lengths)
    width = layout.panel.strip_widths(thickness)
    mirrored = mirror[chords.edges[row[kept]]]
    return Strips(axis, lines, spacing, chords, row[kept], along[kept], points[kept], thickness, width, mirrored)
