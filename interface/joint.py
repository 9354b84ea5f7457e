"""The description of a joint, and the capacity of each of its connectors."""

from dataclasses import dataclass, field

import numpy as np

from aij import anchors
from aij.anchors import Anchor, Capacity
from aij.materials import Concrete
from aij.working import symbol
from interface.cones import cone_areas, edge_areas
from interface.group import Array


@dataclass(frozen=True, kw_only=True)
class Joint:
    """`bounds` (low, high) are the edges of the concrete round the connectors. `load` is (vx, vy, torsion)."""

    key: str
    name: str
    kind: str
    points: Array
    bounds: Array
    load: Array = field(default_factory=lambda: np.zeros(3))
    tension: float = 0.0
    anchor: Anchor | None = None
    strength: float | None = None
    tension_strength: float | None = None
    term: str | None = None
    clamping: float | None = None  # of each connector: a dowel's clamping force or a PC bar's prestress
    friction: float | None = None
    safety_factor: float = 1.0
    diameter: float | None = None
    pc_grade: str | None = None
    concrete: Concrete | None = None
    law: str | None = None

    @property
    def face(self) -> tuple[float, float]:
        """Its width and height."""
        width, height = (self.bounds[1] - self.bounds[0]).tolist()
        return width, height


@dataclass(frozen=True)
class Connector:
    """Every way in which one connector can fail. There are none in tension where the model gives no means to know."""

    shear: list[Capacity]
    tension: list[Capacity]
    cone_area: float | None = None


def connectors(joint: Joint, direction: Array | None = None) -> list[Connector]:
    """`direction` is that of the shear on every connector. Without it, each may be pushed toward its nearest edge."""
    anchor = joint.anchor
    count = len(joint.points)
    if anchor is None:
        if joint.strength is not None:
            shear = Capacity("given", symbol("Qa", joint.strength))
        else:
            assert joint.friction is not None and joint.clamping is not None
            shear = Capacity("friction", symbol("μ", joint.friction) * symbol("P", joint.clamping))
        return [
            Connector(
                [shear], [Capacity("given", symbol("Ta", joint.tension_strength))] if joint.tension_strength else []
            )
        ] * count
    edges = np.full(count, np.inf)
    for axis in (0, 1):
        for end in (0, 1):
            toward = 1.0 if direction is None else direction[axis] * (2 * end - 1)
            if toward > 1e-9:
                edges = np.minimum(edges, edge_areas(joint.points, joint.bounds, axis, end) / toward)
    cones = cone_areas(joint.points, joint.bounds, anchor.embedment, anchor.bar.diameter)
    in_shear = anchors.shear(anchor)
    return [
        Connector(
            in_shear
            + (
                [
                    Capacity(
                        "edge",
                        anchors.edge_shear(
                            area=edge, fc=anchor.concrete.fc, factor=anchor.edge_factor, term=anchor.term
                        ),
                    )
                ]
                if np.isfinite(edge)
                else []
            ),
            anchors.tension(anchor, cone),
            cone,
        )
        for edge, cone in zip(edges.tolist(), cones.tolist(), strict=True)
    ]
