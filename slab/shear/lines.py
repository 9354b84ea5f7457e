"""The lines on which shear is checked, and the places that they must keep clear of. They depend on the plan alone."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.polynomials import Array
from meshing.plan import SNAP, cross
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.geometry.lines import line_ends, smooth_lines
from slab.panel import FACES

# A section keeps this many effective depths from the side of a support, and this many from its end or from a point
# force. The first lets a section follow a wall that is slightly curved or stepped.
FROM_LINES = 0.7
FROM_POINTS = 0.98
# A line shares the direction of a longer one if its ends then stray by less than this part of the effective depth.
STRAY = 0.1
# The sine of the largest angle between two lines that share a direction, which is 5°.
SLANT = 0.0872


@dataclass(frozen=True)
class ControlLine:
    """A line at d from the `face` of a support, on the `side` (+1 or -1) along the normal. It has an `extent`."""

    offset: float
    face: float
    side: float
    extent: tuple[float, float]


@dataclass
class Direction:
    """Parallel lines, each at an offset along `normal`.

    `offsets` are those of the lines in the span, which reach as far as their `extents`.
    """

    normal: Array
    controls: list[ControlLine] = field(default_factory=list)
    offsets: list[float] = field(default_factory=list)
    extents: list[tuple[float, float]] = field(default_factory=list)

    @property
    def tangent(self) -> Array:
        """Return the unit vector along the lines."""
        return self.normal[::-1].copy() if self.axis is not None else np.array([-self.normal[1], self.normal[0]])

    @property
    def axis(self) -> int | None:
        """Return the axis along which the normal lies, if it lies along one."""
        return int(self.normal.argmax()) if self.normal.max() == 1 else None

    def add(self, offsets: Array, extent: tuple[float, float] = (-np.inf, np.inf)) -> None:
        """Add some lines in the span."""
        self.offsets += offsets.tolist()
        self.extents += [extent] * len(offsets)


def least_depth(layout: Layout, points: Array) -> Array:
    """Return the least effective depth of the four layers at each point."""
    return np.min([layout.panel.depth_at(points, face, axis) for face in FACES for axis in (0, 1)], axis=0)


class SectionLines:
    """The `directions` in which sections are taken, and the areas round supports and point loads that they avoid.

    `length` is that of the slice of slab, centred on a section, whose equilibrium gives the force through it.
    """

    def __init__(self, layout: Layout, corners: Corners, supporting: NDArray[np.bool_]) -> None:
        self._layout = layout
        plan = layout.plan
        # A beam that is no support still interrupts the slab's moments if it is stiff in torsion.
        self._supported = supporting.copy()
        for beam in layout.beams:
            if beam.gj > layout.panel.concrete.rigidity(layout.panel.thickness) * layout.panel.thickness:
                self._supported[layout.sketch.edges(beam.key)] = True
        in_faces = shapely.get_coordinates(shapely.point_on_surface(plan.faces))
        self.length = float(least_depth(layout, in_faces).min())
        self.width = float(layout.panel.strip_widths(layout.sketch.thickness).min())
        self.directions = [Direction(normal) for normal in np.eye(2)]
        self._half_widths = np.zeros(len(plan.edges))
        for beam in layout.beams:
            edges = layout.sketch.edges(beam.key)
            self._half_widths[edges] = np.maximum(self._half_widths[edges], beam.width / 2)
        self._half_widths[layout.held] = 0
        # The depth is that of the thinner side of each edge.
        across = (plan.ends[:, 1] - plan.ends[:, 0])[:, ::-1] * [-1, 1] / plan.lengths[:, None]
        self._depths = np.minimum(*(least_depth(layout, plan.ends.mean(axis=1) + way * across) for way in (-2, 2)))
        self._add_control_lines()
        self._add_lines_in_spans(corners)
        self._add_lines_beside_changes()
        self._find_clearances(corners)

    def _direction(self, ends: Array) -> Direction:
        """Return the direction of sections that are parallel to a line."""
        run = ends[1] - ends[0]
        length = float(np.linalg.norm(run))
        for direction in self.directions:
            if abs(cross(run, direction.tangent)) <= min(STRAY * self.length, SLANT * length):
                return direction
        normal = np.array([-run[1], run[0]]) / length
        self.directions.append(Direction(normal))
        return self.directions[-1]

    def _straight_lines(self, chosen: np.ndarray) -> list[tuple[Array, np.ndarray]]:
        """Return the ends and the edges of each straight line among some edges, from the longest to the shortest."""
        plan = self._layout.plan
        lines = sorted(smooth_lines(plan, chosen, 1e-6), key=lambda edges: -plan.lengths[edges].sum())
        return [(line_ends(plan, edges), edges) for edges in lines]

    def _add_control_lines(self) -> None:
        supported = self._supported
        for half_width in np.unique(self._half_widths[supported]):
            for ends, edges in self._straight_lines(supported & (self._half_widths == half_width)):
                direction = self._direction(ends)
                low, high = np.sort(ends @ direction.tangent)
                for side in (-1.0, 1.0):
                    face = side * ((side * ends @ direction.normal).max() + half_width)
                    offset = face + side * self._depths[edges].min()
                    direction.controls.append(ControlLine(offset, face, side, (low, high)))

    def _add_lines_in_spans(self, corners: Corners) -> None:
        """Add evenly spaced lines along both axes, and those on which the shear peaks between them."""
        layout = self._layout
        plan = layout.plan
        singular = corners.keep_clear & (np.isfinite(corners.exponent))
        on_supports = np.isin(np.arange(len(plan.vertices)), plan.edges[self._supported])
        supported = plan.vertices[singular & on_supports]
        spacing = min(self.width / 2, layout.span / 6)
        for axis, direction in enumerate(self.directions[:2]):
            positions = plan.vertices[:, axis]
            count = 2 * int(np.ceil(np.ptp(positions) / spacing / 2)) + 1
            direction.add(np.linspace(positions.min(), positions.max(), count)[1:-1])
            for point, depth in zip(supported, least_depth(layout, supported), strict=True):
                direction.add(point[axis] + np.array([-depth, depth]), self._round(point[1 - axis]))
            for point in plan.vertices[singular & ~on_supports]:
                direction.add(point[axis] + self.length * np.array([-0.5, 0.5]), self._round(point[1 - axis]))
            for area, depth in self._concentrated(True):
                low, high = np.reshape(area.bounds, (2, 2))
                extent = self._round(low[1 - axis])[0], self._round(high[1 - axis])[1]
                direction.add(np.array([low[axis] - depth, high[axis] + depth]), extent)
            for opening in layout.openings:
                middle = np.reshape(opening.shape.bounds, (2, 2)).mean(axis=0)
                if opening.shape.bounds[2 + axis] - opening.shape.bounds[axis] < self.width:
                    direction.add(middle[[axis]], self._round(middle[1 - axis]))

    def _round(self, position: float) -> tuple[float, float]:
        return position - self.width, position + self.width

    def _add_lines_beside_changes(self) -> None:
        """Add lines beside line loads and steps in thickness, and through the webs between small holes."""
        layout = self._layout
        loaded = np.zeros_like(self._supported)
        for load in layout.loads:
            if load.line is not None:
                loaded[layout.sketch.edges(load.key)] = True
        lines = [(ends, [-0.51, 0.51]) for ends, _ in self._straight_lines(loaded & ~self._supported)]
        lines += [(ends, [-0.02, 0.02]) for ends, _ in self._straight_lines(layout.steps)]
        lines += [(neck.ends, [0.0]) for neck in layout.necks if not neck.is_ligament]
        for ends, offsets in lines:
            direction = self._direction(ends)
            low, high = np.sort(ends @ direction.tangent)
            extent = low - self.width / 2, high + self.width / 2
            direction.add(ends.mean(axis=0) @ direction.normal + self.length * np.array(offsets), extent)

    def _concentrated(self, with_loads: bool) -> list[tuple[shapely.Geometry, float]]:
        """Return the area of each prop and column, and of each point load if asked, with the effective depth there."""
        layout = self._layout
        areas = [support.shape for support in layout.point_supports]
        areas += [load.shape or shapely.Point(load.at) for load in layout.loads if with_loads and load.at is not None]
        depths = least_depth(layout, shapely.get_coordinates(shapely.centroid(areas)))
        return list(zip(areas, depths.tolist(), strict=True))

    def _find_clearances(self, corners: Corners) -> None:
        layout = self._layout
        plan = layout.plan
        edges = np.flatnonzero(self._supported)
        lines = shapely.linestrings(plan.ends[edges])
        half_widths = self._half_widths[edges]
        depths = self._depths[edges]
        singular = corners.keep_clear[plan.edges[edges]]
        round_ends = np.repeat((half_widths + FROM_POINTS * depths)[:, None], 2, axis=1)[singular]

        def round_areas(with_loads: bool) -> list[shapely.Geometry]:
            return [area.buffer(FROM_POINTS * depth, 4) for area, depth in self._concentrated(with_loads)]

        near_supports = shapely.union_all(
            [
                *shapely.buffer(lines, half_widths + FROM_LINES * depths, quad_segs=2),
                *shapely.buffer(shapely.points(plan.ends[edges][singular]), round_ends, quad_segs=4),
                *round_areas(False),
                layout.slivers,
            ]
        )
        self.near_supports = near_supports
        self.near_forces = shapely.union_all([near_supports, *round_areas(True)])
        # The middle of a section is the whole effective depth from every support, less what it may stray.
        within_depth = half_widths + (1 - STRAY) * depths - SNAP
        self.within_depth = shapely.union_all(shapely.buffer(lines, within_depth, quad_segs=2))
        self.supports = shapely.multilinestrings(plan.ends[edges])
        shapely.prepare([self.within_depth, self.supports])
