"""The first sizing of a strength retrofit."""

from collections.abc import Iterator

from aij import retrofit
from aij.sheet import Sheet
from aij.text import Text
from aij.working import symbol
from slabjoint.convert.materials import KN, anchor, concrete
from slabjoint.members.kind import Job, MemberKind


def _calculate(job: Job) -> Iterator[Sheet]:
    given = job.model.retrofit
    assert given
    strength = symbol("Qb", (given.strength or 0) * KN)
    if given.wall:
        strength = retrofit.wall_strength(length=given.wall.length, thickness=given.wall.thickness)
    plan = retrofit.Retrofit(
        storeys=tuple(retrofit.Storey(storey.weight * KN, storey.c, storey.braces) for storey in given.storeys),
        roof_weight=given.roof_weight * KN,
        target=given.target,
        sd=given.sd,
        age=given.age,
        ductility=given.ductility,
        strength=strength,
        anchor=anchor(given.anchors, "ultimate", concrete(job.model, "retrofit.anchors")) if given.anchors else None,
        anchor_count=given.anchors.count if given.anchors else None,
    )
    yield retrofit.size_retrofit(plan)


KIND = MemberKind(
    heading=Text("Retrofit", "耐震補強"),
    title=Text("Retrofit sizing", "耐震補強量の略算"),
    keys="target:目標値 sd:形状指標 age:経年指標 ductility:靭性指標 storeys:各階 roof_weight:塔屋重量 wall:壁 "
    "anchors:アンカー",
    calculate=_calculate,
)
