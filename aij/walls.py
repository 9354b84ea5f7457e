"""Shear walls with openings: AIJ RC standard art. 19, and the alteration guideline §3.3 and §5.2."""

import math
from dataclasses import dataclass
from itertools import pairwise

from aij import clauses, materials, slabs
from aij.bars import BarSet
from aij.beams import allowable_shear_force
from aij.sheet import Sheet
from aij.text import figure, show

LEAST_R2 = 0.6
ARTICLE = clauses.standard(19)


@dataclass(frozen=True)
class Hole:
    name: str
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Trim:
    """The bars on each side of each opening."""

    grade: str
    vertical: BarSet | None = None
    horizontal: BarSet | None = None
    diagonal: BarSet | None = None


@dataclass(frozen=True)
class Column:
    width: float
    depth: float
    hoops: BarSet


@dataclass(frozen=True, kw_only=True)
class Wall:
    """One storey of one span. `stack` is the height of the whole wall, and of its openings in the other storeys."""

    name: str
    kind: str
    length: float
    height: float
    thickness: float
    fc: float
    shear: float
    holes: tuple[Hole, ...]
    trim: Trim
    bars: BarSet | None = None
    grade: str = "SD295"
    columns: tuple[Column, ...] = ()
    stack: tuple[float, float] | None = None
    lintel: bool = False  # it is the top storey, or the storey above has an opening in the same place
    other_storeys: tuple[tuple[float, float], ...] = ()  # x and width of openings just above and below
    anchorage: float | None = None
    hook: bool = False

    @property
    def lost(self) -> tuple[float, float]:
        """The openings' projections on the length and on the height."""
        return _covered([(h.x, h.width) for h in self.holes]), _covered([(h.y, h.height) for h in self.holes])


def _covered(ranges: list[tuple[float, float]]) -> float:
    total, reached = 0.0, -math.inf
    for start, size in sorted(ranges):
        total += max(0.0, start + size - max(start, reached))
        reached = max(reached, start + size)
    return total


def trim_forces(
    sheet: Sheet, name: str, hole: tuple[float, float], wall: tuple[float, float], lost: tuple[float, float], q: float
) -> tuple[float, float, float]:
    """Tv, Th and Td of eqs. (26)–(28). Each pair is a length and a height."""
    (l0, h0), (length, height), kn = hole, wall, figure(q, "kN")
    key, label = (f"{name}_", f"{name}: ") if name else ("", "")
    return (
        sheet.step(
            f"{key}tv",
            f"{label}Vertical edge force Tv",
            f"{label}鉛直縁張力 Tv",
            h0 / (2 * (length - lost[0])) * q,
            "kN",
            f"{h0:g} / (2 × ({length:g} − {lost[0]:g})) × {kn}",
        ),
        sheet.step(
            f"{key}th",
            f"{label}Horizontal edge force Th",
            f"{label}水平縁張力 Th",
            l0 / (2 * (height - lost[1])) * height / length * q,
            "kN",
            f"{l0:g} / (2 × ({height:g} − {lost[1]:g})) × {height:g}/{length:g} × {kn}",
        ),
        sheet.step(
            f"{key}td",
            f"{label}Diagonal force Td",
            f"{label}付加斜張力 Td",
            (h0 + l0) / (2 * math.sqrt(2) * length) * q,
            "kN",
            f"({h0:g} + {l0:g}) / (2√2 × {length:g}) × {kn}",
        ),
    )


def check_trim(sheet: Sheet, name: str, forces: tuple[float, float, float | None], trim: Trim) -> None:
    ft = materials.allowable_tension(trim.grade, "short")
    key, label, prefix = (f"{name}_", f"{name}: ", f"{name}-") if name else ("", "", "")
    for way, ja, symbol, force, bars in (
        ("vertical", "縦", "Tv", forces[0], trim.vertical),
        ("horizontal", "横", "Th", forces[1], trim.horizontal),
    ):
        sheet.step(
            f"{key}{way}_area",
            f"{label}{way.capitalize()} trim bars required",
            f"{label}{ja}補強筋の必要量",
            force / ft,
            "mm²",
            f"{show(force, 'kN')} / {ft:g}",
        )
        if bars:
            sheet.check(
                prefix + way,
                (f"{way.capitalize()} trim bars", f"開口{ja}補強筋"),
                force,
                bars.area * ft,
                "kN",
                ARTICLE,
                f"{symbol} ≤ at·ft",
                f"{show(force, 'kN')} ≤ {figure(bars.area)} × {ft:g} N ({bars.mark})",
            )
    if not (trim.vertical and trim.horizontal):
        sheet.findings.skip(
            f"'{sheet.name}' lacks vertical or horizontal trim bars: the areas are reported, and not checked.",
            f"「{sheet.name}」の縦・横補強筋に未入力があるため、必要量のみ示し検定していない。",
        )
    elif forces[2] is not None:
        av, ah, ad = trim.vertical.area, trim.horizontal.area, trim.diagonal.area if trim.diagonal else 0.0
        sheet.check(
            prefix + "diagonal",
            ("Trim bars against the diagonal force", "付加斜張力に対する補強筋"),
            forces[2],
            ((av + ah) / math.sqrt(2) + ad) * ft,
            "kN",
            ARTICLE,
            "Td ≤ ((av + ah)/√2 + ad)·ft",
            f"{show(forces[2], 'kN')} ≤ (({figure(av)} + {figure(ah)})/√2 + {figure(ad)}) × {ft:g} N",
        )


def check_by_formula(wall: Wall, sheet: Sheet) -> bool:
    """The allowable shear and the trim bars. False, with nothing checked, where the openings are past the formulas."""
    (l0, h0), length, height, t = wall.lost, wall.length, wall.height, wall.thickness
    r2 = sheet.step(
        "r2",
        "Reduction r2",
        "低減率 r2",
        1 - math.sqrt(h0 * l0 / (height * length)),
        "",
        f"1 − √({h0:g} × {l0:g} / ({height:g} × {length:g}))",
    )
    if r2 < LEAST_R2 or h0 >= height or l0 >= length:
        sheet.findings.warn(
            f"Wall '{wall.name}' is outside the range of art. 19 (r2 = {r2:.2f}; it needs 0.6, and concrete left "
            "beside and above or below its openings). Its finite-element section forces are checked instead.",
            f"耐力壁「{wall.name}」は RC規準 19条の適用範囲外である（r2 = {r2:.2f}。0.6 以上で、"
            "開口の側方と上下に壁が残ること）。"
            "代わりに有限要素解析の断面力で検定した。",
        )
        return False
    total, others = wall.stack or (height, 0.0)
    if wall.holes and not wall.stack:
        sheet.findings.assume(
            f"r3 of wall '{wall.name}' comes from this storey alone. For a taller wall, give total_height.",
            f"耐力壁「{wall.name}」の r3 は当該階のみで算定した。連層壁では total_height を指定する。",
        )
    r1 = sheet.step("r1", "Reduction r1", "低減率 r1", 1 - l0 / length, "", f"1 − {l0:g}/{length:g}")
    r3 = sheet.step("r3", "Reduction r3", "低減率 r3", 1 - (h0 + others) / total, "", f"1 − {h0 + others:g}/{total:g}")
    r = sheet.step("r", "Reduction factor r", "開口低減率 r", min(r1, r2, r3), "", "min(r1, r2, r3)")
    fs, ft = materials.allowable_shear(wall.fc, "short"), materials.allowable_stirrup_stress(wall.grade, "short")
    q1 = sheet.step(
        "q1",
        "Q1 = r·t·l·fs",
        "Q1 = r·t·l·fs",
        r * t * length * fs,
        "kN",
        f"{figure(r)} × {t:g} × {length:g} × {figure(fs)}",
    )
    q2 = qw = 0.0
    clear = length - sum(column.depth for column in wall.columns) / 2
    if wall.bars:
        ps = min(wall.bars.area_per_length / t, 0.012)
        qw, qc = ps * t * clear * ft, 0.0
        wings = (
            min((h.x for h in wall.holes), default=length),
            length - max((h.x + h.width for h in wall.holes), default=0),
        )
        for column, wing in zip(wall.columns, wings, strict=False):
            qc += allowable_shear_force(
                width=column.width,
                depth=column.depth - 50,
                fs=fs,
                wft=ft,
                alpha=1.0 if wing - column.depth / 2 <= 300 else 1.5,
                pw=column.hoops.area_per_length / column.width,
            )
        q2 = sheet.step(
            "q2",
            "Q2 = r·(ps·t·l′·ft + ΣQc)",
            "Q2 = r·(ps·t·l′·ft + ΣQc)",
            r * (qw + qc),
            "kN",
            f"{figure(r)} × ({figure(ps)} × {t:g} × {clear:g} × {ft:g} + {figure(qc)})",
        )
    qa = sheet.step("qa", "Allowable shear QA", "許容水平せん断力 QA", max(q1, q2), "kN", "max(Q1, Q2)")
    sheet.check("shear", ("Wall shear", "耐力壁のせん断"), wall.shear, qa, "kN", ARTICLE, "QD ≤ max(Q1, Q2)")
    # Where the concrete alone would crack, the trim bars must match what the wall's bars can carry.
    cracked = wall.shear > q1 and r * qw > wall.shear
    for hole in wall.holes:
        forces = trim_forces(
            sheet,
            hole.name,
            (hole.width, hole.height),
            (clear if cracked else length, height),
            wall.lost,
            r * qw if cracked else wall.shear,
        )
        check_trim(sheet, hole.name, forces, wall.trim)
    return True


def check_details(wall: Wall, sheet: Sheet) -> None:
    """The anchorage and size of new trim bars bind. The rules for an existing wall and its layout only warn."""

    def advise(
        key: str, title: tuple[str, str], demand: float, capacity: float, formula: str, unit: str = "mm"
    ) -> None:
        clause = ARTICLE if key in ("thickness", "bar-ratio", "bar-pitch", "layers") else clauses.guideline("3.3")
        sheet.check(key, title, demand, capacity, unit, clause, formula, advisory=True)

    sizes = [bars.diameter for bars in (wall.trim.vertical, wall.trim.horizontal) if bars]
    if sizes:
        d, fy = max(sizes), materials.yield_stress(wall.trim.grade)
        sheet.check(
            "trim-size",
            ("Size of trim bars", "開口補強筋の径"),
            max(13, wall.bars.diameter if wall.bars else 0),
            min(sizes),
            "mm",
            ARTICLE,
            "max(13, d_wall) ≤ d",
        )
        lengths = {}
        for hook, key, ja, times in ((False, "straight", "直線", 40), (True, "hooked", "フック付き", 30)):
            sheet.step(
                f"{key}_{times}d",
                f"Anchorage by rule, {key}",
                f"仕様規定の定着長さ（{ja}）",
                times * d,
                "mm",
                f"{times} × {d:g}",
            )
            computed = sheet.step(
                key,
                f"Anchorage by art. 17, {key}",
                f"17条による定着長さ（{ja}）",
                slabs.anchorage_length(diameter=d, stress=fy, fc=wall.fc, hook=hook),
                "mm",
                f"1.25 × {0.7 if hook else 1.25} × {fy:g} × {d:g} / (10 × (0.9 + {wall.fc:g}/40))",
            )
            lengths[hook] = min(times * d, computed)
        if wall.anchorage is None:
            sheet.findings.skip(
                f"The anchorage of the trim bars of '{wall.name}' was not checked; give anchorage.",
                f"「{wall.name}」の開口補強筋の定着長さは anchorage が未入力のため検定していない。",
            )
        else:
            sheet.check(
                "anchorage",
                ("Anchorage of trim bars", "開口補強筋の定着"),
                lengths[wall.hook],
                wall.anchorage,
                "mm",
                clauses.guideline("5.2"),
                f"min({30 if wall.hook else 40}d, lab) ≤ l",
            )
    advise("thickness", ("Wall thickness", "壁厚"), max(120, wall.height / 30), wall.thickness, "max(120, h/30) ≤ t")
    if wall.bars and wall.bars.pitch:
        ratio = 100 * wall.bars.area_per_length / wall.thickness
        advise("bar-ratio", ("Wall bar ratio, %", "壁筋比（%）"), 0.25, ratio, "0.25% ≤ ps", "")
        advise("bar-pitch", ("Pitch of wall bars", "壁筋の間隔"), wall.bars.pitch, 300, "s ≤ 300")
        if wall.thickness >= 200:
            advise("layers", ("Layers of wall bars", "壁筋の複配筋"), 2, len(wall.bars.bars), "2 ≤ n", "")
    for hole in wall.holes:
        name = hole.name
        if wall.kind != "facade":
            widest = 1200 if wall.kind == "gable" else 2000
            advise(
                f"{name}-width", ("Width of a wall opening", "壁開口の内法長さ"), hole.width, widest, f"l0 ≤ {widest}"
            )
        if wall.kind == "gable":
            advise(f"{name}-height", ("Height of a gable window", "妻壁開口の内法高さ"), hole.height, 1000, "h0 ≤ 1000")
        advise(
            f"{name}-pier",
            ("Wall left beside an opening", "開口横に残る壁の長さ"),
            600,
            min(hole.x, wall.length - hole.x - hole.width),
            "600 ≤ a",
        )
        gaps = [max(x - hole.x - hole.width, hole.x - x - width) for x, width in wall.other_storeys]
        if wall.lintel or any(gap <= 0 for gap in gaps):
            advise(
                f"{name}-lintel",
                ("Depth of the lintel", "開口上部の壁梁のせい"),
                450,
                wall.height - hole.y - hole.height,
                "450 ≤ D",
            )
            sheet.findings.skip(
                f"The lintels of '{wall.name}' were not checked as wall beams; use [[beam_sections]].",
                f"「{wall.name}」の開口上部は壁梁としての検定をしていない（[[beam_sections]] を用いる）。",
            )
        if staggered := [gap for gap in gaps if gap > 0]:
            advise(
                f"{name}-stagger",
                ("Distance to the next storey's opening", "上下階の開口との水平距離"),
                hole.height,
                min(staggered),
                "h0 ≤ a",
            )
    for a, b in pairwise(sorted(wall.holes, key=lambda hole: hole.x)):
        advise(
            f"{a.name}-{b.name}-gap",
            ("Wall between openings", "開口間の壁の長さ"),
            1.5 * max(a.height, b.height),
            max(0.0, b.x - a.x - a.width),
            "1.5·h0 ≤ a",
        )
    sheet.findings.skip(
        f"Wall '{wall.name}' was not checked for bending with axial force, for its foundation, or against the "
        "least trim bars of the standard of its day.",
        f"耐力壁「{wall.name}」の曲げと軸力、基礎梁、建設当時の基準による最小補強筋量は検討していない。",
    )
