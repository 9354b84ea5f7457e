"""Cracking and ultimate strengths, worked by hand."""

import random
from dataclasses import replace
from math import sqrt

import pytest
from pytest import approx

from codes.aij.walls import ultimate
from codes.aij.walls.ultimate import Block, Section, Steel

# n = 11, so each bar adds ten times its area.
BEAM = Section((Block(200, 0, 600),), (Steel(1000, 550, 289),), 20, 205_000 / 11)
TEE = replace(BEAM, blocks=(*BEAM.blocks, Block(600, 0, 100)))


def test_the_equivalent_section():
    """The axis lies 250 × 10,000/130,000 below the middle."""
    shift = 250 / 13
    inertia = 3.6e9 + 120_000 * shift**2 + 10_000 * (250 - shift) ** 2
    assert ultimate.equivalent_modulus(BEAM) == approx(inertia / (300 - shift))
    assert (TEE.area, TEE.centroid, TEE.flipped().centroid) == approx((180_000, 650 / 3, 1150 / 3))
    assert TEE.flipped().bars[0].depth == 50


def test_cracking():
    assert ultimate.cracking_moment(modulus=10, fc=25, stress=1.2).value == approx(40)
    assert ultimate.cracking_moment(modulus=10, fc=25, stress=-3).value == 0
    given = {"area": 300, "fc": 25}
    assert ultimate.cracking_shear(stress=0, flanged_beam=True, **given).value == approx(1.55 * 250)
    assert ultimate.cracking_shear(stress=4.65, flanged_beam=False, **given).value == approx(3.1 * 200)
    assert ultimate.cracking_shear(stress=-2, flanged_beam=False, **given).value == 0


@pytest.mark.parametrize(("kgf", "factor"), [(200, 0.85), (280, 0.85), (420, 0.75), (560, 0.65), (700, 0.65)])
def test_the_stress_block(kgf, factor):
    assert ultimate.block_factor(kgf * 0.0980665) == approx(factor)


def test_the_ultimate_moment():
    """289 kN on 0.85 × 20 × 200 needs a block of 85 mm, and on the flange too a quarter of that."""
    assert ultimate.neutral_axis(BEAM, 0) == approx(100)
    assert ultimate.ultimate_moment(BEAM, 0).value == approx(289e3 * (550 - 42.5))
    assert ultimate.ultimate_moment(TEE, 0).value == approx(289e3 * (550 - 85 / 8))
    assert ultimate.ultimate_moment(BEAM, 289e3).value == approx(289e3 * 250 + 578e3 * (300 - 85))


def test_bars_near_the_neutral_axis_stay_elastic():
    """With the axis at 100, bars at 80 take 615 × 0.2 N/mm², and those at 10 yield."""
    section = replace(BEAM, bars=(*BEAM.bars, Steel(500, 80, 289), Steel(100, 10, 289)))
    assert ultimate.neutral_axis(section, 500 * 123 + 28_900) == approx(100)
    assert ultimate.axial_range(BEAM) == approx((-289e3, 17 * 200 * 510 + 1000 * 615 / 12))
    assert [each.value for each in ultimate.axial_strengths(BEAM)] == approx([289e3, 2400e3 + 289e3])


@pytest.mark.parametrize(("span", "ratio"), [(300, 1), (1200, 2), (3000, 3)])
def test_the_shear_strength_of_a_wall(span, ratio):
    given = {"depth": 500, "tension": 2000, "bars": 1, "fy": 320, "span": span, "axial": 240e3}
    stress = 0.068 * 2**0.23 * 38 / sqrt(ratio + 0.12) + 0.85 * sqrt(1.6) + 0.2
    assert ultimate.wall_shear(BEAM, thickness=200, **given).value == approx(stress * 200 * 437.5)


def test_flanges_count_only_so_far():
    wall = {"depth": 500, "tension": 750, "bars": 0, "fy": 320, "span": 528}
    found = ultimate.wall_shear(TEE, thickness=100, axial=0, **wall).value
    assert found == approx(0.068 * 38 / sqrt(1.12) * 150 * 437.5)
    assert ultimate.wall_shear(TEE, thickness=100, axial=-1e7, **wall).value == 0
    assert [ultimate.wall_flange(width=width, thickness=150) for width in (900, 5000)] == [900, 1800]
    assert [ultimate.slab_flange(width) for width in (900, 5000)] == [900, 1000]


@pytest.mark.parametrize(("bars", "pw"), [(1.2, 0.005), (4.8, 0.01)])
def test_the_shear_strength_of_a_beam(bars, pw):
    found = ultimate.beam_shear(TEE, web=200, depth=500, tension=1200, bars=bars, fy=300, span=1000)
    assert found.value == approx((0.068 * 38 / 2.12 + 0.85 * sqrt(pw * 300)) * 240 * 437.5)


@pytest.mark.parametrize("seed", range(10))
def test_more_tension_bars_never_weaken_a_section_and_a_trace_changes_nothing(seed):
    rng = random.Random(seed)
    section = replace(TEE, bars=(Steel(rng.uniform(200, 3000), 550, 295), Steel(rng.uniform(200, 1000), 50, 295)))
    axial = rng.uniform(0, 500e3)
    moment = ultimate.ultimate_moment(section, axial).value
    more, trace = (replace(section, bars=(*section.bars, Steel(area, 500, 295))) for area in (300, 0.01))
    assert ultimate.ultimate_moment(more, axial).value > moment
    assert ultimate.ultimate_moment(trace, axial).value == approx(moment, 1e-4)


@pytest.mark.parametrize(("long", "shear"), [(10, 40), (30, 60), (120, 120)])
def test_the_shear_of_a_beams_mechanism(long, shear):
    """ΣMu/l = 30. Under QL = 120, an even load has wl²/8 = ΣMu, and the beam collapses with no earthquake."""
    assert ultimate.mechanism_shear(long=long, moments=180, span=6).value == approx(shear)
