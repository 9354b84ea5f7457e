"""Where a pinned support kinks, steps or is doubled, a thin plate is all but clamped. This lets that in by degrees."""

from dataclasses import replace
from functools import cache
from itertools import compress

import numpy as np

from aij.blending import blended, held_near, levels, ramp
from aij.check import Check, Findings, UnstableError
from aij.frozen import frozen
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
# Clamping cuts a deflection to a fifth at most. One that grows this much without a lever is all but a mechanism's.
MECHANISM = 10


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
        rounded = Layout(layout.panel, layout.after, idealised)
        return SlabAnalysis(rounded).run(progress, (), ladder) if largest else analysis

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


def _admitted(ratio: float, merged: float, size: int) -> float:
    """The part of a lever's effect on a ratio that its size admits."""
    held = held_near(ratio, merged, below=_leeway(size, TRUE_LEVER), above=_leeway(size, LONGEST))
    return 1.0 if ratio in (held, merged) else (held - merged) / (ratio - merged)


def _admitted_shares(own: Shares, merged: Shares, size: int, full: Array) -> float:
    """The same for a row of connectors, whose forces count against the largest."""
    weight = 1.0
    for mine, theirs, least in (
        (own.side_shears, merged.side_shears, 0.0),
        (own.side_moments, merged.side_moments, 100 * np.abs(merged.side_shears @ full).max()),
    ):
        allowed = np.expm1(_leeway(size, LONGEST)) * max(np.abs(theirs @ full).max(), least, 1e-9)
        weight = min(weight, allowed / max(np.abs((mine - theirs) @ full).max(), 1e-9))
    return weight


def _in_part(check: Check, merged: Check, weight: float) -> Check:
    """A check with only a part of the lever's effect."""
    return blended([case for case in ((weight, check), (1 - weight, merged)) if case[0]], "η")


def _over_lever(own: Outcome, merged: Outcome, size: int, full: Array) -> Outcome:
    """`full` has the factors of the first combination. A row of connectors that `merged` lacks keeps its forces."""
    pairs = [(check, _same(check, merged.checks)) for check in own.checks]
    parts = [_admitted(check.ratio, other.ratio, size) for check, other in pairs]
    raised = [check.ratio > other.ratio for check, other in pairs]
    rows = {name: _admitted_shares(own.shares[name], other, size, full) for name, other in merged.shares.items()}
    # The slab is relieved only as far as all that clamps it has been checked for doing so.
    relief = min([float(ramp(size, GRADE, TRUE_LEVER)), *rows.values(), *compress(parts, raised)])
    checks = [
        _in_part(*pair, part if up else min(part, relief)) for pair, part, up in zip(pairs, parts, raised, strict=True)
    ]
    shares = dict(own.shares)
    for name, weight in rows.items():
        # As a reaction turns into a pull it passes through nothing, so the lesser weight may be the worse.
        means = [_mean_shares([(w, own.shares[name]), (1 - w, merged.shares[name])]) for w in (weight, relief)]
        shares[name] = max(means, key=lambda each: np.abs(each.side_shears @ full).max())
    return Outcome(checks, shares)


def _name_lever(layout: Layout, size: int, findings: Findings) -> None:
    place = layout.panel.place(layout.levers.places[size])
    findings.warn(
        f"Supports lie within {size} mm of each other at {place}, and would clamp a thin plate. The checks count "
        "only part of that, by the factor η; pictures and reactions show all of it. If they are one support, "
        "give them as one straight line.",
        f"{place} で支持どうしが {size} mm 以内に近接し、薄板理論ではスラブが固定される。検定ではその一部のみを"
        "係数 η で考慮し、図と反力はすべてを含む。同じ支持であれば 1 本の直線で入力する。",
    )


def _name_dependence(layout: Layout, size: int, findings: Findings) -> None:
    place = layout.panel.place(layout.levers.places[size])
    findings.skip(
        f"The slab stands only if the supports within {size} mm of each other at {place} clamp it. If they do, "
        'give them as one "fixed" line in slab.edges or [[supports]].',
        f"{place} で {size} mm 以内に近接する支持が固定として働かないと、スラブは安定しない。固定とみなせる"
        '場合は slab.edges または [[supports]] に 1 本の "fixed" の線で入力する。',
        "slab",
        "deflection",
    )


def name_unmerged(analyses: list[SlabAnalysis], mode: str, findings: Findings) -> None:
    """A calculation that takes the supports as drawn cannot pass what a short lever holds."""
    for analysis in [each for each in analyses if each.short_lever][:1]:
        place = analysis.layout.panel.place(analysis.layout.levers.places[analysis.short_lever])
        findings.skip(
            f"This calculation lets the supports that lie close together at {place} clamp the slab, which may be "
            "unsafe. Give them as one straight line in slab.edges or [[supports]].",
            f"この計算では {place} で近接する支持がスラブを固定しており、危険側のおそれがある。slab.edges "
            "または [[supports]] に 1 本の直線で入力する。",
            "slab",
            mode,
        )


def _merged(analysis: SlabAnalysis, size: int, progress: Progress, ladder: tuple[Resolution, ...]) -> Outcome | None:
    """With the levers up to a size gone. None if the slab hardly stands without them."""
    layout = Layout(analysis.layout.panel, analysis.layout.after, replace(analysis.layout.idealised, merged=size))
    try:
        merged = SlabAnalysis(layout).run(progress, (), ladder)
        found = _over_kinks(merged, progress, ladder)
    except (UnstableError, LiftOff, SolverError):
        return None
    if abs(merged.results.deflection) > MECHANISM * abs(analysis.results.deflection) + 1e-6:
        return None
    idle = [joint.name for joint in layout.panel.joints if layout.released[layout.sketch.edges(joint.key)].any()]
    return Outcome(found.checks, {name: each for name, each in found.shares.items() if name not in idle})


def over_pinned(analysis: SlabAnalysis, progress: Progress, ladder: tuple[Resolution, ...]) -> list[Check]:
    """The checks of an analysis, once it has been set beside those of smoother supports.

    Its own forces on connectors are mended in the same way, and `short_lever` is set if a lever counts only in part.
    """
    layout = analysis.layout
    results = analysis.results
    found = _over_kinks(analysis, progress, ladder)
    for size in layout.levers.places:
        whole = size >= TRUE_LEVER and all(_admitted(check.ratio, 0, size) == 1 for check in found.checks)
        if whole and not found.shares:
            continue
        if merged := _merged(analysis, size, progress, ladder):
            earlier = found
            found = _over_lever(earlier, merged, size, analysis.loading.scenarios[0].full)
            pairs = zip(earlier.checks, found.checks, strict=True)
            if not analysis.short_lever and any(abs(a.ratio - b.ratio) > 0.02 * max(a.ratio, 1) for a, b in pairs):
                _name_lever(layout, size, results.findings)
                analysis.short_lever = size
        elif size < TRUE_LEVER:
            _name_dependence(layout, size, results.findings)
            analysis.short_lever = analysis.short_lever or size
    results.shares = found.shares
    return found.checks
