"""The tables that ask for calculations beyond the elastic."""

from typing import Annotated, Literal

from codes.text import Text
from slabjoint.model.base import Number, Range, Table, Word


class Collapse(Table):
    """Bounds on the collapse load. `required` is the least load factor, and `plain` what a face without bars takes."""

    required: Annotated[Number, Range(0.1, 100)] | None = None
    plain: Annotated[Literal["none", "allowable"], Word] = "none"


class LongTerm(Table):
    """Deflection with cracking, creep and shrinkage. A `limit` of 250 allows span/250."""

    creep: Annotated[Number, Range(0, 10)] = 2.5
    shrinkage: Annotated[Number, Range(0, 0.003, Text("mm/mm, such as 0.0004"))] = 0.0004
    limit: Annotated[Number, Range(10, 5000, Text("spans per deflection, such as 250"))] | None = None
