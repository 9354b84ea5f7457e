"""Detailing and layout of walls with openings: AIJ RC standard art. 19, and the alteration guideline §3.3.

The rules for new trim bars and for the columns' hoops are mandatory. Those for the existing panel and its layout are
advisory.
"""

from dataclasses import replace
from itertools import pairwise

from codes.aij import clauses, materials, new_work
from codes.aij.walls.wall_trim import check_bars
from codes.aij.walls.walls import ARTICLE, Hole, Wall, column_hoops
from codes.check import Kind
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, greatest, symbol


def _layout(key: str, title: Text) -> Kind:
    return declare("wall", "{hole}-" + key, title, "mm", clauses.guideline("3.3"), "layout")


THICKNESS = declare("wall", "thickness", Text("Wall thickness"), "mm", ARTICLE)
BAR_RATIO = declare("wall", "bar-ratio", Text("Wall bar ratio, %"), "", ARTICLE)
BAR_PITCH = declare("wall", "bar-pitch", Text("Pitch of wall bars"), "mm", ARTICLE)
LAYERS = declare("wall", "layers", Text("Layers of wall bars"), "", ARTICLE)
BAR_KIND = declare("wall", "bar-kind", Text("Wall bars that are round or under D10"), "", ARTICLE)
HOOPS = declare("wall", "{side}-column-hoops", Text("Hoop ratio of the {side} column, %"), "", ARTICLE, "columns")
LEAST_TRIM = declare(
    "wall", "least-trim", Text("Least vertical trim bars of its day"), "mm²", clauses.guideline("5.2"), "least-bars"
)
WIDTH = _layout("width", Text("Width of a wall opening"))
HEIGHT = _layout("height", Text("Height of a gable window"))
PIER = _layout("pier", Text("Wall left beside an opening"))
LINTEL = _layout("lintel", Text("Depth of the lintel"))
STAGGER = _layout("stagger", Text("Distance to the next storey's opening"))
GAP = _layout("gap", Text("Wall between openings"))


def least_thickness(*, thickness: float, height: float) -> Limit:
    """Require the minimum thickness of a wall panel (AIJ RC standard, art. 19).

    Args:
        thickness: The thickness of the wall, in mm.
        height: The height of the wall, in mm.
    """
    return greatest(120, symbol("h", height) / 30) <= symbol("t", thickness)


def wall_beam_depth(depth: float) -> Limit:
    """Require the minimum overall `depth`, in mm, of a lintel or a reduced wall beam (alteration guideline §3.3)."""
    return symbol("D", depth) >= 450


def least_trim(*, area: float, ft: float, provided: float) -> Limit:
    """Require the end bars of the original design standard, or their equal in a stronger steel (guideline §5.2).

    Args:
        area: The area of SR235 bars that the original standard required at the end of a wall, in mm².
        ft: The short-term allowable stress of the trim bars, in N/mm².
        provided: The area of the vertical trim bars, in mm².
    """
    return symbol("at0", area) * 235 / symbol("ft", ft) <= symbol("at", provided)


def check_details(wall: Wall, sheet: Sheet) -> None:
    """Check every rule on the wall other than those on its strength."""
    wall_bar = wall.bars.diameter if wall.bars else 0  # no mutants: any bar under D13
    check_bars(sheet, wall.trim, wall_bar=wall_bar, fc=wall.fc, anchorage=wall.anchorage, hook=wall.hook)
    _panel(wall, sheet)
    for hole in wall.holes:
        _opening(wall, hole, sheet)
        _other_storeys(wall, hole, sheet)
        _frame(wall, hole, sheet)
    for first, second in pairwise(sorted(wall.holes, key=lambda hole: hole.x)):
        gap = symbol("a", max(0.0, second.x - first.x - first.width))
        height = symbol("h0", max(first.height, second.height))
        sheet.advise(GAP, 1.5 * height <= gap, hole=f"{first.name}-{second.name}")
    _columns(wall, sheet)
    _infill(wall, sheet)
    if wall.least_trim and wall.trim.vertical and wall.holes:
        ft = materials.allowable_tension(wall.trim.weakest_grade, "short")
        sheet.check(LEAST_TRIM, least_trim(area=wall.least_trim.area, ft=ft, provided=wall.trim.vertical.area))
    if wall.ground_floor is False:
        sheet.not_needed("foundation", Text("The wall does not stand on the foundation beam."))
    sheet.not_needed("layout", Text("No rule on the openings' size or place is missed."))
    sheet.not_needed("lintel", Text("The wall goes on above each opening."))
    if not wall.holes:
        sheet.not_needed("trim", Text("The wall has no opening."))


def _columns(wall: Wall, sheet: Sheet) -> None:
    """Check the hoops of the boundary columns."""
    for side, column, wing in zip((Text("left"), Text("right")), wall.columns, wall.wings, strict=False):
        sheet.check(HOOPS, column_hoops(column, wing=wing), side=side)


def _infill(wall: Wall, sheet: Sheet) -> None:
    """Check the strength of the concrete that is cast round the openings, or record what is assumed of it."""
    if wall.new_fc is not None:
        sheet.check(new_work.CONCRETE["wall"], new_work.concrete_strength(new=wall.new_fc, existing=wall.fc))
    elif wall.holes:
        sheet.findings.assume(
            Text("Concrete cast round a wall's opening is taken as at least Fc 21 and the old Fc; new_fc checks it.")
        )


def _panel(wall: Wall, sheet: Sheet) -> None:
    """Advise on the thickness and the reinforcement of the existing panel."""
    sheet.advise(THICKNESS, least_thickness(thickness=wall.thickness, height=wall.height))
    if wall.bars:
        sheet.advise(BAR_RATIO, 100 * symbol("ps", wall.bars.area_per_length / wall.thickness) >= 0.25)
        sheet.advise(BAR_PITCH, symbol("s", wall.bars.pitch) <= 300)
        sheet.advise(BAR_KIND, symbol("n", sum(bar.round or bar.diameter < 10 for bar in wall.bars.bars)) <= 0)
        if wall.thickness >= 200:
            sheet.advise(LAYERS, symbol("n", len(wall.bars.bars)) >= 2)


def _opening(wall: Wall, hole: Hole, sheet: Sheet) -> None:
    """Advise on the size of an opening, and on the length of wall that is left beside it."""
    if wall.kind != "facade":
        sheet.advise(WIDTH, symbol("l0", hole.width) <= (1200 if wall.kind == "gable" else 2000), hole=hole.name)
    if wall.kind == "gable":
        sheet.advise(HEIGHT, symbol("h0", hole.height) <= 1000, hole=hole.name)
    sheet.advise(PIER, symbol("a", min(hole.x, wall.length - hole.x - hole.width)) >= 600, hole=hole.name)


def _frame(wall: Wall, hole: Hole, sheet: Sheet) -> None:
    """Leave the layout unchecked if an opening cuts into the frame round the wall."""
    cuts_beam = hole.height > (wall.clear_height or wall.height)
    cuts_column = any(wing < 0 for wing in replace(wall, holes=(hole,)).wings)
    if cuts_beam or cuts_column:
        sheet.skip(
            "layout",
            Text(
                "Opening '{name}' of '{wall_name}' cuts into a column, beam or slab round the wall; check its rect.",
                name=hole.name,
                wall_name=wall.name,
            ),
        )


def _other_storeys(wall: Wall, hole: Hole, sheet: Sheet) -> None:
    """Check an opening against those of the adjacent storeys. One in line leaves a lintel; others must be staggered."""
    gaps = [max(x - hole.x - hole.width, hole.x - x - width) for x, width in wall.other_storeys]
    staggered = [gap for gap in gaps if gap > 0]
    has_lintel = wall.lintel or staggered != gaps
    if has_lintel:
        sheet.advise(LINTEL, wall_beam_depth(wall.height - hole.y - hole.height), hole=hole.name)
    if has_lintel and not wall.lintel_checked:
        sheet.skip(
            "lintel",
            Text(
                "The lintels of '{name}' were not checked as wall beams; add [[doors]] with its lintel.", name=wall.name
            ),
        )
    if staggered:
        sheet.advise(STAGGER, symbol("h0", hole.height) <= symbol("a", min(staggered)), hole=hole.name)
