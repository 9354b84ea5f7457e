"""What a result says of the lines of support that pull the slab down."""

import shapely

from codes import places
from codes.check import Findings
from codes.structure import HOLDING_DOWN
from codes.text import Text, join, show
from fem.polynomials import Array
from slab.forces import DesignForces
from slab.panel import Panel
from slab.supports.lifting import LineReaction, line_reactions


def _from_to(panel: Panel, ends: Array) -> Text:
    return join([places.place(panel, end) for end in ends], "–")


def line_name(panel: Panel, names: tuple[str, ...], ends: Array) -> Text:
    """Return a line of support as a sentence names it: by its names, if it has any, and by its ends."""
    place = _from_to(panel, ends)
    if names:
        listed = ", ".join(names)
        return Text("support '{listed}' {place}", listed=listed, place=place)
    return Text("the edge {place}", place=place)


def name_pulls(analyses: list[DesignForces], findings: Findings) -> None:
    """List the greatest pull on each line of support, over all the analyses of a stage."""
    greatest: dict[Text, tuple[float, LineReaction]] = {}
    for forces in analyses:
        solution = forces.solution
        # What remains of a line that has partly lifted off is already listed with the whole.
        for line in line_reactions(solution):
            if line.may_lift and solution.layout.idealised.lifted:
                continue
            pull = max(line.pull(solution, scenario) for scenario in forces.scenarios)
            name = line_name(solution.layout.panel, line.names, line.ends)
            if pull > greatest.get(name, (0.0,))[0]:
                greatest[name] = pull, line
    for name, (pull, line) in greatest.items():
        force = show(pull, "kN")
        how = Text("It is taken to be able to.")
        if line.may_lift:
            how = Text("It may lift off, so the slab was also analysed without the part that pulls, if it could stand.")
        findings.warn(
            Text("In all, {name} pulls the slab down with up to {force}. {how}", name=name, force=force, how=how)
        )
    findings.not_needed(
        Text("No line of support pulls the slab down, or else it is tied, or the slab was also checked without it."),
        "slab",
        HOLDING_DOWN,
    )


def name_unheld(panel: Panel, segments: Array, findings: Findings) -> None:
    """Leave the holding down unchecked, for a slab that cannot stand once some segments of support have lifted off."""
    lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(segments)))
    ends = [shapely.get_coordinates(line)[[0, -1]] for line in lines]
    findings.skip(
        Text(
            "The slab stands only if its supports hold it down along {places}, and that holding down was not "
            "checked. If they can, give them in [[supports]] with tied = true, or give the [[joints]] along them.",
            places=join(_from_to(panel, pair) for pair in ends),
        ),
        "slab",
        HOLDING_DOWN,
    )
