"""What only the report uses: the cover, and the grid lines by which it names places."""

import datetime
from itertools import pairwise
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from codes.text import Text
from slabjoint.model.base import Coordinate, Table, Title, plain_text


def _written(value: object) -> object:
    return value.isoformat() if isinstance(value, datetime.date) else value


Mark = Annotated[str, Field(min_length=1, max_length=8), BeforeValidator(plain_text)]
Lines = Annotated[dict[Mark, Coordinate], Field(min_length=1, max_length=100)]


class Job(Table):
    """The report's cover. `date` is a TOML date, or text such as 令和8年4月1日."""

    name: Title = ""
    building: Title = ""
    location: Title = ""
    author: Title = ""
    office: Title = ""
    date: Annotated[Title, BeforeValidator(_written)] = ""


class GridLines(Table):
    """Each line's name with its coordinate: x = { X1 = 0, X2 = 5400 }."""

    x: Lines
    y: Lines

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name in self.x.keys() & self.y.keys():
            raise ValueError(Text("'{name}' is given twice; remove one", name=name))
        for lines in (self.x, self.y):
            ordered = sorted(lines, key=lines.__getitem__)
            for first, second in pairwise(ordered):
                if lines[second] - lines[first] < 50:
                    raise ValueError(
                        Text(
                            "'{first}' and '{second}' are under 50 mm apart; give them in mm, not metres",
                            first=first,
                            second=second,
                        )
                    )
        return self
