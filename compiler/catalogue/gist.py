"""What a rule says, in a form so flat that a page can put it into a sentence of any language."""

from typing import Literal

from compiler.record import record
from engine.runs import Runs


@record
class Fact:
    """The variable has one of these values."""

    variable: int
    values: Runs


@record
class Facts:
    """All of them hold, or else `any`."""

    of: tuple[Fact, ...] = ()
    any: bool = False


@record
class Gist:
    """`demand`: `then` holds if `given` does. `applies`: the variable does only if `given` holds.

    `different`: no two of the variables are alike. `combination`: they limit each other in some other way.
    """

    kind: Literal["demand", "applies", "different", "combination"]
    given: Facts = Facts()
    then: Facts = Facts()
    variables: tuple[int, ...] = ()
