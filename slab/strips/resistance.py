"""What resists bending at each strip: the bars that lie there, anchored trim bars, or else the concrete."""

from dataclasses import dataclass

import numpy as np
import shapely

from aij import materials, slabs
from aij.anchorage import anchorage_length
from aij.bending import LEVER, allowable_moment
from aij.materials import Term
from fem.polynomials import Array, Index
from meshing.plan import SNAP
from slab.geometry.layout import Layout
from slab.panel import Bars, Face, Panel, TrimBars
from slab.strips.placing import Strips

TERMS: tuple[Term, Term] = ("long", "short")
# The grade behind a required area where the model gives no bars.
ASSUMED_GRADE = "SD295"


@dataclass(frozen=True)
class TrimRun:
    """One side's trim bars, as far as the slab has room for them. Positions are along the bars."""

    trim: TrimBars
    offset: float
    start: float
    end: float
    embedded: float  # the shorter length past the opening
    anchorage: float

    @property
    def ends(self) -> Array:
        return np.array([[self.start, self.offset], [self.end, self.offset]])[:, :: -1 if self.trim.axis else 1]


@dataclass(frozen=True)
class Resistance:
    """Per station, for one face and direction. `lever_stress` is ft·j, which turns a moment into an area."""

    capacity: dict[Term, Array]
    lever_stress: dict[Term, Array]
    depth: Array
    stations: dict[str, Index]  # where each set of bars lies, by its key
    trim: dict[Term, Array]
    plain: np.ndarray


def trim_anchorage(panel: Panel, diameter: float, short_term_ft: float, hook: bool) -> float:
    return anchorage_length(diameter=diameter, stress=short_term_ft, fc=panel.concrete.fc, hook=hook).value


def room_beside(layout: Layout, bounds: tuple[float, ...], axis: int, side: int, offset: float) -> Array | None:
    """The position of a bar along one side of a box, and where the slab lets it start and end, if it has room."""
    low, high = bounds[axis::2]
    across = bounds[1 - axis + 2 * side] + (offset if side else -offset)
    flip = slice(None, None, -1 if axis else 1)
    line = shapely.LineString([(low - 5000, across)[flip], (high + 5000, across)[flip]])
    pieces = shapely.get_parts(shapely.line_merge(line.intersection(layout.plan.shape)))
    spans = [piece.bounds[axis::2] for piece in pieces if piece.length > 0]
    best = max(spans, key=lambda span: min(span[1], high) - max(span[0], low), default=None)
    return np.array([across, *best]) if best and min(best[1], high) > max(best[0], low) else None


def trim_runs(layout: Layout) -> list[TrimRun]:
    runs = []
    for trim in layout.panel.trim_bars:
        if not (layout.after or trim.opening.existing):
            continue
        bounds = trim.opening.shape.intersection(layout.panel.outline).bounds
        low, high = bounds[trim.axis :: 2]
        anchorage = trim_anchorage(layout.panel, trim.bars.diameter, trim.ft["short"], trim.hook)
        for side in (0, 1):
            if (room := room_beside(layout, bounds, trim.axis, side, trim.offset)) is not None:
                start, end = max(room[1], low - trim.extension), min(room[2], high + trim.extension)
                runs.append(TrimRun(trim, room[0], start, end, max(0.0, min(low - start, end - high)), anchorage))
    return runs


def _lying_at(sets: list[Bars], points: Array) -> dict[str, Index]:
    inside = [np.ones(len(points), bool) if b.shape is None else shapely.contains_xy(b.shape, points) for b in sets]
    bare = np.flatnonzero(~np.any([np.zeros(len(points), bool), *inside], axis=0))
    # A region drawn to the nearest mm still reaches a slanted edge.
    for bars, mask in zip(sets, inside, strict=True):
        if bars.shape is not None and len(bare):
            close = shapely.contains_xy(bars.shape.buffer(SNAP, join_style="mitre"), points[bare])
            mask[bare[close]], bare = True, bare[~close]
    return {bars.key: np.flatnonzero(mask) for bars, mask in zip(sets, inside, strict=True)}


def resistance(layout: Layout, strips: Strips, face: Face, axis: int, runs: list[TrimRun]) -> Resistance:
    panel, count = layout.panel, len(strips.points)
    sets = [bars for bars in panel.bars if (bars.face, bars.axis) == (face, axis)]
    stations = _lying_at(sets, strips.points)
    area, first_moment = np.zeros((2, count))
    capacity = {term: np.zeros(count) for term in TERMS}
    for bars in sets:
        where, amount = stations[bars.key], bars.bars.area_per_width
        area[where] += amount
        first_moment[where] += amount * bars.depth
        for term in TERMS:
            capacity[term][where] += allowable_moment(area=amount, ft=bars.ft[term], depth=bars.depth).value
    plain = area == 0
    depth = np.divide(first_moment, area, out=slabs.assumed_depth(strips.thickness), where=~plain)

    trim = {term: np.zeros(count) for term in TERMS}
    limits, position = strips.limits(), strips.points[:, axis]
    for run in runs:
        if (run.trim.face, run.trim.axis, strips.axis) == (face, axis, axis):
            at = (limits[:, 0] <= run.offset) & (run.offset <= limits[:, 1])
            at &= (position >= run.start + run.anchorage) & (position <= run.end - run.anchorage)
            for term in TERMS:
                moment = allowable_moment(area=run.trim.bars.area, ft=run.trim.ft[term], depth=run.trim.depth).value
                trim[term][at] += moment / np.diff(limits[at])[:, 0]
    lever_stress = {}
    for term in TERMS:
        assumed = materials.allowable_tension(ASSUMED_GRADE, term) * LEVER.value * depth
        lever_stress[term] = np.divide(capacity[term], area, out=assumed, where=~plain)
        # Bars work only once the concrete has cracked, so the two never add.
        uncracked = materials.allowable_shear(panel.concrete.fc, term) * strips.thickness**2 / 6
        capacity[term] = np.where(plain, np.maximum(uncracked, trim[term]), capacity[term] + trim[term])
    return Resistance(capacity, lever_stress, depth, stations, trim, plain)
