"""Finds the fixed-or-pinned edges that could each be fixed while the others are pinned."""

from itertools import pairwise

import numpy as np

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array
from slab.panel import Panel


def _length(panel: Panel, sides: frozenset[int] | set[int]) -> float:
    return float(sum(np.linalg.norm(np.diff(panel.sides[i].segments, axis=1), axis=2).sum() for i in sides))


def _goes_straight_on(panel: Panel, first: int, second: int) -> bool:
    before, after = panel.sides[first].segments[-1], panel.sides[second].segments[0]
    turn = np.angle(complex(*(after[1] - after[0])) / complex(*(before[1] - before[0])))
    return bool(abs(turn) < SMOOTH_TURN)


def _walls_in_doubt(panel: Panel) -> list[frozenset[int]]:
    """Return the fixed-or-pinned sides in groups. Sides that go straight on, or do so after a step, are one wall."""
    in_doubt = panel.edges_in_doubt
    count = len(panel.sides)
    steps = {i for i in in_doubt if _length(panel, {i}) < panel.rules.clamping_distance}
    long = sorted(set(range(count)) - steps)
    walls = {i: frozenset([i]) for i in sorted(in_doubt - steps)}
    for first, second in pairwise(long + long[:1]):
        if {first, second} <= walls.keys() and _goes_straight_on(panel, first, second):
            between = {(first + offset) % count for offset in range((second - first) % count)}
            joined = walls[first] | walls[second] | between
            walls |= dict.fromkeys(joined & walls.keys(), joined)
    return list(walls.values())


def edges_to_fix_alone(panel: Panel) -> list[frozenset[int]]:
    """Return the numbers of the sides that make up each such edge, from the longest edge to the shortest.

    A short wall cannot fix the slab alone, and is left out.
    """
    lengths = {edge: _length(panel, edge) for edge in _walls_in_doubt(panel)}
    least = min(panel.rules.shortest_fixed_wall, max(lengths.values(), default=0) / 2)
    return sorted((edge for edge in lengths if lengths[edge] >= least), key=lambda edge: -lengths[edge])


def ends_of(panel: Panel, edge: frozenset[int]) -> Array:
    """Return where an edge that is made of some successive sides starts and ends."""
    count = len(panel.sides)
    first = next((i for i in edge if (i - 1) % count not in edge), min(edge))
    last = next((i for i in edge if (i + 1) % count not in edge), max(edge))
    return np.array([panel.sides[first].segments[0, 0], panel.sides[last].segments[-1, 1]])
