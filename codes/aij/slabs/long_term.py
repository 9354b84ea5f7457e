"""Long-term curvature of a cracked section, after Eurocode 2 §7.4.3 (unconfirmed). Values are in N and mm."""

from typing import Any

from codes.aij.steel.steel import YOUNGS_MODULUS
from codes.working import Limit, Working, greatest, sqrt, symbol

# β of a load that stays or repeats. A single short loading has 1.
SUSTAINED = 0.5


def effective_modulus(*, ec: float, creep: float) -> Working:
    """The concrete's modulus once it has crept."""
    return symbol("Ec", ec) / (1 + symbol("φ", creep))


def modular_ratio(modulus: float) -> Working:
    """n, against the effective modulus."""
    return YOUNGS_MODULUS / symbol("E", modulus)


def cracking_moment(*, fc: float, width: float, thickness: Any) -> Working:
    """Mcr of the bare concrete (alteration guideline, eq. 4.1.2.42)."""
    return 0.56 * sqrt(symbol("Fc", fc)) * symbol("b", width) * symbol("t", thickness) ** 2 / 6


def cracked_share(*, moment: Any, cracking: Any, beta: float = SUSTAINED) -> Working:
    """ζ for a moment above zero. It rises from zero below Mcr, and so does not jump there (ours)."""
    return greatest(0, 1 - symbol("β", beta) * (symbol("Mcr", cracking) / symbol("M", moment)) ** 2)


def shrinkage_curvature(*, strain: float, n: float, first_moment: Any, inertia: Any) -> Working:
    """From the first moment of the bars' area about the section's neutral axis."""
    return symbol("εcs", strain) * symbol("n", n) * symbol("S", first_moment) / symbol("I", inertia)


def sag_limit(*, deflection: float, span: float, limit: float) -> Limit:
    """The long-term deflection against the part of its span that the user allows."""
    return symbol("δ", deflection) <= symbol("l", span) / limit
