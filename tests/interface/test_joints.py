"""Anchors by table 4.2.1 of the alteration guideline, and the three tests of Tauchi et al."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx
from support import by_id, example, model, run, says

import slabjoint
from interface.cones import cone_areas

CONCRETE = {"fc": 21, "ec": 21700}
ANCHOR = {
    "name": "a",
    "kind": "dowel",
    "bar": "D13",
    "grade": "SD295",
    "embedment": 260,
    "bond_class": "A",
    "term": "long",
}
LONE = ANCHOR | {"face": [2000, 2000], "points": [[0, 0]], "shear": [5, 0]}
PC = {"name": "a", "kind": "pc-bar", "face": [400, 1000], "grid": {"columns": 2, "rows": 2, "dx": 200, "dy": 600}}
PC |= {"prestress": 100, "friction": 1, "shear": [100, 0]}


def joint(base, **keys):
    return run(concrete=CONCRETE, joints=[base | keys])


@pytest.mark.parametrize(
    ("keys", "mode", "force"),
    [
        ({}, "steel", 126.7 * 295 / 1.5),
        ({"embedment": 156, "bond_class": "B"}, "bond", 10 * math.pi * 13 * 156 / 4.5),
        ({"embedment": 104, "term": "short"}, "cone", 0.23 * 21**0.5 * math.pi * 104 * 117 / 2.25),
        ({"term": "ultimate"}, "steel", 1.1 * 295 * 126.7),
    ],
)
def test_tension_of_one_anchor(keys, mode, force):
    found = joint(LONE, **keys).joints["a"].connector
    assert (found.tension_mode, found.tension) == (mode, approx(force / 1000))


@pytest.mark.parametrize(
    ("keys", "mode", "force"),
    [
        ({}, "bearing", 0.4 * (21 * 21700) ** 0.5 / 4.5 * 126.7),
        ({"term": "material"}, "steel", 295 / 3**0.5 * 126.7),
        ({"face": [160, 2000]}, "edge", 0.75 / 3 * 0.31 * 21**0.5 * math.pi * 80**2 / 2),
    ],
)
def test_shear_of_one_anchor(keys, mode, force):
    found = joint(LONE, **keys).joints["a"].connector
    assert (found.shear_mode, found.shear) == (mode, approx(force / 1000))


def test_tension_with_shear():
    assert by_id(joint(LONE, tension=20))["joint-a-combined"].ratio == approx(
        (20 / 24.918) ** 2 + (5 / 7.6026) ** 2, rel=1e-3
    )


@pytest.mark.parametrize("seed", range(5))
def test_cones_add_up_to_their_union_within_the_face(seed):
    points = np.random.default_rng(seed).uniform(-250, 250, (6, 2))
    union = shapely.union_all(shapely.buffer(shapely.points(points), 158, quad_segs=256)) & shapely.box(
        -300, -280, 300, 280
    )
    areas = cone_areas(points, np.array([[-300, -280], [300, 280.0]]), 150, 16)
    assert areas.sum() == approx(union.area - 6 * math.pi * 64, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "v0", "m0", "ratio", "plastic"),
    [("JA", 912, 161.4, 1.00, 1.00), ("JPR", 1480, 261.9, 1.00, 1.59), ("JPS", 702, 94.8, 0.99, 2.08)],
)
def test_the_three_tests(name, v0, m0, ratio, plastic):
    """V₀ and M₀ are the paper's. The plastic factors are from a linear programme."""
    found = example("joint-tests").joints[name]
    assert (found.interaction.v0, found.interaction.m0) == approx((v0, m0), abs=0.05)
    assert (found.interaction.ratio, found.plastic.factor) == approx((ratio, plastic), abs=0.005)


def test_the_papers_row_method():
    rows = example("joint-tests").joints["JA"].rows
    assert (rows.qp, rows.mp, rows.mp_surplus) == approx((286, 107, 127), abs=0.5)
    # The paper's 90.8 for JPS does not follow from its own method.
    assert example("joint-tests").joints["JPS"].rows.mp_surplus == approx(
        2 * 87.75 * 0.75 + 2 * (87.75 - 75 / 4) * 0.25
    )


def test_the_interaction_governs_a_friction_joint_whatever_its_connector_model_says():
    result = slabjoint.check(model("joint-tests").changed({"joints.JPS.torsion": 100, "joints.JA": None}))
    assert result.joints["JPS"].plastic.factor > 1.5
    assert (result.verdict, result.governing.id) == ("ng", "joint-JPS-interaction")
    assert says(result.warnings, "factored")


def test_a_friction_joint_by_hand():
    result = joint(PC, tension=150, safety_factor=2, diameter=17, grade="SBPR930/1080")
    checks, found = by_id(result), result.joints["a"].interaction
    assert (found.ratio, checks["joint-a-interaction"].ratio, found.required_prestress) == approx((0.4, 0.8, 87.5))
    assert checks["joint-a-pressure"].ratio == approx(1 / 7)
    assert checks["joint-a-bar"].ratio == approx(100e3 / (math.pi * 17**2 / 4) / 744)


def test_a_joint_with_no_clamping_left_fails():
    assert joint(PC, tension=400, shear=[0, 0]).verdict == "ng"


def test_a_check_without_its_data_is_named():
    result = run(joints=[PC])
    assert says(result.unchecked, "pressure") and says(result.unchecked, "stress in the bars")


def test_dowels_along_a_one_way_slab_share_the_reaction_of_beam_theory():
    found = run(
        concrete=CONCRETE | {"nu": 0},
        slab={"thickness": 200, "rect": [0, 0, 4300, 7000], "edges": ["free", "fixed", "free", "fixed"]},
        loads=[{"area": 2.4}],
        joints=[ANCHOR | {"along": [[0, 0], [0, 7000]], "pitch": 200, "depth": 163.5}],
    ).joints["a"]
    assert found.total_shear == approx(7.2 * 4.3 / 2 * 7, rel=1e-4)
    assert [c.shear for c in found.connectors] == approx([7.2 * 4.3 / 2 * 0.2] * 35, rel=5e-3)
    assert found.max_tension == approx(7.2 * 4.3**2 / 12 * 0.2 / (7 / 8 * 0.1635), rel=5e-3)


def test_the_shares_of_a_two_way_slab_add_up_to_its_load():
    result = example("replaced-slab")
    assert sum(c.shear for each in result.joints.values() for c in each.connectors) == approx(216.72, rel=2e-3)


def test_a_joint_that_alone_holds_a_floor_takes_the_forces_of_statics():
    changes = {"inplane.quake.supports[0]": None, "openings": None}
    forces = slabjoint.check(model("coupled-floor").changed(changes)).joints["new wall"].forces
    assert (*forces.shear, forces.torsion) == approx((0, 288, -288 * 4.2), abs=0.01)


def test_moving_the_opening_changes_the_joints_ratio():
    moved = slabjoint.check(model("coupled-floor").changed({"openings.stair.rect[0]": 5200}))
    first, second = (by_id(result)["joint-new wall-interaction"].ratio for result in (example("coupled-floor"), moved))
    assert abs(second / first - 1) > 0.1


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"points": [[0, 0], [0, 0]]}, r"joints\[0\].points: .* coincide"),
        ({"points": [[0, 0], [1200, 0]]}, r"\(1200, 0\) lies outside the face"),
        ({"torsion": 0.051}, "a lone dowel cannot resist torsion"),
        ({"points": None, "grid": {"columns": 200, "rows": 200, "dx": 1, "dy": 1}}, "past the limit of 10,000"),
    ],
)
def test_impossible_joints_are_refused(keys, message):
    with pytest.raises(slabjoint.ModelError, match=message):
        joint(LONE, **keys)


def test_concrete_outside_the_anchor_rule_is_refused():
    with pytest.raises(slabjoint.ModelError, match=r"concrete.fc: .* below 500"):
        run(concrete={"fc": 12}, joints=[LONE])
