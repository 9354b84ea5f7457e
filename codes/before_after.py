"""The whole check of a slab in bending: before and after the work, with every check and note."""

from dataclasses import dataclass, field, replace

from codes.check import Check, Findings, Progress
from codes.protocol import DesignCode
from codes.remarks import report_remarks, report_unsettled
from codes.slab_analysis import SlabAnalysis
from codes.slab_results import Comparison, OpeningTrim
from codes.stages import Stage, analyse_stage
from codes.structure import as_built
from codes.text import Text, verbatim
from slab.errors import Unstable
from slab.geometry.turning import along_bars
from slab.panel import SELF_WEIGHT_CASE, Combination, Panel
from slab.plate.meshes import LADDER, is_first_look
from slab.plate.packing import jacking_forces
from slab.refinement import Resolution

OTHER_WIDTHS = (0.5, 2.0)
PERMANENT_CASES = (SELF_WEIGHT_CASE, "live")


@dataclass
class BeforeAfter:
    """Each list starts with the slab as the model gives it, and goes on with any other idealisations of it.

    `panel` is the structure that was analysed, in the axes of the model.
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


def _with_permanent_load(panel: Panel, findings: Findings) -> Panel:
    """The slab must carry its permanent load at long-term stresses, whatever combinations the model asks for."""
    weighed = {SELF_WEIGHT_CASE} if panel.concrete.unit_weight else set()
    cases = weighed | {load.case for load in panel.loads}
    long = [each for each in panel.combinations if each.term == "long"]
    if panel.combinations and not any(
        each.factors.get(SELF_WEIGHT_CASE) or SELF_WEIGHT_CASE not in cases for each in long
    ):
        name = Text("permanent")
        while name in [each.name for each in panel.combinations]:
            name = verbatim(name + "+")
        long = [*long, Combination(name, dict.fromkeys(PERMANENT_CASES, 1.0))]
        panel = replace(panel, combinations=(*panel.combinations, long[-1]))
        findings.warn(
            Text(
                "No long-term combination holds the dead load, so dead + live was added as one, named '{name}'.",
                name=name,
            )
        )
        doubtful = sorted(case for case in cases if not any(each.factors.get(case) for each in long))
    else:
        # Other cases are short-term by the engineer's choice, but dead and live load never are.
        permanent = [case for case in PERMANENT_CASES if case in cases]
        whole = not long or any(all(each.factors.get(case, 0) >= 1 for case in permanent) for each in long)
        doubtful = [] if whole else permanent
    if doubtful:
        listed = ", ".join(doubtful)
        findings.skip(
            Text(
                "These cases were not checked in full as long-term load: {listed}. Give [[combinations]] a "
                "long-term one with all that is permanent.",
                listed=listed,
            ),
            "slab",
            "permanent-load",
        )
    else:
        findings.not_needed(Text("A long-term combination holds the permanent load."), "slab", "permanent-load")
    return panel


def _compared(check: Check, before: Stage, here: float | None, altered: bool, findings: Findings) -> Check:
    """An old failure excuses nothing unless it was at the same place."""
    worst = next((each.ratio for each in before.checks if each.id == check.id), None)
    if worst is None:
        return check
    here = here if altered else worst
    here = None if here is None else min(here, worst)
    if altered and not check.ok and here is not None and here > 1:
        findings.warn(
            Text("{id} also failed before the work, at the same place (ratio {here:.2f}).", id=check.id, here=here)
        )
    elif altered and not check.ok and worst > 1:
        stood = verbatim("") if here is None else Text(", where it stood at {here:.2f}", here=here)
        findings.warn(
            Text(
                "{id} fails at a new place{stood}. Before the work it failed elsewhere (ratio {worst:.2f}).",
                id=check.id,
                stood=stood,
                worst=worst,
            )
        )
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
    """`brief` leaves out what cannot change the verdict: the slab before the work, other widths and hand methods."""
    findings = Findings()
    built = as_built(panel, findings)
    panel = _with_permanent_load(along_bars(built), findings)
    after = analyse_stage(panel, code, True, progress, () if brief else OTHER_WIDTHS, ladder)
    before = Stage() if brief else _before(panel, code, after, progress, findings)
    found = BeforeAfter(built, after.analyses, before.analyses, findings)
    main = after.analyses[0]
    if not brief:
        found.hand = code.hand_methods(reported(after.analyses)[-1])
        found.jacking = jacking_forces(main.layout)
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
    found.trim = code.check_detailing(after.analyses, findings, brief=is_first_look(ladder))
    return found
