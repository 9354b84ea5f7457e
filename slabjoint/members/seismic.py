"""The building's storey shears."""

from collections.abc import Iterator

from codes.aij.storeys import seismic
from codes.sheet import Sheet, mode
from codes.text import Text, text_in
from slabjoint.convert.materials import KN
from slabjoint.members.kind import Job, MemberKind
from slabjoint.model.members import Seismic

TITLE = Text("Earthquake forces")
LEAST_C0 = 0.2


def storey_shears(given: Seismic) -> Sheet:
    """Return the steps of [seismic], which the named forces read too."""
    weights = tuple(weight * KN for weight in given.weights)
    building = seismic.Building(given.height, weights, given.c0, given.zone, given.rt, given.wall_areas or ())
    return seismic.storey_shears(building)


def _calculate(job: Job) -> Iterator[Sheet]:
    assert job.model.seismic
    sheet = storey_shears(job.model.seismic)
    sheet.findings.skip(
        Text(
            "The building as a whole was not analysed: neither its frames nor its ultimate lateral strength. Check "
            "it by other means, and add a [[waivers]] entry."
        ),
        "building",
        "earthquake",
    )
    if job.model.seismic.c0 < LEAST_C0:
        sheet.findings.warn(
            Text("seismic.c0 is under {least_c0}, the least that the guideline uses.", least_c0=LEAST_C0)
        )
    yield sheet


KIND = MemberKind(
    heading=Text("Building"),
    title=TITLE,
    keys={
        "weights": text_in("key", "weights"),
        "c0": text_in("key", "c0"),
        "zone": text_in("key", "zone"),
        "rt": text_in("key", "rt"),
        "wall_areas": text_in("key", "wall areas"),
    },
    calculate=_calculate,
    parts=lambda _: {"building": (mode("earthquake", Text("Earthquake resistance")),)},
)
