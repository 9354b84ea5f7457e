"""Round sleeves through beams (AIJ RC standard, commentary to art. 22) and walls (alteration guideline §5.8)."""

import math
from dataclasses import dataclass

from aij import beams, clauses, materials, walls
from aij.bars import BarSet
from aij.beams import LEAST_STIRRUPS, MOST_STIRRUPS, Section
from aij.bending import LEVER
from aij.materials import Term
from aij.sheet import Sheet
from aij.text import figure, show


@dataclass(frozen=True)
class Sleeve:
    """`distance` is clear, from the wall's face for a beam and from the wall's end for a wall."""

    name: str
    diameter: float
    grade: str
    distance: float | None = None
    diagonal: BarSet | None = None
    trim: BarSet | None = None
    stirrup_sets: int | None = None


def _layout(sheet: Sheet, sleeve: Sleeve, least: float, formula: str) -> None:
    clause = clauses.guideline("5.8")
    sheet.check(
        "diameter", ("Sleeve diameter", "スリーブ径"), sleeve.diameter, 200, "mm", clause, "H ≤ 200", advisory=True
    )
    if sleeve.distance is None:
        sheet.findings.skip(
            f"The place of sleeve '{sleeve.name}' was not checked; give its distance.",
            f"スリーブ「{sleeve.name}」の位置は distance が未入力のため確認していない。",
        )
    else:
        sheet.check(
            "distance",
            ("Sleeve's distance from the end", "スリーブの端部からの距離"),
            least,
            sleeve.distance,
            "mm",
            clause,
            formula,
        )


def check_in_beam(sleeve: Sleeve, section: Section, shear: float, term: Term) -> Sheet:
    """With α = 1, and bars counted within c = D/2 on each side of the sleeve's centre."""
    assert section.stirrups and section.stirrups.pitch
    sheet, b, hole = Sheet("sleeve", sleeve.name), section.width, sleeve.diameter / section.depth
    fs, wft = materials.allowable_shear(section.fc, term), materials.allowable_stirrup_stress(sleeve.grade, term)
    c, pw = section.depth / 2, section.stirrups.area_per_length / b
    sheet.step(
        "reduction",
        "Concrete left, 1 − H/D",
        "コンクリート負担分の低減率 1 − H/D",
        1 - hole,
        "",
        f"1 − {sleeve.diameter:g}/{section.depth:g}",
    )
    sheet.step(
        "diagonal_area",
        "Diagonal bars that restore the beam's strength",
        "無孔部と同等とする斜め筋量",
        fs / (0.5 * wft) * hole * b * c / math.sqrt(2),
        "mm²",
        f"{figure(fs)}/(0.5 × {wft:g}) × {figure(hole)} × {b:g} × {c:g}/√2",
    )
    sheet.step(
        "stirrup_sets",
        "Stirrup sets needed on each side",
        "孔の片側に必要なあばら筋の組数",
        pw * b * c / section.stirrups.area,
        "",
        f"{figure(pw)} × {b:g} × {c:g} / {figure(section.stirrups.area)}",
    )
    if sleeve.stirrup_sets is not None:
        upright = sleeve.stirrup_sets * section.stirrups.area
    else:  # a sleeve wider than the pitch displaces the stirrups that it meets
        upright = pw * b * (c if sleeve.diameter < section.stirrups.pitch else c - sleeve.diameter / 2)
    diagonal = sleeve.diagonal.area if sleeve.diagonal else 0.0
    ps = sheet.step(
        "ps",
        "Ratio of bars round the sleeve ps",
        "孔周囲補強筋比 ps",
        (math.sqrt(2) * diagonal + upright) / (b * c),
        "",
        f"(√2 × {figure(diagonal)} + {figure(upright)}) / ({b:g} × {c:g})",
    )
    capacity = beams.allowable_shear_force(
        width=b, depth=section.effective_depth, fs=fs, alpha=1 - hole, wft=wft, pw=ps
    )
    clause = clauses.standard(22) if term == "long" else clauses.unconfirmed(clauses.standard(22))
    counted = min(max(ps, LEAST_STIRRUPS), MOST_STIRRUPS)
    sheet.check(
        "shear",
        ("Shear at a sleeve", "貫通孔部のせん断"),
        shear,
        capacity,
        "kN",
        clause,
        "Q ≤ b·j·{fs·(1 − H/D) + 0.5·wft·(ps − 0.002)}",
        f"{show(shear, 'kN')} ≤ {b:g} × {figure(LEVER.value * section.effective_depth)} × "
        f"{{{figure(fs)} × {figure(1 - hole)} + "
        f"0.5 × {wft:g} × ({figure(counted)} − 0.002)}} N",
    )
    sheet.check(
        "bars",
        ("Least bars round a sleeve, %", "孔周囲の最小補強筋比（%）"),
        100 * LEAST_STIRRUPS,
        100 * ps,
        "",
        clause,
        "0.2% ≤ ps",
    )
    _layout(sheet, sleeve, 1.5 * section.depth, "1.5·D ≤ a")
    other = ("short", "短期") if term == "long" else ("long", "長期")
    sheet.findings.skip(
        f"Sleeve '{sleeve.name}' was not checked for the {other[0]} term, for a major earthquake, or for its "
        "distance from other sleeves.",
        f"スリーブ「{sleeve.name}」の{other[1]}・大地震時の検討と、他のスリーブとの間隔の確認は行っていない。",
    )
    return sheet


def check_in_wall(sleeve: Sleeve, length: float, height: float, shear: float, lost: tuple[float, float]) -> Sheet:
    """As the square round the sleeve. `lost` is the length and height that the wall's openings already take."""
    sheet, side = Sheet("sleeve", sleeve.name), sleeve.diameter
    forces = walls.trim_forces(
        sheet,
        "",
        (side, side),
        (length, height),
        (lost[0] + side, min(lost[1] + side, max(lost[1], height / 2))),
        shear,
    )
    walls.check_trim(sheet, "", forces, walls.Trim(sleeve.grade, sleeve.trim, sleeve.trim, sleeve.diagonal))
    _layout(sheet, sleeve, 200, "200 ≤ a")
    return sheet
