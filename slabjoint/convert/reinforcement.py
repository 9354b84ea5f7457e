"""The steel in a model's slab: its bars, its trim bars, and the dowels along its supports."""

from collections.abc import Callable
from itertools import product

import numpy as np
import shapely

from codes.aij import bars, framing, materials
from codes.aij.slabs.resistance import TERMS
from codes.aij.slabs.trim import trim_anchorage, trim_depth
from codes.check import Findings, ModelError
from codes.text import Text
from fem.polynomials import Array
from meshing.plan import SNAP
from slab import panel as inner
from slabjoint.model import slabs as tables
from slabjoint.model.base import suggestion
from slabjoint.model.joints import MOST_CONNECTORS
from slabjoint.model.whole import Model

# Bars with less cover than this, in mm, cannot lie where the model says.
LEAST_COVER = 10


def _refuse_depth(panel: inner.Panel, key: str, depth: float, shape: shapely.Geometry) -> float:
    """Return the least thickness of the slab within a shape, and refuse bars that do not lie inside it."""
    rest = shape.intersection(panel.outline)
    thicknesses = []
    for zone in reversed(panel.zones):
        thicknesses += [zone.thickness] * (rest.intersection(zone.shape).area > SNAP * rest.length)
        rest = rest.difference(zone.shape)
    thinnest = min(thicknesses + [panel.thickness] * (rest.area > SNAP * rest.length or not thicknesses))
    if depth >= thinnest:
        remedy = Text("measure the effective depth from the far face to the bars")
        if panel.zones:
            remedy = Text("{remedy}, or give each zone its own bars", remedy=remedy)
        raise ModelError(
            Text(
                "{key}.depth: {depth:g} mm does not fit in a slab {thickness:g} mm thick; {remedy}",
                key=key,
                depth=depth,
                thickness=thinnest,
                remedy=remedy,
            )
        )
    return thinnest


def slab_bars(
    panel: inner.Panel, key: str, given: tables.Bars, shape: shapely.Geometry | None, findings: Findings
) -> inner.Bars:
    """Return one set of the slab's bars, in N and mm."""
    parsed = bars.parse(given.bars)
    thinnest = _refuse_depth(panel, key, given.depth, shape or panel.outline)
    if thinnest - given.depth - parsed.diameter / 2 < min(LEAST_COVER, thinnest / 10):
        findings.skip(
            Text(
                "{key} has almost no cover where the slab is {thinnest:g} mm thick; give that part its own bars "
                "and depth.",
                key=key,
                thinnest=thinnest,
            ),
            "slab",
            "bending",
        )
    grade = bars.grade_of(parsed, given.grade)
    if grade != given.grade:
        findings.warn(
            Text(
                "{key} has round bars, so the set is taken as {grade} and not {given_grade}.",
                key=key,
                grade=grade,
                given_grade=given.grade,
            )
        )
    ft = {term: materials.allowable_tension(grade, term, parsed.diameter) for term in TERMS}
    if (given.ft or 0) > materials.yield_stress(given.grade):
        raise ModelError(
            Text(
                "{key}.ft: {ft:g} is above the yield stress of {grade}; give the long-term allowable stress",
                key=key,
                ft=given.ft,
                grade=given.grade,
            )
        )
    ft["long"] = given.ft or ft["long"]
    axis = inner.AXES.index(given.direction)
    first = None if given.first is None else given.first - (panel.origin @ inner.rotation(panel.bar_angle))[1 - axis]
    bond = framing.bond_length(diameter=parsed.diameter, ft=ft["long"], fc=panel.concrete.fc, round_bar=parsed.round)
    return inner.Bars(key, given.face, axis, parsed, ft, given.depth, float(bond.value), shape, first)


def _trimmed_opening(panel: inner.Panel, key: str, given: tables.TrimBars) -> inner.Opening:
    openings = {opening.name: opening for opening in panel.openings}
    if given.opening not in openings:
        remedy = suggestion(given.opening, openings)
        raise ModelError(
            Text("{key}.opening: there is no opening '{name}'; {remedy}", key=key, name=given.opening, remedy=remedy)
        )
    if bars.parse(given.bars).round or openings[given.opening].shape.geom_type != "Polygon":
        raise ModelError(
            Text(
                "{key}: trim bars must be deformed bars round an opening of one piece; use D13 or larger, and "
                "give each piece its own opening",
                key=key,
            )
        )
    return openings[given.opening]


def trim_bars(model: Model, panel: inner.Panel) -> tuple[inner.TrimBars, ...]:
    """Return the model's trim bars, with one set for each face and direction."""
    sets = []
    for i, given in enumerate(model.trim_bars):
        key = f"trim_bars[{i}]"
        opening = _trimmed_opening(panel, key, given)
        parsed = bars.parse(given.bars)
        ft = {term: materials.allowable_tension(given.grade, term, parsed.diameter) for term in TERMS}
        anchorage = trim_anchorage(panel, parsed.diameter, ft["short"], given.hook)
        for face, axis in product(inner.FACES, (0, 1)):
            if given.face in (face, "both") and given.direction in (inner.AXES[axis], "both"):
                depth = given.depth or trim_depth(panel, opening.shape, face, axis)
                _refuse_depth(panel, key, depth, opening.shape.buffer(given.offset))
                placing = given.offset, given.extension, given.hook, anchorage
                sets.append(inner.TrimBars(key, opening, face, axis, parsed, ft, depth, *placing))
    return tuple(sets)


def edge_joints(model: Model, panel: inner.Panel, place: Callable[[object, str], Array]) -> tuple[inner.EdgeJoint, ...]:
    """Return the joints that lie along a support."""
    joints = []
    for i, joint in enumerate(model.joints):
        if joint.along and joint.pitch and joint.depth:
            key = f"joints[{i}]"
            line = place(joint.along, f"{key}.along")
            _refuse_depth(panel, key, joint.depth, shapely.LineString(line).buffer(10))
            if np.linalg.norm(line[1] - line[0]) / joint.pitch > MOST_CONNECTORS:
                raise ModelError(
                    Text(
                        "{key}.pitch: it gives more than the limit of {limit:,} connectors; split the joint",
                        key=key,
                        limit=MOST_CONNECTORS,
                    )
                )
            joints.append(inner.EdgeJoint(key, joint.name, line, joint.pitch))
    return tuple(joints)
