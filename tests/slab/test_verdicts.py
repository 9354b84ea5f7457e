"""Slabs whose verdict is known by hand. The first line of each test says how."""

import pytest
from pytest import approx
from support import bars, by_id, run, says

DWELLING = [{"area": 0.6}, {"use": "dwelling"}]
BEAMLIKE = {"fc": 21, "nu": 0, "ec": 21000}
BALCONY = {
    "concrete": BEAMLIKE,
    "slab": {"thickness": 180, "rect": [0, 0, 6000, 1500], "edges": ["fixed", "free", "free", "free"]},
    "loads": DWELLING,
    "bars": bars("D13@200", 145),
}
FLAT = {
    "concrete": {"fc": 21},
    "slab": {"thickness": 200, "rect": [0, 0, 8000, 8000], "edges": "fixed"},
    "loads": [{"area": 11}],
    "bars": bars("D19@100", 160),
}
BAY = {
    "concrete": {"fc": 21},
    "slab": {"thickness": 150, "rect": [0, 0, 6000, 4000], "edges": "fixed"},
    "loads": DWELLING,
    "bars": bars("D10@200", 115),
}


def post(x, y, size=150, **more):
    return {"kind": "pinned", "at": [x, y], "size": size} | more


def wall(start, end, kind="pinned"):
    return {"kind": kind, "line": [start, end]}


def punching(result):
    return max((check for check in result.checks if "punching" in check.kind), key=lambda check: check.ratio)


def test_a_kerb_holds_nothing_up():
    """M = 1.6 × (6.72 × 1.5²/2 + 0.252 × 1.5), with the kerb's 0.252 kN/m at the tip."""
    kerb = {"line": [[0, 1500], [6000, 1500]], "width": 150, "depth": 250}
    checks = by_id(run(BALCONY, beams=[kerb]))
    assert checks["slab-bending-top-y"].demand == approx(1.6 * 7.938, rel=0.02)
    assert checks["slab-deflection"].capacity == approx(6)


def test_a_balcony_beyond_a_pinned_wall_is_a_cantilever():
    """M = 1.6 × 6.72 × 1.5²/2 over the wall, whatever lies behind it."""
    changes = {"slab.rect": [0, -3000, 6000, 4500]}
    result = run(BALCONY, changes, supports=[wall([0, 0], [6000, 0])])
    assert by_id(result)["slab-bending-top-y"].demand == approx(1.6 * 7.56, rel=0.01)


def test_a_line_of_columns_is_a_root():
    changes = {"slab.rect": [0, -4000, 6000, 5800], "slab.edges": ["pinned", "symmetry", "free", "symmetry"]}
    tables = {"supports": [post(1500, 0, 400), post(4500, 0, 400)]}
    raised, plain = (by_id(run(BALCONY, changes | {"slab.cantilever_factor": k}, **tables)) for k in (1.6, 1))
    assert raised["slab-bending-top-y"].ratio > 1.4 * plain["slab-bending-top-y"].ratio


def test_a_simple_span_is_no_cantilever():
    """Q = 6 × 2 kN/m at each wall, with no factor."""
    supports = [wall([0, 0], [6000, 0]), wall([0, 4000], [6000, 4000])]
    result = run(BAY, {"slab.edges": "free", "concrete": BEAMLIKE}, supports=supports)
    assert by_id(result)["slab-shear"].demand == approx(12 / (7 / 8 * 115), rel=0.01)


def test_a_small_core_by_a_wall_makes_no_cantilever():
    result = run(BAY, openings=[{"circle": [3000, 105, 80]}])
    assert not any("cantilever" in check.where for check in result.checks)


def test_a_root_without_top_bars_adds_its_share():
    """1.6 × 6.72 × 0.8²/2 = 3.44 against 0.7 × 180²/6 = 3.78, and then 1 more."""
    result = run(BALCONY, {"slab.rect[3]": 800}, bars=bars(depth=145, faces=["bottom"]))
    assert by_id(result)["slab-bending-top-y"].ratio == approx(3.441 / 3.78 + 1, rel=2e-3)


def test_heavy_bars_are_limited_by_the_concrete():
    """n·at = 42.98 and d = 160 give xn = 81.92, and 7 × 81.92/2 × (160 − 27.31) = 38.05 kN·m/m."""
    assert by_id(run(FLAT))["slab-bending-top-x"].capacity == approx(38.05, rel=1e-3)


def test_props_that_touch_share_one_perimeter():
    """That of a 310 × 150 column: 920 + 160π."""
    result = run(FLAT, supports=[post(3920, 4000), post(4080, 4000)])
    force = sum(support.reaction for support in result.slab.after.supports.values())
    assert (punching(result).demand, punching(result).capacity) == approx((force, 0.147 * 1422.7), rel=2e-3)


def test_a_short_wall_punches():
    """Its perimeter is 2 × 310 + 160π."""
    result = run(FLAT, supports=[wall([3845, 4000], [4155, 4000])])
    force = result.slab.after.supports["support-1"].reaction
    assert (punching(result).demand, punching(result).capacity) == approx((force, 0.147 * 1122.7), rel=0.02)


def test_a_beam_relieves_a_column_only_by_what_it_carries():
    """A rigid beam leaves only the load on the 620 mm within the cone: about 1.5 × 620/4,000 of the reaction."""

    def through_slab(ei):
        beams = [{"line": [[0, 4000], [8000, 4000]], "ei": ei, "gj": 0}]
        result = run(FLAT, supports=[post(4000, 4000, 300)], beams=beams)
        return punching(result).demand / result.slab.after.supports["support-1"].reaction

    assert through_slab(1) == approx(1, abs=0.01) and through_slab(1e6) < 0.25


def test_the_perimeter_outside_a_drop_panel():
    """4 × 500 + 160π, in the slab's own depth."""
    drop = {"rect": [3750, 3750, 500, 500]}
    deep = [each | drop | {"depth": 400} for each in bars("D19@100", faces=["top"])]
    result = run(FLAT, zones=[drop | {"thickness": 450}], bars=FLAT["bars"] + deep, supports=[post(4000, 4000, 200)])
    assert punching(result).capacity == approx(0.147 * 2502.7, rel=0.01)


def test_a_short_heavy_line_load_punches_like_a_point():
    """100 kN on 200 + 115π of perimeter."""
    result = run(BAY, loads=[{"line": 1000, "along": [[2950, 2000], [3050, 2000]]}])
    assert by_id(result)["slab-shear"].ratio >= 0.999 * 100e3 / (1.5 * 561.3 * 7 / 8 * 115 * 0.7)


def test_the_permanent_load_is_checked_though_no_combination_asks_for_it():
    short = [{"name": "moving in", "factors": {"dead": 1, "live": 1}, "term": "short"}]
    result = run(BAY, combinations=short)
    assert [c.ratio for c in result.checks] == approx([c.ratio for c in run(BAY).checks], rel=1e-3)
    assert says(result.warnings, "dead + live was added") and result.complete


def test_a_case_that_may_be_permanent_is_not_dropped_in_silence():
    short = [{"name": "a", "factors": {"dead": 1, "screed": 1}, "term": "short"}]
    result = run(BAY, loads=[{"area": 3, "case": "screed"}], combinations=short)
    assert not result.complete and says(result.unchecked, "screed", "long-term")


def test_an_opening_in_a_beams_width_fails_and_clearances_run_from_its_face():
    beams = [{"name": "B", "line": [[3000, 0], [3000, 4000]], "width": 350, "depth": 600}]
    cut = by_id(run(BAY, beams=beams, openings=[{"rect": [3075, 1000, 300, 300]}]))
    assert cut["beam-B-opening"].ratio == approx(350 / 250)
    clear = by_id(run(BAY, beams=beams, openings=[{"name": "o", "rect": [3575, 1000, 300, 300]}]))
    assert "beam-B-opening" not in clear and clear["planning-o-wall"].capacity == approx(400)


@pytest.mark.parametrize("supports", [[post(4000, 2000, 300)], [wall([4000, 0], [4000, 3990])]])
def test_columns_and_walls_that_stop_short_bound_the_bays_of_a_pattern(supports):
    """Loading one span alone gives more than loading both, as in beam theory."""
    changes = {"slab.rect": [0, 0, 8000, 4000], "slab.edges": ["symmetry", "pinned", "symmetry", "pinned"]}
    patterned, whole = (
        run(BAY, changes, supports=supports, loads=[{"area": 10, "pattern": pattern}]).slab.after
        for pattern in (True, False)
    )
    assert patterned.load == approx(whole.load, rel=1e-7)
    assert patterned.design["bottom-x"].moment > 1.15 * whole.design["bottom-x"].moment


def test_the_span_of_a_flat_slab_is_that_of_its_grid():
    """Between the lines of columns, each 100 mm wide."""
    changes = {"slab.rect": [0, 0, 6000, 6000], "slab.edges": "symmetry"}
    assert by_id(run(FLAT, changes, supports=[post(3000, 3000, 600)]))["slab-deflection"].capacity == approx(5900 / 250)


def test_between_beams_the_sag_is_relative_to_them():
    """Over stiff beams, a narrow bay is judged against its own 2 m."""
    beams = [{"line": [[x, 0], [x, 4000]], "ei": 1e7, "gj": 0} for x in (2000, 4000)]
    check = by_id(run(BAY, beams=beams))["slab-deflection"]
    assert check.capacity == approx(2000 / 250) and "from the beam" in check.where


def test_trim_bars_replace_force_and_not_area():
    """800 mm of D13@200 is 507 mm² of SD345, so each side needs 253 × 345/235 of SD235."""
    strong = [each | {"grade": "SD345"} for each in bars("D13@200", 115)]
    trim = [{"opening": "duct", "bars": "2-D13", "extension": 600, "grade": "SD235"}]
    result = run(BAY, bars=strong, openings=[{"name": "duct", "rect": [2600, 1600, 800, 800]}], trim_bars=trim)
    assert by_id(result)["trim-duct-top-x"].ratio == approx(345 / 235)


@pytest.mark.parametrize(
    ("outline", "force", "depth"),
    [
        ([[0, 0], [24000, 0], [24000, 6000], [0, 6000]], 18 * 72, 6000),
        (
            [[0, 0], [24000, 0], [24000, 6000], [22000, 6000], [22000, 2000], [2000, 2000], [2000, 6000], [0, 6000]],
            18 * 20,
            2000,
        ),
    ],
)
def test_in_plane_shear_at_the_supports_and_where_the_floor_narrows(outline, force, depth):
    """By symmetry, each such section takes half of the load between the two."""
    walls = [{"line": [[x, 0], [x, 6000]], "fix": fix} for x, fix in ((0, "y"), (12000, "x"), (24000, "y"))]
    result = run(
        concrete={"fc": 21},
        slab={"thickness": 120, "polygon": outline},
        inplane=[{"name": "quake", "supports": walls, "loads": [{"area": [0, 18]}]}],
    )
    assert by_id(result)["inplane-quake-floor"].demand == approx(force * 1e3 / (depth * 120), rel=0.02)


def test_an_old_failure_in_another_bay_excuses_nothing():
    """A fixed wall parts the bays, so the small one stood before as it would alone."""
    changes = {"slab.rect": [0, 0, 9000, 5000], "bars": bars("D10@190", 115)}
    opening = {"rect": [6500, 900, 1000, 3200], "load_to_edges": True, "stair_weight": 3}
    result = run(BAY, changes, supports=[wall([5000, 0], [5000, 5000], "fixed")], openings=[opening])
    alone = run(BAY, changes | {"slab.rect": [0, 0, 4000, 5000]})
    check = by_id(result)["slab-bending-top-y"]
    assert check.before > 1 and check.before_here == approx(by_id(alone)["slab-bending-top-y"].ratio, rel=0.03)
    assert says(result.warnings, "slab-bending-top-y fails at a new place")
    assert not says(result.warnings, "slab-bending-top-y also failed")


def test_a_replaced_slab_has_no_ratios_before():
    result = run(BAY, replacement={"old_load": 6, "wall_thickness": 180})
    assert result.slab.before and all(check.before is None for check in result.checks)


def test_a_beam_that_cracks_in_torsion_leaves_its_edge_pinned():
    """The balcony hangs on the twisting of its beam alone, 23 kN·m against a T0 of about 8."""
    beam = {"line": [[0, 0], [6000, 0]], "width": 250, "depth": 500, "stirrups": "2-D13@100"}
    stubs = [wall([x, -100], [x, 0], "fixed") for x in (0, 6000)]
    result = run(BALCONY, {"slab.edges": "free", "slab.rect": [0, -100, 6000, 1600]}, beams=[beam], supports=stubs)
    assert any("cracked in torsion" in check.where and not check.ok for check in result.checks)


def test_what_does_not_settle_counts_with_its_error(monkeypatch):
    changes = {"openings": [{"rect": [1000, 1000, 2000, 1000]}]}
    monkeypatch.setattr("slab.refinement.MOST_UNKNOWNS", 8000)
    plain = by_id(run(BAY, changes))["slab-bending-top-y"]
    monkeypatch.setattr("slab.refinement.TOLERANCE", dict.fromkeys(("deflection", "moment", "shear"), 1e-9))
    raised = by_id(run(BAY, changes))["slab-bending-top-y"]
    assert "ε" in raised.formula and raised.ratio == approx(plain.ratio * (1 + raised.error), rel=0.1 * raised.error)


def test_a_re_entrant_corner_of_pinned_edges_settles():
    outline = [[0, 0], [5540, 0], [5540, 1900], [3980, 1900], [3980, 2760], [0, 2760]]
    assert run(BAY, {"slab.polygon": outline, "slab.edges": {"rotation": 19080}}).slab.after.accuracy.settled
