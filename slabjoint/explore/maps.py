"""Moves an opening over its slab, and grows it in one place."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from codes.aij.slabs.planning import permitted_zone
from codes.check import Findings, ModelError
from codes.text import Text
from fem.polynomials import Array
from slabjoint.convert.panel import PanelBuilder
from slabjoint.explore.trials import Status, Trial, outcome, trials
from slabjoint.explore.workers import Workers
from slabjoint.language import rewritten
from slabjoint.model.base import suggestion
from slabjoint.model.files import fingerprint
from slabjoint.model.whole import Model, names
from slabjoint.results.records import FORMAT, Point
from slabjoint.results.summary import named
from slabjoint.version import __version__

MOST_POSITIONS = 20_000
# The search for the largest opening tries this many sizes, then closes in to this many mm.
SIZES = 16
SIZE_STEP = 10


@dataclass(frozen=True, kw_only=True)
class Position:
    """`ratio` is None where there was no analysis. `warnings` are those that not every position has."""

    at: Point
    status: Status
    complete: bool = False
    ratio: float | None = None
    check: str | None = None
    permitted: bool = False
    message: str = ""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Largest:
    """`size` is None if no size passes. `limit` is the check, or the status, that stops the next size.

    A ratio need not rise with size: `unbroken` is the size up to which every one that was tried passes.
    """

    centre: Point
    size: Point | None
    at: Point | None
    ratio: float | None
    limit: str
    unbroken: Point | None
    permitted: bool
    complete: bool
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Map:
    format: int = FORMAT
    version: str = __version__
    title: str
    model_hash: str
    opening: str
    size: Point
    step: float
    positions: tuple[Position, ...]
    largest: Largest | None = None
    warnings: tuple[str, ...]

    @property
    def passing(self) -> list[Position]:
        """The best first: the complete ones, those that the planning rules permit, and then by ratio."""
        return sorted(
            (p for p in self.positions if p.status == "ok"), key=lambda p: (not p.complete, not p.permitted, p.ratio)
        )


class Mover:
    """One opening of a model, ready to be put elsewhere. Coordinates are the user's."""

    def __init__(self, model: Model, name: str) -> None:
        known = names(model, "openings")
        if name not in known:
            raise ModelError(
                Text("--opening: there is no opening '{name}'; {remedy}", name=name, remedy=suggestion(name, known))
            )
        self.model = model
        self.name = name
        self._index = known.index(name)
        builder = PanelBuilder(model, Findings())
        self.panel = panel = builder.panel
        shape = builder.region(model.openings[self._index], f"openings[{self._index}]")
        if shape is None or shape.geom_type != "Polygon" or shape.interiors:
            raise ModelError(
                Text("openings[{index}].dxf: a map moves one loop; give each loop its own layer", index=self._index)
            )
        ring = shapely.get_coordinates(shape)[:-1]
        self._ring = ring - ring.min(axis=0)
        self.size = np.ptp(ring, axis=0)
        self._slab, self._zone = (area.buffer(0.5) for area in (panel.outline, permitted_zone(panel)))

    def _shape(self, at: Array, scale: float) -> shapely.Polygon:
        return shapely.Polygon(at - self.panel.origin + scale * self._ring)

    def fits(self, at: Array, scale: float = 1) -> bool:
        """Whether the opening lies in the slab there."""
        return bool(self._slab.covers(self._shape(at, scale)))

    def permitted(self, at: Array, scale: float = 1) -> bool:
        """Whether it keeps the planning rules' distances there."""
        return bool(self._zone.covers(self._shape(at, scale)))

    def moved(self, at: Array, scale: float = 1) -> Model:
        """The model with the lower left corner of the box round the opening `at` a point."""
        given = self.model.openings[self._index]
        size = scale * self.size
        key = f"openings[{self._index}]"
        if given.rect:
            return self.model.changed({f"{key}.rect": np.append(at, size).round(3).tolist()})
        if given.circle:
            return self.model.changed({f"{key}.circle": np.append(at + size / 2, size[0]).round(3).tolist()})
        return self.model.changed({f"{key}.polygon": (at + scale * self._ring).round(3).tolist()})

    def grid(self, step: float) -> Array:
        """Steps from the slab's lower left corner, for as long as the opening stays within the box round the slab."""
        if not 10 <= step <= 300_000:
            raise ModelError(Text("--step: {step:g} is not between 10 and 300,000; give it in mm", step=step))
        low, high = np.reshape(self.panel.outline.bounds, (2, 2)) + self.panel.origin
        counts = np.floor((high - low - self.size) / step + 1e-9) + 1
        if counts.min() < 1:
            raise ModelError(
                Text("--opening: '{name}' is wider than the slab, so it cannot move; make it smaller", name=self.name)
            )
        if counts.prod() > MOST_POSITIONS:
            raise ModelError(
                Text(
                    "--step: {step:g} mm gives {count:,.0f} positions, past the limit of {most_positions:,}; "
                    "take a longer step",
                    step=step,
                    count=counts.prod(),
                    most_positions=MOST_POSITIONS,
                )
            )
        return low + step * np.stack(np.meshgrid(np.arange(counts[0]), np.arange(counts[1])), axis=-1).reshape(-1, 2)

    def refuse_centre(self, centre: Point) -> None:
        """Refuses a point that is not in the slab."""
        if not (np.isfinite(centre).all() and self.fits(np.array(centre), 0)):
            raise ModelError(
                Text("--largest-at: ({x:g}, {y:g}) is not in the slab; give a point in mm", x=centre[0], y=centre[1])
            )


def _point(values: Array) -> Point:
    return round(float(values[0]), 3), round(float(values[1]), 3)


def map_opening(model: Model, name: str, step: float, centre: Point | None, workers: Workers) -> Map:
    """Checks each position, and finds the largest opening about any `centre`."""
    mover = Mover(model, name)
    grid = mover.grid(step)
    if centre:
        mover.refuse_centre(centre)
    # A fault in the model itself would come back from every position.
    given = outcome(model)
    if isinstance(given, Trial) and given.status == "refused":
        # The caller puts the file's name before it again.
        raise ModelError(rewritten(given.message, lambda _, value: "" if value == str(model._path) else None))

    inside = [i for i, at in enumerate(grid) if mover.fits(at)]
    found = dict(zip(inside, trials([mover.moved(grid[i]) for i in inside], workers), strict=True))
    notes = [each.warnings for each in found.values() if each.checks]
    common = tuple(note for note in (notes[0] if notes else ()) if all(note in others for others in notes))
    positions = []
    for i, at in enumerate(grid):
        each = found.get(i, Trial(status="outside"))
        position = Position(
            at=_point(at),
            status=each.status,
            complete=each.complete,
            permitted=mover.permitted(at),
            message=each.message,
        )
        if worst := each.governing:
            own = tuple(note for note in each.warnings if note not in common)
            position = replace(position, ratio=worst.ratio, check=named(worst), warnings=own)
        positions.append(position)
    remark = Text(
        "A position may cut a support or leave out a load. Its own warnings say so; check the one that you choose."
    )
    return Map(
        title=model.title,
        model_hash=fingerprint(model),
        opening=name,
        size=_point(mover.size),
        step=step,
        positions=tuple(positions),
        largest=largest_opening(mover, centre, workers) if centre else None,
        warnings=(*common, remark),
    )


def largest_opening(mover: Mover, centre: Point, workers: Workers) -> Largest:
    """The whole range of sizes is scanned, before closing in on the first to fail and the last to pass."""
    longest = float(mover.size.max())

    def placed(steps: int) -> tuple[Array, float]:
        scale = steps * SIZE_STEP / longest
        return np.array(centre) - scale * mover.size / 2, scale

    low = 0
    high = 300_000 // SIZE_STEP + 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if mover.fits(*placed(middle)) else (low, middle)
    tried = {high: Trial(status="outside")}
    smallest = math.ceil(50 * longest / mover.size.min() / SIZE_STEP)
    sizes = np.unique(np.linspace(smallest, low, SIZES).round().astype(int)).tolist() if smallest <= low else []
    while True:
        tried |= zip(sizes, trials([mover.moved(*placed(size)) for size in sizes], workers), strict=True)
        best = max((size for size, each in tried.items() if each.status == "ok"), default=0)
        above = min(size for size in tried if size > best)
        first = min(size for size, each in tried.items() if each.status != "ok")
        unbroken = max((size for size in tried if size < first), default=0)
        gaps = [(a, b) for a, b in ((best, above), (unbroken, first)) if a]
        sizes = sorted({size for a, b in gaps for size in ((2 * a + b) // 3, (a + 2 * b) // 3)} - tried.keys())
        if not sizes:
            break
    stop = tried[above].governing
    worst = tried[best].governing if best else None
    at, scale = placed(best)
    return Largest(
        centre=centre,
        size=_point(scale * mover.size) if best else None,
        at=_point(at) if best else None,
        ratio=worst.ratio if worst else None,
        limit=named(stop) if stop else tried[above].status,
        unbroken=_point(placed(unbroken)[1] * mover.size) if unbroken else None,
        permitted=mover.permitted(at, scale),
        complete=bool(best) and tried[best].complete,
        warnings=tried[best].warnings if best else (),
    )
