"""What a kind of member tells the analysis and the report, and what it is given."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from codes.check import ModelError, Parts
from codes.sheet import Sheet
from codes.text import Text
from slabjoint.model.base import suggestion
from slabjoint.model.whole import Model, names

if TYPE_CHECKING:
    from codes.before_after import BeforeAfter
    from slab.inplane.analysis import PlaneAnalysis


GIVE_BUILDING = Text("describe the storeys in [building].")


@dataclass(frozen=True)
class Place:
    """Where a wall stands in [building]: its storey from 1, that storey's mean stress, and the year of its rules."""

    storey: int
    top: bool
    stress: float | None
    year: int | None


@dataclass
class Job:
    """A model, and what its calculations hand on to each other: the [[forces]] in N, and the analyses."""

    model: Model
    progress: Callable[[str], None]
    named: dict[str, float] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    bending: "BeforeAfter | None" = None
    walls: "dict[str, PlaneAnalysis]" = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class MemberKind:
    """`heading` stands over its table among the report's inputs, and `title` over each of its calculations.

    `keys` holds the labels of its own keys. `parts` lists the modes in which each of its members can fail.
    A `late` kind needs finite elements, so it waits until the quick ones have found their faults.
    """

    heading: Text
    title: Text
    keys: Mapping[str, Text]
    calculate: Callable[[Job], Iterable[Sheet]]
    parts: Callable[[Model], Parts]
    late: bool = False


def named(model: Model, table: str, name: str, key: str) -> int:
    """Return the place in its table of the item that `key` names."""
    known = names(model, table)
    if name not in known:
        raise ModelError(
            Text(
                "{key}: there is no '{name}' among the [[{table}]]; {remedy}",
                key=key,
                name=name,
                table=table,
                remedy=suggestion(name, known),
            )
        )
    return known.index(name)
