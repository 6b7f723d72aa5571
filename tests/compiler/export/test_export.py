import io
from dataclasses import asdict

import openpyxl
import pytest

from compiler.catalogue.conditions import Table
from compiler.diagnostics import CatalogueError
from compiler.export import template, to_workbook, to_yaml
from tests.compiler.read.files import example, load, totals

EXPORTS = pytest.mark.parametrize(("export", "name"), [(to_yaml, "c.yaml"), (to_workbook, "c.xlsx")])
AWKWARD = r"""
    name: "=1+1"
    currency: EUR
    variables:
      "a \\ b": [010, 1.10, NO, "1,5", "x;y|z", '"q"', "=A1", "-", "null", "1..2", "<r><t>x</t></r>"]
      name: {values: ["@x", "+1"], when: '"a \ b" != NO', label: {"": "two\nlines", de-CH: _x000D_}}
      bag: {type: set, values: [{id: "a b", price: 0.1}], default: []}
    rules:
      - id: "a table: with/a name that is too long for a sheet?"
        message: "=HYPERLINK(1), and more"
        table:
          columns: ["a \\ b", name]
          blank: none
          allow: [[[010, "x;y|z", '"q"', "1,5", "1..2", "-"], "*"], [NO, ""], ["=A1", "@x"], [[], "*"]]
      - id: "a table: with/a name that is too long for a sheet!"
        table: {columns: ["bag.a b"], forbid: []}
      - all_different: ["a \\ b", name]
    prices:
      - {when: name == "+1", grid: {down: "bag.a b", rows: [[true, 1], [false, 2]]}}
    tests:
      - {name: "=B2", expect: valid, choices: {name: "@x", bag: []}}
"""


FORMULAS = """
    currency: EUR
    sku: "{{{cloth}}}-{area}-{kit}"
    variables:
      width: {type: number, min: 1, max: 3, required: true, default: [{formula: cloth.rate / 9}]}
      cloth: [{id: a, attributes: {rate: 9.90, "g (dry)": 1}}, {id: b, attributes: {rate: 20, "g (dry)": 2}}]
      lined: {type: boolean, hidden: true, attributes: {rate: 3}}
      kit: {type: set, values: [x, y], default: [{when: width > 2, value: []}, {when: lined, value: [x, y]}]}
      room: {type: text, max_length: 9, price: 2, required: false}
    computed:
      area: {formula: -width / 3, label: {de: Fläche}, unit: m², decimals: 2}
      mass: {formula: 'area * cloth."g (dry)"', hidden: true}
    prices:
      - {id: cut, formula: mass * (cloth.rate + lined.rate), sku: CUT}
      - {id: rush, when: kit.x, percent: 0.5, of: [cut, room]}
"""


def without_places(value):
    if isinstance(value, dict):
        return {key: without_places(each) for key, each in value.items() if key != "location"}
    return [without_places(each) for each in value] if isinstance(value, list | tuple) else value


def essence(catalogue):
    def plain(rule):
        table = rule.condition
        if not isinstance(table, Table):
            return table
        return (
            table.columns,
            table.allow,
            [tuple(map(tuple.__getitem__, table.cells, row)) for row in table.rows],
        )

    charges = zip(catalogue.outline.charges, catalogue.charge_cases, strict=True)
    return (
        without_places(asdict(catalogue.outline) | {"charges": None}),
        {charge.id: (without_places(asdict(charge)), cases) for charge, cases in charges},
        {rule.citation.id: (rule.citation.message, plain(rule)) for rule in catalogue.rules},
        [(each.name, each.valid, set(each.choices)) for each in catalogue.expectations],
        catalogue.formulas,
    )


@EXPORTS
@pytest.mark.parametrize("source", ["bike.yaml", "blind.yaml", "window.xlsx", "rack.yaml"])
def test_an_example_comes_back_as_it_was(source, export, name):
    catalogue = example(source)
    assert essence(load(export(catalogue), name)) == essence(catalogue)


@EXPORTS
@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("c.yaml", AWKWARD),
        ("c.yaml", FORMULAS),
        ("c.csv", "blank: any\na;b;c\n1,5;x|y;TRUE\n2;;FALSE"),
        ("c.yaml", "variables: {a: [x, y]}\nrules: [table: {columns: [a], blank: any, allow: [[null]]}]"),
    ],
    ids=["native", "formulas", "table", "null"],
)
def test_awkward_ids_come_back_with_the_same_solutions_and_prices(source, text, export, name):
    catalogue = load(text, source)
    again = load(export(catalogue), name)
    assert totals(again) == totals(catalogue) != {}
    assert essence(again)[0]["variables"] == essence(catalogue)[0]["variables"]
    assert essence(again)[3] == essence(catalogue)[3]


@EXPORTS
def test_formulas_come_back_as_they_were(export, name):
    assert essence(load(export(load(FORMULAS)), name)) == essence(load(FORMULAS))


def test_exported_text_never_becomes_a_formula():
    book = openpyxl.load_workbook(io.BytesIO(to_workbook(load(AWKWARD))))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {"=1+1", "=A1", "=B2", "@x", "+1"} <= {cell.value for cell in cells}
    assert all(cell.data_type != "f" for cell in cells)


def test_the_template_is_a_working_catalogue():
    catalogue = load(template(), "template.xlsx")
    assert (catalogue.outline.name, catalogue.warnings) == ({"": "My product"}, ())


def test_typing_over_the_templates_one_variable_leaves_nothing_behind():
    book = openpyxl.load_workbook(io.BytesIO(template()))
    own = {"colour": "top", "red; blue": "oak; glass"}
    for cell in book["Variables"][2]:
        cell.value = own.get(cell.value)
    book.save(saved := io.BytesIO())
    catalogue = load(saved.getvalue(), "desk.xlsx")
    assert [each.id for each in catalogue.outline.variables] == ["top"]
    assert (catalogue.rules, catalogue.warnings) == ((), ())


def test_the_templates_examples_make_a_catalogue_of_their_own():
    book = openpyxl.load_workbook(io.BytesIO(template()))
    for sheet in book.worksheets:
        if not sheet.title.startswith("#"):
            book.remove(sheet)
    for sheet in book.worksheets:
        sheet.title = sheet.title.removeprefix("#Example ")
    book.save(saved := io.BytesIO())
    assert load(saved.getvalue(), "desk.xlsx").expectations


def test_what_cannot_be_exported_says_why():
    with pytest.raises(CatalogueError, match="Only a YAML, JSON or spreadsheet catalogue"):
        to_yaml(load("p cnf 1 0", "c.cnf"))
    with pytest.raises(CatalogueError, match="Export to YAML instead"):
        to_workbook(load(f"description: {'x' * 40_000}\nvariables: {{a: boolean}}"))
