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
_USERS = ("wall", "sleeve", "side-beam")
SIZE = {of: declare(of, "new-bar-size", Text("Size of new bars"), "mm", CLAUSE, "details") for of in _USERS}
GRADE = {of: declare(of, "new-bar-grade", Text("Grade of new bars"), "N/mm²", CLAUSE, "details") for of in _USERS}


def concrete_strength(*, new: float, existing: float) -> Limit:
    """New concrete is at least Fc 21, and at least as strong as the old."""
    return greatest(21, symbol("Fc_existing", existing)) <= symbol("Fc", new)


def deformed(bars: Iterable[Bar]) -> Limit:
    """No new bar may be a plain round one: the rules for bond are those of deformed bars."""
    return symbol("n_round", sum(bar.round for bar in bars)) <= 0


def advise_on_bars(sheet: Sheet, *, diameter: float, grades: Iterable[str], foundation: bool = False) -> None:
    """As a rule new bars are at most SD345 and D22, or D25 in a foundation beam."""
    sheet.advise(SIZE[sheet.kind], symbol("d", diameter) <= (25 if foundation else 22))
    sheet.advise(GRADE[sheet.kind], symbol("σy", max(map(materials.yield_stress, grades))) <= 345)
