"""Decides, once for before and after the work, which structure stands for the supports of a model."""

from dataclasses import replace

import numpy as np
import shapely

from aij import supports as rules
from aij.check import Findings
from aij.text import figure
from meshing.mesher import triangulate
from slab.geometry.layout import Layout
from slab.geometry.sketch import element_size
from slab.panel import Panel
from slab.plate.assembly import stands
from slab.refinement import Meshed
from slab.supports.merging import merge_close_lines
from slab.supports.shortening import clamped_place

HOLDING_DOWN = "holding-down"
MOST_PLACES = 6


def _stands(panel: Panel) -> bool:
    layout = Layout(panel)
    grid = triangulate(layout.plan, element_size(layout.plan, layout.span))
    return stands(layout, Meshed.of(grid, 2))


def _places(panel: Panel, walls: tuple[shapely.Geometry, ...]) -> str:
    places = [panel.place(shapely.get_coordinates(wall.point_on_surface())[0]) for wall in walls[:MOST_PLACES]]
    return ", ".join(places + ["…"] * (len(walls) > MOST_PLACES))


def _merged(panel: Panel, findings: Findings) -> Panel:
    merged = merge_close_lines(panel)
    if not merged.merged_walls:
        return panel
    places = _places(panel, merged.merged_walls)
    if not _stands(merged):
        findings.skip(
            f"The slab stands only if the close parallel supports at {places} clamp it, so they were analysed as "
            'drawn, and the holding down was not checked. If they are one wall, give it as "fixed" or as a "wall".',
            f"{places} で近接する平行な支持線がスラブを固定しないと安定しないため、入力どおりに解析し、浮上りの拘束は"
            '検定していない。1 枚の壁であれば "fixed" または "wall" で入力する。',
            "slab",
            HOLDING_DOWN,
        )
        return panel
    findings.warn(
        f"Parallel supports within {rules.WIDEST_WALL:g} mm of each other were analysed as one wall, at {places}. "
        "The plan shows its line.",
        f"間隔 {rules.WIDEST_WALL:g} mm 以内の平行な支持線は 1 枚の壁として解析した：{places}。"
        "その位置は略伏図に示す。",
    )
    return merged


def _name_rigid_walls(panel: Panel, findings: Findings) -> None:
    findings.assume(
        "Pinned lines are rigid, and lie where the model gives them (slab.rigid_walls).",
        "ピン支持線は入力位置にある剛な支持とした（slab.rigid_walls）。",
    )
    place = clamped_place(panel)
    if place is None and (walls := merge_close_lines(panel).merged_walls):
        place = shapely.get_coordinates(walls[0].point_on_surface())[0]
    if place is not None:
        findings.skip(
            f"Rigid pinned lines clamp the slab at {panel.place(place)}, which real walls would not, so its "
            "deflection and sagging moments may be too low. Remove slab.rigid_walls.",
            f"剛なピン支持線が {panel.place(place)} でスラブを固定するため、たわみと正曲げを過小評価するおそれがある。"
            "slab.rigid_walls を削除する。",
            "slab",
            "deflection",
        )


def _name_shortening(panel: Panel, place: np.ndarray, findings: Findings) -> None:
    stiffness = figure(rules.axial_stiffness(ec=panel.concrete.ec).value)
    size = f"t = {rules.WALL_THICKNESS:g} mm, h = {rules.WALL_HEIGHT:,g} mm"
    findings.assume(
        f"A rigid line would clamp the slab at {panel.place(place)}. So every pinned line is a wall that shortens, "
        f"before and after the work: a spring of Ec·t/h = {stiffness} N/mm per mm, for {size} (our choice).",
        f"剛な支持線では {panel.place(place)} でスラブが固定されるため、改造前後ともすべてのピン支持線を軸方向に縮む壁"
        f"（{size}）とし、ばね Ec·t/h = {stiffness} N/mm/mm で支持した（本プログラムの規定）。",
    )


def as_built(panel: Panel, findings: Findings) -> Panel:
    """Return the slab on the supports that every analysis and picture uses, and say how they were idealised."""
    panel = replace(panel, dowelled_lines=tuple(joint.line for joint in panel.joints))
    if panel.rigid_walls:
        _name_rigid_walls(panel, findings)
        return panel
    panel = _merged(panel, findings)
    place = clamped_place(panel)
    if place is not None:
        _name_shortening(panel, place, findings)
        return replace(panel, walls_shorten=True)
    if panel.has_pinned_lines:
        findings.assume(
            "Pinned lines are rigid, because they are straight, meet squarely and have no other support close by.",
            "ピン支持線は直線で直角以下に交わり、近接する支持もないため、剛な支持とした。",
        )
    return panel
