"""Divides lines into the sections over which shear is averaged."""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.polynomials import Array, Index
from fem.slices import Lines, spread
from meshing.plan import sides
from slab.geometry.layout import Layout
from slab.geometry.rays import crossings, ordered
from slab.shear.lines import Direction, SectionLines

# What ends a stretch of a line.
FREE_EDGE, SUPPORT, MIRROR = range(3)
# Successive sections on a line start this part of their width apart.
STEP = 0.25
# Shorter stretches, in mm, are round-off.
SHORTEST = 0.2


@dataclass(frozen=True)
class Sections:
    """Parallel sections. Each lies at an offset along the `normal`, between its `limits` along the `tangent`.

    Its force is that through its `slice`, which runs on past a free edge so as to take in the twisting moment there.
    `control` is the number of its control line, or -1 for a section in the span.
    """

    direction: Direction
    offsets: Array
    limits: Array
    slices: Array
    widths: Array
    control: Index

    def points(self, along: Array) -> Array:
        """Return the points of the plan at positions (sections, n) along each section."""
        return self.offsets[:, None, None] * self.direction.normal + along[..., None] * self.direction.tangent

    @property
    def middles(self) -> Array:
        """Return the middle of each section."""
        return self.points(self.limits.mean(axis=1, keepdims=True))[:, 0]


def boxes(direction: Direction, across: Array, along: Array) -> np.ndarray:
    """Return rectangles from their limits (n, 2) along the normal and along the tangent."""
    corners = across[:, [0, 1, 1, 0], None] * direction.normal + along[:, [0, 0, 1, 1], None] * direction.tangent
    return shapely.polygons(corners)


class _Ground:
    """The part of the slab that lies outside some areas, by its sides and what each of them is."""

    def __init__(self, layout: Layout, avoided: shapely.Geometry) -> None:
        self.sides = sides(layout.plan.shape.difference(avoided))
        middles = shapely.points(self.sides.mean(axis=1))
        mirrors = shapely.multilinestrings(layout.plan.ends[layout.mirror])
        shapely.prepare(avoided)
        self.kinds = np.where(shapely.dwithin(mirrors, middles, 1e-3), MIRROR, FREE_EDGE)
        self.kinds[shapely.dwithin(avoided, middles, 1e-3)] = SUPPORT


class _Stretches:
    """The stretches of some lines that lie on the ground. A stretch runs on across a hole under two thicknesses wide.

    Places on them are measured by the length of concrete up to there, over all the lines in turn.
    """

    def __init__(self, ground: _Ground, direction: Direction, offsets: Array, thickness: float) -> None:
        order = np.argsort(offsets, kind="stable")
        lines = Lines(direction.normal, direction.tangent, offsets[order], np.ones(len(offsets)))
        ends = ground.sides @ np.column_stack([direction.normal, direction.tangent])
        line, side, at = crossings(lines, ends, 0)
        solid = at[1::2] - at[::2] > SHORTEST
        # Each chord runs between two crossings.
        self.line = order[line[::2][solid]]
        self.chords = at.reshape(-1, 2)[solid]
        kinds = ground.kinds[side].reshape(-1, 2)[solid]
        self.concrete = np.append(0, np.cumsum(np.diff(self.chords)))
        bridged = (np.diff(self.line) == 0) & (self.chords[1:, 0] - self.chords[:-1, 1] < 2 * thickness)
        bridged &= (kinds[1:, 0] == FREE_EDGE) & (kinds[:-1, 1] == FREE_EDGE)
        starts = np.append(True, ~bridged)[: len(self.line)]
        self.first = np.flatnonzero(starts)
        self.last = np.append(self.first[1:], len(self.line))[: len(self.first)] - 1
        self.of_chord = np.cumsum(starts) - 1
        self.kinds = np.column_stack([kinds[self.first, 0], kinds[self.last, 1]])
        self.bounds = np.column_stack([self.concrete[self.first], self.concrete[self.last + 1]])

    def positions(self, stretch: Index, concrete: Array) -> Array:
        """Return where some lengths of concrete (n, 2) start and end on their lines."""
        chord = np.column_stack(
            [np.searchsorted(self.concrete, concrete[:, end] + 1e-4 - 2e-4 * end) for end in (0, 1)]
        )
        chord = np.clip(chord - 1, self.first[stretch, None], self.last[stretch, None])
        return self.chords[chord, 0] + concrete - self.concrete[chord]

    def stations(self, origin: float, step: float) -> tuple[Index, Array]:
        """Return the chord and the position of each place on an even grid, and of both ends of each chord."""
        first = np.ceil((self.chords[:, 0] - origin) / step)
        chord, number = spread((np.floor((self.chords[:, 1] - origin) / step) - first + 1).astype(int))
        positions = np.concatenate([origin + (first[chord] + number) * step, self.chords.ravel()])
        return np.concatenate([chord, np.repeat(np.arange(len(self.line)), 2)]), positions


def _on_lines(
    layout: Layout, lines: SectionLines, ground: _Ground, direction: Direction, offsets: Array, extents: Array
) -> tuple[Index, Array, Array, Array]:
    """Return the line, the limits, the slice and the width of each section on some lines."""
    panel = layout.panel
    stretches = _Stretches(ground, direction, offsets, panel.thickness)
    along = layout.plan.vertices @ direction.tangent
    chord, position = stretches.stations((along.min() + along.max()) / 2, STEP * lines.width)
    line = stretches.line[chord]
    near = (position >= extents[line, 0]) & (position <= extents[line, 1])
    chord, position, line = chord[near], position[near], line[near]
    stretch = stretches.of_chord[chord]
    thickness = panel.thickness_at(offsets[line, None] * direction.normal + position[:, None] * direction.tangent)
    full = panel.strip_widths(thickness)

    # A section slides inward until it holds a full width of concrete. At a line of symmetry, half is the mirror image.
    bounds = stretches.bounds[stretch]
    kinds = stretches.kinds[stretch]
    room = bounds + (kinds == MIRROR) * full[:, None] * [-0.5, 0.5]
    middle = stretches.concrete[chord] + position - stretches.chords[chord, 0]
    start = np.maximum(np.minimum(middle - full / 2, room[:, 1] - full), room[:, 0])
    concrete = np.clip(np.column_stack([start, start + full]), bounds[:, :1], bounds[:, 1:])
    limits = stretches.positions(stretch, concrete)
    at_end = np.abs(concrete - bounds) < 1e-3
    slices = limits + (at_end & (kinds == FREE_EDGE)) * lines.length * np.array([-0.5, 0.5])

    # Where a support cuts a section short, that support carries what the rest seems to.
    least = np.where(
        (kinds == SUPPORT).any(axis=1), np.minimum(full, layout.panel.rules.strip_width(thickness)), thickness
    )
    least = np.minimum(least, full) / np.where((at_end & (kinds == MIRROR)).any(axis=1), 2, 1)
    widths = np.maximum(concrete[:, 1] - concrete[:, 0], least)
    distinct = np.unique(np.round(ordered(line, limits.mean(axis=1)), 2), return_index=True)[1]
    return line[distinct], limits[distinct], slices[distinct], widths[distinct]


def place_sections(layout: Layout, lines: SectionLines) -> list[Sections]:
    """Return the control sections beside the supports, and the sections in the spans, for each direction."""
    beside_supports = _Ground(layout, lines.near_supports)
    in_spans = _Ground(layout, lines.near_forces)
    placed = []
    for direction in lines.directions:
        controls = direction.controls
        reach = STEP * lines.width / 2
        groups = [
            (beside_supports, [c.offset for c in controls], [np.add(c.extent, [-reach, reach]) for c in controls]),
            (in_spans, direction.offsets, direction.extents),
        ]
        parts = []
        for ground, offsets, extents in groups:
            if offsets:
                line, *rest = _on_lines(layout, lines, ground, direction, np.array(offsets), np.array(extents))
                control = line if ground is beside_supports else np.full(len(line), -1)
                parts.append((np.array(offsets)[line], *rest, control))
        columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
        sections = Sections(direction, *columns)
        kept = _clear_of_supports(layout, lines, sections)
        if kept.any():
            placed.append(Sections(direction, *(column[kept] for column in columns)))
    return placed


def _clear_of_supports(layout: Layout, lines: SectionLines, sections: Sections) -> np.ndarray:
    """Return which sections lie a whole depth from the supports, with no moment from outside acting on their slices."""
    direction = sections.direction
    plan = layout.plan
    askew = np.abs((plan.ends[:, 1] - plan.ends[:, 0]) @ direction.tangent) > 1e-3 * plan.lengths
    slices = boxes(direction, sections.offsets[:, None] + lines.length * np.array([-0.5, 0.5]), sections.slices)
    touched = shapely.intersects(lines.supports, slices)
    touched |= shapely.intersects(shapely.multilinestrings(plan.ends[layout.mirror & askew]), slices)
    return ~touched & ~shapely.contains_xy(lines.within_depth, sections.middles)
