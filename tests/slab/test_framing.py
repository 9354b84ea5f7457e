"""Girders, packed props, steel beams, fibre and cut bars, against beam theory; and their properties."""

from math import cos, radians, sin

import pytest
from pytest import approx
from support import bars, by_id, example, model, run, says

import slabjoint

# A simple span of 4 m, 400 mm wide, that bends as a beam: 1.44 kN/m of concrete and 1.2 of live load.
STRIP = {
    "concrete": {"fc": 21, "ec": 20_000, "nu": 0},
    "slab": {"thickness": 150, "rect": [0, 0, 4000, 400], "edges": ["free", "pinned", "free", "pinned"]},
    "loads": [{"area": 3, "case": "live"}],
    "bars": bars("D13@100", 115),
}
PROP = {"name": "P", "kind": "pinned", "at": [2000, 200], "size": 50, "new": True}
STEEL = {"name": "H", "line": [[0, 200], [4000, 200]], "section": "H-200x100x5.5x8", "ends": "pinned", "new": True}
SHEET = {"name": "S", "face": "bottom", "thickness": 0.333, "modulus": 230_000, "strength": 3400}
STAIR = {
    "concrete": {"fc": 18},
    "slab": {"thickness": 130, "rect": [0, 0, 4500, 3600], "edges": "fixed"},
    "openings": [{"name": "stair", "rect": [700, 2000, 2600, 1100]}],
    "beams": [STEEL | {"line": [[0, 1900], [4500, 1900]], "jacked": False}],
    "supports": [PROP | {"at": [3600, 2500], "size": 200, "jacked": False}],
    "fibres": [SHEET | {"line": [[300, 1200], [4200, 1200]], "width": 500}],
    "loads": [{"area": 0.6}, {"use": "dwelling"}],
    "bars": bars("D10@200", 95),
}


def ratios(result):
    return {check.id: check.ratio for check in result.checks}


def unchecked(result):
    return {(entry.part, entry.mode) for entry in result.coverage if entry.state == "unchecked"}


def test_a_girder_between_columns_is_fixed_at_their_faces():
    """w·ln²/12 and /24, with 2.16 kN/m of slab, 5.28 of web and 20 of load on a clear span of 6.4 m."""
    line = [[0, 0], [7000, 0]]
    section = {"width": 400, "depth": 700, "top": "5-D25", "bottom": "4-D25", "stirrups": "2-D13@150"}
    checks = by_id(
        run(
            concrete={"fc": 24},
            slab={"thickness": 150, "rect": [-300, -300, 7600, 600], "edges": "free"},
            supports=[{"name": f"C{x}", "kind": "fixed", "at": [x, 0], "size": 600} for x in (0, 7000)],
            beams=[{"name": "G", "line": line} | section],
            loads=[{"line": 20, "along": line}],
        )
    )
    moment = 27.44 * 6.4**2 / 12
    assert (checks["beam-G-top"].demand, checks["beam-G-bottom"].demand) == approx((moment, moment / 2), rel=0.02)
    assert checks["slab-punching-C0"].ratio < 1


def test_a_prop_takes_five_eighths_of_what_comes_after_it():
    jacked = run(STRIP, supports=[PROP]).slab
    packed = run(STRIP, supports=[PROP | {"jacked": False}]).slab
    assert jacked.after.supports["P"].reaction == approx(5 / 8 * 2.64 * 4, rel=0.01)
    assert jacked.framing[0].jacking == approx(5 / 8 * 1.44 * 4, rel=0.01)
    assert packed.after.supports["P"].reaction == approx(5 / 8 * 1.2 * 4, rel=0.01)
    assert packed.framing[0].jacking is None


def test_a_prop_cannot_pull_unless_it_is_tied():
    """Under a net uplift of 0.56 kN/m."""
    lifted = STRIP | {"loads": [{"area": -5}]}
    assert run(lifted, supports=[PROP]).slab.after.supports["P"].reaction == approx(0, abs=1e-3)
    tied = run(lifted, supports=[PROP | {"tied": True, "strength": 10}])
    assert tied.slab.after.supports["P"].reaction == approx(-5 / 8 * 0.56 * 4, rel=0.01)
    assert ("support P", "strength") in unchecked(tied)


def test_a_slab_that_tips_off_its_props_fails():
    props = [PROP | {"name": f"P{x}-{y}", "at": [x, y]} for x in (200, 1500) for y in (100, 300)]
    result = run(STRIP, {"slab.edges": "free"}, supports=props)
    assert not by_id(result)["slab-stability"].ok


def test_a_prop_and_what_it_stands_on():
    assert unchecked(run(STRIP, supports=[PROP])) == {("support P", "strength"), ("support P", "footing")}
    result = run(STRIP, supports=[PROP | {"section": "H-100x100x6x8", "length": 3000, "footing": 5}])
    assert result.complete and by_id(result)["support-P-footing"].ratio == approx(6.6 / 5, rel=0.01)


@pytest.mark.parametrize(("jacked", "load"), [(True, 2.64), (False, 1.2)])
def test_steel_draws_load_as_the_concrete_creeps(jacked, load):
    """Two beams that deflect together share a load by their EI: 3,702 kN·m² against 2,250 ÷ 16. It weighs 0.205."""
    share = 3702 / (3702 + 2250 / 16)
    checks = by_id(run(STRIP, beams=[STEEL | {"jacked": jacked}]))
    assert checks["beam-H-bending"].demand == approx(share * (load + 0.205) * 4**2 / 8, rel=0.03)
    sag = 5 * share * (load + 0.205) * 4**4 / 384 / 3702 * 1000
    assert checks["beam-H-deflection"].demand == approx(sag, rel=0.03)


def test_a_pinned_beam_is_not_clamped_by_the_slab():
    """Its moment is nowhere hogging, though the slab above it is fixed."""
    beam = run(STAIR).slab.after.beams["H"]
    assert min(beam.moment) > -1e-6 and max(beam.moment) > 0.1


def test_a_new_beam_with_no_ends_is_checked_both_ways():
    both = slabjoint.check(model("opening-with-beam").changed({"beams[0].ends": None}))
    assert example("opening-with-beam").verdict == "ok" and both.verdict == "ng"
    assert "pinned" in both.governing.where
    assert both.slab.after.deflection == approx(example("opening-with-beam").slab.after.deflection, rel=0.01)


def test_a_beams_reaction_passes_to_its_anchors():
    """Without the beam the slab fails, and with one small anchor under each end the joint does."""
    result = example("steel-trimmer")
    reaction = max(result.slab.framing[0].forces)
    joint = result.joints["cleat"]
    assert joint.total_shear == approx(reaction, rel=1e-3)
    assert joint.forces.moment[0] == approx(reaction * 0.06, rel=1e-3) and joint.max_tension > 0
    assert slabjoint.check(model("steel-trimmer").changed({"beams": None, "joints": None})).verdict == "ng"
    weak = slabjoint.check(model("steel-trimmer").changed({"beams[0].eccentricity": 1500}))
    assert weak.governing.subject == "cleat" and weak.verdict == "ng"


def test_fibre_shares_only_the_live_load():
    """D10@200 at d = 120 under 7.1 kN/m² on 2.8 m: 0.953. By cracked sections, the sheet leaves 0.705."""
    slab = {"thickness": 150, "rect": [0, 0, 2800, 2000], "edges": STRIP["slab"]["edges"]}
    base = {"concrete": {"fc": 24, "nu": 0}, "slab": slab, "bars": bars("D10@200", 120)}
    base["loads"] = [{"area": 0.6}, {"use": "office"}]
    sheet = SHEET | {"line": [[0, 1000], [2800, 1000]], "width": 2000}
    checks = by_id(run(base, fibres=[sheet]))
    assert checks["slab-bending-bottom-x"].ratio == approx(0.705, rel=0.03)
    fire = (1.1 * 4.2 + 0.75 * 2.9) * 2.8**2 / 8
    assert checks["fibre-S-fire"].ratio == approx(fire / (0.9 * 356.65 * 295 * 120e-6), rel=0.01)
    trace = sheet | {"width": 10, "thickness": 0.05, "modulus": 10_000}
    assert by_id(run(base, fibres=[trace]))["slab-bending-bottom-x"].ratio == approx(0.953, rel=0.01)
    # Two sheets, one on the other, are one of two layers.
    stacked = ratios(run(base, fibres=[sheet, sheet | {"name": "T"}]))
    layered = ratios(run(base, fibres=[sheet | {"layers": 2}]))
    assert {name: stacked[name] for name in layered} == approx(layered, rel=1e-3)


def test_without_a_survey_cores_cut_all_that_they_could():
    unsurveyed = model("fibre-by-cores").changed({"fibres": None, "bars[3].first": None})
    missed = unsurveyed.changed({"bars[3].first": 100, "openings.c2.circle[0]": 3000})
    cut = {(each.opening, each.face, each.direction): each.count for each in example("fibre-by-cores").slab.cut_bars}
    assert [cut[core, "bottom", "y"] for core in ("c1", "c2", "c3")] == [1, 0, 1]
    worst, surveyed, spared = (
        by_id(slabjoint.check(each))["slab-bending-bottom-y"].ratio
        for each in (unsurveyed, unsurveyed.changed({"bars[3].first": 0}), missed)
    )
    assert worst >= surveyed > 1 > spared


def moved(job, turn):
    """The job with every point passed through a function."""

    def corners(x, y, width, height):
        return [turn(*point) for point in ((x, y), (x + width, y), (x + width, y + height), (x, y + height))]

    def item(table):
        own = {key: value for key, value in table.items() if key != "rect"}
        own |= {"polygon": corners(*table["rect"])} if "rect" in table else {}
        own |= {"line": [turn(*point) for point in table["line"]]} if "line" in table else {}
        return own | ({"at": turn(*table["at"])} if "at" in table else {})

    return {
        key: [item(each) for each in value] if isinstance(value, list) else item(value) for key, value in job.items()
    }


ROUND_PROP = STAIR | {"supports": [{k: v for k, v in STAIR["supports"][0].items() if k != "size"} | {"diameter": 220}]}
COS, SIN = cos(radians(30)), sin(radians(30))
SAME = {
    "mirrored": moved(ROUND_PROP, lambda x, y: [9000 - x, y + 500]),
    "turned": moved(ROUND_PROP, lambda x, y: [COS * x - SIN * y, SIN * x + COS * y]),
    "beam 10 mm off": ROUND_PROP | {"beams": [STAIR["beams"][0] | {"line": [[0, 1890], [4500, 1890]]}]},
    "beam 10 mm short": ROUND_PROP | {"beams": [STAIR["beams"][0] | {"line": [[10, 1900], [4490, 1900]]}]},
    "fibre askew": ROUND_PROP | {"fibres": [STAIR["fibres"][0] | {"line": [[300, 1150], [4200, 1250]]}]},
}
SAME["turned"]["slab"]["bar_angle"] = 30


@pytest.fixture(scope="module")
def stair():
    return run(ROUND_PROP)


@pytest.mark.parametrize("change", SAME)
def test_no_ratio_moves_under_a_change_that_nobody_would_notice(stair, change):
    result = run(SAME[change])
    assert ratios(result) == approx(ratios(stair), rel=0.05, abs=0.05)
    assert result.slab.after.reaction == approx(result.slab.after.load, rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"beams[0].section": "H-200x100x6x8"}, "beams.0..section.*H-200x100x5.5x8"),
        ({"beams[0].grade": "SD345"}, "beams.0.*SS400"),
        ({"beams[0].joints": "cleat"}, "beams.0..joints.*no joint 'cleat'"),
        ({"beams[0].new": False}, "beams.0.*jacked"),
        ({"fibres[0].line": [[0, -900], [4000, -900]]}, "fibres.0. 'S' lies off the slab"),
        ({"slab.edges": "free"}, "jacked|no support"),
    ],
)
def test_bad_framing_is_refused_by_its_key(changes, words):
    with pytest.raises(slabjoint.ModelError, match=words):
        run(STAIR, changes)


def test_hooked_bars_are_a_stated_assumption(stair):
    assert says(stair.assumptions, "hooked")


def test_a_new_spring_draws_load_as_the_concrete_creeps():
    """Beside a span of stiffness 48EI/l³ = 1,687.5 kN/m ÷ 16, it takes that share of a rigid prop's 6.6 kN."""
    spring = PROP | {"kind": "spring", "stiffness": 500, "strength": 10}
    assert by_id(run(STRIP, supports=[spring]))["support-P-strength"].demand == approx(6.6 * 500 / 605.5, rel=0.01)


def test_a_prop_of_thin_plates_fails():
    thin = PROP | {"section": "BH-200x200x2.3x2.3", "length": 2500}
    assert by_id(run(STRIP, supports=[thin]))["support-P-plates"].ratio == approx(100 / 2.3 / 15.654, rel=1e-3)


def test_beams_drawn_to_their_clear_spans_are_carried():
    clear = {"beams[4].line": [[3000, 200], [3000, 5800]], "beams[0].line": [[310, 0], [5690, 0]], "inplane": None}
    result = slabjoint.check(model("office-duct").changed(clear))
    whole = ratios(slabjoint.check(model("office-duct").changed({"beams[0].line": [[300, 0], [5700, 0]]})))
    assert ratios(result) == approx({name: whole[name] for name in ratios(result)}, abs=0.05)
    assert says(result.warnings, "'B1'", "lengthened by 400 mm")


def test_a_load_whose_time_is_in_doubt_is_not_taken_on_trust():
    packed = STRIP | {"supports": [PROP | {"jacked": False}]}
    assert ("slab", "permanent-load") in unchecked(run(packed, {"loads[0].case": "LL"}))
    patterned = run(packed, {"loads[0].case": "LL", "loads[0].pattern": True})
    assert patterned.slab.after.supports["P"].reaction == approx(5 / 8 * 1.2 * 4, rel=0.01)


def test_no_anchor_holds_a_beam_that_ends_on_steel():
    given = model("steel-trimmer").changed({"inplane": None})
    header = STEEL | {"line": [[950, 2350], [950, 4200]], "jacked": False, "joints": "cleat"}
    assert ("beam H", "ends") in unchecked(slabjoint.check(given.changed({"beams": [*given.beams, header]})))


def test_round_bars_have_a_round_bars_stress_and_bars_need_cover():
    """9φ@200 at d = 115 and 155 N/mm², under 6.6 kN/m² on 4 m."""
    result = run(STRIP, bars=bars("9φ@200", 115))
    assert by_id(result)["slab-bending-bottom-x"].ratio == approx(13.2e3 / (0.3181 * 155 * 100.625), rel=0.01)
    assert says(result.warnings, "round bars", "SR235")
    assert ("slab", "bending") in unchecked(run(STRIP, zones=[{"rect": [1000, 0, 2000, 400], "thickness": 125}]))
