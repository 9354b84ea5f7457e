"""Passes the slab's own forces to the joints that carry it, and to the hand checks beside it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from codes.aij import clauses
from codes.aij.joints import anchors
from codes.aij.joints import joint_checks as checks
from codes.aij.joints.joint import Joint
from codes.aij.slabs.in_plane import TITLE, shear_limit
from codes.check import Check, Findings, Kind, ModelError, part
from codes.text import Text, join
from codes.working import symbol, total
from slab.sections import Term
from slabjoint.analysis.joint_records import group_record, row_record
from slabjoint.analysis.solved import Solutions
from slabjoint.convert import joints as convert
from slabjoint.convert.ends import end_joints
from slabjoint.convert.materials import concrete, force
from slabjoint.language import pair
from slabjoint.model.base import suggestion
from slabjoint.model.whole import Model, names
from slabjoint.results import records
from slabjoint.results.rounding import maybe, out

if TYPE_CHECKING:
    from codes.before_after import BeforeAfter
    from codes.slab_analysis import SlabAnalysis
    from slab.inplane.analysis import PlaneAnalysis
    from slab.plate.loading import Scenario

SHEAR_PATH = Kind("shear-path", "shear-path-{subject}", TITLE, "N/mm²", clauses.IN_PLANE, "shear-path", ("shear",))


def describe_joints(model: Model, named: Mapping[str, float]) -> list[Joint]:
    """The model's joints in N and mm. A layout that cannot be built is refused here, before any analysis."""
    return [convert.joint(model, i, named) for i in range(len(model.joints))]


def check_paths_and_joints(
    model: Model, solutions: Solutions, joints: list[Joint], named: Mapping[str, float], findings: Findings
) -> dict[str, Any]:
    """Returns those two parts of the result."""
    return {
        "shear_paths": {
            path.name: check_path(model, i, named, solutions.plane, findings)
            for i, path in enumerate(model.shear_paths)
        },
        "joints": {
            joint.name: check_row(joint, given.depth, solutions.bending, findings)
            if given.depth and solutions.bending
            else check_face(model, joint, solutions, findings)
            for given, joint in zip(model.joints, joints, strict=True)
        },
    }


def _keep_worst(studies: list[tuple[str | None, checks.JointStudy]], findings: Findings) -> int:
    """Each check takes its own worst case. Returns the study that governs the joint."""
    worst: dict[str, Check] = {}
    for case, study in studies:
        for check in study.sheet.findings.checks:
            if check.kind not in worst or check.ratio > worst[check.kind].ratio:
                worst[check.kind] = replace(check, where=join([check.where, case or ""]))
        findings.add(replace(study.sheet.findings, checks=[]))
    findings.checks += worst.values()
    return max(range(len(studies)), key=lambda i: (studies[i][1].ratios, np.abs(studies[i][1].shears).max()))


def _under_beams(
    model: Model, joint: Joint, bending: "BeforeAfter", findings: Findings
) -> list[tuple[str | None, Joint]]:
    """The joint with the forces of each beam's end that names it, in every analysis and combination."""
    from slab.plate.beam_ends import end_forces, rests_on_steel

    loaded: list[tuple[str | None, Joint]] = []
    for i, name in enumerate(names(model, "beams")):
        for end in (end for end, named in enumerate(end_joints(model, i)) if named == joint.name):
            for analysis in (each for each in bending.after if name in each.forces.beams):
                if rests_on_steel(analysis.layout, name, end):
                    findings.skip(
                        Text(
                            "Beam '{name}' ends on a steel beam. Design that connection separately, and say so in "
                            "[[waivers]].",
                            name=name,
                        ),
                        part("beam", name),
                        "ends",
                    )
                for scenario in analysis.loading.scenarios:
                    own = _for_term(joint, scenario.term, findings)
                    label = join(
                        [
                            name,
                            pair(("start", "end")[end], ("始端", "終端")[end]),
                            scenario.name if len(analysis.layout.panel.combinations) > 1 else "",
                        ],
                        " ",
                    )
                    for forces in end_forces(
                        analysis.forces.beams[name][1], scenario, end, model.beams[i].eccentricity
                    ):
                        load = own.load - np.array([0, forces.shear, 0])
                        loaded.append(
                            (label, replace(own, load=load, moment=own.moment + np.array([forces.moment, 0])))
                        )
    return loaded


def check_face(model: Model, joint: Joint, solutions: Solutions, findings: Findings) -> records.Joint:
    """Where the joint holds a beam's end, or the floor in its plane, each case's forces add to its own."""
    plane = solutions.plane
    held = [name for i, name in enumerate(names(model, "beams")) if joint.name in end_joints(model, i)]
    loaded = _under_beams(model, joint, solutions.bending, findings) if held and solutions.bending else []
    if loaded:
        findings.assume(
            Text(
                "A beam's reaction acts down the face of its joint, at its eccentricity from it. The cleat, its "
                "bolts and welds are designed with the steelwork."
            )
        )
    for case in model.inplane:
        for support in case.supports:
            if plane and support.joint == joint.name:
                push, moment = plane.readings[case.name].joints[joint.name]
                loaded.append(
                    (
                        case.name,
                        replace(joint, load=joint.load + np.append(push @ convert.turning(support.angle), moment)),
                    )
                )
    if not loaded and not joint.has_forces:
        findings.skip(
            Text("Joint '{name}' has no forces; give shear, torsion, tension or moment.", name=joint.name),
            part("joint", joint.name),
            "steel" if joint.anchor else "shear" if joint.kind == "dowel" else "slip",
        )
    studies = [(case, checks.check_group(each)) for case, each in loaded or [(None, joint)]]
    first = len(findings.checks)
    case_name, study = studies[_keep_worst(studies, findings)]
    ends = tuple((part("beam", name), "ends") for name in held)
    findings.checks[first:] = [replace(check, covers=check.covers + ends) for check in findings.checks[first:]]
    return group_record(study, case_name)


def check_row(joint: Joint, depth: float, bending: "BeforeAfter", findings: Findings) -> records.Joint:
    """A row of dowels along a support, in every analysis and combination of the slab after the work."""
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
    shares = stage.forces.shares[joint.name]
    sides = shares.side_moments @ scenario.full
    moments = np.where(np.abs(sides[0]) >= np.abs(sides[1]), sides[0], sides[1])
    places = list(map(stage.layout.panel.site, shares.points))
    return row_record(studies[worst][1], scenario.name, places, shares.shear @ scenario.full, moments)


def _for_term(joint: Joint, term: Term, findings: Findings) -> Joint:
    """Under long-term load an anchor has only its long-term strength, and otherwise at least its short-term one."""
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

    shares = stage.forces.shares[joint.name]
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


def check_path(
    model: Model, index: int, named: Mapping[str, float], plane: "PlaneAnalysis | None", findings: Findings
) -> records.ShearPath:
    """The hand check. Tied to a cut, it stands beside the finite-element value and may take its force from it."""
    path = model.shear_paths[index]
    key = f"shear_paths[{index}]"
    section = None
    if path.case and path.cut:
        cases = plane.readings if plane else {}
        if path.case not in cases:
            raise ModelError(f"{key}.case: there is no in-plane case '{path.case}'; {suggestion(path.case, cases)}")
        cuts = {name: found for name, found in cases[path.case].cuts.items() if found}
        if path.cut not in cuts:
            raise ModelError(f"{key}.cut: no cut '{path.cut}' crosses the slab; {suggestion(path.cut, cuts)}")
        section = cuts[path.cut]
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
