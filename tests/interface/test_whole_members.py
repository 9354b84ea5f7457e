"""Ordinary joints and members that are complete with no waiver, and the faults that keep them from being so.

Expected values are worked by hand from the rules in docs/joints.md and docs/members.md.
"""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx
from support import by_id, run, says

import slabjoint
from codes.aij.bars import parse
from codes.aij.beams import beams, sleeves
from codes.aij.walls import wall_bending, walls
from codes.aij.walls.wall_details import check_details
from codes.aij.walls.wall_strength import check_by_formula, note_sleeves
from codes.sheet import Sheet

GRID = {"grid": {"columns": 2, "rows": 2, "dx": 300, "dy": 300}}
ANCHORS = {"kind": "dowel", "bar": "D16", "grade": "SD345", "bond_class": "A", "embedment": 200, "thickness": 250}
ANCHORS |= GRID | {"face": [900, 900], "term": "short", "shear": [0, -50]}
KNOWN = GRID | {"kind": "dowel", "face": [600, 700], "strength": 30, "tension_strength": 60, "shear": [0, -50]}
KNOWN |= {"rated": {"edge": 100, "pitch": 200, "fc": 18}}
PC = {"kind": "pc-bar", "face": [1200, 1200], "prestress": 120, "friction": 1, "diameter": 17, "grade": "SBPR930/1080"}
PC |= {"plate": [150, 150], "points": [[-200, 0], [200, 0]], "shear": [40, 0]}
BEAM = {"width": 300, "depth": 600, "top": "3-D22", "bottom": "3-D19", "stirrups": "2-D10@200"}
BEAM |= {"moment": 90, "shear": 90}
SLEEVE = {"diameter": 120, "width": 350, "depth": 700, "stirrups": "2-D10@175", "shear": 100, "distance": 1500}
SLEEVE |= {"quake_shear": 25}
OLD = {"width": 180, "stirrups": "2-9φ@250", "stirrup_grade": "SR235"}
OLD |= {"top": [{"bars": "2-19φ", "grade": "SR235", "depth": 400}]}
OLD |= {"bottom": [{"bars": "2-9φ", "grade": "SR235", "depth": 200}]}
NEW = {"width": 150, "fc": 24, "stirrups": "2-D10@150", "stirrup_grade": "SD295"}
NEW |= {face: [{"bars": "2-D16", "grade": "SD295", "depth": 400}] for face in ("top", "bottom")}
DOWELS = {"bar": "D19", "grade": "SD345", "lever": 600, "offset": 400, "moment_count": 2, "shear_count": 2}
SIDE = {"span": 4800, "depth": 450, "existing": OLD, "added": NEW, "dowels": DOWELS, "anchorage": 600}
SIDE |= {
    "long_moment": 20,
    "mid_moment": -15,
    "quake_moment": 60,
    "long_shear": 30,
    "cut_depth": 350,
    "roughened": True,
}
WALL = {"length": 5000, "height": 2700, "thickness": 180, "shear": 300, "anchorage": 700, "grade": "SD295"}
WALL |= {"openings": [{"name": "o", "rect": [1800, 900, 1000, 900]}], "vertical_trim": "2-D13"}
WALL |= {"horizontal_trim": "2-D13", "least_trim": "2-13φ", "ground_floor": False}
WALL |= {"moment": 1200, "axial": 400, "end_bars": "4-D13"}
WALL["anchors"] = {"bar": "D13", "grade": "SD295", "embedment": 350, "bond_class": "A", "count": 2, "lap": 500}
WALL["anchors"] |= {"slab_thickness": 120}
LINES = [{"direction": way, "at": at, "length": 5000, "thickness": 180} for way in "xy" for at in (0, 5000)]
STOREY = {"height": 2700, "weight": 300, "area": 25, "centre": [2500, 2500], "stress_limit": 0.4, "members": LINES}
MIDDLE = STOREY | {"members": [*LINES, {"direction": "x", "at": 2500, "wall": "x"}]}
SOLID = STOREY | {"members": [*LINES, LINES[0] | {"at": 2500}]}
BUILDING = {"structure": "wall", "plan": [5000, 5000], "storeys": [SOLID, MIDDLE, SOLID]}
SOUND = {
    "anchors": ("joints", ANCHORS),
    "known": ("joints", KNOWN),
    "pc": ("joints", PC),
    "beam": ("beam_sections", BEAM),
    "sleeve": ("sleeves", SLEEVE),
    "side": ("side_beams", SIDE),
    "wall": ("walls", WALL),
}


def outcome(base, **keys):
    table, sound = SOUND[base]
    return run(concrete={"fc": 21}, **{table: [sound | {"name": "x"} | keys]})


def gaps(result):
    return {entry.mode for entry in result.coverage if entry.state == "unchecked"}


def sides(result, key):
    check = next(check for check in result.checks if check.id.endswith(f"-x-{key}"))
    return check.demand, check.capacity


@pytest.mark.parametrize("base", SOUND)
def test_an_ordinary_one_is_complete_with_no_waiver(base):
    table, sound = SOUND[base]
    more = {"building": BUILDING} if base == "wall" else {}
    result = run(concrete={"fc": 21}, **{table: [sound | {"name": "x"}]}, **more)
    assert (result.verdict, gaps(result)) == ("ok", set())


@pytest.mark.parametrize(
    ("base", "sound", "unsound", "mode"),
    [
        ("anchors", {}, {"thickness": None}, "details"),
        ("known", {}, {"rated": None, "tension": -1}, "concrete"),
        # 240 kN less 40 of shear holds 60 kN·m on an arm of 200 + 100 mm.
        ("pc", {"torsion": 59.9}, {"torsion": 60.1}, "slip"),
        ("pc", {"torsion": 35.9, "safety_factor": 1.5}, {"torsion": 36.1, "safety_factor": 1.5}, "slip"),
        ("pc", {"torsion": 80.1}, {"torsion": 79.9}, "slip"),  # past 80 it plainly fails
        ("beam", {"stirrups": "2-D16@450"}, {"stirrups": "2-D16@451"}, "stirrups"),
        # α is needed past 300 × 463.75 × (0.7 + 0.037) = 102.5 kN, and Q·d/4 is 15.9 kN·m at 120 kN.
        ("beam", {"moment": 0, "shear": 102}, {"moment": 0, "shear": 103}, "shear"),
        ("beam", {"moment": 16, "shear": 120}, {"moment": 15.8, "shear": 120}, "shear"),
        # Two 25φ on top hold 0.84 × 157 × 463.75 = 61.2 kN in bond, and at the bottom 91.8.
        ("beam", {"top": "2-25φ", "moment": 60, "shear": 61}, {"top": "2-25φ", "moment": 60, "shear": 62}, "bending"),
        ("beam", {"bottom": "2-25φ", "moment": -60}, {"bottom": "2-25φ", "moment": -60, "shear": 93}, "bending"),
        # Six D13 in 150 mm lie two abreast, at 515.5 mm. They allow 68.7 kN·m at 530, and 66.9 there.
        *[("beam", *({"top": "6-D13", "width": 150, "fc": 36, "shear": 9, "moment": m} for m in pair), "bending")
          for pair in ((66.7, 67), (69, 68.6))],
        ("sleeve", {}, {"quake_shear": None}, "other-loads"),
        ("sleeve", {}, {"stirrups": "2-D16@530"}, "details"),
        ("side", {}, {"roughened": False}, "slip"),
        ("side", {}, {"cut_depth": None}, "during-work"),
        ("side", {"dowels": DOWELS | {"offset": 301}}, {"dowels": DOWELS | {"offset": 300}}, "joint"),
        ("side", {}, {"existing": OLD | {"top": [OLD["top"][0] | {"depth": 450}]}}, "bending"),
        ("side", *({"depth": None, "added": NEW | {"stirrups": f"2-D13@{x}"}} for x in (337, 338)), "details"),
        ("wall", {}, {"ground_floor": True}, "foundation"),
    ],
)  # fmt: skip
def test_what_cannot_be_trusted_is_unchecked(base, sound, unsound, mode):
    assert mode not in gaps(outcome(base, **sound))
    assert mode in gaps(outcome(base, **unsound))


def test_a_known_dowel_keeps_to_its_rating():
    result = outcome("known", fc=15)
    assert [sides(result, f"rated-{key}") for key in ("edge", "pitch", "fc")] == [(100, 150), (200, 300), (18, 15)]


@pytest.mark.parametrize(
    ("base", "keys", "stress", "allowed"),
    [
        ("anchors", {"tension": -8100}, 10, 14),
        ("anchors", {"tension": -0.0005}, 0.5 / 810e3, 14),
        ("anchors", {"tension": -8100, "term": "long", "moment": [9, 0]}, 10, 7),
        ("known", {"tension": -4200}, 10, 7),
        ("known", {"clamping": 42, "friction": 1, "term": "short", "moment": [4.9, 0]}, 0.5, 7),
    ],
)
def test_a_push_on_dowels_is_checked(base, keys, stress, allowed):
    assert sides(outcome(base, **keys), "pressure") == approx((stress, allowed), rel=1e-3, abs=1e-6)
    assert "joint-x-pressure" not in by_id(outcome(base))


def test_the_prestress_needed_keeps_the_face_closed():
    # The kern of the face is 200 mm, and bars 50 mm off centre leave 3/4 of the mean pressure.
    def needed(**keys):
        return outcome("pc", moment=[60, 0], **keys).joints["x"].interaction.required_prestress

    assert needed(shear=[0, 1], tension=30) == approx(165)
    assert needed(shear=[0, 1], tension=-30, points=[[-200, 50], [200, 50]]) == approx(200)
    assert needed(shear=[0, 1], points=[[-200, 300], [200, 300]]) == approx(0.5)


def test_the_torsion_ratio_of_a_beam_does_not_step():
    ratios = [by_id(outcome("beam", torsion=3, shear=q))["beam-x-torsion"].ratio for q in range(85, 145, 2)]
    assert max(abs(a - b) for a, b in pairwise(ratios)) < 0.06
    both = (3 / 14.49) ** 2 + (111 / 97.3875) ** 2
    assert (ratios[13], ratios[-1]) == approx((2 - both, 3 / 50.4), rel=1e-3)


def test_only_the_outer_legs_of_stirrups_carry_torsion():
    big = {"width": 600, "depth": 700, "top": "6-D25", "moment": 200, "shear": 50, "torsion": 130}
    torsion = 100 * 130e6 / (195 * 500 * 600 * 600)
    for legs, needed in ((2, torsion + 0.1), (3, 1.5 * torsion), (4, 2 * torsion)):
        assert sides(outcome("beam", stirrups=f"{legs}-D10@100", **big), "stirrups")[0] == approx(needed, rel=1e-3)


def test_stirrups_may_have_their_own_grade():
    strong = {"grade": "SD390", "term": "short", "stirrups": "2-D13@100", "moment": 200}
    own = outcome("beam", stirrup_grade="SD295", **strong)
    assert sides(own, "shear")[1] == approx(139.125 * (1.05 + 147.5 * (2.534 / 300 - 0.002)), rel=1e-3)
    noted = [outcome("beam", grade="SD345"), outcome("beam", grade="SD345", stirrup_grade="SD295"), outcome("beam")]
    assert [says(each.assumptions, "like its main bars") for each in noted] == [True, False, False]


def test_stirrups_for_shear_fall_evenly_to_their_least():
    def needed(stress):
        return beams.stirrups_for_shear(shear=stress * 70e3, width=200, depth=400, fs=0.7, alpha=1, wft=200).value

    assert [needed(stress) for stress in (0.1, 0.65, 0.7)] == approx([0.001, 0.0015, 0.002])


@pytest.mark.parametrize(("fc", "top", "term", "stress"), [(18, True, "long", 0.72), (30, False, "short", 2.025)])
def test_the_allowable_bond_of_round_bars(fc, top, term, stress):
    found = beams.shear_by_bond(parse("2-19φ"), depth=400, fc=fc, top=top, term=term)
    assert found == approx(stress * 38 * math.pi * 350)


@pytest.mark.parametrize(
    ("mark", "width", "depth"), [("4-D25", 292.5, 547.5), ("4-D25", 292, 531.875), ("2-D10", 80, 537.5)]
)
def test_the_depth_at_which_bars_fit(mark, width, depth):
    assert beams.deepest_bars(parse(mark), width=width, depth=600) == approx(depth)


def test_a_sleeve_in_a_major_earthquake():
    stress = 1.05 * (1 - 1.61 * 120 / 700) + 147.5 * (142.66 / 175 / 350 - 0.002)
    assert sides(outcome("sleeve"), "quake-shear") == approx((150, 0.35 * 551.25 * stress), rel=1e-3)
    with pytest.raises(slabjoint.ModelError, match="quake_shear"):
        outcome("sleeve", term="short")


@pytest.mark.parametrize(("diameter", "room"), [(150, 300), (160, 284), (175, 256.25), (200, 200), (220, 190)])
def test_a_sleeve_displaces_stirrups_by_degrees(diameter, room):
    found = sleeves.stirrups_within_reach(stirrups=parse("2-D13@200"), diameter=diameter, depth=600, sets=None)
    assert found.value == approx(253.4 * room / 200)


def test_the_guidelines_cut_beam_during_the_work():
    """§5.1 prints 3.12 and 1.56 kN·m and 3.76 kN, with α = 1.06. Its ft is 235/1.5, and ours is the table's 155."""
    result = outcome("side", existing=OLD | {"fc": 14.7})
    assert sides(result, "work-top") == approx((3.12, 567.1 * 155 * 262.5e-6), rel=2e-3)
    assert sides(result, "work-bottom") == approx((1.56, 127.2 * 155 * 175e-6), rel=2e-3)
    assert sides(result, "work-shear") == approx((3.76, 24.5), rel=5e-3)


def test_the_dowels_of_a_side_beam_hold_its_share_of_the_design_shear():
    new = 397.2 * 295 * 400
    share = new / (2 * new + 127.2 * 235 * 200)
    assert sides(outcome("side"), "design-shear-dowels")[0] == approx(80 * share / 2, rel=1e-3)
    for shear in (30, 200):
        result = outcome("side", kind="foundation", cut_depth=None, long_shear=shear, quake_shear=0)
        old = result.calculations["side-beam-x"].steps["existing_shear"].value
        assert sides(result, "design-shear-dowels")[0] == approx(max(shear - old, 0) / 4, rel=1e-3, abs=1e-9)


@pytest.mark.parametrize("shear", [300, "QE"])
def test_a_wall_in_bending_with_its_least_bars_and_laps(shear):
    force = {"name": "QE", "kind": "weight", "area": 100, "weight": 3, "floors": 1}
    result = run(concrete={"fc": 21}, forces=[force], walls=[WALL | {"name": "x", "shear": shear}])
    chord = 1200 / 4 + 300 * 900 / 8000
    assert sides(result, "end-bars") == approx((chord - 200, 506.8 * 0.295), rel=1e-3)
    assert sides(result, "end-concrete-stress") == approx((2e3 * (chord + 200) / (180 * 1500), 14), rel=1e-3)
    assert sides(result, "least-trim") == approx((265.5 * 235 / 295, 253.4), rel=1e-3)
    assert sides(result, "anchor-lap") == approx((295 * 13 / (4 * 1.9 * 1.425), 500), rel=1e-3)


def bare_wall(*holes, **keys):
    sizes = {"length": 5000, "height": 2700, "thickness": 180, "fc": 21, "shear": 300e3} | keys
    holes = tuple(walls.Hole(f"o{i}", *hole) for i, hole in enumerate(holes))
    return walls.Wall(name="w", kind="facade", holes=holes, **{"trim": walls.Trim("SD295")} | sizes)


def unchecked(sheet):
    return {reason.mode for reason in sheet.findings.unchecked}


@pytest.mark.parametrize(
    ("holes", "axial", "tension", "stress"),
    [
        ([(600, 0, 900, 900), (3700, 0, 900, 900)], 0, 1e5, 2e5 / (180 * 400)),
        ([(600, 0, 900, 900)], 3e5, 0, 5e5 / (180 * 600)),
        ([], -3e5, 2.5e5, 0),
    ],
)
def test_the_ends_of_a_wall(holes, axial, tension, stress):
    sheet = Sheet("wall", "w")
    wall_bending.check_bending(bare_wall(*holes), walls.Overturning(360e6, axial, parse("2-16φ")), sheet, pier=1e4)
    found = [value for check in sheet.findings.checks for value in (check.demand, check.capacity)]
    assert found == approx([tension, 402.12 * 235, stress, 14], rel=1e-4)


def test_the_least_trim_of_the_guidelines_door():
    """§5.2 turns 2-19φ into 452.5 mm² of SD295."""
    sheet = Sheet("wall", "w")
    wall = bare_wall((900, 0, 900, 2150), least_trim=parse("2-19φ"), trim=walls.Trim("SD295", parse("2-D19")))
    check_details(wall, sheet)
    assert sheet.findings.checks[-1].demand == approx(452.5, rel=2e-3)


def test_an_opening_may_not_cut_the_frame():
    def layout(hole):
        sheet = Sheet("wall", "w")
        check_details(
            bare_wall(hole, clear_height=2100, columns=(walls.Column(500, 1400, parse("4-D13@100")),) * 2), sheet
        )
        return "layout" in unchecked(sheet)

    holes = [(700, 0, 900, 2100), (699.5, 0, 900, 2100), (3401, 0, 900, 900), (700, 0, 900, 2101)]
    assert list(map(layout, holes)) == [False, True, True, True]


@pytest.mark.parametrize(("used", "doubted"), [(0.89, False), (0.91, True), (1.01, False)])
def test_a_wall_needs_strength_to_spare_for_its_sleeves(used, doubted):
    wall = bare_wall(shear=used * 180 * 5000 * 1.05, sleeves=(200, 200, 100))
    sheet = Sheet("wall", "w")
    check_by_formula(wall, sheet)
    note_sleeves(wall, sheet)
    assert ("shear" in unchecked(sheet)) == doubted


def test_trim_bars_take_twice_a_named_force():
    assert [replace(bare_wall(), doubled=doubled).trim_factor for doubled in (False, True)] == [1, 2]
