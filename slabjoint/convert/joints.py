"""The joints of a model."""

from collections.abc import Mapping

import numpy as np
import shapely

from codes.aij import bars
from codes.aij.joints.anchors import Anchor
from codes.aij.joints.joint import Joint, Rating
from codes.check import ModelError
from codes.text import Text
from interface.group import Array
from slabjoint.convert.materials import KN, KNM, bearing_concrete, concrete, force
from slabjoint.model import joints as tables
from slabjoint.model.whole import Model


def connector_points(given: tables.Joint) -> Array:
    """Return where the connectors of a face lie, in its own axes."""
    if given.grid is None:
        return np.array(given.points, float)
    x = (np.arange(given.grid.columns) - (given.grid.columns - 1) / 2) * given.grid.dx
    y = (np.arange(given.grid.rows) - (given.grid.rows - 1) / 2) * given.grid.dy
    return np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)


def turning(degrees: float) -> Array:
    """Return the matrix that takes a joint's own axes to the slab's."""
    c = np.cos(np.radians(degrees))
    s = np.sin(np.radians(degrees))
    return np.array([[c, -s], [s, c]])


def _refuse_layout(key: str, given: tables.Joint, points: Array, diameter: float) -> None:
    assert given.face
    key += ".grid" if given.grid else ".points"
    off = (np.abs(points) + diameter / 2 > np.array(given.face) / 2).any(axis=1)
    if off.any():
        x, y = points[off.argmax()]
        raise ModelError(
            Text(
                "{key}: the connector at ({x:g}, {y:g}) lies outside the face of '{name}', which is centred on the "
                "origin; move it, or enlarge face",
                key=key,
                x=x,
                y=y,
                name=given.name,
            )
        )
    marks = shapely.points(points)
    _, first, counts = np.unique(points, axis=0, return_index=True, return_counts=True)
    close = first[counts > 1]
    if not len(close) and len(points) > 1:
        close = shapely.STRtree(marks).query_nearest(
            marks, max_distance=max(diameter, 5), exclusive=True, all_matches=False
        )[0]
    if len(close):
        x, y = points[close[0]]
        raise ModelError(
            Text(
                "{key}: two connectors of '{name}' coincide or overlap at ({x:g}, {y:g}); space them apart, in mm",
                key=key,
                name=given.name,
                x=x,
                y=y,
            )
        )


def _anchor(model: Model, given: tables.Joint, key: str) -> Anchor | None:
    if not given.bar:
        return None
    assert given.grade and given.embedment and given.bond_class and given.term
    bar = bars.parse(given.bar).bars[0]
    base = bearing_concrete(model, key, given.fc)
    grade = bars.grade_of(bar, given.grade)
    return Anchor(bar, grade, given.embedment, given.bond_class, given.term, base, given.edge_factor)


def _layout(key: str, given: tables.Joint, anchor: Anchor | None) -> tuple[Array, Array]:
    """Return the connectors' points, and the least and the greatest coordinates of the face."""
    if given.face:
        points = connector_points(given)
        _refuse_layout(key, given, points, anchor.bar.diameter if anchor else given.diameter or 0)
        return points, np.outer([-0.5, 0.5], given.face)
    below, above = given.edge_distance or (np.inf, np.inf)
    return np.zeros((0, 2)), np.array([[-np.inf, -below], [np.inf, above]])


def _newtons(force: float | None) -> float | None:
    return None if force is None else force * KN


def _wall_thickness(model: Model, given: tables.Joint) -> float | None:
    """Return the thickness of the wall into which the dowels of a replaced floor are set."""
    return model.replacement.wall_thickness if model.replacement and given.along else None


def joint(model: Model, index: int, named: Mapping[str, float]) -> Joint:
    """Return one joint in N and mm. A joint along a support has no points until the slab is analysed."""
    given = model.joints[index]
    key = f"joints[{index}]"
    anchor = _anchor(model, given, key)
    points, bounds = _layout(key, given, anchor)
    return Joint(
        key=key,
        name=given.name,
        kind=given.kind,
        points=points,
        bounds=bounds,
        tension=given.tension * KN,
        moment=np.array(given.moment) * KNM,
        anchor=anchor,
        load=np.array([*(force(value, named, f"{key}.shear") for value in given.shear), given.torsion * KNM]),
        strength=_newtons(given.strength),
        tension_strength=_newtons(given.tension_strength),
        term=given.term,
        clamping=_newtons(given.prestress or given.clamping),
        friction=given.friction,
        safety_factor=given.safety_factor,
        diameter=given.diameter,
        pc_grade=given.grade if given.kind == "pc-bar" else None,
        law=given.law,
        concrete=concrete(model, key, given.fc) if model.concrete or given.fc or given.rated else None,
        plate=given.plate,
        thickness=given.thickness or _wall_thickness(model, given),
        rated=Rating(given.rated.edge, given.rated.pitch, given.rated.fc) if given.rated else None,
    )
