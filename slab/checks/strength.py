"""Turns the worst strips, sags and beam forces into checks that a reviewer can recompute."""

import numpy as np

from aij import clauses, materials, slabs
from aij.bending import LEVER
from aij.check import FACE_JA, Check
from aij.text import Text, figure, join, show
from slab.checks import places
from slab.checks.deflection import Sag
from slab.panel import AXES, FACES, Face, Panel
from slab.plate.loading import Scenario
from slab.strips.means import StripResults, WorstStrip


def _raised(worst: WorstStrip, unit: str) -> str:
    return (f"{worst.factor:g} × " if worst.factor != 1 else "") + show(worst.mean, unit)


def _strip(worst: WorstStrip) -> Text:
    width = round(worst.width)
    if worst.factor != 1:
        return Text(f"{width} mm strip, cantilever", f"幅 {width} mm、片持ち部")
    return Text(f"{width} mm strip", f"幅 {width} mm")


def bending_check(panel: Panel, face: Face, axis: int, worst: WorstStrip) -> Check:
    resists, term = worst.site.resistance[face], worst.scenario.term
    present = [b for b in panel.bars if worst.station in resists.stations.get(b.key, ())]
    terms = [f"{figure(b.bars.area_per_width)} × {b.ft[term]:g} × 7/8 × {b.depth:g}" for b in present]
    trim = float(resists.trim[term][worst.station])
    formula, clause = "k·M ≤ at·ft·(7/8)d", clauses.standard(13)
    bars: str = " + ".join(b.bars.mark for b in present)
    if present or np.isclose(trim, worst.capacity):
        if trim:
            terms, formula = [*terms, figure(trim)], formula + " + Mtrim/b"
            bars = join([bars, Text("trim bars", "開口補強筋")], " + ", " + ")
    else:
        fs = materials.allowable_shear(panel.concrete.fc, term)
        terms = [f"{figure(fs)} × {worst.site.strips.thickness[worst.station]:g}² / 6"]
        formula, clause, bars = "k·M ≤ fs·t²/6", clauses.unconfirmed(clauses.standard(6)), Text("no bars", "無筋")
    return Check(
        id=f"slab-bending-{face}-{AXES[axis]}",
        title=Text(f"Bending, {face} {AXES[axis]}", f"曲げ（{FACE_JA[face]} {AXES[axis]} 方向）"),
        demand=worst.mean * worst.factor,
        capacity=worst.capacity,
        unit="kN·m/m",
        at=panel.site(worst.point),
        where=places.where(panel, worst.point, worst.scenario, _strip(worst), bars),
        clause=clause,
        formula=formula,
        numbers=f"{_raised(worst, 'kN·m/m')} ≤ {' + '.join(terms)} N·mm/mm",
    )


def strip_checks(panel: Panel, survey: StripResults) -> list[Check]:
    checks = [
        bending_check(panel, face, axis, survey.worst[f"bending-{face}-{AXES[axis]}"])
        for face in (FACES if panel.bars else ())
        for axis in (0, 1)
    ]
    if worst := survey.worst.get("shear"):
        lever = LEVER.value * worst.depth
        checks.append(
            Check(
                id="slab-shear",
                title=Text("Shear", "せん断"),
                demand=worst.mean * worst.factor / lever,
                capacity=worst.capacity / lever,
                unit="N/mm²",
                at=panel.site(worst.point),
                clause=clauses.standard(15),
                where=places.where(panel, worst.point, worst.scenario, _strip(worst)),
                formula="k·Q / ((7/8)d) ≤ fs",
                numbers=f"{_raised(worst, 'kN/m')} / (7/8 × {show(worst.depth, 'mm')}) "
                f"≤ {show(worst.capacity / lever, 'N/mm²')}",
            )
        )
    return checks


def deflection_check(panel: Panel, sag: Sag, scenario: Scenario) -> Check:
    how = Text("cantilever", "片持ち") if sag.cantilever else ""
    relative = Text("from the beam or spring", "梁・ばねからの相対値") if sag.relative else ""
    return Check(
        id="slab-deflection",
        title=Text("Long-term deflection", "長期たわみ"),
        demand=slabs.CREEP_FACTOR * sag.w,
        capacity=sag.span / slabs.SPAN_OVER_DEFLECTION,
        unit="mm",
        at=panel.site(sag.point),
        where=places.where(panel, sag.point, scenario, how, relative),
        clause=clauses.guideline("5.5"),
        formula="16·δ ≤ l/250",
        numbers=f"16 × {show(sag.w, 'mm')} ≤ {show(sag.span, 'mm')} / 250",
    )


def vibration_check(frequency: float, least: float) -> Check:
    return Check(
        id="slab-vibration",
        title=Text("Lowest natural frequency", "1次固有振動数"),
        demand=least,
        capacity=frequency,
        unit="Hz",
        where=Text("whole slab", "スラブ全体"),
        clause=clauses.USER_LIMIT,
        formula="fmin ≤ f1",
        numbers=f"{show(least, 'Hz')} ≤ {show(frequency, 'Hz')}",
    )
