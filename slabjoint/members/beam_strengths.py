"""The cracking and ultimate strengths of a beam, with any that are cast on its sides."""

from collections.abc import Iterator

from codes.aij import bars
from codes.aij.walls import ultimate
from codes.aij.walls.strength_checks import MODES, Sense, judge, record_sense
from codes.aij.walls.ultimate import Block, Section, Steel
from codes.check import part
from codes.sheet import Sheet
from codes.text import Text, text_in
from codes.working import Working, symbol, total
from slab.sections import Concrete
from slabjoint.convert.materials import KN, concrete, force, yield_of
from slabjoint.members.kind import Job, MemberKind
from slabjoint.model.members import BeamPart, Layer
from slabjoint.model.strengths import BeamSlab, BeamStrength

TITLE = Text("Strengths of a beam")
FACES = {"top": Text("Top in tension"), "bottom": Text("Bottom in tension")}


def _steel(layers: tuple[Layer, ...]) -> list[Steel]:
    """Return the layers of bars at their effective depths."""
    return [Steel(bars.parse(layer.bars).area, layer.depth, yield_of(layer.bars, layer.grade)) for layer in layers]


def _part(
    given: BeamPart, depth: float, slab: BeamSlab | None, base: Concrete, span: float
) -> dict[str, tuple[Section, Working]]:
    """Return, for each face in tension, the section as it is then bent and its shear strength."""
    tension = {"top": _steel(given.top), "bottom": _steel(given.bottom)}
    blocks = [Block(given.width, 0, depth)]
    if slab and (width := sum(map(ultimate.slab_flange, slab.width))):
        blocks.append(Block(width, 0, slab.thickness))
        if slab.bars:
            area = bars.parse(slab.bars).area_per_width * width
            tension["top"].append(Steel(area, depth - slab.thickness / 2, yield_of(slab.bars, slab.grade)))
    above = [Steel(each.area, depth - each.depth, each.fy) for each in tension["top"]]
    sagging = Section(tuple(blocks), (*tension["bottom"], *above), base.fc, base.ec)
    by_name = {}
    for face, section in (("top", sagging.flipped()), ("bottom", sagging)):
        area = sum(each.area for each in tension[face])
        shear = ultimate.beam_shear(
            section,
            web=given.width,
            depth=sum(each.area * each.depth for each in tension[face]) / area,
            tension=area,
            bars=bars.parse(given.stirrups).area_per_length,
            fy=yield_of(given.stirrups, given.stirrup_grade),
            span=span / 2,
        )
        by_name[face] = section, shear
    return by_name


def _check(job: Job, given: BeamStrength, key: str) -> Sheet:
    old = concrete(job.model, key, given.existing.fc)
    parts = [_part(given.existing, given.depth, given.slab, old, given.span)]
    flanged = bool(given.slab and any(given.slab.width))
    cracking = [
        ultimate.cracking_shear(area=given.existing.width * given.depth, fc=old.fc, stress=0, flanged_beam=flanged)
    ]
    if given.added and given.added_depth:
        new = concrete(job.model, key, given.added.fc)
        parts += [_part(given.added, given.added_depth, None, new, given.span)] * given.sides
        web = given.added.width * given.added_depth
        cracking += [ultimate.cracking_shear(area=web, fc=new.fc, stress=0, flanged_beam=False)] * given.sides
    sheet = Sheet("beam-strength", given.name)
    top, bottom = (
        record_sense(sheet, Sense(face, title, tuple(p[face][0] for p in parts), tuple(p[face][1] for p in parts)), 0)
        for face, title in FACES.items()
    )
    long = symbol("QL", given.long_shear * KN)
    span = symbol("l0", given.span)
    judge(
        sheet,
        cracks=long + 2 * symbol("Mc", min(top[0], bottom[0])) / span,
        shear_crack=total(cracking),
        yields=[ultimate.mechanism_shear(long=long.value, moments=top[1] + bottom[1], span=given.span)],
        shears=[min(top[2], bottom[2])],
        demand=None if given.shear is None else long + symbol("QE", abs(force(given.shear, job.named, f"{key}.shear"))),
        margin=given.margin,
    )
    return sheet


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.beam_strengths):
        yield _check(job, given, f"beam_strengths[{i}]")


KIND = MemberKind(
    heading=text_in("table", "Strengths of beams"),
    title=TITLE,
    keys={
        "BeamStrength.margin": text_in("key", "margin"),
        "added_depth": text_in("key", "added depth"),
        "BeamSlab.width": text_in("key BeamSlab.width", "width"),
    },
    calculate=_calculate,
    parts=lambda model: {part("beam-strength", given.name): MODES for given in model.beam_strengths},
)
