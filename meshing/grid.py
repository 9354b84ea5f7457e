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
    plan: Plan
    nodes: Array
    triangles: Index
    face: Index  # of each triangle
    node_vertex: Index  # the plan vertex at each node, or -1
    node_edge: Index  # the plan edge that each node lies inside, or -1

    def plan_edge(self, a: Index, b: Index) -> Index:
        """The plan edge under each mesh edge from node a to node b, or -1."""
        edges = self.plan.edges
        ea = self.node_edge[a]
        eb = self.node_edge[b]
        va = self.node_vertex[a]
        vb = self.node_vertex[b]
        edge = np.maximum(ea, eb)
        vertex = np.maximum(va, vb)
        found = np.where((ea == eb) | (edges[edge] == vertex[:, None]).any(axis=1), edge, -1)
        both = np.flatnonzero((va >= 0) & (vb >= 0))
        count = len(self.plan.vertices)
        keys = edges[:, 0] * count + edges[:, 1]
        wanted = np.minimum(va, vb)[both] * count + vertex[both]
        slot = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        found[both] = np.where(keys[slot] == wanted, slot, -1)
        return found


def part_pinches(grid: Grid) -> Grid:
    """Gives each fan of triangles its own node where pieces touch at a point, which can carry no force."""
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
    """Cuts rings of ever smaller triangles round each plan vertex, until they are as small as its `target`.

    No ring is smaller than the vertex's `least`. With elements of high degree, this removes the error of a
    singular point at the cost of a few triangles a ring.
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
    wanted = np.ceil(np.log(np.minimum(target[vertex] / longest[at], 1)) / np.log(SHRINK))
    room = np.floor(np.log(least[vertex] / shortest[at]) / np.log(SHRINK))
    rings = np.zeros(len(grid.nodes), int)
    rings[at] = np.maximum(np.minimum(wanted, room), 0)
    while rings.any():
        # A triangle can shrink toward one corner at a time, so neighbouring corners take turns.
        rings = np.pad(rings, (0, len(grid.nodes) - len(rings)))
        t = grid.triangles
        waiting = np.where(rings[t] > 0, t, -1)
        now = rings.copy()
        now[t[(waiting >= 0) & (waiting < waiting.max(axis=1, keepdims=True))]] = 0
        grid = _add_rings(grid, now)
        rings -= now
    return grid


def _add_rings(grid: Grid, rings: Index) -> Grid:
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
    """Cuts every triangle into four. Unlike more rings, this also narrows the angles that meet at a corner."""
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
