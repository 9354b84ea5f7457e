"""Values read from a solution at probes, across cuts, and along supports and beams. Load columns come last."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse.linalg import spsolve

from fem import polynomials as poly
from fem.field import Field
from fem.polynomials import Array, Index
from fem.slices import along_segment, spread
from fem.solver import assemble
from meshing.plan import SNAP
from slab.geometry.cantilevers import FreeEdges
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.panel import Beam
from slab.plate.solution import Solution

# A probe on a true circle lies this far, at most, outside the polygon that stands for it.
PROBE_REACH = 3.0


@dataclass(frozen=True)
class Shares:
    """What each connector of a row carries. `position` is measured from the start of the joint's line."""

    position: Array
    points: Array
    shear: Array
    moment: Array
    hanging: np.ndarray  # whether the slab is a cantilever there


def singular_probes(layout: Layout, corners: Corners) -> dict[str, bool]:
    """Probes on a singular point, and whether the moments there are infinite."""
    found = {}
    for name, point in layout.panel.probes.items():
        near = np.linalg.norm(layout.plan.vertices - point, axis=1) <= SNAP
        if (near & corners.keep_clear & np.isfinite(corners.exponent)).any():
            found[name] = bool((near & corners.infinite).any())
    return found


def probes(solution: Solution) -> dict[str, Array]:
    """w, mx, my and mxy, or NaN in an opening."""
    names = solution.layout.panel.probes
    if not names:
        return {}
    points = np.array(list(names.values()))
    values = np.concatenate([field.sample(points, PROBE_REACH) for field in (solution.w, solution.moments)], axis=1)
    return dict(zip(names, values, strict=True))


def _moment_across(moments: Field, line: Array, fractions: Array) -> tuple[Array, Array]:
    """Integrals (2 sides, parts, columns) of the moment across a line, and the lengths that lay in the slab."""
    tx, ty = (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])
    totals, lengths = along_segment(moments, line[0], line[1], fractions)
    return np.einsum("spcn,c->spn", totals, [ty * ty, tx * tx, -2 * tx * ty]), lengths


def _nudged(line: Array, layout: Layout) -> Array:
    """A line that was drawn along a slanted edge, put exactly on it."""
    strings = shapely.linestrings(layout.plan.ends)
    near = [shapely.dwithin(strings, shapely.Point(point), SNAP) for point in line]
    for edge in np.flatnonzero(near[0] | near[1]):
        start, tangent = (
            layout.plan.ends[edge, 0],
            np.diff(layout.plan.ends[edge], axis=0)[0] / layout.plan.lengths[edge],
        )
        feet = start + np.outer((line - start) @ tangent, tangent)
        if np.linalg.norm(feet - line, axis=1).max() <= SNAP:
            return feet
    return line


def cut(solution: Solution, line: Array, parts: int = 64) -> tuple[Array, Array]:
    """The integral of the moment across a cut in each of its parts, and the length of each that lies in the slab.

    Along an edge only one side has slab. Where both have and the moment jumps, the larger side is taken.
    """
    totals, lengths = _moment_across(solution.moments, _nudged(line, solution.layout), np.linspace(0, 1, parts + 1))
    equal = np.abs(lengths[0] - lengths[1]) < 1e-6
    side = np.where(equal, np.abs(totals[:, equal].sum(axis=(1, 2))).argmax(), lengths.argmax(axis=0))
    return totals[side, np.arange(parts)], lengths[side, np.arange(parts)]


def cut_mean(solution: Solution, line: Array) -> Array:
    totals, lengths = cut(solution, line)
    return totals.sum(axis=0) / lengths.sum() if lengths.sum() > 1e-3 else np.full(totals.shape[1], np.nan)


def _along(solution: Solution, facets: Index, line: Array) -> Array:
    """The positions of both ends of each facet along a line."""
    mesh = solution.meshed.mesh
    return (mesh.nodes[mesh.facets[facets]] - line[0]) @ (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])


def shares(solution: Solution, free: FreeEdges, edges: Index, line: Array, pitch: float) -> Shares:
    """Parts the reaction of a rigid line between connectors at a pitch, centred on each stretch that the slab has."""
    facets = solution.meshed.facets(edges)
    ends = _along(solution, facets, line)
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
    moments = _moment_across(solution.moments, _nudged(line, solution.layout), breaks / size)[0]
    # The support takes the difference between the slab's two sides. At an edge, one of them is nothing.
    sign = 1 if np.abs(moments[0]).sum() >= np.abs(moments[1]).sum() else -1
    points = line[0] + np.outer(position / size, line[1] - line[0])
    normal = np.array([line[0, 1] - line[1, 1], line[1, 0] - line[0, 0]]) / size
    hanging = np.zeros(len(points), bool)
    for way in (normal, -normal):
        hanging |= shapely.contains_xy(solution.layout.plan.shape, points + way) & free.hangs(points + way, way)
    return Shares(position, points, np.diff(running, axis=0), sign * (moments[0] - moments[1]), hanging)


def beam_forces(solution: Solution, beam: Beam, count: int = 80) -> tuple[Array, Array]:
    """Positions along a beam, and its moment, shear and torque (positions, 3, columns) there.

    Where a beam meets a support or another beam, the thin plate's shear is singular and passes into the beam. So
    shear and torque are read no closer to such a point than the slab's thickness.
    """
    elements, layout = solution.beams[beam.name], solution.layout
    ends = _along(solution, elements.facets, beam.line)
    low, high = ends.min(axis=1), ends.max(axis=1)
    vertices = np.unique(layout.plan.edges[layout.sketch.edges(beam.key)])
    stops = np.sort((layout.plan.vertices[vertices] - beam.line[0]) @ np.diff(beam.line, axis=0)[0])
    stops /= np.linalg.norm(beam.line[1] - beam.line[0])
    lengths = np.diff(stops)
    counts = 2 * np.ceil(count * lengths / lengths.sum() / 2).astype(int) + 1
    run, number = spread(counts)
    position = stops[run] + 1e-3 + number / (counts[run] - 1) * (lengths[run] - 2e-3)
    margin = np.minimum(layout.panel.thickness, lengths[run] / 2)
    order = np.argsort(low)

    def read(at: Array) -> tuple[Array, np.ndarray]:
        element = order[(np.searchsorted(low[order], at, "right") - 1).clip(0)]
        forces = elements.forces(
            solution.values, element, ((at - ends[element, 0]) / np.diff(ends[element])[:, 0]).clip(0, 1)
        )
        forces[:, 1] *= np.sign(np.diff(ends[element]))
        return forces, at <= high[element]

    forces, in_slab = read(position)
    forces[:, 1:] = read(np.clip(position, stops[run] + margin, stops[run + 1] - margin))[0][:, 1:]
    return position[in_slab], forces[in_slab]
