"""Solves one stage of a slab in bending on one mesh, for every load column at once."""

from functools import cached_property

import numpy as np

from aij.frozen import frozen
from aij.materials import GRAVITY
from aij.text import show
from fem.beam import BeamElements
from fem.field import Field
from fem.plate import SMOOTH_TURN, Plate, shear_forces
from fem.polynomials import Array, Index
from fem.solver import SolverError
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.plate.assembly import Assembly, assemble
from slab.plate.contact import respond
from slab.plate.line_forces import LineForces, from_beam, from_member, on_facets
from slab.plate.loading import Column, Loading
from slab.plate.members import Member
from slab.refinement import Meshed


@frozen
class Solution:
    """Every force has the load columns on its last axis."""

    layout: Layout
    meshed: Meshed
    corners: Corners
    unknowns: int
    values: Array
    w: Field
    moments: Field
    load: Array
    reaction: Array
    facet_reactions: Array  # (facets, nodes along each, columns): what walls and line springs carry
    support_reactions: dict[str, Array]
    column_moments: dict[str, Array]  # against the slopes along the column's own axes
    beams: dict[str, BeamElements]
    members: dict[str, tuple[Member, Array]]  # each with the factors on the columns of its span
    neck_forces: Array
    frequencies: Array
    modes: Field | None

    @cached_property
    def shear(self) -> Field:
        """qx and qy."""
        return shear_forces(self.moments)

    @cached_property
    def from_walls(self) -> LineForces:
        """What the walls and line springs give the slab."""
        facets = self.meshed.facets(self.layout.on_wall)
        return on_facets(self.meshed, facets, self.facet_reactions[facets])

    @cached_property
    def from_beams(self) -> list[LineForces]:
        """What each beam gives the slab."""
        tied = [from_beam(self.meshed, elements, self.values) for elements in self.beams.values()]
        return tied + [from_member(*each) for each in self.members.values()]


def solve(layout: Layout, loading: Loading, meshed: Meshed, corners: Corners, packed: Field | None = None) -> Solution:
    """`packed` is the deflection against which unjacked supports were set. Raises SolverError out of balance."""
    sketch = layout.sketch
    built = assemble(layout, meshed)
    plate = built.plate
    held = built.held
    loads = np.column_stack([load_vector(column, meshed, plate) for column in loading.columns[: loading.loaded]])
    beyond = add_member_weights(meshed, built, loads)
    mixes = [scenario.factors[: loading.loaded] for scenario in loading.scenarios]
    response = respond(layout, built, loads, mixes, packed)
    values = response.values
    residuals = response.residuals
    loads = np.pad(loads, ((0, 0), (0, values.shape[1] - loading.loaded)))

    # A node's reaction is parted equally between the facets and pins that hold it.
    holders = np.bincount(np.concatenate([plate.facet_w[held].ravel(), *built.pins.values()]), minlength=plate.size)
    shares = residuals / np.maximum(holders, 1)[:, None]
    by_facet = np.zeros((*plate.facet_w.shape, loads.shape[1]))
    by_facet[held] = shares[plate.facet_w[held]]
    reactions = {name: force @ values for name, force in built.springs.items()}
    total = residuals[holders > 0].sum(axis=0) + sum(reactions.values()) + response.to_ground
    reactions |= {prop.name: response.bearing[prop.key][0] for prop in layout.props}
    reactions |= {name: shares[nodes].sum(axis=0) for name, nodes in built.pins.items()}
    walls = {s.name: sketch.edges(s.key) for s in layout.walls}
    claims = np.bincount(np.concatenate([np.zeros(0, int), *walls.values()]), minlength=len(layout.held))
    for name, edges in walls.items():
        own = np.bincount(edges, 1 / claims[edges], len(claims)).astype(float)
        reactions[name] = np.einsum("fn,fnc->c", wall_shares(layout, meshed, corners, held, own), by_facet[held])
    for spring in (support for support in layout.line_supports if support.kind == "spring"):
        facets = np.setdiff1d(meshed.facets(sketch.edges(spring.key)), held)
        unknowns, matrices = plate.line_product(facets, spring.stiffness)
        by_facet[facets] += matrices @ values[unknowns]
    load = loads.sum(axis=0)
    sizes = np.abs(loads).sum(axis=0)
    sizes[loading.loaded :] = sizes.sum() + np.abs(residuals[:, loading.loaded :]).sum(axis=0)
    if not np.all(np.abs(total - load) <= 1e-3 * sizes + 1e-9):
        raise SolverError(
            f"reactions of {show(total.sum(), 'kN')} do not balance loads of {show(load.sum(), 'kN')}; round-off "
            "spoils this model. Look for a sliver a few mm wide or a very soft spring"
        )

    weighed = np.eye(len(load))[0]
    members = {
        name: (member, np.vstack([response.bearing[member.beam.key], member.beam.weight * weighed]))
        for name, member in built.members.items()
    }
    frequencies, modes = _vibrate(layout, meshed, plate)
    return Solution(
        layout,
        meshed,
        corners,
        plate.size,
        values,
        plate.deflection(values),
        plate.moments(values),
        load + beyond * weighed,
        total + beyond * weighed,
        by_facet,
        reactions,
        {name: measure @ values for name, measure in built.turning.items()},
        built.beams,
        members,
        plate.across(values, np.array([neck.ends for neck in layout.necks])),
        frequencies,
        modes,
    )


def add_member_weights(meshed: Meshed, built: Assembly, loads: Array) -> float:
    """A member carries its own weight to its ends. Returns what lands on walls beyond the slab."""
    beyond = 0.0
    for member in built.members.values():
        for end, force in zip(member.ends, member.beam.weight * member.reactions[:, -1], strict=True):
            if end.vertex is None:
                beyond += force
            else:
                loads[np.flatnonzero(meshed.vertex == end.vertex)[0], 0] += force
    return beyond


def wall_shares(layout: Layout, meshed: Meshed, corners: Corners, facets: Index, own: Array) -> Array:
    """A wall's share of the reaction at each node of the held `facets`, from its share `own` of each plan edge.

    Where walls meet at a singular point, their reactions are infinite and opposite, and only the sum has a value.
    So within two thicknesses of such a point the share blends into an equal one.
    """
    plan = layout.plan
    nodes = meshed.mesh.on_facets(facets, meshed.degree + 2)
    shares = np.repeat(own[meshed.edge[facets], None], nodes.shape[1], axis=1)
    degree, turn = layout.joints_of(layout.held)
    rounded = (degree == 2) & (turn >= SMOOTH_TURN) & (turn < layout.idealised.smooth)
    for vertex in np.flatnonzero((corners.exponent < 1) | rounded):
        meeting = own[[edge for edge in plan.edges_at[vertex] if layout.held[edge]]]
        if len(meeting) and np.ptp(meeting) > 0:
            r = (np.linalg.norm(nodes - plan.vertices[vertex], axis=2) / (2 * layout.panel.thickness)).clip(max=1)
            shares += (meeting.mean() - shares) * (1 - r**3 * (10 - 15 * r + 6 * r**2))
    return shares


def load_vector(column: Column, meshed: Meshed, plate: Plate) -> Array:
    """The forces at the unknowns from one column of loads."""
    pressure = column.pressure[meshed.face]
    vector = plate.area_load(pressure) if column.patch is None else plate.patch_load(pressure, column.patch)
    for edges, intensity in column.lines:
        vector += plate.line_load(meshed.facets(edges), intensity)
    for vertex, force in column.points:
        nodes = np.flatnonzero(meshed.vertex == vertex)
        vector[nodes] += force / len(nodes)
    return vector


def _vibrate(layout: Layout, meshed: Meshed, plate: Plate) -> tuple[Array, Field | None]:
    vibration = layout.panel.vibration
    sketch = layout.sketch
    if vibration is None:
        return np.zeros(0), None
    weight = layout.panel.concrete.unit_weight * sketch.thickness[meshed.face] + vibration.added_weight
    masses = [plate.area_product(weight / GRAVITY)]
    masses += [plate.line_product(meshed.facets(sketch.edges(b.key)), b.weight / GRAVITY) for b in layout.beams]
    frequencies, shapes = plate.modes(masses, vibration.modes)
    nodal = shapes[np.unique(plate.w)]
    return frequencies, plate.deflection(shapes / nodal[np.abs(nodal).argmax(axis=0), np.arange(shapes.shape[1])])
