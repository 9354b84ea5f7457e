"""The grid lines of a plan, and places named by them."""

from dataclasses import dataclass

from fem.polynomials import Array
from slab.panel import Panel
from slabjoint.analysis.solved import Solved

MOST_OWN = 12  # lines of our own making, each way


@dataclass(frozen=True)
class Grid:
    """The names and coordinates of the lines along x and along y, in order. They are ours unless `given`."""

    lines: tuple[dict[str, float], dict[str, float]]
    given: bool

    def _along(self, axis: int, value: float) -> str:
        name, at = min(self.lines[axis].items(), key=lambda line: abs(line[1] - value))
        offset = round(value - at)
        return f"{name}{offset:+d}".replace(f"{name}-", f"{name}−", 1) if offset else name

    def place(self, point: tuple[float, float]) -> str:
        """Return a point by the nearest lines and its offsets in mm, such as (X2, Y1+1318)."""
        return f"({self._along(0, point[0])}, {self._along(1, point[1])})"


def _existing_lines(panel: Panel, axis: int) -> list[float]:
    """Return the coordinates along one axis of the existing columns, and of the long walls and beams square to it."""
    segments = [beam.line for beam in panel.beams if not beam.new]
    positions = []
    for support in (support for support in panel.supports if not support.new):
        if support.at is not None:
            positions.append(support.at[axis])
        elif support.segments is not None:
            segments += list(support.segments)
    return positions + [start[axis] for start, end in segments if _is_square_and_long(abs(end - start), axis)]


def _is_square_and_long(run: Array, axis: int) -> bool:
    return bool(run[axis] < 1 and run[1 - axis] > 1000)


def _own_lines(panel: Panel, axis: int) -> dict[str, float]:
    """Return lines on the slab's extremes, and on the existing columns, walls and beams between them."""
    low, high = panel.outline.bounds[axis::2]
    apart = (high - low) / (2 * MOST_OWN)
    stops = [low]
    for value in sorted(_existing_lines(panel, axis)):
        if stops[-1] + apart < value < high - apart:
            stops.append(value)
    stops = [*stops, high] if len(stops) < MOST_OWN else [low, high]
    return {f"{'XY'[axis]}{i}": float(stop + panel.origin[axis]) for i, stop in enumerate(stops, 1)}


def grid_of(solved: Solved) -> Grid | None:
    """Return the model's [grid], or else one of our own. There is none without a slab."""
    if solved.panel is None:
        return None
    if given := solved.model.grid:
        x, y = (dict(sorted(lines.items(), key=lambda line: line[1])) for lines in (given.x, given.y))
        return Grid((x, y), True)
    return Grid((_own_lines(solved.panel, 0), _own_lines(solved.panel, 1)), False)
