"""Expected values are those of the AIJ RC standard (arts. 5, 6, 10 and 17) and of JIS bar tables."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from codes.aij import bars, materials
from codes.aij.slabs import in_plane, slabs
from codes.working import symbol
from slab.sections import GRAVITY, Concrete
from slab.strips.wood_armer import wood_armer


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
    bx, by = (wood_armer(np.array([a]), np.array([b]), np.array([mxy]))[0] for a, b in ((mx, my), (my, mx)))
    c, s = np.cos(angle := np.linspace(0, np.pi, 2001)), np.sin(angle)
    spare = (bx - mx) * c**2 + (by - my) * s**2 - 2 * mxy * c * s
    assert spare.min() > -1e-9
    assert spare.min() < 1e-3 or bx == by == 0


@pytest.mark.parametrize(("weight", "gamma"), [(0, 23), (25, 23), (24, 23), (19, 18), (5, 13)])
def test_the_weight_that_sets_the_modulus(weight, gamma):
    assert materials.plain_weight(weight) == gamma


def test_elastic_constants():
    concrete = Concrete(21, 24000)
    assert (concrete.shear_modulus, concrete.rigidity(100)) == approx((10000, 24e9 / 11.52))
    assert concrete.unit_weight == 24e-6
    assert GRAVITY == 9806.65
    assert materials.allowable_compression(21) == 7


@pytest.mark.parametrize(
    ("grade", "long", "stirrups"),
    [("SR235", 155, 155), ("SR295", 155, 155), ("SD235", 155, 155), ("SS400", 155, 155), ("SD390", 215, 195)],
)
def test_each_grade(grade, long, stirrups):
    short = 235 if grade == "SS400" else int(grade[2:])
    assert [materials.allowable_tension(grade, term) for term in ("long", "short")] == [long, short]
    assert [materials.allowable_stirrup_stress(grade, term) for term in ("long", "short")] == [stirrups, short]


def test_a_pc_bars_strengths_are_in_its_name():
    assert all(name == f"SBPR{fy:g}/{fu:g}" for name, (fy, fu) in materials.PC_GRADES.items())
    assert materials.pc_grade_name("sbpr 785") == "SBPR785/1030"
    with pytest.raises(ValueError, match="does not name one"):
        materials.pc_grade_name("SBPR930")


def test_live_loads_of_enforcement_order_article_85():
    assert {use: [round(1e6 * load) for load in loads] for use, loads in materials.LIVE_LOADS.items()} == {
        "dwelling": [1800, 1300, 600],
        "office": [2900, 1800, 800],
        "classroom": [2300, 2100, 1100],
        "shop": [2900, 2400, 1300],
        "garage": [5400, 3900, 2000],
    }


def test_bar_areas_follow_from_their_standard_sizes():
    """A deformed bar's nominal diameter is that of JIS G 3112. A thread's stress area follows from its pitch."""
    nominal = (6.35, 9.53, 12.7, 15.9, 19.1, 22.2, 25.4, 28.6, 31.8, 34.9, 38.1, 41.3)
    assert approx({round(d): np.pi / 4 * d**2 for d in nominal}, rel=4e-4) == bars.DEFORMED
    pitches = {10: 1.5, 12: 1.75, 16: 2, 20: 2.5, 22: 2.5, 24: 3}
    assert approx({d: np.pi / 4 * (d - 0.9382 * p) ** 2 for d, p in pitches.items()}, rel=3e-3) == bars.THREADED
    assert bars.parse("M20").area == 245
    assert bars.parse("1-D13+1-D19").diameter == 19


@pytest.mark.parametrize(("good", "bad"), [("D10@30", "D10@29"), ("D10@2000", "D10@2001"), ("3φ", "2.9φ")])
def test_the_limits_of_a_mark(good, bad):
    assert bars.parse(good).mark == good
    with pytest.raises(ValueError, match="give it"):
        bars.parse(bad)


@pytest.mark.parametrize(
    ("mark", "given", "grade"),
    [("9φ", "SD295", "SR235"), ("1-D13+1-9φ", "SD345", "SR235"), ("9φ", "SR295", "SR295"), ("D13", "SD345", "SD345")],
)
def test_round_bars_have_no_deformed_grade(mark, given, grade):
    assert bars.grade_of(bars.parse(mark), given) == grade


@pytest.mark.parametrize(("limit", "allowed"), [("fc/15", 0.98), ("fs", 0.735)])
def test_the_limit_on_in_plane_shear_of_reference_1(limit, allowed):
    found = in_plane.shear_limit(force=247.95e3, area=symbol("As", 328e3), fc=14.7, limit=limit)
    assert (found.demand.value, found.capacity.value) == approx((0.756, allowed), abs=5e-4)
