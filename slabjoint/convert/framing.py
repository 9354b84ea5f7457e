"""The beams of a model's slab, and its carbon fibre."""

from dataclasses import replace

import numpy as np
import shapely

from codes.aij import framing
from codes.aij.beams import beams
from codes.aij.steel import steel
from codes.aij.steel.steel_sections import UNIT_WEIGHT, parse_section
from codes.check import Findings, ModelError
from codes.text import Text, show
from fem.polynomials import Array
from meshing.plan import SNAP, sides
from slab import panel as inner
from slab.geometry.rays import first_hit
from slabjoint.convert.ends import end_joints
from slabjoint.convert.materials import concrete, section
from slabjoint.model.whole import Model, names

KN_M2 = 1e9


def steel_of(name: str | None, grade: str, unbraced: float | None) -> inner.Steel | None:
    """Return a steel member, if it has a section. A beam's default grade is that of bars, and then means SS400."""
    return inner.Steel(parse_section(name), steel.GRADES.get(grade, steel.GRADES["SS400"]), unbraced) if name else None


def beam(model: Model, panel: inner.Panel, index: int, line: Array) -> inner.Beam:
    """Return one of the model's beams, on a line that is already placed. An automatic flange comes later."""
    given = model.beams[index]
    key = f"beams[{index}]"
    end_joints(model, index)
    ends = (given.ends, given.ends) if isinstance(given.ends, str) else given.ends
    placed = inner.Beam(key, names(model, "beams")[index], line, 0, 0, new=given.new, ends=ends, jacked=given.jacked)
    if rolled := steel_of(given.section, given.grade, given.unbraced):
        weight = UNIT_WEIGHT * rolled.section.area
        return replace(placed, ei=steel.YOUNGS_MODULUS * rolled.section.inertia, weight=weight, steel=rolled)
    ei = (given.ei or 0) * KN_M2
    gj = (given.gj or 0) * KN_M2
    if given.width and given.depth:
        material = concrete(model, key, given.fc)
        ei = material.ec * given.width * given.depth**3 / 12
        gj = material.shear_modulus * beams.torsion_constant(given.width, given.depth)
        below = max(0.0, given.depth - float(panel.thickness_at(line.mean(axis=0)[None])[0]))
        placed = replace(
            placed, weight=panel.concrete.unit_weight * given.width * below, section=section(given, material.fc)
        )
    flanges = 1 if given.flange_factor == "auto" else given.flange_factor
    return replace(placed, ei=ei * flanges, gj=gj * given.torsion_factor)


def _span(panel: inner.Panel, beam: inner.Beam) -> float:
    """Return the longest stretch of a beam between the columns and walls that it meets."""
    line = shapely.LineString(beam.line)
    supports = [s.shape for s in panel.supports if s.at is not None]
    met = [support.centroid for support in supports if support.dwithin(line, SNAP)]
    met += [line & shapely.multilinestrings(s.segments) for s in panel.supports if s.segments is not None]
    points = shapely.points(shapely.get_coordinates(shapely.GeometryCollection(met)))
    return float(np.diff(np.sort([0, line.length, *shapely.line_locate_point(line, points)])).max())


def _flange_limits(panel: inner.Panel, beam: inner.Beam, edges: Array) -> tuple[Array, Array, Array]:
    """Return the segments at which a flange ends, half of the width of each, and whether the slab goes on past it."""
    limits = [(line.segments, 0.0, True) for line in panel.lines if line.segments is not None]
    for other in panel.beams:
        if other.key != beam.key and other.section and not other.apart:
            limits.append((other.line[None], other.width / 2, True))
    limits.append((edges, -SNAP, False))
    segments, halves, shared = zip(*limits, strict=True)
    counts = list(map(len, segments))
    return np.concatenate(segments), np.repeat(halves, counts), np.repeat(shared, counts)


def _flanges(panel: inner.Panel, beam: inner.Beam) -> float:
    """Return the whole width of slab that works with a beam, as a mean along it."""
    edges = sides(panel.outline.difference(shapely.union_all([opening.shape for opening in panel.openings])))
    limits, halves, shared = _flange_limits(panel, beam, edges)
    run = beam.line[1] - beam.line[0]
    normal = np.array([-run[1], run[0]]) / np.linalg.norm(run)
    points = beam.line[0] + np.outer((np.arange(100) + 0.5) / 100, run)
    span = _span(panel, beam)
    simple = beam.ends == ("pinned", "pinned")
    total = 0.0
    for way in (normal, -normal):
        hit, distance = first_hit(points + 2 * SNAP * way, way, limits)
        in_slab = shapely.contains_xy(shapely.build_area(shapely.multilinestrings(edges)), points + 2 * SNAP * way)
        clear = np.where(in_slab, distance - beam.width / 2 - halves[hit], 0).clip(0) * np.where(shared[hit], 1, 2)
        widths = [framing.flange_width(clear=a, span=span, simple=simple).value for a in clear.tolist()]
        total += sum(widths) / len(widths)
    return total


def with_flanges(model: Model, panel: inner.Panel, findings: Findings) -> inner.Panel:
    """Return the slab with each beam stiffened whose flange is automatic. A new member of its own has no flange."""
    stiffened = list(panel.beams)
    for i, (given, placed) in enumerate(zip(model.beams, panel.beams, strict=True)):
        if given.flange_factor == "auto" and placed.section:
            flanges = 0.0 if placed.new and placed.apart else _flanges(panel, placed)
            thickness = float(panel.thickness_at(placed.line.mean(axis=0)[None])[0])
            factor = framing.flange_factor(
                width=placed.width, depth=placed.section.depth, flanges=flanges, thickness=thickness
            )
            stiffened[i] = replace(placed, ei=placed.ei * factor)
            width = show(round(flanges), "mm")
            findings.assume(
                Text(
                    "Beam '{name}' has {width} of flange, and is {factor:.2f} times as stiff (guideline §4.1.2).",
                    name=placed.name,
                    width=width,
                    factor=factor,
                )
            )
    return replace(panel, beams=tuple(stiffened))


def fibres(model: Model, panel: inner.Panel, findings: Findings) -> tuple[inner.Fibre, ...]:
    """Return the model's fibres. One that misses the slab is refused, and any part that misses it is reported."""
    if not model.fibres:
        return ()
    slab = panel.outline.difference(shapely.union_all([opening.shape for opening in panel.openings]))
    placed = []
    for i, (given, name) in enumerate(zip(model.fibres, names(model, "fibres"), strict=True)):
        line = np.array(given.line, float) - panel.origin
        sizes = given.width, given.thickness, given.modulus, given.strength, given.layers
        fibre = inner.Fibre(f"fibres[{i}]", name, given.face, line, *sizes)
        on_slab = fibre.shape.intersection(slab)
        if on_slab.area < SNAP * on_slab.length or on_slab.is_empty:
            raise ModelError(
                Text("{key} '{name}' lies off the slab or in an opening; check its line", key=fibre.key, name=name)
            )
        if (missed := fibre.shape.area - on_slab.area) > SNAP * fibre.shape.length:
            findings.warn(
                Text(
                    "{missed} of fibre '{name}' lies off the slab or over an opening, and is left out.",
                    missed=show(missed, "m²"),
                    name=name,
                )
            )
        placed.append(fibre)
    return tuple(placed)
