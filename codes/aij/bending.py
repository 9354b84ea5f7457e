"""Clauses on the bending of a section, for slabs and beams alike. A slab's values are per mm of its width."""

from typing import Any

from codes.aij import materials
from codes.working import Working, fraction, symbol
from slab.sections import Term

# The lever arm j, as a part of the effective depth.
LEVER = fraction(7, 8)


def allowable_moment(*, area: Any, ft: Any, depth: Any) -> Working:
    """Moment that the tension bars allow, in N·mm (AIJ RC standard, art. 13)."""
    return symbol("at", area) * symbol("ft", ft) * LEVER * symbol("d", depth)


def modular_ratio(fc: float) -> int:
    """n for the design of sections (art. 12; unconfirmed)."""
    return 15 if fc <= 27 else 13 if fc <= 36 else 11 if fc <= 48 else 9


def neutral_axis(*, width: float, bars: list[tuple[Any, Any]]) -> Any:
    """Depth in compression of a cracked rectangle. `bars` holds each layer's area times n, and its depth."""
    area = sum(each for each, _ in bars)
    first_moment = sum(each * depth for each, depth in bars)
    return ((area**2 + 2 * width * first_moment) ** 0.5 - area) / width


def cracked_inertia(*, width: float, bars: list[tuple[Any, Any]]) -> Any:
    """Second moment of area of that section about its neutral axis, in mm⁴ of concrete."""
    x = neutral_axis(width=width, bars=bars)
    return width * x**3 / 3 + sum(each * (depth - x) ** 2 for each, depth in bars)


def concrete_moment(
    *, width: float, area: Any, depth: Any, fc: float, term: Term, compression: tuple[float, float] = (0, 0)
) -> Working:
    """Moment at which the cracked section's concrete reaches its allowable stress, in N·mm (art. 13; unconfirmed).

    It governs above the balanced ratio. `compression` is the area of the compression bars and their depth.
    """
    n = modular_ratio(fc)
    bars = [(n * area, depth), (n * compression[0], compression[1])]
    inertia = symbol("Icr", cracked_inertia(width=width, bars=bars))
    x = symbol("xn", neutral_axis(width=width, bars=bars))
    return symbol("fc", materials.allowable_compression(fc, term)) * inertia / x
