"""Shapes of a model as valid polygons about a local origin."""

import re

import numpy as np
import shapely

from aij.check import Findings, ModelError
from fem.polynomials import Array
from meshing.curves import circle
from slabjoint.model.base import Drawing, Shaped
from slabjoint.model.files import drawing_path
from slabjoint.model.whole import Model


def shape_key(table: Shaped) -> str:
    return next(key for key in ("rect", "polygon", "circle", "dxf") if getattr(table, key))


def polygon(ring: Array, key: str, origin: Array) -> shapely.Polygon:
    shape = shapely.Polygon(ring - origin)
    if shape.convex_hull.area > 0 and not shape.is_valid:
        x, y = np.array(re.findall(r"[-+.\de]+(?=[ \]])", shapely.is_valid_reason(shape))[-2:], float) + origin
        raise ModelError(
            f"{key}: the outline crosses or touches itself at ({x:.0f}, {y:.0f}); list its corners in order round it"
        )
    if shape.area < 50 or 2 * shape.area / shape.length < 2:
        remedy = "give its corners in mm, not metres, and not along one line"
        if key.endswith(".dxf"):
            remedy = "set scale to the mm in one drawing unit, or remove the loop"
        raise ModelError(f"{key}: the loop at ({ring[0, 0]:.0f}, {ring[0, 1]:.0f}) encloses next to nothing; {remedy}")
    return shape


class Shapes:
    """Set `origin` before asking for anything but `rings`."""

    def __init__(self, model: Model, findings: Findings) -> None:
        self._model = model
        self._findings = findings
        self.origin = np.zeros(2)
        self.outline = shapely.Polygon()

    def rings(self, table: Shaped, key: str) -> list[Array]:
        """In the user's coordinates, not closed. Only a drawing can have more than one."""
        if table.rect:
            x, y, width, height = table.rect
            return [np.array([(x, y), (x + width, y), (x + width, y + height), (x, y + height)])]
        if table.polygon:
            closed = table.polygon[0] == table.polygon[-1] and len(table.polygon) > 3
            return [np.array(table.polygon[:-1] if closed else table.polygon)]
        if table.circle:
            return [circle(*table.circle)]
        return self.drawn(table.dxf, key, closed=True) if table.dxf else []

    def drawn(self, drawing: Drawing, key: str, closed: bool) -> list[Array]:
        from slabjoint.drawings.reading import read_layer

        try:
            return read_layer(drawing_path(self._model, drawing.file), drawing, closed, self._findings)
        except ModelError as error:
            raise ModelError(f"{key}.dxf: {drawing.file}: {error}") from None

    def region(self, table: Shaped, key: str) -> shapely.Geometry | None:
        parts = [polygon(ring, f"{key}.{shape_key(table)}", self.origin) for ring in self.rings(table, key)]
        if not parts:
            return None
        shape = parts[0] if len(parts) == 1 else shapely.union_all(parts)
        shapely.prepare(shape)
        return shape

    def local(self, points: object) -> Array:
        return np.array(points, float) - self.origin

    def walls(self, drawing: Drawing, key: str) -> Array:
        """The ends of each piece of the walls on a layer, about the origin."""
        chains = [self.local(chain) for chain in self.drawn(drawing, key, closed=False)]
        return np.concatenate([np.stack([chain[:-1], chain[1:]], axis=1) for chain in chains])

    def site(self, shape: shapely.Geometry) -> str:
        """Where a local shape is, in the user's coordinates."""
        return "({:.0f}, {:.0f})".format(*(shapely.get_coordinates(shape.centroid)[0] + self.origin))
