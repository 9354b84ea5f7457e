"""The fewest dowels, or the least prestress, with which a joint passes."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby, product
from typing import Any

import numpy as np

from codes.aij import bars
from codes.aij.joints.anchor_details import least_pitch
from codes.text import Text
from fem.polynomials import Array, Index
from slabjoint.convert.ends import end_joints
from slabjoint.convert.joints import connector_points
from slabjoint.explore.trials import Trial, outcome, trials
from slabjoint.explore.workers import Workers
from slabjoint.model.joints import Joint
from slabjoint.model.whole import Model

# Our choices: dowels stand at least 100 mm apart, and along a support at most 600 mm.
LEAST_SPACING = 100
LONGEST_PITCH = 600
MOST_DOWELS = 200
Change = tuple[dict[str, Any], Text]


def _ratio(tried: Trial, name: str) -> float:
    of_joint = [check for check in tried.checks if check.subject == name and (check.kind or "").startswith("joint-")]
    return max((check.ratio for check in of_joint), default=math.inf)


def _alone(model: Model, joint: Joint) -> Model:
    """Return the least model that gives the joint the same forces, so that each try is quick."""
    under_beam = any(joint.name in end_joints(model, i) for i in range(len(model.beams)))
    if (
        joint.along
        or under_beam
        or any(support.joint == joint.name for case in model.inplane for support in case.supports)
    ):
        return model
    kept = {key: value for key, value in model.to_dict().items() if key in ("concrete", "seismic", "forces")}
    return Model.from_dict(kept | {"joints": [joint]})


def _changed(model: Model, name: str, keys: dict[str, object]) -> Model:
    tables = [
        {key: value for key, value in (table | keys).items() if value is not None} if table["name"] == name else table
        for table in model.to_dict()["joints"]
    ]
    return model.changed({"joints": tables})


def _spacing(joint: Joint) -> float:
    return max(LEAST_SPACING, least_pitch(bars.parse(joint.bar).diameter).value if joint.bar else 0)


def _extents(joint: Joint) -> tuple[list[Array], Index]:
    """Return the sizes over which a grid may spread, and the least number of its columns and rows."""
    face = np.array(joint.face)
    given = 2 * np.abs(connector_points(joint)).max(axis=0)
    # The interaction presumes an even pressure, so dowels that clamp keep their spread over the face.
    if joint.clamping:
        return [given], 1 + (given > 0)
    # Only a bonded anchor is checked for its edge distance, so any other keeps at least that of the model.
    smaller = [share * face for share in (0.75, 0.55, 0.35)] if joint.bar else []
    return [given, face - (face - given).min(), *smaller], np.ones(2, int)


def _pitch_over(length: float, count: int) -> float:
    """Return the pitch of some dowels over a length, rounded down to 5 mm."""
    return 5 * (length / (count - 1) // 5) if count > 1 else 0


def _grids(joint: Joint) -> Iterator[list[Change]]:
    """Yield even grids, by their number of dowels."""
    extents, fewest = _extents(joint)
    grids = {}
    for (width, height), columns, rows in product(extents, range(fewest[0], 41), range(fewest[1], 41)):
        dx, dy = _pitch_over(width, columns), _pitch_over(height, rows)
        apart = min(dx if columns > 1 else math.inf, dy if rows > 1 else math.inf)
        if 2 <= columns * rows <= MOST_DOWELS and apart >= _spacing(joint):
            count = columns * rows
            size = f"{columns} × {rows}"
            grids[count, columns, dx, dy] = (
                {"points": None, "grid": {"columns": columns, "rows": rows, "dx": float(dx), "dy": float(dy)}},
                Text(
                    "{count} dowels in '{name}' ({size}, dx = {dx:g}, dy = {dy:g})",
                    count=count,
                    name=joint.name,
                    size=size,
                    dx=dx,
                    dy=dy,
                ),
            )
    for _, keys in groupby(sorted(grids), key=lambda key: key[0]):
        yield [grids[key] for key in keys]


def _pitches(joint: Joint) -> Iterator[list[Change]]:
    for pitch in range(LONGEST_PITCH, math.ceil(_spacing(joint)) - 1, -25):
        text = Text("dowels at {pitch} mm in '{name}'", pitch=pitch, name=joint.name)
        yield [({"pitch": pitch}, text)]


def _prestresses(model: Model, joint: Joint) -> Iterator[list[Change]]:
    """Yield the prestresses to try.

    The interaction gives the least directly. More only raises the pressure and the stress in the bars.
    """
    assert joint.prestress
    force: float = joint.prestress
    for _ in range(4):  # of several in-plane cases, another can govern at the new prestress
        checked = outcome(_changed(model, joint.name, {"prestress": force}))
        interaction = None if isinstance(checked, Trial) else checked.joints[joint.name].interaction
        if interaction is None:
            return
        force = max(1, math.ceil(interaction.required_prestress - 1e-9))
        text = Text("{force} kN in each bar of '{name}'", force=force, name=joint.name)
        yield [({"prestress": force}, text)]


def _rounds(alone: Model, joint: Joint) -> Iterable[list[Change]]:
    """Return the changes to try, in rounds from the leanest joint."""
    if joint.prestress:
        return _prestresses(alone, joint)
    return _pitches(joint) if joint.along else _grids(joint)


def leanest(model: Model, joint: Joint, workers: Workers) -> tuple[Model, Text | None] | None:
    """Return the model with the leanest joint that passes, and what changed in it. None if no such joint was found."""
    alone = _alone(model, joint)
    passes = _ratio(trials([alone], workers)[0], joint.name) <= 1
    for changes in _rounds(alone, joint):
        tried = [_changed(alone, joint.name, keys) for keys, _ in changes]
        other = next(each for each in tried[0].joints if each.name == joint.name)
        if passes and _amount(other) >= _amount(joint):
            break
        ratios = [_ratio(attempt, joint.name) for attempt in trials(tried, workers)]
        if min(ratios) <= 1:
            keys, text = changes[int(np.argmin(ratios))]
            return _changed(model, joint.name, keys), text
    return (model, None) if passes else None


def _amount(joint: Joint) -> float:
    return joint.prestress or (1 / joint.pitch if joint.pitch else len(connector_points(joint)))
