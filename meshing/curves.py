"""How finely curves are cut into chords."""

import math

import numpy as np

from meshing.plan import Array


def chord_count(radius: float, turn: float) -> int:
    """Return the number of chords for an arc, from its `radius` in mm and the angle of its `turn` in radians.

    The counts keep a large circle's area within 0.04%, and the angle between chords well below that of a corner.
    """
    if radius > 1000:
        per_circle = 128
    elif radius > 100:
        per_circle = 64
    else:
        per_circle = 32
    return max(1, math.ceil(per_circle * turn / math.tau - 1e-3))


def circle(x: float, y: float, diameter: float) -> Array:
    """Return the corners of the polygon that represents a circle, anticlockwise from its rightmost point."""
    angles = np.linspace(0, math.tau, chord_count(diameter / 2, math.tau), endpoint=False)
    return np.array([x, y]) + diameter / 2 * np.round(np.column_stack([np.cos(angles), np.sin(angles)]), 15)
