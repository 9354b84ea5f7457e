"""Clauses on the frame that a door leaves in a wall: two piers, and a beam over or under it (guideline §5.2)."""

from dataclasses import dataclass

from codes.aij.bending import LEVER
from codes.working import Limit, Working, greatest, symbol


@dataclass(frozen=True)
class Door:
    """A door in a wall, in mm. `piers` holds the lengths of wall to its left and right."""

    width: float
    height: float
    piers: tuple[float, float]
    thickness: float

    @property
    def span(self) -> float:
        """Return the distance between the centres of the two piers, in mm."""
        return self.width + sum(self.piers) / 2


def pier_shear(door: Door, *, side: int, shear: float) -> Working:
    """Return the shear in one pier, in N. The piers share the wall's shear at the same mean stress (§5.2).

    Args:
        door: The door and its piers.
        side: The pier, 0 for the left and 1 for the right.
        shear: The shear force on the whole wall, in N.
    """
    return symbol("Q", shear) * symbol("lw", door.piers[side]) / symbol("Σlw", sum(door.piers))


def pier_moment(door: Door, *, shear: float) -> Working:
    """Return a pier's moment at the head or the foot of the door, in N·mm (§5.2).

    The point of contraflexure is at the middle of the door's height.

    Args:
        door: The door and its piers.
        shear: The shear force in the pier, in N.
    """
    return symbol("Qw", shear) * 0.5 * symbol("h0", door.height)


def node_moment(door: Door, *, shear: float, between: float, depth: float) -> Working:
    """Return a pier's moment at the axis of the beam, in N·mm (§5.2).

    Args:
        door: The door and its piers.
        shear: The shear force in the pier, in N.
        between: The height of any wall between the door and the beam, in mm.
        depth: The overall depth of the beam, in mm.
    """
    return symbol("Qw", shear) * (0.5 * symbol("h0", door.height) + symbol("h", between) + symbol("D", depth) / 2)


def beam_shear(door: Door, *, moments: tuple[float, float]) -> Working:
    """Return the earthquake shear in the beam, in N (§5.2).

    Args:
        door: The door and its piers.
        moments: The moments at its left and right nodes, in N·mm.
    """
    return (symbol("ML", moments[0]) + symbol("MR", moments[1])) / symbol("l′", door.span)


def face_moment(door: Door, *, side: int, moment: float, shear: float) -> Working:
    """Return the magnitude of the beam's earthquake moment at the face of a pier, in N·mm (§5.2).

    Args:
        door: The door and its piers.
        side: The pier, 0 for the left and 1 for the right.
        moment: The moment at that pier's node, in N·mm.
        shear: The earthquake shear in the beam, in N.
    """
    return abs(symbol("Mw", moment) - symbol("QE", shear) * symbol("lw", door.piers[side]) / 2)


def gravity_span(*, clear: float, depth: float) -> Working:
    """Return the effective span under long-term load, in mm (§5.2).

    Args:
        clear: The clear span, in mm.
        depth: The overall depth of the beam, in mm.
    """
    return symbol("l0", clear) + symbol("D", depth) / 2


def gravity_forces(*, load: float, span: float) -> tuple[Working, Working, Working]:
    """Return the magnitudes of a fixed-ended beam's end moment and mid-span moment in N·mm, and of its shear in N.

    Args:
        load: The uniform load, in N/mm.
        span: The effective span, in mm.
    """
    w = symbol("w", abs(load))
    length = symbol("l", span)
    return w * length**2 / 12, w * length**2 / 24, w * length / 2


def design_shear(*, long: float, quake: float) -> Working:
    """Return the short-term design shear of the beam, in N (§5.2).

    Args:
        long: The long-term shear, in N.
        quake: The earthquake shear, in N.
    """
    return symbol("QL", long) + 1.5 * symbol("QE", quake)


def pier_depth(length: float) -> float:
    """Return the effective depth of a pier of this `length`, in mm. Its bars lie 60 mm from the door."""
    return length - 60


def pier_chord(*, moment: float, length: float) -> Working:
    """Return the chord force M/j at the edge of a pier, in N.

    Args:
        moment: The moment in the pier, in N·mm.
        length: The length of the pier, in mm.
    """
    return symbol("M", moment) / (LEVER * symbol("d", pier_depth(length)))


def pier_tension(*, chord: Working, quake: float, long: float, area: float, ft: float) -> Limit:
    """Limit the tension at the edge of a pier, where each edge takes half of the axial force (ours).

    Args:
        chord: The chord force from the pier's moment, in N.
        quake: The axial tension from the earthquake, in N.
        long: The long-term axial compression, in N.
        area: The area of the bars along that edge, in mm².
        ft: The allowable tensile stress of the bars, in N/mm².
    """
    tension = greatest(chord + (symbol("NE", quake) - symbol("NL", long)) / 2, 0)
    return tension <= symbol("at", area) * symbol("ft", ft)
