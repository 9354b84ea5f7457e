"""What a slab's result says besides its checks: what was assumed, and what was not or need not be checked."""

from itertools import combinations

import numpy as np
import shapely

from codes import places
from codes.aij.slabs import kinds
from codes.check import Findings, part
from codes.slab_analysis import SlabAnalysis
from codes.text import Text, verbatim
from slab.panel import SELF_WEIGHT_CASE, Beam, Panel, Support
from slab.plate.members import beam_ends
from slab.plate.packing import old_dead_loads

SMALL_OPENINGS = 0.05


def name_gaps(analysis: SlabAnalysis, findings: Findings) -> None:
    """Gives the coverage its reason for each check that is missing."""
    layout = analysis.layout
    panel = layout.panel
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
    for support in panel.supports:
        name = part("support", support.name)
        if all(support.key != each.key for each in layout.supports):
            findings.not_needed(Text("None of it lies in the slab."), name, "punching")
    for load in panel.loads:
        if load.at is not None and load.key not in analysis.loading.resultants:
            findings.not_needed(Text("It lies in an opening."), part("load", str(load.number)), "punching")


def name_small_openings(panel: Panel, findings: Findings) -> None:
    """Openings that take next to nothing of the floor's section need no earthquake case (ours)."""
    new = [opening for opening in panel.openings if not opening.existing]
    if not new:
        return
    taken = sum(np.ptp(np.reshape(opening.shape.bounds, (2, 2)), axis=0) for opening in new)
    widest = 2 * shapely.maximum_inscribed_circle(panel.outline, 10).length
    if np.max(taken) <= SMALL_OPENINGS * widest:
        for opening in new:
            findings.not_needed(
                Text(
                    "Together, the new openings take under {small_openings:.0%} of the floor's width.",
                    small_openings=SMALL_OPENINGS,
                ),
                part("opening", opening.name),
                "in-plane",
            )


def name_loads_in_doubt(panel: Panel, findings: Findings) -> None:
    """What is packed or bonded takes only later loads, so each load must say whether it is there by then."""
    bearers: list[Support | Beam] = [*panel.supports, *panel.beams]
    early = {load.key for load in old_dead_loads(panel)}
    doubtful = {load.case for load in panel.loads if load.key in early} - {SELF_WEIGHT_CASE}
    if doubtful and (panel.fibres or not all(item.jacked for item in bearers)):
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
    """Warns of input that may not mean what it seems to."""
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


def name_assumptions(panel: Panel, findings: Findings) -> None:
    """The idealisations, and the rules of our own, that this slab rests on."""
    width = verbatim(f"{panel.strip_width:g} mm") if panel.strip_width else Text("4t (at most 1,000 mm)")
    theory = Text("thick (Reissner–Mindlin)") if panel.thick else Text("thin (Kirchhoff)")
    findings.assume(
        Text(
            "The slab is a linear elastic, uncracked, {theory} plate. Supports act on their lines and points.",
            theory=theory,
        )
    )
    findings.assume(
        Text(
            "Design moments are Wood–Armer moments, averaged across the bars over {width}. The strip slides inward "
            "at an edge (our choice; slab.strip_width).",
            width=width,
        )
    )
    findings.assume(
        Text(
            "Bars that run from a support to a free edge act as a cantilever by a share c, which grows with the "
            "width of slab that hangs so. Long-term hogging and shear take k = 1 + {cantilever_factor:g}·c (the "
            "share is our choice).",
            cantilever_factor=panel.cantilever_factor - 1,
        )
    )
    if panel.given_shares:
        shares = ", ".join(f"{region.share:g}" for region in panel.given_shares)
        findings.warn(
            Text(
                "In the regions of [[cantilevers]], the engineer has set the cantilever share c to {shares}, in "
                "place of the one that the plan gives.",
                shares=shares,
            )
        )
    if any(line.wall for line in panel.lines):
        findings.assume(
            Text(
                "A wall given by its size is a vertical spring of Ec·t/h, and a rotational one of 4EI/h below and "
                "above. The slab is solved again with a quarter of the latter, for a cracked wall, and each check "
                "takes the worse (our choice)."
            )
        )
    if not panel.span:
        findings.assume(
            Text(
                "Deflection is judged at every point against the shorter span of its bay, with the openings "
                "ignored, and at the tip of a cantilever against its length, times c (our choice; slab.span)."
            )
        )
    if panel.supports or any(load.at is not None for load in panel.loads):
        findings.assume(
            Text(
                "Punching is checked at d/2, on perimeters that merge where they touch. Openings within about 6d "
                "and free edges within about 2d shadow them (our choices). 40% of a column's moment passes by "
                "shear (ACI 318)."
            )
        )
    findings.assume(
        Text(
            "Shear is checked on sections at d from the face of each support, with the load Pd between them added, "
            "and on sections across the spans. Each is as wide as a strip. Without bars, d is t − 40 mm and at "
            "least t/2, and required areas are of SD295 (our choices)."
        )
    )
    if panel.openings:
        findings.assume(
            Text(
                "A ligament between openings is checked for the whole shear through its narrowest section (our choice)."
            )
        )
    if panel.bars:
        findings.assume(
            Text(
                "Bars are fully anchored wherever the model places them. A face without bars may carry a tensile "
                "stress of Fc/30 (Enforcement Order, art. 91), and at most fs."
            )
        )
    if any(side.kind == "fixed" for side in panel.sides):
        findings.warn(
            Text(
                "Fixed edges are taken as fully fixed. Real fixity is often lower (guideline §4.2.2); try "
                '"fixed-or-pinned", or give the wall by its size.'
            )
        )
    if any(not beam.steel for beam in panel.beams):
        findings.assume(
            Text(
                "A beam's axis lies in the slab's mid-plane. It has no flange beyond flange_factor, no offset and "
                "no shear deformation, and it weighs only what hangs below the slab. It is rigid within a column."
            )
        )
    _name_remedies(panel, findings)
    if any(load.pattern for load in panel.loads):
        findings.assume(
            Text(
                "Patterned load acts on whichever bays, between walls, beams and lines of columns, make each value "
                "worst."
            )
        )


def _name_remedies(panel: Panel, findings: Findings) -> None:
    bearers: list[Support | Beam] = [*panel.supports, *panel.beams]
    if jacked := ", ".join(item.name for item in bearers if item.new and item.jacked):
        findings.warn(
            Text(
                "These are taken to share all the load, self-weight included: {jacked}. Jack them against the slab "
                "before cutting, or set jacked = false.",
                jacked=jacked,
            )
        )
    if not all(item.jacked for item in bearers) or panel.fibres:
        findings.assume(
            Text(
                "Unjacked supports are packed, and fibre is bonded, while the uncut slab carries its old dead "
                "load: all that is not new or live. They take only the cut and the later loads."
            )
        )
    if any(beam.steel for beam in panel.beams) or any(support.is_new_spring for support in panel.supports):
        findings.assume(
            Text(
                "Steel does not creep, so the slab is solved again with the concrete 16 times as soft (our "
                "choice). Each check takes the worse, and deflection comes from that run. A steel beam takes no "
                "torsion."
            )
        )
    if hooked := ", ".join(o.name for o in panel.openings if o.bars_hooked and panel.bars):
        findings.assume(
            Text(
                "The bars that these openings cut are hooked round trim bars, and stay anchored: {hooked} "
                "(bars_hooked).",
                hooked=hooked,
            )
        )


def name_ends(analysis: SlabAnalysis, findings: Findings) -> None:
    """An end that is not what the model says it is."""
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
