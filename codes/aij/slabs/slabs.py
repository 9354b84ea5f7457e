"""Clauses for slabs. Moments and shears are per mm of width, and all values are in N and mm."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from codes.aij.bars import DEFORMED
from codes.aij.bending import LEVER
from codes.working import Limit, Working, greatest, least, symbol

Array = NDArray[np.float64]

CREEP_FACTOR = 16
CHIP_OUT = 300.0
LEAST_TRIM_BAR = 13
WALL_CLEARANCE = 500.0
BALCONY_CLEARANCE = 1000.0


def bare_moment(*, fs: float, thickness: Any) -> Working:
    """Moment that a face without bars allows, at the tension of Enforcement Order art. 91, taken as at most fs."""
    return symbol("fs", fs) * symbol("t", thickness) ** 2 / 6


def cracked_moment(*, by_bars: Working, by_concrete: Working) -> Working:
    """Moment that a cracked strip allows: that of its bars, up to the balanced ratio (AIJ RC standard, art. 13)."""
    return least(by_bars, by_concrete)


def partly_bare_moment(*, by_bars: Working, bare: Any, uncracked: Working) -> Working:
    """Moment of a strip whose part `bare` has no bars (ours).

    Bars work only once the concrete has cracked, so together they never allow more than a bare face.
    """
    return least(by_bars + symbol("β", bare) * uncracked, uncracked)


def cantilever_factor(*, share: Any, full: float) -> Any:
    """k, which is `full` for a true cantilever."""
    return 1 + round(full - 1, 9) * share


def bending_limit(*, moment: Any, factor: Any, allowed: Working, bare_root: Any = None) -> Limit:
    """A strip's moment, raised by the cantilever factor. A cantilever's root with no top bars adds its share (ours)."""
    raised = symbol("k", factor) * (moment if isinstance(moment, Working) else symbol("M", moment))
    return (raised if bare_root is None else raised + symbol("c", bare_root) * symbol("Ma", allowed)) <= allowed


def shear_limit(*, force: Any, width: Any, factor: Any, depth: Any, fs: float, between: Any = None) -> Limit:
    """Return the limit on one-way shear stress, raised by the cantilever factor (AIJ RC standard, art. 15).

    `force` passes through a section of some `width`. `between` is the load that stands between it and its support.
    """
    shear = symbol("Q", force) if between is None else symbol("Q", force) + symbol("Pd", between)
    return symbol("k", factor) * shear / (symbol("b", width) * LEVER * symbol("d", depth)) <= symbol("fs", fs)


def deflection_limit(*, deflection: Any, span: Any, creep: float = CREEP_FACTOR) -> Limit:
    """Long-term deflection from the elastic one (alteration guideline §5.5)."""
    return creep * symbol("δ", deflection) <= symbol("l", span) / 250


def frequency_limit(*, frequency: float, lowest: float) -> Limit:
    """The lowest natural frequency against the user's limit, in Hz."""
    return symbol("fmin", lowest) <= symbol("f1", frequency)


def least_thickness(*, short: Any, long: Any, imposed: Any) -> Working:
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


def punching_stress_limit(*, force: float, perimeter: float, depth: float, fs: float) -> Limit:
    """Return the same limit as a stress, so that it can stand beside one-way shear."""
    area = 1.5 * symbol("b0", max(perimeter, 1e-9)) * LEVER * symbol("d", depth)
    return symbol("Q", force) / area <= symbol("fs", fs)


def moment_by_shear(*, moments: Array, arms: Array, lengths: Array, depth: float) -> float:
    """The force that would load a whole perimeter as 40% of a column's moments loads its worst piece (ACI 318).

    `arms` and `lengths` are those of the perimeter's pieces, about their centre. A straight perimeter has no arms,
    and takes the moment by bending; the slab's own depth keeps that from being nought over nought.
    """
    squared = np.maximum(np.average(arms**2, axis=0, weights=lengths), depth**2 / 12)
    return 0.4 * float((np.abs(arms) @ (moments / squared)).max())


def trim_area(*, cut: float, sides: float) -> Working:
    """Area of trim bars on each side of an opening: a share of those cut, and at least one D13 (guideline §3.3)."""
    return greatest(symbol("a_cut", cut) / symbol("n", sides), DEFORMED[LEAST_TRIM_BAR])


def replaced_area(*, cut: dict[str, float], ft: dict[str, float]) -> float:
    """Area of trim bars with the force of those cut. Both are given by term, and the worse term counts."""
    return max(cut[term] / ft[term] for term in cut)


def intact_width_limit(*, width: float, taken: float) -> Limit:
    """A beam or column keeps its whole width (ours)."""
    return symbol("b", width) <= symbol("b", width) - symbol("b_cut", taken)


def opening_area_limit(*, openings: float, dwelling: float) -> Limit:
    """Openings take at most half of a dwelling's floor (guideline §3.3)."""
    return symbol("Ao", openings) <= symbol("A", dwelling) / 2


def chord_tension(*, normal: float, moment: float, length: float) -> Working:
    """Tension at the edge of a strip beside an opening. Its lever is ours: 7/8 of 0.9 of the section, rounded."""
    return greatest(0, symbol("N", normal) / 2 + abs(symbol("M", moment)) / (0.8 * symbol("l", length)))


def round_up(length: float, step: float = 10) -> float:
    """To the next whole step."""
    return math.ceil(length / step - 1e-9) * step
