"""Writes the plan of a result as DXF, in mm and in the model's coordinates."""

import io
import re

import numpy as np
import shapely
from ezdxf import units, zoom
from ezdxf.filemanagement import new
from numpy.typing import ArrayLike

from codes.text import Text, join, text_in
from fem.polynomials import Array
from slab.panel import Beam, Panel, Support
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
    """A DXF drawing. Each method draws on the layer `name`, in coordinates that are measured from `origin`."""

    def __init__(self) -> None:
        # Jw_cad reads Shift-JIS, and DXF from R2007 on is UTF-8. AutoCAD needs a big font to show Japanese.
        self.document = new("R2000", units=units.MM)
        self.document.encoding = "cp932"
        self.document.styles.get("Standard").update_dxf_attribs({"font": "txt.shx", "bigfont": "extfont2.shx"})
        for name, colour in LAYERS.items():
            self.document.layers.add(name, color=colour)
        self.space = self.document.modelspace()
        self.origin = np.zeros(2)

    def line(self, points: ArrayLike, name: str, close: bool = False) -> None:
        """Draw a polyline."""
        self.space.add_lwpolyline((np.array(points) + self.origin).tolist(), close=close, dxfattribs={"layer": name})

    def shape(self, shape: shapely.Geometry, name: str) -> None:
        """Draw every ring of a shape."""
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            self.line(shapely.get_coordinates(ring)[:-1], name, True)

    def circle(self, at: Array, radius: float, name: str) -> None:
        """Draw a circle."""
        self.space.add_circle((at + self.origin).tolist(), radius, dxfattribs={"layer": name})

    def note(self, text: str, at: Array) -> None:
        """Write a line of text on the layer of notes."""
        # In CAD, %% starts a special character and a backslash an escape.
        plain = text.replace("%", "％").replace("\\", "＼").replace("^", "＾")
        plain = re.sub("[\U00010000-\U0010ffff]", "〓", plain)  # DXF's escape has only four digits
        attributes = {"layer": "NOTES", "insert": (at + self.origin).tolist()}
        self.space.add_text(plain, height=70, dxfattribs=attributes)


def _support(sheet: _Sheet, support: Support) -> None:
    """Draw a wall along its line, or a column or prop with its name."""
    if support.segments is not None:
        for segment in support.segments:
            sheet.line(segment, "WALL")
    if support.at is not None:
        sheet.shape(support.footprint or shapely.Point(support.at).buffer(25), "PROP")
        sheet.note(support.name, support.at + 170)


def _beam(sheet: _Sheet, beam: Beam) -> None:
    """Draw a beam along its axis, with its name and its section."""
    sheet.line(beam.line, "BEAM")
    if beam.steel:
        label = f"{beam.name} {beam.steel.section.name}"
    elif beam.section:
        label = f"{beam.name} {beam.section.width:g}x{beam.section.depth:g}"
    else:
        label = beam.name
    sheet.note(label, 0.9 * beam.line[0] + 0.1 * beam.line[1] + 30)


def _trim_notes(sheet: _Sheet, panel: Panel, lang: str) -> None:
    """Write a line for each set of trim bars, beside the upper right corner of the slab."""
    corner = np.array(panel.outline.bounds[2:])
    for row, bars in enumerate(panel.trim_bars, 1):
        side = Text(
            "{layer} {mark} each side, {extension:g} past the corners",
            layer=layer(bars.face, "xy"[bars.axis]),
            mark=bars.bars.mark,
            extension=bars.extension,
        )
        text = join([side, text_in("trim bars", "hooked") if bars.hook else ""])
        sheet.note(f"{bars.opening.name}: {in_language(text, lang)}", corner + np.array([300, -120 * row]))


def _slab(sheet: _Sheet, solved: Solved, panel: Panel, lang: str) -> None:
    """Draw the slab with its openings, supports and strengthening."""
    if solved.result.slab:
        # The result is already in the model's coordinates, so this is drawn before the origin moves.
        for trim in solved.result.slab.trim.values():
            for ring in trim.chip_out:
                sheet.line(ring, "CHIP-OUT", True)
    sheet.origin = panel.origin
    sheet.shape(panel.outline, "SLAB")
    for opening in panel.openings:
        sheet.shape(opening.shape, "OPENING-EXISTING" if opening.existing else "OPENING")
        sheet.note(opening.name, shapely.get_coordinates(opening.shape.point_on_surface())[0])
    for support in panel.supports:
        _support(sheet, support)
    for beam in panel.beams:
        _beam(sheet, beam)
    for fibre in panel.fibres:
        sheet.shape(fibre.shape, f"FIBRE-{fibre.face.upper()}")
        sheet.note(f"{fibre.name} {fibre.layers}x{fibre.thickness:g}", 0.9 * fibre.line[0] + 0.1 * fibre.line[1])
    for run in solved.trim_runs:
        sheet.line(run.ends, f"TRIM-{run.trim.face.upper()}")
    _trim_notes(sheet, panel, lang)


def plan_dxf(solved: Solved, lang: str = "en") -> bytes:
    """Return the plan as a DXF file in Shift-JIS.

    The face of each joint is drawn below the slab, because it has axes of its own.
    """
    sheet = _Sheet()
    panel = solved.panel
    if panel:
        _slab(sheet, solved, panel, lang)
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
