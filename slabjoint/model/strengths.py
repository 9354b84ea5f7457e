"""The tables for ultimate strengths, for slits, and for bearing."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from codes.text import Text
from slabjoint.model.base import (
    BarGroup,
    Count,
    Demand,
    Distance,
    Force,
    ForceSize,
    Grade,
    Length,
    Mesh,
    Name,
    Number,
    Range,
    Strength,
    Table,
)
from slabjoint.model.members import BeamPart

Margin = Annotated[Number, Range(1, 3)]


class WallEnd(Table):
    """The bars at an end of a wall, with those of any cross wall, which projects `width` on both sides together."""

    bars: BarGroup
    grade: Grade | None = None
    width: Distance = 0
    thickness: Length | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self._given("width", "thickness"):
            self._needs(Text("a cross wall"), "width", "thickness")
        return self


class WallStrength(Table):
    """A wall without openings, or one pier. `span` is M/Q at its base."""

    name: Name
    length: Annotated[Number, Range(450, 100_000, "mm")]
    thickness: Annotated[Number, Range(50, 2000, "mm")]
    fc: Strength | None = None
    bars: Mesh
    grade: Grade
    ends: tuple[WallEnd, WallEnd]
    span: Length
    axial: Force = Field(0, description="kN, positive in compression")
    shear: Demand | None = None
    margin: Margin | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if sum(end.thickness or 120 for end in self.ends) >= self.length:
            raise ValueError(Text("the cross walls of ends fill its length; check their thickness"))
        return self


class BeamSlab(Table):
    """The slab at a beam's top. `width` is how far it runs on each side."""

    thickness: Length
    width: tuple[Distance, Distance]
    bars: Mesh | None = None
    grade: Grade = "SD295"


class BeamStrength(Table):
    """A beam that yields at both ends of its clear `span`, with any that are `added` on its sides."""

    name: Name
    span: Annotated[Number, Range(300, 30_000, "mm")]
    depth: Length
    existing: BeamPart
    slab: BeamSlab | None = None
    added: BeamPart | None = None
    added_depth: Length | None = None
    sides: Annotated[Count, Range(1, 2)] = 2
    long_shear: ForceSize = 0
    shear: Demand | None = None
    margin: Margin | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self._given("added", "added_depth", "sides"):
            self._needs(Text("a beam that is added"), "added", "added_depth")
        for name, part, depth in (("existing", self.existing, self.depth), ("added", self.added, self.added_depth)):
            if part and depth and any(layer.depth >= depth for layer in part.top + part.bottom):
                raise ValueError(Text("a layer of {name} lies outside the beam's depth; check their depths", name=name))
        if self.slab and self.slab.thickness >= self.depth:
            raise ValueError(Text("slab.thickness must be less than depth; measure the beam to the slab's top"))
        return self


class Slit(Table):
    """A wall that spans `height` from a fixed edge to a slit, across which `dowels` hold it."""

    name: Name
    height: Annotated[Number, Range(200, 10_000, "mm")]
    weight: Annotated[Number, Range(0.1, 50, "kN/m²")]
    k: Annotated[Number, Range(0.3, 3)] = 1
    gap: Annotated[Number, Range(5, 200, "mm")]
    dowels: Mesh
    grade: Grade = "SD295"
    fc: Strength | None = None
    embedment: Length | None = None
    bars: Mesh | None = None
    depth: Length | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self._given("bars", "depth"):
            self._needs(Text("checking the wall"), "bars", "depth")
        if "-" in self.dowels or "+" in self.dowels:
            raise ValueError(Text("dowels must be one bar at a pitch; write them like D10@400"))
        return self


class Bearing(Table):
    """A column of `depth` on weaker concrete of `length`. `block` is its stress block's part of that depth."""

    name: Name
    column_fc: Strength
    fc: Strength | None = None
    depth: Length
    length: Length
    block: Annotated[Number, Range(0.05, 1)]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.length < self.depth:
            raise ValueError(
                Text("length is less than depth, outside the range of the formula; the base must hold the column")
            )
        return self
