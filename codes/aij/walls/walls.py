"""Clauses for shear walls with openings: AIJ RC standard art. 19, and the alteration guideline §5.2."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from codes import ours
from codes.aij import clauses
from codes.aij.bars import grade_of
from codes.aij.beams.beams import allowable_shear_force
from codes.working import Limit, Working, least, sqrt, symbol, total
from slab.sections import Bar, BarSet

# The formulas of art. 19 apply only where the reduction factor r2 is at least this.
LEAST_R2 = 0.6
ARTICLE = clauses.standard(19)


class Size(NamedTuple):
    """The length and height, in mm, of a wall, of an opening, or of the projections of several openings."""

    length: float
    height: float


@dataclass(frozen=True)
class Hole:
    """A rectangular opening. Its position is measured from the wall's lower left corner, in mm."""

    name: str
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Trim:
    """The trim bars on each side of each opening."""

    grade: str
    vertical: BarSet | None = None
    horizontal: BarSet | None = None
    diagonal: BarSet | None = None

    @property
    def bars(self) -> list[Bar]:
        """Return all the trim bars."""
        return [bar for group in (self.vertical, self.horizontal, self.diagonal) if group for bar in group.bars]

    @property
    def weakest_grade(self) -> str:
        """Return the grade that governs: `grade`, or that of a round bar if there is one among the trim bars."""
        return grade_of(next((bar for bar in self.bars if bar.round), None), self.grade)


@dataclass(frozen=True)
class Column:
    """A boundary column whose centre is at an end of the wall. `depth` is its size along the wall, in mm."""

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
    """One storey of one span of a shear wall. Values are in N and mm.

    `stack` holds the height of the whole wall, and the total height of its openings in the other storeys.
    """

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
    lintel_checked: bool = False  # another calculation checks the lintel as a beam
    other_storeys: tuple[tuple[float, float], ...] = ()  # x and width of openings just above and below
    anchorage: float | None = None
    hook: bool = False
    doubled: bool = False  # its shear is an earthquake force QE, and not yet the design force of its trim bars
    clear_height: float | None = None
    new_fc: float | None = None
    least_trim: BarSet | None = None  # the SR235 end bars that the original design standard required
    ground_floor: bool | None = None
    overturning: Overturning | None = None
    sleeves: tuple[float, ...] = ()  # their diameters

    @property
    def trim_shear(self) -> Working:
        """Return the shear for which the trim bars are designed, in N (alteration guideline §5.2)."""
        return 2 * symbol("QE", self.shear) if self.doubled else symbol("QD", self.shear)

    @property
    def trim_factor(self) -> float:
        """Return the design shear of the trim bars, divided by the wall's own shear."""
        return 2 if self.doubled else 1

    @property
    def size(self) -> Size:
        """Return the size of the wall between the centres of its columns and beams."""
        return Size(self.length, self.height)

    @property
    def clear_length(self) -> float:
        """Return the length between the faces of the columns, in mm."""
        return self.length - sum(column.depth for column in self.columns) / 2

    @property
    def lost(self) -> Size:
        """Return the projections of the openings on the wall's length and on its height."""
        return projections(self.holes)

    @property
    def wings(self) -> list[float]:
        """Return the length of wall from the face of each column to the nearest opening, in mm."""
        left = min((hole.x for hole in self.holes), default=math.inf)
        right = min((self.length - hole.x - hole.width for hole in self.holes), default=math.inf)
        return [distance - column.depth / 2 for column, distance in zip(self.columns, (left, right), strict=False)]


def projections(holes: Sequence[Hole]) -> Size:
    """Return the projections of some openings on a wall's length and on its height."""
    return Size(_covered([(hole.x, hole.width) for hole in holes]), _covered([(hole.y, hole.height) for hole in holes]))


def _covered(ranges: list[tuple[float, float]]) -> float:
    """Return the length of the union of some intervals, each of which is given by its start and its size."""
    covered = 0.0
    reached = -math.inf
    for start, size in sorted(ranges):
        covered += max(0.0, start + size - max(start, reached))
        reached = max(reached, start + size)
    return covered


def length_reduction(*, lost: float, length: float) -> Working:
    """Return the reduction factor r1 for the length of the openings (art. 19, eq. 23).

    Args:
        lost: The projection of the openings on the wall's length, in mm.
        length: The length of the wall, in mm.
    """
    return 1 - symbol("Σl0", lost) / symbol("l", length)


def area_reduction(*, lost: Size, wall: Size) -> Working:
    """Return the reduction factor r2 for the area of the openings (art. 19, eq. 23).

    Args:
        lost: The projections of all the wall's openings.
        wall: The size of the wall.
    """
    opening_area = symbol("Σh0", lost.height) * symbol("Σl0", lost.length)
    return 1 - sqrt(opening_area / (symbol("h", wall.height) * symbol("l", wall.length)))


def height_reduction(*, lost: float, height: float) -> Working:
    """Return the reduction factor r3 for the height of the openings (art. 19, eq. 23).

    Args:
        lost: The projection of the openings on the wall's height, over all its storeys, in mm.
        height: The height of the wall over all its storeys, in mm.
    """
    return 1 - symbol("Σh0", lost) / symbol("Σh", height)


def concrete_shear(*, reduction: float, thickness: float, length: float, fs: float) -> Working:
    """Return the allowable shear force Q1 of the concrete, in N (art. 19, eq. 22).

    Args:
        reduction: The reduction factor r for the openings.
        thickness: The thickness of the wall, in mm.
        length: The length of the wall, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
    """
    return symbol("r", reduction) * symbol("t", thickness) * symbol("l", length) * symbol("fs", fs)


def bar_shear(*, ratio: float, thickness: float, clear_length: float, ft: float) -> Working:
    """Return the shear force Qw that the wall's bars carry, in N (art. 19, eq. 24).

    Args:
        ratio: The wall's reinforcement ratio ps, as a fraction.
        thickness: The thickness of the wall, in mm.
        clear_length: The length between the faces of the columns, in mm.
        ft: The allowable tensile stress of the bars, in N/mm².
    """
    return least(symbol("ps", ratio), 0.012) * symbol("t", thickness) * symbol("l′", clear_length) * symbol("ft", ft)


def beside_opening(wing: float) -> bool:
    """Return whether a column counts as adjacent to an opening, given the length of wall between them in mm."""
    return wing <= 300


def column_shear(column: Column, *, wing: float, fs: float, wft: float) -> Working:
    """Return the shear force Qc that a boundary column carries, in N (art. 19, eq. 25).

    Its main bars are taken to lie 50 mm inside its face (ours).

    Args:
        column: The boundary column.
        wing: The length of wall between the column and the nearest opening, in mm.
        fs: The allowable shear stress of the concrete, in N/mm².
        wft: The allowable tensile stress of the hoops, in N/mm².
    """
    alpha = 1.0 if beside_opening(wing) else 1.5
    pw = column.hoops.area_per_length / column.width
    depth = column.depth - ours.COLUMN_BAR_DISTANCE
    return allowable_shear_force(width=column.width, depth=depth, fs=fs, alpha=alpha, wft=wft, pw=pw)


def column_hoops(column: Column, *, wing: float) -> Limit:
    """Require the minimum hoop ratio of a column, in per cent, which is doubled beside an opening (art. 19).

    Args:
        column: The boundary column.
        wing: The length of wall between the column and the nearest opening, in mm.
    """
    minimum = 0.4 if beside_opening(wing) else 0.2
    return 100 * symbol("pw", column.hoops.area_per_length / column.width) >= minimum


def steel_shear(*, reduction: float, bars: Working, columns: list[Working]) -> Working:
    """Return the allowable shear force Q2 of the wall's bars and its columns, in N (art. 19, eq. 22).

    Args:
        reduction: The reduction factor r for the openings.
        bars: The shear Qw of the wall's bars, in N.
        columns: The shear Qc of each column, in N.
    """
    return symbol("r", reduction) * total([bars, *columns])


def vertical_force(*, hole: Size, wall: Size, lost: Size, shear: Working) -> Working:
    """Return the vertical edge force Tv at the corner of an opening, in N (art. 19, eq. 27).

    Args:
        hole: The size of the opening.
        wall: The size of the wall.
        lost: The projections of all the wall's openings.
        shear: The design shear force of the wall, in N.
    """
    return symbol("h0", hole.height) / (2 * (symbol("l", wall.length) - symbol("Σl0", lost.length))) * shear


def horizontal_force(*, hole: Size, wall: Size, lost: Size, shear: Working) -> Working:
    """Return the horizontal edge force Th at the corner of an opening, in N (art. 19, eq. 28).

    Args:
        hole: The size of the opening.
        wall: The size of the wall.
        lost: The projections of all the wall's openings.
        shear: The design shear force of the wall, in N.
    """
    h = symbol("h", wall.height)
    return symbol("l0", hole.length) / (2 * (h - symbol("Σh0", lost.height))) * h / symbol("l", wall.length) * shear


def diagonal_force(*, hole: Size, wall: Size, shear: Working) -> Working:
    """Return the diagonal tension Td at the corner of an opening, in N (art. 19, eq. 26).

    Args:
        hole: The size of the opening.
        wall: The size of the wall.
        shear: The design shear force of the wall, in N.
    """
    return (symbol("h0", hole.height) + symbol("l0", hole.length)) / (2 * sqrt(2) * symbol("l", wall.length)) * shear


def diagonal_strength(*, vertical: float, horizontal: float, diagonal: float, ft: float) -> Working:
    """Return the allowable diagonal tension of the trim bars at a corner, in N (art. 19).

    Args:
        vertical: The area of the vertical trim bars, in mm².
        horizontal: The area of the horizontal trim bars, in mm².
        diagonal: The area of the diagonal trim bars, in mm².
        ft: The allowable tensile stress of the bars, in N/mm².
    """
    return ((symbol("av", vertical) + symbol("ah", horizontal)) / sqrt(2) + symbol("ad", diagonal)) * symbol("ft", ft)
