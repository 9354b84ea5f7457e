"""Lower bounds for loads near one that has been solved, without another cone programme.

The safe field is changed to balance each difference in load, as far as possible where it has strength to spare.
"""

import numpy as np

from fem.limit.lower import Safe, programme_of
from fem.limit.structure import Structure
from fem.limit.verifying import UNBALANCED, changes_for, utilisation
from fem.polynomials import Array

# Even at a yield line, a change is given such a part of the strength as room. The least keeps it off the mechanism,
# and the most serves a load that relieves the mechanism.
ROOMS = (0.003, 1.0)


def nearby_bounds(structure: Structure, safe: Safe, differences: Array, mixes: Array) -> Array:
    """A verified factor for the structure's load plus each row of `mixes` times some columns of `differences`."""
    programme = programme_of(structure)
    most = UNBALANCED * np.abs(programme.loads).sum()
    factors = np.zeros(len(mixes))
    for room in ROOMS if safe.factor else ():
        changes = changes_for(programme, safe.x, structure.motions.T @ differences, room, most)
        if changes is not None:
            used = [utilisation(programme, safe.x + safe.factor * (changes @ mix)) for mix in mixes]
            factors = np.maximum(factors, safe.factor / np.array(used))
    return factors
