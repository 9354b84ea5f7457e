"""Clauses on the bending of a section, for slabs and beams alike. A slab's values are per mm of its width."""

from codes.aij import materials
from codes.working import Operand, Value, Working, fraction, symbol
from slab.sections import Term, cracked_inertia, neutral_axis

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
