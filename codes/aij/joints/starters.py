"""Bonded anchors that carry a wall's vertical trim force into the storey below (alteration guideline §5.2)."""

import math
from dataclasses import dataclass, replace

import numpy as np

from codes.aij import clauses, materials
from codes.aij.anchorage import lap_length
from codes.aij.joints import anchors
from codes.aij.joints.anchor_details import check_anchor
from codes.aij.joints.anchors import Anchor, Capacity
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import symbol
from interface.cones import cone_areas

TENSION = declare(
    "wall", "anchors", Text("Anchors of the vertical trim bars"), "kN", clauses.guideline("4.2.1"), "starters"
)
YIELD = declare(
    "wall", "anchor-yield", Text("Anchors yield before they pull out"), "kN", clauses.guideline("5.2"), "starters"
)
LAP = declare(
    "wall", "anchor-lap", Text("Lap of the starter bars"), "mm", clauses.unconfirmed(clauses.standard(16)), "laps"
)

LONGEST_ROW = 1000  # no mutants: a longer row has all but the same cones


@dataclass(frozen=True, kw_only=True)
class Starters:
    """A row along the middle of a wall of some `thickness`, set through a `slab` on one or both of its sides."""

    anchor: Anchor
    count: int | None
    pitch: float
    thickness: float
    slab: float | None = None
    slab_both_sides: bool = True
    lap: float | None = None


def cone_area(row: Starters, count: int) -> float:
    """Return the cone area of the weakest anchor within the wall's faces.

    With a slab it is the group's mean, as in the guideline.
    """
    points = np.outer(range(min(count, LONGEST_ROW)), [row.pitch, 0])
    half = row.thickness / 2
    wall = np.array([[-np.inf, -half], [np.inf, half]])

    def areas(bounds: np.ndarray, embedment: float) -> np.ndarray:
        return cone_areas(points, bounds, embedment, row.anchor.bar.diameter)

    if row.slab is None:
        return float(areas(wall, row.anchor.embedment).min())
    floor = np.array([[-np.inf, -np.inf if row.slab_both_sides else -half], [np.inf, np.inf]])
    # The cone leaves the wall's faces, and meets concrete again at the slab's soffit.
    below = max(row.anchor.embedment - row.slab, 0)  # no mutants: a cone 1 mm deep has no area
    return float((areas(floor, row.anchor.embedment) - areas(floor, below) + areas(wall, below)).mean())


def _tension(row: Starters, count: int) -> Capacity:
    return anchors.governing(anchors.tension(row.anchor, cone_area(row, count)))


def _needed(row: Starters, force: float) -> int:
    """Return the number of anchors needed.

    Each one that is added takes from its neighbours' cones, so it is found by iteration.
    """
    count = 1
    while (more := math.ceil(force / _tension(row, count).force)) > count:
        count = more
    return count


def check_starters(sheet: Sheet, row: Starters, force: float) -> None:
    """Check that the anchors hold the force, and that at their ultimate strength the steel yields first."""
    needed = _needed(row, force)
    count = row.count or needed
    per_anchor = _tension(row, count)
    mode = anchors.MODES[per_anchor.mode]
    label = Text("Tension that an anchor takes ({mode})", mode=mode)
    sheet.step("anchor_tension", label, per_anchor.working, "kN")
    sheet.step("anchors", Text("Anchors needed on each side"), needed, "")
    if row.count:
        sheet.check(TENSION, symbol("Tv", force) <= symbol("n", count) * per_anchor.working)
    else:
        sheet.skip(
            "starters", Text("The anchors of '{name}' are sized and not checked; give their count.", name=sheet.name)
        )
    ultimate = replace(row.anchor, term="ultimate")
    sheet.check(YIELD, anchors.yields_first(ultimate, cone_area(row, count)))
    check_anchor(sheet, row.anchor, edge=row.thickness / 2, pitch=None if count == 1 else row.pitch)
    if row.lap:
        fy = materials.yield_stress(row.anchor.grade)
        lap = lap_length(diameter=row.anchor.bar.diameter, fy=fy, fc=row.anchor.concrete.fc, pitch=row.pitch)
        sheet.check(LAP, lap <= symbol("l", row.lap))
    if row.slab is None:
        sheet.findings.assume(
            Text(
                "The cones of the anchors of '{name}' are cut by the wall's faces. To count the floor slab in "
                "them, give anchors.slab_thickness.",
                name=sheet.name,
            )
        )
