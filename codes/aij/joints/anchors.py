"""Capacities of one bonded anchor, in N (alteration guideline, table 4.2.1), and how they combine."""

import math
from dataclasses import dataclass
from typing import Literal

from codes.aij import materials
from codes.aij.bending import LEVER
from codes.text import Text
from codes.working import Limit, Value, Working, fraction, least, sqrt, symbol
from slab.sections import Bar, Concrete

AnchorTerm = Literal["long", "short", "material", "ultimate"]

PI = symbol("π", math.pi)
# The rule for bearing applies only where √(Ec·Fc) is at least this, in N/mm².
LEAST_ROOT = 500
MODES = {
    "steel": Text("steel"),
    "bearing": Text("bearing"),
    "cone": Text("cone"),
    "bond": Text("bond"),
    "edge": Text("edge"),
    "given": Text("given"),
    "friction": Text("friction"),
}


@dataclass(frozen=True)
class Anchor:
    """A bar that is bonded into existing concrete, to an `embedment` in mm."""

    bar: Bar
    grade: str
    embedment: float
    bond_class: str
    term: AnchorTerm
    concrete: Concrete
    edge_factor: float = 0.75


@dataclass(frozen=True)
class Capacity:
    """The force at which a connector fails in one of the failure `MODES`."""

    mode: str
    working: Working

    @property
    def force(self) -> float:
        """Return the force, in N."""
        return float(self.working.value)


def governing(capacities: list[Capacity]) -> Capacity:
    """Return the capacity of the weakest failure mode."""
    return min(capacities, key=lambda capacity: capacity.force)


def _allowed(strength: Working, term: AnchorTerm) -> Working:
    """Return an ultimate strength of the concrete, divided by the safety factor for a term (table 4.2.1)."""
    if term == "ultimate":
        return strength
    return strength / {"long": 4.5, "short": 2.25, "material": 1.5}[term]


def steel_tension(*, area: float, fy: float, term: AnchorTerm) -> Working:
    """Return the tensile capacity of the bar, in N (alteration guideline, table 4.2.1).

    Args:
        area: The cross-sectional area of the bar, in mm².
        fy: The yield stress of the steel, in N/mm².
        term: The level of the capacity: "long", "short", "material" or "ultimate".
    """
    strength = symbol("σy", fy) * symbol("a", area)
    if term == "long":
        return strength / 1.5
    if term == "ultimate":
        return 1.1 * strength
    return strength


def steel_shear(*, area: float, fy: float, term: AnchorTerm) -> Working:
    """Return the shear capacity of the bar, in N (alteration guideline, table 4.2.1).

    Args:
        area: The cross-sectional area of the bar, in mm².
        fy: The yield stress of the steel, in N/mm².
        term: The level of the capacity: "long", "short", "material" or "ultimate".
    """
    strength = symbol("σy", fy) * symbol("a", area)
    if term == "long":
        return strength / (1.5 * sqrt(3))
    if term == "ultimate":
        return 0.7 * strength
    return strength / sqrt(3)


def cone_tension(*, area: float, fc: float, term: AnchorTerm) -> Working:
    """Return the tensile capacity for cone breakout, in N (alteration guideline, table 4.2.1).

    Args:
        area: The projected area of the cone, in mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
        term: The level of the capacity: "long", "short", "material" or "ultimate".
    """
    return _allowed(0.23 * sqrt(symbol("Fc", fc)) * symbol("Ac", area), term)


def bond_tension(*, diameter: float, embedment: float, fc: float, bond_class: str, term: AnchorTerm) -> Working:
    """Return the tensile capacity for bond failure, in N (alteration guideline, table 4.2.1).

    Args:
        diameter: The diameter of the bar, in mm.
        embedment: The effective embedment, in mm.
        fc: The specified strength of the concrete, Fc, in N/mm².
        bond_class: The class of the adhesive, "A" or "B".
        term: The level of the capacity: "long", "short", "material" or "ultimate".
    """
    stress = {"A": 15, "B": 10}[bond_class] * sqrt(symbol("Fc", fc) / 21)
    return _allowed(stress * PI * symbol("da", diameter) * symbol("le", embedment), term)


def bearing_root(concrete: Concrete) -> Working:
    """Return √(Ec·Fc) in N/mm², which counts up to 900 (alteration guideline, table 4.2.1)."""
    return least(sqrt(symbol("Ec", concrete.ec) * symbol("Fc", concrete.fc)), 900)


def in_range(concrete: Concrete) -> bool:
    """Return whether the concrete is strong and stiff enough for the rule on bearing to apply."""
    return bool(bearing_root(concrete).value >= LEAST_ROOT)


def bearing_shear(*, area: float, concrete: Concrete, term: AnchorTerm) -> Working:
    """Return the shear capacity for bearing on the concrete in front of the bar, in N (guideline, table 4.2.1).

    Args:
        area: The cross-sectional area of the bar, in mm².
        concrete: The concrete that holds the bar.
        term: The level of the capacity: "long", "short", "material" or "ultimate".
    """
    return _allowed(0.4 * bearing_root(concrete) * symbol("a", area), term)


def edge_shear(*, area: Value, fc: float, factor: float, term: AnchorTerm) -> Working:
    """Return the shear capacity for breakout toward an edge, in N (unconfirmed).

    Args:
        area: The projected breakout area in mm². It is πc²/2, less what other anchors and edges take from it.
        fc: The specified strength of the concrete, Fc, in N/mm².
        factor: The strength reduction factor φ.
        term: The level of the capacity: "long", "short", "material" or "ultimate".
    """
    strength = symbol("φ", factor) * 0.31 * sqrt(symbol("Fc", fc)) * symbol("Aq", area)
    if term == "long":
        return strength / 3
    if term == "short":
        return strength * fraction(2, 3)
    return strength


def edge_effect(*, toward: Value, along: Value) -> Working:
    """Return the shear straight toward an edge that is equivalent to a unit shear in some other direction.

    An anchor is twice as strong along an edge as toward it (ACI 318; unconfirmed). The elliptical interaction between
    those directions is ours.

    Args:
        toward: The component of the unit shear toward the edge.
        along: Its component along the edge.
    """
    return sqrt(symbol("cos θ", toward) ** 2 + (symbol("sin θ", along) / 2) ** 2)


def tension(anchor: Anchor, cone_area: float) -> list[Capacity]:
    """Return the capacities of an anchor in tension: for the steel, the cone and the bond.

    Args:
        anchor: The anchor.
        cone_area: The projected area of its breakout cone, in mm².
    """
    fc = anchor.concrete.fc
    bond = bond_tension(
        diameter=anchor.bar.diameter, embedment=anchor.embedment, fc=fc, bond_class=anchor.bond_class, term=anchor.term
    )
    return [
        Capacity(
            "steel", steel_tension(area=anchor.bar.area, fy=materials.yield_stress(anchor.grade), term=anchor.term)
        ),
        Capacity("cone", cone_tension(area=cone_area, fc=fc, term=anchor.term)),
        Capacity("bond", bond),
    ]


def yields_first(anchor: Anchor, cone_area: float) -> Limit:
    """Require the bar to yield before the cone or the bond fails (alteration guideline §4.3.2.1 and §5.2).

    Args:
        anchor: The anchor.
        cone_area: The projected area of its breakout cone, in mm².
    """
    steel, cone, bond = tension(anchor, cone_area)
    return steel.working <= least(cone.working, bond.working)


def shear(anchor: Anchor) -> list[Capacity]:
    """Return the capacities in shear of an anchor that is far from any edge: for the steel and for bearing."""
    area = anchor.bar.area
    return [
        Capacity("steel", steel_shear(area=area, fy=materials.yield_stress(anchor.grade), term=anchor.term)),
        Capacity("bearing", bearing_shear(area=area, concrete=anchor.concrete, term=anchor.term)),
    ]


def through_bar_shear(*, area: float, fy: float, concrete: Concrete) -> Working:
    """Return the shear strength of a dowel that passes through a wall, in N (alteration guideline §5.1).

    Args:
        area: The cross-sectional area of the bar, in mm².
        fy: The yield stress of the steel, in N/mm².
        concrete: The concrete that holds the bar.
    """
    return least(0.7 * symbol("σy", fy), 0.5 * bearing_root(concrete)) * symbol("a", area)


def combination(*, tension: float, tension_strength: float, shear: float, shear_strength: float) -> Limit:
    """Limit the interaction of tension and shear on one connector (unconfirmed).

    A ratio above 1 is not squared (ours), so that this check never overstates a failure in shear or tension alone.

    Args:
        tension: The tension, in N.
        tension_strength: The tensile capacity, in N.
        shear: The shear force, in N.
        shear_strength: The shear capacity, in N.
    """
    ratios = (symbol("T", tension) / symbol("Ta", tension_strength), symbol("Q", shear) / symbol("Qa", shear_strength))
    tension_term, shear_term = (ratio if ratio.value > 1 else ratio**2 for ratio in ratios)
    return tension_term + shear_term <= 1


def row_tension(*, moment: Value, depth: float) -> Working:
    """Return the tension M/j in a dowel that resists a slab's moment, in N.

    Args:
        moment: The moment on the width of slab that the dowel serves, in N·mm.
        depth: The effective depth of the dowel, in mm.
    """
    return symbol("M", moment) / (LEVER * symbol("d", depth))


def design_force(name: str, force: float, cantilever_factor: float) -> Working:
    """Return the design force on a dowel in N, which is increased for a cantilever (alteration guideline §4.2.2).

    Args:
        name: The symbol of the force.
        force: The force from the analysis, in N.
        cantilever_factor: The factor for a cantilever, or 1.
    """
    unfactored = symbol(name, force)
    return unfactored if cantilever_factor == 1 else symbol("k", cantilever_factor) * unfactored
