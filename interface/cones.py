"""The concrete that each connector of a group can call its own, from the real neighbours and edges."""

import math

import numpy as np
import shapely

from interface.group import Array

# An edge is summed in at least this many slices, and this many at a time.
SLICES = 64  # no mutants: it sets only the precision


def _disc_in_polygon(ring: Array, radius: float) -> float:
    """The exact area that a disc at the origin shares with a polygon."""
    start = ring[:-1]
    run = np.diff(ring, axis=0)
    a = np.maximum(np.sum(run**2, axis=1), np.finfo(float).tiny)
    b = np.sum(start * run, axis=1)
    root = np.sqrt(np.maximum(b**2 - a * (np.sum(start**2, axis=1) - radius**2), 0))
    enter, leave = (start + np.clip((-b + sign * root) / a, 0, 1)[:, None] * run for sign in (-1, 1))

    def cross(p: Array, q: Array) -> Array:
        return p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0]

    def sector(p: Array, q: Array) -> Array:
        return radius**2 * np.arctan2(cross(p, q), np.sum(p * q, axis=1))

    return abs(float(np.sum(sector(start, enter) + cross(enter, leave) + sector(leave, start + run)))) / 2


def _cells(points: Array, bounds: Array, reach: float) -> Array:
    """For each connector, the concrete within `bounds` that is nearer to it than to any other, out past `reach`."""
    margin = 2 * reach  # no mutants: any margin past the reach will do
    box = shapely.box(
        *np.maximum(bounds[0], points.min(axis=0) - margin), *np.minimum(bounds[1], points.max(axis=0) + margin)
    )
    if len(points) == 1:
        return np.array([box])
    diagram = shapely.voronoi_polygons(shapely.multipoints(points), extend_to=box, ordered=True)
    return shapely.intersection(shapely.get_parts(diagram), box)


def cone_areas(points: Array, bounds: Array, embedment: float, diameter: float) -> Array:
    """Each cone's projected area: its disc, within the concrete's `bounds` and nearer to it than to any other."""
    radius = embedment + diameter / 2
    areas = [
        _disc_in_polygon(shapely.get_coordinates(cell) - point, radius)
        for cell, point in zip(_cells(points, bounds, radius), points, strict=True)
    ]
    return np.maximum(np.array(areas) - math.pi * diameter**2 / 4, 1)  # no mutants: it only keeps a strength above zero


def plate_areas(points: Array, bounds: Array, plate: tuple[float, float]) -> Array:
    """The part of each bar's plate that lies on the face and on no neighbour's side."""
    half = np.array(plate) / 2
    plates = shapely.box(*(points - half).T, *(points + half).T)
    return shapely.area(shapely.intersection(plates, _cells(points, bounds, sum(plate))))


def nearest_neighbour(points: Array) -> float | None:
    """The least distance between two connectors, if there are two."""
    if len(points) == 1:
        return None
    marks = shapely.points(points)
    return float(shapely.STRtree(marks).query_nearest(marks, exclusive=True, return_distance=True)[1].min())


def _half_disc(offset: Array, radius: Array, thickness: float) -> Array:
    """The signed area of a half disc, cut off at `thickness`, from its middle to `offset` along its diameter."""

    def whole(x: Array) -> Array:
        sine = np.clip(x / radius, -1, 1)
        return radius**2 / 2 * (np.arcsin(sine) + sine * np.sqrt(1 - sine**2))

    depth = np.minimum(radius, thickness)
    flat = np.sqrt(radius**2 - depth**2)
    cut = np.clip(offset, -flat, flat)
    return whole(offset) - whole(cut) + depth * cut


def edge_areas(points: Array, bounds: Array, axis: int, end: int, thickness: float = math.inf) -> Array:
    """Each anchor's part of the union of the half discs that the group breaks out of one edge.

    An anchor reaches along the edge as far as it is the nearest, in line or not. Where anchors stand one behind
    another, they share each slice of the union in proportion to their own discs.
    """
    reach = np.abs(bounds[end, axis] - points[:, axis])
    if not np.isfinite(reach).all():
        return np.full(len(points), np.inf)
    along = 1 - axis
    across = points[:, along]
    span = reach.max() * np.eye(2)[along]
    lines = shapely.linestrings(np.stack([points - span, points + span], axis=1))
    rooms = shapely.bounds(shapely.intersection(lines, _cells(points, bounds, reach.max())))
    low, high = rooms.reshape(len(points), 2, 2)[:, :, along].T
    breaks = np.unique(np.concatenate([low, high, np.linspace(low.min(), high.max(), SLICES)]))
    areas = np.zeros(len(points))
    for first in range(0, len(breaks), SLICES):
        stops = breaks[first : first + SLICES + 1, None]
        near = (low <= stops[-1]) & (high >= stops[0])
        offsets = np.clip(stops, low[near], high[near]) - across[near]
        own = np.diff(_half_disc(offsets, reach[near], thickness), axis=0)
        claimed = np.maximum(own.sum(axis=1), np.finfo(float).tiny)
        areas[near] += own.max(axis=1, initial=0) / claimed @ own
    return areas
