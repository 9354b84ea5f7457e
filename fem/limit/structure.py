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
    """Forces, each between a `low` and a `high` limit. A row of `values` weighs the `unknowns` on which one works.

    `near` is a triangle to refine for each, or -1.
    """

    unknowns: Index
    values: Array
    low: Array | float
    high: Array | float
    near: Index | int = -1


@dataclass(frozen=True)
class Forces:
    """Links gathered: `rows` gives the movement on which each force works."""

    rows: csr_array
    low: Array
    high: Array
    near: Index

    def dissipation(self, movement: Array) -> Array:
        """The most work that each can do. One without a limit does none, for the movement must respect it."""
        limit = np.where(movement > 0, self.high, self.low)
        return np.where(np.isfinite(limit), limit, 0) * movement


def gathered(links: list[Links], size: int) -> Forces:
    """Over so many unknowns."""
    links = [Links(np.zeros((0, 1), np.intp), np.zeros((0, 1)), 0, 0), *links]
    rows = [
        scatter(np.arange(len(each.unknowns))[:, None], each.unknowns, each.values, (len(each.unknowns), size))
        for each in links
    ]
    low, high, near = (
        np.concatenate([np.broadcast_to(getattr(each, name), len(each.unknowns)) for each in links])
        for name in ("low", "high", "near")
    )
    return Forces(csr_array(vstack(rows)), low.astype(float), high.astype(float), near)


class Structure:
    """Strengths are (triangles, corners, sagging and hogging, x and y), and linear within each triangle.

    The true strength lies between `weak` and `strong`. `static` links are forces that can really act, for the lower
    bound; `kinematic` ones never dissipate less than the real thing, for the upper bound. Add all before solving.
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
        """Further movements, of beams and columns."""
        self.size += count
        return np.arange(self.size - count, self.size)

    def is_bound(self, unknowns: Index) -> np.ndarray:
        """Whether each is held, or follows others."""
        return np.isin(unknowns, list(self._bound))

    def hold(self, unknowns: Index) -> None:
        """Keeps some unknowns at zero."""
        self._bound.update(np.ravel(unknowns).tolist())

    def follow(self, unknowns: Index, leaders: Index, weights: Array) -> None:
        """Makes each of some unknowns a sum of free `leaders`, by its row of weights."""
        self.hold(unknowns)
        self._follows.append((unknowns, leaders, weights))

    def load(self, unknowns: Index, forces: Array) -> None:
        """Adds to the load that the factor multiplies."""
        self._loads.append((np.ravel(unknowns), np.broadcast_to(forces, np.shape(unknowns)).ravel()))

    def force(self, unknowns: Index, weights: Array, low: float, high: float) -> None:
        """One force, which works on a weighted sum of unknowns."""
        link = Links(np.atleast_2d(unknowns), np.atleast_2d(weights), low, high)
        self.static.append(link)
        self.kinematic.append(link)

    def line_force(self, facets: Index, low: float, high: float) -> None:
        """A support along some facets, whose force per length lies between two limits.

        With no upper limit, it can also give a concentrated force at each node.
        """
        unknowns = self.space.on_facet[facets]
        lengths = self.space.mesh.lengths[facets, None]
        near = self.space.beside[facets]
        self.static += [Links(unknowns, lengths * shape, low, high, near) for shape in _CUBIC_BY_LINEAR]
        self.kinematic += [Links(each[:, None], lengths / 4, low, high, near) for each in unknowns.T]
        if np.isinf(high):
            nodes = np.unique(self.space.mesh.facets[facets])[:, None]
            self.static.append(Links(nodes, np.ones(1), 0, np.inf))

    def bearing(self, facets: Index, above: Index, below: Index) -> None:
        """Lets the plate press on a beam, and lift off it. Both have their four unknowns along each facet."""
        both = np.column_stack([above, below])
        lengths = self.space.mesh.lengths[facets, None]
        pairs = np.unique(np.column_stack([above.ravel(), below.ravel()]), axis=0)
        pairs = pairs[pairs[:, 0] != pairs[:, 1]]
        apart = np.array([1.0, -1.0])
        self.static += [Links(both, lengths * np.append(shape, -shape), 0, np.inf) for shape in _CUBIC_BY_LINEAR]
        self.static.append(Links(pairs[pairs[:, 0] < len(self.space.mesh.nodes)], apart, 0, np.inf))
        self.kinematic.append(Links(pairs, apart, 0, np.inf))

    def beam(self, unknowns: Index, turns: Array, lengths: Array, strength: tuple[float, float], near: Index) -> None:
        """Pieces of a beam, with its sagging and hogging strength.

        Each has four unknowns along it and two at each joint, which `turns` (pieces, 2 ends, 2) weighs into a slope.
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
        """Maps the free unknowns to all of them."""
        free = np.flatnonzero(~self.is_bound(np.arange(self.size)))
        shape = self.size, len(free)
        motions = scatter(free, np.arange(len(free)), np.ones(1), shape)
        for unknowns, leaders, weights in self._follows:
            motions += scatter(unknowns[:, None], np.searchsorted(free, leaders), weights, shape)
        return motions

    @cached_property
    def loads(self) -> Array:
        """On every unknown."""
        loads = np.zeros(self.size)
        for where, forces in self._loads:
            np.add.at(loads, where, forces)
        return loads

    @cached_property
    def hinges(self) -> Index:
        """The hinge on each side of each triangle, or -1 where it turns freely. A fixed facet has one for each side."""
        facets = self.space.mesh.triangle_facets
        fixed = self.fixity[facets] > 0
        hinged = fixed | (np.bincount(facets.ravel())[facets] == 2)
        keys = np.where(fixed, len(self.fixity) + np.arange(facets.size).reshape(-1, 3), facets)
        numbers = np.full(facets.shape, -1)
        numbers[hinged] = np.unique(keys[hinged], return_inverse=True)[1]
        return numbers

    @cached_property
    def hinge_facets(self) -> Index:
        """The facet of each hinge."""
        facets = np.zeros(self.hinges.max() + 1, np.intp)
        facets[self.hinges[self.hinges >= 0]] = self.space.mesh.triangle_facets[self.hinges >= 0]
        return facets

    @cached_property
    def hinge_limits(self) -> Array:
        """The most moment that the support lets each hinge have."""
        fixity = self.fixity[self.hinge_facets]
        return np.where(fixity > 0, fixity, np.inf)

    @cached_property
    def hinge_rows(self) -> Index:
        """(triangles, sides, 3): the number of each of the three coefficients along a hinge, or -1."""
        return np.where(self.hinges[..., None] >= 0, 3 * self.hinges[..., None] + np.arange(3), -1)

    @cached_property
    def rotations(self) -> csr_array:
        """Maps the unknowns to the coefficients of each hinge's sagging rotation."""
        shape = 3 * len(self.hinge_facets), self.size
        return scatter(self.hinge_rows[..., None], self.space.local[:, None, None], self.space.slopes, shape)

    @cached_property
    def curvatures(self) -> csr_array:
        """Maps the unknowns to the curvature at each triangle's corners."""
        rows = np.arange(9 * len(self.hinges)).reshape(-1, 3, 3, 1)
        return scatter(rows, self.space.local[:, None, None], self.space.curvature, (rows.size, self.size))
