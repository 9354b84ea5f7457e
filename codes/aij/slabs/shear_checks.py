"""The checks of one-way shear, on sections beside the supports and in the spans, and through ligaments."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from codes import places
from codes.aij import materials
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.cantilever_steps import factor_steps
from codes.check import Check, Quantity
from codes.slab_results import ShearRatios
from codes.text import Text, join
from fem.polynomials import Array
from slab.panel import Panel
from slab.plate.loading import Scenario, envelope
from slab.shear.groups import SectionShears

# A moment under the shear times this length, in mm, is too small to say which face is in tension.
LEAST_LEVER = 10
POSITIONS = {"support": Text("section at d from the support"), "span": Text("section"), "ligament": Text("ligament")}


def shear_ratios(panel: Panel, shears: SectionShears, scenarios: list[Scenario]) -> ShearRatios:
    """Return the ratio of every section in a group over all the scenarios, and the check that governs."""
    by_scenario = [_in_scenario(panel, shears, scenario) for scenario in scenarios]
    ratios = np.array([ratios for ratios, _ in by_scenario])
    return ShearRatios(shears.sections, ratios.max(axis=0), by_scenario[ratios.max(axis=1).argmax()][1])


def _under_worst_pattern(force: Array, between: Array) -> tuple[Array, Array]:
    """Return both forces, from a scenario's columns, under the pattern that gives their largest sum, made positive."""
    total = force + between
    least, greatest = envelope(total)
    sign = np.where(greatest >= -least, 1, -1)[:, None]
    acts = sign * total > 0
    acts[:, 0] = True
    return (sign * force * acts).sum(axis=1), (sign * between * acts).sum(axis=1)


def _faces_in_tension(shears: SectionShears, scenario: Scenario, shear: Array) -> NDArray[np.bool_]:
    """Return whether the top, and whether the bottom, may be in tension at each section."""
    least, greatest = envelope(shears.moments @ scenario.factors)
    trace = LEAST_LEVER * shear / shears.sections.widths + 1e-9
    hogs = -least.min(axis=1) > trace
    return np.array([hogs, (greatest.max(axis=1) > trace) | ~hogs])


def _in_scenario(panel: Panel, shears: SectionShears, scenario: Scenario) -> tuple[Array, Check]:
    sections = shears.sections
    force, between = _under_worst_pattern(shears.forces @ scenario.factors, sections.between @ scenario.factors)
    in_tension = _faces_in_tension(shears, scenario, force + between)
    depth = np.where(in_tension, sections.depths, np.inf).min(axis=0)
    full = panel.cantilever_factor if scenario.term == "long" else 1
    factor = slabs.cantilever_factor(share=in_tension[0] * sections.shares, full=full)
    fs = materials.allowable_shear(panel.concrete.fc, scenario.term)
    every = slabs.shear_limit(force=force, between=between, width=sections.widths, factor=factor, depth=depth, fs=fs)
    ratios = every.demand.value / every.capacity.value

    i = int(ratios.argmax())
    added = between[i] if sections.positions[i] == "support" else None
    width = sections.widths[i]
    limit = slabs.shear_limit(force=force[i], between=added, width=width, factor=factor[i], depth=depth[i], fs=fs)
    middle = sections.ends[i].mean(axis=0)
    label = Text("{width} mm {label}", width=round(width), label=POSITIONS[sections.positions[i]])
    check = kinds.SHEAR.check(
        limit, where=join([places.where(panel, middle, scenario), label]), at=panel.to_model(middle)
    )
    start, end = sections.ends[i]
    steps: tuple[Quantity, ...] = ()
    if factor[i] > 1.0005:
        lines = sections.cantilevers.lines_through(sections.ends[i])
        steps = factor_steps(lines, float(np.linalg.norm(end - start)), float(sections.shares[i]), full)
    return ratios, replace(check, section=(panel.to_model(start), panel.to_model(end)), steps=steps)
