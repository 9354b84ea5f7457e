"""Clauses for rectangular beams (AIJ RC standard, art. 15 and the commentary to art. 22)."""

import math
from typing import Any

from codes.aij import materials
from codes.aij.bending import LEVER
from codes.working import Limit, Working, fraction, greatest, least, symbol
from slab.sections import BarSet, Section, Term

LEAST_STIRRUPS = 0.002
MOST_STIRRUPS = 0.012


def torsion_constant(width: float, depth: float) -> float:
    """Saint-Venant's J of a rectangle, to within 0.2%."""
    b, d = sorted((width, depth))
    return b**3 * d * (1 / 3 - 0.21 * b / d * (1 - (b / d) ** 4 / 12))


def bars_needed(*, moment: float, ft: float, depth: float) -> Working:
    """Area of the tension bars that a moment needs, in mm² (art. 13)."""
    return symbol("M", moment) / (symbol("ft", ft) * LEVER * symbol("d", depth))


def ultimate_moment(*, area: float, fy: float, depth: float) -> Working:
    """Bending strength, in N·mm (alteration guideline §5.1)."""
    return 0.9 * symbol("at", area) * 1.1 * symbol("σy", fy) * symbol("d", depth)


def shear_span_factor(*, moment: float, shear: float, depth: float) -> Working:
    """α, from 1 to 2. With no shear it is 1."""
    if shear == 0:
        return symbol("α", 1)
    return least(2, greatest(1, 4 / (symbol("M", moment) / (symbol("Q", shear) * symbol("d", depth)) + 1)))


def allowable_shear_force(
    *,
    width: float,
    depth: float,
    fs: float,
    alpha: float | Working = 1,
    wft: float = 0,
    pw: float = 0,
    term: Term = "short",
) -> Working:
    """Shear that the concrete and stirrups allow, in N.

    Stirrups count from 0.2% up to 1.2%, or in the long term up to 0.6% (unconfirmed).
    """
    most = 0.006 if term == "long" else MOST_STIRRUPS
    stress = (alpha if isinstance(alpha, Working) else symbol("α", alpha)) * symbol("fs", fs)
    if pw > LEAST_STIRRUPS:
        stress += 0.5 * symbol("wft", wft) * (least(symbol("pw", pw), most) - LEAST_STIRRUPS)
    return symbol("b", width) * LEVER * symbol("d", depth) * stress


def _torsion_size(width: float, depth: float) -> Working:
    return symbol("bT", min(width, depth)) ** 2 * symbol("DT", max(width, depth))


def allowable_torque(*, width: float, depth: float, fs: float) -> Working:
    """T0, which a beam with the least stirrups allows where it has no shear, in N·mm."""
    return _torsion_size(width, depth) * 1.15 * symbol("fs", fs) / 3


def torsion_limit(*, torque: float, width: float, depth: float, fs: float) -> Limit:
    """The torque past which no bars help, and the section must change."""
    return symbol("T", torque) <= _torsion_size(width, depth) * symbol("fs", fs) * fraction(4, 3)


def interaction(section: Section, *, torque: Any, shear: Any, term: Term, alpha: float = 1) -> Working:
    """(T/T0)² + (Q/Q0)², which is at most 1 where the least stirrups are enough. It also takes arrays."""
    fs = materials.allowable_shear(section.fc, term)
    t0 = allowable_torque(width=section.width, depth=section.depth, fs=fs)
    q0 = allowable_shear_force(width=section.width, depth=section.effective_depth, fs=fs, alpha=alpha)
    return (symbol("T", torque) / symbol("T0", t0)) ** 2 + (symbol("Q", shear) / symbol("Q0", q0)) ** 2


def cracking(section: Section, *, torque: float, shear: float) -> Working:
    """Past 1, diagonal cracks are expected. The capacities are the long-term ones, even in an earthquake."""
    return interaction(section, torque=torque, shear=shear, term="long")


def cracks_in_torsion(section: Section, *, torque: float, shear: float) -> bool:
    """Whether the beam may crack and lose its stiffness in torsion, so that its slab should be taken as pinned."""
    return bool(cracking(section, torque=torque, shear=shear).value > 1)


def stirrups_for_shear(*, shear: float, width: float, depth: float, fs: float, alpha: float, wft: float) -> Working:
    """The ratio pws that shear alone needs. However small the shear, 0.1% is set aside for it."""
    stress = symbol("Q", shear) / (symbol("b", width) * LEVER * symbol("d", depth))
    excess = stress - symbol("α", alpha) * symbol("fs", fs)
    return greatest(LEAST_STIRRUPS + excess / (0.5 * symbol("wft", wft)), 0.001)


def stirrups_for_torsion(*, torque: float, width: float, core: tuple[float, float], wft: float) -> Working:
    """The ratio of closed stirrups that carries a torque, after Rausch."""
    return symbol("T", torque) / (symbol("wft", wft) * symbol("A0", core[0] * core[1]) * symbol("b", width))


def stirrups_for_both(*, shear: Working, torsion: Working, legs: int) -> Working:
    """The ratio that all the legs need together. Only the outer two are a closed stirrup that carries torsion."""
    return greatest(shear + torsion, torsion * symbol("n", legs) / 2) if legs > 2 else shear + torsion


def widest_stirrup_pitch(depth: float) -> float:
    """Past this a crack can pass between two stirrups, in mm (Enforcement Order art. 78; unconfirmed)."""
    return 0.75 * depth


def shear_by_bond(bars: BarSet, *, depth: float, fc: float, top: bool, term: Term) -> float:
    """The shear at which Q/(ψ·j) reaches the allowable bond of round bars, in N (art. 6 and 16; unconfirmed)."""
    stress = min(0.06 * fc, 1.35) * (2 / 3 if top else 1) * (1.5 if term == "short" else 1)
    return float(stress * sum(math.pi * bar.diameter for bar in bars.bars) * LEVER.value * depth)


def deepest_bars(bars: BarSet, *, width: float, depth: float) -> float:
    """The greatest effective depth at which some main bars fit, in as few layers as they can.

    They lie 40 mm inside the faces (ours), with the greater of 25 mm and 1.5 diameters between them (unconfirmed).
    """
    gap = max(25, 1.5 * bars.diameter)
    pitch = bars.diameter + gap
    abreast = max((width - 80 + gap) // pitch, 1)
    layers = [i // abreast for i in range(len(bars.bars))]
    return max(depth - 40 - bars.diameter / 2 - pitch * sum(layers) / len(layers), 1)  # no mutants: any sliver


def stirrup_ratio(*, provided: float, needed: Working | None = None) -> Limit:
    """The least stirrups, or those `needed` if they are more, in per cent."""
    demand = symbol("pw,min", LEAST_STIRRUPS) if needed is None else greatest(LEAST_STIRRUPS, needed)
    return 100 * demand <= 100 * least(symbol("pw", provided), MOST_STIRRUPS)


def side_bars_for_torsion(*, torque: float, core: tuple[float, float], sft: float) -> Working:
    """Area of the longitudinal bars that carry a torque, after Rausch, in mm²."""
    perimeter = symbol("φ0", 2 * sum(core))
    return symbol("T", torque) * perimeter / (2 * symbol("sft", sft) * symbol("A0", core[0] * core[1]))


def least_side_bars(section: Section, *, torque: float, moment: float, wft: float, sft: float) -> Working:
    """Area of the longitudinal bars to add where the torque is large beside the moment, in mm².

    A torque under a tenth of the long-term T0 needs them only in proportion (ours), so that a trace needs none.
    """
    omega = symbol("ω", max(section.core) / min(section.core))
    if torque <= 0.4 / (1 + omega.value) * moment:
        return symbol("as", 0)
    size = symbol("b", section.width) * symbol("D", section.depth)
    area = 0.0016 * size * (1 + 1 / omega) * symbol("wft", wft) / symbol("sft", sft)
    share = torque_share(section, torque)
    return area * share if share.value < 1 else area


def torque_share(section: Section, torque: float) -> Working:
    """The torque as a share of one that is just worth counting: a tenth of the long-term T0 (ours)."""
    t0 = allowable_torque(width=section.width, depth=section.depth, fs=materials.allowable_shear(section.fc))
    return symbol("T", torque) / (0.1 * symbol("T0", t0))
