"""Deflection with cracking, against beams whose curvature is integrated here, and against McNeice's test."""

import re

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.optimize import brentq
from support import ROOT, bars, by_id, run, says

import slabjoint
from codes.aij.slabs.ageing import EurocodeAgeing
from slab.beyond.long_term import long_term
from slabjoint.analysis.run import analyse

EC = 21_000
E = EC / 3.5
N = 205_000 / E
T = 150
D = 115
CRACKING = 0.56 * 21**0.5 * T**2 / 6
# Per mm: D13@150 below, and D10@150 above.
BOTTOM = 126.7 / 150
TOP = 71.33 / 150
SPAN = {
    "concrete": {"fc": 21, "ec": EC, "nu": 0, "unit_weight": 0},
    "slab": {"thickness": T, "rect": [0, 0, 4500, 1000], "edges": ["symmetry", "pinned", "symmetry", "pinned"]},
    "loads": [{"area": 7}],
    "bars": bars("D13@150", D, ["bottom"]) + bars("D10@150", D, ["top"]),
    "long_term": {"creep": 2.5, "shrinkage": 0.0004},
}
X = (np.arange(4000) + 0.5) / 4000 * 4500


def curvature(moment, shrinkage):
    """The rule of docs/beyond.md, written out."""
    area = np.where(moment > 0, BOTTOM, TOP)
    axis = np.sqrt((N * area) ** 2 + 2 * N * area * D) - N * area
    inertia = axis**3 / 3 + N * area * (D - axis) ** 2
    whole = (moment / E + shrinkage * N * (BOTTOM - TOP) * (D - T / 2)) / (T**3 / 12)
    cracked = (moment / E + np.sign(moment) * shrinkage * N * area * (D - axis)) / inertia
    share = np.maximum(0, 1 - 0.5 * (CRACKING / moment) ** 2)
    return share * cracked + (1 - share) * whole


def by_hand(load, fixed=False, shrinkage=0.0004, prop=0.0):
    """At mid-span. Fixed ends take the moment at which they do not turn."""
    lever = np.minimum(X, 4500 - X) / 2
    free = load / 1000 * X * (4500 - X) / 2 - prop * lever
    end = brentq(lambda end: curvature(free - end, shrinkage).sum(), 1, 0.9 * free.max()) if fixed else 0
    return np.mean(curvature(free - end, shrinkage) * lever) * 4500


def entry(result):
    return next(each for each in result.coverage if (each.part, each.mode) == ("slab", "long-term"))


@pytest.mark.parametrize(("load", "fixed"), [(2, False), (7, False), (14, True)])
def test_one_way_spans(load, fixed):
    ends = "fixed" if fixed else "pinned"
    found = run(SPAN, {"slab.edges": ["symmetry", ends] * 2, "loads[0].area": load}).slab.long_term.after
    assert found.converged and found.deflection == approx(by_hand(load, fixed), rel=0.01)
    assert found.by_rule == approx(16 * (1 if fixed else 5) * load / 1000 * 4500**4 / (32 * EC * T**3), rel=0.005)


def test_the_cracked_area_is_where_the_moment_passes_that_of_the_rule():
    expected = np.mean(0.007 * X * (4500 - X) / 2 > CRACKING / 2**0.5)
    assert run(SPAN).slab.long_term.after.cracked == approx(expected, abs=0.02)


def test_the_limit_is_a_part_of_the_span_and_leaves_the_rule_of_16_alone():
    result = run(SPAN, {"long_term.limit": 250})
    check = by_id(result)["slab-long-term"]
    assert (check.demand, check.capacity) == approx((by_hand(7), 18), rel=0.01)
    assert by_id(result)["slab-deflection"] == by_id(run(SPAN, {"long_term": None}))["slab-deflection"]


def test_turning_the_slab_with_its_bars_changes_nothing():
    corners = np.array([[0, 0], [4500, 0], [4500, 1000], [0, 1000]]) @ [[0.8, 0.6], [-0.6, 0.8]]
    result = run(SPAN, {"slab.polygon": corners.tolist(), "slab.bar_angle": float(np.degrees(np.arccos(0.8)))})
    assert result.slab.long_term.after.deflection == approx(by_hand(7), rel=0.01)


def test_an_unjacked_prop_leaves_the_old_sag_in_place():
    prop = {"kind": "pinned", "at": [2250, 500], "new": True, "size": 200}
    packed, jacked = (run(SPAN, supports=[prop | {"jacked": each}]).slab.long_term for each in (False, True))
    assert packed.after.deflection == approx(by_hand(7), rel=0.02)
    assert jacked.after.deflection < 0.1 * by_hand(7)


def test_a_steel_beam_does_not_creep():
    """Uncracked, and with no shrinkage, the two share the load as one beam of the sum of their stiffnesses."""
    beam = {"line": [[0, 500], [4500, 500]], "section": "H-150x75x5x7", "new": True}
    found = run(SPAN, {"loads[0].area": 2, "long_term.shrinkage": 0}, beams=[beam]).slab.long_term.after
    stiffness = E * 1000 * T**3 / 12 + 205_000 * 666e4  # JIS G 3192 gives 666 cm⁴
    assert found.deflection == approx(5 * 2 * 4500**4 / (384 * stiffness), rel=0.02)


def test_an_iteration_that_does_not_converge_passes_nothing(monkeypatch):
    monkeypatch.setattr("slab.beyond.cracking.MOST_ITERATIONS", 1)
    result = run(SPAN, {"long_term.limit": 10})
    assert result.slab.long_term.after.deflection is None and not result.slab.long_term.after.converged
    assert not by_id(result)["slab-long-term"].ok and entry(result).state == "unchecked"
    assert says(result.warnings, "did not converge")


def test_a_crack_on_a_face_without_bars_is_named():
    result = run(SPAN, {"long_term.limit": 10}, bars=bars("D10@150", D, ["top"]))
    assert entry(result).state == "unchecked" and "no [[bars]]" in entry(result).reason


def mcneice(load):
    """The deflection 76.2 mm from the centre. The slab is doubled in size, which doubles that, to be a legal model."""
    side = 2 * 914.4
    model = {
        "concrete": {"fc": (2.9 / 0.56) ** 2, "ec": 28_600, "nu": 0.15, "unit_weight": 0},
        "slab": {"thickness": 88.9, "rect": [0, 0, side, side], "edges": "free"},
        "supports": [{"kind": "pinned", "at": [x, y]} for x in (0, side) for y in (0, side)],
        "loads": [{"point": 4 * load, "at": [side / 2, side / 2]}],
        "bars": bars("D10@126.5", 66.6, ["bottom"]),
    }
    analysis = analyse(slabjoint.Model.from_dict(model), brief=True)._solutions.bending.after[0]
    found = long_term(analysis.elastic, EurocodeAgeing(0, 0, beta=1), lambda _: None)
    assert found.converged
    w = found.worst[1].w
    point = analysis.layout.panel.local((side / 2 + 2 * 76.2, side / 2))
    triangle = shapely.distance(shapely.polygons(w.mesh.corners), shapely.Point(point)).argmin()
    return w.at(np.array([triangle]), point[None, None]).item() / 2


@pytest.mark.parametrize(("load", "measured"), [(5.73, 1), (7.54, 2), (9.03, 3), (9.94, 4), (10.83, 5)])
def test_the_manual_reports_the_miss_on_mcneices_slab_as_it_is(load, measured):
    """Nothing is tuned to this test. The measurements are at second hand, from DIANA's verification report."""
    found = mcneice(load)
    manual = (ROOT / "docs/validation.md").read_text("utf-8")
    row = re.search(rf"\| {load} \| {measured} \| (.*) \| (.*) \|", manual)
    assert row, found
    assert [float(each) for each in row.groups()] == approx([found, found / measured], rel=0.02)


def test_the_bare_rim_of_an_opening_does_not_keep_the_iteration_from_converging():
    """Cut bars can only add to the deflection, and here by little."""
    slab = {"thickness": 120, "rect": [0, 0, 4900, 4300], "edges": ["fixed", "free", "fixed", "fixed"]}
    hole = {"rect": [2800, 2900, 860, 950], "existing": True}
    hooked, cut = (
        run(SPAN, slab=slab, bars=bars("D13@200", 80), loads=[{"area": 8}], openings=[hole | {"bars_hooked": each}])
        for each in (True, False)
    )
    assert 1 < cut.slab.long_term.after.deflection / hooked.slab.long_term.after.deflection < 1.2
