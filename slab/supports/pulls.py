"""What a result says of the lines of support that pull the slab down."""

import numpy as np
import shapely

from aij.check import Findings
from aij.text import Text, join, show
from fem.polynomials import Array
from slab.panel import Panel
from slab.plate.loading import Scenario
from slab.plate.solution import Solution
from slab.supports.lifting import LineReaction, line_reactions
from slab.supports.structure import HOLDING_DOWN


def line_name(panel: Panel, names: tuple[str, ...], ends: Array) -> Text:
    """Return a line of support as a sentence names it: by its names, if it has any, and by its ends."""
    place = f"{panel.place(ends[0])}–{panel.place(ends[1])}"
    if names:
        listed = ", ".join(names)
        return Text(f"support '{listed}' {place}", f"支点「{listed}」{place}")
    return Text(f"the edge {place}", f"辺 {place}")


def name_pulls(analyses: list[tuple[Solution, list[Scenario]]], findings: Findings) -> None:
    """List the greatest pull on each line of support, over all the analyses of a stage."""
    greatest: dict[Text, tuple[float, LineReaction]] = {}
    for solution, scenarios in analyses:
        # What remains of a line that has partly lifted off is already listed with the whole.
        for line in line_reactions(solution):
            if line.may_lift and solution.layout.idealised.lifted:
                continue
            pull = max(line.pull(solution, scenario) for scenario in scenarios)
            name = line_name(solution.layout.panel, line.names, line.ends)
            if pull > greatest.get(name, (0.0,))[0]:
                greatest[name] = pull, line
    for name, (pull, line) in greatest.items():
        force = show(pull, "kN")
        how = Text("It is taken to be able to.", "この引張力は負担できるものとした。")
        if line.may_lift:
            how = Text(
                "It may lift off, so the slab was also analysed without the part that pulls, if it could stand.",
                "浮き上がるおそれがあるため、スラブが安定する限り、引張となる部分を除いた解析も行った。",
            )
        findings.warn(
            f"In all, {name} pulls the slab down with up to {force}. {how}",
            f"{name.ja} の合計反力は最大 {force} の引張となる。{how.ja}",
        )
    findings.not_needed(
        "No line of support pulls the slab down, or else it is tied, or the slab was also checked without it.",
        "合計反力が引張となる支持線はないか、緊結されているか、またはそれを除いた場合も検定した。",
        "slab",
        HOLDING_DOWN,
    )


def name_unheld(panel: Panel, segments: Array, findings: Findings) -> None:
    """Leave the holding down unchecked, for a slab that cannot stand once some segments of support have lifted off."""
    lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(segments)))
    ends = [shapely.get_coordinates(line)[[0, -1]] for line in lines]
    places = join(f"{panel.place(start)}–{panel.place(end)}" for start, end in np.array(ends))
    findings.skip(
        f"The slab stands only if its supports hold it down along {places}, and that holding down was not checked. "
        "If they can, give them in [[supports]] with tied = true, or give the [[joints]] along them.",
        f"{places.ja} の支持線が浮上りを拘束しないとスラブは安定しないが、この拘束は検定していない。"
        "拘束できる場合は [[supports]] に tied = true で入力するか、その線に沿う [[joints]] を入力する。",
        "slab",
        HOLDING_DOWN,
    )
