"""Shapes of a model as valid polygons about a local origin."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import shapely

from codes.check import Findings, ModelError
from codes.text import Place, Text, join
from fem.polynomials import Array
from meshing.curves import circle
from slabjoint.language import message_of
from slabjoint.model.base import Drawing, Shaped
from slabjoint.model.files import drawing_path
from slabjoint.model.slabs import Opening, Slab
from slabjoint.model.whole import Model


def shape_key(table: Shaped) -> str:
    """Return the key by which a table gives its shape."""
    return next(key for key in ("rect", "polygon", "circle", "dxf") if getattr(table, key))


def polygon(ring: Array, key: str, origin: Array) -> shapely.Polygon:
    """Return a ring as a polygon about the origin. One that crosses itself or encloses next to nothing is refused."""
    shape = shapely.Polygon(ring - origin)
    if shape.convex_hull.area > 0 and not shape.is_valid:
        x, y = np.array(re.findall(r"[-+.\de]+(?=[ \]])", shapely.is_valid_reason(shape))[-2:], float) + origin
        raise ModelError(
            Text(
                "{key}: the outline crosses or touches itself at {place}; list its corners in order round it",
                key=key,
                place=Place((x, y)),
            )
        )
    if shape.area < 50 or 2 * shape.area / shape.length < 2:
        remedy = Text("give its corners in mm, not metres, and not along one line")
        if key.endswith(".dxf"):
            remedy = Text("set scale to the mm in one drawing unit, or remove the loop")
        place = Place((ring[0, 0], ring[0, 1]))
        raise ModelError(
            Text("{key}: the loop at {place} encloses next to nothing; {remedy}", key=key, place=place, remedy=remedy)
        )
    return shape


def _without_islands(void: shapely.Polygon, parts: list[shapely.Polygon]) -> shapely.Geometry:
    islands = [part for part in parts if void.contains_properly(part) and part.area < 0.99 * void.area]
    return void.difference(shapely.union_all(islands)) if islands else void


@contextmanager
def _naming(drawing: Drawing, key: str) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        raise ModelError(join([f"{key}.dxf", drawing.file, message_of(error)], ": ")) from None


class Shapes:
    """Places the shapes of a model. Set `origin` and the slab's `outline` before asking for anything but `rings`."""

    def __init__(self, model: Model, findings: Findings) -> None:
        self._model = model
        self._findings = findings
        self.origin = np.zeros(2)
        self.outline = shapely.Polygon()

    def rings(self, table: Shaped, key: str) -> list[Array]:
        """Return the open rings of a table in the user's coordinates. Only a drawing can have more than one."""
        if table.rect:
            x, y, width, height = table.rect
            return [np.array([(x, y), (x + width, y), (x + width, y + height), (x, y + height)])]
        if table.polygon:
            closed = table.polygon[0] == table.polygon[-1] and len(table.polygon) > 3
            return [np.array(table.polygon[:-1] if closed else table.polygon)]
        if table.circle:
            return [circle(*table.circle)]
        return self._drawn(table, key)[0]

    def _drawn(self, table: Shaped, key: str) -> tuple[list[Array], list[Array]]:
        """Return a drawing's rings, and those of them that are holes."""
        if table.dxf is None:
            return [], []
        from slabjoint.drawings.reading import layer_regions

        with _naming(table.dxf, key):
            file = drawing_path(self._model, table.dxf.file)
            regions = layer_regions(
                file, table.dxf, None if isinstance(table, Slab) else self._placed_outline(), self._findings
            )
        return regions.rings, regions.voids

    def region(self, table: Shaped, key: str) -> shapely.Geometry | None:
        """Return a table's area about the origin, or None if it gives no shape."""
        rings, voids = self._drawn(table, key) if table.dxf else (self.rings(table, key), [])
        parts = [polygon(ring, f"{key}.{shape_key(table)}", self.origin) for ring in rings]
        if not parts:
            return None
        shape = parts[0] if len(parts) == 1 else shapely.union_all(parts)
        if not isinstance(table, Opening):  # an island in an opening would fall out with it
            for ring in voids:
                shape = shape.difference(_without_islands(shapely.Polygon(ring - self.origin), parts))
        shapely.prepare(shape)
        return shape

    def local(self, points: object) -> Array:
        """Return points in the user's coordinates as points about the origin."""
        return np.array(points, float) - self.origin

    def walls(self, drawing: Drawing, key: str) -> Array:
        """Return the ends of each piece of the walls on a layer, about the origin."""
        from slabjoint.drawings.reading import layer_walls
        from slabjoint.drawings.walls import Ground

        assert self._model.slab
        with _naming(drawing, key):
            if drawing._given("inside", "gap"):
                raise ModelError(Text("a support takes no inside or gap; remove it"))
            ground = Ground(self._placed_outline(), self._held_edges())
            return self.local(layer_walls(drawing_path(self._model, drawing.file), drawing, ground, self._findings))

    def _placed_outline(self) -> shapely.Polygon:
        return shapely.transform(self.outline, lambda points: points + self.origin)

    def _held_edges(self) -> tuple[bool, ...]:
        """Return whether `slab.edges` supports each side of the outline."""
        edges = self._model.slab.edges if self._model.slab else None
        held = [edge not in (None, "free", "symmetry") for edge in (edges if isinstance(edges, tuple) else [edges])]
        return tuple(np.resize(held, len(self.outline.exterior.coords) - 1))

    def place_of(self, shape: shapely.Geometry) -> Place:
        """Return the centroid of a local shape, in the user's coordinates."""
        x, y = shapely.get_coordinates(shape.centroid)[0] + self.origin
        return Place((x, y))
