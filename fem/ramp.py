"""The straight-line transition that several rules of geometry use."""

from typing import overload

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@overload
def ramp(value: float, none: float, full: float) -> float: ...  # type: ignore[overload-overlap]
@overload
def ramp(value: float | Array, none: float | Array, full: float | Array) -> Array: ...
def ramp(value: float | Array, none: float | Array, full: float | Array) -> float | Array:
    """Return 0 at `none` and 1 at `full`, with a straight line between them and no change beyond."""
    return np.clip((value - none) / (full - none), 0.0, 1.0)
