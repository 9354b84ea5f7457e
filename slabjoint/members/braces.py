"""Steel braces."""

from collections.abc import Iterator

from codes.aij.steel import braces, steel
from codes.aij.steel.steel_sections import parse_section
from codes.aij.storeys import retrofit
from codes.check import ModelError, part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slabjoint.convert.materials import KN
from slabjoint.members.kind import Job, MemberKind
from slabjoint.model.whole import Model

TITLE = Text("Steel brace")
_MODES = (
    mode("strength", Text("The brace's members")),
    mode("frame", Text("The brace's steel frame, gussets and studs")),
)


def _counted_on(model: Model) -> float:
    """Return the strength of one brace that [retrofit] counts on."""
    given = model.retrofit
    if given and given.wall:
        return float(retrofit.wall_strength(length=given.wall.length, thickness=given.wall.thickness).value)
    return KN * (given.strength or 0) if given else 0.0


def brace(model: Model, index: int) -> braces.Brace:
    """Return one of the model's braces, in N and mm."""
    given = model.braces[index]
    if not (shear := KN * given.strength if given.strength else _counted_on(model)):
        raise ModelError(
            Text("braces[{index}].strength: it is missing, and there is no [retrofit] to give it; add it", index=index)
        )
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
        converted = brace(job.model, i)
        sheet = braces.check_brace(converted)
        if job.model.retrofit:
            sheet.also_answers("strength", "retrofit", "members")
        if converted.shear < _counted_on(job.model):
            sheet.findings.skip(
                Text(
                    "Brace '{name}' is checked for less than [retrofit] counts on; remove its strength.",
                    name=converted.name,
                ),
                "retrofit",
                "members",
            )
        yield sheet


KIND = MemberKind(
    heading=text_in("table", "Steel braces"),
    title=TITLE,
    keys={
        "Brace.length": text_in("key Brace.length", "length"),
        "Brace.height": text_in("key Brace.height", "height"),
        "Brace.gap": text_in("key", "gap"),
        "Brace.strength": text_in("key Brace.strength", "strength"),
    },
    calculate=_calculate,
    parts=lambda model: {part("brace", given.name): _MODES for given in model.braces},
)
