"""Steel braces."""

from collections.abc import Iterator

from aij import braces, retrofit, steel
from aij.check import ModelError, part
from aij.sheet import Sheet, mode
from aij.steel_sections import parse_section
from aij.text import Text
from slabjoint.convert.materials import KN
from slabjoint.members.kind import Job, MemberKind
from slabjoint.model.whole import Model

TITLE = Text("Steel brace", "鉄骨ブレース")
_MODES = (
    mode("strength", "The brace's members", "ブレース材"),
    mode("frame", "The brace's steel frame, gussets and studs", "鉄骨枠・接合部・スタッド"),
)


def _counted_on(model: Model) -> float:
    """The strength of one brace that [retrofit] counts on."""
    given = model.retrofit
    if given and given.wall:
        return float(retrofit.wall_strength(length=given.wall.length, thickness=given.wall.thickness).value)
    return KN * (given.strength or 0) if given else 0.0


def brace(model: Model, index: int) -> braces.Brace:
    """One of the model's braces, in N and mm."""
    given = model.braces[index]
    if not (shear := KN * given.strength if given.strength else _counted_on(model)):
        raise ModelError(f"braces[{index}].strength: it is missing, and there is no [retrofit] to give it; add it")
    return braces.Brace(
        name=given.name,
        length=given.length,
        height=given.height,
        gap=given.gap,
        section=parse_section(given.section),
        strength=steel.GRADES[given.grade],
        unbraced=given.unbraced,
        shear=shear,
    )


def _calculate(job: Job) -> Iterator[Sheet]:
    for i in range(len(job.model.braces)):
        own = brace(job.model, i)
        sheet = braces.check_brace(own)
        if job.model.retrofit:
            sheet.also_answers("strength", "retrofit", "members")
        if own.shear < _counted_on(job.model):
            sheet.findings.skip(
                f"Brace '{own.name}' is checked for less than [retrofit] counts on; remove its strength.",
                f"ブレース「{own.name}」の検定用耐力が [retrofit] の値より小さい（strength を削除する）。",
                "retrofit",
                "members",
            )
        yield sheet


KIND = MemberKind(
    heading=Text("Steel braces", TITLE.ja),
    title=TITLE,
    keys="Brace.length:内法スパン Brace.height:内法高さ Brace.gap:施工しろ Brace.strength:負担せん断力",
    calculate=_calculate,
    parts=lambda model: {part("brace", given.name): _MODES for given in model.braces},
)
