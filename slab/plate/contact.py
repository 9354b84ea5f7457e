"""Props and beams that only bear on the slab, and the gaps with which they start."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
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


@dataclass(frozen=True)
class _Contact:
    """A prop or a beam. Its `measures` give how far the slab has moved into each of its pads."""

    item: Support | Beam
    measures: Array
    stiffness: Array
    may_open: bool


def _contacts(layout: Layout, built: Assembly) -> list[_Contact]:
    contacts = []
    for prop in layout.props:
        measure, spring = built.props[prop.name]
        contacts.append(_Contact(prop, measure[None], np.array([[spring]]), not prop.may_pull))
    return contacts + [
        _Contact(member.beam, member.measures, member.stiffness, True) for member in built.members.values()
    ]


def _separations(closed: Array, apart: Array, gaps: Array, may_open: NDArray[np.bool_]) -> Array:
    """Return how far each contact opens under the load that always acts, and then under each that may.

    `closed` holds the forces under those loads with every contact closed, and `apart` those under a unit separation.
    """
    opened = separations(apart, closed.sum(axis=1) - apart @ gaps, may_open)
    if opened.max() > ENDLESS:
        raise LiftOff
    optional = while_open(apart, closed[:, 1:], opened > 0)
    return np.column_stack([opened - gaps - optional.sum(axis=1), optional])


def respond(layout: Layout, built: Assembly, loads: Array, mixes: list[Array], packed: Field | None) -> Response:
    """Return the response to each column of `loads`, with every contact closed; and then what contact adds to each mix.

    A mix turns the loads into the one that always acts and those that may. Which contacts are open is found with all
    of them acting. `packed` is the deflection against which unjacked supports were set.
    """
    if not layout.has_contact:
        return Response(*built.plate.solve(loads), {}, np.zeros(loads.shape[1]))
    contacts = _contacts(layout, built)
    counts = [len(contact.measures) for contact in contacts]
    measures = np.vstack([contact.measures for contact in contacts])
    stiffness = block_diag(*(contact.stiffness for contact in contacts))
    may_open = np.repeat([contact.may_open for contact in contacts], counts) & (not layout.idealised.tied)
    gaps = np.zeros(len(measures))
    if packed is not None:
        jacked = np.repeat([contact.item.jacked for contact in contacts], counts)
        gaps = built.plate.interpolated(packed, measures, 3.0) * ~jacked

    # Each further column forces one contact apart by a unit.
    count = loads.shape[1]
    values, residuals = built.plate.solve(np.column_stack([loads, -measures.T @ stiffness]))
    forces = stiffness @ (measures @ values)
    forces[:, count:] += stiffness
    apart = forces[:, count:]
    imposed = np.column_stack([_separations(forces[:, :count] @ mix, apart, gaps, may_open) for mix in mixes])
    columns = block_diag(np.eye(count), imposed)
    forces = forces @ columns
    bearing = dict(
        zip([contact.item.key for contact in contacts], np.split(forces, np.cumsum(counts)[:-1]), strict=True)
    )
    return Response(values @ columns, residuals @ columns, bearing, measures.sum(axis=1) @ forces)
