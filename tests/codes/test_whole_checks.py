"""How the clauses on doors, storeys and ultimate strengths are put together, worked by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from codes.aij import bars
from codes.aij.storeys.storey_checks import Resisting, Storey, check_storeys
from codes.aij.walls import door_checks
from codes.aij.walls.doors import Door
from codes.aij.walls.strength_checks import judge
from codes.sheet import Sheet
from codes.working import symbol
from slab.sections import Section

DOOR = Door(900, 2000, (1000, 3000), 150)
LINTEL = Section(150, 500, 400, (50, 400), 21, "SD295", bars.parse("2-D13"), bars.parse("1-D13"))


def found(sheet):
    return {check.id.split("-", 2)[2]: (check.demand, check.capacity) for check in sheet.findings.checks}


def gaps(sheet):
    return {each.mode for each in sheet.findings.unchecked}


@pytest.mark.parametrize("piers", [(1000, 3000), (3000, 1000)])
@pytest.mark.parametrize("load", [12, 0.5, -12])
def test_a_doors_beam(piers, load):
    """116 kN × 1.25 m ÷ 2.9 m is 50 kN of shear, and the long pier's face has 108.75 − 75 kN·m."""
    sheet = Sheet("door", "d")
    beam = door_checks.DoorBeam(name="lintel", section=LINTEL, load=load, shear=116e3, span=1000)
    assert door_checks.check_beam(sheet, replace(DOOR, piers=piers), beam) == approx(50e3)
    checks = found(sheet)
    end, middle = ("top", "bottom") if load > 0 else ("bottom", "top")
    gravity = abs(load) * 1e6 / 12
    demands = [checks[f"lintel-{key}"][0] for key in (end, middle, f"long-{end}", f"long-{middle}", "shear")]
    assert demands == approx([33.75e6 + gravity, 33.75e6, gravity, gravity / 2, abs(load) * 500 + 75e3])
    assert [checks[f"lintel-{face}"][1] for face in ("top", "bottom")] == approx(
        [n * 126.7 * 295 * 350 for n in (2, 1)]
    )
    assert sheet.findings.advisories[0].capacity == 0


@pytest.mark.parametrize(("depth", "checked"), [(400, True), (399, False)])
def test_a_lintel_while_it_is_chipped_out(depth, checked):
    """100 mm is left, with d = 70, on 900 + 600 + 50."""
    sheet = Sheet("door", "d")
    lintel = door_checks.DoorBeam(name="lintel", section=replace(LINTEL, depth=depth), load=6, shear=0)
    door_checks.check_during_work(sheet, DOOR, lintel, bars.parse("1-9φ"), False)
    assert sheet.value("shoring") == 9000 and gaps(sheet) == (set() if checked else {"during-work"})
    if checked:
        assert found(sheet)["work-bottom"] == approx((6 * 1550**2 / 24, 63.617 * 155 * 61.25), 1e-4)


def storey(weight, **keys):
    lines = [Resisting(0, 3e6, 20_000, 3e6), Resisting(4000, 1e6)]
    both = {way: {False: lines, True: lines} for way in "xy"}
    given = {"area": 100e6, "centre": (1000, 1500), "plan": (6000, 8000), "stress_limit": symbol("τ0", 0.4)}
    return Storey(**({"height": 2500, "weight": weight, "lines": both} | given | keys))


def test_the_checks_of_storeys():
    """The storeys are as stiff, so r′/r is the ratio of their weights."""
    sheets = list(check_storeys([storey(3e6), storey(2e6), storey(1e6)], k=0.2, wall_type=True))
    lowest = found(sheets[0])
    keys = ("quantity-x", "stress-x", "eccentricity-x", "eccentricity-y")
    assert [lowest[key] for key in keys] == [approx(pair) for pair in ((15, 20), (0.2, 0.4), (0.05, 0.1), (0, 0.1))]
    assert [found(sheet)["stiffness-x"][0] for sheet in sheets] == approx([2 / 3 * 1.5, 1 / 2 * 2, 2 * 0.5])
    assert [sheet.name for sheet in sheets] == ["1", "2", "3"]


def test_a_building_of_one_storey_and_of_two():
    (alone,) = check_storeys([storey(1e6)], k=0.2, wall_type=False)
    assert set(found(alone)) == {"eccentricity-x", "eccentricity-y"}
    assert {each.mode for each in alone.findings.needless} == {"quantity", "stress", "stiffness"}
    assert all(
        "stiffness-x" in found(sheet) for sheet in check_storeys([storey(2e6), storey(1e6)], k=0.2, wall_type=False)
    )


@pytest.mark.parametrize(
    ("yields", "shears", "weakest", "order", "first"),
    [([100, 150], [400, 200], 100, (180, 200), "yields"), ([300, 150], [200, 90], 90, (180, 90), "fails in shear")],
)
def test_the_weakest_and_the_most_brittle_sense_govern(yields, shears, weakest, order, first):
    sheet = Sheet("wall-strength", "w")
    cracks = {"cracks": symbol("Q", 50), "shear_crack": symbol("Q", 60)}
    judge(
        sheet,
        yields=[symbol("Q", each) for each in yields],
        shears=shears,
        demand=symbol("Q", 80),
        margin=1.2,
        **cracks,
    )
    assert [(check.demand, check.capacity) for check in sheet.findings.checks] == [(80, weakest), approx(order)]
    (story,) = sheet.findings.assumptions if first == "yields" else sheet.findings.warnings
    assert story.count("then") == 2 and first in story.rpartition("then")[2]


def test_a_wall_that_its_axial_force_pulls_apart_holds_nothing():
    sheet = Sheet("wall-strength", "w")
    cracks = {"cracks": symbol("Q", 0), "shear_crack": symbol("Q", 0)}
    judge(sheet, yields=[symbol("Q", -5)], shears=[0], demand=symbol("Q", 80), margin=None, **cracks)
    assert sheet.findings.checks[0].capacity == 0
