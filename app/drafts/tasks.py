"""What is done with a draft in a child process."""

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import orjson

from app.compiling.child import give_way
from app.compiling.tasks import Outcome, Progress, compile_source
from app.drafts.documents import paths_by_line, source_of
from compiler.diagnostics import CatalogueError, Diagnostic
from compiler.export.plain import document_of
from compiler.options import Options
from compiler.read import may_have_sheets, read

_BEFORE_A_WORD = re.compile(r' *(?:"(?:[^"\\]|\\.)*": )?"')


def open_source(filename: str, source: bytes, _progress: Progress) -> Outcome:
    return Outcome({}, orjson.dumps(document_of(filename, source)))


def open_file(filename: str, source: bytes, progress: Progress) -> Outcome:
    """A draft keeps no warnings of its file, so a guess about a sheet must be seen on a version first."""
    warnings = read(filename, source).warnings if may_have_sheets(filename) else ()
    if guesses := [replace(each, severity="error") for each in warnings if each.code == "guessed_layout"]:
        raise CatalogueError(guesses)
    return open_source(filename, source, progress)


def preview(options: Options, filename: str, stored: bytes, progress: Progress) -> Outcome:
    """Compiles as for a version. The facts are `findings`, and with an artifact also the `version`'s."""
    give_way()
    source = source_of(stored)
    try:
        facts, artifact = compile_source(options, filename, source, progress)
    except CatalogueError as error:
        return Outcome({"findings": _findings(error.diagnostics, filename, stored, source)})
    findings = _findings(facts["diagnostics"], filename, stored, source)
    return Outcome({"findings": findings, "version": facts}, artifact)


def _findings(diagnostics: Iterable[Diagnostic], filename: str, stored: bytes, source: bytes) -> list[Any]:
    """Nobody sees the source, so its lines become paths: those of diagnostics, and those that they cite."""
    if not diagnostics:
        return []
    paths, lines = [(), *paths_by_line(orjson.loads(stored))], ["", *source.decode().split("\n")]
    cited = re.compile(rf" (\(|at ){re.escape(filename)}:(\d+):\d+\)?")

    def finding(diagnostic: Diagnostic) -> dict[str, Any]:
        place = diagnostic.location
        line, column = (place.line or 0, place.column or 0) if place else (0, 0)
        causes = [int(found[2]) for found in cited.finditer(diagnostic.message)]
        return {
            "severity": diagnostic.severity,
            "code": diagnostic.code,
            "message": cited.sub(lambda found: "" if found[1] == "(" else " elsewhere", diagnostic.message),
            "path": paths[line] if line < len(paths) else (),
            "offset": _offset(lines[line], column),
            "causes": [paths[each] for each in causes if each < len(paths)],
        }

    return list(map(finding, diagnostics))


def _offset(line: str, column: int) -> int | None:
    """Into the word on that line."""
    if (before := _BEFORE_A_WORD.match(line)) and column > before.end():
        with suppress(ValueError):
            return len(json.loads('"' + line[before.end() : column - 1].removesuffix("\\") + '"'))
    return None
