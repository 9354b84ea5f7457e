"""Arithmetic that remembers itself, so that one statement gives a value, its formula and its numbers.

    allowed = symbol("at", 127) * symbol("ft", 195) * fraction(7, 8) * symbol("d", 70)
    allowed.value, allowed.formula, allowed.numbers    # 1516856.25, at·ft·(7/8)·d, 127 × 195 × (7/8) × 70

Values are in N and mm, so the printed numbers can be keyed into a calculator as they stand. They may also be numpy
arrays, for which only `value` has a meaning. Libraries of this kind write LaTeX and take no arrays.
"""

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from typing import Any

from codes.text import figure

# How tightly each form binds. A part is put in brackets where it binds less tightly than its place needs.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def printed(value: float) -> str:
    """Four significant figures, with a power of ten in thousands where the number is very large or small."""
    if not math.isfinite(value) or abs(value) < 1e-12 or 1e-4 <= abs(value) < 1e6:
        return figure(value).replace("-", "−")
    power = 3 * math.floor(math.log10(abs(value)) / 3)
    return f"{printed(value / 10**power)}×10{str(power).translate(_RAISED)}"


@dataclass(frozen=True, eq=False)
class Working:
    """A value with the arithmetic that gave it. Plain numbers in that arithmetic are coefficients."""

    value: Any
    # Takes whether numbers are wanted in place of symbols, and gives the text and how tightly it binds.
    _write: Callable[[bool], tuple[str, int]]
    __array_ufunc__ = None  # numpy then leaves `array * working` to us

    @property
    def formula(self) -> str:
        return self._write(False)[0]

    @property
    def numbers(self) -> str:
        return self._write(True)[0]

    def __reduce__(self) -> tuple[Any, ...]:
        # Results pass between processes, and a closure cannot.
        texts = [("…", _ATOM)] * 2 if getattr(self.value, "ndim", 0) else [self._write(False), self._write(True)]
        return Working, (self.value, texts.__getitem__)

    def _within(self, binding: int, numbers: bool) -> str:
        text, own = self._write(numbers)
        return text if own >= binding else f"({text})"

    def __add__(self, other: "Operand") -> "Working":
        return _binary(operator.add, self, other, (" + ", " + "), _SUM, _SUM)

    def __radd__(self, other: float) -> "Working":
        return _working(other) + self

    def __sub__(self, other: "Operand") -> "Working":
        return _binary(operator.sub, self, other, (" − ", " − "), _SUM, _PRODUCT)

    def __rsub__(self, other: float) -> "Working":
        return _working(other) - self

    def __mul__(self, other: "Operand") -> "Working":
        return _binary(operator.mul, self, other, ("·", " × "), _PRODUCT, _PRODUCT)

    def __rmul__(self, other: float) -> "Working":
        return _working(other) * self

    def __truediv__(self, other: "Operand") -> "Working":
        return _binary(operator.truediv, self, other, ("/", " / "), _PRODUCT, _POWER)

    def __rtruediv__(self, other: float) -> "Working":
        return _working(other) / self

    def __pow__(self, power: "Operand") -> "Working":
        if isinstance(power, int):
            raised = str(power).translate(_RAISED)
            return Working(self.value**power, lambda numbers: (self._within(_ATOM, numbers) + raised, _POWER))
        return _binary(operator.pow, self, power, ("^", "^"), _POWER, _ATOM)

    def __neg__(self) -> "Working":
        return Working(-self.value, lambda numbers: ("−" + self._within(_PRODUCT, numbers), _SUM))

    def __abs__(self) -> "Working":
        return Working(abs(self.value), lambda numbers: (f"|{self._write(numbers)[0]}|", _ATOM))

    def __le__(self, capacity: "Operand") -> "Limit":
        return Limit(self, _working(capacity))

    def __ge__(self, demand: "Operand") -> "Limit":
        return Limit(_working(demand), self)

    def __bool__(self) -> bool:
        raise TypeError("test a working's value, not the working")


Operand = Working | float


@dataclass(frozen=True)
class Limit:
    """`demand <= capacity`, as a check prints it."""

    demand: Working
    capacity: Working

    @property
    def formula(self) -> str:
        return f"{self.demand.formula} ≤ {self.capacity.formula}"

    @property
    def numbers(self) -> str:
        return f"{self.demand.numbers} ≤ {self.capacity.numbers}"

    def __bool__(self) -> bool:
        raise TypeError("a limit is for a check; to branch, compare the values")


def _number(value: float) -> tuple[str, int]:
    text = printed(value)
    return text, _SUM if text.startswith("−") else _PRODUCT if "×" in text else _ATOM


def _working(operand: Operand) -> Working:
    if isinstance(operand, Working):
        return operand
    return Working(operand, lambda _: (f"{operand:,.10g}".replace("-", "−"), _SUM if operand < 0 else _ATOM))


def _binary(
    apply: Callable[[Any, Any], Any], left: Working, other: Operand, signs: tuple[str, str], binding: int, needs: int
) -> Working:
    right = _working(other)

    def write(numbers: bool) -> tuple[str, int]:
        first = left._within(_ATOM if binding == _POWER else binding, numbers)
        second = right._within(needs, numbers)
        return first + signs[numbers] + (f"({second})" if second.startswith("−") else second), binding

    return Working(apply(left.value, right.value), write)


def symbol(name: str, value: Any) -> Working:
    """A named quantity. Given a working, it stands for that working's value alone."""
    value = value.value if isinstance(value, Working) else value
    binding = _PRODUCT if "/" in name else _ATOM  # or Mu ÷ M/Q would print as Mu/M/Q
    return Working(value, lambda numbers: _number(float(value)) if numbers else (name, binding))


def fraction(numerator: int, denominator: int) -> Working:
    """A coefficient that the rules write as a fraction, such as 7/8."""
    return Working(numerator / denominator, lambda _: (f"({numerator}/{denominator})", _ATOM))


def sqrt(operand: Operand) -> Working:
    """The square root."""
    inner = _working(operand)
    return Working(inner.value**0.5, lambda numbers: (f"√({inner._write(numbers)[0]})", _POWER))


def _extreme(name: str, pick: Callable[..., Any], operands: tuple[Operand, ...]) -> Working:
    parts = [_working(operand) for operand in operands]
    values = [part.value for part in parts]
    if any(getattr(value, "ndim", 0) for value in values):
        import numpy as np

        value = reduce(np.minimum if pick is min else np.maximum, values)
    else:
        value = pick(values)
    return Working(value, lambda numbers: (f"{name}({', '.join(part._write(numbers)[0] for part in parts)})", _ATOM))


def least(*operands: Operand) -> Working:
    """The smallest, printed as min(…)."""
    return _extreme("min", min, operands)


def greatest(*operands: Operand) -> Working:
    """The largest, printed as max(…)."""
    return _extreme("max", max, operands)


def total(operands: Iterable[Operand]) -> Working:
    """The sum. Terms that have one formula are written once, after Σ."""
    parts = [_working(operand) for operand in operands] or [_working(0)]
    whole = reduce(operator.add, parts)

    def write(numbers: bool) -> tuple[str, int]:
        alike = len(parts) > 1 and len({part.formula for part in parts}) == 1
        return (f"Σ({parts[0].formula})", _ATOM) if alike and not numbers else whole._write(numbers)

    return Working(whole.value, write)
