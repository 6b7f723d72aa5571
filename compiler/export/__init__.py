"""Writes a native or spreadsheet catalogue as YAML or as a workbook, in its author's own words."""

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
    """A small catalogue with every kind of sheet, and a sheet of notes on how to fill them in."""
    folder = resources.files(__package__)
    catalogue = read("template.yaml", folder.joinpath("template.yaml").read_bytes())
    notes = folder.joinpath("template.txt").read_text(encoding="utf-8").splitlines()
    guide = Page("Notes", notes[:1], [[line] for line in notes[1:]])
    return write_excel([guide, *pages_of(_draft(catalogue), catalogue.outline, every_column=True)])


def _draft(catalogue: Catalogue) -> Draft:
    if catalogue.draft is None:
        message = "Only a YAML, JSON or spreadsheet catalogue can be exported. Download the source instead."
        raise CatalogueError([Diagnostic("error", "not_exportable", message)])
    return catalogue.draft
