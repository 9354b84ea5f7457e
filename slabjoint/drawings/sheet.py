"""A drawing as both file formats are read: items on layers, which become curves once the scale is known."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from codes.check import ModelError
from codes.text import Place, Text
from fem.polynomials import Array

LARGEST_FILE = 50_000_000
MOST_ENTITIES = 200_000
MOST_POINTS = 50_000
DEEPEST = 50  # blocks within blocks


@dataclass(frozen=True, slots=True)
class Curve:
    """A chain of points in mm. `width` is that of a wide polyline or a multiline, whose centre line it is."""

    points: Array
    width: float = 0.0
    dashed: bool = False
    level: float | None = None  # the height at which a line or a polyline starts


@dataclass(frozen=True, slots=True)
class Fill:
    """A filled area in mm. A `tile` is one of the triangles and quadrangles from which CAD builds a larger one."""

    shape: shapely.Geometry
    tile: bool = False


# An array of shapely geometries.
Shapes = NDArray[np.object_]
Trace = Callable[[float], Sequence[Curve | Fill]]


@dataclass(frozen=True, slots=True)
class Item:
    """One entity, in its place. `trace` takes the mm in a drawing unit, and is None for text and the like."""

    layer: str
    kind: str
    trace: Trace | None = None
    hidden: Text | None = None  # why the drafter does not see it
    frozen_in: tuple[str, ...] = ()  # the frozen layers of the blocks that hold it
    off_in: tuple[str, ...] = ()  # the layers, turned off, of the blocks that hold it
    unclipped: Trace | None = None  # the whole of it, if a block that holds it is clipped
    unreadable: bool = False
    missing_block: str | None = None


@dataclass
class Layer:
    """`scale` is the mm in one drawing unit, or None if the file's unit is not known."""

    name: str
    scale: float | None
    shown: bool = True
    aliases: tuple[str, ...] = ()
    items: list[Item] = field(default_factory=list)


@dataclass
class Sheet:
    """The layers that hold anything, by name. `masks` blank out what lies under them.

    `strangers` gives, for a layer, the layers of the lines in those of its blocks that draw nothing on it.
    """

    layers: dict[str, Layer]
    masks: list[Item] = field(default_factory=list)
    strangers: dict[str, set[str]] = field(default_factory=dict)
    repaired: bool = False
    damaged: bool = False
    unit_guessed: bool = False


def refuse_too_many(count: int) -> None:
    """Refuse a drawing that is past the limit on entities."""
    if count > MOST_ENTITIES:
        raise ModelError(
            Text(
                "with its blocks expanded it holds more than the limit of {most_entities:,} entities; export "
                "only the layers needed",
                most_entities=MOST_ENTITIES,
            )
        )


def count_expanded(entities: Iterable[Any], content: Callable[[Any], tuple[Hashable, int, Any] | None]) -> int:
    """Count entities without expanding blocks.

    `content` gives a block's name, its number of copies and its entities.
    """
    sizes: dict[Hashable, int] = {}

    def size(group: Iterable[Any], depth: int) -> int:
        total = 0
        for entity in group:
            if (block := content(entity)) is None or depth > DEEPEST:
                total += 1
                continue
            name, copies, inner = block
            if name not in sizes:
                sizes[name] = 0  # a block that holds itself ends here
                sizes[name] = size(inner, depth + 1)
            total += copies * (1 + sizes[name])
        return total

    return size(entities, 0)


def valid_area(ring: Array) -> shapely.Geometry:
    """Return what a ring encloses, even if it crosses itself."""
    if len(ring) < 3 or not np.isfinite(ring).all():
        return shapely.Polygon()
    return shapely.make_valid(shapely.Polygon(ring), method="structure", keep_collapsed=False)


def tile(corners: Array) -> Fill:
    """Return a filled triangle or quadrangle. Programs disagree on the order of the corners, so any is taken."""
    shapes = [valid_area(corners[order]) for order in ([0, 1, 3, 2], [0, 1, 2, 3], [0, 2, 1, 3])]
    return Fill(next((shape for shape in shapes if shape.geom_type == "Polygon" and shape.area), shapes[0]), tile=True)


def rings_of(shape: shapely.Geometry) -> list[Array]:
    """Return every boundary of some areas, each ending on its first point."""
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]


def place(point: shapely.Geometry | Array | tuple[float, float]) -> Place:
    """Return a point, or the middle of a shape, as messages give it."""
    if isinstance(point, shapely.Geometry):
        middle = point.interpolate(0.5, normalized=True) if point.geom_type == "LineString" else point.centroid
        point = shapely.get_coordinates(middle)[0]
    return Place((float(point[0]), float(point[1])))


def places(shapes: "Sequence[shapely.Geometry] | Shapes") -> str:
    """Return the first few places of many."""
    return ", ".join(place(shape) for shape in shapes[:4]) + (", …" if len(shapes) > 4 else "")
