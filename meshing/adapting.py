"""Local changes that keep a mesh on its plan: bisecting edges, refining the fans round vertices, and moving nodes."""

from dataclasses import replace

import numpy as np

from meshing.grid import Grid
from meshing.plan import Array, Index, cross


def _edges(grid: Grid) -> tuple[Index, Index, Array]:
    """Return each edge's nodes, the edge opposite each corner of each triangle, and each edge's length."""
    t = grid.triangles
    pairs = np.sort(np.stack([np.roll(t, -1, axis=1), np.roll(t, -2, axis=1)], axis=2), axis=2)
    keys, number = np.unique(pairs[..., 0] * len(grid.nodes) + pairs[..., 1], return_inverse=True)
    ends = np.column_stack(np.divmod(keys, len(grid.nodes)))
    return ends, number.reshape(-1, 3), np.linalg.norm(grid.nodes[ends[:, 1]] - grid.nodes[ends[:, 0]], axis=1)


def _angles(grid: Grid) -> Array:
    """Return the angle at each corner of each triangle, in radians."""
    corners = grid.nodes[grid.triangles]
    a, b = (np.roll(corners, shift, axis=1) - corners for shift in (1, 2))
    return np.arctan2(np.abs(cross(a, b)), np.sum(a * b, axis=2))


def _cut(grid: Grid, opposite: np.ndarray, first: np.ndarray | None = None) -> Grid:
    """Return the grid with the edges opposite some corners bisected.

    A triangle with several such edges is split first from a corner in `first`, or otherwise across its longest edge.
    """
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
        (a, b, c), (new, on_ca, on_ab) = (
            np.take_along_axis(values[cut], order, 1).T for values in (triangles, middles)
        )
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
    """Return whether each corner is wider than the `angle` that is allowed at its plan vertex."""
    return _angles(grid) > np.append(angle, np.inf)[grid.node_vertex[grid.triangles]]


def fanned(grid: Grid, angle: Array) -> Grid:
    """Return the grid with the triangles at each plan vertex split, toward that vertex's `angle` in radians."""
    for _ in range(5):
        wide = _wide(grid, angle)
        if wide.any():
            grid = _cut(grid, wide, wide)
    return grid


def bisected(grid: Grid, marked: Index, angle: Array) -> Grid:
    """Return the grid with the `marked` triangles refined.

    Each has its longest edge bisected, and also any corner that is wider than the `angle` of its plan vertex.
    """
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
    """Return the grid with its nodes moved in the directions `downhill`.

    A node moves by up to the fraction `step` of the least altitude of its triangles. Nodes on the plan's edges slide
    along them, and the plan's vertices stay fixed.
    """
    plan = grid.plan
    run = (plan.ends[:, 1] - plan.ends[:, 0]) / plan.lengths[:, None]
    along = run[grid.node_edge]
    downhill = np.where(grid.node_edge[:, None] >= 0, along * np.sum(along * downhill, axis=1)[:, None], downhill)
    downhill[grid.node_vertex >= 0] = 0
    corners = grid.nodes[grid.triangles]
    opposite = np.roll(corners, -1, axis=1) - np.roll(corners, -2, axis=1)
    twice_area = cross(opposite[:, 0], opposite[:, 1])
    altitude = np.full(len(grid.nodes), np.inf)
    np.minimum.at(altitude, grid.triangles, np.abs(twice_area)[:, None] / np.linalg.norm(opposite, axis=2))
    gain = np.linalg.norm(downhill, axis=1) * altitude
    if not gain.any():
        return grid
    shift = step * downhill * (altitude**2 / (gain + gain.mean()))[:, None]
    for _ in range(6):
        after = (grid.nodes + shift)[grid.triangles]
        squashed = cross(after[:, 1] - after[:, 0], after[:, 2] - after[:, 0]) / twice_area < 0.4
        if not squashed.any():
            return replace(grid, nodes=grid.nodes + shift)
        shift[grid.triangles[squashed]] /= 2
    return grid
