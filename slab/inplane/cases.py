"""The description of an in-plane load case, in N and mm about the slab's local origin."""

import shapely

from aij.bars import BarSet
from aij.frozen import frozen
from fem.polynomials import Array


@frozen
class Wall:
    key: str
    line: Array
    axes: tuple[int, ...]


@frozen
class Connectors:
    """A joint whose face lies in the slab's plane, with its centre `at`."""

    key: str
    name: str
    at: Array
    points: Array
    stiffness: float


@frozen
class PlaneLoad:
    """`value` is the whole force of a load along a `line`, and else a force per area."""

    key: str
    value: Array
    line: Array | None = None
    shape: shapely.Geometry | None = None


@frozen
class PlaneCase:
    key: str
    name: str
    walls: tuple[Wall, ...]
    loads: tuple[PlaneLoad, ...]
    joints: tuple[Connectors, ...] = ()
    limit: str = "fc/15"
    chord_bars: BarSet | None = None
    grade: str = "SD295"
