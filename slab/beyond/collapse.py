"""The collapse load of one stage of a slab: the least over its combinations, patterns and idealisations."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from fem.errors import BoundsCross
from slab.analysis import ElasticAnalysis
from slab.beyond.bounds import Bounds, Problem
from slab.beyond.patterns import Patterns
from slab.beyond.reinforcement import Reinforcement
from slab.beyond.strength import Strengths
from slab.geometry.layout import Idealisation, Layout
from slab.panel import Beam

GAP = 0.03
# Refinement stops before a mesh, or all the meshes of a stage together, would have more triangles than these.
MOST_TRIANGLES = 8_000
MOST_WORK = 24_000
LARGEST_FIRST_MESH = 20_000
# A gap that is still this wide after so many meshes would not close within those limits.
HOPELESS = 0.25
PATIENCE = 11
# Of the patterns of one combination, this many may have cone programmes of their own.
MOST_SOLVED = 16
# Under this factor the slab is a mechanism, and the gap has no meaning.
NOTHING = 1e-3

# It is told the number of triangles in the next mesh, and the bounds so far if there are any.
OnStep = Callable[[int, tuple[float, float] | None], None]


class TooLarge(Exception):
    """Even the first mesh is past the limit."""


@dataclass(frozen=True)
class Collapse:
    """The bounds on the collapse load.

    `safest` holds the moment field of the lower one, and `weakest` the mechanism of the upper one.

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
        """Return the upper bound over the lower one, less 1."""
        return 0.0 if self.upper < NOTHING else self.upper / self.lower - 1 if self.lower else np.inf


def _problems(analyses: list[ElasticAnalysis], strengths: Strengths, plain: bool) -> Iterator[Problem]:
    """Yield the idealisations that matter. A fixed edge is never weaker than a pinned one, and stiffness has no say."""
    layouts = [analysis.layout for analysis in analyses]
    panel = layouts[0].panel
    after = layouts[0].after
    patches = [column.patch for column in analyses[0].loading.columns if column.patch is not None]
    # A line that lifts off in any elastic analysis can only push.
    lifted = tuple(dict.fromkeys(segment for layout in layouts for segment in layout.idealised.lifted))
    for pinned_ends in _end_conditions(panel.beams_with_ends_in_doubt if after else []):
        idealised = Idealisation(cracked_walls=True, pinned_ends=pinned_ends, lifted=lifted)
        yield Problem(Reinforcement(Layout(panel, after, idealised), patches), strengths, plain)


def _end_conditions(beams: list[Beam]) -> list[bool]:
    """Return whether new beams whose ends are in doubt are to be pinned, for each analysis that is needed."""
    if not beams:
        return [False]
    # A beam that only bears on the slab is never stronger for being pinned.
    return [True] if all(beam.apart for beam in beams) else [False, True]


class _Search:
    """Only the load with the least lower bound is worked on: the others cannot govern until it has passed them."""

    def __init__(self, loads: list[Patterns], gap: float, on_step: OnStep) -> None:
        self.loads = loads
        self._gap = gap
        self._work = 0
        self._on_step = on_step

    @property
    def cases(self) -> list[Bounds]:
        """Return all the load patterns that have been solved."""
        return [case for patterns in self.loads for case in patterns.cases.values() if case.proofs]

    @property
    def upper(self) -> float:
        """Return the lowest upper bound so far."""
        return min((case.upper for case in self.cases), default=np.inf)

    def _may_solve(self, patterns: Patterns, case: Bounds) -> bool:
        count = len(case.grid.face)
        if not case.proofs:
            if count > LARGEST_FIRST_MESH:
                raise TooLarge
            return len(patterns.cases) <= MOST_SOLVED
        if case.meshes >= PATIENCE and case.upper > (1 + HOPELESS) * case.lower:
            return False
        self._work += count
        return count <= MOST_TRIANGLES and self._work <= MOST_WORK and bool(np.isfinite(case.upper))

    def close(self) -> None:
        """Solve and refine until the bounds are close enough, or until the work allowed is spent."""
        while True:
            patterns = min(self.loads, key=lambda of_load: of_load.lower)
            lower = patterns.lower
            if np.isinf(lower) or self.upper < NOTHING or self.upper <= (1 + self._gap) * lower:
                return
            if (case := patterns.next_case(self._gap / 4)) is None:
                continue
            if not self._may_solve(patterns, case):
                return
            self._on_step(len(case.grid.face), (lower, self.upper) if case.proofs else None)
            if proof := case.improve((1 + self._gap) * lower):
                patterns.learn(case, proof, self.upper / (1 + self._gap))


def collapse_load(
    analyses: list[ElasticAnalysis], strengths: Strengths, plain: bool, on_step: OnStep, gap: float = GAP
) -> Collapse | None:
    """Return the bounds for the idealisations of one stage. There are none if nothing loads the slab.

    With `plain`, unreinforced concrete has some strength. The bounds are refined until they are within the `gap`.
    """
    if not analyses:
        return None
    problems = _problems(analyses, strengths, plain)
    loads = [Patterns(problem, scenario) for problem in problems for scenario in problem.loading.scenarios]
    search = _Search(loads, gap, on_step)
    search.close()
    if not search.cases:
        return None
    least = min(loads, key=lambda of_load: of_load.lower)
    weakest = min(search.cases, key=lambda case: case.upper)
    safest = least.source or weakest
    # Only the trace of strength in a bare face can lift the lower bound past the upper one.
    if least.lower > 1.002 * weakest.upper + 10 * NOTHING:
        raise BoundsCross
    lower = min(least.lower, weakest.upper)
    without_plain = min(weakest.without_plain(), weakest.upper) if plain else None
    every_pattern = all(of_load.complete for of_load in loads)
    return Collapse(lower * (lower > NOTHING), weakest.upper, safest, weakest, without_plain, every_pattern)
