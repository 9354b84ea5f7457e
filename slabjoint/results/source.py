"""What a result keeps of its analysis, so that fields and pictures can be made on demand."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from slabjoint.model.whole import Model
from slabjoint.results.records import Result

if TYPE_CHECKING:
    from slab.inplane import PlaneStage
    from slab.panel import Panel
    from slab.study import Study
    from slabjoint.results.fields import Fields


@dataclass
class Source:
    model: Model
    panel: "Panel | None" = None
    bending: "Study | None" = None
    plane: "PlaneStage | None" = None
    walls: dict[str, "PlaneStage"] = field(default_factory=dict)
    sampled: dict[tuple[str, str | None], "Fields"] = field(default_factory=dict)


def source_of(result: Result) -> Source:
    if result._source is None:
        raise ValueError("a result read from a file has no fields or pictures; check its model again")
    return result._source
