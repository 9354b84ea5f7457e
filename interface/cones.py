"""The concrete that each anchor of a group can call its own, from the real neighbours and edges."""

import math

import numpy as np
import shapely

from interface.group import Array


def _disc_in_polygon(ring: Array, radius: float) -> float:
    """The exact area that a disc at the origin shares with a polygon."""
    start, run = ring[:-1], np.diff(ring, axis=0)
    a, b = np.maximum(np.sum(run**2, axis=1), 1e-300), np.sum(start * run, axis=1)
    root = np.sqrt(np.maximum(b**2 - a * (np.sum(start**2, axis=1) - radius**2), 0))
    enter, leave = (start + np.clip((-b + sign * root) / a, 0, 1)[:, None] * run for sign in (-1, 1))

    def cross(p: Array, q: Array) -> Array:
        return p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0]

    def sector(p: Array, q: Array) -> Array:
        return radius**2 * np.arctan2(cross(p, q), np.sum(p * q, axis=1))

    return abs(float(np.sum(sector(start, enter) + cross(enter, leave) + sector(leave, start + run)))) / 2


def cone_areas(points: Array, bounds: Array, embedment: float, diameter: float) -> Array:
    """Each cone's projected area: its disc, within the concrete's `bounds` and nearer to it than to any other."""
    radius = embedment + diameter / 2
    box = shapely.box(
        *np.maximum(bounds[0], points.min(axis=0) - 2 * radius), *np.minimum(bounds[1], points.max(axis=0) + 2 * radius)
    )
    cells = [box]
    if len(points) > 1:
        diagram = shapely.voronoi_polygons(shapely.multipoints(points), extend_to=box, ordered=True)
        cells = shapely.intersection(shapely.get_parts(diagram), box)
    areas = [
        _disc_in_polygon(shapely.get_coordinates(cell) - point, radius)
        for cell, point in zip(cells, points, strict=True)
    ]
    return np.maximum(np.array(areas) - math.pi * diameter**2 / 4, 0)


def edge_areas(points: Array, bounds: Array, axis: int, end: int) -> Array:
    """Each anchor's half disc on one edge, less what side edges and neighbours in the same row take of it."""
    reach, across = np.abs(bounds[end, axis] - points[:, axis]), points[:, 1 - axis]
    if not np.isfinite(reach).all():
        return np.full(len(points), np.inf)
    order = np.lexsort((across, np.round(reach)))
    gaps = np.where(np.diff(np.round(reach[order])) == 0, np.diff(across[order]) / 2, np.inf)
    room = np.empty((len(points), 2))
    room[order] = np.column_stack([np.append(np.inf, gaps), np.append(gaps, np.inf)])
    room = np.minimum(room, np.abs(bounds[:, 1 - axis] - across[:, None]))
    share = np.minimum(room / reach[:, None], 1)
    return reach**2 / 2 * np.sum(np.arcsin(share) + share * np.sqrt(1 - share**2), axis=1)
