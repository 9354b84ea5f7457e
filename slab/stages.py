"""One stage of the work in every idealisation that it needs, with the worst of each check."""

from dataclasses import dataclass, field, replace

import numpy as np

from aij import beams
from aij.blending import blended, levels, ramp
from aij.check import Check, UnstableError
from aij.text import Text, join
from aij.working import symbol
from fem.plate import SMOOTH_TURN
from slab import kinds
from slab.adaptive import SlabAnalysis, worst_of_each
from slab.geometry.layout import Idealisation, Layout
from slab.panel import FIXITY_NAMES, Panel
from slab.plate.loading import extreme
from slab.refinement import Progress

# A pinned support that turns by this much, about 30°, has a true corner. From SMOOTH_TURN up to it, the two blend.
SHARP_TURN = 0.51
CRACKED = Text("beams cracked in torsion", "梁のねじりひび割れ時")


@dataclass
class Stage:
    """The first of the `analyses` is the slab as the model gives it, with any fixed-or-pinned edges pinned."""

    analyses: list[SlabAnalysis] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    def ratio_at(self, check: Check) -> float | None:
        """The ratio that a check of another stage has in this one, at the same place."""
        ratios = [analysis.ratio_at(check) for analysis in self.analyses]
        return max((ratio for ratio in ratios if ratio is not None), default=None)


def _cracked_beams(analysis: SlabAnalysis) -> frozenset[str]:
    cracked = set()
    for beam in analysis.layout.beams:
        for scenario in analysis.loading.scenarios if beam.section and beam.gj else ():
            assert beam.section
            _, shear, torque = extreme(analysis.results.beams[beam.name][1] @ scenario.factors).T
            if beams.cracking(beam.section, torque=torque, shear=shear).value.max() > 1:
                cracked.add(beam.name)
    return frozenset(cracked)


def _over_kinks(analysis: SlabAnalysis, progress: Progress) -> list[Check]:
    """At a true corner of a pinned support a thin plate is all but clamped, and on a curve it is not."""
    layout = analysis.layout
    turns = layout.pinned_kinks
    turns = turns[(turns >= SMOOTH_TURN) & (turns < SHARP_TURN)]
    checks = analysis.results.findings.checks
    if not len(turns):
        return checks
    smoothness = np.round(ramp(turns, SHARP_TURN, SMOOTH_TURN) * 25) / 25
    cases = []
    for level, weight in levels(smoothness.tolist()):
        own = analysis
        if (smoothness >= level).any():
            idealised = replace(layout.idealised, smooth=float(turns[smoothness >= level].max()) + 1e-6)
            own = SlabAnalysis(Layout(layout.panel, layout.after, idealised)).run(progress)
        cases.append((weight, {check.id: check for check in own.results.findings.checks}))
    return [blended([(weight, found.get(check.id, check)) for weight, found in cases]) for check in checks]


def unstable(why: str) -> Check:
    """The check that fails for a slab which cannot stand."""
    return kinds.STABILITY.check(symbol("mechanisms", 1) <= 0, where=why)


def analyse_stage(panel: Panel, after: bool, progress: Progress, widths: tuple[float, ...] = ()) -> Stage:
    """Raises UnstableError if the slab, as the model gives it, does not stand."""
    stage = Stage()
    doubtful = any(side.kind == "fixed-or-pinned" for side in panel.sides)

    def add(idealised: Idealisation) -> SlabAnalysis:
        analysis = SlabAnalysis(Layout(panel, after, idealised)).run(progress, widths)
        labels = [FIXITY_NAMES[idealised.fixity] if doubtful else "", CRACKED if idealised.cracked else ""]
        stage.analyses.append(analysis)
        stage.checks += [replace(c, where=join([c.where, *labels])) for c in _over_kinks(analysis, progress)]
        return analysis

    for analysis in [add(Idealisation(fixity)) for fixity in ("pinned", "fixed")[: 1 + doubtful]]:
        if cracked := _cracked_beams(analysis):
            try:
                add(replace(analysis.layout.idealised, cracked=cracked))
            except UnstableError:
                stage.checks.append(unstable(join([*sorted(cracked), CRACKED])))
    stage.checks = worst_of_each(stage.checks)
    return stage
