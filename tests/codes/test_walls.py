"""Each clause on walls. Values are from the guideline's door (§5.2), or worked by hand from AIJ RC standard art. 19."""

from dataclasses import replace

import pytest
from pytest import approx

from codes.aij.anchorage import anchorage_length
from codes.aij.bars import parse
from codes.aij.beams import sleeves
from codes.aij.walls import walls
from codes.aij.walls.wall_details import check_details
from codes.aij.walls.wall_strength import check_by_formula
from codes.aij.walls.walls import Column, Hole, Trim, Wall
from codes.sheet import Sheet

DOOR = Wall(
    name="w",
    kind="party",
    length=5780,
    height=2600,
    thickness=150,
    fc=16.1,
    shear=240.9e3,
    doubled=True,
    holes=(Hole("door", 915, 0, 900, 2150),),
    trim=Trim("SD295", parse("2-D16"), parse("4-D16")),
    stack=(13000, 4300),
    anchorage=640,
)
# Its bars carry more than its concrete: with r = 2/3, Q1 = 756 kN and r·Qw = 1,346 kN.
FRAMED = Wall(
    name="w",
    kind="party",
    length=6000,
    height=3000,
    thickness=180,
    fc=21,
    shear=800e3,
    clear_height=2400,
    holes=(Hole("h", 500, 1000, 1200, 1000),),
    trim=Trim("SD345", parse("4-D22"), parse("4-D22")),
    bars=parse("2-D13@200"),
    columns=(Column(500, 600, parse("2-D10@100")), Column(500, 600, parse("2-13φ@100"))),
)
RQW = 2 / 3 * 1.267 * 5400 * 295


def checked(sheet, which="checks"):
    return {check.id.split("-", 2)[2]: (check.demand, check.capacity) for check in getattr(sheet.findings, which)}


def gaps(sheet):
    return [reason.mode for reason in sheet.findings.unchecked]


def strength(wall, **changes):
    sheet = Sheet("wall", "w")
    check_by_formula(replace(wall, **changes), sheet)
    return sheet


def details(wall, **changes):
    sheet = Sheet("wall", "w")
    check_details(replace(wall, **changes), sheet)
    return sheet


def test_the_guidelines_door():
    sheet = strength(DOOR)
    r3 = 1 - 6450 / 13000
    assert [sheet.value(key) for key in ("r1", "r2", "r3")] == approx([0.84429, 0.64117, r3], abs=1e-5)
    assert checked(sheet) == {
        "shear": approx((240.9e3, r3 * 150 * 5780 * 0.805)),
        "door-vertical": approx((106.1e3, 397.2 * 295), rel=5e-4),
        "door-horizontal": approx((216.7e3, 794.4 * 295), rel=5e-4),
        "door-diagonal": approx((89.9e3, 1191.6 / 2**0.5 * 295), rel=5e-4),
    }
    assert sheet.value("door_vertical_area") == approx(106.1e3 / 295, rel=5e-4)
    assert not gaps(sheet)


def test_a_number_serves_the_wall_and_its_trim_bars_alike():
    assert checked(strength(DOOR, doubled=False))["door-vertical"][0] == approx(106.1e3 / 2, rel=5e-4)


def test_diagonal_and_round_trim_bars():
    found = checked(strength(DOOR, trim=Trim("SD345", parse("2-D16"), parse("2-D16"), parse("1-20φ"))))
    assert found["door-diagonal"][1] == approx((794.4 / 2**0.5 + 314.16) * 235, rel=1e-5)
    assert gaps(strength(DOOR, trim=Trim("SD295", parse("2-D16")))) == ["trim"]
    assert "vertical_trim" in strength(DOOR, trim=Trim("SD295")).findings.unchecked[0].text


def test_openings_count_by_their_projections():
    holes = (Hole("a", 100, 500, 1000, 600), Hole("b", 600, 1500, 1000, 300), Hole("c", 700, 600, 200, 200))
    assert replace(DOOR, holes=holes).lost == (1500, 900)
    assert strength(DOOR, stack=None).value("r3") == approx(450 / 2600)


@pytest.mark.parametrize(
    ("hole", "inside"), [((1110, 2150), True), ((1125, 2150), False), ((100, 2600), False), ((5780, 100), False)]
)
def test_the_range_of_the_formulas(hole, inside):
    assert check_by_formula(replace(DOOR, holes=(Hole("h", 0, 0, *hole),)), Sheet("wall", "w")) == inside


def test_a_framed_wall():
    beside = 500 * 481.25 * (1.0 * 1.05 + 147.5 * (142.66 / 50000 - 0.002))
    away = 500 * 481.25 * (1.5 * 1.05 + 117.5 * (265.465 / 50000 - 0.002))
    sheet = strength(FRAMED)
    assert sheet.value("q1") == approx(756e3)
    assert checked(sheet)["shear"][1] == approx(RQW + 2 / 3 * (beside + away), rel=1e-5)
    assert walls.bar_shear(ratio=0.02, thickness=100, clear_length=1000, ft=295).value == approx(354e3)
    assert FRAMED.wings == [200, 4000]
    assert replace(FRAMED, holes=(*FRAMED.holes, Hole("g", 4000, 0, 500, 500))).wings == [200, 1200]
    assert walls.beside_opening(300) and not walls.beside_opening(301)


def test_a_cracked_wall_takes_its_bars_strength_on_its_clear_sizes():
    forces = [strength(FRAMED).value(f"h_{key}") for key in ("tv", "th", "td")]
    assert forces == approx([1000 / 8400 * RQW, 1200 / 2800 * 2400 / 5400 * RQW, 2200 / (8**0.5 * 5400) * RQW])
    assert strength(FRAMED, shear=700e3).value("h_tv") == approx(1000 / 9600 * 700e3)
    assert strength(FRAMED, shear=1800e3).value("h_tv") == approx(1000 / 9600 * 1800e3)
    assert gaps(strength(FRAMED, clear_height=None)) == ["trim"]
    assert gaps(strength(FRAMED, clear_height=None, shear=700e3)) == []
    assert gaps(strength(FRAMED, clear_height=None, bars=parse("1-D10@300"))) == []
    assert gaps(strength(FRAMED, clear_height=None, bars=None, columns=())) == []
    assert checked(strength(FRAMED, clear_height=1000))["h-horizontal"][0] > 1e8


def test_the_hoops_of_the_columns():
    found = checked(details(FRAMED))
    assert found["left-column-hoops"] == approx((0.4, 0.28532))
    assert found["right-column-hoops"] == approx((0.2, 0.53093), rel=1e-5)


def test_the_size_and_anchorage_of_trim_bars():
    sheet = details(DOOR, new_fc=24)
    assert checked(sheet) == {
        "trim-size": (13, 16),
        "trim-deformed": (0, 0),
        "anchorage": approx((566.2, 640), abs=0.05),
        "concrete": (21, 24),
    }
    assert [sheet.value(key) for key in ("straight_40d", "hooked_30d", "hooked")] == approx([640, 480, 317.1], abs=0.05)
    assert checked(details(DOOR, hook=True))["anchorage"][0] == approx(317.1, abs=0.05)
    mixed = Trim("SD390", parse("1-D19+1-D10"), parse("2-16φ"))
    sheet = details(DOOR, trim=mixed, bars=parse("D16@200"))
    assert [checked(sheet)[key] for key in ("trim-size", "trim-deformed", "anchorage")] == [
        (16, 10),
        (2, 0),
        (760, 640),
    ]
    assert checked(sheet, "advisories")["new-bar-size"] == (19, 22)
    assert gaps(details(DOOR, anchorage=None)) == ["anchorage"]
    assert anchorage_length(diameter=19, stress=379.5, fc=24, hook=False, confined=True).value == approx(
        600.9, abs=0.05
    )


def test_the_rules_for_the_panel_only_warn():
    sheet = details(DOOR, bars=parse("1-9φ+1-D10+1-D6@320"), thickness=200)
    found = checked(sheet, "advisories")
    assert [found[key] for key in ("thickness", "bar-pitch", "layers", "bar-kind")] == [
        (120, 200),
        (320, 300),
        (2, 3),
        (2, 0),
    ]
    assert found["bar-ratio"] == approx((0.25, 166.62 / 640), rel=1e-4)
    assert not gaps(sheet)
    assert checked(details(DOOR, bars=parse("2-D13@200")), "advisories")["bar-kind"] == (0, 0)
    assert checked(details(DOOR, height=4500), "advisories")["thickness"] == (150, 150)
    assert "layers" not in checked(details(DOOR, bars=parse("D10@200")), "advisories")


def test_the_layout_of_openings():
    holes = (Hole("b", 4500, 900, 900, 1100), Hole("a", 700, 100, 1000, 2000))
    sheet = details(DOOR, holes=holes, kind="gable", other_storeys=((1700.5, 500), (5000, 900), (-900, 400)))
    found = checked(sheet, "advisories")
    assert {key: value for key, value in found.items() if key[:2] in ("a-", "b-")} == {
        "a-width": (1000, 1200),
        "a-height": (2000, 1000),
        "a-pier": (600, 700),
        "a-stagger": (2000, 0.5),
        "b-width": (900, 1200),
        "b-height": (1100, 1000),
        "b-pier": (600, 380),
        "b-stagger": (1100, 2299.5),
        "b-lintel": (450, 600),
        "a-b-gap": (3000, 2800),
    }
    assert set(gaps(sheet)) == {"layout", "lintel"}
    assert checked(details(DOOR, lintel=True), "advisories")["door-lintel"] == (450, 450)
    assert checked(details(DOOR), "advisories")["door-width"] == (900, 2000)
    assert "door-width" not in checked(details(DOOR, kind="facade"), "advisories")
    touching = (Hole("a", 700, 0, 500, 500), Hole("b", 900, 900, 500, 500))
    assert checked(details(DOOR, holes=touching), "advisories")["a-b-gap"] == (750, 0)


@pytest.mark.parametrize(("holes", "lost"), [((), 150), ((Hole("h", 0, 0, 900, 1200),), 1300), (DOOR.holes, 2150)])
def test_a_sleeve_in_a_wall_is_the_square_round_it(holes, lost):
    sleeve = sleeves.Sleeve(name="s", diameter=150, grade="SD295", trim=parse("1-D13"), distance=300, anchorage=500)
    found = checked(sleeves.check_in_wall(sleeve, replace(DOOR, holes=holes)))
    assert found["vertical"][0] == approx(150 / (2 * (5780 - 150 - 900 * len(holes))) * 481.8e3)
    assert found["horizontal"][0] == approx(150 / (2 * (2600 - lost)) * 2600 / 5780 * 481.8e3)
    assert (found["trim-size"], found["distance"]) == ((13, 13), (200, 300))
