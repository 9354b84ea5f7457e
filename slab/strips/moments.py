"""The design moments of strips: Wood–Armer moments, as means over each strip's width."""

from dataclasses import dataclass

import numpy as np

from fem.polynomials import Array
from fem.slices import Slices
from slab.plate.loading import Scenario
from slab.plate.solution import Solution
from slab.strips.design_strips import DesignStrips
from slab.strips.wood_armer import design_moments


@dataclass(frozen=True)
class StripMoments:
    """The moments (stations, top and bottom) that some strips must resist in one scenario, per mm of width.

    `in_fire` has the same after a fire. It is found only for a long-term load on a slab that has fibre.
    """

    strips: DesignStrips
    scenario: Scenario
    moments: Array
    in_fire: Array | None = None


def strip_moments(sets: list[DesignStrips], solution: Solution, scenarios: list[Scenario]) -> list[StripMoments]:
    """Return the moments of some sets of strips in every scenario. A set with no strips is left out."""
    panel = solution.layout.panel
    every = []
    for strips in (strips for strips in sets if len(strips.placed.line)):
        slices = Slices(solution.meshed.mesh, strips.placed.lines, strips.placed.width.min())
        for scenario in scenarios:
            moments = _means(strips, slices, solution, scenario.factors)
            _raise_on_ridges(strips, solution, scenario.factors, moments)
            in_fire = None
            if panel.fibres and scenario.term == "long":
                in_fire = _means(strips, slices, solution, scenario.in_fire(*panel.fire_factors))
            every.append(StripMoments(strips, scenario, moments, in_fire))
    return every


def at_other_widths(
    strips: DesignStrips, solution: Solution, scenarios: list[Scenario], multiples: tuple[float, ...]
) -> list[list[StripMoments]]:
    """Return the moments of one set of strips in every scenario, with the strips at each multiple of their width."""
    placed = strips.placed
    every: list[list[StripMoments]] = [[] for _ in multiples]
    if not (len(placed.line) and multiples):
        return every
    slices = Slices(solution.meshed.mesh, placed.lines, placed.width.min())
    resized = [DesignStrips(strips.context, placed, multiple) for multiple in multiples]
    for scenario in scenarios:
        at_points = design_moments(slices.values(solution.moments.combined(scenario.factors)), placed.axis)
        for other, listed in zip(resized, every, strict=True):
            moments = other.means(slices, at_points)
            _raise_on_ridges(other, solution, scenario.factors, moments)
            listed.append(StripMoments(other, scenario, moments))
    return every


def _means(strips: DesignStrips, slices: Slices, solution: Solution, factors: Array) -> Array:
    at_points = design_moments(slices.values(solution.moments.combined(factors)), strips.placed.axis)
    return strips.means(slices, at_points).clip(0)


def _raise_on_ridges(strips: DesignStrips, solution: Solution, factors: Array, moments: Array) -> None:
    """Raise the moments of the stations on a ridge to those of the ridge."""
    for ridge in strips.ridges:
        slices = Slices(solution.meshed.mesh, ridge.lines, strips.placed.width.min())
        if len(slices.line):
            peaked = design_moments(ridge.peaked(slices.values(solution.moments.combined(factors))), strips.placed.axis)
            moments[ridge.stations] = np.maximum(moments[ridge.stations], ridge.means(slices, peaked))
