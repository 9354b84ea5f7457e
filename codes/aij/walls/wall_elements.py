"""A wall storey in plane stress, beside the formulas for it, or in their place where they do not reach."""

from dataclasses import dataclass

import numpy as np
import shapely

from codes import ours
from codes.aij.slabs.in_plane import TITLE, shear_limit
from codes.aij.slabs.in_plane_checks import StripForces, chord_tension, strip_forces
from codes.aij.walls import walls
from codes.aij.walls.wall_bending import check_bending
from codes.aij.walls.wall_details import check_details
from codes.aij.walls.wall_strength import check_by_formula, note_sleeves
from codes.aij.walls.wall_trim import Forces, check_trim
from codes.check import Kind, Progress
from codes.names import strip_name
from codes.progress import in_plane
from codes.remarks import report_unsettled
from codes.sheet import Sheet
from codes.text import Text, join
from codes.working import symbol
from slab.inplane.analysis import PlaneAnalysis
from slab.inplane.cases import PlaneCase, PlaneLoad, Wall
from slab.inplane.sections import Strip, critical_strips
from slab.panel import Opening, Panel
from slab.sections import Concrete

STRIP_SHEAR = Kind(
    "wall-strip-shear", "wall-{subject}-{strip}-shear", TITLE, "N/mm²", walls.ARTICLE, "wall", ("shear",)
)


@dataclass(frozen=True)
class CheckedWall:
    """A wall after its checks.

    `vertical` is the largest force in the vertical trim bars, by whichever method was checked.
    """

    sheet: Sheet
    stage: PlaneAnalysis
    vertical: float


def check_wall(key: str, wall: walls.Wall, concrete: Concrete, progress: Progress) -> CheckedWall:
    """Check a wall by the formulas within their range, and otherwise by the forces on the sections round
    its openings.
    """
    sheet = Sheet("wall", wall.name)
    in_range = check_by_formula(wall, sheet)
    stage = _analysis(key, wall, concrete).run(in_plane(progress))
    report_unsettled(stage.accuracy, Text("Wall '{name}'", name=wall.name), sheet.findings)
    by_strip = strip_forces(stage.readings["rightward"], stage.strips)
    for forces in by_strip:
        _record(sheet, forces, _chord(stage, forces.strip))
    if in_range:
        vertical = max((sheet.value(f"{hole.name}_tv") for hole in wall.holes), default=0.0)
    else:
        vertical = _check_sections(wall, sheet, stage, by_strip)
    if wall.overturning:
        check_bending(wall, wall.overturning, sheet, pier=vertical / wall.trim_factor)
    note_sleeves(wall, sheet)
    check_details(wall, sheet)
    sheet.findings.assume(
        Text(
            "In the finite-element model, a wall storey stands on a rigid base with its shear spread along a free "
            "top, acts in both senses, and carries no axial force."
        )
    )
    return CheckedWall(sheet, stage, vertical)


def _analysis(key: str, wall: walls.Wall, concrete: Concrete) -> PlaneAnalysis:
    """Return the analysis of a storey on a rigid base, with its shear spread along a top that is free to turn."""
    openings = [
        Opening(f"{key}.openings[{i}]", h.name, shapely.box(h.x, h.y, h.x + h.width, h.y + h.height))
        for i, h in enumerate(wall.holes)
    ]
    panel = Panel(
        rules=ours.MODELLING,
        concrete=concrete,
        outline=shapely.box(0, 0, wall.length, wall.height),
        thickness=wall.thickness,
        openings=tuple(openings),
    )
    base = np.array([[0, 0], [wall.length, 0]])
    cases = [
        PlaneCase(
            key,
            name,
            (Wall(f"{key}.base", base, (0, 1)),),
            (PlaneLoad(f"{key}.shear", np.array([sign * wall.shear, 0]), base + np.array([0, wall.height])),),
        )
        for name, sign in (("rightward", 1), ("leftward", -1))
    ]
    return PlaneAnalysis(panel, cases, critical_strips(panel, openings))


def _chord(stage: PlaneAnalysis, strip: Strip) -> float:
    """Return the largest tension at an edge of the strip, in either sense of the shear."""
    return max(chord_tension(section) for case in stage.readings.values() for _, section in case.strips[strip.name])


def _check_sections(wall: walls.Wall, sheet: Sheet, stage: PlaneAnalysis, by_strip: list[StripForces]) -> float:
    """Check the sections round the openings, and return the force in the vertical trim bars."""
    for s in by_strip:
        limit = shear_limit(force=abs(s.section.shear), area=symbol("As", s.section.area), fc=wall.fc, limit="fs")
        sheet.check(
            STRIP_SHEAR, limit, where=join([wall.name, strip_name(s.strip.opening, s.strip.way)]), strip=s.strip.name
        )
    # A pier between two openings is listed under only one of them, so each takes the largest of its kind.
    tv, th = (
        wall.trim_factor * max((_chord(stage, s.strip) for s in by_strip if s.strip.way in ways), default=0.0)
        for ways in (("left", "right"), ("above", "below"))
    )
    for hole in wall.holes:
        check_trim(sheet, hole.name, Forces(tv, th, None), wall.trim)
    return tv


def _record(sheet: Sheet, s: StripForces, chord: float) -> None:
    key = s.strip.name.replace("-", "_")
    label = strip_name(s.strip.opening, s.strip.way)
    shear = abs(s.section.shear)
    for suffix, quantity, value, unit in (
        ("shear", Text("shear"), shear, "kN"),
        ("tau", Text("mean shear stress"), shear / s.section.area, "N/mm²"),
        ("chord", Text("chord tension"), chord, "kN"),
    ):
        sheet.step(
            f"{key}_{suffix}", Text("Finite elements, {label}: {quantity}", label=label, quantity=quantity), value, unit
        )
