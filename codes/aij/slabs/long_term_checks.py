"""The long-term deflection before and after the work: its check, and all that it rests on or leaves out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from codes import places
from codes.aij import clauses
from codes.aij.slabs import slabs
from codes.aij.slabs.ageing import EurocodeAgeing
from codes.aij.slabs.deflection_checks import where_measured, with_share
from codes.aij.slabs.long_term import sag_limit
from codes.before_after import BeforeAfter
from codes.check import Check, Findings, Kind, Progress
from codes.progress import in_long_term
from codes.slab_analysis import SlabAnalysis
from codes.text import Text, join
from codes.working import symbol
from slab.beyond.cracking import Cracked
from slab.beyond.long_term import TOLERANCE, LongTerm, long_term
from slab.deflections import Sags
from slab.geometry.layout import Layout
from slab.panel import Beam
from slab.plate.loading import Scenario
from slab.plate.peaks import greatest_sag, largest_deflection

MODE = "long-term"
LONG_TERM = Kind(
    "slab-long-term",
    "slab-long-term",
    Text("Long-term deflection with cracking"),
    "mm",
    clauses.unconfirmed(Text("Eurocode 2 §7.4.3")),
    "slab",
    (MODE,),
)


@dataclass(frozen=True)
class Sagged:
    """One stage in each of its idealisations, the first as the model gives it. `rule` is what the rule of 16 gives."""

    idealisations: list[LongTerm]
    rule: float

    @property
    def converged(self) -> bool:
        """Return whether the iteration converged in every idealisation."""
        return all(aged.converged for aged in self.idealisations)


@dataclass(frozen=True)
class LongTerms:
    """There is no `before` for a slab that did not stand then."""

    after: Sagged
    before: Sagged | None


def by_rule(analyses: list[SlabAnalysis]) -> float:
    """Return what the rule of 16 gives for the largest deflection. With steel it is from the crept analysis."""
    given = analyses[0].layout.idealised
    aged = [candidate for candidate in analyses if candidate.layout.idealised == replace(given, crept=True)]
    analysis = (aged or analyses)[0]
    w = analysis.forces.solution.w
    long = [candidate for candidate in analysis.loading.scenarios if candidate.term == "long"]
    sags = [largest_deflection(w, candidate.full) for candidate in long] + [
        greatest_sag(w.combined(s.factors)) for s in long
    ]
    return slabs.CREEP_FACTOR * max(sags, key=abs)


def _stage(analyses: list[SlabAnalysis], ageing: EurocodeAgeing, judged: bool, progress: Progress) -> Sagged:
    """Analyse one stage. The other idealisations matter only if the deflection is `judged`."""
    wanted = [
        each
        for each in analyses
        if not each.layout.idealised.crept and (each.layout.idealised.lifted or not each.layout.idealised.patterns)
    ]
    on_mesh = in_long_term(progress, analyses[0].layout.after)
    wanted = wanted if judged else wanted[:1]
    return Sagged([long_term(analysis.elastic, ageing, on_mesh) for analysis in wanted], by_rule(analyses))


def _worst_point(aged: LongTerm, sags: Sags, scenario: Scenario, limit: float) -> Iterator[Check]:
    panel = aged.analysis.layout.panel
    if (i := sags.governing()) is not None:
        check = LONG_TERM.check(
            sag_limit(deflection=sags.w[i], span=sags.span[i], limit=limit),
            where=places.where(panel, sags.points[i], scenario, where_measured(sags)),
            at=panel.to_model(sags.points[i]),
        )
        yield with_share(check, sags, i)


def _judged(aged: LongTerm, scenario: Scenario, state: Cracked, limit: float) -> Iterator[Check]:
    """Yield the worst check over every point, against the same spans as the rule of 16."""
    every = aged.analysis.deflections.sags(state.w)
    if checks := [check for sags in every for check in _worst_point(aged, sags, scenario, limit)]:
        check = max(checks, key=lambda check: check.ratio)
        yield replace(check.times(1 + symbol("ε", aged.error)) if aged.error > TOLERANCE else check, error=aged.error)


def _check(stage: Sagged, limit: float) -> Check | None:
    if not stage.converged:
        check = LONG_TERM.check(symbol("δ", 1) <= 0, where=Text("it did not converge"))
        return replace(check, formula=Text("no answer"), numbers="")
    checks = [c for aged in stage.idealisations for state in aged.states for c in _judged(aged, *state, limit)]
    return max(checks, key=lambda check: check.ratio, default=None)


def check_long_term(
    bending: BeforeAfter, ageing: EurocodeAgeing, limit: float | None, progress: Progress, findings: Findings
) -> LongTerms:
    """Find the long-term deflection, and check it if the model gives a `limit` on the span over the deflection."""
    layout = bending.after[0].layout
    panel = layout.panel
    after = _stage(bending.after, ageing, bool(limit), progress)
    before = None if panel.altered else after
    if panel.altered and bending.before:
        before = _stage(bending.before, ageing, bool(limit), progress)
        _name_doubts(before, Text("Before the work"), findings)
    _name_doubts(after, Text("After the work"), findings)
    if not limit:
        findings.not_needed(
            Text("The deflection is reported, and not judged; long_term.limit would add a check."), "slab", MODE
        )
    elif check := _check(after, limit):
        earlier = _check(before, limit) if before and before.converged and not panel.replaces else None
        findings.checks.append(replace(check, before=earlier.ratio if earlier else None))
    _name_gaps(after, layout, findings)
    findings.assume(
        Text(
            "Long-term deflection has a creep coefficient of {creep:g} and a shrinkage strain of {shrinkage:g}, "
            "after Eurocode 2 §7.4.3 (unconfirmed). Each stage carries its whole long-term load from the start. "
            "Restrained shrinkage, and cracks from earlier heavier loads, are left out.",
            creep=ageing.creep,
            shrinkage=ageing.shrinkage,
        )
    )
    return LongTerms(after, before)


def _name_doubts(stage: Sagged, when: Text, findings: Findings) -> None:
    error = max(aged.error for aged in stage.idealisations)
    if not stage.converged:
        findings.warn(Text("{when}: the iteration for the long-term deflection did not converge.", when=when))
    elif error > TOLERANCE:
        findings.warn(
            Text(
                "{when}: the long-term deflection still changed by {error:.1%} on the finest mesh. A check adds that.",
                when=when,
                error=error,
            )
        )


def _ages_in_full(beam: Beam) -> bool:
    """Return whether the analysis has all that happens to a beam with time."""
    return bool(beam.steel or (beam.section and beam.section.bottom and not beam.apart))


def _name_gaps(stage: Sagged, layout: Layout, findings: Findings) -> None:
    if not stage.converged:
        findings.skip(Text("The iteration for [long_term] did not converge, so it passes nothing."), "slab", MODE)
    elif any(state.broken > layout.panel.thickness**2 for aged in stage.idealisations for _, state in aged.states):
        findings.skip(
            Text(
                "The slab cracks on a face that has no [[bars]], so its long-term deflection may be larger than "
                "reported."
            ),
            "slab",
            MODE,
        )
    if names := join(beam.name for beam in layout.beams if not _ages_in_full(beam)):
        findings.skip(
            Text(
                "The long-term deflection leaves out the shrinkage of these beams, and their cracking where bottom "
                "is not given: {names}.",
                names=names,
            ),
            "slab",
            MODE,
        )
