"""Where rays, and lines along the axes, meet the edges of a plan."""

import numpy as np

from fem.polynomials import Array, Index
from fem.slices import Lines
from meshing.plan import cross


def first_hit(points: Array, directions: Array, ends: Array) -> tuple[Index, Array]:
    """Return the segment that each ray meets first, and its distance, which is infinite if there is none."""
    run = (ends[:, 1] - ends[:, 0])[None]
    start = ends[None, :, 0] - points[:, None]
    directions = np.reshape(directions, (-1, 1, 2))
    with np.errstate(divide="ignore", invalid="ignore"):
        slant = cross(directions, run)
        distance = cross(start, run) / slant
        along = cross(start, directions) / slant
    distance = np.where((distance > 0) & (along >= -1e-9) & (along <= 1 + 1e-9), distance, np.inf)
    nearest = distance.argmin(axis=1)
    return nearest, distance[np.arange(len(nearest)), nearest]


def crossings(lines: Lines, ends: Array, axis: int) -> tuple[Index, Index, Array]:
    """Return the line, the segment and the position along the line of each crossing, in order.

    Offsets are along `axis`.
    """
    x = lines.snap(ends[:, :, axis])
    y = ends[:, :, 1 - axis]
    segment, line = lines.crossing(x.min(axis=1), x.max(axis=1))
    slope = (y[segment, 1] - y[segment, 0]) / (x[segment, 1] - x[segment, 0])
    at = y[segment, 0] + (lines.offsets[line] - x[segment, 0]) * slope
    order = np.lexsort((at, line))
    return line[order], segment[order], at[order]


def ordered(line: Index, along: Array) -> Array:
    """Return one number that sorts places by their line and then along it. Plans are far smaller than its stride."""
    return line * 4e6 + along
