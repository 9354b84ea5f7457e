"""A steel K brace that stands for a concrete wall, after the school retrofit manual."""

from dataclasses import dataclass

from codes.aij import clauses
from codes.aij.steel import steel
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, Working, greatest, sqrt, symbol
from slab.steel_section import SteelSection

BUCKLING = declare("brace", "buckling", Text("Brace in compression"), "kN", clauses.SCHOOL_RETROFIT, "strength")
PLATES = declare(
    "brace",
    "plates",
    Text("Slenderness of a brace's plates"),
    "",
    clauses.unconfirmed(Text("AIJ steel standard")),
    "strength",
)


@dataclass(frozen=True, kw_only=True)
class Brace:
    """`length` and `height` are clear, between columns and girders. Its frame stands `gap` inside them all round."""

    name: str
    length: float
    height: float
    gap: float
    section: SteelSection
    strength: float
    unbraced: float | None
    shear: float

    @property
    def run(self) -> float:
        """Of each of its two members."""
        return self.length / 2 - self.gap

    @property
    def rise(self) -> float:
        """Of each of its two members."""
        return self.height - 2 * self.gap


def member_length(brace: Brace) -> Working:
    """From the middle of the frame's top to a corner."""
    return sqrt(symbol("Lb", brace.run) ** 2 + symbol("Hb", brace.rise) ** 2)


def _cosine(brace: Brace) -> Working:
    return symbol("cos θ", brace.run / member_length(brace).value)


def member_force(brace: Brace) -> Working:
    """One member is pushed and the other pulled."""
    return symbol("Q", brace.shear) / (2 * _cosine(brace))


def slenderness(brace: Brace) -> Working:
    """The greater of those about its two axes. Only the weak one can be held part way."""
    section = brace.section
    length = member_length(brace).value
    strong = symbol("Sb", length) / symbol("ix", (section.inertia / section.area) ** 0.5)
    return greatest(strong, symbol("lk", min(brace.unbraced or length, length)) / symbol("iy", section.least_radius))


def buckling(brace: Brace) -> Limit:
    """At the short-term allowable stress."""
    stress = steel.allowable_compression(slenderness=slenderness(brace).value, strength=brace.strength, term="short")
    return member_force(brace) <= symbol("A", brace.section.area) * symbol("1.5fc", stress)


def equivalent_thickness(brace: Brace) -> Working:
    """Of a wall that is as stiff, with the manual's shape factor of 1.2 and Es/Gc of 2,100 ÷ 90."""
    area = 2 * 1.2 * symbol("Es/Gc", 2100 / 90) * symbol("Hb", brace.rise) / symbol("Lb", brace.run)
    return area * symbol("A", brace.section.area) * _cosine(brace) ** 3 / symbol("Lw", brace.length)


def check_brace(brace: Brace) -> Sheet:
    """Its two members."""
    sheet = Sheet("brace", brace.name)
    sheet.step("length", Text("Length of a member Sb"), member_length(brace), "mm")
    sheet.step("force", Text("Force in a member"), member_force(brace), "kN")
    sheet.step("slenderness", Text("Slenderness λ"), slenderness(brace), "")
    sheet.step("thickness", Text("Thickness of a wall as stiff, tw"), equivalent_thickness(brace), "mm")
    sheet.check(BUCKLING, buckling(brace))
    sheet.check(PLATES, steel.worst_plate(brace.section, brace.strength, strut=True))
    return sheet
