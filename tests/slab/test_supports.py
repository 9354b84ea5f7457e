"""Supports as they are built: merged lines, walls that shorten or bend, lines that lift, and beams in doubt."""

import copy
import math

import numpy as np
import pytest
from pytest import approx
from random_floors import random_floor
from support import bars, by_id, run, says

import slabjoint

EC = 21000
ONE_WAY = ["pinned", "free", "pinned", "free"]
WALL = {"wall": 180, "height": 2700, "above": True}
# N/mm per mm, and N·mm/rad per mm: Ec·t/h of the standard wall, and 4EI/h of WALL below and above.
SHORTENING = EC * 180 / 2800
TURNING = 2 * 4 * EC * 180**3 / 12 / 2700
RIGIDITY = EC * 150**3 / 12


def floor(edges=ONE_WAY, *supports, shape=(0, 0, 3000, 4000), **tables):
    outline = {"polygon": shape} if isinstance(shape, list) else {"rect": list(shape)}
    return {
        "concrete": {"fc": 21, "ec": EC, "nu": 0, "unit_weight": 0},
        "slab": {"thickness": 150, "edges": edges} | outline,
        "supports": [{"name": f"w{i}"} | support for i, support in enumerate(supports)],
        "loads": [{"area": 6}],
        "bars": bars("D13@150", 115),
    } | tables


def line(y, kind="pinned", x=(0, 3000), **more):
    return {"kind": kind, "line": [[x[0], y], [x[1], y]]} | more


def sagging(result):
    return by_id(result)["slab-bending-bottom-y"].demand


def heights(result):
    return sorted(each.line[0][1] for each in result.slab.after.lines)


def state(result, mode):
    return next(entry.state for entry in result.coverage if (entry.part, entry.mode) == ("slab", mode))


def shortens(result):
    return says(result.assumptions, "a wall that shortens")


@pytest.mark.parametrize(
    ("edges", "supports", "lines"),
    [
        (ONE_WAY, [line(300)], [0, 4000]),
        ("free", [line(0), line(3700), line(3900)], [0, 3800]),
        ("free", [line(0), line(3600), line(3700), line(4000)], [0, 3800]),
        (ONE_WAY, [line(3800, "fixed")], [0, 3800]),
        ("free", [line(0), *(line(y, "spring", stiffness=700_000) for y in (3700, 3900))], [0, 3800]),
    ],
)
def test_a_merged_wall_lies_on_a_fixed_line_or_an_edge_or_else_midway(edges, supports, lines):
    found = run(floor(edges, *supports))
    assert heights(found) == lines
    assert says(found.warnings, "one wall")
    assert found.slab.after.reaction == approx(72)


@pytest.mark.parametrize(
    "supports",
    [[line(410)], [line(300), line(600)], [line(200, new=True)], [line(200, "spring", stiffness=600_000)]],
    ids=["too far", "too wide a group", "of another age", "too soft"],
)
def test_other_close_lines_stay_apart_on_walls_that_shorten(supports):
    found = run(floor(ONE_WAY, *supports))
    assert len(heights(found)) == 2 + len(supports)
    assert shortens(found) and not says(found.warnings, "one wall")


def test_the_stiffnesses_of_merged_springs_add():
    """Each wall takes wl/2 = 12 N/mm, so the doubled one sinks by 12 ÷ (2 × 1,000)."""
    springs = [line(y, "spring", stiffness=1e6) for y in (0, 2)]
    found = run(floor(["free", "free", "pinned", "free"], *springs, probes=[{"name": "wall", "at": [1500, 1]}]))
    assert found.slab.after.probes["wall"].w == approx(12 / 2000, rel=0.01)


def test_a_room_drawn_by_the_faces_of_its_walls_is_the_room_on_their_centre_lines():
    def ring(inset):
        corners = np.array([[0, 0], [4400, 0], [4400, 3400], [0, 3400]]) + inset * np.array(
            [[1, 1], [-1, 1], [-1, -1], [1, -1]]
        )
        return [{"kind": "pinned", "line": corners[[i - 1, i]].tolist()} for i in range(4)]

    def room(supports, inset):
        beam = {"name": "B", "line": [[2200, inset], [2200, 3400 - inset]], "width": 250, "depth": 450}
        found = run(floor("free", *supports, shape=(0, 0, 4400, 3400), beams=[beam]))
        return [check.ratio for check in found.checks] + list(found.slab.after.beams["B"].moment)

    assert room(ring(100) + ring(300), 300) == approx(room(ring(200), 200), rel=0.02, abs=0.02)


def leaning(degrees):
    return [[0, 0], [3000, 0], [3000 + 4000 * math.tan(math.radians(degrees)), 4000], [0, 4000]]


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (floor("pinned"), False),
        (floor("pinned", shape=leaning(0.4)), False),
        (floor("pinned", shape=leaning(0.6)), True),
        (floor("pinned", shape=[[0, 0], [4000, 0], [1500, 3000]]), False),
        (floor("pinned", line(2000)), False),
        (floor("pinned", line(2000, x=(0, 1500))), True),
        (floor("pinned", line(2000), {"kind": "pinned", "line": [[1500, 0], [1500, 2000]]}), True),
        (floor("pinned", line(2000), {"kind": "pinned", "line": [[1500, 0], [1500, 4000]]}), False),
        (floor("pinned", {"kind": "pinned", "at": [1500, 590]}), True),
        (floor("pinned", {"kind": "pinned", "at": [1500, 610]}), False),
        (floor("pinned", {"kind": "pinned", "at": [1500, 300], "new": True}), True),
        (floor("pinned", openings=[{"rect": [1000, 0, 400, 500]}]), False),
        (floor(["pinned", "symmetry", "pinned", "pinned"]), False),
        (floor() | {"slab": {"thickness": 150, "edges": "pinned", "circle": [0, 0, 4000]}}, False),
    ],
)
def test_pinned_lines_are_rigid_only_while_that_is_harmless(model, expected):
    found = run(model)
    assert shortens(found) == expected
    for stage in (found.slab.before, found.slab.after):
        assert [each.stiffness for each in stage.lines] == approx(
            [1000 * SHORTENING if expected else None] * len(stage.lines)
        )


def test_a_wall_that_shortens_sinks_by_its_load_over_its_stiffness():
    """Only the span's own 5wl⁴/384EI counts as its deflection. The far post merely makes the walls shorten."""
    post = {"kind": "spring", "at": [1500, 300], "stiffness": 0.001}
    found = run(floor(ONE_WAY, post, probes=[{"name": "wall", "at": [1500, 4000]}]))
    assert found.slab.after.probes["wall"].w == approx(12 / SHORTENING, rel=0.002)
    assert by_id(found)["slab-deflection"].demand == approx(16 * 5 * 6e-3 * 4000**4 / 384 / RIGIDITY, rel=0.002)


def test_rigid_walls_keep_the_clamp_and_leave_deflection_unchecked():
    """Three moments for spans of 0.4 and 3.6 m: M = w(a³ + b³)/8(a + b)."""
    found = run(floor(ONE_WAY, line(400)), {"slab.rigid_walls": True})
    assert by_id(found)["slab-bending-top-y"].demand == approx(6 * (0.4**3 + 3.6**3) / 32, rel=0.005)
    assert state(found, "deflection") == "unchecked"
    assert state(run(floor("pinned"), {"slab.rigid_walls": True}), "deflection") == "checked"


STEPPED = [[0, 0], [3000, 0], [3000, 4000], [1500, 4000], [1500, 4010], [0, 4010]]


def test_what_stands_on_a_wall_that_shortens_does_not_bend_the_slab():
    loads = [{"area": 6}, {"line": 150, "along": [[0, 0], [1000, 0]]}, {"point": 400, "at": [3000, 2000], "size": 300}]
    plain, loaded = run(floor("pinned", shape=STEPPED)), run(floor("pinned", shape=STEPPED, loads=loads))
    assert {c.id: by_id(loaded)[c.id].ratio for c in plain.checks} == approx(
        {c.id: c.ratio for c in plain.checks}, abs=0.01
    )
    assert loaded.slab.after.reaction == approx(plain.slab.after.reaction + 550)
    assert loaded.verdict == "ok"


@pytest.mark.parametrize("kind", ["shortening", "spring"])
def test_a_beam_keeps_its_fixed_ends_on_a_line_that_gives(kind):
    """It carries all of a line load of 40 kN/m over 4 m, so its end moments are wl²/12."""
    beam = {"name": "B", "line": [[1500, 0], [1500, 4000]], "ei": 1e6, "gj": 1, "ends": "fixed"}
    loads = [{"line": 40, "along": beam["line"]}]
    model = floor(ONE_WAY, {"kind": "spring", "at": [300, 300], "stiffness": 0.001}, beams=[beam], loads=loads)
    if kind == "spring":
        model = floor("free", *(line(y, "spring", stiffness=1e6) for y in (0, 4000)), beams=[beam], loads=loads)
        model["slab"]["rect"] = [1400, 0, 200, 4000]
    assert min(run(model).slab.after.beams["B"].moment) == approx(-40 * 4**2 / 12, rel=0.02)


def test_a_wall_that_shortens_takes_a_beams_reaction_without_bending_the_slab():
    """On rigid walls the slab beside so stiff a beam has next to no moment, and so it must have on real ones."""
    beam = {"name": "B", "line": [[1500, 0], [1500, 4000]], "ei": 1e8, "gj": 1}
    loads = [{"line": 100, "along": beam["line"]}]
    found = run(floor(ONE_WAY, {"kind": "spring", "at": [300, 300], "stiffness": 0.001}, beams=[beam], loads=loads))
    assert max(check.ratio for check in found.checks if check.id.startswith("slab-")) < 0.35


@pytest.mark.parametrize("above", [True, False])
@pytest.mark.parametrize("as_support", [True, False])
def test_a_real_wall_is_checked_whole_and_cracked(above, as_support):
    """A wall fixes the end of a span by k ÷ (k + 2EI/l) of wl²/12. Fields show the whole k, and checks the worse."""
    wall = WALL | {"above": above}
    model = floor([wall, "free"] * 2)
    if as_support:
        model = floor("free", *(line(y, "wall", **wall) for y in (0, 4000)))
    found = run(model, probes=[{"name": "middle", "at": [1500, 2000]}])
    whole, cracked = (8 * k / (k + 2 * RIGIDITY / 4000) for k in np.array([1, 0.25]) * TURNING / (2 - above))
    assert found.slab.after.probes["middle"].my == approx(12 - whole, rel=0.002)
    assert by_id(found)["slab-bending-top-y"].demand == approx(whole, rel=0.002)
    assert sagging(found) == approx(12 - cracked, rel=0.002)
    assert "walls cracked" in by_id(found)["slab-bending-bottom-y"].where
    assert [each.moment for each in found.slab.after.lines] == approx([3 * whole] * 2, rel=0.002)
    assert [each.stiffness for each in found.slab.after.lines] == approx([1000 * EC * 180 / 2700] * 2)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"slab.edges": WALL | {"wall": 0}}, "slab.edges.wall"),
        ({"slab.edges": [WALL | {"height": -2700}, "free"] * 2}, r"slab.edges\[0\].height"),
        ({"slab.edges": {"wall": 180, "height": 2700}}, "slab.edges.above"),
        ({"slab.edges": {"height": 2700, "above": True}}, "slab.edges.wall"),
        ({"supports": [line(2000, "wall", **WALL | {"wall": -180})]}, r"supports\[0\].wall"),
        ({"supports": [line(2000, "wall", **WALL | {"height": 0})]}, r"supports\[0\].height"),
        ({"supports": [line(2000, "wall", wall=180, height=2700)]}, "needs above"),
        ({"supports": [line(2000, wall=180)]}, "takes no wall"),
        ({"supports": [{"kind": "wall", "at": [1500, 2000]} | WALL]}, "takes no at"),
    ],
)
def test_a_wall_that_cannot_be_built_is_refused_by_its_key(changes, key):
    with pytest.raises(slabjoint.ModelError, match=key):
        run(floor(), changes)


def test_a_backspan_that_must_be_held_down_is_unchecked_until_it_is_tied():
    """A balcony of 2.5 m on a backspan of 1.5 m pulls with w(2.5² − 1.5²)/(2 × 1.5) = 8 kN/m, over 3 m."""
    loose, tied = (run(floor("free", line(0, tied=flag), line(1500))) for flag in (False, True))
    assert (state(loose, "holding-down"), state(tied, "holding-down")) == ("unchecked", "not-needed")
    assert says(loose.warnings, "'w0'", "24 kN") and says(tied.warnings, "'w0'", "24 kN")


def test_a_line_lifts_only_under_the_pattern_in_which_it_pulls():
    """With the 1 m span unloaded, the far edge lifts, and the loaded span of 3 m is simply supported: wl²/8."""
    found = run(floor(ONE_WAY, line(1000), loads=[{"area": 6, "case": "live", "pattern": True}]))
    assert sagging(found) == approx(6 * 3**2 / 8, rel=0.005)
    assert "lifted off" in by_id(found)["slab-bending-bottom-y"].where


def test_each_fixed_or_pinned_edge_is_also_fixed_alone():
    """A propped cantilever hogs by wl²/8, which is more than the wl²/12 of a span that is fixed at both ends."""
    found = run(floor(["fixed-or-pinned", "free"] * 2))
    assert by_id(found)["slab-bending-top-y"].demand == approx(12, rel=0.002)
    assert "only the edge" in by_id(found)["slab-bending-top-y"].where
    assert found.slab.after_fixed.design["top-y"].moment == approx(8, rel=0.002)


@pytest.mark.parametrize(("stiffness", "factor", "in_doubt"), [(100, 1.6, False), (3000, 1.6, True), (1e5, 1, False)])
def test_a_flexible_support_counts_only_once_it_surely_is_one(stiffness, factor, in_doubt):
    """A spring k at the tip of a cantilever takes 1/(1 + 3EI/kl³) of a wall's 3wl/8: 1%, 36% and 95% here."""
    found = run(
        floor(["fixed", "free", "free", "free"], line(1500, "spring", stiffness=stiffness), shape=(0, 0, 3000, 1500))
    )
    tip = 3 * 6 * 1.5 / 8 / (1 + 3 * RIGIDITY / (stiffness / 1000 * 1500**3))
    assert by_id(found)["slab-bending-top-y"].demand == approx(factor * (6 * 1.5**2 / 2 - 1.5 * tip), rel=0.005)
    assert says(found.assumptions, "as a support and as none") == in_doubt


BALCONY = floor(["fixed", "free", "free", "free"], shape=(0, 0, 3000, 1200))


def test_a_cantilevers_check_prints_its_length_and_widths():
    """The window is twice the length wide, and all of it cantilevers."""
    steps = {key: step.value for key, step in by_id(run(BALCONY))["slab-bending-top-y"].steps.items()}
    expected = {"length": 1200, "cantilevered": 2400, "spanning": 0, "fixity": 1, "line": 1, "share": 1, "factor": 1.6}
    assert steps == approx(expected, abs=0.5, rel=1e-3)


@pytest.mark.parametrize("share", [0, 0.5])
def test_an_engineer_may_set_the_share_of_a_region(share):
    found = run(BALCONY, cantilevers=[{"rect": [0, 0, 3000, 1200], "share": share}])
    assert by_id(found)["slab-bending-top-y"].demand == approx((1 + 0.6 * share) * 6 * 1.2**2 / 2, rel=0.002)
    assert says(found.warnings, "the engineer has set")


def elastic_forces(result):
    stage = result.slab.after
    forces = [stage.deflection, *(each.reaction for each in stage.lines)]
    forces += [support.reaction for support in stage.supports.values()]
    forces += [design.moment for design in stage.design.values()]
    return forces + [force for beam in stage.beams.values() for force in beam.moment]


@pytest.mark.parametrize("seed", range(4))
def test_changing_only_the_bars_changes_no_elastic_force(seed):
    """The bars may change the mesh at which the checks settle, so the forces agree to its tolerance of 1%."""
    light = random_floor(seed, (2, 2))
    heavy = copy.deepcopy(light)
    for layer in heavy["bars"]:
        layer |= {"bars": "D16@100", "grade": "SD345", "depth": layer["depth"] - 10}
    assert elastic_forces(run(heavy)) == approx(elastic_forces(run(light)), rel=0.01, abs=0.02)


@pytest.mark.parametrize("seed", range(4))
def test_the_lines_and_posts_together_carry_the_load(seed):
    stage = run(random_floor(seed, (2, 2))).slab.after
    on_lines = {name for each in stage.lines for name in each.names}
    posts = [support.reaction for name, support in stage.supports.items() if name not in on_lines]
    assert sum(each.reaction for each in stage.lines) + sum(posts) == approx(stage.load, rel=1e-4)


def test_a_small_step_does_not_divide_an_edge_that_may_be_fixed():
    """Fixed alone, the long edge of a pinned rectangle hogs the most. A step of 10 mm in it must not change that."""
    straight = [[0, 0], [3600, 0], [7200, 0], [7200, 4800], [0, 4800]]
    stepped = [[0, 0], [3600, 0], [3600, 10], [7200, 10], [7200, 4800], [0, 4800]]
    first, second = (run(floor("fixed-or-pinned", shape=corners)) for corners in (straight, stepped))
    assert {c.id: c.ratio for c in second.checks} == approx({c.id: c.ratio for c in first.checks}, rel=0.1, abs=0.1)


def test_the_corner_of_a_balcony_round_two_walls_is_a_cantilever_along_its_diagonal():
    walls = [{"kind": "fixed", "line": [[0, 0], end]} for end in ([4000, 0], [0, 4000])]
    corners = [[-1400, -1400], [4000, -1400], [4000, 0], [0, 0], [0, 4000], [-1400, 4000]]
    found = run(floor("free", *walls, shape=corners, probes=[{"name": "tip", "at": corners[0]}]))
    check = by_id(found)["slab-deflection"]
    assert check.capacity == approx(1400 * math.sqrt(2) / 250, rel=0.002)
    assert check.demand == approx(16 * found.slab.after.probes["tip"].w, rel=0.002)
