"""The idealisations, and the rules of our own, that the result of a slab states."""

from codes import ours
from codes.check import Findings
from codes.text import Text, verbatim
from slab.panel import Panel


def name_assumptions(panel: Panel, findings: Findings) -> None:
    """Add each assumption that applies to this slab."""
    _name_plate(panel, findings)
    _name_checks(panel, findings)
    _name_supports(panel, findings)
    _name_remedies(panel, findings)
    _name_bars_and_patterns(panel, findings)


def _name_plate(panel: Panel, findings: Findings) -> None:
    width = Text("{times}t (at most {widest:,.0f} mm)", times=ours.STRIP_THICKNESSES, widest=ours.WIDEST_STRIP)
    if panel.strip_width:
        width = verbatim(f"{panel.strip_width:g} mm")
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


def _name_checks(panel: Panel, findings: Findings) -> None:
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


def _name_supports(panel: Panel, findings: Findings) -> None:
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


def _name_remedies(panel: Panel, findings: Findings) -> None:
    bearers = panel.bearers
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
    if panel.has_steel(after=True):
        findings.assume(
            Text(
                "Steel does not creep, so the slab is solved again with the concrete {creep:g} times as soft (our "
                "choice). Each check takes the worse, and deflection comes from that run. A steel beam takes no "
                "torsion.",
                creep=panel.creep_factor,
            )
        )


def _name_bars_and_patterns(panel: Panel, findings: Findings) -> None:
    if hooked := ", ".join(o.name for o in panel.openings if o.bars_hooked and panel.bars):
        findings.assume(
            Text(
                "The bars that these openings cut are hooked round trim bars, and stay anchored: {hooked} "
                "(bars_hooked).",
                hooked=hooked,
            )
        )
    if any(load.pattern for load in panel.loads):
        findings.assume(
            Text(
                "Patterned load acts on whichever bays, between walls, beams and lines of columns, make each value "
                "worst."
            )
        )
