"""The collapse load of one stage of a slab: the least over its combinations, patterns and idealisations."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from codes.names import FIXITY_NAMES, PINNED_ENDS
from codes.slab_analysis import SlabAnalysis
from codes.text import join
from fem.solver import SolverError
from slab.beyond.bounds import Bounds, Problem
from slab.beyond.patterns import Patterns
from slab.beyond.reinforcement import Reinforcement
from slab.geometry.layout import Idealisation, Layout
from slab.refinement import Progress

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
    panel = analyses[0].layout.panel
    after = analyses[0].layout.after
    patches = [column.patch for column in analyses[0].loading.columns if column.patch is not None]
    doubtful = bool(panel.edges_in_doubt)
    loose = [beam for beam in panel.beams if after and beam.new and beam.ends is None]
    # A line that lifts off in any elastic analysis can only push.
    lifted = tuple(dict.fromkeys(segment for each in analyses for segment in each.layout.idealised.lifted))
    # A beam that only bears on the slab is never stronger for being pinned.
    for pinned_ends in [False] * (not loose or not all(beam.apart for beam in loose)) + [True] * bool(loose):
        idealised = Idealisation(cracked_walls=True, pinned_ends=pinned_ends, lifted=lifted)
        bars = Reinforcement(Layout(panel, after, idealised), patches)
        label = join([FIXITY_NAMES["pinned"] if doubtful else "", PINNED_ENDS if pinned_ends else ""])
        yield label, Problem(bars, plain)


class _Search:
    """Only the load with the least lower bound is worked on: the others cannot govern until it has passed them."""

    def __init__(self, loads: list[Patterns], gap: float, progress: Progress, stage: str) -> None:
        self.loads = loads
        self._gap = gap
        self._work = 0
        self._progress = progress
        self._stage = stage

    @property
    def cases(self) -> list[Bounds]:
        """All that have been solved."""
        return [case for patterns in self.loads for case in patterns.cases.values() if case.proofs]

    @property
    def upper(self) -> float:
        """So far."""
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
        """Solves and refines until the bounds are close enough, or the work allowed is spent."""
        while True:
            patterns = min(self.loads, key=lambda each: each.lower)
            lower = patterns.lower
            if np.isinf(lower) or self.upper < NOTHING or self.upper <= (1 + self._gap) * lower:
                return
            if (case := patterns.next_case(self._gap / 4)) is None:
                continue
            if not self._may_solve(patterns, case):
                return
            so_far = f", from {lower:.3g} to {self.upper:.3g}" if case.proofs else ""
            self._progress(f"collapse load {self._stage} the work, {len(case.grid.face):,} triangles{so_far}")
            if proof := case.improve((1 + self._gap) * lower):
                patterns.learn(case, proof, self.upper / (1 + self._gap))


def collapse_load(analyses: list[SlabAnalysis], plain: bool, progress: Progress, gap: float = GAP) -> Collapse | None:
    """From the elastic analyses of one stage. None if there are none, or if nothing loads the slab."""
    if not analyses:
        return None
    loads = [
        Patterns(problem, label, scenario)
        for label, problem in _problems(analyses, plain)
        for scenario in problem.loading.scenarios
    ]
    search = _Search(loads, gap, progress, "after" if analyses[0].layout.after else "before")
    search.close()
    if not search.cases:
        return None
    least = min(loads, key=lambda each: each.lower)
    weakest = min(search.cases, key=lambda case: case.upper)
    safest = least.source or weakest
    # Only the trace of strength in a bare face can lift the lower bound past the upper one.
    if least.lower > 1.002 * weakest.upper + 10 * NOTHING:
        raise SolverError("the bounds on the collapse load cross; look for lines a few mm apart")
    lower = min(least.lower, weakest.upper)
    without_plain = min(weakest.without_plain(), weakest.upper) if plain else None
    every_pattern = all(each.complete for each in loads)
    return Collapse(lower * (lower > NOTHING), weakest.upper, safest, weakest, without_plain, every_pattern)
