"""Round holes through beams and walls."""

from collections.abc import Iterator

from aij import beams, sleeves
from aij.check import ModelError
from aij.sheet import Sheet
from aij.text import Text
from aij.walls import Wall
from slabjoint.convert.materials import concrete, effective_depth, force, marked
from slabjoint.members.kind import Job, MemberKind
from slabjoint.members.walls import wall
from slabjoint.model import members as tables
from slabjoint.model.base import suggestion

TITLE = Text("Sleeve", "スリーブ")


def _host(job: Job, given: tables.Sleeve, key: str) -> Wall:
    known = [item.name for item in job.model.walls]
    if given.wall not in known:
        raise ModelError(f"{key}.wall: there is no wall '{given.wall}'; {suggestion(str(given.wall), known)}")
    host = wall(job, known.index(given.wall))
    if host.lost.length + given.diameter >= host.length or host.lost.height >= host.height:
        raise ModelError(
            f"{key}: the openings of '{host.name}' leave too little wall for the formulas; model the sleeve as an "
            "opening"
        )
    return host


def _section(job: Job, given: tables.Sleeve, key: str) -> beams.Section:
    assert given.width and given.depth
    depth = given.effective_depth or effective_depth(given.depth)
    fc = concrete(job.model, key, given.fc).fc
    return beams.Section(given.width, given.depth, depth, (0, 0), fc, given.grade, stirrups=marked(given.stirrups))


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.sleeves):
        key = f"sleeves[{i}]"
        sleeve = sleeves.Sleeve(
            name=given.name,
            diameter=given.diameter,
            grade=given.grade,
            distance=given.distance,
            diagonal=marked(given.diagonal),
            trim=marked(given.trim),
            stirrup_sets=given.stirrup_sets,
        )
        if given.shear is None:
            yield sleeves.check_in_wall(sleeve, _host(job, given, key))
        else:
            shear = abs(force(given.shear, job.named, f"{key}.shear"))
            yield sleeves.check_in_beam(sleeve, _section(job, given, key), shear, given.term)


KIND = MemberKind(
    heading=Text("Sleeves", TITLE.ja),
    title=TITLE,
    keys="distance:端部からの距離 diagonal:斜め筋 wall:壁 trim:補強筋 stirrup_sets:あばら筋組数",
    calculate=_calculate,
)
