"""What a kind of member tells the analysis and the report, and what it is given."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from aij.check import Parts
from aij.sheet import Sheet
from aij.text import Text
from slabjoint.model.whole import Model

if TYPE_CHECKING:
    from slab.before_after import BeforeAfter
    from slab.inplane.analysis import PlaneAnalysis


@dataclass
class Job:
    """A model, and what its calculations hand on to each other: the [[forces]] in N, and the analyses."""

    model: Model
    progress: Callable[[str], None]
    named: dict[str, float] = field(default_factory=dict)
    bending: "BeforeAfter | None" = None
    walls: "dict[str, PlaneAnalysis]" = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class MemberKind:
    """`heading` stands over its table among the report's inputs, and `title` over each of its calculations.

    `keys` holds the Japanese for its own keys, as "key:日本語" between spaces. `parts` lists the modes in which each of
    its members can fail. A `late` kind needs finite elements, so it waits until the quick ones have found their faults.
    """

    heading: Text
    title: Text
    keys: str
    calculate: Callable[[Job], Iterable[Sheet]]
    parts: Callable[[Model], Parts]
    late: bool = False
