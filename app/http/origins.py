"""From origins as an operator writes them to those that browsers send."""

import re
from collections.abc import Iterable

_ORIGIN = re.compile(r"(https?)://(.*?)(?::(\d+|\*))?")
_DEFAULT_PORTS = {"http": "80", "https": "443"}


def pattern_of(origins: Iterable[str]) -> str:
    """A `*` stands for one or more labels of a host's name, or for any port."""
    return "|".join(_pattern(*found.groups()) for each in origins if (found := _ORIGIN.fullmatch(each)))


def _pattern(scheme: str, host: str, port: str | None) -> str:
    labels = (
        each if each.isascii() else f"xn--{each.encode('punycode').decode()}"
        for each in host.lower().split(".")
    )
    name = re.escape(".".join(labels)).replace(r"\*", "[a-z0-9_.-]+")
    if port == "*":
        return rf"{scheme}://{name}(?::\d+)?"
    return f"{scheme}://{name}" + (f":{port}" if port and port != _DEFAULT_PORTS[scheme] else "")
