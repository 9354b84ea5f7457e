"""What resists bending in each strip: the bars that lie in it, anchored trim bars, or else the concrete."""

from dataclasses import dataclass

import numpy as np

from codes.aij import materials
from codes.aij.bending import LEVER, allowable_moment, concrete_moment
from codes.aij.slabs import slabs
from codes.working import Working, total
from fem.polynomials import Array
from slab.panel import Bars
from slab.sections import Term
from slab.strips.sections import StripSections

TERMS: tuple[Term, Term] = ("long", "short")
# The grade behind a required area where the model gives no bars.
ASSUMED_GRADE = "SD295"


@dataclass(frozen=True)
class Resistance:
    """The moments that some `sections` allow, in concrete of design strength `fc`."""

    fc: float
    sections: StripSections

    def at(self, station: int) -> "Resistance":
        """Return the resistance of one strip, whose workings can be printed."""
        return Resistance(self.fc, self.sections.at(station))

    def by_bars(self, term: Term, kind: type = object) -> Working:
        """Return the moment that the bars allow, or those of one kind."""
        chosen = [(bars, area) for bars, area in self.sections.layers if isinstance(bars, kind)]
        return total(allowable_moment(area=area, ft=bars.ft[term], depth=bars.depth) for bars, area in chosen)

    def by_concrete(self, term: Term) -> Working:
        """Return the moment that the cracked section's concrete allows."""
        return concrete_moment(
            width=1, area=np.maximum(self.sections.area, 1e-12), depth=self.sections.depth, fc=self.fc, term=term
        )

    def cracked(self, term: Term) -> Working:
        """Return the moment that the cracked section allows."""
        return slabs.cracked_moment(by_bars=self.by_bars(term), by_concrete=self.by_concrete(term))

    def uncracked(self, term: Term) -> Working:
        """Return the moment that a face without bars allows."""
        return slabs.unreinforced_moment(fs=materials.allowable_shear(self.fc, term), thickness=self.sections.thickness)

    def partly_reinforced(self, term: Term) -> Working:
        """Return the moment that the strip allows if it leans on the concrete's tension where it has no bars."""
        return slabs.partly_reinforced_moment(
            by_bars=self.by_bars(term, Bars), bare=self.sections.bare, uncracked=self.uncracked(term)
        )

    def capacity(self, term: Term) -> Array:
        """Return the greater of the moments that the cracked section and the partly unreinforced one allow."""
        return np.maximum(self.cracked(term).value, self.partly_reinforced(term).value)

    def lever_stress(self, term: Term) -> Array:
        """Return ft·j, by which a moment is divided to give an area of bars."""
        assumed = materials.allowable_tension(ASSUMED_GRADE, term) * LEVER.value * self.sections.depth
        return np.divide(self.by_bars(term).value, self.sections.area, out=assumed, where=self.sections.area > 0)
