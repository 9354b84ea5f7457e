"""Runs [collapse] and [long_term] on a slab that has been analysed, and adds them to its record."""

from dataclasses import replace

from codes.aij.slabs.ageing import EurocodeAgeing
from codes.aij.slabs.collapse_checks import case_name, check_collapse
from codes.aij.slabs.long_term_checks import Sagged, check_long_term
from codes.check import Findings, Progress
from codes.text import Text
from slab.beyond.collapse import GAP, Collapse
from slabjoint.analysis.beyond_modes import beyond_parts
from slabjoint.analysis.solved import Solutions
from slabjoint.model.whole import Model
from slabjoint.results import records
from slabjoint.results.rounding import ENDLESS, out


def add_beyond(
    model: Model, slab: records.Slab, solutions: Solutions, findings: Findings, progress: Progress, brief: bool
) -> records.Slab:
    """Return the slab's record with both calculations. A `brief` analysis makes each only if it adds a check."""
    bending = solutions.bending
    assert bending
    if collapse := model.collapse:
        if collapse.required or not brief:
            plain = collapse.plain == "allowable"
            solutions.collapse = check_collapse(bending, collapse.required, plain, progress, findings)
        else:
            findings.not_needed(Text("It adds no check."), "slab", "collapse")
    if ageing := model.long_term:
        if ageing.limit or not brief:
            laws = EurocodeAgeing(ageing.creep, ageing.shrinkage)
            solutions.long_term = check_long_term(bending, laws, ageing.limit, progress, findings)
        else:
            findings.not_needed(Text("It adds no check."), "slab", "long-term")
    _leave_out_fibres(model, findings)
    return _with_records(slab, solutions)


def _with_records(slab: records.Slab, solutions: Solutions) -> records.Slab:
    if bounds := solutions.collapse:
        before = _bounds(bounds.before) if bounds.before else None
        slab = replace(slab, collapse=records.Collapse(after=_bounds(bounds.after), before=before))
    if sags := solutions.long_term:
        earlier = _sag(sags.before) if sags.before else None
        slab = replace(slab, long_term=records.LongTerm(after=_sag(sags.after), before=earlier))
    return slab


def _leave_out_fibres(model: Model, findings: Findings) -> None:
    for name, modes in beyond_parts(model).items():
        for mode in modes if name != "slab" else ():
            findings.not_needed(Text("This calculation leaves fibre out, which is on the safe side."), name, mode.name)


def _bounds(collapse: Collapse) -> records.Bounds:
    return records.Bounds(
        lower=out(min(collapse.lower, ENDLESS)),
        upper=out(min(collapse.upper, ENDLESS)),
        gap=out(min(collapse.gap, ENDLESS)),
        closed=bool(collapse.gap <= GAP),
        case=case_name(collapse.weakest),
        without_plain=None if collapse.without_plain is None else out(collapse.without_plain),
        triangles=len(collapse.safest.best_lower.grid.face),
    )


def _sag(stage: Sagged) -> records.Sag:
    aged = stage.idealisations[0]
    if not aged.converged:
        return records.Sag(deflection=None, by_rule=out(stage.rule), converged=False)
    scenario, state = aged.worst
    return records.Sag(
        deflection=out(aged.deflection),
        by_rule=out(stage.rule),
        converged=True,
        case=scenario.name,
        cracked=out(state.cracked),
        iterations=state.iterations,
        error=float(f"{aged.error:.2g}"),
    )
