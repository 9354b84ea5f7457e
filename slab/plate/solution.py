"""Solves one stage of a slab in bending on one mesh, for every load column at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem.beam import BeamElements
from fem.errors import RoundOff
from fem.field import Field
from fem.plate import Plate, shear_forces
from fem.polynomials import Array, Index
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.plate.assembly import Assembly, assemble
from slab.plate.contact import Response, respond
from slab.plate.line_forces import LineForces, from_beam, from_member, on_facets
from slab.plate.loading import Forces, Loading
from slab.plate.members import Member
from slab.refinement import Meshed
from slab.sections import GRAVITY


@dataclass(frozen=True)
class Solution:
    """The fields and the reactions on one mesh. Every force has the load columns on its last axis."""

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
    standing: Array  # the same, of the loads that stand right on the walls
    spring_moments: Array  # (facets, columns): what rotational springs take, against the slope along each normal
    support_reactions: dict[str, Array]
    column_moments: dict[str, Array]  # against the slopes along the column's own axes
    beams: dict[str, BeamElements]
    members: dict[str, tuple[Member, Array]]  # each with the factors on the columns of its span
    ligament_forces: Array
    frequencies: Array
    modes: Field | None

    @cached_property
    def shear(self) -> Field:
        """Return the shear forces qx and qy."""
        return shear_forces(self.moments)

    @cached_property
    def from_walls(self) -> LineForces:
        """Return the forces that the walls and line springs apply to the slab."""
        facets = self.meshed.facets(self.layout.on_wall)
        return on_facets(self.meshed, facets, self.facet_reactions[facets])

    @cached_property
    def on_walls(self) -> LineForces:
        """Return the loads that stand right on the walls, which are part of their reactions."""
        facets = self.meshed.facets(self.layout.on_wall)
        return on_facets(self.meshed, facets, self.standing[facets])

    @cached_property
    def from_beams(self) -> list[LineForces]:
        """Return the forces that each beam applies to the slab."""
        tied = [from_beam(self.meshed, elements, self.values) for elements in self.beams.values()]
        return tied + [from_member(*member) for member in self.members.values()]


def solve(layout: Layout, loading: Loading, meshed: Meshed, corners: Corners, packed: Field | None = None) -> Solution:
    """Solve one mesh. `packed` is the deflection against which unjacked supports were set."""
    built = assemble(layout, meshed)
    plate = built.plate
    loads = np.column_stack([load_vector(column, meshed, plate) for column in loading.columns[: loading.loaded]])
    beyond = add_member_weights(meshed, built, loads)
    mixes = [scenario.factors[: loading.loaded] for scenario in loading.scenarios]
    response = respond(layout, built, loads, mixes, packed)
    values = response.values
    residuals = response.residuals
    loads = np.pad(loads, ((0, 0), (0, values.shape[1] - loading.loaded)))

    on_walls = np.column_stack([load_vector(column.on_walls, meshed, plate) for column in loading.columns])
    loads += on_walls

    # A node's reaction is shared equally between the facets and pins that hold it.
    held = built.held
    holders = np.bincount(np.concatenate([plate.facet_w[held].ravel(), *built.pins.values()]), minlength=plate.size)
    shares = residuals / np.maximum(holders, 1)[:, None]
    standing = _shared_by_facets(plate, meshed.facets(layout.held), on_walls)
    by_facet = standing + _on_shortening_walls(layout, meshed, built, values)
    reactions = {name: force @ values for name, force in built.springs.items()}
    total = residuals[holders > 0].sum(axis=0) + by_facet.sum(axis=(0, 1)) + sum(reactions.values())
    total += response.to_ground
    by_facet[held] += shares[plate.facet_w[held]]
    reactions |= {prop.name: response.bearing[prop.key][0] for prop in layout.props}
    reactions |= {name: shares[nodes].sum(axis=0) for name, nodes in built.pins.items()}
    reactions |= _wall_reactions(layout, meshed, corners, by_facet)
    on_springs = meshed.facets(layout.line_springs > 0)
    unknowns, matrices = plate.line_product(on_springs, layout.line_springs[meshed.edge[on_springs]])
    by_facet[on_springs] += matrices @ values[unknowns]
    load = loads.sum(axis=0)
    _refuse_imbalance(total, loads, residuals, loading.loaded)

    weighed = np.eye(len(load))[0]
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
        standing,
        _spring_moments(layout, meshed, built, values),
        reactions,
        {name: measure @ values for name, measure in built.turning.items()},
        built.beams,
        _members(built, response, weighed),
        plate.across(values, np.array([neck.ends for neck in layout.necks if neck.is_ligament])),
        frequencies,
        modes,
    )


def _refuse_imbalance(reaction: Array, loads: Array, residuals: Array, loaded: int) -> None:
    """Raise `RoundOff` unless the reaction balances the loads in each column. Only the first few are `loaded`."""
    sizes = np.abs(loads).sum(axis=0)
    sizes[loaded:] = sizes.sum() + np.abs(residuals[:, loaded:]).sum(axis=0)
    if not np.all(np.abs(reaction - loads.sum(axis=0)) <= 1e-3 * sizes + 1e-9):
        raise RoundOff


def _members(built: Assembly, response: Response, weighed: Array) -> dict[str, tuple[Member, Array]]:
    """Return each member with the forces on its pads and its own weight. `weighed` marks the self-weight's column."""
    return {
        name: (member, np.vstack([response.bearing[member.beam.key], member.beam.weight * weighed]))
        for name, member in built.members.items()
    }


def _shared_by_facets(plate: Plate, facets: Index, forces: Array) -> Array:
    """Return forces at the unknowns by facet, each shared equally between those of some facets that meet there."""
    unknowns = plate.facet_w[facets]
    by_facet = np.zeros((*plate.facet_w.shape, forces.shape[1]))
    by_facet[facets] = forces[unknowns] / np.bincount(unknowns.ravel(), minlength=plate.size)[unknowns, None]
    return by_facet


def _on_shortening_walls(layout: Layout, meshed: Meshed, built: Assembly, values: Array) -> Array:
    """Return the reactions by facet of the walls that shorten, with those of the beams that bear on them."""
    facets = meshed.facets(layout.bedding > 0)
    under_beams = np.zeros_like(values)
    for bearing in built.bearings:
        under_beams[bearing.node] += bearing.force @ values
    by_facet = _shared_by_facets(built.plate, facets, under_beams)
    unknowns, matrices = built.plate.line_product(facets, layout.bedding[meshed.edge[facets]])
    by_facet[facets] += matrices @ values[unknowns]
    return by_facet


def _spring_moments(layout: Layout, meshed: Meshed, built: Assembly, values: Array) -> Array:
    stiffness = np.append(layout.rotation, 0)[meshed.edge] * meshed.mesh.lengths
    moments = stiffness[:, None] * values[built.plate.facet_theta[:, 0]]
    for bearing in built.bearings:
        moments[bearing.facet] += bearing.moment @ values
    return moments


def _wall_reactions(layout: Layout, meshed: Meshed, corners: Corners, by_facet: Array) -> dict[str, Array]:
    """Return the reaction of each named wall. Walls that coincide share theirs equally."""
    walls = {wall.name: layout.sketch.edges(wall.key) for wall in layout.walls}
    claims = np.bincount(np.concatenate([np.zeros(0, int), *walls.values()]), minlength=len(layout.held))
    facets = meshed.facets(layout.held)
    reactions = {}
    for name, edges in walls.items():
        of_wall = np.bincount(edges, 1 / claims[edges], len(claims)).astype(float)
        reactions[name] = np.einsum(
            "fn,fnc->c", wall_shares(layout, meshed, corners, facets, of_wall), by_facet[facets]
        )
    return reactions


def add_member_weights(meshed: Meshed, built: Assembly, loads: Array) -> float:
    """Add each member's weight to the loads at its ends, and return the part that lands on walls beyond the slab."""
    beyond = 0.0
    for member in built.members.values():
        for end, force in zip(member.ends, member.beam.weight * member.reactions[:, -1], strict=True):
            if end.vertex is None:
                beyond += force
            else:
                loads[np.flatnonzero(meshed.vertex == end.vertex)[0], 0] += force
    return beyond


def wall_shares(layout: Layout, meshed: Meshed, corners: Corners, facets: Index, of_wall: Array) -> Array:
    """Return a wall's share of the reaction at each node of the held `facets`, from its share `of_wall` of each plan
    edge.

    Where rigid walls meet at a singular point, their reactions are infinite and opposite, and only the sum has a value.
    So within two thicknesses of such a point the share changes smoothly to an equal one.
    """
    plan = layout.plan
    nodes = meshed.mesh.on_facets(facets, meshed.degree + 2)
    shares = np.repeat(of_wall[meshed.edge[facets], None], nodes.shape[1], axis=1)
    for vertex in np.flatnonzero(corners.exponent < 1):
        meeting = of_wall[[edge for edge in plan.edges_at[vertex] if layout.rigid[edge]]]
        if len(meeting) and np.ptp(meeting) > 0:
            r = (np.linalg.norm(nodes - plan.vertices[vertex], axis=2) / (2 * layout.panel.thickness)).clip(max=1)
            shares += (meeting.mean() - shares) * (1 - r**3 * (10 - 15 * r + 6 * r**2))
    return shares


def load_vector(column: Forces, meshed: Meshed, plate: Plate) -> Array:
    """Return the forces at the unknowns from one column of loads."""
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
