"""The long-term deflection of one stage of a slab, on meshes that are refined until it settles."""

from dataclasses import dataclass, replace

import numpy as np

from codes.aij.slabs import slabs
from codes.slab_analysis import SlabAnalysis
from fem.field import Field
from slab.beyond.cracking import Cracked, CrackingSlab, cracked_member, crept
from slab.beyond.reinforcement import Reinforcement
from slab.beyond.sections import Ageing
from slab.geometry.corners import find_corners
from slab.geometry.layout import Layout
from slab.plate.contact import LiftOff
from slab.plate.loading import Loading, Scenario
from slab.plate.meshes import slab_meshes
from slab.plate.packing import under_dead_load
from slab.plate.peaks import greatest_sag, largest_deflection
from slab.refinement import Progress, Resolution

LADDER = (Resolution(2, 0.6, 0.16), Resolution(3, 0.45, 0.1), Resolution(3, 0.45, 0.1, 1))
# The largest deflection has settled once a finer mesh moves it by less than this part.
TOLERANCE = 0.01
MOST_TRIANGLES = 12_000


@dataclass(frozen=True)
class LongTerm:
    """One idealisation, under each long-term combination and its patterns. `error` is the last relative change."""

    analysis: SlabAnalysis
    states: list[tuple[Scenario, Cracked]]
    error: float
    converged: bool

    @property
    def worst(self) -> tuple[Scenario, Cracked]:
        """The state that deflects most."""
        return max(self.states, key=lambda state: abs(peak(state[1].w)))

    @property
    def deflection(self) -> float:
        """The largest, with its sign."""
        return peak(self.worst[1].w)


def peak(w: Field) -> float:
    """The deflection of the greatest size, in a field with one column."""
    return largest_deflection(w, np.ones(1))


def _aged(layout: Layout, ageing: Ageing) -> Reinforcement:
    panel = crept(layout.panel, ageing)
    beams = tuple(cracked_member(layout.idealised.beam(beam), panel.concrete.ec) for beam in panel.beams)
    return Reinforcement(Layout(replace(panel, beams=beams), layout.after, layout.idealised))


def _packed(layout: Layout, ageing: Ageing) -> Cracked | None:
    """The uncut slab has already crept and cracked under its dead load when unjacked supports are set against it."""
    if not layout.after or all(item.jacked for item in layout.bearers):
        return None
    bars = _aged(under_dead_load(layout.panel, False, layout.idealised, 0)[0].layout, ageing)
    loading = Loading(bars.layout)
    meshed = next(slab_meshes(bars.layout, find_corners(bars.layout), LADDER[1:]))
    return CrackingSlab(bars, loading, meshed, ageing, None).under(loading.scenarios[0].full)


def long_term(analysis: SlabAnalysis, ageing: Ageing, progress: Progress) -> LongTerm:
    """Of the idealisation that an elastic analysis had."""
    bars = _aged(analysis.layout, ageing)
    loading = Loading(bars.layout)
    packed = _packed(analysis.layout, ageing)
    stage = "after" if bars.layout.after else "before"
    found = LongTerm(analysis, [], 1.0, False)
    for meshed in slab_meshes(bars.layout, find_corners(bars.layout), LADDER):
        if found.error < TOLERANCE or (found.states and len(meshed.face) > MOST_TRIANGLES):
            break
        slab = CrackingSlab(bars, loading, meshed, ageing, packed.w if packed else None)
        states = []
        for scenario in (each for each in loading.scenarios if each.term == "long"):
            for factors in slab.patterns(scenario.factors):
                progress(f"long-term deflection {stage} the work, {len(meshed.face):,} triangles")
                try:
                    states.append((scenario, slab.under(factors)))
                except LiftOff:
                    return LongTerm(analysis, [], 1.0, False)
        if not all(state.converged for state in [*(state for _, state in states), *filter(None, [packed])]):
            return LongTerm(analysis, states, 1.0, False)
        finer = LongTerm(analysis, states, 1.0, True)
        change = abs(finer.deflection - found.deflection) / max(abs(finer.deflection), 1e-3) if found.states else 1.0
        found = replace(finer, error=change)
    return found


def by_rule(analyses: list[SlabAnalysis]) -> float:
    """What the rule of 16 gives for the largest deflection. With steel beams it comes from the crept analysis."""
    given = analyses[0].layout.idealised
    aged = [each for each in analyses if each.layout.idealised == replace(given, crept=True)]
    analysis = (aged or analyses)[0]
    w = analysis.results.solution.w
    long = [each for each in analysis.loading.scenarios if each.term == "long"]
    sags = [largest_deflection(w, each.full) for each in long] + [greatest_sag(w.combined(s.factors)) for s in long]
    return slabs.CREEP_FACTOR * max(sags, key=abs)
