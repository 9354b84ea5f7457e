"""The slab while its openings are chipped out, and its shoring."""

from collections.abc import Iterator

from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slabjoint.convert.materials import KN, KN_PER_M2
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("The slab while it is chipped out")
_BARS = Text("give slab.edges and [[bars]].")
_MODES = (
    mode("bending", Text("Bending"), _BARS),
    mode("shear", Text("Shear and punching"), _BARS),
    mode("deflection", Text("Deflection"), Text("give slab.span.")),
    mode("framing", Text("The beams, props and fibre"), _BARS),
    mode("shoring", Text("The shores"), Text("give chipping.strength.")),
)


def _calculate(job: Job) -> Iterator[Sheet]:
    from codes.aij.slabs.chipping import Chipping, check_chipping

    given = job.model.chipping
    if given and job.bending:
        work = Chipping(given.margin, given.load * KN_PER_M2, given.spacing, given.strength and given.strength * KN)
        yield check_chipping(job.bending.after[0].layout.panel, work, job.progress)


KIND = MemberKind(
    heading=TITLE,
    title=TITLE,
    keys={
        "Chipping.margin": text_in("key Chipping.margin", "margin"),
        "Chipping.load": text_in("key", "load"),
        "Chipping.spacing": text_in("key", "spacing"),
        "Chipping.strength": text_in("key Chipping.strength", "strength"),
    },
    calculate=_calculate,
    parts=lambda _: {"chipping": _MODES},
    late=True,
)
