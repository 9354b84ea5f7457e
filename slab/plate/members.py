"""Beams that are members of their own: each spans between its ends, and bears on the slab at pads along it."""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.plate import Plate
from fem.polynomials import Array
from fem.span import CELLS, Span, middles, single_span
from meshing.plan import SNAP
from slab.geometry.layout import Layout
from slab.panel import Beam, Support
from slab.refinement import Meshed

MOST_PADS = 40
# The packing, per mm of its length, is this part of the concrete's modulus: stiff, but enough to spread a point force.
BEDDING = 0.1


@dataclass(frozen=True)
class End:
    """One end of a beam. It has no `vertex` on a wall beyond the slab. The slab carries one not `supported`."""

    position: float
    point: Array
    vertex: int | None
    supported: bool
    fixed: bool


def _on_a_wall(layout: Layout, point: Array) -> bool:
    """Return whether a point lies on a supported edge or a wall, even where no slab is left beside it."""
    lines = [side.segments for side in layout.panel.sides if side.holds] + [wall.segments for wall in layout.walls]
    return any(shapely.multilinestrings(segments).dwithin(shapely.Point(point), 2 * SNAP) for segments in lines)


def _is_fixed(layout: Layout, vertex: int, point_supports: list[Support], wanted: str | None) -> bool:
    """Return whether an end is fixed. If the model does not say, it is as fixed as its support."""
    edges = layout.plan.edges_at[vertex]
    if wanted is None:
        return bool((layout.held & layout.clamped)[edges].any()) or any(
            np.isinf(support.rotation).all() for support in point_supports
        )
    return wanted == "fixed" and (
        bool(layout.on_wall[edges].any()) or any(support.is_column for support in point_supports)
    )


def _end(layout: Layout, beam: Beam, which: int) -> End:
    plan = layout.plan
    run = (beam.line[1] - beam.line[0]) / np.linalg.norm(beam.line[1] - beam.line[0])
    outward = run if which else -run
    vertices = np.unique(plan.edges[layout.sketch.edges(beam.key)])
    vertex = int(vertices[((plan.vertices[vertices] - beam.line[0]) @ outward).argmax()])
    point = plan.vertices[vertex]
    wanted = beam.ends[which] if beam.ends else None

    # The beam may run on across an opening, to a wall that has no slab left beside it.
    reach = shapely.get_coordinates(shapely.LineString(beam.line).intersection(layout.panel.outline.buffer(SNAP / 2)))
    far = reach[(reach @ outward).argmax()]
    if np.linalg.norm(far - point) > 3 * SNAP and _on_a_wall(layout, far):
        return End(float((far - beam.line[0]) @ run), far, None, True, wanted == "fixed")

    edges = plan.edges_at[vertex]
    point_supports = [support for support in layout.point_supports if support.shape.dwithin(shapely.Point(point), SNAP)]
    on_other_beam = layout.flexible[np.setdiff1d(edges, layout.sketch.edges(beam.key))].any()
    supported = bool(layout.on_wall[edges].any() or point_supports or on_other_beam)
    return End(
        float((point - beam.line[0]) @ run), point, vertex, supported, _is_fixed(layout, vertex, point_supports, wanted)
    )


def beam_ends(layout: Layout, beam: Beam) -> tuple[End, End]:
    """Return where a beam starts and stops, and what it rests on there."""
    return _end(layout, beam, 0), _end(layout, beam, 1)


@dataclass(frozen=True)
class Member:
    """A beam on its pads.

    Its `span` has a column for a unit force on each pad, and a last one for a unit weight per mm.

    Each of the `measures` gives how far the slab has moved into a pad, and `stiffness` the forces that follow.
    """

    beam: Beam
    ends: tuple[End, End]
    pads: Array
    span: Span
    measures: Array
    stiffness: Array

    @property
    def reactions(self) -> Array:
        """Return the reactions at both ends, for each column of the `span`."""
        return np.array([self.span.shear[0], -self.span.shear[-1]])


def pad_spacing(layout: Layout, beam: Beam) -> float:
    """Return roughly the distance between the pads on which a beam bears, in mm."""
    return max(layout.panel.thickness, float(np.linalg.norm(beam.line[1] - beam.line[0])) / MOST_PADS)


def add_member(layout: Layout, meshed: Meshed, plate: Plate, beam: Beam) -> Member:
    """Put a beam under the plate, with every pad in contact."""
    start, end = ends = beam_ends(layout, beam)
    length = end.position - start.position
    run = (end.point - start.point) / length
    cells = (np.arange(CELLS) + 0.5) / CELLS * length
    facets = meshed.facets(layout.sketch.edges(beam.key))
    stops = (meshed.mesh.nodes[meshed.mesh.facets[facets]] - start.point) @ run
    order = np.argsort(stops.min(axis=1))
    under = order[(np.searchsorted(stops.min(axis=1)[order], cells) - 1).clip(0)]
    through = (cells - stops[under, 0]) / (stops[under, 1] - stops[under, 0])

    count = max(2, round(length / pad_spacing(layout, beam)))
    hats = np.clip(1 - np.abs(cells[:, None] / length * count - np.arange(count + 1)), 0, 1)
    hats *= ((through >= 0) & (through <= 1))[:, None]
    hats = hats[:, hats.sum(axis=0) > 0]
    shapes = hats / hats.sum(axis=0)
    span = single_span(
        length, beam.ei, (start.fixed, end.fixed), np.column_stack([shapes, np.full(CELLS, length / CELLS)])
    )

    measures = plate.along_facets(facets[under], through.clip(0, 1), shapes)
    for support, share in zip(ends, (span.shear[0], -span.shear[-1]), strict=True):
        if support.vertex is not None:
            measures[:, np.flatnonzero(meshed.vertex == support.vertex)[0]] -= share[:-1]
    flexibility = shapes.T @ middles(span.deflection)[:, :-1]
    packing = BEDDING * layout.panel.concrete.ec * hats.sum(axis=0) * length / CELLS
    stiffness = np.linalg.inv((flexibility + flexibility.T) / 2 + np.diag(1 / packing))
    plate.springs(measures, stiffness)
    if start.supported and end.supported:
        plate.restrain(meshed.mesh.facets[facets].ravel())
    return Member(beam, ends, start.point + np.outer(cells @ shapes, run), span, measures, stiffness)
