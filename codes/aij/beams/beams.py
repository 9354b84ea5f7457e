"""Clauses for rectangular beams (AIJ RC standard, art. 15 and the commentary to art. 22)."""

import math

from codes import ours
from codes.aij import materials
from codes.aij.bending import LEVER
from codes.working import Limit, Value, Working, fraction, greatest, least, symbol
from slab.sections import BarSet, Section, Term

# The minimum stirrup ratio pw, and the greatest ratio that counts toward strength.
LEAST_STIRRUPS = 0.002
MOST_STIRRUPS = 0.012


def torsion_constant(width: float, depth: float) -> float:
    """Return the Saint-Venant torsion constant J of a rectangle in mm⁴, to within 0.2%. Its sides are in mm."""
    b, d = sorted((width, depth))
    return b**3 * d * (1 / 3 - 0.21 * b / d * (1 - (b / d) ** 4 / 12))


def bars_needed(*, moment: float, ft: float, depth: float) -> Working:
    """Return the required area of tension bars, in mm² (AIJ RC standard, art. 13).

    Args:
        moment: The bending moment, in N·mm.
        ft: The allowable tensile stress of the bars, in N/mm².
        depth: The effective depth, in mm.
    """
    return symbol("M", moment) / (symbol("ft", ft) * LEVER * symbol("d", depth))


def ultimate_moment(*, area: float, fy: float, depth: float) -> Working:
    """Return the ultimate bending strength, in N·mm (alteration guideline §5.1).

    Args:
        area: The area of the tension bars, in mm².
        fy: The yield stress of the steel, in N/mm².
        depth: The effective depth, in mm.
    """
    return 0.9 * symbol("at", area) * 1.1 * symbol("σy", fy) * symbol("d", depth)


def shear_span_factor(*, moment: float, shear: float, depth: float) -> Working:
    """Return the shear span factor α, which lies between 1 and 2 (AIJ RC standard, art. 15). With no shear it is 1.

    Args:
        moment: The largest bending moment in the beam, in N·mm.
        shear: The largest shear force in the beam, in N.
        depth: The effective depth, in mm.
    """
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
    """Return the allowable shear force of the concrete and the stirrups, in N (AIJ RC standard, art. 15).

    Stirrups count from a ratio of 0.2% up to 1.2%, or in the long term up to 0.6% (unconfirmed).

    Args:
        width: The width of the section, in mm.
        depth: The effective depth, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
        alpha: The shear span factor α, or the working of another factor that takes its place.
        wft: The allowable tensile stress of the stirrups, in N/mm².
        pw: The stirrup ratio, as a fraction.
        term: The duration of the load, "long" or "short".
    """
    greatest_ratio = 0.006 if term == "long" else MOST_STIRRUPS
    if not isinstance(alpha, Working):
        alpha = symbol("α", alpha)
    stress = alpha * symbol("fs", fs)
    if pw > LEAST_STIRRUPS:
        stress += 0.5 * symbol("wft", wft) * (least(symbol("pw", pw), greatest_ratio) - LEAST_STIRRUPS)
    return symbol("b", width) * LEVER * symbol("d", depth) * stress


def _torsion_size(width: float, depth: float) -> Working:
    """Return bT²·DT in mm³, where bT is the shorter side of the section and DT the longer."""
    return symbol("bT", min(width, depth)) ** 2 * symbol("DT", max(width, depth))


def allowable_torque(*, width: float, depth: float, fs: float) -> Working:
    """Return the allowable torque T0 with minimum stirrups and no shear, in N·mm (commentary to art. 22).

    Args:
        width: The width of the section, in mm.
        depth: The overall depth of the section, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
    """
    return _torsion_size(width, depth) * 1.15 * symbol("fs", fs) / 3


def torsion_limit(*, torque: float, width: float, depth: float, fs: float) -> Limit:
    """Limit the torque to the most that the section can carry, however it is reinforced (commentary to art. 22).

    Args:
        torque: The torque, in N·mm.
        width: The width of the section, in mm.
        depth: The overall depth of the section, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
    """
    return symbol("T", torque) <= _torsion_size(width, depth) * symbol("fs", fs) * fraction(4, 3)


def interaction(section: Section, *, torque: Value, shear: Value, term: Term, alpha: float = 1) -> Working:
    """Return (T/T0)² + (Q/Q0)², which is at most 1 where minimum stirrups are enough (commentary to art. 22).

    Args:
        section: The beam's cross-section and its bars.
        torque: The torque, in N·mm.
        shear: The shear force, in N.
        term: The duration of the load, "long" or "short".
        alpha: The shear span factor α.
    """
    fs = materials.allowable_shear(section.fc, term)
    t0 = allowable_torque(width=section.width, depth=section.depth, fs=fs)
    q0 = allowable_shear_force(width=section.width, depth=section.effective_depth, fs=fs, alpha=alpha)
    return (symbol("T", torque) / symbol("T0", t0)) ** 2 + (symbol("Q", shear) / symbol("Q0", q0)) ** 2


def cracking(section: Section, *, torque: float, shear: float) -> Working:
    """Return the interaction of torsion and shear for cracking. Above 1, diagonal cracks are expected.

    The capacities are the long-term ones, even in an earthquake.

    Args:
        section: The beam's cross-section and its bars.
        torque: The torque, in N·mm.
        shear: The shear force, in N.
    """
    return interaction(section, torque=torque, shear=shear, term="long")


def cracks_in_torsion(section: Section, *, torque: float, shear: float) -> bool:
    """Return whether the beam may crack and lose its torsional stiffness, so that its slab should be taken as pinned.

    Args:
        section: The beam's cross-section and its bars.
        torque: The torque, in N·mm.
        shear: The shear force, in N.
    """
    return bool(cracking(section, torque=torque, shear=shear).value > 1)


def stirrups_for_shear(*, shear: float, width: float, depth: float, fs: float, alpha: float, wft: float) -> Working:
    """Return the stirrup ratio pws that shear alone requires, which is at least 0.1% (commentary to art. 22).

    Args:
        shear: The shear force, in N.
        width: The width of the section, in mm.
        depth: The effective depth, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
        alpha: The shear span factor α.
        wft: The allowable tensile stress of the stirrups, in N/mm².
    """
    stress = symbol("Q", shear) / (symbol("b", width) * LEVER * symbol("d", depth))
    excess = stress - symbol("α", alpha) * symbol("fs", fs)
    return greatest(LEAST_STIRRUPS + excess / (0.5 * symbol("wft", wft)), 0.001)


def stirrups_for_torsion(*, torque: float, width: float, core: tuple[float, float], wft: float) -> Working:
    """Return the ratio of closed stirrups that torsion requires, after Rausch (commentary to art. 22).

    Args:
        torque: The torque, in N·mm.
        width: The width of the section, in mm.
        core: The width and the depth of the core inside the stirrups, in mm.
        wft: The allowable tensile stress of the stirrups, in N/mm².
    """
    return symbol("T", torque) / (symbol("wft", wft) * symbol("A0", core[0] * core[1]) * symbol("b", width))


def stirrups_for_both(*, shear: Working, torsion: Working, legs: int) -> Working:
    """Return the stirrup ratio that shear and torsion require together, counted over all the legs.

    Only the outer two legs form a closed stirrup, so only they carry torsion.

    Args:
        shear: The ratio that shear alone requires.
        torsion: The ratio that torsion alone requires.
        legs: The number of legs in one set of stirrups.
    """
    if legs > 2:
        return greatest(shear + torsion, torsion * symbol("n", legs) / 2)
    return shear + torsion


def widest_stirrup_pitch(depth: float) -> float:
    """Return the maximum spacing of stirrups, in mm (Enforcement Order, art. 78; unconfirmed).

    At a wider spacing, a diagonal crack can pass between two stirrups.

    Args:
        depth: The overall depth of the beam, in mm.
    """
    return 0.75 * depth


def shear_by_bond(bars: BarSet, *, depth: float, fc: float, top: bool, term: Term) -> float:
    """Return the shear at which round bars reach their allowable bond stress Q/(ψ·j), in N.

    The source is the AIJ RC standard, art. 6 and 16 (unconfirmed).

    Args:
        bars: The tension bars.
        depth: The effective depth, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
        top: Whether they are top bars, whose bond is weaker.
        term: The duration of the load, "long" or "short".
    """
    bond_stress = min(0.06 * fc, 1.35)
    if top:
        bond_stress *= 2 / 3
    if term == "short":
        bond_stress *= 1.5
    perimeter = sum(math.pi * bar.diameter for bar in bars.bars)
    return float(bond_stress * perimeter * LEVER.value * depth)


def deepest_bars(bars: BarSet, *, width: float, depth: float) -> float:
    """Return the greatest effective depth at which the main bars fit, in as few layers as possible, in mm.

    The bars lie 40 mm inside the faces (ours). Their clear spacing is the greater of 25 mm and 1.5 diameters
    (unconfirmed).

    Args:
        bars: The main bars of one face.
        width: The width of the section, in mm.
        depth: The overall depth of the section, in mm.
    """
    clear_spacing = max(25, 1.5 * bars.diameter)
    pitch = bars.diameter + clear_spacing
    per_layer = max((width - 2 * ours.BEAM_COVER + clear_spacing) // pitch, 1)
    layers = [i // per_layer for i in range(len(bars.bars))]
    return max(
        depth - ours.BEAM_COVER - bars.diameter / 2 - pitch * sum(layers) / len(layers), 1
    )  # no mutants: any sliver


def stirrup_ratio(*, provided: float, needed: Working | None = None) -> Limit:
    """Require the minimum stirrup ratio, or the calculated one if that is greater. Both sides are in per cent.

    Args:
        provided: The stirrup ratio of the beam, as a fraction.
        needed: The ratio that shear and torsion require, if they require more than minimum stirrups.
    """
    demand = symbol("pw,min", LEAST_STIRRUPS) if needed is None else greatest(LEAST_STIRRUPS, needed)
    return 100 * demand <= 100 * least(symbol("pw", provided), MOST_STIRRUPS)


def side_bars_for_torsion(*, torque: float, core: tuple[float, float], sft: float) -> Working:
    """Return the area of longitudinal bars that torsion requires, in mm², after Rausch (commentary to art. 22).

    Args:
        torque: The torque, in N·mm.
        core: The width and the depth of the core inside the stirrups, in mm.
        sft: The allowable tensile stress of the longitudinal bars, in N/mm².
    """
    perimeter = symbol("φ0", 2 * sum(core))
    return symbol("T", torque) * perimeter / (2 * symbol("sft", sft) * symbol("A0", core[0] * core[1]))


def least_side_bars(section: Section, *, torque: float, moment: float, wft: float, sft: float) -> Working:
    """Return the minimum area of longitudinal bars for torsion, in mm² (commentary to art. 22).

    None are needed where the torque is small beside the moment. Below a tenth of the long-term T0, the area is reduced
    in proportion to the torque, so that a negligible torque needs no bars (ours).

    Args:
        section: The beam's cross-section and its bars.
        torque: The torque, in N·mm.
        moment: The bending moment, in N·mm.
        wft: The allowable tensile stress of the stirrups, in N/mm².
        sft: The allowable tensile stress of the longitudinal bars, in N/mm².
    """
    omega = symbol("ω", max(section.core) / min(section.core))
    if torque <= 0.4 / (1 + omega.value) * moment:
        return symbol("as", 0)
    gross_area = symbol("b", section.width) * symbol("D", section.depth)
    area = 0.0016 * gross_area * (1 + 1 / omega) * symbol("wft", wft) / symbol("sft", sft)
    share = torque_share(section, torque)
    return area * share if share.value < 1 else area


def torque_share(section: Section, torque: float) -> Working:
    """Return the torque, in N·mm, divided by the least significant one, which is a tenth of the long-term T0 (ours)."""
    t0 = allowable_torque(width=section.width, depth=section.depth, fs=materials.allowable_shear(section.fc))
    return symbol("T", torque) / (ours.LEAST_TORQUE * symbol("T0", t0))
