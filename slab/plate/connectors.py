"""Parts a wall's reaction and moment between a row of connectors. Load columns come last."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import spsolve

from fem import polynomials as poly
from fem.polynomials import Array, Index
from fem.slices import along_segment, spread
from fem.solver import assemble
from slab.plate.forces import moment_across, nudged, positions_along
from slab.plate.solution import Solution, wall_shares


@dataclass(frozen=True)
class Shares:
    """What each connector of a row carries. `position` is measured from the start of the joint's line.

    `shear` and `moment` are what the support takes. The dowels of an inner support pass on those of each side of it,
    which `side_shears` and `side_moments` hold along their first axis.
    """

    position: Array
    points: Array
    shear: Array
    moment: Array
    side_shears: Array
    side_moments: Array


def shares(solution: Solution, edges: Index, line: Array, pitch: float) -> Shares:
    """Share the reaction of a wall between connectors at a pitch, which are centred on each stretch that
    the slab has.
    """
    facets = solution.meshed.facets(edges)
    ends = positions_along(solution, facets, line)
    order = np.argsort(ends.min(axis=1))
    position, breaks = _places(np.sort(ends[order], axis=1), pitch)
    reactions = _reactions(solution, edges, facets[order], ends[order], breaks)
    reactions += _from_corners(solution, edges, line, breaks)
    size = np.linalg.norm(line[1] - line[0])
    exact = nudged(line, solution.layout)
    moments, lengths = moment_across(solution.moments, exact, breaks / size)
    # The support takes the difference between the slab's two sides. At an edge, one of them is nothing.
    sign = 1 if np.abs(moments[0]).sum() >= np.abs(moments[1]).sum() else -1
    inner = lengths.min(axis=0) > 0
    lesser = _lesser_shear(solution, exact, breaks) * inner[:, None] if inner.any() else np.zeros_like(reactions)
    points = line[0] + np.outer(position / size, line[1] - line[0])
    return Shares(
        position, points, reactions, sign * (moments[0] - moments[1]), np.array([reactions - lesser, lesser]), moments
    )


def _gaps(spans: Array) -> Index:
    """Return the facets after which the slab breaks off."""
    return np.flatnonzero(spans[1:, 0] - spans[:-1, 1] > 1e-6)


def _places(spans: Array, pitch: float) -> tuple[Array, Array]:
    """Return where the connectors lie, and where the length that is nearest to each begins and ends."""
    gaps = _gaps(spans)
    starts = spans[np.append(0, gaps + 1), 0]
    stops = spans[np.append(gaps, -1), 1]
    counts = np.ceil((stops - starts) / pitch - 1e-6).astype(int)
    run, number = spread(counts)
    position = (starts + stops)[run] / 2 + (number - (counts[run] - 1) / 2) * pitch
    first = np.where(number == 0, starts[run], position - pitch / 2)
    return position, np.append(first, stops[-1])


def _own_shares(solution: Solution, edges: Index, facets: Index) -> Array:
    """Return a row's shares of the reactions.

    At a singular corner it shares them with the supports that it meets, as a wall does.
    """
    of_row = np.zeros(len(solution.layout.held))
    of_row[edges] = 1
    return wall_shares(solution.layout, solution.meshed, solution.corners, facets, of_row)[..., None]


def _from_corners(solution: Solution, edges: Index, line: Array, breaks: Array) -> Array:
    """Return what each connector takes of the reactions on those other supports."""
    facets = np.setdiff1d(solution.meshed.facets(solution.layout.held), solution.meshed.facets(edges))
    forces = (solution.facet_reactions[facets] * _own_shares(solution, edges, facets)).sum(axis=1)
    taken = np.zeros((len(breaks) - 1, forces.shape[1]))
    np.add.at(taken, np.searchsorted(breaks[1:-1], positions_along(solution, facets, line).mean(axis=1)), forces)
    return taken


def _reactions(solution: Solution, edges: Index, facets: Index, ends: Array, breaks: Array) -> Array:
    """Return the nodal reactions as a line load that does the same work, which can be divided anywhere and keeps its
    total.
    """
    spans = np.sort(ends, axis=1)
    low = spans[:, 0]
    length = spans[:, 1] - low
    degree = solution.meshed.degree + 1
    nodal = poly.line_nodal(degree)
    forces = solution.facet_reactions[facets] * _own_shares(solution, edges, facets)
    forces = np.where((ends[:, 0] > ends[:, 1])[:, None, None], forces[:, ::-1], forces)
    order = np.arange(len(facets))
    numbers = (degree * order + np.searchsorted(_gaps(spans), order))[:, None] + np.arange(degree + 1)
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
    return np.diff(running, axis=0)


def _lesser_shear(solution: Solution, line: Array, breaks: Array) -> Array:
    """Return what the less loaded side hands to each part of the line: its shear, and the change in its twisting
    moment.

    The other side's is then the rest of the reaction, which is known far more exactly.
    """
    size = np.linalg.norm(line[1] - line[0])
    tx, ty = (line[1] - line[0]) / size
    shear = np.einsum("spcn,c->spn", along_segment(solution.shear, line[0], line[1], breaks / size)[0], [-ty, tx])
    # The twist at each break is its mean over a millimetre on either side.
    windows = (breaks[:, None] + [-1, 1]).clip(breaks[0], breaks[-1]).ravel()
    totals, lengths = along_segment(solution.moments, line[0], line[1], windows / size)
    twist = np.einsum("spcn,c->spn", totals[:, ::2], [-tx * ty, tx * ty, tx * tx - ty * ty])
    twist /= np.maximum(lengths[:, ::2], 1e-9)[..., None]
    sides = (shear + np.diff(twist, axis=1)) * np.array([1, -1])[:, None, None]
    return sides[np.abs(sides).sum(axis=2).argmin(axis=0), np.arange(sides.shape[1])]
