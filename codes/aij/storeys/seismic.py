"""Earthquake forces: storey shears, and the forces that a floor transfers between walls (guideline, Reference 1)."""

from dataclasses import dataclass

from codes.sheet import Sheet
from codes.text import Text
from codes.working import Working, sqrt, symbol, total


@dataclass(frozen=True)
class Building:
    """The data for a building's storey shears, in N and mm. Sequences start at the lowest storey.

    `wall_areas` holds the cross-sectional area of each storey's walls in the direction of the force.
    """

    height: float
    weights: tuple[float, ...]
    c0: float
    zone: float = 1.0
    rt: float = 1.0
    wall_areas: tuple[float, ...] = ()


def period(height: float) -> Working:
    """Return the fundamental period of a concrete building in seconds, from its `height` in mm."""
    return 0.02 * symbol("H", height) / 1000


def distribution(*, weight_share: float, period: float) -> Working:
    """Return the vertical distribution factor Ai of the storey shear coefficient (guideline, Reference 1).

    Args:
        weight_share: The weight that the storey carries, divided by the weight of the building.
        period: The fundamental period, in seconds.
    """
    alpha = symbol("αi", weight_share)
    t = symbol("T", period)
    return 1 + (1 / sqrt(alpha) - alpha) * 2 * t / (1 + 3 * t)


def storey_shear(*, zone: float, rt: float, ai: float, c0: float, weight: float) -> Working:
    """Return the design shear of a storey, in N (alteration guideline, Reference 1).

    Args:
        zone: The seismic zone factor Z.
        rt: The vibration characteristic factor Rt.
        ai: The vertical distribution factor Ai.
        c0: The standard shear coefficient C0.
        weight: The weight that the storey carries, in N.
    """
    return symbol("Z", zone) * symbol("Rt", rt) * symbol("Ai", ai) * symbol("C0", c0) * symbol("ΣW", weight)


def wall_force(stress: Working, walls: list[tuple[float, float, bool]]) -> Working:
    """Return the shear force that some walls carry at a mean stress, in N (alteration guideline, Reference 1).

    A wall at the corner of an opening counts one third, because it also receives its force through the slab of the next
    dwelling and through a cross wall.

    Args:
        stress: The mean shear stress, in N/mm².
        walls: For each wall, its length and thickness in mm, and whether it is at the corner of an opening.
    """
    areas = [(symbol("l", length) * symbol("t", thickness), corner) for length, thickness, corner in walls]
    return stress * total(area / 3 if corner else area for area, corner in areas)


def floor_weight(*, pressure: float, area: float, floors: int) -> Working:
    """Return the weight of several equal floors, in N.

    Args:
        pressure: The weight per unit area, in N/mm².
        area: The area of one floor, in mm².
        floors: The number of floors.
    """
    return symbol("w", pressure) * symbol("A", area) * symbol("n", floors)


def storey_shears(building: Building) -> Sheet:
    """Return the sheet with the period, and with each storey's Ai, shear and mean wall stress."""
    sheet = Sheet("seismic")
    t = sheet.step("period", Text("Period T"), period(building.height), "s")
    for number in range(1, len(building.weights) + 1):
        weight = sum(building.weights[number - 1 :])
        ai = distribution(weight_share=weight / sum(building.weights), period=t)
        sheet.step(f"ai_{number}", Text("Storey {number}: Ai", number=number), ai, "")
        shear = storey_shear(zone=building.zone, rt=building.rt, ai=ai.value, c0=building.c0, weight=weight)
        label = Text("Storey {number}: shear {formula}", number=number, formula=shear.formula)
        sheet.step(f"shear_{number}", label, shear, "kN")
        if building.wall_areas:
            label = Text("Storey {number}: mean stress in its walls", number=number)
            sheet.step(
                f"stress_{number}", label, symbol("Q", shear) / symbol("Aw", building.wall_areas[number - 1]), "N/mm²"
            )
    return sheet
