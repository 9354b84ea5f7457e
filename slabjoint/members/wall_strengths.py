"""The cracking and ultimate strengths of a wall."""

from collections.abc import Iterator

from codes.aij import bars
from codes.aij.walls import ultimate
from codes.aij.walls.strength_checks import MODES, Sense, judge, record_sense
from codes.aij.walls.ultimate import Block, Section, Steel
from codes.check import ModelError, part
from codes.sheet import Sheet
from codes.text import Text, show, text_in
from codes.working import symbol
from slab.sections import Concrete
from slabjoint.convert.materials import KN, concrete, force, yield_of
from slabjoint.members.kind import Job, MemberKind
from slabjoint.model.strengths import WallEnd, WallStrength

TITLE = Text("Strengths of a wall")
# Without a cross wall, the bars at an end lie this far inside it, in mm.
COVER = 60
# The wall's own vertical bars are gathered in this many equal rows.
ROWS = 40


def _inset(end: WallEnd) -> float:
    return end.thickness / 2 if end.thickness else COVER


def _section(given: WallStrength, base: Concrete) -> Section:
    """Return the wall's section with its first end in compression."""
    blocks = [Block(given.thickness, 0, given.length)]
    steel = []
    for end, depth in zip(given.ends, (_inset(given.ends[0]), given.length - _inset(given.ends[1])), strict=True):
        steel.append(Steel(bars.parse(end.bars).area, depth, yield_of(end.bars, end.grade or given.grade)))
        if end.thickness:
            width = ultimate.wall_flange(width=end.width, thickness=end.thickness)
            blocks.append(Block(width, depth - end.thickness / 2, depth + end.thickness / 2))
    start = 2 * _inset(given.ends[0])
    stop = given.length - 2 * _inset(given.ends[1])
    row = (stop - start) / ROWS
    area = bars.parse(given.bars).area_per_length * row
    steel += [Steel(area, start + (i + 0.5) * row, yield_of(given.bars, given.grade)) for i in range(ROWS)]
    return Section(tuple(blocks), tuple(steel), base.fc, base.ec)


def _sense(given: WallStrength, section: Section, pulled: int) -> Sense:
    """Return the wall as it is loaded in one sense. `pulled` is the end that is in tension."""
    end = given.ends[pulled]
    shear = ultimate.wall_shear(
        section,
        thickness=given.thickness,
        depth=given.length - _inset(end),
        tension=bars.parse(end.bars).area,
        bars=bars.parse(given.bars).area_per_length,
        fy=yield_of(given.bars, given.grade),
        span=given.span,
        axial=given.axial * KN,
    )
    title = Text("End {pulled} in tension", pulled=pulled + 1)
    return Sense(str(pulled + 1), title, (section if pulled else section.flipped(),), (shear,))


def _check(job: Job, given: WallStrength, key: str) -> Sheet:
    section = _section(given, concrete(job.model, key, given.fc))
    axial = given.axial * KN
    low = ultimate.axial_range(section)[0]
    high = min(ultimate.axial_range(each)[1] for each in (section, section.flipped()))
    if not low < axial < high:
        raise ModelError(
            Text(
                "{key}.axial: the section's formulas hold from {low} to {high}; check it",
                key=key,
                low=show(low, "kN"),
                high=show(high, "kN"),
            )
        )
    sheet = Sheet("wall-strength", given.name)
    senses = [record_sense(sheet, _sense(given, section, pulled), axial) for pulled in (0, 1)]
    tension, compression = ultimate.axial_strengths(section)
    sheet.step("nut", Text("Axial strength in tension"), tension, "kN")
    sheet.step("nuc", Text("Axial strength in compression"), compression, "kN")
    span = symbol("M/Q", given.span)
    web = given.length * given.thickness
    judge(
        sheet,
        cracks=symbol("Mc", min(mc for mc, _, _ in senses)) / span,
        shear_crack=ultimate.cracking_shear(area=web, fc=section.fc, stress=axial / section.area, flanged_beam=False),
        yields=[symbol("Mu", mu) / span for _, mu, _ in senses],
        shears=[qsu for _, _, qsu in senses],
        demand=None if given.shear is None else symbol("QE", abs(force(given.shear, job.named, f"{key}.shear"))),
        margin=given.margin,
    )
    return sheet


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.wall_strengths):
        yield _check(job, given, f"wall_strengths[{i}]")


KIND = MemberKind(
    heading=text_in("table", "Strengths of walls"),
    title=TITLE,
    keys={
        "WallStrength.margin": text_in("key", "margin"),
        "WallStrength.span": text_in("key WallStrength.span", "span"),
        "WallStrength.ends": text_in("key WallStrength.ends", "ends"),
        "WallEnd.width": text_in("key WallEnd.width", "width"),
    },
    calculate=_calculate,
    parts=lambda model: {part("wall-strength", given.name): MODES for given in model.wall_strengths},
)
