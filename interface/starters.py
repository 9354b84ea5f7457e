"""Bonded anchors that carry a wall's vertical trim force into the storey below."""

import math

import numpy as np

from aij import anchors, clauses
from aij.anchors import Anchor
from aij.sheet import Sheet, declare
from aij.text import Text
from aij.working import symbol
from interface.cones import cone_areas

TENSION = declare(
    "wall",
    "anchors",
    Text("Anchors of the vertical trim bars", "縦補強筋のアンカー"),
    "kN",
    clauses.guideline("4.2.1"),
    "starters",
)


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
    label = Text(f"Tension that an anchor takes ({mode})", f"アンカー 1 本の許容引張力（{mode.ja}）")
    sheet.step("anchor_tension", label, limit.working, "kN")
    sheet.step("anchors", Text("Anchors needed on each side", "開口片側の必要アンカー本数"), needed, "")
    if count:
        sheet.check(TENSION, symbol("Tv", force) <= symbol("n", count) * limit.working)
    else:
        sheet.skip(
            "starters",
            f"The anchors of '{sheet.name}' are sized and not checked; give their count.",
            f"「{sheet.name}」のアンカーは本数 count が未入力のため、必要本数のみ示し検定していない。",
        )
