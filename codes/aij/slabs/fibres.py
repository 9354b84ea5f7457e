"""Carbon fibre bonded to a slab. Its limits are recalled from ACI 440.2R (unconfirmed); the stresses are ours."""

from typing import NamedTuple

import numpy as np

from codes.aij.bending import modular_ratio
from codes.aij.steel.steel import YOUNGS_MODULUS
from codes.working import Limit, Operand, Value, Working, least, sqrt, symbol
from fem.polynomials import Array
from slab.sections import cracked_inertia, neutral_axis

# The factors on the dead and the live load, for a slab that has lost its fibre in a fire.
FIRE_FACTORS = (1.1, 0.75)


class Sharing(NamedTuple):
    """How a section with fibre responds to a moment that is applied after the fibre is bonded.

    Attributes:
        bars: The stress that the moment adds to the bars, divided by what it would add without fibre.
        concrete: The same ratio for the concrete.
        strain: The strain in the fibre for each N·mm/mm of that moment.
    """

    bars: Array
    concrete: Array
    strain: Array


def sharing(*, area: Array, depth: Array, stiffness: Array, thickness: Array, fc: float) -> Sharing:
    """Return how the bars, the concrete and the fibre share a moment, from the cracked sections (ours).

    Args:
        area: The area of the tension bars per unit width, in mm²/mm.
        depth: The effective depth, in mm.
        stiffness: The fibre's modulus Ef times its area per unit width, in N/mm.
        thickness: The thickness of the slab, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
    """
    n = modular_ratio(fc)
    without_fibre = [(n * area, depth)]
    with_fibre = [*without_fibre, (n * stiffness / YOUNGS_MODULUS, thickness)]
    x = neutral_axis(width=1, bars=without_fibre)
    x_with_fibre = neutral_axis(width=1, bars=with_fibre)
    inertia = cracked_inertia(width=1, bars=with_fibre)
    inertia_ratio = cracked_inertia(width=1, bars=without_fibre) / inertia
    strain = n * (thickness - x_with_fibre) / inertia / YOUNGS_MODULUS
    return Sharing(
        inertia_ratio * np.maximum(depth - x_with_fibre, 0) / (depth - x), inertia_ratio * x_with_fibre / x, strain
    )


def equivalent_moment(*, moment: Value, at_bonding: Value, share: Value) -> Working:
    """Return the moment that would cause the same stress in the slab without fibre, in N·mm/mm (ours).

    The fibre shares only the moment that is applied after it was bonded.

    Args:
        moment: The total moment, in N·mm/mm.
        at_bonding: The moment when the fibre was bonded, in N·mm/mm.
        share: The ratio from `sharing`, for the bars or for the concrete.
    """
    before = symbol("M0", np.minimum(at_bonding, moment))
    return before + symbol("ρ", share) * (symbol("M", moment) - before)


def stress_limit(*, strain: float, modulus: float, strength: float) -> Limit:
    """Limit the fibre's stress in service, against creep rupture (ACI 440.2R; unconfirmed).

    Args:
        strain: The strain in the fibre.
        modulus: The elastic modulus Ef of the fibre, in N/mm².
        strength: The tensile strength of the fibre, in N/mm².
    """
    return symbol("Ef", modulus) * symbol("εf", strain) <= 0.55 * symbol("ffu", strength)


def strain_limit(
    *, strain: float, fc: float, layers: float, modulus: float, thickness: float, strength: float
) -> Limit:
    """Limit the fibre's strain against debonding and rupture (ACI 440.2R; unconfirmed). Both sides are in ‰.

    Args:
        strain: The strain in the fibre.
        fc: The specified strength of the concrete, Fc, in N/mm².
        layers: The number of layers of fibre.
        modulus: The elastic modulus Ef of the fibre, in N/mm².
        thickness: The thickness of one layer, in mm.
        strength: The tensile strength of the fibre, in N/mm².
    """
    debonding = 0.41 * sqrt(symbol("Fc", fc) / (symbol("n", layers) * symbol("Ef", modulus) * symbol("tf", thickness)))
    return 1000 * symbol("εf", strain) <= 1000 * least(debonding, 0.9 * symbol("ffu", strength) / symbol("Ef", modulus))


def anchorage_length(*, fc: float, layers: float, modulus: float, thickness: float) -> Working:
    """Return the development length of the fibre, in mm (ACI 440.2R; unconfirmed).

    Args:
        fc: The specified strength of the concrete, Fc, in N/mm².
        layers: The number of layers of fibre.
        modulus: The elastic modulus Ef of the fibre, in N/mm².
        thickness: The thickness of one layer, in mm.
    """
    return sqrt(symbol("n", layers) * symbol("Ef", modulus) * symbol("tf", thickness) / sqrt(symbol("Fc", fc)))


def yield_moment(*, area: Operand, fy: Operand, depth: Operand) -> Working:
    """Return the ultimate moment of the bars at their nominal yield stress, in N·mm.

    Args:
        area: The area of the tension bars, in mm².
        fy: The yield stress of the steel, in N/mm².
        depth: The effective depth, in mm.
    """
    return 0.9 * symbol("at", area) * symbol("σy", fy) * symbol("d", depth)
