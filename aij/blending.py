"""How our own rules pass from one case to another without a jump."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from aij.check import Check
from aij.working import symbol

LARGEST_EXPONENT = 700  # no mutants: it only keeps a float from overflowing


def ramp(value: Any, none: Any, full: Any) -> Any:
    """0 at `none` and 1 at `full`, straight between them and level beyond."""
    return np.clip((value - none) / (full - none), 0.0, 1.0)


def held_near(ratio: float, other: float, below: float, above: float) -> float:
    """A ratio, kept within some leeway of another: a difference up to a ratio of 1, and a logarithm past it."""
    scaled = other if other <= 1 else 1 + np.log(other)
    low = -np.inf if np.isinf(below) else scaled - below
    low, high = (each if each <= 1 else np.exp(min(each - 1, LARGEST_EXPONENT)) for each in (low, scaled + above))
    return float(np.clip(ratio, low, high)) if np.isfinite(ratio) else ratio


def levels(shares: Iterable[float]) -> list[tuple[float, float]]:
    """Cases that stand for things which are each only partly there, as (least share present, weight).

    The weights add up to 1, and each thing is present in cases that weigh as much as its share.
    """
    steps = sorted({share for share in shares if share > 0} | {1.0})
    return [(step, step - lower) for lower, step in zip([0.0, *steps], steps, strict=False)]


def blended(checks: list[tuple[float, Check]], name: str = "κ") -> Check:
    """The worst of some weighted checks, with a factor of that name which brings it to their mean ratio."""
    worst = max((check for _, check in checks), key=lambda check: check.ratio)
    mean = sum(weight * check.ratio for weight, check in checks)
    if not np.isfinite(mean) or mean > 0.999 * worst.ratio or worst.ratio <= 0:
        return worst
    return worst.times(symbol(name, mean / worst.ratio))
