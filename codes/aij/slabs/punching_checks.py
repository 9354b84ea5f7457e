"""The checks of punching shear round props, columns, the ends of walls, and concentrated loads."""

from dataclasses import replace

import numpy as np

from codes import places
from codes.aij import materials
from codes.aij.slabs import kinds, slabs
from codes.check import Check, Kind, part, worst_of_each
from codes.text import Text, join
from fem.polynomials import Array
from slab.geometry.layout import Layout
from slab.panel import Load, Support
from slab.plate.loading import Scenario, extreme
from slab.punching.cones import Cone, PunchingForce
from slab.punching.perimeters import Perimeter


def punching_checks(layout: Layout, forces: list[PunchingForce], scenarios: list[Scenario]) -> list[Check]:
    """Return the worst check for each support and load, and the worst that counts as the slab's shear."""
    return worst_of_each(
        [
            _check(layout, punching, kind, subject, scenario)
            for punching in forces
            for kind, subject in _subjects(punching.cone)
            for scenario in scenarios
        ]
    )


def _subjects(cone: Cone) -> list[tuple[Kind, str]]:
    """Return the kind and the subject of each check that a cone may govern."""
    if cone.items:
        return [_subject(item) for item in cone.items]
    return [(kinds.SHEAR if cone.of_edge else kinds.WALL_PUNCHING, "")]


def _subject(item: Support | Load) -> tuple[Kind, str]:
    if isinstance(item, Support):
        return kinds.PUNCHING, item.name
    return (kinds.LOAD_PUNCHING, str(item.number)) if item.at is not None else (kinds.SHEAR, "")


def _note(cone: Cone) -> str:
    if cone.outside_zone:
        return Text("outside the thick zone")
    return Text("with its neighbours") if len(cone.items) > 1 else ""


def _by_moment(perimeter: Perimeter, moments: Array) -> float:
    """Return the force that stands for the moments of the columns within a perimeter."""
    if not (moments.any() and perimeter.length):
        return 0.0
    counted = perimeter.lengths > 0
    arms = perimeter.points[counted] - np.average(perimeter.points, axis=0, weights=perimeter.lengths)
    return slabs.moment_by_shear(moments=moments, arms=arms, lengths=perimeter.lengths[counted], depth=perimeter.depth)


def _check(layout: Layout, punching: PunchingForce, kind: Kind, subject: str, scenario: Scenario) -> Check:
    panel = layout.panel
    cone = punching.cone
    length = cone.perimeter.length
    depth = cone.perimeter.depth
    force = float(extreme(punching.force @ scenario.factors))
    fs = materials.allowable_shear(panel.concrete.fc, scenario.term)
    name = f"load-{subject}" if kind is kinds.LOAD_PUNCHING else subject
    where = join([name, places.where(panel, cone.centre, scenario, _note(cone))], " ")
    if kind is kinds.SHEAR:
        limit = slabs.punching_stress_limit(force=force, perimeter=length, depth=depth, fs=fs)
        where = join([where, Text("punching")])
    else:
        by_moment = _by_moment(cone.perimeter, extreme(punching.moments @ scenario.factors))
        limit = slabs.punching_limit(force=force, by_moment=by_moment, perimeter=length, depth=depth, fs=fs)
    check = replace(
        kind.check(limit, subject, where=where, at=panel.to_model(cone.centre)), clause=kinds.PUNCHING.clause
    )
    if kind is kinds.WALL_PUNCHING:
        return replace(check, covers=tuple((part("support", wall.name), "punching") for wall in layout.line_supports))
    return check
