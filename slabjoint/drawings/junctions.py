"""Carries the centre lines of walls through their corners, junctions and columns, and never through a door."""

import numpy as np
import shapely

from fem.polynomials import Array, Index
from slabjoint.drawings.arrangement import arrange, neighbours
from slabjoint.drawings.faces import SAME, cross, directions_of, lengths_of, seen_from
from slabjoint.drawings.sheet import Shapes

COLUMN = 1200.0  # mm: the longest side of what can be a column or a junction
IN_LINE = 0.12  # the sine of the angle within which one centre line carries on from another


def bodies(centres: Array, widths: Array) -> Shapes:
    """Return the area of each wall."""
    return shapely.buffer(shapely.linestrings(centres), np.maximum(widths / 2, 0.01), cap_style="flat")


def sides_of(shapes: Shapes | list[shapely.Geometry]) -> Array:
    """Return the shorter and the longer side of the smallest rectangle round each shape."""
    boxes = shapely.oriented_envelope(shapes)
    half = shapely.length(boxes) / 4
    spread = np.sqrt(np.maximum(half**2 - shapely.area(boxes), 0))
    return np.column_stack([half - spread, half + spread])


def past_pilasters(centres: Array, widths: Array) -> Array:
    """Move a short thick stretch onto the line of the wall beside it, because a jog in a support would clamp
    the slab.
    """
    a, b = neighbours(shapely.linestrings(centres), widths.max() / 2)
    lengths = lengths_of(centres)
    along = directions_of(centres)
    reach, aside = seen_from(centres[b], centres[a])
    moved = (lengths[a] <= COLUMN) & (lengths[b] > lengths[a]) & (np.abs(widths[a] - widths[b]) > SAME)
    moved &= (np.abs(cross(along[a], along[b])) < 0.005) & (np.abs(aside).max(axis=1) <= widths[[a, b]].max(axis=0) / 2)
    centres = centres.copy()
    centres[a[moved]] = centres[b[moved], :1] + reach[moved, :, None] * along[b[moved], None]
    return centres


def joints(drawn: Array, centres: Array, widths: Array) -> Shapes:
    """Return the small closed areas into which walls run: corners, junctions and columns.

    A doorway is open at its sides.
    """
    left = directions_of(centres)[:, ::-1] * [-1, 1] * (widths[:, None] / 2 + SAME)
    ends = np.concatenate([np.stack([end - left, end + left], axis=1) for end in centres.transpose(1, 0, 2)])
    faces = arrange(np.concatenate([drawn, ends]), SAME).faces
    faces = faces[sides_of(faces)[:, 1] <= COLUMN]
    walled = shapely.STRtree(bodies(centres, widths)).query(shapely.point_on_surface(faces), "intersects")[0]
    areas = shapely.get_parts(shapely.union_all(np.delete(faces, walled)))
    entered = shapely.STRtree(areas).query(shapely.points(centres.reshape(-1, 2)), "dwithin", SAME)[1]
    return areas[np.unique(entered)]


def _room_ahead(centres: Array, areas: Shapes) -> Array:
    """Return how far each end can run on without leaving the areas."""
    tips = centres.reshape(-1, 2)
    outward = (directions_of(centres)[:, None] * [[-1], [1]]).reshape(-1, 2)
    rays = shapely.linestrings(np.stack([tips, tips + 1.5 * COLUMN * outward], axis=1))
    ray, area = shapely.STRtree(areas).query(rays, "intersects")
    parts, owner = shapely.get_parts(shapely.intersection(rays[ray], areas[area]), return_index=True)
    spans = []
    for part, i in zip(parts, ray[owner], strict=True):
        reach = (shapely.get_coordinates(part) - tips[i]) @ outward[i]
        spans += [(i, reach.min(), reach.max())] if len(reach) else []
    room = np.zeros(len(tips))
    for i, start, stop in sorted(spans):
        if start <= room[i] + 2 * SAME:
            room[i] = max(room[i], stop)
    return room.reshape(-1, 2)


def _meeting(centres: Array, widths: Array, room: Array, i: int, end: int, others: Index) -> Array | None:
    """Return where one end of a wall meets another wall, if it does."""
    outward = centres[i] if end else centres[i, ::-1]
    length = lengths_of(outward)
    along = directions_of(outward)
    reach, aside = seen_from(outward, centres[others])
    reach -= length
    turned = np.abs(cross(along, directions_of(centres[others]))) > IN_LINE
    nearer = reach.argmin(axis=1)
    rows = np.arange(len(others))
    ahead = reach[rows, nearer]
    facing = ~turned & (np.abs(aside[rows, nearer]) <= SAME) & (ahead >= -4 * SAME) & (reach.max(axis=1) > 0)
    facing &= ahead <= room[i, end] + np.where(widths[i] > 0, 4 * SAME, 0)
    if facing.any():
        k = np.flatnonzero(facing)[ahead[facing].argmin()]
        return (outward[1] + centres[others[k], nearer[k]]) / 2
    others, reach, aside = others[turned], reach[turned], aside[turned]
    share = aside[:, 0] / (aside[:, 0] - aside[:, 1])
    hit = reach[:, 0] + share * (reach[:, 1] - reach[:, 0])
    spans = lengths_of(centres[others])
    meets = (share * spans >= -room[others, 0] - SAME) & ((share - 1) * spans <= room[others, 1] + SAME)
    meets &= (hit <= room[i, end] + SAME) & (hit >= -np.minimum(widths[others] / 2 + SAME, length / 2))
    return outward[1] + along * hit[meets][np.abs(hit[meets]).argmin()] if meets.any() else None


def joined(centres: Array, widths: Array, areas: Shapes) -> Array:
    """Extend each end to the centre line that it meets within the walls and `areas`, or to the middle of its column."""
    room = _room_ahead(centres, np.concatenate([bodies(centres, widths)[widths > 0], areas]))
    in_column = _room_ahead(centres, areas)
    # A single line may cross into a wall, but must not run on along its face.
    room = np.where(widths[:, None] > 0, room, np.minimum(room, in_column + widths.max()))
    a, b = neighbours(shapely.linestrings(centres), 1.5 * COLUMN)
    result = centres.copy()
    for i, others in enumerate(np.split(b, np.searchsorted(a, np.arange(1, len(centres))))):
        for end, sign in enumerate((-1, 1)):
            point = _meeting(centres, widths, room, i, end, others)
            onward = sign * directions_of(centres[i]) * in_column[i, end] / 2
            result[i, end] = centres[i, end] + onward if point is None else point
    return result
