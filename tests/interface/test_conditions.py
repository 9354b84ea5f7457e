"""Edges, prying, details and coverage of joints. Values are worked by hand from the rules of docs/joints.md."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx
from support import by_id, run, says

from codes.aij.bars import parse
from codes.aij.joints import joint_checks as checks
from codes.aij.joints.anchors import Anchor
from codes.aij.joints.joint import Joint
from interface import group
from interface.cones import edge_areas, plate_areas
from slab.sections import Concrete

D19 = {
    "name": "j",
    "kind": "dowel",
    "bar": "D19",
    "grade": "SD345",
    "embedment": 250,
    "bond_class": "A",
    "term": "short",
}
ROW = D19 | {"face": [2000, 1000], "points": [[x, -300] for x in (-225, -75, 75, 225)], "shear": [0, -130]}
KNOWN = {
    "name": "j",
    "kind": "dowel",
    "face": [400, 400],
    "points": [[-100, 0], [100, 0]],
    "strength": 50,
    "shear": [0, 60],
}
PC = {"name": "j", "kind": "pc-bar", "face": [400, 1000], "grid": {"columns": 2, "rows": 2, "dx": 200, "dy": 600}}
PC |= {"prestress": 100, "friction": 1, "shear": [100, 0], "diameter": 17, "grade": "SBPR930/1080", "plate": [120, 120]}
BELOW = np.array([[-np.inf, 0], [np.inf, np.inf]])
EDGE_STRESS = 0.75 * 0.31 * 21**0.5 / 1000  # kN/mm², at ultimate


def joint(base, **keys):
    return run(concrete={"fc": 21}, joints=[base | keys])


def unchecked(result):
    return [entry.mode for entry in result.coverage if entry.state == "unchecked"]


def strip(radius, half_width):
    """The part of a half disc that lies within a distance of its middle."""
    return half_width * (radius**2 - half_width**2) ** 0.5 + radius**2 * math.asin(half_width / radius)


def test_neighbours_in_a_row_part_the_edge():
    areas = edge_areas(np.array([[0, 200], [150, 200], [300, 200.0]]), BELOW, 1, 0)
    end = (strip(200, 75) + math.pi * 200**2 / 2) / 2
    assert areas == approx([end, strip(200, 75), end])
    assert by_id(joint(ROW))["joint-j-shear"].ratio == approx(32.5 / (EDGE_STRESS * 2 / 3 * strip(200, 75)))


def test_a_thin_wall_cuts_the_half_disc():
    area = edge_areas(np.array([[0, 500.0]]), BELOW, 1, 0, thickness=300)
    assert area == approx([strip(500, 300)])
    thin = by_id(joint(ROW, thickness=100, embedment=90))["joint-j-shear"]
    assert thin.capacity == approx(EDGE_STRESS * 2 / 3 * 150 * 100)


@pytest.mark.parametrize("seed", range(6))
def test_the_anchors_share_no_more_than_the_union_of_their_half_discs(seed):
    random = np.random.default_rng(seed)
    points = np.column_stack([random.uniform(-400, 400, 40), random.uniform(60, 500, 40)])[: 3 + 7 * seed]
    discs = shapely.buffer(shapely.points(points * [1, 0]), points[:, 1], quad_segs=256)
    union = (shapely.union_all(discs) & shapely.box(-450, 0, 450, 1000)).area
    areas = edge_areas(points, np.array([[-450, 0], [450, 600.0]]), 1, 0)
    assert areas.min() > 0 and 0.8 * union < areas.sum() <= union * 1.0001


def test_anchors_one_behind_another_share_the_larger_disc():
    areas = edge_areas(np.array([[0, 1000], [0, 1001.0]]), BELOW, 1, 0)
    assert areas == approx([math.pi * 1e6 / 4] * 2, rel=5e-3)
    areas = edge_areas(np.array([[0, 100], [0, 2000.0]]), BELOW, 1, 0)
    assert areas == approx([math.pi * 100**2 / 2, math.pi * (2000**2 - 100**2) / 2])


@pytest.mark.parametrize(("shear", "effect"), [([0, -10], 1), ([10, 0], 0.5), ([-8, -6], 0.52**0.5), ([8, 6], 0.4)])
def test_the_direction_of_the_shear_at_an_edge(shear, effect):
    torsion = 0.95 * shear[0]  # so that the shear passes through the anchor
    found = joint(D19, face=[4000, 2000], points=[[0, -950]], shear=shear, torsion=torsion)
    assert by_id(found)["joint-j-shear"].capacity == approx(EDGE_STRESS * 2 / 3 * math.pi * 50**2 / 2 / effect)
    assert "unconfirmed" in by_id(found)["joint-j-shear"].clause


def test_an_unloaded_anchor_shows_its_strength_toward_the_edge_and_is_unchecked():
    result = joint(D19, face=[4000, 2000], points=[[0, -950]], thickness=900)
    assert result.joints["j"].connector.shear == approx(EDGE_STRESS * 2 / 3 * math.pi * 50**2 / 2)
    assert unchecked(result) == ["steel"]


def test_the_plastic_limit_near_an_edge():
    result = joint(ROW, term="ultimate", law="crawford-kulak")
    union = EDGE_STRESS * (3 * strip(200, 75) + math.pi * 200**2 / 2)
    found = result.joints["j"]
    assert by_id(result)["joint-j-shear"].ratio == approx(130 / union, rel=1e-5)
    assert "unconfirmed" in by_id(result)["joint-j-shear"].clause
    assert found.nonlinear.factor == approx((1 - math.exp(-3.4)) ** 0.55 * union / 130, rel=1e-5)
    assert by_id(result)["joint-j-combined"].ratio == approx((130 / union) ** 2, rel=1e-5)
    assert found.rows.qp == approx(2 * EDGE_STRESS * strip(200, 75))
    # Along the edge, the inner anchors have twice their strength.
    along = joint(ROW, term="ultimate", shear=[130, 0], torsion=39).joints["j"].plastic
    assert along.factor == approx(8 * EDGE_STRESS * strip(200, 75) / 130)
    assert sum(force[0] for force in along.forces) == approx(130 * along.factor, rel=1e-4)
    away = joint(ROW, term="ultimate", shear=[0, 130])
    assert by_id(away)["joint-j-shear"].ratio == approx(32.5 / (0.7 * 345 * 0.2865), rel=1e-5)
    assert "unconfirmed" not in by_id(away)["joint-j-shear"].clause
    assert away.joints["j"].rows.qp == approx(2 * 0.7 * 345 * 0.2865)


def test_a_row_off_centre_is_pried_against_the_edge():
    """It bears 175 mm beyond the row, so the anchors take 475/175 of the pull."""
    assert joint(ROW, tension=35).joints["j"].max_tension == approx(95 / 4)
    assert joint(KNOWN, points=[[-100, 200], [100, 200]], tension=2).joints["j"].max_tension == approx(201)
    assert joint(ROW, tension=-35).joints["j"].max_tension == 0
    assert joint(PC, tension=35).joints["j"].max_tension == 0


@pytest.mark.parametrize("seed", range(20))
def test_pulls_and_bearing_balance_the_tension(seed):
    random = np.random.default_rng(seed)
    points = random.uniform(-300, 300, (1 + seed % 5, 2))
    pulls = group.tension_shares(points, np.array([[-400, -400], [400, 400.0]]), 1, 7 / 8)
    bearing = pulls.sum() - 1
    assert bearing > -1e-6 and np.abs(pulls @ points).max() <= 400 * bearing + 1e-3


def test_a_lone_dowel_may_be_a_little_off_its_shear():
    result = joint(KNOWN, points=[[10, 0]])
    assert by_id(result)["joint-j-shear"].ratio == approx(1.2, rel=1e-5) and says(result.assumptions, "within 10 mm")
    assert not says(joint(PC, grid=None, points=[[0, 0]], torsion=5).assumptions, "within")


def test_a_row_takes_the_worse_of_its_two_senses_and_its_factor():
    anchor = Anchor(parse("D13").bars[0], "SD295", 200, "A", "long", Concrete(21, 21700))
    row = Joint(
        key="j",
        name="j",
        kind="dowel",
        points=np.array([[0, 0], [900, 0.0]]),
        anchor=anchor,
        term="long",
        bounds=np.array([[-np.inf, -900], [np.inf, 50]]),
    )
    study = checks.check_row(row, np.array([3e3, 3e3]), np.array([0, 1e3]), np.array([9e3, 8e3]), np.array([1, 1.6]))
    assert study.shears.tolist() == [[0, -3e3], [0, 1e3]]
    found = {check.kind: check for check in study.sheet.findings.checks}
    edge = EDGE_STRESS * 1000 / 3 * math.pi * 50**2 / 2
    assert (found["joint-shear"].demand, found["joint-shear"].capacity) == approx((1600, edge))
    assert found["joint-tension"].demand == approx(12.8e3)
    assert (row.load.tolist(), row.tension, row.safety_factor) == ([0, 0, 0], 0, 1)
    assert found["joint-tension"].where == "j, connector 2, cantilever, × 1.6, cone"
    assert found["joint-combined"].demand == approx(1600 / edge + found["joint-tension"].ratio ** 2)
    assert found["joint-edge-distance"].capacity == 50 and found["joint-pitch"].capacity == 900


def test_a_fully_described_anchor_is_complete():
    result = joint(ROW, shear=[0, -60], thickness=300)
    assert (result.verdict, result.complete) == ("ok", True)
    assert [entry.mode for entry in result.coverage] == [
        "steel",
        "bearing",
        "cone",
        "bond",
        "edge",
        "combination",
        "details",
    ]
    assert by_id(result)["joint-j-pitch"].capacity == 150
    assert by_id(result)["joint-j-shear"].where in ("j, connector 2, edge", "j, connector 3, edge")
    assert not result.warnings and says(joint(ROW).unchecked, "on trust", "thickness")
    assert says(joint(ROW, tension=5).warnings, "cone failure governs")
    assert not joint(D19, face=[2000, 2000], points=[[0, 0]], tension=50, thickness=900).warnings


def test_a_dowel_of_known_strength_says_what_is_taken_on_trust():
    assert unchecked(joint(KNOWN)) == unchecked(joint(KNOWN, tension=0.95)) == ["concrete"]
    assert says(joint(KNOWN).unchecked, "on trust")
    assert unchecked(joint(KNOWN, tension=1.05)) == ["tension", "combination", "concrete"]
    result = joint(KNOWN, tension=40, tension_strength=40, clamping=45, friction=1)
    assert [by_id(result)[f"joint-j-{key}"].ratio for key in ("combined", "clamping")] == approx(
        [0.61, 1.125], rel=1e-5
    )
    assert unchecked(result) == ["concrete"]


def test_the_pressure_under_the_plates():
    assert by_id(joint(PC))["joint-j-plate"].ratio == approx(100e3 / 120**2 / 7)
    assert joint(PC).complete and unchecked(joint(PC, plate=None)) == ["plate"]
    # Only what lies on the face, and on no neighbour's side, counts.
    points = np.array([[-50, 0], [50, 0.0]])
    assert plate_areas(points, np.array([[-100, -500], [500, 500.0]]), (200, 120)) == approx([12000, 18000])
    assert by_id(joint(PC, grid=None, points=[[0, 0], [160, 0], [-160, 0]]))["joint-j-plate"].demand == approx(100 / 12)


@pytest.mark.parametrize(
    ("keys", "gaps"),
    [
        ({"friction": 1.05}, ["slip"]),
        ({"grid": None, "points": [[42, -300], [42, 300]]}, ["slip"]),
        ({"grid": None, "points": [[38, -300], [38, 300]]}, []),
    ],
)
def test_friction_outside_its_tests_is_unchecked(keys, gaps):
    assert unchecked(joint(PC, **keys)) == gaps


def test_light_concrete_has_a_lower_modulus_and_is_never_newly_refused():
    result = run(concrete={"fc": 18, "unit_weight": 18}, joints=[ROW])
    root = (18 * 33500 * (17 / 24) ** 2 * 0.3 ** (1 / 3)) ** 0.5
    assert by_id(result)["joint-j-bearing-range"].ratio == approx(500 / root)
    assert unchecked(result) == ["light", "details"]
    assert by_id(run(concrete={"fc": 18, "unit_weight": 0}, joints=[ROW])).keys() == by_id(joint(ROW)).keys()
