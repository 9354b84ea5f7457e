"""The shortest sections through the ligaments between openings, at any angle to the bars."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.polynomials import Array, Index
from meshing.plan import Plan
from slab.rules import ModellingRules

# A section keeps this far from the ends of the edges that it joins, in mm, so that it passes through no corner.
INSET = 2.37


@dataclass(frozen=True)
class Neck:
    """A section from one free edge to another. If it is no ligament, the slab beside it shares its load."""

    ends: Array
    is_ligament: bool

    @property
    def length(self) -> float:
        """Return the length of the section, from edge to edge."""
        return float(np.linalg.norm(self.ends[1] - self.ends[0]))

    @property
    def normal(self) -> Array:
        """Return the way in which shear passes through it."""
        return (self.ends[1] - self.ends[0])[::-1] * [-1, 1] / self.length


def _closest_pairs(plan: Plan, edges: Index, most: float) -> tuple[Index, Index]:
    """Return the pairs of edges that are no further apart than either is from the other's neighbours."""
    lines = shapely.linestrings(plan.ends[edges])
    a, b = shapely.STRtree(lines).query(lines, "dwithin", most)
    a, b = a[a < b], b[a < b]
    ends = plan.edges[edges]
    itself = np.arange(len(edges))[:, None]
    count = np.bincount(ends.ravel())[ends]
    neighbours = np.where(count == 2, np.bincount(ends.ravel(), np.repeat(itself, 2))[ends] - itself, itself).astype(
        int
    )
    apart = shapely.distance(lines[a], lines[b])
    for side in (0, 1):
        for first, second in ((0, 1), (1, 0)):
            pair = np.array([a, b])
            kept = apart <= shapely.distance(lines[neighbours[pair[first], side]], lines[pair[second]]) + 1e-6
            a, b, apart = a[kept], b[kept], apart[kept]
    return a[apart > 0], b[apart > 0]


def find_necks(
    plan: Plan, free: NDArray[np.bool_], held: NDArray[np.bool_], width: float, rules: ModellingRules
) -> list[Neck]:
    """Return the narrowest sections between free edges, for strips of some `width`.

    One that a wall crosses is left out.
    """
    edges = np.flatnonzero(free)
    if len(edges) < 2:
        return []
    a, b = _closest_pairs(plan, edges, 3 * width)
    run = plan.ends[edges, 1] - plan.ends[edges, 0]
    inset = np.minimum(INSET / plan.lengths[edges], 0.237)[:, None] * run
    inner = plan.ends[edges] + np.stack([inset, -inset], axis=1)
    # Parallel edges give a section at each end of their ligament.
    starts = shapely.points(np.concatenate([inner[a], inner[b]], axis=1))
    ways = shapely.shortest_line(starts, shapely.linestrings(inner)[np.column_stack([b, b, a, a])])
    lengths = shapely.length(ways)
    ways = ways[(lengths <= 1.2 * lengths.min(axis=1, keepdims=True, initial=np.inf)) & (lengths > 2)]
    ends = shapely.get_coordinates(ways).reshape(-1, 2, 2)
    # A section must cut cleanly from edge to edge, and graze nothing on its way.
    way = ends[:, ::-1] - ends
    cores = shapely.linestrings(ends + way / np.linalg.norm(way, axis=2, keepdims=True))
    obstacles = shapely.multilinestrings(plan.ends[plan.boundary | held])
    ends = ends[plan.shape.contains(cores) & ~obstacles.dwithin(cores, 0.2)]
    # Twins are dropped only now, because a section that grazes may share its middle with one that does not.
    ends = ends[np.unique(np.round(ends.mean(axis=1), 1), axis=0, return_index=True)[1]]
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    beyond = ends + width * (ends - ends[:, ::-1]) / length[:, None, None]
    solid = shapely.length(plan.shape.intersection(shapely.linestrings(np.stack([ends, beyond], axis=2)))) / width
    ligaments = rules.is_ligament(solid.max(axis=1, initial=0), length, width)
    return [Neck(section, bool(ligament)) for section, ligament in zip(ends, ligaments, strict=True)]
