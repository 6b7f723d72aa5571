"""Writes a native or spreadsheet catalogue as YAML or as a workbook, in its author's own words."""

from dataclasses import replace
from importlib import resources

from compiler.catalogue import Catalogue
from compiler.catalogue.draft import Draft
from compiler.diagnostics import CatalogueError, Diagnostic
from compiler.export.document import write_document
from compiler.export.excel import write_excel
from compiler.export.sheets import Page, pages_of
from compiler.read import read

__all__ = ["template", "to_workbook", "to_yaml"]


def to_yaml(catalogue: Catalogue) -> bytes:
    return write_document(_draft(catalogue))


def to_workbook(catalogue: Catalogue) -> bytes:
    return write_excel(pages_of(_draft(catalogue), catalogue.outline))


def template() -> bytes:
    """Sheets to fill in, notes on how, and an example of each kind of sheet, which the reader skips."""
    folder = resources.files(__package__)
    example = read("template.yaml", folder.joinpath("template.yaml").read_bytes())
    pages = list(pages_of(_draft(example), example.outline, every_column=True))
    skipped = [replace(page, name=f"#Example {page.name}") for page in pages]
    notes = folder.joinpath("template.txt").read_text(encoding="utf-8").splitlines()
    guide = Page("Notes", notes[:1], [[line] for line in notes[1:]])
    return write_excel([guide, *filter(None, map(_to_fill_in, pages)), *skipped])


def _to_fill_in(page: Page) -> Page | None:
    """Nothing in these refers to anything else, so typing over one cell breaks no other."""
    header = [each for each in page.header if "(" not in each]
    match page.name:
        case "Catalogue":
            return replace(page, rows=[["Name", "My product"], ["Currency", "EUR"], ["Base price", "0"]])
        case "Variables":
            first = {"Variable": "colour", "Values": "red; blue"}
            header.append("Values")
            return Page(page.name, header, [[first.get(each, "") for each in header]], keywords=page.keywords)
        case "Values" | "Rules" | "Prices":
            return Page(page.name, header, [])
    return None


def _draft(catalogue: Catalogue) -> Draft:
    if catalogue.draft is None:
        message = "Only a YAML, JSON or spreadsheet catalogue can be exported. Download the source instead."
        raise CatalogueError([Diagnostic("error", "not_exportable", message)])
    return catalogue.draft
