"""Clauses on the frame that a door leaves in a wall: two piers, and a beam over or under it (guideline §5.2)."""

from dataclasses import dataclass

from codes.aij.bending import LEVER
from codes.working import Limit, Working, greatest, symbol


@dataclass(frozen=True)
class Door:
    """`piers` are the lengths of wall to its left and right."""

    width: float
    height: float
    piers: tuple[float, float]
    thickness: float

    @property
    def span(self) -> float:
        """Between the centres of its piers."""
        return self.width + sum(self.piers) / 2


def pier_shear(door: Door, *, side: int, shear: float) -> Working:
    """The piers share the wall's shear at one mean stress."""
    return symbol("Q", shear) * symbol("lw", door.piers[side]) / symbol("Σlw", sum(door.piers))


def pier_moment(door: Door, *, shear: float) -> Working:
    """At the door's head or foot. A pier turns about the middle of the door's height."""
    return symbol("Qw", shear) * 0.5 * symbol("h0", door.height)


def node_moment(door: Door, *, shear: float, between: float, depth: float) -> Working:
    """At the beam's axis. `between` is the height of any wall between the door and the beam."""
    return symbol("Qw", shear) * (0.5 * symbol("h0", door.height) + symbol("h", between) + symbol("D", depth) / 2)


def beam_shear(door: Door, *, moments: tuple[float, float]) -> Working:
    """From the moments at its two nodes."""
    return (symbol("ML", moments[0]) + symbol("MR", moments[1])) / symbol("l′", door.span)


def face_moment(door: Door, *, side: int, moment: float, shear: float) -> Working:
    """The beam's moment at a side of the door."""
    return abs(symbol("Mw", moment) - symbol("QE", shear) * symbol("lw", door.piers[side]) / 2)


def gravity_span(*, clear: float, depth: float) -> Working:
    """The span under long-term load."""
    return symbol("l0", clear) + symbol("D", depth) / 2


def gravity_forces(*, load: float, span: float) -> tuple[Working, Working, Working]:
    """The sizes of the moments at a fixed end and at mid-span, and of the shear."""
    w = symbol("w", abs(load))
    length = symbol("l", span)
    return w * length**2 / 12, w * length**2 / 24, w * length / 2


def design_shear(*, long: float, quake: float) -> Working:
    """Of the beam, in an earthquake."""
    return symbol("QL", long) + 1.5 * symbol("QE", quake)


def pier_depth(length: float) -> float:
    """Its bars lie 60 mm from the door."""
    return length - 60


def pier_chord(*, moment: float, length: float) -> Working:
    """The force at a pier's edge from its moment."""
    return symbol("M", moment) / (LEVER * symbol("d", pier_depth(length)))


def pier_tension(*, chord: Working, quake: float, long: float, area: float, ft: float) -> Limit:
    """Each edge takes half of the axial force (ours): the earthquake's pull, less the long-term compression."""
    pull = greatest(chord + (symbol("NE", quake) - symbol("NL", long)) / 2, 0)
    return pull <= symbol("at", area) * symbol("ft", ft)
