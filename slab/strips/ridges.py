"""Supports and line loads that lie askew to the bars.

Forces peak along such a line, so a strip across the bars would average down the slope from it. The stations on it take
the mean along the line too.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from fem.polynomials import Array, Index
from fem.ramp import ramp
from fem.slices import Lines, Slices
from meshing.plan import SNAP
from slab.geometry.layout import Layout
from slab.strips.placing import Strips


@dataclass(frozen=True)
class Ridge:
    """The two sides of one straight line, as `lines`. Each of the `stations` has its side, limits and weight."""

    lines: Lines
    stations: Index
    side: Index
    limits: Array
    weight: Array

    def means(self, slices: Slices, values: Array) -> Array:
        """Return the mean for each station, of values at the Gauss points of some slices of the lines."""
        running = slices.running(values)
        totals = slices.total(running, slices.find(np.repeat(self.side, 2), self.limits.ravel()))
        return (totals[1::2] - totals[::2]) / np.diff(self.limits) * self.weight[:, None]

    def peaked(self, moments: Array) -> Array:
        """Return moments (…, mx my mxy, columns) with no more twist about the line than there is moment across it.

        Only that moment makes a ridge. A pinned edge has none, and its twist is left to the strips.
        """
        nx, ny = self.lines.normal
        across = np.abs(np.einsum("...cn,c->...n", moments, [nx * nx, ny * ny, 2 * nx * ny]))
        twist = np.einsum("...cn,c->...n", moments, [-nx * ny, nx * ny, nx * nx - ny * ny])
        excess = twist - np.clip(twist, -across, across)
        return moments - excess[..., None, :] * np.array([[-2 * nx * ny], [2 * nx * ny], [nx * nx - ny * ny]])

    @property
    def ends(self) -> Array:
        """Return the ends of each station's stretch of the line, in the plan."""
        return self.lines.points(self.side[:, None], self.limits)


def _straight_lines(layout: Layout) -> Array:
    """Return the supports and line loads in as few segments as they can be, each exactly on an edge of the plan."""
    plan = layout.plan
    loaded = [layout.sketch.edges(load.key) for load in layout.loads if load.line is not None]
    edges = np.unique(np.concatenate([np.flatnonzero(layout.supported), *loaded]))
    run = (plan.ends[edges, 1] - plan.ends[edges, 0]) / plan.lengths[edges, None]
    skew = np.abs(run).min(axis=1) > 1e-3
    # Lines are merged by direction, so that a junction with another does not cut them short.
    direction = np.round(np.degrees(np.arctan2(run[skew, 1], run[skew, 0])) % 180)
    segments = [np.empty((0, 2, 2))]
    for heading in np.unique(direction):
        merged = shapely.line_merge(shapely.multilinestrings(plan.ends[edges[skew][direction == heading]]))
        for chain in shapely.get_parts(merged.simplify(1e-6)):
            xy = shapely.get_coordinates(chain)
            segments.append(np.stack([xy[:-1], xy[1:]], axis=1))
    return np.concatenate(segments)


def ridges(layout: Layout, strips: Strips, multiple: float) -> list[Ridge]:
    """Return the lines along which the moment peaks.

    One that runs nearly with the bars, or is shorter than a strip, counts for less.
    """
    axis = strips.axis
    along_lines = []
    for start, end in _straight_lines(layout):
        length = float(np.linalg.norm(end - start))
        tangent = (end - start) / length
        normal = np.array([-tangent[1], tangent[0]])
        apart = (strips.points - start) @ normal
        along = strips.points @ tangent
        near = np.abs(apart) <= max(strips.spacing / 4 * abs(tangent[axis]), SNAP)
        stations = np.flatnonzero(near & (along >= start @ tangent) & (along <= end @ tangent))
        full = multiple * strips.width[stations]
        width = np.minimum(full, length)
        weight = ramp(abs(tangent[1 - axis]), 0.2, 0.4) * ramp(width / full, 0.25, 1)
        if weight.any():
            low = np.clip(along[stations] - width / 2, start @ tangent, end @ tangent - width)
            lines = Lines(normal, tangent, np.full(2, start @ normal), np.array([1.0, -1.0]))
            along_lines.append(
                Ridge(lines, stations, (apart[stations] < 0) * 1, np.column_stack([low, low + width]), weight)
            )
    return along_lines
