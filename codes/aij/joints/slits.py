"""A wall that is cut free by a slit, and the dowels that hold it across the slit (after JSCA's slit guide)."""

import math
from dataclasses import dataclass

from codes.aij import materials
from codes.aij.bars import grade_of
from codes.aij.beams import beams
from codes.aij.bending import allowable_moment
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, Working, fraction, greatest, sqrt, symbol
from slab.sections import BarSet

CLAUSE = Text("JSCA slit design guide, as review remarks quote it")
STRESS = declare("slit", "dowel", Text("Dowel across a slit"), "N/mm²", CLAUSE, "dowel")
BEARING = declare("slit", "bearing", Text("Length on which a dowel bears"), "mm", CLAUSE, "bearing")
BENDING = declare("slit", "wall", Text("The wall at its fixed edge"), "kN·m/m", CLAUSE, "wall")


@dataclass(frozen=True, kw_only=True)
class Slit:
    """The wall spans `height` from its fixed edge to the slit, under a `pressure` across it."""

    name: str
    height: float
    pressure: float
    gap: float
    dowels: BarSet
    grade: str
    fc: float
    embedment: float | None
    bars: BarSet | None
    depth: float | None


def dowel_shear(slit: Slit) -> Working:
    """The wall is fixed at one edge, and pinned on the dowels."""
    pitch = symbol("p", slit.dowels.pitch)
    return fraction(3, 8) * symbol("w", slit.pressure) * symbol("L", slit.height) * pitch


def fixed_moment(slit: Slit) -> Working:
    """For each mm of the wall's length."""
    return symbol("w", slit.pressure) * symbol("L", slit.height) ** 2 / 8


def bearing_length(*, shear: float, fc: float, diameter: float) -> Working:
    """On each side of the slit, at the short-term allowable compression."""
    return symbol("Q", shear) / (symbol("fc", materials.allowable_compression(fc, "short")) * symbol("D", diameter))


def least_embedment(*, bearing: float, diameter: float, provided: float) -> Limit:
    """Its bearing length, and no less than an anchor's seven diameters, so that the concrete can clamp it (ours)."""
    return greatest(symbol("h1", bearing), 7 * symbol("D", diameter)) <= symbol("le", provided)


def dowel_stress(*, shear: float, gap: float, bearing: float, diameter: float, area: float, ft: float) -> Limit:
    """Bending over the slit and half of each bearing length, with the shear."""
    q = symbol("Q", shear)
    bending = q * (symbol("s", gap) + symbol("h1", bearing)) / symbol("Z", math.pi * diameter**3 / 32)
    return sqrt(bending**2 + 3 * (q / symbol("A", area)) ** 2) <= symbol("ft", ft)


def check_slit(slit: Slit) -> Sheet:
    """Its dowels, and the wall at its other edge."""
    sheet = Sheet("slit", slit.name)
    bar = slit.dowels.bars[0]
    shear = sheet.step("shear", Text("Shear on a dowel Q"), dowel_shear(slit), "kN")
    bearing = bearing_length(shear=shear, fc=slit.fc, diameter=bar.diameter)
    sheet.step("bearing", Text("Length on which it bears, h1"), bearing, "mm")
    ft = materials.allowable_tension(grade_of(bar, slit.grade), "short")
    limit = dowel_stress(shear=shear, gap=slit.gap, bearing=bearing.value, diameter=bar.diameter, area=bar.area, ft=ft)
    sheet.check(STRESS, limit)
    if slit.embedment:
        sheet.check(BEARING, least_embedment(bearing=bearing.value, diameter=bar.diameter, provided=slit.embedment))
    moment = sheet.step("moment", Text("Moment at the fixed edge"), fixed_moment(slit), "kN·m/m")
    if slit.bars and slit.depth:
        ft = materials.allowable_tension(grade_of(slit.bars, slit.grade), "short")
        needed = beams.bars_needed(moment=moment, ft=ft, depth=slit.depth)
        sheet.step("area", Text("Bars needed there"), needed, "mm²/m")
        allowed = allowable_moment(area=slit.bars.area_per_width, ft=ft, depth=slit.depth)
        sheet.check(BENDING, symbol("M", moment) <= allowed)
    return sheet
