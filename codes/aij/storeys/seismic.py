"""Earthquake forces: storey shears, and what a floor hands between walls (alteration guideline, Reference 1)."""

from dataclasses import dataclass

from codes.sheet import Sheet
from codes.text import Text
from codes.working import Working, sqrt, symbol, total


@dataclass(frozen=True)
class Building:
    """Lists start at the lowest storey. `wall_areas` are the sections of the walls along the force."""

    height: float
    weights: tuple[float, ...]
    c0: float
    zone: float = 1.0
    rt: float = 1.0
    wall_areas: tuple[float, ...] = ()


def period(height: float) -> Working:
    """First period of a concrete building, in seconds."""
    return 0.02 * symbol("H", height) / 1000


def distribution(*, weight_share: float, period: float) -> Working:
    """Ai, for a storey that carries this share of the building's weight."""
    alpha = symbol("αi", weight_share)
    t = symbol("T", period)
    return 1 + (1 / sqrt(alpha) - alpha) * 2 * t / (1 + 3 * t)


def storey_shear(*, zone: float, rt: float, ai: float, c0: float, weight: float) -> Working:
    """Shear of a storey that carries `weight`, in N."""
    return symbol("Z", zone) * symbol("Rt", rt) * symbol("Ai", ai) * symbol("C0", c0) * symbol("ΣW", weight)


def wall_force(stress: Working, walls: list[tuple[float, float, bool]]) -> Working:
    """The force of a mean stress on walls: each a length, a thickness, and whether it is at an opening's corner.

    One at a corner counts a third, as it also gets its force through the next dwelling's slab and a cross wall.
    """
    areas = [(symbol("l", length) * symbol("t", thickness), corner) for length, thickness, corner in walls]
    return stress * total(area / 3 if corner else area for area, corner in areas)


def floor_weight(*, pressure: float, area: float, floors: int) -> Working:
    """Weight of some equal floors, in N."""
    return symbol("w", pressure) * symbol("A", area) * symbol("n", floors)


def storey_shears(building: Building) -> Sheet:
    """The period, and for each storey its Ai, its shear and the mean stress in its walls."""
    sheet = Sheet("seismic")
    t = sheet.step("period", Text("Period T"), period(building.height), "s")
    for i in range(1, len(building.weights) + 1):
        weight = sum(building.weights[i - 1 :])
        ai = distribution(weight_share=weight / sum(building.weights), period=t)
        sheet.step(f"ai_{i}", Text("Storey {number}: Ai", number=i), ai, "")
        shear = storey_shear(zone=building.zone, rt=building.rt, ai=ai.value, c0=building.c0, weight=weight)
        label = Text("Storey {number}: shear {formula}", number=i, formula=shear.formula)
        sheet.step(f"shear_{i}", label, shear, "kN")
        if building.wall_areas:
            label = Text("Storey {number}: mean stress in its walls", number=i)
            sheet.step(f"stress_{i}", label, symbol("Q", shear) / symbol("Aw", building.wall_areas[i - 1]), "N/mm²")
    return sheet
