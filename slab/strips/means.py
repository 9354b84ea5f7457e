"""Strip means of a solution against what resists them, and the worst strip of each kind."""

from dataclasses import dataclass, field

import numpy as np
import shapely

from aij import materials, slabs
from aij.bending import LEVER
from fem.polynomials import Array
from fem.slices import GAUSS, Slices
from slab.geometry.cantilevers import FreeEdges
from slab.geometry.corners import Corners
from slab.geometry.layout import Layout
from slab.panel import AXES, FACES, Face
from slab.plate.loading import Scenario, extreme
from slab.plate.solution import Solution
from slab.strips.placing import Strips
from slab.strips.resistance import TrimRun, resistance


@dataclass(frozen=True)
class WorstStrip:
    """`score` is what it is the worst in: a ratio, a moment or an area."""

    score: float
    site: "DesignStrips"
    station: int
    scenario: Scenario
    mean: float
    factor: float
    capacity: float
    depth: float

    @property
    def point(self) -> Array:
        return self.site.strips.points[self.station]

    @property
    def width(self) -> float:
        return float(np.diff(self.site.limits[self.station])[0])


@dataclass
class StripResults:
    """`worst` has keys such as bending-top-x, moment-top-x, area-top-x, plain-top-x, shear, and those of bar sets.

    `maps` holds, for each direction, values at every station: the worst over the load combinations.
    """

    worst: dict[str, WorstStrip] = field(default_factory=dict)
    maps: list[tuple["DesignStrips", dict[str, Array]]] = field(default_factory=list)

    def offer(self, key: str, candidate: WorstStrip) -> None:
        if key not in self.worst or not candidate.score <= self.worst[key].score:
            self.worst[key] = candidate


class DesignStrips:
    """Strips with all that is known of them before any solution: their resistance, factor and fitness for shear."""

    def __init__(self, layout: Layout, corners: Corners, free: FreeEdges, runs: list[TrimRun], strips: Strips) -> None:
        self.layout, self.strips, self.limits = layout, strips, strips.limits()
        axis = strips.axis
        self.resistance = {face: resistance(layout, strips, face, axis, runs) for face in FACES}
        self.cross_depth = np.minimum(*(resistance(layout, strips, face, 1 - axis, []).depth for face in FACES))
        self.hanging = free.along_axis(strips.points, axis)
        self.clearance = self._clearance(corners)
        # Along a free edge of a thick plate, the twisting moment runs as shear in a narrow layer. Strips across the
        # edge count it. One that lies in the layer would take it for a shear over its whole width.
        self.in_layer = np.zeros(len(strips.points), bool)
        if layout.panel.thick:
            edges = shapely.line_merge(shapely.multilinestrings(layout.plan.ends[layout.free]))
            self.in_layer = shapely.contains_xy(edges.buffer(layout.sketch.thickness.max()), strips.points)

    def raised(self, term: str) -> Array:
        """The factor on hogging moment and on shear at each station."""
        return np.where(self.hanging & (term == "long"), self.layout.panel.cantilever_factor, 1.0)

    def _clearance(self, corners: Corners) -> Array:
        """The distance from each strip to the nearest place where shear is singular or is checked as punching."""
        layout, axis = self.layout, self.strips.axis
        boxes = np.tile(layout.plan.vertices[corners.keep_clear], 2)
        patches = [post.footprint for post in layout.posts] + [
            load.shape for load in layout.loads if load.at is not None
        ]
        boxes = np.vstack([boxes, *(shapely.bounds(patch) for patch in patches if patch is not None)])
        x = self.strips.lines.offsets[self.strips.line]
        clearance, most = np.full(len(x), np.inf), self.strips.thickness.max(initial=0)
        for low, high in boxes.reshape(-1, 2, 2):
            near = slice(*np.searchsorted(x, [low[axis] - most, high[axis] + most]))
            dx = np.maximum(low[axis] - x[near], x[near] - high[axis]).clip(0)
            dy = np.maximum(low[1 - axis] - self.limits[near, 1], self.limits[near, 0] - high[1 - axis]).clip(0)
            clearance[near] = np.minimum(clearance[near], np.hypot(dx, dy))
        return clearance


def _design_moments(values: Array, axis: int) -> Array:
    """Wood–Armer moments (…, top and bottom) from moments (…, 3, columns), for the worst pattern at each point."""
    both = []
    for sign in (-1, 1):
        along, across, twist = sign * values[..., axis, :], sign * values[..., 1 - axis, :], values[..., 2, :]
        worst = slabs.wood_armer(along.sum(axis=-1), across.sum(axis=-1), twist.sum(axis=-1))
        for turn in (-1, 1) if values.shape[-1] > 1 else ():
            acts = along + turn * twist > 0
            acts[..., 0] = True
            worst = np.maximum(worst, slabs.wood_armer(*((m * acts).sum(axis=-1) for m in (along, across, twist))))
        both.append(worst)
    return np.stack(both, axis=-1)


def _edge_forces(site: DesignStrips, slices: Slices, moments: Array) -> Array:
    """In thin-plate theory the twisting moment at a free edge acts as a shear force in that edge."""
    strips, layout = site.strips, site.layout
    forces = np.zeros((len(strips.line), moments.shape[-1]))
    station, end = np.nonzero(layout.free[strips.chord_edges] & (np.abs(site.limits - strips.chord) < 1e-6))
    if layout.panel.thick or not len(station):
        return forces
    inward = np.where(end, -1.0, 1.0)
    piece, through = slices.find(strips.line[station], strips.chord[station, end] + 1e-3 * inward)
    m = slices.interpolate(moments, piece, through)
    edges = strips.chord_edges[station, end]
    tx, ty = ((layout.plan.ends[edges, 1] - layout.plan.ends[edges, 0]) / layout.plan.lengths[edges, None]).T[..., None]
    twist = (m[:, 1] - m[:, 0]) * tx * ty + m[:, 2] * (tx * tx - ty * ty)
    np.add.at(forces, station, (inward * (-1 if strips.axis else 1))[:, None] * twist)
    return forces / np.diff(site.limits)


def add_worst_strips(found: StripResults, site: DesignStrips, solution: Solution, scenarios: list[Scenario]) -> None:
    """Adds one site's worst strips to `found`."""
    strips, panel, axis = site.strips, site.layout.panel, site.strips.axis
    if not len(strips.line):
        return
    slices = Slices(solution.meshed.mesh, strips.lines, strips.width.min())
    maps: dict[str, Array] = {}
    for scenario in scenarios:
        term = scenario.term

        def offer(
            key: str, score: Array, *values: Array, among: np.ndarray | None = None, case: Scenario = scenario
        ) -> None:
            if among is None:
                maps[key] = np.maximum(maps.get(key, 0), score)
            elif not len(among):
                return
            i = int(score.argmax() if among is None else among[score[among].argmax()])
            found.offer(key, WorstStrip(float(score[i]), site, i, case, *(float(v[i]) for v in values)))

        moments = slices.values(solution.moments.combined(scenario.factors))
        shears = slices.values(solution.shear.combined(scenario.factors)).reshape(len(moments), GAUSS, -1)
        running = slices.running(np.concatenate([_design_moments(moments, axis), shears], axis=2))
        means = strips.means(slices, running, site.limits)
        design: dict[Face, Array] = {"top": means[:, 0].clip(0), "bottom": means[:, 1].clip(0)}
        raised = site.raised(term)
        factors = {"top": raised, "bottom": np.ones_like(raised)}
        for face in FACES:
            resists, name = site.resistance[face], f"{face}-{AXES[axis]}"
            demand, capacity = design[face] * factors[face], resists.capacity[term]
            values = design[face], factors[face], capacity, resists.depth
            offer(f"moment-{name}", demand, *values)
            offer(f"area-{name}", demand / resists.lever_stress[term], *values)
            if panel.bars:
                ratio = demand / capacity
                offer(f"bending-{name}", ratio, *values)
                offer(f"plain-{name}", ratio, *values, among=np.flatnonzero(resists.plain))
                for key, stations in resists.stations.items():
                    offer(key, ratio, *values, among=stations)
        hogging = design["top"] > design["bottom"]
        depth = np.where(hogging, site.resistance["top"].depth, site.resistance["bottom"].depth)
        q = means[:, 2:].reshape(len(means), 2, -1)
        # The part along the strip counts too, so that a slanted support loses nothing.
        shear = np.hypot(
            extreme(q[:, axis] + _edge_forces(site, slices, moments)),
            extreme(q[:, 1 - axis]) * depth / site.cross_depth * ~site.in_layer,
        )
        capacity = materials.allowable_shear(panel.concrete.fc, term) * LEVER.value * depth
        factor = np.where(hogging, raised, 1.0)
        clear = site.clearance >= depth
        if clear.any():
            offer("shear", shear * factor / capacity * clear, shear, factor, capacity, depth)
    found.maps.append((site, maps))


def ratios_at_widths(
    site: DesignStrips, solution: Solution, scenarios: list[Scenario], widths: tuple[float, ...]
) -> Array:
    """The worst bending ratio with the strips at each multiple of their width."""
    strips, worst = site.strips, np.zeros(len(widths))
    if not (len(strips.line) and widths):
        return worst
    slices = Slices(solution.meshed.mesh, strips.lines, strips.width.min())
    for scenario in scenarios:
        running = slices.running(
            _design_moments(slices.values(solution.moments.combined(scenario.factors)), strips.axis)
        )
        top, bottom = (site.resistance[face].capacity[scenario.term] for face in FACES)
        capacity = np.column_stack([top / site.raised(scenario.term), bottom])
        worst = np.maximum(worst, [(strips.means(slices, running, strips.limits(w)) / capacity).max() for w in widths])
    return worst
