"""The long-term deflection of one stage of a slab, on meshes that are refined until it settles."""

from dataclasses import dataclass, replace

import numpy as np

from fem.field import Field
from slab.analysis import ElasticAnalysis
from slab.beyond.cracking import Cracked, CrackingSlab, cracked_member, crept
from slab.beyond.reinforcement import Reinforcement
from slab.beyond.sections import Ageing
from slab.errors import LiftOff
from slab.geometry.corners import find_corners
from slab.geometry.layout import Layout
from slab.plate.loading import Loading, Scenario
from slab.plate.meshes import slab_meshes
from slab.plate.packing import under_dead_load
from slab.plate.peaks import largest_deflection
from slab.refinement import OnMesh, Resolution

LADDER = (Resolution(2, 0.6, 0.16), Resolution(3, 0.45, 0.1), Resolution(3, 0.45, 0.1, 1))
# The largest deflection has settled once a finer mesh moves it by less than this part.
TOLERANCE = 0.01
MOST_TRIANGLES = 12_000


@dataclass(frozen=True)
class LongTerm:
    """One idealisation, under each long-term combination and its patterns. `error` is the last relative change."""

    analysis: ElasticAnalysis
    states: list[tuple[Scenario, Cracked]]
    error: float
    converged: bool

    @property
    def worst(self) -> tuple[Scenario, Cracked]:
        """Return the state that deflects most."""
        return max(self.states, key=lambda state: abs(peak(state[1].w)))

    @property
    def deflection(self) -> float:
        """Return the largest deflection, with its sign."""
        return peak(self.worst[1].w)


def peak(w: Field) -> float:
    """Return the deflection of the greatest size, in a field with one column."""
    return largest_deflection(w, np.ones(1))


def _aged(layout: Layout, ageing: Ageing) -> Reinforcement:
    panel = crept(layout.panel, ageing)
    beams = tuple(
        cracked_member(layout.idealised.beam(beam, panel.creep_factor), panel.concrete.ec, ageing)
        for beam in panel.beams
    )
    return Reinforcement(Layout(replace(panel, beams=beams), layout.after, layout.idealised))


def _packed(layout: Layout, ageing: Ageing) -> Cracked | None:
    """Return the uncut slab, crept and cracked under its dead load, against which any unjacked supports are set."""
    if not layout.after or all(item.jacked for item in layout.bearers):
        return None
    bars = _aged(under_dead_load(layout.panel, False, layout.idealised, 0)[0].layout, ageing)
    loading = Loading(bars.layout)
    meshed = next(slab_meshes(bars.layout, find_corners(bars.layout), LADDER[1:]))
    return CrackingSlab(bars, loading, meshed, ageing, None).under(loading.scenarios[0].full)


def _states(slab: CrackingSlab, scenarios: list[Scenario]) -> list[tuple[Scenario, Cracked]]:
    """Return the cracked slab under each long-term combination and its patterns."""
    lasting = (scenario for scenario in scenarios if scenario.term == "long")
    return [(scenario, slab.under(factors)) for scenario in lasting for factors in slab.patterns(scenario.factors)]


def long_term(analysis: ElasticAnalysis, ageing: Ageing, on_mesh: OnMesh) -> LongTerm:
    """Return the long-term deflection of the idealisation that an elastic analysis had."""
    bars = _aged(analysis.layout, ageing)
    loading = Loading(bars.layout)
    packed = _packed(analysis.layout, ageing)
    latest = LongTerm(analysis, [], 1.0, False)
    for meshed in slab_meshes(bars.layout, find_corners(bars.layout), LADDER):
        if latest.error < TOLERANCE or (latest.states and len(meshed.face) > MOST_TRIANGLES):
            break
        on_mesh(len(meshed.face))
        slab = CrackingSlab(bars, loading, meshed, ageing, packed.w if packed else None)
        try:
            states = _states(slab, loading.scenarios)
        except LiftOff:
            return LongTerm(analysis, [], 1.0, False)
        if not _converged(states, packed):
            return LongTerm(analysis, states, 1.0, False)
        latest = _with_error(LongTerm(analysis, states, 1.0, True), latest)
    return latest


def _converged(states: list[tuple[Scenario, Cracked]], packed: Cracked | None) -> bool:
    return all(state.converged for _, state in states) and (packed is None or packed.converged)


def _with_error(finer: LongTerm, coarser: LongTerm) -> LongTerm:
    if not coarser.states:
        return finer
    return replace(finer, error=abs(finer.deflection - coarser.deflection) / max(abs(finer.deflection), 1e-3))
