"""The registry of the kinds of member: calculations other than those on the slab and its joints.

Each kind is the module here that has the name of its table in the model. It is imported only for a model that has that
table, because imports take longer than most calculations.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from slabjoint.model.whole import Model

if TYPE_CHECKING:
    from slabjoint.members.kind import MemberKind

# In the order in which they are calculated. The storeys and forces come first, so that the others can name them.
TABLES = (
    "seismic",
    "building",
    "forces",
    "beam_sections",
    "side_beams",
    "sleeves",
    "retrofit",
    "braces",
    "doors",
    "wall_strengths",
    "beam_strengths",
    "slits",
    "bearings",
    "replacement",
    "chipping",
    "walls",
)


def kinds(model: Model | None = None) -> "dict[str, MemberKind]":
    """Return the kinds that a model has, or all of them, by the names of their tables."""
    tables = TABLES if model is None else model._given(*TABLES)
    return {table: import_module(f"{__name__}.{table}").KIND for table in tables}
