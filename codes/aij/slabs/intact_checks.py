"""Openings that cut into a beam or a column."""

import numpy as np
import shapely

from codes import places
from codes.aij.slabs import kinds, slabs
from codes.check import Findings, Kind, part
from codes.text import Text, join
from fem.polynomials import Array
from meshing.plan import SNAP
from slab.panel import Beam, Opening, Panel


def beam_outline(beam: Beam) -> shapely.Geometry:
    """Return the plan of a beam. That of a beam of unknown width is its line."""
    line = shapely.LineString(beam.line)
    return line.buffer(beam.width / 2, cap_style="flat") if beam.width else line


def _taken(opening: Opening, member: shapely.Geometry, ways: Array) -> float:
    """Return how much of a member's width an opening takes, measured along whichever of `ways` gives the least."""
    xy = shapely.get_coordinates(opening.shape.intersection(member))
    return float(np.ptp(xy @ ways.T, axis=0).min()) if len(xy) and opening.shape.buffer(-SNAP).intersects(member) else 0


def _check(panel: Panel, kind: Kind, name: str, member: shapely.Geometry, ways: Array, findings: Findings) -> None:
    taken, opening = max(((_taken(o, member, ways), o) for o in panel.openings), key=lambda x: x[0], default=(0, None))
    if opening is None or not taken:
        findings.not_needed(Text("No opening cuts into it."), part(kind.part, name), "opening")
        return
    width = float(np.ptp(shapely.get_coordinates(member) @ ways.T, axis=0).min())
    at = shapely.get_coordinates(opening.shape.intersection(member).centroid)[0]
    limit = slabs.intact_width_limit(width=width, taken=min(taken, width))
    findings.checks.append(
        kind.check(limit, name, where=join([name, opening.name, places.place(panel, at)]), at=panel.to_model(at))
    )


def _check_beam(panel: Panel, beam: Beam, findings: Findings) -> None:
    run = (beam.line[1] - beam.line[0]) / np.linalg.norm(beam.line[1] - beam.line[0])
    # A new beam is built after the cut, so it is lost only where its line is.
    member = beam_outline(beam) if beam.width and not beam.new else shapely.LineString(beam.line).buffer(0.1)
    _check(panel, kinds.BEAM_OPENING, beam.name, member, np.array([[-run[1], run[0]]]), findings)
    if beam.new and any(o.shape.buffer(-SNAP).intersects(beam_outline(beam)) for o in panel.openings):
        findings.warn(
            Text(
                "New beam '{name}' stands out into an opening. It is taken to be built to its full width there.",
                name=beam.name,
            )
        )


def check_intact(panel: Panel, findings: Findings) -> None:
    """Fail any opening that cuts into an old beam or column, because the analysis gives them their whole sections."""
    for beam in panel.beams:
        _check_beam(panel, beam, findings)
    for support in panel.supports:
        if support.footprint is not None and not support.new and support.sized:
            _check(panel, kinds.COLUMN_OPENING, support.name, support.footprint, np.eye(2), findings)
