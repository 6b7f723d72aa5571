"""Why a catalogue cannot be had."""

from app.configuration.refusals import Refusal


class Unknown(Refusal):
    """The request names something that does not exist, or that the caller may not know of."""


class Unavailable(Refusal):
    """The request is in order, but the service cannot answer it now."""


def unknown_catalogue() -> Unknown:
    return Unknown("unknown_catalogue", "No catalogue is published under that name.")


def unknown_version(slug: str, number: int) -> Unknown:
    return Unknown("unknown_version", f"The catalogue {slug!r} has no version {number}.")
