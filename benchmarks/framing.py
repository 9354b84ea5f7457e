"""A slab with a packed steel beam, with its contact and creep, beside the same with a jacked concrete beam."""

from functools import partial

from timing import EXAMPLES, target, timed

import slabjoint


def main() -> None:
    """Each is the whole of `slabjoint.check`, in process."""
    steel = slabjoint.load(EXAMPLES / "steel-trimmer.toml").changed({"inplane": None})
    section = {"width": 250, "depth": 400, "top": "3-D19", "bottom": "3-D19", "stirrups": "2-D10@200"}
    beam = {"name": "trimmer", "line": steel.beams[0].line, "ends": "fixed", "new": True} | section
    concrete = steel.changed({"beams": [beam], "joints": None})
    times = [timed(partial(slabjoint.check, model), 7, 20)[0] for model in (steel, concrete)]
    print(f"  steel {times[0]:.2f} s, concrete {times[1]:.2f} s")
    target("packed steel / jacked concrete", times[0] / times[1], most=3)
