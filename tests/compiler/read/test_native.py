import json

import pytest

from compiler.catalogue.conditions import In
from tests.compiler.read.files import domains, error, errors, load, products, totals


def test_ids_stay_as_typed():
    catalogue = load("""
        variables:
          NO: [010, 1.10, 1.1, NO, "1,5 m", A+/B, null, 1e3]
        rules:
          - NO in [010, 1.10, "1,5 m", 'A+/B']
    """)
    assert domains(catalogue) == {"NO": ["010", "1.10", "1.1", "NO", "1,5 m", "A+/B", "null", "1e3"]}
    assert products(catalogue) == {("010",), ("1.10",), ("1,5 m",), ("A+/B",)}


def test_json_is_read_with_its_own_escapes_and_nulls():
    document = {"name": "Rad 🚲", "variables": {"a": {"values": [1.5, "x/y"], "default": None}}}
    catalogue = load(json.dumps(document, indent="\t").replace("/", "\\/").encode(), "c.json")
    assert catalogue.outline.name == {"": "Rad 🚲"}
    assert domains(catalogue) == {"a": ["1.5", "x/y"]}


def test_keys_and_keywords_may_be_in_any_case():
    catalogue = load("Currency: eur\nBase Price: 1,5\nVARIABLES:\n  a: {Type: Boolean, Default: TRUE}")
    outline = catalogue.outline
    assert (outline.currency, outline.base_price, outline.variables[0].default) == ("EUR", 150, 1)


def test_what_customers_see_is_kept():
    outline = load("""
        currency: EUR
        sections: [{id: look, label: {en: Look, DE: Optik}}]
        variables:
          colour:
            section: look
            default: red
            values: [black, {id: red, label: Red, price: 20.5, swatch: "#c00", sku: 007, image: /red.png}]
    """).outline
    (colour,) = outline.variables
    red = colour.values[1]
    assert outline.sections[0].label == {"en": "Look", "de": "Optik"}
    assert (colour.section, colour.default) == ("look", 1)
    assert (red.label, red.price, red.swatch, red.sku, red.image) == (
        {"": "Red"},
        2050,
        "#c00",
        "007",
        "/red.png",
    )


SET = "variables:\n  frame: [steel, carbon]\n  extras: {type: set, values: [rack, bell], %s}\n"


def test_an_exclusion_between_a_choice_and_a_member_works_in_both_directions():
    found = products(load(SET % "min: 0" + "rules: [frame == carbon => not extras.rack]"))
    assert {rack for frame, rack, _ in found if frame == "carbon"} == {"false"}
    assert {frame for frame, rack, _ in found if rack == "true"} == {"steel"}


def test_an_empty_set_is_valid_only_when_its_minimum_is_zero():
    assert ("steel", "false", "false") in products(load(SET % "min: 0, max: 1"))
    found = {each[1:] for each in products(load(SET % "min: 1, max: 1"))}
    assert found == {("true", "false"), ("false", "true")}


def test_a_conditional_set_has_bounds_only_while_it_applies():
    found = products(load(SET % "min: 2, when: frame == steel"))
    assert found == {("steel", "true", "true"), ("carbon", "n/a", "n/a")}


def test_a_conditional_variable_is_not_applicable_exactly_while_its_condition_is_false():
    catalogue = load("variables: {dynamo: {values: [hub, bottle], when: lights}, lights: boolean}")
    assert products(catalogue) == {("hub", "true"), ("bottle", "true"), ("n/a", "false")}


def test_a_rule_that_names_a_deleted_value_is_reported_with_the_rule_and_the_value():
    found = error("variables: {frame: [steel, alu]}\nrules:\n  - {id: no-rack, rule: frame != carbon}")
    assert found.startswith("c.yaml:3:34: In the rule 'no-rack': 'frame' has no value 'carbon'.")


TABLE = """
    variables:
      frame: [steel, alu]
      stem: {type: number, min: 1, max: 2, step: 0.5}
    rules:
      - table: {columns: [frame, stem], %s}
"""


def test_a_cell_is_a_value_a_list_a_star_or_a_range():
    rows = '[[steel, [1, 2.0]], ["*", 1.6..], [alu, ..1]]'
    allowed = products(load(TABLE % f"allow: {rows}"))
    assert allowed == {("steel", "1"), ("steel", "2"), ("alu", "2"), ("alu", "1")}
    assert products(load(TABLE % f"forbid: {rows}")) == {("steel", "1.5"), ("alu", "1.5")}


def test_a_null_cell_is_blank_unless_it_is_an_id():
    assert "This cell is blank" in error(TABLE % "forbid: [[steel, null]]")
    assert len(products(load(TABLE % "blank: any, allow: [[steel, ~]]"))) == 3
    named = load("variables: {a: [x, null]}\nrules: [table: {columns: [a], blank: any, allow: [null]}]")
    assert products(named) == {("null",)}


def test_an_empty_table_allows_or_forbids_nothing():
    assert not products(load(TABLE % "allow: []"))
    assert len(products(load(TABLE % "forbid: []"))) == 6


def test_a_table_skips_what_this_product_lacks():
    catalogue = load(TABLE % "allow: [[carbon, 1], [[titan, alu], 2], [steel, 7]]")
    assert products(catalogue) == {("alu", "2")}
    assert [each.code for each in catalogue.warnings] == ["unknown_value"] * 3


def test_all_different_ignores_what_does_not_apply():
    catalogue = load("""
        variables: {on: boolean, a: {values: &v [x, y], when: on}, b: {values: *v, when: on}}
        rules: [{all_different: [a, b]}]
    """)
    assert products(catalogue) == {("true", "x", "y"), ("true", "y", "x"), ("false", "n/a", "n/a")}


def test_every_kind_of_price_adds_up():
    catalogue = load("""
        currency: EUR
        base_price: 100
        variables:
          wood: [pine, {id: oak, price: 20}]
          width: {type: number, min: 1, max: 3, unit_price: 0.505}
        prices:
          - {when: wood == oak and width == 1, price: -1}
          - grid: {down: width, across: wood, columns: [pine, oak], rows: [[2, 1000, 2000], [3, 3000, "-"]]}
    """)
    assert totals(catalogue) == {
        ("pine", "1"): 110051,
        ("pine", "2"): 110101,
        ("pine", "3"): 310152,
        ("oak", "1"): 211951,
        ("oak", "2"): 212101,
    }


def test_a_gap_in_a_grid_is_pointed_out():
    catalogue = load("""
        currency: JPY
        variables: {width: {type: number, min: 1, max: 3}}
        prices: [{grid: {down: width, rows: [[1..2, 500]]}}]
    """)
    assert totals(catalogue) == {("1",): 500, ("2",): 500, ("3",): 0}
    assert "No band covers width = 3" in catalogue.warnings[0].message


def test_a_catalogue_without_prices_has_no_currency():
    assert load("currency: EUR\nvariables: {a: boolean}").outline.currency is None


def test_a_test_names_all_the_members_of_a_set():
    catalogue = load(SET % "min: 0" + "tests: [{expect: invalid, choices: {frame: carbon, extras: [bell]}}]")
    (case,) = catalogue.expectations
    assert not case.valid
    assert case.choices == (In(0, ((1, 1),)), In(1, ((0, 0),)), In(2, ((1, 1),)))


def test_fields_can_be_merged_in():
    catalogue = load("variables:\n  a: &a {values: [x, y], default: x}\n  b: {<<: *a, default: y}")
    assert [each.default for each in catalogue.outline.variables] == [0, 1]


def test_a_decimal_comma_that_yaml_would_split_is_pointed_out():
    assert "'1,5 m' is read as two items" in load("variables: {a: [1,5 m, 2 m]}").warnings[0].message


@pytest.mark.parametrize(
    ("text", "lesson"),
    [
        ("", "The file is empty."),
        ("# nothing", "nothing but comments"),
        ("- a", "1:1: A catalogue must have fields"),
        ("name: x", "needs 'variables'"),
        ("variables: {}", "has no variables"),
        ("varaibles: {a: [x]}", "1:1: A catalogue has no field 'varaibles'. Did you mean 'variables'?"),
        ("variables:\n  a: [x]\n  a: [y]", "3:3: 'a' is already given on line 2."),
        ("variables:\n\ta: [x]", "Indent with spaces"),
        ("variables: {a: [x, *]}", "A star needs quotes"),
        ("variables: {a: [x]}\n---\nname: b", "A second document"),
        ("variables: {a: [x\x07]}", "invisible control character"),
        ("variables: {a: !!python/object/apply:os.getcwd [x]}", "tags are not supported"),
        ("variables: {a: ['*']}\nrules: [a == x]", "An id cannot be empty, nor be '*'"),
        ("variables: {a: [x, x]}", "has the value 'x' twice"),
        ("variables: {a: {type: bool}}", "Did you mean 'boolean'?"),
        ("variables: {a: {min: 1, values: [x]}}", "belongs to the type 'number' or 'set'"),
        ("variables: {a: {values: [x], default: y}}", "The default is wrong"),
        ("variables: {a: {values: [x], label: {english: A}}}", "not a language code"),
        ("variables: {a: [{id: x, label: Big, red}]}", "a text with a comma needs quotes"),
        ("variables:\n  a:\n  - id: x\n    swatch: #c00", "A colour needs quotes"),
        ("variables: {a: [{id: x, swatch: 'red; top: 0'}]}", "is not a colour"),
        ("variables: {a: [{id: x, image: 'javascript:go()'}]}", "is not an image"),
        ("variables: {a: [{id: x, price: '1,200'}]}", "could mean 1200 or 1.200"),
        ("variables: {a: [{id: x, price: 1.205}]}", "more than 2 decimals"),
        ("currency: EUR\nvariables: {a: [{id: x, price: 5 USD}]}", "not in the catalogue's currency"),
        ("variables: {a: {type: number, min: 2, max: 1}}", "is below its 'min'"),
        ("variables: {a: {type: number, min: 1, max: 2, step: 0}}", "must be more than 0"),
        ("variables: {a: {type: number, min: 1}}", "needs 'min' and 'max'"),
        ("variables: {a: {type: set, values: [x], min: 2}}", "needs at least 2 members"),
        ("variables: {a: {type: set, values: [x]}, a.x: boolean}", "both a variable and a member"),
        ("variables: {a: boolean}\nrules: [{id: r, rule: a}, {id: r, rule: a}]", "already declared"),
        ("variables: {a: boolean}\nrules: [{id: r}]", "exactly one of"),
        ("variables: {a: boolean}\nrules: [{all_different: [a, a]}]", "listed twice"),
        ("variables: {a: [x]}\ntests: [{expect: invalid, choices: {a: y}}]", "'a' has no value 'y'"),
        (TABLE % "allow: [[steel, 1], [alu, 1], [alu]]", "This row has 1 cells"),
        (TABLE % "allow: [[steel, '']]", "This cell is blank"),
        (TABLE % "allow: [[steel, 1-2]]", "A range is written 100..200."),
    ],
)
def test_an_error_teaches(text, lesson):
    assert lesson in error(text)


def test_all_errors_are_found_in_one_run_and_none_follows_from_another():
    found = errors("""
        variables:
          a: {type: numbr}
          b: {values: [{id: x, price: much}], lable: B}
          c: [x, y]
        rules:
          - a > 1
          - c == z
          - {mesage: Hi, rule: c == x}
          - d
    """)
    expected = [(2, "keyword"), (3, "number"), (3, "unknown_key"), (7, "unknown_value"), (8, "unknown_key")]
    assert [(each.location.line, each.code) for each in found] == [*expected, (9, "unknown_variable")]
