"""Moves an opening over its slab, and grows it in one place."""

import math
from collections.abc import Iterable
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
        """Return the positions that pass, best first: complete ones, those that planning permits, and then by ratio."""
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
        """Return whether the opening lies in the slab there."""
        return bool(self._slab.covers(self._shape(at, scale)))

    def permitted(self, at: Array, scale: float = 1) -> bool:
        """Return whether it keeps the planning rules' distances there."""
        return bool(self._zone.covers(self._shape(at, scale)))

    def moved(self, at: Array, scale: float = 1) -> Model:
        """Return the model with the lower left corner of the box round the opening `at` a point."""
        given = self.model.openings[self._index]
        size = scale * self.size
        key = f"openings[{self._index}]"
        if given.rect:
            return self.model.changed({f"{key}.rect": np.append(at, size).round(3).tolist()})
        if given.circle:
            return self.model.changed({f"{key}.circle": np.append(at + size / 2, size[0]).round(3).tolist()})
        return self.model.changed({f"{key}.polygon": (at + scale * self._ring).round(3).tolist()})

    def grid(self, step: float) -> Array:
        """Return steps from the slab's lower left corner, for as long as the opening stays within the slab's box."""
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
        """Refuse a point that is not in the slab."""
        if not (np.isfinite(centre).all() and self.fits(np.array(centre), 0)):
            raise ModelError(
                Text("--largest-at: ({x:g}, {y:g}) is not in the slab; give a point in mm", x=centre[0], y=centre[1])
            )


def _point(values: Array) -> Point:
    return round(float(values[0]), 3), round(float(values[1]), 3)


def _common_warnings(trials: Iterable[Trial]) -> tuple[str, ...]:
    """Return the warnings that every position with any checks has."""
    warnings = [trial.warnings for trial in trials if trial.checks]
    if not warnings:
        return ()
    return tuple(warning for warning in warnings[0] if all(warning in others for others in warnings))


def _position(mover: Mover, at: Array, trial: Trial, common_warnings: tuple[str, ...]) -> Position:
    """Return the record of one position, without the warnings that all positions have."""
    position = Position(
        at=_point(at),
        status=trial.status,
        complete=trial.complete,
        permitted=mover.permitted(at),
        message=trial.message,
    )
    if worst := trial.governing:
        warnings = tuple(warning for warning in trial.warnings if warning not in common_warnings)
        return replace(position, ratio=worst.ratio, check=named(worst), warnings=warnings)
    return position


def map_opening(model: Model, name: str, step: float, centre: Point | None, workers: Workers) -> Map:
    """Check each position, and find the largest opening about any `centre`."""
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
    attempts = dict(zip(inside, trials([mover.moved(grid[i]) for i in inside], workers), strict=True))
    common = _common_warnings(attempts.values())
    outside = Trial(status="outside")
    positions = [_position(mover, at, attempts.get(i, outside), common) for i, at in enumerate(grid)]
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


class _SizeSearch:
    """The sizes of an opening about one centre that have been tried. A size is its longer side, in SIZE_STEPs."""

    def __init__(self, mover: Mover, centre: Point) -> None:
        self._mover = mover
        self._centre = np.array(centre)
        self._longer_side = float(mover.size.max())
        self._largest = self._largest_in_slab()
        self.tried = {self._largest + 1: Trial(status="outside")}

    def placed(self, size: int) -> tuple[Array, float]:
        """Return the lower left corner and the scale of the opening at a size."""
        scale = size * SIZE_STEP / self._longer_side
        return self._centre - scale * self._mover.size / 2, scale

    def sides(self, size: int) -> Point | None:
        """Return the opening's width and height in mm, or None for a size of 0."""
        return _point(self.placed(size)[1] * self._mover.size) if size else None

    def _largest_in_slab(self) -> int:
        low, high = 0, 300_000 // SIZE_STEP + 1
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if self._mover.fits(*self.placed(middle)) else (low, middle)
        return low

    def last_pass(self) -> tuple[int, int]:
        """Return the largest size that passes, or 0, and the next size that was tried."""
        best = max((size for size, trial in self.tried.items() if trial.status == "ok"), default=0)
        return best, min(size for size in self.tried if size > best)

    def first_failure(self) -> tuple[int, int]:
        """Return the size that was tried before the smallest one that does not pass, or 0, and that smallest one."""
        first = min(size for size, trial in self.tried.items() if trial.status != "ok")
        return max((size for size in self.tried if size < first), default=0), first

    def run(self, workers: Workers) -> None:
        """Scan the whole range of sizes, and then close in on the first to fail and the last to pass."""
        smallest = math.ceil(50 * self._longer_side / self._mover.size.min() / SIZE_STEP)
        if smallest > self._largest:
            return
        sizes = np.unique(np.linspace(smallest, self._largest, SIZES).round().astype(int)).tolist()
        while sizes:
            models = [self._mover.moved(*self.placed(size)) for size in sizes]
            self.tried |= zip(sizes, trials(models, workers), strict=True)
            gaps = [(low, high) for low, high in (self.last_pass(), self.first_failure()) if low]
            thirds = {size for low, high in gaps for size in ((2 * low + high) // 3, (low + 2 * high) // 3)}
            sizes = sorted(thirds - self.tried.keys())


def largest_opening(mover: Mover, centre: Point, workers: Workers) -> Largest:
    """Return the largest opening of the same proportions that passes about a centre."""
    search = _SizeSearch(mover, centre)
    search.run(workers)
    best, above = search.last_pass()
    passing = search.tried[best] if best else Trial(status="outside")
    stop = search.tried[above].governing
    at, scale = search.placed(best)
    return Largest(
        centre=centre,
        size=search.sides(best),
        at=_point(at) if best else None,
        ratio=passing.governing.ratio if passing.governing else None,
        limit=named(stop) if stop else search.tried[above].status,
        unbroken=search.sides(search.first_failure()[0]),
        permitted=mover.permitted(at, scale),
        complete=bool(best) and passing.complete,
        warnings=passing.warnings,
    )
