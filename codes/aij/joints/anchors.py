"""Capacities of one bonded anchor, in N (alteration guideline, table 4.2.1), and how they combine."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from codes.aij import materials
from codes.aij.bending import LEVER
from codes.text import Text
from codes.working import Limit, Working, fraction, least, sqrt, symbol
from slab.sections import Bar, Concrete

AnchorTerm = Literal["long", "short", "material", "ultimate"]

PI = symbol("π", math.pi)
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
    """A bar that is bonded into existing concrete."""

    bar: Bar
    grade: str
    embedment: float
    bond_class: str
    term: AnchorTerm
    concrete: Concrete
    edge_factor: float = 0.75


@dataclass(frozen=True)
class Capacity:
    """The force at which a connector fails in one of the `MODES`."""

    mode: str
    working: Working

    @property
    def force(self) -> float:
        """In N."""
        return float(self.working.value)


def governing(capacities: list[Capacity]) -> Capacity:
    """The mode that comes first."""
    return min(capacities, key=lambda capacity: capacity.force)


def _allowed(strength: Working, term: AnchorTerm) -> Working:
    """The part of the concrete's ultimate strength that a term allows."""
    return strength if term == "ultimate" else strength / {"long": 4.5, "short": 2.25, "material": 1.5}[term]


def steel_tension(*, area: float, fy: float, term: AnchorTerm) -> Working:
    """Tension that the bar allows."""
    strength = symbol("σy", fy) * symbol("a", area)
    return strength / 1.5 if term == "long" else 1.1 * strength if term == "ultimate" else strength


def steel_shear(*, area: float, fy: float, term: AnchorTerm) -> Working:
    """Shear that the bar allows."""
    strength = symbol("σy", fy) * symbol("a", area)
    return 0.7 * strength if term == "ultimate" else strength / (1.5 * sqrt(3) if term == "long" else sqrt(3))


def cone_tension(*, area: float, fc: float, term: AnchorTerm) -> Working:
    """Tension that a cone of this projected area allows."""
    return _allowed(0.23 * sqrt(symbol("Fc", fc)) * symbol("Ac", area), term)


def bond_tension(*, diameter: float, embedment: float, fc: float, bond_class: str, term: AnchorTerm) -> Working:
    """Tension that the adhesive allows."""
    stress = {"A": 15, "B": 10}[bond_class] * sqrt(symbol("Fc", fc) / 21)
    return _allowed(stress * PI * symbol("da", diameter) * symbol("le", embedment), term)


def bearing_root(concrete: Concrete) -> Working:
    """√(Ec·Fc), of which the rule counts no more than 900."""
    return least(sqrt(symbol("Ec", concrete.ec) * symbol("Fc", concrete.fc)), 900)


def in_range(concrete: Concrete) -> bool:
    """Whether the rule for bearing reaches down to this concrete."""
    return bool(bearing_root(concrete).value >= LEAST_ROOT)


def bearing_shear(*, area: float, concrete: Concrete, term: AnchorTerm) -> Working:
    """Shear that the concrete in front of the bar allows."""
    return _allowed(0.4 * bearing_root(concrete) * symbol("a", area), term)


def edge_shear(*, area: Any, fc: float, factor: float, term: AnchorTerm) -> Working:
    """Shear toward an edge. `area` is πc²/2, less what neighbours and other edges take (unconfirmed)."""
    strength = symbol("φ", factor) * 0.31 * sqrt(symbol("Fc", fc)) * symbol("Aq", area)
    return strength / 3 if term == "long" else strength * fraction(2, 3) if term == "short" else strength


def edge_effect(*, toward: Any, along: Any) -> Working:
    """How hard a unit shear with these two parts works an edge. It also takes arrays.

    Along an edge an anchor is twice as strong as toward it (ACI 318; unconfirmed). The ellipse between is ours.
    """
    return sqrt(symbol("cos θ", toward) ** 2 + (symbol("sin θ", along) / 2) ** 2)


def tension(anchor: Anchor, cone_area: float) -> list[Capacity]:
    """Each way in which an anchor fails in tension."""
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
    """The bar must yield before its cone or its bond gives way (guideline §4.3.2.1, §5.2)."""
    steel, cone, bond = tension(anchor, cone_area)
    return steel.working <= least(cone.working, bond.working)


def shear(anchor: Anchor) -> list[Capacity]:
    """Each way in which an anchor far from any edge fails in shear."""
    area = anchor.bar.area
    return [
        Capacity("steel", steel_shear(area=area, fy=materials.yield_stress(anchor.grade), term=anchor.term)),
        Capacity("bearing", bearing_shear(area=area, concrete=anchor.concrete, term=anchor.term)),
    ]


def through_bar_shear(*, area: float, fy: float, concrete: Concrete) -> Working:
    """Shear strength of a bar that passes through a wall (guideline §5.1)."""
    return least(0.7 * symbol("σy", fy), 0.5 * bearing_root(concrete)) * symbol("a", area)


def combination(*, tension: float, tension_strength: float, shear: float, shear_strength: float) -> Limit:
    """Tension with shear on one connector (unconfirmed).

    A share that fails alone is not squared (ours), so that this never overstates a plain failure in shear or tension.
    """
    shares = (symbol("T", tension) / symbol("Ta", tension_strength), symbol("Q", shear) / symbol("Qa", shear_strength))
    pulled, sheared = (share if share.value > 1 else share**2 for share in shares)
    return pulled + sheared <= 1


def row_tension(*, moment: Any, depth: float) -> Working:
    """Tension in a dowel that holds a slab's moment."""
    return symbol("M", moment) / (LEVER * symbol("d", depth))


def design_force(name: str, force: float, cantilever_factor: float) -> Working:
    """A dowel's force, raised where it holds a cantilever (guideline §4.2.2)."""
    own = symbol(name, force)
    return own if cantilever_factor == 1 else symbol("k", cantilever_factor) * own
