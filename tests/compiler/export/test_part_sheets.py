"""Parts and bills of materials in workbooks, and through both exports."""

import io
import zipfile

import pytest

from compiler.export import to_workbook, to_yaml
from tests.compiler.read.files import error, load
from tests.reference import brute_force

SHELVING = """
currency: EUR
parts:
  board:
    variables: {width: [1, 2]}
    bom: ["BOARD-{width}"]
  bay:
    label: {en: Bay, de: Fach}
    variables:
      width: {values: [1, {id: 2, price: 5}], default: [{when: index == 1, value: 2}]}
      lit: {type: boolean, when: width == 2}
      boards: {type: part, of: board, min: 0}
    computed: {span: width * 2}
    rules:
      - all(boards.width <= width)
      - table: {columns: [previous.width, lit], forbid: [[1, ""]], blank: none}
      - table: {columns: [root.width, width], allow: [[3, 1], [4, "*"]]}
    prices:
      - {id: frame, formula: span}
      - {id: back, grid: {down: width, rows: [[1, 7], [2, 9]]}}
    bom: [{part: POST, position: post, quantity: 2, unit: pcs, optional: true, when: lit, label: Post}]
variables:
  width: [3, 4]
  bays: {type: part, of: bay, max: 2}
prices: [{id: fitting, percent: 10, of: bays}]
bom: [{part: FOOT, quantity: bays + 1}]
"""


def zipped(sheets):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, text in sheets.items():
            archive.writestr(name, text)
    return packed.getvalue()


def behaviour(catalogue):
    outline = catalogue.outline
    products = {
        solution: (
            brute_force.total(catalogue, solution),
            [
                (
                    line.path,
                    line.position,
                    line.unit,
                    line.label,
                    brute_force.formula(catalogue, line.quantity, solution),
                )
                for line in outline.bom
                if line.applies is None or brute_force.formula(catalogue, line.applies, solution)
            ],
        )
        for solution in brute_force.solutions(catalogue)
    }
    return [(each.id, each.label, len(each.defaults)) for each in outline.variables], outline.parts, products


@pytest.mark.parametrize(("write", "name"), [(to_yaml, "c.yaml"), (to_workbook, "c.xlsx")])
def test_parts_come_back_as_they_were(write, name):
    catalogue = load(SHELVING)
    assert behaviour(load(write(catalogue), name)) == behaviour(catalogue)


def test_a_row_of_a_misspelt_part_is_not_dropped():
    sheets = {
        "Variables.csv": "In part,Variable,Type,Of,Values\n,bays,part,bay,\nbay,inside,,,rail;shelves\n",
        "Rules.csv": "In part,Rule\nbays,inside == rail\n",
    }
    assert "There is no part 'bays'. Did you mean 'bay'?" in error(zipped(sheets), "c.zip")


def test_materials_are_read_under_the_headings_that_factories_use():
    sheets = {
        "Variables.csv": "Variable,Values\ninside,rail;shelves\n",
        "BOM.csv": "Part number,Description,Qty\nP-1,Post,2\n",
    }
    (line,) = load(zipped(sheets), "c.zip").outline.bom
    assert (line.part, line.label) == (("P-1",), {"": "Post"})
