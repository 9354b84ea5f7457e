"""Ligaments that no strip checks alone, such as one between the corners of two openings.

A strip is square to its bars. It may run past such a ligament and on beside the openings, where the moment is small.
"""

import numpy as np

from codes import places
from codes.aij.slabs import kinds
from codes.aij.slabs.strip_strength import Strengths
from codes.slab_results import SlabResults
from codes.text import Text
from fem.polynomials import Array
from slab.forces import DesignForces
from slab.geometry.necks import Neck
from slab.panel import Face
from slab.plate.forces import cut_mean
from slab.plate.loading import envelope
from slab.sections import Term


def _allowed(neck: Neck, face: Face, term: Term, results: SlabResults, strengths: Strengths) -> float:
    """Return the moment across a ligament that the nearest strips allow, by Johansen's rule for inclined bars."""
    allowed = 0.0
    for strips, _ in results.strips.maps:
        nearest = np.linalg.norm(strips.placed.points - neck.ends.mean(axis=0), axis=1).argmin()
        allowed += neck.normal[strips.placed.axis] ** 2 * strengths[strips].allowed(face, term).value[nearest]
    return float(allowed)


def _ratio(neck: Neck, moment: Array, forces: DesignForces, results: SlabResults, strengths: Strengths) -> float:
    ratios = []
    for scenario in forces.scenarios:
        least, greatest = envelope(moment @ scenario.factors)
        ratios.append(-least / _allowed(neck, "top", scenario.term, results, strengths))
        ratios.append(greatest / _allowed(neck, "bottom", scenario.term, results, strengths))
    return float(max(ratios))


def name_overloaded_ligaments(forces: DesignForces, results: SlabResults, strengths: Strengths) -> None:
    """Leave bending unchecked if every strip passes, but the mean moment across a ligament is too great.

    One that is narrower than the slab is thick is left out, because its mean is only the peak at a corner.
    """
    panel = forces.solution.layout.panel
    bending = [check for check in results.findings.checks if check.kind == kinds.BENDING.name]
    if not (bending and all(check.ok for check in bending)):
        return
    for neck in forces.solution.layout.necks:
        if not (neck.is_ligament and neck.length >= panel.thickness):
            continue
        ratio = _ratio(neck, cut_mean(forces.solution, neck.ends), forces, results, strengths)
        if ratio > 1:
            text = Text(
                "No strip checks the ligament at {place} alone, and the mean moment across it is {ratio:.2f} times "
                "what it allows. Move the openings apart, or add [[trim_bars]].",
                place=places.place(panel, neck.ends.mean(axis=0)),
                ratio=ratio,
            )
            results.findings.skip(text, "slab", "bending")
            return
