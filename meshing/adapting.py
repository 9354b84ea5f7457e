"""Local changes to a mesh that keep it on its plan: cutting edges in two, fans round points, and moving nodes."""

from dataclasses import replace

import numpy as np

from meshing.grid import Grid
from meshing.plan import Array, Index, cross


def _edges(grid: Grid) -> tuple[Index, Index, Array]:
    """Each edge's nodes, the edge opposite each corner of each triangle, and each edge's length."""
    t = grid.triangles
    pairs = np.sort(np.stack([np.roll(t, -1, axis=1), np.roll(t, -2, axis=1)], axis=2), axis=2)
    keys, number = np.unique(pairs[..., 0] * len(grid.nodes) + pairs[..., 1], return_inverse=True)
    ends = np.column_stack(np.divmod(keys, len(grid.nodes)))
    return ends, number.reshape(-1, 3), np.linalg.norm(grid.nodes[ends[:, 1]] - grid.nodes[ends[:, 0]], axis=1)


def _angles(grid: Grid) -> Array:
    corners = grid.nodes[grid.triangles]
    a, b = (np.roll(corners, shift, axis=1) - corners for shift in (1, 2))
    return np.arctan2(np.abs(cross(a, b)), np.sum(a * b, axis=2))


def _cut(grid: Grid, opposite: np.ndarray, first: np.ndarray | None = None) -> Grid:
    """Halves the edges opposite some corners. A triangle is cut first from a corner in `first`, else its widest."""
    ends, edges, lengths = _edges(grid)
    chosen = np.unique(edges[opposite])
    middle = np.full(len(ends), -1)
    middle[chosen] = len(grid.nodes) + np.arange(len(chosen))
    triangles = grid.triangles
    face = grid.face
    middles = middle[edges]
    rank = lengths[edges] + (0 if first is None else first * lengths.max())
    while (cut := (middles >= 0).any(axis=1)).any():
        order = (np.where(middles >= 0, rank, -1)[cut].argmax(axis=1)[:, None] + np.arange(3)) % 3
        (a, b, c), (new, on_ca, on_ab) = (np.take_along_axis(each[cut], order, 1).T for each in (triangles, middles))
        none = np.full(len(a), -1)
        triangles = np.vstack([triangles[~cut], np.column_stack([new, a, b]), np.column_stack([new, c, a])])
        middles = np.vstack([middles[~cut], np.column_stack([on_ab, none, none]), np.column_stack([on_ca, none, none])])
        face = np.concatenate([face[~cut], face[cut], face[cut]])
        rank = np.ones(middles.shape)
    return replace(
        grid,
        nodes=np.concatenate([grid.nodes, grid.nodes[ends[chosen]].mean(axis=1)]),
        triangles=triangles,
        face=face,
        node_vertex=np.pad(grid.node_vertex, (0, len(chosen)), constant_values=-1),
        node_edge=np.concatenate([grid.node_edge, grid.plan_edge(*ends[chosen].T)]),
    )


def _wide(grid: Grid, angle: Array) -> np.ndarray:
    """The corners that are wider than the `angle` of the plan vertex at them."""
    return _angles(grid) > np.append(angle, np.inf)[grid.node_vertex[grid.triangles]]


def fanned(grid: Grid, angle: Array) -> Grid:
    """Narrows the triangles that meet at each plan vertex, down to its `angle` in radians."""
    for _ in range(5):
        wide = _wide(grid, angle)
        if wide.any():
            grid = _cut(grid, wide, wide)
    return grid


def bisected(grid: Grid, marked: Index, angle: Array) -> Grid:
    """Halves the longest edge of some triangles, and any of their corners that is wider than its vertex's `angle`."""
    _, edges, lengths = _edges(grid)
    longest = edges[np.arange(len(edges)), lengths[edges].argmax(axis=1)]
    wide = np.zeros(edges.shape, bool)
    wide[marked] = _wide(grid, angle)[marked]
    chosen = np.zeros(len(lengths), bool)
    chosen[longest[marked]] = True
    chosen[edges[wide]] = True
    # A neighbour that is cut on a short edge alone would grow ever flatter.
    chosen[longest[chosen[edges].any(axis=1)]] = True
    return _cut(grid, chosen[edges], wide)


def moved(grid: Grid, downhill: Array, step: float) -> Grid:
    """Moves nodes by up to a part `step` of their room. Those on the plan's edges slide, and its vertices stay."""
    plan = grid.plan
    run = (plan.ends[:, 1] - plan.ends[:, 0]) / plan.lengths[:, None]
    along = run[grid.node_edge]
    downhill = np.where(grid.node_edge[:, None] >= 0, along * np.sum(along * downhill, axis=1)[:, None], downhill)
    downhill[grid.node_vertex >= 0] = 0
    corners = grid.nodes[grid.triangles]
    opposite = np.roll(corners, -1, axis=1) - np.roll(corners, -2, axis=1)
    twice = cross(opposite[:, 0], opposite[:, 1])
    room = np.full(len(grid.nodes), np.inf)
    np.minimum.at(room, grid.triangles, np.abs(twice)[:, None] / np.linalg.norm(opposite, axis=2))
    gain = np.linalg.norm(downhill, axis=1) * room
    if not gain.any():
        return grid
    shift = step * downhill * (room**2 / (gain + gain.mean()))[:, None]
    for _ in range(6):
        after = (grid.nodes + shift)[grid.triangles]
        squashed = cross(after[:, 1] - after[:, 0], after[:, 2] - after[:, 0]) / twice < 0.4
        if not squashed.any():
            return replace(grid, nodes=grid.nodes + shift)
        shift[grid.triangles[squashed]] /= 2
    return grid
