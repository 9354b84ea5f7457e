"""Joints, walls and beams that fail by hand, each in its own way, beside a sound one that passes.

Each case names the check that must fail, or the mode that must be left unchecked.
"""

import numpy as np
import pytest
from pytest import approx
from support import bars, by_id, run

import slabjoint
from slabjoint.explore.connectors import leanest
from slabjoint.explore.workers import Workers
from slabjoint.model import Model

ANCHORS = {"name": "j", "kind": "dowel", "bar": "D16", "grade": "SD345", "bond_class": "A", "embedment": 200}
BRACKET = ANCHORS | {"face": [900, 900], "grid": {"columns": 2, "rows": 2, "dx": 300, "dy": 300}, "thickness": 250}
BRACKET |= {"term": "short", "shear": [0, -50]}
PC = {"name": "j", "kind": "pc-bar", "face": [400, 900], "grid": {"columns": 2, "rows": 3, "dx": 200, "dy": 300}}
PC |= {
    "prestress": 120,
    "friction": 1,
    "diameter": 17,
    "grade": "SBPR930/1080",
    "plate": [150, 150],
    "shear": [0, -200],
}
BEAM = {"name": "b", "width": 300, "depth": 600, "top": "3-D22", "bottom": "3-D19", "stirrups": "2-D10@200"}
BEAM |= {"moment": 90, "shear": 90}
SLEEVE = {
    "name": "s",
    "diameter": 150,
    "width": 350,
    "depth": 700,
    "stirrups": "2-D10@175",
    "shear": 100,
    "distance": 1500,
}
WALL = {"name": "w", "length": 5000, "height": 2700, "thickness": 180, "shear": 300, "anchorage": 700}
WALL |= {
    "openings": [{"name": "o", "rect": [1800, 900, 1000, 900]}],
    "vertical_trim": "2-D13",
    "horizontal_trim": "2-D13",
}
STARTERS = {"bar": "D13", "grade": "SD295", "embedment": 350, "bond_class": "A", "count": 2, "pitch": 200}
COLUMNS = {"bars": "2-D10@200", "grade": "SD295", "columns": [{"width": 500, "depth": 500, "hoops": "2-D10@100"}] * 2}
OLD = {"width": 200, "stirrups": "2-9φ@250", "stirrup_grade": "SR235"}
OLD |= {face: [{"bars": "2-19φ", "grade": "SR235", "depth": 450}] for face in ("top", "bottom")}
NEW = {"width": 150, "fc": 24, "stirrups": "2-D10@150", "stirrup_grade": "SD295"}
NEW |= {face: [{"bars": "2-D16", "grade": "SD295", "depth": 400}] for face in ("top", "bottom")}
SIDE = {
    "name": "b",
    "span": 4000,
    "existing": OLD,
    "added": NEW,
    "long_moment": 20,
    "quake_moment": 60,
    "long_shear": 30,
}
SIDE |= {"anchorage": 600, "mid_moment": -15}
SIDE |= {"dowels": {"bar": "D19", "grade": "SD345", "lever": 600, "offset": 400, "moment_count": 2, "shear_count": 2}}
SOUND = {
    "bracket": ("joints", BRACKET),
    "pc": ("joints", PC),
    "beam": ("beam_sections", BEAM),
    "sleeve": ("sleeves", SLEEVE),
    "wall": ("walls", WALL),
    "side": ("side_beams", SIDE),
}
FAILING = [
    # Four cones of at most 0.09 m² allow 0.23√21 × 0.36 m² / 4.5 = 84 kN.
    ("bracket", {"term": "long", "shear": [0, -5], "tension": 130}, "joint-j-tension"),
    # Bond allows 10 × π × 16 × 115 / 2.25 = 25.7 kN each.
    (
        "bracket",
        {"bond_class": "B", "embedment": 115, "grid": None, "points": [[0, 0]], "shear": [0, 0], "tension": 30},
        "joint-j-tension",
    ),
    # Each takes 0.8 of its 23.8 kN in bearing, and 0.75 of its 46 kN in the cone.
    ("bracket", {"shear": [0, -76], "tension": 140}, "joint-j-combined"),
    # 20 kN·m over four arms of 212 mm adds 23.6 kN to each.
    ("bracket", {"torsion": 20}, "joint-j-shear"),
    # The row is 100 mm from the top and pulled at mid-height, so it takes five times the pull.
    (
        "bracket",
        {"grid": None, "points": [[-150, 350], [150, 350]], "shear": [0, -5], "tension": 25},
        "joint-j-tension",
    ),
    # Three anchors in line with the shear break out one half disc of 390 mm, cut by the faces: 0.71 × 0.046 m² = 33 kN.
    ("bracket", {"face": [200, 540], "grid": {"columns": 1, "rows": 3, "dy": 120}, "shear": [0, -60]}, "joint-j-shear"),
    ("bracket", {"grid": {"columns": 2, "rows": 2, "dx": 60, "dy": 300}}, "joint-j-pitch"),
    ("bracket", {"grid": {"columns": 2, "rows": 2, "dx": 840, "dy": 300}, "shear": [0, -2]}, "joint-j-edge-distance"),
    ("bracket", {"thickness": 150}, "joint-j-fit"),
    ("bracket", {"bar": "16φ"}, "joint-j-deformed"),
    # The wall is Fc 15, not the slab's 21: bearing allows 0.4 × 539 × 198.6 / 2.25 = 19 kN.
    ("bracket", {"fc": 15, "shear": [0, -85]}, "joint-j-shear"),
    ("bracket", {"clamping": 100, "friction": 1}, "joint-j-clamping"),
    # 120 kN on 80 × 80 mm is 18.8 N/mm².
    ("pc", {"plate": [80, 80]}, "joint-j-plate"),
    ("pc", {"diameter": 13}, "joint-j-bar"),
    # 720 − 550 kN of clamping is left against 200 kN.
    ("pc", {"tension": 550}, "joint-j-interaction"),
    ("pc", {"friction": 1.6, "shear": [0, -900]}, "slip"),
    ("pc", {"grid": None, "points": [[-100, 350], [100, 350]], "torsion": 5}, "slip"),
    # With α = 1.74, 250 × 464 × (1.74 × 0.7 + 0.08) = 151 kN.
    ("beam", {"top": "4-D22", "moment": 110, "shear": 160, "width": 250}, "beam-b-shear"),
    # Past 0.6%, stirrups add nothing in the long term: 300 × 464 × (1.4 + 0.39) = 249 kN.
    ("beam", {"stirrups": "2-D13@75", "shear": 290}, "beam-b-shear"),
    ("beam", {"stirrups": "2-D10@300"}, "beam-b-stirrups"),
    # 300² × 600 × 0.7 × 4/3 = 50.4 kN·m.
    ("beam", {"torsion": 60, "stirrups": "2-D16@100", "side_bars": "8-D22"}, "beam-b-torsion"),
    ("beam", {"torsion": 15, "stirrups": "2-D13@150", "side_bars": "2-D10"}, "beam-b-side-bars"),
    # As SR235, three 22φ allow 82 kN·m.
    ("beam", {"top": "3-22φ"}, "beam-b-top"),
    ("beam", {"moment": -90, "bottom": None}, "bending"),
    ("beam", {"term": "short", "torsion": 8, "shear": 110, "side_bars": "4-D13"}, "cracking"),
    ("sleeve", {"distance": 600}, "sleeve-s-distance"),
    ("sleeve", {"diameter": 200}, "sleeve-s-bars"),
    ("sleeve", {"spacing": 300}, "sleeve-s-spacing"),
    ("wall", {"vertical_trim": "1-D16+2-D10"}, "wall-w-trim-size"),
    ("wall", {"anchorage": 250}, "wall-w-anchorage"),
    ("wall", {"new_fc": 18}, "wall-w-concrete"),
    # Bond gives 10 × π × 13 × 95 = 38.8 kN against the steel's 41.1.
    (
        "wall",
        {"shear": 100, "anchors": STARTERS | {"embedment": 95, "bond_class": "B", "slab_thickness": 120}},
        "wall-w-anchor-yield",
    ),
    ("wall", COLUMNS | {"openings": [{"name": "o", "rect": [400, 900, 1000, 900]}]}, "wall-w-left-column-hoops"),
    # 640 kN cracks it, so its bars' 842 kN acts on the clear sizes: Th = 164 kN against 150.
    (
        "wall",
        COLUMNS | {"bars": "2-D10@150", "shear": 640, "clear_height": 2100, "horizontal_trim": "4-D13"},
        "wall-w-o-horizontal",
    ),
    # Without the old bottom bars, 2 × 397 × 295 × 350 = 82 kN·m.
    ("side", {"quake_moment": 115}, "side-beam-b-bottom"),
    ("side", {"mid_moment": -70}, "side-beam-b-mid-span"),
    ("side", {"added": NEW | {"stirrups": "2-D6@300"}}, "side-beam-b-stirrups"),
    ("side", {"sides": 1, "quake_moment": 30}, "joint"),
]


def outcome(base, **keys):
    table, sound = SOUND[base]
    return run(concrete={"fc": 21}, **{table: [sound | keys]})


def faults(result):
    return {c.id for c in result.checks if not c.ok} | {e.mode for e in result.coverage if e.state == "unchecked"}


@pytest.mark.parametrize("base", SOUND)
def test_the_sound_ones_pass(base):
    result = outcome(base)
    assert result.verdict == "ok"
    assert result.complete == (base in ("bracket", "pc", "beam"))
    assert not faults(result) & {fault for name, _, fault in FAILING if name == base}


@pytest.mark.parametrize(("base", "keys", "fault"), FAILING)
def test_what_fails_by_hand_never_passes(base, keys, fault):
    assert fault in faults(outcome(base, **keys))


# A slab that spans 4 m one way under 6 kN/m², with ν = 0, is a beam.
SLAB = {
    "concrete": {"fc": 21, "nu": 0},
    "slab": {"thickness": 150, "rect": [0, 0, 4000, 2000], "edges": ["free", "fixed", "free", "fixed"]},
    "loads": [{"area": 0.6}, {"area": 1.8, "case": "live"}],
    "bars": bars("D13@200", 115),
}
ROW = ANCHORS | {"along": [[0, 0], [0, 2000]], "pitch": 200, "depth": 115, "term": "long", "edge_distance": [600, 600]}


def test_dowels_on_an_inner_wall_take_the_larger_side():
    """The wall holds an overhang of 1 m, and the back span is pinned: M = 3 kN·m/m, with shears of 10 and 6 kN/m."""
    wall = [[3000, 0], [3000, 2000]]
    tables = {"supports": [{"kind": "pinned", "line": wall}], "joints": [ROW | {"along": wall}]}
    found = run(SLAB, {"slab.edges": ["free", "free", "free", "pinned"]}, **tables).joints["j"]
    assert found.total_shear == approx(32, rel=1e-3)
    assert (found.max_shear, found.max_tension) == approx((2, 0.6 / (7 / 8 * 0.115)), rel=0.01)
    assert found.connectors[4].moment == approx(-0.6, rel=0.01)


def test_a_sliver_past_the_wall_leaves_the_dowels_their_reaction():
    def shears(width):
        wall = [[4000, 0], [4000, 2000]]
        slab = {"thickness": 150, "rect": [0, 0, width, 2000], "edges": ["pinned", "free", "pinned", "pinned"]}
        tables = {"supports": [{"kind": "pinned", "line": wall}], "joints": [ROW | {"along": wall}]}
        return run(SLAB, slab=slab, **tables).joints["j"].max_shear

    assert shears(4010) == approx(shears(4000), rel=0.05)


def test_anchors_under_long_term_load_have_only_their_long_term_strength():
    long, ultimate = (
        by_id(run(SLAB, joints=[ROW | {"term": term}]))["joint-j-tension"] for term in ("long", "ultimate")
    )
    assert ultimate.ratio == long.ratio


def test_a_replaced_slab_weighs_its_dead_and_live_load():
    combinations = [
        {"name": "dead", "factors": {"dead": 1}},
        {"name": "crane", "factors": {"dead": 1.2, "live": 1, "crane": 1}, "term": "short"},
    ]
    result = run(
        SLAB,
        {"slab.new": True},
        loads=[*SLAB["loads"], {"area": 3, "case": "crane"}],
        combinations=combinations,
        replacement={"old_load": 5, "wall_thickness": 180},
        joints=[ROW | {"fc": 24}],
    )
    assert by_id(result)["replacement-weight"].ratio == approx(6 / 5)
    assert {"joint-j-fit", "slab-concrete", "connection", "redundancy", "eccentricity", "foundation"} <= faults(result)


def test_the_beams_of_a_slab():
    beam = {key: BEAM[key] for key in ("width", "depth", "top", "bottom", "stirrups")} | {"side_bars": "2-D13"}
    beams = [
        beam | {"name": "new", "line": [[0, 500], [4000, 500]], "new": True},
        {"name": "stiff", "line": [[0, 1500], [4000, 1500]], "ei": 1e4, "gj": 0},
    ]
    result = run(SLAB, {"concrete.fc": 18}, beams=beams)
    assert by_id(result)["beam-new-concrete"].ratio == approx(21 / 18)
    states = {(entry.part, entry.state) for entry in result.coverage if entry.mode in ("bending", "shear", "torsion")}
    assert {state for state in states if state[0].startswith("beam")} == {
        ("beam new", "checked"),
        ("beam stiff", "unchecked"),
    }


def random_joint(random):
    """Anchors on a loose grid, 150 mm or more from the edges, so that 2 mm is a change that nobody would notice."""
    columns, rows = random.integers(1, 5), random.integers(2, 4)
    grid = np.stack(np.meshgrid(np.arange(columns), np.arange(rows)), axis=-1).reshape(-1, 2) * random.uniform(
        170, 300, 2
    )
    points = (
        grid
        - grid.mean(axis=0)
        + random.uniform(-60, 60, 2)
        + random.choice([0, 15]) * random.uniform(-1, 1, grid.shape)
    )
    angle = random.choice([0, np.pi / 2, random.uniform(0, 2 * np.pi)])
    size = 10 * len(points)
    return ANCHORS | {
        "face": 2 * (np.abs(points).max(axis=0) + random.uniform(150, 400, 2)),
        "points": points,
        "term": str(random.choice(["long", "short", "ultimate"])),
        "shear": size * np.array([np.cos(angle), np.sin(angle)]),
        "torsion": random.choice([0, 0.1]) * size,
        "tension": random.choice([0, 0.4]) * size,
    }


def analysed(joint, **changes):
    keys = {
        key: value if isinstance(value, str) else np.asarray(value).tolist() for key, value in (joint | changes).items()
    }
    return run(concrete={"fc": 21}, joints=[keys])


def ratios(result):
    return {check.id: check.ratio for check in result.checks}


@pytest.mark.parametrize("seed", range(40))
def test_a_negligible_change_to_a_joint_moves_no_ratio(seed):
    random = np.random.default_rng(seed)
    joint = random_joint(random)
    points = joint["points"]
    moved = points.copy()
    moved[random.integers(len(points)), random.integers(2)] += 2
    turn = np.radians(1)
    before = ratios(analysed(joint))
    for change in (
        {"points": moved},
        {"shear": joint["shear"] @ [[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]},
        {"torsion": joint["torsion"] + 0.01},
        {"tension": joint["tension"] + 0.01},
    ):
        assert ratios(analysed(joint, **change)) == approx(before, rel=0.05, abs=0.05), change
    mirrored = {"points": points * [-1, 1], "shear": joint["shear"] * [-1, 1], "torsion": -joint["torsion"]}
    for change in (mirrored, {"points": random.permutation(points)}):
        assert ratios(analysed(joint, **change)) == approx(before, rel=1e-4, abs=1e-6), change


@pytest.mark.parametrize("seed", range(40))
def test_a_nearer_edge_or_a_shallower_anchor_never_raises_a_strength(seed):
    random = np.random.default_rng(seed)
    joint = random_joint(random)
    before = analysed(joint)
    for change in ({"face": joint["face"] - 200 * np.eye(2)[seed % 2]}, {"embedment": 150}):
        after = analysed(joint, **change)
        for key, step in after.joints["j"].connector.modes.items():
            assert step.value <= before.joints["j"].connector.modes[key].value * (1 + 1e-6), key
        assert ratios(after)["joint-j-shear"] >= ratios(before)["joint-j-shear"] * (1 - 1e-6)


@pytest.mark.parametrize("seed", range(30))
def test_a_trace_of_force_on_a_beam_moves_no_ratio(seed):
    random = np.random.default_rng(seed)
    forces = {
        key: float(random.choice([0, random.uniform(0, most)]))
        for key, most in (("moment", 150), ("shear", 250), ("torsion", 20))
    }
    before = outcome("beam", side_bars="4-D13", **forces)
    for key, value in forces.items():
        after = outcome("beam", side_bars="4-D13", **forces | {key: value + 0.01})
        assert ratios(after) == approx(ratios(before), rel=0.05, abs=0.05), key
        assert after.complete == before.complete


def test_mirroring_a_wall_and_listing_its_openings_in_another_order_move_no_ratio():
    holes = [{"name": "a", "rect": [500, 900, 700, 800]}, {"name": "b", "rect": [3000, 1000, 600, 600]}]
    mirrored = [hole | {"rect": [5000 - hole["rect"][0] - hole["rect"][2], *hole["rect"][1:]]} for hole in holes[::-1]]
    assert ratios(outcome("wall", openings=mirrored)) == approx(ratios(outcome("wall", openings=holes)))


def test_design_proposes_only_joints_that_meet_the_details():
    def proposal(**keys):
        model = Model.from_dict({"concrete": {"fc": 21}, "joints": [BRACKET | {"shear": [0, -120]} | keys]})
        with Workers(1) as workers:
            return leanest(model, model.joints[0], workers)

    found = slabjoint.check(proposal(grid={"columns": 4, "rows": 4, "dx": 100, "dy": 100})[0])
    assert (found.verdict, found.complete) == ("ok", True)
    assert by_id(found)["joint-j-pitch"].capacity >= 7.5 * 16
    assert proposal(embedment=100) is None
