"""Why a request was turned down. A refused request has changed nothing."""

from typing import Any


class Refusal(Exception):
    """`code` is stable, the message is for people, and `facts` go into the answer as they are."""

    def __init__(self, code: str, message: str, **facts: Any) -> None:
        super().__init__(message)
        self.code, self.facts = code, facts


class Invalid(Refusal):
    """The request means nothing in this catalogue version."""


class Impossible(Refusal):
    """The request makes sense, but not in the present state."""


class Unknown(Refusal):
    """The request names something that does not exist, or that the caller may not know of."""


class Unavailable(Refusal):
    """The request is in order, but the service cannot answer it now."""
