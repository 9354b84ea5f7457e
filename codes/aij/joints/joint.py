"""The description of a joint, and the capacity of each of its connectors."""

from dataclasses import dataclass, field
from functools import cache, partial

import numpy as np

from codes.aij.joints import anchors
from codes.aij.joints.anchors import Anchor, Capacity
from codes.working import Working, symbol
from interface.cones import cone_areas, edge_areas
from interface.group import Array
from slab.sections import Concrete


@dataclass(frozen=True)
class Rating:
    """The least edge distance, spacing and concrete strength for which a dowel's known strength holds."""

    edge: float
    pitch: float
    fc: float


@dataclass(frozen=True, kw_only=True)
class Joint:
    """A joint in N and mm.

    `bounds` are the least and the greatest coordinates of its concrete, and `load` is (vx, vy, torsion).

    `moment` is (mx, my), out of the face's plane: positive mx pulls its +y side off, and positive my its +x side.
    """

    key: str
    name: str
    kind: str
    points: Array
    bounds: Array
    load: Array = field(default_factory=lambda: np.zeros(3))
    tension: float = 0.0
    moment: Array = field(default_factory=lambda: np.zeros(2))  # no mutants: a shape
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
    plate: tuple[float, float] | None = None
    thickness: float | None = None  # of the concrete that the anchors are set in
    rated: Rating | None = None

    @property
    def face(self) -> tuple[float, float]:
        """Return the width and the height of the face."""
        width, height = (self.bounds[1] - self.bounds[0]).tolist()
        return width, height

    @property
    def has_forces(self) -> bool:
        """Return whether anything at all acts on it."""
        return bool(self.load.any() or self.tension or self.moment.any())


@dataclass(frozen=True)
class Connector:
    """Every way in which one connector can fail. There are none in tension where the model gives no means to know."""

    shear: list[Capacity]
    tension: list[Capacity]
    cone_area: float | None = None
    head_on: float = np.inf  # its strength straight toward its weakest edge


def connectors(joint: Joint, shears: Array) -> list[Connector]:
    """Return each connector with its strengths.

    The directions of the `shears` on them set their strengths near an edge.
    """
    anchor = joint.anchor
    if anchor is None:
        return [_given(joint)] * len(joint.points)
    cones = cone_areas(joint.points, joint.bounds, anchor.embedment, anchor.bar.diameter)
    in_shear = anchors.shear(anchor)
    in_tension = cache(partial(anchors.tension, anchor))  # most cones of a large group are alike
    return [
        Connector(in_shear + edge, in_tension(float(f"{cone:.10g}")), cone, head_on)
        for (edge, head_on), cone in zip(_edges(joint, anchor, shears), cones.tolist(), strict=True)
    ]


def _given(joint: Joint) -> Connector:
    if joint.strength is not None:
        shear = Capacity("given", symbol("Qa", joint.strength))
    else:
        shear = Capacity("friction", symbol("μ", joint.friction) * symbol("P", joint.clamping))
    return Connector(
        [shear], [Capacity("given", symbol("Ta", joint.tension_strength))] if joint.tension_strength else []
    )


def _edges(joint: Joint, anchor: Anchor, shears: Array) -> list[tuple[list[Capacity], float]]:
    """Return each anchor's strength at the edge that its shear loads most, if there is one, and its least in any
    direction.
    """
    sizes = np.linalg.norm(shears, axis=1)
    loaded = sizes > 0
    directions = shears / np.where(loaded, sizes, np.inf)[:, None]
    at_edges = []
    for axis in (0, 1):
        for end, outward in enumerate((-directions[:, axis], directions[:, axis])):
            area = edge_areas(joint.points, joint.bounds, axis, end, joint.thickness or np.inf)
            # An anchor with no shear is given its strength straight toward the edge.
            at_edges.append((area, np.where(loaded, outward.clip(0), 1), np.abs(directions[:, 1 - axis])))
    areas, toward, along = np.swapaxes(at_edges, 0, 1)
    worked = anchors.edge_effect(toward=toward, along=along).value / areas

    def head_on(area: Array) -> Working:
        return anchors.edge_shear(area=area, fc=anchor.concrete.fc, factor=anchor.edge_factor, term=anchor.term)

    def capacity(edge: int, i: int) -> Capacity:
        effect = anchors.edge_effect(toward=toward[edge, i], along=along[edge, i])
        return Capacity("edge", head_on(areas[edge, i]) / effect)

    weakest = head_on(areas.min(axis=0)).value
    return [
        ([capacity(edge, i)] if worked[edge, i] else [], weakest[i]) for i, edge in enumerate(worked.argmax(axis=0))
    ]
