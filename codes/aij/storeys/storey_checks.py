"""Checks each storey's walls and balance, before and after the work."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from codes.aij import clauses
from codes.aij.storeys import storeys
from codes.check import Kind, part
from codes.sheet import Sheet, declare
from codes.text import Text
from codes.working import Limit, Working, symbol

_WALLS = clauses.guideline("4.1.1")


def _kind(key: str, title: Text, unit: str, clause: Text) -> Kind:
    direction = "{direction}"
    title = Text("{title}, along {direction}", title=title, direction=direction)
    return declare("storey", f"{key}-{{direction}}", title, unit, clause, key)


QUANTITY = _kind("quantity", Text("Wall quantity in cm/m²"), "", _WALLS)
STRESS = _kind("stress", Text("Mean shear stress of the walls"), "N/mm²", _WALLS)
STIFFNESS = _kind("stiffness", Text("Stiffness for weight, beside the next storey"), "", clauses.SCHOOL_RETROFIT)
ECCENTRICITY = _kind("eccentricity", Text("Eccentricity"), "", clauses.SCHOOL_RETROFIT)
MODES = ("quantity", "stress", "stiffness", "eccentricity")


@dataclass(frozen=True)
class Resisting:
    """What resists along one line: its stiffness as an area, and the length and section of the walls that count."""

    at: float
    stiffness: float
    length: float = 0.0
    area: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Storey:
    """`weight` is all that it carries. `lines` are by direction, and then by whether the work is done."""

    height: float
    weight: float
    lines: dict[str, dict[bool, list[Resisting]]]
    area: float | None = None
    centre: tuple[float, float] | None = None
    plan: tuple[float, float] | None = None
    stress_limit: Working | None = None
    # The parts and modes, of other members, that its checks of walls and of balance answer too.
    walls: tuple[tuple[str, str], ...] = ()
    balance: tuple[tuple[str, str], ...] = ()

    def total(self, what: str, direction: str, after: bool) -> float:
        """Of one of the attributes of its lines."""
        return sum(getattr(line, what) for line in self.lines[direction][after])

    def stress(self, k: float, direction: str, after: bool = True) -> Working:
        """The mean shear stress in its walls. With none left, a square millimetre stands for them."""
        area = max(self.total("area", direction, after), 1)  # no mutants: any sliver fails
        return storeys.mean_stress(k=k, weight=self.weight, area=area)

    def per_weight(self, direction: str, after: bool) -> Working:
        """Its stiffness for its weight."""
        stiffness = max(self.total("stiffness", direction, after), 1)  # no mutants: any sliver fails
        return storeys.stiffness_per_weight(stiffness=stiffness, height=self.height, weight=self.weight)


def _check(
    sheet: Sheet, kind: Kind, direction: str, limit: Callable[[bool], Limit], more: tuple[tuple[str, str], ...]
) -> None:
    """`limit` takes whether the work is done."""
    after, before = (
        kind.check(limit(done), sheet.name, direction=direction, where=_where(sheet)) for done in (True, False)
    )
    sheet.findings.checks.append(
        replace(after, before=before.ratio, before_here=before.ratio, covers=after.covers + more)
    )


def _where(sheet: Sheet) -> Text:
    return Text("storey {name}", name=sheet.name)


def _lacks(sheet: Sheet, storey: Storey, mode: str, what: Text) -> None:
    """Leaves a mode unchecked, with those of the other members that rest on it."""
    others = storey.walls if mode in ("quantity", "stress") else storey.balance
    for name, own in ((part("storey", sheet.name), mode), *others):
        sheet.findings.skip(
            Text("Storey {name} is not checked in full; give {what}.", name=sheet.name, what=what), name, own
        )


def _walls(sheet: Sheet, storey: Storey, direction: str, k: float) -> None:
    for after, stage in ((False, Text("before")), (True, Text("after"))):
        label = Text("Length of walls along {direction}, {stage}", direction=direction, stage=stage)
        sheet.step(f"length_{direction}_{stage}", label, storey.total("length", direction, after), "mm")
    label = Text("Mean shear stress along {direction}", direction=direction)
    sheet.step(f"stress_{direction}", label, storey.stress(k, direction), "N/mm²")

    def quantity(after: bool) -> Limit:
        return storeys.wall_quantity(length=storey.total("length", direction, after), area=storey.area or 0)

    if storey.area:
        _check(sheet, QUANTITY, direction, quantity, storey.walls)
    else:
        _lacks(sheet, storey, "quantity", Text("its area"))
    if (limit := storey.stress_limit) is not None:
        _check(sheet, STRESS, direction, lambda after: storey.stress(k, direction, after) <= limit, storey.walls)
    else:
        what = Text("its stress_limit, or building.year if there are five storeys")
        _lacks(sheet, storey, "stress", what)


def _stiffness(sheet: Sheet, building: list[Storey], number: int, direction: str) -> None:
    storey = building[number - 1]
    label = Text("Stiffness along {direction}, as an area", direction=direction)
    sheet.step(f"stiffness_{direction}", label, storey.total("stiffness", direction, True), "mm²")
    label = Text("Stiffness for weight along {direction}", direction=direction)
    sheet.step(f"per_weight_{direction}", label, storey.per_weight(direction, True), "")
    if len(building) == 1:
        sheet.not_needed("stiffness", Text("The building has one storey."))
        return
    other = building[number if number < len(building) else number - 2]
    if direction not in other.lines:
        _lacks(sheet, storey, "stiffness", Text("the next storey's members along {direction}", direction=direction))
        return

    def limit(after: bool) -> Limit:
        own, next_to = (each.per_weight(direction, after).value for each in (storey, other))
        return storeys.stiffness_ratio(own=own, other=next_to, floors=len(building) - number + 1)

    _check(sheet, STIFFNESS, direction, limit, storey.balance)


def _eccentricity(sheet: Sheet, storey: Storey, direction: str) -> None:
    centre = storey.centre
    plan = storey.plan
    if not (centre and plan):
        _lacks(sheet, storey, "eccentricity", Text("its centre and plan"))
        return
    mass = centre[direction == "x"]

    def rigidity(after: bool) -> Working:
        members = [(line.stiffness, line.at) for line in storey.lines[direction][after] if line.stiffness]
        return storeys.centre_of_rigidity(members) if members else symbol("G", mass)

    def limit(after: bool) -> Limit:
        return storeys.eccentricity(rigidity=rigidity(after).value, mass=mass, plan=plan)

    label = Text("Centre of rigidity, for a force along {direction}", direction=direction)
    sheet.step(f"rigidity_{direction}", label, rigidity(True), "mm")
    _check(sheet, ECCENTRICITY, direction, limit, storey.balance)


def check_storeys(building: list[Storey], *, k: float, wall_type: bool) -> Iterator[Sheet]:
    """From the lowest up."""
    for number, storey in enumerate(building, 1):
        sheet = Sheet("storey", str(number))
        sheet.step("weight", Text("Weight that it carries ΣW"), storey.weight, "kN")
        for direction in storey.lines:
            if wall_type:
                _walls(sheet, storey, direction, k)
            _stiffness(sheet, building, number, direction)
            _eccentricity(sheet, storey, direction)
        for direction in (each for each in "xy" if each not in storey.lines):
            for mode in MODES if wall_type else MODES[2:]:
                _lacks(sheet, storey, mode, Text("its members along {direction}", direction=direction))
        for mode in () if wall_type else MODES[:2]:
            sheet.not_needed(mode, Text("The rule is for wall-type buildings."))
        yield sheet
