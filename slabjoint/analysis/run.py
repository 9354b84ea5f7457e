"""Runs everything that a model describes, in order, and gathers one result."""

from dataclasses import replace
from typing import TypedDict

from codes.check import Findings, Parts, Progress
from codes.refusals import explained
from codes.sheet import Sheet
from codes.text import Text, figure, join
from fem.threads import one_thread
from slabjoint import members
from slabjoint.analysis import coverage
from slabjoint.analysis.new_concrete import concrete_checks
from slabjoint.analysis.parts import parts_of
from slabjoint.analysis.solved import Solutions, Solved
from slabjoint.members.kind import Job
from slabjoint.model.files import fingerprint, naming
from slabjoint.model.whole import BENDING, Model
from slabjoint.results import records
from slabjoint.results.comparing import comparison
from slabjoint.results.rounding import check_records, steps
from slabjoint.version import __version__


class Records(TypedDict, total=False):
    """The parts of a result that only some models have."""

    slab: records.Slab
    inplane: dict[str, records.InPlane]
    shear_paths: dict[str, records.ShearPath]
    joints: dict[str, records.Joint]
    calculations: dict[str, records.Calculation]


def analyse(model: Model, progress: Progress = lambda _: None, brief: bool = False) -> Solved:
    """Analyse and check a model. `brief` leaves out the ratios before the work and the hand methods."""
    with naming(model._path), explained(), one_thread():
        modes = parts_of(model)
        waivers = coverage.waived(modes, model.waivers)
        findings = Findings()
        job = Job(model, progress)
        solutions = Solutions(walls=job.walls)
        # Whatever is quick comes first, so that its faults are not found after a long analysis. Each part is imported
        # only for a model that has it, because imports take longer than most analyses.
        sheets = _check_members(job, late=False)
        if has_joints := model.joints or model.shear_paths:
            from slabjoint.analysis import coupling

            joints = coupling.describe_joints(model, job.named)
        parts = _check_slab(model, solutions, job.named, findings, progress, brief) if model.slab else Records()
        if has_joints:
            parts["shear_paths"] = coupling.check_paths(model, solutions, job.named, findings)
            parts["joints"] = coupling.check_joints(model, solutions, joints, findings)
        findings.checks += concrete_checks(model)
        job.bending = solutions.bending
        sheets += _check_members(job, late=True)
        for _, sheet in sheets:
            findings.add(sheet.findings)
        parts["calculations"] = _calculations(sheets)
        return Solved(model, _gather(model, findings, parts, modes, waivers), solutions)


def _check_members(job: Job, late: bool) -> list[tuple[Text, Sheet]]:
    """Check the members, and return each calculation with the title of its kind."""
    kinds = [kind for kind in members.kinds(job.model).values() if kind.late == late]
    return [(kind.title, sheet) for kind in kinds for sheet in kind.calculate(job)]


def _calculations(sheets: list[tuple[Text, Sheet]]) -> dict[str, records.Calculation]:
    """Return the calculations by key. Several sheets on one part, such as the storeys, make one calculation."""
    calculations: dict[str, records.Calculation] = {}
    for title, sheet in sheets:
        key = "-".join(filter(None, (sheet.kind, sheet.name)))
        earlier = calculations[key].steps if key in calculations else {}
        if sheet.steps:
            calculations[key] = records.Calculation(
                title=join([title, sheet.name], " "), steps=earlier | steps(sheet.steps)
            )
    return calculations


def _check_slab(
    model: Model, solutions: Solutions, named: dict[str, float], findings: Findings, progress: Progress, brief: bool
) -> Records:
    from codes.aij.code import AIJ
    from codes.before_after import check_slab
    from slabjoint.analysis.slab_records import slab_record
    from slabjoint.convert.panel import PanelBuilder

    parts = Records()
    builder = PanelBuilder(model, findings)
    solutions.panel = builder.panel
    cases = []
    if model.inplane:
        from slabjoint.convert.inplane import plane_cases

        cases = plane_cases(model, builder, named)
    if builder.panel.sides:
        solutions.bending = check_slab(builder.panel, AIJ, progress, brief)
        solutions.panel = solutions.bending.panel
        findings.add(solutions.bending.findings)
        parts["slab"] = slab_record(solutions.bending)
        if model.collapse or model.long_term:
            from slabjoint.analysis.beyond import add_beyond

            parts["slab"] = add_beyond(model, parts["slab"], solutions, findings, progress, brief)
    else:
        _note_no_bending(model, findings)
    if cases:
        from codes.aij.slabs.in_plane_checks import check_plane
        from slabjoint.analysis.plane_records import plane_records

        plane = check_plane(builder.panel, cases, progress, brief)
        findings.add(plane.findings)
        solutions.plane = plane.after
        parts["inplane"] = plane_records(plane)
    return parts


def _note_no_bending(model: Model, findings: Findings) -> None:
    if unused := ", ".join(model._given(*BENDING)):
        findings.skip(
            Text(
                "There is no slab.edges, so bending was not analysed and these were not used: {unused}.", unused=unused
            ),
            "slab",
            "bending",
        )
    else:
        findings.not_needed(
            Text("There is no slab.edges, so the model is of forces in the slab's plane alone."), "slab", "bending"
        )


def _gather(
    model: Model, findings: Findings, parts: Records, modes: Parts, waivers: dict[coverage.Entry, str]
) -> records.Result:
    taken: set[str] = set()
    checks = check_records(findings.checks, taken)
    advisories = check_records(findings.advisories, taken)
    _warn_of_margins(checks, advisories, findings)
    if not checks:
        findings.skip(Text("The model describes nothing that can be checked."))
    answers = zip((check.id for check in checks), findings.checks, strict=True)
    entries, unchecked = coverage.account(modes, findings, answers, waivers)
    result = records.Result(
        version=__version__,
        title=model.title,
        model_hash=fingerprint(model),
        checks=checks,
        advisories=advisories,
        verdict="none" if not checks else "ok" if all(c.ok for c in checks) else "ng",
        warnings=tuple(dict.fromkeys([*unchecked, *findings.warnings])),
        unchecked=tuple(unchecked),
        coverage=tuple(entries),
        complete=not unchecked,
        assumptions=tuple(dict.fromkeys(findings.assumptions)),
    )
    return replace(result, **parts)


def _warn_of_margins(
    checks: tuple[records.Check, ...], advisories: tuple[records.Check, ...], findings: Findings
) -> None:
    """Warn of each advisory that is missed, and of each check whose error could change its verdict."""
    for c in advisories:
        if not c.ok:
            findings.warn(
                Text(
                    "{title} ({id}) misses {clause}: {comparison}. This rule only warns.",
                    title=c.title,
                    id=c.id,
                    clause=c.clause,
                    comparison=comparison(c, capital=False),
                )
            )
    for c in checks:
        if c.error and abs(c.ratio - 1) < c.error * c.ratio:
            findings.warn(
                Text(
                    "{id} is {ratio}, closer to 1 than its estimated error of {error:.2%}.",
                    id=c.id,
                    ratio=figure(c.ratio),
                    error=c.error,
                )
            )
