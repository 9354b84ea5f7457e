"""Load cases as columns of one right-hand side, and the combinations and patterns made from them."""

from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.polynomials import Array, Index
from meshing.plan import SNAP
from slab import remarks
from slab.geometry.bays import bay_parts
from slab.geometry.layout import Layout, Pattern
from slab.panel import SELF_WEIGHT_CASE, Combination, Load, Opening
from slab.sections import Term


@dataclass
class Forces:
    """Loads by the faces, edges and vertices of the plan on which they act."""

    pressure: Array  # on each face of the plan
    patch: shapely.Geometry | None = None  # the part of those faces on which it acts
    lines: list[tuple[Index, float]] = field(default_factory=list)
    points: list[tuple[int, float]] = field(default_factory=list)


class Column(Forces):
    """The loads of one case, or of its patterned part in one bay.

    A load that stands right on a wall is kept in `on_walls`. It adds to that wall's reaction and does not bend the
    slab. Even a wall that shortens spreads such a load, which a line spring cannot do.
    """

    def __init__(self, case: str, patterned: bool, faces: int) -> None:
        super().__init__(np.zeros(faces))
        self.case = case
        self.patterned = patterned
        self.on_walls = Forces(np.zeros(faces))


@dataclass(frozen=True)
class Scenario:
    """A load combination.

    Its `factors` mix the load columns into the load that always acts, and then into each that may act.
    """

    name: str
    term: Term
    factors: Array
    live: Array  # whether each column is of live load

    def in_fire(self, dead: float, live: float) -> Array:
        """Return the factors for the same load after a fire, from those on its `dead` and `live` parts."""
        return np.where(self.live, live, dead)[:, None] * self.factors

    @property
    def full(self) -> Array:
        """Return the factors with every bay loaded."""
        return self.factors.sum(axis=1)


def envelope(values: Array) -> tuple[Array, Array]:
    """Return the least and the greatest of a linear quantity over every pattern.

    The last axis of `values` holds the columns of one scenario.
    """
    optional = values[..., 1:]
    return values[..., 0] + np.minimum(optional, 0).sum(axis=-1), values[..., 0] + np.maximum(optional, 0).sum(axis=-1)


def extreme(values: Array) -> Array:
    """Return the greatest magnitude of a linear quantity over every pattern."""
    least, greatest = envelope(values)
    return np.maximum(-least, greatest)


def _arranged(scenarios: list[Scenario], patterns: tuple[Pattern, ...]) -> list[Scenario]:
    """Return a scenario for each pattern, in which the bays that are loaded always act."""
    named = {scenario.name: scenario for scenario in scenarios}
    return [replace(named[name], factors=named[name].factors @ np.array([[True, *acts]]).T) for name, acts in patterns]


class Loading:
    """The `columns` of one stage, and the `scenarios` made from them. `left_out` is the load that misses the slab.

    Self-weight is in the first column. Those past the first `loaded` hold no load, but the effects of contact.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._columns: dict[tuple[str, tuple[int, int] | None], Column] = {}
        self._parts: dict[int, list[shapely.Geometry | None]] = {}
        panel = layout.panel
        sketch = layout.sketch
        self_weight = self._column(SELF_WEIGHT_CASE)
        self_weight.pressure += panel.concrete.unit_weight * sketch.thickness
        self_weight.lines += [(sketch.edges(beam.key), beam.weight) for beam in layout.beams if not beam.apart]
        self.resultants: dict[str, tuple[str, float]] = {}  # the case and whole force of each load that acts
        for load in layout.loads:
            self._apply(load)
        self.left_out = self._account_for_openings() + sum(map(self._outside_slab, layout.loads))
        self.columns = list(self._columns.values())
        self.cases = list(dict.fromkeys(column.case for column in self.columns))
        combinations = panel.combinations or (Combination("total", dict.fromkeys(self.cases, 1.0)),)
        self.scenarios = [self._scenario(combination) for combination in combinations]
        if layout.idealised.patterns:
            self.scenarios = _arranged(self.scenarios, layout.idealised.patterns)
        self.loaded = len(self.columns)
        if layout.has_contact:
            self._add_contact_columns()

    def _add_contact_columns(self) -> None:
        """Add a column for each column of each scenario, because the effects of contact are not a sum of the cases."""
        counts = [scenario.factors.shape[1] for scenario in self.scenarios]
        self.columns += [Column("", False, len(self._layout.plan.faces))] * sum(counts)
        added = np.split(np.eye(sum(counts)), np.cumsum(counts)[:-1], axis=1)
        self.scenarios = [
            replace(s, factors=np.vstack([s.factors, e]), live=np.pad(s.live, (0, len(e))))
            for s, e in zip(self.scenarios, added, strict=True)
        ]

    @property
    def pressure(self) -> Array:
        """Return the pressure of all the cases together on each face. The parts of one bay all have the same."""
        return np.sum([column.pressure for (_, bay), column in self._columns.items() if not (bay and bay[1])], axis=0)

    @property
    def mean_pressure(self) -> float:
        """Return the first long-term combination as an even pressure on the slab. It is always positive."""
        plan = self._layout.plan
        full = next((scenario for scenario in self.scenarios if scenario.term == "long"), self.scenarios[0]).full
        forces = np.zeros(len(full))
        for i, ((_, bay), column) in enumerate(self._columns.items()):
            forces[i] = 0 if bay and bay[1] else column.pressure @ plan.areas
            forces[i] += sum(force * plan.lengths[edges].sum() for edges, force in column.lines)
            forces[i] += sum(force for _, force in column.points)
        return max(float(forces @ full / plan.areas.sum()), 1e-6)

    def case(self, name: str) -> Array:
        """Return the factors on the columns that give one case."""
        return np.array([float(column.case == name) for column in self.columns])

    def resultant(self, key: str) -> Array:
        """Return the whole force of one load, by column. A patterned one counts as always acting."""
        case, force = self.resultants[key]
        return force * np.eye(len(self.columns))[list(self._columns).index((case, None))]

    def _scenario(self, combination: Combination) -> Scenario:
        factors = np.array([combination.factors.get(column.case, 0.0) for column in self.columns])
        optional = np.array([column.patterned for column in self.columns]) & (factors != 0)
        mixed = np.column_stack([np.where(optional, 0, factors), np.diag(factors)[:, optional]])
        return Scenario(
            combination.name, combination.term, mixed, np.array([column.case == "live" for column in self.columns])
        )

    def _column(self, case: str, bay: tuple[int, int] | None = None) -> Column:
        return self._columns.setdefault((case, bay), Column(case, bay is not None, len(self._layout.plan.faces)))

    def _add_line(self, column: Column, edges: Index, intensity: float) -> None:
        on_walls = self._layout.held[edges]
        column.lines.append((edges[~on_walls], intensity))
        column.on_walls.lines.append((edges[on_walls], intensity))

    def _add_point(self, column: Column, load: Load) -> None:
        layout = self._layout
        plan = layout.plan
        walls = np.flatnonzero(layout.held)
        if load.shape is None:
            vertex = layout.sketch.vertex(load.key)
            assert vertex is not None
            (column.on_walls if vertex in plan.edges[walls] else column).points.append((vertex, load.value))
            return
        faces = layout.sketch.faces(load.key)
        under = walls[faces[layout.edge_faces[walls]].any(axis=1)]
        wall = shapely.multilinestrings(plan.ends[under])
        overhang = shapely.distance(wall, shapely.points(shapely.get_coordinates(load.shape))).max()
        thickness = layout.wall_thickness[under].max(initial=0) or layout.panel.rules.widest_wall
        if wall.dwithin(shapely.Point(load.at), SNAP) and overhang <= thickness / 2 + SNAP:
            column.on_walls.lines.append((under, load.value / plan.lengths[under].sum()))
        else:
            column.pressure[faces] += load.value / plan.areas[faces].sum()

    def _apply(self, load: Load) -> None:
        sketch = self._layout.sketch
        plan = self._layout.plan
        column = self._column(load.case)
        if load.line is not None:
            self._add_line(column, sketch.edges(load.key), load.value)
            self.resultants[load.key] = load.case, load.value * plan.lengths[sketch.edges(load.key)].sum()
        elif load.at is None:
            faces = sketch.faces(load.key) if load.shape is not None else np.ones(len(plan.faces), bool)
            self.resultants[load.key] = load.case, load.value * plan.areas[faces].sum()
            if load.pattern:
                self._add_by_bay(load, faces)
            else:
                column.pressure[faces] += load.value
        elif self._point_acts(load):
            self.resultants[load.key] = load.case, load.value
            self._add_point(column, load)

    def _add_by_bay(self, load: Load, faces: NDArray[np.bool_]) -> None:
        bays = self._layout.bays
        for bay in np.unique(bays[faces]).tolist():
            if bay not in self._parts:
                self._parts[bay] = bay_parts(self._layout, bay)
            for i, patch in enumerate(self._parts[bay]):
                column = self._column(load.case, (bay, i))
                column.patch = patch
                column.pressure[faces & (bays == bay)] += load.value

    def _point_acts(self, load: Load) -> bool:
        sketch = self._layout.sketch
        return bool(sketch.faces(load.key).any()) if load.shape is not None else sketch.vertex(load.key) is not None

    def _force_within(self, load: Load, region: shapely.Geometry) -> float:
        """Return the part of a load that lies strictly within a region that is not slab."""
        if load.line is not None:
            line = shapely.LineString(load.line)
            return load.value * (line.intersection(region).length - line.intersection(region.boundary).length)
        if load.at is not None:
            return load.value * (not self._point_acts(load) and region.intersects(shapely.Point(load.at)))
        return load.value * (region if load.shape is None else region.intersection(load.shape)).area

    def _account_for_openings(self) -> float:
        """Move the load over each opening to its edges where the model asks, and return the load that is left out."""
        layout = self._layout
        left_out = 0.0
        seen = shapely.Polygon()
        for opening in sorted(layout.openings, key=lambda opening: not opening.load_to_edges):
            hole = opening.shape.intersection(layout.panel.outline)
            if shapely.intersects(hole, seen):
                hole = hole.difference(seen)
            seen = seen.union(hole)
            if hole.area > 0:
                left_out += self._over_opening(opening, hole)
        if abs(left_out) > 1e-3:
            layout.remarks.append(remarks.LoadOverOpenings(left_out))
        return left_out

    def _over_opening(self, opening: Opening, hole: shapely.Geometry) -> float:
        layout = self._layout
        forces = [(load.case, self._force_within(load, hole)) for load in layout.loads]
        rim = layout.sketch.rim(opening.key)
        if not (opening.load_to_edges and len(rim)):
            return sum(force for _, force in forces)
        forces.append((SELF_WEIGHT_CASE, opening.stair_weight * hole.area))
        for case, force in forces:
            self._column(case).lines.append((rim, force / layout.plan.lengths[rim].sum()))
        layout.remarks.append(remarks.LoadSpreadOnEdges(opening.name, sum(force for _, force in forces)))
        return 0.0

    def _outside_slab(self, load: Load) -> float:
        """Return the force of a line or area load that lies beyond the outline, and add a remark on it."""
        outline = self._layout.panel.outline
        extent = shapely.LineString(load.line) if load.line is not None else load.shape
        if extent is None or load.at is not None or outline.buffer(1).covers(extent):
            return 0.0
        beyond = extent.difference(outline)
        force = load.value * (beyond.area if load.line is None else beyond.length)
        self._layout.remarks.append(remarks.LoadOffSlab(load.key, force))
        return force
