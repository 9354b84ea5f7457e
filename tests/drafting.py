"""Draws small plans for the tests, and reads them as a check would."""

from itertools import pairwise
from types import SimpleNamespace

import ezdxf
import shapely

import slabjoint
from codes.check import Findings
from slabjoint.convert.panel import PanelBuilder

BOX = [(0, 0), (4000, 0), (4000, 3000), (0, 3000)]
HOLE = [(1000, 1000), (2000, 1000), (2000, 1800), (1000, 1800)]


class Plan:
    """A drawing whose entities go on the layer A unless another is given."""

    def __init__(self, folder):
        self.doc = ezdxf.new("R2010", units=4)
        self.space = self.doc.modelspace()
        self.file = folder / "plan.dxf"

    def lines(self, points, layer="A", close=False, past=0):
        for a, b in pairwise([*points, *points[:1] * close]):
            run = (ezdxf.math.Vec2(b) - a).normalize(past)
            self.space.add_line(-run + a, run + b, dxfattribs={"layer": layer})

    def loop(self, points, layer="A", **attributes):
        return self.space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer} | attributes)

    def hatch(self, *rings, layer="A"):
        hatch = self.space.add_hatch(dxfattribs={"layer": layer})
        for ring in rings:
            hatch.paths.add_polyline_path(ring)

    def dxf(self, layer="A", **keys):
        self.doc.saveas(self.file)
        return {"file": str(self.file), "layer": layer} | keys

    def slab(self, **keys):
        return read(slab={"dxf": self.dxf(**keys)})

    def opening(self, **keys):
        return read(openings=[{"dxf": self.dxf(**keys)}], slab={"rect": [0, 0, 4000, 3000]})

    def walls(self, slab=None, **keys):
        slab = slab or {"rect": [-2000, -2000, 14000, 12000]}
        return read(supports=[{"kind": "pinned", "dxf": self.dxf(**keys)}], slab=slab)


def read(slab, **tables):
    """The slab's area in m², its supports as lines in the drawing's mm, and what was said."""
    findings = Findings()
    model = slabjoint.Model(concrete={"fc": 21}, slab={"thickness": 150, "edges": "free"} | slab, **tables)
    panel = PanelBuilder(model, findings).panel
    holes = shapely.union_all([opening.shape for opening in panel.openings])
    walls = [segment + panel.origin for support in panel.supports for segment in support.segments]
    return SimpleNamespace(
        panel=panel,
        area=(panel.outline.area - holes.area) / 1e6,
        walls=shapely.MultiLineString(walls),
        warnings=" ".join(findings.warnings),
        doubts=" ".join(reason.text for reason in findings.unchecked if reason.mode == "outline"),
    )


def rings(shape):
    return [list(ring.coords)[:-1] for ring in shapely.get_rings(shapely.get_parts(shape))]


def same_lines(found, wanted, within=0.1):
    wanted = shapely.MultiLineString(wanted) if isinstance(wanted, list) else wanted
    extra = found.difference(wanted.buffer(within))
    missing = wanted.difference(found.buffer(within))
    assert extra.is_empty and missing.is_empty, f"extra: {extra}; missing: {missing}"
    return True
