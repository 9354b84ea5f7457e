"""Measures the load that each beam, spring, column and prop takes from an evenly loaded slab, on a coarse mesh."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from fem.field import Field
from fem.ramp import ramp
from slab.errors import LiftOff, Unstable
from slab.geometry.bearing import Bearing
from slab.geometry.layout import Layout
from slab.plate.assembly import Assembly, assemble
from slab.plate.contact import Response, respond
from slab.plate.line_forces import LineForces, from_beam, from_member, on_facets
from slab.refinement import Meshed


def bearings_of(layout: Layout, key: str) -> shapely.Geometry:
    """Return where a beam rests on something: a wall, a point support, or another beam."""
    plan = layout.plan
    of_beam = layout.sketch.edges(key)
    others = layout.supported.copy()
    others[of_beam] = layout.held[of_beam]
    met = np.intersect1d(plan.edges[of_beam], plan.edges[others])
    point_supports = [support.shape for support in layout.point_supports]
    return shapely.GeometryCollection([*shapely.points(plan.vertices[met]), *point_supports])


def load_between(bearings: shapely.Geometry, line: LineForces, thickness: float) -> float:
    """Return the load on a line between its bearings. A kerb, which has none, carries nothing in all."""
    if bearings.is_empty:
        return float(line.forces.sum())
    weights = ramp(shapely.distance(shapely.points(line.points), bearings), thickness / 2, 2.5 * thickness)
    return float(weights @ line.forces[:, 0])


def _tributary_areas(layout: Layout, built: Assembly, response: Response) -> dict[str, float]:
    """Return the force in each point support under a unit pressure, which is the area of floor that it carries."""
    areas = {}
    for support in layout.point_supports:
        if support.name in built.springs:
            force = built.springs[support.name] @ response.values.sum(axis=1)
        elif support.name in built.pins:
            force = response.residuals[built.pins[support.name]].sum()
        else:
            force = response.bearing[support.key].sum()
        areas[support.key] = max(0.0, float(force))
    return areas


def _line_forces(layout: Layout, meshed: Meshed, built: Assembly, response: Response) -> dict[str, LineForces]:
    """Return the forces that each beam and each line spring applies to the slab."""
    values = response.values.sum(axis=1, keepdims=True)
    carried = {beam.key: from_beam(meshed, built.beams[beam.name], values) for beam in layout.beams if not beam.apart}
    for member in built.members.values():
        on_pads = response.bearing[member.beam.key].sum(axis=1, keepdims=True)
        carried[member.beam.key] = from_member(member, np.pad(on_pads, ((0, 1), (0, 0))))
    for spring in (line for line in layout.line_supports if line.kind == "spring"):
        facets = meshed.facets(layout.sketch.edges(spring.key))
        unknowns, matrices = built.plate.line_product(facets, layout.line_springs[meshed.edge[facets]])
        carried[spring.key] = on_facets(meshed, facets, matrices @ values[unknowns])
    return carried


def measure_bearing(layout: Layout, meshed: Meshed, pressure: float, packed: Field | None) -> Bearing:
    """Return what each support carries. It takes two solutions, of which the second has walls in place of the beams.

    The size of the load matters beside the gaps from `packed`, so it is the slab's mean `pressure`.
    """
    rules = layout.panel.rules
    if not (layout.point_supports or layout.flexible.any()):
        return Bearing(rules)
    built = assemble(layout, meshed)
    even = built.plate.area_load(np.ones(len(meshed.face)))[:, None]
    gaps = packed and packed.combined(np.array([[1 / pressure]]))
    try:
        response = respond(layout, built, even, [np.ones((1, 1))], gaps)
    except LiftOff:  # The real load may yet hold it down.
        tied = Layout(layout.panel, layout.after, replace(layout.idealised, tied=True))
        return measure_bearing(tied, meshed, pressure, packed)
    carried = _line_forces(layout, meshed, built, response)
    ratios = _load_ratios(layout, meshed, carried) if carried else {}
    # A wall in the place of a beam that is no support would take load that belongs to the others.
    supporting = {key: line for key, line in carried.items() if ratios[key] >= rules.least_support}
    if 0 < len(supporting) < len(carried):
        with suppress(Unstable):
            ratios |= _load_ratios(layout, meshed, supporting)
    return Bearing(rules, ratios, _tributary_areas(layout, built, response))


def _load_ratios(layout: Layout, meshed: Meshed, carried: dict[str, LineForces]) -> dict[str, float]:
    """Return the load on each of some beams and springs, over what it would be with walls in the place of them all."""
    walls = layout.held.copy()
    for key in carried:
        walls[layout.sketch.edges(key)] = True
    walled = assemble(layout, meshed, walls)
    residuals = walled.plate.solve(walled.plate.area_load(np.ones(len(meshed.face)))[:, None])[1]
    nodes = walled.plate.facet_w
    shared = residuals / np.bincount(nodes[walled.held].ravel(), minlength=len(residuals)).clip(1)[:, None]
    ratios = {}
    for key, line in carried.items():
        facets = meshed.facets(layout.sketch.edges(key))
        bearings = bearings_of(layout, key)
        by_itself = load_between(bearings, line, layout.panel.thickness)
        by_wall = abs(load_between(bearings, on_facets(meshed, facets, shared[nodes[facets]]), layout.panel.thickness))
        ratios[key] = by_itself / (by_wall + 1)
    return ratios
