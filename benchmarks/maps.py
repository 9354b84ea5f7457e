"""A map of 200 positions of a 1,000 × 600 opening in the stair example's slab."""

import numpy as np
from timing import EXAMPLES, target, timed

import slabjoint
from slabjoint.explore.maps import Map, Mover, map_opening
from slabjoint.explore.workers import Workers

STEP = 230  # 20 × 10 positions


def main() -> None:
    model = slabjoint.load(EXAMPLES / "stair-opening.toml").changed({"openings.stair.rect": [860, 870, 1000, 600]})

    def mapped(jobs: int) -> Map:
        with Workers(jobs) as workers:
            return map_opening(model, "stair", STEP, None, workers)

    slabjoint.check(model)
    one, found = timed(lambda: mapped(1), 2, 60)
    two, _ = timed(lambda: mapped(2), 2, 60)
    models = [Mover(model, "stair").moved(np.array(position.at)) for position in found.positions]
    separate, _ = timed(lambda: [slabjoint.check(each).verdict for each in models], 2, 60)
    print(f"  {len(models)} positions: one core {one:.1f} s, two cores {two:.1f} s, separate checks {separate:.1f} s")
    target("one core / two", one / two, least=1.6)
    target("two cores / separate checks", two / separate, most=0.5)
