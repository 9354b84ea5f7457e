"""Strengths at collapse, in N and mm. A slab's values are per mm of its width."""

from typing import Any

from codes.aij.bending import LEVER
from codes.aij.steel import steel
from codes.working import Limit, Working, symbol
from slab.steel_section import SteelSection

# A spring gives no more than it does at this rotation, or at the sag that turns half a span so far (ours).
ROTATION = 0.02


def yield_moment(*, area: Any, fy: Any, depth: Any) -> Working:
    """Moment at which the tension bars of a slab or beam yield."""
    return 0.9 * symbol("at", area) * symbol("σy", fy) * symbol("d", depth)


def block_depth(*, force: Any, width: float, fc: float) -> Working:
    """Depth of concrete at 0.85·Fc that balances the force of the bars."""
    return symbol("T", force) / (0.85 * symbol("Fc", fc) * symbol("b", width))


def block_limit(*, block: float, depth: float) -> Limit:
    """With a deeper stress block, the lever is under 0.8d and the bars may not yield (ours)."""
    return symbol("a", block) <= 0.4 * symbol("d", depth)


def spring_moment(*, stiffness: Any) -> Working:
    """The most that a rotation spring gives (ours)."""
    return symbol("kθ", stiffness) * ROTATION


def spring_force(*, stiffness: float, span: float) -> Working:
    """The most that a vertical spring gives (ours)."""
    return symbol("k", stiffness) * ROTATION * symbol("l", span) / 2


def wall_pull(*, fs: float, depth: float) -> Working:
    """Return the most with which a pinned wall pulls the slab down, per mm: the slab's shear strength (ours).

    `fs` is the short-term allowable shear stress in N/mm², and `depth` the effective depth in mm.
    """
    return symbol("fs", fs) * LEVER * symbol("d", depth)


def plastic_modulus(section: SteelSection) -> Working:
    """Zp of an H section or a channel, with any fillets."""
    flange = symbol("tf", section.flange)
    web = symbol("h", section.depth) - 2 * flange
    r = symbol("r", section.fillet)
    flanges = symbol("b", section.width) * flange * (web + flange)
    return flanges + symbol("tw", section.web) * web**2 / 4 + 0.4292 * r**2 * (web - 0.4467 * r)


def steel_moment(section: SteelSection, *, strength: float, unbraced: float) -> Working:
    """Zp·F, lowered by lateral buckling as the allowable stress is. Angles and slender plates keep to Z (ours)."""
    stocky = all(each.demand.value <= each.capacity.value for each in steel.plate_limits(section, strength))
    modulus = (
        symbol("Zp", plastic_modulus(section)) if stocky and section.shape != "L" else symbol("Z", section.modulus)
    )
    return modulus * symbol("sfb", steel.allowable_bending(section, strength=strength, unbraced=unbraced, term="short"))


def factor_limit(*, required: float, lower: float) -> Limit:
    """The load factor that the user requires, against the lower bound."""
    return symbol("λreq", required) <= symbol("λlower", lower)
