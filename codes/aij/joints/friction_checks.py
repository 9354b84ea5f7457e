"""Checks a face that is clamped by prestress or dowels: its slip, the pressure on it, and the stress in its bars."""

from dataclasses import dataclass

import numpy as np

from codes import ours
from codes.aij import clauses, materials
from codes.aij.joints import friction
from codes.aij.joints.joint import Joint
from codes.check import Kind
from codes.sheet import Sheet, declare
from codes.text import Text
from interface.cones import plate_areas

INTERACTION = declare("joint", "interaction", Text("Friction: shear with torsion"), "", clauses.JOINT_TESTS, "slip")
PRESSURE = declare("joint", "pressure", Text("Pressure on the face"), "N/mm²", clauses.standard(6), "pressure")
OPENING = declare("joint", "opening", Text("Opening of the face"), "N/mm²", clauses.OURS, "slip")
PLATE = declare("joint", "plate", Text("Pressure under a bar's plate"), "N/mm²", clauses.OURS, "plate")
BAR = declare(
    "joint",
    "bar",
    Text("Stress in a PC bar"),
    "N/mm²",
    clauses.unconfirmed(Text("AIJ prestressed concrete standard")),
    "bar",
)


@dataclass(frozen=True)
class Interaction:
    """V/V₀ + M/M₀ and its terms. `required` is the clamping force that each connector needs."""

    v: float
    m: float
    v0: float
    m0: float
    ratio: float
    required: float


def check_interaction(joint: Joint, sheet: Sheet) -> Interaction:
    """Check the face against slip under shear with torsion."""
    assert joint.friction is not None and joint.clamping is not None
    count = len(joint.points)
    v = float(np.hypot(*joint.load[:2]))
    m = abs(float(joint.load[2])) + _shifted_torsion(joint)
    v0 = friction.slip_strength(friction=joint.friction, count=count, clamping=joint.clamping, tension=joint.tension)
    arm = friction.torsion_arm(*joint.face)
    limit = friction.interaction(shear=v, torsion=m, strength=v0, arm=arm, safety_factor=joint.safety_factor)
    sheet.check(INTERACTION, limit)
    to_close = _check_opening(joint, sheet) if joint.moment.any() else 0  # no mutants: any trace
    _note_conditions(joint, sheet)
    required = friction.clamping_needed(
        shear=v,
        torsion=m,
        arm=arm,
        friction=joint.friction,
        count=count,
        tension=joint.tension,
        safety_factor=joint.safety_factor,
    )
    ratio = limit.demand.value / joint.safety_factor
    slip = Interaction(v, m, v0.value, v0.value * arm.value, ratio, max(required.value, to_close))
    _note_spread(joint, sheet, slip)
    return slip


def _shifted_torsion(joint: Joint) -> float:
    """Return the torsion after a moment has moved the centre of the friction off the line of the shear
    (our own rule).
    """
    assert joint.clamping is not None
    pressing = len(joint.points) * joint.clamping - max(joint.tension, 0)  # no mutants: a trace of push
    vx, vy, _ = joint.load
    mx, my = joint.moment
    return abs(float(vx * mx - vy * my)) / pressing if pressing > 0 else 0.0  # no mutants: it fails anyway


def _check_opening(joint: Joint, sheet: Sheet) -> float:
    """Check that the face stays closed. Return the clamping force that it needs, or 0 if none is enough."""
    assert joint.clamping is not None
    lift = friction.corner_stress(moment=tuple(joint.moment), face=joint.face)
    count = len(joint.points)
    area = float(np.prod(joint.face))
    # Connectors that are off centre press one corner less, and it is taken to be the one that the moment lifts.
    share = 1 - 6 * float(np.sum(np.abs(joint.points.mean(axis=0)) / joint.face))
    limit = friction.stays_closed(
        lift=lift, count=count, clamping=joint.clamping, tension=joint.tension, share=share, area=area
    )
    sheet.check(OPENING, limit)
    if share <= 0:
        return 0.0  # no mutants: any trace
    return float(
        friction.clamping_to_close(lift=lift, count=count, tension=joint.tension, share=share, area=area).value
    )


def _note_spread(joint: Joint, sheet: Sheet, slip: Interaction) -> None:
    """Note a few connectors in the middle of a large face.

    They do not press its rim, which resists most of the torsion.
    """
    arm = np.linalg.norm(joint.points, axis=1).mean() + ours.FRICTION_SPREAD
    if slip.ratio * joint.safety_factor <= 1 and joint.safety_factor * (slip.v + slip.m / arm) > slip.v0:
        sheet.skip(
            "slip",
            Text(
                "The connectors of '{name}' stand too near its centre to press the whole face, as its strength in "
                "torsion presumes; spread them, or give the face that they clamp.",
                name=joint.name,
            ),
        )


def _note_conditions(joint: Joint, sheet: Sheet) -> None:
    sheet.findings.warn(
        Text(
            "V/V₀ + M/M₀ ≤ 1 has no margin and rests on three tests, which began to turn at 1. The joint's forces "
            "must be factored ones, or give it a safety_factor."
        )
    )
    sheet.findings.assume(
        Text("Tension on a friction joint comes off its clamping force, and a push adds nothing (our choice).")
    )
    if np.abs(joint.points.mean(axis=0)).max() > 0.1 * min(joint.face):
        sheet.skip(
            "slip",
            Text(
                "The connectors of '{name}' are off the face's centre, and the interaction presumes even pressure; "
                "give the face that they clamp.",
                name=joint.name,
            ),
        )
    if joint.friction and joint.friction > friction.MOST_FRICTION:
        sheet.skip(
            "slip",
            Text(
                "The friction of '{name}' is higher than in any of the tests; give at most 1, or add a [[waivers]] "
                "entry that cites its source.",
                name=joint.name,
            ),
        )


def check_prestress(joint: Joint, sheet: Sheet) -> None:
    """Check the stresses that the prestress itself causes in the concrete and in the bars."""
    sheet.findings.assume(Text("The prestress given is taken as what is left after all losses."))
    _pressures(joint, sheet)
    _bar(joint, sheet)


def check_pressure(joint: Joint, sheet: Sheet, kind: Kind) -> None:
    """Check the pressure on a clamped face, as a long-term stress.

    A face that is not clamped gives its moment to its dowels.
    """
    assert joint.concrete
    limit = friction.face_pressure(
        count=len(joint.points),
        prestress=joint.clamping or 0,
        tension=joint.tension,
        face=joint.face,
        fc=joint.concrete.fc,
        moment=tuple(joint.moment) if joint.clamping else (0, 0),  # no mutants: any trace
        term="long" if joint.clamping or joint.term in (None, "long") else "short",
    )
    sheet.check(kind, limit)


def _pressures(joint: Joint, sheet: Sheet) -> None:
    assert joint.clamping is not None
    if joint.concrete is None:
        sheet.skip(
            "pressure", Text("The pressure on the face of '{name}' was not checked; give [concrete].", name=joint.name)
        )
    else:
        check_pressure(joint, sheet, PRESSURE)
    if joint.concrete is None or joint.plate is None:
        sheet.skip(
            "plate",
            Text(
                "The pressure under the plates of '{name}' was not checked; give plate and [concrete].", name=joint.name
            ),
        )
    else:
        area = plate_areas(joint.points, joint.bounds, joint.plate).min()
        sheet.check(PLATE, friction.plate_pressure(prestress=joint.clamping, area=area, fc=joint.concrete.fc))


def _bar(joint: Joint, sheet: Sheet) -> None:
    assert joint.clamping is not None
    if joint.diameter is None or joint.pc_grade is None:
        sheet.skip(
            "bar",
            Text("The stress in the bars of '{name}' was not checked; give their diameter and grade.", name=joint.name),
        )
    else:
        fy, fu = materials.PC_GRADES[joint.pc_grade]
        limit = friction.bar_stress(prestress=joint.clamping, diameter=joint.diameter, fy=fy, fu=fu)
        sheet.check(BAR, limit, where=f"{joint.name}, {joint.pc_grade}")
