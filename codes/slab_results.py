"""The records in which any design code gives its findings on a slab."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely

from codes.check import Check, Findings, Quantity
from codes.text import Text
from fem.polynomials import Array, Index
from slab.panel import Face, Opening
from slab.plate.loading import Scenario
from slab.shear.groups import SectionGroup
from slab.strips.design_strips import DesignStrips


class Measure(NamedTuple):
    """What a strip can be the worst in: its "moment", the "area" of bars needed, or its "bending" ratio.

    The ratio is also found within each `region`: a set of bars by its key, or "bare". A fibre, by its name, has its
    "strain", and the slab beneath it a ratio after a "fire".
    """

    name: str
    face: Face | None = None
    axis: int | None = None
    region: str | None = None


@dataclass(frozen=True)
class WorstStrip:
    """The strip that is worst in one measure.

    `score` is that measure, and `mean` is its moment before the cantilever `factor`.
    """

    score: float
    strips: DesignStrips
    station: int
    scenario: Scenario
    mean: float
    factor: float
    depth: float

    @property
    def point(self) -> Array:
        """Return the point of its station."""
        return self.strips.placed.points[self.station]

    @property
    def width(self) -> float:
        """Return its width, in mm."""
        return float(np.diff(self.strips.limits[self.station])[0])


@dataclass
class StripResults:
    """The `worst` strip in each measure. `maps` holds each measure at every station, over all the combinations."""

    worst: dict[Measure, WorstStrip] = field(default_factory=dict)
    maps: list[tuple[DesignStrips, dict[Measure, Array]]] = field(default_factory=list)

    @property
    def largest_moment(self) -> float:
        """Return the largest design moment, before any cantilever factor."""
        return max(worst.mean for measure, worst in self.worst.items() if measure.name == "moment")

    def offer(
        self, measure: Measure, scores: Array, scenario: Scenario, values: tuple[Array, ...], among: Index | None = None
    ) -> None:
        """Keep the worst of the strips that were last added to `maps`, or of some `among` them, if it is the worst so
        far.
        """
        strips, maps = self.maps[-1]
        if among is None:
            maps[measure] = np.maximum(maps.get(measure, 0), scores)
        elif not len(among):
            return
        i = int(scores.argmax() if among is None else among[scores[among].argmax()])
        # Written so that NaN is kept, and fails.
        if measure not in self.worst or not scores[i] <= self.worst[measure].score:
            self.worst[measure] = WorstStrip(float(scores[i]), strips, i, scenario, *(float(v[i]) for v in values))


@dataclass(frozen=True)
class ShearRatios:
    """The check that governs each group of sections, and the ratio of every section in it over all combinations."""

    sections: SectionGroup
    ratios: Array
    check: Check


@dataclass
class SlabResults:
    """The checks of one idealisation on one mesh, and the ratios behind them.

    `beam_values` holds the steps of each concrete beam's checks. `other_widths` holds the worst bending ratio for each
    other multiple of the strips' width.
    """

    strips: StripResults
    shear: list[ShearRatios]
    findings: Findings = field(default_factory=Findings)
    beam_values: dict[str, list[Quantity]] = field(default_factory=dict)
    other_widths: dict[float, float] = field(default_factory=dict)


@dataclass(frozen=True)
class TrimNeed:
    """For one face, on each of the two sides that run along `axis`. Areas are in mm² a side, except `cut`."""

    face: Face
    axis: int
    cut: float
    force: dict[str, float]  # that the bars cut allowed, by term
    sides: float  # how many of the two share them
    by_rule: float
    by_moment: float
    count: int
    diameter: int
    depth: float
    straight: float
    hooked: float
    room: float  # the least length of slab past the opening

    @property
    def mark(self) -> str:
        """Return the bars as a drawing writes them."""
        return f"{self.count}-D{self.diameter}"


@dataclass(frozen=True)
class OpeningTrim:
    opening: Opening
    needs: list[TrimNeed]
    chip_out: shapely.Geometry
    round_bars: bool


@dataclass(frozen=True)
class Comparison:
    part: Text
    method: Text
    quantity: Text
    hand: float
    elements: float
    unit: str
    numbers: str
