"""Collects what a mesh must follow, resolves it into a plan, and finds each item in that plan again."""

from collections.abc import Hashable, Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.polynomials import Array, Index
from meshing.plan import Plan, resolve
from slab.errors import NothingLeft
from slab.panel import Opening, Panel


class Sketch:
    """Add items under any labels, call `finish`, then look them up."""

    plan: Plan
    thickness: Array  # of each face

    def __init__(self, panel: Panel, openings: Sequence[Opening]) -> None:
        self._panel = panel
        self._openings = openings
        self._areas = [panel.outline, *(o.shape for o in openings), *(zone.shape for zone in panel.zones)]
        self._lines: list[Array] = []
        self._points: list[Array] = []
        self._area_of: dict[Hashable, int] = {o.key: i for i, o in enumerate(openings, 1)}
        self._line_of: dict[Hashable, int] = {}
        self._point_of: dict[Hashable, int] = {}

    def add_area(self, label: Hashable, shape: shapely.Geometry) -> None:
        """Add a shape whose faces can be found by its label."""
        self._area_of[label] = len(self._areas)
        self._areas.append(shape)

    def add_line(self, label: Hashable, segments: Array) -> None:
        """Add segments whose edges can be found by their label."""
        self._line_of[label] = len(self._lines)
        self._lines.append(segments)

    def add_point(self, label: Hashable, point: Array) -> None:
        """Add a point whose vertex can be found by its label."""
        self._point_of[label] = len(self._points)
        self._points.append(point)

    def finish(self) -> Plan:
        """Resolve all that was added into one plan, and return it."""
        holes = len(self._openings)
        self.plan = resolve(self._areas, holes, self._lines, self._points)
        if not self.plan.faces:
            raise NothingLeft([(opening.key, opening.name) for opening in self._openings])
        self.thickness = np.full(len(self.plan.faces), self._panel.thickness)
        for zone, faces in zip(self._panel.zones, self.plan.area_faces[1 + holes :], strict=False):
            self.thickness[faces] = zone.thickness
        return self.plan

    def faces(self, label: Hashable) -> NDArray[np.bool_]:
        """Return the faces of an area that was added."""
        return self.plan.area_faces[self._area_of[label]]

    def rim(self, label: Hashable) -> Index:
        """Return the edges of the slab's boundary that an opening made."""
        edges = self.plan.area_edges[self._area_of[label]]
        return edges[self.plan.boundary[edges]]

    def edges(self, label: Hashable) -> Index:
        """Return the edges of a line that was added."""
        return self.plan.line_edges[self._line_of[label]]

    def vertex(self, label: Hashable) -> int | None:
        """Return the vertex of a point that was added, if it lies in the slab."""
        return self.plan.point_vertex[self._point_of[label]]

    def missing_length(self, label: Hashable) -> float:
        """Return how much of a line lies outside the slab, beyond what snapping explains."""
        ends = np.reshape(self._lines[self._line_of[label]], (-1, 2, 2))
        missing = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1).sum() - self.plan.lengths[self.edges(label)].sum()
        return float(missing) if missing > 2 else 0.0


def clear_span(plan: Plan, edges: NDArray[np.bool_], points: Array) -> float:
    """Return roughly the diameter of the largest circle in the slab that meets none of the given edges and points."""
    x0, y0, x1, y1 = plan.shape.bounds
    step = max(min(np.sqrt(plan.areas.sum()) / 14, 700), np.sqrt((x1 - x0) * (y1 - y0) / 20000))
    grid = np.stack(np.meshgrid(np.arange(x0 + step / 2, x1, step), np.arange(y0 + step / 2, y1, step)), -1).reshape(
        -1, 2
    )
    samples = np.append(
        shapely.points(grid[shapely.contains_xy(plan.shape, grid)]), shapely.point_on_surface(plan.faces)
    )
    obstacles = np.append(
        shapely.linestrings(plan.ends[edges if edges.any() else plan.boundary]), shapely.points(points)
    )
    return 2 * float(
        shapely.STRtree(obstacles).query_nearest(samples, return_distance=True, all_matches=False)[1].max()
    )


def element_size(plan: Plan, span: float) -> float:
    """Return the size of the first mesh's triangles."""
    area = float(plan.areas.sum())
    return float(max(min(0.6 * span, np.sqrt(area) / 4.5, 1400), np.sqrt(area / 20000), span / 12))
