"""Checks a door's piers, its lintel and the foundation beam under it (alteration guideline §5.2)."""

from dataclasses import dataclass, replace

from codes.aij import clauses, materials
from codes.aij.bars import grade_of
from codes.aij.beams import beams
from codes.aij.beams.beam_checks import allowed_moment, allowed_shear, bar_stress
from codes.aij.slabs.slabs import CHIP_OUT
from codes.aij.walls import doors
from codes.aij.walls.doors import Door
from codes.aij.walls.wall_bending import end_stress
from codes.check import FACE_NAMES
from codes.sheet import Sheet, declare
from codes.text import COLON, QUALIFIER, Text, join
from codes.working import Limit, Working, greatest, symbol
from slab.sections import BarSet, Section, Term

CLAUSE = clauses.guideline("5.2")
SIDES = (Text("left"), Text("right"))
BEAMS = {"lintel": Text("Lintel"), "foundation": Text("Foundation beam")}
_OF_BEAM = {
    "{face}": (Text("short-term bending, {face}"), "kN·m"),
    "long-{face}": (Text("long-term bending, {face}"), "kN·m"),
    "shear": (Text("short-term shear"), "kN"),
    "long-shear": (Text("long-term shear"), "kN"),
}
KINDS = {
    (beam, key): declare(
        "door",
        f"{beam}-{key}",
        join([title, what], QUALIFIER),
        unit,
        CLAUSE,
        beam,
        name=f"{beam}-{key.format(face='bending')}",
    )
    for beam, title in BEAMS.items()
    for key, (what, unit) in _OF_BEAM.items()
}
STIRRUPS = declare("door", "{beam}-stirrups", Text("Stirrup ratio, %"), "", clauses.standard(15))
PIER_BARS = declare("door", "{side}-pier-bars", Text("Bars of the {side} pier"), "kN", CLAUSE, "piers")
OUTER_BARS = declare(
    "door", "{side}-pier-outer-bars", Text("Bars at the far edge of the {side} pier"), "kN", CLAUSE, "piers"
)
PIER_STRESS = declare("door", "{side}-pier-stress", Text("Concrete of the {side} pier"), "N/mm²", clauses.OURS, "piers")
WORK_BENDING = declare(
    "door",
    "work-{face}",
    Text("Lintel while it is chipped out, {face}"),
    "kN·m",
    CLAUSE,
    "during-work",
    name="work-bending",
)
WORK_SHEAR = declare("door", "work-shear", Text("Lintel while it is chipped out, shear"), "kN", CLAUSE, "during-work")


@dataclass(frozen=True, kw_only=True)
class DoorBeam:
    """The lintel over a door, or the foundation beam under it.

    Attributes:
        name: "lintel" or "foundation".
        section: Its cross-section and bars.
        load: The long-term load, positive downward, in N/mm.
        shear: The earthquake shear of the walls that frame into it, in N.
        between: The height of any wall between it and the door, in mm.
        span: Its effective span in mm, if that is given.
    """

    name: str
    section: Section
    load: float
    shear: float
    between: float = 0.0
    span: float | None = None


@dataclass(frozen=True)
class Edge:
    """The bars along one edge of a pier, if they are known."""

    bars: BarSet | None
    grade: str

    @property
    def ft(self) -> float:
        """Return the short-term allowable tensile stress of the bars, in N/mm²."""
        return materials.allowable_tension(grade_of(self.bars, self.grade), "short")


def _label(beam: DoorBeam, title: Text) -> Text:
    """Return the label of a step, after the name of the beam."""
    return join([BEAMS[beam.name], title], COLON)


def _quake_forces(sheet: Sheet, door: Door, beam: DoorBeam) -> tuple[float, float]:
    """Record and return the beam's larger earthquake moment at the face of a pier, and its earthquake shear."""
    node_moments = []
    for side, name in enumerate(SIDES):
        pier_shear = doors.pier_shear(door, side=side, shear=beam.shear).value
        moment = doors.node_moment(door, shear=pier_shear, between=beam.between, depth=beam.section.depth)
        label = _label(beam, Text("moment at the {name} node", name=name))
        node_moments.append(sheet.step(f"{beam.name}_node_{name}", label, moment, "kN·m"))
    label = _label(beam, Text("earthquake shear QE"))
    shear = sheet.step(
        f"{beam.name}_shear", label, doors.beam_shear(door, moments=(node_moments[0], node_moments[1])), "kN"
    )
    face_moment = greatest(
        *(doors.face_moment(door, side=side, moment=node_moments[side], shear=shear) for side in (0, 1))
    )
    label = _label(beam, Text("earthquake moment at a face ME"))
    return sheet.step(f"{beam.name}_moment", label, face_moment, "kN·m"), shear


def _bending_limit(section: Section, face: str, moment: Working, term: Term) -> Limit:
    """Limit a moment that puts one face in tension to the section's allowable moment."""
    bars = section.top if face == "top" else section.bottom
    assert bars
    return moment <= allowed_moment(section, bars, face, term, section.effective_depth)


def _shear_limit(section: Section, design: Working, moment: float, shear: float, term: Term) -> Limit:
    """Limit the `design` shear to the allowable shear force, with α from the given `moment` and `shear`."""
    alpha = beams.shear_span_factor(moment=moment, shear=shear, depth=section.effective_depth)
    return design <= allowed_shear(section, term, alpha.value)


def check_beam(sheet: Sheet, door: Door, beam: DoorBeam) -> float:
    """Check a beam in the long term and in an earthquake in either direction, and return its earthquake shear in N."""
    section = beam.section
    span = symbol("l", beam.span) if beam.span else doors.gravity_span(clear=door.width, depth=section.depth)
    sheet.step(f"{beam.name}_span", _label(beam, Text("effective span")), span, "mm")
    end_moment, mid_moment, end_shear = doors.gravity_forces(load=beam.load, span=span.value)
    long_moment = sheet.step(f"{beam.name}_long_moment", _label(beam, Text("long-term moment ML")), end_moment, "kN·m")
    long_shear = sheet.step(f"{beam.name}_long_shear", _label(beam, Text("long-term shear QL")), end_shear, "kN")
    quake_moment, quake_shear = _quake_forces(sheet, door, beam)

    def check(key: str, limit: Limit, face: str | None = None) -> None:
        sheet.check(KINDS[beam.name, key], limit, face=face)

    for face, bars in (("top", section.top), ("bottom", section.bottom)):
        in_tension_at_ends = (face == "top") == (beam.load >= 0)
        if in_tension_at_ends:
            gravity_moment = end_moment
            short_moment = symbol("ME", quake_moment) + symbol("ML", long_moment)
        else:
            # Gravity relieves this face at the ends but puts it in tension at mid-span, so no relief is counted.
            gravity_moment = mid_moment
            short_moment = symbol("ME", quake_moment)
        check("long-{face}", _bending_limit(section, face, gravity_moment, "long"), face)
        needed = beams.bars_needed(
            moment=short_moment.value, ft=bar_stress(section, bars, "short"), depth=section.effective_depth
        )
        sheet.step(
            f"{beam.name}_{face}_area", _label(beam, Text("{face} bars needed", face=FACE_NAMES[face])), needed, "mm²"
        )
        check("{face}", _bending_limit(section, face, short_moment, "short"), face)
    check("long-shear", _shear_limit(section, symbol("QL", long_shear), long_moment, long_shear, "long"))
    design_shear = doors.design_shear(long=long_shear, quake=quake_shear)
    check("shear", _shear_limit(section, design_shear, quake_moment + long_moment, quake_shear + long_shear, "short"))
    ratio = section.stirrups.area_per_length / section.width if section.stirrups else 0
    kind = replace(STIRRUPS, title=join([BEAMS[beam.name], STIRRUPS.title], COLON))
    sheet.advise(kind, beams.stirrup_ratio(provided=ratio), beam=beam.name)
    return quake_shear


def check_during_work(sheet: Sheet, door: Door, lintel: DoorBeam, bottom: BarSet | None, shored: bool) -> None:
    """Check the part of the lintel that remains while it is chipped out.

    Args:
        sheet: The calculation sheet that receives the steps and checks.
        door: The door and its piers.
        lintel: The finished lintel, whose top bars stay in place.
        bottom: The old bars that remain at its bottom, if they are known.
        shored: Whether the floor above is shored.
    """
    width = door.width + 2 * CHIP_OUT
    label = Text("Force on the shoring, while it is chipped out")
    sheet.step("shoring", label, symbol("w", abs(lintel.load)) * symbol("l", width), "kN")
    depth = lintel.section.depth - CHIP_OUT
    if shored:
        sheet.not_needed("during-work", Text("The floor above is shored."))
        return
    if not bottom or depth < 100:
        sheet.skip(
            "during-work",
            Text(
                "The lintel of '{name}' was not checked while it is chipped out; give shored = true, or old_bars "
                "if at least 100 mm of it is left.",
                name=sheet.name,
            ),
        )
        return
    remaining = replace(lintel.section, depth=depth, effective_depth=depth - 30, bottom=bottom, stirrups=None)
    end, middle, shear = doors.gravity_forces(load=lintel.load, span=doors.gravity_span(clear=width, depth=depth).value)
    sheet.check(WORK_BENDING, _bending_limit(remaining, "top", end, "long"), face="top")
    sheet.check(WORK_BENDING, _bending_limit(remaining, "bottom", middle, "long"), face="bottom")
    sheet.check(WORK_SHEAR, _shear_limit(remaining, shear, end.value, shear.value, "long"))


def check_piers(
    sheet: Sheet, door: Door, *, shear: float, quake: float, axial: float, edges: tuple[Edge, Edge], fc: float
) -> None:
    """Check the bars and the concrete at the edges of both piers.

    A pier's moment reverses, so each of its edges is checked in tension.

    Args:
        sheet: The calculation sheet that receives the steps and checks.
        door: The door and its piers.
        shear: The earthquake shear on the whole wall, in N.
        quake: The axial force that the lintels put on each pier in an earthquake, in N.
        axial: The long-term compression on the whole wall, in N.
        edges: The bars at the door, and those at the end of the wall.
        fc: The specified strength of the concrete, Fc, in N/mm².
    """
    sheet.step("pier_axial", Text("Piers: earthquake axial force NE"), quake, "kN")
    for side, name in enumerate(SIDES):
        length = door.piers[side]

        def step(key: str, title: Text, working: Working, unit: str, name: Text = name) -> float:
            return sheet.step(f"{name}_{key}", Text("The {name} pier: {title}", name=name, title=title), working, unit)

        pier_shear = step("shear", Text("shear Qw"), doors.pier_shear(door, side=side, shear=shear), "kN")
        moment = step("moment", Text("moment"), doors.pier_moment(door, shear=pier_shear), "kN·m")
        share = symbol("N", axial) * symbol("lw", length) / symbol("Σlw", sum(door.piers))
        long_axial = step("axial", Text("long-term axial force NL"), share, "kN")
        needed = beams.bars_needed(moment=moment, ft=edges[0].ft, depth=doors.pier_depth(length))
        step("area", Text("bars for the moment alone"), needed, "mm²")
        chord = doors.pier_chord(moment=moment, length=length)
        for kind, edge in zip((PIER_BARS, OUTER_BARS), edges, strict=True):
            if edge.bars:
                limit = doors.pier_tension(chord=chord, quake=quake, long=long_axial, area=edge.bars.area, ft=edge.ft)
                sheet.check(kind, limit, side=name)
        limit = end_stress(
            force=chord, axial=long_axial + quake, thickness=door.thickness, length=length, solid=length, fc=fc
        )
        sheet.check(PIER_STRESS, limit, side=name)
    if not all(edge.bars for edge in edges):
        sheet.skip(
            "piers",
            Text(
                "The bars of the piers of '{name}' were not all checked; give its wall's vertical_trim and end_bars.",
                name=sheet.name,
            ),
        )
