"""Strip means of a solution against what resists them, and the worst strip of each kind."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from aij import materials, slabs
from aij.blending import ramp
from fem.polynomials import Array, Index
from fem.slices import GAUSS, Slices
from slab.geometry.rays import ordered
from slab.panel import FACES, Face
from slab.plate.loading import Scenario, extreme
from slab.plate.solution import Solution
from slab.strips.design_strips import DesignStrips, ShearStrips


class Measure(NamedTuple):
    """What a strip can be the worst in: its "moment", the "area" of bars needed, or its "bending" or "shear" ratio.

    The ratio is also found within each `region`: a set of bars by its key, or "bare".
    """

    name: str
    face: Face | None = None
    axis: int | None = None
    region: str | None = None


SHEAR = Measure("shear")


@dataclass(frozen=True)
class WorstStrip:
    """`score` is its measure, and `mean` its moment or shear before the cantilever `factor`."""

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


def _design_moments(values: Array, axis: int) -> Array:
    """Wood–Armer moments (…, top and bottom) from moments (…, 3, columns), for the worst pattern at each point."""
    both = []
    for sign in (-1, 1):
        along, across, twist = sign * values[..., axis, :], sign * values[..., 1 - axis, :], values[..., 2, :]
        worst = slabs.wood_armer(along.sum(axis=-1), across.sum(axis=-1), twist.sum(axis=-1))
        for turn in (-1, 1) if values.shape[-1] > 1 else ():
            acts = along + turn * twist > 0
            acts[..., 0] = True
            worst = np.maximum(worst, slabs.wood_armer(*((m * acts).sum(axis=-1) for m in (along, across, twist))))
        both.append(worst)
    return np.stack(both, axis=-1)


def _edge_forces(site: DesignStrips, slices: Slices, moments: Array) -> Array:
    """In thin-plate theory the twisting moment at a free edge acts as a shear force in that edge."""
    strips = site.strips
    chords = strips.chords
    plan = site.setting.layout.plan
    chord, end = np.nonzero(chords.free)
    if site.setting.layout.panel.thick or not len(chord):
        return np.zeros((len(strips.line), moments.shape[-1]))
    inward = np.where(end, -1.0, 1.0)
    at = chords.at[chord, end] + 1e-3 * inward
    m = slices.interpolate(moments, *slices.find(chords.line[chord], at))
    edges = chords.edges[chord, end]
    tx, ty = ((plan.ends[edges, 1] - plan.ends[edges, 0]) / plan.lengths[edges, None]).T[..., None]
    twist = (m[:, 1] - m[:, 0]) * tx * ty + m[:, 2] * (tx * tx - ty * ty)
    forces = (inward * (-1 if strips.axis else 1) * chords.free[chord, end])[:, None] * twist
    running = np.concatenate([np.zeros_like(forces[:1]), np.cumsum(forces, axis=0)])
    within = np.searchsorted(ordered(chords.line[chord], at), ordered(strips.line[:, None], site.limits))
    return running[within[:, 1]] - running[within[:, 0]]


def _means(site: DesignStrips, slices: Slices, values: Array) -> Array:
    running = slices.running(values)
    totals = site.strips.totals(lambda line, along: slices.total(running, slices.find(line, along)), site.limits)
    return totals / site.divisor[:, None]


def _bending_ratio(site: DesignStrips, face: Face, scenario: Scenario, moment: Array) -> Array:
    top = face == "top"
    limit = slabs.bending_limit(
        moment=moment,
        factor=site.raised(scenario.term) if top else 1,
        allowed=site.allowed(face, scenario.term),
        bare_root=site.bare_root if top else None,
    )
    return limit.demand.value / limit.capacity.value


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


def _offer_shear(found: StripResults, site: DesignStrips, scenario: Scenario, design: Array, shears: Array) -> None:
    """`shears` is (stations, qx and qy, columns)."""
    strips: ShearStrips = site.shear
    axis = site.strips.axis
    across = extreme(shears[:, axis])
    # Where the slab neither hogs nor sags, round-off must not choose the face. 10 mm of lever arm prevents that.
    hogging = ramp(design[:, 0] / (design.sum(axis=1) + 10 * across + 1e-12), 0.25, 0.75)
    depth = hogging * strips.depth["top"] + (1 - hogging) * strips.depth["bottom"]
    # The part along the strip counts too, so that a slanted support loses nothing.
    along = extreme(shears[:, 1 - axis]) * depth / strips.cross_depth * ~strips.in_layer
    shear = np.hypot(across, along) * strips.clear
    factor = 1 + hogging * (site.raised(scenario.term) - 1)
    fs = materials.allowable_shear(site.setting.layout.panel.concrete.fc, scenario.term)
    limit = slabs.shear_limit(shear=shear, factor=factor, depth=depth, fs=fs)
    if strips.clear.any():
        found.offer(SHEAR, limit.demand.value / limit.capacity.value, scenario, (shear, factor, depth))


def add_strips(found: StripResults, site: DesignStrips, solution: Solution, scenarios: list[Scenario]) -> None:
    """Adds the maps of some strips to `found`, and offers it their worst."""
    strips = site.strips
    if not len(strips.line):
        return
    slices = Slices(solution.meshed.mesh, strips.lines, strips.width.min())
    found.maps.append((site, {}))
    for scenario in scenarios:
        moments = slices.values(solution.moments.combined(scenario.factors))
        shears = slices.values(solution.shear.combined(scenario.factors)).reshape(len(moments), GAUSS, -1)
        means = _means(site, slices, np.concatenate([_design_moments(moments, strips.axis), shears], axis=2))
        design = means[:, :2].clip(0)
        shears = means[:, 2:].reshape(len(means), 2, -1)
        shears[:, strips.axis] += _edge_forces(site, slices, moments) / site.divisor[:, None]
        _offer_bending(found, site, scenario, design)
        _offer_shear(found, site, scenario, design, shears)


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
        moments = _design_moments(slices.values(solution.moments.combined(scenario.factors)), strips.axis)
        for i, other in enumerate(others):
            for face, moment in zip(FACES, _means(other, slices, moments).T, strict=True):
                worst[i] = max(worst[i], _bending_ratio(other, face, scenario, moment).max())
    return worst
