import sys

import gmsh
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, python

from meshing.grid import refine_corners
from meshing.mesher import triangulate
from meshing.plan import resolve

OUTLINE = shapely.box(0, 0, 5000, 3000)
boxes = st.tuples(st.integers(-3, 45), st.integers(-3, 25), st.integers(4, 20), st.integers(4, 15)).map(
    lambda v: shapely.box(100 * v[0], 100 * v[1], 100 * (v[0] + v[2]), 100 * (v[1] + v[3]))
)


def area(grid):
    return shapely.area(shapely.polygons(grid.nodes[grid.triangles])).sum()


@settings(max_examples=25)
@given(st.lists(boxes, max_size=4), st.booleans())
def test_the_mesh_has_the_area_of_the_shape(holes, clockwise):
    """Openings overlap, touch at corners and cross the outline. Shapely gives the area."""
    plan = resolve([OUTLINE.reverse() if clockwise else OUTLINE, *holes], len(holes), [], [])
    grid = triangulate(plan, 900)
    graded = refine_corners(grid, np.full(len(plan.vertices), 20.0), np.full(len(plan.vertices), 1.0))
    assert [area(grid), area(graded)] == approx([OUTLINE.difference(shapely.union_all(holes)).area] * 2)


def test_a_line_counts_only_where_there_is_material():
    plan = resolve([OUTLINE, shapely.box(1000, 1000, 2000, 2000)], 1, [np.array([[-500, 1500], [6000, 1500.0]])], [])
    assert plan.lengths[plan.line_edges[0]].sum() == approx(4000)


@pytest.fixture
def users_gmsh():
    gmsh.initialize(interruptible=False)
    yield
    gmsh.finalize()


def test_a_users_own_gmsh_model_is_left_alone(users_gmsh):
    gmsh.model.add("theirs")
    gmsh.model.occ.addDisk(0, 0, 0, 1, 1)
    gmsh.model.occ.synchronize()
    gmsh.option.setNumber("Mesh.ElementOrder", 2)
    assert area(triangulate(resolve([OUTLINE], 0, [], []), 900)) == approx(OUTLINE.area)
    assert (gmsh.model.getCurrent(), gmsh.model.getEntities(2)) == ("theirs", [(2, 1)])
    assert gmsh.option.getNumber("Mesh.ElementOrder") == 2


SIGNALS = """
import os, signal, sys, slabjoint
signal.signal(signal.SIGTERM, lambda *_: print("handled"))
slabjoint.check(slabjoint.load(sys.argv[1]))
for number in (signal.SIGPIPE, signal.SIGTERM):
    os.kill(os.getpid(), number)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_a_programs_signal_handlers_survive_gmsh():
    done = python("-c", SIGNALS, EXAMPLES / "hatch.toml")
    assert (done.returncode, done.stdout) == (0, "handled\n")
