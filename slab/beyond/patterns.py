"""The patterns of one combination, and the lower bound that has been proved for each."""

from itertools import product

import numpy as np

from fem.limit.nearby import nearby_bounds
from fem.polynomials import Array
from slab.beyond.bounds import Bounds, Problem, Proof
from slab.plate.loading import Scenario

# Every pattern of up to this many bays is covered.
MOST_BAYS = 9


class Patterns:
    """Few of them are solved, as `cases` by their number. The rest borrow a solved field, changed to suit their load.

    Past MOST_BAYS there are only every bay loaded, and the pattern that drives that mechanism.
    """

    def __init__(self, problem: Problem, scenario: Scenario) -> None:
        self._problem = problem
        self._scenario = scenario
        self._factors = scenario.factors[: len(problem.columns)]
        bays = self._factors.shape[1] - 1
        self.complete = bays <= MOST_BAYS
        self._acts = np.array(list(product((1, 0), repeat=bays)) if self.complete else [(1,) * bays] * 2)
        self._proved = np.zeros(len(self._acts))
        self._sources: list[Bounds | None] = [None] * len(self._acts)
        self.cases: dict[int, Bounds] = {}

    @property
    def lower(self) -> float:
        """Return the lower bound on the load factor over all load patterns."""
        return float(self._proved.min())

    @property
    def source(self) -> Bounds | None:
        """Return the case whose field gives the least lower bound."""
        return self._sources[int(self._proved.argmin())]

    def next_case(self, margin: float) -> Bounds | None:
        """Return the case to solve next, to raise the least lower bound.

        It is None if that pattern turns out to have no load.

        A pattern within a `margin` of the case that it borrows from rises with that case.
        """
        i = int(self._proved.argmin())
        source = self._sources[i]
        if source and source.lower and self._proved[i] >= (1 - margin) * source.lower:
            return source
        if i not in self.cases:
            acts = self._acts[i]
            case = Bounds(self._problem, self._scenario, acts, self._factors @ np.append(1, acts))
            if not case.loaded:
                self._proved[i] = np.inf
                return None
            self.cases[i] = case
        return self.cases[i]

    def learn(self, case: Bounds, proof: Proof, enough: float) -> None:
        """Record a new solution of a case, and derive from its field a bound for each pattern that has not reached
        `enough`.
        """
        solved = next(i for i, other in self.cases.items() if other is case)
        if not self.complete and len(self.cases) == 1 and solved == 0:
            self._acts[1] = self._driving(proof)
            self._proved[1] = 0
        factors = np.zeros(len(self._acts))
        factors[solved] = proof.safe.factor
        others = np.setdiff1d(np.flatnonzero(self._proved < enough), solved)
        if len(others):
            bays = np.column_stack([self._pressed(proof, f) for f in self._factors.T[1:]])
            factors[others] = nearby_bounds(proof.structure, proof.safe, bays, self._acts[others] - self._acts[solved])
        for i in np.flatnonzero(factors > self._proved):
            self._proved[i] = factors[i]
            self._sources[i] = case

    def _pressed(self, proof: Proof, factors: Array) -> Array:
        """Return the load of one bay, which is a pressure alone."""
        loads = proof.structure.space.area_load((factors @ self._problem.pressures)[proof.grid.face])
        return np.pad(loads, (0, proof.structure.size - len(loads)))

    def _driving(self, proof: Proof) -> np.ndarray:
        """Return the bays whose load does work on a mechanism."""
        space = proof.structure.space
        swept = proof.mechanism.movement[space.local].mean(axis=1) * space.mesh.areas
        work = self._problem.pressures[:, proof.grid.face] @ swept @ self._factors[:, 1:]
        return work > 1e-3 * np.abs(work).max()
