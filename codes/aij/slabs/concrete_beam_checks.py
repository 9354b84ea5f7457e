"""Checks a beam of the slab under the forces that the analysis gives it."""

from dataclasses import replace

import numpy as np

from codes import places
from codes.aij.beams import beams
from codes.aij.beams.beam_checks import BENDING, MODES, SHEAR, SIDE_BARS, Actions, check_section
from codes.check import Check, Findings, Quantity, part
from codes.sheet import Sheet
from codes.text import Text, join
from fem.polynomials import Array
from slab.panel import Beam, Panel
from slab.plate.loading import Scenario, envelope, extreme


def beam_checks(
    panel: Panel, beam: Beam, position: Array, forces: Array, scenarios: list[Scenario], findings: Findings
) -> list[Quantity]:
    """Add the worst of each check of a beam over all the combinations, and return the steps to the bars
    that it needs.
    """
    if beam.section is None:
        for mode in MODES:
            findings.skip(
                Text(
                    "The strength of beam '{name}' was not checked; give its width and depth in place of ei and gj.",
                    name=beam.name,
                ),
                part("beam", beam.name),
                mode.name,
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
    for sheet in sheets:
        findings.add(replace(sheet.findings, checks=[]))
    findings.checks += worst.values()
    return _most_needed(sheets)


def _most_needed(sheets: list[Sheet]) -> list[Quantity]:
    """Return each area of bars from the combination that needs most of it, and the other steps from the one that needs
    most in all.
    """
    sheets = sorted(sheets, key=lambda sheet: -sum(step.value for step in sheet.steps if step.unit == "mm²"))
    return [
        max(steps, key=lambda step: step.value) if steps[0].unit == "mm²" else steps[0]
        for steps in zip(*(sheet.steps for sheet in sheets), strict=True)
    ]


def _in_scenario(panel: Panel, beam: Beam, points: Array, forces: Array, scenario: Scenario) -> Sheet:
    """Return the beam's checks in one combination, each at the point where it is worst."""
    assert beam.section
    values = forces @ scenario.factors
    least, greatest = envelope(values[:, 0])
    shear = extreme(values[:, 1])
    torque = extreme(values[:, 2])
    twisted = beams.interaction(beam.section, torque=torque, shear=shear, term=scenario.term).value.argmax()
    actions = Actions(
        hogging=max(0.0, -least.min()),
        sagging=max(0.0, greatest.max()),
        torque=torque.max(),
        shear=shear.max(),
        term=scenario.term,
        together=(torque[twisted], shear[twisted]),
    )
    sheet = check_section(beam.name, beam.section, actions)
    worst_at = {
        (BENDING.name, "top"): least.argmin(),
        (BENDING.name, "bottom"): greatest.argmax(),
        (SHEAR.name, ""): shear.argmax(),
        (SIDE_BARS.name, ""): torque.argmax(),
    }

    def placed(check: Check) -> Check:
        point = points[worst_at.get((check.kind, check.face or ""), twisted)]
        where = join([beam.name, places.where(panel, point, scenario)], " ")
        return replace(check, at=panel.to_model(point), where=where)

    sheet.findings.checks = [placed(check) for check in sheet.findings.checks]
    return sheet
