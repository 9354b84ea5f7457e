"""Expected values are those of the AIJ RC standard (arts. 5, 6, 10 and 17) and of JIS bar tables."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from aij import bars, materials, slabs


def test_concrete():
    assert materials.youngs_modulus(14.7) == approx(19250, abs=5)
    assert [materials.allowable_shear(fc) for fc in (14.7, 21, 30)] == approx([0.49, 0.70, 0.79])
    assert materials.allowable_shear(14.7, "short") == approx(0.735)
    assert materials.allowable_compression(21, "short") == approx(14)


@pytest.mark.parametrize(
    ("grade", "diameter", "long", "short"),
    [("SR235", 9, 155, 235), ("SD295", 13, 195, 295), ("SD345", 25, 215, 345), ("SD345", 29, 195, 345)],
)
def test_allowable_tension(grade, diameter, long, short):
    assert [materials.allowable_tension(grade, term, diameter) for term in ("long", "short")] == [long, short]


@pytest.mark.parametrize("typed", ["SD295A", "sd295b", "ＳＤ２９５Ａ", "SD 295", "SD30"])
def test_grades_as_people_write_them(typed):
    assert materials.grade_name(typed) == "SD295"


@pytest.mark.parametrize(
    ("mark", "area"),
    [
        ("D10@200", 356.65),
        ("ｄ１０＠２００", 356.65),
        ("9φ@300", 212.1),
        ("9Φ@300", 212.1),
        ("9ф @ 300", 212.1),
        ("φ9-@300", 212.1),
        ("3-9φ+1-13φ@200", 404.5),
        ("D10D13@200", 495.1),
    ],
)
def test_area_per_metre(mark, area):
    assert 1000 * bars.parse(mark).area_per_width == approx(area, abs=0.06)


@pytest.mark.parametrize("mark", ["", "D11@200", "D10@0.2", "0-D13", "10@200", "D10@"])
def test_bad_marks_are_refused(mark):
    with pytest.raises(ValueError, match=r"write it|use one|give it"):
        bars.parse(mark)


def test_four_edge_moments_of_the_guidelines_replaced_slab():
    moments = [moment.value for moment in slabs.four_edge_moments(load=7.2, short=4.3, long=7.0)]
    assert moments == approx((-9.71, 6.47, -5.55, 3.70), abs=0.005)


@given(*[st.floats(-10, 10)] * 3)
def test_wood_armer_covers_the_moment_in_every_direction(mx, my, mxy):
    """Johansen's yield condition is what the Wood–Armer moments are derived from."""
    bx, by = (slabs.wood_armer(np.array([a]), np.array([b]), np.array([mxy]))[0] for a, b in ((mx, my), (my, mx)))
    c, s = np.cos(angle := np.linspace(0, np.pi, 2001)), np.sin(angle)
    spare = (bx - mx) * c**2 + (by - my) * s**2 - 2 * mxy * c * s
    assert spare.min() > -1e-9
    assert spare.min() < 1e-3 or bx == by == 0
