"""Clauses on a storey as a whole: the alteration guideline §4.1.1, and the school retrofit manual."""

import math
from collections.abc import Sequence

from codes.aij.walls.walls import Hole, Size, area_reduction, projections
from codes.working import Limit, Working, sqrt, symbol, total
from fem.ramp import ramp

KGF_PER_CM2 = 0.0980665
# The housing corporation's design manuals cover buildings of this many storeys. The lists below start at the lowest.
TABLE_STOREYS = 5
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
    return max(edition for edition in _END_BARS if edition <= year)


def stress_limit(*, storey: int, year: int) -> Working:
    """τ0 of the manual of a year (guideline tables 4.1 and 5.2.1)."""
    table = _STRESS_1959 if _edition(year) == FIRST_EDITION else _STRESS
    return symbol("τ0", table[storey - 1]) * KGF_PER_CM2


def least_end_bars(*, storey: int, year: int, opening_height: float) -> str:
    """The mark of the round bars that the manual of a year asks beside an opening (guideline table 4.1)."""
    return _END_BARS[_edition(year)][opening_height <= 1000][storey - 1]


def piers(length: float, holes: Sequence[Hole]) -> list[float]:
    """The lengths of a wall that count beside its openings (guideline §3.3).

    Each is at least 450 mm and 0.3 of the height of an opening beside it, or 1.5 of it between two openings.
    """
    found = []
    reached = 0.0
    for start, width in [*sorted((hole.x, hole.width) for hole in holes), (length, 0)]:
        left = [hole.height for hole in holes if hole.x + hole.width == reached]
        right = [hole.height for hole in holes if hole.x == start]
        least = (1.5 if left and right else 0.3) * max(left + right, default=0)
        if start - reached >= max(450, least):
            found.append(start - reached)
        reached = max(reached, start + width)
    return found


def wall_quantity(*, length: float, area: float) -> Limit:
    """The length of walls for each area of floor, in cm/m²."""
    return symbol("ΣL", length) / symbol("A", area) * 100_000 >= 15


def mean_stress(*, k: float, weight: float, area: float) -> Working:
    """Under the uniform seismic coefficient of the building's day."""
    return symbol("k", k) * symbol("ΣW", weight) / symbol("Aw", area)


def aspect_factor(*, height: float, length: float, in_frame: bool) -> float:
    """α on a wall's area. The manual steps at H/L = 3, 2 and 1; each step is spread over ±5% (ours)."""
    values = (1.0, 1.5, 2.5, 3.5) if in_frame else (0.3, 0.5, 0.8, 1.2)
    shares = [float(ramp(height / length / step, 1.05, 0.95)) for step in (3, 2, 1)]
    return values[0] + sum(share * (values[i + 1] - values[i]) for i, share in enumerate(shares))


def wall_stiffness(*, wall: Size, thickness: float, holes: Sequence[Hole], in_frame: bool) -> float:
    """As an area, in mm². About γ = 0.4, where the manual's formula ends, it falls to that of its piers (ours)."""

    def solid(length: float) -> float:
        return thickness * length * aspect_factor(height=wall.height, length=length, in_frame=in_frame)

    left = max(float(area_reduction(lost=projections(holes), wall=wall).value), 0)
    whole = left * solid(wall.length)
    parted = min(whole, sum(map(solid, piers(wall.length, holes))))
    return whole + float(ramp(1 - left, 0.35, 0.45)) * (parted - whole)


def is_bearing(*, thickness: float, in_frame: bool, storeys: int) -> bool:
    """Whether a wall counts in the wall quantity (Notification 1026; unconfirmed)."""
    return in_frame and thickness >= (120 if storeys == 1 else 150)


def stiffness_per_weight(*, stiffness: float, height: float, weight: float) -> Working:
    """Of a storey that carries `weight`, in the manual's cm and kN."""
    return 100 * symbol("K", stiffness) / symbol("H", height) / symbol("ΣW", weight)


def stiffness_ratio(*, own: float, other: float, floors: int) -> Limit:
    """`other` is the storey above, or for the top one that below. `floors` is how many the storey carries."""
    n = symbol("N", floors)
    beta = (n - 1) / n if floors > 1 else symbol("β", 2)
    return beta * symbol("r′", other) / symbol("r", own) <= 1.3


def centre_of_rigidity(members: Sequence[tuple[float, float]]) -> Working:
    """From each member's stiffness and place."""
    moment = math.fsum(stiffness * at for stiffness, at in members)
    return symbol("ΣKy", moment) / symbol("ΣK", sum(stiffness for stiffness, _ in members))


def eccentricity(*, rigidity: float, mass: float, plan: tuple[float, float]) -> Limit:
    """The distance between the two centres, over the plan's diagonal."""
    diagonal = sqrt(total(symbol(name, side) ** 2 for name, side in zip("BL", plan, strict=True)))
    return abs(symbol("G", rigidity) - symbol("S", mass)) / diagonal <= 0.1
