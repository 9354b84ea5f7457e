"""Checks a beam together with those cast on its sides (alteration guideline §5.1, §5.7)."""

from dataclasses import replace

from codes.aij import clauses, materials, new_work
from codes.aij.beams import beams, side_beams
from codes.aij.beams.beam_checks import note_pitch
from codes.aij.beams.side_beam_joint import check_joint
from codes.aij.beams.side_beams import SideBeam
from codes.aij.walls.wall_details import wall_beam_depth
from codes.check import FACE_NAMES, Kind
from codes.sheet import Sheet, declare
from codes.text import Text, verbatim
from codes.working import Limit, Working, greatest, symbol
from slab.sections import Term


def _kind(key: str, title: Text, unit: str, mode: str, name: str = "") -> Kind:
    return declare("side-beam", key, title, unit, clauses.guideline("5.1"), mode, name=name)


BENDING = _kind("{face}", Text("Short-term bending, {face}"), "kN·m", "bending", "bending")
LONG_BENDING = _kind("long-moment", Text("Long-term bending"), "kN·m", "bending")
SHEAR = _kind("shear", Text("Short-term shear"), "kN", "shear")
EXISTING_SHEAR = _kind("existing-shear", Text("Short-term shear, existing beam"), "kN", "shear")
ADDED_SHEAR = _kind("added-shear", Text("Short-term shear, one side beam"), "kN", "shear")
LONG_SHEAR = _kind("long-shear", Text("Long-term shear"), "kN", "shear")
DEPTH = declare("side-beam", "depth", Text("Depth of a reduced wall beam"), "mm", clauses.guideline("3.3"))
MID_SPAN = _kind("mid-span", Text("Long-term bending at mid-span"), "kN·m", "mid-span")
WORK_BENDING = _kind("work-{face}", Text("Bending during the work, {face}"), "kN·m", "during-work", "work-bending")
WORK_SHEAR = _kind("work-shear", Text("Shear during the work"), "kN", "during-work")
COMPRESSION = declare(
    "side-beam",
    "compression",
    Text("Bending, with the concrete's limit"),
    "kN·m",
    clauses.unconfirmed(clauses.standard(13)),
    "bending",
)
STIRRUPS = declare(
    "side-beam", "stirrups", Text("Stirrup ratio of one side beam, %"), "", clauses.standard(15), "details"
)
OLD_STIRRUPS = declare(
    "side-beam", "existing-stirrups", Text("Stirrup ratio of the existing beam, %"), "", clauses.standard(15)
)
DEFORMED = declare("side-beam", "deformed", Text("Plain round bars among the new"), "", new_work.CLAUSE, "details")


def check_side_beam(beam: SideBeam) -> Sheet:
    """Return the sheet with every check of the strengthened beam and of its joint."""
    sheet = Sheet("side-beam", beam.name)
    for face in FACE_NAMES:
        _short_bending(beam, sheet, face)
    _long_bending(beam, sheet)
    _compression(beam, sheet)
    _short_shear(beam, sheet)
    # In the long term, the side beams count only with their concrete.
    allowed = _together(beam, beam.existing.shear("long"), beam.added.shear("long", stirrups=False))
    _check(beam, sheet, LONG_SHEAR, symbol("QL", beam.long_shear) <= allowed)
    check_joint(beam, sheet, _added_shear(beam, sheet))
    if beam.cut_depth:
        _during_work(beam, sheet, beam.cut_depth)
    _details(beam, sheet)
    return sheet


def _check(beam: SideBeam, sheet: Sheet, kind: Kind, limit: Limit, face: str | None = None) -> None:
    """Add a check that cites the guideline's section for this kind of beam."""
    sheet.check(replace(kind, clause=beam.clause), limit, face=face)


def _together(beam: SideBeam, existing: Working, added: Working) -> Working:
    """Return the capacity of the existing beam plus that of all the side beams, given the capacity of one."""
    return existing + symbol("n", beam.sides) * added


def _short_bending(beam: SideBeam, sheet: Sheet, face: str) -> None:
    """Check the short-term moment that puts one face in tension, and record the area of new bars that it needs."""
    face = FACE_NAMES[face]
    label = Text("Existing beam, short-term moment, {face}", face=face)
    sheet.step(f"existing_{face}", label, beam.existing.moment(face, "short"), "kN·m")
    existing_capacity = symbol("MA1", beam.existing_in_bending.moment(face, "short"))
    label = Text("One side beam, short-term moment, {face}", face=face)
    added_capacity = symbol("MA2", sheet.step(f"added_{face}", label, beam.added.moment(face, "short"), "kN·m"))
    moment = side_beams.design_moment(long=beam.long_moment, quake=beam.quake_moment, face=face)
    layer = beam.added.layers[face][0]
    shortfall = max(moment.value - existing_capacity.value, 0)
    needed = beams.bars_needed(moment=shortfall, ft=materials.yield_stress(layer.grade), depth=layer.depth)
    sheet.step(f"{face}_area", Text("New {face} bars required, all sides", face=face), needed, "mm²")
    _check(beam, sheet, BENDING, moment <= _together(beam, existing_capacity, added_capacity), face)


def _long_face(beam: SideBeam) -> str:
    """Return the face that the long-term moment at the beam's end puts in tension."""
    return "top" if beam.long_moment >= 0 else "bottom"


def _long_bending(beam: SideBeam, sheet: Sheet) -> None:
    """Check the long-term moments at the beam's end and, if it is given, at mid-span."""
    face = _long_face(beam)
    allowed = _together(beam, beam.existing_in_bending.moment(face, "long"), beam.added.moment(face, "long"))
    _check(beam, sheet, LONG_BENDING, symbol("ML", abs(beam.long_moment)) <= allowed, face)
    if beam.mid_moment is not None:
        face = "top" if beam.mid_moment > 0 else "bottom"
        _check(beam, sheet, MID_SPAN, symbol("ML", abs(beam.mid_moment)) <= _with_concrete(beam, face, "long"), face)


def _with_concrete(beam: SideBeam, face: str, term: Term) -> Working:
    """Return the allowable moment of all the parts together, where the concrete's stress is limited too."""
    existing_capacity = beam.existing_in_bending.moment_with_concrete(face, term)
    return _together(beam, existing_capacity, beam.added.moment_with_concrete(face, term))


def _compression(beam: SideBeam, sheet: Sheet) -> None:
    """Repeat the worst bending check with the concrete's limit too, since the guideline checks only the bars."""
    cases: list[tuple[Working, str, Term]] = [
        (side_beams.design_moment(long=beam.long_moment, quake=beam.quake_moment, face=face), face, "short")
        for face in FACE_NAMES
    ]
    cases.append((symbol("ML", abs(beam.long_moment)), _long_face(beam), "long"))
    limits = [(moment <= _with_concrete(beam, face, term), face) for moment, face, term in cases]
    limit, face = max(limits, key=lambda pair: pair[0].demand.value / pair[0].capacity.value)
    sheet.check(COMPRESSION, limit, face=face)


def _short_shear(beam: SideBeam, sheet: Sheet) -> None:
    """Check the short-term design shear, on a foundation beam as a whole or on each part of a wall beam."""
    shear = side_beams.design_shear(long=beam.long_shear, quake=beam.quake_shear)
    label = Text("Design shear QD = {formula}", formula=shear.formula)
    design = symbol("QD", sheet.step("design_shear", label, shear, "kN"))
    existing = beam.existing.shear("short", _alpha(beam, sheet) if beam.foundation else 1)
    label = Text("Existing beam, short-term shear")
    existing_capacity = symbol("QA1", sheet.step("existing_shear", label, existing, "kN"))
    label = Text("One side beam, short-term shear")
    added_capacity = symbol("QA2", sheet.step("added_shear", label, beam.added.shear("short"), "kN"))
    if beam.foundation:  # the side beams take what the existing one cannot
        _check(beam, sheet, SHEAR, design <= _together(beam, existing_capacity, added_capacity))
    else:
        _check(beam, sheet, EXISTING_SHEAR, design * _share(beam, beam.existing) <= existing_capacity)
        _check(beam, sheet, ADDED_SHEAR, design * _share(beam, beam.added) <= added_capacity)


def _added_shear(beam: SideBeam, sheet: Sheet) -> Working:
    """Return the share of the design shear that one side beam takes, in N."""
    design = symbol("QD", sheet.value("design_shear"))
    if beam.foundation:
        return greatest(design - symbol("QA1", sheet.value("existing_shear")), 0) / symbol("n", beam.sides)
    return design * _share(beam, beam.added)


def _during_work(beam: SideBeam, sheet: Sheet, depth: float) -> None:
    """Check the existing beam alone, under its own weight, once it is cut down to `depth` in mm.

    No stirrups count, and no bar is taken as nearer than 50 mm to a face.
    """
    layers = {
        face: tuple(replace(layer, depth=min(layer.depth, depth - 50)) for layer in face_layers)
        for face, face_layers in beam.existing.layers.items()
    }
    cut = replace(beam.existing, layers=layers)
    forces = side_beams.forces_during_work(width=cut.width, depth=depth, span=beam.span)
    for face in FACE_NAMES:
        sheet.check(WORK_BENDING, forces[face] <= cut.moment(face, "long"), face=face)
    alpha = beams.shear_span_factor(moment=forces["top"].value, shear=forces["shear"].value, depth=cut.depth)
    sheet.check(WORK_SHEAR, forces["shear"] <= cut.shear("long", alpha.value, stirrups=False))
    sheet.findings.assume(
        Text("While a wall beam is cut, its slab is taken as propped on both sides, so that it carries only itself.")
    )


def _alpha(beam: SideBeam, sheet: Sheet) -> float:
    """Record and return the shear span factor α of the existing beam in an earthquake."""
    moment = abs(beam.long_moment) + beam.quake_moment
    alpha = beams.shear_span_factor(moment=moment, shear=beam.long_shear + beam.quake_shear, depth=beam.existing.depth)
    return sheet.step("alpha", verbatim("α = 4/(M/Qd + 1)"), alpha, "")


def _share(beam: SideBeam, part: side_beams.Part) -> Working:
    """Return a part's share of the shear: the larger of its shares of the hogging and the sagging capacity."""
    shares = [
        side_beams.shear_share(
            own=part.moment(face, "short").value,
            existing=beam.existing.moment(face, "short").value,
            added=beam.added.moment(face, "short").value,
            sides=beam.sides,
        )
        for face in FACE_NAMES
    ]
    return greatest(*shares)


def _reduced_depth(beam: SideBeam, sheet: Sheet, depth: float) -> None:
    """Check the overall depth of a wall beam that is cut down, and that its old bars lie within that depth."""
    sheet.advise(DEPTH, wall_beam_depth(depth))
    if beam.existing.depth >= depth:
        sheet.skip(
            "bending",
            Text(
                "The old top bars of '{name}' have a depth past that of the reduced beam; measure it to the "
                "new soffit.",
                name=beam.name,
            ),
        )


def _new_bars(beam: SideBeam, sheet: Sheet) -> None:
    """Check that the new bars are deformed, and advise on their sizes and grades."""
    layers = [layer for face in beam.added.layers.values() for layer in face]
    new_bars = [*beam.added.stirrups.bars, *(bar for layer in layers for bar in layer.bars.bars)]
    sheet.check(DEFORMED, new_work.deformed(new_bars))
    new_work.advise_on_bars(
        sheet,
        diameter=max(bar.diameter for bar in new_bars),
        grades=[beam.added.stirrup_grade, *(layer.grade for layer in layers)],
        foundation=beam.foundation,
    )


def _details(beam: SideBeam, sheet: Sheet) -> None:
    """Check the detailing rules: the depth, the stirrups and the new materials."""
    if beam.depth is not None and not beam.foundation:
        _reduced_depth(beam, sheet, beam.depth)
    note_pitch(sheet, "details", beam.added.stirrups, beam.depth or beam.added.depth + 50)
    sheet.check(
        new_work.CONCRETE["side-beam"], new_work.concrete_strength(new=beam.added.fc, existing=beam.existing.fc)
    )
    sheet.check(STIRRUPS, beams.stirrup_ratio(provided=beam.added.stirrup_ratio))
    sheet.advise(OLD_STIRRUPS, beams.stirrup_ratio(provided=beam.existing.stirrup_ratio))
    _new_bars(beam, sheet)
    if beam.sides == 1:
        sheet.skip(
            "joint",
            Text(
                "The guideline covers beams cast on both sides, so the twist of '{name}' was not checked; give "
                "sides = 2, or add a [[waivers]] entry.",
                name=beam.name,
            ),
        )
