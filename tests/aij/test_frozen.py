"""A frozen class behaves as the standard library's does."""

import dataclasses

import pytest

from aij.frozen import frozen, record


def point(decorate):
    class Point:
        x: float
        note: str = dataclasses.field(default="", compare=False, repr=False)

    return decorate(Point)


@pytest.mark.parametrize("decorate", [frozen, record])
def test_it_compares_hashes_and_prints_by_its_fields(decorate):
    ours = point(decorate)
    standard = point(dataclasses.dataclass(frozen=True))
    one = ours(x=1, note="a")
    assert one == ours(x=1) and one != ours(x=2) and one != standard(x=1)
    assert (hash(one), repr(one)) == (hash(standard(x=1)), repr(standard(x=1)))
    assert dataclasses.replace(one, x=2) == ours(x=2)
    with pytest.raises(dataclasses.FrozenInstanceError):
        one.x = 2
