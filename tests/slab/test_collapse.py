"""The bounds on the collapse load, against exact solutions and work equations by hand."""

import _thread
import signal
import threading
from functools import partial

import numpy as np
import pytest
import shapely
from pytest import approx
from support import bars, by_id, model, run, says

import slabjoint
from codes.aij.framing import bond_length
from codes.aij.slabs.collapse import plastic_modulus
from codes.aij.steel.steel_sections import parse_section
from slab.beyond.reinforcement import Reinforcement
from slabjoint.analysis.run import analyse

# D10@200 of SD295 at d = 100, in kN·m/m.
M = 0.9 * 71.33 / 200 * 295 * 100 / 1000
FLOOR = {
    "concrete": {"fc": 24, "unit_weight": 0},
    "slab": {"thickness": 150, "rect": [0, 0, 4000, 4000], "edges": "pinned"},
    "loads": [{"area": 6}],
    "bars": bars(depth=100),
    "collapse": {},
}


def strip(left="pinned", right="pinned", length=4000, sides="free"):
    return {"slab.rect": [0, 0, length, 1000], "slab.edges": [sides, right, sides, left]}


def holds(result, exact, stage="after"):
    """The exact factor lies between the bounds, and they are within 3%."""
    found = getattr(result.slab.collapse, stage)
    assert found.lower <= exact * 1.0001 and exact <= found.upper * 1.0001
    assert found.closed and found.gap == approx(found.upper / found.lower - 1, abs=1e-6) and found.gap <= 0.03


def entry(result, part="slab"):
    return next(each for each in result.coverage if (each.part, each.mode) == (part, "collapse"))


@pytest.mark.parametrize(("edges", "exact"), [("fixed", 42.851), ("pinned", 24)])
def test_the_squares_of_fox_and_prager(edges, exact):
    holds(run(FLOOR, {"slab.edges": edges}), exact * M / (6 * 16))


def test_a_clamped_circle():
    """Johansen: q·R² = 6·(m + m′)."""
    holds(run(FLOOR, {"slab.circle": [0, 0, 4000], "slab.edges": "fixed"}), 12 * M / (6 * 4))


def test_a_point_load_on_a_clamped_slab():
    """Johansen's fan: P = 2π·(m + m′), whatever the shape."""
    holds(run(FLOOR, {"slab.edges": "fixed"}, loads=[{"point": 50, "at": [1700, 2200]}]), 4 * np.pi * M / 50)


@pytest.mark.parametrize(
    ("ends", "exact"),
    [
        (("pinned", "pinned"), 8),
        (("fixed", "fixed"), 16),
        (("fixed", "pinned"), 6 + 32**0.5),
        (("fixed", "free"), 2),
        (("pinned", "symmetry"), 2),
    ],
)
def test_one_way_spans(ends, exact):
    holds(run(FLOOR, strip(*ends)), exact * M / (6 * 16))


def test_a_line_load_and_an_edge_spring():
    """P·L/4 = m + m′, where the springs give m′ = 100/50."""
    spring = {"rotation": 100}
    result = run(FLOOR, strip(spring, spring), loads=[{"line": 5, "along": [[2000, 0], [2000, 1000]]}])
    holds(result, (M + 2) / 5)


def test_a_cantilever_breaks_where_its_top_bars_stop():
    extra = bars("D13@100", 100, ["top"])[0] | {"rect": [0, 0, 500, 1000]}
    holds(run(FLOOR, strip("fixed", "free", 2000), bars=[*FLOOR["bars"], extra]), M / (3 * 1.5**2))


def test_a_bare_face_has_no_strength_unless_it_is_allowed_some():
    """The concrete gives fs·t²/6, with fs = 0.49 + Fc/100; the thick root leaves the weakest section at the step."""
    bare = FLOOR | {"bars": bars(depth=100, faces=["bottom"]), "collapse": {"required": 1}}
    fallen = run(bare, strip("fixed", "free", 1000))
    assert fallen.slab.collapse.after.upper < 1e-3 and not by_id(fallen)["slab-collapse"].ok
    assert says(fallen.warnings, "collapses at")
    zone = {"rect": [0, 0, 200, 1000], "thickness": 250}
    plain = run(bare, strip("fixed", "free", 1000) | {"collapse.plain": "allowable"}, zones=[zone])
    holds(plain, 0.73 * 150**2 / 6 / 1000 / (3 * 0.8**2))
    assert plain.slab.collapse.after.without_plain < 1e-3


def test_bars_at_a_right_angle_swap_their_strengths():
    heavy = [each | {"bars": "D10@100"} if each["direction"] == "y" else each for each in FLOOR["bars"]]
    holds(run(FLOOR, strip() | {"slab.bar_angle": 90}, bars=heavy), 8 * 2 * M / (6 * 16))


def test_the_worst_combination_governs_and_the_check_takes_the_lower_bound():
    loads = [{"area": 2}, {"area": 2, "case": "snow"}]
    combinations = [
        {"name": "always", "factors": {"dead": 1}},
        {"name": "winter", "factors": {"dead": 1, "snow": 1.5}, "term": "short"},
    ]
    result = run(FLOOR, strip() | {"collapse.required": 0.95}, loads=loads, combinations=combinations)
    holds(result, 8 * M / (5 * 16))
    check = by_id(result)["slab-collapse"]
    assert result.slab.collapse.after.case == "winter"
    assert check.capacity == approx(result.slab.collapse.after.lower) and not check.ok


def test_load_on_one_span_alone_lifts_the_next_where_its_top_is_bare():
    """Loaded together, two spans each carry 11.66·m/L². Alone, one carries 8·m/L², for its neighbour cannot hog."""
    top = [each | {"rect": [3500, 0, 1000, 1000]} for each in bars(depth=100, faces=["top"])]
    wall = {"kind": "pinned", "line": [[4000, 0], [4000, 1000]]}
    floor = FLOOR | {"bars": bars(depth=100, faces=["bottom"]) + top, "supports": [wall]}
    result = run(floor, strip(length=8000), loads=[{"area": 6, "pattern": True}])
    holds(result, 8 * M / (6 * 16))
    assert "1 of 2" in result.slab.collapse.after.case


@pytest.mark.parametrize(("spans", "state"), [(6, "checked"), (10, "unchecked")])
def test_every_pattern_of_a_few_spans_is_covered_and_more_are_named(spans, state):
    """An end span is a propped cantilever."""
    walls = [{"kind": "pinned", "line": [[x, 0], [x, 1000]]} for x in range(2000, 2000 * spans, 2000)]
    loads = [{"area": 4}, {"area": 2, "pattern": True}]
    result = run(FLOOR, strip(length=2000 * spans) | {"collapse.required": 2}, supports=walls, loads=loads)
    holds(result, (6 + 32**0.5) * M / (6 * 4))
    assert entry(result).state == state


BEAM = {"line": [[0, 500], [4000, 500]], "width": 200, "depth": 350, "effective_depth": 300}
BEAM_BARS = {"top": "2-D10", "bottom": "2-D10"}
BEAM_MOMENT = 0.9 * 2 * 71.33 * 295 * 300 / 1e6


@pytest.mark.parametrize(
    ("beam", "hinges", "state"),
    [({}, 2, "checked"), ({"new": True}, 1, "checked"), ({"new": True, "ends": "fixed"}, 2, "unchecked")],
)
def test_a_beam_adds_its_own_hinges_and_a_new_one_may_be_pinned(beam, hinges, state):
    result = run(FLOOR, strip("fixed", "fixed") | {"collapse.required": 1}, beams=[BEAM | BEAM_BARS | beam])
    holds(result, 8 * (2 * M + hinges * BEAM_MOMENT) / (6 * 16))
    assert entry(result).state == state


def test_a_beam_without_bars_has_no_strength_and_is_named():
    result = run(FLOOR, strip(), beams=[BEAM])
    holds(result, 8 * M / (6 * 16))
    assert entry(result).state == "unchecked" and "no bars" in entry(result).reason


def test_a_steel_beam_adds_zp_f_and_its_weight():
    section = parse_section("H-100x100x6x8")
    beam = {"line": BEAM["line"], "section": section.name, "new": True, "unbraced": 100, "jacked": False}
    result = run(FLOOR, strip(), beams=[beam])
    weight = section.area * 77e-6
    holds(result, 8 * (M + plastic_modulus(section).value * 235e-6) / ((6 + weight) * 16))
    holds(result, 8 * M / (6 * 16), "before")


@pytest.mark.parametrize("limit", ["strength", "footing"])
def test_a_prop_gives_no_more_than_its_strength(limit):
    """An end reaction R = λ·q·L/2 − P/2 makes a hinge where R²/(2·λ·q) = m."""
    prop = {"kind": "pinned", "at": [2000, 500], "size": 80, "new": True, limit: 5}
    holds(run(FLOOR, strip(), supports=[prop]), (5 + M + (M**2 + 10 * M) ** 0.5) / 24)


def test_a_prop_that_is_not_tied_cannot_hold_the_slab_down():
    prop = {"kind": "pinned", "at": [2000, 500], "new": True}
    holds(run(FLOOR, strip(), supports=[prop], loads=[{"area": -6}]), 8 * M / (6 * 16))


def test_cut_bars_are_lost_and_trim_bars_count_only_where_they_are_anchored():
    """A line through the opening cuts 600 mm of bars, under a moment of 2 kN·m."""
    opening = {"name": "hole", "rect": [1800, 200, 400, 600], "bars_hooked": True}
    floor = FLOOR | {"openings": [opening], "loads": [{"line": 2, "along": [[x, 0], [x, 1000]]} for x in (1000, 3000)]}
    trim = {"opening": "hole", "bars": "1-D13", "direction": "x", "depth": 100}
    holds(run(floor, strip(), trim_bars=[trim | {"extension": 1500}]), (0.4 * M + 2 * 0.9 * 126.7 * 295e-4) / 2)
    plain = run(floor, strip())
    holds(plain, 0.4 * M / 2)
    short = run(floor, strip(), trim_bars=[trim | {"extension": 100}])
    assert short.slab.collapse.after.lower <= plain.slab.collapse.after.upper


def working_bars(points, **tables):
    """The part of the bottom x bars that works at some points."""
    model = slabjoint.Model.from_dict(FLOOR | tables).changed({"collapse": None})
    found = Reinforcement(analyse(model, brief=True)._solutions.bending.after[0].layout)
    points = np.array([found.layout.panel.local(point) for point in points])
    faces = np.array([shapely.contains_xy(found.layout.plan.faces, *point).argmax() for point in points])
    areas = found.areas(faces, points[:, None])
    return next(area for own, area in areas if (own.face, own.axis) == ("bottom", 0)).ravel() / (71.33 / 200)


def test_bars_that_are_cut_without_a_hook_regain_their_force_beyond_the_cut():
    bond = bond_length(diameter=10, ft=295 / 1.5, fc=24, round_bar=False).value
    points = [(2000 + bond / 4, 1500), (2010 + bond, 1500), (2010, 2100)]
    hole = {"rect": [1000, 1000, 1000, 1000]}
    assert working_bars(points, openings=[hole | {"bars_hooked": False}]) == approx([0.25, 1, 1], rel=0.05)
    assert working_bars(points, openings=[hole | {"bars_hooked": True}]) == approx([1, 1, 1])


@pytest.mark.parametrize(("first", "cut"), [(None, 1), (0, 1), (100, 0)])
def test_a_core_takes_a_whole_bar_unless_a_survey_shows_that_it_misses(first, cut):
    """Across a 100 mm core, the bars that are lost beside it make up one pitch. A miss loses only its own width."""
    across = np.arange(1602.5, 2400, 5)
    beside = across[np.abs(across - 2000) > 50]
    layers = [each | ({} if first is None else {"first": first}) for each in FLOOR["bars"]]
    kept = working_bars([(2001, y) for y in beside], bars=layers, openings=[{"rect": [1950, 1950, 100, 100]}])
    assert 5 * np.sum(1 - kept) == approx(100 * cut, abs=1)


def test_a_gap_that_stays_open_is_said_and_both_bounds_hold(monkeypatch):
    monkeypatch.setattr("slab.beyond.collapse.MOST_WORK", 0)
    result = run(FLOOR, {"slab.edges": "fixed"})
    found = result.slab.collapse.after
    assert not found.closed and found.lower <= 42.851 * M / 96 <= found.upper
    assert says(result.warnings, "stayed open")


def test_what_has_no_bounds_says_why(monkeypatch):
    required = {"collapse.required": 2}
    assert entry(run(FLOOR, required, bars=[])).state == "unchecked"
    assert entry(run(FLOOR, required, loads=[])).state == "not-needed"
    assert "crush" in entry(run(FLOOR, strip(), bars=bars("D25@100", 100))).reason
    monkeypatch.setattr("slab.beyond.collapse.LARGEST_FIRST_MESH", 1)
    large = run(FLOOR, required)
    assert entry(large).state == "unchecked" and large.slab.collapse is None


def test_it_changes_no_other_check():
    with_it = run(FLOOR, strip() | {"collapse.required": 0.5})
    without = run(FLOOR, strip() | {"collapse": None})
    assert by_id(with_it)["slab-collapse"].ok and with_it.verdict == "ng"
    assert [check for check in with_it.checks if check.id != "slab-collapse"] == list(without.checks)


def test_a_long_run_shows_progress_and_stops_on_ctrl_c(request):
    # A run in the background starts with the signal ignored.
    request.addfinalizer(
        partial(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
    )
    timer = threading.Timer(0.05, _thread.interrupt_main)
    heard = []

    def progress(message):
        heard.append(message)
        if ", from " in message and not timer.ident:
            timer.start()

    with pytest.raises(KeyboardInterrupt):
        analyse(slabjoint.Model.from_dict(FLOOR).changed({"slab.edges": "fixed"}), progress)
    timer.join()
    assert heard[-1].startswith("collapse load after the work")


def random_floor(seed, turn=0.0, mirror=1, load=1.0, steel=1.0, extra=False):
    random = np.random.default_rng(seed)
    c, s = np.cos(np.radians(turn)), np.sin(np.radians(turn))

    def placed(points):
        return (np.array(points) * [1, mirror] @ [[c, s], [-s, c]]).tolist()

    width, height = random.uniform(3000, 5000, 2)
    x, y = random.uniform(600, 1500, 2)
    layers = [
        each | {"bars": f"D10@{pitch * 50 / steel:g}"}
        for each, pitch in zip(FLOOR["bars"], random.integers(3, 7, 4), strict=True)
    ]
    if extra:
        layers.append(layers[2] | {"polygon": placed([[0, 0], [width, 0], [0, height]])})
    slab = {
        "thickness": 150,
        "polygon": placed([[0, 0], [width, 0], [width - 500, height], [0, height]]),
        "edges": ["pinned", "pinned", *random.choice(["fixed", "pinned", "free"], 2).tolist()],
        "bar_angle": turn,
    }
    hole = {"polygon": placed([[x, y], [x + 900, y], [x + 900, y + 700], [x, y + 700]]), "existing": True}
    loads = [{"area": 5 * load}, {"line": 3 * load, "along": placed([[300, 2600], [2400, 2500]])}]
    return run(FLOOR, slab=slab, bars=layers, loads=loads, openings=[hole | {"bars_hooked": True}]).slab.collapse.after


@pytest.mark.parametrize("seed", [1, 2])
def test_properties_of_random_floors(seed):
    """Two brackets on the same number must overlap."""
    base = random_floor(seed)
    assert 0 < base.lower <= base.upper <= 1.03 * base.lower
    for change, scale in (({"load": 4}, 0.25), ({"steel": 2}, 2), ({"turn": 37, "mirror": -1}, 1)):
        other = random_floor(seed, **change)
        assert other.closed and other.lower <= scale * base.upper and scale * base.lower <= other.upper
    assert random_floor(seed, extra=True).upper >= base.lower


def test_a_bare_top_beside_a_free_edge_still_has_a_useful_lower_bound(monkeypatch):
    """Strips with no twist carry 8·m/L² without top bars, so a solver that oversteps a bare face would show here."""
    monkeypatch.setattr("slab.beyond.collapse.MOST_WORK", 1000)
    edges = ["pinned", "pinned", "free", "pinned"]
    found = run(FLOOR, {"slab.edges": edges}, bars=bars(depth=100, faces=["bottom"])).slab.collapse.after
    assert 0.999 * 8 * M / 96 <= found.lower <= found.upper


def test_a_bay_on_columns_folds_through_its_beams():
    """One yield line crosses the slab and two beams, 5.6 m between the columns and with 0.2 m past each."""
    corners = [[200, 200], [5800, 200], [5800, 5800], [200, 5800]]
    columns = [{"kind": "pinned", "at": at, "size": 400} for at in corners]
    beams = [BEAM | BEAM_BARS | {"line": [corners[i], corners[i - 1]]} for i in range(4)]
    result = run(FLOOR, {"slab.rect": [0, 0, 6000, 6000], "slab.edges": "free"}, supports=columns, beams=beams)
    holds(result, (6 * M + 2 * BEAM_MOMENT) / (36 * (5.6**2 / 8 - 0.2**2 / 2)))


def test_fibre_is_left_out_and_named():
    fibre = {"name": "F", "face": "bottom", "line": [[200, 500], [3800, 500]], "width": 300, "thickness": 0.2}
    result = run(FLOOR, strip(), fibres=[fibre | {"modulus": 230_000, "strength": 3400}])
    holds(result, 8 * M / (6 * 16))
    assert "leaves fibre out" in entry(result, "fibre F").reason


def test_a_new_slab_is_no_stronger_than_its_anchors_are_shown_to_be():
    result = slabjoint.check(model("replaced-slab").changed({"collapse.required": 1.5}))
    assert entry(result).state == "unchecked" and "joints" in entry(result).reason


def test_a_row_of_cores_leaves_only_the_bars_between_them():
    """Six of ten bars are cut at mid-span, so a straight yield line there has four. The cores' own load is left out."""
    cores = [{"rect": [1950, y, 100, 100], "bars_hooked": False} for y in range(450, 1500, 200)]
    surveyed = [each | {"first": 100} for each in bars(depth=100)]
    found = run(FLOOR, strip() | {"slab.rect": [0, 0, 4000, 2000]}, openings=cores, bars=surveyed).slab.collapse.after
    mechanism = 0.8 * M / (6 * (2 * 4**2 / 8 - 0.06 * 0.9875))
    assert 0.8 * mechanism < found.lower <= mechanism
