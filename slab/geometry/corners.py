"""Finds the points where the exact moments are singular, and how strongly."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array, Index
from meshing.plan import Plan
from slab.geometry.layout import Layout

SMOOTH = math.degrees(SMOOTH_TURN)


@dataclass(frozen=True)
class Sector:
    """The material at a vertex between two edges, anticlockwise from the first."""

    vertex: int
    first: int
    second: int
    angle: float  # degrees


@dataclass(frozen=True)
class Corners:
    """Near each vertex, moments vary as r^(exponent − 1). The exponent is infinite where they are smooth."""

    exponent: Array
    infinite: NDArray[np.bool_]  # a point value there means nothing
    keep_clear: NDArray[np.bool_]  # shear has no finite mean there
    least: Array  # smaller triangles would lose the solution to round-off


def sectors(plan: Plan, edges: NDArray[np.bool_]) -> list[Sector]:
    """Return the sectors into which the chosen edges, the boundary among them, part the material round each vertex."""
    candidates = []
    bisectors = []
    xy = plan.vertices.tolist()
    ends = plan.edges.tolist()
    for vertex, incident in enumerate(plan.edges_at):
        x, y = xy[vertex]
        others = [(xy[sum(ends[edge]) - vertex], edge) for edge in incident if edges[edge]]
        rays = sorted((math.atan2(py - y, px - x), edge) for (px, py), edge in others)
        for (start, first), (stop, second) in zip(rays, rays[1:] + rays[:1], strict=True):
            angle = (stop - start) % math.tau or math.tau
            candidates.append(Sector(vertex, first, second, math.degrees(angle)))
            bisectors.append((x + 0.1 * math.cos(start + angle / 2), y + 0.1 * math.sin(start + angle / 2)))
    solid = shapely.contains_xy(plan.shape, np.array(bisectors))
    return [sector for sector, inside in zip(candidates, solid, strict=True) if inside]


def _between_like_edges(kinds: str, angle: float) -> float:
    if 2 * math.sin(math.radians(abs(angle - 180)) / 2) < SMOOTH_TURN:
        return math.inf
    if kinds in ("PP", "SS"):
        if angle <= 90.5:
            return math.inf
        if angle < 180:
            return max(0.08, 180 / angle - 1)
        return max(0.08, min(1 - 180 / angle, max(360 / angle - 1, 0.3)))
    if angle < 180:
        return math.inf
    return 0.5 if kinds == "CC" or angle > 300 else 0.65


def _exponent(kinds: str, angle: float) -> float:
    """Return the exponent of a corner of some `angle` in degrees, after Williams (1952) and rounded down.

    `kinds` holds the initials of its two edges in alphabetical order: Clamped, Free, Pinned or Symmetry.
    """
    if kinds == "PS":  # It is half of a corner between two pinned edges.
        return _between_like_edges("PP", 2 * angle)
    if kinds[0] == kinds[1]:
        return _between_like_edges(kinds, angle)
    if angle <= {"CP": 125, "CF": 50}.get(kinds, 90.5):
        return math.inf
    return min(1.0, 90 / angle)


def _degree(plan: Plan, edges: NDArray[np.bool_] | Index) -> Index:
    """Return how many of some edges meet at each vertex."""
    return np.bincount(plan.edges[edges].ravel(), minlength=len(plan.vertices))


def _bent(layout: Layout, edges: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Return the vertices at which a line of some edges ends, branches or turns."""
    degree, turn = layout.joints_of(edges)
    return (turn > SMOOTH_TURN) | (degree > 2)


def _from_sectors(layout: Layout) -> tuple[Array, NDArray[np.bool_]]:
    """Return the least exponent at each vertex, and the blunt corners where only the shear is infinite."""
    plan = layout.plan
    # At a small scale any spring is as nothing, and any beam is rigid.
    kind = np.where(layout.rigid, np.where(layout.clamped, "C", "P"), np.where(layout.clamped, "S", "F"))
    kind[layout.on_beam & ~layout.rigid] = "C"
    exponent = np.full(len(plan.vertices), np.inf)
    blunt = np.zeros(len(exponent), bool)
    for sector in sectors(plan, plan.boundary | layout.rigid | layout.on_beam):
        kinds = "".join(sorted(kind[[sector.first, sector.second]]))
        blunt[sector.vertex] |= {"CC": 126, "CP": 90.5}.get(kinds, 180) < sector.angle < 180 - SMOOTH
        exponent[sector.vertex] = min(exponent[sector.vertex], _exponent(kinds, sector.angle))
    return exponent, blunt


def _tees(layout: Layout) -> NDArray[np.bool_]:
    """Return the vertices at which walls hold the slope of the slab at one point."""
    plan = layout.plan
    # Walls that meet in a T do so for the slab that runs on past them.
    tees = _bent(layout, layout.rigid) & (_degree(plan, layout.rigid) == 3) & (_degree(plan, plan.boundary) == 0)
    # So does a wall that meets the slab's edge where the edge on one side of it is held, and on the other is not.
    inner_walls = _degree(plan, layout.rigid & ~layout.clamped & ~plan.boundary) > 0
    tees |= inner_walls & (_degree(plan, plan.boundary & layout.rigid) == 1)
    return tees | (inner_walls & (_degree(plan, plan.boundary & layout.clamped) == 1))


def _point_forces(layout: Layout) -> NDArray[np.bool_]:
    """Return the vertices under the point supports and the loads that have no size."""
    keys = [support.key for support in layout.point_supports if support.footprint is None]
    keys += [load.key for load in layout.loads if load.at is not None and load.shape is None]
    forces = np.zeros(len(layout.plan.vertices), bool)
    forces[[vertex for key in keys if (vertex := layout.sketch.vertex(key)) is not None]] = True
    return forces


def _least_sizes(layout: Layout) -> Array:
    """Return the size of triangle at each vertex below which round-off would spoil the solution."""
    plan = layout.plan
    reach = max(layout.span, np.sqrt(plan.areas.sum()) / 8)
    on_wall = _degree(plan, layout.rigid) > 0
    on_beam = _degree(plan, layout.on_beam) > 0
    least = np.where(on_wall, 1e-5, 5e-4 * reach)
    least[on_beam] = 5e-3 * reach
    least[on_beam & on_wall] = 1e-3 * reach
    if layout.panel.thick:  # Far below the thickness, shear stiffness is lost beside bending stiffness.
        return np.maximum(least, 3e-4 * layout.sketch.thickness.max())
    return least


def find_corners(layout: Layout) -> Corners:
    """Return how singular each vertex of a layout is."""
    plan = layout.plan
    exponent, blunt = _from_sectors(layout)
    tees = _tees(layout)
    exponent[tees] = np.minimum(exponent[tees], 0.6)
    forces = _point_forces(layout)
    infinite = forces | (exponent < 0.8)
    at_steps = _bent(layout, layout.steps)
    exponent[at_steps] = np.minimum(exponent[at_steps], 0.85)

    off_mirror = _degree(plan, layout.mirror) == 0
    ends = (_degree(plan, layout.supported) == 1) | _bent(layout, layout.on_beam)
    # Small triangles at a junction also divide its reaction sharply between the supports that meet there.
    junctions = _bent(layout, layout.supported & ~plan.boundary)
    keep_clear = forces | blunt | (exponent <= 1) | (ends & off_mirror)
    keep_clear |= junctions & (_degree(plan, plan.boundary) == 0)
    for key in [line.key for line in layout.line_supports] + [joint.key for joint in layout.panel.joints]:
        junctions |= _degree(plan, layout.sketch.edges(key)) == 1
    mild = forces | junctions | _bent(layout, layout.on_beam) | _bent(layout, layout.bedding > 0)
    exponent[mild] = np.minimum(exponent[mild], 1.0)
    return Corners(exponent, infinite, keep_clear, _least_sizes(layout))
