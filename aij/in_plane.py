"""The limit on mean in-plane shear stress beside an opening (alteration guideline, Reference 1)."""

from aij import clauses, materials
from aij.check import Check
from aij.text import Text, figure, show


def shear_check(name: str, force: float, area: float, fc: float, limit: str, area_numbers: str = "") -> Check:
    """`limit` is "fc/15", or "fs" for the short-term allowable shear stress."""
    capacity = fc / 15 if limit == "fc/15" else materials.allowable_shear(fc, "short")
    return Check(
        id=name,
        title=Text("In-plane shear", "面内せん断"),
        demand=force / area,
        capacity=capacity,
        unit="N/mm²",
        where="",
        clause=clauses.IN_PLANE,
        formula=f"Q/As ≤ {'Fc/15' if limit == 'fc/15' else 'fs'}",
        numbers=f"{show(force, 'kN')} / {area_numbers or figure(area)} mm² "
        f"≤ {f'{fc:g}/15' if limit == 'fc/15' else figure(capacity)} N/mm²",
    )
