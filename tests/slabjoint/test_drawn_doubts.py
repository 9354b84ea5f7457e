"""Marks that may mean less slab or less support than was read. Each must leave the outline unchecked."""

import pytest
from drafting import BOX, HOLE, Plan, read

from slabjoint import ModelError

SLAB = {"rect": [0, 0, 5000, 3000]}


@pytest.fixture
def plan(tmp_path):
    return Plan(tmp_path)


def box(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def mark_x(plan, corners):
    plan.lines(corners[::2])
    plan.lines(corners[1::2])


def end_walls(plan, thickness=180):
    for x in (0, 5000):
        if thickness:
            plan.loop(box(x - thickness / 2, 0, thickness, 3000))
        else:
            plan.lines([(x, 0), (x, 3000)])


def symbol(plan, *layers):
    block = plan.doc.blocks.new("hatch")
    for layer in layers:
        block.add_lwpolyline(HOLE, close=True, dxfattribs={"layer": layer})
    plan.space.add_blockref("hatch", (0, 0), dxfattribs={"layer": "A"})


@pytest.mark.parametrize("reading", ["slab", "opening"])
def test_a_block_that_draws_only_on_other_layers(plan, reading):
    plan.loop(BOX if reading == "slab" else box(2500, 1500, 500, 500))
    symbol(plan, "DETAIL")
    assert "draw only on DETAIL" in getattr(plan, reading)().doubts


def test_a_block_that_also_draws_on_its_own_layer_is_read(plan):
    plan.loop(BOX)
    symbol(plan, "0", "DETAIL")
    found = plan.slab()
    assert found.area == pytest.approx(11.2) and not found.doubts


@pytest.mark.parametrize(("length", "doubted"), [(100, False), (1000, True)])
def test_lines_that_run_into_the_slab(plan, length, doubted):
    plan.loop(BOX)
    for x in (1000, 2000):
        plan.lines([(x, 0), (x, length)])
    assert ("enclose nothing" in plan.slab().doubts) == doubted


@pytest.mark.parametrize(("layer", "doubted"), [("A", True), ("TEXT", False)])
def test_a_wipeout_in_the_slab(plan, layer, doubted):
    plan.hatch(BOX)
    plan.space.add_wipeout(HOLE).dxf.layer = layer
    assert ("(1500, 1400) were taken as slab" in plan.slab().doubts) == doubted


@pytest.mark.parametrize("bounded", [False, True])
def test_a_hatch_in_the_slab(plan, bounded):
    plan.loop(BOX)
    plan.hatch(HOLE)
    if bounded:
        plan.loop(HOLE)
    assert bool(plan.slab().doubts) != bounded


@pytest.mark.parametrize(("x", "doubted"), [(2500, True), (0, False)])
def test_a_broken_line_is_in_doubt_unless_it_follows_a_wall(plan, x, doubted):
    end_walls(plan, 0)
    plan.space.add_line((x, 0), (x, 3000), dxfattribs={"layer": "A", "linetype": "CENTER"})
    assert ("broken lines" in plan.walls(SLAB).doubts) == doubted


@pytest.mark.parametrize("marked", [box(2410, 0, 180, 3000), box(2410, 1000, 180, 900)])
def test_a_wall_that_is_crossed_out(plan, marked):
    end_walls(plan)
    plan.loop(box(2410, 0, 180, 3000))
    assert not plan.walls(SLAB).doubts
    mark_x(plan, marked)
    assert "the X at (2500, " in plan.walls(SLAB).doubts


@pytest.mark.parametrize(
    ("corners", "doubted"),
    [
        (box(0, 0, 5000, 3000), True),
        (box(0, 0, 3000, 3000), True),
        ([(1000, 1500), (2500, 0), (4000, 1500), (2500, 3000)], False),
    ],
)
def test_an_x_across_a_bay_is_told_from_walls_that_cross(plan, corners, doubted):
    end_walls(plan, 0)
    mark_x(plan, corners)
    assert ("the X at" in plan.walls(SLAB).doubts) == doubted


@pytest.mark.parametrize(("thickness", "doubted"), [(90, True), (100, True), (120, False)])
def test_a_partition_among_bearing_walls(plan, thickness, doubted):
    end_walls(plan)
    plan.loop(box(2450, 0, thickness, 3000))
    assert ("partitions" in plan.walls(SLAB).doubts) == doubted


def test_a_layer_of_nothing_but_partitions(plan):
    end_walls(plan, 100)
    assert "partitions" in plan.walls(SLAB).doubts


def test_a_thin_line_among_wide_ones(plan):
    for x in (0, 5000):
        plan.space.add_lwpolyline([(x, 0), (x, 3000)], dxfattribs={"layer": "A", "const_width": 180})
    plan.lines([(2500, 0), (2500, 3000)])
    assert "(2500, 1500) have only one" in plan.walls(SLAB).doubts


def test_a_file_cut_before_its_entities_is_said_to_be_cut_short(plan):
    plan.loop(BOX)
    drawing = plan.dxf()
    plan.file.write_bytes(plan.file.read_bytes()[:3000])
    with pytest.raises(ModelError, match="cut short"):
        read(slab={"dxf": drawing})


@pytest.mark.parametrize(("height", "doubted"), [(150, False), (2900, True)])
def test_the_wall_of_another_storey(plan, height, doubted):
    end_walls(plan)
    plan.loop(box(2410, 0, 180, 3000), elevation=height)
    assert ("export one storey" in plan.walls(SLAB).doubts) == doubted
