"""The lines along which the walls on a layer hold a slab."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from fem.polynomials import Array
from slabjoint.drawings import junctions
from slabjoint.drawings.arrangement import neighbours, segments_of
from slabjoint.drawings.faces import (
    OVERSHOOT,
    SAME,
    cross,
    directions_of,
    groups,
    lengths_of,
    pair_faces,
    parallels,
    seen_from,
    straightened,
)
from slabjoint.drawings.junctions import COLUMN
from slabjoint.drawings.layers import Marks, Notes
from slabjoint.drawings.regions import fill_areas
from slabjoint.drawings.sheet import places, rings_of

NONE = np.empty((0, 2, 2))


@dataclass(frozen=True)
class Ground:
    """The slab that the walls stand under, in the drawing's mm. `held` says which sides have supports of their own."""

    outline: shapely.Polygon
    held: tuple[bool, ...]

    def under(self, shapes: Any) -> Any:
        """Those of some segments or shapes that reach the slab."""
        shapes = np.asarray(shapes)
        shapes = shapely.linestrings(shapes) if shapes.ndim == 3 else shapes
        return shapes[shapely.dwithin(shapes, self.outline, SAME)]


def _columns(segments: Array) -> list[Any]:
    """The members of each small, squat, closed figure that stands on its own."""
    lines = shapely.linestrings(segments)
    found = []
    for members in groups(len(segments), *neighbours(lines, SAME)):
        if len(members) > 2:
            hull = shapely.multilinestrings(lines[members]).convex_hull
            short, long = junctions.sides_of([hull])[0]
            if long <= min(COLUMN, 1.6 * short) and shapely.length(lines[members]).sum() > 0.95 * hull.length:
                found.append(members)
    return found


def _outside(segments: Array, areas: Any) -> Array:
    """The segments that do not lie in or on the areas, but for an overshoot."""
    lines = shapely.linestrings(segments)
    line, area = shapely.STRtree(areas).query(lines, "dwithin", SAME)
    roomy = shapely.buffer(areas, SAME + 1, join_style="mitre")
    for i, j in zip(line, area, strict=True):
        lines[i] = lines[i].difference(roomy[j])
    return segments[shapely.length(lines) > np.minimum(2 * OVERSHOOT, lengths_of(segments) / 2)]


def _tell_pairs(centres: Array, widths: Array, ground: Ground, notes: Notes) -> None:
    near = shapely.dwithin(shapely.linestrings(centres), ground.outline, widths / 2 + SAME)
    if near.any():
        thick = "–".join(dict.fromkeys(f"{width:.0f}" for width in (widths[near].min(), widths[near].max())))
        notes.warn(
            f"parallel lines {thick} mm apart were taken as the two faces of one wall, which holds the slab on its "
            "centre line, not at nibs as short as they are thick; wall_width = 0 makes each line a support.",
            f"間隔 {thick} mm の平行線は 1 枚の壁の両面とみなし、壁芯で支持した（壁厚より短い突起は除く）。"
            "wall_width = 0 とすると各線が支持線になる。",
        )


def _tell_leftovers(crowded: Any, areas: Any, single: Array, ground: Ground, notes: Notes) -> None:
    if len(where := ground.under(crowded)):
        notes.doubt(
            f"at {places(where)} more lines run side by side than one wall has faces, so the supports there are a "
            "guess; move stairs and finishes to another layer, or set wall_width.",
            f"{places(where)} では壁 1 枚分より多くの線が並んでおり、支持位置は推定である。"
            "階段・仕上げの線を別のレイヤに移すか、wall_width を指定する。",
        )
    if len(where := ground.under(areas[junctions.sides_of(areas)[:, 1] > notes.drawing.wall_width + SAME])):
        notes.warn(
            f"the outlines at {places(where)} were taken as columns in a wall. Only the wall's centre line holds the "
            "slab there.",
            f"{places(where)} の輪郭は壁付きの柱とみなし、壁芯だけで支持した。",
        )
    if len(where := ground.under(single)):
        notes.doubt(
            f"among walls with two faces, the lines at {places(where)} have only one, and were taken as walls too; "
            "move doors, grid lines and the like to another layer.",
            f"両面で描かれた壁の中で、{places(where)} の線は 1 本だけだが壁とみなした。"
            "建具・通り芯などは別のレイヤに移す。",
        )


def _centre_lines(drawn: Array, wide: Array, breadths: Array, ground: Ground, notes: Notes) -> tuple[Array, Array]:
    """Each wall's centre line and thickness. A line that stands alone has no thickness."""
    widest = notes.drawing.wall_width
    segments = straightened(drawn)[0]
    pairing = pair_faces(segments, widest)
    if not pairing.centres and not len(wide):
        return drawn, np.zeros(len(drawn))
    if pairing.centres:
        _tell_pairs(np.array(pairing.centres), np.array(pairing.widths), ground, notes)
    widths = np.append(pairing.widths, breadths)
    centres, sample = straightened(np.concatenate([np.reshape(pairing.centres, (-1, 2, 2)), wide]), widths)
    kept = lengths_of(centres) > SAME
    centres, widths = centres[kept], widths[sample][kept]
    if not len(centres):
        return drawn, np.zeros(len(drawn))
    areas = junctions.joints(segments, centres, widths)
    spare = [piece for piece in pairing.spare if lengths_of(piece) > widest]  # shorter ones are overshoots
    walled = np.concatenate([junctions.bodies(centres, widths), areas])
    single = _outside(np.reshape(pairing.single + spare, (-1, 2, 2)), walled)
    _tell_leftovers(np.reshape(pairing.crowded, (-1, 2, 2)), areas, single if pairing.centres else NONE, ground, notes)
    centres = np.concatenate([junctions.past_pilasters(centres, widths), single])
    widths = np.append(widths, np.zeros(len(single)))
    return junctions.joined(centres, widths, areas), widths


def _onto_edges(centres: Array, widths: Array, ground: Ground, notes: Notes) -> Array:
    """A slab drawn to a wall's face stops short of its centre line, and is held at that edge.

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
        f"at {where} the slab's edge lies in a wall but off its centre line, and the support was put on the edge.",
        f"{where} ではスラブ端が壁厚内で壁芯からずれているため、スラブ端で支持した。",
    )
    rest = [shapely.LineString(centres[i]).difference(shapely.union_all(cuts)) for i, cuts in taken.items()]
    chains = [shapely.get_coordinates(part) for part in shapely.get_parts(rest)]
    return np.concatenate([np.delete(centres, list(taken), axis=0), moved, segments_of(chains)])


def _doubt_close(segments: Array, ground: Ground, notes: Notes) -> None:
    """Two supports side by side clamp the slab, which is wrong if they are the faces of a thick wall."""
    inner = segments[shapely.dwithin(shapely.linestrings(segments), ground.outline, SAME)]
    pairs = parallels(inner, 2 * notes.drawing.wall_width)
    apart = np.abs(pairs.apart.mean(axis=1))
    close = (pairs.a < pairs.b) & ((pairs.stop - pairs.start > apart) | (lengths_of(inner)[pairs.a] < apart / 2))
    close &= pairs.stop - pairs.start > np.minimum(4 * SAME, apart)
    if close.any():
        where = places(pairs.only(close).strips(inner))
        widest = f"{np.ceil(apart[close].max()):.0f}"
        notes.doubt(
            f"at {where} two supports run within {widest} mm of each other, and so clamp the slab; "
            f"if they are the faces of one wall, set wall_width = {widest}.",
            f"{where} では 2 本の支持線が {widest} mm 以内で並び、スラブを固定している。"
            f"1 枚の壁の両面なら wall_width = {widest} とする。",
        )


def _tell_styles(marks: Marks, masks: Marks, segments: Array, ground: Ground, notes: Notes) -> None:
    dashed = ground.under([shapely.LineString(curve.points) for curve in marks.curves if curve.dashed])
    if len(dashed) and not all(curve.dashed for curve in marks.curves):
        notes.warn(
            f"the broken lines at {places(dashed)} were read like the solid ones; check that they are walls below.",
            f"{places(dashed)} の破線・鎖線も実線と同様に読んだ。スラブ下の壁であることを確認する。",
        )
    lines = shapely.multilinestrings(segments)
    if len(covered := ground.under([fill.shape for fill in masks.fills if fill.shape.intersects(lines)])):
        notes.doubt(
            f"wipeouts at {places(covered)} may hide a wall, which was still read; trim the lines under them.",
            f"{places(covered)} のワイプアウトで隠れている可能性のある壁も読み込んだ。その下の線をトリムする。",
        )


def _is_swing(points: Array) -> bool:
    """A quarter circle of a door's radius, with or without the lines of its leaf."""
    run = np.diff(points, axis=0) @ [1, 1j]
    bends = np.angle(run[1:] * np.conj(run[:-1]))
    chords = np.abs(run)[np.abs(run) < 150]
    return 1.4 < abs(bends[np.abs(bends) < 0.2].sum()) < 1.6 and 800 < chords.sum() < 1900


def _doubt_symbols(marks: Marks, segments: Array, ground: Ground, notes: Notes) -> None:
    """Among single lines, only its shape tells the symbol of a door from a wall."""
    lines = shapely.linestrings(segments)
    short = np.flatnonzero(lengths_of(segments) <= COLUMN)
    tree = shapely.STRtree(lines)
    ticks = []
    for i in short:
        start, middle, end = shapely.line_interpolate_point(lines[i], [0, 0.5, 1], normalized=True)
        met = [len(tree.query(point, "dwithin", SAME)) > 1 for point in (start, middle, end)]
        ticks += [lines[i]] if met == [False, True, False] else []
    swings = [shapely.LineString(curve.points) for curve in marks.curves if _is_swing(curve.points)]
    if len(where := ground.under(ticks + swings)):
        notes.doubt(
            f"the lines at {places(where)} look like symbols of doors, and were taken as walls; "
            "if they are, move them to another layer.",
            f"{places(where)} の線は建具の記号のようだが、壁とみなした。記号なら別のレイヤに移す。",
        )


def _on_slab(segments: Array, ground: Ground, notes: Notes, more: bool) -> Array:
    lines = shapely.linestrings(segments)
    on = shapely.length(shapely.intersection(lines, ground.outline.buffer(1, join_style="mitre"))) > SAME
    if not on.any():
        return segments  # refused by the caller, with their distance
    if more or not on.all():
        notes.warn("walls that lie outside the slab were left out.", "スラブの外にある壁は考慮していない。")
    return segments[on]


def read_walls(marks: Marks, masks: Marks, ground: Ground, notes: Notes) -> Array:
    """The two ends of each piece of support, in the drawing's mm."""
    thin = [curve.points for curve in marks.curves if curve.width <= SAME]
    drawn = segments_of(thin + [ring for area in fill_areas(marks, apart=False) for ring in rings_of(area)])
    broad = [(segments_of([curve.points]), curve.width) for curve in marks.curves if curve.width > SAME]
    wide = np.concatenate([NONE, *(pieces for pieces, _ in broad)])
    breadths = np.array([width for pieces, width in broad for _ in pieces])
    if len(wide):
        notes.assume(
            "wide polylines and multilines hold the slab on their centre lines.",
            "幅のある線・多重線は中心線で支持した。",
        )
    near = shapely.dwithin(shapely.linestrings(drawn), ground.outline, 3 * COLUMN)
    if not near.any() and not len(wide):
        return drawn
    drawn = drawn[near]
    if not notes.drawing.wall_width:
        segments = _onto_edges(np.concatenate([drawn, wide]), np.append(np.zeros(len(drawn)), breadths), ground, notes)
        return _on_slab(segments, ground, notes, not near.all())
    columns = _columns(drawn)
    if len(where := ground.under([shapely.multilinestrings(drawn[members]).convex_hull for members in columns])):
        notes.doubt(
            f"the small outlines at {places(where)} hold the slab all round, as walls would, and are not checked for "
            "punching; give a column as a support with at and size, and move it to another layer.",
            f"{places(where)} の小さな輪郭は全周を壁として支持し、パンチングは検定していない。"
            "柱は at と size の支点で入力し、別のレイヤに移す。",
        )
    apart = np.concatenate([np.empty(0, np.intp), *columns])
    centres, widths = _centre_lines(np.delete(drawn, apart, axis=0), wide, breadths, ground, notes)
    kept = lengths_of(centres) > 0.1
    segments = _onto_edges(centres[kept], widths[kept], ground, notes)
    segments = straightened(segments)[0] if widths.any() else segments
    _doubt_close(segments, ground, notes)
    _tell_styles(marks, masks, segments, ground, notes)
    if not widths.any():
        _doubt_symbols(marks, segments, ground, notes)
    return _on_slab(np.concatenate([segments, drawn[apart]]), ground, notes, not near.all())
