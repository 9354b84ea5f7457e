"""How a check says where it governs."""

from codes.text import Text, join
from fem.polynomials import Array
from slab.panel import Panel
from slab.plate.loading import Scenario


def where(panel: Panel, point: Array, scenario: Scenario, *more: str) -> Text:
    """The point, the combination if there are several, and anything more."""
    return join([panel.place(point), scenario.name if len(panel.combinations) > 1 else "", *more])
