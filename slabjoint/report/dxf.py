"""Writes the plan of a result as DXF, in mm and in the model's coordinates."""

import io
import re
from typing import Any

import numpy as np
import shapely
from ezdxf import units, zoom
from ezdxf.filemanagement import new

from codes.text import Text, join, text_in
from fem.polynomials import Array
from slabjoint.analysis.solved import Solved
from slabjoint.language import in_language
from slabjoint.results.summary import layer

# Each layer's AutoCAD colour number.
LAYERS = {
    "SLAB": 7,
    "OPENING": 1,
    "OPENING-EXISTING": 8,
    "WALL": 8,
    "BEAM": 3,
    "PROP": 3,
    "FIBRE-TOP": 2,
    "FIBRE-BOTTOM": 2,
    "CHIP-OUT": 30,
    "TRIM-TOP": 5,
    "TRIM-BOTTOM": 4,
    "JOINT": 6,
    "NOTES": 7,
}


class _Sheet:
    def __init__(self) -> None:
        # Jw_cad reads Shift-JIS, and DXF from R2007 on is UTF-8. AutoCAD needs a big font to show Japanese.
        self.document = new("R2000", units=units.MM)
        self.document.encoding = "cp932"
        self.document.styles.get("Standard").update_dxf_attribs({"font": "txt.shx", "bigfont": "extfont2.shx"})
        for name, colour in LAYERS.items():
            self.document.layers.add(name, color=colour)
        self.space = self.document.modelspace()
        self.origin = np.zeros(2)

    def line(self, points: Any, name: str, close: bool = False) -> None:
        self.space.add_lwpolyline((np.array(points) + self.origin).tolist(), close=close, dxfattribs={"layer": name})

    def shape(self, shape: shapely.Geometry, name: str) -> None:
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            self.line(shapely.get_coordinates(ring)[:-1], name, True)

    def circle(self, at: Array, radius: float, name: str) -> None:
        self.space.add_circle((at + self.origin).tolist(), radius, dxfattribs={"layer": name})

    def note(self, text: str, at: Array) -> None:
        # In CAD, %% starts a special character and a backslash an escape.
        plain = text.replace("%", "％").replace("\\", "＼").replace("^", "＾")
        plain = re.sub("[\U00010000-\U0010ffff]", "〓", plain)  # DXF's escape has only four digits
        attributes = {"layer": "NOTES", "insert": (at + self.origin).tolist()}
        self.space.add_text(plain, height=70, dxfattribs=attributes)


def _slab(sheet: _Sheet, solved: Solved, lang: str) -> None:
    result = solved.result
    panel = solved.panel
    assert panel
    for trim in result.slab.trim.values() if result.slab else ():
        for ring in trim.chip_out:
            sheet.line(ring, "CHIP-OUT", True)
    sheet.origin = panel.origin
    sheet.shape(panel.outline, "SLAB")
    for opening in panel.openings:
        sheet.shape(opening.shape, "OPENING-EXISTING" if opening.existing else "OPENING")
        sheet.note(opening.name, shapely.get_coordinates(opening.shape.point_on_surface())[0])
    for support in panel.supports:
        for segment in () if support.segments is None else support.segments:
            sheet.line(segment, "WALL")
        if support.at is not None:
            sheet.shape(support.footprint or shapely.Point(support.at).buffer(25), "PROP")
            sheet.note(support.name, support.at + 170)
    for beam in panel.beams:
        sheet.line(beam.line, "BEAM")
        size = f" {beam.section.width:g}x{beam.section.depth:g}" if beam.section else ""
        size = f" {beam.steel.section.name}" if beam.steel else size
        sheet.note(beam.name + size, 0.9 * beam.line[0] + 0.1 * beam.line[1] + 30)
    for fibre in panel.fibres:
        sheet.shape(fibre.shape, f"FIBRE-{fibre.face.upper()}")
        sheet.note(f"{fibre.name} {fibre.layers}x{fibre.thickness:g}", 0.9 * fibre.line[0] + 0.1 * fibre.line[1])
    for run in solved.trim_runs:
        sheet.line(run.ends, f"TRIM-{run.trim.face.upper()}")
    corner = np.array(panel.outline.bounds[2:])
    for row, bars in enumerate(panel.trim_bars, 1):
        where = layer(bars.face, "xy"[bars.axis])
        side = Text(
            "{layer} {mark} each side, {extension:g} past the corners",
            layer=where,
            mark=bars.bars.mark,
            extension=bars.extension,
        )
        text = join([side, text_in("trim bars", "hooked") if bars.hook else ""])
        sheet.note(f"{bars.opening.name}: {in_language(text, lang)}", corner + np.array([300, -120 * row]))


def plan_dxf(solved: Solved, lang: str = "en") -> bytes:
    """The plan in Shift-JIS. The face of each joint is drawn below the slab, because it has axes of its own."""
    sheet = _Sheet()
    panel = solved.panel
    if panel:
        _slab(sheet, solved, lang)
    corner = (panel.origin if panel else np.zeros(2)) - [0, 1000]
    for name, joint in solved.result.joints.items():
        half = np.array(joint.face or (0, 0)) / 2
        sheet.origin = corner + half * [1, -1] if joint.face else np.zeros(2)
        for connector in joint.connectors:
            sheet.circle(np.array(connector.at), 10, "JOINT")
        if joint.face:
            sheet.shape(shapely.box(*-half, *half), "JOINT")
            sheet.note(name, half * [-1, 1] + [0, 50])
            corner = corner + np.array([2 * half[0] + 1000, 0])
    zoom.extents(sheet.space)
    stream = io.StringIO()
    sheet.document.write(stream)
    return stream.getvalue().replace("\n", "\r\n").encode("cp932", "dxfreplace")
