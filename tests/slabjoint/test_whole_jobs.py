"""Storeys, doors, stages of the work, strengths and braces, from the examples: printed values and properties."""

import pytest
from pytest import approx
from support import bars, by_id, example, model, run, says, steps

import slabjoint


def failing(result):
    return {check.id for check in result.checks if not check.ok}


def unchecked(result):
    return {(entry.part, entry.mode) for entry in result.coverage if entry.state == "unchecked"}


def test_the_guidelines_storeys():
    """Its §4.1.1 and table 5.2.1."""
    checks = by_id(example("guideline-doors"))
    assert checks["storey-1-quantity-y"].demand == 15
    limits = [checks[f"storey-{n}-stress-y"].capacity for n in range(5, 0, -1)]
    assert limits == approx([0.130, 0.218, 0.327, 0.349, 0.392], abs=5e-4)
    # Five walls of 5,780 mm on 168 m², and 900 mm less after the work.
    assert checks["storey-1-quantity-y"].before == approx(15 / (2890 / 168))
    assert checks["storey-1-stress-y"].demand == approx(0.2 * 7400e3 / (28_000 * 150))


def test_the_guidelines_doors_fail_only_where_it_says():
    """Its §5.2. It prints 345.3 mm² for the lintel, from 28.4 kN·m where it has just found 28.1."""
    result = example("guideline-doors")
    top, ground, piles = (steps(result, f"door-{name}") for name in ("roof", "on ground", "on piles"))
    assert (top["lintel_shear"], top["lintel_top_area"]) == approx((37.0, 342), rel=2e-3)
    assert (top["left_area"], top["right_area"]) == approx((86.5, 82.4), rel=6e-3)
    assert (ground["foundation_shear"], ground["foundation_moment"]) == approx((199.7, 146.1), rel=1e-3)
    assert (ground["foundation_bottom_area"], piles["foundation_top_area"]) == approx((583.6, 502.6), rel=1e-3)
    assert (ground["left_area"], ground["right_area"]) == approx((261.9, 248.6), rel=1e-3)
    checks = by_id(result)
    assert (checks["door-roof-lintel-shear"].demand, checks["door-roof-lintel-shear"].capacity) == approx(
        (60.6, 82.7), 6e-3
    )
    assert checks["door-on ground-foundation-shear"].capacity == approx(486.5, 3e-3)
    assert checks["wall-1F-least-trim"].demand == approx(452.5, rel=2e-3)
    beams = ("roof-lintel", "on ground-foundation", "on piles-foundation")
    assert failing(result) == {f"door-{beam}-{face}" for beam in beams for face in ("top", "bottom")}
    assert result.complete and example("wall-door").complete


def test_with_the_bars_that_the_guideline_asks_for_the_doors_pass():
    more = {f"doors[{i}].foundation.{face}": "3-16φ" for i in (1, 2) for face in ("top", "bottom")}
    more |= {"doors[0].lintel.top": "3-13φ", "doors[0].lintel.bottom": "3-D13"}
    result = slabjoint.check(model("guideline-doors").changed(more))
    assert result.verdict == "ok" and result.complete


def test_an_opening_reaches_its_storey_and_its_force_by_name():
    wider = {"walls[0].openings[0].rect": [915, 0, 1900, 2150], "forces[0].stress": None, "doors": None}
    result = slabjoint.check(model("guideline-doors").changed(wider))
    stress = 0.2 * 7400e3 / (27_000 * 150)
    assert steps(result, "storey-1")["stress_y"] == approx(stress)
    assert steps(result, "seismic")["force_Q1"] == approx(stress * 3880 * 0.15)


def test_a_mirrored_door_has_the_same_ratios():
    mirrored = {f"walls[{i}].openings[0].rect[0]": 3965 for i in range(3)}
    found = by_id(slabjoint.check(model("guideline-doors").changed(mirrored)))
    for name, check in by_id(example("guideline-doors")).items():
        other = name.replace("left", "right") if "left" in name else name.replace("right", "left")
        assert found[other].ratio == approx(check.ratio, rel=1e-3), name


def test_the_wall_above_bends_the_lintel_and_loads_the_piers():
    """As much again from above doubles the lintel's shear."""
    result = slabjoint.check(model("guideline-doors").changed({"doors[0].lintel.shear_above": "Q5"}))
    assert steps(result, "door-roof")["lintel_shear"] == approx(74.0, rel=2e-3)
    assert ("door roof", "piers") in unchecked(result)


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({"doors": None}, {("wall 5F", "lintel"), ("wall 1F", "foundation")}),
        ({"doors[0].lintel": None}, {("wall 5F", "lintel"), ("door roof", "piers")}),
        ({"doors[0].lintel.old_bars": None}, {("door roof", "during-work")}),
        ({"building.storeys[2].area": None}, {("storey 3", "quantity"), ("wall 3F", "storey")}),
        ({"walls[0].shear": "Q5"}, {("wall 1F", "shear")}),
        ({"forces[0].stress": 0.13}, {("wall 1F", "shear")}),
        ({"building.storeys[1].centre": None}, {("storey 2", "eccentricity")}),
    ],
)
def test_what_is_left_out_is_unchecked(changes, gaps):
    assert unchecked(slabjoint.check(model("guideline-doors").changed(changes))) == gaps


def test_the_table_of_limits_is_not_stretched_to_four_storeys():
    result = slabjoint.check(model("guideline-doors").changed({"building.storeys[3]": None}))
    assert ("storey 1", "stress") in unchecked(result) and ("wall 1F", "least-bars") in unchecked(result)


def test_the_schools_balance_and_braces():
    """Its plan prints 0.340 for the third storey, from the storey below in place of that above."""
    result = example("school-retrofit")
    checks = by_id(result)
    storeys = range(4, 0, -1)
    assert [checks[f"storey-{n}-eccentricity-x"].demand for n in storeys] == approx(
        [0.015, 0.019, 0.016, 0.020], abs=5e-4
    )
    assert [checks[f"storey-{n}-stiffness-x"].demand for n in storeys] == approx([0.977, 1.024, 0.981, 1.086], abs=1e-3)
    assert (checks["brace-K-buckling"].demand, checks["brace-K-buckling"].capacity) == approx((1321, 1394), rel=2e-3)
    assert steps(result, "brace-K")["thickness"] == approx(26.1, rel=1e-3)
    assert ("retrofit", "members") not in unchecked(result)
    assert failing(slabjoint.check(model("school-retrofit").changed({"braces[0].unbraced": None}))) == {
        "brace-K-buckling"
    }
    fewer = slabjoint.check(model("school-retrofit").changed({"building.storeys[0].members[1].count": 5}))
    assert says(fewer.unchecked, "Storey 1", "other braces")


def test_the_guidelines_beam_during_and_after_the_work():
    """Its §5.1."""
    result = example("side-beams")
    checks = by_id(result)
    found = steps(result, "side-beam-wall beam")
    assert [checks[f"side-beam-wall beam-work-{face}"].demand for face in ("top", "bottom")] == approx(
        [3.12, 1.56], 1e-3
    )
    assert [found[key] for key in ("long_moment", "mid_moment", "long_shear")] == approx([37.3, 18.6, 44.5], rel=3e-3)
    shored = by_id(slabjoint.check(model("side-beams").changed({"side_beams[0].shoring": 50})))
    assert shored["side-beam-wall beam-shoring"].ratio == approx(5.04 * 12.34 / 50)


def test_the_dowel_across_a_slit():
    """The review remarks print 217.4, with Z rounded to 98 mm³."""
    check = by_id(example("slit-and-bearing"))["slit-wing-dowel"]
    assert (check.demand, check.capacity) == approx((217.4, 295), rel=2e-3)


def test_which_comes_first():
    """A wall's Mu is near the customary at·σy·l + 0.5(aw·σy + N)·l."""
    result = example("strengths")
    wall = (402 * 235 + 0.5 * (0.636 * 1530 * 235 + 250e3)) * 1.665e-3
    assert steps(result, "wall-strength-pier")["mu_1"] == approx(wall, rel=0.08)
    assert says(result.assumptions, "'pier' cracks in bending", "then yields")
    short = slabjoint.check(model("strengths").changed({"beam_strengths[0].span": 700}))
    assert failing(short) == {"beam-strength-wall beam-order"} and says(short.warnings, "fails in shear")


def test_beams_cast_on_the_sides_add_their_strength():
    """Alone, its top bars lie near the neutral axis at 50 mm, so Mu is near 567 × 235 × (550 − 43.5/2)."""
    beam = model("strengths").to_dict()["beam_strengths"][0]
    plain = {key: value for key, value in beam.items() if key != "slab"}
    alone, three = (
        steps(run(concrete={"fc": 18}, beam_strengths=[each]), "beam-strength-wall beam")
        for each in (plain, plain | {"added": beam["existing"], "added_depth": 600})
    )
    assert alone["mu_bottom"] == approx(567 * 235 * 528.25e-6, rel=0.01)
    assert [three[key] for key in ("mu_top", "qsu_top", "qc")] == approx(
        [3 * alone[k] for k in ("mu_top", "qsu_top", "qc")]
    )


# A one-way span of 3 m. The opening takes all but 400 mm at each side, and chipping leaves 100.
SPAN = {
    "concrete": {"fc": 21, "nu": 0},
    "slab": {"thickness": 150, "rect": [0, 0, 3000, 3000], "edges": ["free", "pinned", "free", "pinned"]},
    "openings": [{"name": "o", "rect": [1300, 700, 400, 1600]}],
    "bars": bars("D10@200", 115),
    "loads": [{"use": "office"}],
}


def test_the_slab_while_it_is_chipped_out_is_the_slab_with_a_larger_opening():
    larger = run(SPAN, {"openings[0].rect": [1000, 400, 1000, 2200], "loads": [{"area": 1.5}]})
    result = run(SPAN, chipping={})
    found = by_id(result)["chipping-slab-bending-bottom-x"]
    assert found.ratio == approx(by_id(larger)["slab-bending-bottom-x"].ratio, rel=0.01)
    # By statics: each 400 mm strip takes half of 5.1 kN/m² on what is left.
    assert found.demand > 5.1 * (3 * 3**2 / 8 - 2.2 * 0.625) / 0.8 * 0.99 and not found.ok
    assert says(result.warnings, "needs shoring", "chipping.spacing")
    spacing = steps(result, "chipping")["spacing"]
    shored = run(SPAN, chipping={"spacing": spacing, "strength": 1})
    assert {name for name in failing(shored) if name.startswith("chipping")} == {"chipping-shores"}
    assert ("chipping", "shoring") in unchecked(run(SPAN, chipping={"spacing": spacing}))


def test_a_core_is_not_chipped():
    result = run(SPAN, {"openings[0].circle": [1500, 1500, 100]}, chipping={})
    assert {entry.state for entry in result.coverage if entry.part == "chipping"} == {"not-needed"}


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("guideline-doors", {"doors[0].wall": "6F"}, r"doors\[0\].wall: there is no '6F'"),
        ("guideline-doors", {"walls[2].openings[0].rect[0]": 300}, "under 450 mm"),
        ("guideline-doors", {"walls[2].openings[0].rect[3]": 2550}, "no beam"),
        ("guideline-doors", {"building.storeys[2].members[1].wall": "1F"}, "already stands"),
        ("guideline-doors", {"building.storeys[0].weight": None}, r"storeys\[0\].weight"),
        ("guideline-doors", {"doors[1].foundation.span": 140}, "less than the door's width"),
        ("side-beams", {"side_beams[0].cut_depth": 900}, "more than depth"),
        ("guideline-doors", {"building.k": 0.1}, "building.k"),
        ("strengths", {"wall_strengths[0].axial": 9000}, r"wall_strengths\[0\].axial.*hold from"),
        ("slit-and-bearing", {"bearings[0].length": 500}, "outside the range"),
        ("school-retrofit", {"braces[0].section": "L-75x75x6"}, "must be an H"),
    ],
)
def test_input_outside_a_method_is_refused(name, changes, words):
    with pytest.raises(slabjoint.ModelError, match=words):
        slabjoint.check(model(name).changed(changes))


def test_both_edges_of_a_pier_are_pulled():
    """19.2 kN·m ÷ (7/8 × 855) and half of 37.0 − 28.1 kN make 30.1 kN, against 63.6 × 235."""
    result = slabjoint.check(model("guideline-doors").changed({"walls[2].end_bars": "1-9φ"}))
    assert by_id(result)["door-roof-left-pier-outer-bars"].ratio == approx(30.1 / 14.95, rel=2e-3)


def test_a_partition_adds_no_wall_quantity():
    members = model("guideline-doors").to_dict()["building"]["storeys"][0]["members"]
    thin = {"direction": "x", "at": 3500, "length": 3000, "thickness": 80}
    result = slabjoint.check(model("guideline-doors").changed({"building.storeys[0].members": [*members, thin]}))
    assert steps(result, "storey-1")["length_x_after"] == 16 * 1750


def test_gravity_never_helps_a_beam_in_an_earthquake():
    for long_shear in (0, 40):
        changes = {"beam_strengths[0].shear": 90, "beam_strengths[0].long_shear": long_shear}
        assert "beam-strength-wall beam-ultimate" in failing(slabjoint.check(model("strengths").changed(changes)))


def test_bars_of_two_sizes_alternate():
    """71.33 and 126.7 mm² in turn lie between all of the one and all of the other."""
    found = [
        steps(slabjoint.check(model("strengths").changed({"wall_strengths[0].bars": mark})), "wall-strength-pier")[
            "qsu"
        ]
        for mark in ("D10@200", "D10+D13@200", "D13@200")
    ]
    assert found == sorted(found)


def test_a_round_opening_with_trim_bars_is_chipped_and_nothing_creeps_meanwhile():
    trim = [{"opening": "o", "bars": "2-D13", "extension": 500}]
    beam = {"line": [[0, 500], [3000, 500]], "section": "H-200x100x5.5x8", "ends": "pinned", "new": True}
    result = run(SPAN, {"openings[0].circle": [1500, 1800, 800]}, chipping={}, trim_bars=trim, beams=[beam])
    during = [check for check in result.checks if check.id.startswith("chipping")]
    assert during and not any("creep" in check.where for check in during)
