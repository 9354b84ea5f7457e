"""The app's provisional verdict against a full check, on the hatch example."""

from timing import EXAMPLES, target, timed

import slabjoint
from slabjoint.analysis.provisional import provisional
from slabjoint.app.folder import Folder
from slabjoint.app.tasks import Tasks
from slabjoint.app.wire import encoded

PLACES = [(x, y) for x in (100, 1100, 2210, 4320) for y in (100, 600, 1135, 2170)]


def main() -> None:
    model = slabjoint.load(EXAMPLES / "hatch.toml")
    tasks = Tasks(Folder(EXAMPLES), lambda _: None)
    full, result = timed(lambda: slabjoint.check(model), 10)
    # From the model's values to the bytes that the page gets, with the field.
    quick, _ = timed(lambda: encoded(tasks.glance(model.to_dict(), "ratio_bending")), 10)
    print(f"  hatch: provisional {1000 * quick:.0f} ms, full check {1000 * full:.0f} ms")
    target("provisional / full check", quick / full, most=1 / 3)

    def error(each: slabjoint.Model) -> float:
        return 100 * abs(provisional(each).governing.ratio / slabjoint.check(each).governing.ratio - 1)

    target(f"error in the governing ratio of {result.governing.ratio:.3f}, %", error(model), most=5)
    moved = [model.changed({"openings.hatch.rect": [x, y, 1000, 600]}) for x, y in PLACES]
    target(f"the largest over {len(moved)} other places of the hatch, %", max(map(error, moved)), most=5)
