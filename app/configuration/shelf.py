"""Where a browser finds the pictures of one version."""

from typing import Any, NamedTuple

from compiler.catalogue.picture import STORED, is_allowed, origin_of


class Shelf(NamedTuple):
    path: str = ""  # of the folder with its stored pictures
    hosts: tuple[str, ...] = ()  # others that pages may load from

    def address(self, image: str) -> str:
        return self.path + image.removeprefix(STORED) if image.startswith(STORED) else image

    def addressed(self, description: dict[str, Any]) -> dict[str, Any]:
        """Gives a catalogue's description the addresses, and the hosts in it that are allowed."""
        origins = set()
        for variable in description["variables"]:
            for value in variable["values"]:
                if "image" in value:
                    value["image"] = self.address(value["image"])
                    origins.add(origin_of(value["image"]))
        allowed = sorted(each for each in origins if each and is_allowed(each, self.hosts))
        return description | {"picture_hosts": allowed} if allowed else description
