"""Walls that a slit cuts free, with the dowels across it."""

from collections.abc import Iterator

from codes.aij import bars
from codes.aij.joints.slits import Slit, check_slit
from codes.check import part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slabjoint.convert.materials import KN_PER_M2, concrete, marked
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("Slit")
_MODES = (
    mode("dowel", Text("The dowels")),
    mode("bearing", Text("The dowels' bearing"), Text("give embedment.")),
    mode("wall", Text("The wall's bending"), Text("give bars and depth.")),
)


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.slits):
        slit = Slit(
            name=given.name,
            height=given.height,
            pressure=given.k * given.weight * KN_PER_M2,
            gap=given.gap,
            dowels=bars.parse(given.dowels),
            grade=given.grade,
            fc=concrete(job.model, f"slits[{i}]", given.fc).fc,
            embedment=given.embedment,
            bars=marked(given.bars),
            depth=given.depth,
        )
        yield check_slit(slit)


KIND = MemberKind(
    heading=text_in("table", "Slits"),
    title=TITLE,
    keys={
        "Slit.gap": text_in("key Slit.gap", "gap"),
        "Slit.dowels": text_in("key Slit.dowels", "dowels"),
        "Slit.weight": text_in("key Slit.weight", "weight"),
        "Slit.depth": text_in("key Slit.depth", "depth"),
    },
    calculate=_calculate,
    parts=lambda model: {part("slit", given.name): _MODES for given in model.slits},
)
