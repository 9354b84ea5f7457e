"""What an analysis leaves out or moves. Each record holds the facts, and leaves the words to the caller.

Points are in the model's own coordinates. Lengths are in mm and forces in N.
"""

from dataclasses import dataclass

from slab.errors import Point


@dataclass(frozen=True)
class Sliver:
    """The concrete at a point is too narrow to be checked."""

    point: Point


@dataclass(frozen=True)
class EdgesRemoved:
    """Openings remove some length of the supported edges."""

    length: float


@dataclass(frozen=True)
class SupportInOpening:
    """A column or prop lies wholly in an opening."""

    name: str


@dataclass(frozen=True)
class MemberOffSlab:
    """Some length of a wall or beam lies outside the slab or in an opening."""

    name: str
    length: float


@dataclass(frozen=True)
class LooseBeamEnd:
    """A beam ends within the slab, on no support."""

    name: str
    point: Point


@dataclass(frozen=True)
class LoadSpreadOnEdges:
    """The load over an opening was moved to its edges."""

    opening: str
    force: float


@dataclass(frozen=True)
class LoadOverOpenings:
    """Some imposed load lies over openings, and was left out."""

    force: float


@dataclass(frozen=True)
class LoadOffSlab:
    """A part of one load lies outside the slab, and was left out."""

    key: str
    force: float


@dataclass(frozen=True)
class PlaneSupportOffSlab:
    """Some length of a support of an in-plane case lies outside the slab or in an opening."""

    key: str
    length: float


@dataclass(frozen=True)
class PlaneLoadOffSlab:
    """A part of a load of an in-plane case lies outside the slab or in an opening, and was left out."""

    key: str
    force: float


Remark = (
    Sliver
    | EdgesRemoved
    | SupportInOpening
    | MemberOffSlab
    | LooseBeamEnd
    | LoadSpreadOnEdges
    | LoadOverOpenings
    | LoadOffSlab
    | PlaneSupportOffSlab
    | PlaneLoadOffSlab
)
