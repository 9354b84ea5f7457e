"""The limit load of large groups, and the instantaneous centre beside ezbolt."""

from functools import partial

import numpy as np
from timing import target, timed

from interface import group


def _grid(columns: int, rows: int, pitch: float) -> np.ndarray:
    points = pitch * np.stack(np.meshgrid(np.arange(columns), np.arange(rows)), axis=-1).reshape(-1, 2)
    return points - points.mean(axis=0)


def _ezbolt(points: np.ndarray, load: np.ndarray) -> float:
    import ezbolt

    bolts = ezbolt.BoltGroup()
    for x, y in points.tolist():
        bolts.add_bolt_single(x, y)
    return bolts.solve(*load.tolist(), verbose=False)["Instant Center of Rotation Method"]["Cu"]


def main() -> None:
    times = []
    for points in (_grid(10, 10, 100.0), _grid(25, 40, 100.0)):
        load = np.array([0.3, 1, 0.6 * np.ptp(points[:, 1])])
        times.append(timed(partial(group.plastic_limit, points, np.ones(len(points)), load), 20)[0])
    print(f"  limit load: 100 connectors {1e3 * times[0]:.1f} ms, 1,000 connectors {1e3 * times[1]:.1f} ms")
    target("1,000 connectors / 100", times[1] / times[0], most=20)
    for columns, rows in ((2, 4), (10, 10)):
        points, load = _grid(columns, rows, 3.0), np.array([0, -1.0, -3.0 * rows / 2])  # in inches, for ezbolt
        ours, limit = timed(partial(group.instantaneous_centre, points, np.ones(len(points)), load), 20)
        theirs, factor = timed(partial(_ezbolt, points, 100 * load), 20)
        print(
            f"  {len(points)} connectors: slabjoint {1e3 * ours:.1f} ms, C = {limit.factor:.3f}; "
            f"ezbolt {1e3 * theirs:.1f} ms, C = {factor:.3f}; ezbolt / slabjoint {theirs / ours:.2f}"
        )
