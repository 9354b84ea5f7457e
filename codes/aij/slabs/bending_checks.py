"""Turns the worst strips into checks that a reviewer can recompute."""

from dataclasses import replace

import numpy as np

from codes import places
from codes.aij import clauses
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.cantilever_steps import factor_steps
from codes.aij.slabs.fibre_checks import fibre_checks
from codes.aij.slabs.strip_ratios import Measure, StripResults, WorstStrip, fibre_limits
from codes.check import Check, Quantity
from codes.text import Text, figure, join
from codes.working import Limit
from slab.panel import AXES, FACES, Bars, Face, Panel

BARE_FACE = Text("Enforcement Order, art. 91")


def _strip(worst: WorstStrip) -> Text:
    width = Text("{width} mm strip", width=round(worst.width))
    share = float(worst.site.share[worst.station])
    if worst.factor < 1.0005:
        return width
    partly = f" (c = {figure(round(share, 2))})" if share < 0.995 else ""
    return join([width, Text("cantilever{partly}", partly=partly)])


def _ratio(limit: Limit) -> float:
    return limit.demand.value / max(limit.capacity.value, 1e-9)


def bending_check(panel: Panel, face: Face, axis: int, worst: WorstStrip) -> Check:
    """The check of one face and direction in one strip."""
    resists = worst.site.resistance[face].at(worst.station)
    term = worst.scenario.term
    allowed = resists.cracked(term)
    clause = kinds.BENDING.clause
    marks = [b.bars.mark if isinstance(b, Bars) else Text("trim bars") for b, _ in resists.layers]
    bars = join(dict.fromkeys(marks), " + ")
    if resists.partly_bare(term).value > allowed.value * (1 + 1e-9):
        whole = resists.bare > 0.9999
        allowed = resists.uncracked(term) if whole else resists.partly_bare(term)
        bars = Text("no bars") if whole else join([bars, Text("partly bare")])
        clause = BARE_FACE
    elif allowed.value < resists.by_bars(term).value:
        bars = join([bars, Text("the concrete governs")])
        clause = clauses.unconfirmed(clause)
    bare_root = float(worst.site.bare_root[worst.station]) if face == "top" else 0
    limit = slabs.bending_limit(moment=worst.mean, factor=worst.factor, allowed=allowed, bare_root=bare_root or None)
    if worst.site.fibre[face] and resists.layers:
        helped = max(fibre_limits(worst.site, face, term, worst.mean, worst.station), key=_ratio)
        if _ratio(helped) < 0.9999 * _ratio(limit):
            limit = helped
            bars = join([*dict.fromkeys(marks), Text("fibre")], " + ")
            clause = kinds.OURS
    where = places.where(panel, worst.point, worst.scenario, _strip(worst), bars)
    check = kinds.BENDING.check(limit, face=face, direction=AXES[axis], where=where, at=panel.site(worst.point))
    return replace(check, clause=clause, steps=_cantilever_steps(panel, worst))


def _cantilever_steps(panel: Panel, worst: WorstStrip) -> tuple[Quantity, ...]:
    if worst.factor < 1.0005:
        return ()
    strips = worst.site.strips
    ends = np.tile(worst.point, (2, 1))
    ends[:, 1 - strips.axis] = np.clip(worst.site.limits[worst.station], *strips.room[worst.station])
    lines = worst.site.setting.cantilevers.lines_through(ends)
    return factor_steps(
        lines, float(np.ptp(ends, axis=0).max()), float(worst.site.share[worst.station]), panel.cantilever_factor
    )


def strip_checks(panel: Panel, found: StripResults) -> list[Check]:
    """Bending in each face and direction, if there are bars, and the fibres."""
    checks = [
        bending_check(panel, face, axis, worst)
        for face in FACES
        for axis in (0, 1)
        if (worst := found.worst.get(Measure("bending", face, axis)))
    ]
    return checks + fibre_checks(panel, found)


def vibration_check(frequency: float, lowest: float) -> Check:
    """The lowest frequency against the model's limit."""
    limit = slabs.frequency_limit(frequency=frequency, lowest=lowest)
    return kinds.VIBRATION.check(limit, where=Text("whole slab"))
