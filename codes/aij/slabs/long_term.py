"""Long-term curvature of a cracked section, after Eurocode 2 §7.4.3 (unconfirmed). Values are in N and mm."""

from codes.aij.steel.steel import YOUNGS_MODULUS
from codes.working import Limit, Operand, Working, greatest, sqrt, symbol

# The coefficient β for a sustained or repeated load. For a single short-term load it is 1.
SUSTAINED = 0.5


def effective_modulus(*, ec: float, creep: float) -> Working:
    """Return the effective modulus of the concrete after creep, in N/mm² (Eurocode 2 §7.4.3; unconfirmed).

    Args:
        ec: The short-term elastic modulus, in N/mm².
        creep: The creep coefficient φ.
    """
    return symbol("Ec", ec) / (1 + symbol("φ", creep))


def modular_ratio(modulus: float) -> Working:
    """Return the modular ratio n of steel to concrete whose effective `modulus` is in N/mm²."""
    return YOUNGS_MODULUS / symbol("E", modulus)


def cracking_moment(*, fc: float, width: float, thickness: Operand) -> Working:
    """Return the cracking moment Mcr of the plain concrete section, in N·mm (alteration guideline, eq. 4.1.2.42).

    Args:
        fc: The specified strength of the concrete, Fc, in N/mm².
        width: The width of the section, in mm.
        thickness: The overall depth of the section, in mm.
    """
    return 0.56 * sqrt(symbol("Fc", fc)) * symbol("b", width) * symbol("t", thickness) ** 2 / 6


def cracked_share(*, moment: Operand, cracking: Operand, beta: float = SUSTAINED) -> Working:
    """Return the distribution coefficient ζ between the uncracked and cracked states (Eurocode 2 §7.4.3; unconfirmed).

    We let it rise from zero below Mcr, so that it does not jump there (ours).

    Args:
        moment: The bending moment, which must be positive, in N·mm.
        cracking: The cracking moment Mcr, in N·mm.
        beta: The coefficient β for the duration of the load.
    """
    return greatest(0, 1 - symbol("β", beta) * (symbol("Mcr", cracking) / symbol("M", moment)) ** 2)


def shrinkage_curvature(*, strain: float, n: float, first_moment: Operand, inertia: Operand) -> Working:
    """Return the curvature due to shrinkage, in 1/mm (Eurocode 2 §7.4.3; unconfirmed).

    Args:
        strain: The free shrinkage strain.
        n: The effective modular ratio.
        first_moment: The first moment of the bars' area about the neutral axis, in mm³.
        inertia: The second moment of area of the section, in mm⁴.
    """
    return symbol("εcs", strain) * symbol("n", n) * symbol("S", first_moment) / symbol("I", inertia)


def sag_limit(*, deflection: float, span: float, limit: float) -> Limit:
    """Limit the long-term deflection to the fraction of the span that the user allows.

    Args:
        deflection: The long-term deflection, in mm.
        span: The span, in mm.
        limit: The least ratio of span to deflection, such as 250.
    """
    return symbol("δ", deflection) <= symbol("l", span) / limit
