"""Walls, props, beams and load cases. "NGSolve" values are from version 6.2 at degree 4, on two graded meshes."""

import pytest
from pytest import approx
from support import STAIR, TEXTBOOK, bars, by_id, example, model, plate, run, says

import slabjoint

CONCRETE = {"fc": 21, "ec": 21700}
# With ν = 0, these are two equal continuous spans of 4 m, 2 m wide.
TWO_SPANS = {
    "concrete": TEXTBOOK | {"nu": 0},
    "slab": {"thickness": 100, "rect": [0, 0, 8000, 2000], "edges": ["free", "pinned", "free", "pinned"]},
    "supports": [{"name": "wall", "kind": "pinned", "line": [[4000, 0], [4000, 2000]]}],
    "cuts": [{"name": name, "line": [[x, 0], [x, 2000]]} for name, x in (("wall", 4000), ("span", 1750))],
}


def test_patterned_load_gives_the_envelope_of_beam_theory():
    after = run(TWO_SPANS, loads=[{"area": 10, "pattern": True}]).slab.after
    assert after.supports["wall"].reaction == approx(1.25 * 10 * 4 * 2, rel=1e-3)
    assert after.least.cuts["wall"].moment == approx(-160 / 8, rel=1e-3)
    assert after.greatest.cuts["span"].moment == approx(49 / 512 * 160, rel=1e-3)
    assert after.design["bottom-x"].moment == approx(49 / 512 * 160, rel=5e-3)


def test_combinations_superpose_their_cases():
    after = run(
        TWO_SPANS,
        loads=[{"area": 2, "case": "finish"}, {"use": "office"}],
        combinations=[{"name": "heavy", "factors": {"finish": 1.2, "live": 1.6}}],
    ).slab.after
    assert after.cases["live"].load == approx(2.9 * 16)
    assert after.combinations["heavy"].cuts["wall"].moment == approx(-(1.2 * 2 + 1.6 * 2.9) * 2, rel=1e-3)


def test_a_case_in_no_combination_is_refused():
    with pytest.raises(slabjoint.ModelError, match="none holds the case 'live'"):
        run(TWO_SPANS, loads=[{"use": "office"}], combinations=[{"name": "a", "factors": {"dead": 1}}])


def test_an_opening_can_hand_its_load_to_its_edges():
    after = run(STAIR, {"openings.stair.load_to_edges": True, "openings.stair.stair_weight": 0.5}).slab.after
    assert after.reaction == approx(44.424 + 2.3 * 3.7 * 1.5, rel=1e-4)
    assert after.left_out == 0


def test_two_bays_and_a_balcony_against_ngsolve():
    walls = {
        "pinned": ([[0, 0], [8000, 0]], [[4500, 0], [4500, 4000]]),
        "fixed": ([[0, 0], [0, 4000]], [[8000, 0], [8000, 4000]]),
    }
    after = run(
        concrete=CONCRETE,
        slab={
            "thickness": 150,
            "rect": [0, -1200, 8000, 5200],
            "edges": ["free", "free", "fixed", "free"],
            "rigid_walls": True,
        },
        zones=[{"rect": [0, -1200, 8000, 1200], "thickness": 120}],
        supports=[{"kind": kind, "line": line} for kind, lines in walls.items() for line in lines],
        openings=[{"rect": [900, 1200, 2600, 1000]}],
        loads=[{"area": 2.4}],
        cuts=[{"name": "wall", "line": [[4500, 1500], [4500, 2500]]}],
    ).slab.after
    assert after.deflection == approx(0.50846, rel=5e-3)
    assert after.cuts["wall"].moment == approx(-4.1443, rel=1e-2)
    assert after.accuracy.settled  # in spite of the singular point where the walls meet in a T


def test_a_new_prop_against_ngsolve():
    slab = run(
        concrete=CONCRETE,
        slab={"thickness": 130, "rect": [0, 0, 6000, 4500], "edges": "pinned"},
        openings=[{"rect": [2000, 2000, 2500, 1500]}],
        supports=[{"name": "prop", "kind": "pinned", "at": [3250, 2000], "new": True}],
        loads=[{"area": 2.6}],
    ).slab
    assert (slab.after.supports["prop"].reaction, slab.before.deflection) == approx((27.776, 3.757), rel=5e-3)
    assert not slab.before.supports


def test_springs_against_ngsolve():
    after = run(
        concrete=CONCRETE,
        slab={"thickness": 150, "rect": [0, 0, 6000, 4000], "edges": ["pinned", "free", "free", "pinned"]},
        supports=[
            {"kind": "spring", "line": [[0, 4000], [6000, 4000]], "stiffness": 10000},
            {"name": "post", "kind": "spring", "at": [6000, 2000], "stiffness": 20000},
        ],
        loads=[{"area": 2.4}],
    ).slab.after
    assert (after.deflection, after.supports["post"].reaction) == approx((2.5901, 19.155), rel=5e-3)


def test_a_twisting_edge_beam_against_ngsolve():
    result = run(
        concrete={"fc": 24, "ec": 22700},
        slab={"thickness": 250, "rect": [0, 0, 7500, 6000], "edges": ["free", "fixed", "fixed", "fixed"]},
        beams=[{"name": "gable", "line": [[0, 0], [7500, 0]], "ei": 359000, "gj": 134000}],
        loads=[{"area": 3}],
        probes=[{"name": "beam", "at": [3750, 0]}],
    )
    probe = result.slab.after.probes["beam"]
    assert (probe.w, probe.my) == approx((0.36187, -7.1255), rel=5e-3)
    assert says(result.unchecked, "gable")


def test_a_stiff_beam_has_the_diagrams_of_statics():
    line = [[0, 500], [4000, 500]]
    beam = plate(
        ["free", "pinned", "free", "pinned"],
        (4000, 1000),
        loads=[{"line": 10, "along": line}],
        beams=[{"name": "b", "line": line, "ei": 1e7, "gj": 1e5}],
    ).slab.after.beams["b"]
    assert beam.moment == approx([5 * x * (4000 - x) / 1e6 for x in beam.position], abs=0.1)
    assert beam.shear[10:-10] == approx([(2000 - x) / 100 for x in beam.position[10:-10]], abs=0.1)
    assert max(map(abs, beam.torque)) < 0.1


def test_a_column_takes_the_moment_of_statics():
    """A slab on one column alone, with 10 kN at 1 m from it."""
    column = {"name": "c", "kind": "pinned", "at": [2000, 2000], "size": 500, "height": 3000}
    found = plate("free", supports=[column], loads=[{"point": 10, "at": [3000, 2000]}]).slab.after.supports["c"]
    assert (found.reaction, found.mx, found.my) == approx((10, 10, 0), abs=0.01)


@pytest.mark.parametrize(("openings", "share"), [([], 1), ([{"rect": [2200, 1800, 300, 400]}], 0.75)])
def test_punching_perimeter_by_hand(openings, share):
    """The opening fills a right angle as seen from the load, so it shadows a quarter of the perimeter."""
    loads = [{"point": 30, "at": [2000, 2000], "size": 200}]
    check = by_id(plate("fixed", loads=loads, bars=bars(), openings=openings))["slab-punching-load-0"]
    assert check.demand == 30
    assert check.capacity == approx(share * 1.5 * (800 + 3.14159 * 70) * 7 / 8 * 70 * 0.7 / 1000, rel=5e-3)


def test_a_support_lost_in_an_opening_is_reported():
    supports = [{"name": "post", "kind": "pinned", "at": [2000, 1500]}]
    supports += [{"name": "wall", "kind": "pinned", "line": [[3000, 0], [3000, 2870]]}]
    warnings = run(STAIR, supports=supports).warnings
    assert says(warnings, "'post'", "carries nothing") and says(warnings, "1,500 mm of 'wall'")


def test_a_new_beam_puts_a_failed_opening_right():
    assert slabjoint.check(model("opening-with-beam").changed({"beams": None})).verdict == "ng"
    result = example("opening-with-beam")
    assert result.verdict == "ok"
    assert by_id(result)["slab-deflection"].capacity == approx(
        700 / 250, rel=1e-3
    )  # only the far strip is a cantilever


def test_a_beam_that_stops_short_of_its_wall_is_reported():
    beams = [{"line": [[0, 400], [5300, 400]], "ei": 1000, "gj": 0}]
    assert [note for note in run(STAIR, beams=beams).warnings if "on no support" in note and "(5300, 400)" in note]
    assert not says(example("opening-with-beam").warnings, "on no support")
