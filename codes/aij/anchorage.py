"""The length over which a bar is anchored or lapped."""

from codes.working import Working, greatest, least, symbol


def anchorage_length(*, diameter: float, stress: float, fc: float, hook: bool, confined: bool = False) -> Working:
    """Length that anchors a stress, in mm, with S as for a member that resists earthquakes (RC standard, art. 17)."""
    alpha = symbol("α", 1.0 if confined else 1.25)
    shape = symbol("S", 0.7 if hook else 1.25)
    return alpha * shape * symbol("σt", stress) * symbol("db", diameter) / (10 * (0.9 + symbol("Fc", fc) / 40))


def lap_length(*, diameter: float, fy: float, fc: float, pitch: float) -> Working:
    """Length of a lap that lets the bar yield, in mm (guideline §5.2, after RC standard art. 16).

    K and the least of 20 diameters are unconfirmed. Ours: the cover is 30 mm, and no bar across the lap counts.
    """
    db = symbol("db", diameter)
    room = greatest(least(symbol("p", pitch) - db, 3 * symbol("c", 30), 5 * db), 0)
    k = 0.3 * room / db + 0.4
    return greatest(symbol("σy", fy) * db / (4 * k * (0.9 + symbol("Fc", fc) / 40)), 20 * db)
