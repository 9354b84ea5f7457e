"""Which beams, springs and columns support the slab, and the barriers that bars meet as a result."""

from dataclasses import dataclass, field, fields

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fem.polynomials import Array
from slab.geometry.layout import Layout
from slab.geometry.rays import first_hit
from slab.rules import ModellingRules

# A line of columns is this wide, in mm, so that one on the slab's very edge still has a side within the slab.
COLUMN_LINE = 100.0


@dataclass(frozen=True)
class Bearing:
    """By key: each beam's or line spring's load over that of a wall in its place, and each point support's
    area of floor.
    """

    rules: ModellingRules
    load_ratios: dict[str, float] = field(default_factory=dict)
    tributary: dict[str, float] = field(default_factory=dict)

    @property
    def in_doubt(self) -> list[str]:
        """Return the keys of the beams and line springs that may or may not be supports."""
        ratios = self.load_ratios.items()
        return [key for key, ratio in ratios if self.rules.least_support <= ratio <= self.rules.certain_support]

    def supporting(self, layout: Layout) -> NDArray[np.bool_]:
        """Return the edges of a plan that count as supports, for strips, spans and cantilevers."""
        left_out = self.in_doubt if layout.idealised.discounted else []
        edges = layout.held.copy()
        for key, ratio in self.load_ratios.items():
            edges[layout.sketch.edges(key)] |= ratio >= self.rules.least_support and key not in left_out
        return edges & layout.supported


@dataclass(frozen=True)
class Barriers:
    """The segments at which a line of bars ends or is held. A `spring` is a rotational stiffness ÷ the slab's D."""

    ends: Array
    boundary: NDArray[np.bool_]
    held: NDArray[np.bool_]
    mirror: NDArray[np.bool_]
    spring: Array
    of_columns: NDArray[np.bool_]

    def __add__(self, other: "Barriers") -> "Barriers":
        return Barriers(*(np.concatenate([getattr(self, f.name), getattr(other, f.name)]) for f in fields(self)))


def edges_of_holes_over(layout: Layout, width: float) -> NDArray[np.bool_]:
    """Return the edges of the outline, and those of each hole that is larger than some width."""
    plan = layout.plan
    a, b = plan.edges[plan.boundary].T
    count, ring = connected_components(coo_array((np.ones(len(a)), (a, b)), (len(plan.vertices),) * 2), directed=False)
    low = np.full((count, 2), np.inf)
    high = -low
    np.minimum.at(low, ring, plan.vertices)
    np.maximum.at(high, ring, plan.vertices)
    size = (high - low).max(axis=1)
    size[ring[np.argmin(plan.vertices[:, 0])]] = np.inf  # the outline
    return plan.boundary & (size[ring[plan.edges[:, 0]]] > width)


def barriers(layout: Layout, held: NDArray[np.bool_], boundary: NDArray[np.bool_]) -> Barriers:
    """Return the barriers of a plan, where the given edges support it and bound it."""
    rotation = np.where(layout.clamped, np.inf, layout.rotation)
    for beam in layout.beams:
        # The twisting stiffness, per length, of a beam that is held at its ends.
        rotation[layout.sketch.edges(beam.key)] += np.pi**2 * beam.gj / np.sum(np.diff(beam.line, axis=0) ** 2)
    spring = rotation / layout.panel.concrete.rigidity(layout.panel.thickness)
    kept = held | boundary
    mirror = layout.clamped & ~held
    return Barriers(
        layout.plan.ends[kept], boundary[kept], held[kept], mirror[kept], spring[kept], np.zeros(kept.sum(), bool)
    )


def column_lines(layout: Layout, bearing: Bearing, axis: int) -> Barriers:
    """Return the lines through the point supports that bars along `axis` cross. Each stops at a wall."""
    along = np.eye(2)[axis]
    across = np.eye(2)[1 - axis]
    walls = layout.plan.ends[layout.held]
    wall_lines = shapely.multilinestrings(walls)
    rigidity = layout.panel.concrete.rigidity(layout.panel.thickness)
    ends = []
    springs = []
    for support in layout.point_supports:
        reach = layout.panel.rules.column_line_reach(bearing.tributary.get(support.key, 0))
        if support.at is None or reach < 1:
            continue
        # Beside a wall, a point support's force is that of a lever, and says little of how much floor it holds up.
        if len(walls):
            reach = min(reach, 4 * wall_lines.distance(shapely.Point(support.at)) + 1)
        ways = np.array([-across, across])
        room = first_hit(np.array([support.at, support.at]), ways, walls)[1] if len(walls) else np.full(2, np.inf)
        line = support.at + np.minimum(room, reach)[:, None] * ways
        ends += [line - along * COLUMN_LINE / 2, line + along * COLUMN_LINE / 2]
        springs += [support.rotation[axis] / (2 * reach * rigidity)] * 2
    every = np.ones(len(ends), bool)
    return Barriers(np.reshape(ends, (-1, 2, 2)), ~every, every, ~every, np.array(springs, float), every)
