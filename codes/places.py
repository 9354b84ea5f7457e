"""How a check says where it governs."""

from codes.text import Place, Text, join
from fem.polynomials import Array
from slab.panel import Panel
from slab.plate.loading import Scenario


def place(panel: Panel, point: Array) -> Place:
    """Return a local point as messages print it."""
    return Place(panel.to_model(point))


def where(panel: Panel, point: Array, scenario: Scenario, *more: str) -> Text:
    """Return the point, the combination if there are several, and anything more."""
    return join([place(panel, point), scenario.name if len(panel.combinations) > 1 else "", *more])
