"""The design moments of strips against what resists them, and the worst strip in each measure."""

from itertools import groupby

import numpy as np

from codes.aij.slabs import fibres, slabs
from codes.aij.slabs.strip_strength import Strengths, StripStrength
from codes.slab_results import Measure, StripResults
from codes.working import Limit, Working, greatest, symbol, total
from fem.polynomials import Array
from slab.panel import FACES, Face
from slab.sections import Term
from slab.strips.moments import StripMoments

EVERY_STATION = slice(None)


def add_ratios(results: StripResults, every: list[StripMoments], strengths: Strengths) -> None:
    """Add the maps of some sets of strips to the results, and offer them the worst strips."""
    for strips, by_scenario in groupby(every, key=lambda moments: moments.strips):
        results.maps.append((strips, {}))
        for moments in by_scenario:
            _offer_bending(results, strengths[strips], moments)
            _offer_fibres(results, strengths[strips], moments)


def worst_bending_ratio(by_scenario: list[StripMoments]) -> float:
    """Return the greatest ratio in bending of one set of strips."""
    if not by_scenario:
        return 0.0
    strength = StripStrength(by_scenario[0].strips)
    return max(
        float(_bending_ratio(strength, face, moments.scenario.term, moment).max())
        for moments in by_scenario
        for face, moment in zip(FACES, moments.moments.T, strict=True)
    )


def _bending_ratio(strength: StripStrength, face: Face, term: Term, moment: Array) -> Array:
    limit = slabs.bending_limit(
        moment=moment,
        factor=strength.factor(face, term),
        allowed=strength.allowed(face, term),
        unreinforced_root=strength.unreinforced_root if face == "top" else None,
    )
    ratio = limit.demand.value / limit.capacity.value
    if strength.fibre[face] is None:
        return ratio
    with_fibre = [
        limit.demand.value / np.maximum(limit.capacity.value, 1e-9)
        for limit in fibre_limits(strength, face, term, moment)
    ]
    return np.where(strength.strips.sections[face].area > 0, np.minimum(ratio, np.maximum(*with_fibre)), ratio)


def fibre_limits(
    strength: StripStrength, face: Face, term: Term, moment: float | Array, station: int | slice = EVERY_STATION
) -> list[Limit]:
    """Return the limits of the bars and of the concrete, in the strips of a face that has fibre, or in one of them."""
    fibre = strength.fibre[face]
    assert fibre
    resists = strength.resistance[face] if isinstance(station, slice) else strength.resistance[face].at(station)
    unreinforced_root = (
        strength.unreinforced_root[station] if face == "top" and strength.unreinforced_root[station].any() else None
    )
    at_bonding = strength.strips.at_bonding[face][station]
    pairs = (fibre.sharing.bars, resists.by_bars(term)), (fibre.sharing.concrete, resists.by_concrete(term))
    return [
        slabs.bending_limit(
            moment=fibres.equivalent_moment(moment=moment, at_bonding=at_bonding, share=share[station]),
            factor=strength.factor(face, term)[station],
            allowed=allowed,
            unreinforced_root=unreinforced_root,
        )
        for share, allowed in pairs
    ]


def after_fire(strength: StripStrength, face: Face, station: int | slice = EVERY_STATION) -> Working:
    """Return the moment that the strips of a face carry at ultimate without their fibre, or that one of them does."""
    resists = strength.resistance[face] if isinstance(station, slice) else strength.resistance[face].at(station)
    by_bars = total(
        fibres.yield_moment(area=area, fy=bars.ft["short"], depth=bars.depth) for bars, area in resists.sections.layers
    )
    return greatest(by_bars, symbol("Mbare", resists.partly_reinforced("short")))


def _offer_fibres(results: StripResults, strength: StripStrength, moments: StripMoments) -> None:
    """Offer the strain of each fibre and, under long-term load, the ratio of the slab beneath it after a fire."""
    scenario = moments.scenario
    for i, face in enumerate(FACES):
        if (fibre := strength.fibre[face]) is None:
            continue
        factor = strength.factor(face, scenario.term)
        depth = strength.strips.sections[face].depth
        moment = moments.moments[:, i]
        strain = factor * (moment - strength.strips.at_bonding[face]).clip(0) * fibre.sharing.strain
        for name, stations in fibre.stations.items():
            results.offer(Measure("strain", face, region=name), strain, scenario, (moment, factor, depth), stations)
            if moments.in_fire is not None:
                in_fire = moments.in_fire[:, i]
                ratio = in_fire / np.maximum(after_fire(strength, face).value, 1e-9)
                results.offer(Measure("fire", face, region=name), ratio, scenario, (in_fire, factor, depth), stations)


def _offer_bending(results: StripResults, strength: StripStrength, moments: StripMoments) -> None:
    strips = strength.strips
    scenario = moments.scenario
    axis = strips.placed.axis
    for face, moment in zip(FACES, moments.moments.T, strict=True):
        factor = strength.factor(face, scenario.term)
        values = moment, factor, strips.sections[face].depth
        area = moment * factor / strength.resistance[face].lever_stress(scenario.term)
        results.offer(Measure("moment", face, axis), moment * factor, scenario, values)
        results.offer(Measure("area", face, axis), area, scenario, values)
        if strips.context.layout.panel.bars:
            ratio = _bending_ratio(strength, face, scenario.term, moment)
            results.offer(Measure("bending", face, axis), ratio, scenario, values)
            for region, stations in strips.regions[face].items():
                results.offer(Measure("bending", face, axis, region), ratio, scenario, values, stations)
