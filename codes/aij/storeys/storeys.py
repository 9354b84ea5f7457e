"""Clauses on a storey as a whole: the alteration guideline §4.1.1, and the school retrofit manual."""

import math
from collections.abc import Sequence

from codes import ours
from codes.aij.walls.walls import Hole, Size, area_reduction, projections
from codes.working import Limit, Working, sqrt, symbol, total
from fem.ramp import ramp

KGF_PER_CM2 = 0.0980665
# The housing corporation's design manuals cover buildings of this many storeys. The lists below start at the lowest.
TABLE_STOREYS = 5
# The limits on the mean shear stress, in kgf/cm².
_STRESS = (4.00, 3.56, 3.33, 2.22, 1.33)
_STRESS_1959 = (4.00, 3.56, 3.42, 2.67, 1.66)
# The bars at a wall's end, beside an opening over 1 m high and beside a lower one.
_END_BARS = {
    1959: (("2-16φ", "2-16φ", "2-16φ", "2-12φ", "2-12φ"), ("2-12φ", "2-12φ", "2-12φ", "1-12φ", "1-12φ")),
    1965: (("2-19φ", "2-16φ", "2-16φ", "2-13φ", "2-13φ"), ("2-16φ", "2-13φ", "2-13φ", "1-13φ", "1-13φ")),
    1970: (("2-19φ", "2-16φ", "2-16φ", "2-16φ", "1-16φ"), ("2-16φ", "2-13φ", "2-13φ", "2-13φ", "1-13φ")),
}
FIRST_EDITION = min(_END_BARS)


def _edition(year: int) -> int:
    """Return the edition of the housing corporation's design manual that was in force in a year."""
    return max(edition for edition in _END_BARS if edition <= year)


def stress_limit(*, storey: int, year: int) -> Working:
    """Return the original limit τ0 on the mean shear stress, in N/mm² (guideline, tables 4.1 and 5.2.1).

    Args:
        storey: The number of the storey, counted from 1 at the lowest.
        year: The year of the building's design.
    """
    table = _STRESS_1959 if _edition(year) == FIRST_EDITION else _STRESS
    return symbol("τ0", table[storey - 1]) * KGF_PER_CM2


def least_end_bars(*, storey: int, year: int, opening_height: float) -> str:
    """Return the round bars that the original manual required beside an opening, such as "2-16φ" (table 4.1).

    Args:
        storey: The number of the storey, counted from 1 at the lowest.
        year: The year of the building's design.
        opening_height: The height of the opening, in mm.
    """
    beside_high, beside_low = _END_BARS[_edition(year)]
    marks = beside_low if opening_height <= 1000 else beside_high
    return marks[storey - 1]


def piers(length: float, holes: Sequence[Hole]) -> list[float]:
    """Return the lengths of the piers that count as bearing walls, in mm (alteration guideline §3.3).

    A pier counts if it is at least 450 mm long, and at least 0.3 times the height of an adjacent opening. Between two
    openings, that factor is 1.5.

    Args:
        length: The length of the wall, in mm.
        holes: The openings in the wall.
    """
    lengths = []
    pier_start = 0.0
    for start, width in [*sorted((hole.x, hole.width) for hole in holes), (length, 0)]:
        heights_left = [hole.height for hole in holes if hole.x + hole.width == pier_start]
        heights_right = [hole.height for hole in holes if hole.x == start]
        shortest = (1.5 if heights_left and heights_right else 0.3) * max(heights_left + heights_right, default=0)
        if start - pier_start >= max(450, shortest):
            lengths.append(start - pier_start)
        pier_start = max(pier_start, start + width)
    return lengths


def wall_quantity(*, length: float, area: float) -> Limit:
    """Require a wall quantity of at least 15 cm per m² of floor (alteration guideline §4.1.1).

    Args:
        length: The total length of the bearing walls in one direction, in mm.
        area: The floor area of the storey, in mm².
    """
    return symbol("ΣL", length) / symbol("A", area) * 100_000 >= 15


def mean_stress(*, k: float, weight: float, area: float) -> Working:
    """Return the mean shear stress in a storey's walls, in N/mm² (alteration guideline §4.1.1).

    Args:
        k: The uniform seismic coefficient of the original design.
        weight: The weight that the storey carries, in N.
        area: The cross-sectional area of the walls in one direction, in mm².
    """
    return symbol("k", k) * symbol("ΣW", weight) / symbol("Aw", area)


def aspect_factor(*, height: float, length: float, in_frame: bool) -> float:
    """Return the factor α that turns a wall's area into its stiffness (school retrofit manual).

    The manual's factor steps at H/L = 3, 2 and 1. We spread each step over ±5% of that ratio (ours).

    Args:
        height: The height of the wall, in mm.
        length: The length of the wall, in mm.
        in_frame: Whether the wall lies in a line of the frame.
    """
    values = (1.0, 1.5, 2.5, 3.5) if in_frame else (0.3, 0.5, 0.8, 1.2)
    shares = [float(ramp(height / length / step, 1 + ours.ASPECT_SPREAD, 1 - ours.ASPECT_SPREAD)) for step in (3, 2, 1)]
    return values[0] + sum(share * (values[i + 1] - values[i]) for i, share in enumerate(shares))


def wall_stiffness(*, wall: Size, thickness: float, holes: Sequence[Hole], in_frame: bool) -> float:
    """Return the lateral stiffness of a wall with openings, as an area in mm² (school retrofit manual).

    The manual's formula ends at an opening ratio γ = 1 − r2 of 0.4. From 0.35 to 0.45, the stiffness falls linearly to
    that of the separate piers (ours).

    Args:
        wall: The size of the wall.
        thickness: The thickness of the wall, in mm.
        holes: The openings in the wall.
        in_frame: Whether the wall lies in a line of the frame.
    """

    def solid(length: float) -> float:
        return thickness * length * aspect_factor(height=wall.height, length=length, in_frame=in_frame)

    r2 = max(float(area_reduction(lost=projections(holes), wall=wall).value), 0)
    as_one_wall = r2 * solid(wall.length)
    as_piers = min(as_one_wall, sum(map(solid, piers(wall.length, holes))))
    return as_one_wall + float(ramp(1 - r2, 0.35, 0.45)) * (as_piers - as_one_wall)


def is_bearing(*, thickness: float, in_frame: bool, storeys: int) -> bool:
    """Return whether a wall counts in the wall quantity (Notification 1026; unconfirmed).

    Args:
        thickness: The thickness of the wall, in mm.
        in_frame: Whether the wall lies in a line of the frame.
        storeys: The number of storeys in the building.
    """
    return in_frame and thickness >= (120 if storeys == 1 else 150)


def stiffness_per_weight(*, stiffness: float, height: float, weight: float) -> Working:
    """Return a storey's stiffness for the weight that it carries, in the units cm and kN of the retrofit manual.

    Args:
        stiffness: The stiffness of the storey, as an area in mm².
        height: The height of the storey, in mm.
        weight: The weight that the storey carries, in N.
    """
    return 100 * symbol("K", stiffness) / symbol("H", height) / symbol("ΣW", weight)


def stiffness_ratio(*, own: float, other: float, floors: int) -> Limit:
    """Limit how much softer a storey may be than the adjacent one (school retrofit manual).

    Args:
        own: The storey's stiffness for its weight.
        other: The same for the storey above or, at the top of the building, for the storey below.
        floors: The number of floors that the storey carries.
    """
    n = symbol("N", floors)
    beta = (n - 1) / n if floors > 1 else symbol("β", 2)
    return beta * symbol("r′", other) / symbol("r", own) <= 1.3


def centre_of_rigidity(members: Sequence[tuple[float, float]]) -> Working:
    """Return the coordinate of the centre of rigidity in mm, from each member's stiffness and coordinate."""
    moment = math.fsum(stiffness * at for stiffness, at in members)
    return symbol("ΣKy", moment) / symbol("ΣK", sum(stiffness for stiffness, _ in members))


def eccentricity(*, rigidity: float, mass: float, plan: tuple[float, float]) -> Limit:
    """Limit the eccentricity of a storey to a tenth of the diagonal of its plan (school retrofit manual).

    Args:
        rigidity: The coordinate of the centre of rigidity, in mm.
        mass: The coordinate of the centre of mass, in mm.
        plan: The width and the length of the plan, in mm.
    """
    diagonal = sqrt(total(symbol(name, side) ** 2 for name, side in zip("BL", plan, strict=True)))
    return abs(symbol("G", rigidity) - symbol("S", mass)) / diagonal <= 0.1
