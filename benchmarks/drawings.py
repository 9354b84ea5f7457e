"""Reading a drawing with ten times the entities, and refusing one past the limit. Times are CPU seconds."""

import itertools
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import ezdxf
import shapely
from timing import target

from codes.check import Findings, ModelError
from slabjoint.drawings import layers
from slabjoint.drawings.reading import layer_regions, layer_walls
from slabjoint.drawings.walls import Ground
from slabjoint.model.base import Drawing

BAY = 3000
ROWS = 10


def _floor(file: Path, columns: int) -> int:
    """Each bay has two grid lines, two walls with doors as their faces, and a block of an opening with its X."""
    document = ezdxf.new("R2000", units=4)
    space = document.modelspace()
    hole = document.blocks.new("hole")
    hole.add_lwpolyline([(0, 0), (600, 0), (600, 600), (0, 600)], close=True)
    hole.add_line((0, 0), (600, 600))
    hole.add_line((600, 0), (0, 600))
    for x, y in itertools.product(range(0, columns * BAY, BAY), range(0, ROWS * BAY, BAY)):
        space.add_line((x - 30, y), (x + BAY + 30, y), dxfattribs={"layer": "GRID"})
        space.add_line((x, y - 30), (x, y + BAY + 30), dxfattribs={"layer": "GRID"})
        space.add_blockref("hole", (x + 1000, y + 1000), dxfattribs={"layer": "HOLES"})
        corner = [(-90, -90), (2000, -90), (2000, 90), (90, 90), (90, 2000), (-90, 2000), (-90, -90)]
        for a, b in itertools.pairwise(corner):
            space.add_line((x + a[0], y + a[1]), (x + b[0], y + b[1]), dxfattribs={"layer": "WALL"})
    document.saveas(file)
    return 12 * ROWS * columns


def _cpu(job: Callable[[], Any]) -> float:
    """The least of three runs, each of which opens the file afresh."""
    times = []
    for _ in range(3):
        layers.forget()
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def _times(file: Path, columns: int) -> dict[str, float]:
    def named(layer: str, **keys: Any) -> Drawing:
        return Drawing(file=file.name, layer=layer, **keys)

    ground = Ground(shapely.box(0, 0, columns * BAY, ROWS * BAY), (False,) * 4)
    return {
        "one bay": _cpu(lambda: layer_regions(file, named("GRID", inside=(500, 500)), None, Findings())),
        "every opening": _cpu(lambda: layer_regions(file, named("HOLES"), ground.outline, Findings())),
        "every wall": _cpu(lambda: layer_walls(file, named("WALL"), ground, Findings())),
    }


def _refusal(file: Path) -> float:
    document = ezdxf.new("R2000")
    document.blocks.new("0").add_line((0, 0), (100, 0))
    for level in range(1, 10):
        block = document.blocks.new(str(level))
        for _ in range(10):
            block.add_blockref(str(level - 1), (0, 0))
    document.modelspace().add_blockref("9", (0, 0))
    document.saveas(file)

    def refuse() -> None:
        with suppress(ModelError):
            layers.open_sheet(file)
            raise AssertionError("it was not refused")

    return _cpu(refuse)


def main() -> None:
    """Prints the times and their ratios."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "floor.dxf"
        runs = []
        for columns in (20, 200):
            count = _floor(file, columns)
            runs.append(_times(file, columns))
            print(f"  {count:,} entities: " + ", ".join(f"{job} {taken:.2f} s" for job, taken in runs[-1].items()))
        for job in runs[0]:
            target(f"{job}, ten times the entities", runs[1][job] / runs[0][job], most=15)
        print(f"  blocks that expand to 10⁹ lines are refused in {_refusal(file):.3f} s")
