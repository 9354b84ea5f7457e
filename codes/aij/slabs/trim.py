"""The bars that an opening cuts, the trim bars that replace them, and the check of those that the model gives."""

import math
from dataclasses import replace

import numpy as np
import shapely

from codes.aij import materials
from codes.aij.anchorage import anchorage_length
from codes.aij.bars import DEFORMED
from codes.aij.bending import allowable_moment
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.resistance import ASSUMED_GRADE, TERMS, Resistance
from codes.check import Findings, part
from codes.slab_analysis import SlabAnalysis
from codes.slab_results import Measure, OpeningTrim, TrimNeed
from codes.text import Text, join
from codes.working import Limit, symbol
from fem.polynomials import Array
from fem.ramp import ramp
from slab.geometry.bearing import edges_of_holes_over
from slab.geometry.layout import Layout
from slab.geometry.rays import first_hit
from slab.panel import AXES, FACES, Bars, Face, Opening, Panel
from slab.sections import Term
from slab.strips.trim_runs import TrimRun, room_beside, share_of_line

OFFSET = 50.0
ASSUMED_FT: dict[str, float] = {term: materials.allowable_tension(ASSUMED_GRADE, term) for term in TERMS}


def trim_anchorage(panel: Panel, diameter: float, short_term_ft: float, hook: bool) -> float:
    """Return the length that anchors a trim bar of some `diameter` at its yield stress, in mm."""
    return anchorage_length(diameter=diameter, stress=short_term_ft, fc=panel.concrete.fc, hook=hook).value


def bars_cut(panel: Panel, hole: shapely.Geometry, face: Face, axis: int, term: Term | None = None) -> float:
    """Return the area of the bars cut, or their allowable force in a term.

    A bar is cut once, however many regions it passes through, so each line of bars counts where it is densest.
    """
    parts = [(hole if b.shape is None else hole.intersection(b.shape), b) for b in panel.layer(face, axis)]
    parts = [(part, bars) for part, bars in parts if part.area > 0]
    if not parts:
        return 0.0
    boxes = np.array([part.bounds for part, _ in parts])
    along = np.unique(boxes[:, axis::2])
    across = np.unique(boxes[:, 1 - axis :: 2])
    density = np.zeros((len(along) - 1, len(across) - 1))
    for box, (_, bars) in zip(boxes, parts, strict=True):
        rows = slice(*np.searchsorted(along, box[axis::2]))
        columns = slice(*np.searchsorted(across, box[1 - axis :: 2]))
        density[rows, columns] += bars.bars.area_per_width * (bars.ft[term] if term else 1)
    return float(density.max(axis=0) @ np.diff(across))


def counted_cut(analysis: SlabAnalysis, opening: Opening, face: Face, axis: int, term: Term | None = None) -> float:
    """Return what `bars_cut` does, with whole bars: those that a survey shows, or as many as a small opening cuts."""
    panel = analysis.layout.panel
    sets = panel.layer(face, axis)
    plain = replace(panel, bars=tuple(bars for bars in sets if bars.first is None))
    whole = [
        sum(
            cut.area
            for cut in analysis.elastic.context.cut_bars[bars.key]
            if cut.opening.key == opening.key and (cut.beside or cut.number is not None)
        )
        * (bars.ft[term] if term else 1)
        for bars in sets
    ]
    return bars_cut(plain, opening.shape.intersection(panel.outline), face, axis, term) + sum(whole)


def _for_moments(
    analyses: list[SlabAnalysis], face: Face, axis: int, across: float, low: float, high: float, depth: float
) -> float:
    """Return the area that makes up what the slab's own bars lack, in the strips that have most of a trim
    bar's line.
    """
    needed = 0.0
    for analysis in analyses:
        strips, maps = analysis.results.strips.maps[axis]
        resists = Resistance(analysis.layout.panel.concrete.fc, strips.sections[face])
        position = strips.placed.points[:, axis]
        share = share_of_line(strips.placed, strips.limits, across)
        at = (share >= 0.5) & (position >= low - 1) & (position <= high + 1)
        demand = maps[Measure("moment", face, axis)]
        lacking = (demand - resists.by_bars("long", Bars).value) * (demand > resists.partly_reinforced("long").value)
        needed = max(needed, float(((lacking * strips.concrete)[at] / share[at]).max(initial=0)))
    return needed / allowable_moment(area=1, ft=ASSUMED_FT["long"], depth=depth).value


def _sides(layout: Layout, rooms: list[Array], middle: Array, axis: int) -> float:
    """Return how many sides share the bars cut. One whose slab ends within 300 mm of the trim bars counts for less."""
    points = np.tile(middle, (len(rooms), 1))
    points[:, 1 - axis] = [room[0] for room in rooms]
    points[:, axis] = [np.clip(middle[axis], room[1] + 1, room[2] - 1) for room in rooms]
    ways = np.sign(points[:, 1 - axis] - middle[1 - axis])[:, None] * np.eye(2)[1 - axis]
    # A small hole in the way takes nothing from a side.
    edges = edges_of_holes_over(layout, 1.5 * layout.panel.thickness)
    widths = first_hit(points, ways, layout.plan.ends[edges])[1]
    return max(1.0, float(ramp(widths, 0, slabs.CHIP_OUT).sum()))


def trim_depth(panel: Panel, hole: shapely.Geometry, face: Face, axis: int) -> float:
    """Return the least effective depth of the slab's own bars beside a hole."""
    near = [
        b.depth
        for b in panel.bars
        if (b.face, b.axis) == (face, axis) and (b.shape is None or b.shape.intersects(hole))
    ]
    ring = shapely.get_coordinates(hole.envelope.buffer(OFFSET, join_style="mitre"))
    return min(near, default=float(panel.rules.assumed_depth(panel.thickness_at(ring)).min()))


def _need(analyses: list[SlabAnalysis], opening: Opening, face: Face, axis: int, rooms: list[Array]) -> TrimNeed:
    layout = analyses[0].layout
    panel = layout.panel
    hole = opening.shape.intersection(panel.outline)
    low, high = hole.bounds[axis::2]
    depth = trim_depth(panel, hole, face, axis)
    force: dict[str, float] = {term: counted_cut(analyses[0], opening, face, axis, term) for term in TERMS}
    sides = _sides(layout, rooms, np.reshape(hole.bounds, (2, 2)).mean(axis=0), axis)
    by_rule = slabs.trim_area(cut=slabs.replaced_area(cut=force, ft=ASSUMED_FT), sides=sides).value
    by_moment = max(_for_moments(analyses, face, axis, room[0], low, high, depth) for room in rooms)
    area = max(by_rule, by_moment)
    size = next((d for d in (13, 16, 19) if area <= 4 * DEFORMED[d]), 22)
    return TrimNeed(
        face=face,
        axis=axis,
        cut=counted_cut(analyses[0], opening, face, axis),
        force=force,
        sides=sides,
        by_rule=by_rule,
        by_moment=by_moment,
        count=math.ceil(area / DEFORMED[size] - 1e-9),
        diameter=size,
        depth=depth,
        straight=trim_anchorage(panel, size, ASSUMED_FT["short"], False),
        hooked=trim_anchorage(panel, size, ASSUMED_FT["short"], True),
        room=max(0.0, min(min(low - room[1], room[2] - high) for room in rooms)),
    )


def required_trim(analyses: list[SlabAnalysis], opening: Opening) -> OpeningTrim:
    """Return the trim bars that an opening needs, in bars of the assumed grade."""
    layout = analyses[0].layout
    panel = layout.panel
    hole = opening.shape.intersection(panel.outline)
    needs = []
    for axis in (0, 1):
        rooms = [room for side in (0, 1) if (room := room_beside(layout, hole.bounds, axis, side, OFFSET)) is not None]
        needs += [_need(analyses, opening, face, axis, rooms) for face in FACES if rooms]
    chip_out = hole.buffer(slabs.CHIP_OUT, join_style="mitre").intersection(panel.outline)
    cuts_round = any(b.bars.round and (b.shape is None or b.shape.intersects(hole)) for b in panel.bars)
    return OpeningTrim(opening, needs, chip_out, cuts_round and opening.bars_hooked)


def _is_core(panel: Panel, required: OpeningTrim) -> bool:
    """Return whether an opening may go without trim bars: it cuts no bar, or is small and the strips count what it
    cuts.
    """
    opening = required.opening
    size = 2 * shapely.minimum_bounding_radius(opening.shape)
    small = all(size < 2 * (bars.bars.pitch or 0) for bars in panel.bars)
    surveyed = all(bars.first is not None for bars in panel.bars) and not any(need.cut for need in required.needs)
    return bool(panel.bars) and small and (surveyed or not opening.bars_hooked)


def _area_limit(need: TrimNeed, runs: list[TrimRun]) -> Limit:
    """Return the limit on the area of the trim bars in one face and direction. Bars under D13 do not count."""
    given = {run.trim.key: run.trim for run in runs if (run.trim.face, run.trim.axis) == (need.face, need.axis)}
    sets = [trim for trim in given.values() if trim.bars.diameter >= slabs.LEAST_TRIM_BAR]
    area = sum(trim.bars.area for trim in sets)
    ft = ASSUMED_FT
    if sets:
        ft = {term: sum(trim.bars.area * trim.ft[term] for trim in sets) / area for term in TERMS}
    return slabs.trim_area(cut=slabs.replaced_area(cut=need.force, ft=ft), sides=need.sides) <= symbol("a_trim", area)


def check_trim(stage: SlabAnalysis, required: OpeningTrim, findings: Findings) -> None:
    """Check the trim bars that an opening is given against those that it needs."""
    name = required.opening.name
    panel = stage.layout.panel
    runs = [run for run in stage.elastic.context.trim_runs if run.trim.opening.key == required.opening.key]
    if required.round_bars:
        findings.warn(Text("Opening '{name}' cuts round bars: give them 180° hooks round the trim bars.", name=name))
    trimmed = any(trim.opening.key == required.opening.key for trim in panel.trim_bars)
    if not trimmed and _is_core(panel, required):
        findings.not_needed(
            Text("It is under two pitches wide, and the checks of bending count the loss of any bars that it cuts."),
            part("opening", name),
            "trim",
        )
        return
    if not trimmed:
        findings.skip(
            Text(
                "Opening '{name}' has no [[trim_bars]]: those it needs are reported, and none was checked.", name=name
            ),
            part("opening", name),
            "trim",
        )
        return
    at = panel.to_model(shapely.get_coordinates(required.opening.shape.centroid)[0])
    for need in required.needs:
        limit = _area_limit(need, runs)
        findings.checks.append(kinds.TRIM.check(limit, name, face=need.face, direction=AXES[need.axis], at=at))
    if runs:
        run = min(runs, key=lambda run: run.embedded / run.anchorage)
        trim = run.trim
        needed = anchorage_length(
            diameter=trim.bars.diameter, stress=trim.ft["short"], fc=panel.concrete.fc, hook=trim.hook
        )
        limit = needed <= symbol("l", run.embedded)
        findings.checks.append(kinds.TRIM_ANCHORAGE.check(limit, name, where=join([name, trim.key], ", "), at=at))
