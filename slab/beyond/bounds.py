"""Both bounds for one load on one idealisation of a slab, on a mesh that adapts to the gap between them."""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.limit import gap
from fem.limit.lower import Safe, lower_bound
from fem.limit.space import Space
from fem.limit.structure import Structure
from fem.limit.upper import Mechanism, upper_bound, work_equation
from fem.polynomials import Array
from meshing import adapting
from meshing.grid import Grid
from meshing.mesher import triangulate
from slab.beyond.framing import Framing
from slab.beyond.reinforcement import Reinforcement
from slab.beyond.strength import Strengths, slab_strength
from slab.geometry.sketch import element_size
from slab.plate.loading import Loading, Scenario
from slab.refinement import Meshed

# Round a point force the slab folds as a fan, which triangles follow only if they are this narrow, in radians.
FAN = 0.3
CORNER = 0.4
# Each refinement cuts the triangles that hold this part of the gap.
BULK = 0.6
STEP = 0.2


class Problem:
    """An idealisation of a slab with its strengths, its loads and a first mesh."""

    def __init__(self, bars: Reinforcement, strengths: Strengths, plain: bool) -> None:
        self.strengths = strengths
        self.bars = bars
        self.plain = plain
        self.layout = layout = bars.layout
        self.loading = Loading(layout)
        self.columns = self.loading.columns[: self.loading.loaded]
        points = [vertex for column in self.columns for vertex, force in column.points if force]
        points += [
            v for p in layout.point_supports if p.footprint is None and (v := layout.sketch.vertex(p.key)) is not None
        ]
        fans = np.full(len(layout.plan.vertices), np.inf)
        fans[points] = FAN
        self.angles = np.minimum(fans, CORNER)
        self.grid = adapting.fanned(triangulate(layout.plan, element_size(layout.plan, layout.span)), fans)
        # Off any round number, so that it lies in just one of the patches of a bay.
        inside = shapely.get_coordinates(shapely.point_on_surface(layout.plan.faces)) + np.array([3e-4, 7e-4])
        self.pressures = np.array(
            [c.pressure * (1 if c.patch is None else shapely.contains_xy(c.patch, inside)) for c in self.columns]
        )

    def structure(self, grid: Grid, factors: Array, plain: bool) -> Structure:
        """Return the structure on a mesh, under some factors on the load columns."""
        meshed = Meshed.of(grid, 2)
        mesh = meshed.mesh
        space = Space(mesh)
        structure = Structure(space, *slab_strength(self.bars, self.strengths, mesh, grid.face, plain))
        Framing(self.layout, meshed, structure, self.strengths, factors[0])
        loads = space.area_load((factors @ self.pressures)[grid.face])
        for column, factor in zip(self.columns, factors, strict=True):
            for edges, intensity in column.lines:
                loads += space.line_load(meshed.facets(edges), factor * intensity)
            for vertex, force in column.points:
                nodes = np.flatnonzero(meshed.vertex == vertex)
                loads[nodes] += factor * force / len(nodes)
        structure.load(np.arange(space.size), loads)
        return structure


@dataclass(frozen=True)
class Proof:
    """Both bounds on one mesh."""

    grid: Grid
    structure: Structure
    safe: Safe
    mechanism: Mechanism


@dataclass(frozen=True)
class Failure:
    """A mechanism, and its mesh."""

    grid: Grid
    structure: Structure
    mechanism: Mechanism


class Bounds:
    """The bounds under one `scenario`, with the pattern `loaded_bays`. `grid` is the next mesh to be solved."""

    def __init__(self, problem: Problem, scenario: Scenario, loaded_bays: Array, factors: Array) -> None:
        self.problem = problem
        self.scenario = scenario
        self.loaded_bays = loaded_bays
        self.factors = factors
        self.grid = problem.grid
        self.meshes = 0
        self.proofs: list[Proof] = []
        self._failures: list[Failure] = []

    @property
    def loaded(self) -> bool:
        """Return whether any of the load misses the rigid supports."""
        structure = self.problem.structure(self.grid, self.factors, self.problem.plain)
        return bool(np.abs(structure.motions.T @ structure.loads).sum() > 1e-9)

    @property
    def best_lower(self) -> Proof:
        """Return the solution with the highest lower bound."""
        return self.proofs[0]

    @property
    def best_upper(self) -> Failure:
        """Return the mechanism with the lowest upper bound."""
        return self._failures[0]

    @property
    def lower(self) -> float:
        """Return the highest lower bound on the load factor so far."""
        return self.best_lower.safe.factor

    @property
    def upper(self) -> float:
        """Return the lowest upper bound on the load factor so far."""
        return self.best_upper.mechanism.factor

    def improve(self, enough: float = 0) -> Proof | None:
        """Solve the next mesh, and prepare one whose nodes lie nearer the yield lines and which is finer where the
        bounds differ.

        The moment field costs the most, so there is none if the upper bound falls to `enough`.
        """
        grid = self.grid
        self.meshes += 1
        structure = self.problem.structure(grid, self.factors, self.problem.plain)
        mechanism, moments = upper_bound(structure)
        self._failures = [min([*self._failures, Failure(grid, structure, mechanism)], key=lambda f: f.mechanism.factor)]
        if self.proofs and mechanism.factor <= enough:
            return None
        safe = lower_bound(structure)
        proof = Proof(grid, structure, safe, mechanism)
        self.proofs = [max([*self.proofs, proof], key=lambda solved: solved.safe.factor)]
        if np.isfinite(mechanism.factor):
            shares = gap.shares(structure, safe, mechanism).clip(0)
            if safe.factor < mechanism.factor / 2:
                shares = shares / (shares.sum() or 1) + _holding_back(structure, safe)
            order = np.argsort(-shares)
            marked = order[: np.searchsorted(np.cumsum(shares[order]), BULK * shares.sum()) + 1]
            pressure = (self.factors @ self.problem.pressures)[grid.face]
            grid = adapting.moved(grid, -gap.node_gradient(structure, mechanism, moments, pressure), STEP)
            self.grid = adapting.bisected(grid, marked, self.problem.angles)
        return proof

    def without_plain(self) -> float:
        """Return an upper bound for the bars alone."""
        return upper_bound(self.problem.structure(self.best_upper.grid, self.factors, False))[0].factor


def _holding_back(structure: Structure, safe: Safe) -> Array:
    """Return how much each triangle limits a moment field that is far too weak.

    The mechanism need not show that place.
    """
    hint = work_equation(structure, safe.movement * np.sign(structure.loads @ safe.movement))
    shares = gap.shares(structure, safe, hint).clip(0)
    return shares / (shares.sum() or 1)
