"""Strengths at collapse, in N and mm. A slab's values are per mm of its width."""

from codes import ours
from codes.aij.bending import LEVER
from codes.aij.steel import steel
from codes.working import Limit, Operand, Working, symbol
from slab.steel_section import SteelSection


def yield_moment(*, area: Operand, fy: Operand, depth: Operand) -> Working:
    """Return the moment at which the tension bars of a slab or a beam yield, in N·mm.

    Args:
        area: The area of the tension bars, in mm².
        fy: The yield stress of the steel, in N/mm².
        depth: The effective depth, in mm.
    """
    return 0.9 * symbol("at", area) * symbol("σy", fy) * symbol("d", depth)


def block_depth(*, force: Operand, width: float, fc: float) -> Working:
    """Return the depth of the stress block, at 0.85·Fc, that balances the tension bars, in mm.

    Args:
        force: The force in the tension bars, in N.
        width: The width of the section, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
    """
    return symbol("T", force) / (0.85 * symbol("Fc", fc) * symbol("b", width))


def block_limit(*, block: float, depth: float) -> Limit:
    """Limit the depth of the stress block to 0.4d (ours).

    With a deeper block, the lever arm is less than 0.8d and the bars may not yield.

    Args:
        block: The depth of the stress block, in mm.
        depth: The effective depth, in mm.
    """
    return symbol("a", block) <= ours.DEEPEST_BLOCK * symbol("d", depth)


def spring_moment(*, stiffness: Operand) -> Working:
    """Return the greatest moment of a rotational spring in N·mm, from its `stiffness` in N·mm/rad (ours)."""
    return symbol("kθ", stiffness) * ours.COLLAPSE_ROTATION


def spring_force(*, stiffness: float, span: float) -> Working:
    """Return the greatest force of a vertical spring, in N (ours).

    Args:
        stiffness: The stiffness of the spring, in N/mm.
        span: The span of the slab, in mm.
    """
    return symbol("k", stiffness) * ours.COLLAPSE_ROTATION * symbol("l", span) / 2


def wall_pull(*, fs: float, depth: float) -> Working:
    """Return the most with which a pinned wall pulls the slab down, per mm: the slab's shear strength (ours).

    `fs` is the short-term allowable shear stress in N/mm², and `depth` the effective depth in mm.
    """
    return symbol("fs", fs) * LEVER * symbol("d", depth)


def plastic_modulus(section: SteelSection) -> Working:
    """Return the plastic section modulus Zp of an H section or a channel, with any fillets, in mm³."""
    flange = symbol("tf", section.flange)
    web_depth = symbol("h", section.depth) - 2 * flange
    r = symbol("r", section.fillet)
    flanges = symbol("b", section.width) * flange * (web_depth + flange)
    return flanges + symbol("tw", section.web) * web_depth**2 / 4 + 0.4292 * r**2 * (web_depth - 0.4467 * r)


def steel_moment(section: SteelSection, *, strength: float, unbraced: float) -> Working:
    """Return the bending strength of a steel beam at collapse, in N·mm (ours).

    It is Zp·F, reduced for lateral-torsional buckling in the same proportion as the allowable stress. Angles, and
    sections with slender plates, use the elastic modulus Z.

    Args:
        section: The steel section.
        strength: The design strength F of the steel, in N/mm².
        unbraced: The unbraced length of the compression flange, in mm.
    """
    compact = all(limit.demand.value <= limit.capacity.value for limit in steel.plate_limits(section, strength))
    if compact and section.shape != "L":
        modulus = symbol("Zp", plastic_modulus(section))
    else:
        modulus = symbol("Z", section.modulus)
    return modulus * symbol("sfb", steel.allowable_bending(section, strength=strength, unbraced=unbraced, term="short"))


def factor_limit(*, required: float, lower: float) -> Limit:
    """Require the `lower` bound on the collapse load factor to reach the factor that the user has `required`."""
    return symbol("λreq", required) <= symbol("λlower", lower)
