"""The clauses on flanges, cut bars and carbon fibre, worked by hand."""

import pytest
from pytest import approx

from codes.aij import framing
from codes.aij.slabs import fibres
from slab.geometry.cut_bars import most_bars_cut


@pytest.mark.parametrize(
    ("clear", "simple", "width"),
    [(1500, False, 525), (2400, False, 624), (5000, False, 600), (4500, True, 1237.5), (9000, True, 1200)],
)
def test_the_width_of_a_flange(clear, simple, width):
    """Guideline eq. 4.1.2.40, on a span of 6 m: (0.5 − 0.6a/l)a up to 0.1l, and (0.5 − 0.3a/l)a if it is simple."""
    assert framing.flange_width(clear=clear, span=6000, simple=simple).value == approx(width)


def test_the_stiffness_of_a_t():
    """A 300 × 600 web and 1,200 × 150 of flange have equal areas, 225 apart: I = 5.4e9 + 0.3375e9 + 90,000 × 225²."""
    assert framing.flange_factor(width=300, depth=600, flanges=1200, thickness=150) == approx(10.29375 / 5.4)
    assert framing.flange_factor(width=300, depth=100, flanges=600, thickness=150) == approx(3)


@pytest.mark.parametrize(
    ("fc", "round_bar", "fa"), [(18, False, 1.8), (30, False, 2.55), (20, True, 1.2), (30, True, 1.35)]
)
def test_a_cut_bar_regains_its_force(fc, round_bar, fa):
    assert framing.bond_length(diameter=10, ft=200, fc=fc, round_bar=round_bar).value == approx(500 / fa)


@pytest.mark.parametrize(("width", "count"), [(100, 1), (189, 1), (190, 2), (389, 2), (390, 3)])
def test_the_most_bars_that_a_core_can_cut(width, count):
    assert most_bars_cut(width=width, diameter=10, pitch=200) == count


def test_fibre_shares_a_later_moment():
    """n·at = 3 at d = 120 puts the axis at 24, with I = 32,256. With 1.5 more at 150 it is at 30, with I = 54,900."""
    found = fibres.sharing(area=0.2, depth=120, stiffness=20_500, thickness=150, fc=21)
    axis = -4.5 + (4.5**2 + 2 * (360 + 225)) ** 0.5
    inertia = axis**3 / 3 + 3 * (120 - axis) ** 2 + 1.5 * (150 - axis) ** 2
    assert (axis, inertia) == approx((30, 54_900))
    assert found == approx((32_256 / 54_900 * 90 / 96, 32_256 / 54_900 * 30 / 24, 15 * 120 / 54_900 / 205_000))


def test_bars_above_the_neutral_axis_gain_nothing():
    assert fibres.sharing(area=0.2, depth=20, stiffness=2e6, thickness=150, fc=21).bars == 0


def test_fibre_takes_nothing_of_what_came_before_it():
    assert fibres.equivalent_moment(moment=10, at_bonding=6, share=0.5).value == 8
    assert fibres.equivalent_moment(moment=4, at_bonding=6, share=0.5).value == 4


def test_the_limits_on_fibre():
    """With Fc 25, two layers of 0.25 mm and Ef = 200,000: √(25/100,000) = 0.015811, and √(100,000/5) = 141.42."""
    sheet = {"fc": 25, "layers": 2, "modulus": 200_000, "thickness": 0.25}
    stress = fibres.stress_limit(strain=0.002, modulus=200_000, strength=3400)
    assert (stress.demand.value, stress.capacity.value) == approx((400, 1870))
    peeling = fibres.strain_limit(strain=0.002, strength=3400, **sheet)
    assert (peeling.demand.value, peeling.capacity.value) == approx((2, 0.41 * 15.811), 1e-4)
    assert fibres.strain_limit(strain=0.002, strength=1000, **sheet).capacity.value == approx(4.5)
    assert fibres.anchorage_length(**sheet).value == approx(141.42, 1e-4)


def test_the_slab_after_a_fire():
    assert fibres.FIRE_FACTORS == (1.1, 0.75)
    assert fibres.yield_moment(area=400, fy=300, depth=100).value == approx(10.8e6)
