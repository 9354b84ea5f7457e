"""Our own rules for walls and beams as supports, each worked by hand."""

import math

from pytest import approx

from codes.aij.slabs import collapse, supports


def test_a_wall_shortens_as_a_strut():
    assert supports.axial_stiffness(ec=21000).value == approx(1350)
    assert supports.axial_stiffness(ec=21000, thickness=150, height=3000).value == approx(1050)


def test_a_wall_bends_as_a_column_with_its_far_end_fixed():
    """4 × 20,000 × 144,000 ÷ 2,400, for each wall."""
    springs = [supports.rotational_stiffness(ec=20000, thickness=120, height=2400, above=n) for n in (False, True)]
    assert [spring.value for spring in springs] == approx([4.8e6, 9.6e6])


def test_a_beam_bears_on_as_much_wall_as_the_slab_that_it_stands_for():
    assert [supports.bearing_length(ei=ei, rigidity=5e9) for ei in (3e12, 1e14)] == [600, 2800]


def test_a_spring_half_as_stiff_as_a_wall_is_one():
    assert [supports.counts_as_wall(stiffness=stiffness, ec=21000) for stiffness in (674, 675)] == [False, True]


def test_a_beam_is_in_doubt_between_an_eighth_and_a_half_of_a_walls_load():
    assert [supports.may_support(ratio) for ratio in (0.124, 0.125)] == [False, True]
    assert [supports.surely_supports(ratio) for ratio in (0.5, 0.501)] == [False, True]


def test_the_limits_are_those_of_the_manual():
    assert (supports.WIDEST_WALL, supports.CLAMPING_DISTANCE, supports.CRACKED_WALL) == (400, 600, 0.25)
    assert math.degrees(supports.ANGLE_TOLERANCE) == approx(0.5)


def test_a_wall_pulls_at_collapse_with_the_slabs_shear_strength():
    assert collapse.wall_pull(fs=1.05, depth=80).value == approx(73.5)
