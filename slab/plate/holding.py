"""Measures how far each beam, spring and post holds the slab, under an even load on a coarse mesh."""

import numpy as np
import shapely

from aij import cantilevers
from aij.blending import ramp
from fem.polynomials import Array
from slab.geometry.bearing import Bearing, rounded
from slab.geometry.layout import Layout
from slab.plate.assembly import Assembly, assemble
from slab.plate.line_forces import LineForces, from_beam, on_facets
from slab.refinement import Meshed


def _under_even_load(layout: Layout, meshed: Meshed, as_walls: bool) -> tuple[Assembly, Array, Array]:
    built = assemble(layout, meshed, as_walls)
    return built, *built.plate.solve(built.plate.area_load(np.ones(len(meshed.face)))[:, None])


def _bearings(layout: Layout, key: str) -> shapely.Geometry:
    """Where a beam rests on something: a wall, a post, or another beam."""
    plan = layout.plan
    own = layout.sketch.edges(key)
    others = layout.supported.copy()
    others[own] = layout.held[own]
    met = np.intersect1d(plan.edges[own], plan.edges[others])
    posts = [post.footprint or shapely.Point(post.at) for post in layout.posts]
    return shapely.GeometryCollection([*shapely.points(plan.vertices[met]), *posts])


def _between(bearings: shapely.Geometry, found: LineForces, thickness: float) -> float:
    """The load on a line between its bearings. A kerb, which has none, carries nothing in all."""
    if bearings.is_empty:
        return float(found.forces.sum())
    weights = ramp(shapely.distance(shapely.points(found.points), bearings), thickness / 2, 2.5 * thickness)
    return float(weights @ found.forces[:, 0])


def measure_bearing(layout: Layout, meshed: Meshed) -> Bearing:
    """It takes two solves, of which the second has a wall in the place of each beam."""
    if not (layout.posts or layout.flexible.any()):
        return Bearing()
    built, values, residuals = _under_even_load(layout, meshed, False)
    tributary = {}
    for post in layout.posts:
        force = residuals[built.pins[post.name]].sum() if post.name in built.pins else built.springs[post.name] @ values
        tributary[post.key] = max(0.0, float(np.sum(force)))
    carried = {beam.key: from_beam(meshed, built.beams[beam.name], values) for beam in layout.beams}
    for spring in (s for s in layout.supports if s.segments is not None and s.kind == "spring"):
        facets = meshed.facets(layout.sketch.edges(spring.key))
        unknowns, matrices = built.plate.line_product(facets, spring.stiffness)
        carried[spring.key] = on_facets(meshed, facets, matrices @ values[unknowns])
    if not carried:
        return Bearing({}, tributary)

    walled, _, residuals = _under_even_load(layout, meshed, True)
    nodes = walled.plate.facet_w
    shared = residuals / np.bincount(nodes[walled.held].ravel(), minlength=len(residuals)).clip(1)[:, None]
    holds = {}
    for key, forces in carried.items():
        facets = meshed.facets(layout.sketch.edges(key))
        bearings = _bearings(layout, key)
        own = _between(bearings, forces, layout.panel.thickness)
        by_wall = abs(_between(bearings, on_facets(meshed, facets, shared[nodes[facets]]), layout.panel.thickness))
        holds[key] = float(rounded(cantilevers.holding_share(carried=own, by_wall=by_wall + 1)))
    return Bearing(holds, tributary)
