"""The rules by which a slab is idealised. The mechanics applies them, and whoever describes the slab supplies them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, kw_only=True)
class ModellingRules:
    """Limits and formulas in N, mm and radians. codes/ours.py states each with its reason, under the same name."""

    # Walls and beams as supports
    wall_thickness: float
    wall_height: float
    widest_wall: float
    clamping_distance: float
    shortest_fixed_wall: float
    angle_tolerance: float
    cracked_wall: float
    softest_wall: float
    least_support: float
    certain_support: float
    # Strips and sections
    thinnest_concrete: float
    strip_width: Callable[[Array], Array]
    assumed_depth: Callable[[Array], Array]
    is_ligament: Callable[[Array, Array, float], Mask]
    # Cantilevers
    window_width: Callable[[Array, Array], Array]
    root_fixity: Callable[[Array, Array, Array], Array]
    cantilever_shares: Callable[[Array, Array, Array, Array, Array], Array]
    column_line_reach: Callable[[float], float]
    # Punching
    shadow_share: Callable[[Array, float, Mask], Array]
    merging_gap: Callable[[Array, float], Array]
    largest_punching_load: Callable[[float], float]
