"""The force on each line of support, and the loads under which a line would have to hold the slab down."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem.polynomials import Array, Index
from slab.geometry.layout import Pattern, Segment
from slab.geometry.lines import line_ends, smooth_lines
from slab.plate import connectors
from slab.plate.loading import Scenario, envelope
from slab.plate.solution import Solution, wall_shares

# A pull under this part of the slab's load is within the error of the analysis.
LEAST_PULL = 1e-3
# A line that pulls over this part of its length lifts off as a whole.
MOST_OF_A_LINE = 2 / 3


@dataclass(frozen=True)
class LineReaction:
    """One straight or smoothly curved line of support, with its forces by load column.

    `moment` is what its rotational spring takes from the slab, as a size about the line. `stiffness` and `rotation`
    are the means of its springs per mm, and are infinite where it is rigid.
    """

    edges: Index
    ends: Array
    names: tuple[str, ...]
    stiffness: float
    rotation: float
    may_lift: bool
    reaction: Array
    moment: Array

    def pull(self, solution: Solution, scenario: Scenario) -> float:
        """Return the greatest force with which the whole line pulls the slab down, or 0."""
        pull = -float(envelope(self.reaction @ scenario.factors)[0])
        return pull if pull > LEAST_PULL * (np.abs(solution.load) @ np.abs(scenario.full)) else 0.0


def _spring_moment(solution: Solution, edges: Index, ends: Array) -> Array:
    meshed = solution.meshed
    facets = meshed.facets(edges)
    sense = np.sign(meshed.mesh.tangents[facets] @ (ends[1] - ends[0]))
    return sense @ solution.spring_moments[facets]


def line_reactions(solution: Solution) -> list[LineReaction]:
    """Return the walls, held edges and line springs of a solution as whole lines."""
    layout = solution.layout
    plan = layout.plan
    facets = solution.meshed.facets(layout.on_wall)
    vertical = np.where(layout.rigid, np.inf, layout.bedding + layout.line_springs)
    rotation = np.where(layout.clamped, np.inf, layout.rotation)
    held_down = layout.on_wall & ~layout.may_lift
    lines = []
    for chosen in (layout.may_lift, held_down & ~layout.clamped, held_down & layout.clamped):
        for edges in smooth_lines(plan, chosen):
            of_line = np.bincount(edges, minlength=len(chosen)).astype(float)
            shares = wall_shares(layout, solution.meshed, solution.corners, facets, of_line)
            ends = line_ends(plan, edges)
            lines.append(
                LineReaction(
                    edges,
                    ends,
                    tuple(line.name for line in layout.line_supports if of_line[layout.sketch.edges(line.key)].any()),
                    float(np.average(vertical[edges], weights=plan.lengths[edges])),
                    float(np.average(rotation[edges], weights=plan.lengths[edges])),
                    chosen is layout.may_lift,
                    np.einsum("fn,fnc->c", shares, solution.facet_reactions[facets]),
                    _spring_moment(solution, edges, ends),
                )
            )
    return lines


def _pulling_segments(solution: Solution, line: LineReaction, factors: Array) -> list[Segment]:
    """Return the parts of a line that lift off under some factors on the load columns.

    If most of it pulls, that is all of it. Otherwise, as beside a prop, the parts that push still carry the slab.
    """
    layout = solution.layout
    plan = layout.plan
    width = float(layout.panel.strip_widths(layout.sketch.thickness).min())
    parts = []
    for edge in line.edges:
        count = int(np.ceil(plan.lengths[edge] / width))
        forces = connectors.shares(solution, np.array([edge]), plan.ends[edge], plan.lengths[edge] / count).shear
        stops = np.linspace(plan.ends[edge, 0], plan.ends[edge, 1], count + 1)
        parts.append(np.stack([stops[:-1], stops[1:]], axis=1)[forces @ factors < 0])
    pulling = np.concatenate(parts)
    length = np.linalg.norm(pulling[:, 1] - pulling[:, 0], axis=1).sum()
    if not 0 < length < MOST_OF_A_LINE * plan.lengths[line.edges].sum():
        pulling = plan.ends[line.edges]
    return [(tuple(start), tuple(end)) for start, end in pulling.tolist()]


def _lifting_in(
    solution: Solution, lines: list[LineReaction], scenario: Scenario
) -> Iterator[tuple[tuple[bool, ...], tuple[Segment, ...]]]:
    """Yield each arrangement of one scenario under which something lifts off, with the segments that do."""
    pulling = [line for line in lines if line.pull(solution, scenario)]
    least = LEAST_PULL * (np.abs(solution.load) @ np.abs(scenario.full))
    arrangements = [tuple((line.reaction @ scenario.factors < 0)[1:].tolist()) for line in pulling]
    for loaded in dict.fromkeys([*arrangements, (True,) * (scenario.factors.shape[1] - 1)]):
        factors = scenario.factors @ np.array([True, *loaded])
        lifting = [line for line in pulling if line.reaction @ factors < -least]
        if segments := tuple(segment for line in lifting for segment in _pulling_segments(solution, line, factors)):
            yield loaded, segments


def lifting_lines(solution: Solution, scenarios: list[Scenario]) -> dict[tuple[Segment, ...], list[Pattern]]:
    """Return each set of segments that may lift off together, with the arrangements of load under which they do.

    The arrangements that are tried are every bay loaded, and the one in which each line pulls hardest.
    """
    if not solution.layout.may_lift.any():
        return {}
    lines = [line for line in line_reactions(solution) if line.may_lift]
    single = solution.layout.idealised.patterns
    groups: dict[tuple[Segment, ...], list[Pattern]] = {}
    for number, scenario in enumerate(scenarios):
        for loaded, segments in _lifting_in(solution, lines, scenario):
            groups.setdefault(segments, []).append(single[number] if single else (scenario.name, loaded))
    return groups
