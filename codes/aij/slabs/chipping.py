"""The slab while its new openings are chipped out: larger, without trim bars, and under the load of the work."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from codes import ours
from codes.aij import clauses
from codes.aij.code import AIJ
from codes.aij.slabs import kinds, slabs
from codes.check import Check, Progress, part
from codes.remarks import report_unsettled
from codes.sheet import Sheet, declare
from codes.stages import Stage, analyse_stage
from codes.text import COLON, Text, join, show
from codes.working import symbol
from slab.errors import Unstable
from slab.panel import SELF_WEIGHT_CASE, Combination, Load, Opening, Panel, Support
from slab.plate.loading import envelope
from slab.plate.packing import old_dead_loads
from slab.supports.shortening import clamped_place

WHILE = Text("While chipped out")
SHORE = declare("chipping", "shores", Text("Force in a shore"), "kN", clauses.USER_LIMIT, "shoring")
# The mode of this stage that each kind of check answers. Any other is of a beam, a prop or fibre.
_MODES = {kinds.BENDING.name: "bending", kinds.STABILITY.name: "bending", kinds.DEFLECTION.name: "deflection"}


@dataclass(frozen=True)
class Chipping:
    """The work of chipping.

    `load` stands for the live load. Shores stand round each opening at `spacing`, and each allows `strength`.
    """

    margin: float
    load: float
    spacing: float | None
    strength: float | None


def _to_chip(panel: Panel) -> list[Opening]:
    """Return the new openings whose bars are hooked, or that get trim bars. Any other is cored or sawn."""
    trimmed = {bars.opening.key for bars in panel.trim_bars}
    return [o for o in panel.openings if not o.existing and (o.bars_hooked or o.key in trimmed)]


def _enlarged(panel: Panel, opening: Opening, margin: float) -> Opening:
    """Return an opening with the concrete that is chipped out round it. Chipping stops at walls, beams and columns."""
    clear = ours.SHORE_HEAD / 2
    kept = [shapely.LineString(beam.line).buffer(max(beam.width / 2, clear)) for beam in panel.beams]
    kept += [support.shape.buffer(clear) for support in panel.supports]
    pieces = shapely.get_parts(opening.shape.buffer(margin, join_style="mitre").difference(shapely.union_all(kept)))
    shape = shapely.union_all([opening.shape, *pieces[shapely.intersects(pieces, opening.shape)]]).simplify(1)
    return replace(opening, shape=shape, load_to_edges=False, stair_weight=0, bars_hooked=True)


def _chipped(panel: Panel, work: Chipping) -> Panel:
    keys = {opening.key for opening in _to_chip(panel)}
    return replace(
        panel,
        openings=tuple(_enlarged(panel, o, work.margin) if o.key in keys else o for o in panel.openings),
        trim_bars=tuple(bars for bars in panel.trim_bars if bars.opening.key not in keys),
        loads=(*old_dead_loads(panel), Load("chipping.load", work.load, live=True, number=len(panel.loads))),
        combinations=(Combination("work", {SELF_WEIGHT_CASE: 1.0}),),
        joints=(),
        probes={},
        cuts={},
        vibration=None,
    )


def _room_for_shores(panel: Panel) -> shapely.Geometry:
    """Return the part of the slab that has room for a shore's head, clear of its edges, beams and supports."""
    holes = shapely.union_all([opening.shape for opening in panel.openings])
    supported = [support.shape if support.at is None else shapely.Point(support.at) for support in panel.supports]
    supported += [shapely.LineString(beam.line) for beam in panel.beams]
    inside = panel.outline.difference(holes).buffer(-ours.SHORE_HEAD * 0.75)
    return inside.difference(shapely.union_all(supported).buffer(2 * ours.SHORE_HEAD))


def _shores(panel: Panel, spacing: float) -> list[Support]:
    """Return shores at the corners of each chipped opening and evenly along its sides, wherever there is room."""
    room = _room_for_shores(panel)
    points: list[np.ndarray] = []
    for opening in _to_chip(panel):
        ring = shapely.oriented_envelope(opening.shape).buffer(ours.SHORE_SET_BACK, join_style="mitre").exterior
        for point in shapely.get_coordinates(shapely.segmentize(ring, spacing)):
            apart = all(np.linalg.norm(point - other) > 2 * ours.SHORE_HEAD for other in points)
            if apart and shapely.contains_xy(room, *point):
                points.append(point)
    heads = [shapely.box(*(point - ours.SHORE_HEAD / 2), *(point + ours.SHORE_HEAD / 2)) for point in points]
    return [
        Support(f"chipping.shores[{i}]", f"shore {i + 1}", "pinned", True, at=point, footprint=head, sized=True)
        for i, (point, head) in enumerate(zip(points, heads, strict=True))
    ]


def _analysed(panel: Panel, spacing: float | None, progress: Progress) -> tuple[Stage, list[Support]]:
    shores = _shores(panel, spacing) if spacing else []
    try:
        shored = replace(panel, supports=(*panel.supports, *shores))
        # Chipping and shores may bring a clamp that the finished slab does not have.
        if not (panel.rigid_walls or panel.walls_shorten) and clamped_place(shored) is not None:
            shored = replace(shored, walls_shorten=True)
        stage = analyse_stage(shored, AIJ, True, progress, lasting=False)
    except Unstable:
        return Stage(checks=[AIJ.unstable(WHILE)]), shores
    # The work is over long before the concrete creeps.
    quick = symbol(f"1/{slabs.CREEP_FACTOR}", 1 / slabs.CREEP_FACTOR)
    stage.checks = [c.times(quick) if c.kind == kinds.DEFLECTION.name else c for c in stage.checks]
    return stage, shores


def _of_this_stage(checks: list[Check], shores: list[Support]) -> list[Check]:
    """Return the checks under ids of their own. Of the punching round the shores, only the worst is kept."""
    names = {shore.name for shore in shores}
    punching = [check for check in checks if check.subject in names]
    kept = [check for check in checks if check.subject not in names]
    if punching:
        kept.append(replace(max(punching, key=lambda check: check.ratio), id="slab-punching-shores", subject=""))
    return [
        replace(
            check,
            id=f"chipping-{check.id}",
            kind=f"chipping-{check.kind}",
            title=join([WHILE, check.title], COLON),
            covers=(("chipping", _MODES.get(check.kind, "shear" if check.kind.startswith("slab") else "framing")),),
        )
        for check in kept
    ]


def _record_shores(sheet: Sheet, stage: Stage, shores: list[Support], spacing: float) -> float:
    """Add the shores to the sheet, and return the largest force in one."""
    forces = [
        float(
            envelope(analysis.forces.solution.support_reactions[shore.name] @ analysis.loading.scenarios[0].factors)[1]
        )
        for analysis in stage.analyses
        for shore in shores
    ]
    sheet.step("spacing", Text("Greatest spacing of the shores"), spacing, "mm")
    sheet.step("shores", Text("Number of shores"), len(shores), "")
    return sheet.step("force", Text("Largest force in a shore"), max(forces, default=0), "kN")


def _advise_shoring(sheet: Sheet, panel: Panel, progress: Progress) -> None:
    for spacing in ours.SHORE_SPACINGS:
        stage, shores = _analysed(panel, spacing, progress)
        if all(check.ok for check in stage.checks):
            force = show(_record_shores(sheet, stage, shores, spacing), "kN")
            sheet.findings.warn(
                Text(
                    "The slab needs shoring while it is chipped out. It passes with chipping.spacing = {spacing}, "
                    "on {count} shores that carry up to {force}.",
                    spacing=spacing,
                    count=len(shores),
                    force=force,
                )
            )
            return
    sheet.findings.warn(
        Text("The slab fails while it is chipped out, even on shores round its openings; shore the whole bay.")
    )


def check_chipping(panel: Panel, work: Chipping, progress: Progress) -> Sheet:
    """Check the slab during the work. `panel` is the finished slab, whose new supports are in place before the cut."""
    sheet = Sheet("chipping")
    modes = ("bending", "shear", "deflection", "framing", "shoring")
    if not _to_chip(panel):
        for mode in modes:
            sheet.not_needed(mode, Text("No opening is chipped out."))
        return sheet
    chipped = _chipped(panel, work)
    stage, shores = _analysed(chipped, work.spacing, progress)
    sheet.step("margin", Text("Chipped out round each opening"), work.margin, "mm")
    sheet.step("load", Text("Load of the work"), work.load, "kN/m²")
    sheet.findings.checks += _of_this_stage(stage.checks, shores)
    for analysis in stage.analyses:
        report_unsettled(analysis.accuracy, WHILE, sheet.findings)
        for gap in analysis.results.findings.unchecked:
            sheet.findings.skip(gap.text, part("chipping"), "framing")
    for gap in stage.findings.unchecked:
        sheet.findings.skip(gap.text, part("chipping"), "bending")
    sheet.not_needed("framing", Text("The slab has no beam, prop or fibre to check."))
    if not work.spacing:
        sheet.not_needed("shoring", Text("The slab is checked without shores."))
        if not all(check.ok for check in stage.checks):
            _advise_shoring(sheet, chipped, progress)
        return sheet
    force = _record_shores(sheet, stage, shores, work.spacing)
    if work.strength:
        sheet.check(SHORE, symbol("N", force) <= symbol("Na", work.strength))
        sheet.findings.assume(
            Text(
                "Shores are tightened against the slab before it is cut, and chipping.strength allows for the "
                "floor below."
            )
        )
    return sheet
