"""Clauses for slabs. Moments and shears are per mm of width, and all values are in N and mm."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from aij.bars import DEFORMED
from aij.bending import LEVER
from aij.working import Limit, Working, greatest, symbol

Array = NDArray[np.float64]

CREEP_FACTOR = 16
CHIP_OUT = 300.0
LEAST_TRIM_BAR = 13
WALL_CLEARANCE = 500.0
BALCONY_CLEARANCE = 1000.0


def wood_armer(along: Array, across: Array, twist: Array) -> Array:
    """Moment that bottom bars must resist, from the moments along and across them. Negate both for top bars."""
    twist = np.abs(twist)
    # Where the other direction needs no bars, its compression takes part of the twist.
    relieved = across < -twist
    share = np.divide(twist, -across, out=np.ones_like(twist), where=relieved)
    return np.maximum(along + twist * share, 0.0)


def strip_width(thickness: Array) -> Array:
    """Our choice: 4t, and at most 1,000 mm."""
    return np.minimum(4 * thickness, 1000.0)


def assumed_depth(thickness: Array) -> Array:
    """Our choice where no bars give an effective depth: t − 40 mm, and at least t/2."""
    return np.maximum(thickness - 40, thickness / 2)


def bare_moment(*, fs: float, thickness: Any) -> Working:
    """Moment that a face without bars allows, at the tension of Enforcement Order art. 91, taken as at most fs."""
    return symbol("fs", fs) * symbol("t", thickness) ** 2 / 6


def shear_limit(*, shear: Any, factor: Any, depth: Any, fs: float) -> Limit:
    """One-way shear stress, raised by the cantilever factor (AIJ RC standard, art. 15)."""
    return symbol("k", factor) * symbol("Q", shear) / (LEVER * symbol("d", depth)) <= symbol("fs", fs)


def deflection_limit(*, deflection: Any, span: Any, creep: float = CREEP_FACTOR) -> Limit:
    """Long-term deflection from the elastic one (alteration guideline §5.5)."""
    return creep * symbol("δ", deflection) <= symbol("l", span) / 250


def frequency_limit(*, frequency: float, least: float) -> Limit:
    """The lowest natural frequency against the user's limit, in Hz."""
    return symbol("fmin", least) <= symbol("f1", frequency)


def least_thickness(*, short: float, long: float, imposed: float) -> Working:
    """Of a slab fixed all round, with live and finish load `imposed` in N/mm² (art. 18)."""
    aspect = symbol("λ", long / short)
    lx = symbol("lx", short)
    return greatest(80, 0.02 * (aspect - 0.7) / (aspect - 0.6) * (1 + 100 * symbol("wp", imposed) + lx / 10000) * lx)


def least_cantilever_thickness(length: float) -> Working:
    """Of a cantilever (art. 18)."""
    return greatest(80, symbol("lx", length) / 10)


def four_edge_moments(*, load: float, short: float, long: float) -> tuple[Working, Working, Working, Working]:
    """End and mid-span moments along the short span, then along the long one (art. 10)."""
    w = symbol("w", load)
    lx = symbol("lx", short)
    ly = symbol("ly", long)
    wx = ly**4 / (lx**4 + ly**4) * w
    return -(wx * lx**2 / 12), wx * lx**2 / 18, -(w * lx**2 / 24), w * lx**2 / 36


def punching_limit(*, force: float, by_moment: float, perimeter: float, depth: float, fs: float) -> Limit:
    """On the perimeter at d/2 from the loaded area (the footing rule of art. 20; unconfirmed)."""
    allowed = 1.5 * symbol("b0", perimeter) * LEVER * symbol("d", depth) * symbol("fs", fs)
    return symbol("Q", force) + symbol("QM", by_moment) <= allowed


def moment_by_shear(*, moments: Array, arms: Array, lengths: Array) -> float:
    """The force that would load a whole perimeter as 40% of a column's moments loads its worst piece (ACI 318).

    `arms` and `lengths` are those of the perimeter's pieces, about their centre.
    """
    return 0.4 * float(lengths.sum() * (np.abs(arms) @ (moments / (lengths @ arms**2))).max())


def trim_area(*, cut: float, sides: float) -> Working:
    """Area of trim bars on each side of an opening: a share of those cut, and at least one D13 (guideline §3.3)."""
    return greatest(symbol("a_cut", cut) / symbol("n", sides), DEFORMED[LEAST_TRIM_BAR])


def opening_area_limit(*, openings: float, dwelling: float) -> Limit:
    """Openings take at most half of a dwelling's floor (guideline §3.3)."""
    return symbol("Ao", openings) <= symbol("A", dwelling) / 2


def chord_tension(*, normal: float, moment: float, length: float) -> Working:
    """Tension at the edge of a strip beside an opening. Its lever is ours: 7/8 of 0.9 of the section, rounded."""
    return greatest(0, symbol("N", normal) / 2 + abs(symbol("M", moment)) / (0.8 * symbol("l", length)))


def round_up(length: float, step: float = 10) -> float:
    """To the next whole step."""
    return math.ceil(length / step - 1e-9) * step
