"""The sequence of ever better meshes, and the test of whether the answers have settled along it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from fem.errors import SolverError
from fem.mesh import Mesh
from fem.polynomials import Array, Index
from meshing.grid import Grid, quartered, refine_corners
from meshing.mesher import triangulate
from meshing.plan import Plan
from slab.errors import TooManyUnknowns

MOST_UNKNOWNS = 2_000_000
# What the answers are promised to, by kind.
TOLERANCE = {"deflection": 0.005, "moment": 0.01, "shear": 0.05, "force": 0.005, "stress": 0.01, "frequency": 0.005}

# It is told the number of triangles in each mesh before that mesh is solved.
OnMesh = Callable[[int], None]
T = TypeVar("T")


@dataclass(frozen=True)
class Resolution:
    """Triangles are `shrink` times the first size. Round a corner of exponent λ they go down to `corner`^(1/λ).

    Then each is cut into four, so many times.
    """

    degree: int
    shrink: float
    corner: float
    quarterings: int = 0


@dataclass(frozen=True)
class Meshed:
    mesh: Mesh
    degree: int
    face: Index  # the plan's face under each triangle
    edge: Index  # the plan's edge under each facet, or -1
    vertex: Index  # the plan's vertex at each node, or -1

    @classmethod
    def of(cls, grid: Grid, degree: int) -> "Meshed":
        """Return the mesh of a grid, for elements of some degree."""
        mesh = Mesh(grid.nodes, grid.triangles)
        return cls(mesh, degree, grid.face, grid.plan_edge(*mesh.facets.T), grid.node_vertex)

    def facets(self, edges: np.ndarray) -> Index:
        """Return the facets on some plan edges, given by number or as a mask."""
        return np.flatnonzero(np.isin(self.edge, np.flatnonzero(edges) if edges.dtype == bool else edges))


@dataclass(frozen=True)
class Criterion:
    """An answer to watch. A change counts against its own size, or against `floor` where it is smaller."""

    kind: str
    value: float
    floor: float


@dataclass(frozen=True)
class Accuracy:
    """How well an analysis settled.

    `errors` holds each criterion's last relative change, and `worst` the largest of each kind.

    `unsettled` holds the changes that are past their tolerance, as parts of the criterion's own value.
    """

    triangles: int
    unknowns: int
    degree: int
    meshes: int
    errors: dict[str, float] = field(default_factory=dict)
    worst: dict[str, float] = field(default_factory=dict)
    unsettled: dict[str, float] = field(default_factory=dict)

    @property
    def settled(self) -> bool:
        """Return whether every criterion is within its tolerance."""
        return bool(self.meshes > 1 and all(error <= TOLERANCE[kind] for kind, error in self.worst.items()))


def meshes(
    plan: Plan, size: float, ladder: tuple[Resolution, ...], exponent: Array, reach: float, least: Array, spots: Array
) -> Iterator[Meshed]:
    """Yield one mesh for each step of the ladder, for as long as they stay within the limit on unknowns."""
    shrink = None
    rings = np.log(reach / least) / exponent.clip(max=1e9) > 1e-6
    for step, resolution in enumerate(ladder):
        h = size * resolution.shrink
        triangles = (
            plan.areas.sum() / (0.43 * h**2) + 2 * plan.lengths.sum() / h + 6 * len(plan.edges) + 60 * rings.sum()
        )
        estimate = triangles * 4**resolution.quarterings * (resolution.degree + 1) * (resolution.degree + 4) / 2
        if step == 0 and 1.5 * estimate > MOST_UNKNOWNS:
            raise TooManyUnknowns(1.5 * estimate, MOST_UNKNOWNS)
        if estimate > MOST_UNKNOWNS:
            return
        if resolution.shrink != shrink:
            shrink = resolution.shrink
            coarse = triangulate(plan, h, spots * [1, 1, shrink])
        target = np.where(np.isfinite(exponent), reach * resolution.corner ** (1 / exponent), np.inf)
        grid = refine_corners(coarse, target, least)
        for _ in range(resolution.quarterings):
            grid = quartered(grid)
        yield Meshed.of(grid, resolution.degree)


def _until_round_off(attempts: Iterator[T]) -> Iterator[T]:
    """Yield the attempts until round-off spoils one. Two coarser meshes still give an answer and its error."""
    count = 0
    try:
        for attempt in attempts:
            count += 1
            yield attempt
    except SolverError:
        if count < 2:
            raise


def settle(attempts: Iterator[tuple[T, dict[str, Criterion], Meshed, int]]) -> tuple[T, Accuracy]:
    """Return the first answer on which no criterion has moved by more than half its tolerance, with its accuracy.

    Each step of a ladder cuts the error to well under half, so the last change bounds the error that remains.
    """
    last: dict[str, Criterion] | None = None
    for count, (answer, criteria, meshed, unknowns) in enumerate(_until_round_off(attempts), 1):
        errors: dict[str, float] = {}
        worst: dict[str, float] = {}
        unsettled: dict[str, float] = {}
        for name, criterion in criteria.items() if last is not None else ():
            change = abs(criterion.value - last[name].value) if last and name in last else abs(criterion.value)
            errors[name] = float(change / max(abs(criterion.value), criterion.floor, 1e-9))
            worst[criterion.kind] = max(worst.get(criterion.kind, 0.0), errors[name])
            if errors[name] > TOLERANCE[criterion.kind]:
                unsettled[name] = float(change / max(abs(criterion.value), 1e-9))
        best = answer, Accuracy(len(meshed.face), unknowns, meshed.degree, count, errors, worst, unsettled)
        if last is not None and all(error <= TOLERANCE[kind] / 2 for kind, error in worst.items()):
            break
        last = criteria
    return best
