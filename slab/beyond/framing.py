"""The walls, columns, props, springs and beams of a slab at collapse."""

from collections import defaultdict

import numpy as np
import shapely
from scipy.linalg import null_space

from fem.limit.structure import Structure
from fem.polynomials import Array, Index
from meshing.plan import SNAP
from slab.beyond.strength import Strengths
from slab.geometry.layout import Layout
from slab.panel import Beam, Support, rotation
from slab.plate.members import beam_ends
from slab.refinement import Meshed

# Where a beam crosses an opening, it is cut into this many pieces.
PIECES = 4


class Framing:
    """Adds them all to a structure. `weight` is the factor on the weight of beams that are members of their own."""

    def __init__(
        self, layout: Layout, meshed: Meshed, structure: Structure, strengths: Strengths, weight: float
    ) -> None:
        self._strengths = strengths
        self._layout = layout
        self._meshed = meshed
        self._structure = structure
        self._space = structure.space
        self._slopes: dict[int, Index] = {}  # the two unknowns of the slope at each node within a rigid column
        self._add_lines()
        for support in sorted(layout.point_supports, key=lambda support: support.footprint is not None):
            self._add_point_support(support)
        tied = [beam for beam in layout.beams if not beam.apart]
        joints = self._joints(tied)
        for beam in layout.beams:
            if beam.apart:
                self._add_member(beam, weight)
            else:
                self._add_tied(beam, joints)

    def _facets(self, key: str) -> Index:
        return self._meshed.facets(self._layout.sketch.edges(key))

    def _most(self, support: Support) -> float:
        if support.kind != "spring":
            return np.inf
        return self._strengths.of_spring(support.stiffness, self._layout.span)

    def _add_lines(self) -> None:
        layout = self._layout
        structure = self._structure
        # A rigid line would let any step or kink clamp the slab, by pulling on it without limit.
        limited = layout.pinned & ~layout.rigid
        structure.hold(self._space.on_facet[self._meshed.facets(layout.held & ~limited & ~layout.lifted)])
        if limited.any():
            depth = float(layout.panel.rules.assumed_depth(layout.sketch.thickness).min())
            structure.line_force(self._meshed.facets(limited), -self._strengths.of_wall_in_tension(depth), np.inf)
        fixity = np.where(layout.clamped, np.inf, self._strengths.of_rotational_spring(layout.rotation))
        structure.fixity = np.append(fixity, 0)[self._meshed.edge]
        for support in layout.line_supports:
            edges = layout.sketch.edges(support.key)
            most = self._most(support)
            if support.kind == "spring" and len(facets := self._meshed.facets(edges[~layout.lifted[edges]])):
                structure.line_force(facets, -most, most)
        for edge in np.flatnonzero(layout.lifted):
            springs = [line for line in layout.line_supports if edge in layout.sketch.edges(line.key)]
            most = min((self._most(line) for line in springs), default=np.inf)
            structure.line_force(self._meshed.facets(np.array([edge])), 0, most)

    def _add_point_support(self, support: Support) -> None:
        most = min(self._most(support), self._strengths.of_prop(support))
        least = -most if support.may_pull else 0.0
        sketch = self._layout.sketch
        if support.footprint is None:
            nodes = np.flatnonzero(self._meshed.vertex == sketch.vertex(support.key))
            if np.isinf(least):
                self._structure.hold(nodes)
            else:
                self._structure.force(nodes, np.full(len(nodes), 1 / len(nodes)), least, most)
            return
        under = sketch.faces(support.key)[self._meshed.face]
        unknowns = np.unique(self._space.local[under])
        mean = self._space.area_load(under / self._space.mesh.areas[under].sum())[unknowns]
        framed = any(support.footprint.dwithin(shapely.LineString(beam.line), SNAP) for beam in self._layout.beams)
        if (framed or any(support.rotation)) and not np.isin(unknowns, list(self._slopes)).any():
            self._add_block(support, unknowns, mean @ self._space.places[unknowns], least, most)
        else:
            self._structure.force(unknowns, mean, least, most)

    def _add_block(self, support: Support, unknowns: Index, centre: Array, least: float, most: float) -> None:
        """Keep the slab plane over the footprint of a column that takes a moment or carries a beam."""
        structure = self._structure
        offsets = self._space.places[unknowns] - centre
        size = np.abs(offsets).max()
        plane = np.column_stack([np.ones(len(unknowns)), offsets / size])
        # The block's sag and its two slopes, each with the limits of the force that resists it.
        measures = np.eye(3)
        measures[1:, 1:] = rotation(support.angle).T / size
        moments = self._strengths.of_rotational_spring(np.array(support.rotation))
        limits = np.array([[least, most], *np.outer(moments, [-1, 1])])
        rigid = np.isinf(limits).all(axis=1)
        held = structure.is_bound(unknowns)
        basis = null_space(np.vstack([np.zeros(3), plane[held], (measures * [1, size, size])[rigid]]), 1e-6)
        leaders = structure.add_unknowns(basis.shape[1])
        structure.follow(unknowns[~held], leaders, plane[~held] @ basis)
        for measure, (low, high) in zip(measures[~rigid], limits[~rigid], strict=True):
            if high > 0 and len(leaders):
                structure.force(leaders, measure @ basis, low, high)
        slopes = structure.add_unknowns(2)
        structure.follow(slopes, leaders, basis[1:] / size)
        self._slopes |= dict.fromkeys(unknowns.tolist(), slopes)

    def _joints(self, beams: list[Beam]) -> dict[int, tuple[Index, Array]]:
        """Return two unknowns, or -1, at each node of the tied beams, with the directions of the slopes that they stand
        for.
        """
        layout = self._layout
        mesh = self._space.mesh
        runs = defaultdict(list)
        fixed = set(mesh.facets[self._meshed.facets(layout.held & layout.clamped)].ravel().tolist())
        walls = set(mesh.facets[self._meshed.facets(layout.on_wall)].ravel().tolist())
        for beam in beams:
            nodes = np.unique(mesh.facets[self._facets(beam.key)])
            for node in nodes.tolist():
                runs[node].append(_run(beam))
            ends = [end.vertex for end in beam_ends(layout, beam) if beam.ends and end.vertex is not None]
            fixed |= walls & set(nodes[np.isin(self._meshed.vertex[nodes], ends)].tolist())
        mirrors = self._meshed.facets(layout.clamped)
        joints = {}
        for node, directions in runs.items():
            if node in self._slopes and node not in fixed:
                joints[node] = self._slopes[node], np.eye(2)
                continue
            held = np.eye(2) if node in fixed else mesh.normals[mirrors[(mesh.facets[mirrors] == node).any(axis=1)]]
            free = null_space(np.vstack([np.zeros(2), held]), 1e-3)
            seen = np.array(directions) @ free @ free.T
            sizes, axes = np.linalg.eigh(seen.T @ seen)
            unknowns = np.full(2, -1)
            # Beams within a few degrees of one line are one beam: without torsion, a kink would be a hinge.
            used = sizes > 0.01
            unknowns[used] = self._structure.add_unknowns(int(used.sum()))
            joints[node] = unknowns, axes.T
        return joints

    def _add_tied(self, beam: Beam, joints: dict[int, tuple[Index, Array]]) -> None:
        mesh = self._space.mesh
        facets = self._facets(beam.key)
        ends = mesh.facets[facets].ravel().tolist()
        slopes = np.array([joints[node][0] for node in ends]).reshape(-1, 4)
        axes = np.array([joints[node][1] for node in ends]).reshape(-1, 2, 2, 2)
        self._structure.beam(
            np.column_stack([self._space.on_facet[facets], slopes]),
            np.einsum("feai,fi->fea", axes, mesh.tangents[facets]),
            mesh.lengths[facets],
            self._strengths.of_beam(beam, float(mesh.lengths[facets].sum())),
            self._space.beside[facets],
        )

    def _add_member(self, beam: Beam, weight: float) -> None:
        """Add a beam that spans between its ends, and on which the slab bears."""
        structure = self._structure
        start, end = beam_ends(self._layout, beam)
        facets = self._facets(beam.key)
        stops = (self._space.mesh.nodes[self._space.mesh.facets[facets]] - beam.line[0]) @ _run(beam)
        above = np.where(stops[:, :1] < stops[:, 1:], self._space.on_facet[facets], self._space.on_facet[facets, ::-1])
        order = np.argsort(stops.min(axis=1))
        facets, above, stops = (item[order] for item in (facets, above, np.sort(stops, axis=1)))
        lengths, under = _pieces(start.position, stops.astype(float), end.position)

        w = structure.add_unknowns(3 * len(lengths) + 1)
        slopes = structure.add_unknowns(len(lengths) + 1)
        for at, item in ((0, start), (-1, end)):
            structure.hold(w[[at]])
            w[at] = w[at] if item.vertex is None else above[at, at]
            if item.fixed:
                structure.hold(slopes[[at]])
        deflections = w[3 * np.arange(len(lengths))[:, None] + np.arange(4)]
        near = np.full(len(lengths), -1)
        near[under] = self._space.beside[facets]
        unknowns = np.column_stack([deflections, slopes[:-1], slopes[:-1], slopes[1:], slopes[1:]])
        turns = np.tile([1.0, 0.0], (len(lengths), 2, 1))
        structure.beam(unknowns, turns, lengths, self._strengths.of_beam(beam, end.position - start.position), near)
        structure.bearing(facets, above, deflections[under])
        structure.load(deflections, weight * beam.weight * lengths[:, None] / 4)


def _run(beam: Beam) -> Array:
    return (beam.line[1] - beam.line[0]) / np.linalg.norm(beam.line[1] - beam.line[0])


def _pieces(start: float, stops: Array, end: float) -> tuple[Array, Index]:
    """Return the lengths of a member's pieces, and which of them lie under the facets that run between `stops`."""
    lengths: list[float] = []
    under = []
    for near, far in [*stops.tolist(), [end, end]]:
        if near - start > SNAP:
            lengths += [(near - start) / PIECES] * PIECES
        under.append(len(lengths))
        lengths.append(far - near)
        start = far
    return np.array(lengths[:-1]), np.array(under[:-1])
