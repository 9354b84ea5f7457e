"""What a design code must provide, so that a slab can be checked by it. codes/aij/code.py is one such code."""

from typing import Protocol

from codes.check import Check, Findings
from codes.slab_analysis import SlabAnalysis, SlabChecker
from codes.slab_results import Comparison, OpeningTrim
from slab.analysis import ElasticAnalysis


class DesignCode(Protocol):
    """The rules of one country. The analyses, the idealisations and the comparison of stages are the same for all."""

    def slab_checker(self, elastic: ElasticAnalysis) -> SlabChecker:
        """Return the checker for one idealisation."""

    def unstable(self, why: str) -> Check:
        """Return the check that fails for a slab which cannot stand."""

    def is_long_term_deflection(self, check: Check) -> bool:
        """Return whether a check is of the deflection that the slab has once it has crept."""

    def hand_methods(self, analysis: SlabAnalysis) -> list[Comparison]:
        """Return the values that the code's own hand methods give, beside those of the analysis."""

    def check_detailing(self, analyses: list[SlabAnalysis], findings: Findings, first_look: bool) -> list[OpeningTrim]:
        """Add the checks and notes that concern the finished slab as a whole, and return the trim bars that it needs.

        A `first_look` leaves out the openings that have been given no trim bars.
        """
