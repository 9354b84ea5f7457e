"""A slab that replaces another floor."""

from collections.abc import Iterator

from aij.replacement import check_replacement
from aij.sheet import Sheet
from aij.text import Text
from slabjoint.convert.materials import KN_PER_M2
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("Replaced slab", "床スラブの付け替え")


def _calculate(job: Job) -> Iterator[Sheet]:
    given = job.model.replacement
    if not (given and job.bending):
        return
    stage = job.bending.after[0]
    yield check_replacement(
        new_load=float(stage.results.solution.load @ stage.loading.scenarios[0].full),
        old_pressure=given.old_load * KN_PER_M2,
        area=float(stage.layout.plan.areas.sum()),
        wall=given.wall_thickness,
        ground_floor=given.ground_floor,
    )


KIND = MemberKind(
    heading=TITLE,
    title=TITLE,
    keys="old_load:既存床荷重 wall_thickness:壁厚 ground_floor:1階床",
    calculate=_calculate,
    late=True,
)
