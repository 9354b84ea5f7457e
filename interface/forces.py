"""The elastic design forces of the connectors on a face, from its description. Start reading here."""

from dataclasses import dataclass

from interface import group
from interface.group import Array


@dataclass(frozen=True, kw_only=True)
class Face:
    """A rigid face on equally stiff connectors, in N and mm about its origin.

    `bounds` holds the least and the greatest coordinates of the concrete. `load` is (vx, vy, torsion), and `moment` is
    (mx, my). Under a moment, the face bears on the concrete at most a `toe` beyond its last connector, and at most
    the part `lever` of the way to the concrete's edge.
    """

    points: Array
    bounds: Array
    load: Array
    tension: float
    moment: Array
    toe: float
    lever: float


@dataclass(frozen=True)
class ConnectorForces:
    """The shear (connectors, 2) and the tension on each connector, in N."""

    shears: Array
    tensions: Array


def connector_forces(face: Face) -> ConnectorForces:
    """Return the elastic forces on the connectors. A compression on the face relieves none of them."""
    direct = group.tension_shares(face.points, face.bounds, max(face.tension, 0), face.lever)
    by_moment = group.moment_shares(face.points, face.bounds, face.moment, face.toe, face.lever)
    return ConnectorForces(group.elastic_forces(face.points, face.load), direct + by_moment)
