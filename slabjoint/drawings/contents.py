"""What each layer of a drawing holds, for a user who has yet to choose among them."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import shapely

from codes.check import Findings, ModelError
from fem.polynomials import Array
from slabjoint.drawings.arrangement import arrange, segments_of
from slabjoint.drawings.layers import Marks, Notes, named_layers, traced, why_hidden
from slabjoint.drawings.regions import cells, outlines
from slabjoint.drawings.sheet import Layer, Sheet
from slabjoint.language import message_of
from slabjoint.model.base import Drawing

SMALLEST_REGION = 2500.0  # mm²: a core of 60 mm is larger


@dataclass(frozen=True)
class Region:
    """An area that `inside` can pick, and a point that picks it."""

    shape: shapely.Polygon
    inside: tuple[int, int]


@dataclass(frozen=True)
class Contents:
    """`kinds` counts the entities that show. The regions come largest first, unless a `fault` prevents them."""

    layer: Layer
    kinds: Counter[str]
    hidden: int
    marks: Marks
    regions: list[Region]
    fault: str = ""

    @property
    def size(self) -> Array | None:
        """Return the layer's width and height in mm."""
        points = self.marks.points
        return np.ptp(points, axis=0) if len(points) else None


def _region(shape: shapely.Polygon) -> Region:
    middle = shape.centroid
    if not shape.contains(middle) or shape.boundary.distance(middle) < shape.area / shape.length:
        middle = shapely.get_point(shapely.maximum_inscribed_circle(shape), 0)
    return Region(shape, (round(middle.x), round(middle.y)))


def _regions(marks: Marks, drawing: Drawing) -> list[Region]:
    chains = outlines(marks, Notes(Findings(), drawing), apart=True)[0]
    plain, crossed = cells(arrange(segments_of(chains), drawing.gap, corners=True), drawing.gap)
    closed = [_region(cell) for cell in plain + crossed if cell.area >= SMALLEST_REGION]
    return sorted(closed, key=lambda region: (-round(region.shape.area, -3), region.inside))


def _contents(sheet: Sheet, layer: Layer, drawing: Drawing) -> Contents:
    items = [item for item in layer.items if not why_hidden(item, layer, named=True)]
    kinds = Counter(item.kind for item in items)
    hidden = len(layer.items) - len(items)
    marks = Marks()
    try:
        marks = traced(sheet, items, drawing.scale)
        return Contents(layer, kinds, hidden, marks, _regions(marks, drawing))
    except ModelError as error:
        return Contents(layer, kinds, hidden, marks, [], message_of(error))


def contents(sheet: Sheet, drawing: Drawing) -> list[Contents]:
    """Return the contents of the named layer, or of every layer, each as a model that named it would read it."""
    layers = sorted(named_layers(sheet, drawing.layer), key=lambda layer: layer.name)
    return [_contents(sheet, layer, drawing) for layer in layers]
