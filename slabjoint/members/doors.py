"""The piers, the lintel and the foundation beam round a door in a wall."""

from collections.abc import Iterator
from dataclasses import replace

from codes.aij.walls import door_checks
from codes.aij.walls.door_checks import DoorBeam, Edge
from codes.aij.walls.doors import Door
from codes.check import Mode, ModelError, part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slab.sections import Section
from slabjoint.convert.materials import KN, concrete, effective_depth, force, marked
from slabjoint.members.kind import Job, MemberKind, named
from slabjoint.model import doors as tables
from slabjoint.model.members import Wall

TITLE = Text("Door")
# The shortest pier that the guideline lets count, in mm.
LEAST_PIER = 450
_PIERS = mode("piers", Text("The piers"))
_LINTEL = (mode("lintel", Text("The lintel")), mode("during-work", Text("The lintel during the work")))
_FOUNDATION = mode("foundation", Text("The foundation beam"))


def _modes(given: tables.Door) -> tuple[Mode, ...]:
    return (_PIERS, *_LINTEL * bool(given.lintel), *(_FOUNDATION,) * bool(given.foundation))


def _door(wall: Wall, key: str) -> Door:
    if len(wall.openings) != 1 or wall.columns:
        raise ModelError(
            Text(
                "{key}.wall: the method is for a wall with one opening and no columns; analyse '{name}' as a "
                "frame, and use [[beam_sections]]",
                key=key,
                name=wall.name,
            )
        )
    x, _, width, height = wall.openings[0].rect
    piers = x, wall.length - x - width
    if min(piers) < LEAST_PIER:
        raise ModelError(
            Text(
                "{key}.wall: a pier of '{name}' is under {least_pier} mm, outside the method; move the opening",
                key=key,
                name=wall.name,
                least_pier=LEAST_PIER,
            )
        )
    return Door(width, height, piers, wall.thickness)


def _section(given: tables.Lintel | tables.FoundationBeam, width: float, depth: float, fc: float, key: str) -> Section:
    if (given.effective_depth or 0) >= depth:
        raise ModelError(
            Text(
                "{key}.effective_depth: it must be less than the depth of {depth:g}; measure it to the bars",
                key=key,
                depth=depth,
            )
        )
    bars = marked(given.top), marked(given.bottom), marked(given.stirrups)
    effective = given.effective_depth or effective_depth(depth)
    return Section(width, depth, effective, (width, depth), given.fc or fc, given.grade, *bars)


def _lintel(job: Job, sheet: Sheet, door: Door, wall: Wall, given: tables.Lintel, shear: float, key: str) -> float:
    """Return the earthquake axial force in the piers."""
    depth = wall.height - wall.openings[0].rect[1] - door.height
    if depth < 150:
        raise ModelError(
            Text(
                "{key}: only {depth:g} mm of wall is left above the opening, which is no beam; lower it",
                key=key,
                depth=depth,
            )
        )
    place = job.places.get(wall.name)
    above = abs(force(given.shear_above or 0, job.named, f"{key}.shear_above"))
    old_fc = concrete(job.model, key, wall.fc).fc
    section = _section(given, wall.thickness, depth, old_fc, key)
    lintel = DoorBeam(name="lintel", section=section, load=given.load, shear=shear + above, span=given.span)
    axial = door_checks.check_beam(sheet, door, lintel)
    during = replace(lintel, section=replace(section, fc=old_fc))
    door_checks.check_during_work(sheet, door, during, marked(given.old_bars), given.shored)
    if given.shear_above is None and not (place and place.top):
        sheet.skip(
            "lintel",
            Text(
                "The lintel of '{name}' lacks the wall that stands on it; give shear_above, which is 0 under the roof.",
                name=sheet.name,
            ),
        )
    if above and given.axial_above is None:
        sheet.skip(
            "piers",
            Text(
                "The piers of '{name}' lack the shear of the lintels above; give lintel.axial_above.", name=sheet.name
            ),
        )
    return axial + KN * (given.axial_above or 0)


def _needs_lintel(job: Job, wall: Wall) -> bool:
    """Return whether the wall above the door is a beam: under the roof, or under another opening."""
    x, _, width, _ = wall.openings[0].rect
    place = job.places.get(wall.name)
    stacked = any(start <= x + width and x <= start + size for start, size in wall.other_openings)
    return wall.lintel or stacked or bool(place and place.top)


def _refuse_short_spans(given: tables.Door, width: float, key: str) -> None:
    for name, beam in (("lintel", given.lintel), ("foundation", given.foundation)):
        if beam and (beam.span or width) < width:
            raise ModelError(
                Text(
                    "{key}.{name}.span: it is less than the door's width; lengthen it, or remove it", key=key, name=name
                )
            )


def _check(job: Job, given: tables.Door, key: str) -> Sheet:
    wall = job.model.walls[named(job.model, "walls", given.wall, f"{key}.wall")]
    door = _door(wall, key)
    _refuse_short_spans(given, door.width, key)
    shear = abs(force(wall.shear, job.named, f"{key}.wall"))
    fc = concrete(job.model, key, wall.fc).fc
    sheet = Sheet("door", given.name)
    quake = _lintel(job, sheet, door, wall, given.lintel, shear, f"{key}.lintel") if given.lintel else 0.0
    if under := given.foundation:
        section = _section(under, under.width, under.depth, fc, f"{key}.foundation")
        between = under.upstand + wall.openings[0].rect[1]
        footing = DoorBeam(
            name="foundation", section=section, load=under.load, shear=shear, between=between, span=under.span
        )
        door_checks.check_beam(sheet, door, footing)
    edges = Edge(marked(wall.vertical_trim), wall.trim_grade), Edge(marked(wall.end_bars), wall.grade or "SD295")
    axial = KN * wall.axial
    door_checks.check_piers(sheet, door, shear=shear, quake=quake, axial=axial, edges=edges, fc=fc)
    if not given.lintel and _needs_lintel(job, wall):
        sheet.skip(
            "piers", Text("The piers of '{name}' lack the axial force from a lintel; give its lintel.", name=given.name)
        )
    for beam_name in door_checks.BEAMS:
        sheet.also_answers(beam_name, part("wall", wall.name), beam_name)
    sheet.findings.assume(
        Text(
            "A door's piers share the shear at one mean stress, and turn about the middle of its height. The "
            "overturning of the whole wall is that wall's own check."
        )
    )
    return sheet


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.doors):
        yield _check(job, given, f"doors[{i}]")


KIND = MemberKind(
    heading=text_in("table", "Doors"),
    title=TITLE,
    keys={
        "foundation": text_in("key", "foundation"),
        "shear_above": text_in("key", "shear above"),
        "axial_above": text_in("key", "axial above"),
        "shored": text_in("key", "shored"),
        "old_bars": text_in("key", "old bars"),
        "upstand": text_in("key", "upstand"),
        "Lintel.load": text_in("key Lintel.load", "load"),
        "FoundationBeam.load": text_in("key FoundationBeam.load", "load"),
    },
    calculate=_calculate,
    parts=lambda model: {part("door", given.name): _modes(given) for given in model.doors},
)
