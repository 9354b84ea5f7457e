"""The forces that a beam passes to what holds its ends."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem.polynomials import Array
from slab.plate.loading import Scenario, envelope


@dataclass(frozen=True)
class EndForces:
    """A downward `shear`, and a `moment` that pulls the top of the connection."""

    shear: float
    moment: float


def end_forces(forces: Array, scenario: Scenario, end: int, eccentricity: float) -> Iterator[EndForces]:
    """From a beam's forces, at its start (0) or end (1). Over the patterns, each extreme goes with each other."""
    moment, shear, _ = forces[-end] @ scenario.factors
    reaction = -shear if end else shear
    pairs = np.array(np.meshgrid(envelope(reaction), envelope(eccentricity * reaction - moment))).reshape(2, -1).T
    for pair in np.unique(pairs, axis=0).tolist():
        yield EndForces(*pair)
