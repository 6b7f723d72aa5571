"""What a part's author has written once, and the catalogue has again for each instance."""

import re
from collections.abc import Iterable
from dataclasses import replace

from compiler.catalogue import Citation
from compiler.catalogue.outline import Outline, Text

_INDEX = re.compile(r"\[[0-9]+\](?=\.)")


def unnumbered(id: str) -> str:
    """`bays[2].inside` becomes `bays.inside`, which stands for all instances."""
    return _INDEX.sub("", id)


def once_each(citations: Iterable[Citation], outline: Outline) -> dict[int, Citation]:
    """By position. Of a rule in a part, that of the first instance stands for all."""
    homes = {each.id: (each.label, part.title) for part in outline.parts for each in part.instances}
    found, seen = {}, set()
    for at, citation in enumerate(citations):
        path = citation.id.partition(":")[2] if citation.implicit else citation.id
        home = homes.get(path[: path.rfind("]") + 1])
        if home is None:
            found[at] = citation
        elif (id := unnumbered(citation.id + ".").removesuffix(".")) not in seen:
            seen.add(id)
            label, title = home
            text = _bare(citation.text, label)
            if text != citation.text:
                text = f"In each {next(iter(title.values()), 'instance')}: {text}"
            message = {language: _bare(each, label) for language, each in citation.message.items()}
            found[at] = replace(citation, id=id, text=text, message=message)
    return found


def _bare(text: str, label: Text) -> str:
    prefixes = (f"{each}: " for each in label.values())
    return text.removeprefix(next(filter(text.startswith, prefixes), ""))
