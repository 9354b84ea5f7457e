"""The part of a result on what is added to a slab, and on the bars that are cut."""

from collections.abc import Iterator

from codes.aij.slabs.bonded import anchorage
from codes.aij.steel import steel
from codes.aij.steel.steel_sections import UNIT_WEIGHT
from codes.before_after import BeforeAfter
from codes.check import Quantity
from codes.text import Text
from slab.geometry.cut_bars import Cut
from slab.panel import AXES, Bars, Beam, Steel, Support
from slab.plate.beam_ends import end_forces
from slab.plate.loading import envelope
from slabjoint.results import records
from slabjoint.results.rounding import maybe, out, steps

# From N to the kilograms that weigh as much.
KILOGRAM = 9.80665


def _section(rolled: Steel, length: float) -> list[Quantity]:
    section = rolled.section
    weight = section.area * length * UNIT_WEIGHT / KILOGRAM
    return [
        Quantity("area", Text("Area of {name}", name=section.name), section.area, "mm²"),
        Quantity("inertia", Text("Second moment of area, cm⁴"), section.inertia / 1e4, ""),
        Quantity("modulus", Text("Section modulus, cm³"), section.modulus / 1e3, ""),
        Quantity("strength", Text("Strength F"), rolled.strength, "N/mm²"),
        Quantity("mass", Text("Mass, kg"), weight, ""),
    ]


def _beam(study: BeforeAfter, beam: Beam) -> records.Framing:
    forces = [
        max(
            at_end.shear
            for analysis in study.after
            for scenario in analysis.loading.scenarios
            for at_end in end_forces(analysis.forces.beams[beam.name][1], scenario, end, 0)
        )
        for end in (0, 1)
    ]
    values = []
    if beam.steel:
        length = float(study.after[0].forces.solution.members[beam.name][0].span.position[-1])
        unbraced = min(beam.steel.unbraced or length, length)
        fb = steel.allowable_bending(beam.steel.section, strength=beam.steel.strength, unbraced=unbraced, term="long")
        label = Text("Long-term allowable bending stress fb")
        values = [*_section(beam.steel, length), Quantity("fb", label, fb.value, "N/mm²", fb.numbers)]
    jacking = maybe(study.jacking.get(beam.key), "kN")
    sizes = tuple(out(force, "kN") for force in forces)
    return records.Framing(name=beam.name, kind="beam", forces=sizes, jacking=jacking, steps=steps(values))


def _support(study: BeforeAfter, support: Support) -> records.Framing:
    force = max(
        float(envelope(analysis.forces.solution.support_reactions[support.name] @ scenario.factors)[1])
        for analysis in study.after
        for scenario in analysis.loading.scenarios
    )
    return records.Framing(
        name=support.name,
        kind="support",
        forces=(out(force, "kN"),),
        jacking=maybe(study.jacking.get(support.key), "kN"),
        steps=steps(_section(support.steel, support.steel.unbraced or 0) if support.steel else []),
    )


def framing_records(study: BeforeAfter) -> Iterator[records.Framing]:
    """Yield each new support, new or steel beam, and fibre. Forces are the largest in any analysis and combination."""
    layout = study.after[0].layout
    yield from (_support(study, support) for support in layout.supports if support.new)
    yield from (_beam(study, beam) for beam in layout.beams if beam.new or beam.steel)
    for fibre in layout.panel.fibres:
        length = anchorage(layout, fibre)
        area = fibre.layers * fibre.shape.intersection(layout.plan.shape).area
        values = [
            Quantity("area", Text("Area, with every layer"), area, "m²"),
            Quantity("anchorage", Text("Length of anchorage"), length.value, "mm", length.numbers),
        ]
        yield records.Framing(name=fibre.name, kind="fibre", steps=steps(values))


def _bars_cut(bars: Bars, cuts: list[Cut]) -> float:
    """Return how many bars some cuts take: those that a survey shows, or else their area in the largest bars."""
    if bars.first is not None:
        return len(cuts)
    return sum(cut.area for cut in cuts) / max(bar.area for bar in bars.bars.bars)


def cut_bar_records(study: BeforeAfter) -> Iterator[records.CutBars]:
    """Yield the bars cut by each opening whose bars are not hooked, and those of each set that was surveyed."""
    analysis = study.after[0]
    for opening in analysis.layout.openings:
        for bars in analysis.layout.panel.bars:
            cuts = [cut for cut in analysis.elastic.context.cut_bars[bars.key] if cut.opening.key == opening.key]
            surveyed = bars.first is not None
            if surveyed or (cuts and not opening.bars_hooked):
                yield records.CutBars(
                    opening=opening.name,
                    face=bars.face,
                    direction=AXES[bars.axis],
                    bars=bars.bars.mark,
                    count=round(_bars_cut(bars, cuts), 1),
                    surveyed=surveyed,
                    bond=out(max((cut.bond for cut in cuts), default=0)),
                )
