"""Reads a layer of a drawing as regions or as walls, and says what it left out or could not settle."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from codes.check import Findings, ModelError
from codes.text import Text
from fem.polynomials import Array
from slabjoint.drawings import regions, walls
from slabjoint.drawings.layers import (
    Marks,
    Notes,
    drawn_layers,
    named_layers,
    open_sheet,
    read_marks,
    traced,
    why_hidden,
)
from slabjoint.drawings.sheet import Sheet, places, valid_area
from slabjoint.language import message_of
from slabjoint.model.base import Drawing

SMALLEST_BLANK = 40_000.0  # mm²: 200 mm square


def _without_far_fills(marks: Marks, slab: shapely.Polygon, notes: Notes) -> Marks:
    """Return the marks without fills that miss the slab. Beside drawn lines, such a fill is a legend or the like."""
    near = [fill for fill in marks.fills if not marks.curves or fill.shape.intersection(slab).area]
    if len(near) < len(marks.fills):
        notes.warn(Text("hatches or solids outside the slab were left out."))
    return Marks(marks.curves, near)


def _doubt_blanks(sheet: Sheet, marks: Marks, enclosed: regions.Regions, notes: Notes) -> None:
    """Note a wipeout, or a hatch with no line round it, on the slab's own layer. It may be how an opening is shown."""
    read = {layer.name for layer in named_layers(sheet, notes.drawing.layer)}
    masks = traced(sheet, [mask for mask in sheet.masks if mask.layer in read], notes.drawing.scale)
    blanks = np.array([fill.shape for fill in masks.fills] + regions.fill_areas(marks, apart=True), object)
    if not len(blanks):
        return
    outline, *holes = sorted(map(valid_area, enclosed.rings), key=lambda area: -area.area)
    slab = outline.difference(shapely.union_all(holes))
    shapely.prepare(slab)
    blanks = blanks[shapely.intersects(slab, blanks)]
    on = shapely.area(shapely.intersection(blanks, slab))
    if len(where := blanks[(on > SMALLEST_BLANK) & (on > 0.9 * shapely.area(blanks)) & (on < 0.9 * slab.area)]):
        notes.doubt(
            Text(
                "the hatches or wipeouts at {places} were taken as slab; if one is an opening, draw its boundary, "
                "and if not, move it to another layer.",
                places=places(where),
            )
        )


def _with_hidden(sheet: Sheet, slab: bool, notes: Notes) -> regions.Regions | None:
    """Return the regions of all the lines, hidden and clipped ones too, if there are any such."""
    drawing = notes.drawing
    judged = [(item, layer) for layer in named_layers(sheet, drawing.layer) for item in layer.items if item.trace]
    if not any(item.unclipped or why_hidden(item, layer, drawing.layer is not None) for item, layer in judged):
        return None
    items = [replace(item, trace=item.unclipped or item.trace) for item, _ in judged]
    try:
        enclosed = regions.read_regions(traced(sheet, items, drawing.scale), slab, notes)
    except ModelError:
        return None
    notes.doubt(
        Text("the lines that show enclose no region, so the hidden ones were read after all; show those that you mean.")
    )
    return enclosed


def layer_regions(file: Path, drawing: Drawing, slab: shapely.Polygon | None, findings: Findings) -> regions.Regions:
    """Return the regions in mm of something that lies on `slab`, or with None, those of the slab itself."""
    sheet = open_sheet(file)
    notes = Notes(findings, drawing)
    marks = read_marks(sheet, notes)
    try:
        enclosed = regions.read_regions(_without_far_fills(marks, slab, notes) if slab else marks, slab is None, notes)
    except ModelError as error:
        if drawing.inside is None and (hidden := _with_hidden(sheet, slab is None, notes)):
            return hidden
        if drawing.layer is None and len(sheet.layers) > 1:
            raise ModelError(
                Text("{error}, or name a layer: {layers}", error=message_of(error), layers=drawn_layers(sheet))
            ) from None
        raise
    if slab is None:
        _doubt_blanks(sheet, marks, enclosed, notes)
    return enclosed


def layer_walls(file: Path, drawing: Drawing, ground: walls.Ground, findings: Findings) -> Array:
    """Return the two ends of each piece of support in mm. There are none if the whole layer is hidden."""
    sheet = open_sheet(file)
    notes = Notes(findings, drawing)
    marks = read_marks(sheet, notes)
    if not (marks.curves or marks.fills):
        notes.doubt(Text("all that it holds is hidden, so it supports nothing; show the walls that you mean."))
        return np.empty((0, 2, 2))
    return walls.read_walls(marks, traced(sheet, sheet.masks, drawing.scale), ground, notes)
