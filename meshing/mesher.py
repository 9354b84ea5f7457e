"""Meshes a plan with gmsh, and verifies that the mesh matches the plan."""

from itertools import pairwise
from types import ModuleType

import numpy as np
import shapely

from meshing.errors import GmshFailed, MeshMismatch
from meshing.grid import Grid, part_pinches
from meshing.plan import Array, Plan, cross
from meshing.session import borrowed_gmsh

# How fast triangles grow with distance from a small one.
GROWTH = 0.7


def triangulate(plan: Plan, size: float, spots: Array | None = None) -> Grid:
    """Return a mesh of the plan, which is finer at short edges and in narrow gaps.

    Args:
        plan: The plan.
        size: The size of the largest triangles, in mm.
        spots: Further points at which the mesh is finer, as rows of x, y and size.
    """
    spots = np.concatenate([_fine_spots(plan, size), np.empty((0, 3)) if spots is None else spots])
    with borrowed_gmsh(size) as gmsh:
        try:
            _describe(gmsh, plan)
            _grade(gmsh, spots, size, len(plan.vertices))
            for tag, inner in enumerate(zip(plan.inner_vertices, plan.inner_edges, strict=True), 1):
                for dimension, items in enumerate(inner):
                    if items:
                        gmsh.model.mesh.embed(dimension, [item + 1 for item in items], 2, tag)
            gmsh.model.mesh.generate(2)
            grid = _read(gmsh, plan)
        except Exception as error:  # gmsh raises nothing more specific
            raise GmshFailed(str(error)) from error
    _verify(grid)
    return part_pinches(grid)


def _fine_spots(plan: Plan, size: float) -> Array:
    """Return the points at which short edges and narrow gaps need small triangles, as rows of x, y and size."""
    shortest = np.full(len(plan.vertices), np.inf)
    np.minimum.at(shortest, plan.edges, plan.lengths[:, None])
    spots = [np.column_stack([plan.vertices, 2 * shortest])]

    # A long thin gap needs short triangles, or round-off spoils them. Sample those edges that have a close neighbour.
    strings = shapely.linestrings(plan.ends)
    a, b = shapely.STRtree(strings).query(strings, predicate="dwithin", distance=size / 4)
    apart = (plan.edges[a][:, :, None] != plan.edges[b][:, None, :]).all(axis=(1, 2)) & (plan.lengths[a] > size / 4)
    a = a[apart]
    b = b[apart]
    counts = np.ceil(plan.lengths[a] / (size / 8)).astype(int) + 1
    pair = np.repeat(np.arange(len(a)), counts)
    along = (np.arange(len(pair)) - (np.cumsum(counts) - counts)[pair]) / (counts[pair] - 1)
    ends = plan.ends[a[pair]]
    samples = ends[:, 0] + along[:, None] * (ends[:, 1] - ends[:, 0])
    gap = shapely.distance(shapely.points(samples), strings[b[pair]])
    spots.append(np.column_stack([samples, np.maximum(4 * gap, size / 8)]))
    return np.concatenate(spots)


def _describe(gmsh: ModuleType, plan: Plan) -> None:
    """Add the plan's vertices, edges and faces to gmsh's model. Each tag is the item's index plus one."""
    geo = gmsh.model.geo
    for tag, (x, y) in enumerate(plan.vertices.tolist(), 1):
        geo.addPoint(x, y, 0, tag=tag)
    curve = {}
    for tag, (a, b) in enumerate(plan.edges.tolist(), 1):
        geo.addLine(a + 1, b + 1, tag)
        curve[a, b] = tag
        curve[b, a] = -tag
    for tag, rings in enumerate(plan.loops, 1):
        geo.addPlaneSurface([geo.addCurveLoop([curve[ab] for ab in pairwise([*r, r[0]])]) for r in rings], tag)


def _grade(gmsh: ModuleType, spots: Array, size: float, last_tag: int) -> None:
    """Grade the mesh size away from the spots. One distance field for each octave of size keeps gmsh fast."""
    spots = spots[spots[:, 2] < 0.8 * size]
    octave = np.maximum(np.round(np.log2(size / spots[:, 2])), 1)
    tags = np.arange(len(spots)) + last_tag + 1
    for tag, (x, y, _) in zip(tags.tolist(), spots.tolist(), strict=True):
        gmsh.model.geo.addPoint(x, y, 0, tag=tag)
    gmsh.model.geo.synchronize()
    field = gmsh.model.mesh.field
    limits = []
    for level in np.unique(octave):
        small = size / 2**level
        distance = field.add("Distance")
        limit = field.add("Threshold")
        field.setNumbers(distance, "PointsList", tags[octave == level].tolist())
        settings = {"InField": distance, "SizeMin": small, "SizeMax": size, "DistMin": small / 2}
        for name, value in (settings | {"DistMax": small / 2 + (size - small) / GROWTH}).items():
            field.setNumber(limit, name, value)
        limits.append(limit)
    if limits:
        least = field.add("Min")
        field.setNumbers(least, "FieldsList", limits)
        field.setAsBackgroundMesh(least)


def _read(gmsh: ModuleType, plan: Plan) -> Grid:
    """Return the mesh that gmsh has generated."""
    mesh = gmsh.model.mesh
    tags, xyz, _ = mesh.getNodes(returnParametricCoord=False)
    count = int(tags.max()) + 1
    nodes = np.zeros((count, 2))
    vertex = np.full(count, -1)
    edge = np.full(count, -1)
    nodes[tags] = xyz.reshape(-1, 3)[:, :2]
    for i in range(len(plan.vertices)):
        vertex[mesh.getNodes(0, i + 1, returnParametricCoord=False)[0]] = i
    for i in range(len(plan.edges)):
        edge[mesh.getNodes(1, i + 1, returnParametricCoord=False)[0]] = i
    parts = [mesh.getElementsByType(2, i + 1)[1].reshape(-1, 3) for i in range(len(plan.faces))]
    used, triangles = np.unique(np.concatenate(parts).astype(np.intp), return_inverse=True)
    face = np.repeat(np.arange(len(parts)), [len(part) for part in parts])
    return Grid(plan, nodes[used], triangles.reshape(-1, 3), face, vertex[used], edge[used])


def _verify(grid: Grid) -> None:
    """Raise `MeshMismatch` unless the mesh matches the plan.

    gmsh can return a broken mesh without an error, and a lost line would be a lost support or load.
    """
    plan = grid.plan
    t = grid.triangles
    corners = grid.nodes[t]
    area = np.abs(cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])) / 2
    pairs = np.sort(np.stack([t, np.roll(t, 1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    edge = grid.plan_edge(pairs[:, 0], pairs[:, 1])
    run = np.linalg.norm(grid.nodes[pairs[:, 0]] - grid.nodes[pairs[:, 1]], axis=1)
    covered = np.bincount(edge[edge >= 0], run[edge >= 0], len(plan.edges))
    none_degenerate = area.min(initial=np.inf) > 1e-6
    faces_filled = np.allclose(np.bincount(grid.face, area, len(plan.faces)), plan.areas, rtol=1e-7)
    edges_followed = np.allclose(covered, plan.lengths * np.where(plan.boundary, 1, 2), rtol=1e-7)
    vertices_kept = len(np.unique(grid.node_vertex[grid.node_vertex >= 0])) == len(plan.vertices)
    if not (none_degenerate and faces_filled and edges_followed and vertices_kept):
        raise MeshMismatch
