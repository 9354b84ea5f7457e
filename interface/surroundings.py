"""Checks the concrete round a joint's dowels: its edges, its thickness and strength, and any push on it."""

from dataclasses import replace

import numpy as np

from aij import clauses
from aij.anchor_details import check_anchor, check_range
from aij.anchors import Anchor
from aij.sheet import Sheet, declare
from aij.text import Text
from aij.working import symbol
from interface import friction
from interface.cones import nearest_neighbour
from interface.joint import Joint, Rating

EDGE, PITCH, STRENGTH = (
    declare(
        "joint",
        f"rated-{key}",
        Text(f"{en} that the dowels need", f"接合筋に必要な{ja}"),
        unit,
        clauses.USER_LIMIT,
        "concrete",
    )
    for key, en, ja, unit in (
        ("edge", "Edge distance", "へりあき", "mm"),
        ("pitch", "Spacing", "間隔", "mm"),
        ("fc", "Concrete strength", "コンクリート強度", "N/mm²"),
    )
)


def check_surroundings(joint: Joint, sheet: Sheet) -> None:
    """Every condition under which the dowels have the strengths that were used."""
    if joint.anchor:
        _bonded(joint, joint.anchor, sheet)
    elif joint.rated:
        _rated(joint, joint.rated, sheet)
    else:
        sheet.skip(
            "concrete",
            f"The strength of the dowels of '{joint.name}' is taken on trust; give rated, with the edge, pitch and fc "
            "for which it holds.",
            f"「{joint.name}」の接合筋の耐力は入力値をそのまま用いた（適用条件を rated で指定する）。",
        )
    if joint.concrete and (joint.clamping or joint.tension < 0):
        friction.check_pressure(
            joint, sheet, replace(friction.PRESSURE, modes=("bearing" if joint.anchor else "concrete",))
        )


def _nearest_edge(joint: Joint, sheet: Sheet, mode: str) -> float | None:
    """Where the joint has no edges, `mode` is left unchecked."""
    edge = float(np.abs(joint.points[:, None] - joint.bounds).min())
    if np.isfinite(edge):
        return edge
    sheet.skip(
        mode,
        f"The anchors of '{joint.name}' were taken on trust to be far from any edge; give edge_distance.",
        f"「{joint.name}」の接合筋のへりあきは edge_distance が未入力のため、十分にあるものとした。",
    )
    return None


def _bonded(joint: Joint, anchor: Anchor, sheet: Sheet) -> None:
    edge = _nearest_edge(joint, sheet, "edge")
    check_anchor(sheet, anchor, edge=edge, pitch=nearest_neighbour(joint.points), thickness=joint.thickness)
    check_range(sheet, anchor.concrete)
    if joint.thickness is None:
        sheet.skip(
            "details",
            f"The concrete behind '{joint.name}' was taken on trust to be thick enough for its anchors; give its "
            "thickness.",
            f"「{joint.name}」の母材は thickness が未入力のため、接合筋に対して十分な厚さがあるものとした。",
        )


def _rated(joint: Joint, rated: Rating, sheet: Sheet) -> None:
    assert joint.concrete
    if (edge := _nearest_edge(joint, sheet, "concrete")) is not None:
        sheet.check(EDGE, symbol("c,min", rated.edge) <= symbol("c", edge))
    if pitch := nearest_neighbour(joint.points):
        sheet.check(PITCH, symbol("p,min", rated.pitch) <= symbol("p", pitch))
    sheet.check(STRENGTH, symbol("Fc,min", rated.fc) <= symbol("Fc", joint.concrete.fc))
