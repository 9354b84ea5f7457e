"""How finely curves are cut into chords."""

import math

import numpy as np

from meshing.plan import Array


def chord_count(radius: float, turn: float) -> int:
    """128 chords to a circle above 1 m in radius, 64 above 100 mm and 32 below.

    That keeps a large circle's area within 0.04%, and every chord's turn well under what counts as a corner.
    """
    whole = 128 if radius > 1000 else 64 if radius > 100 else 32
    return max(1, math.ceil(whole * turn / math.tau - 1e-3))


def circle(x: float, y: float, diameter: float) -> Array:
    """The corners of the polygon that stands for a circle, anticlockwise from its rightmost point."""
    angles = np.linspace(0, math.tau, chord_count(diameter / 2, math.tau), endpoint=False)
    return np.array([x, y]) + diameter / 2 * np.round(np.column_stack([np.cos(angles), np.sin(angles)]), 15)
