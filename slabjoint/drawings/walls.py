"""The lines along which the walls on a layer hold a slab."""

import numpy as np
import shapely

from codes.check import ModelError
from codes.text import Text
from fem.polynomials import Array, Index
from slabjoint.drawings import junctions, wall_notes
from slabjoint.drawings.arrangement import neighbours, segments_of
from slabjoint.drawings.faces import (
    OVERSHOOT,
    SAME,
    cross,
    directions_of,
    groups,
    lengths_of,
    pair_faces,
    seen_from,
    straightened,
)
from slabjoint.drawings.junctions import COLUMN
from slabjoint.drawings.layers import Marks, Notes
from slabjoint.drawings.regions import NEAR_MISS, fill_areas
from slabjoint.drawings.sheet import Shapes, places, rings_of
from slabjoint.drawings.wall_notes import Ground

NONE = np.empty((0, 2, 2))


def _columns(segments: Array) -> list[Index]:
    """Return the members of each small, squat, closed figure that stands on its own."""
    lines = shapely.linestrings(segments)
    columns = []
    for members in groups(len(segments), *neighbours(lines, SAME)):
        if len(members) > 2:
            hull = shapely.multilinestrings(lines[members]).convex_hull
            short, long = junctions.sides_of([hull])[0]
            if long <= min(COLUMN, 1.6 * short) and shapely.multilinestrings(lines[members]).buffer(SAME).covers(
                hull.boundary
            ):
                columns.append(members)
    return columns


def _outside(segments: Array, areas: Shapes) -> Array:
    """Return the segments that do not lie in or on the areas, but for an overshoot."""
    lines = shapely.linestrings(segments)
    line, area = shapely.STRtree(areas).query(lines, "dwithin", SAME)
    roomy = shapely.buffer(areas, SAME + 1, join_style="mitre")
    for i, j in zip(line, area, strict=True):
        lines[i] = lines[i].difference(roomy[j])
    return segments[shapely.length(lines) > np.minimum(2 * OVERSHOOT, lengths_of(segments) / 2)]


def _centre_lines(drawn: Array, wide: Array, breadths: Array, ground: Ground, notes: Notes) -> tuple[Array, Array]:
    """Return each wall's centre line and thickness. A line that stands alone has no thickness."""
    widest = notes.drawing.wall_width
    segments = straightened(drawn)[0]
    pairing = pair_faces(segments, widest)
    if pairing.centres:
        wall_notes.tell_pairs(np.array(pairing.centres), np.array(pairing.widths), ground, notes)
        wall_notes.doubt_windows(pairing, ground, notes)
    widths = np.append(pairing.widths, breadths)
    centres, sample = straightened(np.concatenate([np.reshape(pairing.centres, (-1, 2, 2)), wide]), widths)
    kept = lengths_of(centres) > SAME
    centres, widths = centres[kept], widths[sample][kept]
    if not len(centres):
        return segments, np.zeros(len(segments))
    areas = junctions.joints(segments, centres, widths)
    spare = [piece for piece in pairing.spare if lengths_of(piece) > widest]  # shorter ones are overshoots
    walled = np.concatenate([junctions.bodies(centres, widths), areas])
    single = _outside(np.reshape(pairing.single + spare, (-1, 2, 2)), walled)
    wall_notes.tell_leftovers(np.reshape(pairing.crowded, (-1, 2, 2)), areas, single, ground, notes)
    centres = np.concatenate([junctions.past_pilasters(centres, widths), single])
    widths = np.append(widths, np.zeros(len(single)))
    return junctions.joined(centres, widths, areas), widths


def _onto_edges(centres: Array, widths: Array, ground: Ground, notes: Notes) -> Array:
    """Return the centre lines, moved onto the slab's edges.

    A slab drawn to a wall's face stops short of its centre line, and is held at that edge.

    So is one whose edge is supported already, because two supports so close would clamp it.
    """
    ring = rings_of(ground.outline)[0]
    edges = np.stack([ring[:-1], ring[1:]], axis=1)
    held = np.array(ground.held)[lengths_of(edges) > 0]
    edges = edges[lengths_of(edges) > 0]
    tree = shapely.STRtree(shapely.linestrings(edges))
    wall, edge = tree.query(shapely.linestrings(centres), "dwithin", widths / 2 + SAME)
    parallel = np.abs(cross(directions_of(centres)[wall], directions_of(edges)[edge])) < 0.1
    moved = []
    taken: dict[int, list[shapely.Geometry]] = {}
    for i, j in zip(wall[parallel], edge[parallel], strict=True):
        reach = np.clip(np.sort(seen_from(edges[j], centres[i])[0]), 0, lengths_of(edges[j]))
        rim = edges[j, 0] + np.outer(reach, directions_of(edges[j]))
        if reach[1] - reach[0] <= SAME:
            continue
        along, aside = seen_from(centres[i], rim)
        beside = shapely.LineString(centres[i, 0] + np.outer(along, directions_of(centres[i])))
        off = 0.5 < np.abs(aside).max() <= widths[i] / 2 + SAME
        if off and (held[j] or not ground.outline.covers(beside.centroid)):
            # The edge is held up to its corner, if the wall that meets there takes up the rest.
            near = np.abs(reach - [0, lengths_of(edges[j])]) <= widths[i] / 2 + SAME
            moved.append(np.where(near[:, None], edges[j], rim))
            taken.setdefault(i, []).append(beside.buffer(widths[i] / 2 + SAME, cap_style="square"))
    if not moved:
        return centres
    where = places(shapely.linestrings(moved))
    notes.warn(
        Text(
            "at {where} the slab's edge lies in a wall but off its centre line, and the support was put on the edge.",
            where=where,
        )
    )
    rest = [shapely.LineString(centres[i]).difference(shapely.union_all(cuts)) for i, cuts in taken.items()]
    chains = [shapely.get_coordinates(part) for part in shapely.get_parts(rest)]
    return np.concatenate([np.delete(centres, list(taken), axis=0), moved, segments_of(chains)])


def _on_slab(segments: Array, ground: Ground, notes: Notes, more: bool) -> Array:
    lines = shapely.linestrings(segments)
    on = shapely.length(shapely.intersection(lines, ground.outline.buffer(1, join_style="mitre"))) > SAME
    if not on.any():
        return segments  # refused by the caller, with their distance
    reach = shapely.distance(shapely.points(segments), ground.outline).max(axis=1)
    if len(missed := lines[~on & (reach <= NEAR_MISS) & (lengths_of(segments) > 2 * NEAR_MISS)]):
        notes.doubt(
            Text(
                "the walls at {places} run just outside the slab, and do not hold it; if they should, draw the "
                "slab up to them.",
                places=places(missed),
            )
        )
    if more or not on.all():
        notes.warn(Text("walls that lie outside the slab were left out."))
    return segments[on]


def _wide_lines(marks: Marks, notes: Notes) -> tuple[Array, Array]:
    """Return the segments of the curves that are drawn with a width, and the width of each."""
    broad = [(segments_of([curve.points]), curve.width) for curve in marks.curves if curve.width > SAME]
    wide = np.concatenate([NONE, *(pieces for pieces, _ in broad)])
    breadths = np.array([width for pieces, width in broad for _ in pieces])
    if len(wide):
        notes.assume(Text("wide polylines and multilines hold the slab on their centre lines."))
    return wide, breadths


def _set_columns_apart(drawn: Array, ground: Ground, notes: Notes) -> Index:
    """Return the numbers of the segments that outline columns, and note those under the slab."""
    columns = _columns(drawn)
    if len(where := ground.under([shapely.multilinestrings(drawn[members]).convex_hull for members in columns])):
        notes.doubt(
            Text(
                "the small outlines at {places} hold the slab all round, as walls would, and are not checked for "
                "punching; give a column as a support with at and size, and move it to another layer.",
                places=places(where),
            )
        )
    return np.concatenate([np.empty(0, np.intp), *columns])


def read_walls(marks: Marks, masks: Marks, ground: Ground, notes: Notes) -> Array:
    """Return the two ends of each piece of support, in the drawing's mm."""
    thin = [curve.points for curve in marks.curves if curve.width <= SAME]
    fills = fill_areas(marks, apart=False)
    drawn = segments_of(thin + rings_of(fills))
    wide, breadths = _wide_lines(marks, notes)
    near = shapely.dwithin(shapely.linestrings(drawn), ground.outline, 3 * COLUMN)
    if not len(drawn) + len(wide):
        raise ModelError(Text("its lines have no length; draw each wall as a line or as its two faces"))
    if not near.any() and not len(wide):
        return drawn
    drawn = drawn[near]
    if not notes.drawing.wall_width:
        segments = _onto_edges(np.concatenate([drawn, wide]), np.append(np.zeros(len(drawn)), breadths), ground, notes)
        return _on_slab(segments, ground, notes, not near.all())
    apart = _set_columns_apart(drawn, ground, notes)
    centres, widths = _centre_lines(np.delete(drawn, apart, axis=0), wide, breadths, ground, notes)
    kept = lengths_of(centres) > 0.1
    segments = _onto_edges(centres[kept], widths[kept], ground, notes)
    segments = straightened(segments)[0] if widths.any() else segments
    wall_notes.doubt_close(segments, ground, notes)
    wall_notes.doubt_jambs(drawn, centres[kept], widths[kept], ground, notes)
    wall_notes.doubt_crosses(drawn, ground, notes)
    wall_notes.doubt_partitions(centres[kept], widths[kept], ground, notes)
    wall_notes.doubt_solids(segments, fills, ground, notes)
    wall_notes.tell_styles(marks, masks, segments, ground, notes)
    if not widths.any():
        wall_notes.doubt_symbols(marks, segments, ground, notes)
    return _on_slab(np.concatenate([segments, drawn[apart]]), ground, notes, not near.all())
