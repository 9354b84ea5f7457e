"""Concrete, bars and beam sections of a model."""

from collections.abc import Mapping

from codes.aij import bars, materials
from codes.aij.joints import anchors
from codes.aij.joints.anchors import Anchor, AnchorTerm
from codes.check import ModelError
from slab.sections import BarSet, Concrete, Section
from slabjoint.model.base import suggestion
from slabjoint.model.members import Anchors
from slabjoint.model.slabs import BeamBars
from slabjoint.model.whole import Model

KN = 1e3
KNM = 1e6
KN_PER_M2 = 1e-3
M2 = 1e6


def concrete(model: Model, needed_by: str, fc: float | None = None) -> Concrete:
    """The model's concrete, or a member's own where it gives `fc`."""
    if fc is not None:
        return Concrete(fc, materials.youngs_modulus(fc))
    if model.concrete is None:
        raise ModelError(f"concrete: {needed_by} needs it; add a [concrete] table with fc")
    given = model.concrete
    ec = given.ec or materials.youngs_modulus(given.fc, materials.plain_weight(given.unit_weight))
    return Concrete(given.fc, ec, given.nu, given.unit_weight * 1e-6)


def bearing_concrete(model: Model, needed_by: str, fc: float | None = None) -> Concrete:
    """The same, for dowels in shear. It is refused if even at an ordinary weight it is too weak for their rule."""
    own = concrete(model, needed_by, fc)
    measured = fc is None and model.concrete and model.concrete.ec
    ordinary = own if measured else concrete(model, needed_by, own.fc)
    if not anchors.in_range(ordinary):
        raise ModelError(
            f"{'concrete' if fc is None else needed_by}.fc: √(Ec·Fc) = {anchors.bearing_root(ordinary).value:.0f} is "
            f"below {anchors.LEAST_ROOT}, outside the range of the anchor rule; check fc and ec, or give a dowel's "
            "tested strength"
        )
    return own


def marked(mark: str | None) -> BarSet | None:
    """The bars of a mark, if there is one."""
    return bars.parse(mark) if mark else None


def yield_of(mark: str, grade: str) -> float:
    """The yield stress of the bars of a mark."""
    return materials.yield_stress(bars.grade_of(bars.parse(mark), grade))


def anchor(given: Anchors, term: AnchorTerm, base: Concrete) -> Anchor:
    """One of a member's anchors."""
    bar = bars.parse(given.bar).bars[0]
    return Anchor(bar, bars.grade_of(bar, given.grade), given.embedment, given.bond_class, term, base)


def effective_depth(depth: float) -> float:
    """Our choice for a beam that gives none."""
    return max(depth - 70, 0.7 * depth)


def section(beam: BeamBars, fc: float) -> Section:
    """A beam's section. `fc` serves where it gives none of its own."""
    assert beam.width and beam.depth
    core = beam.core or (max(beam.width - 100, beam.width / 2), max(beam.depth - 100, beam.depth / 2))
    return Section(
        beam.width,
        beam.depth,
        beam.effective_depth or effective_depth(beam.depth),
        core,
        beam.fc or fc,
        beam.grade,
        top=marked(beam.top),
        bottom=marked(beam.bottom),
        stirrups=marked(beam.stirrups),
        side_bars=marked(beam.side_bars),
    )


def force(value: float | str, named: Mapping[str, float], key: str) -> float:
    """A force in kN, or the name of one, with a minus sign before it for the other sense."""
    if not isinstance(value, str):
        return value * KN
    if value in named:
        return named[value]
    if value.startswith("-") and value[1:] in named:
        return -named[value[1:]]
    raise ModelError(f"{key}: '{value}' is neither a number nor one of the [[forces]]; {suggestion(value, named)}")
