"""One idealisation of a slab, analysed on finer and finer meshes until its forces and its checks have settled."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

from codes.check import Check
from codes.remarks import with_error
from codes.slab_results import SlabResults
from fem.polynomials import Array
from slab import convergence
from slab.analysis import ElasticAnalysis, analyse
from slab.forces import DesignForces
from slab.geometry.layout import Layout
from slab.plate.loading import Loading
from slab.plate.meshes import LADDER, is_first_look
from slab.refinement import Accuracy, Criterion, Meshed, OnMesh, Resolution, settle
from slab.sections import Term


class SlabChecker(Protocol):
    """A design code's checks of one idealisation. It reads the forces, and never changes them."""

    def check(self, forces: DesignForces) -> SlabResults:
        """Return the checks under the forces from one mesh."""

    def criteria(self, results: SlabResults) -> dict[str, Criterion]:
        """Return the design moments and ratios that must settle, by name. A check's name is its id."""

    def add_final_checks(self, forces: DesignForces, results: SlabResults, widths: tuple[float, ...]) -> None:
        """Add what needs only the finest mesh: closer strips round each peak, and strips of other `widths`."""

    def ratios_at(self, checks: list[Check], forces: DesignForces, results: SlabResults) -> list[float | None]:
        """Return the ratio that each check of another stage has in this one, at the same place."""

    def beams_cracked_in_torsion(self, forces: DesignForces) -> frozenset[str]:
        """Return the names of the beams that would crack, for which the slab is analysed again without torsion."""

    def cantilever_factor(self, share: Array, term: Term) -> Array:
        """Return the factor on the forces in a cantilever, for each cantilever share c."""


@dataclass(frozen=True)
class SlabAnalysis:
    """The `forces` and the `results` are from the finest mesh that was needed."""

    elastic: ElasticAnalysis
    checker: SlabChecker
    forces: DesignForces
    results: SlabResults
    accuracy: Accuracy

    @property
    def layout(self) -> Layout:
        """Return the plan and the supports that were analysed."""
        return self.elastic.layout

    @property
    def loading(self) -> Loading:
        """Return the load cases and their combinations."""
        return self.elastic.loading

    def joint_factors(self, name: str, term: Term) -> Array:
        """Return the factor on each connector of a joint: that of a cantilever, with any error that has not settled."""
        share = self.elastic.connector_cantilever_shares(name, self.forces.connectors[name].points)
        error = max(self.accuracy.unsettled.get(f"joint {name} {kind}", 0) for kind in ("shear", "moment"))
        return self.checker.cantilever_factor(share, term) * (1 + error)

    def ratios_at(self, checks: list[Check]) -> list[float | None]:
        """Return the ratio that each check of another stage has in this one, at the same place."""
        return self.checker.ratios_at(checks, self.forces, self.results)


def analyse_until_settled(
    layout: Layout,
    make_checker: Callable[[ElasticAnalysis], SlabChecker],
    on_mesh: OnMesh,
    widths: tuple[float, ...] = (),
    ladder: tuple[Resolution, ...] = LADDER,
) -> SlabAnalysis:
    """Return the analysis with its checks, each of which has its estimated error.

    `widths` asks for the bending ratio at these multiples of the strips' width too.
    """
    elastic, refined = analyse(layout, on_mesh, ladder)
    checker = make_checker(elastic)

    def attempts() -> Iterator[tuple[tuple[DesignForces, SlabResults], dict[str, Criterion], Meshed, int]]:
        for forces in refined:
            results = checker.check(forces)
            criteria = {"deflection": Criterion("deflection", forces.deflection, 0)} | checker.criteria(results)
            criteria |= convergence.criteria(forces, results.strips.largest_moment, elastic.singular_probes)
            yield (forces, results), criteria, forces.solution.meshed, forces.solution.unknowns

    (forces, results), accuracy = settle(attempts())
    if not is_first_look(ladder):
        checker.add_final_checks(forces, results, widths)
    results.findings.checks = [with_error(check, accuracy, check.id) for check in results.findings.checks]
    return SlabAnalysis(elastic, checker, forces, results, accuracy)
