"""Earthquake forces, retrofit and replaced slabs. Values are the sources' own, or worked by hand."""

import pytest
from pytest import approx

from codes.aij.bars import parse
from codes.aij.joints.anchors import Anchor
from codes.aij.slabs.replacement import check_replacement
from codes.aij.storeys import retrofit, seismic
from codes.working import symbol
from slab.sections import Concrete


def test_storey_shears():
    """T = 0.2 s, so 2T/(1 + 3T) = 1/4, and the upper storey carries a quarter of the weight."""
    sheet = seismic.storey_shears(seismic.Building(10_000, (3e6, 1e6), 0.2, 0.9, 0.8, (2e6, 1e6)))
    ai = 1 + (2 - 0.25) / 4
    assert [step.value for step in sheet.steps] == approx([0.2, 1, 576e3, 0.288, ai, ai * 144e3, ai * 0.144])
    assert seismic.storey_shears(seismic.Building(10_000, (1e6,), 0.2)).value("shear_1") == approx(2e5)


def test_named_forces():
    assert seismic.wall_force(symbol("τ", 2), [(1000, 150, False), (3000, 100, True)]).value == approx(500e3)
    assert seismic.floor_weight(pressure=0.01, area=5e7, floors=3).value == approx(1.5e6)


@pytest.mark.parametrize(("storeys", "factor"), [(2, 0.9), (3, 1), (4, 1), (5, 1.1)])
def test_the_target_grows_with_the_storeys(storeys, factor):
    assert retrofit.target_index(target=0.75, storeys=storeys).value == approx(0.75 * factor)


def test_the_retrofit_of_a_chiba_city_school():
    storeys = [(12022, 0.64, 6), (9951, 0.77, 4), (9884, 1.07, None), (8146, 1.92, 0)]
    plan = retrofit.Retrofit(
        storeys=tuple(retrofit.Storey(1e3 * weight, c, braces) for weight, c, braces in storeys),
        roof_weight=874e3,
        target=0.75,
        sd=0.93,
        age=0.95,
        ductility=1,
        strength=retrofit.wall_strength(length=4050, thickness=200),
        anchor=Anchor(parse("D19").bars[0], "SD345", 190, "A", "ultimate", Concrete(21, 21700)),
        anchor_count=27,
    )
    sheet = retrofit.size_retrofit(plan)
    assert [sheet.value(f"lack_{i}") / 1e3 for i in range(1, 5)] == approx([8539, 7176, 2239, -5067], abs=0.6)
    assert [sheet.value(f"needed_{i}") for i in range(1, 5)] == [6, 5, 2, 0]
    checks = {check.id: (check.demand, check.capacity) for check in sheet.findings.checks}
    assert checks["retrofit-storey-2"] == approx((0.75, 5 / 6 * (0.77 + 4 * 1620 / 28855) * 0.93 * 0.95))
    assert checks["retrofit-anchors"] == approx((1620e3, 27 * 0.7 * 345 * 286.5))
    assert [reason.mode for reason in sheet.findings.unchecked] == ["strength"]


@pytest.mark.parametrize(
    ("load", "ground", "binds", "gaps"), [(9e4, False, 2, 0), (11e4, False, 2, 1), (11e4, True, 1, 1)]
)
def test_a_replaced_slab(load, ground, binds, gaps):
    found = check_replacement(new_load=load, old_pressure=0.005, area=2e7, wall=200, ground_floor=ground).findings
    assert [(c.demand, c.capacity) for c in found.advisories + found.checks] == [(load, 1e5), (180, 200)]
    assert len(found.checks) == binds
    assert [reason.mode for reason in found.unchecked] == ["foundation"] * gaps
