"""Arithmetic that records its own working, so that one statement gives a value, its formula and its numbers.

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
from typing import TYPE_CHECKING, Any, Union

from codes.text import figure

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# One number, or an array with a number for each point of a field. The array is named in quotes so that a model with
# no finite elements can be checked without importing numpy.
Value = Union[float, "NDArray[np.float64]"]

# Operator precedence, lowest first. A term is put in brackets if its precedence is lower than its place needs.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def printed(value: float) -> str:
    """Return a number to four significant figures. A very large or small one is written in engineering notation."""
    if not math.isfinite(value) or abs(value) < 1e-12 or 1e-4 <= abs(value) < 1e6:
        return figure(value).replace("-", "−")
    power = 3 * math.floor(math.log10(abs(value)) / 3)
    return f"{printed(value / 10**power)}×10{str(power).translate(_RAISED)}"


@dataclass(frozen=True, eq=False)
class Working:
    """A value, together with the arithmetic that gave it. Plain numbers in that arithmetic are coefficients."""

    # A `Value`. It is a float unless an operand was an array, which the caller knows and a type checker cannot.
    value: Any
    # Takes whether numbers are wanted in place of symbols, and returns the text and its precedence.
    _write: Callable[[bool], tuple[str, int]]
    __array_ufunc__ = None  # numpy then leaves `array * working` to us

    @property
    def formula(self) -> str:
        """Return the expression in symbols, such as "at·ft·(7/8)·d"."""
        return self._write(False)[0]

    @property
    def numbers(self) -> str:
        """Return the expression with each symbol replaced by its number."""
        return self._write(True)[0]

    def __reduce__(self) -> tuple[type["Working"], tuple[object, ...]]:
        # Results pass between processes and a closure cannot be pickled, so both texts are written out now.
        if _is_array(self.value):
            return Working, (self.value, [("…", _ATOM), ("…", _ATOM)].__getitem__)
        texts = [self._write(False), self._write(True)]
        return Working, (self.value, texts.__getitem__)

    def _within(self, required: int, numbers: bool) -> str:
        """Return the text, in brackets if its precedence is lower than the `required` one."""
        text, precedence = self._write(numbers)
        return text if precedence >= required else f"({text})"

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


Operand = Working | Value


@dataclass(frozen=True)
class Limit:
    """The inequality `demand <= capacity`, which a check evaluates and prints."""

    demand: Working
    capacity: Working

    @property
    def formula(self) -> str:
        """Return the inequality in symbols."""
        return f"{self.demand.formula} ≤ {self.capacity.formula}"

    @property
    def numbers(self) -> str:
        """Return the inequality in numbers."""
        return f"{self.demand.numbers} ≤ {self.capacity.numbers}"

    def __bool__(self) -> bool:
        raise TypeError("a limit is for a check; to branch, compare the values")


def _is_array(value: Value) -> bool:
    return bool(getattr(value, "ndim", 0))


def _number(value: float) -> tuple[str, int]:
    """Return a number as it is printed, and its precedence. A minus sign or a power of ten may need brackets."""
    text = printed(value)
    if text.startswith("−"):
        return text, _SUM
    if "×" in text:
        return text, _PRODUCT
    return text, _ATOM


def _working(operand: Operand) -> Working:
    """Return an operand as a working. A plain number is a coefficient, and is printed in full even in the formula."""
    if isinstance(operand, Working):
        return operand
    return Working(operand, lambda _: (f"{operand:,.10g}".replace("-", "−"), _SUM if operand < 0 else _ATOM))


def _binary(
    apply: Callable[[Value, Value], object],
    left: Working,
    other: Operand,
    signs: tuple[str, str],
    precedence: int,
    right_precedence: int,
) -> Working:
    """Return the working of a binary operation.

    Args:
        apply: The operation on the two values.
        left: The left operand.
        other: The right operand.
        signs: The operator as it is printed between symbols, and between numbers.
        precedence: The precedence of the result.
        right_precedence: The lowest precedence at which the right operand needs no brackets.
    """
    right = _working(other)

    def write(numbers: bool) -> tuple[str, int]:
        first = left._within(_ATOM if precedence == _POWER else precedence, numbers)
        second = right._within(right_precedence, numbers)
        return first + signs[numbers] + (f"({second})" if second.startswith("−") else second), precedence

    return Working(apply(left.value, right.value), write)


def symbol(name: str, value: Operand | None) -> Working:
    """Return a named quantity. If `value` is itself a working, the name stands for its value and hides its formula."""
    number: Any = value.value if isinstance(value, Working) else value
    precedence = _PRODUCT if "/" in name else _ATOM  # Otherwise Mu ÷ M/Q would print as Mu/M/Q.
    return Working(number, lambda numbers: _number(float(number)) if numbers else (name, precedence))


def fraction(numerator: int, denominator: int) -> Working:
    """Return a coefficient that the rules write as a fraction, such as 7/8."""
    return Working(numerator / denominator, lambda _: (f"({numerator}/{denominator})", _ATOM))


def sqrt(operand: Operand) -> Working:
    """Return the square root."""
    inner = _working(operand)
    return Working(inner.value**0.5, lambda numbers: (f"√({inner._write(numbers)[0]})", _POWER))


def _extreme(name: str, pick: Callable[[list[float]], float], operands: tuple[Operand, ...]) -> Working:
    """Return the minimum or the maximum of the operands, point by point if any of them is an array."""
    parts = [_working(operand) for operand in operands]
    values = [part.value for part in parts]
    if any(_is_array(value) for value in values):
        import numpy as np

        value = reduce(np.minimum if pick is min else np.maximum, values)
    else:
        value = pick(values)
    return Working(value, lambda numbers: (f"{name}({', '.join(part._write(numbers)[0] for part in parts)})", _ATOM))


def least(*operands: Operand) -> Working:
    """Return the smallest operand, printed as min(…)."""
    return _extreme("min", min, operands)


def greatest(*operands: Operand) -> Working:
    """Return the largest operand, printed as max(…)."""
    return _extreme("max", max, operands)


def total(operands: Iterable[Operand]) -> Working:
    """Return the sum. If every term has the same formula, that formula is written once, after Σ."""
    parts = [_working(operand) for operand in operands] or [_working(0)]
    whole = reduce(operator.add, parts)

    def write(numbers: bool) -> tuple[str, int]:
        alike = len(parts) > 1 and len({part.formula for part in parts}) == 1
        return (f"Σ({parts[0].formula})", _ATOM) if alike and not numbers else whole._write(numbers)

    return Working(whole.value, write)
