"""One stage of a slab, before or after the work: its plan, and what holds each edge of that plan."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fem.polynomials import Array, Index
from meshing.plan import SNAP
from slab import remarks
from slab.errors import JointOffSupport, Point
from slab.geometry.necks import Neck, find_necks
from slab.geometry.sketch import Sketch, clear_span
from slab.geometry.slivers import find_slivers
from slab.panel import Beam, Load, Panel, Side, Support

# One arrangement of a combination's load: its name, and whether each patterned bay is loaded.
Pattern = tuple[str, tuple[bool, ...]]
Segment = tuple[Point, Point]
Item = TypeVar("Item", Support, Beam, Load)


@dataclass(frozen=True)
class Idealisation:
    """One way to model a slab whose behaviour is in doubt.

    `fixed` holds the numbers of the fixed-or-pinned edges that are fixed. The `cracked` beams, by name, take no
    torsion, and `cracked_walls` have lost most of their rotational stiffness. New beams with no ends given may have
    `pinned_ends`. Once the concrete has `crept`, steel is so much the stiffer beside it. Beams that may or may not be
    supports are taken as none where they are `discounted`. `tied` lets every new support pull, and the `lifted`
    segments of line supports hold nothing. `patterns` replaces the combinations by single arrangements of them.
    """

    fixed: frozenset[int] = frozenset()
    cracked: frozenset[str] = frozenset()
    cracked_walls: bool = False
    pinned_ends: bool = False
    crept: bool = False
    discounted: bool = False
    tied: bool = False
    lifted: tuple[Segment, ...] = ()
    patterns: tuple[Pattern, ...] = ()

    @property
    def as_given(self) -> bool:
        """Return whether nothing but the fixity of the edges differs from the model."""
        return self == Idealisation(self.fixed, tied=self.tied)

    def support(self, support: Support, creep_factor: float) -> Support:
        """Return a support as this idealisation has it."""
        stiffer = self.crept and support.is_new_spring
        return replace(support, stiffness=support.stiffness * creep_factor) if stiffer else support

    def beam(self, beam: Beam, creep_factor: float) -> Beam:
        """Return a beam as this idealisation has it."""
        if self.pinned_ends and beam.new and beam.ends is None:
            beam = replace(beam, ends=("pinned", "pinned"))
        if self.crept and beam.steel:
            beam = replace(beam, ei=beam.ei * creep_factor)
        return replace(beam, gj=0) if beam.apart or beam.name in self.cracked else beam


def _draw(sketch: Sketch, key: str, line: Array | None, at: Array | None, shape: shapely.Geometry | None) -> None:
    if line is not None:
        sketch.add_line(key, line)
    elif shape is not None:
        sketch.add_area(key, shape)
    elif at is not None:
        sketch.add_point(key, at)


class Layout:
    """The masks and springs here are on the edges of the plan.

    An edge is `held` where a wall stands under it. That wall is `rigid`, or else it shortens on its `bedding`. It is
    `pinned` unless it is fixed or is given by its size. Beams and line springs are `flexible`, and both kinds of
    edge are `supported`. The slope across a `clamped` edge is held, and `rotation` is a spring against that slope.
    """

    def __init__(self, panel: Panel, after: bool = True, idealised: Idealisation | None = None) -> None:
        self.panel = panel
        self.after = after
        self.idealised = idealised = idealised or Idealisation()
        self.remarks: list[remarks.Remark] = []
        self.openings = [opening for opening in panel.openings if after or opening.existing]
        self.loads = self._present(panel.loads)
        supports = [idealised.support(support, panel.creep_factor) for support in self._present(panel.supports)]
        beams = [idealised.beam(beam, panel.creep_factor) for beam in self._present(panel.beams)]
        self.sketch = self._drawn(supports, beams)
        self.plan = self.sketch.finish()
        self.slivers = find_slivers(panel, self.plan.shape, self.remarks)
        self._note_cut_edges()
        self.supports = list(filter(self._remains, supports))
        self.beams = list(filter(self._remains, beams))
        self.point_supports = [support for support in self.supports if support.at is not None]
        self._mark_lines()
        self._mark_beams()
        self.supported = self.held | self.flexible
        self.mirror &= ~self.supported
        self.free = self.plan.boundary & ~self.supported & ~self.mirror
        self._note_loose_beam_ends()
        self._refuse_stray_joints()

    def _present(self, items: Sequence[Item]) -> list[Item]:
        """Return those of some supports, beams or loads that exist at this stage."""
        return [item for item in items if self.after or not item.new]

    def _drawn(self, supports: list[Support], beams: list[Beam]) -> Sketch:
        """Return a sketch of everything that the mesh must follow."""
        sketch = Sketch(self.panel, self.openings)
        for i, side in enumerate(self.panel.sides):
            sketch.add_line(i, side.segments)
        for support in supports:
            _draw(sketch, support.key, support.segments, support.at, support.footprint)
        for beam in beams:
            sketch.add_line(beam.key, beam.line)
        for load in self.loads:
            _draw(sketch, load.key, load.line, load.at, load.shape)
        for joint in self.panel.joints:
            sketch.add_line(joint.key, joint.line)
        if self.idealised.lifted:
            sketch.add_line("lifted", np.array(self.idealised.lifted))
        return sketch

    def _mark_lines(self) -> None:
        """Set the restraints that the slab's edges and its line supports give to the edges of the plan."""
        count = len(self.plan.edges)
        self.held, self.rigid, self.pinned, self.clamped, self.mirror = np.zeros((5, count), bool)
        self.bedding, self.line_springs, self.rotation, self.wall_thickness = np.zeros((4, count))
        self._tied = self._edges_along(self.panel.dowelled_lines)
        self.lifted = self._edges_along(np.array(self.idealised.lifted))
        for i, side in enumerate(self.panel.sides):
            self._add_restraint(side, self.sketch.edges(i), "fixed" if i in self.idealised.fixed else side.kind)
        for support in self.line_supports:
            self._add_restraint(support, self.sketch.edges(support.key), support.kind)
        self.flexible = self.line_springs > 0
        # A line that has lifted off still bounds its bay, but it holds nothing.
        for restraint in (self.rigid, self.pinned, self.bedding, self.line_springs, self.rotation):
            restraint[self.lifted] = 0
        self.bedding[self.rigid] = 0
        self.pinned &= ~self.clamped

    def _mark_beams(self) -> None:
        self.on_beam = np.zeros(len(self.plan.edges), bool)
        for beam in self.beams:
            self.flexible[self.sketch.edges(beam.key)] = True
            self.on_beam[self.sketch.edges(beam.key)] |= not beam.apart

    def _refuse_stray_joints(self) -> None:
        for joint in self.panel.joints if self.after else ():
            edges = self.sketch.edges(joint.key)
            if not (len(edges) and self.held[edges].all()):
                raise JointOffSupport(joint.key)

    def _edges_along(self, segments: Sequence[Array] | Array) -> NDArray[np.bool_]:
        if not len(segments):
            return np.zeros(len(self.plan.edges), bool)
        ends = self.plan.ends
        points = shapely.points(np.concatenate([ends, ends.mean(axis=1, keepdims=True)], axis=1))
        return shapely.dwithin(shapely.multilinestrings(segments), points, SNAP).all(axis=1)

    def _add_restraint(self, line: Side | Support, edges: Index, kind: str) -> None:
        """Add what an edge or a line support holds. The springs of lines that coincide add up."""
        self._tied[edges] |= line.tied or kind == "fixed" or bool(line.wall and line.wall.above)
        if kind == "symmetry":
            self.mirror[edges] = self.clamped[edges] = True
        elif isinstance(line, Support) and kind == "spring":
            self.line_springs[edges] += line.stiffness
        elif kind != "free":
            self._add_wall(line, edges, kind == "fixed")

    def _add_wall(self, line: Side | Support, edges: Index, fixed: bool) -> None:
        panel = self.panel
        ec = panel.concrete.ec
        self.held[edges] = True
        if fixed:
            self.clamped[edges] = True
            # An edge that is fixed alone is the same wall as its pinned neighbours, and shortens with them.
            alone = line.kind == "fixed-or-pinned" and self.idealised.fixed != panel.edges_in_doubt
            self.rigid[edges] |= not (alone and panel.walls_shorten)
            self.bedding[edges] += panel.ordinary_wall.axial_stiffness(ec)
        elif line.wall:
            remaining = panel.rules.cracked_wall if self.idealised.cracked_walls else 1
            self.wall_thickness[edges] = np.maximum(self.wall_thickness[edges], line.wall.thickness)
            self.bedding[edges] += line.wall.axial_stiffness(ec)
            self.rotation[edges] += remaining * line.wall.rotational_stiffness(ec)
        else:
            self.pinned[edges] = True
            self.rotation[edges] += line.rotation if isinstance(line, Side) else 0
            self.bedding[edges] += panel.ordinary_wall.axial_stiffness(ec)
            self.rigid[edges] |= not panel.walls_shorten

    def _remains(self, item: Support | Beam) -> bool:
        """Return whether any of a support or beam lies in the slab, and add a remark on what does not."""
        if isinstance(item, Support) and item.segments is None:
            if item.footprint is None:
                in_slab = self.sketch.vertex(item.key) is not None
            else:
                in_slab = bool(self.sketch.faces(item.key).any())
            if not in_slab:
                self.remarks.append(remarks.SupportInOpening(item.name))
            return in_slab
        if missing := self.sketch.missing_length(item.key):
            self.remarks.append(remarks.MemberOffSlab(item.name, missing))
        return len(self.sketch.edges(item.key)) > 0

    def _note_loose_beam_ends(self) -> None:
        """Add a remark on each beam that stops short of its support. The slab carries it, which is seldom meant."""
        plan = self.plan
        carriers = np.bincount(plan.edges[self.supported].ravel(), minlength=len(plan.vertices))
        at_rim = np.bincount(plan.edges[plan.boundary & ~self.supported].ravel(), minlength=len(plan.vertices))
        point_supports = shapely.union_all([support.shape for support in self.point_supports])
        for beam in self.beams:
            for vertex in np.unique(plan.edges[self.sketch.edges(beam.key)]):
                if (
                    not beam.apart
                    and carriers[vertex] == 1
                    and at_rim[vertex] < 2  # one that runs out to a free edge is meant as a cantilever
                    and not point_supports.dwithin(shapely.Point(plan.vertices[vertex]), 1)
                ):
                    self.remarks.append(remarks.LooseBeamEnd(beam.name, self.panel.to_model(plan.vertices[vertex])))

    def _note_cut_edges(self) -> None:
        lost = sum(self.sketch.missing_length(i) for i, side in enumerate(self.panel.sides) if side.kind != "free")
        if lost:
            self.remarks.append(remarks.EdgesRemoved(lost))

    @cached_property
    def span(self) -> float:
        """Return roughly the widest clear space between supports and edges, which sets the size of meshes and grids."""
        point_supports = np.array([support.at for support in self.point_supports]).reshape(-1, 2)
        return clear_span(self.plan, self.supported | self.free, point_supports)

    @property
    def bearers(self) -> list[Support | Beam]:
        """Return all the supports and beams."""
        return [*self.supports, *self.beams]

    @property
    def props(self) -> list[Support]:
        """Return the point supports that may lift off the slab, or that start with a gap."""
        return [support for support in self.point_supports if support.only_bears]

    @property
    def has_contact(self) -> bool:
        """Return whether anything only bears on the slab."""
        return bool(self.props) or any(beam.apart for beam in self.beams)

    @property
    def walls(self) -> list[Support]:
        """Return the line supports other than springs."""
        return [support for support in self.supports if support.segments is not None and support.kind != "spring"]

    @property
    def line_supports(self) -> list[Support]:
        """Return the walls and the line springs."""
        return [support for support in self.supports if support.segments is not None]

    @cached_property
    def on_wall(self) -> NDArray[np.bool_]:
        """Return the edges that are held, or that lie on a line spring."""
        return (self.held & ~self.lifted) | (self.line_springs > 0)

    @cached_property
    def may_lift(self) -> NDArray[np.bool_]:
        """Return the edges on walls and line springs that nothing is known to hold down."""
        return self.on_wall & ~self._tied

    def joints_of(self, edges: NDArray[np.bool_]) -> tuple[Index, Array]:
        """Return how many of some edges meet at each vertex and, where two do, how far they turn, in about radians."""
        plan = self.plan
        run = (plan.ends[edges, 1] - plan.ends[edges, 0]) / plan.lengths[edges, None]
        bend = np.zeros_like(plan.vertices)
        np.add.at(bend, plan.edges[edges], np.stack([run, -run], axis=1))
        return np.bincount(plan.edges[edges].ravel(), minlength=len(bend)), np.linalg.norm(bend, axis=1)

    @cached_property
    def necks(self) -> list[Neck]:
        """Return the sections through ligaments that are checked in shear."""
        width = float(self.panel.strip_widths(self.sketch.thickness).min())
        necks = find_necks(self.plan, self.free, self.held, width, self.panel.rules)
        # Close to a prop or a column, the check is that of punching.
        point_supports = [support.shape.buffer(self.panel.thickness / 2) for support in self.point_supports]
        excluded = shapely.union_all([self.slivers, *point_supports])
        return [neck for neck in necks if not shapely.contains_xy(excluded, *neck.ends.mean(axis=0))]

    @cached_property
    def barriers(self) -> Index:
        """Return the edges at which a strip or a run of bars ends."""
        return np.flatnonzero(self.plan.boundary | self.supported)

    @cached_property
    def edge_faces(self) -> Index:
        """Return the faces on the two sides of each edge: the same one twice where there is only one."""
        number = {ends: i for i, ends in enumerate(map(tuple, self.plan.edges.tolist()))}
        faces = np.full((len(number), 2), -1)
        for face, rings in enumerate(self.plan.loops):
            rim = [number[min(a, b), max(a, b)] for ring in rings for a, b in zip(ring, np.roll(ring, 1), strict=True)]
            edges = np.array(rim + self.plan.inner_edges[face])
            faces[edges, 0] = np.where(faces[edges, 0] < 0, face, faces[edges, 0])
            faces[edges, 1] = face
        return faces

    @cached_property
    def bays(self) -> Index:
        """Return the bay of each face. Walls and beams part one bay from the next."""
        a, b = self.edge_faces[~self.supported].T
        links = coo_array((np.ones(len(a)), (a, b)), shape=(len(self.plan.faces),) * 2)
        return connected_components(links, directed=False)[1]

    @cached_property
    def steps(self) -> NDArray[np.bool_]:
        """Return the edges across which the thickness changes."""
        left, right = self.sketch.thickness[self.edge_faces].T
        return left != right
