"""How an author wants sheets to be read. Corrections travel with the source, as a file in its zip."""

import io
import json
import zipfile
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import PurePosixPath
from typing import Literal, get_args

from compiler.diagnostics import Location
from compiler.language.wording import listed
from compiler.read.archive import unpack
from compiler.read.report import Fault

CORRECTIONS = "layouts.json"

Kind = Literal[
    "options", "lists", "variants", "surcharges", "allow", "forbid", "matrix", "grid", "guide",
    "dependencies", "shop", "skip",
]  # fmt: skip
Use = Literal[
    "choice", "section", "category", "option", "price", "sku", "image", "description", "available",
    "default", "if", "requires", "excludes", "message", "across", "skip",
]  # fmt: skip
KINDS: tuple[str, ...] = get_args(Kind)
USES: tuple[str, ...] = get_args(Use)


@dataclass(frozen=True)
class Correction:
    """What is left out is decided from the evidence."""

    sheet: str
    kind: str | None = None
    header: int | None = None  # the number of its row
    columns: dict[str, str] = field(default_factory=dict)  # a use for each letter or heading
    blank: str | None = None
    several: list[str] | None = None

    def settings(self) -> dict[str, str]:
        """As they would stand above the header."""
        quoted = (f'"{each.replace(chr(34), chr(34) * 2)}"' for each in self.several or ())
        several = None if self.several is None else "; ".join(quoted) or "-"
        given = {"kind": self.kind, "blank": self.blank, "several": several}
        return {key: text for key, text in given.items() if text}


def parse_corrections(content: bytes) -> list[Correction]:
    try:
        corrections = [Correction(**each) for each in json.loads(content)]
        if all(map(_is_sound, corrections)):
            return corrections
    except (ValueError, TypeError, AttributeError, RecursionError):
        pass
    example = '[{"sheet": "Range", "kind": "variants", "columns": {"C": "price"}}]'
    message = f"Corrections are a list such as {example}. A column is one of {listed(USES, most=len(USES))}."
    raise Fault("correction", message, Location(CORRECTIONS))


def _is_sound(correction: Correction) -> bool:
    several = [] if correction.several is None else correction.several
    texts = [correction.sheet, *several]
    header = correction.header
    return (
        isinstance(several, list)
        and all(isinstance(text, str) for text in texts)
        and (header is None or (isinstance(header, int) and 0 < header < 2**31))
        and correction.kind in (None, *KINDS)
        and correction.blank in (None, "any", "none", "above")
        and all(use in USES for use in correction.columns.values())
    )


def corrected(filename: str, source: bytes, corrections: Iterable[Correction]) -> tuple[str, bytes]:
    """The name and content of a zip that holds the source, with these corrections in place of any others."""
    files = unpack(filename, source) if filename.lower().endswith(".zip") else {filename: source}
    given = [
        {key: each for key, each in asdict(one).items() if each not in (None, {})} for one in corrections
    ]
    files[CORRECTIONS] = json.dumps(given, ensure_ascii=False, indent=2).encode()
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return f"{PurePosixPath(filename).stem}.zip", output.getvalue()
