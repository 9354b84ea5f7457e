"""Anchorage and lap lengths of reinforcing bars."""

from codes import ours
from codes.working import Working, greatest, least, symbol


def _bond_strength(fc: float) -> Working:
    """Return the basic bond strength fb in N/mm², from Fc (AIJ RC standard, art. 16)."""
    return 0.9 + symbol("Fc", fc) / 40


def anchorage_length(*, diameter: float, stress: float, fc: float, hook: bool, confined: bool = False) -> Working:
    """Return the required anchorage length, in mm (AIJ RC standard, art. 17).

    The factor S is that of a member which resists earthquakes.

    Args:
        diameter: The diameter of the bar, in mm.
        stress: The tensile stress in the bar, in N/mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
        hook: Whether the bar ends in a hook.
        confined: Whether the bar is anchored in confined concrete.
    """
    alpha = symbol("α", 1.0 if confined else 1.25)
    shape = symbol("S", 0.7 if hook else 1.25)
    return alpha * shape * symbol("σt", stress) * symbol("db", diameter) / (10 * _bond_strength(fc))


def lap_length(*, diameter: float, fy: float, fc: float, pitch: float) -> Working:
    """Return the lap length at which the bar can yield, in mm (alteration guideline §5.2, after RC standard art. 16).

    The factor K and the minimum of 20 diameters are unconfirmed. We take the cover as 30 mm, and count no transverse
    bars (ours).

    Args:
        diameter: The diameter of the bar, in mm.
        fy: The yield stress of the steel, in N/mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
        pitch: The spacing of the bars, centre to centre, in mm.
    """
    db = symbol("db", diameter)
    clearance = greatest(least(symbol("p", pitch) - db, 3 * symbol("c", ours.LAP_COVER), 5 * db), 0)
    k = 0.3 * clearance / db + 0.4
    return greatest(symbol("σy", fy) * db / (4 * k * _bond_strength(fc)), 20 * db)
