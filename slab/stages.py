"""One stage of the work in every idealisation that it needs, with the worst of each check."""

from dataclasses import dataclass, field, replace

import numpy as np

from aij import beams
from aij.check import Check, UnstableError
from aij.text import Text, join
from aij.working import symbol
from slab import kinds
from slab.adaptive import SlabAnalysis, worst_of_each
from slab.geometry.layout import Idealisation, Layout
from slab.panel import FIXITY_NAMES, Panel
from slab.pinned import over_pinned
from slab.plate.contact import LiftOff
from slab.plate.loading import envelope, extreme
from slab.plate.meshes import LADDER
from slab.refinement import Progress, Resolution

CRACKED = Text("beams cracked in torsion", "梁のねじりひび割れ時")
PINNED_ENDS = Text("new beams pinned", "新設梁の両端ピン時")
CREPT = Text("after creep", "クリープ後")
LIFTS = Text("it lifts off its new supports", "新設の支点から浮き上がる")


@dataclass
class Stage:
    """The first of the `analyses` is the slab as the model gives it, with any fixed-or-pinned edges pinned."""

    analyses: list[SlabAnalysis] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    def ratios_at(self, checks: list[Check]) -> list[float | None]:
        """The ratio that each check of another stage has in this one, at the same place."""
        found = [analysis.ratios_at(checks) for analysis in self.analyses]
        return [max((own for each in found if (own := each[i]) is not None), default=None) for i in range(len(checks))]


def _cracked_beams(analysis: SlabAnalysis) -> frozenset[str]:
    cracked = set()
    for beam in analysis.layout.beams:
        for scenario in analysis.loading.scenarios if beam.section and beam.gj else ():
            assert beam.section
            _, shear, torque = extreme(analysis.results.beams[beam.name][1] @ scenario.factors).T
            if beams.cracking(beam.section, torque=torque, shear=shear).value.max() > 1:
                cracked.add(beam.name)
    return frozenset(cracked)


def unstable(why: str) -> Check:
    """The check that fails for a slab which cannot stand."""
    return kinds.STABILITY.check(symbol("mechanisms", 1) <= 0, where=why)


def _lifting_patterns(analysis: SlabAnalysis) -> tuple[tuple[str, tuple[bool, ...]], ...]:
    """Contact was found with every bay loaded. Under these patterns a support would lift, or might bear."""
    solution = analysis.results.solution
    forces = [solution.support_reactions[prop.name] for prop in analysis.layout.props if not prop.may_pull]
    forces += [factors[:-1].sum(axis=0) for _, factors in solution.members.values()]
    found = []
    for scenario in analysis.loading.scenarios:
        trace = 1e-3 * abs(solution.load @ scenario.full)
        for force in (each @ scenario.factors for each in forces):
            if envelope(force)[0] < -trace:
                found.append((scenario.name, tuple((force[1:] < 0).tolist())))
            elif len(force) > 1 and np.abs(force).sum() < trace:
                bays = len(force) - 1
                found += [(scenario.name, tuple(bay == only for bay in range(bays))) for only in range(bays)]
    return tuple(dict.fromkeys(found))


def _idealisations(panel: Panel, after: bool) -> list[Idealisation]:
    """Those that the model itself calls for, with the ones that the result reports first."""
    own = [beam for beam in panel.beams if after or not beam.new]
    fixities = ("pinned", "fixed")[: 1 + any(side.kind == "fixed-or-pinned" for side in panel.sides)]
    ends = (False, True)[: 1 + any(beam.new and beam.ends is None for beam in own)]
    steel = any(beam.steel for beam in own) or (after and any(support.is_new_spring for support in panel.supports))
    creep = (False, True)[: 1 + steel]
    return [Idealisation(fixity, pinned_ends=e, crept=c) for c in creep for e in ends for fixity in fixities]


def analyse_stage(
    panel: Panel,
    after: bool,
    progress: Progress,
    widths: tuple[float, ...] = (),
    ladder: tuple[Resolution, ...] = LADDER,
    lasting: bool = True,
) -> Stage:
    """Raises UnstableError if the slab, as the model gives it, does not stand. Only a `lasting` stage creeps."""
    stage = Stage()
    waiting = [each for each in _idealisations(panel, after) if lasting or not each.crept]
    doubtful = any(each.fixity == "fixed" for each in waiting)
    creeps = waiting[-1].crept
    while waiting:
        idealised = waiting.pop(0)
        flags = (idealised.cracked, CRACKED), (idealised.pinned_ends, PINNED_ENDS), (idealised.crept, CREPT)
        label = join([FIXITY_NAMES[idealised.fixity] if doubtful else "", *(text for flag, text in flags if flag)])
        try:
            analysis = SlabAnalysis(Layout(panel, after, idealised)).run(progress, widths, ladder)
        except LiftOff:
            stage.checks.append(unstable(join([LIFTS, label])))
            # The other checks are still of use, so they are made as if the supports could pull.
            waiting[:0] = [replace(idealised, tied=True)] * (not idealised.patterns)
            continue
        except UnstableError:
            if idealised.as_given:
                raise
            stage.checks.append(unstable(join([*sorted(idealised.cracked), label])))
            continue
        stage.analyses.append(analysis)
        # Steel draws load as the concrete creeps, so 16 times the elastic deflection is never reached.
        checks = [
            c
            for c in over_pinned(analysis, progress, ladder)
            if creeps == idealised.crept or c.kind != kinds.DEFLECTION.name
        ]
        stage.checks += [replace(check, where=join([check.where, label])) for check in checks]
        if not (idealised.cracked or idealised.patterns) and (cracked := _cracked_beams(analysis)):
            waiting.append(replace(idealised, cracked=cracked))
        if not (idealised.patterns or idealised.tied) and (patterns := _lifting_patterns(analysis)):
            waiting.append(replace(idealised, patterns=patterns))
    stage.checks = worst_of_each(stage.checks)
    return stage
