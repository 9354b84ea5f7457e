"""Beams cast on the sides of a wall beam or a foundation beam, and their dowels (alteration guideline §5.1, §5.7)."""

from dataclasses import dataclass

from aij import anchors, beams, clauses, materials
from aij.anchorage import anchorage_length
from aij.bars import Bar, BarSet
from aij.bending import allowable_moment
from aij.materials import Concrete, Term
from aij.sheet import Sheet
from aij.text import figure, show

FACES = (("top", "上端"), ("bottom", "下端"))


@dataclass(frozen=True)
class Layer:
    bars: BarSet
    grade: str
    depth: float


@dataclass(frozen=True)
class Part:
    """The existing beam, or one of the beams cast on it."""

    width: float
    fc: float
    layers: dict[str, tuple[Layer, ...]]
    stirrups: BarSet
    stirrup_grade: str

    def moment(self, face: str, term: Term) -> tuple[float, str]:
        terms = [
            (x.bars.area, materials.allowable_tension(x.grade, term, x.bars.diameter), x.depth)
            for x in self.layers[face]
        ]
        numbers = " + ".join(f"{figure(area)} × {ft:g} × 7/8 × {depth:g}" for area, ft, depth in terms)
        return sum(allowable_moment(area=area, ft=ft, depth=depth).value for area, ft, depth in terms), numbers or "0"

    @property
    def depth(self) -> float:
        return max(layer.depth for layer in self.layers["top"])

    def shear(self, term: Term, alpha: float) -> tuple[float, str]:
        fs, wft = materials.allowable_shear(self.fc, term), materials.allowable_stirrup_stress(self.stirrup_grade, term)
        pw = min(max(self.stirrups.area_per_length / self.width, beams.LEAST_STIRRUPS), beams.MOST_STIRRUPS)
        numbers = (
            f"{self.width:g} × 7/8 × {self.depth:g} × "
            f"{{{figure(alpha)} × {figure(fs)} + 0.5 × {wft:g} × ({figure(pw)} − 0.002)}}"
        )
        return beams.allowable_shear_force(
            width=self.width, depth=self.depth, fs=fs, alpha=alpha, wft=wft, pw=pw
        ), numbers


@dataclass(frozen=True)
class Dowels:
    """Two sets, `lever` apart, hold the moment; a third between them holds the shear, `offset` from the wall's face."""

    bar: Bar
    grade: str
    lever: float
    offset: float
    moment_count: int
    shear_count: int


@dataclass(frozen=True, kw_only=True)
class SideBeam:
    """Moments are at the beam's end, with the long-term one positive when it hogs."""

    name: str
    foundation: bool
    existing: Part
    added: Part
    sides: int
    span: float
    concrete: Concrete
    long_moment: float
    quake_moment: float
    long_shear: float
    quake_shear: float
    depth: float | None
    dowels: Dowels | None
    anchorage: float | None
    hook: bool


def check_side_beam(beam: SideBeam) -> Sheet:
    sheet = Sheet("side-beam", beam.name)
    clause = clauses.guideline("5.7" if beam.foundation else "5.1")
    old, new = {}, {}
    for sign, (face, ja) in zip((1, -1), FACES, strict=True):
        old[face] = sheet.step(
            f"existing_{face}",
            f"Existing beam, short-term moment, {face}",
            f"既存梁の短期許容曲げモーメント（{ja}）",
            beam.existing.moment(face, "short")[0],
            "kN·m",
            beam.existing.moment(face, "short")[1],
        )
        new[face] = sheet.step(
            f"added_{face}",
            f"One side beam, short-term moment, {face}",
            f"増設梁 1 本の短期許容曲げモーメント（{ja}）",
            beam.added.moment(face, "short")[0],
            "kN·m",
            beam.added.moment(face, "short")[1],
        )
        demand = max(0.0, beam.quake_moment + sign * beam.long_moment)
        layer = beam.added.layers[face][0]
        per_area = allowable_moment(area=1, ft=materials.yield_stress(layer.grade), depth=layer.depth).value
        sheet.step(
            f"{face}_area",
            f"New {face} bars required, all sides",
            f"増設梁の必要{ja}筋量（合計）",
            max(0.0, demand - old[face]) / per_area,
            "mm²",
            f"({figure(demand, 'kN·m')} − {figure(old[face], 'kN·m')}) kN·m / {figure(per_area)}",
        )
        sheet.check(
            face,
            (f"Short-term bending, {face}", f"短期曲げ（{ja}）"),
            demand,
            old[face] + beam.sides * new[face],
            "kN·m",
            clause,
            "ME ± ML ≤ MA1 + n·MA2",
            f"{show(demand, 'kN·m')} ≤ {figure(old[face], 'kN·m')} + {beam.sides} × {show(new[face], 'kN·m')}",
        )
    face = "top" if beam.long_moment >= 0 else "bottom"
    (first, first_text), (second, second_text) = (part.moment(face, "long") for part in (beam.existing, beam.added))
    sheet.check(
        "long-moment",
        ("Long-term bending", "長期曲げ"),
        abs(beam.long_moment),
        first + beam.sides * second,
        "kN·m",
        clause,
        "ML ≤ MA1 + n·MA2",
        f"{show(abs(beam.long_moment), 'kN·m')} ≤ {first_text} + {beam.sides} × ({second_text}) N·mm",
    )
    _shear(beam, sheet, old, new)
    _joint(beam, sheet)
    if beam.depth is not None and not beam.foundation:
        sheet.check(
            "depth",
            ("Depth of a reduced wall beam", "せい低減後の壁梁のせい"),
            450,
            beam.depth,
            "mm",
            clauses.guideline("3.3"),
            "450 ≤ D",
            advisory=True,
        )
    sheet.check(
        "concrete",
        ("Strength of the new concrete", "増打ちコンクリートの強度"),
        max(21, beam.existing.fc),
        beam.added.fc,
        "N/mm²",
        clauses.guideline("4.2.1"),
        "max(21, Fc_existing) ≤ Fc",
    )
    sheet.findings.skip(
        f"Side beam '{beam.name}' was checked at its end only: not at mid-span, during the work, or for slip along its "
        "length.",
        f"増設梁「{beam.name}」は端部のみ検定した。中央部・施工時・材軸方向のずれは検討していない。",
    )
    return sheet


def _shear(beam: SideBeam, sheet: Sheet, old: dict[str, float], new: dict[str, float]) -> None:
    clause, n = clauses.guideline("5.7" if beam.foundation else "5.1"), beam.sides
    design = sheet.step(
        "design_shear",
        "Design shear QD = QL + 2·QE",
        "設計用せん断力 QD = QL + 2·QE",
        beam.long_shear + 2 * beam.quake_shear,
        "kN",
        f"{figure(beam.long_shear, 'kN')} + 2 × {figure(beam.quake_shear, 'kN')}",
    )
    alpha = 1.0
    if beam.foundation:
        moment, shear = abs(beam.long_moment) + beam.quake_moment, beam.long_shear + beam.quake_shear
        alpha = sheet.step(
            "alpha",
            "α = 4/(M/Qd + 1)",
            "α = 4/(M/Qd + 1)",
            beams.shear_span_factor(moment=moment, shear=shear, depth=beam.existing.depth),
            "",
            f"4 / ({figure(moment, 'kN·m')}/({figure(shear, 'kN')} × {beam.existing.depth / 1000:g}) + 1)",
        )
    (first, first_text), (second, second_text) = beam.existing.shear("short", alpha), beam.added.shear("short", 1)
    sheet.step("existing_shear", "Existing beam, short-term shear", "既存梁の短期許容せん断力", first, "kN", first_text)
    sheet.step(
        "added_shear", "One side beam, short-term shear", "増設梁 1 本の短期許容せん断力", second, "kN", second_text
    )
    if beam.foundation:  # the side beams take what the existing one cannot
        sheet.check(
            "shear", ("Short-term shear", "短期せん断"), design, first + n * second, "kN", clause, "QD ≤ QA1 + n·QA2"
        )
    else:  # the parts share the shear as they share the moment
        for key, title, shares, capacity, index in (
            ("existing-shear", ("Short-term shear, existing beam", "短期せん断（既存梁）"), old, first, 1),
            ("added-shear", ("Short-term shear, one side beam", "短期せん断（増設梁）"), new, second, 2),
        ):
            share = max(shares[face] / (old[face] + n * new[face]) for face, _ in FACES)
            sheet.check(
                key,
                title,
                design * share,
                capacity,
                "kN",
                clause,
                f"QD·MA{index}/(MA1 + n·MA2) ≤ QA{index}",
                f"{figure(design, 'kN')} × {figure(share)} ≤ {show(capacity, 'kN')}",
            )
    (first, first_text), (second, second_text) = beam.existing.shear("long", 1), beam.added.shear("long", 1)
    sheet.check(
        "long-shear",
        ("Long-term shear", "長期せん断"),
        beam.long_shear,
        first + n * second,
        "kN",
        clause,
        "QL ≤ QA1 + n·QA2",
        f"{show(beam.long_shear, 'kN')} ≤ {first_text} + {n} × {second_text} N",
    )


def _joint(beam: SideBeam, sheet: Sheet) -> None:
    """The joint must hold what one side beam can deliver when both its ends yield."""
    clause, strengths = clauses.guideline("5.1"), []
    for face, ja in FACES:
        terms = [(x.bars.area, materials.yield_stress(x.grade), x.depth) for x in beam.added.layers[face]]
        strengths.append(
            sheet.step(
                f"mu_{face}",
                f"Bending strength of one side beam, {face}",
                f"増設梁の曲げ強度（{ja}）",
                sum(beams.ultimate_moment(area=area, fy=fy, depth=depth) for area, fy, depth in terms),
                "kN·m",
                " + ".join(f"0.9 × {figure(area)} × 1.1 × {fy:g} × {depth:g}" for area, fy, depth in terms),
            )
        )
    shear = sheet.step(
        "qu",
        "Shear at that strength",
        "曲げ強度時のせん断力",
        sum(strengths) / beam.span,
        "kN",
        f"({figure(strengths[0], 'kN·m')} + {figure(strengths[1], 'kN·m')}) / {beam.span / 1000:g}",
    )
    layers = [layer for face, _ in FACES for layer in beam.added.layers[face]]
    d, fy = max(
        ((x.bars.diameter, materials.yield_stress(x.grade)) for x in layers), key=lambda pair: pair[0] * pair[1]
    )
    length = sheet.step(
        "anchorage",
        "Anchorage of the new main bars",
        "新設主筋の必要定着長さ",
        anchorage_length(diameter=d, stress=1.1 * fy, fc=beam.added.fc, hook=beam.hook, confined=True).value,
        "mm",
        f"1.0 × {0.7 if beam.hook else 1.25} × 1.1 × {fy:g} × {d:g} / (10 × (0.9 + {beam.added.fc:g}/40))",
    )
    if beam.anchorage is None:
        sheet.findings.skip(
            f"The anchorage of side beam '{beam.name}' was not checked; give anchorage.",
            f"増設梁「{beam.name}」の定着長さは anchorage が未入力のため検定していない。",
        )
    else:
        # §3.3 lets a hook shorten the bar only down to 30d of straight length.
        sheet.check(
            "anchorage",
            ("Anchorage of the new main bars", "新設主筋の定着"),
            max(length, 30 * d * beam.hook),
            beam.anchorage,
            "mm",
            clauses.standard(17),
            "max(lab, 30d) ≤ l" if beam.hook else "lab ≤ l",
        )
    dowels = beam.dowels
    if dowels is None:
        sheet.findings.skip(
            f"The joint of side beam '{beam.name}' was not checked; give dowels.",
            f"増設梁「{beam.name}」の接合筋は dowels が未入力のため検定していない。",
        )
        return
    moment = sheet.step(
        "joint_moment",
        "Moment at the joint's centre M′",
        "回転中心位置の曲げモーメント M′",
        max(strengths) + shear * dowels.offset,
        "kN·m",
        f"{figure(max(strengths), 'kN·m')} + {figure(shear, 'kN')} × {dowels.offset / 1000:g}",
    )
    limit = anchors.governing(
        anchors.through_bar_shear(area=dowels.bar.area, fy=materials.yield_stress(dowels.grade), concrete=beam.concrete)
    )
    strength = "min(0.7·σy, 0.5·√(Ec·Fc))·a"
    sheet.check(
        "moment-dowels",
        ("Dowels against turning", "回転防止用接合筋"),
        moment / dowels.lever / dowels.moment_count,
        limit.force,
        "kN",
        clause,
        f"M′/(n·l) ≤ {strength}",
        f"{show(moment, 'kN·m')} / ({dowels.moment_count} × {dowels.lever:g} mm) ≤ {limit.numbers} N",
    )
    sheet.check(
        "shear-dowels",
        ("Dowels against shear", "せん断力抵抗用接合筋"),
        shear / dowels.shear_count,
        limit.force,
        "kN",
        clause,
        f"Qu/n ≤ {strength}",
        f"{show(shear, 'kN')} / {dowels.shear_count} ≤ {limit.numbers} N",
    )
