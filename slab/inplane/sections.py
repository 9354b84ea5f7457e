"""Finds the critical sections for in-plane shear: across every strip that an opening leaves beside it."""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array
from meshing.plan import cross, sides
from slab.geometry.rays import first_hit
from slab.geometry.sketch import Sketch
from slab.panel import Opening, Panel

WAYS = ("right", "above", "left", "below")
# Sections whose ends are this close are one.
SAME = 20.0


@dataclass(frozen=True)
class Strip:
    """The material on one side of an opening, and the sections across it that are tried."""

    name: str
    opening: str
    way: str
    lines: list[Array]


def _way(direction: Array) -> str:
    return WAYS[int(np.round(np.arctan2(direction[1], direction[0]) / (np.pi / 2))) % 4]


def _starts(ends: Array, slab: shapely.Geometry) -> list[tuple[Array, Array]]:
    """Return points on an opening's rim, each with the way into the slab: a straight side's ends and middle, and a
    curve's extremes.
    """
    starts = []
    for chain in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(ends))):
        xy = shapely.get_coordinates(chain.simplify(0.01))
        run = np.diff(xy, axis=0)
        run /= np.linalg.norm(run, axis=1, keepdims=True)
        normals = np.column_stack([run[:, 1], -run[:, 0]])
        normals *= np.where(shapely.contains_xy(slab, (xy[1:] + xy[:-1]) / 2 + 0.3 * normals), 1, -1)[:, None]
        smooth = np.einsum("ij,ij->i", run, np.roll(run, 1, axis=0)) > np.cos(SMOOTH_TURN)
        smooth[0] &= chain.is_closed
        lengths = np.linalg.norm(np.diff(xy, axis=0), axis=1)
        curved = smooth | np.roll(smooth, -1)
        # A straight side that runs on from an arc is much longer than the arc's chords.
        curved &= lengths < 3 * np.median(lengths[curved] if curved.any() else lengths)
        for i in np.flatnonzero(~curved):
            starts += [(xy[i] + share * (xy[i + 1] - xy[i]), normals[i]) for share in (0, 0.5, 1)]
        for way in np.array([[1.0, 0], [0, 1], [-1, 0], [0, -1]]):
            facing = np.flatnonzero(curved & (normals @ way > np.cos(SMOOTH_TURN)))
            if len(facing):
                points = xy[np.append(facing, facing + 1)]
                starts.append((points[(points @ way).argmax()], way))
    return starts


def narrows(panel: Panel) -> list[Array]:
    """Return sections from each re-entrant corner of the outline: along both its sides, and straight to each other
    side.
    """
    ring = shapely.get_coordinates(shapely.orient_polygons(panel.outline.simplify(0.01)).exterior)[:-1]
    ends = np.stack([ring, np.roll(ring, -1, axis=0)], axis=1)
    run = (ends[:, 1] - ends[:, 0]) / np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1, keepdims=True)
    before = np.roll(run, 1, axis=0)
    corners = np.flatnonzero(cross(before, run) < -1e-9)
    # Of a curve, some of its chords are enough.
    corners = corners[:: 1 + len(corners) // 40]
    roomy = panel.outline.buffer(0.01)
    lines = []
    for corner in corners:
        start = ring[corner]
        for way in (before[corner], -run[corner], *np.eye(2), *-np.eye(2)):
            distance = first_hit((start + 0.5 * way)[None], way, ends)[1][0]
            lines += [np.array([start, start + (distance + 0.5) * way])] if np.isfinite(distance) else []
        necks = shapely.shortest_line(shapely.Point(start), shapely.linestrings(ends))
        room = shapely.distance(shapely.centroid(necks), panel.outline.boundary)
        lines += list(shapely.get_coordinates(necks[room > 0.49 * shapely.length(necks)]).reshape(-1, 2, 2))
    inside = panel.outline.buffer(-0.1)
    return [
        line
        for line in lines
        if np.linalg.norm(line[1] - line[0]) > 2
        and roomy.covers(shapely.LineString(line))
        and inside.contains(shapely.Point(line.mean(axis=0)))
    ]


def critical_strips(panel: Panel, openings: list[Opening]) -> list[Strip]:
    """Return the strips on each side of each opening."""
    sketch = Sketch(panel, openings)
    plan = sketch.finish()
    boundary = plan.ends[plan.boundary]
    roomy = plan.shape.buffer(0.01)
    tree = shapely.STRtree(shapely.linestrings(boundary))
    rims = {o.name: plan.ends[sketch.rim(o.key)] for o in openings if len(sketch.rim(o.key))}
    strips: list[Strip] = []
    known = np.zeros((0, 2, 2))

    def add(opening: str, line: Array) -> None:
        nonlocal known
        apart = min(np.abs(known - ends).max(axis=(1, 2)).min(initial=np.inf) for ends in (line, line[::-1]))
        if apart < SAME or not np.linalg.norm(line[1] - line[0]) > 2 or not roomy.covers(shapely.LineString(line)):
            return
        known = np.append(known, [line], axis=0)
        way = _way(line[1] - line[0])
        # Sections in one direction from one opening belong to one strip.
        for strip in strips:
            if (strip.opening, strip.way) == (opening, way):
                return strip.lines.append(line)
        strips.append(Strip(f"{opening}-{way}", opening, way, [line]))

    for name, rim in rims.items():
        for start, way in _starts(rim, plan.shape):
            distance = first_hit((start + 0.5 * way)[None], way, boundary)[1][0]
            if np.isfinite(distance):
                add(name, np.array([start, start + (distance + 0.5) * way]))

    shapes = [shapely.multilinestrings(rim) for rim in rims.values()]
    walls = _outline_parts(panel)
    for i, name in enumerate(rims):
        # The narrowest way from an opening to each neighbour can run askew, from corner to corner.
        for line in _narrowest(shapes[i], shapes[i + 1 :] + walls, tree):
            if not _has_twin(line, known, shapes[i]):
                add(name, line)
    return strips


def _outline_parts(panel: Panel) -> list[shapely.Geometry]:
    """Return each side of the outline, or the whole of one that has too many sides."""
    outline = sides(panel.outline.simplify(0.01))
    return list(shapely.linestrings(outline)) if len(outline) <= 32 else [panel.outline.boundary]


def _narrowest(rim: shapely.Geometry, others: list[shapely.Geometry], boundary: shapely.STRtree) -> Array:
    """Return the shortest line from an opening's rim to each of some others, if nothing else comes near it."""
    necks = shapely.shortest_line(rim, others)
    lengths = shapely.length(necks)
    room = boundary.query_nearest(shapely.centroid(necks), return_distance=True, all_matches=False)[1]
    return shapely.get_coordinates(necks[(room > 0.49 * lengths) & (lengths > 2)]).reshape(-1, 2, 2)


def _has_twin(line: Array, known: Array, rim: shapely.Geometry) -> bool:
    """Return whether a line runs between parallel sides, which the `known` sections at their ends already cover."""
    length = float(np.linalg.norm(line[1] - line[0]))
    run = (line[1] - line[0]) / length
    along = np.diff(known, axis=1)[:, 0]
    alike = (np.abs(cross(along, run)) < 1e-6 * length) & (np.abs(np.abs(along @ run) - length) < 1)
    level = np.abs((known[:, 0] - line[0]) @ run) < 1
    return bool((alike & level & shapely.dwithin(rim, shapely.points(known[:, 0]), 1)).any())
