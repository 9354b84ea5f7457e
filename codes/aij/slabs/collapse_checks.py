"""The collapse load before and after the work: its check, and all that it rests on or leaves out."""

from dataclasses import dataclass, replace

from codes.aij import clauses, materials
from codes.aij.slabs import collapse
from codes.aij.slabs.collapse_strengths import AijStrengths, deepest_block
from codes.before_after import BeforeAfter
from codes.check import Check, Findings, Kind, Progress
from codes.names import FIXITY_NAMES, PINNED_ENDS
from codes.progress import stage_name
from codes.slab_analysis import SlabAnalysis
from codes.text import Text, join
from slab.beyond.bounds import Bounds
from slab.beyond.collapse import GAP, LARGEST_FIRST_MESH, Collapse, TooLarge, collapse_load
from slab.beyond.patterns import MOST_BAYS
from slab.geometry.layout import Layout
from slab.panel import Beam

MODE = "collapse"
COLLAPSE = Kind(
    "slab-collapse",
    "slab-collapse",
    Text("Load factor at collapse in bending"),
    "",
    clauses.USER_LIMIT,
    "slab",
    (MODE,),
)


@dataclass(frozen=True)
class Collapses:
    """There is no `before` for a slab that did not stand then."""

    after: Collapse
    before: Collapse | None
    warnings: list[Text]


def bounds_of(analyses: list[SlabAnalysis], plain: bool, progress: Progress, gap: float = GAP) -> Collapse | None:
    """Return the bounds on the collapse load of one stage, from its elastic analyses."""
    if not analyses:
        return None
    layout = analyses[0].layout

    def on_step(count: int, bounds: tuple[float, float] | None) -> None:
        step = Text("collapse load {stage}, {count:,} triangles", stage=stage_name(layout.after), count=count)
        so_far = Text("from {lower:.3g} to {upper:.3g}", lower=bounds[0], upper=bounds[1]) if bounds else ""
        progress(join([step, so_far]))

    strengths = AijStrengths(layout.panel.concrete.fc)
    return collapse_load([analysis.elastic for analysis in analyses], strengths, plain, on_step, gap)


def case_name(case: Bounds) -> Text:
    """Return the combination, the pattern and the idealisation for which some bounds were found."""
    layout = case.problem.layout
    loaded = case.loaded_bays
    return join(
        [
            case.scenario.name if layout.panel.combinations else Text("total"),
            "" if loaded.all() else Text("{acts} of {count} bays loaded", acts=sum(loaded), count=len(loaded)),
            FIXITY_NAMES["pinned"] if layout.panel.edges_in_doubt else "",
            PINNED_ENDS if layout.idealised.pinned_ends else "",
        ]
    )


def check_collapse(
    bending: BeforeAfter, required: float | None, plain: bool, progress: Progress, findings: Findings
) -> Collapses | None:
    """Find the collapse load, and check it against any `required` factor. If there is none, the coverage says why."""
    layout = bending.after[0].layout
    panel = layout.panel
    if not (panel.bars or plain):
        findings.skip(
            Text('Without [[bars]] the slab has no collapse load; give them, or collapse.plain = "allowable".'),
            "slab",
            MODE,
        )
        return None
    try:
        after = bounds_of(bending.after, plain, progress)
        before = after if not panel.altered else bounds_of(bending.before, plain, progress)
    except TooLarge:
        findings.skip(
            Text(
                "The collapse load needs a first mesh of over {largest_first_mesh:,} triangles; check part of the "
                "floor.",
                largest_first_mesh=LARGEST_FIRST_MESH,
            ),
            "slab",
            MODE,
        )
        return None
    if after is None:
        findings.not_needed(Text("No load bends the slab."), "slab", MODE)
        return None
    _judge(after, None if panel.replaces else before, required, findings)
    first = len(findings.warnings)
    _name_doubts(after, Text("After the work"), findings)
    if before and panel.altered:
        _name_doubts(before, Text("Before the work"), findings)
    _name_gaps(after, layout, findings)
    _name_connections(layout, findings)
    _name_assumptions(layout, plain, findings)
    return Collapses(after, before, findings.warnings[first:])


def _judge(after: Collapse, before: Collapse | None, required: float | None, findings: Findings) -> None:
    if required is None:
        findings.not_needed(
            Text("The bounds are reported, and not judged; collapse.required would add a check."), "slab", MODE
        )
    else:
        earlier = _check(before, required).ratio if before else None
        findings.checks.append(replace(_check(after, required), before=earlier))


def _check(bounds: Collapse, required: float) -> Check:
    return COLLAPSE.check(collapse.factor_limit(required=required, lower=bounds.lower), where=case_name(bounds.safest))


def _name_doubts(bounds: Collapse, stage: Text, findings: Findings) -> None:
    if bounds.gap > GAP:
        findings.warn(
            Text(
                "{stage}: the gap between the bounds on the collapse load stayed open, from {lower:.3f} to "
                "{upper:.3f}. Both still hold.",
                stage=stage,
                lower=bounds.lower,
                upper=bounds.upper,
            )
        )
    if bounds.upper < 1:
        findings.warn(
            Text(
                "{stage}: with the strengths that were counted, the slab collapses at {upper:.2f} of its load.",
                stage=stage,
                upper=bounds.upper,
            )
        )


def _crushes(block: float, depth: float) -> bool:
    limit = collapse.block_limit(block=block, depth=depth)
    return bool(limit.demand.value > limit.capacity.value)


def _too_heavy(beam: Beam) -> bool:
    """Return whether a beam's concrete would crush before its bars yield. Compression bars take their part."""
    if not (section := beam.section):
        return False
    bottom, top = (bars.area if bars else 0.0 for bars in (section.bottom, section.top))
    force = abs(bottom - top) * materials.yield_stress(section.grade)
    block = collapse.block_depth(force=force, width=section.width, fc=section.fc).value
    return _crushes(block, section.effective_depth)


def _name_gaps(bounds: Collapse, layout: Layout, findings: Findings) -> None:
    if not bounds.every_pattern:
        findings.skip(
            Text(
                "Load is patterned over more than {most_bays} bays, so the collapse load covers only all of them "
                "loaded and the pattern that drives that mechanism. Give other patterns as [[combinations]].",
                most_bays=MOST_BAYS,
            ),
            "slab",
            MODE,
        )
    proof = bounds.safest.best_lower
    block = deepest_block(bounds.safest.problem.bars, proof.structure.space.mesh, proof.grid.face)
    if _crushes(block, 1) or any(_too_heavy(beam) for beam in layout.beams):
        findings.skip(
            Text(
                "Some [[bars]] or beams are so heavily reinforced that the concrete may crush first. The collapse "
                "load takes them as yielding at 0.9·at·σy·d, which may be too high."
            ),
            "slab",
            MODE,
        )
    for beam in layout.beams:
        if not (beam.steel or (beam.section and (beam.section.top or beam.section.bottom))):
            findings.skip(
                Text(
                    "Beam '{name}' has no bars or section, so both bounds on the collapse load give it no "
                    "strength; give its top and bottom.",
                    name=beam.name,
                ),
                "slab",
                MODE,
            )


def _taking_moment(layout: Layout) -> list[str]:
    """Return the names of the joints and the new beams that hold a moment at collapse."""
    fixed = layout.clamped | (layout.rotation > 0)
    joints = [joint.name for joint in layout.panel.joints if fixed[layout.sketch.edges(joint.key)].any()]
    return joints + [beam.name for beam in layout.beams if beam.new and "fixed" in (beam.ends or ())]


def _of_limited_strength(layout: Layout) -> list[str]:
    """Return the names of the walls that have a stated strength, and of the new columns that take a moment."""
    walls = [wall.name for wall in layout.line_supports if wall.strength or wall.footing]
    return walls + [support.name for support in layout.point_supports if support.new and any(support.rotation)]


def _name_connections(layout: Layout, findings: Findings) -> None:
    """Name the new work that the bounds take as unbreakable, though it is checked only for the elastic forces."""
    if listed := join([*_taking_moment(layout), *_of_limited_strength(layout)]):
        findings.skip(
            Text(
                "The collapse load takes these joints, fixed ends and new supports as stronger than what they "
                "hold: {listed}. Show that they are, and say so in [[waivers]].",
                listed=listed,
            ),
            "slab",
            MODE,
        )


def _name_assumptions(layout: Layout, plain: bool, findings: Findings) -> None:
    bare = Text("Every face has at least fs·t²/6") if plain else Text("A face without bars has no strength")
    findings.assume(
        Text(
            "At collapse, bars yield at 0.9·at·σy·d within Nielsen's cones, and turn as far as they must. {bare}. "
            "Walls, columns and joints do not fail, and a fixed edge holds all that the slab's own bars can give.",
            bare=bare,
        )
    )
    if any(support.new for support in layout.point_supports):
        findings.assume(
            Text(
                "At collapse, a new prop gives up to its strength, its footing or its short-term load as a strut, "
                "and keeps that force as the slab sinks (our choice). With none of them given, it does not fail."
            )
        )
    if (layout.pinned & ~layout.rigid).any():
        findings.assume(
            Text(
                "At collapse, a pinned wall pulls the slab down with at most the slab's short-term shear strength, "
                "and not at all if it may lift off (our choice)."
            )
        )
    if layout.beams:
        findings.assume(
            Text(
                "At collapse, beams take no torsion. A steel beam yields at Zp·F, lowered by lateral buckling as "
                "its allowable stress is (our choices)."
            )
        )
    if layout.rotation.any() or any(s.kind == "spring" or 0 < max(s.rotation) < float("inf") for s in layout.supports):
        findings.assume(
            Text(
                "At collapse, a spring gives at most what it does at a rotation of 1/50, or at a sag of 1/100 of "
                "the span (our choice)."
            )
        )
