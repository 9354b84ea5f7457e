"""The moments that orthogonal bars must resist, after Wood and Armer (1968)."""

import numpy as np

from fem.polynomials import Array


def wood_armer(along: Array, across: Array, twist: Array) -> Array:
    """Return the moment in the bottom bars, from the moments `along` and `across` them. Negate both for top bars."""
    twist = np.abs(twist)
    # Where the other direction needs no bars, its compression takes part of the twist.
    relieved = across < -twist
    share = np.divide(twist, -across, out=np.ones_like(twist), where=relieved)
    return np.maximum(along + twist * share, 0.0)


def design_moments(values: Array, axis: int) -> Array:
    """Return the moments (…, top and bottom) from moments (…, 3, columns), for the worst pattern at each point."""
    both = []
    for sign in (-1, 1):
        along = sign * values[..., axis, :]
        across = sign * values[..., 1 - axis, :]
        twist = values[..., 2, :]
        worst = wood_armer(along.sum(axis=-1), across.sum(axis=-1), twist.sum(axis=-1))
        for turn in (-1, 1) if values.shape[-1] > 1 else ():
            acts = along + turn * twist > 0
            acts[..., 0] = True
            worst = np.maximum(worst, wood_armer(*((m * acts).sum(axis=-1) for m in (along, across, twist))))
        both.append(worst)
    return np.stack(both, axis=-1)
