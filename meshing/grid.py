"""A triangle mesh that remembers the plan it came from, and its geometric refinement toward corners."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from meshing.plan import Array, Index, Plan

# Each ring of triangles round a corner is this much smaller than the last.
SHRINK = 0.35


@dataclass(frozen=True)
class Grid:
    """A mesh of triangles, with the face, edge or vertex of the plan on which each triangle and node lies."""

    plan: Plan
    nodes: Array
    triangles: Index
    face: Index  # of each triangle
    node_vertex: Index  # the plan vertex at each node, or -1
    node_edge: Index  # the plan edge that each node lies inside, or -1

    def plan_edge(self, a: Index, b: Index) -> Index:
        """Return the plan edge under each mesh edge from node a to node b, or -1 where there is none."""
        edges = self.plan.edges
        edge_a = self.node_edge[a]
        edge_b = self.node_edge[b]
        vertex_a = self.node_vertex[a]
        vertex_b = self.node_vertex[b]
        edge = np.maximum(edge_a, edge_b)
        vertex = np.maximum(vertex_a, vertex_b)
        under = np.where((edge_a == edge_b) | (edges[edge] == vertex[:, None]).any(axis=1), edge, -1)
        between_vertices = np.flatnonzero((vertex_a >= 0) & (vertex_b >= 0))
        count = len(self.plan.vertices)
        keys = edges[:, 0] * count + edges[:, 1]
        wanted = np.minimum(vertex_a, vertex_b)[between_vertices] * count + vertex[between_vertices]
        slot = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        under[between_vertices] = np.where(keys[slot] == wanted, slot, -1)
        return under


def part_pinches(grid: Grid) -> Grid:
    """Return the grid with a separate node for each piece where pieces touch at a point, which carries no force."""
    plan = grid.plan
    if np.bincount(plan.edges[plan.boundary].ravel()).max() <= 2:
        return grid
    t = grid.triangles
    count = len(grid.nodes)
    corner = np.repeat(np.arange(t.size), 2)
    spoke = np.repeat(t.ravel(), 2) * count + t[:, [[1, 2], [2, 0], [0, 1]]].ravel()
    links = coo_array((np.ones(len(corner)), (corner, np.unique(spoke, return_inverse=True)[1]))).tocsr()
    fans, fan = connected_components(links @ links.T, directed=False)
    old = np.zeros(fans, np.intp)
    old[fan] = t.ravel()
    return Grid(
        plan, grid.nodes[old], fan.reshape(-1, 3).astype(np.intp), grid.face, grid.node_vertex[old], grid.node_edge[old]
    )


def refine_corners(grid: Grid, target: Array, least: Array) -> Grid:
    """Return the grid with rings of ever smaller triangles round each plan vertex, down to its `target` size.

    No ring is smaller than the vertex's `least` size. With elements of high degree, this geometric grading removes the
    error of a singular point at the cost of a few triangles for each ring.
    """
    t = grid.triangles
    run = np.linalg.norm(grid.nodes[t] - grid.nodes[np.roll(t, 1, axis=1)], axis=2)
    longest = np.zeros(len(grid.nodes))
    shortest = np.full(len(grid.nodes), np.inf)
    for end in (t, np.roll(t, 1, axis=1)):
        np.maximum.at(longest, end, run)
        np.minimum.at(shortest, end, run)
    at = np.flatnonzero(grid.node_vertex >= 0)
    vertex = grid.node_vertex[at]
    rings_wanted = np.ceil(np.log(np.minimum(target[vertex] / longest[at], 1)) / np.log(SHRINK))
    rings_possible = np.floor(np.log(least[vertex] / shortest[at]) / np.log(SHRINK))
    rings = np.zeros(len(grid.nodes), int)
    rings[at] = np.maximum(np.minimum(rings_wanted, rings_possible), 0)
    while rings.any():
        # A triangle can shrink toward one corner at a time, so neighbouring corners take turns.
        rings = np.pad(rings, (0, len(grid.nodes) - len(rings)))
        t = grid.triangles
        waiting = np.where(rings[t] > 0, t, -1)
        this_pass = rings.copy()
        this_pass[t[(waiting >= 0) & (waiting < waiting.max(axis=1, keepdims=True))]] = 0
        grid = _add_rings(grid, this_pass)
        rings -= this_pass
    return grid


def _add_rings(grid: Grid, rings: Index) -> Grid:
    """Return the grid with the given number of rings round each node. No triangle may have two such nodes."""
    t = grid.triangles
    count = len(grid.nodes)
    fan, slot = np.nonzero(rings[t])
    centre = t[fan, slot]
    rim = np.stack([t[fan, (slot + 1) % 3], t[fan, (slot + 2) % 3]], axis=1)
    keys, spoke = np.unique(centre[:, None] * count + rim, return_inverse=True)
    spoke = spoke.reshape(-1, 2)
    hub = keys // count
    tip = keys % count
    first = count + np.cumsum(rings[hub]) - rings[hub]
    owner = np.repeat(np.arange(len(hub)), rings[hub])
    depth = np.arange(len(owner)) + count - first[owner] + 1
    added = grid.nodes[hub[owner]] + SHRINK ** depth[:, None] * (grid.nodes[tip] - grid.nodes[hub])[owner]

    # Cutting each ring along its shorter diagonal avoids flat triangles.
    longer = np.argsort(-np.linalg.norm(grid.nodes[tip] - grid.nodes[hub], axis=1)[spoke], axis=1)
    spoke = np.take_along_axis(spoke, longer, axis=1)
    which = np.repeat(np.arange(len(fan)), rings[centre])
    ring = (np.arange(len(which)) - (np.cumsum(rings[centre]) - rings[centre])[which])[:, None]
    inner = first[spoke[which]] + ring
    outer = np.where(ring == 0, tip[spoke[which]], inner - 1)
    cores = np.column_stack([centre, first[spoke] + rings[centre][:, None] - 1])
    return replace(
        grid,
        nodes=np.concatenate([grid.nodes, added]),
        triangles=np.concatenate(
            [
                np.delete(t, fan, axis=0),
                np.column_stack([outer, inner[:, 0]]),
                np.column_stack([inner, outer[:, 1]]),
                cores,
            ]
        ),
        face=np.concatenate([np.delete(grid.face, fan), *[grid.face[fan[which]]] * 2, grid.face[fan]]),
        node_vertex=np.pad(grid.node_vertex, (0, len(added)), constant_values=-1),
        node_edge=np.concatenate([grid.node_edge, grid.plan_edge(hub, tip)[owner]]),
    )


def quartered(grid: Grid) -> Grid:
    """Return the grid with every triangle cut into four.

    Unlike further rings, this also refines the mesh in the direction round a corner.
    """
    t = grid.triangles
    count = len(grid.nodes)
    pairs = np.sort(np.stack([t, np.roll(t, -1, axis=1)], axis=2), axis=2)
    keys, number = np.unique(pairs[..., 0] * count + pairs[..., 1], return_inverse=True)
    a, b = np.divmod(keys, count)
    middles = count + number.reshape(-1, 3)
    corners = np.stack([t, middles, np.roll(middles, 1, axis=1)], axis=2)
    return replace(
        grid,
        nodes=np.concatenate([grid.nodes, (grid.nodes[a] + grid.nodes[b]) / 2]),
        triangles=np.concatenate([corners.reshape(-1, 3), middles]),
        face=np.concatenate([np.repeat(grid.face, 3), grid.face]),
        node_vertex=np.pad(grid.node_vertex, (0, len(keys)), constant_values=-1),
        node_edge=np.concatenate([grid.node_edge, grid.plan_edge(a, b)]),
    )
