"""Passes the slab's own forces to the joints that carry it, and to the hand checks beside it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from codes.aij import clauses
from codes.aij.joints import anchors
from codes.aij.joints import joint_checks as checks
from codes.aij.joints.joint import Joint
from codes.aij.slabs.in_plane import TITLE, shear_limit
from codes.check import Check, Findings, Kind, ModelError, part
from codes.text import Text, join, text_in
from codes.working import symbol, total
from slab.sections import Term
from slabjoint.analysis.joint_records import group_record, row_record
from slabjoint.analysis.solved import Solutions
from slabjoint.convert import joints as convert
from slabjoint.convert.ends import end_joints
from slabjoint.convert.materials import concrete, force
from slabjoint.model.base import suggestion
from slabjoint.model.joints import ShearPath
from slabjoint.model.whole import Model, names
from slabjoint.results import records
from slabjoint.results.rounding import maybe, out

if TYPE_CHECKING:
    from codes.before_after import BeforeAfter
    from codes.slab_analysis import SlabAnalysis
    from fem.membrane import Section
    from slab.inplane.analysis import PlaneAnalysis
    from slab.plate.loading import Scenario

SHEAR_PATH = Kind("shear-path", "shear-path-{subject}", TITLE, "N/mm²", clauses.IN_PLANE, "shear-path", ("shear",))
ENDS = (text_in("of a beam", "start"), text_in("of a beam", "end"))

# A joint with the forces of one case, and the name of that case.
Loaded = tuple[str | None, Joint]


def describe_joints(model: Model, named: Mapping[str, float]) -> list[Joint]:
    """Return the model's joints in N and mm. A layout that cannot be built is refused here, before any analysis."""
    return [convert.joint(model, i, named) for i in range(len(model.joints))]


def check_paths(
    model: Model, solutions: Solutions, named: Mapping[str, float], findings: Findings
) -> dict[str, records.ShearPath]:
    """Check each shear path, and return its record by its name."""
    return {
        path.name: check_path(model, i, named, solutions.plane, findings) for i, path in enumerate(model.shear_paths)
    }


def check_joints(
    model: Model, solutions: Solutions, joints: list[Joint], findings: Findings
) -> dict[str, records.Joint]:
    """Check each joint, and return its record by its name."""
    checked = {}
    for given, joint in zip(model.joints, joints, strict=True):
        if given.depth and solutions.bending:
            checked[joint.name] = check_row(joint, given.depth, solutions.bending, findings)
        else:
            checked[joint.name] = check_face(model, joint, solutions, findings)
    return checked


def _keep_worst(studies: list[tuple[str | None, checks.JointStudy]], findings: Findings) -> int:
    """Keep the worst case of each check, and return the number of the study that governs the joint."""
    worst: dict[str, Check] = {}
    for case, study in studies:
        for check in study.sheet.findings.checks:
            if check.kind not in worst or check.ratio > worst[check.kind].ratio:
                worst[check.kind] = replace(check, where=join([check.where, case or ""]))
        findings.add(replace(study.sheet.findings, checks=[]))
    findings.checks += worst.values()
    return max(range(len(studies)), key=lambda i: (studies[i][1].ratios, np.abs(studies[i][1].shears).max()))


def _under_beam_end(
    joint: Joint, analysis: "SlabAnalysis", name: str, end: int, eccentricity: float, findings: Findings
) -> list[Loaded]:
    """Return the joint with the forces from one end of one beam, in each combination of an analysis."""
    from slab.plate.beam_ends import end_forces, rests_on_steel

    if rests_on_steel(analysis.layout, name, end):
        findings.skip(
            Text(
                "Beam '{name}' ends on a steel beam. Design that connection separately, and say so in [[waivers]].",
                name=name,
            ),
            part("beam", name),
            "ends",
        )
    loaded: list[Loaded] = []
    for scenario in analysis.loading.scenarios:
        in_term = _for_term(joint, scenario.term, findings)
        label = join([name, ENDS[end], scenario.name if len(analysis.layout.panel.combinations) > 1 else ""], " ")
        for forces in end_forces(analysis.forces.beams[name][1], scenario, end, eccentricity):
            load = in_term.load - np.array([0, forces.shear, 0])
            loaded.append((label, replace(in_term, load=load, moment=in_term.moment + np.array([forces.moment, 0]))))
    return loaded


def _under_beams(model: Model, joint: Joint, bending: "BeforeAfter", findings: Findings) -> list[Loaded]:
    """Return the joint with the forces of each beam's end that names it, in every analysis and combination."""
    loaded: list[Loaded] = []
    for i, name in enumerate(names(model, "beams")):
        for end in (end for end, named in enumerate(end_joints(model, i)) if named == joint.name):
            for analysis in (analysis for analysis in bending.after if name in analysis.forces.beams):
                loaded += _under_beam_end(joint, analysis, name, end, model.beams[i].eccentricity, findings)
    if loaded:
        findings.assume(
            Text(
                "A beam's reaction acts down the face of its joint, at its eccentricity from it. The cleat, its "
                "bolts and welds are designed with the steelwork."
            )
        )
    return loaded


def _in_plane(model: Model, joint: Joint, plane: "PlaneAnalysis") -> list[Loaded]:
    """Return the joint with the forces of each in-plane case in which it holds the floor."""
    loaded: list[Loaded] = []
    for case in model.inplane:
        for support in (support for support in case.supports if support.joint == joint.name):
            push, moment = plane.readings[case.name].joints[joint.name]
            load = joint.load + np.append(push @ convert.turning(support.angle), moment)
            loaded.append((case.name, replace(joint, load=load)))
    return loaded


def _note_no_forces(joint: Joint, findings: Findings) -> None:
    mode = "shear" if joint.kind == "dowel" else "slip"
    findings.skip(
        Text("Joint '{name}' has no forces; give shear, torsion, tension or moment.", name=joint.name),
        part("joint", joint.name),
        "steel" if joint.anchor else mode,
    )


def check_face(model: Model, joint: Joint, solutions: Solutions, findings: Findings) -> records.Joint:
    """Check a joint on a face. If it holds a beam's end or the floor, the forces of each case add to its own."""
    loaded = _under_beams(model, joint, solutions.bending, findings) if solutions.bending else []
    if solutions.plane:
        loaded += _in_plane(model, joint, solutions.plane)
    if not loaded:
        loaded = [(None, joint)]
        if not joint.has_forces:
            _note_no_forces(joint, findings)
    studies = [(case, checks.check_group(with_forces)) for case, with_forces in loaded]
    first = len(findings.checks)
    case_name, study = studies[_keep_worst(studies, findings)]
    beams = enumerate(names(model, "beams"))
    ends = tuple((part("beam", name), "ends") for i, name in beams if joint.name in end_joints(model, i))
    findings.checks[first:] = [replace(check, covers=check.covers + ends) for check in findings.checks[first:]]
    return group_record(study, case_name)


def check_row(joint: Joint, depth: float, bending: "BeforeAfter", findings: Findings) -> records.Joint:
    """Check a row of dowels along a support, in every analysis and combination of the slab after the work."""
    cases = [(stage, scenario) for stage in bending.after for scenario in stage.loading.scenarios]
    studies = [
        (
            scenario.name if len(stage.layout.panel.combinations) > 1 else None,
            _row_study(_for_term(joint, scenario.term, findings), depth, stage, scenario),
        )
        for stage, scenario in cases
    ]
    findings.assume(
        Text(
            "Each dowel along a support takes the reaction of the length nearest to it, and a tension of its "
            "moment ÷ (7/8)d. On an inner support it takes the larger side's. It takes no force in the slab's "
            "plane."
        )
    )
    worst = _keep_worst(studies, findings)
    stage, scenario = cases[worst]
    shares = stage.forces.connectors[joint.name]
    sides = shares.side_moments @ scenario.full
    moments = np.where(np.abs(sides[0]) >= np.abs(sides[1]), sides[0], sides[1])
    places = list(map(stage.layout.panel.to_model, shares.points))
    return row_record(studies[worst][1], scenario.name, places, shares.shear @ scenario.full, moments)


def _for_term(joint: Joint, term: Term, findings: Findings) -> Joint:
    """Return the joint as it is under a load of one term. Under long-term load an anchor has its long-term strength."""
    if term == "long" and joint.term not in (None, "long"):
        findings.warn(
            Text(
                "Joint '{name}' carries long-term load, but its term is \"{term}\". Bonded anchors have their "
                "long-term strength under that load.",
                name=joint.name,
                term=joint.term,
            )
        )
    if joint.anchor and "long" in (term, joint.anchor.term):
        return replace(joint, anchor=replace(joint.anchor, term=term))
    return joint


def _row_study(joint: Joint, depth: float, stage: "SlabAnalysis", scenario: "Scenario") -> checks.JointStudy:
    from slab.plate.loading import envelope, extreme

    shares = stage.forces.connectors[joint.name]
    row = replace(joint, points=np.outer(shares.position, [1, 0]))
    least, greatest = envelope(shares.side_shears @ scenario.factors)
    moments = extreme(shares.side_moments @ scenario.factors).max(axis=0)
    return checks.check_row(
        row,
        down=greatest.max(axis=0).clip(0),
        up=(-least).max(axis=0).clip(0),
        tensions=anchors.row_tension(moment=moments, depth=depth).value,
        factors=stage.joint_factors(joint.name, scenario.term),
    )


def _cut_of(path: ShearPath, key: str, plane: "PlaneAnalysis | None") -> "Section | None":
    """Return the forces on the cut to which a shear path is tied, if it is tied to one."""
    if not (path.case and path.cut):
        return None
    cases = plane.readings if plane else {}
    if path.case not in cases:
        remedy = suggestion(path.case, cases)
        raise ModelError(
            Text("{key}.case: there is no in-plane case '{name}'; {remedy}", key=key, name=path.case, remedy=remedy)
        )
    cuts = {name: section for name, section in cases[path.case].cuts.items() if section}
    if path.cut not in cuts:
        remedy = suggestion(path.cut, cuts)
        raise ModelError(
            Text("{key}.cut: no cut '{name}' crosses the slab; {remedy}", key=key, name=path.cut, remedy=remedy)
        )
    return cuts[path.cut]


def check_path(
    model: Model, index: int, named: Mapping[str, float], plane: "PlaneAnalysis | None", findings: Findings
) -> records.ShearPath:
    """Check a shear path by hand. One that is tied to a cut stands beside the analysis and may take its force."""
    path = model.shear_paths[index]
    key = f"shear_paths[{index}]"
    section = _cut_of(path, key, plane)
    shear = abs(section.shear if section and path.force is None else force(path.force or 0, named, f"{key}.force"))
    parts = total(symbol("b", width) * symbol("t", thickness) for width, thickness in path.parts)
    area = parts.value
    limit = shear_limit(force=shear, area=parts, fc=concrete(model, key).fc, limit=path.limit)
    findings.checks.append(SHEAR_PATH.check(limit, path.name))
    return records.ShearPath(
        area=out(area),
        force=out(shear, "kN"),
        tau=out(shear / area),
        tau_elements=maybe(abs(section.shear) / section.area if section else None),
    )
