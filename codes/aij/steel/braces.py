"""A steel K brace that takes the place of a concrete wall, after the school retrofit manual."""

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
    """A K brace of two members, in a steel frame that fills one bay.

    Attributes:
        name: The name of the brace.
        length: The clear length between the columns, in mm.
        height: The clear height between the girders, in mm.
        gap: The distance from the concrete to the steel frame, all round, in mm.
        section: The cross-section of each member.
        strength: The design strength F of the steel, in N/mm².
        unbraced: The buckling length about the weak axis in mm, if the members are restrained along their length.
        shear: The horizontal force that the brace resists, in N.
    """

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
        """Return the horizontal projection of one member, in mm."""
        return self.length / 2 - self.gap

    @property
    def rise(self) -> float:
        """Return the vertical projection of one member, in mm."""
        return self.height - 2 * self.gap


def member_length(brace: Brace) -> Working:
    """Return the length of a member, from the middle of the frame's top to a lower corner, in mm."""
    return sqrt(symbol("Lb", brace.run) ** 2 + symbol("Hb", brace.rise) ** 2)


def _cosine(brace: Brace) -> Working:
    """Return the cosine of a member's angle to the horizontal."""
    return symbol("cos θ", brace.run / member_length(brace).value)


def member_force(brace: Brace) -> Working:
    """Return the axial force in each member, in N. One member is in compression and the other in tension."""
    return symbol("Q", brace.shear) / (2 * _cosine(brace))


def slenderness(brace: Brace) -> Working:
    """Return a member's greater slenderness ratio. Only buckling about the weak axis can be restrained part way."""
    section = brace.section
    length = member_length(brace).value
    strong = symbol("Sb", length) / symbol("ix", (section.inertia / section.area) ** 0.5)
    weak = symbol("lk", min(brace.unbraced or length, length)) / symbol("iy", section.least_radius)
    return greatest(strong, weak)


def buckling(brace: Brace) -> Limit:
    """Limit the force in the compression member to its short-term allowable load (school retrofit manual)."""
    stress = steel.allowable_compression(slenderness=slenderness(brace).value, strength=brace.strength, term="short")
    return member_force(brace) <= symbol("A", brace.section.area) * symbol("1.5fc", stress)


def equivalent_thickness(brace: Brace) -> Working:
    """Return the thickness of a concrete wall with the same stiffness, in mm (school retrofit manual).

    The manual takes a shape factor of 1.2, and a ratio Es/Gc of 2,100 to 90.
    """
    area = 2 * 1.2 * symbol("Es/Gc", 2100 / 90) * symbol("Hb", brace.rise) / symbol("Lb", brace.run)
    return area * symbol("A", brace.section.area) * _cosine(brace) ** 3 / symbol("Lw", brace.length)


def check_brace(brace: Brace) -> Sheet:
    """Return the sheet with the checks of the brace's members for buckling and for the slenderness of their plates."""
    sheet = Sheet("brace", brace.name)
    sheet.step("length", Text("Length of a member Sb"), member_length(brace), "mm")
    sheet.step("force", Text("Force in a member"), member_force(brace), "kN")
    sheet.step("slenderness", Text("Slenderness λ"), slenderness(brace), "")
    sheet.step("thickness", Text("Thickness of a wall as stiff, tw"), equivalent_thickness(brace), "mm")
    sheet.check(BUCKLING, buckling(brace))
    sheet.check(PLATES, steel.worst_plate(brace.section, brace.strength, strut=True))
    return sheet
