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
    """A steel member, if it has a section. A beam's default grade is that of bars, and then means SS400."""
    return inner.Steel(parse_section(name), steel.GRADES.get(grade, steel.GRADES["SS400"]), unbraced) if name else None


def beam(model: Model, panel: inner.Panel, index: int, line: Array) -> inner.Beam:
    """One of the model's beams, on a line that is already placed. An automatic flange comes later."""
    given = model.beams[index]
    key = f"beams[{index}]"
    end_joints(model, index)
    ends = (given.ends, given.ends) if isinstance(given.ends, str) else given.ends
    found = inner.Beam(key, names(model, "beams")[index], line, 0, 0, new=given.new, ends=ends, jacked=given.jacked)
    if rolled := steel_of(given.section, given.grade, given.unbraced):
        weight = UNIT_WEIGHT * rolled.section.area
        return replace(found, ei=steel.YOUNGS_MODULUS * rolled.section.inertia, weight=weight, steel=rolled)
    ei = (given.ei or 0) * KN_M2
    gj = (given.gj or 0) * KN_M2
    if given.width and given.depth:
        own = concrete(model, key, given.fc)
        ei = own.ec * given.width * given.depth**3 / 12
        gj = own.shear_modulus * beams.torsion_constant(given.width, given.depth)
        below = max(0.0, given.depth - float(panel.thickness_at(line.mean(axis=0)[None])[0]))
        found = replace(found, weight=panel.concrete.unit_weight * given.width * below, section=section(given, own.fc))
    flanges = 1 if given.flange_factor == "auto" else given.flange_factor
    return replace(found, ei=ei * flanges, gj=gj * given.torsion_factor)


def _span(panel: inner.Panel, own: inner.Beam) -> float:
    """The longest stretch of a beam between the columns and walls that it meets."""
    line = shapely.LineString(own.line)
    supports = [s.footprint or shapely.Point(s.at) for s in panel.supports if s.at is not None]
    met = [each.centroid for each in supports if each.dwithin(line, SNAP)]
    met += [line & shapely.multilinestrings(s.segments) for s in panel.supports if s.segments is not None]
    points = shapely.points(shapely.get_coordinates(shapely.GeometryCollection(met)))
    return float(np.diff(np.sort([0, line.length, *shapely.line_locate_point(line, points)])).max())


def _flanges(panel: inner.Panel, own: inner.Beam) -> float:
    """The whole width of slab that works with a beam, as a mean along it."""
    edges = sides(panel.outline.difference(shapely.union_all([opening.shape for opening in panel.openings])))
    # Each thing that ends a flange, with half of its own width and whether the slab goes on to share it.
    ends = [(s.segments, 0.0, True) for s in panel.sides if s.holds]
    ends += [(s.segments, 0.0, True) for s in panel.supports if s.segments is not None]
    ends += [(b.line[None], b.width / 2, True) for b in panel.beams if b.key != own.key and b.section and not b.apart]
    ends.append((edges, -SNAP, False))
    counts = [len(segments) for segments, _, _ in ends]
    halves, shared = (np.repeat([each[i] for each in ends], counts) for i in (1, 2))
    run = own.line[1] - own.line[0]
    normal = np.array([-run[1], run[0]]) / np.linalg.norm(run)
    points = own.line[0] + np.outer((np.arange(100) + 0.5) / 100, run)
    span = _span(panel, own)
    simple = own.ends == ("pinned", "pinned")
    widths = 0.0
    for way in (normal, -normal):
        hit, distance = first_hit(points + 2 * SNAP * way, way, np.concatenate([segments for segments, _, _ in ends]))
        in_slab = shapely.contains_xy(shapely.build_area(shapely.multilinestrings(edges)), points + 2 * SNAP * way)
        clear = np.where(in_slab, distance - own.width / 2 - halves[hit], 0).clip(0) * np.where(shared[hit], 1, 2)
        widths += sum(framing.flange_width(clear=a, span=span, simple=simple).value for a in clear.tolist()) / len(
            clear
        )
    return widths


def with_flanges(model: Model, panel: inner.Panel, findings: Findings) -> inner.Panel:
    """Stiffens each beam whose flange is automatic, once all the beams are known. A new one apart has none."""
    found = list(panel.beams)
    for i, (given, own) in enumerate(zip(model.beams, panel.beams, strict=True)):
        if given.flange_factor == "auto" and own.section:
            flanges = 0.0 if own.new and own.apart else _flanges(panel, own)
            thickness = float(panel.thickness_at(own.line.mean(axis=0)[None])[0])
            factor = framing.flange_factor(
                width=own.width, depth=own.section.depth, flanges=flanges, thickness=thickness
            )
            found[i] = replace(own, ei=own.ei * factor)
            width = show(round(flanges), "mm")
            findings.assume(
                Text(
                    "Beam '{name}' has {width} of flange, and is {factor:.2f} times as stiff (guideline §4.1.2).",
                    name=own.name,
                    width=width,
                    factor=factor,
                )
            )
    return replace(panel, beams=tuple(found))


def fibres(model: Model, panel: inner.Panel, findings: Findings) -> tuple[inner.Fibre, ...]:
    """Fibre that misses the slab is refused, and any part that does is reported."""
    if not model.fibres:
        return ()
    slab = panel.outline.difference(shapely.union_all([opening.shape for opening in panel.openings]))
    found = []
    for i, (given, name) in enumerate(zip(model.fibres, names(model, "fibres"), strict=True)):
        line = np.array(given.line, float) - panel.origin
        sizes = given.width, given.thickness, given.modulus, given.strength, given.layers
        fibre = inner.Fibre(f"fibres[{i}]", name, given.face, line, *sizes)
        on_slab = fibre.shape.intersection(slab)
        if on_slab.area < SNAP * on_slab.length or on_slab.is_empty:
            raise ModelError(f"{fibre.key} '{name}' lies off the slab or in an opening; check its line")
        if (missed := fibre.shape.area - on_slab.area) > SNAP * fibre.shape.length:
            findings.warn(
                Text(
                    "{missed} of fibre '{name}' lies off the slab or over an opening, and is left out.",
                    missed=show(missed, "m²"),
                    name=name,
                )
            )
        found.append(fibre)
    return tuple(found)
