"""A single span by the force method: its diagrams and flexibility under any loads along it."""

from dataclasses import dataclass

import numpy as np

from fem.polynomials import Array

# The span is cut into this many cells, each with an even load.
CELLS = 400


@dataclass(frozen=True)
class Span:
    """Values at the ends of the cells (CELLS + 1, loads). Sagging moments and downward deflections are positive."""

    position: Array
    moment: Array
    shear: Array
    deflection: Array


def _simple(length: float, forces: Array) -> tuple[Array, Array]:
    """The moment and shear of a simple span under the force in each cell."""
    zero = np.zeros_like(forces[:1])
    passed = np.concatenate([zero, np.cumsum(forces, axis=0)])
    reaction = (1 - (np.arange(CELLS) + 0.5) / CELLS) @ forces
    shear = reaction - passed
    return np.concatenate([zero, np.cumsum(middles(shear), axis=0)]) * length / CELLS, shear


def middles(values: Array) -> Array:
    """From the ends of the cells to their middles."""
    return (values[1:] + values[:-1]) / 2


def single_span(length: float, ei: float, fixed: tuple[bool, bool], forces: Array) -> Span:
    """`forces` (CELLS, loads) holds the whole force in each cell."""
    moment, shear = _simple(length, forces)
    along = np.linspace(0, 1, CELLS + 1)
    chosen = np.array(fixed)
    if chosen.any():
        # The end moments are those that leave the fixed ends unturned.
        shapes = np.column_stack([1 - along, along])[:, chosen]
        ends = np.linalg.lstsq(middles(shapes), -middles(moment))[0]
        moment = moment + shapes @ ends
        shear = shear + np.array([-1, 1])[chosen] @ ends / length
    # The curvature is to the deflection as a load is to the moment.
    deflection = _simple(length, middles(moment) / ei * length / CELLS)[0]
    return Span(along * length, moment, shear, deflection)
