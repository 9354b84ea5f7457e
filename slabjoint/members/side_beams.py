"""Beams cast on the sides of a wall beam or a foundation beam."""

from collections.abc import Iterator

from codes.aij import bars, clauses
from codes.aij.beams import side_beams
from codes.aij.beams.side_beam_checks import check_side_beam
from codes.aij.walls.doors import gravity_forces, gravity_span
from codes.check import part
from codes.sheet import Sheet, declare, mode
from codes.text import Text, text_in
from codes.working import symbol
from slabjoint.convert.materials import KN, KN_PER_M2, KNM, M2, bearing_concrete, concrete, force
from slabjoint.members.kind import Job, MemberKind
from slabjoint.model import members as tables

TITLE = Text("Side-cast beam")
SHORING = declare("side-beam", "shoring", Text("Shoring under the floor"), "kN", clauses.USER_LIMIT, "during-work")
_FOUNDATION_BEAM = (
    mode("bending", Text("Bending at the end")),
    mode("mid-span", Text("Bending at mid-span"), Text("give mid_moment.")),
    mode("shear", Text("Shear")),
    mode("joint", Text("The joint")),
    mode("anchorage", Text("The main bars' anchorage")),
    mode("details", Text("The new bars and concrete")),
    mode(
        "slip",
        Text("Slip between the old and new concrete"),
        Text("give dowels, and roughened = true if the old faces are."),
    ),
)
_GIVE_CUT = Text("give cut_depth.")
_WALL_BEAM = (*_FOUNDATION_BEAM, mode("during-work", Text("The cut beam during the work"), _GIVE_CUT))


def _layer(given: tables.Layer) -> side_beams.Layer:
    parsed = bars.parse(given.bars)
    return side_beams.Layer(parsed, bars.grade_of(parsed, given.grade), given.depth)


def _part(given: tables.BeamPart, fc: float) -> side_beams.Part:
    layers = {"top": tuple(map(_layer, given.top)), "bottom": tuple(map(_layer, given.bottom))}
    stirrups = bars.parse(given.stirrups)
    return side_beams.Part(given.width, fc, layers, stirrups, bars.grade_of(stirrups, given.stirrup_grade))


def _dowels(given: tables.ThroughDowels) -> side_beams.Dowels:
    bar = bars.parse(given.bar).bars[0]
    grade = bars.grade_of(bar, given.grade)
    return side_beams.Dowels(bar, grade, given.lever, given.offset, given.moment_count, given.shear_count)


def _long_term(given: tables.SideBeam, sheet: Sheet) -> tuple[float, float | None, float]:
    """Return the moments at the end and at mid-span, and the shear: as given, or from the floor that the beam
    carries.
    """
    if not (given.floor and given.depth):
        middle = None if given.mid_moment is None else given.mid_moment * KNM
        return (given.long_moment or 0) * KNM, middle, (given.long_shear or 0) * KN
    floor = {"thickness": given.floor.thickness, "load": given.floor.load * KN_PER_M2}
    label = Text("The floor's load, which shoring takes during the work")
    carried = sheet.step("floor", label, side_beams.floor_load(area=given.floor.area * M2, **floor), "kN")
    if given.shoring:
        sheet.check(SHORING, symbol("W", carried) <= symbol("Na", given.shoring * KN))
    span = sheet.step("span", Text("Effective span"), gravity_span(clear=given.span, depth=given.depth), "mm")
    added = given.sides * given.added.width
    self_weight = side_beams.own_load(width=given.existing.width, added=added, depth=given.depth, **floor)
    load = sheet.step("load", Text("Long-term load w"), self_weight + symbol("W", carried) / symbol("l", span), "kN/m")
    end, centre, shear = gravity_forces(load=load, span=span)
    return (
        sheet.step("long_moment", Text("Long-term moment at the end"), end, "kN·m"),
        -sheet.step("mid_moment", Text("Long-term moment at mid-span"), centre, "kN·m"),
        sheet.step("long_shear", text_in("side beams", "Long-term shear"), shear, "kN"),
    )


def _beam(job: Job, given: tables.SideBeam, key: str, sheet: Sheet) -> side_beams.SideBeam:
    old = (bearing_concrete if given.dowels else concrete)(job.model, key, given.existing.fc)
    shear = side_beams.quake_shear(moment=given.quake_moment * KNM, span=given.span).value
    if given.quake_shear is not None:
        shear = abs(force(given.quake_shear, job.named, f"{key}.quake_shear"))
    long_moment, mid_moment, long_shear = _long_term(given, sheet)
    return side_beams.SideBeam(
        name=given.name,
        foundation=given.kind == "foundation",
        existing=_part(given.existing, old.fc),
        added=_part(given.added, concrete(job.model, key, given.added.fc).fc),
        sides=given.sides,
        span=given.span,
        concrete=old,
        long_moment=long_moment,
        quake_moment=given.quake_moment * KNM,
        long_shear=long_shear,
        quake_shear=shear,
        depth=given.depth,
        dowels=_dowels(given.dowels) if given.dowels else None,
        anchorage=given.anchorage,
        hook=given.hook,
        mid_moment=mid_moment,
        cut_depth=given.cut_depth,
        roughened=given.roughened,
    )


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.side_beams):
        loads = Sheet("side-beam", given.name)
        beam = _beam(job, given, f"side_beams[{i}]", loads)
        yield from (loads, check_side_beam(beam))


KIND = MemberKind(
    heading=text_in("table", "Side-cast beams"),
    title=TITLE,
    keys={
        "sides": text_in("key", "sides"),
        "added": text_in("key", "added"),
        "long_moment": text_in("key", "long moment"),
        "quake_moment": text_in("key", "quake moment"),
        "long_shear": text_in("key", "long shear"),
        "quake_shear": text_in("key", "quake shear"),
        "dowels": text_in("key", "dowels"),
        "anchorage": text_in("key", "anchorage"),
        "mid_moment": text_in("key", "mid moment"),
        "cut_depth": text_in("key", "cut depth"),
        "SideBeam.floor": text_in("key SideBeam.floor", "floor"),
        "BeamFloor.area": text_in("key BeamFloor.area", "area"),
        "BeamFloor.load": text_in("key BeamFloor.load", "load"),
        "shoring": text_in("key", "shoring"),
        "roughened": text_in("key", "roughened"),
        "rated": text_in("key", "rated"),
    },
    calculate=_calculate,
    parts=lambda model: {
        part("side-beam", given.name): _WALL_BEAM if given.kind == "wall" else _FOUNDATION_BEAM
        for given in model.side_beams
    },
)
