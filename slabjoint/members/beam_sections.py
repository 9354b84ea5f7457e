"""Sections of beams, under forces that come from elsewhere."""

from collections.abc import Iterator

from aij.beam_checks import Actions, check_section
from aij.sheet import Sheet
from aij.text import Text
from slabjoint.convert.materials import KN, KNM, concrete, section
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("Beam section", "梁断面")


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.beam_sections):
        own = section(given, concrete(job.model, f"beam_sections[{i}]", given.fc).fc)
        moment = given.moment * KNM
        actions = Actions(max(moment, 0), max(-moment, 0), given.torsion * KNM, given.shear * KN, given.term)
        yield check_section(given.name, own, actions)


KIND = MemberKind(
    heading=Text("Beam sections", TITLE.ja), title=TITLE, keys="moment:曲げモーメント", calculate=_calculate
)
