"""Lengthens beams that are drawn to the face of what carries them, or just short of it."""

from dataclasses import replace

import numpy as np
import shapely

from codes.check import Findings
from codes.text import Text, show
from fem.polynomials import Array
from meshing.plan import SNAP, sides
from slab.geometry.rays import first_hit
from slab.panel import Beam, Panel, Support

# A gap of up to this, in mm, is a slip in drawing and no joint.
SLIP = 20


def _carriers(panel: Panel, beam: Beam) -> list[tuple[Array, float]]:
    """Return the segments on which a beam could end, each with how far from them it still rests on them."""

    def may_carry(item: Support | Beam) -> bool:
        return item.key != beam.key and (beam.new or not item.new)

    carriers = [(side.segments, 0.0) for side in panel.sides if side.holds]
    for support in filter(may_carry, panel.supports):
        if support.segments is not None:
            carriers.append((support.segments, 0.0))
        elif support.footprint is not None:
            carriers.append((sides(support.footprint), 0.0))
    return carriers + [(other.line[None], other.width / 2) for other in filter(may_carry, panel.beams)]


def _gap(panel: Panel, beam: Beam, end: Array, way: Array) -> float:
    """Return how far an end must run on to meet what carries it, or 0."""
    point = shapely.Point(end)
    gaps = []
    if any(support.footprint and support.footprint.intersects(point) for support in panel.supports):
        return 0.0
    for segments, half in _carriers(panel, beam):
        apart = shapely.multilinestrings(segments).distance(point) if len(segments) else np.inf
        if apart <= SNAP:
            return 0.0
        # One that meets it at a slant of under 30° runs beside it, and does not end on it.
        if apart <= half + SLIP and (gap := float(first_hit(end[None], way, segments)[1][0])) <= 2 * apart:
            gaps.append(gap)
    return min(gaps, default=0.0)


def with_ends_met(panel: Panel, findings: Findings) -> Panel:
    """Return the slab with each such beam run on to the wall's line, the column's face or the other beam's axis."""
    beams = []
    for beam in panel.beams:
        ways = np.outer([-1, 1], beam.line[1] - beam.line[0]) / np.linalg.norm(beam.line[1] - beam.line[0])
        gaps = np.array([_gap(panel, beam, end, way) for end, way in zip(beam.line, ways, strict=True)])
        beams.append(replace(beam, line=beam.line + gaps[:, None] * ways))
        if gaps.any():
            length = show(round(gaps.sum()), "mm")
            findings.warn(
                Text(
                    "Beam '{name}' stops short of what carries it, and was lengthened by {length} to meet it.",
                    name=beam.name,
                    length=length,
                )
            )
    return replace(panel, beams=tuple(beams))
