"""Whatever happens to a file, reading it gives a catalogue or diagnostics."""

import io
import json
import random
import re
import zipfile

import pytest
import yaml

from compiler.diagnostics import CatalogueError
from compiler.read import read
from compiler.read.excerpt import excerpt
from tests.compiler.read.files import ROOT, ods, zipped
from tests.compiler.read.test_other_formats import DIMACS, FEATUREIDE, XCSP
from tests.compiler.read.test_spreadsheets import BOOK, SEMICOLONS
from tests.compiler.read.test_uvl import FLAT, IMPORTS, MODEL

EXAMPLES = ROOT / "examples"
DESK = (ROOT / "compiler/export/template.yaml").read_bytes()
SAMPLES = {
    "bike.yaml": (EXAMPLES / "bike.yaml").read_bytes(),
    "rack.yaml": (EXAMPLES / "rack.yaml").read_bytes(),
    "desk.yaml": DESK,
    "desk.json": json.dumps(yaml.safe_load(DESK), indent=1).encode(),
    "window.xlsx": (EXAMPLES / "window.xlsx").read_bytes(),
    "window.zip": zipped({path.name: path.read_bytes() for path in sorted(EXAMPLES.glob("window/*.csv"))}),
    "desk.ods": ods(BOOK),
    "table.csv": SEMICOLONS.encode(),
    "car.uvl": MODEL.encode(),
    "sums.uvl": (FLAT % "sum(R, W) / (A.W - 2) > avg(W) => !(B | C)").encode(),
    "car.zip": zipped(IMPORTS),
    "xcsp.xml": XCSP.encode(),
    "featureide.xml": FEATUREIDE.encode(),
    "formula.cnf": DIMACS.encode(),
}
SCRAPS = [
    *"\"'[]{}()<>,;:|*&!#-.\\\t\n \0",
    "",
    "[]",
    "{}",
    "''",
    "null",
    "n/a",
    "..",
    "0",
    "-1",
    "1e9",
    "9" * 40,
    "²",
]


def damaged_text(content, chance):
    pieces = re.findall(rb"\w+|\s+|.", content) or [b""]
    at, reach = chance.randrange(len(pieces)), chance.choice([1, 1, 1, 3, 12])
    match chance.randrange(8):
        case 0:
            del pieces[at:]
        case 1:
            pieces[at] = chance.randbytes(2)
        case 2:
            lines = content.split(b"\n")
            lines.insert(chance.randrange(len(lines)), lines.pop(chance.randrange(len(lines))))
            return b"\n".join(lines)
        case 3 | 4:
            pieces[at : at + reach] = [chance.choice(SCRAPS).encode()]
        case _:
            # Another word in the place of a word keeps the syntax, and so reaches the later stages.
            words = [position for position, piece in enumerate(pieces) if piece.isalnum()] or [0]
            pieces[chance.choice(words)] = chance.choice(
                [pieces[chance.choice(words)], chance.choice(SCRAPS).encode()]
            )
    return b"".join(pieces)


def damaged(content, chance):
    if not content.startswith(b"PK") or chance.random() < 0.2:
        for _ in range(chance.randint(1, 2)):
            content = damaged_text(content, chance)
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    (name,) = chance.choices(list(parts), [len(part) for part in parts.values()])
    return zipped(parts | {name: damaged_text(parts[name], chance)})


def check(name, content):
    try:
        assert read(name, content).outline.variables
    except CatalogueError as error:
        assert error.__cause__ is None
        assert error.diagnostics[0].severity == "error"
        assert all(each.message and each.location for each in error.diagnostics)
        assert excerpt(name, content, error.diagnostics[0].location)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_a_catalogue_or_diagnostics(name):
    for seed in range(60):
        check(name, damaged(SAMPLES[name], random.Random(seed)))


@pytest.mark.parametrize("name", SAMPLES)
def test_a_file_of_another_format_gives_a_catalogue_or_diagnostics(name):
    for content in SAMPLES.values():
        check(name, content)
