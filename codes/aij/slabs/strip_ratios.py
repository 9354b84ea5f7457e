"""Strip means of a solution against what resists them, and the worst strip of each kind."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from codes.aij.slabs import fibres, slabs
from codes.aij.slabs.design_strips import DesignStrips, design_moments
from codes.working import Limit, Working, greatest, symbol, total
from fem.polynomials import Array, Index
from fem.slices import Slices
from slab.panel import FACES, Face
from slab.plate.loading import Scenario
from slab.plate.solution import Solution
from slab.sections import Term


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
    """`score` is its measure, and `mean` its moment before the cantilever `factor`."""

    score: float
    site: DesignStrips
    station: int
    scenario: Scenario
    mean: float
    factor: float
    depth: float

    @property
    def point(self) -> Array:
        """Its station."""
        return self.site.strips.points[self.station]

    @property
    def width(self) -> float:
        """From one limit to the other."""
        return float(np.diff(self.site.limits[self.station])[0])


@dataclass
class StripResults:
    """The `worst` strip in each measure. `maps` holds each measure at every station, over all the combinations."""

    worst: dict[Measure, WorstStrip] = field(default_factory=dict)
    maps: list[tuple[DesignStrips, dict[Measure, Array]]] = field(default_factory=list)

    def offer(
        self, measure: Measure, scores: Array, scenario: Scenario, values: tuple[Array, ...], among: Index | None = None
    ) -> None:
        """Takes the scores of the strips that were last added to `maps`, or of some `among` them."""
        site, maps = self.maps[-1]
        if among is None:
            maps[measure] = np.maximum(maps.get(measure, 0), scores)
        elif not len(among):
            return
        i = int(scores.argmax() if among is None else among[scores[among].argmax()])
        # Written so that NaN is kept, and fails.
        if measure not in self.worst or not scores[i] <= self.worst[measure].score:
            self.worst[measure] = WorstStrip(float(scores[i]), site, i, scenario, *(float(v[i]) for v in values))


def _raise_on_ridges(site: DesignStrips, solution: Solution, factors: Array, design: Array) -> None:
    """Raise the design moments of the stations on a ridge to those of the ridge."""
    for ridge in site.ridges:
        slices = Slices(solution.meshed.mesh, ridge.lines, site.strips.width.min())
        if len(slices.line):
            moments = design_moments(ridge.peaked(slices.values(solution.moments.combined(factors))), site.strips.axis)
            design[ridge.stations] = np.maximum(design[ridge.stations], ridge.means(slices, moments))


def _bending_ratio(site: DesignStrips, face: Face, scenario: Scenario, moment: Array) -> Array:
    top = face == "top"
    limit = slabs.bending_limit(
        moment=moment,
        factor=site.raised(scenario.term) if top else 1,
        allowed=site.allowed(face, scenario.term),
        bare_root=site.bare_root if top else None,
    )
    ratio = limit.demand.value / limit.capacity.value
    if site.fibre[face] is None:
        return ratio
    with_fibre = [
        each.demand.value / np.maximum(each.capacity.value, 1e-9)
        for each in fibre_limits(site, face, scenario.term, moment)
    ]
    return np.where(site.resistance[face].area > 0, np.minimum(ratio, np.maximum(*with_fibre)), ratio)


def fibre_limits(site: DesignStrips, face: Face, term: Term, moment: Any, station: Any = slice(None)) -> list[Limit]:
    """Those of the bars and of the concrete, in the strips of a face that has fibre, or in one of them."""
    fibre = site.fibre[face]
    assert fibre
    resists = site.resistance[face] if isinstance(station, slice) else site.resistance[face].at(station)
    top = face == "top"
    bare_root = site.bare_root[station] if top and site.bare_root[station].any() else None
    pairs = (fibre.sharing.bars, resists.by_bars(term)), (fibre.sharing.concrete, resists.by_concrete(term))
    return [
        slabs.bending_limit(
            moment=fibres.equivalent_moment(
                moment=moment, at_bonding=site.at_bonding[face][station], share=share[station]
            ),
            factor=site.raised(term)[station] if top else 1,
            allowed=allowed,
            bare_root=bare_root,
        )
        for share, allowed in pairs
    ]


def after_fire(site: DesignStrips, face: Face, station: Any = slice(None)) -> Working:
    """The moment that the strips of a face carry at ultimate without their fibre, or that one of them does."""
    resists = site.resistance[face] if isinstance(station, slice) else site.resistance[face].at(station)
    by_bars = total(
        fibres.yield_moment(area=area, fy=bars.ft["short"], depth=bars.depth) for bars, area in resists.layers
    )
    return greatest(by_bars, symbol("Mbare", resists.partly_bare("short")))


def _offer_fibres(
    found: StripResults, site: DesignStrips, scenario: Scenario, design: Array, in_fire: Array | None
) -> None:
    """The strain of each fibre and, under long-term load, the ratio of the slab beneath it after a fire."""
    for i, face in enumerate(FACES):
        if (fibre := site.fibre[face]) is None:
            continue
        factor = site.raised(scenario.term) if face == "top" else np.ones(len(design))
        strain = factor * (design[:, i] - site.at_bonding[face]).clip(0) * fibre.sharing.strain
        values = design[:, i], factor, site.resistance[face].depth
        for name, stations in fibre.stations.items():
            found.offer(Measure("strain", face, region=name), strain, scenario, values, stations)
            if in_fire is not None:
                ratio = in_fire[:, i] / np.maximum(after_fire(site, face).value, 1e-9)
                found.offer(Measure("fire", face, region=name), ratio, scenario, (in_fire[:, i], *values[1:]), stations)


def _offer_bending(found: StripResults, site: DesignStrips, scenario: Scenario, design: Array) -> None:
    axis = site.strips.axis
    for face, moment in zip(FACES, design.T, strict=True):
        resists = site.resistance[face]
        factor = site.raised(scenario.term) if face == "top" else np.ones_like(moment)
        values = moment, factor, resists.depth
        found.offer(Measure("moment", face, axis), moment * factor, scenario, values)
        found.offer(
            Measure("area", face, axis), moment * factor / resists.lever_stress(scenario.term), scenario, values
        )
        if site.setting.layout.panel.bars:
            ratio = _bending_ratio(site, face, scenario, moment)
            found.offer(Measure("bending", face, axis), ratio, scenario, values)
            for region, stations in site.regions[face].items():
                found.offer(Measure("bending", face, axis, region), ratio, scenario, values, stations)


def add_strips(found: StripResults, site: DesignStrips, solution: Solution, scenarios: list[Scenario]) -> None:
    """Adds the maps of some strips to `found`, and offers it their worst."""
    strips = site.strips
    if not len(strips.line):
        return
    slices = Slices(solution.meshed.mesh, strips.lines, strips.width.min())
    found.maps.append((site, {}))
    for scenario in scenarios:
        moments = slices.values(solution.moments.combined(scenario.factors))
        design = site.means(slices, design_moments(moments, strips.axis)).clip(0)
        _raise_on_ridges(site, solution, scenario.factors, design)
        _offer_bending(found, site, scenario, design)
        if any(site.fibre.values()):
            in_fire = None
            if scenario.in_fire is not None:
                values = slices.values(solution.moments.combined(scenario.in_fire))
                in_fire = site.means(slices, design_moments(values, strips.axis)).clip(0)
            _offer_fibres(found, site, scenario, design, in_fire)


def ratios_at_widths(
    site: DesignStrips, solution: Solution, scenarios: list[Scenario], multiples: tuple[float, ...]
) -> Array:
    """The worst bending ratio with the strips at each multiple of their width."""
    strips = site.strips
    worst = np.zeros(len(multiples))
    if not (len(strips.line) and multiples):
        return worst
    slices = Slices(solution.meshed.mesh, strips.lines, strips.width.min())
    others = [DesignStrips(site.setting, strips, multiple) for multiple in multiples]
    for scenario in scenarios:
        moments = design_moments(slices.values(solution.moments.combined(scenario.factors)), strips.axis)
        for i, other in enumerate(others):
            design = other.means(slices, moments)
            _raise_on_ridges(other, solution, scenario.factors, design)
            for face, moment in zip(FACES, design.T, strict=True):
                worst[i] = max(worst[i], _bending_ratio(other, face, scenario, moment).max())
    return worst
