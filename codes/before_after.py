"""The whole check of a slab in bending: before and after the work, with every check and note."""

from dataclasses import dataclass, field, replace

from codes.check import Check, Findings, Progress
from codes.permanent_load import with_permanent_load
from codes.protocol import DesignCode
from codes.remarks import report_remarks, report_unsettled
from codes.slab_analysis import SlabAnalysis
from codes.slab_results import Comparison, OpeningTrim
from codes.stages import Stage, analyse_stage
from codes.structure import as_built
from codes.text import Text, verbatim
from slab.errors import Unstable
from slab.geometry.turning import along_bars
from slab.panel import Panel
from slab.plate.meshes import LADDER, is_first_look
from slab.plate.packing import jacking_forces
from slab.refinement import Resolution

OTHER_WIDTHS = (0.5, 2.0)


@dataclass
class BeforeAfter:
    """All that was found of a slab in bending. `panel` is the structure that was analysed, in the model's axes.

    `after` and `before` each start with the slab as the model gives it, and go on with its other idealisations.
    """

    panel: Panel
    after: list[SlabAnalysis]
    before: list[SlabAnalysis] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)
    trim: list[OpeningTrim] = field(default_factory=list)
    hand: list[Comparison] = field(default_factory=list)
    jacking: dict[str, float] = field(default_factory=dict)  # by the key of each support and beam


def reported(analyses: list[SlabAnalysis]) -> list[SlabAnalysis]:
    """Return the slab as the model gives it: with any fixed-or-pinned edges all pinned, and then all fixed."""
    given = [analysis for analysis in analyses if analysis.layout.idealised.as_given]
    return [each for each in given if each.layout.idealised.fixed in (frozenset(), each.layout.panel.edges_in_doubt)]


def _warn_of_old_failure(check: Check, worst: float, here: float | None, findings: Findings) -> None:
    """Say whether a check that fails also failed before the work. An old failure elsewhere excuses nothing."""
    if here is not None and here > 1:
        findings.warn(
            Text("{id} also failed before the work, at the same place (ratio {here:.2f}).", id=check.id, here=here)
        )
    elif worst > 1:
        stood = verbatim("") if here is None else Text(", where it stood at {here:.2f}", here=here)
        findings.warn(
            Text(
                "{id} fails at a new place{stood}. Before the work it failed elsewhere (ratio {worst:.2f}).",
                id=check.id,
                stood=stood,
                worst=worst,
            )
        )


def _compared(check: Check, before: Stage, here: float | None, altered: bool, findings: Findings) -> Check:
    """Return a check with its ratios before the work: the worst anywhere, and the one `here` at the same place."""
    worst = next((earlier.ratio for earlier in before.checks if earlier.id == check.id), None)
    if worst is None:
        return check
    if not altered:
        return replace(check, before=worst, before_here=worst)
    here = None if here is None else min(here, worst)
    if not check.ok:
        _warn_of_old_failure(check, worst, here, findings)
    return replace(check, before=worst, before_here=here)


def _before(panel: Panel, code: DesignCode, after: Stage, progress: Progress, findings: Findings) -> Stage:
    if not panel.altered:
        return after
    try:
        before = analyse_stage(panel, code, False, progress)
    except Unstable:
        findings.warn(Text("Without its new supports the slab does not stand, so there are no values before the work."))
        return Stage()
    for analysis in before.analyses:
        report_unsettled(analysis.accuracy, Text("Before the work"), findings)
    return before


def check_slab(
    panel: Panel, code: DesignCode, progress: Progress, brief: bool = False, ladder: tuple[Resolution, ...] = LADDER
) -> BeforeAfter:
    """Check a slab by a design code, after the work and before it.

    A `brief` check leaves out what cannot change the verdict: the slab before the work, other widths of strip, and the
    hand methods.
    """
    findings = Findings()
    built = as_built(panel, findings)
    panel = with_permanent_load(along_bars(built), findings)
    after = analyse_stage(panel, code, True, progress, () if brief else OTHER_WIDTHS, ladder)
    before = Stage() if brief else _before(panel, code, after, progress, findings)
    study = BeforeAfter(built, after.analyses, before.analyses, findings)
    main = after.analyses[0]
    if not brief:
        study.hand = code.hand_methods(reported(after.analyses)[-1])
        study.jacking = jacking_forces(main.layout)
    # A slab that replaces a floor was not there before.
    compared = Stage() if panel.replaces else before
    here_before = compared.ratios_at(after.checks) if panel.altered else [None] * len(after.checks)
    for check, here in zip(after.checks, here_before, strict=True):
        findings.checks.append(_compared(check, compared, here, panel.altered, findings))
    report_remarks(main.layout.remarks, findings)
    findings.add(after.findings)
    for analysis in after.analyses:
        findings.add(replace(analysis.results.findings, checks=[]))
        report_unsettled(analysis.accuracy, Text("After the work"), findings)
    study.trim = code.check_detailing(after.analyses, findings, first_look=is_first_look(ladder))
    return study
