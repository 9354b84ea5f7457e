"""Checks of in-plane shear: the user's cuts, the strips beside openings, their chords, and the hand check."""

from dataclasses import dataclass, field, replace

import numpy as np

from codes import places
from codes.aij import materials
from codes.aij.slabs import kinds, slabs
from codes.aij.slabs.in_plane import shear_limit
from codes.check import Check, Findings, Progress, part
from codes.names import strip_name
from codes.progress import in_plane
from codes.remarks import report_remarks, report_unsettled, with_error
from codes.text import Text, join, show
from codes.working import Working, symbol
from fem.membrane import Section
from fem.polynomials import Array
from meshing.plan import cross
from slab.inplane.analysis import PlaneAnalysis, SolvedCase
from slab.inplane.cases import PlaneCase
from slab.inplane.sections import Strip, critical_strips
from slab.panel import Panel

FLOOR = Text("at a support or a narrow")


@dataclass(frozen=True)
class StripForces:
    """The section with the highest shear stress. `by_area` is what the hand method's even spread would give it."""

    strip: Strip
    line: Array
    section: Section
    by_area: float | None
    chord: float
    chord_section: Section


@dataclass
class PlaneChecks:
    after: PlaneAnalysis
    strips: dict[str, list[StripForces]]
    findings: Findings = field(default_factory=Findings)


def _chord(section: Section) -> Working:
    return slabs.chord_tension(normal=section.normal, moment=section.moment, length=section.length)


def chord_tension(section: Section) -> float:
    """Return the tension at the worse edge of a section."""
    return float(_chord(section).value)


def _even_spread(reading: SolvedCase, strips: list[Strip], strip: Strip, line: Array) -> float | None:
    """Return the mean stress on the straight section through the opening, where the strip opposite has one in line."""
    run = (line[1] - line[0]) / np.linalg.norm(line[1] - line[0])
    tried = [pair for other in strips if other.opening == strip.opening for pair in reading.strips[other.name]]
    in_line = [section for ends, section in tried if np.abs(cross(ends - line[0], run)).max() < 1]
    return abs(sum(s.shear for s in in_line)) / sum(s.area for s in in_line) if len(in_line) > 1 else None


def strip_forces(reading: SolvedCase, strips: list[Strip]) -> list[StripForces]:
    """Return the forces on each strip's worst section, in one case."""
    by_strip = []
    for strip in strips:
        if tried := reading.strips[strip.name]:
            line, section = max(tried, key=lambda pair: round(abs(pair[1].shear) / pair[1].area, 6))
            chord = max((section for _, section in tried), key=chord_tension)
            by_strip.append(
                StripForces(
                    strip, line, section, _even_spread(reading, strips, strip, line), chord_tension(chord), chord
                )
            )
    return by_strip


def _shear_check(
    analysis: PlaneAnalysis, case: PlaneCase, name: str, label: str, section: tuple[Array, float, float]
) -> Check:
    panel = analysis.panel
    line, shear, area = section
    limit = shear_limit(force=abs(shear), area=symbol("As", area), fc=panel.concrete.fc, limit=case.limit)
    ends = join([places.place(panel, line[0]), places.place(panel, line[1])], "–")
    where = join([case.name, label, ends])
    return kinds.PLANE_SHEAR.check(limit, case.name, section=name, where=where, at=panel.to_model(line.mean(axis=0)))


def _shear_checks(analysis: PlaneAnalysis, reading: SolvedCase) -> dict[tuple[str, str], list[Check]]:
    """Return the checks of every section that was tried, by what it belongs to: a cut, a strip, or the floor as a
    whole.
    """
    case = reading.case
    by_section = {}
    for name, section in reading.cuts.items():
        if section:
            check = _shear_check(analysis, case, name, name, (analysis.panel.cuts[name], section.shear, section.area))
            by_section["cut", name] = [with_error(check, analysis.accuracy, f"{case.name} {name} shear")]
    for strip in analysis.strips:
        covers = ((part("opening", strip.opening), "in-plane"), (part("inplane", case.name), "shear"))
        for i, (line, section) in enumerate(reading.strips[strip.name]):
            check = _shear_check(
                analysis,
                case,
                f"strip-{strip.name}",
                strip_name(strip.opening, strip.way),
                (line, section.shear, section.area),
            )
            check = with_error(replace(check, covers=covers), analysis.accuracy, f"{case.name} {strip.name} {i} shear")
            by_section.setdefault(("strip", strip.name), []).append(check)
    for on_floor in reading.floor:
        check = _shear_check(analysis, case, "floor", FLOOR, on_floor)
        by_section.setdefault(("floor", ""), []).append(
            with_error(check, analysis.accuracy, f"{case.name} whole floor")
        )
    return by_section


def _compared(after: list[Check], before: list[Check]) -> Check:
    worst = max(after, key=lambda check: round(check.ratio, 6))
    here = max((check.ratio for check in before if check.at == worst.at), default=None)
    return replace(worst, before=max((check.ratio for check in before), default=None), before_here=here)


def _chords(panel: Panel, case: PlaneCase, strips: list[StripForces], findings: Findings) -> None:
    ft = materials.allowable_tension(case.grade, "short")
    name = part("inplane", case.name)
    if not strips:
        findings.not_needed(Text("No opening leaves a strip beside it."), name, "chord")
        return
    if case.chord_bars is None:
        most = show(max(s.chord for s in strips) / ft, "mm²")
        findings.skip(
            Text(
                "In-plane case '{name}' has no chord_bars: chords need up to {most}, and were not checked.",
                name=case.name,
                most=most,
            ),
            name,
            "chord",
        )
        return
    for s in strips:
        limit = _chord(s.chord_section) <= symbol("at", case.chord_bars.area) * symbol("ft", ft)
        where = join([case.name, strip_name(s.strip.opening, s.strip.way)])
        at = panel.to_model(s.line.mean(axis=0))
        findings.checks.append(kinds.CHORD.check(limit, case.name, where=where, at=at, section=s.strip.name))


def _check_case(
    case: PlaneCase, after: PlaneAnalysis, before: PlaneAnalysis | None, strips: list[StripForces], findings: Findings
) -> None:
    reading = after.readings[case.name]
    earlier = _shear_checks(before, before.readings[case.name]) if before else {}
    findings.checks += [_compared(tried, earlier.get(key, [])) for key, tried in _shear_checks(after, reading).items()]
    _chords(after.panel, case, strips, findings)
    if not (reading.floor or any(reading.cuts.values()) or strips):
        findings.skip(
            Text(
                "In-plane case '{name}' has no wall, opening or cut, so no section was checked; add [[cuts]].",
                name=case.name,
            ),
            part("inplane", case.name),
            "shear",
        )


def check_plane(panel: Panel, cases: list[PlaneCase], progress: Progress, brief: bool = False) -> PlaneChecks:
    """Analyse and check every in-plane case. `brief` leaves out the slab before the work."""
    strips = critical_strips(panel, list(panel.openings))
    after = PlaneAnalysis(panel, cases, strips).run(in_plane(progress))
    cut = any(not opening.existing for opening in panel.openings)
    before = PlaneAnalysis(panel, cases, strips, after=False).run(in_plane(progress)) if cut and not brief else None
    plane = PlaneChecks(after, {name: strip_forces(reading, strips) for name, reading in after.readings.items()})
    findings = plane.findings
    report_remarks(after.remarks, findings)
    for case in cases:
        _check_case(case, after, before, plane.strips[case.name], findings)
    for opening in panel.openings:
        # The strip between two openings is listed under one of them, and a notch may leave none.
        findings.not_needed(
            Text("The sections of the floor and of the other openings cover it."),
            part("opening", opening.name),
            "in-plane",
        )
    for name, point in panel.probes.items():
        if after.singular(point):
            findings.warn(
                Text(
                    "Probe '{name}' is on a singular point, where in-plane stresses have no value; use a cut.",
                    name=name,
                )
            )
    report_unsettled(after.accuracy, Text("In the plane"), findings)
    findings.assume(
        Text(
            "In its plane the slab is linear elastic and uncracked, beams add nothing, and forces act only in the "
            "sense given. A chord's lever arm is 0.8 of its section (our choice)."
        )
    )
    return plane
