"""A frozen dataclass that is quick to define.

The standard one compiles six methods for each class, which for all of ours is a tenth of a whole check. Here three of
them are written once.
"""

from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, TypeVar, dataclass_transform

_Class = TypeVar("_Class")


@cache
def _names(cls: Any, flag: str) -> tuple[str, ...]:
    return tuple(each.name for each in fields(cls) if getattr(each, flag))


def _values(item: Any) -> tuple[Any, ...]:
    return tuple([getattr(item, name) for name in _names(item.__class__, "compare")])


def _equal(self: Any, other: Any) -> Any:
    return _values(self) == _values(other) if other.__class__ is self.__class__ else NotImplemented


def _hash(self: Any) -> int:
    return hash(_values(self))


def _show(self: Any) -> str:
    shown = ", ".join(f"{name}={getattr(self, name)!r}" for name in _names(self.__class__, "repr"))
    return f"{type(self).__qualname__}({shown})"


def _define(cls: type[_Class], kw_only: bool) -> type[_Class]:
    cls.__doc__ = cls.__doc__ or cls.__name__  # or else one is made from its signature
    for name, method in (("__eq__", _equal), ("__hash__", _hash), ("__repr__", _show)):
        if name not in vars(cls):
            setattr(cls, name, method)
    return dataclass(frozen=True, eq=False, repr=False, kw_only=kw_only)(cls)


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[_Class]) -> type[_Class]:
    """As `dataclass(frozen=True)`."""
    return _define(cls, False)


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(field,))
def record(cls: type[_Class]) -> type[_Class]:
    """The same, with every field given by its name."""
    return _define(cls, True)
