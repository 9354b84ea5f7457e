"""Steel sections and their allowable stresses, from the catalogue or worked by hand."""

from math import sqrt

import pytest
from pytest import approx

from codes.aij.steel import steel
from codes.aij.steel.steel_sections import UNIT_WEIGHT, parse_section
from slab.steel_section import SteelSection

H200 = parse_section("H-200x100x5.5x8")
# Without fillets, so that hand sums are exact.
PLAIN = SteelSection("BH", 300, 150, 6, 10)
CHANNEL = parse_section("C-200x80x7.5x11")
ANGLE = parse_section("L-100x100x10")


def test_an_h_section_has_the_catalogues_values():
    """JIS G 3192: 26.67 cm², 1,806 cm⁴, 181 cm³, iy 2.24 cm and 20.9 kg/m."""
    assert (H200.area, H200.inertia) == approx((2667, 1806e4), rel=3e-4)
    assert (H200.modulus, H200.least_radius) == approx((181e3, 22.4), rel=3e-3)
    assert H200.area * UNIT_WEIGHT / 9.80665e-3 == approx(20.9, rel=3e-3)


def test_fillets_stand_at_their_centroids():
    """Each is 0.2146r², and lies 0.2234r from the corner."""
    round_ = SteelSection("H", 300, 150, 6, 10, 40)
    fillets = 4 * 0.21460 * 1600
    assert round_.inertia - PLAIN.inertia == approx(fillets * ((140 - 8.935) ** 2 + fillets / 48), rel=1e-4)
    weak = round_.least_radius**2 * round_.area - PLAIN.least_radius**2 * PLAIN.area
    assert weak == approx(fillets * ((3 + 8.935) ** 2 + fillets / 48), rel=1e-4)


def test_a_built_up_section_and_a_channel():
    assert PLAIN.inertia == approx((150 * 300**3 - 144 * 280**3) / 12)
    assert PLAIN.web_area == 6 * 280
    assert PLAIN.flange_radius == approx(sqrt((10 * 150**3 + 40 * 6**3) / 12 / (1500 + 240)))
    assert SteelSection("BH", 60, 100, 6, 12).flange_radius == approx(100 / sqrt(12))
    assert CHANNEL.area == 2 * 880 + 178 * 7.5
    assert CHANNEL.modulus == approx((80 * 200**3 - 72.5 * 178**3) / 1200)


def test_an_angle_bends_askew():
    """Two rectangles give a centroid at 28.68, Ix = Iy = 1.8000e6 and Ixy = −1.0658e6."""
    assert ANGLE.inertia == approx(1.8000e6 - 1.0658e6**2 / 1.8000e6, rel=1e-4)
    assert ANGLE.modulus == approx(ANGLE.inertia / (71.32 - 0.5921 * 18.68), rel=1e-3)
    assert ANGLE.least_radius == approx(sqrt((1.8000e6 - 1.0658e6) / 1900), rel=1e-4)
    assert ANGLE.web_area == approx(2000 / 3)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Ｈ－２００×１００×５．５×８", "H-200x100x5.5x8"),
        ("h 200*100", "H-200x100x5.5x8"),
        ("H形鋼200x100x5.5x8", "H-200x100x5.5x8"),
        ("[-200x80x7.5x11", "C-200x80x7.5x11"),
        ("L75x75x6", "L-75x75x6"),
        ("BH-3000x3000x6x10", "BH-3000x3000x6x10"),
        ("BH-30x10x0.5x0.4", "BH-30x10x0.5x0.4"),
    ],
)
def test_sections_as_people_type_them(typed, name):
    assert parse_section(typed).name == name


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("H-200x100x6x8", "nearest are H-200x100x5.5x8, [^,]*, [^,]*. BH"),
        ("L-75x75", "one stock section"),
        ("I-200x100", "write it like"),
        ("H-200x100x5.5.5x8", "write it like"),
        ("BH-200x100x6", "built up"),
        ("BH-200x100x6x100", "built up"),
        ("BH-200x100x100x8", "built up"),
        ("BH-200x100x0x8", "built up"),
        ("BH-200x100x6x0", "built up"),
        ("BH-300x150x41x10", "over 40 mm"),
        ("BH-300x150x6x41", "over 40 mm"),
        ("BH-3001x100x6x8", "built up"),
        ("BH-200x3001x6x8", "built up"),
    ],
)
def test_a_section_that_is_not_one_is_refused(typed, words):
    with pytest.raises(ValueError, match=words):
        parse_section(typed)


def test_grades():
    names = ("ss41", "SN400B", "ＳＭ４００", "SM50", "sn-490")
    assert [steel.GRADES[steel.steel_grade(name)] for name in names] == [235, 235, 235, 325, 325]
    assert steel.limit_slenderness(235).value == approx(119.84, abs=0.01)
    with pytest.raises(ValueError, match="SS400"):
        steel.steel_grade("SD295")


@pytest.mark.parametrize(
    ("section", "unbraced", "stress"),
    [
        (PLAIN, 1000, 235 / 1.5),
        (PLAIN, 4000, (1 - 0.4 * (4000 / 40.2094 / 119.84) ** 2) * 235 / 1.5),
        (PLAIN, 8000, 89_000 * 1500 / (8000 * 300)),
        (CHANNEL, 2600, 89_000 * 880 / (2600 * 200)),
        (SteelSection("C", 300, 150, 6, 10), 4000, 89_000 * 1500 / (4000 * 300)),
    ],
)
def test_bending_with_lateral_buckling(section, unbraced, stress):
    for term, factor in (("long", 1), ("short", 1.5)):
        limit = steel.bending_limit(section, moment=1, strength=235, unbraced=unbraced, term=term)
        assert limit.capacity.value == approx(factor * stress * section.modulus, rel=1e-4)


def test_shear_and_deflection():
    assert steel.shear_limit(PLAIN, shear=1, strength=235, term="long").capacity.value == approx(1680 * 90.452, 1e-5)
    assert steel.deflection_limit(deflection=1, span=4500).capacity.value == 15


def test_the_slenderness_of_plates():
    """√(E/F) is 29.535."""
    found = [(s.demand.value, s.capacity.value) for each in (PLAIN, ANGLE) for s in steel.plate_limits(each, 235)]
    assert found == [approx(pair, 1e-4) for pair in ((7.5, 15.654), (280 / 6, 70.885), (10, 12.996))]
    assert steel.worst_plate(PLAIN, 235, strut=True).capacity.value == approx(47.257, 1e-4)
    assert steel.plate_limits(CHANNEL, 235)[0].demand.value == approx(80 / 11)


@pytest.mark.parametrize(
    ("slenderness", "stress"), [(50, 135.29), (117, 68.09), (122, 62.81), (160, 36.52), (200, 23.37)]
)
def test_a_strut(slenderness, stress):
    """By hand from the standard's two formulas, each side of Λ = 119.84."""
    length = slenderness * PLAIN.least_radius
    limit = steel.strut_limit(PLAIN, force=1, length=length, strength=235, term="long")
    assert limit.capacity.value == approx(stress * 4680, rel=3e-4)
    limit = steel.slenderness_limit(PLAIN, length)
    assert (limit.demand.value, limit.capacity.value) == approx((slenderness, 200))


def test_a_larger_h_section_has_larger_fillets():
    """JIS G 3192: 63.53 cm²."""
    assert parse_section("H-200x200x8x12").area == approx(6353, rel=1e-4)
    assert parse_section("BH-81x150x40x40").area == 80 * 150 + 40
