"""Clauses for slabs. Moments and shears are per mm of width."""

import math

import numpy as np
from numpy.typing import NDArray

from aij.bending import LEVER

Array = NDArray[np.float64]

CREEP_FACTOR = 16
SPAN_OVER_DEFLECTION = 250
CHIP_OUT = 300.0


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


def least_thickness(*, short: float, long: float, imposed: float) -> float:
    """Of a slab fixed all round, with live and finish load `imposed` in N/mm² (art. 18)."""
    ratio = long / short
    return max(80.0, 0.02 * (ratio - 0.7) / (ratio - 0.6) * (1 + imposed * 100 + short / 10000) * short)


def least_cantilever_thickness(length: float) -> float:
    """lx/10, and at least 80 mm (art. 18)."""
    return max(80.0, length / 10)


def four_edge_moments(*, load: float, short: float, long: float) -> tuple[float, float, float, float]:
    """End and mid-span moments along the short span, then along the long one (art. 10)."""
    wx = load * long**4 / (short**4 + long**4)
    return -wx * short**2 / 12, wx * short**2 / 18, -load * short**2 / 24, load * short**2 / 36


def allowable_punching(*, perimeter: float, depth: float, fs: float) -> float:
    """1.5·b0·j·fs on the perimeter at d/2 (the footing rule of art. 20; unconfirmed)."""
    return 1.5 * perimeter * LEVER.value * depth * fs


def round_up(length: float, step: float = 10) -> float:
    return math.ceil(length / step - 1e-9) * step
