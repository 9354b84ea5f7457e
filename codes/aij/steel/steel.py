"""Allowable stresses of steel members, as recalled from the AIJ steel standard (unconfirmed)."""

import re
import unicodedata

from codes.text import Text
from codes.working import Limit, Working, greatest, least, sqrt, symbol
from slab.sections import Term
from slab.steel_section import SteelSection

YOUNGS_MODULUS = 205_000.0
# F, for plates up to 40 mm thick.
GRADES = {"SS400": 235.0, "SN400": 235.0, "SM400": 235.0, "SM490": 325.0, "SN490": 325.0}


def steel_grade(typed: str) -> str:
    """Return the standard name of a grade that is typed as people write it, such as ss400, SN400B or the old SS41."""
    name = re.sub(r"[\s\-_]|(?<=\d)[A-C]$", "", unicodedata.normalize("NFKC", typed).upper().strip())
    name = {"SS41": "SS400", "SM41": "SM400", "SM50": "SM490"}.get(name, name)
    if name not in GRADES:
        raise ValueError(
            Text(
                "{text!r} is not a grade of structural steel; use one of {grades}", text=typed, grades=", ".join(GRADES)
            )
        )
    return name


def _for_term(stress: Working, term: Term) -> Working:
    return 1.5 * stress if term == "short" else stress


def limit_slenderness(strength: float) -> Working:
    """Return the slenderness Λ that divides elastic from inelastic buckling (AIJ steel standard; unconfirmed).

    Args:
        strength: The design strength F of the steel, in N/mm².
    """
    return 1500 / sqrt(symbol("F", strength) / 1.5)


def allowable_bending(section: SteelSection, *, strength: float, unbraced: float, term: Term) -> Working:
    """Return the allowable bending stress fb with lateral buckling, in N/mm² (AIJ steel standard; unconfirmed).

    C is 1, as for a moment that peaks within the span. The first of the two formulas holds only for a section that is
    symmetric about its web.

    Args:
        section: The steel section.
        strength: The design strength F of the steel, in N/mm².
        unbraced: The length over which the beam may buckle sideways, in mm.
        term: The duration of the load, "long" or "short".
    """
    f = symbol("F", strength)
    lb = symbol("lb", unbraced)
    stress = 89_000 / (lb * symbol("h", section.depth) / symbol("Af", section.width * section.flange))
    if section.symmetric:
        slenderness = lb / symbol("i", section.flange_radius) / symbol("Λ", limit_slenderness(strength))
        stress = greatest((1 - 0.4 * slenderness**2) * f / 1.5, stress)
    return _for_term(least(stress, f / 1.5), term)


def bending_limit(section: SteelSection, *, moment: float, strength: float, unbraced: float, term: Term) -> Limit:
    """Limit the moment in a beam to Z·fb (AIJ steel standard; unconfirmed).

    Args:
        section: The steel section.
        moment: The greatest moment, in N·mm.
        strength: The design strength F of the steel, in N/mm².
        unbraced: The length over which the beam may buckle sideways, in mm.
        term: The duration of the load, "long" or "short".
    """
    stress = allowable_bending(section, strength=strength, unbraced=unbraced, term=term)
    return symbol("M", moment) <= symbol("Z", section.modulus) * stress


def shear_limit(section: SteelSection, *, shear: float, strength: float, term: Term) -> Limit:
    """Limit the shear force to what the web allows (AIJ steel standard; unconfirmed).

    Args:
        section: The steel section.
        shear: The greatest shear force, in N.
        strength: The design strength F of the steel, in N/mm².
        term: The duration of the load, "long" or "short".
    """
    stress = _for_term(symbol("F", strength) / (1.5 * sqrt(3)), term)
    return symbol("Q", shear) <= symbol("Aw", section.web_area) * stress


def deflection_limit(*, deflection: float, span: float) -> Limit:
    """Limit the deflection of a beam to 1/300 of its span (AIJ steel standard; unconfirmed).

    Args:
        deflection: The beam's own deflection between its ends, in mm.
        span: The span, in mm.
    """
    return symbol("δ", deflection) <= symbol("l", span) / 300


def plate_limits(section: SteelSection, strength: float, strut: bool = False) -> list[Limit]:
    """Limit the slenderness of the flange and the web against local buckling (AIJ steel standard; unconfirmed).

    Args:
        section: The steel section.
        strength: The design strength F of the steel, in N/mm².
        strut: Whether the member is in compression, and not in bending.
    """
    root = sqrt(symbol("E", YOUNGS_MODULUS) / symbol("F", strength))
    if section.shape == "L":
        return [symbol("b", section.depth) / symbol("t", section.web) <= 0.44 * root]
    outstand = symbol("b", section.width / 2 if section.symmetric else section.width)
    web = symbol("d", section.depth - 2 * section.flange)
    flange = outstand / symbol("tf", section.flange) <= 0.53 * root
    return [flange, web / symbol("tw", section.web) <= (1.6 if strut else 2.4) * root]


def worst_plate(section: SteelSection, strength: float, *, strut: bool) -> Limit:
    """Return the one of the `plate_limits` that has the greatest ratio. The arguments are the same."""
    return max(plate_limits(section, strength, strut), key=lambda limit: limit.demand.value / limit.capacity.value)


def allowable_compression(*, slenderness: float, strength: float, term: Term) -> Working:
    """Return the allowable compressive stress fc of a pin-ended strut, in N/mm² (AIJ steel standard; unconfirmed).

    Args:
        slenderness: The slenderness ratio λ.
        strength: The design strength F of the steel, in N/mm².
        term: The duration of the load, "long" or "short".
    """
    f = symbol("F", strength)
    squared = (symbol("λ", slenderness) / symbol("Λ", limit_slenderness(strength))) ** 2
    stocky = (1 - 0.4 * squared) * f / (1.5 + squared / 1.5)
    return _for_term(stocky if squared.value < 1 else 0.277 * f / squared, term)


def strut_limit(section: SteelSection, *, force: float, length: float, strength: float, term: Term) -> Limit:
    """Limit the force in a prop to A·fc (AIJ steel standard; unconfirmed).

    Args:
        section: The steel section.
        force: The compressive force, in N.
        length: The buckling length, in mm.
        strength: The design strength F of the steel, in N/mm².
        term: The duration of the load, "long" or "short".
    """
    stress = allowable_compression(slenderness=length / section.least_radius, strength=strength, term=term)
    return symbol("N", force) <= symbol("A", section.area) * stress


def slenderness_limit(section: SteelSection, length: float) -> Limit:
    """Limit the slenderness of a column to 200 (AIJ steel standard; unconfirmed).

    Args:
        section: The steel section.
        length: The buckling length, in mm.
    """
    return symbol("l", length) / symbol("i", section.least_radius) <= 200
