"""Concrete, bars and the sections of concrete beams, in N and mm. They hold sizes and no rules."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias, overload

if TYPE_CHECKING:
    from fem.polynomials import Array

# One value, or one for each of many sections.
Value: TypeAlias = "float | Array"

Term = Literal["long", "short"]


GRAVITY = 9806.65  # mm/s²


@dataclass(frozen=True)
class Concrete:
    """Concrete, with its strength and its modulus in N/mm², and its weight in N/mm³."""

    fc: float
    ec: float
    nu: float = 0.2
    unit_weight: float = 24e-6

    @property
    def shear_modulus(self) -> float:
        """Return the shear modulus G, in N/mm²."""
        return self.ec / (2 * (1 + self.nu))

    def rigidity(self, thickness: float) -> float:
        """Return the flexural rigidity D of a plate of some thickness, in N·mm."""
        return self.ec * thickness**3 / (12 * (1 - self.nu**2))


@dataclass(frozen=True)
class Bar:
    """One bar. A deformed or threaded bar's diameter is the number in its name."""

    diameter: float
    area: float
    round: bool


@dataclass(frozen=True)
class BarSet:
    """Some bars. With a pitch they repeat in turn, one bar at every pitch."""

    mark: str
    bars: tuple[Bar, ...]
    pitch: float | None

    @property
    def area(self) -> float:
        """Return the area of all the bars, in mm²."""
        return sum(bar.area for bar in self.bars)

    @property
    def area_per_width(self) -> float:
        """Return the area per mm across the bars of a slab, in mm²/mm."""
        assert self.pitch
        return self.area / len(self.bars) / self.pitch

    @property
    def area_per_length(self) -> float:
        """Return the area per mm along a member, where the whole set stands at every pitch, as stirrups and a wall's
        two curtains do.

        Sizes with no counts, as in D10+D13@200, alternate here too.
        """
        assert self.pitch
        if "-" not in self.mark:
            return self.area_per_width
        return self.area / self.pitch

    @property
    def diameter(self) -> float:
        """Return the diameter of the thickest bar, in mm."""
        return max(bar.diameter for bar in self.bars)

    @property
    def round(self) -> bool:
        """Return whether any of them is a plain round bar."""
        return any(bar.round for bar in self.bars)


@dataclass(frozen=True)
class Section:
    """The section of a concrete beam. `core` is the width and the depth between the centres of the stirrups' legs."""

    width: float
    depth: float
    effective_depth: float
    core: tuple[float, float]
    fc: float
    grade: str
    top: BarSet | None = None
    bottom: BarSet | None = None
    stirrups: BarSet | None = None
    side_bars: BarSet | None = None
    stirrup_grade: str | None = None


@overload
def neutral_axis(*, width: float, bars: Sequence[tuple[float, float]]) -> float: ...
@overload
def neutral_axis(*, width: float, bars: Sequence[tuple["Array", Value]]) -> "Array": ...
@overload
def neutral_axis(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value: ...
def neutral_axis(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value:
    """Return the depth of the neutral axis of a cracked rectangular section, in mm.

    Args:
        width: The width of the section, in mm.
        bars: For each layer of bars, its transformed area n·a in mm², and its depth from the compression face in mm.
    """
    area = sum(layer_area for layer_area, _ in bars)
    first_moment = sum(layer_area * depth for layer_area, depth in bars)
    return ((area**2 + 2 * width * first_moment) ** 0.5 - area) / width


@overload
def cracked_inertia(*, width: float, bars: Sequence[tuple[float, float]]) -> float: ...
@overload
def cracked_inertia(*, width: float, bars: Sequence[tuple["Array", Value]]) -> "Array": ...
@overload
def cracked_inertia(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value: ...
def cracked_inertia(*, width: float, bars: Sequence[tuple[Value, Value]]) -> Value:
    """Return the second moment of area of a cracked rectangular section, transformed to concrete, in mm⁴.

    Args:
        width: The width of the section, in mm.
        bars: For each layer of bars, its transformed area n·a in mm², and its depth from the compression face in mm.
    """
    x = neutral_axis(width=width, bars=bars)
    return width * x**3 / 3 + sum(layer_area * (depth - x) ** 2 for layer_area, depth in bars)
