"""Reads the files of an upload as one workbook."""

from collections.abc import Mapping
from contextlib import nullcontext, suppress

from compiler.catalogue import Catalogue
from compiler.catalogue.nodes import Fields
from compiler.diagnostics import CatalogueError, Location
from compiler.read.corrections import CORRECTIONS, parse_corrections
from compiler.read.native.resolving import assemble
from compiler.read.report import Fault, Report
from compiler.read.spreadsheets.book import Book
from compiler.read.spreadsheets.files import sheets_of
from compiler.read.spreadsheets.readings import SheetReading
from compiler.read.spreadsheets.records import COLUMNS
from compiler.read.spreadsheets.sheet import Sheet
from compiler.read.spreadsheets.survey import Survey


def read_spreadsheets(upload: str, files: Mapping[str, bytes], report: Report) -> Catalogue:
    survey = _survey(upload, files, report)
    return assemble(_document(upload, survey, report), report)


def sheet_readings(upload: str, files: Mapping[str, bytes]) -> list[SheetReading]:
    """How each sheet and column is read, as far as errors allow."""
    report = Report()
    with suppress(Fault, CatalogueError):
        survey = _survey(upload, files, report)
        with suppress(Fault, CatalogueError):
            _document(upload, survey, report)
        return survey.readings()
    return []


def _survey(upload: str, files: Mapping[str, bytes], report: Report) -> Survey:
    sheets: list[Sheet] = []
    corrections = []
    for filename, content in files.items():
        with report:
            if filename == CORRECTIONS:
                corrections = parse_corrections(content)
            else:
                sheets += sheets_of(filename, content, report)
    report.stop_on_errors()
    survey = Survey(sheets, corrections, report)
    if survey.is_empty:
        raise Fault("empty", "The spreadsheet holds no data.", Location(upload))
    return survey


def _document(upload: str, survey: Survey, report: Report) -> Fields:
    book = Book(Location(upload), report)
    for role in COLUMNS:
        for sheet in survey.sheets(role):
            # A fault in these two ends the run: without them, every other name would seem unknown.
            with nullcontext() if role in ("variables", "values") else report:
                book.add_records(sheet, role)
    book.add_surveyed(survey)
    survey.refuse_placeholders()
    book.infer_variables()
    survey.warn()
    if not book.variables:
        report.stop_on_errors()
    return book.document()
