"""The checks of long-term deflection, which is 16 times the elastic one."""

from dataclasses import replace

from codes import places
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.cantilever_steps import line_steps, mean_step
from codes.check import Check
from codes.text import Text
from codes.working import symbol
from fem.polynomials import Array
from slab.deflections import Sags
from slab.geometry.layout import Layout
from slab.plate.loading import Scenario

DATUMS = {
    "level": "",
    "beam": Text("from the beam or spring"),
    "wall": Text("from the nearest wall"),
    "corner": Text("corner of a cantilever"),
    "root": Text("cantilever"),
}


def where_measured(sags: Sags) -> str:
    """Return the words for what some deflections are measured from."""
    return DATUMS[sags.datum]


def with_share(check: Check, sags: Sags, i: int) -> Check:
    """Return the check of one point, with its cantilever share and the steps that give it."""
    if sags.tips is None:
        return check
    line = sags.tips.line(i)
    steps = [*(line_steps(line) if line else []), mean_step(float(sags.share[i]), given=line is None)]
    check = replace(check, steps=tuple(steps))
    return check.times(symbol("c", sags.share[i])) if sags.share[i] < 0.9995 else check


def _check(layout: Layout, sags: Sags, i: int, scenario: Scenario) -> Check:
    panel = layout.panel
    limit = slabs.deflection_limit(deflection=sags.w[i], span=sags.span[i])
    if layout.idealised.crept:
        limit = slabs.deflection_limit(deflection=limit.demand.value, span=sags.span[i], creep=1)
    where = places.where(panel, sags.points[i], scenario, where_measured(sags))
    return with_share(kinds.DEFLECTION.check(limit, where=where, at=panel.to_model(sags.points[i])), sags, i)


def deflection_checks(
    layout: Layout, by_scenario: list[tuple[Scenario, list[Sags]]], near: Array | None = None, reach: float = 0
) -> list[Check]:
    """Return the worst check in each scenario. There is none if the slab has no span.

    If a point is given as `near`, the checks are made there, and count a cantilever only if its tip is within `reach`.
    """
    worst = []
    for scenario, every in by_scenario:
        points = [(sags, sags.governing(near, reach)) for sags in every]
        if checks := [_check(layout, sags, i, scenario) for sags, i in points if i is not None]:
            worst.append(max(checks, key=lambda check: check.ratio))
    return worst
