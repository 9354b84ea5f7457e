"""Clauses on a face that is clamped by PC bars or dowels (Tauchi et al.)."""

import math

from codes.aij.joints.anchors import PI
from codes.working import Limit, Working, greatest, least, symbol
from slab.sections import Term

# The highest coefficient of friction that was tested, for concrete on concrete.
MOST_FRICTION = 1.0


def slip_strength(*, friction: float, count: int, clamping: float, tension: float) -> Working:
    """Return the slip strength V₀ = μ·N, in N (Tauchi et al.).

    Tension reduces N. Compression does not increase it, because it may be absent when it is needed (ours).

    Args:
        friction: The coefficient of friction μ.
        count: The number of connectors.
        clamping: The clamping force of each connector, in N.
        tension: The tension across the joint, in N. Compression is negative.
    """
    normal_force = symbol("n", count) * symbol("P", clamping)
    if tension > 0:
        normal_force = greatest(normal_force - symbol("T", tension), 0)
    return symbol("μ", friction) * normal_force


def torsion_arm(width: float, height: float) -> Working:
    """Return the ratio M₀/V₀ of the torsional to the slip strength of a rectangular face, in mm (Tauchi et al.).

    Args:
        width: The width of the face, in mm.
        height: The height of the face, in mm.
    """
    a = symbol("a", min(width, height))
    b = symbol("b", max(width, height))
    return a * (b - a / 3) / (2 * b)


def interaction(*, shear: float, torsion: float, strength: Working, arm: Working, safety_factor: float = 1) -> Limit:
    """Require V/V₀ + M/M₀ ≤ 1 (Tauchi et al.). A face with no clamping force left fails under any load.

    Args:
        shear: The shear force, in N.
        torsion: The moment in the plane of the face, in N·mm.
        strength: The slip strength V₀, in N.
        arm: The ratio M₀/V₀ of the face, in mm.
        safety_factor: The factor γ on the forces.
    """
    if strength.value == 0:
        return symbol("V/V₀", math.inf) <= 1
    utilisation = symbol("V", shear) / strength + symbol("M", torsion) / (strength * arm)
    if safety_factor != 1:
        utilisation = symbol("γ", safety_factor) * utilisation
    return utilisation <= 1


def clamping_needed(
    *, shear: float, torsion: float, arm: Working, friction: float, count: int, tension: float, safety_factor: float
) -> Working:
    """Return the clamping force of each connector at which the interaction of shear and torsion is 1, in N.

    Args:
        shear: The shear force, in N.
        torsion: The moment in the plane of the face, in N·mm.
        arm: The ratio M₀/V₀ of the face, in mm.
        friction: The coefficient of friction μ.
        count: The number of connectors.
        tension: The tension across the joint, in N. Compression is negative.
        safety_factor: The factor γ on the forces.
    """
    equivalent_shear = symbol("γ", safety_factor) * (symbol("V", shear) + symbol("M", torsion) / arm)
    return (equivalent_shear / symbol("μ", friction) + greatest(symbol("T", tension), 0)) / symbol("n", count)


def corner_stress(*, moment: tuple[float, float], face: tuple[float, float]) -> Working:
    """Return the bending stress at the corner of a face that is in full contact, in N/mm².

    Args:
        moment: The bending moments mx and my on the face, in N·mm.
        face: The width and the height of the face, in mm.
    """
    a = symbol("a", face[0])
    b = symbol("b", face[1])
    return 6 * symbol("Mx", abs(moment[0])) / (a * b**2) + 6 * symbol("My", abs(moment[1])) / (b * a**2)


def stays_closed(*, lift: Working, count: int, clamping: float, tension: float, share: float, area: float) -> Limit:
    """Require that no corner of the face opens (ours).

    Args:
        lift: The tensile stress that the moments put on the corner, in N/mm².
        count: The number of connectors.
        clamping: The clamping force of each connector, in N.
        tension: The tension across the joint, in N. Compression is negative.
        share: The clamping pressure at that corner, divided by the mean clamping pressure.
        area: The area of the face, in mm².
    """
    force = symbol("k", share) * symbol("n", count) * symbol("P", clamping) - greatest(symbol("T", tension), 0)
    return lift <= greatest(force, 0) / symbol("A", area)


def clamping_to_close(*, lift: Working, count: int, tension: float, share: float, area: float) -> Working:
    """Return the clamping force of each connector at which a corner is about to open, in N.

    Args:
        lift: The tensile stress that the moments put on the corner, in N/mm².
        count: The number of connectors.
        tension: The tension across the joint, in N. Compression is negative.
        share: The clamping pressure at that corner, divided by the mean clamping pressure.
        area: The area of the face, in mm².
    """
    return (lift * symbol("A", area) + greatest(symbol("T", tension), 0)) / (symbol("k", share) * symbol("n", count))


def face_pressure(
    *,
    count: int,
    prestress: float,
    tension: float,
    face: tuple[float, float],
    fc: float,
    moment: tuple[float, float] = (0, 0),  # no mutants: any trace
    term: Term = "long",
) -> Limit:
    """Limit the greatest pressure on the face to the allowable compressive stress (AIJ RC standard, art. 6).

    Args:
        count: The number of connectors.
        prestress: The prestress in one bar, after losses, in N.
        tension: The tension across the joint, in N. Compression is negative.
        face: The width and the height of the face, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
        moment: The bending moments mx and my on the face, in N·mm.
        term: The level of the capacity: "long", "short", "material" or "ultimate".
    """
    force = symbol("n", count) * symbol("P", prestress) + symbol("N", max(-tension, 0))
    pressure = force / (symbol("a", face[0]) * symbol("b", face[1]))
    if any(moment):
        pressure += corner_stress(moment=moment, face=face)
    allowed = symbol("Fc", fc) / 3 if term == "long" else 2 * symbol("Fc", fc) / 3
    return pressure <= allowed


def plate_pressure(*, prestress: float, area: float, fc: float) -> Limit:
    """Limit the pressure under the bearing plate of one bar to Fc/3 (ours).

    The tests aimed at Fc/3, and the pressures that they report fit the area of their plates.

    Args:
        prestress: The prestress in one bar, after losses, in N.
        area: The effective area of the plate, in mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
    """
    return symbol("P", prestress) / symbol("Ap", area) <= symbol("Fc", fc) / 3


def bar_stress(*, prestress: float, diameter: float, fy: float, fu: float) -> Limit:
    """Limit the sustained stress in a PC bar (AIJ prestressed concrete standard; unconfirmed).

    Args:
        prestress: The prestress in one bar, after losses, in N.
        diameter: The diameter of the bar, in mm.
        fy: The yield stress of the steel, in N/mm².
        fu: The tensile strength of the steel, in N/mm².
    """
    area = PI * symbol("d", diameter) ** 2 / 4
    return symbol("P", prestress) / area <= least(0.8 * symbol("fy", fy), 0.7 * symbol("fu", fu))
