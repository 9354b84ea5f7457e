"""Concrete, bars and beam sections of a model."""

from collections.abc import Mapping

from codes import ours
from codes.aij import bars, materials
from codes.aij.joints import anchors
from codes.aij.joints.anchors import Anchor, AnchorTerm
from codes.check import ModelError
from codes.text import Text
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
    """Return the model's concrete, or a member's own where it gives `fc`."""
    if fc is not None:
        return Concrete(fc, materials.youngs_modulus(fc))
    if model.concrete is None:
        raise ModelError(Text("concrete: {part} needs it; add a [concrete] table with fc", part=needed_by))
    given = model.concrete
    ec = given.ec or materials.youngs_modulus(given.fc, materials.plain_weight(given.unit_weight))
    return Concrete(given.fc, ec, given.nu, given.unit_weight * 1e-6)


def bearing_concrete(model: Model, needed_by: str, fc: float | None = None) -> Concrete:
    """Return the concrete round dowels in shear. It is refused if it is too weak for their rule at any weight."""
    material = concrete(model, needed_by, fc)
    measured = fc is None and model.concrete and model.concrete.ec
    ordinary = material if measured else concrete(model, needed_by, material.fc)
    if not anchors.in_range(ordinary):
        raise ModelError(
            Text(
                "{key}.fc: √(Ec·Fc) = {root:.0f} is below {least}, outside the range of the anchor rule; check fc and "
                "ec, or give a dowel's tested strength",
                key="concrete" if fc is None else needed_by,
                root=anchors.bearing_root(ordinary).value,
                least=anchors.LEAST_ROOT,
            )
        )
    return material


def marked(mark: str | None) -> BarSet | None:
    """Return the bars of a mark, if there is one."""
    return bars.parse(mark) if mark else None


def yield_of(mark: str, grade: str) -> float:
    """Return the yield stress of the bars of a mark."""
    return materials.yield_stress(bars.grade_of(bars.parse(mark), grade))


def anchor(given: Anchors, term: AnchorTerm, base: Concrete) -> Anchor:
    """Return one of a member's anchors."""
    bar = bars.parse(given.bar).bars[0]
    return Anchor(bar, bars.grade_of(bar, given.grade), given.embedment, given.bond_class, term, base)


def effective_depth(depth: float) -> float:
    """Return the effective depth of a beam that gives none, from its whole `depth` in mm."""
    return max(depth - ours.BEAM_BAR_DISTANCE, 0.7 * depth)


def _core(size: float) -> float:
    return max(size - 2 * ours.STIRRUP_DISTANCE, size / 2)


def section(beam: BeamBars, fc: float) -> Section:
    """Return a beam's section. `fc` serves where it gives none of its own."""
    assert beam.width and beam.depth
    core = beam.core or (_core(beam.width), _core(beam.depth))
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
    """Return a force in N, from a value in kN or the name of a force. A minus sign before a name reverses it."""
    if not isinstance(value, str):
        return value * KN
    if value in named:
        return named[value]
    if value.startswith("-") and value[1:] in named:
        return -named[value[1:]]
    raise ModelError(
        Text(
            "{key}: '{value}' is neither a number nor one of the [[forces]]; {remedy}",
            key=key,
            value=value,
            remedy=suggestion(value, named),
        )
    )
