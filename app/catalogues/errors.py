"""Why what a request names cannot be had."""

from app.configuration.refusals import Refusal


class Unknown(Refusal):
    """The request names something that does not exist, or that the caller may not know of."""


class Unavailable(Refusal):
    """The request is in order, but the service cannot answer it now."""
