"""The words for what an analysis leaves out or moves, and for an analysis that did not settle."""

from collections.abc import Iterable
from dataclasses import replace

from codes import ours
from codes.check import Check, Findings
from codes.text import Place, Text, show
from codes.working import symbol
from slab import remarks
from slab.refinement import Accuracy


def report_remarks(every: Iterable[remarks.Remark], findings: Findings) -> None:
    """Add each remark of an analysis to the findings, as a warning, an assumption or a gap in the checks."""
    for remark in every:
        match remark:
            case remarks.Sliver(point):
                text = Text(
                    "The concrete at {place} is under {thinnest:g} mm wide and was not checked. It will not survive "
                    "the work: take the opening right through it.",
                    place=Place(point),
                    thinnest=ours.THINNEST_CONCRETE,
                )
                findings.skip(text, "slab", "bending")
            case remarks.LoadSpreadOnEdges(opening, force):
                text = Text(
                    "The {total} over opening '{name}' is spread evenly along its edges.",
                    total=show(force, "kN"),
                    name=opening,
                )
                findings.assume(text)
            case _:
                findings.warn(_on_supports(remark) or _on_loads(remark))


def _on_supports(remark: remarks.Remark) -> Text | None:
    match remark:
        case remarks.EdgesRemoved(length):
            return Text("Openings remove {lost} of the slab's supported edges.", lost=show(length, "mm"))
        case remarks.SupportInOpening(name):
            return Text("Support '{name}' lies in an opening and carries nothing.", name=name)
        case remarks.MemberOffSlab(name, length):
            return Text(
                "{length} of '{name}' lies outside the slab or in an opening, and is left out.",
                length=show(length, "mm"),
                name=name,
            )
        case remarks.LooseBeamEnd(name, point):
            return Text(
                "Beam '{name}' ends at {place} on no support; if it should reach one, lengthen its line.",
                name=name,
                place=Place(point),
            )
        case remarks.PlaneSupportOffSlab(key, length):
            return Text(
                "{missing} of {key} lies outside the slab or in an opening, and is left out.",
                missing=show(length, "mm"),
                key=key,
            )
    return None


def _on_loads(remark: remarks.Remark) -> Text:
    match remark:
        case remarks.LoadOverOpenings(force):
            return Text(
                "{total} of imposed load lies over openings and is left out, as is the concrete removed. If a "
                "stair or a cover rests on the edges, set load_to_edges.",
                total=show(force, "kN"),
            )
        case remarks.LoadOffSlab(key, force):
            return Text("{force} of {key} lies outside the slab and is left out.", force=show(force, "kN"), key=key)
        case remarks.PlaneLoadOffSlab(key, force):
            return Text(
                "{force} of {key} lies outside the slab or in an opening, and is left out.",
                force=show(force, "kN"),
                key=key,
            )
    raise TypeError(remark)


def with_error(check: Check, accuracy: Accuracy, *criteria: str) -> Check:
    """Return a check with the estimated error of some quantities. It counts if they have not settled."""
    errors = [accuracy.errors[name] for name in criteria if name in accuracy.errors]
    added = max((accuracy.unsettled.get(name, 0) for name in criteria), default=0)
    return replace(check.times(1 + symbol("ε", added)) if added else check, error=max(errors, default=None))


def report_unsettled(accuracy: Accuracy, stage: Text, findings: Findings) -> None:
    """Warn of an analysis that did not settle. `stage` names it."""
    if not accuracy.settled:
        name = max(accuracy.errors, key=lambda name: accuracy.errors[name], default="")
        change = f"{accuracy.errors.get(name, 1):.1%}"
        findings.warn(
            Text(
                "{stage}: the answers did not settle. '{name}' still changed by {change} on the finest mesh. "
                "Checks that did not settle count with their error added.",
                stage=stage,
                name=name,
                change=change,
            )
        )
