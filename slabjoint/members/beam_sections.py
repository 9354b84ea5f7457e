"""Sections of beams, under forces that come from elsewhere."""

from collections.abc import Iterator
from dataclasses import replace

from codes.aij.beams.beam_checks import MODES, Actions, check_section, note_cracking, note_shear_span
from codes.check import part
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slabjoint.convert.materials import KN, KNM, concrete, section
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("Beam section")
CRACKING = mode("cracking", Text("Loss of stiffness in torsion"))


def _calculate(job: Job) -> Iterator[Sheet]:
    for i, given in enumerate(job.model.beam_sections):
        converted = section(given, concrete(job.model, f"beam_sections[{i}]", given.fc).fc)
        converted = replace(converted, stirrup_grade=given.stirrup_grade)
        moment = given.moment * KNM
        actions = Actions(max(moment, 0), max(-moment, 0), given.torsion * KNM, given.shear * KN, given.term)
        sheet = check_section(given.name, converted, actions)
        note_shear_span(sheet, converted, actions)
        note_cracking(sheet, converted, actions)
        sheet.findings.assume(
            Text("The moment and shear of a beam section are taken as the largest in that beam, and give its α.")
        )
        yield sheet


KIND = MemberKind(
    heading=text_in("table", "Beam sections"),
    title=TITLE,
    keys={"moment": text_in("key", "moment"), "stirrup_grade": text_in("key", "stirrup grade")},
    calculate=_calculate,
    parts=lambda model: {part("beam", beam.name): (*MODES, CRACKING) for beam in model.beam_sections},
)
