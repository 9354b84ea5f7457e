"""Cracking and ultimate strengths of walls and beams (alteration guideline §4.1.2)."""

from dataclasses import dataclass

from codes.aij.bending import LEVER
from codes.aij.steel.steel import YOUNGS_MODULUS
from codes.aij.storeys.storeys import KGF_PER_CM2
from codes.working import Working, greatest, least, sqrt, symbol, total

CRUSHING_STRAIN = 0.003


@dataclass(frozen=True)
class Block:
    """A rectangle of concrete between two depths below the compression edge, in mm."""

    width: float
    start: float
    end: float


@dataclass(frozen=True)
class Steel:
    """The bars at one depth below the compression edge, with their area in mm² and yield stress in N/mm²."""

    area: float
    depth: float
    fy: float


@dataclass(frozen=True)
class Section:
    """A cross-section that is bent so that its edge at depth 0 is in compression."""

    blocks: tuple[Block, ...]
    bars: tuple[Steel, ...]
    fc: float
    ec: float

    @property
    def depth(self) -> float:
        """Return the overall depth, in mm."""
        return max(block.end for block in self.blocks)

    @property
    def area(self) -> float:
        """Return the area of the concrete, in mm²."""
        return sum(block.width * (block.end - block.start) for block in self.blocks)

    @property
    def centroid(self) -> float:
        """Return the depth of the concrete's centroid, where an axial force acts, in mm."""
        return sum(block.width * (block.end**2 - block.start**2) / 2 for block in self.blocks) / self.area

    def flipped(self) -> "Section":
        """Return the same section, bent in the opposite direction."""
        blocks = tuple(Block(block.width, self.depth - block.end, self.depth - block.start) for block in self.blocks)
        return Section(
            blocks, tuple(Steel(bar.area, self.depth - bar.depth, bar.fy) for bar in self.bars), self.fc, self.ec
        )


def equivalent_modulus(section: Section) -> float:
    """Return the section modulus Ze at the tension edge in mm³, with the bars transformed to n − 1 times their area."""
    extra = YOUNGS_MODULUS / section.ec - 1
    area = section.area + extra * sum(bar.area for bar in section.bars)
    axis = (section.area * section.centroid + extra * sum(bar.area * bar.depth for bar in section.bars)) / area
    inertia = sum(block.width * ((block.end - axis) ** 3 - (block.start - axis) ** 3) / 3 for block in section.blocks)
    inertia += extra * sum(bar.area * (bar.depth - axis) ** 2 for bar in section.bars)
    return inertia / (section.depth - axis)


def cracking_moment(*, modulus: float, fc: float, stress: float) -> Working:
    """Return the cracking moment Mc, in N·mm (alteration guideline, eq. 4.1.2.23 and 4.1.2.42).

    Args:
        modulus: The transformed section modulus Ze, in mm³.
        fc: The specified strength of the concrete, Fc, in N/mm².
        stress: The mean axial compressive stress, in N/mm².
    """
    return symbol("Ze", modulus) * greatest(0.56 * sqrt(symbol("Fc", fc)) + symbol("σ0", stress), 0)


def cracking_shear(*, area: float, fc: float, stress: float, flanged_beam: bool) -> Working:
    """Return the shear force Qc at diagonal cracking, in N (alteration guideline, eq. 4.1.2.24 and 4.1.2.43).

    Args:
        area: The area of the web, in mm².
        fc: The specified strength of the concrete, Fc, in N/mm².
        stress: The mean axial compressive stress, in N/mm².
        flanged_beam: Whether the member is a beam with flanges.
    """
    tensile_strength = 0.31 * sqrt(symbol("Fc", fc))
    shape_factor = 1.2 if flanged_beam else 1.5
    return (
        sqrt(tensile_strength * greatest(tensile_strength + symbol("σ0", stress), 0))
        * symbol("Aw", area)
        / shape_factor
    )


def block_factor(fc: float) -> float:
    """Return β1, the depth of the stress block divided by that of the neutral axis, for a strength `fc` in N/mm²."""
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc / KGF_PER_CM2 - 280) / 70))


def _forces(section: Section, axis: float) -> list[tuple[float, float]]:
    """Return the internal forces when the edge crushes and the neutral axis is at depth `axis`.

    Each is a force in N, positive in compression, with its depth in mm.
    """
    block_depth = block_factor(section.fc) * axis
    compressed = [(block, min(block.end, block_depth)) for block in section.blocks if block.start < block_depth]
    forces = [(0.85 * section.fc * b.width * (end - b.start), (b.start + end) / 2) for b, end in compressed]
    for bar in section.bars:
        stress = YOUNGS_MODULUS * CRUSHING_STRAIN * (1 - bar.depth / axis)
        forces.append((bar.area * max(-bar.fy, min(bar.fy, stress)), bar.depth))
    return forces


def axial_range(section: Section) -> tuple[float, float]:
    """Return the least and greatest axial forces, in N, for which the neutral axis lies within the section."""
    return -sum(bar.area * bar.fy for bar in section.bars), sum(force for force, _ in _forces(section, section.depth))


def neutral_axis(section: Section, axial: float) -> float:
    """Return the depth of the neutral axis at ultimate in mm, by bisection (alteration guideline, eq. 4.1.2.31).

    Args:
        section: The cross-section, with its compression edge at depth 0.
        axial: The axial compression, in N.
    """
    low = 0.0
    high = section.depth
    for _ in range(60):  # no mutants: any number past the precision of a float
        middle = (low + high) / 2
        if sum(force for force, _ in _forces(section, middle)) < axial:
            low = middle
        else:
            high = middle
    return high


def ultimate_moment(section: Section, axial: float) -> Working:
    """Return the ultimate moment Mu about the centroid, in N·mm (alteration guideline, eq. 4.1.2.33).

    The moments of the tension, the compression and the axial force are each taken about the compression edge.

    Args:
        section: The cross-section, with its compression edge at depth 0.
        axial: The axial compression, in N.
    """
    forces = _forces(section, neutral_axis(section, axial))
    tension = symbol("ΣT·d", -sum(force * depth for force, depth in forces if force < 0))
    compression = symbol("ΣC·dc", sum(force * depth for force, depth in forces if force > 0))
    return tension - compression + symbol("N", axial) * symbol("g", section.centroid)


def _concrete_share(*, tension: float, width: float, depth: float, fc: float) -> Working:
    """Return the concrete's term of the ultimate shear stress in N/mm², before it is divided by the shear span term."""
    ratio = symbol("pte", 100 * tension / (width * depth))
    return 0.068 * ratio**0.23 * (symbol("Fc", fc) + 18)


def _span_ratio(ratio: float) -> Working:
    """Return the shear span term M/Qd + 0.12, where M/Qd is kept between 1 and 3."""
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
    """Return the ultimate shear strength Qsu of a wall, in N (alteration guideline, eq. 4.1.2.34).

    Args:
        section: The cross-section, with its compression edge at depth 0.
        thickness: The thickness of the wall, in mm.
        depth: The effective depth, in mm.
        tension: The area of the tension bars, in mm².
        bars: The area of the horizontal bars per unit height, in mm²/mm.
        fy: The yield stress of the horizontal bars, in N/mm².
        span: The shear span M/Q, in mm.
        axial: The axial compression, in N.
    """
    width = min(section.area / section.depth, 1.5 * thickness)
    concrete = _concrete_share(tension=tension, width=width, depth=depth, fc=section.fc)
    steel = 0.85 * sqrt(symbol("pwh", bars / width) * symbol("σwh", fy))
    stress = concrete / sqrt(_span_ratio(span / section.depth)) + steel + 0.1 * symbol("σ0", axial / section.area)
    return greatest(stress, 0) * symbol("te", width) * LEVER * symbol("d", depth)


def beam_shear(
    section: Section, *, web: float, depth: float, tension: float, bars: float, fy: float, span: float
) -> Working:
    """Return the ultimate shear strength Qsu of a beam, in N (alteration guideline, eq. 4.1.2.59 and 4.1.2.60).

    Args:
        section: The cross-section, with its compression edge at depth 0.
        web: The width of the web, in mm.
        depth: The effective depth, in mm.
        tension: The area of the tension bars, in mm².
        bars: The area of the stirrups per unit length, in mm²/mm.
        fy: The yield stress of the stirrups, in N/mm².
        span: The shear span M/Q, in mm.
    """
    width = min(section.area / section.depth, 1.2 * web)
    concrete = _concrete_share(tension=tension, width=width, depth=depth, fc=section.fc)
    steel = 0.85 * sqrt(least(symbol("pwe", bars / width), 0.01) * symbol("σwy", fy))
    return (concrete / _span_ratio(span / depth) + steel) * symbol("be", width) * LEVER * symbol("d", depth)


def mechanism_shear(*, long: float, moments: float, span: float) -> Working:
    """Return the shear at the end of a beam once two plastic hinges have formed, in N.

    Under a heavy gravity load, one of the hinges forms within the span.

    Args:
        long: The long-term shear, in N.
        moments: The sum of the ultimate moments at the two hinges, in N·mm.
        span: The clear span, in mm.
    """
    gravity = symbol("QL", long)
    sway = symbol("ΣMu", moments) / symbol("l0", span)
    if long < sway.value:
        return gravity + sway
    return 2 * sqrt(gravity * sway)


def axial_strengths(section: Section) -> tuple[Working, Working]:
    """Return the axial strengths in tension and in compression, in N (guideline, eq. 4.1.2.35 and 4.1.2.36)."""
    steel = symbol("Σa·σy", total(symbol("a", bar.area) * symbol("σy", bar.fy) for bar in section.bars))
    return steel, symbol("A", section.area) * symbol("Fc", section.fc) + steel


def wall_flange(*, width: float, thickness: float) -> float:
    """Return the effective width of a cross wall, on both sides together, in mm (alteration guideline §4.1.2).

    Args:
        width: The width that is available, in mm.
        thickness: The thickness of the cross wall, in mm.
    """
    return min(width, 12 * thickness)


def slab_flange(width: float) -> float:
    """Return the effective part of the `width` of slab on one side of a beam, in mm (alteration guideline §4.1.2)."""
    return min(width, 1000)
