"""A rigid-plastic plate with its supports and beams, as both bounds read it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, vstack

from fem.limit.space import Space, scatter
from fem.polynomials import Array, Index

# ∫ of each cubic Bernstein polynomial times each linear one, on [0, 1].
_CUBIC_BY_LINEAR = np.array([[4, 3, 2, 1], [1, 2, 3, 4]]) / 20


@dataclass(frozen=True)
class Links:
    """Forces of supports or beams, each of which lies between a `low` and a `high` limit.

    Each force does work on a weighted sum of unknowns, which is given by one row of `unknowns` and of `values`. `near`
    is the triangle to refine for each force, or -1.
    """

    unknowns: Index
    values: Array
    low: Array | float
    high: Array | float
    near: Index | int = -1


@dataclass(frozen=True)
class Forces:
    """Links that are assembled into one matrix. Each of its `rows` gives the movement on which one force works."""

    rows: csr_array
    low: Array
    high: Array
    near: Index

    def dissipation(self, movement: Array) -> Array:
        """Return the most work that each force can do. An unlimited one does none: the movement must respect it."""
        limit = np.where(movement > 0, self.high, self.low)
        return np.where(np.isfinite(limit), limit, 0) * movement


def gathered(links: list[Links], size: int) -> Forces:
    """Assemble some links into one matrix on `size` unknowns."""
    links = [Links(np.zeros((0, 1), np.intp), np.zeros((0, 1)), 0, 0), *links]
    rows = [
        scatter(np.arange(len(link.unknowns))[:, None], link.unknowns, link.values, (len(link.unknowns), size))
        for link in links
    ]
    low, high, near = (
        np.concatenate([np.broadcast_to(getattr(link, name), len(link.unknowns)) for link in links])
        for name in ("low", "high", "near")
    )
    return Forces(csr_array(vstack(rows)), low.astype(float), high.astype(float), near)


class Structure:
    """A rigid-plastic plate. Add all its supports, beams and loads before solving it.

    Strengths are (triangles, corners, sagging and hogging, x and y), and vary linearly within each triangle. The true
    strength lies between `weak` and `strong`. The `static` links are forces that can really act, for the lower bound.
    The `kinematic` links never dissipate less than the real supports, for the upper bound.
    """

    def __init__(self, space: Space, weak: Array, strong: Array) -> None:
        self.space = space
        self.weak = weak
        self.strong = strong
        self.size = space.size
        self.static: list[Links] = []
        self.kinematic: list[Links] = []
        # The moment that a support can give each facet. Within the plate, 0 leaves it continuous.
        self.fixity = np.zeros(len(space.mesh.facets))
        self._follows: list[tuple[Index, Index, Array]] = []
        self._bound: set[int] = set()
        self._loads: list[tuple[Index, Array]] = []

    def add_unknowns(self, count: int) -> Index:
        """Add unknowns for the movements of beams and columns, and return their numbers."""
        self.size += count
        return np.arange(self.size - count, self.size)

    def is_bound(self, unknowns: Index) -> np.ndarray:
        """Return whether each unknown is held at zero, or is tied to other unknowns."""
        return np.isin(unknowns, list(self._bound))

    def hold(self, unknowns: Index) -> None:
        """Hold some unknowns at zero."""
        self._bound.update(np.ravel(unknowns).tolist())

    def follow(self, unknowns: Index, leaders: Index, weights: Array) -> None:
        """Tie each of some unknowns to a weighted sum of the free unknowns `leaders`, by its row of `weights`."""
        self.hold(unknowns)
        self._follows.append((unknowns, leaders, weights))

    def load(self, unknowns: Index, forces: Array) -> None:
        """Add forces to the load that the load factor multiplies."""
        self._loads.append((np.ravel(unknowns), np.broadcast_to(forces, np.shape(unknowns)).ravel()))

    def force(self, unknowns: Index, weights: Array, low: float, high: float) -> None:
        """Add one force between two limits, which does work on a weighted sum of unknowns."""
        link = Links(np.atleast_2d(unknowns), np.atleast_2d(weights), low, high)
        self.static.append(link)
        self.kinematic.append(link)

    def line_force(self, facets: Index, low: float, high: float) -> None:
        """Add a line support along some facets, whose force per unit length lies between two limits.

        If it has no upper limit, it can also give a concentrated force at each node.
        """
        unknowns = self.space.on_facet[facets]
        lengths = self.space.mesh.lengths[facets, None]
        near = self.space.beside[facets]
        self.static += [Links(unknowns, lengths * shape, low, high, near) for shape in _CUBIC_BY_LINEAR]
        self.kinematic += [Links(column[:, None], lengths / 4, low, high, near) for column in unknowns.T]
        if np.isinf(high):
            nodes = np.unique(self.space.mesh.facets[facets])[:, None]
            self.static.append(Links(nodes, np.ones(1), 0, np.inf))

    def bearing(self, facets: Index, above: Index, below: Index) -> None:
        """Let the plate bear on a beam or lift off it. `above` and `below` are their four unknowns on each facet."""
        both = np.column_stack([above, below])
        lengths = self.space.mesh.lengths[facets, None]
        pairs = np.unique(np.column_stack([above.ravel(), below.ravel()]), axis=0)
        pairs = pairs[pairs[:, 0] != pairs[:, 1]]
        apart = np.array([1.0, -1.0])
        self.static += [Links(both, lengths * np.append(shape, -shape), 0, np.inf) for shape in _CUBIC_BY_LINEAR]
        self.static.append(Links(pairs[pairs[:, 0] < len(self.space.mesh.nodes)], apart, 0, np.inf))
        self.kinematic.append(Links(pairs, apart, 0, np.inf))

    def beam(self, unknowns: Index, turns: Array, lengths: Array, strength: tuple[float, float], near: Index) -> None:
        """Add the segments of a rigid-plastic beam.

        Args:
            unknowns: For each segment, four unknowns along it and then two at each of its ends.
            turns: The weights (segments, 2 ends, 2) that turn the two unknowns at an end into the beam's slope.
            lengths: The length of each segment, in mm.
            strength: The sagging and the hogging strength, in N·mm.
            near: The triangle to refine for each segment.
        """
        length = lengths[:, None, None]
        curvature = np.zeros((len(lengths), 2, 8))
        curvature[:, :, :4] = -6 * np.array([[1, -2, 1, 0], [0, 1, -2, 1]]) / length
        hinges = np.zeros_like(curvature)
        hinges[:, :, :4] = 3 * np.array([[1, -1, 0, 0], [0, 0, -1, 1]]) / length
        hinges[:, 0, 4:6] = turns[:, 0]
        hinges[:, 1, 6:] = -turns[:, 1]
        cubic = _CUBIC_BY_LINEAR.T @ curvature
        cubic[:, ::3] += hinges
        for links, rows in ((self.static, cubic), (self.kinematic, np.concatenate([curvature / 2, hinges], axis=1))):
            links += [Links(unknowns, rows[:, i], -strength[1], strength[0], near) for i in range(4)]

    @cached_property
    def motions(self) -> csr_array:
        """Return the matrix that maps the free unknowns to all the unknowns."""
        free = np.flatnonzero(~self.is_bound(np.arange(self.size)))
        shape = self.size, len(free)
        motions = scatter(free, np.arange(len(free)), np.ones(1), shape)
        for unknowns, leaders, weights in self._follows:
            motions += scatter(unknowns[:, None], np.searchsorted(free, leaders), weights, shape)
        return motions

    @cached_property
    def loads(self) -> Array:
        """Return the load vector, on all the unknowns."""
        loads = np.zeros(self.size)
        for where, forces in self._loads:
            np.add.at(loads, where, forces)
        return loads

    @cached_property
    def hinges(self) -> Index:
        """Return the number of the hinge on each side of each triangle, or -1 where that side rotates freely.

        A fixed facet has a separate hinge for the triangle on each side of it.
        """
        facets = self.space.mesh.triangle_facets
        fixed = self.fixity[facets] > 0
        hinged = fixed | (np.bincount(facets.ravel())[facets] == 2)
        keys = np.where(fixed, len(self.fixity) + np.arange(facets.size).reshape(-1, 3), facets)
        numbers = np.full(facets.shape, -1)
        numbers[hinged] = np.unique(keys[hinged], return_inverse=True)[1]
        return numbers

    @cached_property
    def hinge_facets(self) -> Index:
        """Return the facet of each hinge."""
        facets = np.zeros(self.hinges.max() + 1, np.intp)
        facets[self.hinges[self.hinges >= 0]] = self.space.mesh.triangle_facets[self.hinges >= 0]
        return facets

    @cached_property
    def hinge_limits(self) -> Array:
        """Return the greatest moment that the support allows at each hinge, which is infinite where there is none."""
        fixity = self.fixity[self.hinge_facets]
        return np.where(fixity > 0, fixity, np.inf)

    @cached_property
    def hinge_rows(self) -> Index:
        """Return the numbers of the three coefficients along each hinge, or -1, as (triangles, sides, 3)."""
        return np.where(self.hinges[..., None] >= 0, 3 * self.hinges[..., None] + np.arange(3), -1)

    @cached_property
    def rotations(self) -> csr_array:
        """Return the matrix that maps the unknowns to the coefficients of each hinge's sagging rotation."""
        shape = 3 * len(self.hinge_facets), self.size
        return scatter(self.hinge_rows[..., None], self.space.local[:, None, None], self.space.slopes, shape)

    @cached_property
    def curvatures(self) -> csr_array:
        """Return the matrix that maps the unknowns to the curvature at each triangle's corners."""
        rows = np.arange(9 * len(self.hinges)).reshape(-1, 3, 3, 1)
        return scatter(rows, self.space.local[:, None, None], self.space.curvature, (rows.size, self.size))
