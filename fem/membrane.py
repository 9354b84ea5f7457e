"""Plane stress on quadratic or cubic triangles. Unknown 2n + c is the displacement of node n along axis c."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components
from skfem import Basis, BilinearForm, DiscreteField, ElementTriP2, ElementTriP3
from skfem.assembly.form.form import FormExtraParams

from fem import polynomials as poly
from fem.field import Field
from fem.mesh import Mesh
from fem.polynomials import Array, Index
from fem.solver import assemble, factorise
from fem.stability import Mechanism, centred, find_mechanism


@BilinearForm
def _gradients(u: DiscreteField, v: DiscreteField, p: FormExtraParams) -> Array:
    """Return ∂v/∂i · ∂u/∂j, for the axes `p.i` and `p.j`."""
    return v.grad[p.i] * u.grad[p.j]


class Membrane:
    """The stiffness of a sheet in plane stress, which any number of load cases can share."""

    def __init__(self, mesh: Mesh, degree: int, thickness: Array, modulus: float, nu: float) -> None:
        self.mesh = mesh
        self.degree = degree
        self.thickness = thickness
        basis = Basis(mesh.skfem, {2: ElementTriP2, 3: ElementTriP3}[degree](), intorder=2 * degree - 2)
        self.nodes: Index = basis.element_dofs.T.astype(np.intp)
        self.facet_nodes: Index = np.column_stack([mesh.facets[:, 0], basis.facet_dofs.T, mesh.facets[:, 1]])
        self.points: Array = basis.doflocs.T
        self.elasticity = modulus / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        # ∫ t·(λ div u div v + 2μ ε(u):ε(v)), from the integrals of ∂v/∂i · ∂u/∂j.
        xx, yy, xy = (_gradients.elemental(basis, i=i, j=j).tolocal() for i, j in ((0, 0), (1, 1), (1, 0)))
        (normal, poisson, _), _, (_, _, shear) = self.elasticity
        coupling = poisson * xy + shear * xy.transpose(0, 2, 1)
        blocks = [[normal * xx + shear * yy, coupling], [coupling.transpose(0, 2, 1), normal * yy + shear * xx]]
        count = 2 * self.nodes.shape[1]
        self.matrices = np.array(blocks).transpose(2, 3, 0, 4, 1).reshape(-1, count, count) * thickness[:, None, None]
        self.unknowns = (2 * self.nodes[:, :, None] + np.arange(2)).reshape(-1, count)
        self.stiffness = assemble([(self.unknowns, self.matrices)], 2 * len(self.points))

    def shapes(self, triangles: Index, points: Array) -> Array:
        """Return the values of the shape functions of some triangles, at one point in each."""
        reference = self.mesh.to_reference(triangles, points[:, None])[:, 0]
        return poly.monomials(self.degree, reference) @ poly.lagrange(self.degree)


@dataclass(frozen=True)
class Section:
    """The forces that the part to the right of a cut exerts on the part to its left.

    Attributes:
        normal: The normal force, in N.
        shear: The shear force, in N.
        moment: The moment about the centroid of the cut, in N·mm.
        area: The area of material that is cut, in mm².
        length: The distance from the first material on the cut to the last, in mm.
    """

    normal: float
    shear: float
    moment: float
    area: float
    length: float


class Case:
    """One set of supports and loads. Add them, call `solve`, then read the fields and sections."""

    displacement: Field
    stress: Field
    reaction: Array
    spring_forces: Array  # what the sheet exerts on each spring

    def __init__(self, sheet: Membrane) -> None:
        self.sheet = sheet
        self._mesh = sheet.mesh
        self._held = np.zeros((len(self._mesh.facets), 2), bool)
        self._on_triangles = np.zeros((*sheet.nodes.shape, 2))
        self._on_facets = np.zeros((*sheet.facet_nodes.shape, 2))
        self._springs: list[tuple[Index, Array, float]] = []

    def hold(self, facets: Index, axis: int) -> None:
        """Hold the displacement of some facets at zero along one axis."""
        self._held[facets, axis] = True

    def spring(self, triangles: Index, points: Array, stiffness: float) -> None:
        """Add a spring on the mean displacement of some points, with the same `stiffness` in N/mm along both axes."""
        self._springs.append((triangles, self.sheet.shapes(triangles, points) / len(points), stiffness))

    def area_load(self, triangles: Index, traction: Array) -> None:
        """Add an in-plane force per unit area on some triangles, in N/mm²."""
        points, weights = poly.triangle_rule(self.sheet.degree)
        shares = weights @ poly.monomials(self.sheet.degree, points) @ poly.lagrange(self.sheet.degree)
        self._on_triangles[triangles] += np.outer(2 * self._mesh.areas[triangles], shares)[..., None] * traction

    def line_load(self, facets: Index, traction: Array) -> None:
        """Add an in-plane force per unit length on some facets, in N/mm."""
        shares = poly.line_nodal(self.sheet.degree)[0]
        self._on_facets[facets] += np.outer(self._mesh.lengths[facets], shares)[..., None] * traction

    @property
    def load(self) -> Array:
        """Return the resultant of the loads along x and y, in N."""
        return self._on_triangles.sum(axis=(0, 1)) + self._on_facets.sum(axis=(0, 1))

    def mechanism(self) -> Mechanism | None:
        """Return a piece that can move as a rigid body, or None. Its `motion` is two translations and a rotation."""
        mesh = self._mesh
        nodes = []
        rows = []
        for axis in (0, 1):
            held = mesh.facets[self._held[:, axis]].ravel()
            sprung = np.array([mesh.triangles[triangles[0], 0] for triangles, _, _ in self._springs], int)
            centres = [
                np.einsum("tn,tni->i", shapes, self.sheet.points[self.sheet.nodes[t]]) for t, shapes, _ in self._springs
            ]
            x, y = centred(mesh, np.vstack([mesh.nodes[held], *centres])).T
            nodes.append(np.append(held, sprung))
            rows.append(np.column_stack([np.tile(np.eye(2)[axis], (len(x), 1)), x if axis else -y]))
        return find_mechanism(mesh, np.concatenate(nodes), np.concatenate(rows))

    def _spring_extensions(self) -> csr_array:
        """Return the matrix B that gives each spring's extensions times √k, so that the springs' stiffness is BᵀB."""
        sheet = self.sheet
        rows = np.concatenate([np.full(shapes.size, i) for i, (_, shapes, _) in enumerate(self._springs)])
        nodes = np.concatenate([sheet.nodes[triangles].ravel() for triangles, _, _ in self._springs])
        weights = np.concatenate([shapes.ravel() * np.sqrt(k) for _, shapes, k in self._springs])
        entries = np.tile(weights, 2), (np.append(2 * rows, 2 * rows + 1), np.append(2 * nodes, 2 * nodes + 1))
        return coo_array(entries, shape=(2 * len(self._springs), 2 * len(sheet.points))).tocsr()

    def solve(self) -> None:
        """Solve for the displacements, the stresses and the reactions."""
        sheet = self.sheet
        count = len(self.sheet.points)
        forces = np.zeros((count, 2))
        held = np.zeros((count, 2), bool)
        np.add.at(forces, sheet.nodes, self._on_triangles)
        np.add.at(forces, sheet.facet_nodes, self._on_facets)
        for axis in (0, 1):
            held[sheet.facet_nodes[self._held[:, axis]], axis] = True
        stiffness = sheet.stiffness
        if self._springs:
            stretch = self._spring_extensions()
            stiffness = csr_array(stiffness + stretch.T @ stretch)
        free = np.flatnonzero(~held.ravel())
        values = np.zeros(2 * count)
        values[free] = factorise(stiffness[free][:, free])(forces.ravel()[free])
        local = values.reshape(-1, 2)[sheet.nodes]

        # The nodal forces that each triangle receives from its neighbours. Sums of these are exactly in equilibrium.
        self._element_forces = (sheet.matrices @ values[sheet.unknowns][..., None]).reshape(
            local.shape
        ) - self._on_triangles
        self.spring_forces = np.array([k * np.einsum("tn,tnc->c", s, local[t]) for t, s, k in self._springs]).reshape(
            -1, 2
        )
        for (triangles, shapes, _), force in zip(self._springs, self.spring_forces, strict=True):
            np.add.at(self._element_forces, triangles, shapes[..., None] * force)
        residual = (stiffness @ values).reshape(-1, 2) - forces
        self.reaction = (residual * held).sum(axis=0) - self.spring_forces.sum(axis=0)
        self.displacement = Field(self._mesh, sheet.degree, (poly.lagrange(sheet.degree) @ local)[..., None])
        dx, dy = self.displacement.gradient()
        strain = np.stack([dx[:, :, 0], dy[:, :, 1], dx[:, :, 1] + dy[:, :, 0]], axis=2)
        self.stress = Field(self._mesh, sheet.degree - 1, sheet.elasticity @ strain)

    def section(self, facets: Index, direction: Array) -> Section | None:
        """Return the forces on a straight cut along some facets, or None if the cut crosses no material.

        They are summed from nodal forces, so they balance the loads to round-off even beside a singular corner.
        """
        mesh = self._mesh
        neighbours = mesh.skfem.f2t.T
        carrying = (
            (neighbours[facets, 1] >= 0) | self._held[facets].any(axis=1) | self._on_facets[facets].any(axis=(1, 2))
        )
        facets = facets[carrying]
        if not len(facets):
            return None
        right = np.array([direction[1], -direction[0]])
        pairs = neighbours[facets]
        offset = (mesh.corners[pairs].mean(axis=2) - mesh.nodes[mesh.facets[facets, :1]]) @ right
        thickness = np.where(pairs >= 0, self.sheet.thickness[pairs], np.inf).min(axis=1)
        areas = thickness * mesh.lengths[facets]
        ends = mesh.nodes[mesh.facets[facets]] @ direction
        middle = np.average(ends.mean(axis=1), weights=areas)
        candidates = []
        for sign in (-1, 1):
            facet, slot = np.nonzero((pairs >= 0) & (sign * offset > 0))
            if len(facet):
                nodes, forces = self._nodal_forces(facets, facets[facet], pairs[facet, slot], -sign * right)
                normal, shear = (-sign * forces @ np.column_stack([right, direction])).T
                moment = -float(normal @ (self.sheet.points[nodes] @ direction - middle))
                section = Section(
                    float(normal.sum()), float(shear.sum()), moment, float(areas.sum()), float(np.ptp(ends))
                )
                candidates.append((len(facet), abs(section.shear), sign, section))
        # Of the two sides, take the one that has material along more of the cut, and then the greater shear.
        return max(candidates)[3]

    def _nodal_forces(self, cut: Index, facets: Index, seeds: Index, outward: Array) -> tuple[Index, Array]:
        """Return the nodes of a cut and their forces, on the side where the triangles `seeds` adjoin its `facets`."""
        sheet = self.sheet
        mesh = self._mesh
        neighbours = mesh.skfem.f2t.T
        others = np.ones(len(mesh.facets), bool)
        others[cut] = False
        # At a supported node, or where the cut ends inside the material, the nodal force includes forces that do not
        # cross the cut. The stresses are integrated there instead.
        mixed = np.bincount(mesh.facets[cut].ravel(), minlength=len(mesh.nodes)) == 1
        mixed[mesh.facets[neighbours[:, 1] < 0]] = False
        mixed[mesh.facets[others & self._held.any(axis=1)]] = True
        clean = np.zeros(len(mesh.nodes), bool)
        clean[mesh.facets[facets]] = True
        clean &= ~mixed
        spokes = np.flatnonzero(others & clean[mesh.facets].any(axis=1))
        a, b = neighbours[spokes[neighbours[spokes, 1] >= 0]].T
        label = connected_components(coo_array((np.ones(len(a)), (a, b)), (len(mesh.areas),) * 2), directed=False)[1]
        side = np.isin(label, label[seeds])
        spokes = spokes[side[neighbours[spokes, 0]]]
        forces = np.zeros_like(sheet.points)
        np.add.at(forces, sheet.nodes[side], self._element_forces[side])
        np.subtract.at(forces, sheet.facet_nodes[spokes], self._on_facets[spokes])

        s, weights = poly.line_rule(sheet.degree + 1)
        ends = mesh.nodes[mesh.facets[facets]]
        stress = self.stress.at(seeds, ends[:, :1] + s[:, None] * (ends[:, 1:] - ends[:, :1]))[..., 0]
        traction = stress @ np.array([[outward[0], 0], [0, outward[1]], outward[::-1]])
        at_ends = (poly.line_legendre(sheet.degree, s) @ poly.line_nodal(sheet.degree))[:, [0, -1]].T * weights
        from_stress = np.zeros_like(mesh.nodes)
        np.add.at(
            from_stress,
            mesh.facets[facets],
            at_ends @ traction * (sheet.thickness[seeds] * mesh.lengths[facets])[:, None, None],
        )
        forces[np.flatnonzero(mixed)] = from_stress[mixed]
        nodes = np.unique(sheet.facet_nodes[facets])
        return nodes, forces[nodes]
