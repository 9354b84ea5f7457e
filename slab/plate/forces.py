"""Values read from a solution at probes, across cuts, and along supports and beams. Load columns come last."""

import numpy as np
import shapely

from fem.field import Field
from fem.polynomials import Array, Index
from fem.slices import along_segment, spread
from fem.span import CELLS
from meshing.plan import SNAP
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.geometry.turning import unturned_moments
from slab.panel import Beam
from slab.plate.solution import Solution

# A probe on a true circle lies this far, at most, outside the polygon that stands for it.
PROBE_REACH = 3.0


def singular_probes(layout: Layout, corners: Corners) -> dict[str, bool]:
    """Return the probes that lie on a singular point, each with whether the moments there are infinite."""
    singular = {}
    for name, point in layout.panel.probes.items():
        near = np.linalg.norm(layout.plan.vertices - point, axis=1) <= SNAP
        if (near & corners.keep_clear & np.isfinite(corners.exponent)).any():
            singular[name] = bool((near & corners.infinite).any())
    return singular


def probes(solution: Solution) -> dict[str, Array]:
    """Return w, mx, my and mxy at each probe, or NaN in an opening."""
    names = solution.layout.panel.probes
    if not names:
        return {}
    points = np.array(list(names.values()))
    values = np.concatenate([field.sample(points, PROBE_REACH) for field in (solution.w, solution.moments)], axis=1)
    values[:, 1:] = np.stack(unturned_moments(solution.layout.panel, *np.swapaxes(values[:, 1:], 0, 1)), axis=1)
    return dict(zip(names, values, strict=True))


def moment_across(moments: Field, line: Array, fractions: Array) -> tuple[Array, Array]:
    """Return the integrals (2 sides, parts, columns) of the moment across a line, and the lengths that lie
    in the slab.
    """
    tx, ty = (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])
    totals, lengths = along_segment(moments, line[0], line[1], fractions)
    return np.einsum("spcn,c->spn", totals, [ty * ty, tx * tx, -2 * tx * ty]), lengths


def nudged(line: Array, layout: Layout) -> Array:
    """Return a line that was drawn along a slanted edge, put exactly on it."""
    strings = shapely.linestrings(layout.plan.ends)
    near = [shapely.dwithin(strings, shapely.Point(point), SNAP) for point in line]
    for edge in np.flatnonzero(near[0] | near[1]):
        start = layout.plan.ends[edge, 0]
        tangent = np.diff(layout.plan.ends[edge], axis=0)[0] / layout.plan.lengths[edge]
        feet = start + np.outer((line - start) @ tangent, tangent)
        if np.linalg.norm(feet - line, axis=1).max() <= SNAP:
            return feet
    return line


def cut(solution: Solution, line: Array, parts: int = 64) -> tuple[Array, Array]:
    """Return the integral of the moment across a cut in each of its parts, and the length of each that lies in the
    slab.

    Along an edge only one side has slab. Where both have and the moment jumps, the larger side is taken.
    """
    totals, lengths = moment_across(solution.moments, nudged(line, solution.layout), np.linspace(0, 1, parts + 1))
    equal = np.abs(lengths[0] - lengths[1]) < 1e-6
    side = np.where(equal, np.abs(totals[:, equal].sum(axis=(1, 2))).argmax(), lengths.argmax(axis=0))
    return totals[side, np.arange(parts)], lengths[side, np.arange(parts)]


def cut_mean(solution: Solution, line: Array) -> Array:
    """Return the mean moment across the part of a cut that lies in the slab, or NaN."""
    totals, lengths = cut(solution, line)
    return totals.sum(axis=0) / lengths.sum() if lengths.sum() > 1e-3 else np.full(totals.shape[1], np.nan)


def positions_along(solution: Solution, facets: Index, line: Array) -> Array:
    """Return the positions of both ends of each facet along a line."""
    mesh = solution.meshed.mesh
    return (mesh.nodes[mesh.facets[facets]] - line[0]) @ (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])


def beam_forces(solution: Solution, beam: Beam, count: int = 80) -> tuple[Array, Array]:
    """Return positions along a beam, and its moment, shear and torque (positions, 3, columns) there.

    Where a beam meets a support or another beam, the thin plate's shear is singular and passes into the beam. So
    shear and torque are read no closer to such a point than the slab's thickness. A beam is checked at the face
    of a column, so nothing is read within one.
    """
    if beam.apart:
        member, factors = solution.members[beam.name]
        span = member.span
        every = CELLS // count
        diagrams = np.stack([span.moment, span.shear, 0 * span.shear], axis=1)
        return member.ends[0].position + span.position[::every], diagrams[::every] @ factors
    elements = solution.beams[beam.name]
    layout = solution.layout
    ends = positions_along(solution, elements.facets, beam.line)
    low = ends.min(axis=1)
    high = ends.max(axis=1)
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
    first = stops[run] + margin
    last = stops[run + 1] - margin
    clear = np.clip(position, first, last)
    forces[:, 1:] = read(clear)[0][:, 1:]
    # The load on the stretch that is skipped still adds to the shear, at its mean rate.
    rate = (read(last)[0][:, 1] - read(first)[0][:, 1]) / np.maximum(last - first, 4 * layout.panel.thickness)[:, None]
    forces[:, 1] += rate * (position - clear)[:, None]
    # A stretch shorter than the slab is thick lies wholly within that distance, so it takes its neighbour's values.
    short = lengths[run] < layout.panel.thickness
    if short.any() and not short.all():
        nearest = np.abs(position[short, None] - position[~short]).argmin(axis=1)
        forces[short, 1:] = forces[~short][nearest, 1:]
    columns = shapely.union_all([support.footprint for support in layout.point_supports if support.is_column])
    points = beam.line[0] + np.outer(position / np.linalg.norm(beam.line[1] - beam.line[0]), np.diff(beam.line, axis=0))
    outside = ~shapely.intersects_xy(columns, points)
    in_slab &= outside if (in_slab & outside).any() else True
    return position[in_slab], forces[in_slab]
