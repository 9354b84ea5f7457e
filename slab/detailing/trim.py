"""The bars that an opening cuts, the trim bars that replace them, and the check of those that the model gives."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from aij import materials, slabs
from aij.anchorage import anchorage_length
from aij.bars import DEFORMED
from aij.bending import allowable_moment
from aij.check import Findings
from aij.working import symbol
from slab import kinds
from slab.adaptive import SlabAnalysis
from slab.panel import AXES, FACES, Face, Opening, Panel
from slab.strips.resistance import ASSUMED_GRADE, room_beside, trim_anchorage

OFFSET = 50.0


@dataclass(frozen=True)
class TrimNeed:
    """For one face, on each of the two sides that run along `axis`. Areas are in mm² a side, except `cut`."""

    face: Face
    axis: int
    cut: float
    sides: int  # how many of the two have slab beside them
    by_rule: float
    by_moment: float
    count: int
    diameter: int
    depth: float
    straight: float
    hooked: float
    room: float  # the least length of slab past the opening

    @property
    def mark(self) -> str:
        return f"{self.count}-D{self.diameter}"


@dataclass(frozen=True)
class OpeningTrim:
    opening: Opening
    needs: list[TrimNeed]
    chip_out: shapely.Geometry
    round_bars: bool


def bars_cut(panel: Panel, hole: shapely.Geometry, face: Face, axis: int) -> float:
    """A bar is cut once, however many regions it passes through, so each line of bars counts where it is densest."""
    parts = [
        (hole if b.shape is None else hole.intersection(b.shape), b)
        for b in panel.bars
        if (b.face, b.axis) == (face, axis)
    ]
    parts = [(part, bars) for part, bars in parts if part.area > 0]
    if not parts:
        return 0.0
    boxes = np.array([part.bounds for part, _ in parts])
    along, across = np.unique(boxes[:, axis::2]), np.unique(boxes[:, 1 - axis :: 2])
    density = np.zeros((len(along) - 1, len(across) - 1))
    for box, (_, bars) in zip(boxes, parts, strict=True):
        rows, columns = np.searchsorted(along, box[axis::2]), np.searchsorted(across, box[1 - axis :: 2])
        density[slice(*rows), slice(*columns)] += bars.bars.area_per_width
    return float(density.max(axis=0) @ np.diff(across))


def _for_moments(
    stages: list[SlabAnalysis], face: Face, axis: int, across: float, low: float, high: float, depth: float
) -> float:
    """The area that makes up what the slab's own bars lack, in the strips that hold a trim bar's line."""
    needed = 0.0
    for stage in stages:
        site, maps = stage.results.strips.maps[axis]
        resists, position = site.resistance[face], site.strips.points[:, axis]
        at = (
            (site.limits[:, 0] <= across)
            & (across <= site.limits[:, 1])
            & (position >= low - 1)
            & (position <= high + 1)
        )
        demand = maps[f"moment-{face}-{AXES[axis]}"]
        own = np.where(resists.plain, 0, resists.capacity["long"] - resists.trim["long"])
        uncracked = materials.allowable_shear(stage.layout.panel.concrete.fc) * site.strips.thickness**2 / 6
        lacking = np.where(resists.plain & (demand <= uncracked), 0, demand - own) * np.diff(site.limits)[:, 0]
        needed = max(needed, float(lacking[at].max(initial=0)))
    return needed / allowable_moment(area=1, ft=materials.allowable_tension(ASSUMED_GRADE, "long"), depth=depth).value


def trim_depth(panel: Panel, hole: shapely.Geometry, face: Face, axis: int) -> float:
    near = [
        b.depth
        for b in panel.bars
        if (b.face, b.axis) == (face, axis) and (b.shape is None or b.shape.intersects(hole))
    ]
    ring = shapely.get_coordinates(hole.envelope.buffer(OFFSET, join_style="mitre"))
    return min(near, default=float(slabs.assumed_depth(panel.thickness_at(ring)).min()))


def required_trim(stages: list[SlabAnalysis], opening: Opening) -> OpeningTrim:
    layout = stages[0].layout
    panel = layout.panel
    hole = opening.shape.intersection(panel.outline)
    fy, needs = materials.yield_stress(ASSUMED_GRADE), []
    for axis in (0, 1):
        low, high = hole.bounds[axis::2]
        rooms = [room for side in (0, 1) if (room := room_beside(layout, hole.bounds, axis, side, OFFSET)) is not None]
        for face in FACES if rooms else ():
            cut, depth = bars_cut(panel, hole, face, axis), trim_depth(panel, hole, face, axis)
            by_rule = slabs.trim_area(cut=cut, sides=len(rooms)).value
            by_moment = max(_for_moments(stages, face, axis, room[0], low, high, depth) for room in rooms)
            area = max(by_rule, by_moment)
            size = next((d for d in (13, 16, 19) if area <= 4 * DEFORMED[d]), 22)
            straight, hooked = (trim_anchorage(panel, size, fy, hook) for hook in (False, True))
            past = max(0.0, min(min(low - room[1], room[2] - high) for room in rooms))
            count = math.ceil(area / DEFORMED[size] - 1e-9)
            needs.append(
                TrimNeed(face, axis, cut, len(rooms), by_rule, by_moment, count, size, depth, straight, hooked, past)
            )
    chip_out = hole.buffer(slabs.CHIP_OUT, join_style="mitre").intersection(panel.outline)
    cuts_round = any(b.bars.round and (b.shape is None or b.shape.intersects(hole)) for b in panel.bars)
    return OpeningTrim(opening, needs, chip_out, cuts_round)


def check_trim(stage: SlabAnalysis, required: OpeningTrim, findings: Findings) -> None:
    name, panel = required.opening.name, stage.layout.panel
    runs = [run for run in stage.trim_runs if run.trim.opening.key == required.opening.key]
    if required.round_bars:
        findings.warn(
            f"Opening '{name}' cuts round bars: give them 180° hooks round the trim bars.",
            f"開口「{name}」は丸鋼を切断する。末端に 180° フックを設け、開口補強筋にかぎ掛けする。",
        )
    if not any(trim.opening.key == required.opening.key for trim in panel.trim_bars):
        findings.skip(
            f"Opening '{name}' has no [[trim_bars]]: those it needs are reported, and none was checked.",
            f"開口「{name}」の開口補強筋は未入力。必要量のみ示し、検定していない。",
        )
        return
    at = panel.site(shapely.get_coordinates(required.opening.shape.centroid)[0])
    for need in required.needs:
        given = [run for run in runs if (run.trim.face, run.trim.axis) == (need.face, need.axis)]
        sets = {run.trim.key: run.trim.bars for run in given}.values()
        area = sum(bars.area for bars in sets if bars.diameter >= slabs.LEAST_TRIM_BAR)
        direction = AXES[need.axis]
        limit = slabs.trim_area(cut=need.cut, sides=need.sides) <= symbol("a_trim", area)
        findings.checks.append(kinds.TRIM.check(limit, name, face=need.face, direction=direction, at=at))
    if runs:
        run = min(runs, key=lambda run: run.embedded / run.anchorage)
        trim = run.trim
        needed = anchorage_length(
            diameter=trim.bars.diameter, stress=trim.ft["short"], fc=panel.concrete.fc, hook=trim.hook
        )
        limit = needed <= symbol("l", run.embedded)
        findings.checks.append(kinds.TRIM_ANCHORAGE.check(limit, name, where=f"{name}, {trim.key}", at=at))
