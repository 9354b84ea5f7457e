"""Earthquake forces: storey shears, and what a floor hands between walls (alteration guideline, Reference 1)."""

import math
from dataclasses import dataclass

from aij.sheet import Sheet
from aij.text import figure, show

# A wall at an opening's corner also gets its force through the next dwelling's slab and a cross wall.
CORNER_SHARE = 1 / 3


@dataclass(frozen=True)
class Building:
    """Lists start at the lowest storey. `wall_areas` are the sections of the walls along the force."""

    height: float
    weights: tuple[float, ...]
    c0: float
    zone: float = 1.0
    rt: float = 1.0
    wall_areas: tuple[float, ...] = ()


def period(height: float) -> float:
    """T = 0.02·H in seconds, for a concrete building of height H in m."""
    return 0.02 * height / 1000


def distribution(*, weight_share: float, period: float) -> float:
    """Ai = 1 + (1/√αi − αi)·2T/(1 + 3T)"""
    return 1 + (1 / math.sqrt(weight_share) - weight_share) * 2 * period / (1 + 3 * period)


def storey_shears(building: Building) -> Sheet:
    sheet = Sheet("seismic", "")
    t = sheet.step(
        "period", "Period T", "設計用一次固有周期 T", period(building.height), "s", f"0.02 × {building.height / 1000:g}"
    )
    for i in range(1, len(building.weights) + 1):
        above = sum(building.weights[i - 1 :])
        alpha = above / sum(building.weights)
        ai = sheet.step(
            f"ai_{i}",
            f"Storey {i}: Ai",
            f"{i}階 Ai",
            distribution(weight_share=alpha, period=t),
            "",
            f"1 + (1/√{figure(alpha)} − {figure(alpha)}) × 2 × {figure(t)}/(1 + 3 × {figure(t)})",
        )
        shear = sheet.step(
            f"shear_{i}",
            f"Storey {i}: shear Z·Rt·Ai·C0·ΣW",
            f"{i}階 地震層せん断力 Z·Rt·Ai·C0·ΣW",
            building.zone * building.rt * ai * building.c0 * above,
            "kN",
            f"{building.zone:g} × {building.rt:g} × {figure(ai)} × {building.c0:g} × {figure(above, 'kN')}",
        )
        if building.wall_areas:
            area = building.wall_areas[i - 1]
            sheet.step(
                f"stress_{i}",
                f"Storey {i}: mean stress in its walls",
                f"{i}階 耐力壁の平均せん断応力度",
                shear / area,
                "N/mm²",
                f"{show(shear, 'kN')} / {show(area, 'mm²')}",
            )
    return sheet


def wall_force(stress: float, walls: list[tuple[float, float, bool]]) -> tuple[float, str]:
    """The force of a mean stress on walls (length, thickness, whether at a corner), and the numbers for it."""
    area = sum(length * thickness * (CORNER_SHARE if corner else 1) for length, thickness, corner in walls)
    terms = " + ".join(f"{length:g} × {thickness:g}{'/3' if corner else ''}" for length, thickness, corner in walls)
    return stress * area, f"{show(stress, 'N/mm²')} × ({terms})"
