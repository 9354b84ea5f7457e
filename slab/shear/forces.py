"""The force through each section, and the loads that stand between a control section and its support."""

import numpy as np
import shapely

from fem.field import Field
from fem.polynomials import Array
from fem.slices import Lines, Slices
from meshing.plan import SNAP
from slab.geometry.layout import Layout
from slab.plate.loading import Loading
from slab.shear.sections import Sections, boxes


def _component(moments: Field, first: Array, second: Array) -> Field:
    """Return the moment that acts in one direction on the face that looks in another."""
    weights = [first[0] * second[0], first[1] * second[1], first[0] * second[1] + first[1] * second[0]]
    return Field(moments.mesh, moments.degree, np.einsum("tmcn,c->tmn", moments.coefficients, weights)[:, :, None])


def _integrals(field: Field, normal: Array, tangent: Array, offsets: Array, limits: Array, longest: float) -> Array:
    """Return the integrals (n, 2, columns) of a field along two lines for each section, between the same limits."""
    distinct, line = np.unique(np.round(offsets, 4), return_inverse=True)
    slices = Slices(field.mesh, Lines(normal, tangent, distinct, np.ones(len(distinct))), longest)
    if not len(slices.line):
        return np.zeros((*offsets.shape, field.coefficients.shape[-1]))
    along = field.mesh.nodes @ tangent
    stops = np.repeat(limits.clip(along.min(), along.max()), 2, axis=0)
    running = slices.running(slices.values(field)[:, :, 0])
    totals = slices.total(running, slices.find(np.repeat(line.ravel(), 2), stops.ravel()))
    return (totals[1::2] - totals[::2]).reshape(*offsets.shape, -1)


def section_forces(sections: Sections, moments: Field, length: float) -> tuple[Array, Array]:
    """Return the force through each section, and the mean moment across the two faces of its slice, by load column.

    The force is the rate at which the moments on a slice of that `length` change across it. So it is the mean over the
    sections within the slice, and includes the twisting moment at a free edge. Unlike the shear at a point, it is
    finite at a corner, and it converges as the moments do.
    """
    normal = sections.direction.normal
    tangent = sections.direction.tangent
    faces = sections.offsets[:, None] + length * np.array([-0.5, 0.5])
    bending = _integrals(_component(moments, normal, normal), normal, tangent, faces, sections.slices, 4 * length)
    twisting = _integrals(_component(moments, normal, tangent), tangent, normal, sections.slices, faces, 4 * length)
    force = (np.diff(bending, axis=1) + np.diff(twisting, axis=1))[:, 0] / length
    return force, bending / sections.widths[:, None, None]


class LoadsBetween:
    """The loads of one stage as shapes, each with its intensity in every load column."""

    def __init__(self, layout: Layout, loading: Loading) -> None:
        plan = layout.plan
        columns = loading.columns
        on_edges = np.zeros((len(plan.edges), len(columns)))
        at_vertices = np.zeros((len(plan.vertices), len(columns)))
        for i, column in enumerate(columns):
            for edges, intensity in column.lines:
                on_edges[edges, i] += intensity
            for vertex, force in column.points:
                at_vertices[vertex, i] += force
        edges = np.flatnonzero(on_edges.any(axis=1) & ~layout.supported)
        vertices = np.setdiff1d(np.flatnonzero(at_vertices.any(axis=1)), plan.edges[layout.supported])
        concentrated = [*shapely.linestrings(plan.ends[edges]), *shapely.points(plan.vertices[vertices])]
        self._shapes = np.array([*plan.faces, *concentrated])
        if not (walls := _walls_in_plan(layout)).is_empty:
            self._shapes = shapely.difference(self._shapes, walls)
        shapely.prepare(self._shapes)
        self._dimensions = np.repeat([2, 1, 0], [len(plan.faces), len(edges), len(vertices)])
        pressures = np.column_stack([column.pressure for column in columns])
        self._intensities = np.vstack([pressures, on_edges[edges], at_vertices[vertices]])
        self._patches = [(i, column.patch) for i, column in enumerate(columns) if column.patch is not None]
        self._tree = shapely.STRtree(self._shapes)

    def _within(self, areas: np.ndarray) -> tuple[np.ndarray, Array, Array]:
        """Return the area, the centroid and the force by load column of each part of a load within some areas."""
        area, load = self._tree.query(areas)
        parts = areas[area]
        cut = ~shapely.covers(self._shapes[load], parts)
        parts[cut] = shapely.intersection(parts[cut], self._shapes[load[cut]])
        solid = ~shapely.is_empty(parts)
        area, load, parts = area[solid], load[solid], parts[solid]
        sizes = np.choose(self._dimensions[load], [np.ones(len(parts)), shapely.length(parts), shapely.area(parts)])
        centroids = shapely.get_coordinates(shapely.centroid(parts))
        forces = sizes[:, None] * self._intensities[load]
        for column, patch in self._patches:
            forces[:, column] *= shapely.contains_xy(patch, centroids + 1e-3)
        return area, centroids, forces

    def on(self, sections: Sections, length: float) -> Array:
        """Return the load between each section and its support, with the sign of the force that it adds to.

        Within the slice, a load counts by the part of it that the section's own force has not taken in.
        """
        direction = sections.direction
        loads = np.zeros((len(sections.offsets), self._intensities.shape[1]))
        control = np.flatnonzero(sections.control >= 0)
        if not len(control):
            return loads
        lines = np.array([(line.face, line.side, *line.extent) for line in direction.controls])[
            sections.control[control]
        ]
        face, side = lines.T[:2]
        along = np.clip(sections.slices[control], lines[:, 2:3], lines[:, 3:])
        near, far = (sections.offsets[control] + side * length * way for way in (-0.5, 0.5))
        for across in (np.column_stack([face, near]), np.column_stack([near, far])):
            section, centroids, forces = self._within(boxes(direction, across, along))
            weights = ((far[section] - centroids @ direction.normal) * side[section] / length).clip(0, 1)
            np.add.at(loads, control[section], (side[section] * weights)[:, None] * forces)
        return loads


def _walls_in_plan(layout: Layout) -> shapely.Geometry:
    """Return the walls whose thickness is known. What stands within it does not pass through the slab in shear."""
    walls = list(layout.panel.merged_walls)
    for line in layout.panel.lines:
        if line.wall:
            walls.append(shapely.multilinestrings(line.segments).buffer(line.wall.thickness / 2 + SNAP, 1))
    return shapely.union_all(walls)
