"""The values of docs/validation.md that come from the sources' worked examples, with the models in examples/."""

from math import asin, pi

import pytest
from pytest import approx
from support import by_id, example, model, run, says, steps

import slabjoint
from codes.aij import bars, materials


def picked(values, *keys):
    return [values[key] for key in keys]


def test_storey_shears_of_the_guidelines_reference_1():
    found = steps(example("in-plane-shear"), "seismic")
    assert [found[f"ai_{i}"] for i in range(1, 6)] == approx([1.000, 1.097, 1.210, 1.359, 1.620], abs=5e-4)
    assert picked(found, "stress_1", "stress_2", "force_span") == approx([2.22, 1.95, 247.95], abs=5e-3)
    # Printed as 111.9, from stresses rounded to two decimals.
    assert found["force_ridge"] == approx((6000 - 4800 * 1.09679) / 2700 * 2300 * 0.18, rel=1e-3)


def test_torsion_in_an_edge_beam_by_article_22():
    result = example("beam-details")
    assert picked(steps(result, "beam-edge"), "t0", "q0", "side_area") == approx([46.0, 205.1, 852], rel=2e-3)
    assert by_id(result)["beam-edge-torsion"].ratio == approx(0.94, abs=0.006)


def test_the_same_beam_in_an_earthquake():
    """The source prints 2.14 as its test for cracking, and 0.95 with the short-term capacities."""
    changes = {"beam_sections.edge.shear": 260, "beam_sections.edge.term": "short"}
    result = slabjoint.check(model("beam-details").changed(changes))
    assert by_id(result)["beam-edge-torsion"].ratio == approx(0.95, abs=0.005)
    assert steps(result, "beam-edge")["cracking"] == approx(2.14, abs=0.005)
    assert says(result.unchecked, "edge pinned")


def test_sleeves_by_article_22():
    """The second is printed as 209.6 mm², because H/D is rounded to 0.33 there."""
    small, large = (steps(example("beam-details"), f"sleeve-{name}") for name in ("small", "large"))
    assert (small["diagonal_area"], large["diagonal_area"]) == approx((158.6, 209.6 / 0.99), rel=2e-3)
    assert large["stirrup_sets"] == approx(300 / 175)


def test_a_door_in_a_wall_by_section_5_2():
    found = steps(example("wall-door"), "wall-party")
    assert picked(found, "door_tv", "door_th", "door_td") == approx([106.1, 216.7, 89.9], abs=0.05)
    assert picked(found, "straight", "hooked") == approx([566.2, 317.1], abs=0.05)
    assert found["r2"] == approx(1 - (900 * 2150 / (5780 * 2600)) ** 0.5)
    assert found["qa"] == approx((1 - 3 * 2150 / 13000) * 150 * 5780 * 1.5 * 16.1 / 30 / 1000)
    own = by_id(example("wall-door"))["wall-party-shear"]
    assert (own.demand, own.capacity) == approx((240.9, 351.7), abs=0.05)
    assert found["door_left_shear"] + found["door_right_shear"] == approx(240.9, rel=1e-3)


def test_several_openings_count_by_their_projections():
    holes = [{"name": "a", "rect": [700, 900, 600, 700]}, {"name": "b", "rect": [3000, 1200, 800, 700]}]
    found = steps(slabjoint.check(model("wall-door").changed({"walls.party.openings": holes})), "wall-party")
    assert picked(found, "r1", "r3") == approx([1 - 1400 / 5780, 1 - (1000 + 4300) / 13000])


def test_a_wall_past_the_formula_is_checked_by_its_section_forces():
    result = slabjoint.check(model("wall-door").changed({"walls.party.openings.door.rect": [1890, 0, 2000, 2150]}))
    checks = by_id(result)
    assert says(result.warnings, "outside the range of art. 19")
    assert "wall-party-shear" not in checks and "door_tv" not in steps(result, "wall-party")
    # By symmetry, each pier takes half.
    assert checks["wall-party-door-left-shear"].demand == approx(240.9e3 / 2 / (1890 * 150), rel=5e-3)
    # The trim bars take twice a named force here too.
    chord = max(
        value for key, value in steps(result, "wall-party").items() if key.endswith(("left_chord", "right_chord"))
    )
    assert checks["wall-party-door-vertical"].demand == approx(2 * chord)


def test_a_side_cast_wall_beam_by_section_5_1():
    """The print rounds bar areas up, by as much as 0.3%."""
    result = example("side-beams")
    found = picked(
        steps(result, "side-beam-wall beam"), "existing_top", "mu_top", "mu_bottom", "qu", "joint_moment", "anchorage"
    )
    assert found == approx([76.0, 98.0, 32.0, 27.1, 110.2, 601], rel=4e-3)
    # With the short-term fs, where the print has the long-term one.
    shear = 180 * 7 / 8 * 400 * (1.5 * 0.49 + 0.5 * 235 * (127.23 / (180 * 250) - 0.002)) / 1000
    assert steps(result, "side-beam-wall beam")["existing_shear"] == approx(shear, rel=1e-3)
    dowels = by_id(result)["side-beam-wall beam-moment-dowels"]
    assert (dowels.demand, dowels.capacity) == approx((78.7, 93.5), rel=2e-3)


def test_a_side_cast_foundation_beam_by_section_5_7():
    found = steps(example("side-beams"), "side-beam-foundation beam")
    assert picked(found, "existing_top", "top_area", "bottom_area", "design_shear") == approx(
        [85.1, 110.9, 376.3, 126], rel=4e-3
    )
    assert found["alpha"] == approx(4 / (156 / (78 * 1.03) + 1))  # printed as 1.34


def test_a_replaced_slab_by_section_5_6():
    result = example("replaced-slab")
    checks = by_id(result)
    assert [h.hand for h in result.slab.hand] == approx([9.71, 6.47, 5.55, 3.70], abs=0.005)
    # The strip means are from scikit-fem's Morley element on a 25 mm grid, and from NGSolve.
    assert [result.slab.hand[i].elements for i in (0, 2)] == approx([10.42, 7.46], rel=0.01)
    assert result.joints["long side"].connector.modes["tension_steel"].value == approx(24.9, abs=0.05)
    assert checks["replacement-weight"].demand == approx(7.2 * 4.3 * 7)
    assert checks["replacement-wall"].ratio == 180 / 240
    # A cone in a row is the part of its disc within half a pitch on each side.
    radius, inner = 216.5, result.joints["long side"].connectors[10]
    assert inner.cone_area == approx(
        2 * (100 * (radius**2 - 100**2) ** 0.5 + radius**2 * asin(100 / radius)) - pi * 6.5**2
    )


def test_added_weight_fails_above_the_ground_floor():
    result = slabjoint.check(model("replaced-slab").changed({"replacement.ground_floor": False}))
    assert (result.verdict, result.governing.id) == ("ng", "replacement-weight")


def test_braces_of_a_chiba_city_schools_retrofit_plan():
    found = steps(example("school-retrofit"), "retrofit")
    assert [found[f"lack_{i}"] for i in range(1, 5)] == approx([8539, 7176, 2239, -5067], abs=0.6)
    assert [found[f"needed_{i}"] for i in range(1, 5)] == [6, 5, 2, 0]
    assert [found[f"index_{i}"] for i in range(1, 5)] == approx([0.78, 0.81, 0.78, 1.06], abs=0.005)
    assert (found["strength"], found["anchors"]) == (1620, 24)  # 1,620 kN over 0.7 × 345 × 286.5 N


def test_the_mean_in_plane_stresses_of_reference_1():
    checks = by_id(example("in-plane-shear"))
    found = [
        value for name in ("span", "ridge") for c in [checks[f"shear-path-{name}"]] for value in (c.demand, c.capacity)
    ]
    assert found == approx([0.76, 0.98, 0.34, 0.735], abs=0.005)


def test_the_foundation_beam_under_a_door_by_section_5_2():
    """The print rounds fs to 0.805 and j to 1,251 mm."""
    beam = {"name": "f", "width": 240, "depth": 1500, "effective_depth": 1430, "top": "2-16φ", "stirrups": "2-9φ@250"}
    result = run(concrete={"fc": 16.1}, beam_sections=[beam | {"moment": 171.6, "shear": 408.9, "term": "short"}])
    assert by_id(result)["beam-f-shear"].capacity == approx(486.5, rel=4e-3)
    assert steps(result, "beam-f")["top_area"] == approx(583.6, abs=0.05)


def test_the_guidelines_stair_opening_by_hand_and_by_elements():
    """The hand values are those of §5.5. The others are NGSolve's, and 0.87 is from scikit-fem's Morley element."""
    hand = {
        (h.part.split(",")[0], h.method, h.quantity): (h.hand, h.elements) for h in example("stair-opening").slab.hand
    }
    assert hand["bottom", "cantilever", "moment"] == approx((1.68, 1.64), abs=0.006)
    assert hand["bottom", "cantilever", "deflection"] == approx((0.149, 0.137), abs=0.001)
    assert hand["left", "three edges fixed", "moment"] == approx((1.21, 1.31), abs=0.006)
    assert hand["left", "three edges fixed", "deflection"] == approx((0.083, 0.085), abs=0.001)
    assert hand["top", "cantilever", "moment"] == approx((0.56, 0.87), abs=0.006)
    assert 1.6 * hand["bottom", "cantilever", "moment"][0] == approx(2.69, abs=0.005)
    assert by_id(example("stair-opening"))["slab-bending-top-x"].ratio == approx(1.04, abs=0.01)
    pinned = slabjoint.check(model("stair-opening").changed({"slab.edges": "pinned"}))
    assert pinned.slab.after.deflection == approx(1.5, abs=0.05)


def test_the_right_values_of_two_misprinted_materials():
    assert materials.youngs_modulus(24, 20) == approx(33500 * (20 / 24) ** 2 * 0.4 ** (1 / 3))
    assert 1000 * bars.parse("9φ@300").area_per_width == approx(212.1, abs=0.05)


@pytest.mark.parametrize(
    ("name", "strength", "expected"),
    [
        ("JA", 71.5, [1.00, 0.74, 1.00, 0.92, 0.77, 0.92]),
        ("JPR", 185, [1.00, 1.18, 1.59, 1.46, 1.23, 1.52]),
        ("JPS", 0.75 * 117, [1.01, 1.54, 2.08, 1.91, 1.57, 1.99]),
    ],
)
def test_each_method_against_the_three_joint_tests(name, strength, expected):
    """From closed forms, a linear programme, and a search for the instantaneous centre along the face's axis."""
    joint = example("joint-tests").joints[name]
    found = [
        1 / joint.interaction.ratio,
        strength / joint.elastic.max_force,
        joint.plastic.factor,
        joint.nonlinear.factor,
        joint.rows.mp / joint.forces.torsion,
        joint.rows.mp_surplus / joint.forces.torsion,
    ]
    assert found == approx(expected, abs=0.006)


def test_a_named_force_feeds_a_wall_and_a_joint():
    result = run(
        concrete={"fc": 21},
        seismic={"height": 6000, "weights": [1000, 1000], "c0": 0.2},
        forces=[{"name": "Q1", "kind": "storey", "storey": 1, "factor": 0.5}],
        walls=[{"name": "w", "length": 4000, "height": 2600, "thickness": 150, "shear": "Q1"}],
        joints=[
            {"name": "j", "kind": "dowel", "face": [300, 300], "points": [[0, 0]], "strength": 400, "shear": [0, "-Q1"]}
        ],
    )
    assert by_id(result)["wall-w-shear"].demand == approx(200)
    assert result.joints["j"].forces.shear == approx((0, -200))


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("beam-details", {"sleeves.small.diameter": 250}, "outside the range of the formula"),
        ("school-retrofit", {"retrofit.ductility": 2}, "retrofit.ductility"),
        ("in-plane-shear", {"seismic.height": 90_000}, "seismic.height"),
        ("in-plane-shear", {"shear_paths.span.force": "spam"}, "did you mean 'span'"),
    ],
)
def test_input_outside_a_formula_is_refused(name, changes, message):
    with pytest.raises(slabjoint.ModelError, match=message):
        slabjoint.check(model(name).changed(changes))
