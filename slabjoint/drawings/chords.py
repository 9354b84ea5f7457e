"""Turns DXF entities into chains of points and filled areas, with every curve cut into fine chords."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial, reduce
from itertools import pairwise

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.entities import DXFGraphic, Line, LWPolyline, MLine, Polyline, Solid, Spline, Trace, Wipeout
from ezdxf.entities.polygon import DXFPolygon
from ezdxf.math import BSpline, Matrix44, UVec, closed_uniform_bspline, open_uniform_bspline

from fem.polynomials import Array
from meshing.curves import chord_count
from slabjoint.drawings.sheet import Curve, Fill, tile, valid_area

CONTROL_POINT = 16  # a flag of a polyline's vertex
TEXT_BOX = 8  # a flag of a hatch's boundary
QUADRATIC = 5  # a polyline's smooth type


def _placed(points: Iterable[UVec], matrix: Matrix44) -> Array:
    return np.array([(point.x, point.y) for point in matrix.transform_vertices(points)]).reshape(-1, 2)


def _bezier(controls: Array, s: Array) -> Array:
    points = controls[:, None]
    while len(points) > 1:
        points = (1 - s[:, None]) * points[:-1] + s[:, None] * points[1:]
    return points[0]


def _flatten(curve: Callable[[Array], Array]) -> Array:
    """Return the points after the first along a smooth curve on [0, 1], spaced by how much it turns."""
    s = np.linspace(0, 1, 65)
    points = curve(s)
    run = np.diff(points, axis=0)
    turned = np.abs(np.diff(np.unwrap(np.arctan2(run[:, 1], run[:, 0]))))
    turned = np.cumsum(np.concatenate([[0, turned[0]], (turned[:-1] + turned[1:]) / 2, [turned[-1]]]))
    if not turned[-1] >= 1e-6:
        return points[-1:]
    count = chord_count(np.linalg.norm(run, axis=1).sum() / turned[-1], 0.995 * turned[-1])
    return curve(np.interp(np.linspace(0, turned[-1], count + 1)[1:], turned, s))


def _path(path: paths.Path, matrix: Matrix44) -> Array:
    path = path.transform(matrix)
    points = [np.array([(path.start.x, path.start.y)])]
    for command in path.commands():
        controls = np.array([points[-1][-1], *((v.x, v.y) for v in (*command[1:], command[0]))])
        points.append(controls[-1:] if len(controls) == 2 else _flatten(partial(_bezier, controls)))
    return np.concatenate(points)


def _spline(spline: BSpline, matrix: Matrix44) -> Array:
    """Flatten a spline span by span, which keeps the corners that ezdxf's own approximation would round."""
    knots = spline.knots()
    breaks = sorted(set(knots[spline.degree : len(knots) - spline.degree]))

    def span(start: float, end: float, s: Array) -> Array:
        return _placed(spline.points(np.minimum(start + s * (end - start), end)), matrix)

    spans = [_flatten(partial(span, start, end)) for start, end in pairwise(breaks)]
    return np.concatenate([_placed([spline.point(breaks[0])], matrix), *spans])


def _spline_fit(polyline: Polyline, matrix: Matrix44) -> Array:
    """Return the points of a spline-fitted polyline.

    The file holds the frame of control points, and as a rule also the vertices that are drawn.
    """
    drawn = [vertex.dxf.location for vertex in polyline.vertices if not vertex.dxf.flags & CONTROL_POINT]
    points = drawn or [vertex.dxf.location for vertex in polyline.vertices]
    if polyline.is_2d_polyline:
        points = list(polyline.ocs().points_to_wcs(points))
    if drawn:
        return _placed(points + points[:1] if polyline.is_closed else points, matrix)
    order = min(3 if polyline.dxf.smooth_type == QUADRATIC else 4, len(points))
    return _spline((closed_uniform_bspline if polyline.is_closed else open_uniform_bspline)(points, order), matrix)


def _stretch(matrix: Matrix44) -> float:
    return float(np.sqrt(abs(matrix.ux.cross(matrix.uy).z)))


def _width(polyline: LWPolyline | Polyline) -> float:
    if isinstance(polyline, LWPolyline):
        widths = [polyline.dxf.const_width, *(max(pair) for pair in polyline.get_points("se"))]
    else:
        widths = [polyline.dxf.default_start_width, *(vertex.dxf.start_width for vertex in polyline.vertices)]
    return float(max(widths))


def _polyline(entity: LWPolyline | Polyline, matrix: Matrix44) -> list[Curve | Fill]:
    path = paths.make_path(entity)
    if isinstance(entity, Polyline) and any(vertex.dxf.flags & CONTROL_POINT for vertex in entity.vertices):
        points = _spline_fit(entity, matrix)
    else:
        points = _path(path, matrix)
    width = _width(entity) * _stretch(matrix)
    # A loop so wide that it has no inside is a filled dot, twice the size of its centre line.
    if width and entity.is_closed and (loop := valid_area(points)).area and loop.buffer(-0.505 * width).is_empty:
        return [Fill(loop.buffer(width / 2, join_style="mitre"))]
    return [Curve(points, width, level=matrix.transform(path.start).z)]


def _drawn_spans(parameters: Sequence[float], length: float) -> list[tuple[float, float]]:
    """Return where one line of a multiline is drawn.

    After its offset come the distances at which it starts and stops.
    """
    marks = list(parameters[1:]) or [0.0]
    marks += [length] * (len(marks) % 2)
    return [(max(start, 0), min(stop, length)) for start, stop in zip(marks[::2], marks[1::2], strict=True)]


def _spans_of_faces(
    first: Sequence[float], last: Sequence[float], lead: float, length: float
) -> list[tuple[float, float]]:
    """Return where either face of a multiline is drawn, along its centre line. A mitre gives the last a `lead`."""
    return [
        (max(a + shift, 0) if a else 0, b + shift if b < length else b)
        for line, shift in ((first, -lead), (last, lead))
        for a, b in _drawn_spans(line, length)
    ]


def _multiline(entity: MLine, matrix: Matrix44) -> list[Curve | Fill]:
    """Return the line midway between the outermost two, broken only where both of them are cut."""
    vertices = entity.vertices + entity.vertices[:1] if entity.is_closed else entity.vertices
    faces = [sorted(vertex.line_params, key=lambda line: line[0]) for vertex in vertices]
    centres = [v.location + v.miter_direction * (f[0][0] + f[-1][0]) / 2 for v, f in zip(vertices, faces, strict=True)]
    curves: list[Curve | Fill] = []
    for vertex, lines, (start, end) in zip(vertices, faces, pairwise(centres), strict=False):
        along = (end - start).normalize() if not start.isclose(end) else vertex.line_direction
        across = (lines[-1][0] - lines[0][0]) * abs(vertex.miter_direction.cross(along).z)
        spans = [(0.0, start.distance(end))]
        if len(lines[0]) > 2 and len(lines[-1]) > 2:
            lead = (lines[-1][0] - lines[0][0]) / 2 * vertex.miter_direction.dot(along)
            spans = _spans_of_faces(lines[0], lines[-1], lead, start.distance(end))
        curves += [
            Curve(_placed([start + along * a, start + along * b], matrix), across * _stretch(matrix)) for a, b in spans
        ]
    return curves


def _hatch(entity: DXFPolygon, matrix: Matrix44) -> Fill:
    style = entity.dxf.get("hatch_style", 0) if entity.dxftype() == "HATCH" else 0
    boundaries = list(entity.paths.rendering_paths(style)) or list(entity.paths)
    areas = [
        valid_area(_path(loop, matrix))
        for boundary in boundaries
        if not boundary.path_type_flags & TEXT_BOX
        for loop in paths.from_hatch_boundary_path(boundary, entity.ocs(), entity.dxf.elevation.z).sub_paths()
    ]
    return Fill(reduce(shapely.symmetric_difference, areas, shapely.Polygon()))


def _shapes(entity: DXFGraphic, matrix: Matrix44) -> list[Curve | Fill]:
    match entity:
        case Line():
            ends = (entity.dxf.start, entity.dxf.end)
            return [Curve(_placed(ends, matrix), level=matrix.transform(ends[0]).z)]
        case LWPolyline() | Polyline():
            return _polyline(entity, matrix)
        case MLine():
            return _multiline(entity, matrix)
        case DXFPolygon():
            return [_hatch(entity, matrix)]
        case Solid() | Trace():
            corners = [entity.dxf.get(f"vtx{i}", entity.dxf.vtx2) for i in range(4)]
            return [tile(_placed(entity.ocs().points_to_wcs(corners), matrix))]
        case Wipeout():
            return [Fill(valid_area(_placed(entity.boundary_path_wcs(), matrix)))]
        case Spline() if (spline := entity.construction_tool()).degree != 3 or spline.is_rational:
            return [Curve(_spline(spline, matrix))]
    return [Curve(_path(paths.make_path(entity), matrix))]


TRACED = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "MLINE"}
TRACED |= {"HATCH", "MPOLYGON", "SOLID", "TRACE"}
Clip = tuple[shapely.Geometry, bool]  # a boundary in drawing units, and whether its outside is what shows


def _clipped(shape: Curve | Fill, boundary: shapely.Geometry, inverted: bool) -> list[Curve | Fill]:
    cut = shapely.difference if inverted else shapely.intersection
    if isinstance(shape, Fill):
        return [replace(shape, shape=cut(shape.shape, boundary))]
    # A line that lies on the boundary shows, whatever the round-off.
    roomy = boundary.buffer(-1e-4 if inverted else 1e-4, join_style="mitre")
    parts = shapely.get_parts(shapely.line_merge(cut(shapely.LineString(shape.points), roomy)))
    return [replace(shape, points=shapely.get_coordinates(part)) for part in parts if part.length > 0.01]


def trace(
    entity: DXFGraphic, matrix: Matrix44, clips: tuple[Clip, ...], dashed: bool, scale: float
) -> list[Curve | Fill]:
    """Return what shows of an entity, in mm. `matrix` takes it to the drawing's axes."""
    shapes = _shapes(entity, matrix if scale == 1 else matrix @ Matrix44.scale(scale))
    shapes = [shape for shape in shapes if isinstance(shape, Fill) or len(shape.points) > 1]
    for boundary, inverted in clips:
        scaled = shapely.transform(boundary, lambda points: points * scale)
        shapes = [part for shape in shapes for part in _clipped(shape, scaled, inverted)]
    return [replace(shape, dashed=True) if dashed and isinstance(shape, Curve) else shape for shape in shapes]
