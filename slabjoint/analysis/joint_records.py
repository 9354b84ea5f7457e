"""A joint's part of a result."""

from dataclasses import replace

import numpy as np

from codes.aij.joints import anchors
from codes.aij.joints.joint_checks import JointStudy
from codes.text import COLON, Text, join
from interface import group
from interface.group import Array
from slabjoint.results import records
from slabjoint.results.rounding import maybe, out, pair


def _weakest_modes(kind: str, title: Text, strengths: list[anchors.Capacity]) -> dict[str, records.Step]:
    """Return the strength of the weakest connector in each failure mode."""
    modes = {}
    for name in dict.fromkeys(strength.mode for strength in strengths):
        least = anchors.governing([strength for strength in strengths if strength.mode == name])
        label = join([title, anchors.MODES[name]], COLON)
        modes[f"{kind}_{name}"] = records.Step(
            label=label, value=out(least.force, "kN"), unit="kN", numbers=least.working.numbers
        )
    return modes


def _capacity(study: JointStudy) -> records.Capacity:
    in_shear = [strength for connector in study.connectors for strength in connector.shear]
    in_tension = [strength for connector in study.connectors for strength in connector.tension]
    shear = anchors.governing(in_shear)
    tension = anchors.governing(in_tension) if in_tension else None
    return records.Capacity(
        shear=out(shear.force, "kN"),
        shear_mode=anchors.MODES[shear.mode],
        modes=_weakest_modes("shear", Text("Shear"), in_shear) | _weakest_modes("tension", Text("Tension"), in_tension),
        tension=out(tension.force, "kN") if tension else None,
        tension_mode=anchors.MODES[tension.mode] if tension else None,
    )


def _limit(limit: group.Limit | None) -> records.Limit | None:
    if limit is None:
        return None
    centre = None if limit.centre is None else pair(np.round(limit.centre, 2))
    return records.Limit(
        factor=out(limit.factor), centre=centre, forces=tuple(pair(force, "kN") for force in np.round(limit.forces, 2))
    )


def group_record(study: JointStudy, case: str | None) -> records.Joint:
    """Return the record of a joint on a face, in the case that governs it."""
    joint = study.joint
    sizes = np.linalg.norm(study.shears, axis=1)
    friction = study.interaction
    rows = study.rows
    record = records.Joint(
        kind=joint.kind,
        case=case,
        connector=_capacity(study),
        max_shear=out(sizes.max(), "kN"),
        max_tension=out(study.tensions.max(), "kN"),
        total_shear=out(np.hypot(*joint.load[:2]), "kN"),
        connectors=tuple(
            records.Connector(
                at=pair(at),
                shear=out(size, "kN"),
                tension=out(pull, "kN"),
                force=pair(force, "kN"),
                cone_area=maybe(c.cone_area),
            )
            for at, size, pull, force, c in zip(
                joint.points, sizes, study.tensions, study.shears, study.connectors, strict=True
            )
        ),
        face=pair(joint.face),
        elastic=records.Elastic(max_force=out(sizes.max(), "kN")),
        forces=records.JointForces(
            shear=pair(joint.load[:2], "kN"), torsion=out(joint.load[2], "kN·m"), moment=pair(joint.moment, "kN·m")
        ),
        plastic=_limit(study.plastic),
        nonlinear=_limit(study.nonlinear),
        rows=records.Rows(qp=out(rows.qp, "kN"), mp=out(rows.mp, "kN·m"), mp_surplus=out(rows.mp_surplus, "kN·m"))
        if rows
        else None,
    )
    if friction is None:
        return record
    return replace(
        record,
        interaction=records.Interaction(
            v=out(friction.v, "kN"),
            m=out(friction.m, "kN·m"),
            v0=out(friction.v0, "kN"),
            m0=out(friction.m0, "kN·m"),
            ratio=out(friction.ratio),
            required_prestress=out(friction.required, "kN"),
        ),
    )


def row_record(
    study: JointStudy, case: str, places: list[records.Point], shears: Array, moments: Array
) -> records.Joint:
    """Return the record of a row of dowels.

    The connectors' `shears` and `moments` are with every bay loaded. The largest values cover every pattern.
    """
    return records.Joint(
        kind=study.joint.kind,
        case=case,
        connector=_capacity(study),
        total_shear=out(shears.sum(), "kN"),
        max_shear=out(np.abs(study.shears).max(), "kN"),
        max_tension=out(study.tensions.max(), "kN"),
        connectors=tuple(
            records.Connector(
                at=at,
                shear=out(shear, "kN"),
                tension=out(pull, "kN"),
                moment=out(moment, "kN·m"),
                cone_area=maybe(c.cone_area),
            )
            for at, shear, pull, moment, c in zip(
                places, shears, study.tensions, moments, study.connectors, strict=True
            )
        ),
    )
