"""The reported quantities of a slab that must settle as its mesh is refined.

A small value is judged against a part of the largest of its kind, because nobody needs 1% of nearly nothing.
"""

from collections.abc import Container

import numpy as np

from slab.forces import DesignForces
from slab.plate.loading import extreme
from slab.refinement import Criterion


def criteria(forces: DesignForces, moment: float, singular_probes: Container[str]) -> dict[str, Criterion]:
    """Return them by name. `moment` is the largest design moment, in N·mm/mm."""
    solution = forces.solution
    full = forces.scenarios[0].full
    named = _at_probes(forces, moment, singular_probes)
    for name, values in forces.cut_moments.items():
        if not np.isnan(values[0]):
            named[f"cut {name}"] = Criterion("moment", float(values @ full), 0.1 * moment)
    load = float(np.abs(solution.load) @ np.abs(full))
    for name, values in solution.support_reactions.items():
        named[f"support {name}"] = Criterion("force", float(values @ full), 0.1 * load)
    for name, share in forces.connectors.items():
        shear, bending = (
            float(extreme(sides @ full[:, None]).max()) for sides in (share.side_shears, share.side_moments)
        )
        named[f"joint {name} shear"] = Criterion("shear", shear, 0)
        floor = 0.1 * moment * np.ptp(share.position) / len(share.position)
        named[f"joint {name} moment"] = Criterion("moment", bending, floor)
    return named | {f"mode {i}": Criterion("frequency", f, 0) for i, f in enumerate(solution.frequencies, 1)}


def _at_probes(forces: DesignForces, moment: float, singular: Container[str]) -> dict[str, Criterion]:
    named = {}
    for name, values in forces.probes.items():
        w, *moments = values @ forces.scenarios[0].full
        if np.isnan(w):
            continue
        named[f"probe {name} w"] = Criterion("deflection", w, 0.1 * abs(forces.deflection))
        if name not in singular:
            for label, value in zip(("mx", "my", "mxy"), moments, strict=True):
                named[f"probe {name} {label}"] = Criterion("moment", value, 0.15 * moment)
    return named
