"""The concrete and the bars in the cross-section of each strip."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem.polynomials import Array, Index
from fem.ramp import ramp
from meshing.plan import sides
from slab.geometry.cut_bars import Cut
from slab.geometry.layout import Layout
from slab.geometry.rays import crossings, ordered
from slab.panel import Bars, Face, TrimBars, lying_at
from slab.strips.chords import reach_along_bars
from slab.strips.counting import counted_area, lost_width
from slab.strips.placing import OFF_LINE, Strips
from slab.strips.trim_runs import TrimRun, share_of_line

# Each set of bars, with its area per mm of each strip.
Layers = list[tuple[Bars | TrimBars, Array]]


class Pieces:
    """The lines of some strips, cut wherever the slab, its thickness or its bars change."""

    def __init__(self, layout: Layout, strips: Strips) -> None:
        panel = layout.panel
        shapes = [b.shape for b in panel.bars if b.shape is not None and b.axis == strips.axis]
        ends = np.concatenate([layout.plan.ends[layout.plan.boundary | layout.steps], *map(sides, shapes)])
        line, segment, at = crossings(strips.lines, ends, strips.axis)
        boundary = layout.plan.boundary[layout.plan.boundary | layout.steps]
        solid = np.cumsum(np.pad(boundary, (0, len(ends) - len(boundary)))[segment]) % 2 == 1
        self._keys = ordered(line, at)
        self._lengths = np.diff(at, append=0) * (np.diff(line, append=-1) == 0)
        middles = at + self._lengths / 2
        self.points = strips.lines.points(line, middles)
        # A line that only grazes an opening has nearly the concrete of one that misses it.
        grazing = np.flatnonzero(~solid & (self._lengths > 0) & (self._lengths < 2 * panel.thickness))
        depth = reach_along_bars(layout, strips.lines, line[grazing], middles[grazing])[0][0]
        self._solid = solid.astype(float)
        self._solid[grazing] = ramp(depth, panel.thickness / 4, 0)
        self.points += OFF_LINE * strips.lines.sides[line, None] * strips.lines.normal

    def totals(self, strips: Strips, limits: Array, values: Array) -> Array:
        """Return the integrals over the concrete of each strip, of values (pieces, n)."""
        values = values * self._solid[:, None]
        whole = values * self._lengths[:, None]
        before = np.cumsum(whole, axis=0) - whole

        def running(line: Index, along: Array) -> Array:
            key = ordered(line, along)
            piece = (np.searchsorted(self._keys, key, "right") - 1).clip(0)
            return before[piece] + values[piece] * np.clip(key - self._keys[piece], 0, self._lengths[piece])[:, None]

        return strips.totals(running, limits)

    def concrete(self, strips: Strips, limits: Array) -> Array:
        """Return the width of concrete in each strip."""
        return np.maximum(self.totals(strips, limits, np.ones((len(self.points), 1)))[:, 0], 1e-6)


@dataclass(frozen=True)
class StripSections:
    """The bars of one face and direction in each strip.

    `bare` is the part of the strip whose own bars are missing or cut, and `thickness` is that of this part.
    `unreinforced` is the part that never had bars. `assumed_depth` stands for the effective depth where there are none.
    """

    layers: Layers
    bare: Array
    thickness: Array
    unreinforced: Array
    assumed_depth: Array

    @cached_property
    def area(self) -> Array:
        """Return the area of all the bars, per mm of each strip."""
        return sum((area for _, area in self.layers), np.zeros_like(self.bare))

    @cached_property
    def depth(self) -> Array:
        """Return the mean effective depth of the bars."""
        first_moment = sum((area * bars.depth for bars, area in self.layers), np.zeros_like(self.bare))
        return np.where(self.area > 0, first_moment / np.maximum(self.area, 1e-12), self.assumed_depth)

    def at(self, station: int) -> "StripSections":
        """Return the section of one strip, with only the bars that lie in it."""
        return StripSections(
            [(bars, area[station]) for bars, area in self.layers if area[station] > 0],
            self.bare[station],
            np.array(self.thickness[station]),
            self.unreinforced[station],
            self.assumed_depth[station],
        )


def _after_cuts(strips: Strips, limits: Array, pieces: Pieces, bars: Bars, covered: Array, cuts: list[Cut]) -> Array:
    """Return the area of one set per mm of each strip, of which it covers a part."""
    if bars.first is None and not any(cut.beside or cut.bond for cut in cuts):
        return bars.bars.area_per_width * covered
    within = np.clip(limits, strips.room[:, :1], strips.room[:, 1:])
    width = pieces.concrete(strips, within)
    if bars.first is not None:
        return np.round(counted_area(strips, within, bars, cuts) / width, 6)
    return bars.bars.area_per_width * np.round(covered - lost_width(strips, within, cuts) / width, 5).clip(0)


def _trim_layers(strips: Strips, limits: Array, width: Array, runs: list[TrimRun]) -> Layers:
    """Return each set of trim bars with the area that is anchored in each strip, per mm of its `width`."""
    areas: dict[int, Array] = {}
    for run in runs:
        share = share_of_line(strips, limits, run.offset) * run.anchored(strips.points[:, strips.axis])
        areas[id(run.trim)] = areas.get(id(run.trim), 0) + run.trim.bars.area * share / width
    return [(trim, areas[key]) for key, trim in {id(run.trim): run.trim for run in runs}.items()]


def strip_sections(
    layout: Layout,
    strips: Strips,
    limits: Array,
    pieces: Pieces,
    face: Face,
    runs: list[TrimRun],
    cuts: dict[str, list[Cut]],
) -> StripSections:
    """Return the sections of one face. Bars count by the width over which they lie, less the `cuts` of each set."""
    panel = layout.panel
    sets = panel.layer(face, strips.axis)
    present = np.zeros((len(pieces.points), len(sets)))
    for i, where in enumerate(lying_at(sets, pieces.points).values()):
        present[where, i] = 1
    bare = (present.sum(axis=1) == 0).astype(float)
    values = np.column_stack([np.ones(len(bare)), bare, bare * panel.thickness_at(pieces.points) ** 2, present])
    totals = pieces.totals(strips, limits, values)
    width = np.maximum(totals[:, 0], 1e-6)
    parts = np.round(totals[:, 1:] / width[:, None], 5)
    uncut = sum((bars.bars.area_per_width * parts[:, 2 + i] for i, bars in enumerate(sets)), np.zeros(len(width)))
    layers: Layers = [
        (bars, _after_cuts(strips, limits, pieces, bars, parts[:, 2 + i], cuts[bars.key]))
        for i, bars in enumerate(sets)
    ]
    kept = sum((area for _, area in layers), np.zeros(len(width))) / np.maximum(uncut, 1e-12)
    without_bars = 1 - (1 - parts[:, 0]) * np.minimum(kept, 1)
    layers += _trim_layers(
        strips, limits, width, [run for run in runs if (run.trim.face, run.trim.axis) == (face, strips.axis)]
    )
    squares = np.divide(parts[:, 1], parts[:, 0], out=strips.thickness**2, where=parts[:, 0] > 1e-3)
    thickness = np.sqrt(squares)
    return StripSections(layers, without_bars, thickness, parts[:, 0], panel.rules.assumed_depth(thickness))
