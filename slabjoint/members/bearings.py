"""Columns that stand on weaker concrete."""

from collections.abc import Iterator

from codes.aij.joints.bearing import check_bearing
from codes.check import part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slabjoint.convert.materials import concrete
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("Bearing under a column")
_MODES = (mode("pressure", text_in("bearings", "Bearing")), mode("splitting", Text("Splitting")))


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.bearings):
        base = concrete(job.model, f"bearings[{i}]", given.fc).fc
        sizes = {"depth": given.depth, "length": given.length, "block": given.block}
        yield check_bearing(given.name, column=given.column_fc, base=base, **sizes)


KIND = MemberKind(
    heading=TITLE,
    title=TITLE,
    keys={
        "column_fc": text_in("key", "column fc"),
        "block": text_in("key", "block"),
        "Bearing.length": text_in("key Bearing.length", "length"),
        "Bearing.depth": text_in("key Bearing.depth", "depth"),
    },
    calculate=_calculate,
    parts=lambda model: {part("bearing", given.name): _MODES for given in model.bearings},
)
