"""Makes sure that a slab is checked under its permanent load, whatever combinations the model asks for."""

from dataclasses import replace

from codes.check import Findings
from codes.text import Text, verbatim
from slab.panel import SELF_WEIGHT_CASE, Combination, Panel

PERMANENT_CASES = (SELF_WEIGHT_CASE, "live")


def with_permanent_load(panel: Panel, findings: Findings) -> Panel:
    """Return the slab with a long-term combination of its dead and live load, and say if any case may be missing."""
    cases = {load.case for load in panel.loads} | ({SELF_WEIGHT_CASE} if panel.concrete.unit_weight else set())
    if _lacks_dead_load(panel, cases):
        panel = replace(panel, combinations=(*panel.combinations, _added_combination(panel, findings)))
        doubtful = sorted(cases - _cases_in(_long_term(panel)))
    else:
        doubtful = _not_in_full(panel, cases)
    if doubtful:
        findings.skip(
            Text(
                "These cases were not checked in full as long-term load: {listed}. Give [[combinations]] a "
                "long-term one with all that is permanent.",
                listed=", ".join(doubtful),
            ),
            "slab",
            "permanent-load",
        )
    else:
        findings.not_needed(Text("A long-term combination holds the permanent load."), "slab", "permanent-load")
    return panel


def _long_term(panel: Panel) -> list[Combination]:
    return [combination for combination in panel.combinations if combination.term == "long"]


def _cases_in(combinations: list[Combination]) -> set[str]:
    return {case for combination in combinations for case, factor in combination.factors.items() if factor}


def _lacks_dead_load(panel: Panel, cases: set[str]) -> bool:
    """Return whether the model has combinations, but no long-term one with the dead load that it has."""
    long = _long_term(panel)
    if not long:
        return bool(panel.combinations)
    return SELF_WEIGHT_CASE in cases - _cases_in(long)


def _added_combination(panel: Panel, findings: Findings) -> Combination:
    name = Text("permanent")
    while name in [combination.name for combination in panel.combinations]:
        name = verbatim(name + "+")
    findings.warn(
        Text(
            "No long-term combination holds the dead load, so dead + live was added as one, named '{name}'.", name=name
        )
    )
    return Combination(name, dict.fromkeys(PERMANENT_CASES, 1.0))


def _not_in_full(panel: Panel, cases: set[str]) -> list[str]:
    """Return the dead and the live case, unless one long-term combination holds both in full.

    Other cases are short-term by the engineer's choice, but these two never are.
    """
    permanent = [case for case in PERMANENT_CASES if case in cases]
    whole = [all(combination.factors.get(case, 0) >= 1 for case in permanent) for combination in _long_term(panel)]
    return permanent if whole and not any(whole) else []
