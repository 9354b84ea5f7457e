"""The materials that an alteration may use (alteration guideline §4.2.1)."""

from collections.abc import Iterable

from codes.aij import clauses, materials
from codes.check import Kind
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, greatest, symbol
from slab.sections import Bar

CLAUSE = clauses.guideline("4.2.1")
_CONCRETE = Text("Strength of the new concrete")
CONCRETE = {
    "slab": Kind("slab-concrete", "slab-concrete", _CONCRETE, "N/mm²", CLAUSE, "slab", ("concrete",)),
    "beam": declare("beam", "concrete", _CONCRETE, "N/mm²", CLAUSE, "concrete"),
    "wall": declare("wall", "concrete", _CONCRETE, "N/mm²", CLAUSE, "details"),
    "side-beam": declare("side-beam", "concrete", _CONCRETE, "N/mm²", CLAUSE, "details"),
}
_PARTS_WITH_NEW_BARS = ("wall", "sleeve", "side-beam")
SIZE = {
    of: declare(of, "new-bar-size", Text("Size of new bars"), "mm", CLAUSE, "details") for of in _PARTS_WITH_NEW_BARS
}
GRADE = {
    of: declare(of, "new-bar-grade", Text("Grade of new bars"), "N/mm²", CLAUSE, "details")
    for of in _PARTS_WITH_NEW_BARS
}


def concrete_strength(*, new: float, existing: float) -> Limit:
    """Require new concrete to be at least Fc 21, and as strong as the old (alteration guideline §4.2.1).

    Args:
        new: The specified strength of the new concrete, in N/mm².
        existing: The specified strength of the existing concrete, in N/mm².
    """
    return greatest(21, symbol("Fc_existing", existing)) <= symbol("Fc", new)


def deformed(bars: Iterable[Bar]) -> Limit:
    """Require every new bar to be deformed, because the rules for bond do not cover plain round bars."""
    return symbol("n_round", sum(bar.round for bar in bars)) <= 0


def advise_on_bars(sheet: Sheet, *, diameter: float, grades: Iterable[str], foundation: bool = False) -> None:
    """Warn if new bars exceed SD345 or D22, or D25 in a foundation beam (alteration guideline §4.2.1).

    Args:
        sheet: The calculation sheet that receives the steps and checks.
        diameter: The diameter of the largest new bar, in mm.
        grades: The grades of the new bars.
        foundation: Whether the bars are in a foundation beam.
    """
    sheet.advise(SIZE[sheet.kind], symbol("d", diameter) <= (25 if foundation else 22))
    sheet.advise(GRADE[sheet.kind], symbol("σy", max(map(materials.yield_stress, grades))) <= 345)
