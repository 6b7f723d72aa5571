"""The formats in which sheets are saved."""

from collections.abc import Iterator

from compiler.read.decoding import decode
from compiler.read.report import Report
from compiler.read.spreadsheets.files.delimited import read_delimited
from compiler.read.spreadsheets.sheet import Sheet


def sheets_of(filename: str, content: bytes, report: Report) -> Iterator[Sheet]:
    if filename.lower().endswith((".csv", ".tsv")):
        yield read_delimited(filename, decode(filename, content, report), report)
    else:
        from compiler.read.spreadsheets.files.office import read_office

        yield from read_office(filename, content, report)
