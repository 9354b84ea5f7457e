"""Clauses on a face that is clamped by PC bars or dowels (Tauchi et al.)."""

import math

from codes.aij.joints.anchors import PI
from codes.working import Limit, Working, greatest, least, symbol
from slab.sections import Term

# Of concrete on concrete, the highest that was tested.
MOST_FRICTION = 1.0


def slip_strength(*, friction: float, count: int, clamping: float, tension: float) -> Working:
    """V₀ = μ·N, in N. Tension comes off N; a push may not be there when it is needed, so it adds nothing (ours)."""
    force = symbol("n", count) * symbol("P", clamping)
    return symbol("μ", friction) * (greatest(force - symbol("T", tension), 0) if tension > 0 else force)


def torsion_arm(width: float, height: float) -> Working:
    """M₀/V₀ in mm, for a face whose shorter side is a."""
    a = symbol("a", min(width, height))
    b = symbol("b", max(width, height))
    return a * (b - a / 3) / (2 * b)


def interaction(*, shear: float, torsion: float, strength: Working, arm: Working, safety_factor: float = 1) -> Limit:
    """V/V₀ + M/M₀ ≤ 1. A face with no clamping force left fails, whatever it carries."""
    if strength.value == 0:
        return symbol("V/V₀", math.inf) <= 1
    used = symbol("V", shear) / strength + symbol("M", torsion) / (strength * arm)
    return (used if safety_factor == 1 else symbol("γ", safety_factor) * used) <= 1


def clamping_needed(
    *, shear: float, torsion: float, arm: Working, friction: float, count: int, tension: float, safety_factor: float
) -> Working:
    """The clamping force of each connector at which the interaction is 1, in N."""
    effort = symbol("γ", safety_factor) * (symbol("V", shear) + symbol("M", torsion) / arm)
    return (effort / symbol("μ", friction) + greatest(symbol("T", tension), 0)) / symbol("n", count)


def corner_stress(*, moment: tuple[float, float], face: tuple[float, float]) -> Working:
    """The stress that (mx, my) put on a corner of a closed face, which is a wide and b high."""
    a = symbol("a", face[0])
    b = symbol("b", face[1])
    return 6 * symbol("Mx", abs(moment[0])) / (a * b**2) + 6 * symbol("My", abs(moment[1])) / (b * a**2)


def stays_closed(*, lift: Working, count: int, clamping: float, tension: float, share: float, area: float) -> Limit:
    """No corner of the face may open (ours). `share` is the clamping pressure at that corner over its mean."""
    force = symbol("k", share) * symbol("n", count) * symbol("P", clamping) - greatest(symbol("T", tension), 0)
    return lift <= greatest(force, 0) / symbol("A", area)


def clamping_to_close(*, lift: Working, count: int, tension: float, share: float, area: float) -> Working:
    """The clamping force of each connector at which a corner is about to open, in N."""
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
    """The pressure on the face, with any push and moment, within the allowable stress (RC standard, art. 6)."""
    force = symbol("n", count) * symbol("P", prestress) + symbol("N", max(-tension, 0))
    mean = force / (symbol("a", face[0]) * symbol("b", face[1]))
    allowed = symbol("Fc", fc) / 3 if term == "long" else 2 * symbol("Fc", fc) / 3
    return (mean + corner_stress(moment=moment, face=face) if any(moment) else mean) <= allowed


def plate_pressure(*, prestress: float, area: float, fc: float) -> Limit:
    """The pressure under one bar's plate. Ours: the tests aimed at Fc/3, and their figures fit the plates' area."""
    return symbol("P", prestress) / symbol("Ap", area) <= symbol("Fc", fc) / 3


def bar_stress(*, prestress: float, diameter: float, fy: float, fu: float) -> Limit:
    """The stress that a PC bar may keep (AIJ prestressed concrete standard; unconfirmed)."""
    area = PI * symbol("d", diameter) ** 2 / 4
    return symbol("P", prestress) / area <= least(0.8 * symbol("fy", fy), 0.7 * symbol("fu", fu))
