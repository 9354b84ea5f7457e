"""The tables for the storeys of a building, and for the braces that are added to them."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from codes.text import Text
from slabjoint.model.base import (
    Coordinate,
    Count,
    Distance,
    ForceSize,
    Length,
    Many,
    Name,
    Number,
    Point,
    PositiveForce,
    Range,
    Table,
    Word,
)
from slabjoint.model.slabs import SectionName, SteelGrade

Plan = tuple[Annotated[Number, Range(1000, 500_000, "mm")], Annotated[Number, Range(1000, 500_000, "mm")]]


class StoreyMember(Table):
    """What resists along a `direction`, on a line `at` a coordinate across it.

    It is a wall of some `length` and `thickness`, one of the model's walls or braces by name, or a `stiffness`.
    """

    direction: Annotated[Literal["x", "y"], Word]
    at: Coordinate
    length: Length | None = None
    thickness: Annotated[Number, Range(50, 2000, "mm")] | None = None
    wall: Name | None = None
    brace: Name | None = None
    stiffness: Annotated[Number, Range(1e3, 1e11, "mm²")] | None = None
    count: Annotated[Count, Range(0, 1000)] = 1
    in_frame: bool = True
    new: bool = False

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        kind = self._one_of("length", "wall", "brace", "stiffness")
        if kind == "length":
            self._needs(Text("a wall"), "thickness")
        else:
            self._refuses(Text("a member given by {kind}", kind=kind), "thickness", *("new",) * (kind != "stiffness"))
        return self


class BuildingStorey(Table):
    """`weight` is its own, and `centre` that of the mass which it carries."""

    height: Annotated[Number, Range(1500, 20_000, "mm")]
    weight: PositiveForce | None = None
    area: Annotated[Number, Range(1, 1e5, "m²")] | None = None
    centre: Point | None = None
    plan: Plan | None = None
    stress_limit: Annotated[Number, Range(0.01, 3, "N/mm²")] | None = None
    members: Annotated[tuple[StoreyMember, ...], Field(min_length=1), Many]


class Building(Table):
    """The storeys, from the lowest up. `year` is that of its design."""

    structure: Annotated[Literal["wall", "frame"], Word]
    year: Annotated[Count, Range(1959, 2100)] | None = None  # the first design manual is of 1959
    k: Annotated[Number, Range(0.2, 1)] = 0.2
    plan: Plan | None = None
    roof_weight: ForceSize | None = None
    storeys: Annotated[tuple[BuildingStorey, ...], Field(min_length=1, max_length=30)]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.structure == "frame":
            self._refuses(Text("a frame"), "year", "k")
            for storey in self.storeys:
                storey._refuses(Text("a frame's storey"), "area", "stress_limit")
        return self


class Brace(Table):
    """A steel K brace in a bay of clear `length` and `height`. Its frame stands `gap` inside the concrete."""

    name: Name
    length: Annotated[Number, Range(1000, 20_000, "mm")]
    height: Annotated[Number, Range(1000, 10_000, "mm")]
    gap: Distance = 200
    section: SectionName
    grade: SteelGrade = "SN400"
    unbraced: Length | None = None
    strength: PositiveForce | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.gap > min(self.length / 4, self.height / 4):
            raise ValueError(
                Text("gap is more than a quarter of the bay; give the distance from the concrete to the frame")
            )
        if self.section.startswith(("C", "L")):
            raise ValueError(Text("section must be an H, which buckles without twisting; give one"))
        return self
