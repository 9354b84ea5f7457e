"""Parts a rigid support's reaction and moment between a row of connectors. Load columns come last."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import spsolve

from fem import polynomials as poly
from fem.polynomials import Array, Index
from fem.slices import spread
from fem.solver import assemble
from slab.plate.forces import moment_across, nudged, positions_along
from slab.plate.solution import Solution


@dataclass(frozen=True)
class Shares:
    """What each connector of a row carries. `position` is measured from the start of the joint's line."""

    position: Array
    points: Array
    shear: Array
    moment: Array


def shares(solution: Solution, edges: Index, line: Array, pitch: float) -> Shares:
    """Parts the reaction of a rigid line between connectors at a pitch, centred on each stretch that the slab has."""
    facets = solution.meshed.facets(edges)
    ends = positions_along(solution, facets, line)
    order = np.argsort(ends.min(axis=1))
    facets, ends = facets[order], ends[order]
    low, high = ends.min(axis=1), ends.max(axis=1)
    gaps = np.flatnonzero(low[1:] - high[:-1] > 1e-6)
    starts, stops = low[np.append(0, gaps + 1)], high[np.append(gaps, -1)]
    counts = np.ceil((stops - starts) / pitch - 1e-6).astype(int)
    run, number = spread(counts)
    position = (starts + stops)[run] / 2 + (number - (counts[run] - 1) / 2) * pitch
    first = np.where(number == 0, starts[run], position - pitch / 2)
    breaks = np.append(first, stops[-1])

    # Nodal reactions become a line load with the same work, which can be parted anywhere and keeps its total.
    degree = solution.meshed.degree + 1
    nodal, length = poly.line_nodal(degree), high - low
    forces = solution.facet_reactions[facets]
    forces = np.where((ends[:, 0] > ends[:, 1])[:, None, None], forces[:, ::-1], forces)
    numbers = (degree * np.arange(len(facets)) + np.searchsorted(gaps, np.arange(len(facets))))[:, None] + np.arange(
        degree + 1
    )
    totals = np.zeros((numbers.max() + 1, forces.shape[2]))
    np.add.at(totals, numbers, forces)
    mass = assemble([(numbers, length[:, None, None] * (nodal.T @ nodal))], len(totals))
    density = nodal @ spsolve(mass.tocsc(), totals).reshape(totals.shape)[numbers]
    whole = density[:, 0] * length[:, None]
    facet = (np.searchsorted(low, breaks, "right") - 1).clip(0)
    through = ((breaks - low[facet]) / length[facet]).clip(0, 1)
    s, weights = poly.line_rule(degree)
    partial = weights @ poly.line_legendre(degree, through[:, None] * s) * (through * length[facet])[:, None]
    running = (np.cumsum(whole, axis=0) - whole)[facet] + np.einsum("bj,bjn->bn", partial, density[facet])

    size = np.linalg.norm(line[1] - line[0])
    moments = moment_across(solution.moments, nudged(line, solution.layout), breaks / size)[0]
    # The support takes the difference between the slab's two sides. At an edge, one of them is nothing.
    sign = 1 if np.abs(moments[0]).sum() >= np.abs(moments[1]).sum() else -1
    points = line[0] + np.outer(position / size, line[1] - line[0])
    return Shares(position, points, np.diff(running, axis=0), sign * (moments[0] - moments[1]))
