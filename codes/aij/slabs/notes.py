"""What a slab's result says besides its checks: what is in doubt, and what was not or need not be checked."""

from itertools import combinations

import numpy as np
import shapely

from codes import ours, places
from codes.aij.slabs import kinds
from codes.check import Findings, part
from codes.slab_analysis import SlabAnalysis
from codes.text import Text
from slab.panel import SELF_WEIGHT_CASE, Panel
from slab.plate.members import beam_ends
from slab.plate.packing import old_dead_loads


def name_gaps(analysis: SlabAnalysis, findings: Findings) -> None:
    """Give the coverage its reason for each check that is missing."""
    panel = analysis.layout.panel
    done = {check.kind for check in findings.checks}
    if not panel.bars:
        findings.skip(
            Text("There are no [[bars]], so bending strength was not checked; the required areas are reported."),
            "slab",
            "bending",
        )
    if not analysis.results.shear:
        findings.skip(
            Text(
                "No part of the slab lies an effective depth from its supports, so shear was not checked; check "
                "the thickness and the size in [slab]."
            ),
            "slab",
            "shear",
        )
    if kinds.DEFLECTION.name in done and not np.isfinite(analysis.elastic.deflections.span).all():
        findings.skip(
            Text("With no wall or column, only deflection relative to the springs was checked; give slab.span."),
            "slab",
            "deflection",
        )
    if analysis.accuracy.meshes < 2:
        findings.skip(
            Text(
                "Only one mesh could be solved, so the error is not known; check a smaller part of the floor in [slab]."
            ),
            "slab",
            "bending",
        )
    _name_needless_punching(analysis, findings)


def _name_needless_punching(analysis: SlabAnalysis, findings: Findings) -> None:
    layout = analysis.layout
    panel = layout.panel
    for support in panel.supports:
        name = part("support", support.name)
        if all(support.key != remaining.key for remaining in layout.supports):
            findings.not_needed(Text("None of it lies in the slab."), name, "punching")
    for load in panel.loads:
        if load.at is not None and load.key not in analysis.loading.resultants:
            findings.not_needed(Text("It lies in an opening."), part("load", str(load.number)), "punching")


def name_small_openings(panel: Panel, findings: Findings) -> None:
    """Excuse from an earthquake case the openings that take next to nothing of the floor's section."""
    new = [opening for opening in panel.openings if not opening.existing]
    if not new:
        return
    taken = sum(np.ptp(np.reshape(opening.shape.bounds, (2, 2)), axis=0) for opening in new)
    widest = 2 * shapely.maximum_inscribed_circle(panel.outline, 10).length
    if np.max(taken) <= ours.SMALL_OPENINGS * widest:
        for opening in new:
            findings.not_needed(
                Text(
                    "Together, the new openings take under {small_openings:.0%} of the floor's width.",
                    small_openings=ours.SMALL_OPENINGS,
                ),
                part("opening", opening.name),
                "in-plane",
            )


def name_loads_in_doubt(panel: Panel, findings: Findings) -> None:
    """Name the load cases that may or may not be in place when the remedies are packed or bonded."""
    early = {load.key for load in old_dead_loads(panel)}
    doubtful = {load.case for load in panel.loads if load.key in early} - {SELF_WEIGHT_CASE}
    if doubtful and (panel.fibres or not all(item.jacked for item in panel.bearers)):
        cases = ", ".join(sorted(doubtful))
        findings.skip(
            Text(
                'These cases are taken as in place before the remedies: {cases}. Put each load in the case "dead" '
                'or "live", or mark it new.',
                cases=cases,
            ),
            "slab",
            "permanent-load",
        )


def name_doubts(analysis: SlabAnalysis, findings: Findings) -> None:
    """Warn of input that may not mean what it seems to."""
    panel = analysis.layout.panel
    for name in analysis.elastic.singular_probes:
        findings.warn(
            Text("Probe '{name}' is on a singular point, where moments have no design value; use a cut.", name=name)
        )
    bearers = {item.key: item.name for item in analysis.layout.bearers}
    for key in analysis.elastic.bearing.in_doubt:
        part_of_wall = f"{analysis.elastic.bearing.load_ratios[key]:.0%}"
        findings.assume(
            Text(
                "'{bearer}' carries {part_of_wall} of what a wall in its place would. So strips, spans and "
                "cantilevers were found with it as a support and as none, and each check takes the worse (our "
                "choice).",
                bearer=bearers[key],
                part_of_wall=part_of_wall,
            )
        )
    for a, b in combinations(panel.bars, 2):
        if (a.face, a.axis) == (b.face, b.axis) and (a.shape or panel.outline).intersection(
            b.shape or panel.outline
        ).area > 1e3:
            findings.warn(Text("{key} and {b_key} overlap; where they do, both count.", key=a.key, b_key=b.key))


def name_ends(analysis: SlabAnalysis, findings: Findings) -> None:
    """Name each end of a beam that is not supported or fixed as the model says."""
    for beam in (beam for beam in analysis.layout.beams if beam.apart):
        for end, wanted in zip(beam_ends(analysis.layout, beam), beam.ends or ("", ""), strict=True):
            place = places.place(analysis.layout.panel, end.point)
            if not end.supported:
                findings.skip(
                    Text(
                        "Beam '{name}' ends at {place} on no support, and is taken to hang from the slab there; "
                        "lengthen its line.",
                        name=beam.name,
                        place=place,
                    ),
                    part("beam", beam.name),
                    "ends",
                )
            elif wanted == "fixed" and not end.fixed:
                findings.warn(
                    Text(
                        "The end of '{name}' at {place} is taken as pinned: only a wall or a column can fix it.",
                        name=beam.name,
                        place=place,
                    )
                )
