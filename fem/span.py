"""A single span by the force method: its diagrams and flexibility under any loads along it."""

from dataclasses import dataclass

import numpy as np

from fem.polynomials import Array

# The span is cut into this many cells, each with a uniform load.
CELLS = 400


@dataclass(frozen=True)
class Span:
    """The diagrams of a span, at the ends of its cells, as (CELLS + 1, loads).

    Sagging moments and downward deflections are positive.
    """

    position: Array
    moment: Array
    shear: Array
    deflection: Array


def _simple(length: float, forces: Array) -> tuple[Array, Array]:
    """Return the moment and the shear of a simply supported span, under the force in each cell."""
    zero = np.zeros_like(forces[:1])
    load_to_the_left = np.concatenate([zero, np.cumsum(forces, axis=0)])
    reaction = (1 - (np.arange(CELLS) + 0.5) / CELLS) @ forces
    shear = reaction - load_to_the_left
    return np.concatenate([zero, np.cumsum(middles(shear), axis=0)]) * length / CELLS, shear


def middles(values: Array) -> Array:
    """Return the values at the middles of the cells, from those at their ends."""
    return (values[1:] + values[:-1]) / 2


def single_span(length: float, ei: float, fixed: tuple[bool, bool], forces: Array) -> Span:
    """Return the diagrams of a single span.

    Args:
        length: The span, in mm.
        ei: The flexural stiffness, in N·mm².
        fixed: Whether each end is fixed. Otherwise it is pinned.
        forces: The total force in each cell in N, as (CELLS, loads).
    """
    moment, shear = _simple(length, forces)
    along = np.linspace(0, 1, CELLS + 1)
    is_fixed = np.array(fixed)
    if is_fixed.any():
        # The end moments are those that give no rotation at the fixed ends.
        shapes = np.column_stack([1 - along, along])[:, is_fixed]
        end_moments = np.linalg.lstsq(middles(shapes), -middles(moment))[0]
        moment = moment + shapes @ end_moments
        shear = shear + np.array([-1, 1])[is_fixed] @ end_moments / length
    # By the conjugate beam method, the deflection is the moment under a load equal to the curvature.
    deflection = _simple(length, middles(moment) / ei * length / CELLS)[0]
    return Span(along * length, moment, shear, deflection)
