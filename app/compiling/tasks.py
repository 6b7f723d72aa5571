"""All that is ever done with an uploaded source. Each task runs in a child, and imports its work there."""

from collections.abc import Callable
from typing import Any, NamedTuple

from compiler.diagnostics import CatalogueError, Diagnostic, Location
from compiler.options import Options
from compiler.read.corrections import Correction

Progress = Callable[[str, float], None]


class Outcome(NamedTuple):
    facts: dict[str, Any]
    content: bytes = b""


def compile_source(options: Options, filename: str, source: bytes, progress: Progress) -> Outcome:
    from compiler.artifact import dump
    from compiler.pipeline import compile_file

    artifact = compile_file(filename, source, options, progress)
    facts = {
        "name": artifact.outline.name,
        "description": artifact.outline.description,
        "diagnostics": artifact.diagnostics,
        "stats": artifact.stats,
    }
    return Outcome(facts, dump(artifact))


def export(format: str, filename: str, source: bytes, _progress: Progress) -> Outcome:
    from compiler.export import to_workbook, to_yaml
    from compiler.read import read

    write = to_workbook if format == "xlsx" else to_yaml
    return Outcome({}, write(read(filename, source)))


def prepare_picture(large: bool, filename: str, source: bytes, _progress: Progress) -> Outcome:
    from compiler.read.pictures.album import read_picture
    from compiler.read.pictures.files import Unfit

    try:
        return Outcome({"image": read_picture(source, large).uri})
    except Unfit as unfit:
        fault = Diagnostic("error", "picture", unfit.about("This picture"), Location(filename))
        raise CatalogueError([fault]) from None


def excerpt(location: Location, filename: str, source: bytes, _progress: Progress) -> Outcome:
    from compiler.read import excerpt

    return Outcome(excerpt.excerpt(filename, source, location))


def sheets(filename: str, source: bytes, _progress: Progress) -> Outcome:
    from compiler.read.readings import readings

    return Outcome(readings(filename, source))


def correct(corrections: list[Correction], filename: str, source: bytes, _progress: Progress) -> Outcome:
    from compiler.read.readings import with_corrections

    filename, source = with_corrections(filename, source, corrections)
    return Outcome({"filename": filename}, source)
