"""Our own rules for the walls and beams that support a slab. All values are in N and mm."""

import math

from codes.working import Working, symbol

# A pinned line that shortens is a wall of this thickness and height, as in ordinary wall-type housing.
WALL_THICKNESS = 180.0
WALL_HEIGHT = 2800.0
# Parallel lines within this width are the faces or the centre line of one wall.
WIDEST_WALL = 400.0
# A support that is closer than this to a rigid pinned line would clamp the slab between them.
CLAMPING_DISTANCE = 600.0
# A shorter wall cannot fix the edge of a large slab while the walls beside it let the slab turn.
SHORTEST_FIXED_WALL = 1500.0
# Lines are straight, and corners are square, to within this angle in radians.
ANGLE_TOLERANCE = math.radians(0.5)
# A wall that has cracked keeps this part of its rotational stiffness.
CRACKED_WALL = 0.25


def axial_stiffness(*, ec: float, thickness: float = WALL_THICKNESS, height: float = WALL_HEIGHT) -> Working:
    """Return the force per mm of a wall's length that shortens it by 1 mm.

    `ec` is Young's modulus in N/mm², and `thickness` and `height` are the wall's in mm.
    """
    return symbol("Ec", ec) * symbol("t", thickness) / symbol("h", height)


def rotational_stiffness(*, ec: float, thickness: float, height: float, above: bool) -> Working:
    """Return the moment per mm of a wall's length that turns its top by one radian, with its far end fixed.

    `above` says that the same wall stands on the slab as well, and resists with it.
    """
    inertia = symbol("t", thickness) ** 3 / 12
    return symbol("n", 2 if above else 1) * 4 * symbol("Ec", ec) * inertia / symbol("h", height)


def bearing_length(*, ei: float, rigidity: float) -> float:
    """Return the length of wall over which a beam's end spreads its forces, in mm.

    It is the width of slab that would be as stiff as the beam, and at most a wall's height. `ei` is the beam's
    stiffness in N·mm², and `rigidity` is the slab's in N·mm.
    """
    return min(ei / rigidity, WALL_HEIGHT)


def counts_as_wall(*, stiffness: float, ec: float) -> bool:
    """Return whether a line spring, in N/mm per mm, is stiff enough to be merged with a line beside it."""
    return bool(stiffness >= axial_stiffness(ec=ec).value / 2)


def may_support(load_ratio: float) -> bool:
    """Return whether a beam may be a support. `load_ratio` is its load over that of a wall in its place."""
    return load_ratio >= 1 / 8


def surely_supports(load_ratio: float) -> bool:
    """Return whether a beam is a support beyond doubt. `load_ratio` is as for `may_support`."""
    return load_ratio > 1 / 2
