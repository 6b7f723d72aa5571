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
