"""Clauses for rectangular beams, and the check of one section under bending, shear and torsion."""

from dataclasses import dataclass

from aij import clauses, materials
from aij.bars import BarSet
from aij.bending import LEVER, allowable_moment
from aij.check import Check, Findings, Quantity
from aij.materials import Term
from aij.text import Text, figure, show

LEAST_STIRRUPS = 0.002
MOST_STIRRUPS = 0.012


@dataclass(frozen=True)
class Section:
    """`core` is the width and depth between the centres of the stirrups' legs."""

    width: float
    depth: float
    effective_depth: float
    core: tuple[float, float]
    fc: float
    grade: str
    top: BarSet | None = None
    bottom: BarSet | None = None
    stirrups: BarSet | None = None
    side_bars: BarSet | None = None


@dataclass(frozen=True)
class Actions:
    """The sizes of a beam's largest moments, and the torque and shear where together they are worst."""

    hogging: float
    sagging: float
    torque: float
    shear: float
    term: Term = "long"


def torsion_constant(width: float, depth: float) -> float:
    """Saint-Venant's J of a rectangle, to within 0.2%."""
    b, d = sorted((width, depth))
    return b**3 * d * (1 / 3 - 0.21 * b / d * (1 - (b / d) ** 4 / 12))


def allowable_torque(*, width: float, depth: float, fs: float) -> float:
    """T0 = bT²·DT·1.15·fs/3 (AIJ RC standard, commentary to art. 22)."""
    return min(width, depth) ** 2 * max(width, depth) * 1.15 * fs / 3


def shear_span_factor(*, moment: float, shear: float, depth: float) -> float:
    """α = 4/(M/Qd + 1), between 1 and 2 (art. 15)."""
    return min(2.0, max(1.0, 4 / (moment / (shear * depth) + 1))) if shear else 1.0


def allowable_shear_force(
    *, width: float, depth: float, fs: float, alpha: float = 1, wft: float = 0, pw: float = 0
) -> float:
    """QA = b·j·{α·fs + 0.5·wft·(pw − 0.002)}, counting pw between 0.2% and 1.2% (art. 15)."""
    extra = min(max(pw, LEAST_STIRRUPS), MOST_STIRRUPS) - LEAST_STIRRUPS
    return width * LEVER.value * depth * (alpha * fs + 0.5 * wft * extra)


def ultimate_moment(*, area: float, fy: float, depth: float) -> float:
    """Mu = 0.9·at·(1.1σy)·d (alteration guideline §5.1)."""
    return 0.9 * area * 1.1 * fy * depth


def interaction(section: Section, torque: float, shear: float, term: Term) -> tuple[float, float, float]:
    """(T/T0)² + (Q/Q0)², T0 and Q0, with α = 1."""
    fs = materials.allowable_shear(section.fc, term)
    t0 = allowable_torque(width=section.width, depth=section.depth, fs=fs)
    q0 = allowable_shear_force(width=section.width, depth=section.effective_depth, fs=fs)
    return (torque / t0) ** 2 + (shear / q0) ** 2, t0, q0


def check_section(name: str, section: Section, actions: Actions, findings: Findings) -> list[Quantity]:
    def check(suffix: str, title: Text, demand: float, capacity: float, unit: str, article: int, *text: str) -> None:
        findings.checks.append(
            Check(
                id=f"beam-{name}-{suffix}",
                title=title,
                demand=demand,
                capacity=capacity,
                unit=unit,
                where=name,
                clause=clauses.standard(article),
                formula=text[0],
                numbers=text[1],
            )
        )

    s, a = section, actions
    values = []
    for face, ja, moment, bars in (("top", "上端", a.hogging, s.top), ("bottom", "下端", a.sagging, s.bottom)):
        ft = materials.allowable_tension(s.grade, a.term, bars.diameter if bars else 0)
        needed = moment / (ft * LEVER.value * s.effective_depth)
        values.append(
            Quantity(
                f"{face}_area",
                Text(f"Required {face} bars", f"必要{ja}筋量"),
                needed,
                "mm²",
                f"{show(moment, 'kN·m')} / ({ft:g} × 7/8 × {s.effective_depth:g})",
            )
        )
        if bars:
            capacity = allowable_moment(area=bars.area, ft=ft, depth=s.effective_depth).value
            numbers = f"{show(moment, 'kN·m')} ≤ {figure(bars.area)} × {ft:g} × 7/8 × {s.effective_depth:g} N·mm"
            check(
                face,
                Text(f"Beam bending, {face}", f"梁の曲げ（{ja}）"),
                moment,
                capacity,
                "kN·m",
                13,
                "M ≤ at·ft·(7/8)d",
                numbers,
            )
        elif needed > 0.5:
            findings.skip(
                f"Beam '{name}' has no {face} bars: they need {show(needed, 'mm²')} and were not checked.",
                f"梁「{name}」の{ja}筋は未入力のため検定していない（必要量 {show(needed, 'mm²')}）。",
            )

    total, t0, q0 = interaction(s, a.torque, a.shear, a.term)
    fs = materials.allowable_shear(s.fc, a.term)
    wft, sft = materials.allowable_stirrup_stress(s.grade, a.term), materials.allowable_tension(s.grade, a.term)
    thin, thick = sorted((s.width, s.depth))
    values += [
        Quantity(
            "t0",
            Text("Allowable torque T0", "許容ねじりモーメント T0"),
            t0,
            "kN·m",
            f"{thin:g}² × {thick:g} × 1.15 × {figure(fs)} / 3",
        ),
        Quantity(
            "q0",
            Text("Allowable shear Q0", "許容せん断力 Q0"),
            q0,
            "kN",
            f"{s.width:g} × 7/8 × {s.effective_depth:g} × {figure(fs)}",
        ),
    ]
    omega, core_area = max(s.core) / min(s.core), s.core[0] * s.core[1]
    side = 0.0
    if a.torque > 0.4 / (1 + omega) * max(a.hogging, a.sagging):
        side = 0.0016 * s.width * s.depth * (1 + 1 / omega) * wft / sft
    pw = s.stirrups.area_per_length / s.width if s.stirrups else 0.0
    if total <= 1 or not s.stirrups:
        numbers = f"({figure(a.torque, 'kN·m')}/{figure(t0, 'kN·m')})² + ({figure(a.shear, 'kN')}/{figure(q0, 'kN')})²"
        check(
            "torsion",
            Text("Beam torsion with shear", "梁のねじりとせん断"),
            total,
            1,
            "",
            22,
            "(T/T0)² + (Q/Q0)² ≤ 1",
            f"{numbers} = {figure(total)}",
        )
        needed_pw = LEAST_STIRRUPS
    else:
        # Past the limit for the least stirrups, bars for torsion (Rausch) add to those for shear.
        limit = thin**2 * thick * fs * 4 / 3
        check(
            "torsion",
            Text("Beam torsion, limit of the section", "梁のねじり（断面の上限）"),
            a.torque,
            limit,
            "kN·m",
            22,
            "T ≤ bT²·DT·fs·4/3",
            f"{show(a.torque, 'kN·m')} ≤ {thin:g}² × {thick:g} × {figure(fs)} × 4/3 N·mm",
        )
        for_shear = LEAST_STIRRUPS + (a.shear / q0 - 1) * fs / (0.5 * wft) if a.shear > q0 else 0.001
        needed_pw = max(LEAST_STIRRUPS, for_shear + a.torque / (wft * core_area * s.width))
        side = max(side, a.torque * 2 * sum(s.core) / (2 * sft * core_area))
    if s.stirrups:
        check(
            "stirrups",
            Text("Beam stirrup ratio, %", "あばら筋比（%）"),
            100 * needed_pw,
            100 * min(pw, MOST_STIRRUPS),
            "",
            22,
            "max(0.2%, pws + T/(wft·A0·b)) ≤ pw",
            f"{figure(100 * needed_pw)}% ≤ {figure(100 * pw)}% ({s.stirrups.mark})",
        )
    else:
        findings.skip(
            f"Beam '{name}' has no stirrups given; its torsion check presumes at least 0.2%.",
            f"梁「{name}」のあばら筋は未入力。ねじりの検定はあばら筋比 0.2% 以上を前提とする。",
        )
    values.append(
        Quantity("side_area", Text("Side bars required for torsion", "ねじりに必要な軸方向筋量"), side, "mm²")
    )
    if side and s.side_bars:
        check(
            "side-bars",
            Text("Beam side bars for torsion", "ねじりに対する軸方向筋"),
            side,
            s.side_bars.area,
            "mm²",
            22,
            "0.0016·b·D·(1 + 1/ω)·wft/sft ≤ as" if total <= 1 else "T·φ0/(2·sft·A0) ≤ as",
            f"{show(side, 'mm²')} ≤ {show(s.side_bars.area, 'mm²')} (ω = {figure(omega)}, {s.side_bars.mark})",
        )
    elif side:
        findings.skip(
            f"Beam '{name}' needs {show(side, 'mm²')} of side bars for torsion; give side_bars to check them.",
            f"梁「{name}」はねじりに対して軸方向筋 {show(side, 'mm²')} が必要（side_bars 未入力のため未検定）。",
        )
    return values
