"""The thickness rule and the guideline's planning rules. A detailed analysis may waive them, so they only warn."""

import numpy as np
import shapely

from aij import slabs
from aij.check import Check, Findings
from aij.text import Text
from aij.working import symbol
from meshing.plan import sides
from slab import kinds
from slab.adaptive import SlabAnalysis
from slab.panel import Opening, Panel


def check_thickness(stage: SlabAnalysis, findings: Findings) -> None:
    """Each bay as the rectangle round it, and each cantilever by its length. Binding only for a new slab."""
    layout = stage.layout
    panel, plan, thickness = layout.panel, layout.plan, layout.sketch.thickness
    pressure = sum(column.pressure for column in stage.loading.columns) - panel.concrete.unit_weight * thickness
    candidates = []
    for sag in stage.results.sags:
        t = float(panel.thickness_at(sag.point[None])[0])
        if sag.cantilever:
            needed = slabs.least_cantilever_thickness(sag.span)
            candidates.append((needed, t, sag.point))
            continue
        bay = layout.bays == layout.bays[int(shapely.distance(plan.faces, shapely.Point(sag.point)).argmin())]
        box = shapely.oriented_envelope(shapely.union_all(np.array(plan.faces)[bay]))
        short, long = np.sort(np.linalg.norm(np.diff(sides(box)[:2], axis=1), axis=2).ravel())
        if layout.posts:  # between columns the span is not the bay's
            short = long = min(long, sag.span)
        imposed = float(np.average(np.asarray(pressure)[bay], weights=plan.areas[bay]))
        candidates.append((slabs.least_thickness(short=short, long=long, imposed=imposed), t, sag.point))
    if candidates:
        needed, t, point = max(candidates, key=lambda candidate: candidate[0].value / candidate[1])
        check = kinds.THICKNESS.check(needed <= symbol("t", t), where=panel.place(point), at=panel.site(point))
        (findings.checks if panel.new else findings.advisories).append(check)


def _walls(panel: Panel) -> shapely.Geometry:
    lines = [side.segments for side in panel.sides if side.kind not in ("free", "symmetry")]
    lines += [s.segments for s in panel.supports if s.segments is not None and not s.new]
    lines += [beam.line for beam in panel.beams if not beam.new]
    return shapely.multilinestrings(np.concatenate([np.empty((0, 2, 2)), *(np.reshape(x, (-1, 2, 2)) for x in lines)]))


def permitted_zone(panel: Panel) -> shapely.Geometry:
    """Where the planning rules let an opening lie."""
    zone = panel.outline.difference(_walls(panel).buffer(slabs.WALL_CLEARANCE))
    if panel.planning.balcony is not None:
        zone = zone.difference(shapely.LineString(panel.planning.balcony).buffer(slabs.BALCONY_CLEARANCE))
    return zone


def _check_area(panel: Panel) -> Check:
    given = panel.planning.dwelling_area
    cut = shapely.union_all([opening.shape for opening in panel.openings]).intersection(panel.outline).area
    where = Text("dwelling", "住戸") if given else Text("this slab as the dwelling", "本スラブを住戸とみなす")
    limit = slabs.opening_area_limit(openings=cut, dwelling=given or panel.outline.area)
    return kinds.OPENING_AREA.check(limit, where=where)


def _check_clearances(panel: Panel, new: list[Opening]) -> list[Check]:
    rules = [(kinds.WALL_CLEARANCE, _walls(panel), slabs.WALL_CLEARANCE)]
    if panel.planning.balcony is not None:
        rules.append((kinds.BALCONY_CLEARANCE, shapely.LineString(panel.planning.balcony), slabs.BALCONY_CLEARANCE))
    return [
        kind.check(symbol("a_min", least) <= symbol("a", opening.shape.distance(lines)), opening.name)
        for kind, lines, least in rules
        if not lines.is_empty
        for opening in new
    ]


def check_planning(panel: Panel, findings: Findings) -> None:
    """The guideline's rules on where, and in which floors, openings may be cut."""
    new = [opening for opening in panel.openings if not opening.existing]
    if not new:
        return
    planning = panel.planning
    findings.advisories += [_check_area(panel), *_check_clearances(panel, new)]
    bans = [
        (
            planning.floor in ("roof", "ground"),
            "in the roof or the ground floor",
            "屋根スラブ・1階床スラブには開口を設けない",
        ),
        (planning.neighbour_opening, "in neighbouring dwellings", "隣接する住戸には床開口を設けない"),
        (
            planning.party_wall_opening,
            "in a dwelling that has an opening in a party wall",
            "戸境壁開口のある住戸には床開口を設けない",
        ),
    ]
    for broken, en, ja in bans:
        if broken:
            findings.warn(
                f"The planning rules allow no slab opening {en} without a detailed study (guideline §3.3).",
                f"詳細な検討を行わない場合、{ja}（指針 3.3）。",
            )
    facts = ("balcony", "floor", "neighbour_opening", "party_wall_opening")
    if unknown := ", ".join(key for key in facts if getattr(planning, key) is None):
        findings.skip(
            f"Planning rules that need more of [planning] were not checked: {unknown}.",
            f"[planning] の未入力項目に関する構造規定は確認していない：{unknown}。",
        )
