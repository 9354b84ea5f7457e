"""The length over which a bar is anchored."""

from aij.working import Working, symbol


def anchorage_length(*, diameter: float, stress: float, fc: float, hook: bool, confined: bool = False) -> Working:
    """Length that anchors a stress, in mm, with S as for a member that resists earthquakes (RC standard, art. 17)."""
    alpha = symbol("α", 1.0 if confined else 1.25)
    shape = symbol("S", 0.7 if hook else 1.25)
    return alpha * shape * symbol("σt", stress) * symbol("db", diameter) / (10 * (0.9 + symbol("Fc", fc) / 40))
