"""Bonded anchors that carry a wall's vertical trim force into the storey below."""

import math

import numpy as np

from aij import anchors, clauses
from aij.anchors import Anchor
from aij.sheet import Sheet
from aij.text import figure, show
from interface.cones import cone_areas


def check_starters(
    sheet: Sheet, anchor: Anchor, force: float, count: int | None, pitch: float, thickness: float
) -> None:
    """A row along the middle of a wall, whose two faces cut every cone."""
    bounds = np.array([[-np.inf, -thickness / 2], [np.inf, thickness / 2]])

    def weakest(number: int) -> anchors.Capacity:
        points = np.column_stack([pitch * np.arange(number), np.zeros(number)])
        area = cone_areas(points, bounds, anchor.embedment, anchor.bar.diameter).min()
        return anchors.governing(anchors.tension(anchor, float(area)))

    # From three anchors on, the inner ones are all alike.
    needed = next((n for n in (1, 2) if n * weakest(n).force >= force), max(3, math.ceil(force / weakest(3).force)))
    limit = weakest(count or min(needed, 3))
    mode = anchors.MODES[limit.mode]
    sheet.step(
        "anchor_tension",
        f"Tension that an anchor takes ({mode})",
        f"アンカー 1 本の許容引張力（{mode.ja}）",
        limit.force,
        "kN",
        limit.numbers,
    )
    sheet.step(
        "anchors",
        "Anchors needed on each side",
        "開口片側の必要アンカー本数",
        needed,
        "",
        f"{figure(force, 'kN')} / Ta",
    )
    if count:
        sheet.check(
            "anchors",
            ("Anchors of the vertical trim bars", "縦補強筋のアンカー"),
            force,
            count * limit.force,
            "kN",
            clauses.guideline("4.2.1"),
            "Tv ≤ n·Ta",
            f"{show(force, 'kN')} ≤ {count} × {limit.numbers} N",
        )
    else:
        sheet.findings.skip(
            f"The anchors of '{sheet.name}' are sized and not checked; give their count.",
            f"「{sheet.name}」のアンカーは本数 count が未入力のため、必要本数のみ示し検定していない。",
        )
