"""A plate in bending: its unknowns, restraints, loads and solution."""

import numpy as np
import shapely
from scipy.sparse import coo_array, csr_array, diags_array
from scipy.sparse.csgraph import connected_components
from skfem.assembly import Dofs

from fem import kernel
from fem import polynomials as poly
from fem.beam import BeamElements, beam_elements
from fem.field import Field
from fem.hhj import ElementHHJ
from fem.mesh import Mesh
from fem.polynomials import Array, Index
from fem.solver import SMALL, Block, SolverError, assemble, assemble_upper, factorise, lowest_modes, polished
from fem.stability import Mechanism, centred, find_mechanism

# Sides that turn by less than this, in radians, are chords of one smooth curve.
SMOOTH_TURN = np.radians(16)
# Relative stiffness of a spring that stands for a rigid restraint.
RIGID = 1e6


class Plate:
    """Add restraints and beams, then call `solve`. Forces and w are positive in the same direction."""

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
        """A pinned line that turns by less than SMOOTH_TURN is rounded, up to `reach` from each kink."""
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
        """Pins some nodes."""
        self.held[nodes] = True
        self._restrain_w(nodes)

    def hold_deflection(self, facets: Index) -> None:
        """Pins some facets."""
        self._pinned[facets] = True
        self.held[self.facet_w[facets]] = self.held[self._facet_gamma[facets]] = True
        self._restrain_w(self.mesh.facets[facets].ravel())

    def keep_beams_upright(self, facets: Index) -> None:
        """Stop the beams that meet some facets from tilting along them, as pinned facets do."""
        self._upright[facets] = True

    def hold_slope(self, facets: Index) -> None:
        """Holds the slope across some facets."""
        self._clamped[facets] = self.held[self.facet_theta[facets]] = True
        self._restrain_slope(self.mesh.facets[facets, 0], self.mesh.normals[facets])

    def line_spring(self, facets: Index, stiffness: float | Array) -> None:
        """A spring against deflection, per length of some facets."""
        self._blocks.append(self.line_product(facets, stiffness))
        self._restrain_w(self.mesh.facets[facets].ravel())

    def rotation_spring(self, facets: Index, stiffness: float) -> None:
        """A spring against the slope across some facets, per length."""
        matrices = (stiffness * self.mesh.lengths[facets])[:, None, None] * np.eye(self.k + 1)
        self._blocks.append((self.facet_theta[facets], matrices))
        if stiffness > 0:
            self._restrain_slope(self.mesh.facets[facets, 0], self.mesh.normals[facets])

    def spring(self, measure: Array, stiffness: float, slope: Array | None = None) -> None:
        """A spring on `measure @ solution`, which is a deflection or else the slope in the direction `slope`."""
        unknowns = np.flatnonzero(measure)
        self._blocks.append((unknowns[None], stiffness * np.outer(measure[unknowns], measure[unknowns])[None]))
        nodes = unknowns[unknowns < len(self.mesh.nodes)]
        if slope is None:
            middle = centred(self.mesh, self.mesh.nodes[nodes]).mean(axis=0)
            self._restraints.append((nodes[:1], np.array([[1, *middle]])))
        else:
            self._restrain_slope(nodes[:1], slope[None])

    def springs(self, measures: Array, stiffness: Array) -> None:
        """Springs on several measures, with a matrix of stiffness between them. They restrain no rigid motion."""
        unknowns = np.flatnonzero(measures.any(axis=0))
        self._blocks.append((unknowns[None], (measures[:, unknowns].T @ stiffness @ measures[:, unknowns])[None]))

    def restrain(self, nodes: Index) -> None:
        """Counts some nodes as held against rigid motions, as by such springs."""
        self._restrain_w(nodes)

    def beam_slopes(self, node: int) -> Array:
        """Two measures: the slopes along x and y that the beams have at a node."""
        measures = np.zeros((2, self.size))
        measures[[0, 1], self._slopes(np.array(node))] = 1
        return measures

    def along_facets(self, facets: Index, through: Array, weights: Array) -> Array:
        """Measures of w: each a sum, by a column of `weights`, of its values at points part way `through` facets."""
        shapes = poly.line_legendre(self.k + 1, through) @ poly.line_nodal(self.k + 1)
        unknowns = self.facet_w[facets].ravel()
        return np.array([np.bincount(unknowns, (shapes * column[:, None]).ravel(), self.size) for column in weights.T])

    def interpolated(self, w: Field, measures: Array, reach: float) -> Array:
        """What some measures give for a deflection that was found on another mesh."""
        places = np.zeros((self.size, 2))
        places[self.w] = self.mesh.to_plane(poly.lattice(self.k + 1)[0])
        unknowns = np.flatnonzero(measures.any(axis=0))
        return measures[:, unknowns] @ np.nan_to_num(w.sample(places[unknowns], reach)[:, 0, 0])

    def beam(self, facets: Index, ei: float, gj: float) -> BeamElements:
        """Ties a beam to some facets, and returns its elements."""
        slopes = self._slopes(self.mesh.facets[facets]).reshape(-1, 4)
        unknowns = np.column_stack([self.facet_w[facets], self.facet_theta[facets], slopes])
        elements = beam_elements(self.mesh, facets, unknowns, self.k, ei, gj)
        self._blocks.append(elements.block())
        self._beam_stiffness = max(self._beam_stiffness, max(ei, gj) / self.mesh.lengths[facets].max())
        return elements

    def _slopes(self, nodes: Index) -> Index:
        return self._first_slope + 2 * np.searchsorted(self._beam_nodes, nodes)[..., None] + np.arange(2)

    def _restrain_w(self, nodes: Index) -> None:
        self._restraints.append(
            (nodes, np.column_stack([np.ones(len(nodes)), centred(self.mesh, self.mesh.nodes[nodes])]))
        )

    def _restrain_slope(self, nodes: Index, directions: Array) -> None:
        self._restraints.append((nodes, np.column_stack([np.zeros(len(nodes)), directions])))

    def mechanism(self) -> Mechanism | None:
        """A piece that can move without bending, if there is one."""
        nodes, rows = zip(*self._restraints, strict=True)
        return find_mechanism(self.mesh, np.concatenate(nodes), np.concatenate(rows))

    # Loads and masses

    def area_load(self, pressure: Array) -> Array:
        """From a pressure on each triangle."""
        points, weights = poly.triangle_rule(self.k + 1)
        shares = weights @ poly.monomials(self.k + 1, points) @ poly.lagrange(self.k + 1)
        loaded = np.flatnonzero(pressure)
        forces = np.outer((2 * self.mesh.areas * pressure)[loaded], shares)
        return np.bincount(self.w[loaded].ravel(), forces.ravel(), self.size).astype(float)

    def patch_load(self, pressure: Array, patch: shapely.Geometry) -> Array:
        """From a pressure on each triangle that acts only within a convex patch, which the mesh need not follow."""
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
        """The forces at the unknowns from an even load on some facets."""
        forces = np.outer(intensity * self.mesh.lengths[facets], poly.line_nodal(self.k + 1)[0])
        return np.bincount(self.facet_w[facets].ravel(), forces.ravel(), self.size).astype(float)

    def line_product(self, facets: Index, factor: float | Array) -> Block:
        """∫ factor·u·v along facets: a line spring's stiffness or a beam's mass."""
        nodal = poly.line_nodal(self.k + 1)
        return self.facet_w[facets], (factor * self.mesh.lengths[facets])[:, None, None] * (nodal.T @ nodal)

    def area_product(self, factor: Array) -> Block:
        """The integrals of w·v with a factor for each triangle, as for mass."""
        nodal = np.linalg.solve(poly.orthonormal(self.k + 1), poly.lagrange(self.k + 1))
        return self.w, (2 * self.mesh.areas * factor)[:, None, None] * (nodal.T @ nodal)

    def best_plane(self, triangles: Index) -> Array:
        """Three measures: the mean deflection over some triangles, and the two slopes of the plane that fits it."""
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
        """The unknowns for each column of loads, and what each held unknown passes to its support."""
        matrices = kernel.stiffness(self.mesh, self._weights, self.k, self.rigidity, self.nu, self.shear)
        others = assemble([*self._blocks, *self._beam_ends()], self.size)
        self._free = self._free_motions()
        if self._free.nnz == self._free.shape[1] >= SMALL:
            number = np.where(self.held, -1, np.cumsum(~self.held) - 1)
            stiffness = assemble_upper(number[self.local], matrices, self._free.shape[1])
        else:
            stiffness = self._reduced(assemble([(self.local, matrices)], self.size))
        if others.nnz:
            stiffness = stiffness + self._reduced(others)
        diagonal = (
            np.bincount(self.local.ravel(), np.einsum("tii->ti", matrices).ravel(), self.size) + others.diagonal()
        )
        beside = self.held[self.local].any(axis=1)
        at_supports = matrices[beside]
        del matrices
        try:
            direct = factorise(stiffness)
            marred = False
        except SolverError:
            direct = factorise(csr_array(stiffness + diags_array(1e-14 * stiffness.diagonal())))
            marred = True
        self._solve = direct
        solution = self._free @ direct(self._free.T @ loads)
        reactions = np.zeros_like(solution)
        # Between lines a few mm apart, triangles are so stiff that their round-off has an energy of its own.
        if not marred and (1e-16 * diagonal @ solution**2 <= 5e-5 * np.einsum("ij,ij->j", loads, solution)).all():
            forces = others @ solution
            np.add.at(forces, self.local[beside], at_supports @ solution[self.local[beside]])
            reactions[self.held] = (loads - forces)[self.held]
            return solution, reactions

        def product(values: Array) -> Array:
            local = self._local_forces(values)
            forces = others @ values
            np.add.at(forces, self.local, local)
            return forces

        def solve(forces: Array) -> Array:
            columns = forces.reshape(len(forces), -1)
            return polished(lambda v: self._free.T @ product(self._free @ v), direct, columns).reshape(forces.shape)

        self._solve = solve
        solution = self._free @ solve(self._free.T @ loads)
        reactions[self.held] = (loads - product(solution))[self.held]
        return solution, reactions

    def modes(self, masses: list[Block], count: int) -> tuple[Array, Array]:
        """Frequencies and shapes, on the factorisation that `solve` made."""
        frequencies, shapes = lowest_modes(self._solve, self._reduced(assemble(masses, self.size)), count)
        return frequencies, self._free @ shapes

    def deflection(self, solution: Array) -> Field:
        """The field of w, for each column of a solution."""
        return Field(self.mesh, self.k + 1, (poly.lagrange(self.k + 1) @ solution[self.w])[:, :, None])

    def moments(self, solution: Array) -> Field:
        """The field of moments, for each column of a solution."""
        thick = self.shear is not None
        return Field(
            self.mesh,
            self.k,
            kernel.moments(self._weights, self.k, thick, self.rigidity, self.nu, solution[self.local]),
        )

    def across(self, solution: Array, sections: Array) -> Array:
        """The whole force through each section from edge to edge, for each column of a solution.

        It is summed from the nodal forces of the triangles that it cuts, so it balances the loads on any mesh.
        """
        found = np.zeros((len(sections), solution.shape[1]))
        if not len(sections):
            return found
        local = self._local_forces(solution)
        section, cut = shapely.STRtree(shapely.polygons(self.mesh.corners)).query(
            shapely.linestrings(sections), "intersects"
        )
        run = (sections[:, 1] - sections[:, 0])[section, None]
        places = self.mesh.to_plane(poly.lattice(self.k + 1)[0])[cut] - sections[section, :1]
        ahead = run[..., 0] * places[..., 1] - run[..., 1] * places[..., 0] > 1e-7
        np.add.at(found, section, np.einsum("tn,tnc->tc", ahead, local[cut][:, self._local_w]))
        return found

    def _local_forces(self, solution: Array) -> Array:
        return kernel.forces(self.mesh, self._weights, self.k, self.rigidity, self.nu, self.shear, solution[self.local])

    def _reduced(self, matrix: csr_array) -> csr_array:
        if self._free.nnz > self._free.shape[1]:
            return csr_array(self._free.T @ matrix @ self._free).sorted_indices()
        free = np.flatnonzero(~self.held)
        return matrix[free][:, free]

    def _beam_ends(self) -> list[Block]:
        """A beam cannot tilt along a line that holds w, nor across one that holds θ."""
        blocks = []
        level = self._pinned | self._upright
        for chosen, direction in ((level, self.mesh.tangents), (self._clamped, self.mesh.normals)):
            facet, end = np.nonzero(chosen[:, None] & np.isin(self.mesh.facets, self._beam_nodes))
            if len(facet):
                nodes = self.mesh.facets[facet, end]
                d = direction[facet]
                # At a node on a curve, both chords hold the one direction between them.
                spans = np.zeros((len(self.mesh.nodes), 2, 2))
                np.add.at(spans, nodes, d[:, :, None] * d[:, None, :])
                nodes = np.unique(nodes)
                sizes, axes = np.linalg.eigh(spans[nodes])
                axes = axes * (sizes > 1 - np.cos(SMOOTH_TURN))[:, None, :]
                blocks.append((self._slopes(nodes), RIGID * self._beam_stiffness * axes @ axes.transpose(0, 2, 1)))
        return blocks

    def _free_motions(self) -> csr_array:
        """Maps the free unknowns to all of them.

        On a pinned curve, w = 0 along every chord would clamp each vertex (Babuška's paradox). So w is held on the
        smooth curve through the vertices instead, a gap δ from the chord: w + δ·θ = 0.
        """
        free = np.flatnonzero(~self.held)
        number = np.cumsum(~self.held) - 1
        s = np.linspace(0, 1, self.k + 2)
        gaps = self._rounding()
        facet, place = np.nonzero(gaps)
        rows = self.facet_w[facet, place]
        # The facets of one line share each node between them. Where another support meets them, it holds the node.
        holders = np.bincount(self.facet_w[self._pinned].ravel(), minlength=self.size)[rows]
        own = np.bincount(rows, minlength=self.size)[rows] == holders
        ties = -(gaps[facet, place] * own / holders)[:, None] * poly.line_legendre(self.k, s)[place]
        columns = number[self.facet_theta[facet]]
        at = np.append(free, np.repeat(rows, self.k + 1)), np.append(number[free], columns)
        return coo_array((np.append(np.ones(len(free)), ties), at), shape=(self.size, len(free))).tocsr()

    def _rounding(self) -> Array:
        """The gap from each unknown of w on a facet to the curve that rounds the slight kinks of a pinned line."""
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
            own = facets[(run == run[first]) & ~self._clamped[facets]]
            s = (
                (np.linalg.norm(mesh.on_facets(own, self.k + 2) - mesh.nodes[node], axis=2) / reach[run[first]])
                .clip(max=1)
                .round(9)
            )
            # A short chord takes a cubic, which follows a circle. A long side comes back straight, with no jolt.
            power = max(2, 4 * reach[run[first]] / self._reach)
            gaps[own] -= (mesh.normals[own] @ bend[node] / 2 * reach[run[first]])[:, None] * s * (1 - s) ** power
        return gaps


def shear_forces(moments: Field) -> Field:
    """qx and qy, the divergence of the moments."""
    dx, dy = moments.gradient()
    return Field(moments.mesh, moments.degree - 1, np.stack([dx[:, :, 0] + dy[:, :, 2], dx[:, :, 2] + dy[:, :, 1]], 2))
