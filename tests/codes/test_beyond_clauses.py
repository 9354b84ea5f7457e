"""Each clause of the collapse load and the long-term deflection, worked by hand from docs/beyond.md."""

import numpy as np
from pytest import approx

from codes.aij.slabs import collapse, long_term
from codes.aij.steel.steel_sections import parse_section


def test_the_yield_moment_and_its_stress_block():
    assert collapse.yield_moment(area=2, fy=300, depth=100).value == approx(54_000)
    assert collapse.block_depth(force=34_000, width=100, fc=20).value == approx(20)
    assert collapse.block_limit(block=20, depth=100).capacity.value == approx(40)
    assert collapse.block_limit(block=20, depth=100).demand.value == approx(20)


def test_what_springs_give():
    assert collapse.spring_moment(stiffness=500).value == approx(10)
    assert collapse.spring_force(stiffness=3, span=4000).value == approx(120)


def test_the_plastic_modulus_of_an_h_section():
    """Two flanges of 150 × 9 at 291 apart, a web of 6.5 × 282, and four fillets of (1 − π/4)·r² at 0.2234·r."""
    section = parse_section("H-300x150x6.5x9")
    r = section.fillet
    fillets = 4 * (1 - np.pi / 4) * r**2 * (141 - 0.22337 * r)
    assert collapse.plastic_modulus(section).value == approx(392_850 + 129_226.5 + fillets, rel=1e-6)


def test_a_steel_beam_yields_at_zp_f_only_if_it_is_braced_and_stocky():
    beam = parse_section("H-300x150x6.5x9")
    zp = collapse.plastic_modulus(beam).value
    assert collapse.steel_moment(beam, strength=235, unbraced=100).value == approx(zp * 235)
    buckling = 1.5 * 89_000 / (9000 * 300 / 1350)
    assert collapse.steel_moment(beam, strength=235, unbraced=9000).value == approx(zp * buckling)
    for name in ("L-75x75x9", "BH-300x300x6x6"):
        section = parse_section(name)
        assert collapse.steel_moment(section, strength=235, unbraced=100).value == approx(section.modulus * 235)


def test_the_limits():
    factor = collapse.factor_limit(required=2, lower=3)
    sag = long_term.sag_limit(deflection=7, span=5000, limit=250)
    assert [(each.demand.value, each.capacity.value) for each in (factor, sag)] == [(2, 3), (7, 20)]


def test_creep_and_cracking():
    assert long_term.effective_modulus(ec=21_000, creep=2.5).value == approx(6000)
    assert long_term.modular_ratio(20_500).value == approx(10)
    assert long_term.cracking_moment(fc=25, width=2, thickness=120).value == approx(13_440)
    assert long_term.shrinkage_curvature(strain=4e-4, n=30, first_moment=50, inertia=2e5).value == approx(3e-6)


def test_the_cracked_share_rises_from_zero_without_a_jump():
    shares = long_term.cracked_share(moment=np.array([5, 50**0.5, 10, 20]), cracking=10).value
    assert shares == approx([0, 0, 0.5, 0.875], abs=1e-12)
    assert long_term.cracked_share(moment=20, cracking=10, beta=1).value == approx(0.75)
