"""The steps from a cantilever's length and widths to the factor on its forces, as a reviewer repeats them."""

from collections import defaultdict

from codes import ours
from codes.aij.slabs import slabs
from codes.check import Quantity
from codes.text import Text
from codes.working import Working, symbol, total
from slab.geometry.cantilevers import CantileverLine

# The mean over a strip is written out if its lines of bars have at most this many different shares.
MOST_TERMS = 6


def _worked(key: str, label: Text, working: Working) -> Quantity:
    return Quantity(key, label, float(working.value), "", working.numbers, working.formula)


def line_steps(line: CantileverLine) -> list[Quantity]:
    """Return the steps to the share of one line of bars."""
    share = ours.cantilever_share(
        cantilevered=line.cantilevered,
        spanning=line.spanning,
        length=line.length,
        thickness=line.thickness,
        fixity=line.fixity,
    )
    return [
        Quantity("length", Text("Length of the cantilever ℓ"), line.length, "mm"),
        Quantity("cantilevered", Text("Width that cantilevers bc"), line.cantilevered, "mm"),
        Quantity("spanning", Text("Width beside it that spans bs"), line.spanning, "mm"),
        Quantity("fixity", Text("Fixity of the root φ"), line.fixity, ""),
        _worked("line", Text("Share of one line of bars, ci"), share),
    ]


def mean_step(share: float, given: bool) -> Quantity:
    """Return the step that states the share c of a strip."""
    if given:
        return Quantity("share", Text("Cantilever share c, as the engineer set it"), share, "")
    return Quantity("share", Text("Cantilever share c, as a mean over the width"), share, "")


def factor_steps(
    lines: list[tuple[float, float, CantileverLine]], width: float, share: float, full: float
) -> tuple[Quantity, ...]:
    """Return the steps to the factor k of a strip of some `width` and mean `share`.

    `lines` has the share, the width and the working of each line of bars in it that cantilevers. The one that adds
    most to the mean is worked in full. `full` is the factor of a true cantilever.
    """
    steps = line_steps(max(lines, key=lambda line: line[0] * line[1])[2]) if lines else []
    steps.append(mean_step(share, given=not lines))
    widths: dict[float, float] = defaultdict(float)
    for line_share, band, _ in lines:
        widths[round(line_share, 3)] += band
    terms = [symbol("ci", line_share) * symbol("bi", band) for line_share, band in widths.items() if band >= 0.5]
    mean = total(terms) / symbol("b", width)
    if 0 < len(terms) <= MOST_TERMS and abs(mean.value - share) < 2e-3:
        steps[-1] = Quantity("share", steps[-1].label, share, "", mean.numbers, mean.formula)
    factor = slabs.cantilever_factor(share=symbol("c", share), full=full)
    return (*steps, _worked("factor", Text("Cantilever factor k"), factor))
