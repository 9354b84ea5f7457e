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
    """Declare the same check for a wall and for a sleeve, keyed by the kind of part."""
    return {of: declare(of, key, title, unit, clause, mode) for of in ("wall", "sleeve")}


VERTICAL = _kinds("{hole}vertical", Text("Vertical trim bars"), "kN", "trim")
HORIZONTAL = _kinds("{hole}horizontal", Text("Horizontal trim bars"), "kN", "trim")
DIAGONAL = _kinds("{hole}diagonal", Text("Trim bars against the diagonal force"), "kN", "trim")
SIZE = _kinds("trim-size", Text("Size of trim bars"), "mm", "details")
DEFORMED = _kinds("trim-deformed", Text("Plain round trim bars"), "", "details")
ANCHORAGE = _kinds("anchorage", Text("Anchorage of trim bars"), "mm", "anchorage", clauses.guideline("5.2"))


class Forces(NamedTuple):
    """The forces Tv, Th and Td at the corner of an opening, in N. A finite-element analysis gives no Td."""

    vertical: float
    horizontal: float
    diagonal: float | None


def _step(sheet: Sheet, hole: str, key: str, label: Text, working: Working, unit: str) -> float:
    """Record a step for the opening named `hole`. That name is empty for a sleeve."""
    if not hole:
        return sheet.step(key, label, working, unit)
    return sheet.step(f"{hole}_{key}", Text("{hole}: {label}", hole=hole, label=label), working, unit)


def trim_forces(sheet: Sheet, name: str, *, hole: Size, lost: Size, cases: list[tuple[Size, Working]]) -> Forces:
    """Record and return the forces at the corners of one opening (AIJ RC standard, art. 19).

    Args:
        sheet: The calculation sheet that receives the steps and checks.
        name: The name of the opening, which is empty for a sleeve.
        hole: The size of this opening.
        lost: The projections of all the wall's openings.
        cases: Pairs of a wall size and a shear force in N. Each force is the largest over these cases.
    """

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
    """Check the strength of the trim bars round the opening called `name`."""
    ft = symbol("ft", materials.allowable_tension(trim.weakest_grade, "short"))
    prefix = f"{name}-" if name else ""
    for kinds, direction, label, force, bars in (
        (VERTICAL, "vertical", Text("Vertical trim bars required"), symbol("Tv", forces.vertical), trim.vertical),
        (
            HORIZONTAL,
            "horizontal",
            Text("Horizontal trim bars required"),
            symbol("Th", forces.horizontal),
            trim.horizontal,
        ),
    ):
        _step(sheet, name, f"{direction}_area", label, force / ft, "mm²")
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
    """Require each trim bar to be at least D13, and as large as the wall's own bars (AIJ RC standard, art. 19).

    Args:
        smallest: The diameter of the smallest trim bar, in mm.
        wall_bar: The diameter of the wall's bars, in mm.
    """
    return greatest(13, symbol("d_wall", wall_bar)) <= symbol("d", smallest)


def anchorage_by_rule(*, diameter: float, hook: bool) -> Working:
    """Return the deemed-to-satisfy anchorage length from the opening's edge, in mm (alteration guideline §5.2).

    Args:
        diameter: The diameter of the bar, in mm.
        hook: Whether the bar ends in a hook.
    """
    return (30 if hook else 40) * symbol("d", diameter)


def check_bars(sheet: Sheet, trim: Trim, *, wall_bar: float, fc: float, anchorage: float | None, hook: bool) -> None:
    """Check the type, the size and the anchorage of the trim bars.

    Args:
        sheet: The calculation sheet that receives the steps and checks.
        trim: The trim bars.
        wall_bar: The diameter of the wall's bars, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
        anchorage: The anchorage length provided, in mm, if it is known.
        hook: Whether the trim bars end in hooks.
    """
    diameters = [bar.diameter for bar in trim.bars]
    if not diameters:
        for mode in ("details", "anchorage"):
            sheet.not_needed(mode, Text("It has no trim bars."))
        return
    sheet.check(SIZE[sheet.kind], bar_size(smallest=min(diameters), wall_bar=wall_bar))
    sheet.check(DEFORMED[sheet.kind], new_work.deformed(trim.bars))
    new_work.advise_on_bars(sheet, diameter=max(diameters), grades=[trim.grade])
    fy = materials.yield_stress(trim.grade)
    needed = {hooked: _anchorage(sheet, max(diameters), fy, fc, hooked) for hooked in (False, True)}
    if anchorage is None:
        sheet.skip(
            "anchorage",
            Text("The anchorage of the trim bars of '{name}' was not checked; give anchorage.", name=sheet.name),
        )
    else:
        sheet.check(ANCHORAGE[sheet.kind], needed[hook] <= symbol("l", anchorage))


def _anchorage(sheet: Sheet, diameter: float, fy: float, fc: float, hook: bool) -> Working:
    """Record the anchorage lengths by rule and by calculation, and return the shorter, since either is enough."""
    bar_end = Text("hooked") if hook else Text("straight")
    by_rule = anchorage_by_rule(diameter=diameter, hook=hook)
    label = Text("Anchorage by rule, {way}", way=bar_end)
    sheet.step("hooked_30d" if hook else "straight_40d", label, by_rule, "mm")
    computed = anchorage_length(diameter=diameter, stress=fy, fc=fc, hook=hook)
    sheet.step(str(bar_end), Text("Anchorage by art. 17, {way}", way=bar_end), computed, "mm")
    return least(by_rule, symbol("lab", computed))
