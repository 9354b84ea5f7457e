"""Short ligaments between slots and cores carry what statics says that they must."""

import numpy as np
import pytest
from pytest import approx
from support import bars, by_id, run

LOAD = 14.32  # kN/m²: 180 mm of concrete, and 10 more
CAPACITY = 0.7 * 0.875 * 145  # kN/m: fs·(7/8)d


def slab(openings, edges=("free", "pinned", "free", "pinned"), span=2200):
    return {
        "concrete": {"fc": 21},
        "slab": {"thickness": 180, "rect": [0, 0, span, 3000], "edges": list(edges)},
        "openings": [{"name": f"o{i}", "existing": True} | shape for i, shape in enumerate(openings)],
        "loads": [{"area": 10}],
        "bars": bars("D13@100", 145),
    }


def slots(depth, gap=0):
    """They leave 300 mm of a wall that is 3 m long."""
    return [{"rect": [gap, y, depth, 900]} for y in (50, 1050, 2050)]


@pytest.mark.parametrize(("depth", "gap"), [(20, 0), (100, 0), (100, 20), (150, 0), (300, 0)])
def test_the_shear_between_slots_along_a_wall(depth, gap):
    """The mean of all the ligaments follows from the reaction. The inner ones, with more slab each, take more."""
    mean = LOAD * 3 * (2.2 - (depth + gap) / 1000) ** 2 / 2 / 2.2 / 0.3 / CAPACITY
    assert mean < by_id(run(slab(slots(depth, gap))))["slab-shear"].ratio < 1.2 * mean


def test_short_ligaments_hold_the_whole_moment_of_a_cantilever():
    """By moments about the wall, for 0.56 m of slab beyond slots 40 mm deep."""
    found = run(slab(slots(40), ["free", "free", "free", "fixed"], 600))
    assert by_id(found)["slab-bending-top-x"].demand > 1.6 * LOAD * 3 * 0.56 * 0.32 / 0.3


def test_a_row_of_cores_along_a_wall():
    """Cores of 150 at 200 mm leave a quarter of the concrete. Its shear is w(l/2 − x), less the cores' own load."""
    cores = [{"circle": [125, 100 + 200 * i, 150]} for i in range(15)]
    lost = np.pi * 0.075**2 / 0.2 * (2.075 / 2.2 - 0.5)
    assert by_id(run(slab(cores)))["slab-shear"].ratio == approx(4 * LOAD * (0.975 - lost) / CAPACITY, rel=0.05)


def test_a_row_of_cores_at_midspan_has_no_shear():
    """So the walls govern, with wl/2."""
    cores = [{"circle": [1100, 100 + 200 * i, 150]} for i in range(15)]
    assert by_id(run(slab(cores)))["slab-shear"].ratio == approx(LOAD * 1.1 / CAPACITY, abs=0.02)


@pytest.mark.parametrize("degrees", [0, 20, 45])
def test_one_neck_carries_its_side_of_the_slab_at_any_angle(degrees):
    """Notches 100 mm deep leave 300 mm of one wall. Its reaction follows from moments about the other wall."""
    corners = [[100, 0], [2200, 0], [2200, 3000], [100, 3000], [100, 1650], [0, 1650], [0, 1350], [100, 1350]]
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    model = slab([])
    edges = ["free", "pinned", "free", "free", "free", "pinned", "free", "free"]
    model["slab"] = {"thickness": 180, "polygon": (np.array(corners) @ [[c, s], [-s, c]]).tolist(), "edges": edges}
    reaction = LOAD * (3 * 2.1 * 1.05 + 0.03 * 2.15) / 2.2
    assert by_id(run(model))["slab-shear"].ratio == approx(reaction / 0.3 / CAPACITY, rel=0.02)


@pytest.mark.parametrize("overlap", [20, 0, -10])
@pytest.mark.parametrize(("force", "sound"), [(3, True), (5, False)])
def test_a_ligament_between_two_corners_never_passes_in_silence(overlap, force, sound):
    """It is the only link between the halves of a 4 m span, each of which has a force at 1 m from its support.

    So it carries 1 m × the force over its 300 mm: 10 or 16.7 kN·m/m. D10@100 allows 0.713 × 195 × 100.6 = 14.0.
    """
    result = run(
        concrete={"fc": 21, "unit_weight": 0},
        slab={"thickness": 150, "rect": [0, 0, 4000, 2400], "edges": ["free", "pinned", "free", "pinned"]},
        openings=[{"rect": [2000, 0, 800, 1050]}, {"rect": [1200 + overlap, 1350, 800, 1050]}],
        loads=[{"line": force / 2.4, "along": [[x, 0], [x, 2400]]} for x in (1000, 3000)],
        bars=bars("D10@100", 115),
    )
    bending = [entry.state for entry in result.coverage if (entry.part, entry.mode) == ("slab", "bending")]
    assert (by_id(result)["slab-bending-bottom-x"].ok and bending == ["checked"]) == sound
