"""Round holes through beams and walls."""

from collections.abc import Iterator

from codes.aij.beams import sleeves
from codes.aij.walls.walls import Wall
from codes.check import ModelError, part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slab.sections import Section
from slabjoint.convert.materials import concrete, effective_depth, force, marked
from slabjoint.members.kind import Job, MemberKind
from slabjoint.members.walls import wall
from slabjoint.model import members as tables
from slabjoint.model.base import suggestion

TITLE = Text("Sleeve")
_GIVE_SPACING = Text("give spacing, from its centre to that of the nearest sleeve.")
_GIVE_QUAKE = Text("give the long-term shear, and quake_shear.")
_ANY_SLEEVE = (
    mode("details", Text("The least bars")),
    mode("place", Text("The size and place")),
    mode("spacing", Text("The spacing"), _GIVE_SPACING),
)
_IN_BEAM = (
    mode("shear", Text("Shear")),
    mode("other-loads", Text("Shear in the other term and in a major earthquake"), _GIVE_QUAKE),
    *_ANY_SLEEVE,
)
_IN_WALL = (
    mode("trim", Text("The trim bars' strength")),
    mode("anchorage", Text("The trim bars' anchorage")),
    *_ANY_SLEEVE,
)


def _host(job: Job, given: tables.Sleeve, key: str) -> Wall:
    known = [item.name for item in job.model.walls]
    if given.wall not in known:
        raise ModelError(
            Text(
                "{key}.wall: there is no wall '{wall}'; {remedy}",
                key=key,
                wall=given.wall,
                remedy=suggestion(str(given.wall), known),
            )
        )
    host = wall(job, known.index(given.wall))
    if host.lost.length + given.diameter >= host.length or host.lost.height >= host.height:
        raise ModelError(
            Text(
                "{key}: the openings of '{name}' leave too little wall for the formulas; model the sleeve as "
                "an opening",
                key=key,
                name=host.name,
            )
        )
    return host


def _section(job: Job, given: tables.Sleeve, key: str) -> Section:
    assert given.width and given.depth
    depth = given.effective_depth or effective_depth(given.depth)
    fc = concrete(job.model, key, given.fc).fc
    return Section(given.width, given.depth, depth, (0, 0), fc, given.grade, stirrups=marked(given.stirrups))


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.sleeves):
        key = f"sleeves[{i}]"
        quake = None if given.quake_shear is None else abs(force(given.quake_shear, job.named, f"{key}.quake_shear"))
        sleeve = sleeves.Sleeve(
            name=given.name,
            diameter=given.diameter,
            grade=given.grade,
            distance=given.distance,
            diagonal=marked(given.diagonal),
            trim=marked(given.trim),
            stirrup_sets=given.stirrup_sets,
            spacing=given.spacing,
            anchorage=given.anchorage,
            hook=given.hook,
            quake_shear=quake,
        )
        if given.shear is None:
            sheet = sleeves.check_in_wall(sleeve, _host(job, given, key))
        else:
            shear = abs(force(given.shear, job.named, f"{key}.shear"))
            sheet = sleeves.check_in_beam(sleeve, _section(job, given, key), shear, given.term)
        if sum(other.wall == given.wall for other in job.model.sleeves) == 1:
            sheet.not_needed("spacing", Text("The model has no other sleeve beside it."))
        yield sheet


KIND = MemberKind(
    heading=text_in("table", "Sleeves"),
    title=TITLE,
    keys={
        "distance": text_in("key", "distance"),
        "diagonal": text_in("key", "diagonal"),
        "wall": text_in("key", "wall"),
        "trim": text_in("key", "trim"),
        "stirrup_sets": text_in("key", "stirrup sets"),
        "spacing": text_in("key sleeves.spacing", "spacing"),
    },
    calculate=_calculate,
    parts=lambda model: {part("sleeve", given.name): _IN_WALL if given.wall else _IN_BEAM for given in model.sleeves},
)
