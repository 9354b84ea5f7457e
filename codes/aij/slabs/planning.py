"""The thickness rule and the guideline's planning rules. A detailed analysis may waive them, so they only warn."""

import numpy as np
import shapely

from codes import places
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.intact_checks import beam_outline
from codes.check import Check, Findings
from codes.slab_analysis import SlabAnalysis
from codes.text import Text
from codes.working import symbol
from slab.panel import Opening, Panel


def _thickness_check(analysis: SlabAnalysis) -> Check:
    layout = analysis.layout
    panel = layout.panel
    spans = analysis.elastic.deflections
    imposed = analysis.loading.pressure - panel.concrete.unit_weight * layout.sketch.thickness
    by_bay = np.bincount(layout.bays, imposed * layout.plan.areas) / np.bincount(layout.bays, layout.plan.areas)
    load = np.full(len(spans.points), by_bay[0])
    for face, bay in zip(layout.plan.faces, layout.bays, strict=True) if np.ptp(by_bay) > 1e-9 else ():
        load[shapely.contains_xy(face, spans.points)] = by_bay[bay]
    short, long = spans.bay_spans()
    short = np.where(np.isfinite(short), short, 1).clip(1)
    long = np.clip(long, short, 100 * short)
    thickness = panel.thickness_at(spans.points)
    i = int(np.argmax(slabs.least_thickness(short=short, long=long, imposed=load).value / thickness))
    candidates = [(slabs.least_thickness(short=short[i], long=long[i], imposed=load[i]), spans.points[i])]
    for tips in spans.tips:
        lengths = tips.share * tips.length
        i = int(np.argmax(lengths / panel.thickness_at(tips.middles)))
        candidates.append((slabs.least_cantilever_thickness(lengths[i]), tips.middles[i]))
    checks = [
        kinds.THICKNESS.check(
            needed <= symbol("t", panel.thickness_at(at[None])[0]), where=places.place(panel, at), at=panel.to_model(at)
        )
        for needed, at in candidates
    ]
    return max(checks, key=lambda check: check.ratio)


def check_thickness(analysis: SlabAnalysis, findings: Findings) -> None:
    """Check the thickness of each bay by its spans, and of each cantilever by its length times its share.

    It binds only a new slab.
    """
    check = _thickness_check(analysis)
    (findings.checks if analysis.layout.panel.new else findings.advisories).append(check)


def _walls(panel: Panel) -> shapely.Geometry:
    """Return the old walls by their lines, and the old beams by their faces."""
    lines = [side.segments for side in panel.sides if side.holds]
    lines += [s.segments for s in panel.supports if s.segments is not None and not s.new]
    walls = shapely.multilinestrings(np.concatenate([np.empty((0, 2, 2)), *lines]))
    return shapely.GeometryCollection([walls, *(beam_outline(beam) for beam in panel.beams if not beam.new)])


def permitted_zone(panel: Panel) -> shapely.Geometry:
    """Return the area in which the planning rules let an opening lie."""
    zone = panel.outline.difference(_walls(panel).buffer(slabs.WALL_CLEARANCE))
    if panel.planning.balcony is not None:
        zone = zone.difference(shapely.LineString(panel.planning.balcony).buffer(slabs.BALCONY_CLEARANCE))
    return zone


def _check_area(panel: Panel) -> Check:
    given = panel.planning.dwelling_area
    cut = shapely.union_all([opening.shape for opening in panel.openings]).intersection(panel.outline).area
    where = Text("dwelling") if given else Text("this slab as the dwelling")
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
    """Check the guideline's rules on where, and in which floors, openings may be cut."""
    new = [opening for opening in panel.openings if not opening.existing]
    if not new:
        return
    planning = panel.planning
    findings.advisories += [_check_area(panel), *_check_clearances(panel, new)]
    bans = [
        (planning.floor in ("roof", "ground"), Text("in the roof or the ground floor")),
        (planning.neighbour_opening, Text("in neighbouring dwellings")),
        (planning.party_wall_opening, Text("in a dwelling that has an opening in a party wall")),
    ]
    for broken, place in bans:
        if broken:
            findings.warn(
                Text(
                    "The planning rules allow no slab opening {place} without a detailed study (guideline §3.3).",
                    place=place,
                )
            )
    facts = ("balcony", "floor", "neighbour_opening", "party_wall_opening")
    if unknown := ", ".join(key for key in facts if getattr(planning, key) is None):
        findings.warn(Text("Planning rules that need more of [planning] were not checked: {unknown}.", unknown=unknown))
