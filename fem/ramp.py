"""The straight-line transition that several rules of geometry use."""

from typing import Any

import numpy as np


def ramp(value: Any, none: Any, full: Any) -> Any:
    """Return 0 at `none` and 1 at `full`, with a straight line between them and no change beyond."""
    return np.clip((value - none) / (full - none), 0.0, 1.0)
