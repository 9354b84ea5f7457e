"""Finds where a rigid pinned line would clamp the slab, which a real wall does not do because it shortens."""

import math

import numpy as np
import shapely

from fem.plate import SMOOTH_TURN
from fem.polynomials import Array
from meshing.plan import SNAP
from slab.geometry.corners import Sector, sectors
from slab.geometry.layout import Layout
from slab.geometry.lines import away_from, smooth_lines
from slab.panel import Panel

# A line is a smooth curve if it has at least this many slight kinks.
KINKS_OF_A_CURVE = 3


def _on_curves(layout: Layout) -> set[int]:
    """Return the vertices of the pinned lines that stand for smooth curves."""
    plan = layout.plan
    degree, turn = layout.joints_of(layout.pinned)
    kinked = (degree == 2) & (turn > 1e-6) & (turn < SMOOTH_TURN)
    vertices: set[int] = set()
    for line in smooth_lines(plan, layout.pinned):
        kinks = np.intersect1d(plan.edges[line], np.flatnonzero(kinked))
        if len(kinks) >= KINKS_OF_A_CURVE:
            vertices.update(kinks.tolist())
    return vertices


def _corner_clamps(layout: Layout, sector: Sector, curves: set[int]) -> bool:
    """Return whether the slab's angle between a pinned line and the next line or edge makes a clamp."""
    pinned = layout.pinned[[sector.first, sector.second]]
    if not pinned.any() or sector.vertex in curves:
        return False
    angle = sector.angle
    mirrored = layout.mirror[[sector.first, sector.second]].any()
    if mirrored:
        angle *= 2
    tolerance = math.degrees(layout.panel.rules.angle_tolerance) + 1e-6
    straight = abs(angle - 180) <= tolerance * (1 + mirrored) and (pinned.all() or mirrored)
    return angle > 90 + tolerance and not straight


def _ends_in_slab(layout: Layout, vertex: int) -> bool:
    """Return whether a pinned line ends at a vertex, with the slab running on past it."""
    plan = layout.plan
    directions = [away_from(plan, vertex, edge) for edge in plan.edges_at[vertex] if layout.pinned[edge]]
    for direction in directions:
        goes_on = any(np.linalg.norm(direction + other) < SMOOTH_TURN for other in directions)
        if not goes_on and shapely.contains_xy(plan.shape, *(plan.vertices[vertex] - SNAP * direction)):
            return True
    return False


def _beside_another_support(layout: Layout) -> Array | None:
    """Return a place where another support stands close to a pinned line without touching it."""
    plan = layout.plan
    pinned = [shapely.multilinestrings(plan.ends[line]) for line in smooth_lines(plan, layout.pinned)]
    others = [shapely.multilinestrings(plan.ends[line]) for line in smooth_lines(plan, layout.on_wall)]
    # A column holds the middle of the part of its section that lies in the slab.
    sections = [
        support.footprint & plan.shape if support.footprint else shapely.Point(support.at)
        for support in layout.point_supports
    ]
    others += [section.centroid for section in sections]
    others += sections
    first, second = shapely.STRtree(others).query(pinned, "dwithin", layout.panel.rules.clamping_distance - SNAP)
    gaps = shapely.shortest_line(np.array(pinned)[first], np.array(others)[second])
    gaps = gaps[shapely.length(gaps) > SNAP]
    # Two parts of a line on either side of an opening have no slab between them.
    middles = shapely.get_coordinates(shapely.centroid(gaps))
    through_slab = shapely.dwithin(plan.shape, shapely.points(middles), SNAP)
    return middles[through_slab][0] if through_slab.any() else None


def _clamped_in(layout: Layout) -> Array | None:
    plan = layout.plan
    if not layout.pinned.any():
        return None
    curves = _on_curves(layout)
    for sector in sectors(plan, plan.boundary | layout.held):
        if _corner_clamps(layout, sector, curves):
            return plan.vertices[sector.vertex]
    for vertex in np.unique(plan.edges[layout.pinned]).tolist():
        if _ends_in_slab(layout, vertex):
            return plan.vertices[vertex]
    return _beside_another_support(layout)


def clamped_place(panel: Panel) -> Array | None:
    """Return a place where rigid pinned lines would clamp the slab, before or after the work, if there is one."""
    if not panel.has_pinned_lines:
        return None
    for after in (True, False) if panel.altered else (True,):
        if (place := _clamped_in(Layout(panel, after))) is not None:
            return place
    return None
