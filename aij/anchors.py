"""Capacities of one bonded anchor, in N (alteration guideline, table 4.2.1)."""

import math
from dataclasses import dataclass
from typing import Literal

from aij import materials
from aij.bars import Bar
from aij.check import ModelError
from aij.materials import Concrete
from aij.text import Text, figure

AnchorTerm = Literal["long", "short", "material", "ultimate"]

_CONCRETE_DIVISOR = {"long": 4.5, "short": 2.25, "material": 1.5, "ultimate": 1.0}
_STEEL_TENSION = {"long": (1 / 1.5, "/ 1.5"), "short": (1.0, ""), "material": (1.0, ""), "ultimate": (1.1, "× 1.1")}
_STEEL_SHEAR = {
    "long": (1 / 1.5 / math.sqrt(3), "/ (1.5√3)"),
    "short": (1 / math.sqrt(3), "/ √3"),
    "material": (1 / math.sqrt(3), "/ √3"),
    "ultimate": (0.7, "× 0.7"),
}
_EDGE_SHARE = {"long": 1 / 3, "short": 2 / 3, "material": 1.0, "ultimate": 1.0}
_BOND = {"A": 15, "B": 10}
MODES = {
    "steel": Text("steel", "鋼材"),
    "bearing": Text("bearing", "支圧"),
    "cone": Text("cone", "コーン状破壊"),
    "bond": Text("bond", "付着"),
    "edge": Text("edge", "へりあき破壊"),
    "given": Text("given", "入力値"),
    "friction": Text("friction", "摩擦"),
}


@dataclass(frozen=True)
class Anchor:
    bar: Bar
    grade: str
    embedment: float
    bond_class: str
    term: AnchorTerm
    concrete: Concrete
    edge_factor: float = 0.75


@dataclass(frozen=True)
class Capacity:
    mode: str
    force: float
    numbers: str = ""


def bearing_root(concrete: Concrete) -> float:
    """√(Ec·Fc). The rule does not reach below 500, and gives nothing for more than 900."""
    root = math.sqrt(concrete.ec * concrete.fc)
    if root < 500:
        raise ModelError(
            f"concrete.fc: √(Ec·Fc) = {root:.0f} is below 500, outside the range of the anchor rule; "
            "check fc and ec, or give a dowel's tested strength"
        )
    return min(root, 900.0)


def tension(anchor: Anchor, cone_area: float) -> list[Capacity]:
    bar, fc, divisor = anchor.bar, anchor.concrete.fc, _CONCRETE_DIVISOR[anchor.term]
    fy, (factor, factor_text), bond = (
        materials.yield_stress(anchor.grade),
        _STEEL_TENSION[anchor.term],
        _BOND[anchor.bond_class],
    )
    return [
        Capacity("steel", fy * factor * bar.area, f"{figure(bar.area)} × {fy:g} {factor_text}".strip()),
        Capacity(
            "cone", 0.23 * math.sqrt(fc) / divisor * cone_area, f"0.23√{fc:g} × {figure(cone_area)} / {divisor:g}"
        ),
        Capacity(
            "bond",
            bond * math.sqrt(fc / 21) / divisor * math.pi * bar.diameter * anchor.embedment,
            f"{bond}√({fc:g}/21) × π × {bar.diameter:g} × {anchor.embedment:g} / {divisor:g}",
        ),
    ]


def shear(anchor: Anchor) -> list[Capacity]:
    area, root, divisor = anchor.bar.area, bearing_root(anchor.concrete), _CONCRETE_DIVISOR[anchor.term]
    fy, (factor, factor_text) = materials.yield_stress(anchor.grade), _STEEL_SHEAR[anchor.term]
    return [
        Capacity("steel", fy * factor * area, f"{figure(area)} × {fy:g} {factor_text}"),
        Capacity("bearing", 0.4 * root / divisor * area, f"0.4 × {figure(root)} × {figure(area)} / {divisor:g}"),
    ]


def edge_shear(anchor: Anchor, area: float) -> Capacity:
    """Shear toward an edge. `area` is πc²/2, less what neighbours and other edges take (unconfirmed)."""
    fc, share = anchor.concrete.fc, _EDGE_SHARE[anchor.term]
    numbers = f"{anchor.edge_factor:g} × {figure(share)} × 0.31√{fc:g} × {figure(area)}"
    return Capacity("edge", anchor.edge_factor * share * 0.31 * math.sqrt(fc) * area, numbers)


def through_bar_shear(*, area: float, fy: float, concrete: Concrete) -> list[Capacity]:
    """A bar that passes through a wall: min(0.7σy, 0.5√(Ec·Fc))·a (guideline §5.1)."""
    root = bearing_root(concrete)
    return [
        Capacity("steel", 0.7 * fy * area, f"0.7 × {fy:g} × {figure(area)}"),
        Capacity("bearing", 0.5 * root * area, f"0.5 × {figure(root)} × {figure(area)}"),
    ]


def governing(capacities: list[Capacity]) -> Capacity:
    return min(capacities, key=lambda capacity: capacity.force)
