"""Resolves overlapping shapes, lines and points into one set of vertices, edges and faces that never cross."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

Array = NDArray[np.float64]
Index = NDArray[np.intp]

# Drawings give whole millimetres, so a point meant to lie on a slanted line can miss it by 0.71.
SNAP = 0.9


class MeshError(RuntimeError):
    """Meshing went wrong, or cannot run on this machine."""


@dataclass(frozen=True)
class Plan:
    """Only what lies in the material is kept. `area_*`, `line_edges` and `point_vertex` follow the inputs' order."""

    vertices: Array
    edges: Index
    boundary: NDArray[np.bool_]
    faces: list[shapely.Polygon]
    loops: list[list[list[int]]]  # per face, rings of vertices with the outer one first
    inner_edges: list[list[int]]  # per face, edges that bound nothing
    inner_vertices: list[list[int]]
    area_faces: list[NDArray[np.bool_]]
    area_edges: list[Index]
    line_edges: list[Index]
    point_vertex: list[int | None]

    @cached_property
    def ends(self) -> Array:
        """The two points of each edge."""
        return self.vertices[self.edges]

    @cached_property
    def lengths(self) -> Array:
        """Of the edges."""
        return np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)

    @cached_property
    def areas(self) -> Array:
        """Of the faces."""
        return shapely.area(self.faces)

    @cached_property
    def shape(self) -> shapely.Geometry:
        """All the faces as one."""
        shape = shapely.union_all(self.faces)
        shapely.prepare(shape)
        return shape

    @cached_property
    def edges_at(self) -> list[list[int]]:
        """The edges that meet at each vertex."""
        found: list[list[int]] = [[] for _ in self.vertices]
        for edge, (a, b) in enumerate(self.edges.tolist()):
            found[a].append(edge)
            found[b].append(edge)
        return found


def sides(shape: shapely.Geometry) -> Array:
    """Every side of every ring of a shape, as (n, 2 ends, 2)."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]
    return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings] or [np.empty((0, 2, 2))])


def resolve(areas: Sequence[shapely.Geometry], holes: int, lines: Sequence[Array], points: Sequence[Array]) -> Plan:
    """The material is `areas[0]` less the next `holes` areas. Later inputs snap to earlier ones."""
    groups = [sides(area) for area in areas] + [np.reshape(line, (-1, 2, 2)) for line in lines]
    owner = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
    raw = np.concatenate([np.concatenate(groups).reshape(-1, 2), np.reshape(points, (-1, 2))])
    xy, number = _merge(_project(raw, np.append(np.repeat(owner, 2), [len(groups)] * len(points)), owner))
    pairs = number[: 2 * len(owner)].reshape(-1, 2).tolist()
    xy, pieces = _node(xy, [(a, b, int(who)) for (a, b), who in zip(pairs, owner, strict=True) if a != b])

    keys = sorted({(min(a, b), max(a, b)) for a, b, _ in pieces})
    edge_of = {key: i for i, key in enumerate(keys)}
    uses: list[Counter[int]] = [Counter() for _ in groups]
    for a, b, who in pieces:
        uses[who][edge_of[min(a, b), max(a, b)]] += 1
    edges = np.array(keys, dtype=np.intp).reshape(-1, 2)
    strings = shapely.linestrings(xy[edges])
    faces = shapely.get_parts(shapely.polygonize(strings))
    inner = shapely.get_coordinates(shapely.point_on_surface(faces))
    # Areas are rebuilt from their snapped edges, so that a thin face cannot fall on the wrong side of one.
    rims = [[edge for edge, count in used.items() if count % 2] for used in uses[: len(areas)]]
    within = np.array(
        [
            shapely.contains_xy(shapely.build_area(shapely.multilinestrings(strings[rim])), inner)
            if rim
            else np.zeros(len(faces), bool)
            for rim in rims
        ]
    )
    solid = within[0] & ~within[1 : 1 + holes].any(axis=0)
    faces = faces[solid]

    vertex_of = {tuple(point): i for i, point in enumerate(xy.tolist())}
    loops = [[[vertex_of[point] for point in ring.coords[:-1]] for ring in shapely.get_rings(face)] for face in faces]
    touching = np.zeros(len(edges), int)
    for ring in (ring for loop in loops for ring in loop):
        touching[[edge_of[min(a, b), max(a, b)] for a, b in pairwise([*ring, ring[0]])]] += 1
    tree = shapely.STRtree(faces)
    loose = np.flatnonzero(touching == 0)
    found, host = tree.query(shapely.points(xy[edges[loose]].mean(axis=1)), predicate="within")
    touching[loose[found]] = 2
    marks = number[2 * len(owner) :]
    lone = np.setdiff1d(marks, edges[touching > 0])
    lone_found, lone_host = tree.query(shapely.points(xy[lone]), predicate="within")

    kept = np.flatnonzero(touching)
    used = np.union1d(edges[kept], lone[lone_found])
    new_edge = np.full(len(edges), -1)
    new_vertex = np.full(len(xy), -1)
    new_edge[kept] = np.arange(len(kept))
    new_vertex[used] = np.arange(len(used))

    def renumbered(old: Sequence[int]) -> Index:
        new = new_edge[np.array(old, dtype=np.intp)]
        return new[new >= 0]

    return Plan(
        vertices=xy[used],
        edges=new_vertex[edges[kept]],
        boundary=touching[kept] == 1,
        faces=list(faces),
        loops=[[new_vertex[ring].tolist() for ring in loop] for loop in loops],
        inner_edges=[new_edge[loose[found[host == i]]].tolist() for i in range(len(faces))],
        inner_vertices=[new_vertex[lone[lone_found[lone_host == i]]].tolist() for i in range(len(faces))],
        area_faces=list(within[:, solid]),
        area_edges=[renumbered(rim) for rim in rims],
        line_edges=[renumbered(list(used)) for used in uses[len(areas) :]],
        point_vertex=[int(v) if v >= 0 else None for v in new_vertex[marks]],
    )


def _near(points: Array, others: NDArray[np.object_]) -> tuple[Index, Index]:
    return shapely.STRtree(others).query(shapely.points(points), predicate="dwithin", distance=SNAP)


def position_along(points: Array, ends: Array) -> Array:
    """Where each point's foot lies on its segment: 0 at the first end and 1 at the second."""
    run = ends[:, 1] - ends[:, 0]
    return np.einsum("ij,ij->i", points - ends[:, 0], run) / np.maximum(np.einsum("ij,ij->i", run, run), 1e-300)


def _project(points: Array, point_owner: Index, side_owner: Index) -> Array:
    """Moves each point that almost lies on an earlier input's side onto it, so that the side stays straight."""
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
    """Joins each point to the first one near it. Returns those left, and the new number of each."""
    target = np.arange(len(points))
    later, first = _near(points, shapely.points(points))
    for a, b in sorted(zip(later[first < later].tolist(), first[first < later].tolist(), strict=True)):
        if target[a] == a and target[b] == b:
            target[a] = b
    kept, number = np.unique(target, return_inverse=True)
    return points[kept], number


def _node(xy: Array, pieces: list[tuple[int, int, int]]) -> tuple[Array, list[tuple[int, int, int]]]:
    """Splits segments at the vertices that they pass and where they cross, until none does either."""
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
                (p, q, who)
                for i, (a, b, who) in enumerate(pieces)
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
    raise MeshError("too many lines meet within a millimetre of each other; move them apart or make them coincide")


def cross(a: Array, b: Array) -> Array:
    """The cross product of vectors in the plane."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
