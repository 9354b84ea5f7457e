"""Carbon fibre bonded to a slab. Its limits are recalled from ACI 440.2R (unconfirmed); the stresses are ours."""

from typing import Any, NamedTuple

import numpy as np

from codes.aij.bending import cracked_inertia, modular_ratio, neutral_axis
from codes.aij.steel.steel import YOUNGS_MODULUS
from codes.working import Limit, Working, least, sqrt, symbol

# On the dead and the live load, for the slab without its fibre after a fire.
FIRE_FACTORS = (1.1, 0.75)


class Sharing(NamedTuple):
    """The stress that a later moment adds to the bars and to the concrete, as parts of what it would without fibre.

    `strain` is the fibre's, for each N·mm/mm of that moment.
    """

    bars: Any
    concrete: Any
    strain: Any


def sharing(*, area: Any, depth: Any, stiffness: Any, thickness: Any, fc: float) -> Sharing:
    """From the cracked section without and with fibre, whose `stiffness` is Ef times its area per mm."""
    n = modular_ratio(fc)
    plain = [(n * area, depth)]
    both = [*plain, (n * stiffness / YOUNGS_MODULUS, thickness)]
    x = neutral_axis(width=1, bars=plain)
    x_both = neutral_axis(width=1, bars=both)
    inertia = cracked_inertia(width=1, bars=both)
    softer = cracked_inertia(width=1, bars=plain) / inertia
    strain = n * (thickness - x_both) / inertia / YOUNGS_MODULUS
    return Sharing(softer * np.maximum(depth - x_both, 0) / (depth - x), softer * x_both / x, strain)


def equivalent_moment(*, moment: Any, at_bonding: Any, share: Any) -> Working:
    """The moment that would stress the slab as much without fibre, which takes only what came after it was bonded."""
    before = symbol("M0", np.minimum(at_bonding, moment))
    return before + symbol("ρ", share) * (symbol("M", moment) - before)


def stress_limit(*, strain: float, modulus: float, strength: float) -> Limit:
    """The stress in service, against creep rupture."""
    return symbol("Ef", modulus) * symbol("εf", strain) <= 0.55 * symbol("ffu", strength)


def strain_limit(
    *, strain: float, fc: float, layers: float, modulus: float, thickness: float, strength: float
) -> Limit:
    """The strain at which it would peel off, and short of that at which it breaks. Both sides are in ‰."""
    peeling = 0.41 * sqrt(symbol("Fc", fc) / (symbol("n", layers) * symbol("Ef", modulus) * symbol("tf", thickness)))
    return 1000 * symbol("εf", strain) <= 1000 * least(peeling, 0.9 * symbol("ffu", strength) / symbol("Ef", modulus))


def anchorage_length(*, fc: float, layers: float, modulus: float, thickness: float) -> Working:
    """The length over which it takes up its force."""
    return sqrt(symbol("n", layers) * symbol("Ef", modulus) * symbol("tf", thickness) / sqrt(symbol("Fc", fc)))


def yield_moment(*, area: Any, fy: Any, depth: Any) -> Working:
    """What bars carry at ultimate, with no margin on their yield stress."""
    return 0.9 * symbol("at", area) * symbol("σy", fy) * symbol("d", depth)
