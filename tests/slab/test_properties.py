"""What must hold for any slab, whatever its answer."""

import numpy as np
import pytest
import shapely
from pytest import approx
from support import STAIR, bars, by_id, run, says

import slabjoint
from codes.aij.code import AIJ
from codes.check import Findings
from codes.slab_analysis import analyse_until_settled
from codes.slab_results import Measure
from slab.geometry.layout import Layout
from slab.plate.meshes import LADDER
from slab.refinement import Resolution
from slabjoint.convert.panel import PanelBuilder

OUTLINE = np.array([[0, 0], [5000, 0], [5000, 2500], [3000, 4000], [0, 4000]], float)
HOLE = np.array([[1200, 1000], [2600, 1200], [2400, 2200], [1300, 2000]], float)
EDGES = ["fixed", "pinned", "free", "fixed", {"rotation": 4000}]


def placed(matrix, shift=(0, 0)):
    def move(points):
        return (np.array(points) @ np.array(matrix).T + shift).tolist()

    return run(
        concrete={"fc": 21},
        slab={"thickness": 150, "polygon": move(OUTLINE), "edges": EDGES},
        openings=[{"polygon": move(HOLE)}],
        loads=[{"area": 2}, {"line": 4, "along": move([[3200, 500], [4200, 2000]])}],
        cuts=[{"name": "cut", "line": move([[2600, 1200], [3400, 800]])}],
        bars=bars(depth=110),
    )


def test_moving_and_turning_the_slab_changes_nothing():
    c, s = np.cos(0.6), np.sin(0.6)
    first, second = placed(np.eye(2)).slab.after, placed([[c, -s], [s, c]], (-3.5e7, 1.2e8)).slab.after
    assert second.deflection == approx(first.deflection, rel=2e-3)
    assert second.cuts["cut"].moment == approx(first.cuts["cut"].moment, rel=5e-3)


def test_a_mirror_image_has_the_same_checks():
    """Swapping x and y also reverses the winding."""
    first, second = by_id(placed(np.eye(2))), by_id(placed([[0, 1], [1, 0]]))
    for name, check in first.items():
        twin = name[:-1] + {"x": "y", "y": "x"}[name[-1]] if name.startswith("slab-bending") else name
        assert second[twin].ratio == approx(check.ratio, rel=0.05 if "shear" in name else 0.01), name


@pytest.mark.parametrize("seed", range(8))
def test_equilibrium_on_random_shapes(seed):
    random = np.random.default_rng(seed)
    count = random.integers(3, 8)
    angles = (np.arange(count) + random.uniform(-0.25, 0.25, count)) * 2 * np.pi / count
    outline = random.uniform(2500, 4000, (count, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    holes = [[*random.uniform(-900, 300, 2), *random.uniform(200, 900, 2)] for _ in range(2)]
    edges = ["fixed", *random.choice(["fixed", "pinned", "free"], count - 1).tolist()]
    after = run(
        concrete={"fc": 21},
        slab={"thickness": 150, "polygon": outline.tolist(), "edges": edges, "theory": "thin" if seed else "thick"},
        openings=[{"rect": hole} for hole in holes],
        loads=[{"area": 2}],
    ).slab.after
    left = shapely.Polygon(outline) - shapely.union_all([shapely.box(x, y, x + w, y + h) for x, y, w, h in holes])
    assert after.load == approx(5.6 * left.area / 1e6, rel=2e-4)
    assert after.reaction == approx(after.load, rel=1e-4)


def on_one_mesh(model, resolution):
    layout = Layout(PanelBuilder(model, Findings()).panel)
    return analyse_until_settled(layout, AIJ.slab_checker, lambda _: None, ladder=(resolution,))


def test_design_moments_settle_while_the_corner_peak_grows():
    pinned = slabjoint.Model.from_dict(STAIR).changed({"slab.edges": "pinned"})
    peaks = []
    for corner in (0.8, 0.25, 0.06):
        moments = on_one_mesh(pinned, Resolution(3, 1, corner)).forces.solution.moments
        peaks.append(np.abs(moments.sample(np.array([[860.0, 870.0]]), 0)).max())
    assert peaks[2] > 1.5 * peaks[1] > 2.25 * peaks[0]
    designs = [on_one_mesh(pinned, step).results.strips.worst for step in (LADDER[2], LADDER[4])]
    for name in (Measure("moment", face, axis) for face in ("top", "bottom") for axis in (0, 1)):
        assert designs[0][name].score == approx(designs[1][name].score, rel=5e-3)


@pytest.mark.parametrize("edges", ["fixed", "pinned", ["fixed", "pinned", "free", "pinned"]])
def test_the_error_estimate_is_honest(edges):
    """The error against a far finer mesh is within the estimate, or under 0.1%, which no engineer can use."""
    model = slabjoint.Model.from_dict(STAIR | {"bars": bars()}).changed({"slab.edges": edges})
    fine = on_one_mesh(model, Resolution(4, 0.15, 0.002))
    result = slabjoint.check(model)
    after, checks = result.slab.after, by_id(result)
    assert abs(after.deflection / fine.forces.deflection - 1) <= max(after.accuracy.errors["deflection"], 1e-4)
    for check in fine.results.findings.checks:
        if check.id.startswith("slab-bending"):
            assert abs(checks[check.id].ratio / check.ratio - 1) <= max(checks[check.id].error, 1e-3), check.id


def test_answers_that_do_not_settle_say_so(monkeypatch):
    monkeypatch.setattr("slab.refinement.MOST_UNKNOWNS", 7000)
    monkeypatch.setattr("slab.refinement.TOLERANCE", dict.fromkeys(("deflection", "moment", "shear"), 1e-9))
    result = run(STAIR)
    assert not result.slab.after.accuracy.settled and says(result.warnings, "did not settle")


@pytest.mark.parametrize("gap", [1, 3])
@pytest.mark.parametrize("edge", ["fixed", "free"])
def test_a_sliver_balances_and_is_named(edge, gap):
    changes = {"slab.edges": [edge, "fixed", "fixed", "fixed"], "openings.stair.rect": [1000, gap, 2000, 600]}
    result = run(STAIR, changes)
    assert result.slab.after.reaction == approx(4.44 * (5.42 * 2.87 - 1.2), rel=1e-5)
    assert says(result.unchecked, "under 5 mm wide")


def test_an_opening_two_mm_from_a_beam_is_all_but_flush_with_it():
    beams = [{"line": [[0, 870], [5420, 870]], "width": 250, "depth": 400}]
    flush, apart = (run(STAIR, {"openings.stair.rect[1]": y}, beams=beams).slab.after for y in (870, 872))
    assert apart.reaction == approx(apart.load, rel=1e-5)
    assert apart.deflection == approx(flush.deflection, rel=1e-2)


def test_a_thick_plate_with_blunt_pinned_corners_settles():
    hexagon = [[3000 * np.cos(a), 3000 * np.sin(a)] for a in np.arange(6) * np.pi / 3]
    after = run(
        concrete={"fc": 21}, slab={"thickness": 200, "polygon": hexagon, "edges": "pinned", "theory": "thick"}
    ).slab.after
    assert after.reaction == approx(4.8 * 1.5 * 3**0.5 * 9, rel=1e-5)
    assert after.accuracy.errors["deflection"] < 5e-3
