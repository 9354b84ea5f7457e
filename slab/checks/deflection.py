"""Long-term deflection: every point against the span of its bay, and every hanging line against its own length."""

import numpy as np
import shapely

from aij import slabs
from aij.blending import blended
from aij.check import Check
from aij.frozen import frozen
from aij.text import Text
from aij.working import symbol
from fem.field import Field
from fem.polynomials import Array, Index
from fem.slices import Slices
from slab import kinds
from slab.checks import places
from slab.geometry.bar_lines import Runs
from slab.geometry.cantilevers import Cantilevers, Hanging, running, up_to
from slab.geometry.layout import Layout
from slab.geometry.spans import Spans
from slab.plate.loading import Scenario, envelope

RELATIVE = Text("from the beam or spring", "梁・ばねからの相対値")
CANTILEVER = Text("cantilever", "片持ち")


@frozen
class Sags:
    """Deflections `w` at some points, each with the span that it is judged against and its cantilever share."""

    points: Array
    w: Array
    span: Array
    share: Array
    how: str = ""

    @property
    def severity(self) -> Array:
        """In proportion to the ratio of each."""
        return self.share * self.w / np.maximum(self.span, 1e-9)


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
        """(runs, start and end, columns)"""
        inward = np.minimum(1e-3, runs.length / 2)[:, None] * np.array([1, -1])
        return self.at(runs.axis, np.repeat(runs.line, 2), (runs.at + inward).ravel()).reshape(len(runs.line), 2, -1)


class Tips:
    """The strips over which the tips of the hanging lines along one axis are averaged."""

    def __init__(self, layout: Layout, cantilevers: Cantilevers, found: Hanging) -> None:
        grid = cantilevers.grid
        runs = found.runs
        self.found = found
        self._borders = grid.borders[1 - runs.axis]
        own = np.flatnonzero(found.share > 0)
        self._row = (np.searchsorted(grid.borders[runs.axis], runs.at[own].mean(axis=1)) - 1).clip(0)
        self.points = grid.lines(runs.axis).points(runs.line[own], runs.at[own, 1 - found.root[own]])
        self.middles = grid.lines(runs.axis).points(runs.line[own], runs.at[own].mean(axis=1))
        middle = grid.middles[1 - runs.axis][runs.line[own]]
        side = found.turned(found.across.cell)[self._row, runs.line[own]]
        room = np.where(side[:, None] >= 0, found.across.at[side], middle[:, None] + np.array([-1, 1]))
        width = np.minimum(layout.panel.strip_widths(layout.panel.thickness_at(self.points)), np.diff(room)[:, 0])
        start = np.clip(middle - width / 2, room[:, 0], room[:, 1] - width)
        self._limits = np.column_stack([start, start + np.maximum(width, 1e-6)])
        self.share, weighted = self.means(np.column_stack([found.share, found.share * found.length])).T
        self.length = np.maximum(weighted, 1e-9) / np.maximum(self.share, 1e-9)

    def means(self, values: Array) -> Array:
        """Of values (runs, n), over each strip."""
        sums = running(self.found.turned(self.found.runs.on_cells(values, 0)), self._borders)
        totals = up_to(sums, self._borders, self._row[:, None], self._limits)
        return (totals[:, 1] - totals[:, 0]) / np.diff(self._limits)

    def sags(self, sampler: _Sampler) -> Sags:
        """The deflections of its points, with their spans."""
        found = self.found
        ends = sampler.at_ends(found.runs)
        drop = envelope((ends[:, 1] - ends[:, 0]) * (1 - 2 * found.root)[:, None])[1].clip(0)
        severity = self.means((found.share * drop / found.length)[:, None])[:, 0]
        return Sags(
            self.points, severity * self.length / np.maximum(self.share, 1e-9), self.length, self.share, CANTILEVER
        )


class Deflections:
    """What is known of a slab's spans before any solution. `check` then judges one."""

    def __init__(self, layout: Layout, cantilevers: Cantilevers, spans: Spans) -> None:
        self._layout = layout
        self._cantilevers = cantilevers
        points = cantilevers.grid.points()
        self._cells = np.nonzero(shapely.contains_xy(layout.plan.shape, points[..., 0], points[..., 1]))
        self.points = points[self._cells]
        given = layout.panel.span
        # Closer supports than this leave no bay between them, and nor do lines that are taken as one.
        self._least = np.full(len(self.points), float(layout.panel.thickness))
        if (merged := layout.released | layout.shifted).any():
            lines = shapely.multilinestrings(layout.plan.ends[merged])
            self._least[shapely.dwithin(lines, shapely.points(self.points), layout.idealised.merged)] = np.inf
        self.span = np.full(len(self.points), given) if given else spans.total[self._cells].clip(self._least)
        self.longest = spans.longest[self._cells]
        self.between_beams = [[] if given else spans.between_beams(case.level) for case in cantilevers.cases]
        self.tips = [
            [Tips(layout, cantilevers, found) for found in case.hanging if found.share.any() and not given]
            for case in cantilevers.cases
        ]

    def bay_spans(self, case: int) -> tuple[Array, Array]:
        """The shorter and longer span at each point, between whatever supports there are in one case."""
        lines = [runs.on_cells(runs.span, np.inf)[self._cells] for runs in self.between_beams[case]]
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
        return Sags(self.points, relative, span, np.ones(len(run)), RELATIVE)

    def sags(self, w: Field) -> list[list[Sags]]:
        """All that is judged in each case, from a scenario's columns."""
        sampler = _Sampler(self._cantilevers, w)
        at_points = sampler.at(0, self._cells[1], self.points[:, 0])
        total = Sags(self.points, envelope(at_points)[1].clip(0), self.span, np.ones(len(self.points)))
        return [
            [
                total,
                *(self._relative(sampler, at_points, runs) for runs in beams),
                *(each.sags(sampler) for each in tips),
            ]
            for beams, tips in zip(self.between_beams, self.tips, strict=True)
        ]

    def _check(self, sags: Sags, i: int, scenario: Scenario) -> Check:
        panel = self._layout.panel
        limit = slabs.deflection_limit(deflection=sags.w[i], span=sags.span[i])
        if self._layout.idealised.crept:
            limit = slabs.deflection_limit(deflection=limit.demand.value, span=sags.span[i], creep=1)
        where = places.where(panel, sags.points[i], scenario, sags.how)
        check = kinds.DEFLECTION.check(limit, where=where, at=panel.site(sags.points[i]))
        return check.times(symbol("c", sags.share[i])) if sags.share[i] < 0.9995 else check

    def check(self, cases: list[list[Sags]], scenario: Scenario, near: Array | None = None) -> Check | None:
        """The worst anywhere, or at the point `near`. None if the slab has no span."""
        found = []
        for case, every in zip(self._cantilevers.cases, cases, strict=True):
            checks = []
            for sags in every:
                order = np.where(np.isfinite(sags.span), sags.severity, -1)
                i = int(order.argmax())
                if near is not None:
                    apart = np.linalg.norm(sags.points - near, axis=1)
                    i = int(apart.argmin())
                    if sags.how == CANTILEVER and apart[i] > self._cantilevers.grid.step:
                        continue
                if order[i] >= 0:
                    checks.append(self._check(sags, i, scenario))
            if checks:
                found.append((case.weight, max(checks, key=lambda check: check.ratio)))
        return blended(found) if found else None
