"""How the sheets of an upload are read, as far as its errors allow."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from compiler.diagnostics import CatalogueError, Location
from compiler.language.spelling import suggestion
from compiler.language.wording import quoted
from compiler.read import limits, may_have_sheets
from compiler.read.archive import unpack
from compiler.read.corrections import CORRECTIONS, Correction, corrected, parse_corrections
from compiler.read.report import Fault, Report, check_limit
from compiler.read.spreadsheets.workbook import sheet_readings


def readings(filename: str, content: bytes) -> dict[str, list[dict[str, Any]]]:
    """`{sheets, corrections}`. Both are empty for what is no spreadsheet, or cannot be opened."""
    files, corrections = {}, []
    with suppress(Fault, CatalogueError):
        files = unpack(filename, content) if filename.lower().endswith(".zip") else {filename: content}
        corrections = parse_corrections(files.get(CORRECTIONS, b"[]"))
    wanted = {name: files[name] for name in sorted(files) if may_have_sheets(name) or name == CORRECTIONS}
    sheets = sheet_readings(filename, wanted)
    return {"sheets": list(map(asdict, sheets)), "corrections": list(map(asdict, corrections))}


def with_corrections(filename: str, content: bytes, corrections: Sequence[Correction]) -> tuple[str, bytes]:
    """The name and content of a source that is read so. Raises `CatalogueError` for an unknown sheet."""
    report, place = Report(), Location(filename)
    with report:
        plain = corrected(filename, content, [])
        names = [each["sheet"] for each in readings(*plain)["sheets"]]
        for name in (each.sheet for each in corrections if each.sheet not in names):
            report.error("correction", f"There is no sheet {quoted(name)}.{suggestion(name, names)}", place)
        if not names:
            raise Fault("correction", "This file has no sheets that could be read.", place)
        result = corrected(filename, content, corrections)
        check_limit(len(result[1]), limits.UPLOAD_BYTES, "bytes with the corrections", place)
    report.stop_on_errors()
    return result
