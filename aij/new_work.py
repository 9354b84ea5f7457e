"""The materials that an alteration may use (alteration guideline §4.2.1)."""

from aij import clauses
from aij.working import Limit, greatest, symbol

CLAUSE = clauses.guideline("4.2.1")


def concrete_strength(*, new: float, existing: float) -> Limit:
    """New concrete is at least Fc 21, and at least as strong as the old."""
    return greatest(21, symbol("Fc_existing", existing)) <= symbol("Fc", new)
