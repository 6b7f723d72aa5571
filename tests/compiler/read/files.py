"""Builds files for the readers, and says what came of reading them."""

import io
import zipfile
from pathlib import Path
from textwrap import dedent
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import pytest

from compiler.diagnostics import CatalogueError
from compiler.read import read
from tests.reference import brute_force

ROOT = Path(__file__).parents[3]


def load(content, name="c.yaml"):
    return read(name, dedent(content).lstrip("\n").encode() if isinstance(content, str) else content)


def example(name):
    return load((ROOT / "examples" / name).read_bytes(), name)


def errors(content, name="c.yaml"):
    with pytest.raises(CatalogueError) as caught:
        load(content, name)
    found = [each for each in caught.value.diagnostics if each.severity == "error"]
    assert all(each.code != "reader_failure" for each in found), repr(caught.value.__cause__)
    return found


def error(content, name="c.yaml"):
    """The only error, as `place: message`."""
    (found,) = errors(content, name)
    return f"{found.location}: {found.message}"


def ids(catalogue, solution):
    return tuple(
        each.value_id(value) for each, value in zip(catalogue.outline.variables, solution, strict=True)
    )


def products(catalogue):
    return {ids(catalogue, each) for each in brute_force.solutions(catalogue)}


def totals(catalogue):
    return {
        ids(catalogue, each): brute_force.total(catalogue, each) for each in brute_force.solutions(catalogue)
    }


def selections(catalogue):
    """For a feature model: each product as its selected features, between spaces."""
    names = [each.id for each in catalogue.outline.variables]
    return {
        " ".join(n for n, v in zip(names, each, strict=True) if v == "true") for each in products(catalogue)
    }


def domains(catalogue):
    return {each.id: [each.value_id(at) for at in range(each.size)] for each in catalogue.outline.variables}


def zipped(files):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            text = dedent(content).lstrip("\n") if isinstance(content, str) else content
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return output.getvalue()


def xlsx(sheets, change=lambda book: None):
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(output)
    return output.getvalue()


def ods(sheets, row_attributes="", cell_attributes="", styles=""):
    """A cell given as bytes is its own XML."""

    def cell(value):
        if isinstance(value, bytes):
            return value.decode()
        typed = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{escape(str(value))}</text:p>"
        inside = f"<table:table-cell {cell_attributes} office:value-type={typed}>{text}</table:table-cell>"
        return "<table:table-cell/>" if value is None else inside

    def table(name, rows):
        body = (
            f"<table:table-row {row_attributes}>{''.join(map(cell, row))}</table:table-row>" for row in rows
        )
        return f"<table:table table:name={quoteattr(name)}>{''.join(body)}</table:table>"

    tables = "".join(table(name, rows) for name, rows in sheets.items())
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:document-content>{styles}<office:body><office:spreadsheet>{tables}"
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )
