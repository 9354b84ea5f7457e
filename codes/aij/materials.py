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
    """Return Young's modulus Ec of the concrete, in N/mm² (AIJ RC standard, art. 5).

    Args:
        fc: The specified strength of the concrete, Fc, in N/mm².
        gamma: The unit weight γ of the plain concrete, in kN/m³.
    """
    return 33500 * (gamma / 24) ** 2 * (fc / 60) ** (1 / 3)


def plain_weight(unit_weight: float) -> float:
    """Return the unit weight γ for Ec, in kN/m³.

    It is that of the reinforced concrete less 1 for its bars, and at most the ordinary 23. No structural concrete is
    lighter than 13 (ours).

    Args:
        unit_weight: The unit weight of the reinforced concrete, in kN/m³. A weight of 0 only turns self-weight off.
    """
    return min(max(unit_weight - 1, 13), 23) if unit_weight else 23


def allowable_compression(fc: float, term: Term = "long") -> float:
    """Return the allowable compressive stress of the concrete, in N/mm² (AIJ RC standard, art. 6).

    Args:
        fc: The specified strength of the concrete, Fc, in N/mm².
        term: The duration of the load, "long" or "short".
    """
    return fc / 3 * (2 if term == "short" else 1)


def allowable_shear(fc: float, term: Term = "long") -> float:
    """Return the allowable shear stress fs of the concrete, in N/mm² (AIJ RC standard, art. 6).

    Args:
        fc: The specified strength of the concrete, Fc, in N/mm².
        term: The duration of the load, "long" or "short".
    """
    return min(fc / 30, 0.49 + fc / 100) * (1.5 if term == "short" else 1)


def _squeezed(name: str) -> str:
    return re.sub(r"[\s\-_]", "", unicodedata.normalize("NFKC", name)).upper()


def grade_name(typed: str) -> str:
    """Return the standard name of a grade that is typed as people write it, such as sd295a, ＳＤ３４５ or SR24."""
    name = re.sub(r"(?<=\d)[AB]$", "", _squeezed(typed))
    name = _OLD_NAMES.get(name, name)
    if name not in _GRADES:
        raise ValueError(
            Text("{text!r} is not a known grade; use one of {grades}", text=typed, grades=", ".join(_GRADES))
        )
    return name


def pc_grade_name(typed: str) -> str:
    """Return the standard name of a PC bar's grade."""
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
    """Return the yield stress σy of a `grade` of bars in N/mm², which is also its short-term allowable stress."""
    return _GRADES[grade][0]


def allowable_tension(grade: str, term: Term, diameter: float = 0) -> float:  # no mutants: any thin bar
    """Return the allowable tensile stress ft of main bars, in N/mm² (AIJ RC standard, art. 6).

    From D29 up, the long-term value is at most 195.

    Args:
        grade: The standard name of the bars' grade.
        term: The duration of the load, "long" or "short".
        diameter: The diameter of the bar, in mm.
    """
    short, long = _GRADES[grade]
    if term == "short":
        return short
    return min(long, 195.0) if diameter >= 29 else long


def allowable_stirrup_stress(grade: str, term: Term) -> float:
    """Return the allowable tensile stress wft of shear bars, in N/mm² (AIJ RC standard, art. 6).

    Args:
        grade: The standard name of the bars' grade.
        term: The duration of the load, "long" or "short".
    """
    return yield_stress(grade) if term == "short" else min(_GRADES[grade][1], 195.0)
