"""Joins the edges of a plan into the lines that an engineer would see."""

from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array, Index
from meshing.plan import Plan


def away_from(plan: Plan, vertex: int, edge: int) -> Array:
    """Return the unit vector along an edge, away from one of its two vertices."""
    direction = (plan.ends[edge, 1] - plan.ends[edge, 0]) / plan.lengths[edge]
    return direction if plan.edges[edge, 0] == vertex else -direction


def smooth_lines(plan: Plan, chosen: NDArray[np.bool_], turn: float = SMOOTH_TURN) -> list[Index]:
    """Return the chosen edges in lines that turn by less than `turn`, in radians, at each vertex.

    At a fork, a line goes on along the straighter branch.
    """
    links = [(0, 0)]
    degree = np.bincount(plan.edges[chosen].ravel())
    for vertex in np.flatnonzero(degree > 1).tolist():
        away = {edge: complex(*away_from(plan, vertex, edge)) for edge in plan.edges_at[vertex] if chosen[edge]}
        for bend, first, second in sorted((abs(away[a] + away[b]), a, b) for a, b in combinations(away, 2)):
            if bend < turn and first in away and second in away:
                links.append((first, second))
                del away[first], away[second]
    graph = coo_array((np.ones(len(links)), np.transpose(links)), shape=(len(chosen),) * 2)
    line = connected_components(graph, directed=False)[1]
    return [np.flatnonzero(line == number) for number in np.unique(line[chosen])]


def line_ends(plan: Plan, edges: Index) -> Array:
    """Return the two ends of a line of edges. A closed line starts and ends at the same vertex."""
    ends = np.flatnonzero(np.bincount(plan.edges[edges].ravel()) == 1)
    points = plan.vertices[ends if len(ends) == 2 else plan.edges[edges[[0, 0]], 0]]
    return points[np.lexsort(points.T[::-1])]
