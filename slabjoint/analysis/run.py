"""Runs everything that a model describes, in order, and gathers one result."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from aij.check import Findings, Parts
from aij.sheet import Sheet
from aij.text import Text, figure, in_language
from fem.threads import one_thread
from slabjoint.analysis import coverage
from slabjoint.analysis.parts import parts_of
from slabjoint.analysis.solved import Solutions, Solved
from slabjoint.model.files import fingerprint, naming
from slabjoint.model.whole import BENDING, MEMBERS, Model
from slabjoint.results import records
from slabjoint.results.rounding import check_records, steps
from slabjoint.version import __version__

Progress = Callable[[str], None]

_TITLES = {
    "seismic": Text("Earthquake forces", "地震力"),
    "wall": Text("Wall", "耐力壁"),
    "beam": Text("Beam section", "梁断面"),
    "side-beam": Text("Side-cast beam", "側面増打ち梁"),
    "sleeve": Text("Sleeve", "スリーブ"),
    "replacement": Text("Replaced slab", "床スラブの付け替え"),
    "retrofit": Text("Retrofit sizing", "耐震補強量の略算"),
}


def analyse(model: Model, progress: Progress = lambda _: None, brief: bool = False) -> Solved:
    """`brief` gives the same checks without their ratios before the work, and without the hand methods."""
    with naming(model._path), one_thread():
        modes = parts_of(model)
        waivers = coverage.waived(modes, model.waivers)
        findings = Findings()
        solutions = Solutions()
        named: dict[str, float] = {}
        sheets: list[Sheet] = []
        # Whatever is quick comes first, so that its faults are not found after a long analysis. Each part is imported
        # only for a model that has it, because imports take longer than most analyses.
        if has_members := model._given(*MEMBERS):
            from slabjoint.members import sheets as members

            named, sheets = members.quick_sheets(model)
        if has_joints := model.joints or model.shear_paths:
            from slabjoint.analysis import coupling

            joints = coupling.describe_joints(model, named)
        parts: dict[str, Any] = _check_slab(model, solutions, named, findings, progress, brief) if model.slab else {}
        if has_joints:
            parts |= coupling.check_paths_and_joints(model, solutions, joints, named, findings)
        if has_members:
            sheets += members.analysed_sheets(model, solutions.bending, solutions.walls, named, progress)
        for sheet in sheets:
            findings.add(sheet.findings)
        if model.seismic:
            findings.skip(
                "The building as a whole was not analysed: neither its frames nor its ultimate lateral strength.",
                "建物全体の解析（架構の応力解析・保有水平耐力）は行っていない。",
            )
        return Solved(model, _gather(model, findings, sheets, parts, modes, waivers), solutions)


def _check_slab(
    model: Model, solutions: Solutions, named: dict[str, float], findings: Findings, progress: Progress, brief: bool
) -> dict[str, Any]:
    from slab.before_after import check_slab
    from slabjoint.analysis.slab_records import slab_record
    from slabjoint.convert.panel import PanelBuilder

    parts: dict[str, Any] = {}
    builder = PanelBuilder(model, findings)
    solutions.panel = builder.panel
    cases = []
    if model.inplane:
        from slabjoint.convert.inplane import plane_cases

        cases = plane_cases(model, builder, named)
    if builder.panel.sides:
        solutions.bending = check_slab(builder.panel, progress, brief)
        findings.add(solutions.bending.findings)
        parts["slab"] = slab_record(solutions.bending)
    else:
        unused = ", ".join(model._given(*BENDING))
        findings.skip(
            "There is no slab.edges, so bending was not analysed"
            + (f" and these were not used: {unused}." if unused else "."),
            "slab.edges が未入力のため、面外曲げは解析していない"
            + (f"（未使用の入力：{unused}）。" if unused else "。"),
        )
    if cases:
        from slab.inplane.checks import check_plane
        from slabjoint.analysis.plane_records import plane_records

        plane = check_plane(builder.panel, cases, progress, brief)
        findings.add(plane.findings)
        solutions.plane, parts["inplane"] = plane.after, plane_records(plane)
    elif any(not opening.existing for opening in model.openings):
        findings.skip(
            "In-plane shear beside the openings was not analysed; add [[inplane]].",
            "開口横の面内せん断は解析していない（[[inplane]] で指定する）。",
        )
    return parts


def _gather(
    model: Model,
    findings: Findings,
    sheets: list[Sheet],
    parts: dict[str, Any],
    modes: Parts,
    waivers: dict[coverage.Entry, str],
) -> records.Result:
    taken: set[str] = set()
    checks, advisories = check_records(findings.checks, taken), check_records(findings.advisories, taken)
    for c in advisories:
        if not c.ok:
            title, clause = (in_language(text, "ja") for text in (c.title, c.clause))
            findings.warn(
                f"{c.title} ({c.id}) misses {c.clause}: {c.numbers} does not hold. This rule only warns.",
                f"{title}（{c.id}）は{clause}を満たさない（{c.numbers} が不成立）。この規定は注意喚起のみとする。",
            )
    for c in checks:
        if c.error and abs(c.ratio - 1) < c.error * c.ratio:
            findings.warn(
                f"{c.id} is {figure(c.ratio)}, closer to 1 than its estimated error of {c.error:.2%}.",
                f"{c.id} の検定比 {figure(c.ratio)} と 1 の差は、推定誤差 {c.error:.2%} より小さい。",
            )
    if not checks:
        findings.skip("The model describes nothing that can be checked.", "検定できる項目がモデルにない。")
    calculations = {
        "-".join(filter(None, (sheet.kind, sheet.name))): records.Calculation(
            title=Text(f"{_TITLES[sheet.kind]} {sheet.name}".strip(), f"{_TITLES[sheet.kind].ja} {sheet.name}".strip()),
            steps=steps(sheet.steps),
        )
        for sheet in sheets
        if sheet.steps
    }
    answers = zip((check.id for check in checks), findings.checks, strict=True)
    entries, unchecked = coverage.account(modes, findings, answers, waivers)
    result = records.Result(
        version=__version__,
        title=model.title,
        model_hash=fingerprint(model),
        checks=checks,
        advisories=advisories,
        verdict="none" if not checks else "ok" if all(c.ok for c in checks) else "ng",
        calculations=calculations,
        warnings=tuple(dict.fromkeys([*unchecked, *findings.warnings])),
        unchecked=tuple(unchecked),
        coverage=tuple(entries),
        complete=not unchecked,
        assumptions=tuple(dict.fromkeys(findings.assumptions)),
    )
    return replace(result, **parts)
