"""The checks of steel beams, and of props and what they stand on."""

from dataclasses import replace

import numpy as np

from codes import places
from codes.aij import clauses
from codes.aij.slabs import kinds, slabs
from codes.aij.steel import steel
from codes.check import Check, Findings, Kind, part
from codes.text import Text, join
from codes.working import Limit, symbol
from slab.panel import Beam, Support
from slab.plate.loading import Scenario, envelope, extreme
from slab.plate.solution import Solution
from slab.sections import Term


def steel_beam_checks(solution: Solution, beam: Beam, scenario: Scenario) -> list[Check]:
    """Return the checks of a steel beam in one combination.

    In the crept idealisation the steel was made stiffer in place of the concrete softer, so its deflections are scaled
    back.
    """
    assert beam.steel
    layout = solution.layout
    panel = layout.panel
    section = beam.steel.section
    strength = beam.steel.strength
    member, factors = solution.members[beam.name]
    span = member.span
    length = float(span.position[-1])
    moment, shear, sag = (
        extreme(values_along @ factors @ scenario.factors)
        for values_along in (span.moment, span.shear, span.deflection)
    )
    sag *= slabs.CREEP_FACTOR if layout.idealised.crept else 1
    unbraced = min(beam.steel.unbraced or length, length)

    def check(kind: Kind, limit: Limit, values: np.ndarray) -> Check:
        start, end = (values_along.point for values_along in member.ends)
        point = start + (end - start) * values.argmax() / (len(values) - 1)
        where = join([beam.name, places.where(panel, point, scenario, section.name)], " ")
        return kind.check(limit, beam.name, where=where, at=panel.to_model(point))

    term = scenario.term
    bending = steel.bending_limit(section, moment=moment.max(), strength=strength, unbraced=unbraced, term=term)
    checks = [
        check(kinds.STEEL_BENDING, bending, moment),
        check(kinds.STEEL_SHEAR, steel.shear_limit(section, shear=shear.max(), strength=strength, term=term), shear),
        check(kinds.STEEL_PLATES, steel.worst_plate(section, strength, strut=False), moment),
    ]
    if term == "long":
        checks.append(check(kinds.STEEL_DEFLECTION, steel.deflection_limit(deflection=sag.max(), span=length), sag))
    return checks


def _prop_limits(prop: Support, force: float, term: Term) -> list[tuple[Kind, Limit]]:
    limits = []
    if prop.steel:
        length = prop.steel.unbraced or 0
        section = prop.steel.section
        strut = steel.strut_limit(section, force=force, length=length, strength=prop.steel.strength, term=term)
        limits += [(kinds.PROP_STRENGTH, strut), (kinds.PROP_SLENDERNESS, steel.slenderness_limit(section, length))]
        limits.append((kinds.PROP_PLATES, steel.worst_plate(section, prop.steel.strength, strut=True)))
    if prop.strength:
        limits.append(
            (replace(kinds.PROP_STRENGTH, clause=clauses.USER_LIMIT), symbol("N", force) <= symbol("Na", prop.strength))
        )
    if prop.footing:
        limits.append((kinds.PROP_FOOTING, symbol("N", force) <= symbol("Na", prop.footing)))
    return limits


def check_prop(solution: Solution, prop: Support, scenario: Scenario, findings: Findings) -> None:
    """Check a new support in one combination. A strength or a footing that the model gives holds for any term."""
    panel = solution.layout.panel
    least, greatest = envelope(solution.support_reactions[prop.name] @ scenario.factors)
    force = max(float(greatest), 0.0)
    limits = _prop_limits(prop, force, scenario.term)
    at = None if prop.at is None else panel.to_model(prop.at)
    where = join([prop.name, scenario.name if len(panel.combinations) > 1 else ""])
    findings.checks += [kind.check(limit, prop.name, where=where, at=at) for kind, limit in limits]
    name = part("support", prop.name)
    if prop.may_pull and least < -0.01 * abs(solution.load @ scenario.full):
        findings.skip(
            Text(
                "New support '{name}' pulls the slab down. Design its ties separately, and say so in [[waivers]].",
                name=prop.name,
            ),
            name,
            "strength",
        )
    if any(prop.rotation) or prop.kind == "fixed":
        findings.skip(
            Text(
                "The moment in new support '{name}' was not checked; make it pinned, or say so in [[waivers]].",
                name=prop.name,
            ),
            name,
            "strength",
        )
