"""The checks of a slab from design forces that are given, each worked by hand. Fc is 21, so fs is 0.7 N/mm²."""

from types import SimpleNamespace

import numpy as np
import pytest
from converting import convert
from pytest import approx
from support import bars

from codes.aij.slabs.deflection_checks import deflection_checks
from codes.aij.slabs.resistance import Resistance
from codes.aij.slabs.shear_checks import shear_ratios
from codes.aij.slabs.strip_strength import StripStrength
from slab.analysis import analyse
from slab.deflections import Sags
from slab.geometry.layout import Idealisation, Layout
from slab.plate.loading import Scenario
from slab.refinement import Resolution
from slab.shear.groups import SectionGroup, SectionShears
from slab.strips.sections import StripSections

TOP, BOTTOM = 100, 120  # effective depths
CANTILEVER = {"rect": [0, 0, 2000, 1000], "edges": ["fixed", "free", "free", "free"]}


def scenario(term="long", columns=1):
    """The first column always acts, and any others may."""
    return Scenario("total", term, np.eye(columns), np.zeros(columns, bool))


def shear_check(forces, moment, term="long", share=0.0):
    """One section that is 1,000 mm wide, with its forces by load column."""
    group = SectionGroup(
        ends=np.array([[[0.0, 500], [1000, 500]]]),
        widths=np.array([1000.0]),
        depths=np.array([[TOP], [BOTTOM]]),
        shares=np.array([share]),
        between=np.zeros((1, len(forces))),
        positions=["span"],
        cantilevers=SimpleNamespace(lines_through=lambda _: []),
    )
    moments = np.zeros((1, 2, len(forces)))
    moments[..., 0] = moment
    shears = SectionShears(group, np.array([forces], float), moments)
    return shear_ratios(convert(), shears, [scenario(term, len(forces))]).check


@pytest.mark.parametrize(("forces", "worst"), [([7e3, 3e3, -2e3], 10e3), ([-7e3, 3e3, -2e3], 9e3)])
def test_shear_takes_only_the_patterned_loads_that_add_to_it(forces, worst):
    assert shear_check(forces, moment=5e3).demand == approx(worst / (1000 * 0.875 * BOTTOM))


@pytest.mark.parametrize(("moment", "depth"), [([5e3, 5e3], BOTTOM), ([-5e3, -5e3], TOP), ([-5e3, 5e3], TOP)])
def test_shear_takes_the_depth_of_the_face_in_tension(moment, depth):
    assert shear_check([7e3], moment).demand == approx(7e3 / (1000 * 0.875 * depth))


@pytest.mark.parametrize(("term", "moment", "factor"), [("long", -5e3, 1.3), ("short", -5e3, 1), ("long", 5e3, 1)])
def test_only_long_term_hogging_raises_the_shear_in_a_cantilever(term, moment, factor):
    """With c = 0.5, k is 1 + 0.6 × 0.5. The steps to it are shown only where it counts."""
    check = shear_check([7e3], moment, term, share=0.5)
    assert check.demand == approx(factor * 7e3 / (1000 * 0.875 * (TOP if moment < 0 else BOTTOM)))
    assert bool(check.steps) == (factor > 1)


def sags(w, span, share=1.0):
    tips = SimpleNamespace(line=lambda _: None) if share < 1 else None
    return Sags(np.array([[500.0, 500]]), np.array([w]), np.array([span]), np.array([share]), "level", tips)


@pytest.mark.parametrize("crept", [False, True])
def test_the_worst_deflection_for_its_span_governs(crept):
    """16 × 0.5 mm against 2,500 ÷ 250 is worse than 16 × 0.6 mm against 5,000 ÷ 250. With no span there is no check."""
    layout = Layout(convert(), idealised=Idealisation(crept=crept))
    (check,) = deflection_checks(layout, [(scenario(), [sags(0.6, 5000), sags(0.5, 2500), sags(9, np.inf)])])
    assert (check.demand, check.capacity) == approx((8, 10))
    assert not deflection_checks(layout, [(scenario(), [sags(9, np.inf)])])


def test_the_deflection_of_a_partial_cantilever_counts_by_its_share():
    (check,) = deflection_checks(Layout(convert()), [(scenario(), [sags(0.5, 2500, share=0.25)])])
    assert check.demand == approx(0.25 * 16 * 0.5)


def test_the_concrete_limits_a_strip_by_its_cracked_section():
    """n·a is 30 mm²/mm and d is 120 mm, so x = 60 mm and I = 60³/3 + 30 × 60². The concrete allows 7 N/mm²."""
    layer = SimpleNamespace(depth=120.0), np.array([2.0])
    sections = StripSections([layer], np.zeros(1), np.array([150.0]), np.zeros(1), np.array([110.0]))
    assert Resistance(21, sections).by_concrete("long").value == approx([7 * 180_000 / 60])


def first_look(panel):
    return analyse(Layout(panel), lambda _: None, (Resolution(2, 2.0, 1.0),))


def test_only_long_term_hogging_is_raised_in_the_strips_of_a_cantilever():
    across_root = first_look(convert(CANTILEVER))[0].strips[1]
    strength = StripStrength(across_root)
    cases = [("top", "long"), ("top", "short"), ("bottom", "long")]
    assert [strength.factor(face, term).max() for face, term in cases] == approx([1.6, 1, 1])


def test_a_section_takes_the_depth_of_the_bars_that_cross_it():
    layers = [layer | {"depth": 100 if layer["direction"] == "x" else 120} for layer in bars()]
    for shears in next(first_look(convert(CANTILEVER, bars=layers))[1]).shear:
        along_x, along_y = np.abs(np.diff(shears.sections.ends[0], axis=0)[0]) ** 2
        assert shears.sections.depths == approx((120 * along_x + 100 * along_y) / (along_x + along_y))


def test_the_moment_after_a_fire_takes_its_own_factors():
    """At the root, wl²/2 under 1.1 × 3.6 kN/m² of self-weight and 0.75 × 2 kN/m² of live load."""
    fibre = {"face": "top", "line": [[1000, 0], [1000, 1000]], "width": 500, "thickness": 0.167}
    fibre |= {"modulus": 230_000, "strength": 3400}
    panel = convert(CANTILEVER, bars=bars(), fibres=[fibre], loads=[{"area": 2, "case": "live"}])
    along_y = next(first_look(panel)[1]).strips[1]
    assert along_y.in_fire[:, 0].max() / along_y.moments[:, 0].max() == approx((1.1 * 3.6 + 0.75 * 2) / 5.6)
