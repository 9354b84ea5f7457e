"""Cracking and ultimate strengths of walls and beams (alteration guideline §4.1.2)."""

from dataclasses import dataclass

from codes.aij.bending import LEVER
from codes.aij.steel.steel import YOUNGS_MODULUS
from codes.aij.storeys.storeys import KGF_PER_CM2
from codes.working import Working, greatest, least, sqrt, symbol, total

CRUSHING_STRAIN = 0.003


@dataclass(frozen=True)
class Block:
    """A rectangle of concrete, between two depths below the compressed edge."""

    width: float
    start: float
    end: float


@dataclass(frozen=True)
class Steel:
    """Bars at one depth below the compressed edge."""

    area: float
    depth: float
    fy: float


@dataclass(frozen=True)
class Section:
    """Bent so that its edge at depth 0 is compressed."""

    blocks: tuple[Block, ...]
    bars: tuple[Steel, ...]
    fc: float
    ec: float

    @property
    def depth(self) -> float:
        """From edge to edge."""
        return max(block.end for block in self.blocks)

    @property
    def area(self) -> float:
        """Of its concrete."""
        return sum(block.width * (block.end - block.start) for block in self.blocks)

    @property
    def centroid(self) -> float:
        """Of its concrete, where an axial force acts."""
        return sum(block.width * (block.end**2 - block.start**2) / 2 for block in self.blocks) / self.area

    def flipped(self) -> "Section":
        """Bent the other way."""
        blocks = tuple(Block(b.width, self.depth - b.end, self.depth - b.start) for b in self.blocks)
        return Section(blocks, tuple(Steel(s.area, self.depth - s.depth, s.fy) for s in self.bars), self.fc, self.ec)


def equivalent_modulus(section: Section) -> float:
    """Ze at the edge in tension, with the bars as n − 1 times their area."""
    extra = YOUNGS_MODULUS / section.ec - 1
    area = section.area + extra * sum(bar.area for bar in section.bars)
    axis = (section.area * section.centroid + extra * sum(bar.area * bar.depth for bar in section.bars)) / area
    inertia = sum(b.width * ((b.end - axis) ** 3 - (b.start - axis) ** 3) / 3 for b in section.blocks)
    inertia += extra * sum(bar.area * (bar.depth - axis) ** 2 for bar in section.bars)
    return inertia / (section.depth - axis)


def cracking_moment(*, modulus: float, fc: float, stress: float) -> Working:
    """Eq. 4.1.2.23 and 42. `stress` is the mean axial compression."""
    return symbol("Ze", modulus) * greatest(0.56 * sqrt(symbol("Fc", fc)) + symbol("σ0", stress), 0)


def cracking_shear(*, area: float, fc: float, stress: float, flanged_beam: bool) -> Working:
    """Eq. 4.1.2.24 and 43, on the web's `area`."""
    tension = 0.31 * sqrt(symbol("Fc", fc))
    return (
        sqrt(tension * greatest(tension + symbol("σ0", stress), 0))
        * symbol("Aw", area)
        / (1.2 if flanged_beam else 1.5)
    )


def block_factor(fc: float) -> float:
    """β1: the depth of the stress block over that of the neutral axis."""
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc / KGF_PER_CM2 - 280) / 70))


def _forces(section: Section, axis: float) -> list[tuple[float, float]]:
    """Each compression, with its depth, when the edge crushes and the neutral axis is at a depth."""
    reach = block_factor(section.fc) * axis
    spans = [(block, min(block.end, reach)) for block in section.blocks if block.start < reach]
    forces = [(0.85 * section.fc * b.width * (end - b.start), (b.start + end) / 2) for b, end in spans]
    for bar in section.bars:
        stress = YOUNGS_MODULUS * CRUSHING_STRAIN * (1 - bar.depth / axis)
        forces.append((bar.area * max(-bar.fy, min(bar.fy, stress)), bar.depth))
    return forces


def axial_range(section: Section) -> tuple[float, float]:
    """The axial forces between which the neutral axis lies in the section, so that the method holds."""
    return -sum(bar.area * bar.fy for bar in section.bars), sum(force for force, _ in _forces(section, section.depth))


def neutral_axis(section: Section, axial: float) -> float:
    """Eq. 4.1.2.31, by bisection."""
    low = 0.0
    high = section.depth
    for _ in range(60):  # no mutants: any number past the precision of a float
        middle = (low + high) / 2
        low, high = (middle, high) if sum(force for force, _ in _forces(section, middle)) < axial else (low, middle)
    return high


def ultimate_moment(section: Section, axial: float) -> Working:
    """Eq. 4.1.2.33, about the centroid: the compression's moment about the edge, taken from the tension's and N's."""
    forces = _forces(section, neutral_axis(section, axial))
    tension = symbol("ΣT·d", -sum(force * depth for force, depth in forces if force < 0))
    compression = symbol("ΣC·dc", sum(force * depth for force, depth in forces if force > 0))
    return tension - compression + symbol("N", axial) * symbol("g", section.centroid)


def _concrete_share(*, tension: float, width: float, depth: float, fc: float) -> Working:
    ratio = symbol("pte", 100 * tension / (width * depth))
    return 0.068 * ratio**0.23 * (symbol("Fc", fc) + 18)


def _span_ratio(ratio: float) -> Working:
    return least(greatest(symbol("M/Qd", ratio), 1), 3) + 0.12


def wall_shear(
    section: Section,
    *,
    thickness: float,
    depth: float,
    tension: float,
    bars: float,
    fy: float,
    span: float,
    axial: float,
) -> Working:
    """Eq. 4.1.2.34. `bars` is the area of horizontal bars for each mm, and `span` is M/Q."""
    width = min(section.area / section.depth, 1.5 * thickness)
    concrete = _concrete_share(tension=tension, width=width, depth=depth, fc=section.fc)
    steel = 0.85 * sqrt(symbol("pwh", bars / width) * symbol("σwh", fy))
    stress = concrete / sqrt(_span_ratio(span / section.depth)) + steel + 0.1 * symbol("σ0", axial / section.area)
    return greatest(stress, 0) * symbol("te", width) * LEVER * symbol("d", depth)


def beam_shear(
    section: Section, *, web: float, depth: float, tension: float, bars: float, fy: float, span: float
) -> Working:
    """Eq. 4.1.2.59 and 60. `bars` is the area of stirrups for each mm, and `span` is M/Q."""
    width = min(section.area / section.depth, 1.2 * web)
    concrete = _concrete_share(tension=tension, width=width, depth=depth, fc=section.fc)
    steel = 0.85 * sqrt(least(symbol("pwe", bars / width), 0.01) * symbol("σwy", fy))
    return (concrete / _span_ratio(span / depth) + steel) * symbol("be", width) * LEVER * symbol("d", depth)


def mechanism_shear(*, long: float, moments: float, span: float) -> Working:
    """The shear at a beam's end once it has two hinges, whose `moments` add up.

    Under much gravity one is in the span.
    """
    gravity = symbol("QL", long)
    sway = symbol("ΣMu", moments) / symbol("l0", span)
    return gravity + sway if long < sway.value else 2 * sqrt(gravity * sway)


def axial_strengths(section: Section) -> tuple[Working, Working]:
    """Eq. 4.1.2.35 and 36: in tension, and in compression."""
    steel = symbol("Σa·σy", total(symbol("a", bar.area) * symbol("σy", bar.fy) for bar in section.bars))
    return steel, symbol("A", section.area) * symbol("Fc", section.fc) + steel


def wall_flange(*, width: float, thickness: float) -> float:
    """How much of a cross wall counts, on both sides together."""
    return min(width, 12 * thickness)


def slab_flange(width: float) -> float:
    """How much of a slab counts, on one side."""
    return min(width, 1000)
