"""Checks the trim bars round an opening or a sleeve in a wall."""

from collections.abc import Iterable
from typing import NamedTuple

from codes.aij import clauses, materials, new_work
from codes.aij.anchorage import anchorage_length
from codes.aij.walls import walls
from codes.aij.walls.walls import ARTICLE, Size, Trim
from codes.check import Kind
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, Working, greatest, least, symbol


def _kinds(key: str, title: Text, unit: str, mode: str, clause: Text = ARTICLE) -> dict[str, Kind]:
    """The same check for a wall and for a sleeve, by the kind of the sheet."""
    return {of: declare(of, key, title, unit, clause, mode) for of in ("wall", "sleeve")}


VERTICAL = _kinds("{hole}vertical", Text("Vertical trim bars"), "kN", "trim")
HORIZONTAL = _kinds("{hole}horizontal", Text("Horizontal trim bars"), "kN", "trim")
DIAGONAL = _kinds("{hole}diagonal", Text("Trim bars against the diagonal force"), "kN", "trim")
SIZE = _kinds("trim-size", Text("Size of trim bars"), "mm", "details")
DEFORMED = _kinds("trim-deformed", Text("Plain round trim bars"), "", "details")
ANCHORAGE = _kinds("anchorage", Text("Anchorage of trim bars"), "mm", "anchorage", clauses.guideline("5.2"))


class Forces(NamedTuple):
    """Tv, Th and Td at an opening's corner. Finite elements give no Td."""

    vertical: float
    horizontal: float
    diagonal: float | None


def _step(sheet: Sheet, hole: str, key: str, label: Text, working: Working, unit: str) -> float:
    """A step of one opening. A sleeve's has no name of its own."""
    if not hole:
        return sheet.step(key, label, working, unit)
    return sheet.step(f"{hole}_{key}", Text("{hole}: {label}", hole=hole, label=label), working, unit)


def trim_forces(sheet: Sheet, name: str, *, hole: Size, lost: Size, cases: list[tuple[Size, Working]]) -> Forces:
    """Records the forces at the corners of one opening. Each is the largest of the `cases`: a wall's size and shear."""

    def largest(forces: Iterable[Working]) -> Working:
        return max(forces, key=lambda force: force.value)

    tv = largest(walls.vertical_force(hole=hole, wall=wall, lost=lost, shear=shear) for wall, shear in cases)
    th = largest(walls.horizontal_force(hole=hole, wall=wall, lost=lost, shear=shear) for wall, shear in cases)
    td = largest(walls.diagonal_force(hole=hole, wall=wall, shear=shear) for wall, shear in cases)
    return Forces(
        _step(sheet, name, "tv", Text("Vertical edge force Tv"), tv, "kN"),
        _step(sheet, name, "th", Text("Horizontal edge force Th"), th, "kN"),
        _step(sheet, name, "td", Text("Diagonal force Td"), td, "kN"),
    )


def check_trim(sheet: Sheet, name: str, forces: Forces, trim: Trim) -> None:
    """The strength of the bars round one opening."""
    ft = symbol("ft", materials.allowable_tension(trim.weakest_grade, "short"))
    prefix = f"{name}-" if name else ""
    for kinds, way, label, force, bars in (
        (VERTICAL, "vertical", Text("Vertical trim bars required"), symbol("Tv", forces.vertical), trim.vertical),
        (
            HORIZONTAL,
            "horizontal",
            Text("Horizontal trim bars required"),
            symbol("Th", forces.horizontal),
            trim.horizontal,
        ),
    ):
        _step(sheet, name, f"{way}_area", label, force / ft, "mm²")
        if bars:
            sheet.check(kinds[sheet.kind], force <= symbol("at", bars.area) * ft, hole=prefix)
    if not (trim.vertical and trim.horizontal):
        keys = "trim" if sheet.kind == "sleeve" else "vertical_trim, horizontal_trim"
        sheet.skip(
            "trim",
            Text(
                "'{name}' lacks trim bars, so the areas are reported and not checked; give {keys}.",
                name=sheet.name,
                keys=keys,
            ),
        )
    elif forces.diagonal is not None:
        strength = walls.diagonal_strength(
            vertical=trim.vertical.area,
            horizontal=trim.horizontal.area,
            diagonal=trim.diagonal.area if trim.diagonal else 0,
            ft=ft.value,
        )
        sheet.check(DIAGONAL[sheet.kind], symbol("Td", forces.diagonal) <= strength, hole=prefix)


def bar_size(*, smallest: float, wall_bar: float) -> Limit:
    """Each trim bar is at least D13, and as thick as the wall's own bars (art. 19)."""
    return greatest(13, symbol("d_wall", wall_bar)) <= symbol("d", smallest)


def anchorage_by_rule(*, diameter: float, hook: bool) -> Working:
    """The length from the opening's edge that needs no calculation, in mm (guideline §5.2)."""
    return (30 if hook else 40) * symbol("d", diameter)


def check_bars(sheet: Sheet, trim: Trim, *, wall_bar: float, fc: float, anchorage: float | None, hook: bool) -> None:
    """The kind, size and anchorage of the trim bars."""
    sizes = [bar.diameter for bar in trim.bars]
    if not sizes:
        for mode in ("details", "anchorage"):
            sheet.not_needed(mode, Text("It has no trim bars."))
        return
    sheet.check(SIZE[sheet.kind], bar_size(smallest=min(sizes), wall_bar=wall_bar))
    sheet.check(DEFORMED[sheet.kind], new_work.deformed(trim.bars))
    new_work.advise_on_bars(sheet, diameter=max(sizes), grades=[trim.grade])
    fy = materials.yield_stress(trim.grade)
    needed = {hooked: _anchorage(sheet, max(sizes), fy, fc, hooked) for hooked in (False, True)}
    if anchorage is None:
        sheet.skip(
            "anchorage",
            Text("The anchorage of the trim bars of '{name}' was not checked; give anchorage.", name=sheet.name),
        )
    else:
        sheet.check(ANCHORAGE[sheet.kind], needed[hook] <= symbol("l", anchorage))


def _anchorage(sheet: Sheet, diameter: float, fy: float, fc: float, hook: bool) -> Working:
    """Records the length by rule and by calculation. Either will do."""
    way = Text("hooked") if hook else Text("straight")
    by_rule = anchorage_by_rule(diameter=diameter, hook=hook)
    label = Text("Anchorage by rule, {way}", way=way)
    sheet.step("hooked_30d" if hook else "straight_40d", label, by_rule, "mm")
    computed = anchorage_length(diameter=diameter, stress=fy, fc=fc, hook=hook)
    sheet.step(str(way), Text("Anchorage by art. 17, {way}", way=way), computed, "mm")
    return least(by_rule, symbol("lab", computed))
