"""The grid lines of a plan, and places named by them."""

from dataclasses import dataclass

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
        """By the nearest lines, in mm: (X2, Y1+1318)."""
        return f"({self._along(0, point[0])}, {self._along(1, point[1])})"


def _own_lines(solved: Solved, axis: int) -> dict[str, float]:
    """On the slab's extremes, and on the existing columns, walls and beams between them."""
    panel = solved.panel
    assert panel
    low, high = panel.outline.bounds[axis::2]
    old = [support for support in panel.supports if not support.new]
    segments = [beam.line for beam in panel.beams if not beam.new]
    segments += [segment for support in old if support.segments is not None for segment in support.segments]
    inner = [support.at[axis] for support in old if support.at is not None]
    inner += [a[axis] for a, b in segments if abs(a[axis] - b[axis]) < 1 and abs(a[1 - axis] - b[1 - axis]) > 1000]
    apart = (high - low) / (2 * MOST_OWN)
    stops = [low]
    for value in sorted(inner):
        if stops[-1] + apart < value < high - apart:
            stops.append(value)
    stops = [*stops, high] if len(stops) < MOST_OWN else [low, high]
    return {f"{'XY'[axis]}{i}": float(stop + panel.origin[axis]) for i, stop in enumerate(stops, 1)}


def grid_of(solved: Solved) -> Grid | None:
    """The model's [grid], or else one of our own. None without a slab."""
    if solved.panel is None:
        return None
    if given := solved.model.grid:
        x, y = (dict(sorted(lines.items(), key=lambda line: line[1])) for lines in (given.x, given.y))
        return Grid((x, y), True)
    return Grid((_own_lines(solved, 0), _own_lines(solved, 1)), False)
