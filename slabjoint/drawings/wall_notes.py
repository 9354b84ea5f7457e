"""What a reading of walls tells the engineer: how the lines were taken, and where they may mean something else."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from codes.text import Text
from fem.polynomials import Array
from slabjoint.drawings import junctions
from slabjoint.drawings.arrangement import arrange, neighbours
from slabjoint.drawings.faces import OVERSHOOT, SAME, Pairing, cross, directions_of, lengths_of, parallels
from slabjoint.drawings.junctions import COLUMN
from slabjoint.drawings.layers import Marks, Notes
from slabjoint.drawings.sheet import Shapes, places

THINNEST = 90.0  # mm: two lines closer than this are a sash or a door's leaf
THINNEST_BEARING = 120.0  # mm: a thinner wall is more likely a partition
SHORTEST_CROSS = 600.0  # mm: shorter strokes that cross are hatching


@dataclass(frozen=True)
class Ground:
    """The slab that the walls stand under, in the drawing's mm. `held` says which sides have supports of their own."""

    outline: shapely.Polygon
    held: tuple[bool, ...]

    def under(self, shapes: ArrayLike) -> Shapes:
        """Return those of some segments or shapes that reach the slab."""
        given = np.asarray(shapes)
        every = shapely.linestrings(given) if given.ndim == 3 else given
        return every[shapely.dwithin(every, self.outline, SAME)]


def tell_pairs(centres: Array, widths: Array, ground: Ground, notes: Notes) -> None:
    """Say that faces were paired, and how to turn that off."""
    near = shapely.dwithin(shapely.linestrings(centres), ground.outline, widths / 2 + SAME)
    if near.any():
        thick = "–".join(dict.fromkeys(f"{width:.0f}" for width in (widths[near].min(), widths[near].max())))
        notes.warn(
            Text(
                "parallel lines {thick} mm apart were taken as the two faces of one wall, which holds the slab on "
                "its centre line, not at nibs as short as they are thick; wall_width = 0 makes each line a support.",
                thick=thick,
            )
        )


def doubt_windows(pairing: Pairing, ground: Ground, notes: Notes) -> None:
    """Note parallel lines that may be sashes or the leaves of doors."""
    thin = THINNEST if max(pairing.widths) >= THINNEST else 0
    frames = [line for line, width in zip(pairing.centres, pairing.widths, strict=True) if 4 * SAME < width < thin]
    frames = [line for line in frames if lengths_of(line) > notes.drawing.wall_width]
    if len(where := ground.under(np.reshape(pairing.sashes + frames, (-1, 2, 2)))):
        notes.doubt(
            Text(
                "the lines at {places} look like a window or a door, and were taken as a wall; if they are, move "
                "them to another layer.",
                places=places(where),
            )
        )


def tell_leftovers(crowded: Shapes, areas: Shapes, single: Array, ground: Ground, notes: Notes) -> None:
    """Say what became of the lines that were not the two faces of a wall."""
    if len(where := ground.under(crowded)):
        notes.doubt(
            Text(
                "at {places} more lines run side by side than one wall has faces, so the supports there are a "
                "guess; move stairs and finishes to another layer, or set wall_width.",
                places=places(where),
            )
        )
    if len(where := ground.under(areas[junctions.sides_of(areas)[:, 1] > notes.drawing.wall_width + SAME])):
        notes.warn(
            Text(
                "the outlines at {places} were taken as columns in a wall. Only the wall's centre line holds the "
                "slab there.",
                places=places(where),
            )
        )
    if len(where := ground.under(single)):
        notes.doubt(
            Text(
                "among walls with two faces, the lines at {places} have only one, and were taken as walls too; "
                "move doors, grid lines and the like to another layer.",
                places=places(where),
            )
        )


def doubt_jambs(drawn: Array, centres: Array, widths: Array, ground: Ground, notes: Notes) -> None:
    """Note two lines across a wall, away from its junctions. They are how a door or a window is often shown."""
    if not (widths.any() and len(drawn)):
        return
    middles = shapely.points(drawn.mean(axis=1))
    tree = shapely.STRtree(shapely.linestrings(centres))
    line, wall = tree.query(middles, "dwithin", SAME)
    near = np.bincount(tree.query(middles, "dwithin", COLUMN / 2)[0], minlength=len(drawn))
    square = np.abs(cross(directions_of(drawn)[line], directions_of(centres)[wall])) > 0.99
    across = np.abs(lengths_of(drawn)[line] - widths[wall]) <= 2 * OVERSHOOT
    inner = np.linalg.norm(centres[wall] - drawn[line].mean(axis=1, keepdims=True), axis=2).min(axis=1) > COLUMN / 4
    jamb = square & across & inner & (near[line] == 1) & (widths[wall] > 0)
    spots = {(i, *at) for i, at in zip(wall[jamb], drawn[line[jamb]].mean(axis=1).round(-1).tolist(), strict=True)}
    counts = Counter(spot[0] for spot in spots)
    if len(where := ground.under([shapely.Point(spot[1:]) for spot in sorted(spots) if counts[spot[0]] > 1])):
        notes.doubt(
            Text(
                "lines cross a wall at {places} as the jambs of a door or window do, but its faces run on, so it "
                "holds the slab there; if it is open, trim the faces.",
                places=places(where),
            )
        )


def doubt_crosses(drawn: Array, ground: Ground, notes: Notes) -> None:
    """Note each X, which marks a void, an opening or a wall to be taken down. Walls that cross are square to others."""
    long = drawn[lengths_of(drawn) > SHORTEST_CROSS]
    if len(long) < 2:
        return
    lengths = lengths_of(long)
    directions = directions_of(long)
    a, b = neighbours(shapely.points(long.mean(axis=1)), OVERSHOOT)
    slant = np.abs(cross(directions[a], directions[b]))
    crossed = (a < b) & (np.abs(lengths[a] - lengths[b]) < 0.05 * lengths[a]) & (slant * lengths[a] > THINNEST)
    a, b, slant = a[crossed], b[crossed], slant[crossed]
    others = np.unique(np.delete(directions, np.append(a, b), axis=0).round(2), axis=0)
    cosines = np.abs(directions[a] @ others.T)
    aligned = ((cosines < 0.05) | (cosines > 0.99)).any(axis=1) | (not len(others))
    if len(where := ground.under(long[a[(slant < 0.99) | ~aligned]])):
        notes.doubt(
            Text(
                "the X at {places} may mark an opening or a wall to be taken down, but the slab is held there; "
                "remove the lines that hold nothing.",
                places=places(where),
            )
        )


def doubt_partitions(centres: Array, widths: Array, ground: Ground, notes: Notes) -> None:
    """Note walls that are thin enough to be partitions.

    Stud partitions are drawn like walls. A line thinner still is a sash, or only has the width of its pen.
    """
    thin = (widths > THINNEST - 1) & (widths < THINNEST_BEARING - 1) & (lengths_of(centres) > notes.drawing.wall_width)
    if len(where := ground.under(centres[thin])):
        notes.doubt(
            Text(
                "the walls at {places} are under {thinnest_bearing:.0f} mm thick, and were taken to hold the slab; "
                "if they are partitions, move them to another layer.",
                places=places(where),
                thinnest_bearing=THINNEST_BEARING,
            )
        )


def doubt_close(segments: Array, ground: Ground, notes: Notes) -> None:
    """Note two supports side by side. They clamp the slab, which is wrong if they are the faces of a thick wall."""
    inner = segments[shapely.dwithin(shapely.linestrings(segments), ground.outline, SAME)]
    pairs = parallels(inner, 2 * notes.drawing.wall_width)
    apart = np.abs(pairs.apart.mean(axis=1))
    beside = pairs.stop - pairs.start
    close = (beside > apart) | (apart <= notes.drawing.wall_width) | (lengths_of(inner)[pairs.a] < apart / 2)
    close &= (pairs.a < pairs.b) & (beside > np.minimum(4 * SAME, apart))
    if close.any():
        where = places(pairs.only(close).strips(inner))
        widest = f"{np.ceil(apart[close].max()):.0f}"
        remedy = Text("set wall_width = {widest}", widest=widest)
        if apart[close].max() <= notes.drawing.wall_width:
            remedy = Text("draw its centre line in their place")
        notes.doubt(
            Text(
                "at {where} two supports run within {widest} mm of each other, and so clamp the slab; if they are "
                "the faces of one wall, {remedy}.",
                where=where,
                widest=widest,
                remedy=remedy,
            )
        )


def doubt_solids(segments: Array, fills: list[shapely.Geometry], ground: Ground, notes: Notes) -> None:
    """Note supports that close round a narrow area, or a filled one. They are the outline of something solid."""
    faces = arrange(segments, SAME).faces
    solid = shapely.MultiPolygon(fills)
    shapely.prepare(solid)
    narrow = shapely.is_empty(shapely.buffer(faces, -notes.drawing.wall_width)) & (shapely.area(faces) > 100)
    filled = np.isin(np.arange(len(faces)), shapely.STRtree(fills).query(faces, "intersects")[0])
    filled[filled] = shapely.contains(solid, shapely.buffer(faces[filled], -SAME))
    if len(where := ground.under(faces[narrow | filled])):
        notes.doubt(
            Text(
                "the outlines at {places} hold the slab all round, and so clamp it; for a thick wall set "
                "wall_width, and give a column as a support with at and size.",
                places=places(where),
            )
        )


def _hold_alone(dashed: Shapes, marks: Marks, ground: Ground, wall_width: float) -> bool:
    """Return whether broken lines run under the slab away from the solid ones, unlike the centre line of a
    drawn wall.
    """
    solid = [shapely.LineString(curve.points) for curve in marks.curves if not curve.dashed]
    tree = shapely.STRtree(solid + [fill.shape for fill in marks.fills])
    under = shapely.intersection(dashed, ground.outline.buffer(SAME))
    points = shapely.points(shapely.get_coordinates(shapely.segmentize(under, COLUMN / 4)))
    return len(np.unique(tree.query(points, "dwithin", wall_width / 2 + SAME)[0])) < len(points)


def tell_styles(marks: Marks, masks: Marks, segments: Array, ground: Ground, notes: Notes) -> None:
    """Note broken lines and wipeouts, which mean something to the drafter that their geometry does not say."""
    dashed = ground.under([shapely.LineString(curve.points) for curve in marks.curves if curve.dashed])
    if len(dashed) and not all(curve.dashed for curve in marks.curves):
        tell = notes.doubt if _hold_alone(dashed, marks, ground, notes.drawing.wall_width) else notes.warn
        tell(
            Text(
                "the broken lines at {places} were read like the solid ones; if they are not walls below, move them to "
                "another layer.",
                places=places(dashed),
            )
        )
    lines = shapely.multilinestrings(segments)
    if len(covered := ground.under([fill.shape for fill in masks.fills if fill.shape.intersects(lines)])):
        notes.doubt(
            Text(
                "wipeouts at {places} may hide a wall, which was still read; trim the lines under them.",
                places=places(covered),
            )
        )


def _is_swing(points: Array) -> bool:
    """Return whether points form a quarter circle of a door's radius, with or without the lines of its leaf."""
    run = np.diff(points, axis=0) @ [1, 1j]
    bends = np.angle(run[1:] * np.conj(run[:-1]))
    chords = np.abs(run)[np.abs(run) < 150]
    return 1.4 < abs(bends[np.abs(bends) < 0.2].sum()) < 1.6 and 800 < chords.sum() < 1900


def doubt_symbols(marks: Marks, segments: Array, ground: Ground, notes: Notes) -> None:
    """Note single lines in the shape of a door's symbol, which only that shape tells from a wall."""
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
            Text(
                "the lines at {places} look like symbols of doors, and were taken as walls; if they are, move them "
                "to another layer.",
                places=places(where),
            )
        )
