"""Checks a group of connectors on a face, or a row of them whose forces are already known."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from codes import ours
from codes.aij import clauses
from codes.aij.bending import LEVER
from codes.aij.joints import anchors
from codes.aij.joints import friction_checks as friction
from codes.aij.joints.anchors import Capacity
from codes.aij.joints.joint import Connector, Joint, connectors
from codes.aij.joints.surroundings import check_surroundings
from codes.check import Kind, ModelError
from codes.sheet import Sheet, declare
from codes.text import Text, join, show
from codes.working import symbol
from interface import group
from interface.forces import Face, connector_forces
from interface.group import Array

CLAUSE = clauses.guideline("4.2.1")
SHEAR = declare("joint", "shear", Text("Dowel shear"), "kN", CLAUSE, "steel", "bearing", "edge")
PLASTIC = replace(SHEAR, title=Text("Dowel group, plastic limit"), unit="")
TENSION = declare("joint", "tension", Text("Dowel tension"), "kN", CLAUSE, "steel", "cone", "bond")
COMBINED = declare("joint", "combined", Text("Dowel tension with shear"), "", CLAUSE, "combination")

CLAMPING = declare("joint", "clamping", Text("Clamping force of a dowel"), "kN", clauses.JOINT_TESTS, "slip")
# A tension under this share of the strength in shear is a trace.
TRACE = 0.01


@dataclass
class JointStudy:
    """A joint under one set of forces.

    `shears` and `tensions` are the connectors' elastic forces, which `factors` raise.
    """

    joint: Joint
    sheet: Sheet
    connectors: list[Connector]
    shears: Array
    tensions: Array
    factors: Array
    plastic: group.Limit | None = None
    nonlinear: group.Limit | None = None
    rows: group.Rows | None = None
    interaction: friction.Interaction | None = None

    @property
    def ratios(self) -> list[float]:
        """Return the ratios of its checks, from the worst.

        Cases are compared by all of them, because some are the same in every case.
        """
        return sorted((check.ratio for check in self.sheet.findings.checks), reverse=True)


def _weakest(capacities: list[list[Capacity]]) -> Array:
    return np.array([anchors.governing(modes).force for modes in capacities])


def check_group(joint: Joint) -> JointStudy:
    """Check the connectors on a face, under the forces at its origin."""
    study = _solve(joint)
    if joint.clamping is not None:
        study.interaction = friction.check_interaction(joint, study.sheet)
    if joint.kind == "pc-bar":
        friction.check_prestress(joint, study.sheet)
        study.sheet.findings.assume(
            Text(
                "A PC-bar joint is judged by the interaction. Its connector models are shown for information: they "
                "gave up to 2.08 times the tested strength."
            )
        )
        return study
    study.sheet.findings.assume(
        Text(
            "A dowel group is judged by its elastic forces for the long and short terms, and otherwise by its "
            "plastic limit (our choice)."
        )
    )
    _check_dowels(study)
    return study


def _group_load(joint: Joint, sheet: Sheet) -> Array:
    """Return the load that the connectors take.

    A lone one takes no torsion: for a PC bar, the interaction covers it.
    """
    if len(joint.points) > 1:
        return joint.load
    torsion = group.torsion_about(joint.points[0], joint.load)
    if joint.kind == "dowel" and torsion:
        if abs(torsion) > ours.LONE_DOWEL_TOLERANCE * np.hypot(*joint.load[:2]) + 1e-3:  # no mutants: round-off
            raise ModelError(
                Text(
                    "{key}: a lone dowel cannot resist torsion; add a second, or put the shear through it",
                    key=joint.key,
                )
            )
        sheet.findings.assume(
            Text(
                "The shear on '{name}' passes within {lone_tolerance} mm of its one dowel, and is taken through it.",
                name=joint.name,
                lone_tolerance=ours.LONE_DOWEL_TOLERANCE,
            )
        )
    return np.append(joint.load[:2], joint.load[2] - torsion)


def _face(joint: Joint, sheet: Sheet) -> Face:
    """Return the joint as the mechanics takes it. PC bars take no tension, because their face may not open."""
    toe = ours.TOE_DIAMETERS * joint.anchor.bar.diameter if joint.anchor else ours.TOE_LENGTH
    load = _group_load(joint, sheet)
    face = Face(
        points=joint.points, bounds=joint.bounds, load=load, tension=0, moment=np.zeros(2), toe=toe, lever=LEVER.value
    )
    if joint.kind != "dowel":
        return face
    if joint.moment.any():
        sheet.findings.assume(
            Text(
                "Under its moment, '{name}' tips as a rigid face about a line at most {toe:g} mm beyond its last "
                "dowel (our rule). A flexible plate pries its anchors harder.",
                name=joint.name,
                toe=toe,
            )
        )
    return replace(face, tension=joint.tension, moment=joint.moment)


def _solve(joint: Joint) -> JointStudy:
    sheet = Sheet("joint", joint.name)
    points = joint.points
    face = _face(joint, sheet)
    load = face.load
    forces = connector_forces(face)
    shears = forces.shears
    study = JointStudy(joint, sheet, connectors(joint, shears), shears, forces.tensions, np.ones(len(points)))
    if np.abs(shears).max() > 1e-9:  # no mutants: round-off
        study.plastic = _group_limit(study, group.plastic_limit, load)
        study.nonlinear = _group_limit(study, group.instantaneous_centre, load) if joint.law else None
    weakest = _weakest([connector.shear for connector in study.connectors]).min()
    study.rows = group.row_method(points, float(weakest), float(np.hypot(*load[:2])))
    return study


def _group_limit(study: JointStudy, solve: Callable[[Array, Array, Array], group.Limit], load: Array) -> group.Limit:
    """Return the limit of a group.

    The solvers take one strength for each connector, but near an edge it depends on the direction.

    So the better of two safe answers is taken: with each anchor as weak as toward its worst edge, or with no edges
    but only up to the load at which the elastic forces break one.
    """
    points = study.joint.points
    inland = _weakest([[mode for mode in connector.shear if mode.mode != "edge"] for connector in study.connectors])
    any_way = np.minimum(inland, [connector.head_on for connector in study.connectors])
    safe = solve(points, any_way, load)
    if np.array_equal(any_way, inland):
        return safe
    edges = [
        next((mode.force for mode in connector.shear if mode.mode == "edge"), np.inf) for connector in study.connectors
    ]
    breaks = 1 / max((np.linalg.norm(study.shears, axis=1) / edges).max(), np.finfo(float).eps)
    return max(safe, solve(points, inland, load).capped(breaks), key=lambda limit: limit.factor)


def check_row(joint: Joint, down: Array, up: Array, tensions: Array, factors: Array) -> JointStudy:
    """Check a row of dowels along x.

    `down` and `up` are the greatest shears on each dowel, and `factors` raise all its forces.
    """
    senses = []
    for sizes, direction in ((down, [0, -1]), (up, [0, 1])):
        of_row = connectors(joint, np.tile(direction, (len(sizes), 1)))  # no mutants: only the direction counts
        senses.append((of_row, np.outer(sizes, direction), sizes / _weakest([connector.shear for connector in of_row])))
    worse = np.argmax([used for _, _, used in senses], axis=0)
    of_row = [senses[sense][0][i] for i, sense in enumerate(worse)]
    forces = np.array([senses[sense][1][i] for i, sense in enumerate(worse)])
    study = JointStudy(joint, Sheet("joint", joint.name), of_row, forces, tensions, factors)
    _check_dowels(study)
    return study


def _check_dowels(study: JointStudy) -> None:
    sheared = _check_shear(study)
    if study.connectors[0].tension:
        _check_tension(study)
        _check_combination(study, sheared)
    else:
        _note_unknown_tension(study)
    check_surroundings(study.joint, study.sheet)


def _cited(kind: Kind, joint: Joint, given: str, confirmed: bool = True) -> Kind:
    """Return a kind of check with its source.

    For a dowel of known strength that is the model, and it answers the mode `given`.
    """
    if joint.anchor is None:
        kind = replace(kind, clause=clauses.USER_LIMIT, modes=(given,))
    return kind if confirmed else replace(kind, clause=clauses.unconfirmed(kind.clause))


def _place(study: JointStudy, i: int) -> Text:
    k = study.factors[i]
    raised = Text("cantilever, × {k:.3g}", k=k) if k != 1 else ""
    return join([study.joint.name, Text("connector {number}", number=i + 1), raised])


def _check_shear(study: JointStudy) -> Array:
    """Check the connectors in shear, and return the part of its strength that each one uses."""
    sizes = np.linalg.norm(study.shears, axis=1)
    modes = [anchors.governing(connector.shear) for connector in study.connectors]
    if study.plastic and study.joint.term not in ("long", "short"):
        kind = _cited(PLASTIC, study.joint, "shear", confirmed=all(mode.mode != "edge" for mode in modes))
        study.sheet.check(kind, symbol("λ", study.plastic.factor) >= 1)
        return np.full(len(sizes), 1 / study.plastic.factor)
    used = study.factors * sizes / [mode.force for mode in modes]
    i = int(used.argmax())
    kind = _cited(SHEAR, study.joint, "shear", confirmed=modes[i].mode != "edge")
    limit = anchors.design_force("Q", sizes[i], study.factors[i]) <= modes[i].working
    study.sheet.check(kind, limit, where=join([_place(study, i), anchors.MODES[modes[i].mode]]))
    return used


def _is_pulled(study: JointStudy) -> bool:
    return bool(study.tensions.max() > TRACE * _weakest([connector.shear for connector in study.connectors]).min())


def _note_unknown_tension(study: JointStudy) -> None:
    name = study.joint.name
    most = show((study.factors * study.tensions).max(), "kN")
    for mode in ("tension", "combination"):
        if _is_pulled(study):
            study.sheet.skip(
                mode,
                Text(
                    "The tension of up to {most} in the dowels of '{name}' was not checked; give tension_strength.",
                    most=most,
                    name=name,
                ),
            )
        else:
            study.sheet.not_needed(mode, Text("The dowels have no more than a trace of tension."))


def _check_tension(study: JointStudy) -> None:
    joint = study.joint
    strengths = _weakest([connector.tension for connector in study.connectors])
    # Among equals, as when there is no tension, the weakest is shown.
    i = int(np.lexsort((-strengths, study.factors * study.tensions / strengths))[-1])
    weakest = anchors.governing(study.connectors[i].tension)
    mode = anchors.MODES[weakest.mode]
    limit = anchors.design_force("T", study.tensions[i], study.factors[i]) <= weakest.working
    study.sheet.check(_cited(TENSION, joint, "tension"), limit, where=join([_place(study, i), mode]))
    if joint.anchor and weakest.mode != "steel" and _is_pulled(study):
        study.sheet.findings.warn(
            Text(
                "In '{name}', {mode} failure governs tension. Steel should: embed deeper or space wider.",
                name=joint.name,
                mode=mode,
            )
        )
    if joint.clamping is not None:  # a dowel clamps with no more than it can pull
        study.sheet.check(CLAMPING, symbol("P", joint.clamping) <= symbol("Ta", strengths.min()))


def _check_combination(study: JointStudy, sheared: Array) -> None:
    strengths = _weakest([connector.tension for connector in study.connectors])
    pulls = study.factors * study.tensions
    shares = np.array([pulls / strengths, sheared])
    i = int(np.minimum(shares, shares**2).sum(axis=0).argmax())  # no mutants: it only finds the worst
    in_shear = anchors.governing(study.connectors[i].shear).force
    limit = anchors.combination(
        tension=pulls[i], tension_strength=strengths[i], shear=sheared[i] * in_shear, shear_strength=in_shear
    )
    study.sheet.check(_cited(COMBINED, study.joint, "combination", confirmed=False), limit, where=_place(study, i))
