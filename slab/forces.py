"""The design forces of a slab: all that a design code needs from an analysis in bending."""

from dataclasses import dataclass

from fem.polynomials import Array
from slab.deflections import Sags
from slab.plate.connectors import Shares
from slab.plate.loading import Scenario
from slab.plate.solution import Solution
from slab.punching.cones import PunchingForce
from slab.shear.groups import SectionShears
from slab.strips.moments import StripMoments


@dataclass(frozen=True, kw_only=True)
class DesignForces:
    """The forces of one idealisation of one stage, on one mesh, in N and mm. No factor of any code is in them.

    Arrays keep the load columns on their last axis, and each of the `scenarios` combines those columns. The
    `solution` has the fields and the reactions. `sags` are the deflections under long-term load, with their spans.
    `beams` holds the positions along each beam, and its moment, shear and torque there. `connectors` holds the forces
    on those of each joint. `probes` and `cut_moments` hold the values at the points and across the lines that the model
    names. `deflection` is the largest under the first combination.
    """

    solution: Solution
    scenarios: list[Scenario]
    strips: list[StripMoments]
    shear: list[SectionShears]
    punching: list[PunchingForce]
    sags: list[tuple[Scenario, list[Sags]]]
    beams: dict[str, tuple[Array, Array]]
    connectors: dict[str, Shares]
    probes: dict[str, Array]
    cut_moments: dict[str, Array]
    deflection: float
