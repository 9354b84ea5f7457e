"""Checks one section of a beam under bending, shear and torsion."""

from aij import beams, clauses, materials
from aij.bars import BarSet, grade_of
from aij.beams import Section
from aij.bending import allowable_moment, concrete_moment
from aij.check import FACE_JA
from aij.frozen import frozen
from aij.materials import Term
from aij.sheet import Sheet, declare, mode
from aij.text import Text, show
from aij.working import Working, greatest, least, sqrt, symbol

ARTICLE = clauses.standard(22)
# Ours: a need for less than this, in mm², is round-off or the effect of a trace of force.
TRACE_OF_BARS = 0.5
TRACE_OF_SIDE_BARS = 10
# Ours: a moment under this multiple of Q·d is that of a section, and cannot be the largest in its beam.
LEAST_SHEAR_SPAN = 0.25
MODES = (
    mode("bending", "Bending", "曲げ"),
    mode("shear", "Shear", "せん断"),
    mode("torsion", "Torsion", "ねじり"),
    mode("stirrups", "The least stirrups", "最小あばら筋比"),
)

BENDING = declare(
    "beam",
    "{face}",
    Text("Beam bending, {face}", "梁の曲げ（{face}）"),
    "kN·m",
    clauses.standard(13),
    "bending",
    name="bending",
)
SHEAR = declare("beam", "shear", Text("Beam shear", "梁のせん断"), "kN", clauses.standard(15), "shear")
TORSION = declare("beam", "torsion", Text("Beam torsion with shear", "梁のねじりとせん断"), "", ARTICLE, "torsion")
TORSION_PAST = declare(
    "beam",
    "torsion",
    Text("Beam torsion, just past the limit without bars", "梁のねじり（無補強の限界を超えた直後）"),
    "",
    clauses.OURS,
    "torsion",
)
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


@frozen
class Actions:
    """The sizes of a beam's largest forces. `together` is the torque and shear where together they are worst."""

    hogging: float
    sagging: float
    torque: float
    shear: float
    term: Term = "long"
    together: tuple[float, float] | None = None

    @property
    def moment(self) -> float:
        """The larger of the two."""
        return max(self.hogging, self.sagging)


def check_section(name: str, section: Section, actions: Actions) -> Sheet:
    """Every check of a beam under one combination of forces."""
    sheet = Sheet("beam", name)
    _bending(sheet, section, "top", actions.hogging, actions.term)
    _bending(sheet, section, "bottom", actions.sagging, actions.term)
    sheet.not_needed("bending", "The beam has no moment.", "梁に曲げモーメントが生じない。")
    alpha = _shear(sheet, section, actions)
    _torsion(sheet, section, actions, alpha)
    # Past this limit the least stirrups are not enough, and bars must carry the torque.
    needs_bars = _interaction(section, actions, alpha).value > 1
    _stirrups(sheet, section, actions, alpha, needs_bars)
    _side_bars(sheet, section, actions, needs_bars)
    _note_bond(sheet, section, actions)
    _note_assumptions(sheet, section)
    return sheet


def _stirrup_stress(section: Section, term: Term) -> float:
    return materials.allowable_stirrup_stress(grade_of(section.stirrups, section.stirrup_grade or section.grade), term)


def bar_stress(section: Section, bars: BarSet | None, term: Term) -> float:
    """The allowable tension of some of its bars."""
    diameter = bars.diameter if bars else 0  # no mutants: any thin bar
    return materials.allowable_tension(grade_of(bars, section.grade), term, diameter)


def allowed_moment(section: Section, bars: BarSet, face: str, term: Term, depth: float) -> Working:
    """The lesser of what the bars of a face and the concrete allow."""
    opposite = section.bottom if face == "top" else section.top
    by_bars = allowable_moment(area=bars.area, ft=bar_stress(section, bars, term), depth=depth)
    compression = (opposite.area if opposite else 0, section.depth - section.effective_depth)
    by_concrete = concrete_moment(
        width=section.width, area=bars.area, depth=depth, fc=section.fc, term=term, compression=compression
    )
    return least(by_bars, by_concrete)


def _bending(sheet: Sheet, section: Section, face: str, moment: float, term: Term) -> None:
    bars = section.top if face == "top" else section.bottom
    depth = section.effective_depth
    ft = bar_stress(section, bars, term)
    label = Text(f"Required {face} bars", f"必要{FACE_JA[face]}筋量")
    needed = sheet.step(f"{face}_area", label, beams.bars_needed(moment=moment, ft=ft, depth=depth), "mm²")
    if bars:
        allowed = allowed_moment(section, bars, face, term, depth)
        sheet.check(BENDING, symbol("M", moment) <= allowed, face=face)
        deepest = beams.deepest_bars(bars, width=section.width, depth=section.depth)
        if moment <= allowed.value and (moment > allowed_moment(section, bars, face, term, deepest).value):
            _note_no_room(sheet, face, deepest)
    elif needed > TRACE_OF_BARS:
        sheet.skip(
            "bending",
            f"Beam '{sheet.name}' needs {show(needed, 'mm²')} of {face} bars; give {face} to check them.",
            f"梁「{sheet.name}」は{FACE_JA[face]}筋 {show(needed, 'mm²')} が必要（{face} 未入力のため未検定）。",
        )


def _note_no_room(sheet: Sheet, face: str, deepest: float) -> None:
    """Bars that pass only at an effective depth where they cannot lie are not checked."""
    sheet.skip(
        "bending",
        f"The {face} bars of beam '{sheet.name}' fit only at an effective depth of {show(deepest, 'mm')}, where they "
        "are not enough; give their true effective_depth.",
        f"梁「{sheet.name}」の{FACE_JA[face]}筋が納まる有効せいは {show(deepest, 'mm')} までであり、耐力が不足する"
        "（effective_depth を見直す）。",
    )


def _note_bond(sheet: Sheet, section: Section, actions: Actions) -> None:
    """Round bars can slip first. Past this simple limit the standard needs their lengths, which the model lacks."""
    for face, bars, moment in (("top", section.top, actions.hogging), ("bottom", section.bottom, actions.sagging)):
        if not (bars and bars.round and moment):
            continue
        allowed = beams.shear_by_bond(
            bars, depth=section.effective_depth, fc=section.fc, top=face == "top", term=actions.term
        )
        # A face with a small moment is not in tension where the shear is largest.
        if actions.shear * moment / actions.moment > allowed:
            sheet.skip(
                "bending",
                f"The bond stress Q/(ψ·j) of the round {face} bars of beam '{sheet.name}' is over the allowable. Check "
                "their anchorage by art. 16, and add a [[waivers]] entry.",
                f"梁「{sheet.name}」の{FACE_JA[face]}筋（丸鋼）は曲げ付着応力度 Q/(ψ·j) が許容値を超える。16条により"
                "付着長さを検討し、[[waivers]] に記す。",
            )


def _shear(sheet: Sheet, section: Section, actions: Actions) -> float:
    """Returns α."""
    depth = section.effective_depth
    alpha = beams.shear_span_factor(moment=actions.moment, shear=actions.shear, depth=depth)
    sheet.step("alpha", Text("α = 4/(M/Qd + 1)"), alpha, "")
    allowed = allowed_shear(section, actions.term, alpha.value)
    sheet.check(SHEAR, symbol("Q", actions.shear) <= allowed)
    return float(alpha.value)


def allowed_shear(section: Section, term: Term, alpha: float) -> Working:
    """With its stirrups."""
    return beams.allowable_shear_force(
        width=section.width,
        depth=section.effective_depth,
        fs=materials.allowable_shear(section.fc, term),
        alpha=alpha,
        wft=_stirrup_stress(section, term),
        pw=section.stirrups.area_per_length / section.width if section.stirrups else 0,
        term=term,
    )


def _interaction(section: Section, actions: Actions, alpha: float) -> Working:
    torque, shear = actions.together or (actions.torque, actions.shear)
    return beams.interaction(section, torque=torque, shear=shear, term=actions.term, alpha=alpha)


def _torsion(sheet: Sheet, section: Section, actions: Actions, alpha: float) -> None:
    """A beam with stirrups is first tried with α = 1, as in the source's example."""
    fs = materials.allowable_shear(section.fc, actions.term)
    counted = 1 if section.stirrups else alpha
    t0 = beams.allowable_torque(width=section.width, depth=section.depth, fs=fs)
    q0 = beams.allowable_shear_force(width=section.width, depth=section.effective_depth, fs=fs, alpha=counted)
    sheet.step("t0", Text("Allowable torque T0", "許容ねじりモーメント T0"), t0, "kN·m")
    sheet.step("q0", Text("Allowable shear Q0", "許容せん断力 Q0"), q0, "kN")
    both = _interaction(section, actions, counted)
    if both.value <= 1:
        sheet.check(TORSION, both <= 1)
    elif section.stirrups:
        limit = beams.torsion_limit(torque=actions.torque, width=section.width, depth=section.depth, fs=fs)
        # Ours: the ratio falls away from 1 as steeply as it rose, until the section's limit takes over.
        easing = 2 - both
        if easing.value * limit.capacity.value > limit.demand.value:
            sheet.check(TORSION_PAST, easing <= 1)
        else:
            sheet.check(TORSION_LIMIT, limit)
    else:  # the root, so that a failure in shear alone is not overstated here
        sheet.check(TORSION, sqrt(both) <= 1)


def _stirrups(sheet: Sheet, section: Section, actions: Actions, alpha: float, needs_bars: bool) -> None:
    if not section.stirrups:
        sheet.skip(
            "stirrups",
            f"Beam '{sheet.name}' has no stirrups given, and its checks presume at least 0.2%; give stirrups.",
            f"梁「{sheet.name}」のあばら筋 stirrups は未入力。各検定はあばら筋比 0.2% 以上を前提とする。",
        )
        return
    needed: Working | None = None
    if needs_bars:
        fs = materials.allowable_shear(section.fc, actions.term)
        wft = _stirrup_stress(section, actions.term)
        needed = beams.stirrups_for_both(
            shear=beams.stirrups_for_shear(
                shear=actions.shear, width=section.width, depth=section.effective_depth, fs=fs, alpha=alpha, wft=wft
            ),
            torsion=beams.stirrups_for_torsion(torque=actions.torque, width=section.width, core=section.core, wft=wft),
            legs=len(section.stirrups.bars),
        )
    sheet.check(STIRRUPS, beams.stirrup_ratio(provided=section.stirrups.area_per_length / section.width, needed=needed))
    note_pitch(sheet, "stirrups", section.stirrups, section.depth)


def note_pitch(sheet: Sheet, unchecked: str, stirrups: BarSet, depth: float) -> None:
    """Leaves a mode unchecked where the stirrups are too far apart to count."""
    assert stirrups.pitch
    if stirrups.pitch > (widest := beams.widest_stirrup_pitch(depth)):
        sheet.skip(
            unchecked,
            f"The stirrups of '{sheet.name}' are over {show(widest, 'mm')} apart, so a crack can pass between them; "
            "close them up, or add a [[waivers]] entry.",
            f"「{sheet.name}」のあばら筋の間隔は {show(widest, 'mm')}（梁せいの 3/4）を超え、適用範囲外である。",
        )


def _side_bars(sheet: Sheet, section: Section, actions: Actions, needs_bars: bool) -> None:
    wft = _stirrup_stress(section, actions.term)
    sft = bar_stress(section, section.side_bars, actions.term)
    needed = beams.least_side_bars(section, torque=actions.torque, moment=actions.moment, wft=wft, sft=sft)
    if needs_bars:
        needed = greatest(needed, beams.side_bars_for_torsion(torque=actions.torque, core=section.core, sft=sft))
    area = sheet.step("side_area", Text("Side bars required for torsion", "ねじりに必要な軸方向筋量"), needed, "mm²")
    if section.side_bars:
        sheet.check(SIDE_BARS, needed <= symbol("as", section.side_bars.area))
    elif area > TRACE_OF_SIDE_BARS:
        sheet.skip(
            "torsion",
            f"Beam '{sheet.name}' needs {show(area, 'mm²')} of side bars for torsion; give side_bars to check them.",
            f"梁「{sheet.name}」はねじりに対して軸方向筋 {show(area, 'mm²')} が必要（side_bars 未入力のため未検定）。",
        )


def _note_assumptions(sheet: Sheet, section: Section) -> None:
    sheet.findings.assume(
        "A beam's main bars are taken as anchored and its stirrups as closed, with side bars at most 300 mm apart.",
        "梁の主筋は定着され、あばら筋は閉鎖形で、軸方向筋の間隔は 300 mm 以下であるものとした。",
    )
    if section.stirrups and not section.stirrup_grade and section.grade in ("SD345", "SD390"):
        sheet.findings.assume(
            f"The stirrups of beam '{sheet.name}' are taken as {section.grade}, like its main bars.",
            f"梁「{sheet.name}」のあばら筋は主筋と同じ {section.grade} とした。",
        )
    every = (section.top, section.bottom, section.stirrups, section.side_bars)
    if any(grade_of(bars, section.grade) != section.grade for bars in every):
        sheet.findings.assume(
            f"The round bars of beam '{sheet.name}' are taken as SR235.", f"梁「{sheet.name}」の丸鋼は SR235 とした。"
        )


def note_shear_span(sheet: Sheet, section: Section, actions: Actions) -> None:
    """For forces from elsewhere: the moment at a pinned end would give the largest α to any beam."""
    too_small = actions.moment < LEAST_SHEAR_SPAN * actions.shear * section.effective_depth
    if too_small and actions.shear > allowed_shear(section, actions.term, 1).value:
        sheet.skip(
            "shear",
            f"Beam '{sheet.name}' needs α to carry its shear, and its moment is too small to be the beam's largest; "
            "give that moment.",
            f"梁「{sheet.name}」のせん断耐力は α に依存するが、moment が過小である（梁の最大値を指定する）。",
        )


def note_cracking(sheet: Sheet, section: Section, actions: Actions) -> None:
    """For a beam whose slab is not in the model: if it cracks, that slab needs a check with the edge pinned."""
    cracking = beams.cracking(section, torque=actions.torque, shear=actions.shear)
    label = Text("Diagonal cracking, (T/T0)² + (Q/Q0)², long-term", "斜めひび割れの判定（長期許容耐力による）")
    sheet.step("cracking", label, cracking, "")
    cracks = beams.cracks_in_torsion(section, torque=actions.torque, shear=actions.shear)
    if cracks and beams.torque_share(section, actions.torque).value > 1:
        sheet.skip(
            "cracking",
            f"Beam '{sheet.name}' may crack and lose its stiffness in torsion. Check the slab that twists it with "
            "that edge pinned, and add a [[waivers]] entry.",
            f"梁「{sheet.name}」は斜めひび割れでねじり剛性が低下するおそれがある。取り付くスラブをその辺ピン支持として"
            "検討し、[[waivers]] に記す。",
        )
    else:
        sheet.not_needed(
            "cracking",
            "Under the forces given, it does not crack or has hardly any torque to shed.",
            "入力された応力では斜めひび割れが生じないか、ねじりがごく小さい。",
        )
