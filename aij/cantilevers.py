"""How far a line of bars acts as a cantilever. The factor of 1.6 is the guideline's (§5.5); the test is ours."""

from typing import Any

import numpy as np

from aij.blending import ramp


def window_width(*, length: Any, strip: Any) -> Any:
    """The width over which a hanging line is compared with its neighbours."""
    return 2 * np.maximum(length, strip)


def cantilever_share(*, hanging: Any, length: Any, thickness: Any) -> Any:
    """The share c, from the part of the window that hangs. A stub under two thicknesses long counts less."""
    return ramp(hanging, 0.375, 0.75) * np.minimum(1, length / (2 * thickness))


def cantilever_factor(*, share: Any, full: float) -> Any:
    """k, which is `full` for a true cantilever."""
    return 1 + (full - 1) * share


def root_fixity(*, length: Any, behind: Any, spring: Any) -> Any:
    """How far a pinned support takes a cantilever's moment: by the slab `behind` it, or by its `spring` ÷ D."""
    return np.minimum(1, np.maximum(2 * behind / length, 4 * spring * length))


def holding_share(*, carried: Any, by_wall: Any) -> Any:
    """How far a beam holds the slab: fully at a quarter of the load that a wall in its place would carry."""
    return ramp(carried / by_wall, 0, 0.25)


def column_line_reach(tributary: Any) -> Any:
    """How far, each way, the line through a column reaches. It is over half of any ordinary span."""
    return 1.2 * np.sqrt(tributary)
