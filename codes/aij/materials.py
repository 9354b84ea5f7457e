"""Concrete, steel grades and live loads. Stresses are in N/mm²."""

import re
import unicodedata

from codes.text import Text
from slab.sections import Term

# Yield stress, and the long-term allowable stress of bars under D29.
_GRADES = {
    "SR235": (235.0, 155.0),
    "SR295": (295.0, 155.0),
    "SD235": (235.0, 155.0),
    "SD295": (295.0, 195.0),
    "SD345": (345.0, 215.0),
    "SD390": (390.0, 215.0),
    "SS400": (235.0, 155.0),
}
# The names in tonnes that older drawings use.
_OLD_NAMES = {"SR24": "SR235", "SR30": "SR295", "SD24": "SD235", "SD30": "SD295", "SD35": "SD345", "SD40": "SD390"}
PC_GRADES = {
    "SBPR785/1030": (785.0, 1030.0),
    "SBPR930/1080": (930.0, 1080.0),
    "SBPR930/1180": (930.0, 1180.0),
    "SBPR1080/1230": (1080.0, 1230.0),
}
# For floors, frames and earthquake weight, in N/mm² (Building Standard Law Enforcement Order, art. 85).
LIVE_LOADS = {
    "dwelling": (1.8e-3, 1.3e-3, 0.6e-3),
    "office": (2.9e-3, 1.8e-3, 0.8e-3),
    "classroom": (2.3e-3, 2.1e-3, 1.1e-3),
    "shop": (2.9e-3, 2.4e-3, 1.3e-3),
    "garage": (5.4e-3, 3.9e-3, 2.0e-3),
}


def youngs_modulus(fc: float, gamma: float = 23.0) -> float:
    """Ec = 33,500 (γ/24)² (Fc/60)^⅓, with γ in kN/m³ (AIJ RC standard, art. 5)."""
    return 33500 * (gamma / 24) ** 2 * (fc / 60) ** (1 / 3)


def plain_weight(unit_weight: float) -> float:
    """γ for Ec, in kN/m³: that of the reinforced concrete less 1 for its bars, and at most the ordinary 23.

    A weight of 0 only turns self-weight off. No structural concrete is lighter than 13 (ours).
    """
    return min(max(unit_weight - 1, 13), 23) if unit_weight else 23


def allowable_compression(fc: float, term: Term = "long") -> float:
    """Fc/3, doubled for the short term (art. 6)."""
    return fc / 3 * (2 if term == "short" else 1)


def allowable_shear(fc: float, term: Term = "long") -> float:
    """fs = min(Fc/30, 0.49 + Fc/100), times 1.5 for the short term (art. 6)."""
    return min(fc / 30, 0.49 + fc / 100) * (1.5 if term == "short" else 1)


def _squeezed(name: str) -> str:
    return re.sub(r"[\s\-_]", "", unicodedata.normalize("NFKC", name)).upper()


def grade_name(typed: str) -> str:
    """The standard name of a grade as people write it: sd295a, ＳＤ３４５, SR24."""
    name = re.sub(r"(?<=\d)[AB]$", "", _squeezed(typed))
    name = _OLD_NAMES.get(name, name)
    if name not in _GRADES:
        raise ValueError(
            Text("{text!r} is not a known grade; use one of {grades}", text=typed, grades=", ".join(_GRADES))
        )
    return name


def pc_grade_name(typed: str) -> str:
    """The standard name of a PC bar's grade."""
    name = _squeezed(typed)
    matches = [grade for grade in PC_GRADES if name in (grade, grade.split("/")[0])]
    if len(matches) != 1:
        raise ValueError(
            Text(
                "{text!r} does not name one PC-bar grade; use one of {pc_grades}",
                text=typed,
                pc_grades=", ".join(PC_GRADES),
            )
        )
    return matches[0]


def yield_stress(grade: str) -> float:
    """σy, which is also the short-term allowable stress."""
    return _GRADES[grade][0]


def allowable_tension(grade: str, term: Term, diameter: float = 0) -> float:  # no mutants: any thin bar
    """ft of main bars (art. 6). From D29 up, the long-term value is at most 195."""
    short, long = _GRADES[grade]
    if term == "short":
        return short
    return min(long, 195.0) if diameter >= 29 else long


def allowable_stirrup_stress(grade: str, term: Term) -> float:
    """wft of shear bars (art. 6)."""
    return yield_stress(grade) if term == "short" else min(_GRADES[grade][1], 195.0)
