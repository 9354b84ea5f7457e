"""Our own rules for walls and beams as supports, each worked by hand."""

import math

from pytest import approx

from codes import ours
from codes.aij.slabs import collapse
from slab.geometry.bearing import Bearing
from slab.panel import Wall


def test_a_wall_shortens_as_a_strut():
    assert Wall(ours.WALL_THICKNESS, ours.WALL_HEIGHT).axial_stiffness(21000) == approx(1350)
    assert Wall(150, 3000).axial_stiffness(21000) == approx(1050)


def test_a_wall_bends_as_a_column_with_its_far_end_fixed():
    """4 × 20,000 × 144,000 ÷ 2,400, for each wall."""
    assert [Wall(120, 2400, above).rotational_stiffness(20000) for above in (False, True)] == approx([4.8e6, 9.6e6])


def test_a_beam_is_in_doubt_between_an_eighth_and_a_half_of_a_walls_load():
    ratios = {"kerb": 0.124, "slight": 0.125, "fair": 0.5, "girder": 0.501}
    assert Bearing(ours.MODELLING, ratios).in_doubt == ["slight", "fair"]


def test_the_limits_are_those_of_the_manual():
    """docs/supports.md gives each."""
    assert (ours.WIDEST_WALL, ours.CLAMPING_DISTANCE, ours.SHORTEST_FIXED_WALL) == (400, 600, 1500)
    assert (ours.CRACKED_WALL, ours.SOFTEST_WALL, ours.MOST_FIXED_ALONE) == (0.25, 0.5, 16)
    assert math.degrees(ours.ANGLE_TOLERANCE) == approx(0.5)


def test_a_wall_pulls_at_collapse_with_the_slabs_shear_strength():
    assert collapse.wall_pull(fs=1.05, depth=80).value == approx(73.5)
