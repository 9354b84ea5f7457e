"""Steps, stubs and close pinned lines do not clamp the slab, as they would a thin plate on rigid lines."""

import math
from itertools import product

import pytest
from continuity import ALLOWED, ratios
from pytest import approx
from support import RIGIDITY, TEXTBOOK, bars, by_id, run, says

BAY = [[0, 0], [5000, 0], [5000, 4000], [0, 4000]]
TWO_BAYS = [[0, 0], [5000, 0], [5000, 7000], [0, 7000]]
DOWELS = {"name": "j", "kind": "dowel", "bar": "D13", "grade": "SD295", "embedment": 200, "pitch": 200, "depth": 70}
DOWELS |= {"bond_class": "A", "term": "long"}


def floor(corners, *walls, edges="pinned", **tables):
    return {
        "concrete": TEXTBOOK,
        "slab": {"thickness": 100, "polygon": corners, "edges": edges},
        "supports": [{"name": f"w{i}", "kind": "pinned", "line": line} for i, line in enumerate(walls)],
        "loads": [{"area": 4}],
        "bars": bars("D10@150"),
    } | tables


def stepped(size, **tables):
    return floor([*BAY[:3], [2500, 4000], [2500, 4000 + size], [0, 4000 + size]], **tables)


CLAMPS = {
    "step": stepped,
    "nick": lambda s: floor([*BAY[:3], [2500 + s, 4000], [2500 + s, 4000 - s], [2500, 4000 - s], [2500, 4000], BAY[3]]),
    "pilaster": lambda s: floor([*BAY[:3], [2700, 4000], [2700, 4000 - s], [2200, 4000 - s], [2200, 4000], BAY[3]]),
    "wall inside the edge": lambda s: floor(BAY, [[0, s], [5000, s]]),
    "wall askew to the edge": lambda s: floor(BAY, [[0, 0], [5000, s]]),
    "prop": lambda s: floor(BAY, supports=[{"kind": "pinned", "at": [2500, s]}]),
    "stub": lambda s: floor(BAY, [[2500, 0], [2500, s]]),
}


def navier(a, b):
    """The centre's deflection of a pinned rectangle, in q/D."""
    terms = product(range(1, 40, 2), repeat=2)
    return (
        16 / math.pi**6 * sum((-1) ** ((m + n) // 2 - 1) / (m * n * (m**2 / a**2 + n**2 / b**2) ** 2) for m, n in terms)
    )


@pytest.mark.parametrize("clamp", CLAMPS)
def test_10_mm_leaves_the_edge_pinned(clamp):
    """The deflection is Navier's, for a pinned rectangle. The walls' shortening adds up to 2%."""
    found = run(CLAMPS[clamp](10))
    assert by_id(found)["slab-deflection"].ratio == approx(16 * 4e-3 * navier(5000, 4000) / RIGIDITY / 16, rel=0.02)
    plain = ratios(floor(BAY))
    assert {name: by_id(found)[name].ratio for name in plain} == approx(plain, rel=ALLOWED, abs=ALLOWED)
    assert says(found.warnings, "one wall") or says(found.assumptions, "a wall that shortens")


@pytest.mark.parametrize("lap", [0, 1000])
def test_a_wall_in_two_lengths_10_mm_out_of_line(lap):
    first, second = (
        ratios(floor(TWO_BAYS, [[0, 4500], [2500 + lap, 4500]], [[2500, 4500 + s], [5000, 4500 + s]])) for s in (0, 10)
    )
    assert second == approx(first, rel=ALLOWED, abs=ALLOWED)


@pytest.mark.parametrize(
    ("clamp", "size"), [("step", 10), ("step", 200), ("step", 590), ("wall inside the edge", 100), ("stub", 390)]
)
def test_a_further_10_mm_changes_little(clamp, size):
    assert ratios(CLAMPS[clamp](size + 10)) == approx(ratios(CLAMPS[clamp](size)), rel=ALLOWED, abs=ALLOWED)


def test_walls_well_apart_clamp_the_slab_and_the_outer_one_may_lift():
    """Three moments for spans of 0.7 and 3.3 m give w(a³ + b³)/8(a + b) = 4.535 kN·m/m, and a pull of M/a − wa/2.

    Without the outer wall, the reactions are w(a + b)²/2b and the rest, so the span sags by 4.966 kN·m/m.
    """
    found = run(floor(BAY, [[0, 700], [5000, 700]], edges=["pinned", "free", "pinned", "free"]), {"concrete.nu": 0})
    assert by_id(found)["slab-bending-top-y"].demand == approx(4.535, rel=0.01)
    assert by_id(found)["slab-bending-bottom-y"].demand == approx((16 - 32 / 3.3) ** 2 / 8, rel=0.01)
    assert max(line.pull for line in found.slab.after.lines) == approx(5 * (4.535 / 0.7 - 1.4), rel=0.01)
    assert says(found.warnings, "pulls the slab down") and not says(found.warnings, "one wall")
    assert "holding-down" not in unchecked(found)


def test_the_sides_of_a_narrow_slab_each_hold_their_own():
    """wl²/8 for a trench cover 300 mm wide."""
    cover = floor([[0, 0], [3000, 0], [3000, 300], [0, 300]], loads=[{"area": 100}])
    found = run(cover)
    assert by_id(found)["slab-bending-bottom-y"].demand == approx(100 * 0.3**2 / 8, rel=0.01)
    assert not says(found.warnings, "one wall")


def test_a_flight_of_small_steps_is_a_slope():
    treads = [[5000 - 500 * (i + end), 4000 + 10 * i] for i in range(10) for end in (0, 1)]
    slope = ratios(floor([*BAY[:2], [5000, 3995], [0, 4095]]))
    assert ratios(floor([*BAY[:2], *treads])) == approx(slope, rel=0.02, abs=0.02)


def unchecked(result):
    return {entry.mode for entry in result.coverage if entry.part == "slab" and entry.state == "unchecked"}


def test_a_balcony_clamped_between_two_lines_is_never_complete():
    balcony = floor([[0, 0], [4000, 0], [4000, 600], [0, 600]], [[0, 50], [4000, 50]], edges=["pinned", *["free"] * 3])
    assert "holding-down" in unchecked(run(balcony))


@pytest.mark.parametrize("doubled", [True, False])
def test_collapse_and_cracking_see_no_clamp(doubled):
    """A simple span of 4 m collapses at 8m/wl², with m = 0.9·at·σy·d. Uncracked, it sags by (1 + φ)·5wl⁴/384EI."""
    one_way = floor(BAY, [[0, 50], [5000, 50]], edges=["pinned", "free", "pinned", "free"])
    if not doubled:
        one_way = stepped(10, edges=["pinned", "free", "pinned", "pinned", "pinned", "free"])
    changes = {"concrete.nu": 0, "loads[0].area": 1}
    found = run(one_way, changes, collapse={"required": 1}, long_term={"creep": 2, "shrinkage": 0, "limit": 100})
    by_hand = 8 * 0.9 * 0.4755 * 295 * 70 / (1e-3 * 4000**2)
    assert 0.95 * by_hand < found.slab.collapse.after.lower < 1.05 * by_hand
    assert found.slab.long_term.after.deflection == approx(3 * 5e-3 * 4000**4 / 384 / (21840e6 / 12), rel=0.05)
    assert not {"collapse", "long-term"} & unchecked(found)


def test_dowels_beside_a_small_step_carry_the_reaction_of_a_straight_edge():
    joints = [DOWELS | {"along": [[5000, 4000], [2500, 4000]]}]
    straight, with_step = (ratios(each) for each in (floor(BAY, joints=joints), stepped(10, joints=joints)))
    assert with_step["joint-j-shear"] == approx(straight["joint-j-shear"], rel=ALLOWED, abs=ALLOWED)


@pytest.mark.parametrize("turn", [15, 29, 59])
def test_dowels_at_a_kink(turn):
    def shear(degrees):
        peak = [2500, 3500 + 2500 * math.tan(math.radians(degrees / 2))]
        joints = [DOWELS | {"along": [peak, [0, 3500]]}]
        return ratios(floor([*BAY[:2], [5000, 3500], peak, [0, 3500]], joints=joints))["joint-j-shear"]

    assert shear(turn + 2) == approx(shear(turn), rel=ALLOWED, abs=ALLOWED)


@pytest.mark.parametrize("edges", ["fixed", "pinned"])
def test_rows_of_dowels_that_meet_at_an_inner_corner_share_its_force(edges):
    """The two reactions there are infinite and opposite. By statics, all the rows carry 4 kN/m² on 23.75 m²."""
    corners = [[0, 0], [6000, 0], [6000, 2500], [3500, 2500], [3500, 5000], [0, 5000]]
    joints = [DOWELS | {"name": f"j{i}", "along": [corners[i - 1], corners[i]]} for i in range(6)]
    found = run(floor(corners, edges=edges, joints=joints))
    assert sum(joint.total_shear for joint in found.joints.values()) == approx(95, rel=1e-4)
    assert found.joints["j3"].connectors[-1].shear == approx(found.joints["j4"].connectors[0].shear, rel=0.1)
    assert not says(found.warnings, "did not settle")


ONE_WAY = ["pinned", "free", "pinned", "free"]


def test_small_columns_on_a_pinned_edge_hardly_clamp_it():
    """Each holds the middle of the part that lies in the slab, 25 mm in. Without them, wl²/8 = 8 kN·m/m."""
    columns = [{"kind": "pinned", "at": [x, 0], "size": 100} for x in (500, 1500, 2500, 3500, 4500)]
    found = run(floor(BAY, edges=ONE_WAY, supports=columns), {"concrete.nu": 0})
    assert by_id(found)["slab-bending-bottom-y"].demand == approx(8, rel=ALLOWED)


def test_the_order_of_two_close_walls_changes_nothing():
    walls = [[0, 4500], [5000, 4500]], [[0, 4700], [5000, 4700]]
    assert ratios(floor(TWO_BAYS, *walls)) == approx(ratios(floor(TWO_BAYS, *walls[::-1])), rel=0.02, abs=0.02)


def test_a_pinned_line_just_inside_a_fixed_edge_changes_nothing():
    first, second = (ratios(floor(BAY, [[0, y], [5000, y]], edges="fixed")) for y in (0, 10))
    assert second == approx(first, rel=0.02, abs=0.02)


def test_a_line_beside_a_row_of_dowels_leaves_them_the_whole_reaction():
    """The two lines are one wall, on the dowels. So the span is 4 m, and each dowel takes 0.2 m of wl/2."""
    joints = [DOWELS | {"along": [[0, 0], [5000, 0]]}]
    found = run(floor(BAY, [[0, 150], [5000, 150]], edges=ONE_WAY, joints=joints), {"concrete.nu": 0})
    assert by_id(found)["slab-bending-bottom-y"].demand == approx(8, rel=0.005)
    assert found.joints["j"].max_shear == approx(0.2 * 8, rel=0.01)


def test_a_prop_beside_an_edge_does_not_halve_the_span():
    propped = floor(BAY, supports=[{"kind": "pinned", "at": [2500, 150], "size": 100}])
    assert ratios(propped)["slab-deflection"] <= 16 * 4e-3 * navier(5000, 4000) / RIGIDITY / 16
