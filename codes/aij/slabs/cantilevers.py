"""How far a line of bars acts as a cantilever. The factor of 1.6 is the guideline's (§5.5); the test is ours."""

from typing import Any

import numpy as np

from codes.working import Working, greatest, least, symbol


def window_width(*, length: Any, strip: Any) -> Any:
    """The width over which a hanging line is compared with its neighbours."""
    return 2 * np.maximum(length, strip)


def cantilever_share(*, cantilevered: Any, spanning: Any, length: Any, thickness: Any, fixity: Any) -> Working:
    """Return the share c of one line of bars, from the widths in its window that cantilever and that span, in mm.

    A stub under two thicknesses long counts less, and so does a line whose root has a `fixity` under 1.
    """
    part = symbol("bc", cantilevered) / (symbol("bc", cantilevered) + symbol("bs", spanning))
    by_width = least(1, greatest(0, (part - 0.375) / 0.375))
    return symbol("φ", fixity) * by_width * least(1, symbol("ℓ", length) / (2 * symbol("t", thickness)))


def cantilever_factor(*, share: Any, full: float) -> Any:
    """k, which is `full` for a true cantilever."""
    return 1 + round(full - 1, 9) * share


def root_fixity(*, length: Any, behind: Any, spring: Any) -> Any:
    """How far a pinned support takes a cantilever's moment: by the slab `behind` it, or by its `spring` ÷ D."""
    return np.minimum(1, np.maximum(2 * behind / length, 4 * spring * length))


def column_line_reach(tributary: Any) -> Any:
    """How far, each way, the line through a column reaches. It is over half of any ordinary span."""
    return 1.2 * np.sqrt(tributary)
