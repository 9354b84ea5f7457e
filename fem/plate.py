"""A plate in bending: its unknowns, restraints, loads and solution."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_array, csr_array, diags_array
from scipy.sparse.csgraph import connected_components
from skfem.assembly import Dofs

from fem import kernel
from fem import polynomials as poly
from fem.beam import BeamElements, beam_elements
from fem.errors import SolverError
from fem.field import Field
from fem.hhj import ElementHHJ
from fem.mesh import Mesh
from fem.polynomials import Array, Index
from fem.solver import SMALL, Block, Solve, assemble, assemble_upper, conjugate_gradients, factorise, lowest_modes
from fem.stability import Mechanism, centred, find_mechanism

# Sides that turn by less than this, in radians, are chords of one smooth curve.
SMOOTH_TURN = np.radians(16)
# Relative stiffness of a spring that stands for a rigid restraint.
RIGID = 1e6


@dataclass(frozen=True)
class Factorisation:
    """The factorised stiffness of a plate, which solves further loads at little cost.

    Attributes:
        free: The matrix that maps the free unknowns to all the unknowns.
        solve_free: Returns the free unknowns for loads on the free unknowns.
    """

    free: csr_array
    solve_free: Solve

    def solve(self, loads: Array) -> Array:
        """Return all the unknowns, for each column of loads."""
        return self.free @ self.solve_free(self.free.T @ loads)


class Plate:
    """A thin or thick plate. Add its restraints and beams, and then call `solve`.

    Forces and the deflection w are positive in the same direction. A *facet* is an edge of the mesh. A *measure* is a
    row vector that gives one quantity, such as a mean deflection, as `measure @ solution`.
    """

    def __init__(
        self,
        mesh: Mesh,
        k: int,
        rigidity: Array,
        nu: float,
        shear: Array | None = None,
        beam_facets: Index | None = None,
        reach: float = np.inf,
    ) -> None:
        """Number the unknowns of a plate that has no restraints yet.

        Args:
            mesh: The mesh.
            k: The polynomial degree of the moments. The deflection has degree k + 1.
            rigidity: The flexural rigidity D of each triangle, in N·mm.
            nu: Poisson's ratio.
            shear: The transverse shear stiffness of each triangle in N/mm, or None for a thin plate.
            beam_facets: The facets along which beams will be added.
            reach: The distance from a kink, in mm, over which a pinned line is rounded if it turns by less than
                SMOOTH_TURN.
        """
        self._reach = reach
        self.mesh = mesh
        self.k = k
        self.rigidity = rigidity
        self.nu = nu
        self.shear = shear
        element = ElementHHJ(k, thick=shear is not None)
        dofs = Dofs(mesh.skfem, element)
        self.local: Index = dofs.element_dofs.T.astype(np.intp)
        self._local_w = element.shapes.w
        self.w = self.local[:, self._local_w]
        on_facet = dofs.facet_dofs.T.astype(np.intp)
        self.facet_w = np.column_stack([mesh.facets[:, 0], on_facet[:, :k], mesh.facets[:, 1]])
        self.facet_theta = on_facet[:, k : 2 * k + 1]
        self._facet_gamma = on_facet[:, 2 * k + 1 :]
        self._beam_nodes = np.unique(mesh.facets[beam_facets if beam_facets is not None else []])
        self._first_slope = int(dofs.N)
        self.size = self._first_slope + 2 * len(self._beam_nodes)
        self.held = np.zeros(self.size, bool)
        self._pinned, self._clamped, self._upright = np.zeros((3, len(mesh.facets)), bool)
        self._blocks: list[Block] = []
        self._beam_stiffness = 0.0
        self._restraints: list[tuple[Index, Array]] = [(np.zeros(0, np.intp), np.zeros((0, 3)))]
        self._weights = kernel.geometry(mesh)

    # Restraints

    def hold_nodes(self, nodes: Index) -> None:
        """Hold the deflection of some nodes at zero."""
        self.held[nodes] = True
        self._restrain_w(nodes)

    def hold_deflection(self, facets: Index) -> None:
        """Hold the deflection along some facets at zero, as a simple support does."""
        self._pinned[facets] = True
        self.held[self.facet_w[facets]] = self.held[self._facet_gamma[facets]] = True
        self._restrain_w(self.mesh.facets[facets].ravel())

    def keep_beams_upright(self, facets: Index) -> None:
        """Stop the beams that meet some facets from tilting along them, as pinned facets do."""
        self._upright[facets] = True

    def hold_slope(self, facets: Index) -> None:
        """Hold the slope normal to some facets at zero."""
        self._clamped[facets] = self.held[self.facet_theta[facets]] = True
        self._restrain_slope(self.mesh.facets[facets, 0], self.mesh.normals[facets])

    def line_spring(self, facets: Index, stiffness: float | Array) -> None:
        """Add a vertical spring along some facets, with a `stiffness` per unit length in N/mm²."""
        self._blocks.append(self.line_product(facets, stiffness))
        self._restrain_w(self.mesh.facets[facets].ravel())

    def rotation_spring(self, facets: Index, stiffness: float) -> None:
        """Add a rotational spring along some facets, with a `stiffness` per unit length in N·mm/rad/mm."""
        matrices = (stiffness * self.mesh.lengths[facets])[:, None, None] * np.eye(self.k + 1)
        self._blocks.append((self.facet_theta[facets], matrices))
        if stiffness > 0:
            self._restrain_slope(self.mesh.facets[facets, 0], self.mesh.normals[facets])

    def spring(self, measure: Array, stiffness: float, slope: Array | None = None) -> None:
        """Add a spring on `measure @ solution`. That is a deflection or, if `slope` is given, the slope along it."""
        unknowns = np.flatnonzero(measure)
        self._blocks.append((unknowns[None], stiffness * np.outer(measure[unknowns], measure[unknowns])[None]))
        nodes = unknowns[unknowns < len(self.mesh.nodes)]
        if slope is None:
            middle = centred(self.mesh, self.mesh.nodes[nodes]).mean(axis=0)
            self._restraints.append((nodes[:1], np.array([[1, *middle]])))
        else:
            self._restrain_slope(nodes[:1], slope[None])

    def springs(self, measures: Array, stiffness: Array) -> None:
        """Add coupled springs on several measures. They do not count as restraints against rigid-body motion."""
        unknowns = np.flatnonzero(measures.any(axis=0))
        self._blocks.append((unknowns[None], (measures[:, unknowns].T @ stiffness @ measures[:, unknowns])[None]))

    def restrain(self, nodes: Index) -> None:
        """Count some nodes as restrained against rigid-body motion, for example by coupled springs."""
        self._restrain_w(nodes)

    def beam_slopes(self, node: int) -> Array:
        """Return the measures of the beams' slopes along x and along y at a node."""
        measures = np.zeros((2, self.size))
        measures[[0, 1], self._slopes(np.array(node))] = 1
        return measures

    def along_facets(self, facets: Index, through: Array, weights: Array) -> Array:
        """Return measures that are weighted sums of the deflection at points on facets.

        Args:
            facets: The facet of each point.
            through: The position of each point along its facet, from 0 to 1.
            weights: The weight of each point, with one column for each measure.
        """
        shapes = poly.line_legendre(self.k + 1, through) @ poly.line_nodal(self.k + 1)
        unknowns = self.facet_w[facets].ravel()
        return np.array([np.bincount(unknowns, (shapes * column[:, None]).ravel(), self.size) for column in weights.T])

    def interpolated(self, w: Field, measures: Array, reach: float) -> Array:
        """Return the values of some measures for a deflection field that was solved on another mesh."""
        places = np.zeros((self.size, 2))
        places[self.w] = self.mesh.to_plane(poly.lattice(self.k + 1)[0])
        unknowns = np.flatnonzero(measures.any(axis=0))
        return measures[:, unknowns] @ np.nan_to_num(w.sample(places[unknowns], reach)[:, 0, 0])

    def beam(self, facets: Index, ei: float, gj: float) -> BeamElements:
        """Add a beam along some facets, and return its elements. Its stiffnesses `ei` and `gj` are in N·mm²."""
        slopes = self._slopes(self.mesh.facets[facets]).reshape(-1, 4)
        unknowns = np.column_stack([self.facet_w[facets], self.facet_theta[facets], slopes])
        elements = beam_elements(self.mesh, facets, unknowns, self.k, ei, gj)
        self._blocks.append(elements.block())
        self._beam_stiffness = max(self._beam_stiffness, max(ei, gj) / self.mesh.lengths[facets].max())
        return elements

    def _slopes(self, nodes: Index) -> Index:
        """Return the numbers of the beams' two slope unknowns at each node."""
        return self._first_slope + 2 * np.searchsorted(self._beam_nodes, nodes)[..., None] + np.arange(2)

    def _restrain_w(self, nodes: Index) -> None:
        """Record, for `mechanism`, that the deflection of some nodes is restrained."""
        self._restraints.append(
            (nodes, np.column_stack([np.ones(len(nodes)), centred(self.mesh, self.mesh.nodes[nodes])]))
        )

    def _restrain_slope(self, nodes: Index, directions: Array) -> None:
        """Record, for `mechanism`, that the slope of some nodes is restrained in the given directions."""
        self._restraints.append((nodes, np.column_stack([np.zeros(len(nodes)), directions])))

    def mechanism(self) -> Mechanism | None:
        """Return a piece of the plate that can move as a rigid body, or None if there is none."""
        nodes, rows = zip(*self._restraints, strict=True)
        return find_mechanism(self.mesh, np.concatenate(nodes), np.concatenate(rows))

    # Loads and masses

    def area_load(self, pressure: Array) -> Array:
        """Return the load vector for a uniform pressure on each triangle, in N/mm²."""
        points, weights = poly.triangle_rule(self.k + 1)
        shares = weights @ poly.monomials(self.k + 1, points) @ poly.lagrange(self.k + 1)
        loaded = np.flatnonzero(pressure)
        forces = np.outer((2 * self.mesh.areas * pressure)[loaded], shares)
        return np.bincount(self.w[loaded].ravel(), forces.ravel(), self.size).astype(float)

    def patch_load(self, pressure: Array, patch: shapely.Geometry) -> Array:
        """Return the load vector for a pressure that acts only within a convex patch. The mesh need not follow it."""
        loaded = np.flatnonzero(pressure)
        pieces = shapely.intersection(shapely.polygons(self.mesh.corners[loaded]), patch)
        solid = shapely.area(pieces) > 0
        fans, owner = shapely.get_parts(shapely.delaunay_triangles(pieces[solid]), return_index=True)
        triangles = loaded[solid][owner]
        corners = shapely.get_coordinates(fans).reshape(-1, 4, 2)
        points, weights = poly.triangle_rule(self.k + 1)
        reference = self.mesh.to_reference(triangles, corners[:, :1] + points @ (corners[:, 1:3] - corners[:, :1]))
        shares = weights @ poly.monomials(self.k + 1, reference) @ poly.lagrange(self.k + 1)
        forces = (2 * shapely.area(fans) * pressure[triangles])[:, None] * shares
        return np.bincount(self.w[triangles].ravel(), forces.ravel(), self.size).astype(float)

    def line_load(self, facets: Index, intensity: float) -> Array:
        """Return the load vector for a uniform line load on some facets, in N/mm."""
        forces = np.outer(intensity * self.mesh.lengths[facets], poly.line_nodal(self.k + 1)[0])
        return np.bincount(self.facet_w[facets].ravel(), forces.ravel(), self.size).astype(float)

    def line_product(self, facets: Index, factor: float | Array) -> Block:
        """Return the matrices of ∫ factor·u·v along some facets: the stiffness of a line spring, or a beam's mass."""
        nodal = poly.line_nodal(self.k + 1)
        return self.facet_w[facets], (factor * self.mesh.lengths[facets])[:, None, None] * (nodal.T @ nodal)

    def area_product(self, factor: Array) -> Block:
        """Return the matrices of ∫ factor·u·v over each triangle, such as its mass matrix."""
        nodal = np.linalg.solve(poly.orthonormal(self.k + 1), poly.lagrange(self.k + 1))
        return self.w, (2 * self.mesh.areas * factor)[:, None, None] * (nodal.T @ nodal)

    def best_plane(self, triangles: Index) -> Array:
        """Return three measures: the mean deflection of some triangles, and the slopes of its least-squares plane."""
        points, weights = poly.triangle_rule(self.k + 2)
        weight = 2 * self.mesh.areas[triangles, None] * weights
        xy = self.mesh.corners[triangles, :1] + points @ self.mesh.jacobian[triangles].transpose(0, 2, 1)
        xy -= np.einsum("tq,tqi->i", weight, xy) / weight.sum()
        plane = np.concatenate([np.ones((*weight.shape, 1)), xy], axis=2)
        fit = plane @ np.linalg.inv(np.einsum("tq,tqi,tqj->ij", weight, plane, plane))
        local = np.einsum("tq,tqi,qn->itn", weight, fit, poly.monomials(self.k + 1, points) @ poly.lagrange(self.k + 1))
        return np.array([np.bincount(self.w[triangles].ravel(), row.ravel(), self.size) for row in local])

    # Solution

    def solve(self, loads: Array) -> tuple[Array, Array]:
        """Return the unknowns, and the force that each held unknown passes to its support, for each column of loads.

        The factorisation is kept for `modes`.
        """
        solution, reactions, self._factorisation = self.factorise_and_solve(loads)
        return solution, reactions

    def factorise_and_solve(self, loads: Array) -> tuple[Array, Array, Factorisation]:
        """Return the unknowns and the reactions as `solve` does, and a factorisation that can solve further loads.

        These first loads decide whether the direct solution is accurate enough. If it is not, the factorisation
        serves as the preconditioner of conjugate gradients.
        """
        matrices = kernel.stiffness(self.mesh, self._weights, self.k, self.rigidity, self.nu, self.shear)
        springs_and_beams = assemble([*self._blocks, *self._beam_ends()], self.size)
        free = self._free_motions()
        stiffness = self._free_stiffness(matrices, springs_and_beams, free)
        diagonal = np.bincount(self.local.ravel(), np.einsum("tii->ti", matrices).ravel(), self.size)
        diagonal = diagonal + springs_and_beams.diagonal()
        supported = self.held[self.local].any(axis=1)
        supported_matrices = matrices[supported]
        del matrices  # The factorisation needs the memory.
        try:
            direct = factorise(stiffness)
            shifted = False
        except SolverError:
            direct = factorise(csr_array(stiffness + diags_array(1e-14 * stiffness.diagonal())))
            shifted = True
        factorisation = Factorisation(free, direct)
        solution = factorisation.solve(loads)

        # Between lines a few mm apart, triangles are so stiff that round-off adds a significant strain energy.
        round_off_energy = 1e-16 * diagonal @ solution**2
        work = np.einsum("ij,ij->j", loads, solution)
        if not shifted and (round_off_energy <= 5e-5 * work).all():
            forces = springs_and_beams @ solution
            np.add.at(forces, self.local[supported], supported_matrices @ solution[self.local[supported]])
        else:
            factorisation = self._iterative(factorisation, springs_and_beams)
            solution = factorisation.solve(loads)
            forces = self._internal_forces(solution, springs_and_beams)
        reactions = np.zeros_like(solution)
        reactions[self.held] = (loads - forces)[self.held]
        return solution, reactions, factorisation

    def _free_stiffness(self, matrices: Array, springs_and_beams: csr_array, free: csr_array) -> csr_array:
        """Return the stiffness matrix of the free unknowns. For a large plate, only its upper triangle is complete."""
        free_count = free.shape[1]
        if free.nnz == free_count and free_count >= SMALL:
            number = np.where(self.held, -1, np.cumsum(~self.held) - 1)
            stiffness = assemble_upper(number[self.local], matrices, free_count)
        else:
            stiffness = self._reduced(assemble([(self.local, matrices)], self.size), free)
        if springs_and_beams.nnz:
            stiffness = stiffness + self._reduced(springs_and_beams, free)
        return stiffness

    def _internal_forces(self, solution: Array, springs_and_beams: csr_array) -> Array:
        """Return the stiffness matrix times a solution, with less round-off than the assembled matrix gives."""
        forces = springs_and_beams @ solution
        np.add.at(forces, self.local, self._local_forces(solution))
        return forces

    def _iterative(self, direct: Factorisation, springs_and_beams: csr_array) -> Factorisation:
        """Return a solver by conjugate gradients, which is preconditioned by an inaccurate direct factorisation."""
        free = direct.free

        def product(values: Array) -> Array:
            return free.T @ self._internal_forces(free @ values, springs_and_beams)

        def solve_free(forces: Array) -> Array:
            columns = forces.reshape(len(forces), -1)
            return conjugate_gradients(product, direct.solve_free, columns).reshape(forces.shape)

        return Factorisation(free, solve_free)

    def modes(self, masses: list[Block], count: int) -> tuple[Array, Array]:
        """Return the lowest natural frequencies in Hz, and their mode shapes. Call `solve` first."""
        free = self._factorisation.free
        mass = self._reduced(assemble(masses, self.size), free)
        frequencies, shapes = lowest_modes(self._factorisation.solve_free, mass, count)
        return frequencies, free @ shapes

    def deflection(self, solution: Array) -> Field:
        """Return the field of the deflection w, for each column of a solution."""
        return Field(self.mesh, self.k + 1, (poly.lagrange(self.k + 1) @ solution[self.w])[:, :, None])

    def moments(self, solution: Array) -> Field:
        """Return the field of the moments mx, my and mxy, for each column of a solution."""
        thick = self.shear is not None
        return Field(
            self.mesh,
            self.k,
            kernel.moments(self._weights, self.k, thick, self.rigidity, self.nu, solution[self.local]),
        )

    def across(self, solution: Array, sections: Array) -> Array:
        """Return the total shear force through each section, from edge to edge, for each column of a solution.

        It is summed from the nodal forces of the triangles that the section cuts, so it balances the loads on any mesh.
        """
        totals = np.zeros((len(sections), solution.shape[1]))
        if not len(sections):
            return totals
        local = self._local_forces(solution)
        section, cut = shapely.STRtree(shapely.polygons(self.mesh.corners)).query(
            shapely.linestrings(sections), "intersects"
        )
        run = (sections[:, 1] - sections[:, 0])[section, None]
        places = self.mesh.to_plane(poly.lattice(self.k + 1)[0])[cut] - sections[section, :1]
        ahead = run[..., 0] * places[..., 1] - run[..., 1] * places[..., 0] > 1e-7
        np.add.at(totals, section, np.einsum("tn,tnc->tc", ahead, local[cut][:, self._local_w]))
        return totals

    def _local_forces(self, solution: Array) -> Array:
        """Return the nodal forces of each triangle, for each column of a solution."""
        return kernel.forces(self.mesh, self._weights, self.k, self.rigidity, self.nu, self.shear, solution[self.local])

    def _reduced(self, matrix: csr_array, free: csr_array) -> csr_array:
        """Return a matrix on all the unknowns, reduced to the free unknowns."""
        has_ties = free.nnz > free.shape[1]
        if has_ties:
            return csr_array(free.T @ matrix @ free).sorted_indices()
        kept = np.flatnonzero(~self.held)
        return matrix[kept][:, kept]

    def _beam_ends(self) -> list[Block]:
        """Return penalty springs that stop a beam from tilting along a pinned line, or across a clamped one."""
        blocks = []
        level = self._pinned | self._upright
        for chosen, direction in ((level, self.mesh.tangents), (self._clamped, self.mesh.normals)):
            facet, end = np.nonzero(chosen[:, None] & np.isin(self.mesh.facets, self._beam_nodes))
            if len(facet):
                nodes = self.mesh.facets[facet, end]
                d = direction[facet]
                # At a node on a curve, the two chords restrain only their mean direction.
                spans = np.zeros((len(self.mesh.nodes), 2, 2))
                np.add.at(spans, nodes, d[:, :, None] * d[:, None, :])
                nodes = np.unique(nodes)
                sizes, axes = np.linalg.eigh(spans[nodes])
                axes = axes * (sizes > 1 - np.cos(SMOOTH_TURN))[:, None, :]
                blocks.append((self._slopes(nodes), RIGID * self._beam_stiffness * axes @ axes.transpose(0, 2, 1)))
        return blocks

    def _free_motions(self) -> csr_array:
        """Return the matrix that maps the free unknowns to all the unknowns.

        On a pinned curve, w = 0 along every chord would clamp each vertex (Babuška's paradox). So w is held on the
        smooth curve through the vertices instead, which lies a gap δ from the chord: w + δ·θ = 0.
        """
        free = np.flatnonzero(~self.held)
        number = np.cumsum(~self.held) - 1
        s = np.linspace(0, 1, self.k + 2)
        gaps = self._rounding()
        facet, place = np.nonzero(gaps)
        rows = self.facet_w[facet, place]
        # The facets of one line share each node between them. Where another support meets them, it holds the node.
        holders = np.bincount(self.facet_w[self._pinned].ravel(), minlength=self.size)[rows]
        only_this_line = np.bincount(rows, minlength=self.size)[rows] == holders
        ties = -(gaps[facet, place] * only_this_line / holders)[:, None] * poly.line_legendre(self.k, s)[place]
        columns = number[self.facet_theta[facet]]
        at = np.append(free, np.repeat(rows, self.k + 1)), np.append(number[free], columns)
        return coo_array((np.append(np.ones(len(free)), ties), at), shape=(self.size, len(free))).tocsr()

    def _rounding(self) -> Array:
        """Return the gap from each deflection unknown on a facet to the curve that rounds a pinned line's kinks."""
        mesh = self.mesh
        facets = np.flatnonzero(self._pinned)
        ends = mesh.facets[facets]
        bend = np.zeros_like(mesh.nodes)
        np.add.at(bend, ends, mesh.tangents[facets, None] * np.array([1, -1])[:, None])
        turn = np.linalg.norm(bend, axis=1)
        through = np.bincount(ends.ravel(), minlength=len(turn)) == 2
        kink = through & (turn > 1e-7) & (turn < SMOOTH_TURN)
        gaps = np.zeros(self.facet_w.shape)
        if not kink.any():
            return gaps
        # The curve spans the straight run beside a kink, and not one facet, so that it is the same on every mesh.
        facet, end = np.nonzero((through & (turn <= 1e-7))[ends])
        links = coo_array((np.ones(len(facet)), (facet, ends[facet, end])), shape=(len(facets), len(turn)))
        run = connected_components(links @ links.T, directed=False)[1]
        reach = np.minimum(np.bincount(run, mesh.lengths[facets]), self._reach)
        for first, end in zip(*np.nonzero(kink[ends]), strict=True):
            node = ends[first, end]
            run_facets = facets[(run == run[first]) & ~self._clamped[facets]]
            s = (
                (np.linalg.norm(mesh.on_facets(run_facets, self.k + 2) - mesh.nodes[node], axis=2) / reach[run[first]])
                .clip(max=1)
                .round(9)
            )
            # A short chord takes a cubic, which follows a circle. On a long side the gap fades out smoothly.
            power = max(2, 4 * reach[run[first]] / self._reach)
            gaps[run_facets] -= (
                (mesh.normals[run_facets] @ bend[node] / 2 * reach[run[first]])[:, None] * s * (1 - s) ** power
            )
        return gaps


def shear_forces(moments: Field) -> Field:
    """Return the field of the shear forces qx and qy, which are the divergence of the moments."""
    dx, dy = moments.gradient()
    return Field(moments.mesh, moments.degree - 1, np.stack([dx[:, :, 0] + dy[:, :, 2], dx[:, :, 2] + dy[:, :, 1]], 2))
