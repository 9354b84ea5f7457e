"""The thickness rule and the guideline's planning rules. A detailed analysis may waive them, so they only warn."""

import numpy as np
import shapely

from aij import clauses, slabs
from aij.check import Check, Findings
from aij.text import Text, figure, show
from meshing.plan import sides
from slab.adaptive import SlabAnalysis
from slab.panel import Panel

WALL_CLEARANCE, BALCONY_CLEARANCE = 500.0, 1000.0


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
            candidates.append((needed, t, sag.point, "max(80, lx/10) ≤ t", f"max(80, {figure(sag.span)}/10)"))
            continue
        bay = layout.bays == layout.bays[int(shapely.distance(plan.faces, shapely.Point(sag.point)).argmin())]
        box = shapely.oriented_envelope(shapely.union_all(np.array(plan.faces)[bay]))
        short, long = np.sort(np.linalg.norm(np.diff(sides(box)[:2], axis=1), axis=2).ravel())
        if layout.posts:  # between columns the span is not the bay's
            short = long = min(long, sag.span)
        imposed = float(np.average(np.asarray(pressure)[bay], weights=plan.areas[bay]))
        needed, ratio = slabs.least_thickness(short=short, long=long, imposed=imposed), figure(long / short)
        candidates.append(
            (
                needed,
                t,
                sag.point,
                "max(80, 0.02·(λ−0.7)/(λ−0.6)·(1 + wp/10 + lx/10000)·lx) ≤ t",
                f"max(80, 0.02 × ({ratio}−0.7)/({ratio}−0.6) × (1 + {figure(imposed, 'kN/m²')}/10 + "
                f"{figure(short)}/10000) × {figure(short)})",
            )
        )
    if candidates:
        needed, t, point, formula, numbers = max(candidates, key=lambda candidate: candidate[0] / candidate[1])
        (findings.checks if panel.new else findings.advisories).append(
            Check(
                id="slab-thickness",
                title=Text("Slab thickness", "スラブ厚"),
                demand=needed,
                capacity=t,
                unit="mm",
                where=panel.place(point),
                at=panel.site(point),
                clause=clauses.standard(18),
                formula=formula,
                numbers=f"{numbers} ≤ {show(t, 'mm')}",
            )
        )


def _walls(panel: Panel) -> shapely.Geometry:
    lines = [side.segments for side in panel.sides if side.kind not in ("free", "symmetry")]
    lines += [s.segments for s in panel.supports if s.segments is not None and not s.new]
    lines += [beam.line for beam in panel.beams if not beam.new]
    return shapely.multilinestrings(np.concatenate([np.empty((0, 2, 2)), *(np.reshape(x, (-1, 2, 2)) for x in lines)]))


def permitted_zone(panel: Panel) -> shapely.Geometry:
    """Where the planning rules let an opening lie."""
    zone = panel.outline.difference(_walls(panel).buffer(WALL_CLEARANCE))
    if panel.planning.balcony is not None:
        zone = zone.difference(shapely.LineString(panel.planning.balcony).buffer(BALCONY_CLEARANCE))
    return zone


def check_planning(panel: Panel, findings: Findings) -> None:
    new, planning = [opening for opening in panel.openings if not opening.existing], panel.planning
    if not new:
        return
    clause = clauses.guideline("3.3 (5)")
    cut = shapely.union_all([opening.shape for opening in panel.openings]).intersection(panel.outline).area
    area = planning.dwelling_area or panel.outline.area
    findings.advisories.append(
        Check(
            id="planning-area",
            title=Text("Area of openings", "開口面積"),
            demand=cut,
            capacity=area / 2,
            unit="m²",
            where=Text("dwelling", "住戸")
            if planning.dwelling_area
            else Text("this slab as the dwelling", "本スラブを住戸とみなす"),
            clause=clause,
            formula="Ao ≤ A/2",
            numbers=f"{show(cut, 'm²')} ≤ {show(area, 'm²')} / 2",
        )
    )
    limits = [("wall", Text("Distance from walls", "壁からの距離"), _walls(panel), WALL_CLEARANCE)]
    if planning.balcony is not None:
        title = Text("Distance from the balcony wall", "バルコニー側の壁からの距離")
        limits.append(("balcony", title, shapely.LineString(planning.balcony), BALCONY_CLEARANCE))
    for suffix, title, lines, least in limits:
        for opening in new if not lines.is_empty else ():
            distance = float(opening.shape.distance(lines))
            findings.advisories.append(
                Check(
                    id=f"planning-{opening.name}-{suffix}",
                    title=title,
                    demand=least,
                    capacity=distance,
                    unit="mm",
                    where=opening.name,
                    clause=clause,
                    formula="a_min ≤ a",
                    numbers=f"{least:g} ≤ {show(distance, 'mm')}",
                )
            )

    facts = [
        ("balcony", planning.balcony, False, "", ""),
        (
            "floor",
            planning.floor,
            planning.floor in ("roof", "ground"),
            "in the roof or the ground floor",
            "屋根スラブ・1階床スラブには開口を設けない",
        ),
        (
            "neighbour_opening",
            planning.neighbour_opening,
            planning.neighbour_opening,
            "in neighbouring dwellings",
            "隣接する住戸には床開口を設けない",
        ),
        (
            "party_wall_opening",
            planning.party_wall_opening,
            planning.party_wall_opening,
            "in a dwelling that has an opening in a party wall",
            "戸境壁開口のある住戸には床開口を設けない",
        ),
    ]
    for _, _, broken, en, ja in facts:
        if broken:
            findings.warn(
                f"The planning rules allow no slab opening {en} without a detailed study (guideline §3.3).",
                f"詳細な検討を行わない場合、{ja}（指針 3.3）。",
            )
    if unknown := ", ".join(key for key, value, *_ in facts if value is None):
        findings.skip(
            f"Planning rules that need more of [planning] were not checked: {unknown}.",
            f"[planning] の未入力項目に関する構造規定は確認していない：{unknown}。",
        )
