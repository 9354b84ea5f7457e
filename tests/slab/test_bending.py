"""Whole analyses at the default accuracy. "NGSolve" values are from version 6.2 at degree 4, on two graded meshes."""

import numpy as np
import pytest
from pytest import approx
from support import RIGIDITY, STAIR, TEXTBOOK, bars, by_id, plate, run, says

Q, A = 0.01, 4000  # the textbook plate's load and side, in N and mm


def test_clamped_square_of_taylor_and_govindjee():
    after = plate("fixed", probes=[{"name": "edge", "at": [0, 2000]}]).slab.after
    assert after.deflection == approx(0.00126532 * Q * A**4 / RIGIDITY, rel=5e-3)
    assert after.probes["edge"].mx == approx(-0.05133 * 10 * 4**2, rel=1e-2)


def test_a_quarter_with_symmetry_edges_is_the_clamped_square():
    after = plate(["fixed", "symmetry", "symmetry", "fixed"], (2000, 2000)).slab.after
    assert after.deflection == approx(0.00126532 * Q * A**4 / RIGIDITY, rel=5e-3)


def test_pinned_rectangle_of_navier():
    centre = plate("pinned", (4000, 8000)).slab.after.probes["centre"]
    assert centre.w == approx(0.01013 * Q * A**4 / RIGIDITY, rel=5e-3)
    assert (centre.mx, centre.my) == approx((0.1017 * 160, 0.0464 * 160), rel=1e-2)


def test_point_load_of_timoshenko_has_no_moment_under_it():
    result = plate("fixed", loads=[{"point": 20, "at": [2000, 2000]}])
    assert result.slab.after.deflection == approx(0.00560 * 20e3 * A**2 / RIGIDITY, rel=5e-3)
    assert result.slab.after.probes["centre"].mx is None
    assert says(result.warnings, "centre", "singular")


def test_skew_plate_of_morley():
    slab = {"rect": None, "polygon": [[0, 0], [4000, 0], [7464.102, 2000], [3464.102, 2000]], "rigid_walls": True}
    assert plate("pinned", slab=slab, probes=[]).slab.after.deflection == approx(
        0.408e-3 * Q * A**4 / RIGIDITY, rel=1e-2
    )


def test_pinned_circle_escapes_babuskas_paradox():
    """Timoshenko: w = qa⁴(5 + ν)/(64D(1 + ν)) and M = qa²(3 + ν)/16."""
    centre = plate("pinned", slab={"rect": None, "circle": [2000, 2000, 4000]}).slab.after.probes["centre"]
    assert centre.w == approx(Q * 2000**4 * 5.3 / (64 * RIGIDITY * 1.3), rel=5e-3)
    assert centre.mx == approx(10 * 2**2 * 3.3 / 16, rel=1e-2)


@pytest.mark.parametrize("thickness", [400, 4])
def test_thick_square_of_mindlin(thickness):
    """A hard-pinned plate deflects as a thin one, plus its moment sum 0.07367·qa² over κGt."""
    rigidity, shear = RIGIDITY * (thickness / 100) ** 3, 5 / 6 * 21840 / 2.6 * thickness
    after = plate("pinned", slab={"theory": "thick", "thickness": thickness}).slab.after
    assert after.deflection == approx(0.00406235 * Q * A**4 / rigidity + 0.07367 * Q * A**2 / shear, rel=5e-3)


def test_rotation_springs_match_beam_theory():
    """With ν = 0 the slab is a beam, whose end moment is (qL²/12) / (1 + 2D/kL)."""
    spring, rigidity = {"rotation": 1500}, 21840 * 100**3 / 12 / 1e6
    cuts = [{"name": "end", "line": [[0, 0], [0, 4000]]}]
    after = plate(["free", spring, "free", spring], concrete=TEXTBOOK | {"nu": 0}, cuts=cuts).slab.after
    assert after.cuts["end"].moment == approx(-160 / 12 / (1 + 2 * rigidity / (1500 * 4)), rel=1e-3)


def test_stair_opening_against_ngsolve():
    probes = [{"name": n, "at": at} for n, at in (("a", [2710, 0]), ("b", [0, 1620]), ("void", [2000, 1500]))]
    result = run(STAIR, probes=probes)
    after, before = result.slab.after, result.slab.before
    assert (after.load, after.reaction, before.load) == approx((44.424, 44.424, 69.066), rel=1e-4)
    assert (after.deflection, before.deflection) == approx((0.13717, 0.33819), rel=5e-3)
    assert (after.probes["a"].my, after.probes["b"].mx) == approx((-1.6433, -1.2527), rel=1e-2)
    assert after.probes["void"] is None and before.probes["void"] is not None
    assert after.left_out == approx(1.8 * 3.7 * 1.5) and says(result.warnings, "9.99 kN", "left out")


@pytest.mark.parametrize(("theory", "deflection"), [("thin", 1.508), ("thick", 1.5653)])
def test_pinned_stair_opening_against_ngsolve(theory, deflection):
    after = run(STAIR, {"slab.edges": "pinned", "slab.theory": theory}).slab.after
    assert after.deflection == approx(deflection, rel=5e-3)
    assert after.accuracy.settled


def test_every_kind_of_load_against_ngsolve():
    after = run(
        concrete={"fc": 21, "ec": 21700},
        slab={
            "thickness": 150,
            "rect": [0, 0, 6000, 4000],
            "edges": [{"rotation": 8000}, "pinned", {"rotation": 8000}, "free"],
        },
        openings=[{"circle": [3000, 2000, 800]}],
        loads=[
            {"area": 1.8},
            {"area": 3, "rect": [4000, 1000, 1500, 2000]},
            {"line": 5, "along": [[1000, 2000], [5000, 2000]]},
            {"point": 8, "at": [1000, 3000]},
        ],
        cuts=[{"name": "beside", "line": [[2000, 2000], [2600, 2000]]}],
    ).slab.after
    assert after.load == approx(159.89, rel=1e-3)
    assert after.deflection == approx(1.7121, rel=5e-3)
    assert after.cuts["beside"].moment == approx(10.379, rel=1e-2)


def test_fixed_or_pinned_takes_the_worse_of_each_check():
    """The cases are all pinned, all fixed, and one edge fixed alone, in either direction."""
    both = by_id(plate("fixed-or-pinned", bars=bars()))
    alone = ["fixed", "pinned", "pinned", "pinned"]
    cases = [by_id(plate(edges, bars=bars())) for edges in ("fixed", "pinned", alone, alone[::-1])]
    for name in ("slab-bending-top-x", "slab-bending-bottom-x", "slab-deflection", "slab-shear"):
        assert both[name].ratio == approx(max(case[name].ratio for case in cases), rel=1e-3)


def test_clamped_frequencies_of_leissa():
    after = plate("fixed", concrete=TEXTBOOK | {"unit_weight": 24}, vibration={"modes": 4}).slab.after
    unit = np.sqrt(RIGIDITY / (24e-6 * 100 / 9806.65)) / A**2 / (2 * np.pi)
    assert after.frequencies == approx(unit * np.array([35.985, 73.394, 73.394, 108.217]), rel=5e-3)


def test_frequency_limit_before_and_after_against_ngsolve():
    result = run(STAIR, {"slab.edges": "pinned"}, vibration={"added_weight": 0.6, "limit": 21})
    check = by_id(result)["slab-vibration"]
    assert (check.ratio, check.before) == approx((21 / 22.092, 21 / 20.008), rel=5e-3)
