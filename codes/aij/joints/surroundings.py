"""Checks the concrete round a joint's dowels: its edges, its thickness and strength, and any push on it."""

from dataclasses import replace

import numpy as np

from codes.aij import clauses
from codes.aij.joints import friction_checks as friction
from codes.aij.joints.anchor_details import check_anchor, check_range
from codes.aij.joints.anchors import Anchor
from codes.aij.joints.joint import Joint, Rating
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import symbol
from interface.cones import nearest_neighbour

EDGE, PITCH, STRENGTH = (
    declare(
        "joint",
        f"rated-{key}",
        Text("{quantity} that the dowels need", quantity=quantity),
        unit,
        clauses.USER_LIMIT,
        "concrete",
    )
    for key, quantity, unit in (
        ("edge", Text("Edge distance"), "mm"),
        ("pitch", Text("Spacing"), "mm"),
        ("fc", Text("Concrete strength"), "N/mm²"),
    )
)


def check_surroundings(joint: Joint, sheet: Sheet) -> None:
    """Check every condition under which the dowels have the strengths that were used."""
    if joint.anchor:
        _bonded(joint, joint.anchor, sheet)
    elif joint.rated:
        _rated(joint, joint.rated, sheet)
    else:
        sheet.skip(
            "concrete",
            Text(
                "The strength of the dowels of '{name}' is taken on trust; give rated, with the edge, pitch and fc "
                "for which it holds.",
                name=joint.name,
            ),
        )
    if joint.concrete and (joint.clamping or joint.tension < 0):
        friction.check_pressure(
            joint, sheet, replace(friction.PRESSURE, modes=("bearing" if joint.anchor else "concrete",))
        )


def _nearest_edge(joint: Joint, sheet: Sheet, mode: str) -> float | None:
    """Check the distance to the nearest edge. If the joint has no edges, `mode` is left unchecked."""
    edge = float(np.abs(joint.points[:, None] - joint.bounds).min())
    if np.isfinite(edge):
        return edge
    sheet.skip(
        mode,
        Text(
            "The anchors of '{name}' were taken on trust to be far from any edge; give edge_distance.", name=joint.name
        ),
    )
    return None


def _bonded(joint: Joint, anchor: Anchor, sheet: Sheet) -> None:
    edge = _nearest_edge(joint, sheet, "edge")
    check_anchor(sheet, anchor, edge=edge, pitch=nearest_neighbour(joint.points), thickness=joint.thickness)
    check_range(sheet, anchor.concrete)
    if joint.thickness is None:
        sheet.skip(
            "details",
            Text(
                "The concrete behind '{name}' was taken on trust to be thick enough for its anchors; give its "
                "thickness.",
                name=joint.name,
            ),
        )


def _rated(joint: Joint, rated: Rating, sheet: Sheet) -> None:
    assert joint.concrete
    if (edge := _nearest_edge(joint, sheet, "concrete")) is not None:
        sheet.check(EDGE, symbol("c,min", rated.edge) <= symbol("c", edge))
    if pitch := nearest_neighbour(joint.points):
        sheet.check(PITCH, symbol("p,min", rated.pitch) <= symbol("p", pitch))
    sheet.check(STRENGTH, symbol("Fc,min", rated.fc) <= symbol("Fc", joint.concrete.fc))
