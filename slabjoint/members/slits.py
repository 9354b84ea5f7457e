"""Walls that a slit cuts free, with the dowels across it."""

from collections.abc import Iterator

from aij import bars
from aij.check import part
from aij.sheet import Sheet, mode
from aij.slits import Slit, check_slit
from aij.text import Text
from slabjoint.convert.materials import KN_PER_M2, concrete, marked
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("Slit", "構造スリット")
_MODES = (
    mode("dowel", "The dowels", "振れ止め筋"),
    mode("bearing", "The dowels' bearing", "振れ止め筋の支圧", Text("give embedment.", "embedment を指定する。")),
    mode("wall", "The wall's bending", "壁の面外曲げ", Text("give bars and depth.", "bars と depth を指定する。")),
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
    heading=Text("Slits", TITLE.ja),
    title=TITLE,
    keys="Slit.gap:スリット幅 Slit.dowels:振れ止め筋 Slit.weight:壁の重量 Slit.depth:有効せい",
    calculate=_calculate,
    parts=lambda model: {part("slit", given.name): _MODES for given in model.slits},
)
