"""The concrete that each connector of a group can call its own, from the real neighbours and edges."""

import math
from functools import lru_cache

import numpy as np
import shapely

from interface.group import Array

# An edge is summed in at least this many slices, and this many at a time.
SLICES = 64  # no mutants: it sets only the precision
FAR = 2e6  # no mutants: it stands for no edge, past any length of a model


def _disc_in_polygon(ring: Array, radius: float) -> float:
    """Return the exact area that a disc at the origin shares with a polygon."""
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


def _cells(points: Array, bounds: Array) -> Array:
    """Return, for each connector, the concrete within `bounds` that is nearer to it than to any other."""
    return _cached_cells(points.astype(float).tobytes(), bounds.clip(-FAR, FAR).astype(float).tobytes())


@lru_cache(maxsize=1)  # no mutants: the cones and the four edges of one joint follow each other
def _cached_cells(points: bytes, bounds: bytes) -> Array:
    box = shapely.box(*np.frombuffer(bounds))
    marks = shapely.multipoints(np.frombuffer(points).reshape(-1, 2))  # no mutants: a shape
    if len(marks.geoms) == 1:
        return np.array([box])
    return shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(marks, extend_to=box, ordered=True)), box)


def cone_areas(points: Array, bounds: Array, embedment: float, diameter: float) -> Array:
    """Return each cone's projected area: its disc, within the concrete's `bounds` and nearer to it than to
    any other.
    """
    radius = embedment + diameter / 2
    areas = [
        _disc_in_polygon(shapely.get_coordinates(cell) - point, radius)
        for cell, point in zip(_cells(points, bounds), points, strict=True)
    ]
    return np.maximum(np.array(areas) - math.pi * diameter**2 / 4, 1)  # no mutants: it only keeps a strength above zero


def plate_areas(points: Array, bounds: Array, plate: tuple[float, float]) -> Array:
    """Return the part of each bar's plate that lies on the face and on no neighbour's side."""
    half = np.array(plate) / 2
    plates = shapely.box(*(points - half).T, *(points + half).T)
    return shapely.area(shapely.intersection(plates, _cells(points, bounds)))


def nearest_neighbour(points: Array) -> float | None:
    """Return the least distance between two connectors, if there are two."""
    if len(points) == 1:
        return None
    marks = shapely.points(points)
    return float(shapely.STRtree(marks).query_nearest(marks, exclusive=True, return_distance=True)[1].min())


def _half_disc(offset: Array, radius: Array, thickness: float) -> Array:
    """Return the signed area of a half disc, cut off at `thickness`, from its middle to `offset` along its diameter."""

    def whole(x: Array) -> Array:
        sine = np.clip(x / radius, -1, 1)
        return radius**2 / 2 * (np.arcsin(sine) + sine * np.sqrt(1 - sine**2))

    depth = np.minimum(radius, thickness)
    flat = np.sqrt(radius**2 - depth**2)
    cut = np.clip(offset, -flat, flat)
    return whole(offset) - whole(cut) + depth * cut


def _shared(areas: Array) -> Array:
    """Return each row's largest value, shared evenly between its columns so that none gets more than its `areas`."""
    ranked = np.sort(areas, axis=1)
    smaller = np.cumsum(ranked, axis=1) - ranked
    level = (ranked[:, -1:] - smaller) / np.arange(areas.shape[1], 0, -1)
    return np.minimum(areas, level.max(axis=1, keepdims=True, initial=0))  # no mutants: for a slice with no anchor


def edge_areas(points: Array, bounds: Array, axis: int, end: int, thickness: float = math.inf) -> Array:
    """Return each anchor's area of breakout at one edge.

    Where breakout areas overlap, the combined area is shared between the anchors.

    An anchor reaches along the edge as far as it is the nearest, in line or not. Where anchors stand one behind
    another, they share each slice of the union evenly, as far as their own discs reach.
    """
    reach = np.abs(bounds[end, axis] - points[:, axis])
    if not np.isfinite(reach).all():
        return np.full(len(points), np.inf)
    along = 1 - axis
    across = points[:, along]
    span = reach.max() * np.eye(2)[along]
    lines = shapely.linestrings(np.stack([points - span, points + span], axis=1))
    rooms = shapely.bounds(shapely.intersection(lines, _cells(points, bounds)))
    low, high = rooms.reshape(len(points), 2, 2)[:, :, along].T
    breaks = np.unique(np.concatenate([low, high, np.linspace(low.min(), high.max(), SLICES)]))
    areas = np.zeros(len(points))
    for first in range(0, len(breaks), SLICES):
        stops = breaks[first : first + SLICES + 1, None]
        near = (low <= stops[-1]) & (high >= stops[0])
        offsets = np.clip(stops, low[near], high[near]) - across[near]
        alone = np.diff(_half_disc(offsets, reach[near], thickness), axis=0)
        areas[near] += _shared(alone).sum(axis=0)
    return areas
