"""Checks a beam of the slab under the forces that the analysis gives it."""

from dataclasses import replace

import numpy as np

from aij import beams
from aij.check import Check, Findings, Quantity
from aij.text import join
from fem.polynomials import Array
from slab.checks import places
from slab.panel import Beam, Panel
from slab.plate.loading import Scenario, envelope, extreme


def beam_checks(
    panel: Panel, beam: Beam, position: Array, forces: Array, scenarios: list[Scenario], findings: Findings
) -> list[Quantity]:
    """Checks the beam in every combination, keeps the worst of each check, and returns what the beam needs most."""
    if beam.section is None:
        findings.skip(
            f"Beam '{beam.name}' has no width and depth, so its strength was not checked.",
            f"梁「{beam.name}」は断面寸法が未入力のため、耐力を検定していない。",
        )
        return []
    checks: dict[str, Check] = {}
    sheets = []
    for scenario in scenarios:
        values = forces @ scenario.factors
        least, greatest = envelope(values[:, 0])
        shear, torque = extreme(values[:, 1]), extreme(values[:, 2])
        _, t0, q0 = beams.interaction(beam.section, 0, 0, scenario.term)
        i = int(np.argmax((torque / t0) ** 2 + (shear / q0) ** 2))
        points = beam.line[0] + np.outer(position, np.diff(beam.line, axis=0)) / np.linalg.norm(
            np.diff(beam.line, axis=0)
        )
        actions = beams.Actions(max(0.0, -least.min()), max(0.0, greatest.max()), torque[i], shear[i], scenario.term)
        own = Findings()
        quantities = beams.check_section(beam.name, beam.section, actions, own)
        sheets.append((sum(q.value for q in quantities if q.unit == "mm²"), quantities, own.unchecked))
        for check in own.checks:
            point = points[{"top": least.argmin(), "bottom": greatest.argmax()}.get(check.id.rsplit("-")[-1], i)]
            if check.id not in checks or check.ratio > checks[check.id].ratio:
                where = join([beam.name, places.where(panel, point, scenario)], " ", " ")
                checks[check.id] = replace(check, at=panel.site(point), where=where)
    _, quantities, unchecked = max(sheets, key=lambda sheet: sheet[0])
    findings.checks += checks.values()
    findings.unchecked += unchecked
    return quantities
