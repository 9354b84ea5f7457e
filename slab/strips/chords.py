"""The chords of the slab across the bars, and how far a strip on each may reach."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fem.polynomials import Array, Index
from fem.ramp import ramp
from fem.slices import Lines
from slab.geometry.layout import Layout
from slab.geometry.rays import crossings, first_hit

# Shorter chords, in mm, are round-off.
SHORTEST = 0.2


@dataclass(frozen=True)
class Chords:
    """The stretches of some lines between edges and supports, in order. A last axis of 2 is for start and end.

    A strip stays within its chord's `room`, which runs on past a small hole, and past a beam that is no support. A
    strip that ends at a support counts as `least` of a full strip, because the support carries what a sliver seems to.
    """

    line: Index
    at: Array
    edges: Index
    room: Array
    least: Array


def reach_along_bars(layout: Layout, lines: Lines, line: Index, along: Array) -> tuple[Array, Index]:
    """Return the distances from some points to the boundary along the bars, the nearer and then the further, and the
    nearer edge.
    """
    edges = np.flatnonzero(layout.plan.boundary)
    points = lines.points(line, along) + 1e-4 * lines.sides[line, None] * lines.normal
    chunks = np.array_split(points, 1 + len(points) * len(edges) // 500_000)
    hits = [[first_hit(chunk, way * lines.normal, layout.plan.ends[edges]) for chunk in chunks] for way in (-1, 1)]
    met, reach = (np.array([np.concatenate([hit[i] for hit in way]) for way in hits]) for i in (0, 1))
    return np.sort(reach, axis=0), edges[np.where(reach[0] < reach[1], *met)]


def _stubs(layout: Layout, supporting: NDArray[np.bool_], lines: Lines, line: Index, at: Array) -> Array:
    """Return how far each chord is that of a mere stub on an edge, whose mean is only the value at one point.

    One that ends on a support is a ligament, and carries what its mean says.
    """
    thickness = layout.panel.thickness
    short = np.flatnonzero(at[:, 1] - at[:, 0] < 2 * thickness)
    (near, far), tip = reach_along_bars(layout, lines, line[short], at[short].mean(axis=1))
    share = np.zeros(len(line))
    share[short] = ramp(near, thickness / 2, thickness / 8) * ramp(far, 2 * thickness, 4 * thickness)
    share[short] *= ramp(at[short, 1] - at[short, 0], 2 * thickness, thickness) * ~supporting[tip]
    return share


def _passable(
    layout: Layout, supporting: NDArray[np.bool_], lines: Lines, line: Index, at: Array, edges: Index
) -> Array:
    """Return how far a strip may run on from each chord to the next."""
    plan = layout.plan
    thickness = layout.panel.thickness
    gap = at[1:, 0] - at[:-1, 1]
    share = ((np.diff(line) == 0) & ~supporting[edges[:-1, 1]]).astype(float)
    void = plan.boundary[edges[:-1, 1]]
    share[void] *= ~supporting[edges[1:, 0]][void]
    size = gap.copy()
    # A saw cut is narrow too, but parts the slab, so a gap counts also by its extent along the bars.
    narrow = np.flatnonzero(void & (share > 0) & (gap < 2 * thickness))
    size[narrow] = np.maximum(
        gap[narrow], 2 * reach_along_bars(layout, lines, line[narrow], at[narrow, 1] + gap[narrow] / 2)[0][0]
    )
    return share * ramp(size, 2 * thickness, thickness)


def find_chords(layout: Layout, supporting: NDArray[np.bool_], lines: Lines, axis: int) -> Chords:
    """Return the chords across the bars along `axis`. `supporting` marks the edges of the plan that are supports."""
    plan = layout.plan
    line, edge, at = crossings(lines, plan.ends[layout.barriers], axis)
    edge = layout.barriers[edge]
    first = np.flatnonzero((np.cumsum(plan.boundary[edge])[:-1] % 2 == 1) & (np.diff(at) > SHORTEST))
    both = np.column_stack([first, first + 1])
    line = line[first]
    at = at[both]
    edges = edge[both]
    if not len(line):
        return Chords(line, at, edges, at, np.zeros(0))
    passable = _passable(layout, supporting, lines, line, at, edges)
    widest = 2 * float(layout.panel.strip_widths(layout.sketch.thickness).max())

    along_bars = np.abs(plan.ends[edges, 1, axis] - plan.ends[edges, 0, axis]) / plan.lengths[edges]
    restraint = supporting[edges] * along_bars**4
    supported = restraint.copy()
    room = at.copy()
    for _ in range(12 if passable.any() else 0):
        room[:-1, 1] = at[:-1, 1] + passable * np.clip(room[1:, 1] - at[:-1, 1], 0, widest)
        room[1:, 0] = at[1:, 0] - passable * np.clip(at[1:, 0] - room[:-1, 0], 0, widest)
        supported[:-1, 1] = restraint[:-1, 1] + passable * supported[1:, 1]
        supported[1:, 0] = restraint[1:, 0] + passable * supported[:-1, 0]
    # Toward a corner the chords shrink to nothing, and their means to its peak, which may be infinite.
    corner = (plan.edges[edges[:, 0], :, None] == plan.edges[edges[:, 1], None, :]).any(axis=(1, 2))
    corner &= supporting[edges].any(axis=1)
    least = np.maximum.reduce([supported.max(axis=1), corner, _stubs(layout, supporting, lines, line, at)])
    return Chords(line, at, edges, room, least)
