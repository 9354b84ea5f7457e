"""Checks one section of a beam under bending, shear and torsion."""

from dataclasses import dataclass

from aij import beams, clauses, materials
from aij.beams import Section
from aij.bending import allowable_moment
from aij.check import FACE_JA
from aij.materials import Term
from aij.sheet import Sheet, declare
from aij.text import Text, show
from aij.working import Working, greatest, symbol

ARTICLE = clauses.standard(22)
# Less than this is round-off, or the effect of a trace of force.
TRACE_OF_BARS = 0.5  # mm²

BENDING = declare(
    "beam",
    "{face}",
    Text("Beam bending, {face}", "梁の曲げ（{face}）"),
    "kN·m",
    clauses.standard(13),
    "bending",
    name="bending",
)
TORSION = declare("beam", "torsion", Text("Beam torsion with shear", "梁のねじりとせん断"), "", ARTICLE, "torsion")
TORSION_LIMIT = declare(
    "beam",
    "torsion",
    Text("Beam torsion, limit of the section", "梁のねじり（断面の上限）"),
    "kN·m",
    ARTICLE,
    "torsion",
)
STIRRUPS = declare("beam", "stirrups", Text("Beam stirrup ratio, %", "あばら筋比（%）"), "", ARTICLE, "stirrups")
SIDE_BARS = declare(
    "beam", "side-bars", Text("Beam side bars for torsion", "ねじりに対する軸方向筋"), "mm²", ARTICLE, "torsion"
)


@dataclass(frozen=True)
class Actions:
    """The sizes of a beam's largest moments, and the torque and shear where together they are worst."""

    hogging: float
    sagging: float
    torque: float
    shear: float
    term: Term = "long"

    @property
    def moment(self) -> float:
        """The larger of the two."""
        return max(self.hogging, self.sagging)


def check_section(name: str, section: Section, actions: Actions) -> Sheet:
    """Every check of a beam under one combination of forces."""
    sheet = Sheet("beam", name)
    _bending(sheet, section, "top", actions.hogging, actions.term)
    _bending(sheet, section, "bottom", actions.sagging, actions.term)
    needs_bars = _torsion(sheet, section, actions)
    _stirrups(sheet, section, actions, needs_bars)
    _side_bars(sheet, section, actions, needs_bars)
    return sheet


def _bending(sheet: Sheet, section: Section, face: str, moment: float, term: Term) -> None:
    bars = section.top if face == "top" else section.bottom
    depth = section.effective_depth
    ft = materials.allowable_tension(section.grade, term, bars.diameter if bars else 0)
    label = Text(f"Required {face} bars", f"必要{FACE_JA[face]}筋量")
    needed = sheet.step(f"{face}_area", label, beams.bars_needed(moment=moment, ft=ft, depth=depth), "mm²")
    if bars:
        sheet.check(BENDING, symbol("M", moment) <= allowable_moment(area=bars.area, ft=ft, depth=depth), face=face)
    elif needed > TRACE_OF_BARS:
        sheet.skip(
            "bending",
            f"Beam '{sheet.name}' has no {face} bars: they need {show(needed, 'mm²')} and were not checked.",
            f"梁「{sheet.name}」の{FACE_JA[face]}筋は未入力のため検定していない（必要量 {show(needed, 'mm²')}）。",
        )


def _torsion(sheet: Sheet, section: Section, actions: Actions) -> bool:
    """Returns whether the beam is past what the least stirrups allow, so that bars must carry its torque."""
    fs = materials.allowable_shear(section.fc, actions.term)
    t0 = beams.allowable_torque(width=section.width, depth=section.depth, fs=fs)
    q0 = beams.allowable_shear_force(width=section.width, depth=section.effective_depth, fs=fs)
    sheet.step("t0", Text("Allowable torque T0", "許容ねじりモーメント T0"), t0, "kN·m")
    sheet.step("q0", Text("Allowable shear Q0", "許容せん断力 Q0"), q0, "kN")
    both = beams.interaction(section, torque=actions.torque, shear=actions.shear, term=actions.term)
    if both.value <= 1 or not section.stirrups:
        sheet.check(TORSION, both <= 1)
        return False
    limit = beams.torsion_limit(torque=actions.torque, width=section.width, depth=section.depth, fs=fs)
    sheet.check(TORSION_LIMIT, limit)
    return True


def _stirrups(sheet: Sheet, section: Section, actions: Actions, needs_bars: bool) -> None:
    if not section.stirrups:
        sheet.skip(
            "stirrups",
            f"Beam '{sheet.name}' has no stirrups given; its torsion check presumes at least 0.2%.",
            f"梁「{sheet.name}」のあばら筋は未入力。ねじりの検定はあばら筋比 0.2% 以上を前提とする。",
        )
        return
    needed: Working | None = None
    if needs_bars:
        fs = materials.allowable_shear(section.fc, actions.term)
        wft = materials.allowable_stirrup_stress(section.grade, actions.term)
        needed = beams.stirrups_for_shear(
            shear=actions.shear, width=section.width, depth=section.effective_depth, fs=fs, alpha=1, wft=wft
        ) + beams.stirrups_for_torsion(torque=actions.torque, width=section.width, core=section.core, wft=wft)
    sheet.check(STIRRUPS, beams.stirrup_ratio(provided=section.stirrups.area_per_length / section.width, needed=needed))


def _side_bars(sheet: Sheet, section: Section, actions: Actions, needs_bars: bool) -> None:
    wft = materials.allowable_stirrup_stress(section.grade, actions.term)
    sft = materials.allowable_tension(section.grade, actions.term)
    needed = beams.least_side_bars(section, torque=actions.torque, moment=actions.moment, wft=wft, sft=sft)
    if needs_bars:
        needed = greatest(needed, beams.side_bars_for_torsion(torque=actions.torque, core=section.core, sft=sft))
    area = sheet.step("side_area", Text("Side bars required for torsion", "ねじりに必要な軸方向筋量"), needed, "mm²")
    if area and section.side_bars:
        sheet.check(SIDE_BARS, needed <= symbol("as", section.side_bars.area))
    elif area:
        sheet.skip(
            "torsion",
            f"Beam '{sheet.name}' needs {show(area, 'mm²')} of side bars for torsion; give side_bars to check them.",
            f"梁「{sheet.name}」はねじりに対して軸方向筋 {show(area, 'mm²')} が必要（side_bars 未入力のため未検定）。",
        )
