"""Each clause for slabs, worked by hand from docs/checks.md."""

import numpy as np
import pytest
from pytest import approx

from codes import ours
from codes.aij.slabs import slabs
from codes.aij.slabs.in_plane import shear_limit
from codes.working import symbol
from slab.strips.wood_armer import wood_armer


def sides(limit):
    return approx((limit.demand.value, limit.capacity.value))


def test_wood_armer_moments():
    """In turn: m + |mxy|; relieved by the other direction, m + mxy²/|my|; and no bars needed."""
    found = wood_armer(np.array([10.0, 10, 10, -9]), np.array([5.0, -4, -16, 0]), np.array([-4.0, 4, 4, 4]))
    assert found.tolist() == [14, 14, 11, 0]


def test_the_width_and_assumed_depth_of_a_strip():
    assert ours.strip_width(np.array([110, 300])).tolist() == [440, 1000]
    assert ours.assumed_depth(np.array([150, 60])).tolist() == [110, 30]


def test_a_bare_face():
    assert slabs.unreinforced_moment(fs=0.7, thickness=120).value == approx(1680)


def test_a_cracked_strip_takes_the_lesser_of_bars_and_concrete():
    assert [slabs.cracked_moment(by_bars=symbol("a", a), by_concrete=symbol("b", 5)).value for a in (3, 8)] == [3, 5]


@pytest.mark.parametrize(("bars", "bare", "allowed"), [(0, 1, 1000), (300, 0.5, 800), (900, 0.5, 1000), (300, 0, 300)])
def test_a_partly_bare_strip(bars, bare, allowed):
    found = slabs.partly_reinforced_moment(by_bars=symbol("a", bars), bare=bare, uncracked=symbol("b", 1000))
    assert found.value == allowed


def test_bending_with_and_without_a_bare_root():
    assert sides(slabs.bending_limit(moment=500, factor=1.6, allowed=symbol("a", 1000))) == (800, 1000)
    assert sides(slabs.bending_limit(moment=500, factor=1.3, allowed=symbol("a", 1000), unreinforced_root=0.5)) == (
        1150,
        1000,
    )


def test_shear():
    assert sides(slabs.shear_limit(force=14_000, width=400, factor=1.6, depth=80, fs=0.7)) == (0.8, 0.7)
    assert sides(slabs.shear_limit(force=12_000, between=2000, width=400, factor=1, depth=80, fs=0.7)) == (0.5, 0.7)


def test_deflection():
    assert sides(slabs.deflection_limit(deflection=0.5, span=3000)) == (8, 12)
    assert sides(slabs.deflection_limit(deflection=0.5, span=3000, creep=1)) == (0.5, 12)


def test_frequency():
    assert sides(slabs.frequency_limit(frequency=20, lowest=15)) == (15, 20)


def test_least_thickness():
    """0.02 × 0.8/0.9 × (1 + 0.3 + 0.45) × 4,500 = 140."""
    assert slabs.least_thickness(short=4500, long=6750, imposed=3e-3).value == approx(140)
    assert slabs.least_thickness(short=1000, long=1000, imposed=0).value == 80
    assert [slabs.least_cantilever_thickness(length).value for length in (1500, 500)] == [150, 80]


def test_four_edge_moments():
    """With sides of 1 : 2, the short span takes 16/17 of the load."""
    found = [moment.value for moment in slabs.four_edge_moments(load=17, short=6, long=12)]
    assert found == approx([-48, 32, -25.5, 17])


def test_punching():
    limit = slabs.punching_limit(force=90e3, by_moment=15e3, perimeter=1000, depth=160, fs=0.7)
    assert sides(limit) == (105e3, 147e3)
    assert sides(slabs.punching_stress_limit(force=42_000, perimeter=1000, depth=80, fs=0.7)) == (0.4, 0.7)


def test_the_part_of_a_columns_moment_that_passes_by_shear():
    """Four pieces of 100 at ±200 each way: the stress is 0.4·M × 200/16e6, on a length of 400."""
    arms = 200.0 * np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
    given = {"moments": np.array([3e6, 1e6]), "lengths": np.full(4, 100.0), "depth": 120}
    assert slabs.moment_by_shear(arms=arms, **given) == approx(8000)
    # With arms of 3 mm one way, 120²/12 stands for their square: 0.4 × (3 × 3e6/1200 + 200 × 1e6/200²).
    assert slabs.moment_by_shear(arms=arms * [0.015, 1], **given) == approx(5000)


def test_shadows_fade_about_6d_and_2d():
    distance = np.array([500.0, 600, 700, 100, 200, 300])
    found = ours.shadow_share(distance=distance, depth=100, of_outline=np.arange(6) > 2)
    assert found.tolist() == [1, 0.5, 0, 1, 0.5, 0]


def test_close_areas_also_punch_as_one():
    assert ours.merging_gap(size=300, depth=100) == 500


def test_a_short_load_punches():
    assert ours.largest_punching_load(150) == 1800


def test_a_ligament_is_short_and_has_little_slab_beside_it():
    assert [ours.is_ligament(solid=solid, length=100, width=400) for solid in (0.749, 0.75)] == [True, False]
    assert [ours.is_ligament(solid=0, length=length, width=400) for length in (1200, 1201)] == [True, False]


def test_trim_bars():
    assert [slabs.trim_area(cut=cut, sides=2).value for cut in (600, 100)] == [300, 126.7]
    force = {"long": 100 * 215, "short": 100 * 345}
    assert slabs.replaced_area(cut=force, ft={"long": 155, "short": 235}) == approx(100 * 345 / 235)


def test_a_beam_keeps_its_width():
    assert sides(slabs.intact_width_limit(width=350, taken=100)) == (350, 250)


def test_the_planning_rules():
    """Alteration guideline §3.3 and §5.5."""
    assert sides(slabs.opening_area_limit(openings=5, dwelling=30)) == (5, 15)
    assert (slabs.WALL_CLEARANCE, slabs.BALCONY_CLEARANCE, slabs.CHIP_OUT) == (500, 1000, 300)


def test_chord_tension():
    assert slabs.chord_tension(normal=10e3, moment=-8e6, length=1000).value == 15e3
    assert slabs.chord_tension(normal=-30e3, moment=8e6, length=1000).value == 0


def test_lengths_are_rounded_up():
    assert [slabs.round_up(301), slabs.round_up(300), slabs.round_up(301, 50)] == [310, 300, 350]


def test_in_plane_shear():
    area = symbol("A", 1e5)
    assert sides(shear_limit(force=9e4, area=area, fc=21, limit="fc/15")) == (0.9, 1.4)
    assert sides(shear_limit(force=9e4, area=area, fc=21, limit="fs")) == (0.9, 1.05)


def test_the_window_of_a_hanging_line():
    assert ours.window_width(length=np.array([1000, 200]), strip=600).tolist() == [2000, 1200]


@pytest.mark.parametrize(
    ("hanging", "length", "share"), [(0.375, 900, 0), (0.5, 900, 1 / 3), (0.75, 900, 1), (1, 150, 0.5)]
)
def test_the_share_of_a_cantilever(hanging, length, share):
    widths = {"cantilevered": 2000 * hanging, "spanning": 2000 * (1 - hanging)}
    assert ours.cantilever_share(**widths, length=length, thickness=150, fixity=0.5).value == approx(share / 2)


def test_the_cantilever_factor():
    assert slabs.cantilever_factor(share=np.array([0, 0.5, 1]), full=slabs.CANTILEVER_FACTOR) == approx([1, 1.3, 1.6])


@pytest.mark.parametrize(
    ("behind", "spring", "fixity"), [(0, 0, 0), (250, 0, 0.5), (900, 0, 1), (0, 1 / 8000, 0.5), (0, np.inf, 1)]
)
def test_the_fixity_of_a_root(behind, spring, fixity):
    assert ours.root_fixity(length=1000, behind=behind, spring=spring) == approx(fixity)


def test_the_reach_of_a_line_of_columns():
    assert ours.column_line_reach(25e6) == approx(6000)
