"""Detailing and layout of walls with openings: AIJ RC standard art. 19, and the alteration guideline §3.3.

The anchorage and size of new trim bars bind. The rules for an existing wall and its layout only warn.
"""

from itertools import pairwise

from aij import clauses
from aij.check import Kind
from aij.sheet import Sheet, declare
from aij.text import Text
from aij.wall_trim import check_bars
from aij.walls import ARTICLE, Hole, Wall
from aij.working import Limit, greatest, symbol


def _layout(key: str, en: str, ja: str) -> Kind:
    return declare("wall", "{hole}-" + key, Text(en, ja), "mm", clauses.guideline("3.3"), "layout")


THICKNESS = declare("wall", "thickness", Text("Wall thickness", "壁厚"), "mm", ARTICLE)
BAR_RATIO = declare("wall", "bar-ratio", Text("Wall bar ratio, %", "壁筋比（%）"), "", ARTICLE)
BAR_PITCH = declare("wall", "bar-pitch", Text("Pitch of wall bars", "壁筋の間隔"), "mm", ARTICLE)
LAYERS = declare("wall", "layers", Text("Layers of wall bars", "壁筋の複配筋"), "", ARTICLE)
WIDTH = _layout("width", "Width of a wall opening", "壁開口の内法長さ")
HEIGHT = _layout("height", "Height of a gable window", "妻壁開口の内法高さ")
PIER = _layout("pier", "Wall left beside an opening", "開口横に残る壁の長さ")
LINTEL = _layout("lintel", "Depth of the lintel", "開口上部の壁梁のせい")
STAGGER = _layout("stagger", "Distance to the next storey's opening", "上下階の開口との水平距離")
GAP = _layout("gap", "Wall between openings", "開口間の壁の長さ")


def least_thickness(*, thickness: float, height: float) -> Limit:
    """Of the wall's panel (art. 19)."""
    return greatest(120, symbol("h", height) / 30) <= symbol("t", thickness)


def wall_beam_depth(depth: float) -> Limit:
    """Of a lintel, or of a wall beam that is cut down (guideline §3.3)."""
    return symbol("D", depth) >= 450


def check_details(wall: Wall, sheet: Sheet) -> None:
    """Every rule on the wall but those on its strength."""
    wall_bar = wall.bars.diameter if wall.bars else 0
    check_bars(sheet, wall.trim, wall_bar=wall_bar, fc=wall.fc, anchorage=wall.anchorage, hook=wall.hook)
    _panel(wall, sheet)
    for hole in wall.holes:
        _opening(wall, hole, sheet)
        _other_storeys(wall, hole, sheet)
    for first, second in pairwise(sorted(wall.holes, key=lambda hole: hole.x)):
        gap = symbol("a", max(0.0, second.x - first.x - first.width))
        height = symbol("h0", max(first.height, second.height))
        sheet.advise(GAP, 1.5 * height <= gap, hole=f"{first.name}-{second.name}")
    sheet.skip(
        "bending",
        f"Wall '{wall.name}' was not checked for bending with axial force, for its foundation, or against the "
        "least trim bars of the standard of its day.",
        f"耐力壁「{wall.name}」の曲げと軸力、基礎梁、建設当時の基準による最小補強筋量は検討していない。",
    )


def _panel(wall: Wall, sheet: Sheet) -> None:
    sheet.advise(THICKNESS, least_thickness(thickness=wall.thickness, height=wall.height))
    if wall.bars:
        sheet.advise(BAR_RATIO, 100 * symbol("ps", wall.bars.area_per_length / wall.thickness) >= 0.25)
        sheet.advise(BAR_PITCH, symbol("s", wall.bars.pitch) <= 300)
        if wall.thickness >= 200:
            sheet.advise(LAYERS, symbol("n", len(wall.bars.bars)) >= 2)


def _opening(wall: Wall, hole: Hole, sheet: Sheet) -> None:
    if wall.kind != "facade":
        sheet.advise(WIDTH, symbol("l0", hole.width) <= (1200 if wall.kind == "gable" else 2000), hole=hole.name)
    if wall.kind == "gable":
        sheet.advise(HEIGHT, symbol("h0", hole.height) <= 1000, hole=hole.name)
    sheet.advise(PIER, symbol("a", min(hole.x, wall.length - hole.x - hole.width)) >= 600, hole=hole.name)


def _other_storeys(wall: Wall, hole: Hole, sheet: Sheet) -> None:
    gaps = [max(x - hole.x - hole.width, hole.x - x - width) for x, width in wall.other_storeys]
    staggered = [gap for gap in gaps if gap > 0]
    if wall.lintel or staggered != gaps:
        sheet.advise(LINTEL, wall_beam_depth(wall.height - hole.y - hole.height), hole=hole.name)
        sheet.skip(
            "lintel",
            f"The lintels of '{wall.name}' were not checked as wall beams; use [[beam_sections]].",
            f"「{wall.name}」の開口上部は壁梁としての検定をしていない（[[beam_sections]] を用いる）。",
        )
    if staggered:
        sheet.advise(STAGGER, symbol("h0", hole.height) <= symbol("a", min(staggered)), hole=hole.name)
