"""What resists bending in each strip: the bars that lie in it, anchored trim bars, or else the concrete."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from codes.aij import materials
from codes.aij.bending import LEVER, allowable_moment, concrete_moment
from codes.aij.slabs import slabs
from codes.working import Working, total
from fem.polynomials import Array, Index
from fem.ramp import ramp
from meshing.plan import SNAP, sides
from slab.geometry.cut_bars import Cut
from slab.geometry.layout import Layout
from slab.geometry.rays import crossings, ordered
from slab.panel import Bars, Face, Panel, TrimBars
from slab.sections import Term
from slab.strips.chords import reach_along_bars
from slab.strips.counting import counted_area, lost_width
from slab.strips.placing import OFF_LINE, Strips
from slab.strips.trim_runs import TrimRun, share_of_line

TERMS: tuple[Term, Term] = ("long", "short")
# The grade behind a required area where the model gives no bars.
ASSUMED_GRADE = "SD295"


def lying_at(sets: list[Bars], points: Array) -> dict[str, Index]:
    """The points at which each set of bars lies, by its key."""
    inside = [np.ones(len(points), bool) if b.shape is None else shapely.contains_xy(b.shape, points) for b in sets]
    bare = np.flatnonzero(~np.any([np.zeros(len(points), bool), *inside], axis=0))
    # A region drawn to the nearest mm still reaches a slanted edge.
    for bars, mask in zip(sets, inside, strict=True):
        if bars.shape is not None and len(bare):
            close = shapely.contains_xy(bars.shape.buffer(SNAP, join_style="mitre"), points[bare])
            mask[bare[close]] = True
            bare = bare[~close]
    return {bars.key: np.flatnonzero(mask) for bars, mask in zip(sets, inside, strict=True)}


def depth_at(panel: Panel, points: Array, face: Face, axis: int) -> Array:
    """The mean effective depth of the bars at each point, or the assumed one where there are none."""
    sets = panel.layer(face, axis)
    area = np.zeros(len(points))
    first_moment = np.zeros(len(points))
    for bars, where in zip(sets, lying_at(sets, points).values(), strict=True):
        area[where] += bars.bars.area_per_width
        first_moment[where] += bars.bars.area_per_width * bars.depth
    return np.divide(first_moment, area, out=slabs.assumed_depth(panel.thickness_at(points)), where=area > 0)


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
        """The integrals over the concrete of each strip, of values (pieces, n)."""
        values = values * self._solid[:, None]
        whole = values * self._lengths[:, None]
        before = np.cumsum(whole, axis=0) - whole

        def running(line: Index, along: Array) -> Array:
            key = ordered(line, along)
            piece = (np.searchsorted(self._keys, key, "right") - 1).clip(0)
            return before[piece] + values[piece] * np.clip(key - self._keys[piece], 0, self._lengths[piece])[:, None]

        return strips.totals(running, limits)

    def concrete(self, strips: Strips, limits: Array) -> Array:
        """The width of concrete in each strip."""
        return np.maximum(self.totals(strips, limits, np.ones((len(self.points), 1)))[:, 0], 1e-6)


@dataclass(frozen=True)
class Resistance:
    """Of one face and direction, in each strip. `layers` holds each set of bars with its area per mm of the strip.

    `bare` is the part of the strip whose own bars are missing or cut, `thickness` that of this part, and `unbarred`
    the part that never had any.
    """

    fc: float
    layers: list[tuple[Bars | TrimBars, Array]]
    bare: Array
    thickness: Array
    unbarred: Array

    @cached_property
    def area(self) -> Array:
        """Of all the bars."""
        return sum((area for _, area in self.layers), np.zeros_like(self.bare))

    @cached_property
    def depth(self) -> Array:
        """Their mean effective depth, or the assumed one where there are none."""
        first_moment = sum((area * bars.depth for bars, area in self.layers), np.zeros_like(self.bare))
        return np.where(self.area > 0, first_moment / np.maximum(self.area, 1e-12), slabs.assumed_depth(self.thickness))

    def at(self, station: int) -> "Resistance":
        """That of one strip, whose workings can be printed."""
        layers = [(bars, area[station]) for bars, area in self.layers if area[station] > 0]
        return Resistance(
            self.fc, layers, self.bare[station], np.array(self.thickness[station]), self.unbarred[station]
        )

    def by_bars(self, term: Term, kind: type = object) -> Working:
        """The moment that the bars allow, or those of one kind."""
        chosen = [(bars, area) for bars, area in self.layers if isinstance(bars, kind)]
        return total(allowable_moment(area=area, ft=bars.ft[term], depth=bars.depth) for bars, area in chosen)

    def by_concrete(self, term: Term) -> Working:
        """The moment that the cracked section's concrete allows."""
        return concrete_moment(width=1, area=np.maximum(self.area, 1e-12), depth=self.depth, fc=self.fc, term=term)

    def cracked(self, term: Term) -> Working:
        """The moment that the cracked section allows."""
        return slabs.cracked_moment(by_bars=self.by_bars(term), by_concrete=self.by_concrete(term))

    def uncracked(self, term: Term) -> Working:
        """The moment that a face without bars allows."""
        return slabs.bare_moment(fs=materials.allowable_shear(self.fc, term), thickness=self.thickness)

    def partly_bare(self, term: Term) -> Working:
        """The moment that the strip allows if it leans on the concrete's tension where it has no bars."""
        return slabs.partly_bare_moment(
            by_bars=self.by_bars(term, Bars), bare=self.bare, uncracked=self.uncracked(term)
        )

    def capacity(self, term: Term) -> Array:
        """The greater of the two."""
        return np.maximum(self.cracked(term).value, self.partly_bare(term).value)

    def lever_stress(self, term: Term) -> Array:
        """ft·j, which turns a moment into an area."""
        assumed = materials.allowable_tension(ASSUMED_GRADE, term) * LEVER.value * self.depth
        return np.divide(self.by_bars(term).value, self.area, out=assumed, where=self.area > 0)


def _after_cuts(strips: Strips, limits: Array, pieces: Pieces, bars: Bars, covered: Array, cuts: list[Cut]) -> Array:
    """The area of one set per mm of each strip, of which it covers a part."""
    if bars.first is None and not any(cut.beside or cut.bond for cut in cuts):
        return bars.bars.area_per_width * covered
    within = np.clip(limits, strips.room[:, :1], strips.room[:, 1:])
    width = pieces.concrete(strips, within)
    if bars.first is not None:
        return np.round(counted_area(strips, within, bars, cuts) / width, 6)
    return bars.bars.area_per_width * np.round(covered - lost_width(strips, within, cuts) / width, 5).clip(0)


def resistance(
    layout: Layout,
    strips: Strips,
    limits: Array,
    pieces: Pieces,
    face: Face,
    runs: list[TrimRun],
    cuts: dict[str, list[Cut]],
) -> Resistance:
    """Bars count by the part of the strip's width over which they lie, less the `cuts` of each set."""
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
    layers: list[tuple[Bars | TrimBars, Array]]
    layers = [(bars, bars.bars.area_per_width * parts[:, 2 + i]) for i, bars in enumerate(sets)]
    uncut = sum((area for _, area in layers), np.zeros(len(width)))
    layers = [
        (bars, _after_cuts(strips, limits, pieces, bars, parts[:, 2 + i], cuts[bars.key]))
        for i, bars in enumerate(sets)
    ]
    kept = sum((area for _, area in layers), np.zeros(len(width))) / np.maximum(uncut, 1e-12)
    without_bars = 1 - (1 - parts[:, 0]) * np.minimum(kept, 1)
    by_table: dict[int, Array] = {}
    own = [run for run in runs if (run.trim.face, run.trim.axis) == (face, strips.axis)]
    for run in own:
        share = share_of_line(strips, limits, run.offset) * run.anchored(strips.points[:, strips.axis])
        by_table[id(run.trim)] = by_table.get(id(run.trim), 0) + run.trim.bars.area * share / width
    layers += [(trim, by_table[key]) for key, trim in {id(run.trim): run.trim for run in own}.items()]
    squares = np.divide(parts[:, 1], parts[:, 0], out=strips.thickness**2, where=parts[:, 0] > 1e-3)
    return Resistance(panel.concrete.fc, layers, without_bars, np.sqrt(squares), parts[:, 0])
