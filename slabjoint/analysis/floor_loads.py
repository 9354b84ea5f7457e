"""The load on the floor, built up layer by layer, in N/mm²."""

from dataclasses import dataclass

from slab.panel import SELF_WEIGHT_CASE, Load, Panel


@dataclass(frozen=True)
class BuildUp:
    """All that acts evenly where the slab has one thickness. `cases` holds its loads, without the self-weight."""

    thickness: float
    self_weight: float
    cases: dict[str, list[Load]]

    def of_case(self, case: str, after: bool = True) -> float:
        """Return the sum for one case, after the work or before it."""
        self_weight = self.self_weight if case == SELF_WEIGHT_CASE else 0.0
        return self_weight + sum(load.value for load in self.cases[case] if after or not load.new)

    def combined(self, factors: dict[str, float] | None = None, after: bool = True) -> float:
        """Return the sum for a combination, or that of every case."""
        return sum(self.of_case(case, after) * (factors.get(case, 0) if factors else 1) for case in self.cases)


def build_ups(panel: Panel) -> list[BuildUp]:
    """Return the load on the slab, and that on each other thickness in it."""
    cases: dict[str, list[Load]] = {SELF_WEIGHT_CASE: []}
    for load in (load for load in panel.loads if load.is_everywhere):
        cases.setdefault(load.case, []).append(load)
    thicknesses = dict.fromkeys([panel.thickness, *(zone.thickness for zone in panel.zones)])
    return [BuildUp(thickness, thickness * panel.concrete.unit_weight, cases) for thickness in thicknesses]
