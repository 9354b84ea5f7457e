"""Where a pinned support kinks, steps or is doubled, a thin plate is all but clamped. This lets that in by degrees."""

from dataclasses import replace
from functools import cache

import numpy as np

from aij.blending import blended, held_near, levels, ramp
from aij.check import Check, Findings, UnstableError
from aij.frozen import frozen
from aij.working import symbol
from fem.plate import SMOOTH_TURN
from fem.polynomials import Array
from fem.solver import SolverError
from slab.adaptive import SlabAnalysis
from slab.geometry.layout import Layout
from slab.geometry.levers import GRADE, LONGEST
from slab.plate.connectors import Shares
from slab.plate.contact import LiftOff
from slab.refinement import Progress, Resolution

# A pinned support that turns by SMOOTH_TURN is a curve, and by these, about 30° and 60°, has a true corner. A ratio
# that the corner lowers has blended by the first. One that its peak raises would then climb too steeply.
SHARP_TURN = 0.51
PEAKED_TURN = 1.04
# How far each mm of a lever may move a ratio. The relief that it gives counts in full from TRUE_LEVER, in mm.
RATE = 0.0035
TRUE_LEVER = 400


@frozen
class Outcome:
    """The checks of a slab, and the forces on its rows of connectors."""

    checks: list[Check]
    shares: dict[str, Shares]


def _mean_shares(cases: list[tuple[float, Shares]]) -> Shares:
    """Each case is in balance with the load, so their mean is too."""
    names = ("shear", "moment", "side_shears", "side_moments")
    means = {name: np.sum([w * getattr(each, name) for w, each in cases], axis=0) for name in names}
    return replace(cases[0][1], **means)


def _over_kinks(analysis: SlabAnalysis, progress: Progress, ladder: tuple[Resolution, ...]) -> Outcome:
    """A true corner clamps the plate, and a curve does not."""
    layout = analysis.layout
    turns = layout.pinned_kinks
    turns = turns[(turns >= SMOOTH_TURN) & (turns < PEAKED_TURN)]
    own = Outcome(analysis.results.findings.checks, analysis.results.shares)
    if not len(turns):
        return own

    @cache
    def smoothed(largest: float) -> SlabAnalysis:
        idealised = replace(layout.idealised, smooth=largest + 1e-6)
        # A kink is rounded over the triangles beside it, so smaller ones would bring the corner back.
        steps = tuple(dict.fromkeys(replace(each, shrink=ladder[0].shrink, quarterings=0) for each in ladder))
        rounded = Layout(layout.panel, layout.after, idealised)
        return SlabAnalysis(rounded).run(progress, (), steps) if largest else analysis

    def cases(smoothness: Array) -> list[tuple[float, SlabAnalysis]]:
        smoothness = np.round(smoothness, 2)
        steps = levels(smoothness.tolist())
        return [(weight, smoothed(turns[smoothness >= level].max(initial=0))) for level, weight in steps]

    def blend(check: Check, among: list[tuple[float, SlabAnalysis]]) -> Check:
        return blended([(weight, _same(check, each.results.findings.checks)) for weight, each in among])

    quickly = cases(ramp(turns, SHARP_TURN, SMOOTH_TURN))
    slowly = cases(1 - ramp(turns, SMOOTH_TURN, PEAKED_TURN) ** 1.5)
    return Outcome(
        [min(blend(check, quickly), blend(check, slowly), key=lambda each: each.ratio) for check in own.checks],
        {name: _mean_shares([(w, each.results.shares[name]) for w, each in slowly]) for name in own.shares},
    )


def _same(check: Check, among: list[Check]) -> Check:
    return next((each for each in among if each.id == check.id), check)


def _leeway(size: int, full: float) -> float:
    """How far a lever may move a ratio. Over its last 100 mm before `full`, that grows without limit."""
    limited = ramp(size, full, full - 100)
    return RATE * (size - GRADE) / limited if limited else np.inf


def _held_check(check: Check, merged: list[tuple[int, Outcome]]) -> Check:
    ratio = check.ratio
    worst = check
    for size, outcome in merged:
        other = _same(check, outcome.checks)
        ratio = held_near(ratio, other.ratio, below=_leeway(size, TRUE_LEVER), above=_leeway(size, LONGEST))
        if worst.ratio < min(ratio, other.ratio):
            worst = other
    return worst.times(symbol("η", ratio / worst.ratio)) if ratio < 0.999 * worst.ratio < np.inf else worst


def _held_shares(own: Shares, other: Shares, size: int, full: Array) -> Shares:
    """No connector's force moves from `other` by more than the leeway, as a part of the largest."""
    weight = 1.0
    for mine, theirs, least in (
        (own.side_shears, other.side_shears, 0.0),
        (own.side_moments, other.side_moments, 100 * np.abs(other.side_shears @ full).max()),
    ):
        allowed = np.expm1(_leeway(size, LONGEST)) * max(np.abs(theirs @ full).max(), least, 1e-9)
        weight = min(weight, allowed / max(np.abs((mine - theirs) @ full).max(), 1e-9))
    return _mean_shares([(weight, own), (1 - weight, other)])


def _name_lever(layout: Layout, size: int, findings: Findings) -> None:
    place = layout.panel.place(layout.levers.places[size])
    findings.warn(
        f"Pinned lines lie within {size} mm of each other at {place}, and would clamp a thin plate. The checks count "
        "only part of that, by the factor η; pictures and reported forces show all of it. If they are one support, "
        "give them as one straight line.",
        f"{place} でピン支持の線が {size} mm 以内に近接し、薄板理論ではスラブが固定される。検定ではその一部のみを"
        "係数 η で考慮し、図と応力の出力値はすべてを含む。同じ支持であれば 1 本の直線で入力する。",
    )


def _name_dependence(layout: Layout, size: int, findings: Findings) -> None:
    place = layout.panel.place(layout.levers.places[size])
    findings.skip(
        f"The slab stands only if the pinned lines within {size} mm of each other at {place} clamp it. If they do, "
        'give them as one "fixed" line in slab.edges or [[supports]].',
        f"{place} で {size} mm 以内に近接するピン支持の線が固定として働かないと、スラブは安定しない。固定とみなせる"
        '場合は slab.edges または [[supports]] に 1 本の "fixed" の線で入力する。',
        "slab",
        "deflection",
    )


def name_unmerged(analyses: list[SlabAnalysis], mode: str, findings: Findings) -> None:
    """A calculation that takes the supports as drawn cannot pass what a short lever holds."""
    for analysis in [each for each in analyses if each.short_lever][:1]:
        place = analysis.layout.panel.place(analysis.layout.levers.places[analysis.short_lever])
        findings.skip(
            f"This calculation lets the pinned lines that lie close together at {place} clamp the slab, which may be "
            "unsafe. Give them as one straight line in slab.edges or [[supports]].",
            f"この計算では {place} で近接するピン支持の線がスラブを固定しており、危険側のおそれがある。slab.edges "
            "または [[supports]] に 1 本の直線で入力する。",
            "slab",
            mode,
        )


def over_pinned(analysis: SlabAnalysis, progress: Progress, ladder: tuple[Resolution, ...]) -> list[Check]:
    """The checks of an analysis, once it has been set beside those of smoother supports.

    Its own forces on connectors are mended in the same way, and `short_lever` is set if a lever counts only in part.
    """
    layout = analysis.layout
    results = analysis.results
    own = _over_kinks(analysis, progress, ladder)
    shares = dict(own.shares)
    merged: list[tuple[int, Outcome]] = []
    for size in layout.levers.places:
        harmless = all(held_near(c.ratio, 0, below=0, above=_leeway(size, LONGEST)) >= c.ratio for c in own.checks)
        if size >= TRUE_LEVER and harmless and not shares:
            continue
        eased = Layout(layout.panel, layout.after, replace(layout.idealised, merged=size))
        try:
            merged.append((size, _over_kinks(SlabAnalysis(eased).run(progress, (), ladder), progress, ladder)))
        except (UnstableError, LiftOff, SolverError):
            if size < TRUE_LEVER:
                _name_dependence(layout, size, results.findings)
                analysis.short_lever = analysis.short_lever or size
            continue
        for joint in layout.panel.joints if layout.after else ():
            # Which of two lines carries the load is in doubt, so connectors on either keep the whole couple.
            if not layout.levers.doubled(size)[layout.sketch.edges(joint.key)].any():
                other = merged[-1][1].shares[joint.name]
                shares[joint.name] = _held_shares(shares[joint.name], other, size, analysis.loading.scenarios[0].full)
        moved = (abs(_held_check(c, merged).ratio - c.ratio) > 0.02 * max(c.ratio, 1) for c in own.checks)
        if not analysis.short_lever and any(moved):
            _name_lever(layout, size, results.findings)
            analysis.short_lever = size
    results.shares = shares
    return [_held_check(check, merged) for check in own.checks]
