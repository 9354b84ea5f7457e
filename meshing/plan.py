"""Resolves overlapping shapes, lines and points into one set of vertices, edges and faces that never cross."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from meshing.errors import CrowdedLines

Array = NDArray[np.float64]
Index = NDArray[np.intp]
Geometries = NDArray[np.object_]
# The vertices at the two ends of a straight segment, and the number of the input to which it belongs.
Segment = tuple[int, int, int]

# Drawings give whole millimetres, so a point meant to lie on a slanted line can miss it by 0.71.
SNAP = 0.9


@dataclass(frozen=True)
class Plan:
    """A planar subdivision of the material. Whatever lies outside the material is left out.

    Attributes:
        vertices: The coordinates of each vertex.
        edges: The two vertices of each edge.
        boundary: Whether each edge has material on one side only.
        faces: The polygon of each face.
        loops: For each face, its rings of vertices, with the outer ring first.
        inner_edges: For each face, the edges inside it that bound nothing.
        inner_vertices: For each face, the vertices inside it that are on no edge.
        area_faces: For each input area, whether each face lies within it.
        area_edges: For each input area, the edges of its outline.
        line_edges: For each input line, its edges.
        point_vertex: For each input point, its vertex, or None if it is outside the material.
    """

    vertices: Array
    edges: Index
    boundary: NDArray[np.bool_]
    faces: list[shapely.Polygon]
    loops: list[list[list[int]]]
    inner_edges: list[list[int]]
    inner_vertices: list[list[int]]
    area_faces: list[NDArray[np.bool_]]
    area_edges: list[Index]
    line_edges: list[Index]
    point_vertex: list[int | None]

    @cached_property
    def ends(self) -> Array:
        """Return the coordinates of both ends of each edge."""
        return self.vertices[self.edges]

    @cached_property
    def lengths(self) -> Array:
        """Return the length of each edge."""
        return np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)

    @cached_property
    def areas(self) -> Array:
        """Return the area of each face."""
        return shapely.area(self.faces)

    @cached_property
    def shape(self) -> shapely.Geometry:
        """Return the union of all the faces."""
        shape = shapely.union_all(self.faces)
        shapely.prepare(shape)
        return shape

    @cached_property
    def edges_at(self) -> list[list[int]]:
        """Return the edges that meet at each vertex."""
        meeting: list[list[int]] = [[] for _ in self.vertices]
        for edge, (a, b) in enumerate(self.edges.tolist()):
            meeting[a].append(edge)
            meeting[b].append(edge)
        return meeting


def sides(shape: shapely.Geometry) -> Array:
    """Return every side of every ring of a shape, as (sides, 2 ends, 2)."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]
    return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings] or [np.empty((0, 2, 2))])


def resolve(areas: Sequence[shapely.Geometry], holes: int, lines: Sequence[Array], points: Sequence[Array]) -> Plan:
    """Return the plan that some areas, lines and points make together. Later inputs snap to earlier ones.

    Args:
        areas: The outline of the material, then its holes, and then any other areas that the mesh must follow.
        holes: The number of holes among the areas.
        lines: The segments of each line that the mesh must follow.
        points: The points at which the mesh must have a node.
    """
    inputs = [sides(area) for area in areas] + [np.reshape(line, (-1, 2, 2)) for line in lines]
    xy, segments, marks = _snap(inputs, points)
    edges, edge_of, uses = _distinct_edges(segments, len(inputs))
    strings = shapely.linestrings(xy[edges])
    faces = shapely.get_parts(shapely.polygonize(strings))
    # An edge that an area uses twice, as in a sliver that has been snapped shut, is no part of its outline.
    outlines = [[edge for edge, count in used.items() if count % 2] for used in uses[: len(areas)]]
    within = _faces_within(faces, strings, outlines)
    solid = within[0] & ~within[1 : 1 + holes].any(axis=0)
    faces = faces[solid]
    loops = _loops(faces, xy)
    solid_sides = _count_sides(loops, edge_of)

    # Edges and points that bound no face are kept only if they lie inside one.
    tree = shapely.STRtree(faces)
    loose_edges = np.flatnonzero(solid_sides == 0)
    inner_edges, edge_host = _inside_faces(tree, loose_edges, xy[edges[loose_edges]].mean(axis=1))
    solid_sides[inner_edges] = 2
    loose_vertices = np.setdiff1d(marks, edges[solid_sides > 0])
    inner_vertices, vertex_host = _inside_faces(tree, loose_vertices, xy[loose_vertices])

    kept_edges = np.flatnonzero(solid_sides)
    kept_vertices = np.union1d(edges[kept_edges], inner_vertices)
    new_edge = _renumbering(kept_edges, len(edges))
    new_vertex = _renumbering(kept_vertices, len(xy))
    return Plan(
        vertices=xy[kept_vertices],
        edges=new_vertex[edges[kept_edges]],
        boundary=solid_sides[kept_edges] == 1,
        faces=list(faces),
        loops=_renumbered_loops(loops, new_vertex),
        inner_edges=_by_face(new_edge[inner_edges], edge_host, len(faces)),
        inner_vertices=_by_face(new_vertex[inner_vertices], vertex_host, len(faces)),
        area_faces=list(within[:, solid]),
        area_edges=[_renumbered(outline, new_edge) for outline in outlines],
        line_edges=[_renumbered(list(used), new_edge) for used in uses[len(areas) :]],
        point_vertex=[int(vertex) if vertex >= 0 else None for vertex in new_vertex[marks]],
    )


def _snap(inputs: list[Array], points: Sequence[Array]) -> tuple[Array, list[Segment], Index]:
    """Snap the inputs' sides and the points together, and split the sides wherever they meet.

    Return the coordinates of the vertices, the segments between them, and the vertex of each point.
    """
    side_owner = np.repeat(np.arange(len(inputs)), [len(group) for group in inputs])
    point_owner = np.append(np.repeat(side_owner, 2), [len(inputs)] * len(points))
    given = np.concatenate([np.concatenate(inputs).reshape(-1, 2), np.reshape(points, (-1, 2))])
    xy, vertex = _merge(_project(given, point_owner, side_owner))
    end_count = 2 * len(side_owner)
    ends = vertex[:end_count].reshape(-1, 2).tolist()
    xy, segments = _node(xy, [(a, b, int(owner)) for (a, b), owner in zip(ends, side_owner, strict=True) if a != b])
    return xy, segments, vertex[end_count:]


def _distinct_edges(
    segments: list[Segment], input_count: int
) -> tuple[Index, dict[tuple[int, int], int], list[Counter[int]]]:
    """Return the distinct edges, the number of each by its sorted vertices, and how often each input uses each."""
    keys = sorted({(min(a, b), max(a, b)) for a, b, _ in segments})
    edge_of = {key: i for i, key in enumerate(keys)}
    uses: list[Counter[int]] = [Counter() for _ in range(input_count)]
    for a, b, owner in segments:
        uses[owner][edge_of[min(a, b), max(a, b)]] += 1
    return np.array(keys, dtype=np.intp).reshape(-1, 2), edge_of, uses


def _faces_within(faces: Geometries, strings: Geometries, outlines: list[list[int]]) -> NDArray[np.bool_]:
    """Return whether each face lies within each outline, as (outlines, faces).

    Each area is rebuilt from its snapped edges, so that a thin face cannot fall on the wrong side of one.
    """
    inner_points = shapely.get_coordinates(shapely.point_on_surface(faces))
    within = np.zeros((len(outlines), len(faces)), bool)
    for i, outline in enumerate(outlines):
        if outline:
            area = shapely.build_area(shapely.multilinestrings(strings[outline]))
            within[i] = shapely.contains_xy(area, inner_points)
    return within


def _loops(faces: Geometries, xy: Array) -> list[list[list[int]]]:
    """Return the rings of vertices of each face."""
    vertex_of = {tuple(point): i for i, point in enumerate(xy.tolist())}
    return [[[vertex_of[point] for point in ring.coords[:-1]] for ring in shapely.get_rings(face)] for face in faces]


def _count_sides(loops: list[list[list[int]]], edge_of: dict[tuple[int, int], int]) -> Index:
    """Return the number of faces that each edge bounds."""
    counts = np.zeros(len(edge_of), np.intp)
    for rings in loops:
        for ring in rings:
            counts[[edge_of[min(a, b), max(a, b)] for a, b in pairwise([*ring, ring[0]])]] += 1
    return counts


def _inside_faces(faces: shapely.STRtree, items: Index, points: Array) -> tuple[Index, Index]:
    """Return the items whose points lie inside a face, and the face of each."""
    inside, face = faces.query(shapely.points(points), predicate="within")
    return items[inside], face


def _renumbering(kept: Index, count: int) -> Index:
    """Return the new number of each of `count` items, or -1 for an item that is not kept."""
    numbers = np.full(count, -1)
    numbers[kept] = np.arange(len(kept))
    return numbers


def _renumbered(items: Sequence[int], numbers: Index) -> Index:
    """Return the new numbers of those items that are kept."""
    renumbered = numbers[np.array(items, dtype=np.intp)]
    return renumbered[renumbered >= 0]


def _renumbered_loops(loops: list[list[list[int]]], numbers: Index) -> list[list[list[int]]]:
    """Return the rings of each face, with the new numbers of their vertices."""
    return [[numbers[ring].tolist() for ring in rings] for rings in loops]


def _by_face(items: Index, face: Index, face_count: int) -> list[list[int]]:
    """Return the items grouped by their faces."""
    return [items[face == i].tolist() for i in range(face_count)]


def _near(points: Array, others: Geometries) -> tuple[Index, Index]:
    """Return pairs of a point and a geometry that are within SNAP of each other."""
    return shapely.STRtree(others).query(shapely.points(points), predicate="dwithin", distance=SNAP)


def position_along(points: Array, ends: Array) -> Array:
    """Return where each point projects onto its segment, from 0 at the first end to 1 at the second."""
    run = ends[:, 1] - ends[:, 0]
    return np.einsum("ij,ij->i", points - ends[:, 0], run) / np.maximum(np.einsum("ij,ij->i", run, run), 1e-300)


def _project(points: Array, point_owner: Index, side_owner: Index) -> Array:
    """Move each point that almost lies on an earlier input's side onto that side, so that the side stays straight."""
    ends = points[: 2 * len(side_owner)].reshape(-1, 2, 2)
    point, side = _near(points, shapely.linestrings(ends))
    earlier = side_owner[side] < point_owner[point]
    order = np.argsort(-side[earlier], kind="stable")
    point = point[earlier][order]
    side = side[earlier][order]
    moved = points.copy()
    along = np.clip(position_along(points[point], ends[side]), 0, 1)[:, None]
    feet = ends[side, 0] + along * (ends[side, 1] - ends[side, 0])
    off = np.abs(feet - points[point]).max(axis=1, initial=0) > 1e-9
    moved[point[off]] = feet[off]
    return moved


def _merge(points: Array) -> tuple[Array, Index]:
    """Merge each point into the first one near it. Return the points that remain, and the new number of each point."""
    target = np.arange(len(points))
    later, first = _near(points, shapely.points(points))
    for a, b in sorted(zip(later[first < later].tolist(), first[first < later].tolist(), strict=True)):
        if target[a] == a and target[b] == b:
            target[a] = b
    kept, number = np.unique(target, return_inverse=True)
    return points[kept], number


def _node(xy: Array, pieces: list[Segment]) -> tuple[Array, list[Segment]]:
    """Split segments at the vertices that they pass and where they cross, and return the vertices and segments."""
    for _ in range(30):
        pairs = np.array(pieces, dtype=np.intp).reshape(-1, 3)[:, :2]
        strings = shapely.linestrings(xy[pairs])
        vertex, piece = _near(xy, strings)
        along = position_along(xy[vertex], xy[pairs[piece]])
        passing = (along > 1e-12) & (along < 1 - 1e-12)
        if passing.any():
            stops: dict[int, list[tuple[float, int]]] = defaultdict(list)
            for v, i, s in zip(vertex[passing].tolist(), piece[passing].tolist(), along[passing], strict=True):
                stops[i].append((s, v))
            pieces = [
                (p, q, owner)
                for i, (a, b, owner) in enumerate(pieces)
                for p, q in pairwise([a, *(v for _, v in sorted(stops.get(i, []))), b])
            ]
            continue
        first, second = shapely.STRtree(strings).query(strings, predicate="crosses")
        if not len(first):
            return xy, pieces
        a = xy[pairs[first[first < second]]]
        b = xy[pairs[second[first < second]]]
        u = a[:, 1] - a[:, 0]
        v = b[:, 1] - b[:, 0]
        w = b[:, 0] - a[:, 0]
        crossings = a[:, 0] + u * (cross(w, v) / cross(u, v))[:, None]
        # A line along an axis must stay exactly on it.
        crossings = np.where(v == 0, b[:, 0], crossings)
        xy = _merge(np.concatenate([xy, crossings]))[0]
    raise CrowdedLines


def cross(a: Array, b: Array) -> Array:
    """Return the cross product of vectors in the plane."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
