"""The conditions under which a bonded anchor has the strengths of the guideline's table 4.2.1."""

from codes.aij import clauses, new_work
from codes.aij.joints import anchors
from codes.aij.joints.anchors import Anchor
from codes.check import Kind
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, Working, symbol
from slab.sections import Concrete

# The sizes were recalled, and seen only at second hand.
RETROFIT_GUIDE = clauses.unconfirmed(Text("JBDPA seismic retrofit guideline"))
# For each kind of part: the prefix that marks the ids of checks on its anchors, and the mode that those checks cover.
_PARTS_WITH_ANCHORS = {"joint": ("", "details"), "wall": ("anchor-", "starters"), "retrofit": ("anchor-", "anchors")}


def _kinds(key: str, title: Text, unit: str, clause: Text) -> dict[str, Kind]:
    """Declare the same check for each kind of part that has anchors."""
    return {
        of: declare(of, prefix + key, title, unit, clause, mode) for of, (prefix, mode) in _PARTS_WITH_ANCHORS.items()
    }


EMBEDMENT = _kinds("embedment", Text("Embedment of an anchor"), "mm", RETROFIT_GUIDE)
EDGE = _kinds("edge-distance", Text("Edge distance of an anchor"), "mm", RETROFIT_GUIDE)
PITCH = _kinds("pitch", Text("Spacing of anchors"), "mm", RETROFIT_GUIDE)
FIT = _kinds("fit", Text("Anchor within its wall"), "mm", clauses.OURS)
DEFORMED = _kinds("deformed", Text("Plain round bars as anchors"), "", new_work.CLAUSE)
_RANGE = Text("Concrete within the range of the dowel rule")
RANGE = {
    of: declare(of, "bearing-range", _RANGE, "N/mm²", new_work.CLAUSE, mode)
    for of, mode in (("joint", "bearing"), ("retrofit", "anchors"), ("side-beam", "joint"))
}


def embedment(*, diameter: float, provided: float) -> Limit:
    """Require an effective embedment of 7 diameters (JBDPA seismic retrofit guideline; unconfirmed).

    Args:
        diameter: The diameter of the bar, in mm.
        provided: The effective embedment, in mm.
    """
    return 7 * symbol("da", diameter) <= symbol("le", provided)


def edge_distance(*, diameter: float, provided: float) -> Limit:
    """Require an edge distance of 2.5 diameters (JBDPA seismic retrofit guideline; unconfirmed).

    Args:
        diameter: The diameter of the bar, in mm.
        provided: The distance from the anchor's centre to the edge, in mm.
    """
    return 2.5 * symbol("da", diameter) <= symbol("c", provided)


def least_pitch(diameter: float) -> Working:
    """Return the minimum spacing of anchors of a `diameter`, in mm (JBDPA seismic retrofit guideline; unconfirmed)."""
    return 7.5 * symbol("da", diameter)


def check_anchor(
    sheet: Sheet,
    anchor: Anchor,
    *,
    edge: float | None = None,
    pitch: float | None = None,
    thickness: float | None = None,
) -> None:
    """Check the detailing of an anchor, as far as its dimensions are known.

    Args:
        sheet: The calculation sheet that receives the steps and checks.
        anchor: The anchor.
        edge: The distance to the nearest edge, in mm.
        pitch: The distance to the nearest anchor, in mm.
        thickness: The thickness of the concrete that holds it, in mm.
    """
    diameter = anchor.bar.diameter
    sheet.check(EMBEDMENT[sheet.kind], embedment(diameter=diameter, provided=anchor.embedment))
    sheet.check(DEFORMED[sheet.kind], new_work.deformed([anchor.bar]))
    if edge is not None:
        sheet.check(EDGE[sheet.kind], edge_distance(diameter=diameter, provided=edge))
    if pitch is not None:
        sheet.check(PITCH[sheet.kind], least_pitch(diameter) <= symbol("p", pitch))
    if thickness is not None:
        sheet.check(FIT[sheet.kind], symbol("le", anchor.embedment) <= symbol("t", thickness))


def check_range(sheet: Sheet, concrete: Concrete) -> None:
    """Add a failing check if the concrete is below the range of the rule on bearing.

    Only lightweight concrete fails here, because ordinary concrete that is too weak is refused as input.
    """
    if not anchors.in_range(concrete):
        sheet.check(RANGE[sheet.kind], anchors.bearing_root(concrete) >= anchors.LEAST_ROOT)
