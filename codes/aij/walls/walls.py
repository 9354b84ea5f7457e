"""Clauses for shear walls with openings: AIJ RC standard art. 19, and the alteration guideline §5.2."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from codes.aij import clauses
from codes.aij.bars import grade_of
from codes.aij.beams.beams import allowable_shear_force
from codes.working import Limit, Working, least, sqrt, symbol, total
from slab.sections import Bar, BarSet

LEAST_R2 = 0.6
ARTICLE = clauses.standard(19)


class Size(NamedTuple):
    """That of a wall, of an opening, or of what several openings take from a wall."""

    length: float
    height: float


@dataclass(frozen=True)
class Hole:
    """An opening, from the wall's lower left corner."""

    name: str
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Trim:
    """The bars on each side of each opening."""

    grade: str
    vertical: BarSet | None = None
    horizontal: BarSet | None = None
    diagonal: BarSet | None = None

    @property
    def bars(self) -> list[Bar]:
        """Every one of them."""
        return [bar for group in (self.vertical, self.horizontal, self.diagonal) if group for bar in group.bars]

    @property
    def weakest_grade(self) -> str:
        """`grade`, unless a round bar among them rules it out."""
        return grade_of(next((bar for bar in self.bars if bar.round), None), self.grade)


@dataclass(frozen=True)
class Column:
    """A column whose centre is at an end of the wall. `depth` runs along the wall."""

    width: float
    depth: float
    hoops: BarSet


@dataclass(frozen=True)
class Overturning:
    """The short-term forces at a storey's base, with compression positive, and the bars at each end of the wall."""

    moment: float
    axial: float
    end_bars: BarSet
    flange: float = 0.0  # the area of the cross wall that counts at each end


@dataclass(frozen=True, kw_only=True)
class Wall:
    """One storey of one span. `stack` is the height of the whole wall, and of its openings in the other storeys."""

    name: str
    kind: str
    length: float
    height: float
    thickness: float
    fc: float
    shear: float
    holes: tuple[Hole, ...]
    trim: Trim
    bars: BarSet | None = None
    grade: str = "SD295"
    columns: tuple[Column, ...] = ()
    stack: tuple[float, float] | None = None
    lintel: bool = False  # it is the top storey, or the storey above has an opening in the same place
    lintel_checked: bool = False  # as a beam, by another calculation
    other_storeys: tuple[tuple[float, float], ...] = ()  # x and width of openings just above and below
    anchorage: float | None = None
    hook: bool = False
    doubled: bool = False  # its shear is an earthquake force QE, and not yet the design force of its trim bars
    clear_height: float | None = None
    new_fc: float | None = None
    least_trim: BarSet | None = None  # of SR235
    ground_floor: bool | None = None
    overturning: Overturning | None = None
    sleeves: tuple[float, ...] = ()  # their diameters

    @property
    def trim_shear(self) -> Working:
        """The shear for which its trim bars are designed (guideline §5.2)."""
        return 2 * symbol("QE", self.shear) if self.doubled else symbol("QD", self.shear)

    @property
    def trim_factor(self) -> float:
        """That shear over the wall's own."""
        return 2 if self.doubled else 1

    @property
    def size(self) -> Size:
        """Between the centres of its columns and beams."""
        return Size(self.length, self.height)

    @property
    def clear_length(self) -> float:
        """Between the faces of its columns."""
        return self.length - sum(column.depth for column in self.columns) / 2

    @property
    def lost(self) -> Size:
        """The openings' projections on the length and on the height."""
        return projections(self.holes)

    @property
    def wings(self) -> list[float]:
        """The length of wall from each column's face to the nearest opening."""
        left = min((hole.x for hole in self.holes), default=math.inf)
        right = min((self.length - hole.x - hole.width for hole in self.holes), default=math.inf)
        return [reach - column.depth / 2 for column, reach in zip(self.columns, (left, right), strict=False)]


def projections(holes: Sequence[Hole]) -> Size:
    """What some openings take of a wall's length and of its height."""
    return Size(_covered([(h.x, h.width) for h in holes]), _covered([(h.y, h.height) for h in holes]))


def _covered(ranges: list[tuple[float, float]]) -> float:
    covered = 0.0
    reached = -math.inf
    for start, size in sorted(ranges):
        covered += max(0.0, start + size - max(start, reached))
        reached = max(reached, start + size)
    return covered


def length_reduction(*, lost: float, length: float) -> Working:
    """r1 of eq. (23)."""
    return 1 - symbol("Σl0", lost) / symbol("l", length)


def area_reduction(*, lost: Size, wall: Size) -> Working:
    """r2 of eq. (23)."""
    taken = symbol("Σh0", lost.height) * symbol("Σl0", lost.length)
    return 1 - sqrt(taken / (symbol("h", wall.height) * symbol("l", wall.length)))


def height_reduction(*, lost: float, height: float) -> Working:
    """r3 of eq. (23), over all the storeys of the wall."""
    return 1 - symbol("Σh0", lost) / symbol("Σh", height)


def concrete_shear(*, reduction: float, thickness: float, length: float, fs: float) -> Working:
    """Q1 of eq. (22), in N."""
    return symbol("r", reduction) * symbol("t", thickness) * symbol("l", length) * symbol("fs", fs)


def bar_shear(*, ratio: float, thickness: float, clear_length: float, ft: float) -> Working:
    """Qw of eq. (24), in N."""
    return least(symbol("ps", ratio), 0.012) * symbol("t", thickness) * symbol("l′", clear_length) * symbol("ft", ft)


def beside_opening(wing: float) -> bool:
    """Whether a column with this length of wall left on it counts as beside an opening."""
    return wing <= 300


def column_shear(column: Column, *, wing: float, fs: float, wft: float) -> Working:
    """Qc of eq. (25), in N. The main bars are taken to lie 50 mm inside the face (ours)."""
    alpha = 1.0 if beside_opening(wing) else 1.5
    pw = column.hoops.area_per_length / column.width
    return allowable_shear_force(width=column.width, depth=column.depth - 50, fs=fs, alpha=alpha, wft=wft, pw=pw)


def column_hoops(column: Column, *, wing: float) -> Limit:
    """The least ratio of a column's hoops, in per cent. It is doubled beside an opening."""
    return 100 * symbol("pw", column.hoops.area_per_length / column.width) >= (0.4 if beside_opening(wing) else 0.2)


def steel_shear(*, reduction: float, bars: Working, columns: list[Working]) -> Working:
    """Q2 of eq. (22), in N."""
    return symbol("r", reduction) * total([bars, *columns])


def vertical_force(*, hole: Size, wall: Size, lost: Size, shear: Working) -> Working:
    """Tv of eq. (27), in N."""
    return symbol("h0", hole.height) / (2 * (symbol("l", wall.length) - symbol("Σl0", lost.length))) * shear


def horizontal_force(*, hole: Size, wall: Size, lost: Size, shear: Working) -> Working:
    """Th of eq. (28), in N."""
    h = symbol("h", wall.height)
    return symbol("l0", hole.length) / (2 * (h - symbol("Σh0", lost.height))) * h / symbol("l", wall.length) * shear


def diagonal_force(*, hole: Size, wall: Size, shear: Working) -> Working:
    """Td of eq. (26), in N."""
    return (symbol("h0", hole.height) + symbol("l0", hole.length)) / (2 * sqrt(2) * symbol("l", wall.length)) * shear


def diagonal_strength(*, vertical: float, horizontal: float, diagonal: float, ft: float) -> Working:
    """What these areas of trim bars allow across a corner, in N."""
    return ((symbol("av", vertical) + symbol("ah", horizontal)) / sqrt(2) + symbol("ad", diagonal)) * symbol("ft", ft)
