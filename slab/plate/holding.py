"""Measures the load that each beam, spring and post takes from the slab, under an even load on a coarse mesh."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from fem.field import Field
from fem.ramp import ramp
from slab.errors import LiftOff, Unstable
from slab.geometry.bearing import Bearing
from slab.geometry.layout import Layout
from slab.plate.assembly import assemble
from slab.plate.contact import respond
from slab.plate.line_forces import LineForces, from_beam, from_member, on_facets
from slab.refinement import Meshed


def bearings_of(layout: Layout, key: str) -> shapely.Geometry:
    """Where a beam rests on something: a wall, a post, or another beam."""
    plan = layout.plan
    own = layout.sketch.edges(key)
    others = layout.supported.copy()
    others[own] = layout.held[own]
    met = np.intersect1d(plan.edges[own], plan.edges[others])
    posts = [post.footprint or shapely.Point(post.at) for post in layout.posts]
    return shapely.GeometryCollection([*shapely.points(plan.vertices[met]), *posts])


def load_between(bearings: shapely.Geometry, found: LineForces, thickness: float) -> float:
    """The load on a line between its bearings. A kerb, which has none, carries nothing in all."""
    if bearings.is_empty:
        return float(found.forces.sum())
    weights = ramp(shapely.distance(shapely.points(found.points), bearings), thickness / 2, 2.5 * thickness)
    return float(weights @ found.forces[:, 0])


def measure_bearing(layout: Layout, meshed: Meshed, pressure: float, packed: Field | None) -> Bearing:
    """It takes two solves, of which the second has a wall in the place of each beam.

    Beside the gaps from `packed`, the size of the load matters, so it is the slab's mean `pressure`.
    """
    if not (layout.posts or layout.flexible.any()):
        return Bearing(layout.panel.rules)
    even = np.ones(len(meshed.face))
    built = assemble(layout, meshed)
    gaps = packed and packed.combined(np.array([[1 / pressure]]))
    try:
        response = respond(layout, built, built.plate.area_load(even)[:, None], [np.ones((1, 1))], gaps)
    except LiftOff:  # the real load may yet hold it down
        tied = Layout(layout.panel, layout.after, replace(layout.idealised, tied=True))
        return measure_bearing(tied, meshed, pressure, packed)
    values = response.values.sum(axis=1, keepdims=True)
    forces = {key: each.sum(axis=1, keepdims=True) for key, each in response.bearing.items()}
    forces |= {p.key: response.residuals[built.pins[p.name]] for p in layout.posts if p.name in built.pins}
    forces |= {p.key: built.springs[p.name] @ values for p in layout.posts if p.name in built.springs}
    tributary = {post.key: max(0.0, float(forces[post.key].sum())) for post in layout.posts}
    carried = {b.key: from_beam(meshed, built.beams[b.name], values) for b in layout.beams if not b.apart}
    for member in built.members.values():
        carried[member.beam.key] = from_member(member, np.pad(forces[member.beam.key], ((0, 1), (0, 0))))
    for spring in (s for s in layout.supports if s.segments is not None and s.kind == "spring"):
        facets = meshed.facets(layout.sketch.edges(spring.key))
        unknowns, matrices = built.plate.line_product(facets, layout.line_springs[meshed.edge[facets]])
        carried[spring.key] = on_facets(meshed, facets, matrices @ values[unknowns])
    if not carried:
        return Bearing(layout.panel.rules, {}, tributary)

    ratios = _load_ratios(layout, meshed, carried)
    # A wall in the place of a beam that is no support would take load that belongs to the others.
    supporting = {key: line for key, line in carried.items() if ratios[key] >= layout.panel.rules.least_support}
    if 0 < len(supporting) < len(carried):
        with suppress(Unstable):
            ratios |= _load_ratios(layout, meshed, supporting)
    return Bearing(layout.panel.rules, ratios, tributary)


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
        own = load_between(bearings, line, layout.panel.thickness)
        by_wall = abs(load_between(bearings, on_facets(meshed, facets, shared[nodes[facets]]), layout.panel.thickness))
        ratios[key] = own / (by_wall + 1)
    return ratios
