"""Plane stress. "NGSolve" values are from version 6.2 at degree 4, on two graded meshes."""

import pytest
from pytest import approx
from support import by_id, example, run, says

import slabjoint

WALLS = [{"line": [[x, 0], [x, 4000]], "fix": "xy"} for x in (0, 11000)]
LOADS = [{"area": [0, 12]}, {"along": [[5000, 0], [6100, 0]], "force": [0, 200]}]
DIAPHRAGM = {
    "concrete": {"fc": 14.7, "ec": 19200},
    "slab": {"thickness": 110, "rect": [0, 0, 11000, 4000]},
    "openings": [{"name": "stair", "rect": [1500, 1000, 2600, 2400]}],
    "inplane": [{"name": "quake", "supports": WALLS, "loads": LOADS}],
}


def cuts(**lines):
    return [{"name": name, "line": line} for name, line in lines.items()]


def test_cooks_membrane():
    """The published converged value is 23.97, here scaled by a tenth."""
    load = {"along": [[4800, 4400], [4800, 6000]], "force": [0, 100]}
    result = run(
        concrete={"fc": 21, "ec": 10000, "nu": 1 / 3},
        slab={"thickness": 100, "polygon": [[0, 0], [4800, 4400], [4800, 6000], [0, 4400]]},
        inplane=[{"name": "a", "supports": [{"line": [[0, 0], [0, 4400]], "fix": "xy"}], "loads": [load]}],
        probes=[{"name": "tip", "at": [4800, 5200]}],
    )
    assert result.inplane["a"].probes["tip"].v == approx(2.397, rel=5e-3)
    # By statics, the whole load passes through the section along the support.
    assert [check.id for check in result.checks] == ["inplane-a-floor"]


def test_strips_beside_an_opening_against_ngsolve():
    result = run(DIAPHRAGM, cuts=cuts(wide=[[2800, 0], [2800, 1000]], narrow=[[2800, 3400], [2800, 4000]]))
    case = result.inplane["quake"]
    assert (case.cuts["wide"].shear, case.cuts["wide"].normal) == approx((63.091, -110.23), rel=1e-2)
    assert (case.cuts["narrow"].shear, case.cuts["narrow"].normal) == approx((21.403, 87.494), rel=1e-2)
    assert by_id(result)["inplane-quake-wide"].ratio == approx(0.57356 / 0.98, rel=1e-2)
    # Found without help, at the strip's end, where 1.3 m more of its load has gathered.
    assert case.strips["stair-below"].shear == approx(63.091 + 12 * 1.3, rel=1e-2)
    assert set(case.strips) == {f"stair-{way}" for way in ("below", "above", "left", "right")}
    assert says(result.unchecked, "chord_bars") and says(result.warnings, "74.88 kN", "left out")


def test_cuts_from_an_openings_corners_balance_a_cantilever():
    lines = cuts(low=[[4100, 0], [4100, 1000]], high=[[4100, 3400], [4100, 4000]], whole=[[4100, 0], [4100, 4000]])
    found = run(DIAPHRAGM, {"inplane.quake.supports": WALLS[:1]}, cuts=lines).inplane["quake"].cuts
    beyond = 12 * 6.9 * 4
    assert found["low"].shear + found["high"].shear == approx(beyond + 200, rel=1e-3)
    assert found["low"].normal == approx(-found["high"].normal, rel=1e-3)
    assert abs(found["whole"].moment) == approx(beyond * 3.45 + 200 * 1.45, rel=1e-3)


def test_a_strip_between_two_openings_is_found_and_its_chord_checked():
    openings = [*DIAPHRAGM["openings"], {"name": "duct", "circle": [4800, 2200, 600]}]
    result = run(DIAPHRAGM, {"inplane.quake.chord_bars": "2-D16"}, openings=openings)
    tried = [line.tolist() for line in result._solved.plane().sections]
    assert [[4100, 2200], [4500, 2200]] in tried
    chord = by_id(result)["inplane-quake-chord-stair-below"]
    assert chord.capacity == approx(2 * 198.6 * 0.295)


def test_the_guidelines_reference_1():
    """247.95 kN on 328,000 mm² gives 0.76 ≤ 0.98, and the other direction 0.34 ≤ 0.735."""
    result = example("in-plane-shear")
    span, ridge = (by_id(result)[f"shear-path-{name}"] for name in ("span", "ridge"))
    assert (span.demand, span.capacity, ridge.demand, ridge.capacity) == approx((0.76, 0.98, 0.34, 0.735), abs=0.005)
    path = result.shear_paths["span"]
    assert (path.area, path.force, path.tau_elements) == approx((328_000, 247.95, 247.95 / 328), rel=1e-3)


def test_a_floor_free_to_slide_is_refused():
    with pytest.raises(slabjoint.ModelError, match=r"inplane\[0\].supports leave the floor free to slide along y"):
        run(DIAPHRAGM, {"inplane.quake.supports": [wall | {"fix": "x"} for wall in WALLS]})
