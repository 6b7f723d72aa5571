"""What a rule without a message says."""

from typing import Literal

from pydantic import BaseModel, Field


class Fact(BaseModel):
    """The variable has one of the values, or a number in one of the ranges."""

    variable: str
    values: list[str]
    ranges: list[tuple[str, str]]


class Facts(BaseModel):
    of: list[Fact]
    any: bool = Field(description="One of them is enough.")


class Gist(BaseModel):
    kind: Literal["demand", "applies", "different", "combination"] = Field(
        description="`demand`: `then` holds if `given` does. `applies`: the variable does only if `given` "
        "holds. `different`: no two of the variables are alike. `combination`: they limit each other."
    )
    given: Facts
    then: Facts
    variables: list[str]
