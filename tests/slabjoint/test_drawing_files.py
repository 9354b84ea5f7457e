"""Jw_cad's two formats, the limits, the commands that start from a drawing, and the DXF that is written."""

import io
import math
import re

import ezdxf
import ezjww
import pytest
from drafting import BOX, HOLE, Plan, read, same_lines
from pytest import approx
from support import example, model

import slabjoint
from slabjoint import ModelError
from slabjoint.analysis.run import analyse
from slabjoint.report.dxf import plan_dxf


def entity(kind, group=0, layer=1, style=1, **fields):
    base = {"group": 0, "pen_style": style, "pen_color": 2, "pen_width": 0, "flag": 0}
    return {"type": kind, "base": base | {"layer": layer, "layer_group": group}} | fields


def outline(points, scale, **where):
    ends = [(x / scale, y / scale) for x, y in points]
    return [
        entity("LINE", start_x=a[0], start_y=a[1], end_x=b[0], end_y=b[1], **where)
        for a, b in zip(ends, ends[1:] + ends[:1], strict=True)
    ]


@pytest.fixture
def jww(tmp_path):
    """Group 0 is at 1/100 and group 1 at 1/20. Each has a layer 1 called 躯体, and group 0 has 開口 hidden."""

    def write(entities, blocks=()):
        document = ezjww.new_jww_document()
        groups = document["options"]["layer_groups"]
        for group, scale in zip(groups, (100.0, 20.0), strict=False):
            group["scale"] = scale
            group["layers"][1]["name"] = "　躯体"
        groups[0]["layers"][2] |= {"name": "開口", "state": 0}
        document |= {"entities": entities, "block_defs": list(blocks)}
        (tmp_path / "図面.jww").write_bytes(ezjww.to_jww_bytes(document))
        return str(tmp_path / "図面.jww")

    return write


def test_each_layer_group_has_its_scale(jww):
    file = jww(outline(BOX, 100) + outline(BOX, 20, group=1))
    for layer in ("0-1", "1-1 躯体"):
        assert read({"dxf": {"file": file, "layer": layer}}).area == approx(12)
    with pytest.raises(ModelError, match="'0-1 躯体' or '1-1 躯体'"):
        read({"dxf": {"file": file, "layer": "躯体"}})
    with pytest.raises(ModelError, match="different scales"):
        read({"dxf": {"file": file}})


def test_hidden_layers_and_auxiliary_lines(jww):
    file = jww(outline(BOX, 100) + outline(HOLE, 100, layer=2) + outline(HOLE, 100, style=9))
    found = read({"dxf": {"file": file}})
    assert found.area == approx(12) and "auxiliary" in found.warnings and "off or frozen" in found.warnings
    assert read({"rect": [0, 0, 4000, 3000]}, openings=[{"dxf": {"file": file, "layer": "開口"}}]).area == approx(11.2)


def test_an_arc_of_a_tilted_ellipse(jww):
    shape = {"center_x": 40, "center_y": 15, "radius": 15, "flatness": 0.5, "is_full_circle": False}
    arc = entity("ARC", start_angle=math.pi, arc_angle=math.pi, tilt_angle=math.pi / 2, **shape)
    sides = outline(BOX, 100)
    file = jww([sides[0], arc, *sides[2:]])
    assert read({"dxf": {"file": file}}).area == approx(12 + math.pi * 1.5 * 0.75 / 2, rel=1e-3)


def test_a_block_is_scaled_turned_and_placed(jww):
    line = entity("LINE", start_x=0, start_y=0, end_x=10, end_y=0)
    block = {"number": 1, "is_referenced": True, "name": "壁", "base": line["base"], "entities": [line]}
    placed = entity("BLOCK", ref_x=20, ref_y=5, scale_x=2, scale_y=1, rotation=math.pi / 2, def_number=1)
    supports = [{"kind": "pinned", "dxf": {"file": jww([placed], [block])}}]
    assert same_lines(read({"rect": [0, 0, 4000, 3000]}, supports=supports).walls, [[(2000, 500), (2000, 2500)]])


def test_a_jww_that_is_cut_short_is_refused(jww, tmp_path):
    file = tmp_path / "short.jww"
    with open(jww(outline(BOX, 100) * 20), "rb") as whole:
        file.write_bytes(whole.read()[:-2000])
    with pytest.raises(ModelError, match="Jw_cad"):
        read({"dxf": {"file": str(file)}})


def bare(layer, before=""):
    sides = zip(BOX, BOX[1:] + BOX[:1], strict=True)
    lines = " ".join(f"0 LINE 8 {layer} 10 {a[0]} 20 {a[1]} 11 {b[0]} 21 {b[1]}" for a, b in sides)
    return "\r\n".join(f"{before} 0 SECTION 2 ENTITIES {lines} 0 ENDSEC 0 EOF".split()).encode("cp932")


def test_a_drawing_with_no_header_is_in_mm(tmp_path):
    (tmp_path / "a.dxf").write_bytes(bare("A"))
    assert read({"dxf": {"file": str(tmp_path / "a.dxf")}}).area == approx(12)


def test_one_too_small_for_mm_is_taken_in_metres_and_doubted(tmp_path):
    (tmp_path / "a.dxf").write_bytes(bare("A").replace(b"000", b""))
    found = read({"dxf": {"file": str(tmp_path / "a.dxf")}})
    assert found.area == approx(12) and "metres" in found.doubts


@pytest.mark.parametrize("layer", ["_0-2_床版表", "床版表", "0-2"])
def test_dxf_as_jw_cad_writes_it(tmp_path, layer):
    views = "0 TABLE 2 VPORT 5 1 100 AcDbSymbolTable 70 1 0 VPORT 5 2 100 AcDbSymbolTableRecord 2 *Active 0 ENDTAB"
    head = f"0 SECTION 2 HEADER 9 $ACADVER 1 AC1009 0 ENDSEC 0 SECTION 2 TABLES {views} 0 ENDSEC"
    (tmp_path / "a.dxf").write_bytes(bare("_0-2_床版表", head))  # 表 ends in the byte of a backslash
    found = read({"dxf": {"file": str(tmp_path / "a.dxf"), "layer": layer}})
    assert found.area == approx(12) and not found.warnings


def test_a_dxf_that_is_cut_short_is_refused(tmp_path):
    plan = Plan(tmp_path)
    plan.loop(BOX)
    plan.loop(HOLE)
    plan.loop([(x + 1500, y) for x, y in HOLE])
    dxf = plan.dxf()
    data = plan.file.read_bytes()
    for end in (data.rindex(b"  0\nLWPOLYLINE"), data.rindex(b"LWPOLYLINE\n") + 11):
        plan.file.write_bytes(data[:end])
        with pytest.raises(ModelError, match=r"cut short"):
            read({"dxf": dxf})


def test_blocks_count_as_expanded(tmp_path):
    plan = Plan(tmp_path)
    plan.doc.blocks.new("line").add_line((0, 0), (100, 0))
    plan.doc.blocks.new("row").add_blockref("line", (0, 0)).grid(size=(1000, 1000), spacing=(1, 1))
    plan.space.add_blockref("row", (0, 0)).grid(size=(1000, 1000), spacing=(1, 1))
    with pytest.raises(ModelError, match="limit of 200,000 entities"):
        plan.slab()


def test_a_tangle_is_refused(tmp_path):
    plan = Plan(tmp_path)
    for i in range(1100):
        plan.lines([(0, 10 * i), (11000, 10 * i)])
        plan.lines([(10 * i, 0), (10 * i, 11000)])
    with pytest.raises(ModelError, match="limit of 1,000,000"):
        plan.slab(inside=(5, 5))


def test_from_a_jww_to_a_verdict(jww, command, tmp_path):
    jww(outline(BOX, 100) + outline([(4000, 0), (6000, 0), (6000, 3000), (4000, 3000)], 100))
    listed = command("drawing", "図面.jww")
    assert listed.status == 0 and (tmp_path / "図面-layers.png").read_bytes().startswith(b"\x89PNG")
    assert re.search(r"0-1 躯体 +8 LINE +6,000 × 3,000 +100 +2", listed.out)
    assert re.search(r"2 +2,000 × 3,000 +6.00 +5000 1500", listed.out)

    start = ["--from", "図面.jww", "--slab", "躯体", "--inside", 5000, 1500]
    assert "2,000 × 3,000 mm" in command("new", "jobs/blank.toml", *start).out
    refused = command("check", "jobs/blank.toml")
    assert refused.status == 2
    assert all(f'{key}: it is still "?"' in refused.err for key in ("slab.thickness", "slab.edges", "bars[0].bars"))

    values = "--thickness 150 --edges fixed --fc 21 --finishes 0.6 --use dwelling --bars D10@200 --grade SD295"
    assert command("new", "jobs/room.toml", *start, *values.split(), "--depth", 115).status == 0
    result = slabjoint.check(slabjoint.load(tmp_path / "jobs/room.toml"))
    assert result.verdict == "ok" and result.slab.after.load == approx(6 * (3.6 + 0.6 + 1.8))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["new", "--from", "図面.jww", "--slab", "床"], "'0-1 躯体'"),
        (["new", "--from", "図面.jww", "--edges", "glued"], "slab.edges"),
        (["new", "--slab", "躯体"], "--from"),
        (["drawing", "none.dxf"], "no such file"),
        (["drawing", "図面.jww", "--out", "図面.jww"], "overwritten"),
    ],
)
def test_the_commands_refuse_bad_input_and_write_nothing(jww, command, tmp_path, arguments, words):
    jww(outline(BOX, 100))
    done = command(*arguments)
    assert done.status == 2 and words in done.err
    assert [file.name for file in tmp_path.iterdir()] == ["図面.jww"]


def test_the_report_lays_the_slab_over_its_drawing():
    from slabjoint.pictures.drawn import overlays

    [(part, _, caption, canvas)] = overlays(analyse(model("dwelling"), brief=True), "en")
    assert part == "inputs" and "dwelling.dxf" in caption
    drawn = [path.vertices for collection in canvas.axes[0].collections for path in collection.get_paths()]
    assert any(tuple(points.min(axis=0)) == (0, -1000) and points[:, 0].max() == 7800 for points in drawn)
    assert not any("dwelling.dxf" in note for note in example("dwelling").warnings)


def test_written_dxf_is_shift_jis_with_a_japanese_font():
    data = plan_dxf(analyse(model("hatch").changed({"openings[0].name": "点検口表", "trim_bars": None}), brief=True))
    document = ezdxf.read(io.StringIO(data.decode("cp932"), newline=None))
    assert (document.dxfversion, document.header["$DWGCODEPAGE"]) == ("AC1015", "ANSI_932")
    text = document.modelspace().query("TEXT").first
    assert text.dxf.text == "点検口表" and document.styles.get(text.dxf.style).dxf.bigfont == "extfont2.shx"


def test_the_notes_of_a_plan_follow_the_language():
    solved = analyse(model("new-stair").changed({"chipping": None, "inplane": None}), brief=True)
    assert "各辺 2-D13、隅角部から 700" in plan_dxf(solved, "ja").decode("cp932")
