"""Finds the points where the exact moments are singular, and how strongly."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array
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
    """The sectors into which the chosen edges, the boundary among them, part the material round each vertex."""
    found = []
    bisectors = []
    xy = plan.vertices.tolist()
    ends = plan.edges.tolist()
    for vertex, incident in enumerate(plan.edges_at):
        x, y = xy[vertex]
        others = [(xy[sum(ends[edge]) - vertex], edge) for edge in incident if edges[edge]]
        rays = sorted((math.atan2(py - y, px - x), edge) for (px, py), edge in others)
        for (start, first), (stop, second) in zip(rays, rays[1:] + rays[:1], strict=True):
            angle = (stop - start) % math.tau or math.tau
            found.append(Sector(vertex, first, second, math.degrees(angle)))
            bisectors.append((x + 0.1 * math.cos(start + angle / 2), y + 0.1 * math.sin(start + angle / 2)))
    solid = shapely.contains_xy(plan.shape, np.array(bisectors))
    return [sector for sector, inside in zip(found, solid, strict=True) if inside]


def _exponent(kinds: str, angle: float) -> float:
    """After Williams (1952), rounded down. Kinds are Clamped, Pinned, Symmetry and Free, in alphabetical order."""
    if kinds == "PS":  # half of a corner between two pinned edges
        kinds = "PP"
        angle = 2 * angle
    if kinds[0] == kinds[1] and 2 * math.sin(math.radians(abs(angle - 180)) / 2) < SMOOTH_TURN:
        return math.inf
    if kinds in ("PP", "SS"):
        if angle <= 90.5:
            return math.inf
        return max(0.08, 180 / angle - 1 if angle < 180 else min(1 - 180 / angle, max(360 / angle - 1, 0.3)))
    if kinds in ("CC", "FF"):
        return math.inf if angle < 180 else 0.5 if kinds == "CC" or angle > 300 else 0.65
    if angle <= {"CP": 125, "CF": 50}.get(kinds, 90.5):
        return math.inf
    return min(1.0, 90 / angle)


def find_corners(layout: Layout) -> Corners:
    """How singular each vertex of a layout is."""
    plan = layout.plan
    sketch = layout.sketch
    # At a small scale any spring is as nothing, and any beam is rigid.
    kind = np.where(layout.rigid, np.where(layout.clamped, "C", "P"), np.where(layout.clamped, "S", "F"))
    kind[layout.on_beam & ~layout.rigid] = "C"
    exponent = np.full(len(plan.vertices), np.inf)
    blunt = np.zeros(len(exponent), bool)
    for sector in sectors(plan, plan.boundary | layout.rigid | layout.on_beam):
        kinds = "".join(sorted(kind[[sector.first, sector.second]]))
        value = _exponent(kinds, sector.angle)
        # At these corners the moments are finite, but the shear is not.
        blunt[sector.vertex] |= {"CC": 126, "CP": 90.5}.get(kinds, 180) < sector.angle < 180 - SMOOTH
        exponent[sector.vertex] = min(exponent[sector.vertex], value)

    def degree(edges: NDArray[np.bool_]) -> NDArray[np.intp]:
        return np.bincount(plan.edges[edges].ravel(), minlength=len(exponent))

    def bent(edges: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Vertices where a line of these edges ends, branches or turns."""
        away = np.zeros_like(plan.vertices)
        run = (plan.ends[edges, 1] - plan.ends[edges, 0]) / plan.lengths[edges, None]
        np.add.at(away, plan.edges[edges], np.stack([run, -run], axis=1))
        return (np.linalg.norm(away, axis=1) > SMOOTH_TURN) | (degree(edges) > 2)

    # Walls that meet in a T hold the slope at one point of the slab that runs on past them.
    tees = bent(layout.rigid) & (degree(layout.rigid) == 3) & (degree(plan.boundary) == 0)
    # So does a wall that meets the slab's edge where the edge on one side of it is held, and on the other is not.
    inner_walls = degree(layout.rigid & ~layout.clamped & ~plan.boundary) > 0
    tees |= inner_walls & (degree(plan.boundary & layout.rigid) == 1)
    tees |= inner_walls & (degree(plan.boundary & layout.clamped) == 1)
    exponent[tees] = np.minimum(exponent[tees], 0.6)
    forces = np.zeros(len(exponent), bool)
    points = [post.key for post in layout.posts if post.footprint is None]
    points += [load.key for load in layout.loads if load.at is not None and load.shape is None]
    forces[[vertex for key in points if (vertex := sketch.vertex(key)) is not None]] = True
    infinite = forces | (exponent < 0.8)
    exponent[bent(layout.steps)] = np.minimum(exponent[bent(layout.steps)], 0.85)
    ends = degree(layout.supported) == 1
    ends &= degree(layout.mirror) == 0
    keep_clear = forces | ends | blunt | (exponent <= 1) | (bent(layout.on_beam) & (degree(layout.mirror) == 0))
    # Small triangles at a junction also part its reaction sharply between the supports that meet there.
    junctions = bent(layout.supported & ~plan.boundary)
    keep_clear |= junctions & (degree(plan.boundary) == 0)
    lines = [s.key for s in layout.supports if s.segments is not None] + [joint.key for joint in layout.panel.joints]
    for key in lines:
        junctions |= np.bincount(plan.edges[sketch.edges(key)].ravel(), minlength=len(exponent)) == 1
    mild = forces | junctions | bent(layout.on_beam) | bent(layout.bedding > 0)
    exponent[mild] = np.minimum(exponent[mild], 1.0)

    reach = max(layout.span, np.sqrt(plan.areas.sum()) / 8)
    least = np.where(degree(layout.rigid) > 0, 1e-5, 5e-4 * reach)
    least[degree(layout.on_beam) > 0] = 5e-3 * reach
    least[(degree(layout.on_beam) > 0) & (degree(layout.rigid) > 0)] = 1e-3 * reach
    if layout.panel.thick:  # far below the thickness, shear stiffness is lost beside bending stiffness
        least = np.maximum(least, 3e-4 * sketch.thickness.max())
    return Corners(exponent, infinite, keep_clear, least)
