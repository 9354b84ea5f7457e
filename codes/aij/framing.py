"""Clauses on how beams, bars and anchors work with the slab round them."""

import math

from codes.working import Working, least, symbol


def flange_width(*, clear: float, span: float, simple: bool) -> Working:
    """Slab that works with a beam on one side, where the next lies `clear` away (guideline eq. 4.1.2.40).

    For a wide simple span the guideline prints 0.1·l. Its own formula reaches 0.2·l there, and that is used.
    """
    length = symbol("l", span)
    a = symbol("a", min(clear, span if simple else span / 2))
    return (0.5 - (0.3 if simple else 0.6) * a / length) * a


def flange_factor(*, width: float, depth: float, flanges: float, thickness: float) -> float:
    """The second moment of area of a T, over that of its rectangle. `flanges` is their whole width."""
    web = width * depth
    slab = flanges * min(thickness, depth)
    apart = max(depth - thickness, 0) / 2
    added = slab * min(thickness, depth) ** 2 / 12 + web * slab / (web + slab) * apart**2
    return 1 + added / (web * depth**2 / 12)


def allowable_bond(fc: float, round_bar: bool) -> Working:
    """fa for the long term (AIJ RC standard, art. 6; unconfirmed)."""
    strength = symbol("Fc", fc)
    return least(0.06 * strength, 1.35) if round_bar else least(strength / 10, 1.35 + strength / 25)


def bond_length(*, diameter: float, ft: float, fc: float, round_bar: bool) -> Working:
    """Length over which a bar that was cut, and not hooked, regains its force (guideline table 5.5.1)."""
    return symbol("ft", ft) * symbol("db", diameter) / (4 * symbol("fa", allowable_bond(fc, round_bar)))


def most_bars_cut(*, width: float, diameter: float, pitch: float) -> int:
    """How many bars an opening could touch, wherever they lie."""
    return math.floor((width + diameter) / pitch) + 1
