"""The forces that walls and beams give the slab, node by node.

A sum of them under a smooth weight is a virtual work. It converges where a shear at a point would not.
"""

from dataclasses import dataclass

import numpy as np

from fem.beam import BeamElements
from fem.polynomials import Array, Index
from slab.plate.members import Member
from slab.refinement import Meshed


@dataclass(frozen=True)
class LineForces:
    """At each point: an upward force (columns), and moments against the slopes along x and y (2, columns)."""

    points: Array
    forces: Array
    moments: Array

    def moments_about(self, centre: Array) -> Array:
        """Return the moments about a point, with those of the forces added."""
        return self.moments + (self.points - centre)[:, :, None] * self.forces[:, None]


def on_facets(meshed: Meshed, facets: Index, forces: Array) -> LineForces:
    """Return the line forces from forces at the nodes of some facets, given as (facets, nodes along each, columns)."""
    ends = meshed.mesh.nodes[meshed.mesh.facets[facets]]
    points = ends[:, :1] + np.linspace(0, 1, forces.shape[1])[:, None] * (ends[:, 1:] - ends[:, :1])
    flat = forces.reshape(-1, forces.shape[2])
    return LineForces(points.reshape(-1, 2), flat, np.zeros((len(flat), 2, flat.shape[1])))


def from_beam(meshed: Meshed, elements: BeamElements, values: Array) -> LineForces:
    """Return the line forces that a beam's elements apply in a solution."""
    nodes = meshed.degree + 2
    resisted = elements.block()[1] @ values[elements.unknowns]
    on_slab = on_facets(meshed, elements.facets, resisted[:, :nodes])
    moments = on_slab.moments.reshape(len(resisted), nodes, 2, -1)
    # Only the mean of θ, its first term, has a resultant.
    moments += meshed.mesh.normals[elements.facets, None, :, None] * resisted[:, nodes, None, None] / nodes
    moments[:, 0] += resisted[:, -4:-2]
    moments[:, -1] += resisted[:, -2:]
    return on_slab


def from_member(member: Member, factors: Array) -> LineForces:
    """Return the line forces at a member's pads and ends, from the factors on the columns of its span."""
    points = np.vstack([member.pads, *(end.point for end in member.ends)])
    forces = np.vstack([factors[:-1], -member.reactions @ factors])
    return LineForces(points, forces, np.zeros((len(forces), 2, forces.shape[1])))
