"""The in-plane cases of a model."""

from collections.abc import Mapping

import numpy as np

from codes.aij.bars import grade_of
from codes.check import ModelError
from codes.text import Text
from slab.inplane import cases as inplane
from slabjoint.convert.joints import connector_points, turning
from slabjoint.convert.materials import KN, KN_PER_M2, force, marked
from slabjoint.convert.panel import PanelBuilder
from slabjoint.model.base import suggestion
from slabjoint.model.joints import PlaneSupport
from slabjoint.model.whole import Model


def _connectors(model: Model, builder: PanelBuilder, key: str, support: PlaneSupport) -> inplane.Connectors:
    joints = {joint.name: joint for joint in model.joints}
    if support.joint not in joints:
        raise ModelError(
            Text(
                "{key}.joint: there is no joint '{name}'; {remedy}",
                key=key,
                name=support.joint,
                remedy=suggestion(str(support.joint), joints),
            )
        )
    joint = joints[support.joint]
    if not (joint.face and joint.stiffness):
        raise ModelError(
            Text(
                "{key}.joint: to be a support, '{name}' needs a face and each connector's stiffness in kN/mm; add them",
                key=key,
                name=joint.name,
            )
        )
    at = builder.shapes.local(support.at)
    return inplane.Connectors(
        key, joint.name, at, at + connector_points(joint) @ turning(support.angle).T, joint.stiffness * KN
    )


def plane_cases(model: Model, builder: PanelBuilder, named: Mapping[str, float]) -> list[inplane.PlaneCase]:
    """Return each case, in N and mm and in the panel's own axes."""
    cases = []
    for i, given in enumerate(model.inplane):
        walls = []
        loads = []
        joints: list[inplane.Connectors] = []
        for j, support in enumerate(given.supports):
            key = f"inplane[{i}].supports[{j}]"
            if support.fix:
                walls.append(
                    inplane.Wall(key, builder.line(support.line, f"{key}.line"), tuple(map("xy".index, support.fix)))
                )
            elif support.joint in [joint.name for joint in joints]:
                raise ModelError(
                    Text(
                        "{key}.joint: '{name}' is used twice in this case; give each support its own joint",
                        key=key,
                        name=support.joint,
                    )
                )
            else:
                joints.append(_connectors(model, builder, key, support))
        for j, load in enumerate(given.loads):
            key = f"inplane[{i}].loads[{j}]"
            if load.force:
                total = np.array([force(value, named, f"{key}.force") for value in load.force])
                loads.append(inplane.PlaneLoad(key, total, builder.line(load.along, f"{key}.along")))
            else:
                loads.append(inplane.PlaneLoad(key, np.array(load.area) * KN_PER_M2, shape=builder.region(load, key)))
        cases.append(
            inplane.PlaneCase(
                f"inplane[{i}]",
                given.name,
                tuple(walls),
                tuple(loads),
                tuple(joints),
                given.limit,
                marked(given.chord_bars),
                grade_of(marked(given.chord_bars), given.grade),
            )
        )
    return cases
