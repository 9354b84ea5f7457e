"""The engineer's reasons for leaving something unchecked."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from slabjoint.model.base import Name, Table, plain_text


class Waiver(Table):
    """Accepts that one `mode` of one `part` is not checked here. The report prints the `reason`."""

    part: Annotated[str, Field(min_length=1, max_length=200), BeforeValidator(plain_text)]
    mode: Name
    reason: Annotated[str, Field(min_length=1, max_length=1000), BeforeValidator(plain_text)]
