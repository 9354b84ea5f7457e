"""The clauses on bending and anchorage, worked by hand."""

import pytest
from pytest import approx

from codes.aij.anchorage import anchorage_length, lap_length
from codes.aij.bending import allowable_moment, concrete_moment, modular_ratio


def test_the_moment_that_bars_allow():
    assert allowable_moment(area=400, ft=200, depth=160).value == 11.2e6


@pytest.mark.parametrize(("fc", "n"), [(27, 15), (27.1, 13), (36, 13), (36.1, 11), (48, 11), (48.1, 9)])
def test_the_modular_ratio(fc, n):
    assert modular_ratio(fc) == n


@pytest.mark.parametrize(("term", "stress"), [("long", 6), ("short", 12)])
def test_the_moment_that_concrete_allows(term, stress):
    """n·at = 30 and d = 120 put the neutral axis at 60, since 60²/2 = 30 × 60. The lever is then 100."""
    found = concrete_moment(width=1, area=2, depth=120, fc=18, term=term)
    assert found.value == approx(stress * 60 / 2 * 100)


def test_compression_bars_share_the_compression():
    """With n·ac = 15 at 20 mm and n·at = 40, the axis is at 60: 1,800 + 600 = 40 × 60."""
    found = concrete_moment(width=1, area=8 / 3, depth=120, fc=18, term="long", compression=(1, 20))
    assert found.value == approx(6 * 60 / 2 * 100 + 15 * 6 * 40 / 60 * 100)


@pytest.mark.parametrize(
    ("hook", "confined", "length"), [(False, False, 625), (True, False, 350), (False, True, 500), (True, True, 280)]
)
def test_the_length_of_anchorage(hook, confined, length):
    """At Fc 24 the bond is 1.5, so σt·db/(10 fb) is 400."""
    assert anchorage_length(diameter=20, stress=300, fc=24, hook=hook, confined=confined).value == approx(length)


def test_anchorage_is_unconfined_unless_it_is_said_to_be():
    assert anchorage_length(diameter=20, stress=300, fc=24, hook=False).value == approx(625)


@pytest.mark.parametrize(
    ("diameter", "fc", "pitch", "length"),
    [(16, 16, 150, 4720 / (4 * 1.9 * 1.3)), (22, 16, 200, 6490 / (4 * (27 / 22 + 0.4) * 1.3)), (16, 16, 48, 4720 / 5.2),
     (32, 16, 30, 9440 / 2.08), (16, 60, 150, 320)],
)  # fmt: skip
def test_the_length_of_a_lap(diameter, fc, pitch, length):
    assert lap_length(diameter=diameter, fy=295, fc=fc, pitch=pitch).value == approx(length)
