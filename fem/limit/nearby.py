"""Lower bounds for loads near one that has been solved, without another cone programme.

The safe field is changed to balance each difference in load, as far as possible where it has strength to spare.
"""

import numpy as np

from fem.limit.lower import Safe, programme_of
from fem.limit.structure import Structure
from fem.limit.verifying import UNBALANCED, changes_for, utilisation
from fem.polynomials import Array

# Even at a yield line, a change in the moments may use these fractions of the strength. The small one keeps the change
# away from the mechanism, and the large one suits a load that relieves the mechanism.
ROOMS = (0.003, 1.0)


def nearby_bounds(structure: Structure, safe: Safe, differences: Array, mixes: Array) -> Array:
    """Return a verified lower bound for each of several loads near the structure's own.

    Args:
        structure: The structure, with the load that has been solved.
        safe: The moment field for that load.
        differences: Changes to the load vector, in columns.
        mixes: For each new load, a row of factors on those changes.
    """
    programme = programme_of(structure)
    tolerance = UNBALANCED * np.abs(programme.loads).sum()
    factors = np.zeros(len(mixes))
    if not safe.factor:
        return factors
    for room in ROOMS:
        changes = changes_for(programme, safe.x, structure.motions.T @ differences, room, tolerance)
        if changes is not None:
            utilisations = [utilisation(programme, safe.x + safe.factor * (changes @ mix)) for mix in mixes]
            factors = np.maximum(factors, safe.factor / np.array(utilisations))
    return factors
