"""Checks one section of a beam under bending, shear and torsion."""

from dataclasses import dataclass

from codes import ours
from codes.aij import clauses, materials
from codes.aij.bars import grade_of
from codes.aij.beams import beams
from codes.aij.bending import allowable_moment, concrete_moment
from codes.check import FACE_NAMES
from codes.sheet import Sheet, declare, mode
from codes.text import Text, show, verbatim
from codes.working import Working, greatest, least, sqrt, symbol
from slab.sections import BarSet, Section, Term

ARTICLE = clauses.standard(22)
MODES = (
    mode("bending", Text("Bending")),
    mode("shear", Text("Shear")),
    mode("torsion", Text("Torsion")),
    mode("stirrups", Text("The least stirrups")),
)

BENDING = declare(
    "beam", "{face}", Text("Beam bending, {face}"), "kN·m", clauses.standard(13), "bending", name="bending"
)
SHEAR = declare("beam", "shear", Text("Beam shear"), "kN", clauses.standard(15), "shear")
TORSION = declare("beam", "torsion", Text("Beam torsion with shear"), "", ARTICLE, "torsion")
TORSION_PAST = declare(
    "beam", "torsion", Text("Beam torsion, just past the limit without bars"), "", clauses.OURS, "torsion"
)
TORSION_LIMIT = declare("beam", "torsion", Text("Beam torsion, limit of the section"), "kN·m", ARTICLE, "torsion")
STIRRUPS = declare("beam", "stirrups", Text("Beam stirrup ratio, %"), "", ARTICLE, "stirrups")
SIDE_BARS = declare("beam", "side-bars", Text("Beam side bars for torsion"), "mm²", ARTICLE, "torsion")


@dataclass(frozen=True)
class Actions:
    """The magnitudes of the largest forces in a beam.

    Attributes:
        hogging: The largest hogging moment, in N·mm.
        sagging: The largest sagging moment, in N·mm.
        torque: The largest torque, in N·mm.
        shear: The largest shear force, in N.
        term: The duration of the load.
        together: The torque and the shear at the section where their interaction is worst, if that is known.
    """

    hogging: float
    sagging: float
    torque: float
    shear: float
    term: Term = "long"
    together: tuple[float, float] | None = None

    @property
    def moment(self) -> float:
        """Return the larger of the hogging and sagging moments, in N·mm."""
        return max(self.hogging, self.sagging)


def check_section(name: str, section: Section, actions: Actions) -> Sheet:
    """Return the sheet with every check of a beam under one combination of forces."""
    sheet = Sheet("beam", name)
    _bending(sheet, section, "top", actions.hogging, actions.term)
    _bending(sheet, section, "bottom", actions.sagging, actions.term)
    sheet.not_needed("bending", Text("The beam has no moment."))
    alpha = _shear(sheet, section, actions)
    _torsion(sheet, section, actions, alpha)
    # Above this limit minimum stirrups are not enough, and the reinforcement must carry the torque.
    needs_bars = _interaction(section, actions, alpha).value > 1
    _stirrups(sheet, section, actions, alpha, needs_bars)
    _side_bars(sheet, section, actions, needs_bars)
    _note_bond(sheet, section, actions)
    _note_assumptions(sheet, section)
    return sheet


def _stirrup_stress(section: Section, term: Term) -> float:
    """Return the allowable tensile stress of the stirrups, in N/mm²."""
    return materials.allowable_stirrup_stress(grade_of(section.stirrups, section.stirrup_grade or section.grade), term)


def bar_stress(section: Section, bars: BarSet | None, term: Term) -> float:
    """Return the allowable tensile stress of one set of the section's bars, in N/mm²."""
    diameter = bars.diameter if bars else 0  # no mutants: any thin bar
    return materials.allowable_tension(grade_of(bars, section.grade), term, diameter)


def allowed_moment(section: Section, bars: BarSet, face: str, term: Term, depth: float) -> Working:
    """Return the allowable moment in N·mm, as governed by the bars or by the concrete (AIJ RC standard, art. 13).

    Args:
        section: The beam's cross-section and its bars.
        bars: The tension bars.
        face: The face in tension, "top" or "bottom".
        term: The duration of the load, "long" or "short".
        depth: The effective depth, in mm.
    """
    opposite = section.bottom if face == "top" else section.top
    by_bars = allowable_moment(area=bars.area, ft=bar_stress(section, bars, term), depth=depth)
    compression = (opposite.area if opposite else 0, section.depth - section.effective_depth)
    by_concrete = concrete_moment(
        width=section.width, area=bars.area, depth=depth, fc=section.fc, term=term, compression=compression
    )
    return least(by_bars, by_concrete)


def _bending(sheet: Sheet, section: Section, face: str, moment: float, term: Term) -> None:
    """Check the bars of one face under the moment that puts that face in tension."""
    bars = section.top if face == "top" else section.bottom
    depth = section.effective_depth
    ft = bar_stress(section, bars, term)
    label = Text("Required {face} bars", face=FACE_NAMES[face])
    needed = sheet.step(f"{face}_area", label, beams.bars_needed(moment=moment, ft=ft, depth=depth), "mm²")
    if bars:
        allowed = allowed_moment(section, bars, face, term, depth)
        sheet.check(BENDING, symbol("M", moment) <= allowed, face=face)
        deepest = beams.deepest_bars(bars, width=section.width, depth=section.depth)
        if moment <= allowed.value and (moment > allowed_moment(section, bars, face, term, deepest).value):
            _note_no_room(sheet, face, deepest)
    elif needed > ours.TRACE_OF_BARS:
        sheet.skip(
            "bending",
            Text(
                "Beam '{name}' needs {needed} of {face} bars; give {face} to check them.",
                name=sheet.name,
                needed=show(needed, "mm²"),
                face=FACE_NAMES[face],
            ),
        )


def _note_no_room(sheet: Sheet, face: str, deepest: float) -> None:
    """Leave bending unchecked, because the bars pass only at an effective depth at which they do not fit."""
    sheet.skip(
        "bending",
        Text(
            "The {face} bars of beam '{name}' fit only at an effective depth of {deepest}, where they are not "
            "enough; give their true effective_depth.",
            name=sheet.name,
            deepest=show(deepest, "mm"),
            face=FACE_NAMES[face],
        ),
    )


def _note_bond(sheet: Sheet, section: Section, actions: Actions) -> None:
    """Leave bending unchecked where round bars may slip before they reach their allowable stress.

    Above the simple limit on bond stress, the standard needs the lengths of the bars, which the model lacks.
    """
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
                Text(
                    "The bond stress Q/(ψ·j) of the round {face} bars of beam '{name}' is over the allowable. "
                    "Check their anchorage by art. 16, and add a [[waivers]] entry.",
                    name=sheet.name,
                    face=FACE_NAMES[face],
                ),
            )


def _shear(sheet: Sheet, section: Section, actions: Actions) -> float:
    """Check the shear force, and return the shear span factor α."""
    depth = section.effective_depth
    alpha = beams.shear_span_factor(moment=actions.moment, shear=actions.shear, depth=depth)
    sheet.step("alpha", verbatim("α = 4/(M/Qd + 1)"), alpha, "")
    allowed = allowed_shear(section, actions.term, alpha.value)
    sheet.check(SHEAR, symbol("Q", actions.shear) <= allowed)
    return float(alpha.value)


def allowed_shear(section: Section, term: Term, alpha: float) -> Working:
    """Return the allowable shear force of a section with its stirrups, in N, for a shear span factor `alpha`."""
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
    """Return (T/T0)² + (Q/Q0)² at the section where it is greatest."""
    torque, shear = actions.together or (actions.torque, actions.shear)
    return beams.interaction(section, torque=torque, shear=shear, term=actions.term, alpha=alpha)


def _torsion(sheet: Sheet, section: Section, actions: Actions, alpha: float) -> None:
    """Check torsion with shear. A beam with stirrups is first tried with α = 1, as in the source's example."""
    fs = materials.allowable_shear(section.fc, actions.term)
    counted_alpha = 1 if section.stirrups else alpha
    t0 = beams.allowable_torque(width=section.width, depth=section.depth, fs=fs)
    q0 = beams.allowable_shear_force(width=section.width, depth=section.effective_depth, fs=fs, alpha=counted_alpha)
    sheet.step("t0", Text("Allowable torque T0"), t0, "kN·m")
    sheet.step("q0", Text("Allowable shear Q0"), q0, "kN")
    interaction = _interaction(section, actions, counted_alpha)
    if interaction.value <= 1:
        sheet.check(TORSION, interaction <= 1)
    elif section.stirrups:
        limit = beams.torsion_limit(torque=actions.torque, width=section.width, depth=section.depth, fs=fs)
        # Ours: so that the ratio does not jump, it falls from 1 as steeply as it rose until the second limit governs.
        easing = 2 - interaction
        if easing.value * limit.capacity.value > limit.demand.value:
            sheet.check(TORSION_PAST, easing <= 1)
        else:
            sheet.check(TORSION_LIMIT, limit)
    else:
        # The square root keeps this ratio from overstating a failure in shear alone.
        sheet.check(TORSION, sqrt(interaction) <= 1)


def _stirrups(sheet: Sheet, section: Section, actions: Actions, alpha: float, needs_bars: bool) -> None:
    """Check the ratio and the spacing of the stirrups. `needs_bars` says that minimum stirrups are not enough."""
    if not section.stirrups:
        sheet.skip(
            "stirrups",
            Text(
                "Beam '{name}' has no stirrups given, and its checks presume at least 0.2%; give stirrups.",
                name=sheet.name,
            ),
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
    """Leave the named mode unchecked if the stirrups are too far apart for a beam of this overall `depth`, in mm."""
    assert stirrups.pitch
    if stirrups.pitch > (widest := beams.widest_stirrup_pitch(depth)):
        sheet.skip(
            unchecked,
            Text(
                "The stirrups of '{name}' are over {widest} apart, so a crack can pass between them; close them "
                "up, or add a [[waivers]] entry.",
                name=sheet.name,
                widest=show(widest, "mm"),
            ),
        )


def _side_bars(sheet: Sheet, section: Section, actions: Actions, needs_bars: bool) -> None:
    """Check the longitudinal bars for torsion. `needs_bars` says that the reinforcement must carry the torque."""
    wft = _stirrup_stress(section, actions.term)
    sft = bar_stress(section, section.side_bars, actions.term)
    needed = beams.least_side_bars(section, torque=actions.torque, moment=actions.moment, wft=wft, sft=sft)
    if needs_bars:
        needed = greatest(needed, beams.side_bars_for_torsion(torque=actions.torque, core=section.core, sft=sft))
    area = sheet.step("side_area", Text("Side bars required for torsion"), needed, "mm²")
    if section.side_bars:
        sheet.check(SIDE_BARS, needed <= symbol("as", section.side_bars.area))
    elif area > ours.TRACE_OF_SIDE_BARS:
        sheet.skip(
            "torsion",
            Text(
                "Beam '{name}' needs {area} of side bars for torsion; give side_bars to check them.",
                name=sheet.name,
                area=show(area, "mm²"),
            ),
        )


def _note_assumptions(sheet: Sheet, section: Section) -> None:
    """Record what is assumed about the detailing and the grades of the bars."""
    sheet.findings.assume(
        Text(
            "A beam's main bars are taken as anchored and its stirrups as closed, with side bars at most 300 mm apart."
        )
    )
    if section.stirrups and not section.stirrup_grade and section.grade in ("SD345", "SD390"):
        sheet.findings.assume(
            Text(
                "The stirrups of beam '{name}' are taken as {grade}, like its main bars.",
                name=sheet.name,
                grade=section.grade,
            )
        )
    bar_sets = (section.top, section.bottom, section.stirrups, section.side_bars)
    if any(grade_of(bars, section.grade) != section.grade for bars in bar_sets):
        sheet.findings.assume(Text("The round bars of beam '{name}' are taken as SR235.", name=sheet.name))


def note_shear_span(sheet: Sheet, section: Section, actions: Actions) -> None:
    """Leave shear unchecked if it passes only with α, and the given moment is too small to be the beam's largest.

    This guards forces from another analysis: the moment at a pinned end would give any beam the greatest α.
    """
    too_small = actions.moment < ours.LEAST_SHEAR_SPAN * actions.shear * section.effective_depth
    if too_small and actions.shear > allowed_shear(section, actions.term, 1).value:
        sheet.skip(
            "shear",
            Text(
                "Beam '{name}' needs α to carry its shear, and its moment is too small to be the beam's largest; "
                "give that moment.",
                name=sheet.name,
            ),
        )


def note_cracking(sheet: Sheet, section: Section, actions: Actions) -> None:
    """Leave cracking unchecked if a beam, whose slab is not in the model, may crack in torsion.

    The slab would then need a check with that edge pinned.
    """
    cracking = beams.cracking(section, torque=actions.torque, shear=actions.shear)
    label = Text("Diagonal cracking, (T/T0)² + (Q/Q0)², long-term")
    sheet.step("cracking", label, cracking, "")
    cracks = beams.cracks_in_torsion(section, torque=actions.torque, shear=actions.shear)
    if cracks and beams.torque_share(section, actions.torque).value > 1:
        sheet.skip(
            "cracking",
            Text(
                "Beam '{name}' may crack and lose its stiffness in torsion. Check the slab that twists it with "
                "that edge pinned, and add a [[waivers]] entry.",
                name=sheet.name,
            ),
        )
    else:
        sheet.not_needed(
            "cracking", Text("Under the forces given, it does not crack or has hardly any torque to shed.")
        )
