"""The forces that a beam passes to what holds its ends."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fem.polynomials import Array
from slab.geometry.layout import Layout
from slab.plate.loading import Scenario, envelope
from slab.plate.members import beam_ends


@dataclass(frozen=True)
class EndForces:
    """A downward `shear`, and a `moment` that pulls the top of the connection."""

    shear: float
    moment: float


def end_forces(forces: Array, scenario: Scenario, end: int, eccentricity: float) -> Iterator[EndForces]:
    """Return a beam's forces at its start (0) or end (1).

    Over the patterns, each extreme shear goes with each extreme moment.
    """
    moment, shear, _ = forces[-end] @ scenario.factors
    reaction = -shear if end else shear
    pairs = np.array(np.meshgrid(envelope(reaction), envelope(eccentricity * reaction - moment))).reshape(2, -1).T
    for pair in np.unique(pairs, axis=0).tolist():
        yield EndForces(*pair)


def rests_on_steel(layout: Layout, name: str, end: int) -> bool:
    """Return whether a beam's start (0) or end (1) lies on a steel beam, where there is nothing for an
    anchor to hold.
    """
    beam = next(beam for beam in layout.beams if beam.name == name)
    vertex = beam_ends(layout, beam)[end].vertex
    if vertex is None or layout.held[edges := layout.plan.edges_at[vertex]].any():
        return False
    steel = [other for other in layout.beams if other.steel and other.name != name]
    return any(np.isin(edges, layout.sketch.edges(other.key)).any() for other in steel)
