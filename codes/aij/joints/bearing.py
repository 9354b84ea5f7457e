"""A column that stands on weaker concrete, after the Building Center of Japan as review remarks quote it."""

from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, Working, least, sqrt, symbol

CLAUSE = Text("BCJ, design of tall buildings §6.3.7, as review remarks quote it")
BEARING = declare("bearing", "pressure", Text("Bearing under a column"), "N/mm²", CLAUSE, "pressure")
SPLITTING = declare("bearing", "splitting", Text("Splitting under a column"), "", CLAUSE, "splitting")


def loaded_share(*, depth: float, length: float, block: float) -> Working:
    """Return β, the depth of the column's stress block divided by the length of base that supports it (BCJ §6.3.7).

    Args:
        depth: The depth D of the column, in mm.
        length: The length L of the base, in mm.
        block: The depth of the column's stress block, as a fraction of D.
    """
    k = symbol("k", block)
    return k * symbol("D", depth) / (symbol("L", length) - (1 - k) * symbol("D", depth))


def pressure(*, column: float, base: float, share: float) -> Limit:
    """Limit the column's concrete strength to the bearing strength of its base (BCJ §6.3.7).

    The base is taken as no wider than the column.

    Args:
        column: The strength of the column's concrete, in N/mm².
        base: The strength of the base's concrete, in N/mm².
        share: The loaded fraction β of the base.
    """
    return symbol("cσB", column) <= symbol("FσB", base) * least(sqrt(1 / symbol("β", share)), 2)


def splitting(*, column: float, base: float, share: float, depth: float, length: float, block: float) -> Limit:
    """Require the ratio of strengths at which the base needs no reinforcement against splitting (BCJ §6.3.7).

    Args:
        column: The strength of the column's concrete, in N/mm².
        base: The strength of the base's concrete, in N/mm².
        share: The loaded fraction β of the base.
        depth: The depth D of the column, in mm.
        length: The length L of the base, in mm.
        block: The depth of the column's stress block, as a fraction of D.
    """
    k = symbol("k", block)
    needed = 3.8 * (1 - symbol("β", share)) * k / (symbol("L", length) / symbol("D", depth) - (1 - k))
    return needed <= symbol("FσB", base) / symbol("cσB", column)


def check_bearing(name: str, *, column: float, base: float, depth: float, length: float, block: float) -> Sheet:
    """Return the sheet for bearing and splitting, with the column at its full strength over its stress block.

    Args:
        name: The name of the bearing.
        column: The strength of the column's concrete, in N/mm².
        base: The strength of the base's concrete, in N/mm².
        depth: The depth D of the column, in mm.
        length: The length L of the base, in mm.
        block: The depth of the column's stress block, as a fraction of D.
    """
    sheet = Sheet("bearing", name)
    sizes = {"depth": depth, "length": length, "block": block}
    share = sheet.step("share", Text("Loaded share β"), loaded_share(**sizes), "")
    sheet.check(BEARING, pressure(column=column, base=base, share=share))
    sheet.check(SPLITTING, splitting(column=column, base=base, share=share, **sizes))
    sheet.findings.assume(Text("The concrete under a column is taken as at least as wide as the column."))
    return sheet
