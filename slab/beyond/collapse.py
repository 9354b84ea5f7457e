"""The collapse load of one stage of a slab: the least over its combinations, patterns and idealisations."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from aij.text import Text, join
from fem.solver import SolverError
from slab.adaptive import SlabAnalysis
from slab.beyond.bounds import Bounds, Problem
from slab.beyond.reinforcement import Reinforcement
from slab.geometry.layout import Idealisation, Layout
from slab.panel import FIXITY_NAMES
from slab.plate.loading import Scenario
from slab.refinement import Progress
from slab.stages import PINNED_ENDS

GAP = 0.03
# Refinement stops before a mesh, or all the meshes of a stage together, would have more triangles than these.
MOST_TRIANGLES = 8_000
MOST_WORK = 24_000
LARGEST_FIRST_MESH = 20_000
# Every pattern is tried of up to this many bays.
MOST_BAYS = 4
# Under this factor the slab is a mechanism, and the gap has no meaning.
NOTHING = 1e-3


class TooLarge(Exception):
    """Even the first mesh is past the limit."""


@dataclass(frozen=True)
class Collapse:
    """`safest` holds the moment field behind the lower bound, and `weakest` the mechanism behind the upper one.

    `without_plain` is an upper bound for the bars alone, where the concrete was counted on.
    """

    lower: float
    upper: float
    safest: Bounds
    weakest: Bounds
    without_plain: float | None
    every_pattern: bool

    @property
    def gap(self) -> float:
        """Upper ÷ lower − 1."""
        return 0.0 if self.upper < NOTHING else self.upper / self.lower - 1 if self.lower else np.inf


def _problems(analyses: list[SlabAnalysis], plain: bool) -> Iterator[tuple[str, Problem]]:
    """A fixed edge is never weaker than a pinned one, and stiffness has no say, so few idealisations are left."""
    for pinned_ends in (False, True):
        alike = [each for each in analyses if each.layout.idealised.pinned_ends == pinned_ends]
        if alike:
            layout = alike[0].layout
            patches = [column.patch for column in alike[0].loading.columns if column.patch is not None]
            bars = Reinforcement(Layout(layout.panel, layout.after, Idealisation(pinned_ends=pinned_ends)), patches)
            doubtful = any(side.kind == "fixed-or-pinned" for side in layout.panel.sides)
            label = join([FIXITY_NAMES["pinned"] if doubtful else "", PINNED_ENDS if pinned_ends else ""])
            yield label, Problem(bars, plain)


def _under(problem: Problem, label: str, scenario: Scenario, acts: tuple[bool, ...]) -> Bounds:
    pattern = (
        "" if all(acts) else Text(f"{sum(acts)} of {len(acts)} bays loaded", f"{len(acts)} 区画中 {sum(acts)} 区画載荷")
    )
    factors = scenario.factors[: len(problem.columns)] @ np.array([True, *acts])
    return Bounds(problem, join([scenario.name, pattern, label]), factors)


def _worst_pattern(full: Bounds, scenario: Scenario) -> tuple[bool, ...]:
    """The bays whose load drives the mechanism that forms with all of them loaded."""
    proof = full.best_upper
    space = proof.structure.space
    swept = proof.mechanism.movement[space.local].mean(axis=1) * space.mesh.areas
    work = full.problem.pressures[:, proof.grid.face] @ swept @ scenario.factors[: len(full.factors), 1:]
    return tuple((work > 1e-3 * np.abs(work).max()).tolist())


class _Search:
    """Only the case with the least lower bound is refined: the others cannot govern until it has passed them."""

    def __init__(self, progress: Progress, stage: str) -> None:
        self.cases: list[Bounds] = []
        self._work = 0
        self._progress = progress
        self._stage = stage

    def add(self, case: Bounds) -> None:
        """Solves the first mesh of a case that has any load."""
        if len(case.grid.face) > LARGEST_FIRST_MESH:
            raise TooLarge
        if case.loaded:
            self._improve(case)
            self.cases.append(case)

    def _improve(self, case: Bounds) -> None:
        so_far = f", from {case.lower:.3g} to {case.upper:.3g}" if case.proofs else ""
        self._progress(f"collapse load {self._stage} the work, {len(case.grid.face):,} triangles{so_far}")
        self._work += len(case.grid.face)
        case.improve()

    def close(self, gap: float) -> None:
        """Refines until the bounds are so close, or the work allowed is spent."""
        self._work = 0
        while True:
            case = min(self.cases, key=lambda case: case.lower)
            upper = min(each.upper for each in self.cases)
            count = len(case.grid.face)
            closed = upper <= (1 + gap) * case.lower or upper < NOTHING or np.isinf(case.upper)
            if closed or count > MOST_TRIANGLES or self._work + count > MOST_WORK:
                return
            self._improve(case)


def collapse_load(analyses: list[SlabAnalysis], plain: bool, progress: Progress, gap: float = GAP) -> Collapse | None:
    """From the elastic analyses of one stage. None if there are none, or if nothing loads the slab."""
    if not analyses:
        return None
    search = _Search(progress, "after" if analyses[0].layout.after else "before")
    every_pattern = True
    for label, problem in _problems(analyses, plain):
        for scenario in problem.loading.scenarios:
            bays = scenario.factors.shape[1] - 1
            search.add(full := _under(problem, label, scenario, (True,) * bays))
            patterns = list(product((True, False), repeat=min(bays, MOST_BAYS)))
            if bays > MOST_BAYS:
                every_pattern = False
                patterns = [_worst_pattern(full, scenario)] if full.proofs else []
            for acts in patterns:
                if not all(acts):
                    search.add(_under(problem, label, scenario, acts))
    if not search.cases:
        return None
    search.close(gap)
    safest = min(search.cases, key=lambda case: case.lower)
    weakest = min(search.cases, key=lambda case: case.upper)
    # Only the trace of strength in a bare face can lift the lower bound past the upper one.
    if safest.lower > 1.002 * weakest.upper + 10 * NOTHING:
        raise SolverError("the bounds on the collapse load cross; look for lines a few mm apart")
    lower = min(safest.lower, weakest.upper)
    without_plain = min(weakest.without_plain(), weakest.upper) if plain else None
    return Collapse(lower * (lower > NOTHING), weakest.upper, safest, weakest, without_plain, every_pattern)
