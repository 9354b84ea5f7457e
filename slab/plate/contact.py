"""Props and beams that only bear on the slab, and the gaps with which they start."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from fem.contact import separations, while_open
from fem.field import Field
from fem.polynomials import Array
from slab.errors import LiftOff
from slab.geometry.layout import Layout
from slab.panel import Beam, Support
from slab.plate.assembly import Assembly

# A separation past this, in mm, means that nothing holds the slab down.
ENDLESS = 1e4


@dataclass(frozen=True)
class Response:
    """The unknowns, the forces at those that are held, and by key the force on each prop or on each pad of a beam.

    `to_ground` is what the contacts carry past the unknowns that are held.
    """

    values: Array
    residuals: Array
    bearing: dict[str, Array]
    to_ground: Array


def respond(layout: Layout, built: Assembly, loads: Array, mixes: list[Array], packed: Field | None) -> Response:
    """The response to each column of `loads`, with every contact closed; and then what contact adds to each mix.

    A mix turns the loads into the one that always acts and those that may. Which contacts are open is found with all
    of them acting. `packed` is the deflection against which unjacked supports were set.
    """
    if not layout.has_contact:
        return Response(*built.plate.solve(loads), {}, np.zeros(loads.shape[1]))
    items: list[tuple[Support | Beam, Array, Array, bool]] = []
    for prop in layout.props:
        measure, spring = built.props[prop.name]
        items.append((prop, measure[None], np.array([[spring]]), not prop.may_pull))
    items += [(member.beam, member.measures, member.stiffness, True) for member in built.members.values()]
    counts = [len(rows) for _, rows, _, _ in items]
    measures = np.vstack([rows for _, rows, _, _ in items])
    stiffness = block_diag(*(matrix for _, _, matrix, _ in items))
    may_open = np.repeat([opens and not layout.idealised.tied for *_, opens in items], counts)
    gaps = np.zeros(len(measures))
    if packed is not None:
        gaps = built.plate.interpolated(packed, measures, 3.0) * np.repeat(
            [not item[0].jacked for item in items], counts
        )

    # Each further column forces one contact apart by a unit.
    count = loads.shape[1]
    values, residuals = built.plate.solve(np.column_stack([loads, -measures.T @ stiffness]))
    forces = stiffness @ (measures @ values)
    forces[:, count:] += stiffness
    apart = forces[:, count:]
    imposed = []
    for mix in mixes:
        closed = forces[:, :count] @ mix
        opened = separations(apart, closed.sum(axis=1) - apart @ gaps, may_open)
        if opened.max() > ENDLESS:
            raise LiftOff
        optional = while_open(apart, closed[:, 1:], opened > 0)
        imposed += [opened - gaps - optional.sum(axis=1), *optional.T]
    columns = block_diag(np.eye(count), np.column_stack(imposed))
    forces = forces @ columns
    bearing = dict(zip([item[0].key for item in items], np.split(forces, np.cumsum(counts)[:-1]), strict=True))
    return Response(values @ columns, residuals @ columns, bearing, measures.sum(axis=1) @ forces)
