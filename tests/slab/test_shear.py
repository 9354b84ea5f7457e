"""Shear on control sections, against statics."""

import numpy as np
import pytest
from pytest import approx
from support import bars, by_id, run

DEPTH = 115
STRENGTH = 0.7 * 0.875 * DEPTH  # kN/m: fs·(7/8)d
SPAN = ["free", "pinned", "free", "pinned"]


def span(*loads, edges=SPAN, size=(3000, 2000), **tables):
    return {
        "concrete": {"fc": 21, "nu": 0, "unit_weight": 0},
        "slab": {"thickness": 150, "rect": [0, 0, *size], "edges": edges},
        "loads": list(loads),
        "bars": bars("D16@100", DEPTH),
    } | tables


def shear(model, changes=None):
    return by_id(run(model, changes))["slab-shear"]


def across(x, load=60):
    return {"line": load, "along": [[x, 0], [x, 2000]]}


def test_the_section_lies_at_d_and_the_load_between_is_added():
    """Of the reaction of 30 kN/m, 2.3 stands within d. The section is 4t wide."""
    check = shear(span({"area": 20}))
    assert check.ratio == approx(30 / STRENGTH, rel=1e-3)
    assert "(16,620 + 1,380) / (600" in check.numbers
    (x, low), (same, high) = check.section
    assert (min(x, 3000 - x), same, high - low) == (DEPTH, x, 600)


@pytest.mark.parametrize("x", [10, 60, 90, 115, 150, 175, 400])
def test_a_line_load_counts_once_wherever_it_stands_near_the_wall(x):
    assert shear(span(across(x))).ratio == approx(60 * (1 - x / 3000) / STRENGTH, rel=0.01)


def test_a_load_on_the_wall_itself_passes_through_no_section():
    assert shear(span({"area": 20}, across(0, 500))).ratio == approx(30 / STRENGTH, rel=1e-3)


def test_a_point_load_within_d_is_added_to_the_section():
    """Nearly all of it goes straight to the wall, through one strip."""
    assert shear(span({"point": 60, "at": [40, 1000], "size": 60})).ratio == approx(60 / 0.6 / STRENGTH, rel=0.1)


@pytest.mark.parametrize("degrees", [0.1, 2, 30, 45, 77])
def test_turning_the_bars_leaves_the_shear_as_it_is(degrees):
    assert shear(span({"area": 20}), {"slab.bar_angle": degrees}).ratio == approx(30 / STRENGTH, rel=0.01)


def test_the_section_beside_a_beam_is_measured_from_its_face():
    """Two spans of 3 m on a rigid beam 400 mm wide: 5wl/8, less the load on the beam's half width."""
    beam = {"name": "B", "line": [[3000, 0], [3000, 2000]], "width": 400, "depth": 3000, "torsion_factor": 0}
    props = [{"kind": "pinned", "at": at} for at in beam["line"]]
    check = shear(span({"area": 20}, size=(6000, 2000), beams=[beam], supports=props))
    assert check.ratio == approx(20 * (5 * 3 / 8 - 0.2) / STRENGTH, rel=0.01)
    assert abs(check.at[0] - 3000) == approx(200 + DEPTH)


def test_a_thin_band_in_the_span_is_checked_at_its_own_depth():
    """The shear at 600 mm from the wall is 18 kN/m, and d there is 50."""
    model = span({"area": 20}, zones=[{"rect": [600, 0, 100, 2000], "thickness": 90}], bars=[])
    assert shear(model).ratio == approx(18 / (0.7 * 0.875 * 50), rel=0.01)


def test_a_round_slab_has_the_shear_of_its_rim():
    """wR/2 at the rim. A straight section at d takes in 2% less, since it is shorter than the rim that it feeds."""
    model = span({"area": 20}) | {"slab": {"thickness": 150, "circle": [0, 0, 4000], "edges": "fixed"}}
    assert shear(model).ratio == approx(20 / STRENGTH, rel=0.07)


def test_half_a_floor_on_a_line_of_symmetry_has_the_shear_of_the_whole():
    whole = span({"area": 20}, edges="fixed", size=(3000, 4000))
    half = span({"area": 20}, edges=["symmetry", "fixed", "fixed", "fixed"])
    assert shear(half).ratio == approx(shear(whole).ratio, rel=0.005)


def test_a_cantilever_takes_its_factor():
    assert shear(span({"area": 20}, edges=["free"] * 3 + ["fixed"], size=(1200, 3000))).ratio == approx(
        1.6 * 24 / STRENGTH, rel=0.002
    )


@pytest.mark.parametrize("far_wall", ["fixed", "pinned"])
@pytest.mark.parametrize("sides", ["fixed", "pinned"])
def test_a_flat_with_a_balcony_has_no_more_shear_than_statics_allows(far_wall, sides):
    """No strip can take more than the 6 kN/m² on half the room and all the balcony, raised by 1.6."""
    corners = [[0, 0], [5400, 0], [5400, 3600], [5400, 4800], [0, 4800], [0, 3600]]
    model = span({"area": 6}, supports=[{"kind": "pinned", "line": [[0, 3600], [5400, 3600]]}])
    model["slab"] = {"thickness": 150, "polygon": corners, "edges": [far_wall, sides, "free", "free", "free", sides]}
    found = run(model, {"concrete.nu": 0.2})
    assert 6 * 1.8 / STRENGTH < by_id(found)["slab-shear"].ratio < 1.6 * 6 * (1.8 + 1.2) / STRENGTH
    assert found.slab.after.accuracy.settled


def test_the_field_of_ratios_peaks_at_the_checks_ratio():
    found = run(span({"area": 20}))
    assert np.nanmax(found.fields()["ratio_shear"]) == approx(30 / STRENGTH, rel=0.05)


@pytest.mark.parametrize(("start", "width"), [(0, 50), (20, 30), (70, 50)])
def test_a_rebate_between_a_control_section_and_its_wall_sets_the_depth(start, width):
    """The reaction of 30 kN/m passes through the rebate, where d is 50."""
    model = span({"area": 20}, zones=[{"rect": [start, 0, width, 2000], "thickness": 90}], bars=[])
    assert shear(model).ratio == approx(30 / (0.7 * 0.875 * 50), rel=0.01)


def test_a_load_that_overhangs_a_thin_wall_passes_through_the_slab():
    """Of 300 kN on 400 mm, 105 kN stands beyond each face of a 120 mm wall, within one strip."""
    wall = {"kind": "wall", "line": [[1500, 0], [1500, 2000]], "wall": 120, "height": 2700, "above": False}
    assert shear(span({"point": 300, "at": [1500, 1000], "size": 400}, supports=[wall])).ratio > 1
