"""Clauses on the effective flanges of beams, and on the bond of slab bars that an opening cuts."""

from codes.working import Working, least, symbol


def flange_width(*, clear: float, span: float, simple: bool) -> Working:
    """Return the effective width of the flange on one side of a beam, in mm (alteration guideline, eq. 4.1.2.40).

    For widely spaced, simply supported beams the guideline prints 0.1·l. Its own formula reaches 0.2·l there, and
    that value is used.

    Args:
        clear: The clear distance to the next beam, in mm.
        span: The span of the beam, in mm.
        simple: Whether the beam is simply supported.
    """
    if simple:
        widest, coefficient = span, 0.3
    else:
        widest, coefficient = span / 2, 0.6
    a = symbol("a", min(clear, widest))
    return (0.5 - coefficient * a / symbol("l", span)) * a


def flange_factor(*, width: float, depth: float, flanges: float, thickness: float) -> float:
    """Return the second moment of area of a T-section, divided by that of its rectangular web.

    Args:
        width: The width of the web, in mm.
        depth: The overall depth of the beam, in mm.
        flanges: The total width of the flanges outside the web, in mm.
        thickness: The thickness of the flanges, in mm.
    """
    web_area = width * depth
    flange_area = flanges * min(thickness, depth)
    centroid_distance = max(depth - thickness, 0) / 2
    added_inertia = (
        flange_area * min(thickness, depth) ** 2 / 12
        + web_area * flange_area / (web_area + flange_area) * centroid_distance**2
    )
    return 1 + added_inertia / (web_area * depth**2 / 12)


def allowable_bond(fc: float, round_bar: bool) -> Working:
    """Return the long-term allowable bond stress fa, in N/mm² (AIJ RC standard, art. 6; unconfirmed).

    Args:
        fc: The specified strength of the concrete, Fc, in N/mm².
        round_bar: Whether the bar is a plain round bar, and not a deformed one.
    """
    strength = symbol("Fc", fc)
    if round_bar:
        return least(0.06 * strength, 1.35)
    return least(strength / 10, 1.35 + strength / 25)


def bond_length(*, diameter: float, ft: float, fc: float, round_bar: bool) -> Working:
    """Return the development length of a cut bar without a hook, in mm (alteration guideline, table 5.5.1).

    Args:
        diameter: The diameter of the bar, in mm.
        ft: The allowable tensile stress of the bars, in N/mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
        round_bar: Whether the bar is a plain round bar, and not a deformed one.
    """
    return symbol("ft", ft) * symbol("db", diameter) / (4 * symbol("fa", allowable_bond(fc, round_bar)))
