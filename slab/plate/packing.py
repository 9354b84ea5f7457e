"""The slab as the remedies find it: uncut, under the dead load that it already has."""

from dataclasses import dataclass, replace

import numpy as np

from fem.field import Field
from slab.errors import NothingToPackAgainst, Unstable
from slab.geometry.corners import find_corners
from slab.geometry.layout import Idealisation, Layout
from slab.panel import SELF_WEIGHT_CASE, Combination, Load, Panel
from slab.plate.holding import bearings_of, load_between
from slab.plate.line_forces import LineForces
from slab.plate.loading import Loading
from slab.plate.meshes import LADDER, slab_meshes
from slab.plate.solution import Solution, solve


@dataclass(frozen=True)
class InstalledState:
    """The deflection and the moments of the slab when the remedies are installed."""

    w: Field
    moments: Field


def old_dead_loads(panel: Panel) -> tuple[Load, ...]:
    """Return the loads that are old, are not live, and are in the first long-term combination, as one case with the
    self-weight.
    """
    long = next((combination.factors for combination in panel.combinations if combination.term == "long"), None)
    return tuple(
        replace(load, case=SELF_WEIGHT_CASE, pattern=False)
        for load in panel.loads
        if not (load.new or load.live) and (long is None or long.get(load.case))
    )


def under_dead_load(
    panel: Panel, with_remedies: bool, idealised: Idealisation, step: int
) -> tuple[Solution, np.ndarray]:
    """Return the uncut slab on one step of the ladder, and the factors that give its old dead load."""
    uncut = replace(
        panel,
        openings=tuple(opening for opening in panel.openings if opening.existing),
        supports=tuple(support for support in panel.supports if support.jacked),
        beams=tuple(beam for beam in panel.beams if beam.jacked),
        loads=old_dead_loads(panel),
        combinations=(Combination("dead", {SELF_WEIGHT_CASE: 1.0}),),
        joints=(),
        probes={},
        vibration=None,
    )
    layout = Layout(uncut, with_remedies, replace(idealised, patterns=(), lifted=()))
    loading = Loading(layout)
    corners = find_corners(layout)
    meshed = next(slab_meshes(layout, corners, LADDER[step : step + 1]))
    return solve(layout, loading, meshed, corners), loading.scenarios[0].full


def installed_state(layout: Layout) -> InstalledState | None:
    """Return the slab when the remedies are installed.

    It is None if nothing depends on it, or if it does not stand without them.
    """
    panel = layout.panel
    unjacked = [item for item in layout.bearers if not item.jacked]
    if not (layout.after and (unjacked or panel.fibres)):
        return None
    try:
        solution, dead = under_dead_load(panel, False, layout.idealised, 2)
    except Unstable:
        if unjacked:
            raise NothingToPackAgainst(unjacked[0].key) from None
        return None
    return InstalledState(solution.w.combined(dead[:, None]), solution.moments.combined(dead[:, None]))


def jacking_forces(layout: Layout) -> dict[str, float]:
    """Return, by key, the force that lifts the uncut slab back to its level at each new support or beam
    that is jacked.
    """
    if not any(item.new and item.jacked for item in layout.bearers):
        return {}
    try:
        solution, dead = under_dead_load(layout.panel, True, layout.idealised, 1)
    except Unstable:
        return {}
    uncut = solution.layout
    forces = {s.key: float(solution.support_reactions[s.name] @ dead) for s in uncut.supports if s.new}
    lines = dict(zip([*solution.beams, *solution.members], solution.from_beams, strict=True))
    for beam in (beam for beam in uncut.beams if beam.new):
        line = lines[beam.name]
        under_dead = LineForces(line.points, line.forces @ dead[:, None], line.moments)
        forces[beam.key] = load_between(bearings_of(uncut, beam.key), under_dead, uncut.panel.thickness)
    return forces
