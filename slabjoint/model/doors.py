"""The tables for a door in a wall, and for a slab while it is chipped out."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from codes.text import Text
from slabjoint.model.base import (
    BarGroup,
    Demand,
    Distance,
    ForceSize,
    Grade,
    Length,
    Mesh,
    Name,
    Number,
    PositiveForce,
    Range,
    Strength,
    Table,
    Weight,
)


class _DoorBeam(Table):
    effective_depth: Length | None = None
    top: BarGroup
    bottom: BarGroup
    stirrups: Mesh | None = None
    grade: Grade = "SD295"
    fc: Strength | None = None
    span: Length | None = Field(None, description="mm, under long-term load")


class Lintel(_DoorBeam):
    """The wall above a door, as a beam. `load` is long term, with its own weight."""

    load: Annotated[Number, Range(0, 5000, "kN/m")]
    shear_above: Demand | None = Field(None, description="kN in the wall that stands on it")
    axial_above: ForceSize | None = Field(None, description="kN that the lintels above give each pier")
    shored: bool = False
    old_bars: BarGroup | None = Field(None, description="at its bottom, while it is chipped out")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.shored:
            self._refuses(Text("a lintel that is shored"), "old_bars")
        return self


class FoundationBeam(_DoorBeam):
    """The beam under a door. `load` is long term, and negative for the ground's pressure."""

    width: Length
    depth: Length
    load: Annotated[Number, Range(-5000, 5000, "kN/m")]
    upstand: Distance = Field(0, description="mm of wall between the beam and the storey's floor")


class Door(Table):
    """The frame that the one opening of a `wall` leaves: two piers, and a beam over or under it."""

    name: Name
    wall: Name
    lintel: Lintel | None = None
    foundation: FoundationBeam | None = None


class Chipping(Table):
    """The slab while its new openings are chipped out. Shores stand round them at `spacing`."""

    margin: Annotated[Number, Range(0, 2000, "mm")] = 300
    load: Weight = 1.5
    spacing: Annotated[Number, Range(450, 5000, "mm")] | None = None
    strength: PositiveForce | None = Field(None, description="kN that one shore allows")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.strength:
            self._needs(Text("a shore's strength"), "spacing")
        return self
