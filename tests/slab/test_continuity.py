"""No ratio jumps, and no check vanishes, under a change that an engineer would not notice."""

import copy
import math

import numpy as np
import pytest
from continuity import ALLOWED, CHANGES, bars_turned, jumps, ratios
from pytest import approx
from random_floors import random_floor
from support import bars, model

BAY = {
    "concrete": {"fc": 21},
    "slab": {"thickness": 150, "rect": [0, 0, 5000, 4000], "edges": "fixed"},
    "loads": [{"area": 2.4}],
    "bars": bars("D10@200", 110),
}


def assert_alike(first, second):
    assert {name: second.get(name) for name in first} == approx(first, abs=ALLOWED, rel=ALLOWED)


def slab(**keys):
    return BAY | {"slab": {"thickness": 150} | keys}


CORNER_TO_CORNER = pytest.mark.xfail(
    strict=True, reason='Two openings overlap by 20 mm across the bars. See "Sharp limits" in docs/checks.md.'
)


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_negligible_changes_to_random_floors(seed):
    assert not jumps(seed, tuple(change for change in CHANGES if change is not bars_turned))


@pytest.mark.parametrize("seed", [0, 1, pytest.param(2, marks=CORNER_TO_CORNER)])
def test_bars_that_are_turned_slightly_on_random_floors(seed):
    assert not jumps(seed, (bars_turned,))


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_more_load_never_lowers_a_ratio_of_bending_or_shear(seed):
    floor = random_floor(seed, (2, 2))
    heavier = copy.deepcopy(floor)
    heavier["loads"][0]["area"] *= 1.3
    heavier["concrete"]["unit_weight"] = 24 * 1.3
    first, second = ratios(floor), ratios(heavier)
    assert all(second[name] >= ratio for name, ratio in first.items() if "bending" in name or "shear" in name)


def test_the_hatch_has_no_step_as_it_crosses_the_slab():
    """It passes through the places where the strip beside it turns into a cantilever."""
    hatch = model("hatch").to_dict()
    for y in (200, 440, 660, 900, 1130):
        assert_alike(*(ratios(hatch | {"openings": [{"rect": [2200, y + dy, 1000, 600]}]}) for dy in (0, 10)))


@pytest.mark.parametrize(("x", "y"), [(1620, 50), (1620, 70), (1620, 170), (300, 60)])
def test_the_hatch_has_no_step_beside_a_wall(x, y):
    """The slab between them is about d wide."""
    hatch = model("hatch").to_dict()
    assert_alike(*(ratios(hatch | {"openings": [{"rect": [x, y + dy, 1000, 600]}]}) for dy in (0, 10)))


def test_a_small_core_beside_a_hanging_strip_changes_little():
    hatch = model("hatch").to_dict()
    hatch["bars"] = [each | {"first": 0} for each in hatch["bars"]]
    core = {"name": "core", "circle": [3260, 1100, 10]}
    assert_alike(ratios(hatch), ratios(hatch | {"openings": [*hatch["openings"], core]}))


def test_a_free_side_out_of_square():
    edges = ["free", "fixed", "free", "fixed"]
    assert_alike(*(ratios(slab(polygon=[[0, 0], [4500, dy], [4500, 3000], [0, 3000]], edges=edges)) for dy in (0, 10)))


@pytest.mark.parametrize(
    "support",
    [
        {"beams": [{"line": [[0, 4000], [5000, 4000]], "ei": 60000, "gj": 0}]},
        {"supports": [{"kind": "pinned", "line": [[0, 4000], [5000, 4000]]}]},
    ],
)
def test_a_sliver_past_a_support_does_not_govern(support):
    edges = ["fixed", "fixed", "free", "fixed"]
    assert_alike(*(ratios(slab(rect=[0, 0, 5000, depth], edges=edges) | support) for depth in (4000, 4010)))


@pytest.mark.parametrize("turn", [15, 22, 29, 44, 59])
def test_a_kink_in_a_pinned_edge_turns_into_a_corner_without_a_jump(turn):
    def kinked(degrees):
        rise = 2500 * math.tan(math.radians(degrees / 2))
        return ratios(slab(polygon=[[0, 0], [5000, 0], [5000, 3500], [2500, 3500 + rise], [0, 3500]], edges="pinned"))

    assert_alike(kinked(turn), kinked(turn + 2))


def test_a_column_out_of_line():
    def floor(shift):
        places = np.array([[5000, 4000], [10000, 4000], [5000 + shift, 8000], [10000, 8000 + shift]]).tolist()
        columns = [{"kind": "pinned", "at": at, "size": 500} for at in places]
        return ratios(slab(rect=[0, 0, 15000, 12000], edges="pinned") | {"supports": columns})

    assert_alike(floor(0), floor(10))


@pytest.mark.parametrize("gap", [105, 400])
def test_props_that_part(gap):
    """Their perimeters touch at a gap of 110."""

    def propped(apart):
        props = [{"kind": "pinned", "at": [2400 + x, 2000], "size": 150} for x in (0, 150 + apart)]
        return ratios(BAY | {"supports": props})

    assert_alike(propped(gap), propped(gap + 10))
