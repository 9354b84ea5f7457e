"""The slab's checks, against hand calculations and the worked example of the alteration guideline, §5.5."""

import pytest
from pytest import approx
from support import STAIR, TEXTBOOK, bars, by_id, example, model, plate, run, says

import slabjoint
from codes.aij.slabs.hand_methods import panel_coefficients

BEAMLIKE = TEXTBOOK | {"nu": 0}
CANTILEVER = ["fixed", "free", "free", "free"]


def test_a_cantilever_by_hand():
    """M = wl²/2, Q = wl and δ = wl⁴/8EI, with M and Q raised by 1.6."""
    checks = by_id(plate(CANTILEVER, (6000, 1000), concrete=BEAMLIKE, bars=bars()))
    bending, deflection = checks["slab-bending-top-y"], checks["slab-deflection"]
    assert (bending.demand, bending.capacity) == approx((1.6 * 5, 0.35665 * 195 * 7 / 8 * 70 / 1000), rel=2e-3)
    assert checks["slab-shear"].demand == approx(1.6 * 10 / (7 / 8 * 70), rel=1e-2)
    assert (deflection.demand, deflection.capacity) == approx((16 * 0.01 * 1e12 / (8 * 21840e6 / 12), 4), rel=2e-3)
    assert checks["slab-thickness"].demand == approx(100, rel=1e-3)


def test_a_simple_span_by_hand():
    checks = by_id(plate(["pinned", "free", "pinned", "free"], (6000, 3000), concrete=BEAMLIKE, bars=bars()))
    assert checks["slab-bending-bottom-y"].demand == approx(10 * 9 / 8, rel=2e-3)
    assert checks["slab-deflection"].capacity == approx(3000 / 250, rel=5e-3)


def test_a_face_without_bars_is_limited_by_the_concretes_tension():
    check = by_id(plate(CANTILEVER, (6000, 1000), concrete=BEAMLIKE, bars=bars(faces=["bottom"])))["slab-bending-top-y"]
    assert check.capacity == approx(0.7 * 100**2 / 6 / 1000)
    assert not check.ok and "art. 91" in check.clause


def test_without_bars_strength_is_not_passed():
    result = plate(CANTILEVER, (6000, 1000), concrete=BEAMLIKE)
    assert not any("bending" in name for name in by_id(result)) and says(result.unchecked, "strength was not checked")
    assert result.slab.after.design["top-y"].area == approx(8e6 / (195 * 7 / 8 * 60), rel=2e-3)


def test_the_guidelines_stair_opening():
    """The strip means are NGSolve's: 1.642 and 1.313 kN·m/m, with a deflection of 0.1368 mm at this Ec."""
    result = example("stair-opening")
    checks = by_id(result)
    assert checks["slab-bending-top-x"].ratio == approx(1.6 * 1313 / (0.2121 * 155 * 7 / 8 * 70), rel=1e-2)
    assert checks["slab-bending-top-y"].ratio == approx(1.6 * 1642 / (0.4045 * 155 * 7 / 8 * 80), rel=1e-2)
    assert checks["slab-deflection"].ratio == approx(16 * 0.1368 / (870 / 250), rel=1e-2)
    assert (result.verdict, result.governing.id) == ("ng", "slab-bending-top-x")
    assert says(result.warnings, "slab-bending-top-x also failed before")
    widths = result.slab.strip_widths
    assert widths["half"] > widths["standard"] > widths["twice"]


def test_the_guidelines_hand_methods():
    hand = {(h.part.split(",")[0], h.method, h.quantity): h for h in example("stair-opening").slab.hand}
    assert hand["bottom", "cantilever", "moment"].hand == approx(1.68, abs=0.005)
    assert hand["bottom", "cantilever", "deflection"].hand == approx(0.15, abs=0.005)
    assert hand["left", "three edges fixed", "moment"].hand == approx(1.20, rel=0.01)
    assert hand["left", "three edges fixed", "moment"].ratio < 1 < hand["bottom", "cantilever", "moment"].ratio


def test_chart_coefficients():
    """The guideline reads 0.366 and 0.842 off a chart. Far from its one fixed flank, a panel is a cantilever."""
    assert panel_coefficients(2870 / 860, 2) == approx((0.366, 0.842), rel=0.04)
    assert panel_coefficients(12, 1) == approx((0.5, 1.5), rel=5e-3)


def test_the_bays_span_ignores_the_openings():
    for x in (1800, 2000, 2200):
        check = by_id(run(STAIR, {"openings.stair.rect": [x, 1300, 600, 600]}))["slab-deflection"]
        assert check.capacity == approx(2870 / 250, rel=2e-3)


def test_trim_bars_replace_those_cut():
    needs = {b.face + b.direction: b for b in run(STAIR, bars=bars()).slab.trim["stair"].bars}
    assert (needs["topy"].cut, needs["topy"].by_rule) == approx((3.7 * 356.65, 3.7 * 356.65 / 2))
    assert needs["bottomx"].bars == "3-D13"
    assert needs["bottomx"].straight == approx(1.25 * 1.25 * 295 * 13 / (10 * (0.9 + 14.7 / 40)))


@pytest.mark.parametrize(("extension", "helps"), [(850, True), (100, False)])
def test_trim_bars_count_only_where_they_are_anchored(extension, helps):
    base = STAIR | {"bars": bars("D10@400")}
    changes = {"slab.edges": "pinned", "openings.stair.rect": [2200, 1100, 1000, 600]}
    trim = [{"opening": "stair", "bars": "3-D13", "extension": extension}]
    plain, trimmed = run(base, changes), run(base, changes, trim_bars=trim)

    def at_corner(result):
        fields = result.fields()
        return fields["ratio_bending"][((fields.points - [2170, 1130]) ** 2).sum(axis=1).argmin()]

    assert (at_corner(trimmed) < 0.7 * at_corner(plain)) == helps
    assert by_id(trimmed)["trim-stair-anchorage"].ok == helps


def test_planning_rules_warn_and_do_not_fail():
    changes = {"openings.hatch.rect[1]": 200, "planning": {"floor": "roof", "balcony": [[0, 0], [5420, 0]]}}
    result = slabjoint.check(model("hatch").changed(changes))
    checks = by_id(result)
    assert (checks["planning-hatch-wall"].ratio, checks["planning-hatch-balcony"].ratio) == approx((2.5, 5))
    assert says(result.warnings, "roof") and result.verdict == "ok"
