"""The stair opening as each program solves it. Each returns the tip deflection, the root moment and its size."""

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

# In N and mm. All edges are fixed.
WIDTH, DEPTH, THICKNESS, MODULUS, NU, LOAD = 5420, 2870, 110, 19200, 0.2, 4.44e-3
HOLE = (860, 870, 4560, 2370)
TIP, ROOT = (2710, 870), (2710, 0)
RIGIDITY = MODULUS * THICKNESS**3 / (12 * (1 - NU**2))
# From NGSolve at degree 4, the same on two graded meshes.
DEFLECTION, MOMENT = 0.13717, -1643.3
Answer = tuple[float, float, int]


def slabjoint(size: float, degree: int, rings: int) -> Answer:
    import shapely

    from fem.mesh import Mesh
    from fem.plate import Plate
    from meshing.grid import SHRINK, refine_corners
    from meshing.mesher import triangulate
    from meshing.plan import resolve

    plan = resolve([shapely.box(0, 0, WIDTH, DEPTH), shapely.box(*HOLE)], 1, [], [])
    grid = triangulate(plan, size)
    if rings:
        targets = np.where(np.isin(plan.vertices[:, 0], HOLE[::2]), 1.3 * size * SHRINK**rings, np.inf)
        grid = refine_corners(grid, targets, np.full(len(targets), 1e-3))
    mesh = Mesh(grid.nodes, grid.triangles)
    plate = Plate(mesh, degree, np.full(len(mesh.areas), RIGIDITY), NU)
    edges = np.flatnonzero(np.isin(grid.plan_edge(*mesh.facets.T), plan.area_edges[0]))
    plate.hold_deflection(edges)
    plate.hold_slope(edges)
    values = plate.solve(plate.area_load(np.full(len(mesh.areas), LOAD))[:, None])[0]
    w = plate.deflection(values).sample(np.array([TIP], float), 1)[0, 0, 0]
    return w, plate.moments(values).sample(np.array([ROOT], float), 1)[0, 1, 0], len(mesh.areas)


def ngsolve(size: float, degree: int, rings: int, threads: int = 1) -> Answer:
    """Hybrid HHJ, with the moments condensed out, geometric refinement and NGSolve's own sparse Cholesky."""
    import ngsolve as ng
    from netgen.geom2d import SplineGeometry

    ng.ngsglobals.msg_level = 0
    ng.SetNumThreads(threads)
    geometry = SplineGeometry()
    for (x0, y0, x1, y1), name in (((0, 0, WIDTH, DEPTH), "fixed"), (HOLE, "free")):
        inner = int(name == "free")
        points = [geometry.AppendPoint(*xy, hpref=inner) for xy in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
        for a, b in pairwise([*points, points[0]]):
            geometry.Append(["line", a, b], leftdomain=1 - inner, rightdomain=inner, bc=name)
    with ng.TaskManager():
        mesh = ng.Mesh(geometry.GenerateMesh(maxh=size))
        if rings:
            mesh.RefineHP(rings, 0.35)
        space = (
            ng.HDivDiv(mesh, order=degree, discontinuous=True)
            * ng.H1(mesh, order=degree + 1, dirichlet="fixed")
            * ng.NormalFacetFESpace(mesh, order=degree, dirichlet="fixed")
        )
        (m, w, theta), (tau, v, phi) = space.TnT()
        n = ng.specialcf.normal(2)
        compliance = (ng.InnerProduct(m, tau) - NU / (1 + NU) * ng.Trace(m) * ng.Trace(tau)) / (RIGIDITY * (1 - NU))
        inside = compliance + ng.InnerProduct(m, v.Operator("hesse")) + ng.InnerProduct(tau, w.Operator("hesse"))
        rim = (m * n * n) * ((phi - ng.grad(v)) * n) + (tau * n * n) * ((theta - ng.grad(w)) * n)
        form = ng.BilinearForm(space, condense=True, symmetric=True)
        form += inside.Compile() * ng.dx + rim.Compile() * ng.dx(element_boundary=True)
        form.Assemble()
        load = ng.LinearForm(-LOAD * v * ng.dx).Assemble().vec
        solution = ng.GridFunction(space)
        load.data += form.harmonic_extension_trans * load
        solution.vec.data = form.mat.Inverse(space.FreeDofs(True), inverse="sparsecholesky") * load
        solution.vec.data += form.harmonic_extension * solution.vec
        solution.vec.data += form.inner_solve * load
    return solution.components[1](mesh(*TIP)), solution.components[0](mesh(*ROOT))[3], mesh.ne


def _cells(size: float) -> Iterator[list[tuple[float, float]]]:
    """The corners of rectangles that cover the slab, anticlockwise."""
    xs, ys = (
        np.unique(np.concatenate([np.linspace(a, b, round((b - a) / size) + 1) for a, b in pairwise(stops)]))
        for stops in ((0, HOLE[0], TIP[0], HOLE[2], WIDTH), (0, HOLE[1], HOLE[3], DEPTH))
    )
    for (x0, x1), (y0, y1) in product(pairwise(xs.tolist()), pairwise(ys.tolist())):
        if not (HOLE[0] < (x0 + x1) / 2 < HOLE[2] and HOLE[1] < (y0 + y1) / 2 < HOLE[3]):
            yield [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def _fixed(x: float, y: float) -> bool:
    return x in (0, WIDTH) or y in (0, DEPTH)


def pynite(size: float) -> Answer:
    """Its rectangular thin-plate element: its quad is a thick plate, which has another answer."""
    from Pynite import FEModel3D

    model, cells = FEModel3D(), list(_cells(size))
    model.add_material("concrete", MODULUS, MODULUS / (2 + 2 * NU), NU, 0)
    for point in sorted({point for cell in cells for point in cell}):
        model.add_node(str(point), *point, 0)
        model.def_support(str(point), True, True, *[_fixed(*point)] * 3, True)
    for i, cell in enumerate(cells):
        model.add_plate(str(i), *map(str, cell), THICKNESS, "concrete")
        model.add_plate_surface_pressure(str(i), LOAD)
    model.analyze_linear(check_stability=False, sparse=True)
    root = model.plates[str(next(i for i, cell in enumerate(cells) if cell[0] == ROOT))]
    moment = float(root.moment(0, 0)[1, 0])
    return model.nodes[str((float(TIP[0]), float(TIP[1])))].DZ["Combo 1"], -abs(moment), len(cells)


def opensees(size: float) -> Answer:
    """ShellDKGQ with a sparse symmetric solver. The root moment is the nodal reaction over its width."""
    import openseespy.opensees as ops

    cells = list(_cells(size))
    tags = {point: i for i, point in enumerate(sorted({point for cell in cells for point in cell}), 1)}
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for point, tag in tags.items():
        ops.node(tag, *point, 0.0)
        ops.fix(tag, 1, 1, *[int(_fixed(*point))] * 3, 1)
    ops.section("ElasticMembranePlateSection", 1, float(MODULUS), NU, float(THICKNESS), 0.0)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    forces = dict.fromkeys(tags, 0.0)
    for i, cell in enumerate(cells, 1):
        ops.element("ShellDKGQ", i, *(tags[point] for point in cell), 1)
        for point in cell:
            forces[point] += LOAD * (cell[2][0] - cell[0][0]) * (cell[2][1] - cell[0][1]) / 4
    for point, force in forces.items():
        ops.load(tags[point], 0.0, 0.0, force, 0.0, 0.0, 0.0)
    ops.system("SparseSYM")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    ops.reactions()
    width = next(cell[1][0] - cell[0][0] for cell in cells if cell[0] == ROOT)
    return ops.nodeDisp(tags[TIP], 3), -abs(ops.nodeReaction(tags[ROOT], 4)) / width, len(cells)
