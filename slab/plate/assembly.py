"""A stage of a slab as a plate with its supports and beams, ready for loads."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.beam import BeamElements
from fem.plate import RIGID, Plate
from fem.polynomials import Array, Index
from fem.stability import Mechanism
from meshing.plan import SNAP
from slab import errors
from slab.geometry.layout import Layout
from slab.panel import Beam, Support, rotation
from slab.plate.members import Member, add_member, beam_ends
from slab.refinement import Meshed

SHEAR_FACTOR = 5 / 6
# A prop that may lift off is a spring of this many times D/t². Stiffer, round-off would hide when it does.
PROP = 2e3
# A beam's rigid end is a spring of this many times its EI/l.
RIGID_END = 1e3
# How far from a slight kink a pinned line is rounded, in mm.
ROUNDING = 2000


@dataclass(frozen=True)
class BeamBearing:
    """Where a beam meets a wall that shortens: a `facet` of the wall there, and the force and moment per unknown."""

    facet: int
    node: int
    force: Array
    moment: Array


@dataclass(frozen=True)
class Assembly:
    """By name: each spring's force and each column's moments per unknown, and each rigid pin's nodes.

    `props` holds the measure and stiffness of each one that may lift off or that starts with a gap.
    """

    plate: Plate
    held: Index  # the facets on rigid walls
    bearings: list[BeamBearing] = field(default_factory=list)
    springs: dict[str, Array] = field(default_factory=dict)
    turning: dict[str, Array] = field(default_factory=dict)
    pins: dict[str, Index] = field(default_factory=dict)
    props: dict[str, tuple[Array, float]] = field(default_factory=dict)
    beams: dict[str, BeamElements] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)


def assemble(layout: Layout, meshed: Meshed, walls: NDArray[np.bool_] | None = None) -> Assembly:
    """Return the plate on its supports, or raise `Mechanism`.

    `walls` marks the edges to put on rigid walls, in place of the layout's own supports.
    """
    built = _assembled(layout, meshed, walls)
    if mechanism := built.plate.mechanism():
        raise _described(layout, mechanism)
    return built


def stands(layout: Layout, meshed: Meshed) -> bool:
    """Return whether the supports stop every piece of the slab from moving as a rigid body."""
    return _assembled(layout, meshed, None).plate.mechanism() is None


def _assembled(layout: Layout, meshed: Meshed, walls: NDArray[np.bool_] | None) -> Assembly:
    panel = layout.panel
    concrete = panel.concrete
    thickness = layout.sketch.thickness[meshed.face]
    rigidity = concrete.rigidity(1) * thickness**3 + _joint_rigidity(layout)[meshed.face]
    shear = SHEAR_FACTOR * concrete.shear_modulus * thickness if panel.thick else None
    on_beam = meshed.facets(layout.on_beam)
    plate = Plate(meshed.mesh, meshed.degree, rigidity, concrete.nu, shear, on_beam, ROUNDING)
    built = Assembly(plate, meshed.facets(layout.rigid if walls is None else walls))
    plate.hold_deflection(built.held)
    if walls is None:
        _add_shortening_walls(layout, meshed, built)
    plate.hold_slope(meshed.facets(layout.clamped))
    for stiffness in np.unique(layout.rotation[layout.rotation > 0]):
        plate.rotation_spring(meshed.facets(layout.rotation == stiffness), stiffness)
    for beam in layout.beams:
        if not beam.apart:
            _add_tied_beam(layout, meshed, built, beam)
        elif walls is None:
            built.members[beam.name] = add_member(layout, meshed, plate, beam)
    for support in layout.supports:
        _add_support(layout, meshed, built, support)
    return built


def _add_support(layout: Layout, meshed: Meshed, built: Assembly, support: Support) -> None:
    """Add a point support or a line spring. Walls are already part of the layout's edges."""
    if support.segments is None:
        _add_point_support(layout, meshed, built, support)
    elif support.kind == "spring":
        facets = np.setdiff1d(meshed.facets(layout.sketch.edges(support.key)), meshed.facets(layout.lifted))
        built.plate.line_spring(facets, support.stiffness)
        built.springs[support.name] = built.plate.line_load(facets, support.stiffness)


def _add_shortening_walls(layout: Layout, meshed: Meshed, built: Assembly) -> None:
    plan = layout.plan
    facets = meshed.facets(layout.bedding > 0)
    if not len(facets):
        return
    built.plate.line_spring(facets, layout.bedding[meshed.edge[facets]])
    along_beams = meshed.mesh.facets[meshed.facets(layout.on_beam & layout.held)]
    built.plate.keep_beams_upright(facets[~np.isin(meshed.mesh.facets[facets], along_beams).any(axis=1)])
    for beam in layout.beams:
        edges = layout.sketch.edges(beam.key)
        on_beam = np.isin(meshed.vertex, plan.edges[edges[~layout.held[edges]]])
        for node in np.intersect1d(np.flatnonzero(on_beam), meshed.mesh.facets[facets]).tolist():
            facet = int(facets[(meshed.mesh.facets[facets] == node).any(axis=1)][0])
            built.bearings.append(_add_beam_bearing(layout, meshed, built.plate, beam, facet, node))


def _add_beam_bearing(layout: Layout, meshed: Meshed, plate: Plate, beam: Beam, facet: int, node: int) -> BeamBearing:
    """Add springs under a beam's end.

    Line springs alone would leave the slab to spread forces that the wall really spreads.
    """
    edge = meshed.edge[facet]
    panel = layout.panel
    # The beam bears on the width of slab that would be as stiff as it is, and at most on a wall's height.
    length = min(beam.ei / panel.concrete.rigidity(panel.thickness), panel.rules.wall_height)
    sag = np.bincount([node], minlength=plate.size).astype(float)
    plate.spring(sag, length * layout.bedding[edge])
    moment = np.zeros(plate.size)
    if not (layout.pinned[edge] or beam.apart or beam.ends):
        slope = meshed.mesh.normals[facet] @ plate.beam_slopes(node)
        plate.springs(slope[None], np.array([[length * layout.rotation[edge]]]))
        moment = length * layout.rotation[edge] * slope
    return BeamBearing(facet, node, length * layout.bedding[edge] * sag, moment)


def _joint_rigidity(layout: Layout) -> Array:
    """Return the rigidity that beams add to each face where they meet in a column.

    It at most doubles the slab's (our own rule).

    Any stiffer, and the column's corner would draw a peak into slab that really lies within the beams' width.
    """
    thickness = layout.sketch.thickness
    added = np.zeros(len(thickness))
    for support in layout.point_supports:
        if support.is_column and support.footprint:
            met = [
                b.ei for b in layout.beams if not b.apart and support.footprint.intersects(shapely.LineString(b.line))
            ]
            added[layout.sketch.faces(support.key)] = max(met, default=0) / np.sqrt(support.footprint.area)
    return np.minimum(added, layout.panel.concrete.rigidity(1) * thickness**3)


def _end_stiffness(beam: Beam) -> float:
    return RIGID_END * beam.ei / float(np.linalg.norm(beam.line[1] - beam.line[0]))


def _add_tied_beam(layout: Layout, meshed: Meshed, built: Assembly, beam: Beam) -> None:
    plate = built.plate
    built.beams[beam.name] = plate.beam(meshed.facets(layout.sketch.edges(beam.key)), beam.ei, beam.gj)
    run = (beam.line[1] - beam.line[0]) / np.linalg.norm(beam.line[1] - beam.line[0])
    for end in beam_ends(layout, beam) if beam.ends else ():
        if end.vertex is not None and layout.on_wall[layout.plan.edges_at[end.vertex]].any():
            node = np.intersect1d(
                np.flatnonzero(meshed.vertex == end.vertex), meshed.mesh.facets[built.beams[beam.name].facets]
            )
            plate.springs(run[None] @ plate.beam_slopes(int(node[0])), np.array([[_end_stiffness(beam)]]))


def _add_point_support(layout: Layout, meshed: Meshed, built: Assembly, support: Support) -> None:
    plate = built.plate
    bears = support.only_bears
    stiffness = support.stiffness if support.kind == "spring" else None
    if support.footprint is None:
        node = np.flatnonzero(meshed.vertex == layout.sketch.vertex(support.key))
        if stiffness is None and not bears:
            plate.hold_nodes(node)
            built.pins[support.name] = node
            return
        mean = np.bincount(node, minlength=plate.size) / len(node)
    else:
        triangles = np.flatnonzero(layout.sketch.faces(support.key)[meshed.face])
        plane = plate.best_plane(triangles)
        mean = plane[0]
        rigid = RIGID * plate.rigidity[triangles].max()
        if stiffness is None and not bears:
            stiffness = rigid / support.footprint.area
        built.turning[support.name] = _add_rotational_springs(plate, support, plane[1:], rigid)
        if support.is_column:
            _join_beams(layout, meshed, built, support.footprint, triangles, plane)
    if stiffness is None:
        stiffness = PROP * layout.panel.concrete.rigidity(layout.panel.thickness) / layout.panel.thickness**2
    plate.spring(mean, stiffness)
    if bears:
        built.props[support.name] = mean, stiffness
    else:
        built.springs[support.name] = stiffness * mean


def _add_rotational_springs(plate: Plate, support: Support, slopes: Array, rigid: float) -> Array:
    """Resist the mean `slopes` of the slab over a column, and return the column's moments per unknown."""
    axes = rotation(support.angle).T
    springs = np.minimum(support.rotation, rigid)
    for axis in np.flatnonzero(springs):
        plate.spring(axes[axis] @ slopes, springs[axis], slope=axes[axis])
    return springs[:, None] * axes @ slopes


def _join_beams(
    layout: Layout, meshed: Meshed, built: Assembly, footprint: shapely.Geometry, triangles: Index, plane: Array
) -> None:
    """Make each beam move with a column within its footprint. `plane` measures the column's movement."""
    mesh = meshed.mesh
    centre = np.average(mesh.corners[triangles].mean(axis=1), axis=0, weights=mesh.areas[triangles])
    measures = []
    stiffness = []
    for beam in (beam for beam in layout.beams if not beam.apart):
        nodes = np.unique(mesh.facets[built.beams[beam.name].facets])
        for node in nodes[shapely.dwithin(footprint, shapely.points(mesh.nodes[nodes]), SNAP / 2)].tolist():
            deflection = -np.append(1, mesh.nodes[node] - centre) @ plane
            deflection[node] += 1
            measures += [deflection, *(built.plate.beam_slopes(node) - plane[1:])]
            stiffness += [_end_stiffness(beam) * factor for factor in (4 / footprint.area, 1, 1)]
    if measures:
        built.plate.springs(np.array(measures), np.diag(stiffness))


def _described(layout: Layout, mechanism: Mechanism) -> errors.Mechanism:
    beside = shapely.Point(mechanism.point)
    nearest = sorted(layout.openings, key=lambda opening: opening.shape.distance(beside))[:4]
    return errors.Mechanism(
        whole=mechanism.whole,
        restraints=mechanism.held,
        point=layout.panel.to_model(mechanism.point),
        area=mechanism.area,
        openings=[(opening.key, opening.name) for opening in nearest],
        edges_pinned=bool(layout.panel.edges_in_doubt) and not layout.idealised.fixed,
    )
