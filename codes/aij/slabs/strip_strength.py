"""The moments that a set of strips allows, and the factors on the moments that they must resist."""

import numpy as np

from codes.aij.slabs import slabs
from codes.aij.slabs.bonded import bonded
from codes.aij.slabs.resistance import Resistance
from codes.working import Working, symbol
from fem.polynomials import Array
from slab.panel import FACES, Face
from slab.sections import Term
from slab.strips.design_strips import DesignStrips


class StripStrength:
    """The `resistance` and any `fibre` of each face of some `strips`.

    `unreinforced_root` is the part of each strip that lies at the root of a cantilever and has no top bars.
    """

    def __init__(self, strips: DesignStrips) -> None:
        layout = strips.context.layout
        self.strips = strips
        self.resistance = {face: Resistance(layout.panel.concrete.fc, strips.sections[face]) for face in FACES}
        self.unreinforced_root = strips.at_root * strips.sections["top"].unreinforced
        self.fibre = {
            face: bonded(layout, strips.placed, strips.limits, strips.concrete, face, self.resistance[face])
            for face in FACES
        }
        self._allowed: dict[tuple[Face, Term], Working] = {}

    def allowed(self, face: Face, term: Term) -> Working:
        """Return the moment that each strip allows."""
        if (face, term) not in self._allowed:
            self._allowed[face, term] = symbol("Ma", np.maximum(self.resistance[face].capacity(term), 1e-9))
        return self._allowed[face, term]

    def factor(self, face: Face, term: Term) -> Array:
        """Return the cantilever factor k at each station. Only long-term hogging moments are raised."""
        raised = face == "top" and term == "long"
        full = self.strips.context.layout.panel.cantilever_factor if raised else 1
        return slabs.cantilever_factor(share=self.strips.share, full=full)


class Strengths(dict[DesignStrips, StripStrength]):
    """The strength of each set of strips, which is found when it is first needed."""

    def __missing__(self, strips: DesignStrips) -> StripStrength:
        return self.setdefault(strips, StripStrength(strips))
