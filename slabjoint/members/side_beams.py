"""Beams cast on the sides of a wall beam or a foundation beam."""

from collections.abc import Iterator

from aij import bars, side_beams
from aij.sheet import Sheet
from aij.text import Text
from interface.side_beams import check_side_beam
from slabjoint.convert.materials import KN, KNM, concrete, force
from slabjoint.members.kind import Job, MemberKind
from slabjoint.model import members as tables

TITLE = Text("Side-cast beam", "側面増打ち梁")


def _part(given: tables.BeamPart, fc: float) -> side_beams.Part:
    layers = {
        face: tuple(side_beams.Layer(bars.parse(layer.bars), layer.grade, layer.depth) for layer in own)
        for face, own in (("top", given.top), ("bottom", given.bottom))
    }
    return side_beams.Part(given.width, fc, layers, bars.parse(given.stirrups), given.stirrup_grade)


def _dowels(given: tables.ThroughDowels) -> side_beams.Dowels:
    bar = bars.parse(given.bar).bars[0]
    return side_beams.Dowels(bar, given.grade, given.lever, given.offset, given.moment_count, given.shear_count)


def _beam(job: Job, given: tables.SideBeam, key: str) -> side_beams.SideBeam:
    old = concrete(job.model, key, given.existing.fc)
    shear = side_beams.quake_shear(moment=given.quake_moment * KNM, span=given.span).value
    if given.quake_shear is not None:
        shear = abs(force(given.quake_shear, job.named, f"{key}.quake_shear"))
    return side_beams.SideBeam(
        name=given.name,
        foundation=given.kind == "foundation",
        existing=_part(given.existing, old.fc),
        added=_part(given.added, concrete(job.model, key, given.added.fc).fc),
        sides=given.sides,
        span=given.span,
        concrete=old,
        long_moment=given.long_moment * KNM,
        quake_moment=given.quake_moment * KNM,
        long_shear=given.long_shear * KN,
        quake_shear=shear,
        depth=given.depth,
        dowels=_dowels(given.dowels) if given.dowels else None,
        anchorage=given.anchorage,
        hook=given.hook,
    )


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.side_beams):
        yield check_side_beam(_beam(job, given, f"side_beams[{i}]"))


KIND = MemberKind(
    heading=Text("Side-cast beams", TITLE.ja),
    title=TITLE,
    keys="sides:増打ち面数 added:増設部 long_moment:長期曲げ quake_moment:地震時曲げ long_shear:長期せん断 "
    "quake_shear:地震時せん断 dowels:接合筋 anchorage:定着長さ",
    calculate=_calculate,
)
