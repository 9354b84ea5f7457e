"""Each clause on anchors and friction. Values are worked by hand from the guideline's table 4.2.1 and Tauchi et al."""

import math

import pytest
from pytest import approx

from codes.aij import new_work
from codes.aij.bars import parse
from codes.aij.joints import anchor_details, anchors, friction
from codes.aij.joints.anchors import Anchor
from codes.sheet import Sheet
from slab.sections import Concrete

CONCRETE = Concrete(25, 19600)  # √(Ec·Fc) = 700
TERMS = ("long", "short", "material", "ultimate")


def sides(limit):
    return limit.demand.value, limit.capacity.value


def anchor(mark="D16", embedment=200, term="ultimate"):
    return Anchor(parse(mark).bars[0], "SD295", embedment, "A", term, CONCRETE)


@pytest.mark.parametrize(
    ("clause", "keys", "forces"),
    [
        (anchors.steel_tension, {"area": 100, "fy": 300}, (20000, 30000, 30000, 33000)),
        (anchors.steel_shear, {"area": 100, "fy": 300}, (11547, 17320.5, 17320.5, 21000)),
        (anchors.cone_tension, {"area": 9000, "fc": 25}, (2300, 4600, 6900, 10350)),
        (anchors.bearing_shear, {"area": 90, "concrete": CONCRETE}, (5600, 11200, 16800, 25200)),
        (anchors.edge_shear, {"area": 6000, "fc": 25, "factor": 0.5}, (1550, 3100, 4650, 4650)),
    ],
)
def test_each_term(clause, keys, forces):
    assert [clause(term=term, **keys).value for term in TERMS] == approx(forces, rel=1e-5)


@pytest.mark.parametrize(("bond_class", "stress"), [("A", 30), ("B", 20)])
def test_bond(bond_class, stress):
    found = anchors.bond_tension(diameter=10, embedment=100, fc=84, bond_class=bond_class, term="ultimate")
    assert found.value == approx(stress * math.pi * 1000)


def test_the_range_of_the_bearing_rule():
    assert anchors.bearing_root(Concrete(40, 25000)).value == 900
    assert anchors.in_range(Concrete(20, 12500)) and not anchors.in_range(Concrete(20, 12400))
    assert anchor().edge_factor == 0.75


def test_a_bar_through_a_wall():
    assert anchors.through_bar_shear(area=387, fy=345, concrete=CONCRETE).value == approx(93.5e3, rel=1e-3)
    assert anchors.through_bar_shear(area=100, fy=390, concrete=Concrete(20, 12500)).value == approx(25000)


@pytest.mark.parametrize(("toward", "along", "effect"), [(1, 0, 1), (0, 1, 0.5), (0.6, 0.8, 0.52**0.5)])
def test_the_ellipse_at_an_edge(toward, along, effect):
    assert anchors.edge_effect(toward=toward, along=along).value == approx(effect)


@pytest.mark.parametrize(("tension", "shear", "used"), [(6, 14, 0.85), (0, 30, 1.5), (15, 10, 1.75)])
def test_tension_with_shear(tension, shear, used):
    limit = anchors.combination(tension=tension, tension_strength=10, shear=shear, shear_strength=20)
    assert sides(limit) == approx((used, 1))


def test_steel_must_yield_first():
    steel = 1.1 * 295 * 198.6
    assert sides(anchors.yields_first(anchor(), 20000)) == approx((steel, 23000))
    assert sides(anchors.yields_first(anchor(), 1e6)) == approx((steel, 15 * (25 / 21) ** 0.5 * math.pi * 3200))


def test_the_forces_on_a_dowel_in_a_row():
    assert anchors.row_tension(moment=2.8e6, depth=160).value == approx(20000)
    raised = anchors.design_force("T", 1000, 1.6)
    assert (raised.value, raised.formula) == (1600, "k·T")
    assert anchors.design_force("T", 1000, 1).formula == "T"


def test_the_details_of_an_anchor():
    sheet = Sheet("joint", "j")
    anchor_details.check_anchor(sheet, anchor("16φ"), edge=50, pitch=100, thickness=180)
    anchor_details.check_range(sheet, CONCRETE)
    anchor_details.check_range(sheet, Concrete(16, 10000))
    assert {check.id: (check.demand, check.capacity) for check in sheet.findings.checks} == {
        "joint-j-embedment": (112, 200),
        "joint-j-deformed": (1, 0),
        "joint-j-edge-distance": (40, 50),
        "joint-j-pitch": (120, 100),
        "joint-j-fit": (200, 180),
        "joint-j-bearing-range": (500, 400),
    }


@pytest.mark.parametrize(("existing", "needed"), [(14.7, 21), (27, 27)])
def test_new_concrete(existing, needed):
    assert sides(new_work.concrete_strength(new=24, existing=existing)) == (needed, 24)


@pytest.mark.parametrize(("keys", "largest"), [({}, 22), ({"foundation": True}, 25)])
def test_new_bars(keys, largest):
    sheet = Sheet("side-beam", "b")
    new_work.advise_on_bars(sheet, diameter=25, grades=["SD295", "SD390"], **keys)
    assert [(check.demand, check.capacity) for check in sheet.findings.advisories] == [(25, largest), (390, 345)]
    assert [(reason.part, reason.mode) for reason in sheet.findings.unchecked][-1] == ("side-beam b", "details")


@pytest.mark.parametrize(("tension", "strength"), [(0, 702), (-100, 702), (0.4, 701.7), (136, 600), (2000, 0)])
def test_slip_strength(tension, strength):
    assert friction.slip_strength(friction=0.75, count=8, clamping=117, tension=tension).value == approx(strength)


def test_the_interaction_of_test_jps():
    v0 = friction.slip_strength(friction=0.75, count=8, clamping=117e3, tension=0)
    arm = friction.torsion_arm(1000, 300)
    assert arm.value == friction.torsion_arm(300, 1000).value == approx(135)
    used = 75 / 702 + 83.6 / 94.77
    assert sides(friction.interaction(shear=75e3, torsion=83.6e6, strength=v0, arm=arm)) == approx((used, 1))
    limit = friction.interaction(shear=75e3, torsion=83.6e6, strength=v0, arm=arm, safety_factor=2)
    assert sides(limit) == approx((2 * used, 1))
    assert sides(friction.interaction(shear=0, torsion=0, strength=0 * v0, arm=arm)) == (math.inf, 1)
    for tension, each in ((400, 200), (-400, 100)):
        keys = {"friction": 0.75, "count": 4, "tension": tension, "safety_factor": 2}
        assert friction.clamping_needed(shear=50, torsion=13500, arm=arm, **keys).value == approx(each)


def test_the_pressures_and_stress_of_a_pc_bar():
    for tension, pressure in ((-100e3, 2.5), (100e3, 2)):
        limit = friction.face_pressure(count=4, prestress=100e3, tension=tension, face=(400, 500), fc=21)
        assert sides(limit) == approx((pressure, 7))
    # The paper's 12.9 and 9.2 N/mm².
    assert sides(friction.plate_pressure(prestress=186e3, area=120**2, fc=39)) == approx((12.9, 13), abs=0.05)
    assert sides(friction.plate_pressure(prestress=132e3, area=120**2, fc=27)) == approx((9.2, 9), abs=0.05)
    for fy, allowed in ((785, 628), (930, 721)):
        assert sides(friction.bar_stress(prestress=1e5 * math.pi, diameter=20, fy=fy, fu=1030)) == approx(
            (1000, allowed)
        )
