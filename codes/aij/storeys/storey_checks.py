"""Checks each storey's wall quantity, wall stress, stiffness and eccentricity, before and after the work."""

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
_WALL_MODES = ("quantity", "stress")
_BALANCE_MODES = ("stiffness", "eccentricity")
MODES = (*_WALL_MODES, *_BALANCE_MODES)


@dataclass(frozen=True)
class Resisting:
    """The members that resist lateral force along one line in plan.

    Attributes:
        at: The coordinate of the line, across the force, in mm.
        stiffness: Their lateral stiffness, expressed as an area in mm².
        length: The length of the walls that count in the wall quantity, in mm.
        area: The cross-sectional area of those walls, in mm².
    """

    at: float
    stiffness: float
    length: float = 0.0
    area: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Storey:
    """One storey, in N and mm. `weight` is the whole weight that it carries.

    `lines` is keyed by the direction of the force, and then by whether the work has been done.
    """

    height: float
    weight: float
    lines: dict[str, dict[bool, list[Resisting]]]
    area: float | None = None
    centre: tuple[float, float] | None = None
    plan: tuple[float, float] | None = None
    stress_limit: Working | None = None
    # The parts and modes of other members that are also covered by its checks of walls, and of balance.
    walls: tuple[tuple[str, str], ...] = ()
    balance: tuple[tuple[str, str], ...] = ()

    def total(self, attribute: str, direction: str, after: bool) -> float:
        """Return the sum of one attribute of the lines in a direction, before or after the work."""
        return sum(getattr(line, attribute) for line in self.lines[direction][after])

    def stress(self, k: float, direction: str, after: bool = True) -> Working:
        """Return the mean shear stress in the walls under a seismic coefficient `k`, in N/mm².

        If no wall is left, an area of 1 mm² is used, so that the check fails.
        """
        area = max(self.total("area", direction, after), 1)  # no mutants: any sliver fails
        return storeys.mean_stress(k=k, weight=self.weight, area=area)

    def per_weight(self, direction: str, after: bool) -> Working:
        """Return the storey's stiffness for the weight that it carries, before or after the work."""
        stiffness = max(self.total("stiffness", direction, after), 1)  # no mutants: any sliver fails
        return storeys.stiffness_per_weight(stiffness=stiffness, height=self.height, weight=self.weight)


def _check(
    sheet: Sheet, kind: Kind, direction: str, limit: Callable[[bool], Limit], also_covers: tuple[tuple[str, str], ...]
) -> None:
    """Add a check after the work, with its ratio before the work. `limit` takes whether the work has been done."""
    after, before = (
        kind.check(limit(done), sheet.name, direction=direction, where=_where(sheet)) for done in (True, False)
    )
    sheet.findings.checks.append(
        replace(after, before=before.ratio, before_here=before.ratio, covers=after.covers + also_covers)
    )


def _where(sheet: Sheet) -> Text:
    return Text("storey {name}", name=sheet.name)


def _lacks(sheet: Sheet, storey: Storey, mode: str, what: Text) -> None:
    """Leave a mode unchecked for lack of an input, together with the modes of other members that depend on it."""
    dependents = storey.walls if mode in _WALL_MODES else storey.balance
    for name, part_mode in ((part("storey", sheet.name), mode), *dependents):
        sheet.findings.skip(
            Text("Storey {name} is not checked in full; give {what}.", name=sheet.name, what=what), name, part_mode
        )


def _walls(sheet: Sheet, storey: Storey, direction: str, k: float) -> None:
    """Check the wall quantity and the mean shear stress in one direction, under a seismic coefficient `k`."""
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
    """Check the stiffness of a storey, counted from 1, against that of the adjacent storey."""
    storey = building[number - 1]
    label = Text("Stiffness along {direction}, as an area", direction=direction)
    sheet.step(f"stiffness_{direction}", label, storey.total("stiffness", direction, True), "mm²")
    label = Text("Stiffness for weight along {direction}", direction=direction)
    sheet.step(f"per_weight_{direction}", label, storey.per_weight(direction, True), "")
    if len(building) == 1:
        sheet.not_needed("stiffness", Text("The building has one storey."))
        return
    # A storey is compared with the one above it, and the top storey with the one below.
    is_top = number == len(building)
    adjacent = building[number - 2] if is_top else building[number]
    if direction not in adjacent.lines:
        _lacks(sheet, storey, "stiffness", Text("the next storey's members along {direction}", direction=direction))
        return

    def limit(after: bool) -> Limit:
        return storeys.stiffness_ratio(
            own=storey.per_weight(direction, after).value,
            other=adjacent.per_weight(direction, after).value,
            floors=len(building) - number + 1,
        )

    _check(sheet, STIFFNESS, direction, limit, storey.balance)


def _eccentricity(sheet: Sheet, storey: Storey, direction: str) -> None:
    """Check the distance between the centres of rigidity and mass, measured across a force in one direction."""
    centre = storey.centre
    plan = storey.plan
    if not (centre and plan):
        _lacks(sheet, storey, "eccentricity", Text("its centre and plan"))
        return
    mass = centre[1] if direction == "x" else centre[0]

    def rigidity(after: bool) -> Working:
        members = [(line.stiffness, line.at) for line in storey.lines[direction][after] if line.stiffness]
        return storeys.centre_of_rigidity(members) if members else symbol("G", mass)

    def limit(after: bool) -> Limit:
        return storeys.eccentricity(rigidity=rigidity(after).value, mass=mass, plan=plan)

    label = Text("Centre of rigidity, for a force along {direction}", direction=direction)
    sheet.step(f"rigidity_{direction}", label, rigidity(True), "mm")
    _check(sheet, ECCENTRICITY, direction, limit, storey.balance)


def _note_missing_directions(sheet: Sheet, storey: Storey, modes: tuple[str, ...]) -> None:
    """Leave these modes unchecked in each direction for which the storey has no members."""
    for direction in "xy":
        if direction not in storey.lines:
            for mode in modes:
                _lacks(sheet, storey, mode, Text("its members along {direction}", direction=direction))


def check_storeys(building: list[Storey], *, k: float, wall_type: bool) -> Iterator[Sheet]:
    """Yield the sheet of each storey, from the lowest up.

    Args:
        building: The storeys, from the lowest up.
        k: The uniform seismic coefficient of the original design.
        wall_type: Whether it is a wall-type building, to which the rules on wall quantity and stress apply.
    """
    for number, storey in enumerate(building, 1):
        sheet = Sheet("storey", str(number))
        sheet.step("weight", Text("Weight that it carries ΣW"), storey.weight, "kN")
        for direction in storey.lines:
            if wall_type:
                _walls(sheet, storey, direction, k)
            _stiffness(sheet, building, number, direction)
            _eccentricity(sheet, storey, direction)
        _note_missing_directions(sheet, storey, MODES if wall_type else _BALANCE_MODES)
        if not wall_type:
            for mode in _WALL_MODES:
                sheet.not_needed(mode, Text("The rule is for wall-type buildings."))
        yield sheet
