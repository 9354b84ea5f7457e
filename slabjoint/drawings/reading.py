"""Reads a layer of a drawing as regions or as walls, and says what it left out or could not settle."""

from pathlib import Path

import numpy as np

from aij.check import Findings, ModelError
from fem.polynomials import Array
from slabjoint.drawings import regions, walls
from slabjoint.drawings.layers import Notes, drawn_layers, named_layers, open_sheet, read_marks, traced
from slabjoint.model.base import Drawing


def layer_regions(file: Path, drawing: Drawing, slab: bool, findings: Findings) -> regions.Regions:
    """The regions of a layer in mm, or of every layer that shows if none is named."""
    sheet = open_sheet(file)
    notes = Notes(findings, drawing)
    marks = read_marks(sheet, notes)
    if not (marks.curves or marks.fills):
        notes.doubt(
            "all that it holds is hidden, so the hidden lines were read after all; show those that you mean.",
            "図形がすべて非表示のため、非表示の線を読み込んだ。必要な線を表示する。",
        )
        items = [item for layer in named_layers(sheet, drawing.layer) for item in layer.items]
        marks = traced(sheet, items, drawing.scale)
    try:
        return regions.read_regions(marks, slab, notes)
    except ModelError as error:
        if drawing.layer is None and len(sheet.layers) > 1:
            raise ModelError(f"{error}, or name a layer: {drawn_layers(sheet)}") from None
        raise


def layer_walls(file: Path, drawing: Drawing, ground: walls.Ground, findings: Findings) -> Array:
    """The two ends of each piece of support in mm. There are none if the whole layer is hidden."""
    sheet = open_sheet(file)
    notes = Notes(findings, drawing)
    marks = read_marks(sheet, notes)
    if not (marks.curves or marks.fills):
        notes.doubt(
            "all that it holds is hidden, so it supports nothing; show the walls that you mean.",
            "図形がすべて非表示のため、支持として考慮していない。必要な壁を表示する。",
        )
        return np.empty((0, 2, 2))
    return walls.read_walls(marks, traced(sheet, sheet.masks, drawing.scale), ground, notes)
