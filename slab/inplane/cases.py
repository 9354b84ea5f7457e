"""The description of an in-plane load case, in N and mm about the slab's local origin."""

from dataclasses import dataclass

import shapely

from fem.polynomials import Array
from slab.sections import BarSet


@dataclass(frozen=True)
class Wall:
    key: str
    line: Array
    axes: tuple[int, ...]


@dataclass(frozen=True)
class Connectors:
    """A joint whose face lies in the slab's plane, with its centre `at`."""

    key: str
    name: str
    at: Array
    points: Array
    stiffness: float


@dataclass(frozen=True)
class PlaneLoad:
    """A load in the slab's plane.

    `value` is the whole force of a load along a `line`, and otherwise a force per area.
    """

    key: str
    value: Array
    line: Array | None = None
    shape: shapely.Geometry | None = None


@dataclass(frozen=True)
class PlaneCase:
    """One case of loads in the plane. `limit`, `chord_bars` and `grade` are only handed on to whoever checks it."""

    key: str
    name: str
    walls: tuple[Wall, ...]
    loads: tuple[PlaneLoad, ...]
    joints: tuple[Connectors, ...] = ()
    limit: str = ""
    chord_bars: BarSet | None = None
    grade: str = ""
