"""Walls are drawn here from known centre lines, which the reading must give back."""

import math

import numpy as np
import pytest
import shapely
from drafting import Plan, rings, same_lines
from ezdxf.xclip import XClip
from pytest import approx
from shapely import affinity
from support import run

from slabjoint import ModelError

GRID = [[(0, y), (8000, y)] for y in (0, 3000, 6000)] + [[(x, 0), (x, 6000)] for x in (0, 4000, 8000)]
DOORS = shapely.union_all(
    [shapely.box(*door) for door in [(1000, -200, 1900, 200), (3800, 3300, 4200, 4100), (6000, 2800, 6300, 3200)]]
)
CENTRES = shapely.MultiLineString(GRID).difference(DOORS)
SPAN = [[(0, 0), (0, 3000)], [(5000, 0), (5000, 3000)]]
MIDDLE = [(2500, 0), (2500, 3000)]


@pytest.fixture
def plan(tmp_path):
    return Plan(tmp_path)


def body(lines, thickness=180):
    return shapely.union_all(shapely.buffer(shapely.linestrings(lines), thickness / 2, cap_style="square"))


@pytest.mark.parametrize("angle", [0, 27])
@pytest.mark.parametrize("style", ["outline", "lines", "overshoots", "hatch", "both"])
def test_doors_and_junctions_keep_their_places(plan, style, angle):
    walls = rings(affinity.rotate(body(GRID).difference(DOORS), angle, (4000, 3000)))
    for ring in walls if style != "hatch" else ():
        plan.loop(ring) if style == "outline" else plan.lines(ring, close=True, past=30 * (style == "overshoots"))
    if style in ("hatch", "both"):
        plan.hatch(*walls)
    found = plan.walls()
    assert same_lines(found.walls, affinity.rotate(CENTRES, angle, (4000, 3000)), 31 if style == "overshoots" else 0.1)
    assert "centre line" in found.warnings and not found.doubts


@pytest.mark.parametrize("seed", range(25))
def test_random_floors_give_back_their_centre_lines(plan, seed):
    rng = np.random.default_rng(seed)
    xs, ys = np.cumsum(rng.integers(22, 30, (2, 4)) * 100, axis=1) - 2200
    lines = [[(x, ys[0]), (x, ys[-1])] for x in xs] + [[(xs[0], y), (xs[-1], y)] for y in ys]
    doors = [shapely.box(x + 750, y - 250, x + 1450, y + 250) for x in xs[:-1] for y in ys if rng.random() < 0.4]
    thick = rng.choice([120, 150, 180, 250, 400], 8)
    walls = [shapely.LineString(line).buffer(t / 2, cap_style="flat") for line, t in zip(lines, thick, strict=True)]
    for x, wide in zip(xs, thick[:4], strict=True):
        for y, deep in zip(ys, thick[4:], strict=True):
            half = (300, 300) if rng.random() < 0.4 else (wide / 2, deep / 2)
            walls.append(shapely.box(x - half[0], y - half[1], x + half[0], y + half[1]))
    for ring in rings(shapely.union_all(walls).difference(shapely.union_all(doors))):
        plan.lines(ring, close=True)
    found = plan.walls()
    wanted = shapely.MultiLineString(lines)
    assert same_lines(found.walls, wanted.difference(shapely.union_all(doors)) if doors else wanted)
    assert not found.doubts


def test_each_wall_as_its_own_rectangle(plan):
    for line in GRID:
        plan.loop(rings(body([line]))[0])
    assert same_lines(plan.walls().walls, GRID)


def test_hatching_strokes_hold_nothing(plan):
    walls = body(GRID).difference(DOORS)
    for ring in rings(walls):
        plan.loop(ring)
    for x in np.add.outer(range(-6000, 8000, 700), (0, 40, 80)).ravel():
        for stroke in shapely.get_parts(shapely.LineString([(x - 200, -200), (x + 7000, 7000)]).intersection(walls)):
            plan.lines(list(stroke.coords) if stroke.length else [])
    assert same_lines(plan.walls().walls, CENTRES)


@pytest.mark.parametrize("pilaster", [(2000, -75, 2300, 225), (2000, -75, 2600, 525), (2000, -150, 2300, 150)])
def test_a_pilaster_does_not_bend_the_wall(plan, pilaster):
    plan.loop(rings(shapely.box(0, -75, 8000, 75).union(shapely.box(*pilaster)))[0])
    assert same_lines(plan.walls().walls, GRID[:1])


def test_a_wide_polyline_and_a_multiline(plan):
    plan.space.add_mline([(0, 0), (8000, 0), (8000, 6000)], dxfattribs={"layer": "A", "scale_factor": 200})
    plan.space.add_lwpolyline([(4000, 0), (4000, 3000)], dxfattribs={"layer": "A", "const_width": 150})
    # A multiline is justified to its top line, which is on its left.
    assert same_lines(plan.walls().walls, [[(0, -100), (8100, -100), (8100, 6000)], [(4000, -100), (4000, 3000)]])


def test_a_door_cut_in_a_multiline(plan):
    wall = plan.space.add_mline([(0, 100), (8000, 100)], dxfattribs={"layer": "A", "scale_factor": 200})
    wall.vertices[0].line_params = [(0, 0, 1000, 1900), (-200, 0, 1000, 1900)]
    assert same_lines(plan.walls().walls, [[(0, 0), (1000, 0)], [(1900, 0), (8000, 0)]])


def moment(plan, slab, at, **keys):
    supports = [{"kind": "pinned", "dxf": plan.dxf(**keys)}]
    concrete = {"fc": 21, "nu": 0, "unit_weight": 0}
    tables = {"loads": [{"area": 6}], "probes": [{"name": "mid", "at": at}], "concrete": concrete}
    result = run(slab={"thickness": 150, "edges": "free"} | slab, supports=supports, **tables)
    return result.slab.after.probes["mid"].mx


def test_two_faces_do_not_clamp_the_slab(plan):
    for x in (-90, 90, 3910, 4090):
        plan.lines([(x, 0), (x, 3000)])
    slab = {"rect": [-90, 0, 4180, 3000]}
    assert moment(plan, slab, [2000, 1500]) == approx(6 * (4**2 / 8 - 0.09**2 / 2), rel=2e-3)
    # Faces that the drawing leaves apart are still merged in the analysis.
    assert moment(plan, slab, [2000, 1500], wall_width=0) == approx(6 * (4**2 / 8 - 0.09**2 / 2), rel=2e-3)


@pytest.mark.parametrize("radius", [1050, 3000])
def test_a_round_wall_is_pinned(plan, radius):
    for face in (radius - 90, radius + 90):
        plan.space.add_circle((0, 0), face, dxfattribs={"layer": "A"})
    # Timoshenko's simply supported circle at ν = 0 under the whole load, less the same under the ring's reaction.
    outer = (radius + 90) / 1000
    share = radius / (radius + 90)
    wanted = 6 * outer**2 * (3 / 16 - (1 - share**2) / 8 + math.log(share) / 4)
    assert moment(plan, {"circle": [0, 0, 2 * radius + 180]}, [0, 0]) == approx(wanted, rel=0.01)


def test_a_slab_drawn_to_the_inner_faces_is_held_at_its_edges(plan):
    for ring in rings(body([GRID[0], GRID[2], GRID[3], GRID[5]])):
        plan.loop(ring)
    found = plan.walls({"dxf": plan.dxf(inside=(500, 500))})
    assert same_lines(found.walls, shapely.box(90, 90, 7910, 5910).exterior) and not found.doubts


def test_a_wall_beside_a_held_edge_is_one_support_with_it(plan):
    for ring in rings(body(SPAN)):
        plan.loop(ring)
    found = plan.walls({"rect": [-90, 0, 5180, 3000], "edges": ["free", "free", "free", "pinned"]})
    assert same_lines(found.walls.intersection(shapely.box(-90, 0, 5090, 3000)), [[(-90, 0), (-90, 3000)], SPAN[1]])


def test_a_thick_wall_is_doubted_until_the_key_settles_it(plan):
    plan.loop(rings(shapely.box(0, -250, 8000, 250))[0])
    assert "wall_width = 500" in plan.walls().doubts
    found = plan.walls(wall_width=500)
    assert same_lines(found.walls, GRID[:1]) and not found.doubts


def test_a_stair_a_door_swing_and_a_column_are_doubted(plan):
    for x in range(0, 2000, 250):
        plan.lines([(x, 0), (x, 1200)], "STAIR")
    plan.loop(rings(body(GRID[:1]))[0], "DOOR")
    plan.space.add_arc((1000, 90), 800, 0, 90, dxfattribs={"layer": "DOOR"})
    plan.loop(rings(shapely.box(0, 0, 300, 300))[0], "COLUMN")
    assert "side by side" in plan.walls(layer="STAIR").doubts
    assert "only one" in plan.walls(layer="DOOR").doubts
    assert "punching" in plan.walls(layer="COLUMN").doubts


def test_single_lines_stay_as_drawn(plan):
    for line in GRID:
        plan.lines(line)
    found = plan.walls()
    assert same_lines(found.walls, GRID) and not found.warnings + found.doubts
    with pytest.raises(ModelError, match="takes no inside"):
        plan.walls(inside=(1, 1))


def test_symbols_of_doors_among_single_lines_are_doubted(plan):
    plan.lines(GRID[0])
    plan.lines([(1000, -400), (1000, 400)])
    plan.space.add_arc((3000, 0), 800, 0, 90, dxfattribs={"layer": "A"})
    assert "symbols of doors" in plan.walls().doubts and plan.walls().doubts.count("), (") == 1


def test_a_tapered_wall_and_a_line_traced_twice_are_one_support(plan):
    plan.loop([(0, -60), (5000, -190), (5000, 190), (0, 60)])
    plan.lines([(0, 0), (5000, 0)], "TWICE")
    plan.lines([(0, 3), (5000, 3)], "TWICE")
    for layer in ("A", "TWICE"):
        found = plan.walls(layer=layer)
        assert same_lines(found.walls, [[(0, 0), (5000, 0)]], 6) and found.walls.length == approx(5000, abs=12)


def test_a_wide_curve_of_fine_chords_stays_curved(plan):
    points = [(20000 * math.sin(t), 20000 * (1 - math.cos(t))) for t in np.linspace(0, 0.4, 200)]
    plan.lines(points)
    assert same_lines(plan.walls().walls, [points])


@pytest.mark.parametrize("wall", [[(0, -90, 5000, 90)], [(0, -90, 1000, 90), (1900, -90, 5000, 90)]])
def test_a_window_on_the_walls_layer_is_doubted(plan, wall):
    for box in wall:
        plan.loop(rings(shapely.box(*box))[0])
    for y in (-20, 20):
        plan.lines([(1000, y), (1900, y)])
    assert "like a window" in plan.walls().doubts


def test_a_thick_fill_and_a_wall_that_just_misses_are_doubted(plan):
    plan.hatch(rings(shapely.box(0, 0, 1000, 4000))[0])
    assert "clamp" in plan.walls().doubts
    for line in SPAN:
        plan.lines(line, "B")
    assert "just outside" in plan.walls({"rect": [50, 0, 4950, 3000]}, layer="B").doubts


def test_jambs_across_faces_that_run_on_are_doubted(plan):
    plan.loop(rings(shapely.box(0, -90, 5000, 90))[0])
    plan.loop(rings(shapely.box(1000, -90, 1900, 90))[0])
    assert "(1000, 0), (1900, 0)" in plan.walls().doubts


def test_a_face_that_runs_on_across_a_door_does_not_double_the_wall(plan):
    for ring in rings(body([GRID[0], GRID[3], GRID[5]]).difference(shapely.box(900, -200, 7100, 200))):
        plan.loop(ring)
    plan.lines([(900, -90), (7100, -90)])
    found = plan.walls()
    assert found.walls.intersection(shapely.box(-200, -100, 8200, -80)).length == approx(6200)
    assert "only one" in found.doubts


# What the drafter sees


def block(plan, *lines, layer="A", on="0", **attributes):
    made = plan.doc.blocks.new_anonymous_block()
    for line in lines:
        made.add_line(*line, dxfattribs={"layer": layer})
    return plan.space.add_blockref(made.name, (0, 0), dxfattribs={"layer": on} | attributes)


@pytest.mark.parametrize("how", ["entity", "block", "frozen", "nested", "clipped", "inverted"])
def test_a_hidden_wall_supports_nothing(plan, how):
    plan.doc.layers.add("OLD").freeze()
    block(plan, *SPAN, layer="0", on="A")
    insert = block(plan, MIDDLE, on="OLD" if how in ("frozen", "nested") else "0", invisible=int(how == "block"))
    if how == "entity":
        insert.block()[0].dxf.invisible = 1
    if how == "nested":
        plan.doc.blocks.new("outer").add_blockref(insert.dxf.name, (0, 0))
        insert.dxf.name = "outer"
    if how == "clipped":
        XClip(insert).set_block_clipping_path([(-100, -100), (2000, 3100)])
    if how == "inverted":
        insert.block().add_line(*SPAN[0], dxfattribs={"layer": "A"})
        insert.block().add_line(*SPAN[1], dxfattribs={"layer": "A"})
        XClip(insert).set_block_clipping_path([(2000, -100), (3000, -100), (3000, 3100), (2000, 3100)])
        XClip(insert).invert_clipping_path(ignore_acad_compatibility=True)
    found = plan.walls()
    assert same_lines(found.walls, SPAN) and "left out" in found.warnings


def test_a_clip_moves_with_its_block(plan):
    insert = block(plan, [(0, 0), (2000, 0)], insert=(500, 500), rotation=90, xscale=2, yscale=2)
    insert.dxf.insert = (500, 500)
    XClip(insert).set_block_clipping_path([(-100, -100), (1000, 100)])
    assert same_lines(plan.walls().walls, [[(500, 500), (500, 2500)]])


def test_a_layer_that_is_off_hides_only_its_own_lines(plan):
    plan.doc.layers.add("OLD").off()
    block(plan, MIDDLE, layer="0", on="OLD")
    block(plan, *SPAN, on="OLD")
    found = plan.walls(layer=None)
    assert same_lines(found.walls, SPAN) and "not frozen" in found.warnings


def test_a_named_layer_is_read_though_frozen(plan):
    plan.doc.layers.add("A").freeze()
    block(plan, *SPAN, layer="0", on="A")
    found = plan.walls()
    assert same_lines(found.walls, SPAN) and "frozen" in found.warnings


def test_a_wipeout_over_a_wall_is_doubted(plan):
    plan.lines(MIDDLE)
    plan.space.add_wipeout([(2400, 1000), (2600, 1900)])
    assert "wipeouts at (2500, 1450)" in plan.walls().doubts
