"""Each drawing is made here, and judged by the area that geometry gives it."""

import math

import ezdxf
import pytest
from pytest import approx

import slabjoint
from codes.check import Findings
from slabjoint.convert.panel import PanelBuilder

BOX = [(0, 0), (4000, 0), (4000, 3000), (0, 3000)]


@pytest.fixture
def space():
    return ezdxf.new("R2000", units=4).modelspace()


@pytest.fixture
def area(space, tmp_path):
    def measure(edit=lambda data: data, findings=None, **keys):
        file = tmp_path / "plan.dxf"
        space.doc.saveas(file)
        file.write_bytes(edit(file.read_bytes()))
        slab = {"thickness": 150, "edges": "fixed", "dxf": {"file": str(file)} | keys}
        panel = PanelBuilder(slabjoint.Model(concrete={"fc": 21}, slab=slab), findings or Findings()).panel
        return (panel.outline.area - sum(opening.shape.area for opening in panel.openings)) / 1e6

    return measure


@pytest.mark.parametrize("kind", ["add_lwpolyline", "add_polyline2d"])
def test_a_bulge_is_an_arc(space, area, kind):
    getattr(space, kind)([(0, 0, 0), (4000, 0, 1), (4000, 3000, 0), (0, 3000, 0)], format="xyb", close=True)
    assert area() == approx(12 + math.pi * 1.5**2 / 2, rel=2e-4)


def test_loose_lines_and_arcs_in_any_order_with_gaps(space, area):
    space.add_line((0, 3000), (4000, 3000))
    space.add_arc((4000, 1500), 1500, -90, 90)
    space.add_line((3999, 0), (0, 0))
    space.add_line((0, 2998), (0, 1))
    assert area() == approx(12 + math.pi * 1.5**2 / 2, rel=1e-3)


def test_ellipses_and_splines(space, area):
    space.add_ellipse((0, 0), (3000, 0), 0.5)
    space.add_open_spline([(-600, 0), (0, 1200), (600, 0)], degree=2)  # a parabola 600 high
    space.add_line((-600, 0), (600, 0))
    assert area() == approx(math.pi * 3 * 1.5 - 2 / 3 * 1.2 * 0.6, rel=1e-3)


def test_nested_mirrored_and_arrayed_blocks(space, area):
    space.doc.blocks.new("hole").add_lwpolyline([(0, 0, 0), (400, 0, 1)], format="xyb", close=True)
    space.doc.blocks.new("row").add_blockref("hole", (0, 0)).grid(size=(2, 3), spacing=(800, 800))
    space.add_blockref("row", (3500, 500), dxfattribs={"xscale": -1})
    space.add_lwpolyline(BOX, close=True)
    assert 12 - area() == approx(6 * math.pi * 0.2**2 / 2, rel=3e-3)


def test_units_are_honoured_and_an_implausible_size_is_refused(space, area):
    space.add_lwpolyline([(x / 1000, y / 1000) for x, y in BOX], close=True)
    with pytest.raises(slabjoint.ModelError, match="set scale"):
        area()
    assert area(scale=1000) == approx(12)
    space.doc.units = 6
    assert area() == approx(12)


def test_cp932_with_no_header_to_say_so(space, area):
    space.add_lwpolyline(BOX, close=True, dxfattribs={"layer": "FLOORS"})
    space.add_circle((0, 0), 9000)
    assert area(lambda data: data.replace(b"FLOORS", "床スラブ".encode("cp932")), layer="床スラブ") == approx(12)


@pytest.mark.parametrize(
    "edit", [lambda data: data.decode().encode("utf-16"), lambda data: data.replace(b"\n", b" \n")]
)
def test_a_drawing_as_a_text_editor_saves_it(space, area, edit):
    space.add_lwpolyline(BOX, close=True)
    assert area(edit) == approx(12)


def test_a_missing_layer_lists_those_present(space, area):
    space.add_lwpolyline(BOX, close=True, dxfattribs={"layer": "FLOOR"})
    with pytest.raises(slabjoint.ModelError, match=r"'SLAB' is missing.*'FLOOR'"):
        area(layer="SLAB")


def test_an_open_loop_says_where(space, area):
    space.add_lwpolyline([*BOX, (0, 50)])
    with pytest.raises(slabjoint.ModelError, match=r"open at \(0, 0\) mm, 50 mm"):
        area()


def test_a_loop_outside_the_outline_is_reported(space, area):
    space.add_lwpolyline(BOX, close=True)
    space.add_circle((6000, 0), 300)
    findings = Findings()
    assert area(findings=findings) == approx(12)
    assert "(6000, 0)" in findings.warnings[0].replace("-0", "0")


def test_a_damaged_file_is_refused(space, area):
    with pytest.raises(slabjoint.ModelError, match=r"plan\.dxf"):
        area(lambda data: b"not a drawing")
