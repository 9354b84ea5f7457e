"""The Japanese rules as one `DesignCode`."""

from codes.aij.slabs import hand_methods, kinds, notes, planning, trim
from codes.aij.slabs.assumptions import name_assumptions
from codes.aij.slabs.checker import AijSlabChecker
from codes.aij.slabs.intact_checks import check_intact
from codes.check import Check, Findings
from codes.protocol import DesignCode
from codes.slab_analysis import SlabAnalysis
from codes.slab_results import Comparison, OpeningTrim
from codes.working import symbol
from slab.analysis import ElasticAnalysis


class Aij:
    """The AIJ standard for reinforced concrete, with the guideline for the alteration of existing buildings."""

    def slab_checker(self, elastic: ElasticAnalysis) -> AijSlabChecker:
        """Return the checker for one idealisation."""
        return AijSlabChecker(elastic)

    def unstable(self, why: str) -> Check:
        """Return the check that fails for a slab which cannot stand."""
        return kinds.STABILITY.check(symbol("mechanisms", 1) <= 0, where=why)

    def is_long_term_deflection(self, check: Check) -> bool:
        """Return whether a check is of 16 times the elastic deflection."""
        return check.kind == kinds.DEFLECTION.name

    def hand_methods(self, analysis: SlabAnalysis) -> list[Comparison]:
        """Return the moments of the standard's panels and of the guideline's cantilevers."""
        return hand_methods.compare(analysis)

    def check_detailing(self, analyses: list[SlabAnalysis], findings: Findings, first_look: bool) -> list[OpeningTrim]:
        """Check the trim bars, the thickness and the rules of planning, and say what was assumed or left out."""
        main = analyses[0]
        panel = main.layout.panel
        check_intact(panel, findings)
        notes.name_small_openings(panel, findings)
        trimmed = {bars.opening.key for bars in panel.trim_bars}
        required = []
        for opening in panel.openings:
            if opening.key in trimmed or not (first_look or opening.existing):
                required.append(trim.required_trim(analyses, opening))
                trim.check_trim(main, required[-1], findings)
        planning.check_thickness(main, findings)
        planning.check_planning(panel, findings)
        notes.name_gaps(main, findings)
        notes.name_ends(main, findings)
        notes.name_loads_in_doubt(panel, findings)
        notes.name_doubts(main, findings)
        name_assumptions(panel, findings)
        return required


AIJ: DesignCode = Aij()
