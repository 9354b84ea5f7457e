"""Turns the worst strips, sags and beam forces into checks that a reviewer can recompute."""

from dataclasses import replace

import numpy as np

from aij import clauses, materials, slabs
from aij.bending import allowable_moment
from aij.check import Check
from aij.text import Text, join
from aij.working import symbol, total
from slab import kinds
from slab.checks import places
from slab.checks.deflection import Sag
from slab.panel import AXES, FACES, Face, Panel
from slab.plate.loading import Scenario
from slab.strips.means import StripResults, WorstStrip


def _strip(worst: WorstStrip) -> Text:
    width = round(worst.width)
    if worst.factor != 1:
        return Text(f"{width} mm strip, cantilever", f"幅 {width} mm、片持ち部")
    return Text(f"{width} mm strip", f"幅 {width} mm")


def bending_check(panel: Panel, face: Face, axis: int, worst: WorstStrip) -> Check:
    """The check of one face and direction in one strip."""
    resists = worst.site.resistance[face]
    term = worst.scenario.term
    present = [b for b in panel.bars if worst.station in resists.stations.get(b.key, ())]
    terms = [allowable_moment(area=b.bars.area_per_width, ft=b.ft[term], depth=b.depth) for b in present]
    trim = float(resists.trim[term][worst.station])
    clause = kinds.BENDING.clause
    bars: str = " + ".join(b.bars.mark for b in present)
    if present or np.isclose(trim, worst.capacity):
        if trim:
            terms.append(symbol("Mtrim", trim))
            bars = join([bars, Text("trim bars", "開口補強筋")], " + ", " + ")
    else:
        fs = materials.allowable_shear(panel.concrete.fc, term)
        terms = [slabs.bare_moment(fs=fs, thickness=worst.site.strips.thickness[worst.station])]
        clause = clauses.unconfirmed(clauses.standard(6))
        bars = Text("no bars", "無筋")
    limit = symbol("k", worst.factor) * symbol("M", worst.mean) <= total(terms)
    where = places.where(panel, worst.point, worst.scenario, _strip(worst), bars)
    check = kinds.BENDING.check(limit, face=face, direction=AXES[axis], where=where, at=panel.site(worst.point))
    return replace(check, clause=clause)


def strip_checks(panel: Panel, survey: StripResults) -> list[Check]:
    """Bending in each face and direction, if there are bars, and shear."""
    checks = [
        bending_check(panel, face, axis, survey.worst[f"bending-{face}-{AXES[axis]}"])
        for face in (FACES if panel.bars else ())
        for axis in (0, 1)
    ]
    if worst := survey.worst.get("shear"):
        fs = materials.allowable_shear(panel.concrete.fc, worst.scenario.term)
        limit = slabs.shear_limit(shear=worst.mean, factor=worst.factor, depth=worst.depth, fs=fs)
        where = places.where(panel, worst.point, worst.scenario, _strip(worst))
        checks.append(kinds.SHEAR.check(limit, where=where, at=panel.site(worst.point)))
    return checks


def deflection_check(panel: Panel, sag: Sag, scenario: Scenario) -> Check:
    """The check of one sag."""
    how = Text("cantilever", "片持ち") if sag.cantilever else ""
    relative = Text("from the beam or spring", "梁・ばねからの相対値") if sag.relative else ""
    where = places.where(panel, sag.point, scenario, how, relative)
    limit = slabs.deflection_limit(deflection=sag.w, span=sag.span)
    return kinds.DEFLECTION.check(limit, where=where, at=panel.site(sag.point))


def vibration_check(frequency: float, least: float) -> Check:
    """The lowest frequency against the model's limit."""
    limit = slabs.frequency_limit(frequency=frequency, least=least)
    return kinds.VIBRATION.check(limit, where=Text("whole slab", "スラブ全体"))
