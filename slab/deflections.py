"""The deflections that are judged: each point against the span of its bay, and each cantilever against its length."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from fem.field import Field
from fem.polynomials import Array, Index
from fem.slices import Slices
from slab.geometry.bar_lines import Runs
from slab.geometry.cantilevers import CantileveredRuns, CantileverLine, Cantilevers, running, up_to
from slab.geometry.layout import Layout
from slab.geometry.spans import Spans
from slab.plate.loading import envelope

# What a deflection is measured from: the level of the supports, a beam or spring, the nearest wall that shortens, the
# supports beside an overhanging corner, or the root of a cantilever.
Datum = Literal["level", "beam", "wall", "corner", "root"]


@dataclass(frozen=True)
class Sags:
    """Deflections `w` at some points, each with the span that it is judged against and its cantilever share.

    For the tips of cantilevers, `tips` knows the line of bars behind each.
    """

    points: Array
    w: Array
    span: Array
    share: Array
    datum: Datum
    tips: "Tips | None" = None

    @property
    def severity(self) -> Array:
        """Return each deflection over its span, times its share. The greatest governs."""
        return self.share * self.w / np.maximum(self.span, 1e-9)

    def governing(self, near: Array | None = None, reach: float = 0) -> int | None:
        """Return the number of the point that governs, or None if it has no span.

        If a point is given as `near`, the nearest to it governs. The tip of a cantilever must then be within `reach`.
        """
        order = np.where(np.isfinite(self.span), self.severity, -1)
        i = int(order.argmax())
        if near is not None:
            apart = np.linalg.norm(self.points - near, axis=1)
            i = int(apart.argmin())
            if self.datum in ("root", "corner") and apart[i] > reach:
                return None
        return i if order[i] >= 0 else None


class _Sampler:
    """The deflection anywhere on the grid's lines."""

    def __init__(self, cantilevers: Cantilevers, w: Field) -> None:
        grid = cantilevers.grid
        self._slices = [Slices(w.mesh, grid.lines(axis), 6 * grid.step) for axis in (0, 1)]
        self._values = [slices.values(w)[:, :, 0] for slices in self._slices]

    def at(self, axis: int, line: Index, along: Array) -> Array:
        slices = self._slices[axis]
        return slices.interpolate(self._values[axis], *slices.find(line, along))

    def at_ends(self, runs: Runs) -> Array:
        """Return the deflections at both ends of each run, as an array (runs, 2, columns)."""
        inward = np.minimum(1e-3, runs.length / 2)[:, None] * np.array([1, -1])
        return self.at(runs.axis, np.repeat(runs.line, 2), (runs.at + inward).ravel()).reshape(len(runs.line), 2, -1)


class Tips:
    """The strips over which the tips of the cantilevered lines along one axis are averaged."""

    def __init__(self, layout: Layout, cantilevers: Cantilevers, cantilevered: CantileveredRuns) -> None:
        grid = cantilevers.grid
        runs = cantilevered.runs
        self._cantilevered = cantilevered
        self._borders = grid.borders[1 - runs.axis]
        middles = grid.lines(runs.axis).points(runs.line, runs.at.mean(axis=1))
        self._given = cantilevers.given_at(middles, np.full(len(middles), -1.0)) >= 0
        has_root = cantilevered.fixity > 0
        self._shares = has_root * cantilevers.given_at(middles, cantilevered.share)
        self._runs = tips = np.flatnonzero(self._shares > 0)
        self._row = (np.searchsorted(grid.borders[runs.axis], runs.at[tips].mean(axis=1)) - 1).clip(0)
        self.points = grid.lines(runs.axis).points(runs.line[tips], runs.at[tips, 1 - cantilevered.root[tips]])
        self.middles = middles[tips]
        middle = grid.middles[1 - runs.axis][runs.line[tips]]
        side = cantilevered.turned(cantilevered.across.cell)[self._row, runs.line[tips]]
        room = np.where(side[:, None] >= 0, cantilevered.across.at[side], middle[:, None] + np.array([-1, 1]))
        width = np.minimum(layout.panel.strip_widths(layout.panel.thickness_at(self.points)), np.diff(room)[:, 0])
        start = np.clip(middle - width / 2, room[:, 0], room[:, 1] - width)
        self._limits = np.column_stack([start, start + np.maximum(width, 1e-6)])
        self.share, weighted = self.means(np.column_stack([self._shares, self._shares * cantilevered.length])).T
        self.length = np.maximum(weighted, 1e-9) / np.maximum(self.share, 1e-9)

    def means(self, values: Array) -> Array:
        """Return the means over each strip of some values (runs, n)."""
        sums = running(self._cantilevered.turned(self._cantilevered.runs.on_cells(values, 0)), self._borders)
        totals = up_to(sums, self._borders, self._row[:, None], self._limits)
        return (totals[:, 1] - totals[:, 0]) / np.diff(self._limits)

    def sags(self, sampler: _Sampler) -> Sags:
        """Return the deflections of its points, with their spans."""
        cantilevered = self._cantilevered
        ends = sampler.at_ends(cantilevered.runs)
        drop = envelope((ends[:, 1] - ends[:, 0]) * (1 - 2 * cantilevered.root)[:, None])[1].clip(0)
        severity = self.means((self._shares * drop / cantilevered.length)[:, None])[:, 0]
        drops = severity * self.length / np.maximum(self.share, 1e-9)
        return Sags(self.points, drops, self.length, self.share, "root", self)

    def line(self, tip: int) -> CantileverLine | None:
        """Return the line of bars that ends at one tip, or None if the engineer set its share."""
        run = int(self._runs[tip])
        return None if self._given[run] else self._cantilevered.line(run)


class Deflections:
    """What is known of a slab's spans before any solution. `sags` then measures the deflections of one."""

    def __init__(self, layout: Layout, cantilevers: Cantilevers, spans: Spans) -> None:
        self._layout = layout
        self._cantilevers = cantilevers
        points = cantilevers.grid.points()
        self._cells = np.nonzero(shapely.contains_xy(layout.plan.shape, points[..., 0], points[..., 1]))
        self.points = points[self._cells]
        given = layout.panel.span
        # Closer supports than this leave no bay between them.
        self._least = float(layout.panel.thickness)
        self.span = np.full(len(self.points), given) if given else spans.total[self._cells].clip(self._least)
        self.longest = spans.longest[self._cells]
        self.between_beams = [] if given else spans.between_beams()
        tips = [
            Tips(layout, cantilevers, cantilevered)
            for cantilevered in cantilevers.by_axis
            if cantilevered.inputs.any() and not given
        ]
        self.tips = [along_axis for along_axis in tips if len(along_axis.points)]
        self._on_walls, self._nearest_wall = _nearest_on_walls(layout, self.points)
        self._corners, self._corner_roots = self._find_corners(spans)

    def _find_corners(self, spans: Spans) -> tuple[Index, Array]:
        """Return the points in the corners of overhangs, and the nearest place to each between the supports."""
        unsupported, hull = spans.overhanging_corners()
        points = np.flatnonzero(unsupported[self._cells] & (self._layout.panel.span is None and not hull.is_empty))
        reaches = shapely.shortest_line(hull, shapely.points(self.points[points]))
        beyond = shapely.length(reaches) > 2 * self._least
        return points[beyond], shapely.get_coordinates(reaches[beyond])[::2]

    def _at_corners(self, w: Field, at_points: Array) -> list[Sags]:
        """Return the deflections of such corners, each of which is a cantilever along its diagonal."""
        if not len(self._corners):
            return []
        roots, nearest = np.unique(self._corner_roots, axis=0, return_inverse=True)
        drops = at_points[self._corners] - np.nan_to_num(w.sample(roots, 1.0)[:, 0])[nearest]
        points = self.points[self._corners]
        lengths = np.linalg.norm(points - self._corner_roots, axis=1)
        return [Sags(points, envelope(drops)[1].clip(0), lengths, np.ones(len(points)), "corner")]

    def bay_spans(self) -> tuple[Array, Array]:
        """Return the shorter and the longer span at each point, between whatever supports there are."""
        lines = [runs.on_cells(runs.span, np.inf)[self._cells] for runs in self.between_beams]
        short = np.minimum.reduce([self.span, *lines])
        long = np.minimum(self.longest, np.maximum(*lines)) if lines else self.longest
        return short, np.maximum(short, long)

    def _relative(self, sampler: _Sampler, w: Array, runs: Runs) -> Sags:
        ends = sampler.at_ends(runs)
        ends = np.where(runs.mirror[:, :, None], ends[:, ::-1], ends)
        run = runs.cell[self._cells]
        part = ((self.points[:, runs.axis] - runs.at[run, 0]) / np.maximum(runs.length[run], 1e-6)).clip(0, 1)[:, None]
        relative = envelope(w - (1 - part) * ends[run, 0] - part * ends[run, 1])[1].clip(0)
        span = np.maximum(np.where(run >= 0, runs.span[run], np.inf), self._least)
        return Sags(self.points, relative, span, np.ones(len(run)), "beam")

    def sags(self, w: Field) -> list[Sags]:
        """Return all the deflections that are judged, from a scenario's columns."""
        sampler = _Sampler(self._cantilevers, w)
        at_points = sampler.at(0, self._cells[1], self.points[:, 0])
        from_walls = at_points
        if len(self._on_walls):
            from_walls = at_points - np.nan_to_num(w.sample(self._on_walls, 1.0)[:, 0])[self._nearest_wall]
        datum: Datum = "wall" if len(self._on_walls) else "level"
        return [
            Sags(self.points, envelope(from_walls)[1].clip(0), self.span, np.ones(len(self.points)), datum),
            *(self._relative(sampler, at_points, runs) for runs in self.between_beams),
            *(tips.sags(sampler) for tips in self.tips),
            *self._at_corners(w, at_points),
        ]


def _nearest_on_walls(layout: Layout, points: Array) -> tuple[Array, Index]:
    """Return places along the walls, and the nearest of them to each point. There are none if no wall shortens.

    A wall that shortens lowers the slab without bending it, so deflections are measured from the wall.
    """
    if not layout.bedding.any():
        return np.empty((0, 2)), np.zeros(0, int)
    walls = shapely.multilinestrings(layout.plan.ends[layout.held & ~layout.lifted]).segmentize(
        3 * layout.panel.thickness
    )
    on_walls = np.unique(shapely.get_coordinates(walls), axis=0)
    return on_walls, shapely.STRtree(shapely.points(on_walls)).nearest(shapely.points(points))
