"""The bars that work at each point of a slab, on a plan that follows every step in them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from fem.polynomials import Array, Index
from fem.ramp import ramp
from meshing.plan import SNAP, sides
from slab.geometry.cut_bars import Cut, cuts_of
from slab.geometry.layout import Layout
from slab.panel import Bars, Load, Opening, TrimBars
from slab.strips.trim_runs import TrimRun, trim_runs

# A part of some bars' force, from the positions along and across them.
Share = Callable[[Array, Array], Array]
# The part of their bars that the ligaments between cores keep, so that they hold their own load.
TRACE = 0.002


@dataclass
class _Layer:
    """Bars of `area` per mm, which lie within a marked `region` or else everywhere. Each loss has its own region."""

    bars: Bars | TrimBars
    area: float
    region: str | None
    anchored: TrimRun | None = None
    cut: list[tuple[str, Share]] = field(default_factory=list)
    beside: list[tuple[str, Share]] = field(default_factory=list)


def _box(axis: int, along: Sequence[float], across: Sequence[float]) -> shapely.Geometry:
    return shapely.box(*np.column_stack([along, across])[:, :: -1 if axis else 1].ravel())


def _lost_to_hole(rim: Array, band: Sequence[float], bond: float, share: float, along: Array, across: Array) -> Array:
    """Return the part of the bars' force that a hole takes, by the distance to it.

    Its `rim` is (sides, 2 ends, along and across).
    """
    across = np.clip(across, band[0] + 1e-7, band[1] - 1e-7)
    distance = np.full(along.shape, np.inf)
    for (x0, y0), (x1, y1) in rim[np.abs(rim[:, 1, 1] - rim[:, 0, 1]) > 1e-7]:
        through = (across - y0) / (y1 - y0)
        met = (through >= 0) & (through <= 1)
        distance[met] = np.minimum(distance, np.abs(along - x0 - through * (x1 - x0)))[met]
    return share * ramp(distance, bond, 0)


def _lost_beside(cut: Cut, share: float, along: Array, _: Array) -> Array:
    return share * (cut.lost(along) if cut.bond else np.ones_like(along))


class Reinforcement:
    """The bars of a slab.

    Its `layout` is the one given, with a plan that also follows the bars and any further `shapes`.
    """

    def __init__(self, layout: Layout, shapes: Sequence[shapely.Geometry] = ()) -> None:
        self._panel = panel = layout.panel
        self._marks: list[Load] = []
        self._layers = [self._slab_bars(bars, layout.openings) for bars in panel.bars]
        self._layers += [layer for run in trim_runs(layout) for layer in self._trim_bars(run)]
        for shape in shapes:
            self._mark(shape)
        marked = replace(panel, loads=(*panel.loads, *self._marks), joints=())
        self.layout = Layout(marked, layout.after, layout.idealised)

    def _mark(self, shape: shapely.Geometry) -> str:
        """Return a load of zero on a region, which makes the plan follow that region's outline."""
        for mark in self._marks:
            if mark.shape == shape:
                return mark.key
        self._marks.append(Load(f"region {len(self._marks)}", 0.0, shape=shape))
        return self._marks[-1].key

    def _slab_bars(self, bars: Bars, openings: list[Opening]) -> _Layer:
        layer = _Layer(bars, bars.bars.area_per_width, None if bars.shape is None else self._mark(bars.shape))
        for opening in openings:
            inside = opening.shape.intersection(self._panel.outline)
            for hole in shapely.get_parts(inside if bars.shape is None else inside.intersection(bars.shape)):
                if hole.area > 0 and (cuts := cuts_of(self._panel, bars, [replace(opening, shape=hole)])):
                    self._cut(layer, hole, cuts)
        return layer

    def _cut(self, layer: _Layer, hole: shapely.Geometry, cuts: list[Cut]) -> None:
        """Account for the bars that a hole cuts.

        Those in line with it regain their force beyond it, and any more are lost beside it.
        """
        axis = layer.bars.axis
        bond = cuts[0].bond
        start, end = hole.bounds[axis::2]
        low, high = hole.bounds[1 - axis :: 2]
        along = start - bond, end + bond
        width = sum(cut.area for cut in cuts) / layer.area
        rim = sides(hole)[..., :: -1 if axis else 1]
        levels = rim[np.abs(rim[:, 1, 1] - rim[:, 0, 1]) < 1e-7, 0, 1]
        for band in pairwise(np.unique(np.append(levels, [low, high]).round(6))) if bond else ():
            lost = partial(_lost_to_hole, rim, band, bond, min(1.0, width / (high - low)))
            layer.cut.append((self._mark(_box(axis, along, band)), lost))
        if (extra := width - (high - low)) > SNAP:
            # Spread so that half is left: concrete spans between bars, which a smeared strength of zero could not.
            spread = max(extra, (layer.bars.bars.pitch or 0) / 2)
            lost = partial(_lost_beside, replace(cuts[0], along=(start, end)), extra / 2 / spread)
            for band in ((low - spread, low), (high, high + spread)):
                layer.beside.append((self._mark(_box(axis, along, band)), lost))

    def _trim_bars(self, run: TrimRun) -> Iterator[_Layer]:
        """Spread the trim bars over two thirds of a strip, as the elastic checks do, less what would lie in their
        opening.
        """
        trim = run.trim
        along = run.start + run.anchorage / 2, run.end - run.anchorage / 2
        if along[1] - along[0] > 2 * SNAP:
            middle = np.array([[np.mean(along), run.offset]])[:, :: -1 if trim.axis else 1]
            reach = float(self._panel.strip_widths(self._panel.thickness_at(middle))[0]) / 3
            low, high = trim.opening.shape.intersection(self._panel.outline).bounds[1 - trim.axis :: 2]
            band = np.array([run.offset - reach, run.offset + reach])
            band = band.clip(max=low) if run.offset < (low + high) / 2 else band.clip(min=high)
            band = band.clip(*self._panel.outline.bounds[1 - trim.axis :: 2])
            yield _Layer(trim, trim.bars.area / (band[1] - band[0]), self._mark(_box(trim.axis, along, band)), run)

    def areas(self, face: Index, points: Array) -> Iterator[tuple[Bars | TrimBars, Array]]:
        """Yield each set of bars with its effective area per mm at points (n, m, 2).

        Each row lies on its own face of the plan.
        """
        faces = self.layout.sketch.faces
        for layer in self._layers:
            along, across = np.moveaxis(points, -1, 0)[:: -1 if layer.bars.axis else 1]
            kept = np.ones(along.shape) if layer.anchored is None else layer.anchored.anchored(along)
            for region, lost in layer.cut:
                rows = faces(region)[face]
                kept[rows] = np.minimum(kept[rows], 1 - lost(along[rows], across[rows]))
            # Each hole's further bars are other bars, so between two holes their losses add up.
            for region, lost in layer.beside:
                rows = faces(region)[face]
                kept[rows] = np.maximum(kept[rows] - lost(along[rows], across[rows]), np.minimum(kept[rows], TRACE))
            yield layer.bars, layer.area * kept * (1 if layer.region is None else faces(layer.region)[face, None])
