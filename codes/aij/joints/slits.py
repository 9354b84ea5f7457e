"""A wall that is separated by a seismic slit, and the dowels that restrain it across the slit (JSCA's slit guide)."""

import math
from dataclasses import dataclass

from codes import ours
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
    """A wall that spans from its fixed edge to a slit, under a pressure out of its plane.

    Attributes:
        name: The name of the slit.
        height: The span from the fixed edge to the slit, in mm.
        pressure: The pressure on the wall, in N/mm².
        gap: The width of the slit, in mm.
        dowels: The dowels across the slit.
        grade: The grade of the dowels and of the wall's bars.
        fc: The specified strength of the concrete, in N/mm².
        embedment: The embedment of each dowel in mm, if it is known.
        bars: The wall's bars at its fixed edge, if they are known.
        depth: The effective depth of those bars, in mm.
    """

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
    """Return the shear on one dowel in N. The wall is a propped cantilever, which is pinned on the dowels."""
    pitch = symbol("p", slit.dowels.pitch)
    return fraction(3, 8) * symbol("w", slit.pressure) * symbol("L", slit.height) * pitch


def fixed_moment(slit: Slit) -> Working:
    """Return the moment at the wall's fixed edge, in N·mm per mm of its length."""
    return symbol("w", slit.pressure) * symbol("L", slit.height) ** 2 / 8


def bearing_length(*, shear: float, fc: float, diameter: float) -> Working:
    """Return the length on each side of the slit on which a dowel bears, in mm (JSCA's slit guide).

    The concrete is at its short-term allowable compressive stress.

    Args:
        shear: The shear force on the dowel, in N.
        fc: The specified strength of the concrete, Fc, in N/mm².
        diameter: The diameter of the dowel, in mm.
    """
    return symbol("Q", shear) / (symbol("fc", materials.allowable_compression(fc, "short")) * symbol("D", diameter))


def least_embedment(*, bearing: float, diameter: float, provided: float) -> Limit:
    """Require an embedment of the bearing length, and of 7 diameters so that the concrete clamps the dowel (ours).

    Args:
        bearing: The bearing length of the dowel, in mm.
        diameter: The diameter of the dowel, in mm.
        provided: The embedment of the dowel, in mm.
    """
    return greatest(symbol("h1", bearing), ours.CLAMPED_EMBEDMENT * symbol("D", diameter)) <= symbol("le", provided)


def dowel_stress(*, shear: float, gap: float, bearing: float, diameter: float, area: float, ft: float) -> Limit:
    """Limit the combined bending and shear stress in a dowel (JSCA's slit guide).

    The dowel bends over the width of the slit and half of each bearing length.

    Args:
        shear: The shear force on the dowel, in N.
        gap: The width of the slit, in mm.
        bearing: The bearing length of the dowel, in mm.
        diameter: The diameter of the dowel, in mm.
        area: The cross-sectional area of the dowel, in mm².
        ft: Its short-term allowable tensile stress, in N/mm².
    """
    q = symbol("Q", shear)
    bending = q * (symbol("s", gap) + symbol("h1", bearing)) / symbol("Z", math.pi * diameter**3 / 32)
    return sqrt(bending**2 + 3 * (q / symbol("A", area)) ** 2) <= symbol("ft", ft)


def check_slit(slit: Slit) -> Sheet:
    """Return the sheet with the checks of the dowels, and of the wall at its fixed edge."""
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
