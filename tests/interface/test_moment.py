"""A moment out of a joint's face. Expected values are by statics."""

import numpy as np
import pytest

import slabjoint
from interface.group import moment_shares

DOWELS = {"kind": "dowel", "strength": 30, "tension_strength": 40, "face": [400, 400]}
GRID = {"grid": {"columns": 2, "rows": 2, "dx": 200, "dy": 200}}
BARS = {"kind": "pc-bar", "prestress": 200, "friction": 1, "face": [400, 600]} | GRID
ANCHORS = {"kind": "dowel", "bar": "D16", "grade": "SD345", "embedment": 200, "bond_class": "A", "term": "long"}


def run(joint, **keys):
    return slabjoint.check(
        slabjoint.Model.from_dict({"concrete": {"fc": 24}, "joints": [{"name": "j"} | joint | keys]})
    )


def found(joint, key, **keys):
    return next(check for check in run(joint, **keys).checks if check.id == f"joint-j-{key}")


@pytest.mark.parametrize("moment, side", [([10, 0], (1, 100)), ([-10, 0], (1, -100)), ([0, 10], (0, 100))])
def test_the_side_that_is_pulled_off_takes_the_tension(moment, side):
    for each in run(DOWELS | GRID, moment=moment).joints["j"].connectors:
        arm = 230 if each.at[side[0]] == side[1] else 30
        assert each.tension == pytest.approx(10e3 * arm / (2 * 230**2 + 2 * 30**2), rel=1e-3)


def test_one_row_of_anchors_has_a_lever_of_two_diameters():
    row = ANCHORS | {"face": [600, 400], "moment": [2, 0]}
    assert found(row, "tension", points=[[-150, 0], [150, 0]]).demand == pytest.approx(2e3 / 32 / 2)
    assert found(row, "tension", points=[[-150, -1], [150, 1]]).demand == pytest.approx(2e3 / 32 / 2, rel=0.01)


def test_the_face_bears_no_farther_out_than_its_edge_allows():
    lone = DOWELS | {"points": [[0, -184]]}
    assert found(lone, "tension", moment=[1, 0]).demand == pytest.approx(1e3 / (7 / 8 * 16), rel=1e-3)
    assert found(lone, "tension", moment=[-1, 0]).demand == pytest.approx(1e3 / 30, rel=1e-3)


def test_pulls_add_and_enter_the_combination():
    pull = 20 / 4 + (6e3 + 4e3) * 230 / (2 * 230**2 + 2 * 30**2)
    check = found(DOWELS | GRID, "combined", moment=[6, -4], tension=20, shear=[0, 60])
    assert check.ratio == pytest.approx((pull / 40) ** 2 + 0.25, rel=1e-3)


def test_the_pulls_balance_the_moment_about_the_toe():
    points = np.random.default_rng(1).uniform(-150, 150, (7, 2))
    pulls = moment_shares(points, np.outer([-1, 1], [300, 300]), np.array([0, -5e6]), 30, 7 / 8)
    assert pulls @ (points[:, 0].max() + 30 - points[:, 0]) == pytest.approx(5e6)


def test_a_moment_on_dowels_with_no_tension_strength_is_unchecked():
    result = run({"kind": "dowel", "strength": 30, "face": [400, 400]} | GRID, moment=[5, 0], shear=[0, 10])
    assert {entry.mode for entry in result.coverage if entry.state == "unchecked"} >= {"tension", "combination"}


def test_a_clamped_face_may_not_open_and_is_pressed_harder():
    bending = 30e6 / (400 * 600**2 / 6) + 10e6 / (600 * 400**2 / 6)
    opening = found(BARS, "opening", moment=[-30, 10], tension=80)
    assert (opening.demand, opening.capacity) == pytest.approx((bending, 720e3 / 240e3))
    assert found(BARS, "opening", moment=[-30, 10], tension=-80).capacity == pytest.approx(800 / 240, rel=1e-3)
    assert found(BARS, "pressure", moment=[30, -10]).demand == pytest.approx(800 / 240 + bending, rel=1e-3)
    assert found(BARS, "opening", moment=[1, 0], tension=900).capacity == 0


def test_bars_off_centre_leave_one_corner_less_pressed():
    bars = {"kind": "pc-bar", "prestress": 240, "friction": 1, "face": [400, 600], "points": [[-10, 120], [-10, -80]]}
    assert found(bars, "opening", moment=[1, 0]).capacity == pytest.approx(2 * (1 - 60 / 400 - 120 / 600))


def test_a_moment_moves_the_friction_off_the_line_of_the_shear():
    # The centre moves to (−20, −40)/700 m, so the shear turns about it with 300 × 40/700 − 100 × 20/700 kN·m.
    joint = run(BARS, moment=[40, 20], shear=[300, 100], torsion=-5, tension=100).joints["j"]
    assert joint.interaction.m == pytest.approx(5 + 10_000 / 700, rel=1e-3)


def test_a_row_along_a_support_takes_its_moment_from_the_slab_alone():
    with pytest.raises(slabjoint.ModelError, match="moment"):
        run({"kind": "dowel", "strength": 30, "along": [[0, 0], [900, 0]], "pitch": 200, "depth": 100}, moment=[1, 0])
