"""The first sizing of a strength retrofit."""

from collections.abc import Iterator

from codes.aij.storeys import retrofit
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from codes.working import symbol
from slabjoint.convert.materials import KN, anchor, bearing_concrete
from slabjoint.members.kind import GIVE_BUILDING, Job, MemberKind

_MODES = (
    mode("strength", Text("The seismic index")),
    mode("anchors", Text("The anchors' strength and embedment")),
    mode("anchor-layout", Text("The anchors' edge distance and spacing")),
    mode("members", Text("The braces' members"), Text("add [[braces]].")),
    mode("frame", Text("The columns and girders round the braces")),
    mode("balance", Text("Stiffness ratios and eccentricity"), GIVE_BUILDING),
    mode("brittle-columns", Text("The mending of very brittle columns")),
    mode("foundation", Text("The foundations")),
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
    heading=Text("Retrofit"),
    title=Text("Retrofit sizing"),
    keys={
        "target": text_in("key", "target"),
        "sd": text_in("key", "sd"),
        "age": text_in("key", "age"),
        "ductility": text_in("key", "ductility"),
        "storeys": text_in("key", "storeys"),
        "roof_weight": text_in("key", "roof weight"),
        "wall": text_in("key", "wall"),
        "anchors": text_in("key", "anchors"),
    },
    calculate=_calculate,
    parts=lambda _: {"retrofit": _MODES},
)
