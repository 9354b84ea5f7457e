"""Clauses for beams cast on the sides of a wall beam or a foundation beam (alteration guideline §5.1, §5.7)."""

from dataclasses import dataclass, replace

from codes import ours
from codes.aij import clauses, materials
from codes.aij.anchorage import anchorage_length
from codes.aij.beams import beams
from codes.aij.bending import allowable_moment, concrete_moment
from codes.aij.walls.doors import gravity_forces, gravity_span
from codes.text import Text
from codes.working import Working, greatest, least, symbol, total
from slab.sections import Bar, BarSet, Concrete, Term


@dataclass(frozen=True)
class Layer:
    """A layer of main bars. `depth` is its effective depth, in mm."""

    bars: BarSet
    grade: str
    depth: float


@dataclass(frozen=True)
class Part:
    """The existing beam, or one of the beams cast on its sides. `layers` holds the main bars of each face."""

    width: float
    fc: float
    layers: dict[str, tuple[Layer, ...]]
    stirrups: BarSet
    stirrup_grade: str

    @property
    def depth(self) -> float:
        """Return the effective depth for shear, in mm."""
        return max(layer.depth for layer in self.layers["top"])

    @property
    def stirrup_ratio(self) -> float:
        """Return the stirrup ratio pw, as a fraction."""
        return self.stirrups.area_per_length / self.width

    def moment(self, face: str, term: Term) -> Working:
        """Return the allowable moment as governed by the bars of the tension `face`, in N·mm."""
        return total(
            allowable_moment(
                area=layer.bars.area,
                ft=materials.allowable_tension(layer.grade, term, layer.bars.diameter),
                depth=layer.depth,
            )
            for layer in self.layers[face]
        )

    def moment_with_concrete(self, face: str, term: Term) -> Working:
        """Return the allowable moment as governed by the bars or by the concrete, in N·mm.

        The compression bars are taken to lie a fifth of the effective depth inside the compression face (ours).
        """
        if not self.layers[face]:
            return self.moment(face, term)
        area = sum(layer.bars.area for layer in self.layers[face])
        depth = sum(layer.bars.area * layer.depth for layer in self.layers[face]) / area
        opposite = sum(layer.bars.area for other, layers in self.layers.items() if other != face for layer in layers)
        by_concrete = concrete_moment(
            width=self.width,
            area=area,
            depth=depth,
            fc=self.fc,
            term=term,
            compression=(opposite, depth * ours.COMPRESSION_BAR_DEPTH),
        )
        return least(symbol("Ms", self.moment(face, term)), by_concrete)

    def strength(self, face: str) -> Working:
        """Return the moment at which the bars of the tension `face` yield, in N·mm."""
        return total(
            beams.ultimate_moment(area=layer.bars.area, fy=materials.yield_stress(layer.grade), depth=layer.depth)
            for layer in self.layers[face]
        )

    def shear(self, term: Term, alpha: float = 1, stirrups: bool = True) -> Working:
        """Return the allowable shear force in N, with or without the stirrups, for a shear span factor `alpha`."""
        return beams.allowable_shear_force(
            width=self.width,
            depth=self.depth,
            fs=materials.allowable_shear(self.fc, term),
            alpha=alpha,
            wft=materials.allowable_stirrup_stress(self.stirrup_grade, term),
            pw=self.stirrup_ratio if stirrups else 0,
            term=term,
        )


@dataclass(frozen=True)
class Dowels:
    """The dowels at one end of a side beam. Two sets resist the moment, and a third between them resists the shear.

    Attributes:
        bar: The bar of each dowel.
        grade: The grade of its steel.
        lever: The distance between the two sets that resist the moment, in mm.
        offset: The distance from the face of the wall to the centre of the dowels, in mm.
        moment_count: The number of dowels in each of the two sets that resist the moment.
        shear_count: The number of dowels that resist the shear.
    """

    bar: Bar
    grade: str
    lever: float
    offset: float
    moment_count: int
    shear_count: int


@dataclass(frozen=True, kw_only=True)
class SideBeam:
    """An existing beam with new beams cast on one or both of its sides. Values are in N and mm.

    Moments act at the beam's end, except for `mid_moment`. Long-term moments are positive when they are hogging.
    """

    name: str
    foundation: bool
    existing: Part
    added: Part
    sides: int
    span: float
    concrete: Concrete
    long_moment: float
    quake_moment: float
    long_shear: float
    quake_shear: float
    depth: float | None = None
    dowels: Dowels | None = None
    anchorage: float | None = None
    hook: bool = False
    mid_moment: float | None = None
    cut_depth: float | None = None  # the depth of the existing wall beam during the work
    roughened: bool = False

    @property
    def existing_in_bending(self) -> Part:
        """Return the existing beam as it counts in bending.

        A wall beam that is cut down loses its bottom bars, and any that are left above the cut do not count.
        """
        if self.foundation:
            return self.existing
        return replace(self.existing, layers=self.existing.layers | {"bottom": ()})

    @property
    def clause(self) -> Text:
        """Return the section of the guideline that covers this kind of beam."""
        return clauses.guideline("5.7" if self.foundation else "5.1")


def forces_during_work(*, width: float, depth: float, span: float) -> dict[str, Working]:
    """Return the forces in a cut beam under its own weight, while its slab is propped.

    The keys "top" and "bottom" give the moments that put those faces in tension, in N·mm. The key "shear" gives the
    shear force, in N.

    Args:
        width: The width of the section, in mm.
        depth: The overall depth that is left after the cut, in mm.
        span: The clear span, in mm.
    """
    weight = symbol("γ", 24e-6) * symbol("b", width) * symbol("D1", depth)
    forces = gravity_forces(load=weight.value, span=gravity_span(clear=span, depth=depth).value)
    return dict(zip(("top", "bottom", "shear"), forces, strict=True))


def floor_load(*, thickness: float, load: float, area: float) -> Working:
    """Return the dead and live load of the floor that a wall beam carries, in N.

    Args:
        thickness: The thickness of the slab, in mm.
        load: The finishes and the live load, in N/mm².
        area: The tributary area of the floor, in mm².
    """
    return (symbol("γ", 24e-6) * symbol("t", thickness) + symbol("p", load)) * symbol("A", area)


def own_load(*, width: float, added: float, depth: float, thickness: float, load: float) -> Working:
    """Return the weight of the finished beam, with the load that acts directly on it, in N/mm.

    Args:
        width: The width of the existing beam, in mm.
        added: The total width of the side beams, which are cast under the slab, in mm.
        depth: The overall depth of the finished beam, in mm.
        thickness: The thickness of the slab, in mm.
        load: The finishes and the live load, in N/mm².
    """
    section = symbol("b", width) * symbol("D", depth) + symbol("b′", added) * (
        symbol("D", depth) - symbol("t", thickness)
    )
    return symbol("γ", 24e-6) * section + symbol("p", load) * symbol("b", width)


def quake_shear(*, moment: float, span: float) -> Working:
    """Return the earthquake shear QE, in N.

    Args:
        moment: The earthquake moment at each end of the beam, in N·mm.
        span: The clear span, in mm.
    """
    return 2 * symbol("ME", moment) / symbol("l0", span)


def design_moment(*, long: float, quake: float, face: str) -> Working:
    """Return the short-term design moment that puts one face in tension, in N·mm (alteration guideline §5.1).

    Args:
        long: The long-term moment, positive when hogging, in N·mm.
        quake: The magnitude of the earthquake moment, in N·mm.
        face: The face in tension, "top" or "bottom".
    """
    quake_moment = symbol("ME", quake)
    if face == "top":
        return greatest(quake_moment + symbol("ML", long), 0)
    return greatest(quake_moment - symbol("ML", long), 0)


def design_shear(*, long: float, quake: float) -> Working:
    """Return the short-term design shear QD, in N (alteration guideline §5.1).

    Args:
        long: The long-term shear, in N.
        quake: The earthquake shear, in N.
    """
    return symbol("QL", long) + 2 * symbol("QE", quake)


def shear_share(*, own: float, existing: float, added: float, sides: int) -> Working:
    """Return one part's share of a wall beam's shear, in proportion to its allowable moment (guideline §5.1).

    Args:
        own: The allowable moment of that part, in N·mm.
        existing: The allowable moment of the existing beam, in N·mm.
        added: The allowable moment of one side beam, in N·mm.
        sides: The number of side beams.
    """
    return symbol("MA", own) / (symbol("MA1", existing) + symbol("n", sides) * symbol("MA2", added))


def yield_shear(*, top: float, bottom: float, span: float) -> Working:
    """Return the shear Qu of one side beam when both its ends yield, in N (alteration guideline §5.1).

    Args:
        top: The bending strength with the top in tension, in N·mm.
        bottom: The bending strength with the bottom in tension, in N·mm.
        span: The clear span, in mm.
    """
    return (symbol("Mu,top", top) + symbol("Mu,bottom", bottom)) / symbol("l0", span)


def joint_moment(*, strength: float, shear: float, offset: float) -> Working:
    """Return the moment M′ at the centre of the dowels, in N·mm (alteration guideline §5.1).

    Args:
        strength: The bending strength of one side beam, in N·mm.
        shear: Its shear Qu, in N.
        offset: The distance from the face of the wall to the centre of the dowels, in mm.
    """
    return symbol("Mu", strength) + symbol("Qu", shear) * symbol("e", offset)


def main_bar_anchorage(*, diameter: float, fy: float, fc: float, hook: bool) -> Working:
    """Return the anchorage length of a yielding bar in the confined joint, in mm (AIJ RC standard, art. 17).

    Args:
        diameter: The diameter of the bar, in mm.
        fy: The yield stress of the steel, in N/mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
        hook: Whether the bar ends in a hook.
    """
    return anchorage_length(diameter=diameter, stress=1.1 * fy, fc=fc, hook=hook, confined=True)


def least_anchorage(*, computed: float, diameter: float, hook: bool) -> Working:
    """Return the required anchorage length in mm, which with a hook is at least 30d (alteration guideline §3.3).

    Args:
        computed: The anchorage length by art. 17, in mm.
        diameter: The diameter of the bar, in mm.
        hook: Whether the bar ends in a hook.
    """
    if hook:
        return greatest(symbol("lab", computed), 30 * symbol("d", diameter))
    return symbol("lab", computed)
