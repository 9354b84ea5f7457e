"""Solves one stage of a slab in bending on one mesh, for every load column at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from aij.check import UnstableError
from aij.materials import GRAVITY
from aij.text import show
from fem.beam import BeamElements
from fem.field import Field
from fem.plate import RIGID, Plate, shear_forces
from fem.polynomials import Array, Index
from fem.solver import SolverError
from fem.stability import Mechanism
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.plate.loading import Column, Loading
from slab.refinement import Meshed

SHEAR_FACTOR = 5 / 6


@dataclass(frozen=True)
class Solution:
    """Every force has the load columns on its last axis."""

    layout: Layout
    meshed: Meshed
    unknowns: int
    values: Array
    w: Field
    moments: Field
    load: Array
    reaction: Array
    facet_reactions: Array  # (facets, nodes along each, columns): what rigid lines carry
    support_reactions: dict[str, Array]
    column_moments: dict[str, Array]  # against the slopes along x and y
    beams: dict[str, BeamElements]
    frequencies: Array
    modes: Field | None

    @cached_property
    def shear(self) -> Field:
        return shear_forces(self.moments)


def solve(layout: Layout, loading: Loading, meshed: Meshed, corners: Corners) -> Solution:
    panel, sketch, mesh = layout.panel, layout.sketch, meshed.mesh
    concrete, thickness = panel.concrete, sketch.thickness[meshed.face]
    rigidity = concrete.rigidity(1) * thickness**3
    shear = SHEAR_FACTOR * concrete.shear_modulus * thickness if panel.thick else None
    plate = Plate(mesh, meshed.degree, rigidity, concrete.nu, shear, meshed.facets(layout.on_beam))
    held = meshed.facets(layout.held)
    plate.hold_deflection(held)
    plate.hold_slope(meshed.facets(layout.clamped))
    for stiffness in np.unique(layout.rotation[layout.rotation > 0]):
        plate.rotation_spring(meshed.facets(layout.rotation == stiffness), stiffness)
    springs, turning, pins = _add_supports(layout, meshed, plate)
    beams = {beam.name: plate.beam(meshed.facets(sketch.edges(beam.key)), beam.ei, beam.gj) for beam in layout.beams}
    if mechanism := plate.mechanism():
        raise UnstableError(_explain(layout, mechanism))

    loads = np.column_stack([_load_vector(column, meshed, plate) for column in loading.columns])
    values, residuals = plate.solve(loads)

    # A node's reaction is parted equally between the facets and pins that hold it.
    holders = np.bincount(np.concatenate([plate.facet_w[held].ravel(), *pins.values()]), minlength=plate.size)
    shares = residuals / np.maximum(holders, 1)[:, None]
    on_facets = np.zeros((*plate.facet_w.shape, loads.shape[1]))
    on_facets[held] = shares[plate.facet_w[held]]
    reactions = {name: force @ values for name, force in springs.items()}
    total = residuals[holders > 0].sum(axis=0) + sum(reactions.values())
    reactions |= {name: shares[nodes].sum(axis=0) for name, nodes in pins.items()}
    walls = {s.name: sketch.edges(s.key) for s in layout.supports if s.segments is not None and s.kind != "spring"}
    claims = np.bincount(np.concatenate([np.zeros(0, int), *walls.values()]), minlength=len(layout.held))
    for name, edges in walls.items():
        own = np.bincount(edges, 1 / claims[edges], len(claims)).astype(float)
        reactions[name] = np.einsum("fn,fnc->c", _wall_shares(layout, meshed, corners, held, own), on_facets[held])
    load = loads.sum(axis=0)
    if not np.all(np.abs(total - load) <= 1e-3 * np.abs(loads).sum(axis=0) + 1e-9):
        raise SolverError(
            f"reactions of {show(total.sum(), 'kN')} do not balance loads of {show(load.sum(), 'kN')}; round-off "
            "spoils "
            "this model. Look for a sliver a few mm wide or a very soft spring"
        )

    frequencies, modes = _vibrate(layout, meshed, plate)
    return Solution(
        layout,
        meshed,
        plate.size,
        values,
        plate.deflection(values),
        plate.moments(values),
        load,
        total,
        on_facets,
        reactions,
        {name: measure @ values for name, measure in turning.items()},
        beams,
        frequencies,
        modes,
    )


def _wall_shares(layout: Layout, meshed: Meshed, corners: Corners, facets: Index, own: Array) -> Array:
    """A wall's share of the reaction at each node of the held `facets`, from its share `own` of each plan edge.

    Where walls meet at a singular point, their reactions are infinite and opposite, and only the sum has a value.
    So within two thicknesses of such a point the share blends into an equal one.
    """
    plan, mesh, s = layout.plan, meshed.mesh, np.linspace(0, 1, meshed.degree + 2)
    shares = np.repeat(own[meshed.edge[facets], None], len(s), axis=1)
    ends = mesh.nodes[mesh.facets[facets]]
    nodes = ends[:, :1] + s[:, None] * (ends[:, 1:] - ends[:, :1])
    for vertex in np.flatnonzero(corners.exponent < 1):
        meeting = own[[edge for edge in plan.edges_at[vertex] if layout.held[edge]]]
        if len(meeting) and np.ptp(meeting) > 0:
            r = (np.linalg.norm(nodes - plan.vertices[vertex], axis=2) / (2 * layout.panel.thickness)).clip(max=1)
            shares += (meeting.mean() - shares) * (1 - r**3 * (10 - 15 * r + 6 * r**2))
    return shares


def _add_supports(
    layout: Layout, meshed: Meshed, plate: Plate
) -> tuple[dict[str, Array], dict[str, Array], dict[str, Index]]:
    """Returns, by name: each spring's force and each column's moments per unknown, and each rigid pin's node."""
    springs: dict[str, Array] = {}
    turning: dict[str, Array] = {}
    pins: dict[str, np.ndarray] = {}
    for support in layout.supports:
        if support.segments is not None:
            if support.kind == "spring":
                facets = meshed.facets(layout.sketch.edges(support.key))
                plate.line_spring(facets, support.stiffness)
                springs[support.name] = plate.line_load(facets, support.stiffness)
        elif support.footprint is not None:
            triangles = np.flatnonzero(layout.sketch.faces(support.key)[meshed.face])
            mean, *slopes = plate.best_plane(triangles)
            rigid = RIGID * plate.rigidity[triangles].max()
            stiffness = support.stiffness if support.kind == "spring" else rigid / support.footprint.area
            plate.spring(mean, stiffness)
            springs[support.name] = stiffness * mean
            rotation = np.minimum(support.rotation, rigid)
            for axis in np.flatnonzero(rotation):
                plate.spring(slopes[axis], rotation[axis], slope=int(axis))
            turning[support.name] = rotation[:, None] * slopes
        else:
            node = np.flatnonzero(meshed.vertex == layout.sketch.vertex(support.key))
            if support.kind == "spring":
                measure = np.bincount(node, minlength=plate.size) / len(node)
                plate.spring(measure, support.stiffness)
                springs[support.name] = support.stiffness * measure
            else:
                plate.hold_nodes(node)
                pins[support.name] = node
    return springs, turning, pins


def _load_vector(column: Column, meshed: Meshed, plate: Plate) -> Array:
    vector = plate.area_load(column.pressure[meshed.face])
    for edges, intensity in column.lines:
        vector += plate.line_load(meshed.facets(edges), intensity)
    for vertex, force in column.points:
        nodes = np.flatnonzero(meshed.vertex == vertex)
        vector[nodes] += force / len(nodes)
    return vector


def _vibrate(layout: Layout, meshed: Meshed, plate: Plate) -> tuple[Array, Field | None]:
    vibration, sketch = layout.panel.vibration, layout.sketch
    if vibration is None:
        return np.zeros(0), None
    weight = layout.panel.concrete.unit_weight * sketch.thickness[meshed.face] + vibration.added_weight
    masses = [plate.area_product(weight / GRAVITY)]
    masses += [plate.line_product(meshed.facets(sketch.edges(b.key)), b.weight / GRAVITY) for b in layout.beams]
    frequencies, shapes = plate.modes(masses, vibration.modes)
    nodal = shapes[np.unique(plate.w)]
    return frequencies, plate.deflection(shapes / nodal[np.abs(nodal).argmax(axis=0), np.arange(shapes.shape[1])])


def _explain(layout: Layout, mechanism: Mechanism) -> str:
    what = "slab: it"
    if not mechanism.whole:
        what = (
            f"openings: they cut loose a piece of {show(mechanism.area, 'm²')} "
            f"at {layout.panel.place(mechanism.point)}, which"
        )
    how = ("has no support", "can tip over its one support", "can turn about its one line of support")[mechanism.held]
    if any(side.kind == "fixed-or-pinned" for side in layout.panel.sides) and layout.fixity == "pinned":
        how += " when the fixed-or-pinned edges are pinned"
    return f"{what} {how}; fix an edge in slab.edges, add a support, or move the opening"
