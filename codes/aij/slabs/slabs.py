"""Clauses for slabs. Moments and shears are per mm of width, and all values are in N and mm."""

import math
from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from codes.aij.bars import DEFORMED
from codes.aij.bending import LEVER
from codes.ours import CHORD_LEVER
from codes.working import Limit, Operand, Value, Working, greatest, least, symbol

Array = NDArray[np.float64]
Share = TypeVar("Share", bound=Operand)

# The long-term deflection of a slab is this many times the elastic one (alteration guideline, §5.5).
CREEP_FACTOR = 16
# The long-term forces in a cantilever are raised by this factor (alteration guideline, §5.5).
CANTILEVER_FACTOR = 1.6
# The concrete is chipped out this far round an opening, to place the trim bars (alteration guideline, §3.3).
CHIP_OUT = 300.0
# Trim bars are D13 or larger (alteration guideline, §3.3).
LEAST_TRIM_BAR = 13
# An opening keeps this far from the walls, and from a balcony (alteration guideline, §3.3).
WALL_CLEARANCE = 500.0
BALCONY_CLEARANCE = 1000.0


def unreinforced_moment(*, fs: float, thickness: Value) -> Working:
    """Return the allowable moment of an unreinforced face (Enforcement Order, art. 91).

    The allowable tensile stress is taken as at most the allowable shear stress.

    Args:
        fs: The allowable shear stress of the concrete, in N/mm².
        thickness: The thickness of the slab, in mm.
    """
    return symbol("fs", fs) * symbol("t", thickness) ** 2 / 6


def cracked_moment(*, by_bars: Working, by_concrete: Working) -> Working:
    """Return the allowable moment of a cracked strip (AIJ RC standard, art. 13).

    Args:
        by_bars: The moment at which the bars reach their allowable stress, in N·mm/mm.
        by_concrete: The moment at which the concrete does, which governs above the balanced ratio.
    """
    return least(by_bars, by_concrete)


def partly_reinforced_moment(*, by_bars: Working, bare: Value, uncracked: Working) -> Working:
    """Return the allowable moment of a strip that is unreinforced over a part of its width (our own rule).

    Bars work only once the concrete has cracked, so together they never allow more than an unreinforced face.

    Args:
        by_bars: The moment that the bars allow, in N·mm/mm.
        bare: The part of the strip's width that has no bars, from 0 to 1.
        uncracked: The moment that an unreinforced face allows, in N·mm/mm.
    """
    return least(by_bars + symbol("β", bare) * uncracked, uncracked)


def cantilever_factor(*, share: Share, full: float) -> Share:
    """Return the factor k on the long-term forces in a cantilever (alteration guideline, §5.5).

    Args:
        share: The share c to which the slab acts as a cantilever, from 0 to 1.
        full: The factor for a true cantilever, which is `CANTILEVER_FACTOR` unless the model gives another.
    """
    return cast(Share, 1 + round(full - 1, 9) * share)


def bending_limit(*, moment: Operand, factor: Value, allowed: Working, unreinforced_root: Value | None = None) -> Limit:
    """Return the limit on the moment in a strip (AIJ RC standard, art. 13).

    Args:
        moment: The design moment, in N·mm/mm.
        factor: The cantilever factor k.
        allowed: The allowable moment, in N·mm/mm.
        unreinforced_root: The part of the strip that is the root of a cantilever with no top bars. By our own rule it
            is added to the ratio, because such a root fails as soon as it cracks.
    """
    raised = symbol("k", factor) * (moment if isinstance(moment, Working) else symbol("M", moment))
    if unreinforced_root is not None:
        raised = raised + symbol("c", unreinforced_root) * symbol("Ma", allowed)
    return raised <= allowed


def shear_limit(
    *, force: Value, width: Value, factor: Value, depth: Value, fs: float, between: Value | None = None
) -> Limit:
    """Return the limit on one-way shear stress (AIJ RC standard, art. 15).

    Args:
        force: The shear force through the section, in N.
        width: The width of the section, in mm.
        factor: The cantilever factor k.
        depth: The effective depth, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
        between: The load that stands between the section and its support, in N.
    """
    shear = symbol("Q", force) if between is None else symbol("Q", force) + symbol("Pd", between)
    return symbol("k", factor) * shear / (symbol("b", width) * LEVER * symbol("d", depth)) <= symbol("fs", fs)


def deflection_limit(*, deflection: Value, span: Value, creep: float = CREEP_FACTOR) -> Limit:
    """Return the limit on the long-term deflection (alteration guideline, §5.5).

    Args:
        deflection: The elastic deflection, in mm.
        span: The shorter span of the bay, or the length of the cantilever, in mm.
        creep: The long-term deflection over the elastic one.
    """
    return creep * symbol("δ", deflection) <= symbol("l", span) / 250


def frequency_limit(*, frequency: float, lowest: float) -> Limit:
    """Return the user's own limit on the lowest natural frequency.

    Args:
        frequency: The lowest natural frequency, in Hz.
        lowest: The least that the user allows, in Hz.
    """
    return symbol("fmin", lowest) <= symbol("f1", frequency)


def least_thickness(*, short: Value, long: Value, imposed: Value) -> Working:
    """Return the least thickness of a slab that is fixed all round, in mm (AIJ RC standard, art. 18).

    Args:
        short: The shorter span, in mm.
        long: The longer span, in mm.
        imposed: The live load and the finishes together, in N/mm².
    """
    aspect = symbol("λ", long / short)
    lx = symbol("lx", short)
    return greatest(80, 0.02 * (aspect - 0.7) / (aspect - 0.6) * (1 + 100 * symbol("wp", imposed) + lx / 10000) * lx)


def least_cantilever_thickness(length: float) -> Working:
    """Return the least thickness of a cantilever, in mm (AIJ RC standard, art. 18).

    Args:
        length: The length of the cantilever, in mm.
    """
    return greatest(80, symbol("lx", length) / 10)


def four_edge_moments(*, load: float, short: float, long: float) -> tuple[Working, Working, Working, Working]:
    """Return the moments in a slab that is fixed all round (AIJ RC standard, art. 10).

    They are those at the end and at mid-span along the short span, and then along the long one.

    Args:
        load: The whole load, in N/mm².
        short: The shorter span, in mm.
        long: The longer span, in mm.
    """
    w = symbol("w", load)
    lx = symbol("lx", short)
    ly = symbol("ly", long)
    wx = ly**4 / (lx**4 + ly**4) * w
    return -(wx * lx**2 / 12), wx * lx**2 / 18, -(w * lx**2 / 24), w * lx**2 / 36


def _punching_area(perimeter: float, depth: float) -> Working:
    """Return the area on which the allowable shear stress resists punching. The clause raises it by half."""
    return 1.5 * symbol("b0", perimeter) * LEVER * symbol("d", depth)


def punching_limit(*, force: float, by_moment: float, perimeter: float, depth: float, fs: float) -> Limit:
    """Return the limit on a punching force (the rule for footings in the AIJ RC standard, art. 20; unconfirmed).

    Args:
        force: The force that passes through the perimeter, in N.
        by_moment: The force that stands for a column's moments, in N. `moment_by_shear` gives it.
        perimeter: The length of the perimeter at d/2 from the loaded area, in mm.
        depth: The effective depth, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
    """
    return symbol("Q", force) + symbol("QM", by_moment) <= _punching_area(perimeter, depth) * symbol("fs", fs)


def punching_stress_limit(*, force: float, perimeter: float, depth: float, fs: float) -> Limit:
    """Return `punching_limit` as a stress, so that it can stand beside one-way shear. The arguments are the same."""
    return symbol("Q", force) / _punching_area(max(perimeter, 1e-9), depth) <= symbol("fs", fs)


def moment_by_shear(*, moments: Array, arms: Array, lengths: Array, depth: float) -> float:
    """Return the force that loads a whole perimeter as 40% of a column's moments loads its worst piece (ACI 318).

    Args:
        moments: The column's moments about both axes, in N·mm.
        arms: The offsets of the perimeter's pieces from their centroid, in mm.
        lengths: The length of each piece, in mm.
        depth: The effective depth, in mm. It bounds the second moment of a straight perimeter, which has no arms.
    """
    squared = np.maximum(np.average(arms**2, axis=0, weights=lengths), depth**2 / 12)
    return 0.4 * float((np.abs(arms) @ (moments / squared)).max())


def trim_area(*, cut: float, sides: float) -> Working:
    """Return the area of trim bars on each side of an opening, in mm² (alteration guideline, §3.3).

    Args:
        cut: The area of the bars that the opening cuts, in mm².
        sides: The number of sides that share that area.
    """
    return greatest(symbol("a_cut", cut) / symbol("n", sides), DEFORMED[LEAST_TRIM_BAR])


def replaced_area(*, cut: dict[str, float], ft: dict[str, float]) -> float:
    """Return the area of trim bars that allows the same force as the bars that are cut, in mm². The worse term counts.

    Args:
        cut: The allowable force of the bars that are cut, in N, by term.
        ft: The allowable tensile stress of the trim bars, in N/mm², by term.
    """
    return max(cut[term] / ft[term] for term in cut)


def intact_width_limit(*, width: float, taken: float) -> Limit:
    """Return the limit that a beam or a column keeps its whole width (our own rule).

    Args:
        width: The width of the member, in mm.
        taken: The part of that width which an opening removes, in mm.
    """
    return symbol("b", width) <= symbol("b", width) - symbol("b_cut", taken)


def opening_area_limit(*, openings: float, dwelling: float) -> Limit:
    """Return the limit that openings take at most half of a dwelling's floor (alteration guideline, §3.3).

    Args:
        openings: The area of all the openings, in mm².
        dwelling: The area of the dwelling's floor, in mm².
    """
    return symbol("Ao", openings) <= symbol("A", dwelling) / 2


def chord_tension(*, normal: float, moment: float, length: float) -> Working:
    """Return the tension at the edge of a strip beside an opening, in N (our own rule).

    Args:
        normal: The tension across the strip's section, in N.
        moment: The moment on that section, in the plane of the slab, in N·mm.
        length: The length of the section, in mm.
    """
    return greatest(0, symbol("N", normal) / 2 + abs(symbol("M", moment)) / (CHORD_LEVER * symbol("l", length)))


def round_up(length: float, step: float = 10) -> float:
    """Return a length rounded up to a whole number of steps."""
    return math.ceil(length / step - 1e-9) * step
