"""The strength of shear walls with openings: AIJ RC standard art. 19, and the alteration guideline §5.2."""

import math
from dataclasses import dataclass

from aij import clauses, materials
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
