"""The slab while its openings are chipped out, and its shoring."""

from collections.abc import Iterator

from aij.sheet import Sheet, mode
from aij.text import Text
from slabjoint.convert.materials import KN, KN_PER_M2
from slabjoint.members.kind import Job, MemberKind

TITLE = Text("The slab while it is chipped out", "はつり時のスラブ")
_BARS = Text("give slab.edges and [[bars]].", "slab.edges と [[bars]] を指定する。")
_MODES = (
    mode("bending", "Bending", "曲げ", _BARS),
    mode("shear", "Shear and punching", "せん断とパンチング", _BARS),
    mode("deflection", "Deflection", "たわみ", Text("give slab.span.", "slab.span を指定する。")),
    mode("framing", "The beams, props and fibre", "梁・支柱・炭素繊維", _BARS),
    mode("shoring", "The shores", "支保工", Text("give chipping.strength.", "chipping.strength を指定する。")),
)


def _calculate(job: Job) -> Iterator[Sheet]:
    from slab.chipping import Chipping, check_chipping

    given = job.model.chipping
    if given and job.bending:
        work = Chipping(given.margin, given.load * KN_PER_M2, given.spacing, given.strength and given.strength * KN)
        yield check_chipping(job.bending.after[0].layout.panel, work, job.progress)


KIND = MemberKind(
    heading=TITLE,
    title=TITLE,
    keys="Chipping.margin:はつり幅 Chipping.load:作業荷重 Chipping.spacing:支保工の間隔 "
    "Chipping.strength:支保工の許容耐力",
    calculate=_calculate,
    parts=lambda _: {"chipping": _MODES},
    late=True,
)
