"""Regions as drafters draw them. Each area follows from the drawing's own dimensions."""

import math

import numpy as np
import pytest
import shapely
from drafting import BOX, HOLE, Plan, read, rings
from pytest import approx

from slabjoint import ModelError


@pytest.fixture
def plan(tmp_path):
    return Plan(tmp_path)


def cross(plan, corners, layer="A", past=0):
    plan.lines(corners[::2], layer, past=past)
    plan.lines(corners[1::2], layer, past=past)


@pytest.mark.parametrize("past", [-2, 2, 30, 250, 1500])
def test_lines_that_stop_short_or_overshoot(plan, past):
    plan.lines(BOX, close=True, past=past)
    found = plan.slab()
    assert found.area == approx(12, rel=1e-3) and not found.doubts


@pytest.mark.parametrize("seed", range(12))
def test_careless_lines_at_any_angle_and_place_give_the_same_slab(plan, seed):
    rng = np.random.default_rng(seed)
    shape = shapely.Polygon([(0, 0), (6000, 0), (6000, 2000), (4000, 2000), (4000, 5000), (0, 5000)], [HOLE])
    shape = shapely.affinity.translate(shapely.affinity.rotate(shape, 31 * seed), 1e7 * (seed % 3), -5e4)
    for ring in rings(shape):
        for side in np.stack([ring, np.roll(ring, -1, axis=0)], axis=1):
            for _ in range(rng.integers(1, 3)):
                plan.lines((side + rng.uniform(-0.7, 0.7, (2, 2))).tolist(), past=rng.choice([-1, 0, 3, 40]))
    found = plan.slab()
    outline = shapely.affinity.translate(found.panel.outline, *found.panel.origin)
    assert outline.exterior.hausdorff_distance(shape.exterior) <= 5 and not found.doubts  # within the default gap
    assert [opening.shape.area for opening in found.panel.openings] == approx([0.8e6], abs=5 * 3600 / 2)
    assert len(found.panel.outline.exterior.coords) == 7


def test_stacked_lines_and_loops_count_once(plan):
    plan.loop(BOX)
    plan.loop([(x + 1, y) for x, y in BOX])
    assert plan.slab().area == approx(12)
    plan.lines([(1000, 0), (2500, 0)])
    found = plan.slab()
    assert found.area == approx(12, rel=1e-3) and not found.doubts


@pytest.mark.parametrize("past", [-20, 0, 20])
@pytest.mark.parametrize("keys", [{}, {"inside": (1100, 1400)}])
def test_the_x_in_an_opening(plan, past, keys):
    plan.loop(HOLE)
    cross(plan, HOLE, past=past)
    found = plan.opening(**keys)
    assert found.area == approx(11.2) and not found.doubts


def test_a_cross_in_a_round_opening(plan):
    plan.space.add_circle((2000, 1500), 300, dxfattribs={"layer": "A"})
    cross(plan, [(1600, 1500), (2000, 1100), (2400, 1500), (2000, 1900)])
    for keys in ({}, {"inside": (2100, 1600)}):
        assert 12 - plan.opening(**keys).area == approx(math.pi * 0.09, rel=2e-3)


@pytest.mark.parametrize("corners", [HOLE, [(0, 0), (1000, 0), (1000, 800), (0, 800)]])
def test_an_x_on_the_slabs_layer_marks_an_opening(plan, corners):
    plan.lines(BOX, close=True)
    plan.lines(corners, close=True)
    cross(plan, corners)
    found = plan.slab()
    assert found.area == approx(11.2) and not found.doubts


def test_inside_picks_one_bay_with_its_openings(plan):
    plan.lines(BOX, close=True, past=800)
    plan.lines([(2500, 3), (2500, 2997)])
    plan.loop(HOLE)
    assert plan.slab(inside=(3000, 500)).area == approx(4.5)
    assert plan.slab(inside=(300, 500)).area == approx(7.5 - 0.8)
    whole = plan.slab()
    assert whole.area == approx(11.2) and "divide the outline into 2" in whole.doubts
    with pytest.raises(ModelError, match="on a line"):
        plan.slab(inside=(2500, 500))
    with pytest.raises(ModelError, match=r"no lines close round inside = \(9000, 0\)"):
        plan.slab(inside=(9000, 0))


def test_a_gap_never_joins_two_bays_in_silence(plan):
    plan.loop(BOX)
    line = plan.space.add_line((2500, 0), (2500, 2960), dxfattribs={"layer": "A"})
    with pytest.raises(ModelError, match=r"open at \(2500, 2960\) mm, 40 mm.*gap = 40"):
        plan.slab(inside=(500, 500))
    assert plan.slab(inside=(500, 500), gap=40).area == approx(7.5)
    line.dxf.end = (2500, 2100)
    assert "enclose nothing" in plan.slab(inside=(500, 500)).doubts


def test_a_corner_that_stops_just_short_still_parts_two_bays(plan):
    plan.loop(BOX)
    plan.loop([(2000, 2), (3000, 1500), (2000, 2998), (1000, 1500)])
    assert plan.slab(inside=(200, 200)).area == approx(4.5, rel=2e-3)


def test_an_opening_that_is_not_closed_is_never_lost_in_silence(plan):
    plan.loop(BOX)
    plan.lines([*HOLE, (1000, 1020)])
    with pytest.raises(ModelError, match="20 mm"):
        plan.slab()
    plan.space.delete_entity(plan.space[-1])
    assert "enclose nothing" in plan.slab().doubts


def test_an_open_outline_does_not_give_way_to_its_opening(plan):
    plan.lines([*BOX, (0, 900)])
    plan.loop(HOLE)
    with pytest.raises(ModelError, match="900 mm"):
        plan.slab()


def test_a_diagonal_mark_is_doubted(plan):
    plan.loop(BOX)
    plan.lines(BOX[::2])
    assert "triangle" in plan.slab(inside=(3000, 500)).doubts
    assert plan.slab().area == approx(12)


def test_a_hatch_with_an_island(plan):
    plan.hatch(BOX, HOLE)
    assert plan.slab().area == approx(11.2)
    plan.loop(BOX)
    assert plan.slab().area == approx(11.2)
    load = read({"rect": [0, 0, 4000, 3000]}, loads=[{"area": 1, "dxf": plan.dxf()}]).panel.loads[0]
    assert load.shape.area == approx(11.2e6)


def test_a_hatch_inside_an_outline_cuts_nothing(plan):
    plan.loop(BOX)
    plan.hatch(HOLE)
    found = plan.slab()
    assert found.area == approx(12) and "(1500, 1400)" in found.warnings


def test_solids_make_one_area(plan):
    plan.space.add_solid(BOX[:3], dxfattribs={"layer": "A"})
    plan.space.add_solid([BOX[0], *BOX[2:]], dxfattribs={"layer": "A"})
    assert plan.slab(inside=(3000, 500)).area == approx(12)


def test_a_donut_is_as_large_as_it_looks(plan):
    plan.loop([(1950, 1500, 0, 0, 1), (2050, 1500, 0, 0, 1)], const_width=100)
    assert 12 - plan.opening().area == approx(math.pi * 0.01, rel=1e-2)


@pytest.mark.parametrize("degree", [1, 2])
def test_a_spline_keeps_its_corners(plan, degree):
    corners = np.array([*BOX, BOX[0]], float)
    controls = corners if degree == 1 else np.insert(corners, range(1, 5), (corners[:-1] + corners[1:]) / 2, axis=0)
    knots = [0, *np.repeat(range(5), degree).tolist(), 4]
    plan.space.add_open_spline(controls.tolist(), degree, knots, dxfattribs={"layer": "A"})
    assert plan.slab().area == approx(12)


def test_a_spline_fit_polyline_is_its_curve(plan):
    polyline = plan.space.add_polyline2d([], close=True, dxfattribs={"layer": "A", "flags": 4, "smooth_type": 5})
    polyline.append_vertices(BOX, dxfattribs={"flags": 16})
    # Each corner of the frame loses a third of the triangle between it and the middles of its sides.
    assert plan.slab().area == approx(12 - 4 * 1.5 / 3, rel=1e-3)
    polyline.append_vertices([(2000, 0), (4000, 1500), (2000, 3000), (0, 1500)], dxfattribs={"flags": 8})
    assert plan.slab().area == approx(6)


@pytest.mark.parametrize("door", [shapely.Polygon(), shapely.box(1000, -200, 1900, 200)])
def test_the_outline_of_the_walls_is_doubted(plan, door):
    for ring in rings(shapely.LinearRing(BOX).buffer(90, join_style="mitre").difference(door)):
        plan.loop(ring)
    assert "wall outline" in plan.slab().doubts


def test_the_sheets_frame_is_doubted(plan):
    plan.loop([(-3000, -3000), (9000, -3000), (9000, 6000), (-3000, 6000)])
    plan.loop(BOX)
    plan.loop(HOLE)
    assert "frame" in plan.slab().doubts


def test_a_plan_in_inches_that_claims_mm_is_doubted(plan):
    plan.loop([(0, 0), (400, 0), (400, 320), (0, 320)])
    assert "unit may be wrong" in plan.slab().doubts
    assert not plan.slab(scale=25.4).doubts


def test_bays_drawn_as_separate_loops_are_doubted(plan):
    plan.loop(BOX)
    plan.loop([(4000, 0), (7000, 0), (7000, 3000), (4000, 3000)])
    assert "inside" in plan.slab().doubts
    assert plan.slab(inside=(5000, 500)).area == approx(9)


def test_filled_columns_and_arrowheads_change_nothing(plan):
    plan.loop(BOX)
    plan.hatch([(-300, -300), (300, -300), (300, 300), (-300, 300)])
    plan.space.add_solid([(5000, 0), (5010, 2), (5010, -2)], dxfattribs={"layer": "A"})
    assert plan.slab().area == approx(12)
    plan.loop(HOLE, "B")
    plan.hatch([(x + 9000, y) for x, y in HOLE], layer="B")
    assert plan.opening(layer="B").area == approx(11.2)


def test_a_hatched_slab_with_a_drawn_opening(plan):
    plan.hatch(BOX)
    plan.loop(HOLE)
    assert plan.slab().area == approx(11.2)


def test_hidden_lines_close_a_slab_only_in_doubt(plan):
    plan.lines(BOX, close=True)
    plan.space[0].dxf.invisible = 1
    found = plan.slab()
    assert found.area == approx(12) and "hidden" in found.doubts


def test_a_grid_line_across_an_opening_does_not_fill_it(plan):
    plan.loop(BOX)
    plan.loop(HOLE)
    plan.lines([(-500, 1400), (4500, 1400)])
    assert plan.slab().area == approx(11.2)


def test_a_part_of_an_opening_is_doubted(plan):
    plan.loop(HOLE)
    plan.lines([(1500, 800), (1500, 2000)])
    assert plan.opening().area == approx(11.2)
    assert "only a part" in plan.opening(inside=(1700, 1200)).doubts
