"""The regions that a layer's lines and hatches enclose."""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import shapely
from numpy.typing import NDArray

from codes.check import ModelError
from codes.text import Text
from fem.polynomials import Array
from slabjoint.drawings.arrangement import CORNER, Arrangement, arrange, bridges, segments_of, tidy, turns, with_links
from slabjoint.drawings.layers import Marks, Notes
from slabjoint.drawings.loops import join_loops
from slabjoint.drawings.sheet import Shapes, place, places, rings_of

NEAR_MISS = 300.0  # mm: a gap up to this wide was probably meant to be closed
ARROWHEAD = 2500.0  # mm²: a smaller fill is a symbol
SMALL_FIGURE = 10e6  # mm²: lines that close round less than this are one thing, not a floor
DOOR = 1000.0  # mm: a region this narrow somewhere may have run on into the next room


@dataclass(frozen=True)
class Regions:
    """Rings that do not repeat their first point. `voids` are those of them that are holes beyond doubt."""

    rings: list[Array]
    voids: list[Array] = field(default_factory=list)


def _corners(face: shapely.Polygon, gap: float) -> Array:
    ring = tidy(face.exterior, gap)
    return ring[np.abs(turns(ring)) > CORNER]


def _solid(faces: Shapes, gap: float) -> Shapes:
    """Return the faces without the slivers between lines that were traced over each other."""
    return faces[shapely.area(faces) > gap * shapely.length(faces) / 2]


def _triangles_by_corner(faces: Shapes, gap: float) -> dict[tuple[float, ...], list[int]]:
    """Return the numbers of the triangular faces that meet at each point."""
    triangles = defaultdict(list)
    for i, face in enumerate(faces):
        # A triangle, or a quarter of a circle, fills no more of its box than this.
        if face.area < 0.8 * face.oriented_envelope.area and len(corners := _corners(face, gap)) == 3:
            for corner in corners:
                triangles[tuple(corner.round())].append(i)
    return triangles


def cells(plan: Arrangement, gap: float) -> tuple[list[shapely.Polygon], list[shapely.Polygon]]:
    """Return the faces that stand alone, and the areas that an X marks: four triangles about one point."""
    faces = _solid(plan.faces, gap)
    triangles = _triangles_by_corner(faces, gap)
    crossed = []
    used: set[int] = set()
    for centre, four in sorted(triangles.items(), key=lambda entry: faces[entry[1][0]].area):
        if len(four) == 4 and used.isdisjoint(four):
            whole = shapely.union_all(faces[four])
            if whole.geom_type == "Polygon" and whole.buffer(-gap).contains(shapely.Point(centre)):
                crossed.append(whole)
                used.update(four)
    return [face for i, face in enumerate(faces) if i not in used], crossed


def _shells(plan: Arrangement, gap: float) -> list[shapely.Polygon]:
    """Return the outer boundary of each group of faces that touch, at any depth."""
    faces = _solid(plan.faces, gap)
    if not len(faces):
        return []
    outer = [shapely.Polygon(part.exterior) for part in shapely.get_parts(shapely.coverage_union_all(plan.faces))]
    shells = np.array(outer + [shapely.Polygon(ring) for face in faces for ring in face.interiors])
    return list(_solid(shells, gap))


def _cell_at(plan: Arrangement, point: shapely.Point, gap: float) -> list[shapely.Polygon]:
    plain, crossed = cells(plan, gap)
    return [cell for cell in plain + crossed if cell.intersects(point)][:1]


def _refuse_near_miss(
    plan: Arrangement, enclosed: list[shapely.Polygon], pick: Callable[[Arrangement], list[shapely.Polygon]], gap: float
) -> None:
    """Refuse if closing a slightly wider gap would give other regions."""
    links = bridges(plan.edges, NEAR_MISS) if len(plan.loose) else np.empty((0, 2, 2))
    links = links[np.linalg.norm(links[:, 1] - links[:, 0], axis=1) > gap]
    if not len(links):
        return
    lines = shapely.linestrings(links)
    tree = shapely.STRtree(lines)
    before = shapely.STRtree(enclosed)
    for region in pick(with_links(plan.edges, links)):
        alike = sorted(before.geometries[before.query(region)], key=lambda old: abs(old.area - region.area))[:1]
        change = region.symmetric_difference(alike[0]) if alike and alike[0].area < 4 * region.area else region
        for i in sorted(tree.query(change.boundary, "dwithin", 0.01), key=lambda i: -lines[i].length):
            # The strip between two parallel overshoots is no wider than its gap, and is not a region.
            if not change.buffer(-0.55 * lines[i].length).is_empty:
                raise ModelError(
                    Text(
                        "a loop is open at {place} mm, {length:,.0f} mm from the nearest line; close it or set "
                        "gap = {gap}, or remove the line if it is a stray one",
                        place=place(links[i, 0]),
                        length=lines[i].length,
                        gap=math.ceil(lines[i].length),
                    )
                )


def _refuse_open(loose: Shapes) -> None:
    if not len(loose):
        raise ModelError(Text("its lines enclose nothing; draw each outline as a closed loop"))
    start, end = shapely.get_coordinates(max(loose, key=lambda line: line.length))[[0, -1]]
    raise ModelError(
        Text(
            "a loop is open at {place} mm, {distance:,.0f} mm from its other end at {end}; close it, and "
            "remove stray lines",
            place=place(start),
            distance=math.dist(start, end),
            end=place(end),
        )
    )


def _strays(plan: Arrangement, gap: float) -> Shapes:
    """Return the loose lines, but for overshoots: straight lines that run on from a region."""
    loose = plan.loose[shapely.length(plan.loose) > 2 * gap]
    rims = shapely.STRtree(shapely.boundary(plan.faces))
    overshoot = np.zeros(len(loose), bool)
    overshoot[rims.query(loose, "dwithin", 0.01)[0]] = True
    reach = shapely.distance(shapely.get_point(loose, 0), shapely.get_point(loose, -1))
    return loose[~(overshoot & (reach > 0.98 * shapely.length(loose)))]


def _within(shapes: Shapes | list[shapely.Geometry], areas: Shapes | list[shapely.Geometry]) -> NDArray[np.bool_]:
    """Return which of the shapes lie in one of the areas."""
    inside = np.zeros(len(shapes), bool)
    if len(shapes) and len(areas):
        inside[shapely.STRtree(areas).query(shapely.point_on_surface(shapes), "intersects")[0]] = True
    return inside


def _doubt_strays(strays: Shapes, notes: Notes) -> None:
    if len(strays):
        notes.doubt(
            Text(
                "lines at {places} enclose nothing, and were left out; close them, or move them off the layer.",
                places=places(strays),
            )
        )


def _doubt_bay(bay: shapely.Polygon, crossed: bool, notes: Notes) -> None:
    if crossed:
        notes.doubt(
            Text(
                "the slab at {place} is marked with an X, as an opening is; check that it is a slab.", place=place(bay)
            )
        )
    rooms = shapely.get_parts(bay.buffer(-DOOR / 2, join_style="mitre"))
    if len(rooms) > 1:
        notes.warn(
            Text(
                "the region joins the spaces at {places} through a gap under {door:,.0f} mm; if that is a door, "
                "draw a line across it.",
                places=places(rooms),
                door=DOOR,
            )
        )


def _doubt_part(cell: shapely.Polygon, plan: Arrangement, notes: Notes) -> None:
    """Note that `inside` may take only one part of an opening that centre lines or shadow marks cut up."""
    whole = min(
        (shell for shell in _shells(plan, notes.drawing.gap) if shell.intersects(cell.point_on_surface())),
        key=lambda shell: shell.area,
        default=cell,
    )
    if 1.05 * shapely.Polygon(cell.exterior).area < whole.area < SMALL_FIGURE:
        notes.doubt(
            Text(
                "inside picks only a part of the figure at {place}; to take it whole, leave inside out.",
                place=place(whole),
            )
        )


def _picked(plan: Arrangement, slab: bool, notes: Notes) -> Regions:
    """Return the smallest region round the point `inside`."""
    gap = notes.drawing.gap
    point = shapely.Point(notes.drawing.inside)
    picked = _cell_at(plan, point, gap)
    _refuse_near_miss(plan, picked, lambda closed: _cell_at(closed, point, gap), gap)
    if not picked:
        x0, y0, x1, y1 = shapely.total_bounds(shapely.linestrings(plan.edges))
        raise ModelError(
            Text(
                "no lines close round inside = {place}; they reach from {lowest} to {highest} mm, and "
                "`slabjoint drawing` gives a point in each region",
                place=place(point),
                lowest=place((x0, y0)),
                highest=place((x1, y1)),
            )
        )
    bay = picked[0]
    crossed = bay in cells(plan, gap)[1]
    if not crossed and bay.boundary.distance(point) <= gap:
        raise ModelError(
            Text("inside = {place} lies on a line; move it into the region that you mean", place=place(point))
        )
    if len(_corners(bay, gap)) == 3:
        notes.doubt(
            Text(
                "the region at {place} is a triangle; if a diagonal mark cuts it off, move that to another layer.",
                place=place(bay),
            )
        )
    if slab:
        _doubt_bay(bay, crossed, notes)
    else:
        _doubt_part(bay, plan, notes)
    strays = np.array(list(dict.fromkeys([*plan.loose[shapely.length(plan.loose) > NEAR_MISS], *_strays(plan, gap)])))
    strays = strays[_within(strays, [bay])]
    # In an opening, lines through the middle are its X, even if they stop short of the corners.
    _doubt_strays(strays if slab or len(strays) != 4 else strays[~shapely.dwithin(strays, bay.centroid, gap)], notes)
    holes = [tidy(ring, gap) for ring in bay.interiors]
    return Regions([tidy(bay.exterior, gap), *holes], holes)


def _slab_openings(plan: Arrangement, shells: list[shapely.Polygon], notes: Notes) -> list[shapely.Polygon]:
    """Return the areas marked with an X that touch other lines. Any other division of the slab is left in doubt."""
    slab = max(shells, key=lambda shell: shell.area)
    inner = [shell for shell in shells if shell is not slab]
    plain, crossed = (
        [cell for cell, in_slab in zip(group, _within(group, [slab]) & ~_within(group, inner), strict=True) if in_slab]
        for group in cells(plan, notes.drawing.gap)
    )
    if len(plain) > 1:
        notes.doubt(
            Text(
                "lines divide the outline into {count} regions, at {places}, which were taken as one slab with no "
                "opening or support along those lines; pick one with inside, or move the lines to another layer.",
                count=len(plain),
                places=places(plain),
            )
        )
    if not plain and crossed:
        _doubt_bay(slab, True, notes)
    return crossed if plain else []


def _crossed_loops(chains: list[Array], shells: list[shapely.Polygon], gap: float) -> list[shapely.Polygon]:
    """Return the closed curves well within the slab that other lines, such as a grid's, happen to cross."""
    slab = max(shells, key=lambda shell: shell.area)
    core = slab.buffer(-gap)
    loops = [shapely.Polygon(chain) for chain in chains if len(chain) > 3 and np.allclose(chain[0], chain[-1], 0, 1e-3)]
    loops = [loop for loop in loops if loop.is_valid and core.covers(loop)]
    known = _within(loops, [shell for shell in shells if shell is not slab])
    return [loop for loop, seen in zip(loops, known, strict=True) if not seen]


def _with_inward_lines(strays: Shapes, plan: Arrangement, largest: shapely.Polygon) -> Shapes:
    """Return the strays, with each long loose line that runs into the slab."""
    long = plan.loose[shapely.length(plan.loose) > NEAR_MISS]
    inward = long[largest.contains(shapely.line_interpolate_point(long, 0.5, normalized=True))]
    return np.array(list(dict.fromkeys([*strays, *inward])), object)


def _every(plan: Arrangement, chains: list[Array], slab: bool, notes: Notes) -> list[Array]:
    gap = notes.drawing.gap
    shells = _shells(plan, gap)
    _refuse_near_miss(plan, shells, lambda closed: _shells(closed, gap), gap)
    if not shells:
        _refuse_open(plan.loose)
    largest = max(shells, key=lambda shell: shell.area)
    strays = _strays(plan, gap)
    if slab and len(strays) and shapely.multilinestrings(strays).convex_hull.contains(largest):
        _refuse_open(strays)
    if slab:
        shells += _crossed_loops(chains, shells, gap)
        shells += _slab_openings(plan, shells, notes)
    overshoots = len(plan.loose) - len(strays)
    if slab:  # a long line that runs into the slab is no overshoot, and may be the side of an opening
        strays = _with_inward_lines(strays, plan, largest)
    # Marks inside an opening, such as an X that stops short of the corners, change nothing.
    marked = [shell for shell in shells if not slab or shell is not largest]
    _doubt_strays(strays[~_within(strays, marked)], notes)
    if overshoots:
        notes.assume(Text("lines that run past a corner were cut back to it."))
    return [tidy(shell.exterior, gap) for shell in shells]


def fill_areas(marks: Marks, apart: bool) -> list[shapely.Polygon]:
    """Return the filled areas, joined where they touch. With `apart`, each hatch keeps its own boundary."""
    joined = shapely.union_all([fill.shape for fill in marks.fills if fill.tile or not apart], grid_size=0.01)
    parts = shapely.get_parts([joined, *(fill.shape for fill in marks.fills if apart and not fill.tile)])
    return [part for part in parts if part.area]


def _fills_to_read(marks: Marks, notes: Notes, apart: bool, slab: bool) -> list[shapely.Polygon]:
    """Return the fills that stand for regions.

    A hatch among drawn lines marks something, such as a lowered floor, and does not cut the region.
    """
    gap = notes.drawing.gap
    fills = fill_areas(marks, apart)
    if not (fills and marks.curves):
        return fills
    faces = arrange(segments_of([curve.points for curve in marks.curves]), gap).faces
    closed = shapely.union_all(faces).buffer(gap)
    lines = shapely.union_all(shapely.boundary(faces)).buffer(gap)
    shapely.prepare([closed, lines])
    areas = shapely.area(fills)
    marking = shapely.covers(closed, fills) | (areas < ARROWHEAD)
    if slab and not apart:  # columns, say, are filled across the slab's edge
        marking |= areas < closed.area
    marking &= ~shapely.covers(lines, shapely.get_exterior_ring(fills))
    if marking.any():
        where = places(np.array(fills)[marking])
        notes.warn(
            Text(
                "hatches or solids at {where} have no line round them, and were left out; if one is an opening, "
                "draw its boundary.",
                where=where,
            )
        )
    return list(np.array(fills)[~marking])


def _bars(marks: Marks, gap: float) -> list[shapely.Polygon]:
    """Return the rectangles that wide straight strokes cover, each on its own."""
    if not all(curve.width > gap and len(curve.points) == 2 for curve in marks.curves):
        return []
    bars = [shapely.LineString(curve.points).buffer(curve.width / 2, cap_style="flat") for curve in marks.curves]
    return bars if shapely.get_num_geometries(shapely.union_all(bars)) == len(bars) else []


def outlines(marks: Marks, notes: Notes, apart: bool, slab: bool = False) -> tuple[list[Array], list[shapely.Polygon]]:
    """Return the chains that may bound a region, and the filled areas whose boundaries are among them."""
    fills = _fills_to_read(marks, notes, apart, slab)
    bars = _bars(marks, notes.drawing.gap)
    if not bars and any(curve.width > notes.drawing.gap for curve in marks.curves):
        notes.assume(Text("wide polylines and multilines were taken on their centre lines."))
    chains = [] if bars else [curve.points for curve in marks.curves]
    return chains + [ring for fill in fills + bars for ring in rings_of(fill)], fills


def read_regions(marks: Marks, slab: bool, notes: Notes) -> Regions:
    """Return every region of a layer, or the one that `inside` picks.

    A `slab` is the largest, and the rest its openings.
    """
    gap = notes.drawing.gap
    chains, fills = outlines(marks, notes, apart=notes.drawing.inside is not None, slab=slab)
    if not len(segments := segments_of(chains)):
        raise ModelError(Text("its lines enclose nothing; draw each outline as a closed loop"))
    if notes.drawing.inside is not None:
        return _picked(arrange(segments, gap, corners=True), slab, notes)
    rings = join_loops(chains, gap) or _every(arrange(segments, gap), chains, slab, notes)
    return Regions(rings, [shapely.get_coordinates(ring)[:-1] for fill in fills for ring in fill.interiors])
