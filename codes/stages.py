"""One stage of the work in every idealisation that it needs, with the worst of each check."""

from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from codes import ours
from codes.check import Check, Findings, Progress, worst_of_each
from codes.names import CRACKED, CRACKED_WALLS, CREPT, DISCOUNTED, FIXITY_NAMES, PINNED_ENDS
from codes.progress import in_bending
from codes.protocol import DesignCode
from codes.pulls import line_name, name_pulls, name_unheld
from codes.slab_analysis import SlabAnalysis, analyse_until_settled
from codes.text import Text, join
from fem.polynomials import Array
from slab.errors import LiftOff, Unstable
from slab.geometry.layout import Idealisation, Layout, Pattern
from slab.panel import Panel
from slab.plate.loading import envelope
from slab.plate.meshes import LADDER, is_first_look
from slab.refinement import Resolution
from slab.supports.fixity import edges_to_fix_alone, ends_of
from slab.supports.lifting import lifting_lines

LIFTS = Text("it lifts off its new supports")


@dataclass
class Stage:
    """The first of the `analyses` is the slab as the model gives it, with any fixed-or-pinned edges pinned."""

    analyses: list[SlabAnalysis] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    findings: Findings = field(default_factory=Findings)

    def ratios_at(self, checks: list[Check]) -> list[float | None]:
        """Return the ratio that each check of another stage has in this one, at the same place."""
        by_analysis = [analysis.ratios_at(checks) for analysis in self.analyses]
        return [
            max((ratio for ratios in by_analysis if (ratio := ratios[i]) is not None), default=None)
            for i in range(len(checks))
        ]


def _patterns_of_contact(force: Array, trace: float) -> list[tuple[bool, ...]]:
    """Return the patterns under which one support would pull, or might bear. `force` is by a scenario's columns."""
    bays = len(force) - 1
    if envelope(force)[0] < -trace:
        return [tuple((force[1:] < 0).tolist())]
    if np.abs(force).sum() < trace:
        return [tuple(bay == only for bay in range(bays)) for only in range(bays)]
    return []


def _lifting_patterns(analysis: SlabAnalysis) -> tuple[Pattern, ...]:
    """Return the patterns under which contact differs from that with every bay loaded."""
    solution = analysis.forces.solution
    forces = [solution.support_reactions[prop.name] for prop in analysis.layout.props if not prop.may_pull]
    forces += [factors[:-1].sum(axis=0) for _, factors in solution.members.values()]
    patterns = []
    for scenario, force in product(analysis.loading.scenarios, forces):
        trace = 1e-3 * abs(float(solution.load @ scenario.full))
        patterns += [(scenario.name, loaded) for loaded in _patterns_of_contact(force @ scenario.factors, trace)]
    return tuple(dict.fromkeys(patterns))


def _fixities(panel: Panel, alone: bool, findings: Findings) -> list[frozenset[int]]:
    """Return the sets of fixed-or-pinned edges to fix: none, all, and then each `alone`."""
    edges = edges_to_fix_alone(panel)
    longest = edges[: ours.MOST_FIXED_ALONE]
    if len(longest) < len(edges):
        findings.skip(
            Text(
                "Only the {most_fixed_alone} longest fixed-or-pinned edges were each fixed alone; give the others "
                'in slab.edges as "fixed" or "pinned".',
                most_fixed_alone=ours.MOST_FIXED_ALONE,
            ),
            "slab",
            "bending",
        )
    return list(dict.fromkeys([frozenset(), panel.edges_in_doubt, *(longest if alone else [])]))


def _both_ways(in_doubt: bool) -> tuple[bool, ...]:
    return (False, True) if in_doubt else (False,)


def _idealisations(panel: Panel, after: bool, lasting: bool, fixities: list[frozenset[int]]) -> list[Idealisation]:
    """Return those that the model itself calls for, starting with the ones that the result reports."""
    creep = _both_ways(lasting and panel.has_steel(after))
    ends = _both_ways(after and bool(panel.beams_with_ends_in_doubt))
    cracks = _both_ways(any(line.wall for line in panel.lines))
    return [
        Idealisation(fixed, cracked_walls=cracked_walls, pinned_ends=pinned_ends, crept=crept)
        for crept, pinned_ends, cracked_walls, fixed in product(creep, ends, cracks, fixities)
    ]


def _fixity_name(panel: Panel, fixed: frozenset[int]) -> str:
    if not panel.edges_in_doubt:
        return ""
    if fixed in (frozenset(), panel.edges_in_doubt):
        return FIXITY_NAMES["fixed" if fixed else "pinned"]
    edge = line_name(panel, (), ends_of(panel, fixed))
    return Text("only {edge} fixed", edge=edge)


def _label(panel: Panel, idealised: Idealisation) -> Text:
    flags = [
        (idealised.cracked, CRACKED),
        (idealised.cracked_walls, CRACKED_WALLS),
        (idealised.pinned_ends, PINNED_ENDS),
        (idealised.crept, CREPT),
        (idealised.discounted, DISCOUNTED),
        (idealised.lifted, Text("lines that pull lifted off")),
    ]
    return join([_fixity_name(panel, idealised.fixed), *(text for flag, text in flags if flag)])


def _further_idealisations(analysis: SlabAnalysis) -> list[Idealisation]:
    """Return those that the forces of an analysis call for."""
    idealised = analysis.layout.idealised
    if idealised.discounted:
        return []
    further = []
    if analysis.elastic.bearing.in_doubt:
        further.append(replace(idealised, discounted=True))
    if not (idealised.cracked or idealised.patterns) and (
        cracked := analysis.checker.beams_cracked_in_torsion(analysis.forces)
    ):
        further.append(replace(idealised, cracked=cracked))
    if not (idealised.patterns or idealised.tied) and (patterns := _lifting_patterns(analysis)):
        further.append(replace(idealised, patterns=patterns))
    for lifted, arrangements in lifting_lines(analysis.forces.solution, analysis.loading.scenarios).items():
        further.append(replace(idealised, lifted=idealised.lifted + lifted, patterns=tuple(arrangements)))
    return further


def _after_instability(
    error: Unstable, panel: Panel, idealised: Idealisation, code: DesignCode, stage: Stage
) -> list[Idealisation]:
    """Record that an idealisation cannot stand, and return any that is to be analysed in its place."""
    label = _label(panel, idealised)
    if idealised.lifted:
        name_unheld(panel, np.array(idealised.lifted), stage.findings)
    elif isinstance(error, LiftOff):
        stage.checks.append(code.unstable(join([LIFTS, label])))
        # The other checks are still of use, so they are made as if the supports could pull.
        return [] if idealised.patterns else [replace(idealised, tied=True)]
    elif idealised.as_given:
        raise error
    else:
        stage.checks.append(code.unstable(join([*sorted(idealised.cracked), label])))
    return []


def analyse_stage(
    panel: Panel,
    code: DesignCode,
    after: bool,
    progress: Progress,
    widths: tuple[float, ...] = (),
    ladder: tuple[Resolution, ...] = LADDER,
    lasting: bool = True,
) -> Stage:
    """Return one stage with the worst of each check. Only a `lasting` stage creeps.

    It raises `Unstable` if the slab, as the model gives it, does not stand.
    """
    stage = Stage()
    waiting = _idealisations(panel, after, lasting, _fixities(panel, not is_first_look(ladder), stage.findings))
    on_mesh = in_bending(progress, after)
    creeps = waiting[-1].crept
    while waiting:
        idealised = waiting.pop(0)
        try:
            analysis = analyse_until_settled(
                Layout(panel, after, idealised), code.slab_checker, on_mesh, widths, ladder
            )
        except Unstable as error:
            waiting[:0] = _after_instability(error, panel, idealised, code, stage)
            continue
        stage.analyses.append(analysis)
        label = _label(panel, idealised)
        for check in analysis.results.findings.checks:
            # Steel draws load as the concrete creeps, so a multiple of the elastic deflection is never reached.
            if creeps == idealised.crept or not code.is_long_term_deflection(check):
                stage.checks.append(replace(check, where=join([check.where, label])))
        waiting += _further_idealisations(analysis)
    name_pulls([analysis.forces for analysis in stage.analyses], stage.findings)
    stage.checks = worst_of_each(stage.checks)
    return stage
