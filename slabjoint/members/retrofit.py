"""The first sizing of a strength retrofit."""

from collections.abc import Iterator

from aij import retrofit
from aij.sheet import Sheet, mode
from aij.text import Text
from aij.working import symbol
from slabjoint.convert.materials import KN, anchor, bearing_concrete
from slabjoint.members.kind import GIVE_BUILDING, Job, MemberKind

_MODES = (
    mode("strength", "The seismic index", "構造耐震指標"),
    mode("anchors", "The anchors' strength and embedment", "接合筋の耐力と埋込み長さ"),
    mode("anchor-layout", "The anchors' edge distance and spacing", "接合筋のへりあきと配置"),
    mode("members", "The braces' members", "ブレース材", Text("add [[braces]].", "[[braces]] を指定する。")),
    mode("frame", "The columns and girders round the braces", "ブレースの周辺架構"),
    mode("balance", "Stiffness ratios and eccentricity", "剛重比と偏心率", GIVE_BUILDING),
    mode("brittle-columns", "The mending of very brittle columns", "極脆性柱の処理"),
    mode("foundation", "The foundations", "基礎"),
)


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
        anchor=anchor(given.anchors, "ultimate", bearing_concrete(job.model, "retrofit.anchors"))
        if given.anchors
        else None,
        anchor_count=given.anchors.count if given.anchors else None,
        anchor_pitch=given.anchors.pitch if given.anchors and given.anchors._given("pitch") else None,
    )
    yield retrofit.size_retrofit(plan)


KIND = MemberKind(
    heading=Text("Retrofit", "耐震補強"),
    title=Text("Retrofit sizing", "耐震補強量の略算"),
    keys="target:目標値 sd:形状指標 age:経年指標 ductility:靭性指標 storeys:各階 roof_weight:塔屋重量 wall:壁 "
    "anchors:接合筋",
    calculate=_calculate,
    parts=lambda _: {"retrofit": _MODES},
)
