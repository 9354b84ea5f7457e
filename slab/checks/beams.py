"""Checks a beam of the slab under the forces that the analysis gives it."""

from dataclasses import replace

import numpy as np

from aij import beams
from aij.beam_checks import Actions, check_section
from aij.check import Check, Findings, Quantity, part
from aij.sheet import Sheet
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
            part("beam", beam.name),
            "bending",
        )
        return []
    run = beam.line[1] - beam.line[0]
    points = beam.line[0] + np.outer(position, run / np.linalg.norm(run))
    sheets = [_in_scenario(panel, beam, points, forces, scenario) for scenario in scenarios]
    worst: dict[tuple[str, str | None], Check] = {}
    for check in (check for sheet in sheets for check in sheet.findings.checks):
        key = check.kind, check.face
        if key not in worst or check.ratio > worst[key].ratio:
            worst[key] = check
    neediest = max(sheets, key=lambda sheet: sum(step.value for step in sheet.steps if step.unit == "mm²"))
    findings.add(replace(neediest.findings, checks=list(worst.values())))
    return neediest.steps


def _in_scenario(panel: Panel, beam: Beam, points: Array, forces: Array, scenario: Scenario) -> Sheet:
    """The beam's checks in one combination, each at the point where it is worst."""
    assert beam.section
    values = forces @ scenario.factors
    least, greatest = envelope(values[:, 0])
    shear = extreme(values[:, 1])
    torque = extreme(values[:, 2])
    twisted = beams.interaction(beam.section, torque=torque, shear=shear, term=scenario.term).value.argmax()
    actions = Actions(max(0.0, -least.min()), max(0.0, greatest.max()), torque[twisted], shear[twisted], scenario.term)
    sheet = check_section(beam.name, beam.section, actions)
    bent = {"top": least.argmin(), "bottom": greatest.argmax()}

    def placed(check: Check) -> Check:
        point = points[bent[check.face] if check.face else twisted]
        where = join([beam.name, places.where(panel, point, scenario)], " ", " ")
        return replace(check, at=panel.site(point), where=where)

    sheet.findings.checks = [placed(check) for check in sheet.findings.checks]
    return sheet
