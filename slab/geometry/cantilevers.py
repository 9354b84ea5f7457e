"""Which parts of a slab act as cantilevers: those whose bars run on to a free edge longer than the run."""

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fem.polynomials import Array, Index
from meshing.plan import cross
from slab.geometry.corners import SMOOTH, sectors
from slab.geometry.layout import Layout


def first_hit(points: Array, directions: Array, ends: Array) -> tuple[Index, Array]:
    """The segment that each ray meets first, and its distance, which is infinite if there is none."""
    run, start = (ends[:, 1] - ends[:, 0])[None], ends[None, :, 0] - points[:, None]
    directions = np.reshape(directions, (-1, 1, 2))
    with np.errstate(divide="ignore", invalid="ignore"):
        slant = cross(directions, run)
        distance, along = cross(start, run) / slant, cross(start, directions) / slant
    distance = np.where((distance > 0) & (along >= -1e-9) & (along <= 1 + 1e-9), distance, np.inf)
    nearest = distance.argmin(axis=1)
    return nearest, distance[np.arange(len(nearest)), nearest]


class FreeEdges:
    """The free boundary in runs from corner to corner. `reach` is how far behind each edge the slab hangs from it."""

    def __init__(self, layout: Layout) -> None:
        self._layout, plan = layout, layout.plan
        both = [s for s in sectors(plan, plan.boundary) if layout.free[s.first] and layout.free[s.second]]
        a, b = np.array([(s.first, s.second) for s in both if abs(s.angle - 180) < SMOOTH], int).reshape(-1, 2).T
        label = connected_components(coo_array((np.ones(len(a)), (a, b)), (len(plan.edges),) * 2), directed=False)[1]
        self.runs = [np.flatnonzero(label == run) for run in np.unique(label[layout.free])]
        self.reach = np.zeros(len(plan.edges))
        convex = [label[edge] for s in both if s.angle <= 180 - SMOOTH for edge in (s.first, s.second)]
        touched, mirrored = np.unique(plan.edges[layout.supported]), np.unique(plan.edges[layout.mirror])
        for run in self.runs:
            ends = plan.ends[run].reshape(-1, 2)
            # A curved edge counts by its width, so a round hole counts by its diameter.
            length = (
                2 * shapely.minimum_bounding_radius(shapely.multipoints(ends)) if len(run) > 1 else plan.lengths[run[0]]
            )
            halves = int(np.isin(mirrored, plan.edges[run]).sum())
            # The tip of a tongue that is free on both sides is a cantilever however long the tongue is.
            tongue = convex.count(label[run[0]]) + halves == 2 and not np.isin(touched, plan.edges[run]).any()
            self.reach[run] = np.inf if tongue and not layout.posts else length * 2**halves * (1 + 1e-6)
        self._ends = plan.ends[layout.barriers]
        self._tree = shapely.STRtree(shapely.linestrings(self._ends))

    def hangs(self, points: Array, directions: Array, behind: Array | float = 0.0) -> NDArray[np.bool_]:
        """Whether each ray meets a free edge first, within its reach of a root that lies `behind` the ray's start."""
        hit, distance = first_hit(points, directions, self._ends)
        return distance + behind < self.reach[self._layout.barriers[hit]]

    def along_axis(self, points: Array, axis: int) -> NDArray[np.bool_]:
        """The same for many points, both ways along an axis. Only those in line with a free edge are traced."""
        found = np.zeros(len(points), bool)
        order = np.argsort(points[:, 1 - axis])
        across, along = points[order, 1 - axis], points[order, axis]
        for run in self.runs:
            ends = self._layout.plan.ends[run].reshape(-1, 2)
            low, high = ends.min(axis=0), ends.max(axis=0)
            if high[1 - axis] - low[1 - axis] < 1e-6:
                continue
            reach = min(self.reach[run[0]], 1e7)
            low[axis], high[axis] = low[axis] - reach, high[axis] + reach
            band = slice(*np.searchsorted(across, [low[1 - axis], high[1 - axis]]))
            near = order[band][(along[band] > low[axis]) & (along[band] < high[axis])]
            edges = self._tree.query(shapely.box(*low, *high))
            reaches = np.where(np.isin(self._layout.barriers[edges], run), reach, 0)
            for chunk in np.array_split(near, 1 + len(near) * len(edges) // 500_000):
                for direction in (np.eye(2)[axis], -np.eye(2)[axis]):
                    hit, distance = first_hit(points[chunk], direction, self._ends[edges])
                    found[chunk] |= distance < reaches[hit]
        return found
