"""Each clause on beams and their sleeves. Values are from the examples to art. 22, or worked by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from codes.aij.bars import parse
from codes.aij.beams import beams, sleeves
from codes.aij.beams.beam_checks import Actions, check_section, note_cracking
from codes.sheet import Sheet
from slab.sections import Section

# The edge beam of the source: fs = 0.79, T0 = 45.99 kN·m and Q0 = 205.3 kN.
EDGE = Section(450, 750, 660, (336, 580), 30, "SD295", parse("4-D29"), None, parse("2-D13@200"), parse("6-D16"))
T0 = 450**2 * 750 * 1.15 * 0.79 / 3
Q0 = 450 * 577.5 * 0.79
PW = 253.4 / 200 / 450


def checked(sheet):
    return {check.id.split("-", 2)[2]: (check.demand, check.capacity) for check in sheet.findings.checks}


def gaps(sheet):
    return [reason.mode for reason in sheet.findings.unchecked]


def section(hogging=0, sagging=0, torque=0, shear=0, term="long", **changes):
    return check_section("b", replace(EDGE, **changes), Actions(hogging, sagging, torque, shear, term))


@pytest.mark.parametrize(("depth", "coefficient"), [(100, 0.1406), (200, 0.2287), (1000, 0.3123)])
def test_the_torsion_constant_against_timoshenkos_table(depth, coefficient):
    assert beams.torsion_constant(depth, 100) == approx(coefficient * 100**3 * depth, rel=2e-3)


def test_the_torsion_constant_by_hand():
    assert beams.torsion_constant(100, 200) == approx(2e8 * (1 / 3 - 0.105 * 191 / 192))


@pytest.mark.parametrize(
    ("moment", "shear", "alpha"), [(37.3e6, 44.5e3, 1.292), (1e6, 1e5, 2), (1e9, 1e5, 1), (1e6, 0, 1), (400, 1, 2)]
)
def test_the_shear_span_factor(moment, shear, alpha):
    assert beams.shear_span_factor(moment=moment, shear=shear, depth=400).value == approx(alpha, abs=1e-3)


@pytest.mark.parametrize(
    ("pw", "term", "stress"), [(0.001, "short", 1.2), (0.004, "long", 1.4), (0.02, "long", 1.6), (0.02, "short", 2.2)]
)
def test_allowable_shear(pw, term, stress):
    found = beams.allowable_shear_force(width=200, depth=400, fs=0.8, alpha=1.5, wft=200, pw=pw, term=term)
    assert found.value == approx(200 * 350 * stress)


def test_allowable_shear_of_concrete_alone():
    assert beams.allowable_shear_force(width=200, depth=400, fs=0.8).value == approx(56e3)
    assert beams.allowable_shear_force(width=200, depth=400, fs=0.8, wft=200).value == approx(56e3)
    assert beams.allowable_shear_force(width=200, depth=400, fs=0.8, pw=0.01).value == approx(56e3)


def test_the_moments():
    assert beams.ultimate_moment(area=398, fy=295, depth=275).value == approx(32.0e6, rel=2e-3)
    assert beams.bars_needed(moment=171.6e6, ft=235, depth=1430).value == approx(583.6, abs=0.05)


def test_the_sources_edge_beam():
    sheet = section(hogging=226e6, torque=33.6e6, shear=130e3)
    alpha = 4 / (226 / (130 * 0.66) + 1)
    assert checked(sheet) == {
        "top": approx((226e6, 2569.6 * 195 * 577.5)),
        "shear": approx((130e3, 450 * 577.5 * (alpha * 0.79 + 97.5 * (PW - 0.002)))),
        "torsion": approx((0.935, 1), abs=1e-3),
        "stirrups": approx((0.2, 100 * PW)),
        "side-bars": approx((852.8, 1191.6), abs=0.05),
    }
    assert not gaps(sheet)
    assert checked(section(hogging=230e6, torque=33.6e6))["side-bars"][0] == 0  # T/M is now under 0.147
    assert checked(section(sagging=230e6, torque=33.6e6))["side-bars"][0] == 0


@pytest.mark.parametrize(("share", "area"), [(0.001, 8.528), (0.05, 426.4), (0.15, 852.8)])
def test_a_small_torque_needs_side_bars_in_proportion(share, area):
    assert checked(section(torque=share * T0))["side-bars"][0] == approx(area, rel=1e-4)


@pytest.mark.parametrize(("shear", "for_shear"), [(100e3, 0.001), (300e3, 0.002 + (300e3 / 259875 - 0.79) / 97.5)])
def test_past_the_limit_bars_carry_the_torque(shear, for_shear):
    found = checked(section(hogging=900e6, torque=60e6, shear=shear))
    assert found["torsion"] == approx((60e6, 450**2 * 750 * 0.79 * 4 / 3))
    assert found["stirrups"][0] == approx(100 * (for_shear + 60e6 / (195 * 336 * 580 * 450)))
    assert found["side-bars"][0] == approx(60e6 * 1832 / (2 * 195 * 336 * 580))


def test_the_least_and_most_stirrups():
    found = checked(section(hogging=900e6, torque=0.01e6, shear=1.01 * Q0, stirrups=parse("4-D16@100")))
    assert found["stirrups"] == approx((0.2082, 1.2), abs=1e-4)
    assert found["torsion"][0] == approx(2 - 1.01**2)


def test_a_deep_beam_takes_its_shear_with_alpha():
    found = checked(section(hogging=1e6, shear=1.9 * Q0, torque=0.2 * T0))
    assert found["stirrups"][0] == approx(0.2)
    bare = checked(section(hogging=1e6, shear=1.9 * Q0, stirrups=None))
    assert (bare["shear"], bare["torsion"]) == (approx((1.9 * Q0, 2 * Q0)), approx((0.95**2, 1)))
    assert checked(section(hogging=1e6, shear=2.4 * Q0, stirrups=None))["torsion"] == approx((1.2, 1))


def test_concrete_limits_an_over_reinforced_beam():
    """By hand, with n = 15: the neutral axis is at 250.0 mm, and Icr = 5,417 × 10⁶ mm⁴."""
    heavy = {"width": 300, "depth": 600, "effective_depth": 530, "fc": 18}
    x = ((45603 + 8595) ** 2 + 600 * (45603 * 530 + 8595 * 70)) ** 0.5 / 300 - (45603 + 8595) / 300
    moment = 6 * (100 * x**3 + 45603 * (530 - x) ** 2 + 8595 * (x - 70) ** 2) / x
    assert moment == approx(122e6, rel=5e-3)
    assert checked(section(top=parse("6-D25"), bottom=parse("2-D19"), **heavy))["top"][1] == approx(moment)
    assert checked(section(bottom=parse("6-D25"), top=parse("2-D19"), **heavy))["bottom"][1] == approx(moment)
    x = (45603**2 + 600 * 45603 * 530) ** 0.5 / 300 - 45603 / 300
    assert checked(section(top=parse("6-D25"), **heavy))["top"][1] == approx(6 * 150 * x * (530 - x / 3))


def test_round_bars_are_sr235():
    sheet = section(hogging=1e9, shear=1, term="short", top=parse("2-16φ"), stirrups=parse("2-13φ@100"))
    assert checked(sheet)["top"][1] == approx(402.12 * 235 * 577.5, rel=1e-4)
    assert checked(sheet)["shear"][1] == approx(450 * 577.5 * (1.185 + 117.5 * (265.46 / 45000 - 0.002)), rel=1e-4)
    assert any("SR235" in note for note in sheet.findings.assumptions)
    assert not any("SR235" in note for note in section().findings.assumptions)


def test_missing_bars_leave_their_mode_unchecked():
    assert gaps(section(sagging=0.52 * 195 * 577.5)) == ["bending"]
    assert gaps(section(sagging=0.48 * 195 * 577.5)) == []
    assert gaps(section(stirrups=None)) == ["stirrups"]
    assert gaps(section(torque=T0 * 10.5 / 8528, side_bars=None)) == ["torsion"]
    assert gaps(section(torque=T0 * 9.5 / 8528, side_bars=None)) == []


@pytest.mark.parametrize(
    ("torque", "shear", "cracks", "unchecked"),
    [
        (33.6e6, 130e3, False, []),
        (33.6e6, 260e3, True, ["cracking"]),
        (0.15 * T0, Q0, True, ["cracking"]),
        (1, 2 * Q0, True, []),
    ],
)
def test_cracking_is_tested_with_the_long_term_capacities(torque, shear, cracks, unchecked):
    assert beams.cracks_in_torsion(EDGE, torque=torque, shear=shear) == cracks
    assert beams.cracking(EDGE, torque=torque, shear=shear).value == approx((torque / T0) ** 2 + (shear / Q0) ** 2)
    sheet = Sheet("beam", "b")
    note_cracking(sheet, EDGE, Actions(0, 0, torque, shear, "short"))
    assert gaps(sheet) == unchecked


def sleeve(term="long", stirrups="2-D13@200", **keys):
    beam = Section(400, 600, 530, (0, 0), 24, "SD295", stirrups=parse(stirrups))
    return sleeves.check_in_beam(
        sleeves.Sleeve(**{"name": "s", "diameter": 150, "grade": "SD295"} | keys), beam, 1e5, term
    )


def test_the_sources_sleeve():
    sheet = sleeve(diagonal=parse("1-D13"), distance=1000, spacing=500)
    ps = (2**0.5 * 126.7 + 1.5 * 253.4) / 120000
    assert [step.value for step in sheet.steps] == approx([0.75, 158.8, 1.5, ps], rel=1e-3)
    assert checked(sheet) == {
        "shear": approx((1e5, 400 * 463.75 * (0.75 * 0.73 + 97.5 * (ps - 0.002)))),
        "bars": approx((0.2, 100 * ps)),
        "spacing": (450, 500),
        "distance": (900, 1000),
    }
    assert [(check.demand, check.capacity) for check in sheet.findings.advisories] == [(150, 200)]
    assert "unconfirmed" not in sheet.findings.checks[0].clause
    assert "unconfirmed" in sleeve("short").findings.checks[0].clause


@pytest.mark.parametrize(("keys", "sets"), [({"diameter": 200}, 1), ({"diameter": 200, "stirrup_sets": 2}, 2)])
def test_a_wide_sleeve_displaces_stirrups(keys, sets):
    sheet = sleeve(**keys)
    assert sheet.value("ps") == approx(sets * 253.4 / 120000)
    assert gaps(sheet) == ["place"]
