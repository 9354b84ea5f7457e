"""Turns the worst strips into checks that a reviewer can recompute."""

from dataclasses import replace

import numpy as np

from codes import places
from codes.aij import clauses
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.cantilever_steps import factor_steps
from codes.aij.slabs.fibre_checks import fibre_checks
from codes.aij.slabs.resistance import Resistance
from codes.aij.slabs.strip_ratios import fibre_limits
from codes.aij.slabs.strip_strength import Strengths, StripStrength
from codes.check import Check, Quantity
from codes.slab_results import Measure, StripResults, WorstStrip
from codes.text import Text, figure, join
from codes.working import Limit, Working
from slab.panel import AXES, FACES, Bars, Face, Panel
from slab.sections import Term

BARE_FACE = Text("Enforcement Order, art. 91")


def _strip(worst: WorstStrip) -> Text:
    width = Text("{width} mm strip", width=round(worst.width))
    share = float(worst.strips.share[worst.station])
    if worst.factor < 1.0005:
        return width
    partly = f" (c = {figure(round(share, 2))})" if share < 0.995 else ""
    return join([width, Text("cantilever{partly}", partly=partly)])


def _ratio(limit: Limit) -> float:
    return limit.demand.value / max(limit.capacity.value, 1e-9)


def _allowed(resists: Resistance, term: Term) -> tuple[Working, Text, Text]:
    """Return the moment that one strip allows, the words for what gives it, and its clause."""
    cracked = resists.cracked(term)
    bars = join(_marks(resists), " + ")
    if resists.partly_reinforced(term).value > cracked.value * (1 + 1e-9):
        if resists.sections.bare > 0.9999:
            return resists.uncracked(term), Text("no bars"), BARE_FACE
        return resists.partly_reinforced(term), join([bars, Text("partly bare")]), BARE_FACE
    if cracked.value < resists.by_bars(term).value:
        return cracked, join([bars, Text("the concrete governs")]), clauses.unconfirmed(kinds.BENDING.clause)
    return cracked, bars, kinds.BENDING.clause


def _marks(resists: Resistance) -> list[str]:
    marks = [bars.bars.mark if isinstance(bars, Bars) else Text("trim bars") for bars, _ in resists.sections.layers]
    return list(dict.fromkeys(marks))


def bending_check(panel: Panel, face: Face, axis: int, worst: WorstStrip, strength: StripStrength) -> Check:
    """Return the check of one face and direction in one strip."""
    resists = strength.resistance[face].at(worst.station)
    term = worst.scenario.term
    allowed, bars, clause = _allowed(resists, term)
    unreinforced_root = float(strength.unreinforced_root[worst.station]) if face == "top" else 0
    limit = slabs.bending_limit(
        moment=worst.mean, factor=worst.factor, allowed=allowed, unreinforced_root=unreinforced_root or None
    )
    if strength.fibre[face] and resists.sections.layers:
        with_fibre = max(fibre_limits(strength, face, term, worst.mean, worst.station), key=_ratio)
        if _ratio(with_fibre) < 0.9999 * _ratio(limit):
            limit = with_fibre
            bars = join([*_marks(resists), Text("fibre")], " + ")
            clause = kinds.OURS
    where = places.where(panel, worst.point, worst.scenario, _strip(worst), bars)
    check = kinds.BENDING.check(limit, face=face, direction=AXES[axis], where=where, at=panel.to_model(worst.point))
    return replace(check, clause=clause, steps=_cantilever_steps(panel, worst))


def _cantilever_steps(panel: Panel, worst: WorstStrip) -> tuple[Quantity, ...]:
    if worst.factor < 1.0005:
        return ()
    strips = worst.strips.placed
    ends = np.tile(worst.point, (2, 1))
    ends[:, 1 - strips.axis] = np.clip(worst.strips.limits[worst.station], *strips.room[worst.station])
    lines = worst.strips.context.cantilevers.lines_through(ends)
    return factor_steps(
        lines, float(np.ptp(ends, axis=0).max()), float(worst.strips.share[worst.station]), panel.cantilever_factor
    )


def strip_checks(panel: Panel, results: StripResults, strengths: Strengths) -> list[Check]:
    """Return the checks of bending in each face and direction, if there are bars, and the checks of the fibres."""
    checks = [
        bending_check(panel, face, axis, worst, strengths[worst.strips])
        for face in FACES
        for axis in (0, 1)
        if (worst := results.worst.get(Measure("bending", face, axis)))
    ]
    return checks + fibre_checks(panel, results, strengths)


def vibration_check(frequency: float, lowest: float) -> Check:
    """Return the check of the lowest frequency against the model's limit."""
    limit = slabs.frequency_limit(frequency=frequency, lowest=lowest)
    return kinds.VIBRATION.check(limit, where=Text("whole slab"))
