"""The reasons for which a slab cannot be analysed. Each holds the facts, and leaves the words to its caller.

Points are in the model's own coordinates, and forces are in N.
"""

from dataclasses import dataclass

Point = tuple[float, float]
# The key of an item in the model, and its name.
Named = tuple[str, str]


class SlabError(Exception):
    """The slab cannot be analysed as it is described."""


class Unstable(SlabError):
    """The slab, or a piece of it, can move without straining."""


@dataclass
class Mechanism(Unstable):
    """The supports of the slab, or of a piece of it, leave it free to move out of its plane.

    `restraints` counts the rigid-body movements that they do stop, from 0 to 2. The `point`, `area` and nearest
    `openings` are those of the piece. `edges_pinned` says that fixed-or-pinned edges were taken as pinned.
    """

    whole: bool
    restraints: int
    point: Point
    area: float
    openings: list[Named]
    edges_pinned: bool


class LiftOff(Unstable):
    """The slab cannot stand unless a new support pulls it."""


@dataclass
class PlaneMechanism(Unstable):
    """The supports of an in-plane case leave the slab, or the piece at a `point`, free to slide or to turn.

    `slides` holds the axes along which it can slide.
    """

    key: str
    point: Point | None
    slides: str
    turns: bool


@dataclass
class NothingLeft(SlabError):
    """The openings cover the whole slab."""

    openings: list[Named]


@dataclass
class JointOffSupport(SlabError):
    """A joint that takes the reaction of an edge or a wall does not lie on one."""

    key: str


@dataclass
class ConnectorOffSlab(SlabError):
    """A connector of an in-plane case lies outside the slab."""

    key: str
    point: Point


@dataclass
class NothingToPackAgainst(SlabError):
    """A new support is not jacked, but the slab does not stand without it."""

    key: str


@dataclass
class TooManyUnknowns(SlabError):
    """Even the first mesh is past the limit."""

    unknowns: float
    limit: int
