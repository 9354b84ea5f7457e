"""Terms of the slab's checks that are easily lost, each in a structure that statics alone can solve."""

from math import pi

import pytest
from pytest import approx
from support import bars, by_id, run

EC = 21000
CONCRETE = {"fc": 21, "ec": EC, "nu": 0, "unit_weight": 0}
DEPTH = 115
SHEAR_STRENGTH = 0.7 * 0.875 * DEPTH  # kN/m: fs·(7/8)d


def slab(shape, edges, loads, **tables):
    outline = {"polygon": shape} if isinstance(shape[0], list) else {"rect": shape}
    described = {"thickness": 150, "edges": edges} | outline
    return {"concrete": CONCRETE, "slab": described, "loads": loads, "bars": bars("D13@100", DEPTH)} | tables


def test_punching_counts_the_moment_of_a_column():
    """A canopy of 51.2 kN stands 400 mm off centre on one column, so M = 20.48 kN·m and QM = 0.4·M·c·b0/∫x²ds."""
    column = {"name": "C", "kind": "fixed", "at": [1200, 1600], "size": 400}
    found = run(slab([0, 0, 3200, 3200], "free", [{"area": 5}], supports=[column]))
    radius = DEPTH / 2
    reach = 200 + radius
    perimeter = 1600 + 2 * pi * radius
    rounded_corners = 4 * radius * (200**2 * pi / 2 + 2 * 200 * radius + radius**2 * pi / 4)
    second_moment = 2 * 400 * reach**2 + 2 * 400**3 / 12 + rounded_corners
    by_moment = 0.4 * 20_480 * reach * perimeter / second_moment
    assert by_id(found)["slab-punching-C"].demand == approx(51.2 + by_moment, rel=0.005)


@pytest.mark.parametrize("root", range(4))
def test_a_cantilever_deflects_alike_from_each_of_its_edges(root):
    """The tip deflects by wl⁴/8EI, and 16 times that is compared with l/250."""
    edges = ["fixed" if side == root else "free" for side in range(4)]
    size = [1200, 3000] if root % 2 else [3000, 1200]
    check = by_id(run(slab([0, 0, *size], edges, [{"area": 6}])))["slab-deflection"]
    assert check.demand == approx(16 * 6e-3 * 1200**4 / 8 / (EC * 150**3 / 12), rel=0.005)
    assert check.capacity == approx(1200 / 250, rel=0.005)


def test_a_ligament_at_the_root_of_a_cantilever_takes_the_cantilever_factor():
    """A landing of 1.5 × 0.6 m under 6 kN/m² hangs on a ligament that is 300 mm wide and 40 mm long."""
    corners = [[0, 0], [300, 0], [300, 40], [900, 40], [900, 640], [-600, 640], [-600, 40], [0, 40]]
    found = run(slab(corners, ["fixed"] + ["free"] * 7, [{"area": 6}]))
    assert by_id(found)["slab-shear"].ratio == approx(1.6 * 6 * 1.5 * 0.6 / 0.3 / SHEAR_STRENGTH, rel=0.02)


def test_the_twisting_moment_at_a_free_edge_counts_as_shear():
    """A square on three corners, with P on the fourth, is in pure twist. Each edge carries P/2, in a strip of 4t."""
    props = [{"kind": "pinned", "at": at} for at in ([0, 0], [3000, 0], [0, 3000])]
    found = run(slab([0, 0, 3000, 3000], "free", [{"point": 20, "at": [3000, 3000]}], supports=props))
    assert by_id(found)["slab-shear"].ratio == approx(10 / 0.6 / SHEAR_STRENGTH, rel=0.01)


def test_a_concrete_beam_creeps_with_the_slab():
    """An uncracked strip and its beam sag together by (1 + φ)·5wl⁴/384EI, with EI that of both."""
    beam = {"line": [[0, 150], [4000, 150]], "ei": 20_000, "gj": 1000}
    ageing = {"creep": 2.5, "shrinkage": 0}
    strip = slab([0, 0, 4000, 300], ["free", "pinned"] * 2, [{"area": 5}], beams=[beam], long_term=ageing)
    stiffness = 20_000e9 + EC * 300 * 150**3 / 12
    found = run(strip, {"bars": None})
    assert found.slab.long_term.after.deflection == approx(3.5 * 5 * 1.5 * 4000**4 / 384 / stiffness, rel=0.01)


@pytest.mark.parametrize(("load_at", "inertia"), [([2500, 1500], 600 * 300**3 / 12), ([1500, 2500], 300 * 600**3 / 12)])
def test_a_rectangular_column_bends_about_the_right_axis(load_at, inertia):
    """A force of 10 kN at 1 m from a lone column turns it by M·h/4EI, which lowers the load by 1 m times as much."""

    def sag(column):
        supports = [{"at": [1500, 1500], "size": [300, 600]} | column]
        loads = [{"point": 10, "at": load_at, "size": 200}]
        canopy = slab([0, 0, 3000, 3000], "free", loads, supports=supports, probes=[{"name": "load", "at": load_at}])
        return run(canopy).slab.after.probes["load"].w

    by_turning = sag({"kind": "pinned", "height": 3000}) - sag({"kind": "fixed"})
    assert by_turning == approx(1000 * 10e6 * 3000 / (4 * EC * inertia), rel=0.01)
