"""Clauses for beams cast on the sides of a wall beam or a foundation beam (alteration guideline §5.1, §5.7)."""

from dataclasses import dataclass, replace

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
    """Main bars at one effective depth."""

    bars: BarSet
    grade: str
    depth: float


@dataclass(frozen=True)
class Part:
    """The existing beam, or one of the beams cast on it. `layers` are by face."""

    width: float
    fc: float
    layers: dict[str, tuple[Layer, ...]]
    stirrups: BarSet
    stirrup_grade: str

    @property
    def depth(self) -> float:
        """The effective depth in shear."""
        return max(layer.depth for layer in self.layers["top"])

    @property
    def stirrup_ratio(self) -> float:
        """pw."""
        return self.stirrups.area_per_length / self.width

    def moment(self, face: str, term: Term) -> Working:
        """The moment that the bars of a face allow."""
        return total(
            allowable_moment(
                area=layer.bars.area,
                ft=materials.allowable_tension(layer.grade, term, layer.bars.diameter),
                depth=layer.depth,
            )
            for layer in self.layers[face]
        )

    def moment_with_concrete(self, face: str, term: Term) -> Working:
        """The same, or less where the concrete reaches its allowable stress first.

        The other face's bars are taken to lie a fifth of the effective depth inside the compressed face (ours).
        """
        if not self.layers[face]:
            return self.moment(face, term)
        area = sum(layer.bars.area for layer in self.layers[face])
        depth = sum(layer.bars.area * layer.depth for layer in self.layers[face]) / area
        opposite = sum(layer.bars.area for other, own in self.layers.items() if other != face for layer in own)
        by_concrete = concrete_moment(
            width=self.width, area=area, depth=depth, fc=self.fc, term=term, compression=(opposite, depth / 5)
        )
        return least(symbol("Ms", self.moment(face, term)), by_concrete)

    def strength(self, face: str) -> Working:
        """The moment at which they yield."""
        return total(
            beams.ultimate_moment(area=layer.bars.area, fy=materials.yield_stress(layer.grade), depth=layer.depth)
            for layer in self.layers[face]
        )

    def shear(self, term: Term, alpha: float = 1, stirrups: bool = True) -> Working:
        """The shear that it allows, with or without its stirrups."""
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
    """Two sets, `lever` apart, hold the moment; a third between them holds the shear, `offset` from the wall's face."""

    bar: Bar
    grade: str
    lever: float
    offset: float
    moment_count: int
    shear_count: int


@dataclass(frozen=True, kw_only=True)
class SideBeam:
    """Moments are at the beam's end, with the long-term one positive when it hogs."""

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
    cut_depth: float | None = None  # of the old wall beam, while the work goes on
    roughened: bool = False

    @property
    def existing_in_bending(self) -> Part:
        """A wall beam that is cut down loses its bottom bars, and those left above them do not count."""
        return (
            self.existing if self.foundation else replace(self.existing, layers=self.existing.layers | {"bottom": ()})
        )

    @property
    def clause(self) -> Text:
        """The section of the guideline that covers it."""
        return clauses.guideline("5.7" if self.foundation else "5.1")


def forces_during_work(*, width: float, depth: float, span: float) -> dict[str, Working]:
    """A cut beam's moments on its "top" and "bottom", and its "shear", under its own weight. Its slab is propped."""
    weight = symbol("γ", 24e-6) * symbol("b", width) * symbol("D1", depth)
    forces = gravity_forces(load=weight.value, span=gravity_span(clear=span, depth=depth).value)
    return dict(zip(("top", "bottom", "shear"), forces, strict=True))


def floor_load(*, thickness: float, load: float, area: float) -> Working:
    """The weight of the floor that a wall beam carries, with its finishes and live `load`."""
    return (symbol("γ", 24e-6) * symbol("t", thickness) + symbol("p", load)) * symbol("A", area)


def own_load(*, width: float, added: float, depth: float, thickness: float, load: float) -> Working:
    """For each mm of the finished beam. `added` is the whole width that is cast under the slab."""
    section = symbol("b", width) * symbol("D", depth) + symbol("b′", added) * (
        symbol("D", depth) - symbol("t", thickness)
    )
    return symbol("γ", 24e-6) * section + symbol("p", load) * symbol("b", width)


def quake_shear(*, moment: float, span: float) -> Working:
    """QE of a beam with this moment at both ends."""
    return 2 * symbol("ME", moment) / symbol("l0", span)


def design_moment(*, long: float, quake: float, face: str) -> Working:
    """The short-term moment that puts a face in tension."""
    quake_moment = symbol("ME", quake)
    return greatest(quake_moment + symbol("ML", long) if face == "top" else quake_moment - symbol("ML", long), 0)


def design_shear(*, long: float, quake: float) -> Working:
    """QD for the short term."""
    return symbol("QL", long) + 2 * symbol("QE", quake)


def shear_share(*, own: float, existing: float, added: float, sides: int) -> Working:
    """The parts of a wall beam share its shear as they share its allowable moment."""
    return symbol("MA", own) / (symbol("MA1", existing) + symbol("n", sides) * symbol("MA2", added))


def yield_shear(*, top: float, bottom: float, span: float) -> Working:
    """Qu of one side beam with both its ends at their strength."""
    return (symbol("Mu,top", top) + symbol("Mu,bottom", bottom)) / symbol("l0", span)


def joint_moment(*, strength: float, shear: float, offset: float) -> Working:
    """M′ at the centre of the dowels."""
    return symbol("Mu", strength) + symbol("Qu", shear) * symbol("e", offset)


def main_bar_anchorage(*, diameter: float, fy: float, fc: float, hook: bool) -> Working:
    """The length that anchors a yielding bar in the confined joint, in mm."""
    return anchorage_length(diameter=diameter, stress=1.1 * fy, fc=fc, hook=hook, confined=True)


def least_anchorage(*, computed: float, diameter: float, hook: bool) -> Working:
    """A hook shortens the bar only down to 30d of straight length (§3.3)."""
    return greatest(symbol("lab", computed), 30 * symbol("d", diameter)) if hook else symbol("lab", computed)
