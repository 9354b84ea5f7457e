"""The checks of carbon fibre, and of the slab without it."""

import numpy as np
import shapely

from codes import places
from codes.aij.slabs import fibres, kinds
from codes.aij.slabs.bonded import anchorage, stacked_layers, stops
from codes.aij.slabs.strip_ratios import after_fire
from codes.aij.slabs.strip_strength import Strengths
from codes.check import Check
from codes.slab_results import Measure, StripResults, WorstStrip
from codes.text import join
from codes.working import symbol
from slab.geometry.rays import first_hit
from slab.panel import Fibre, Panel


def _bonded_length(fibre: Fibre, worst: WorstStrip) -> float:
    """Return the longest unbroken length of any of several of its fibres."""
    layout = worst.strips.context.layout
    run = fibre.line[1] - fibre.line[0]
    way = run / np.linalg.norm(run)
    along, across = np.meshgrid(np.linspace(0.01, 0.99, 50), np.linspace(-0.45, 0.45, 5))
    points = fibre.line[0] + np.outer(along, run) + np.outer(across, [-way[1], way[0]]) * fibre.width
    points = points[shapely.contains_xy(layout.plan.shape, points)]
    reach = [first_hit(points, sign * way, stops(layout, fibre))[1] for sign in (-1, 1)]
    return float(np.sum(reach, axis=0).max(initial=0))


def _checks(
    panel: Panel, fibre: Fibre, strained: WorstStrip, burnt: WorstStrip | None, strengths: Strengths
) -> list[Check]:
    strain = strained.score
    peeling = fibres.strain_limit(
        strain=strain,
        fc=panel.concrete.fc,
        layers=stacked_layers(panel, fibre),
        modulus=fibre.modulus,
        thickness=fibre.thickness,
        strength=fibre.strength,
    )
    half = symbol("l", _bonded_length(fibre, strained)) / 2
    limits = [
        (
            kinds.FIBRE_STRESS,
            fibres.stress_limit(strain=strain, modulus=fibre.modulus, strength=fibre.strength),
            strained,
        ),
        (kinds.FIBRE_STRAIN, peeling, strained),
        (kinds.FIBRE_ANCHORAGE, anchorage(strained.strips.context.layout, fibre) <= half, strained),
    ]
    if burnt:
        limits.append(
            (
                kinds.FIBRE_FIRE,
                symbol("M", burnt.mean) <= after_fire(strengths[burnt.strips], fibre.face, burnt.station),
                burnt,
            )
        )
    return [
        kind.check(
            limit,
            fibre.name,
            where=join([fibre.name, places.where(panel, worst.point, worst.scenario)], " "),
            at=panel.to_model(worst.point),
        )
        for kind, limit, worst in limits
    ]


def fibre_checks(panel: Panel, results: StripResults, strengths: Strengths) -> list[Check]:
    """Return the checks of each fibre that lies in any strip of this stage."""
    checks = []
    for fibre in panel.fibres:
        strained, burnt = (
            results.worst.get(Measure(name, fibre.face, region=fibre.name)) for name in ("strain", "fire")
        )
        checks += _checks(panel, fibre, strained, burnt, strengths) if strained else []
    return checks
