"""Clauses on the bending of a section, for slabs and beams alike. A slab's values are per mm of its width."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

from codes.aij import materials
from codes.working import Operand, Value, Working, fraction, symbol
from slab.sections import Term

if TYPE_CHECKING:
    from fem.polynomials import Array

# The lever arm j, as a fraction of the effective depth.
LEVER = fraction(7, 8)


def allowable_moment(*, area: Operand, ft: Operand, depth: Operand) -> Working:
    """Return the allowable moment as governed by the tension bars, in N·mm (AIJ RC standard, art. 13).

    Args:
        area: The area of the tension bars, in mm².
        ft: The allowable tensile stress of the bars, in N/mm².
        depth: The effective depth, in mm.
    """
    return symbol("at", area) * symbol("ft", ft) * LEVER * symbol("d", depth)


def modular_ratio(fc: float) -> int:
    """Return the modular ratio n for the design of sections (AIJ RC standard, art. 12; unconfirmed).

    Args:
        fc: The specified strength of the concrete, Fc, in N/mm².
    """
    if fc <= 27:
        return 15
    if fc <= 36:
        return 13
    if fc <= 48:
        return 11
    return 9


@overload
def neutral_axis(*, width: float, bars: Sequence[tuple[float, float]]) -> float: ...
@overload
def neutral_axis(*, width: float, bars: Sequence[tuple["Array", Value]]) -> "Array": ...
@overload
def neutral_axis(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value: ...
def neutral_axis(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value:
    """Return the depth of the neutral axis of a cracked rectangular section, in mm.

    Args:
        width: The width of the section, in mm.
        bars: For each layer of bars, its transformed area n·a in mm², and its depth from the compression face in mm.
    """
    area = sum(layer_area for layer_area, _ in bars)
    first_moment = sum(layer_area * depth for layer_area, depth in bars)
    return ((area**2 + 2 * width * first_moment) ** 0.5 - area) / width


@overload
def cracked_inertia(*, width: float, bars: Sequence[tuple[float, float]]) -> float: ...
@overload
def cracked_inertia(*, width: float, bars: Sequence[tuple["Array", Value]]) -> "Array": ...
@overload
def cracked_inertia(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value: ...
def cracked_inertia(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value:
    """Return the second moment of area of a cracked rectangular section, transformed to concrete, in mm⁴.

    Args:
        width: The width of the section, in mm.
        bars: For each layer of bars, its transformed area n·a in mm², and its depth from the compression face in mm.
    """
    x = neutral_axis(width=width, bars=bars)
    return width * x**3 / 3 + sum(layer_area * (depth - x) ** 2 for layer_area, depth in bars)


def concrete_moment(
    *, width: float, area: Value, depth: Value, fc: float, term: Term, compression: tuple[float, float] = (0, 0)
) -> Working:
    """Return the allowable moment as governed by the concrete, in N·mm (AIJ RC standard, art. 13; unconfirmed).

    At this moment the extreme fibre of the cracked section reaches its allowable stress. It governs where the ratio of
    tension bars is above the balanced ratio.

    Args:
        width: The width of the section, in mm.
        area: The area of the tension bars, in mm².
        depth: The effective depth, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
        term: The duration of the load, "long" or "short".
        compression: The area of the compression bars in mm², and their depth from the compression face in mm.
    """
    n = modular_ratio(fc)
    bars = [(n * area, depth), (n * compression[0], compression[1])]
    inertia = symbol("Icr", cracked_inertia(width=width, bars=bars))
    x = symbol("xn", neutral_axis(width=width, bars=bars))
    return symbol("fc", materials.allowable_compression(fc, term)) * inertia / x
