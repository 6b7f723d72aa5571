import datetime

import pytest

from compiler.diagnostics import Location
from compiler.read.excerpt import excerpt
from tests.compiler.read.files import domains, error, errors, load, ods, products, totals, xlsx, zipped

CLEAN = 'code,length,colour\n010,1.5,grün\n1.10,2,"1,5 m"\nNO,2.25,A+/B\n'
SEMICOLONS = "code;length;colour\n010;1,5;grün\n1.10;2;1,5 m\nNO;2,25;A+/B\n"
ROWS = [["code", "length", "colour"], ["010", 1.5, "grün"], ["1.10", 2, "1,5 m"], ["NO", 2.25, "A+/B"]]

SAVED = {
    "clean.csv": CLEAN.encode(),
    "bom.csv": CLEAN.encode("utf-8-sig"),
    "utf16.csv": CLEAN.encode("utf-16"),
    "unmarked-utf16.csv": CLEAN.encode("utf-16-be"),
    "windows.CSV": SEMICOLONS.replace("\n", "\r\n").encode("cp1252"),
    "mac.csv": CLEAN.replace("\n", "\r").replace("ü", "u\u0308").encode(),
    "sep.csv": f"sep=;\n{SEMICOLONS}".encode(),
    "tabs.tsv": SEMICOLONS.replace(";", "\t").encode("utf-16"),
    "title.csv": f"Range, spring\n{SEMICOLONS}".encode(),
    "two-cell-title.csv": f"Range,spring\n\n{CLEAN}".encode(),
    "close-title.csv": f"Range,spring\n{CLEAN}".encode(),
    "empty-rows.csv": ("\n" + SEMICOLONS.replace("\n", ";\n;;;\n")).encode(),
    "spaces.csv": SEMICOLONS.replace(";", " ;\xa0").encode(),
    "forced-text.csv": SEMICOLONS.replace("010", '="010"').encode(),
    "two-pages.csv": (CLEAN + CLEAN).encode(),
    "book.xlsx": xlsx({"Sheet1": ROWS, "Sheet2": []}),
    "offset.xlsx": xlsx({"Rules": [[None, "Range"], [], *([None, None, *row] for row in ROWS)]}),
    "book.ods": ods({"Sheet1": [["Range"], [None], *ROWS]}),
    "packed.zip": zipped({"folder/range.csv": CLEAN, "__MACOSX/._range.csv": b"\0", "README.md": "Hi"}),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(name):
    catalogue = load(SAVED[name], name)
    assert list(domains(catalogue)) == ["code", "length", "colour"]
    assert products(catalogue) == {("010", "1.5", "grün"), ("1.10", "2", "1,5 m"), ("NO", "2.25", "A+/B")}


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", ["Größe", "crème brûlée", "5 €"]),
        ("cp1251", ["красный цвет", "зелёный цвет", "синяя рама"]),
        ("cp1250", ["żółty", "biały połysk", "brązowy"]),
        ("cp932", ["あかいフレーム", "青いフレーム", "みどり"]),
    ],
)
def test_a_code_page_is_recognised_and_named(encoding, words):
    catalogue = load("\n".join(["colour", *words]).encode(encoding), "c.csv")
    assert domains(catalogue) == {"colour": words}
    assert encoding in catalogue.warnings[0].message


def test_one_foreign_byte_does_not_garble_a_utf8_file():
    assert error("a\ngrün\nweiß\n".encode() + b"caf\xe9", "c.csv").startswith(
        "c.csv:4: The file is UTF-8, but"
    )


def test_a_cell_lists_values_and_a_star_is_any():
    catalogue = load('a,b\nx;y,1\nz | x,2\n*,3\n"""p;q""",1', "c.csv")
    assert domains(catalogue) == {"a": ["x", "y", "z", "p;q"], "b": ["1", "2", "3"]}
    assert {a for a, b in products(catalogue) if b == "2"} == {"z", "x"}
    assert len(products(catalogue)) == 9


def test_a_comma_does_not_split_a_single_column():
    assert domains(load("length\n1,5 m\n2,5 m", "c.csv")) == {"length": ["1,5 m", "2,5 m"]}


def test_a_comma_that_could_mark_thousands_is_kept_and_pointed_out():
    catalogue = load("a;b\n1,500;x\n900;y", "c.csv")
    assert domains(catalogue)["a"] == ["1,500", "900"]
    assert catalogue.warnings[0].code == "ambiguous_number"


def test_thousands_may_be_grouped_in_a_column_of_decimal_commas():
    catalogue = load("a;b\n1,5;x\n1.200,50;y\n2\xa0000;z", "c.csv")
    assert products(catalogue) == {("1.5", "x"), ("1200.50", "y"), ("2000", "z")}


def test_a_price_whose_point_could_mark_thousands_is_refused():
    files = {"Variables.csv": "Variable;Type;Price\nroof;boolean;1.200 €", "Catalogue.csv": "Currency;EUR"}
    assert "'1.200' could mean 1200 or 1.20" in error(zipped(files), "c.zip")


def test_a_title_as_wide_as_its_table_is_pointed_out():
    (warning,) = load("Range,spring\n\nframe,wheel\nsteel,26", "c.csv").warnings
    assert "If it is a title, delete it" in warning.message


def test_values_that_differ_only_in_case_are_pointed_out():
    assert load("a,b\nsteel,1\nSteel,2", "c.csv").warnings[0].code == "lookalike"


def test_numbers_truths_and_dates_of_a_workbook_become_their_plain_text():
    rows = [["n", "t", "d"], [28.0, True, datetime.date(2030, 1, 2)], [0.1 + 0.2, False, "x"], [1, True, "x"]]
    catalogue = load(xlsx({"T": rows}), "c.xlsx")
    assert domains(catalogue) == {"n": ["28", "0.3", "1"], "t": ["false", "true"], "d": ["2030-01-02", "x"]}
    assert str(catalogue.warnings[0].location) == "c.xlsx:T:C2"


def ods_cell(attributes):
    return f'<table:table-cell office:value-type="string" {attributes}></table:table-cell>'.encode()


def test_a_cell_merged_downwards_speaks_for_its_rows():
    book = xlsx({"T": [["a", "b"], ["x", 1], [None, 2]]}, lambda book: book["T"].merge_cells("A2:A3"))
    assert products(load(book, "c.xlsx")) == {("x", "1"), ("x", "2")}
    merged = ods_cell('office:string-value="x" table:number-rows-spanned="2"')
    book = ods({"A & B": [["a", "b"], [merged, 1], [b"<table:covered-table-cell/>", 2], ["y", 3]]})
    assert products(load(book, "c.ods")) == {("x", "1"), ("x", "2"), ("y", "3")}


def test_a_failed_formula_is_refused_in_every_format():
    failed = ods_cell('office:string-value="" calcext:value-type="error"')
    book = ods({"Notes": [[failed]], "T": [["blank: any"], ["a", "b"], ["x", failed], ["y", 1]]})
    assert error(book, "c.ods").startswith("c.ods:T:B3: This cell shows an error")
    assert error("a,b\nx,#DIV/0!\n#1,2", "c.csv").startswith("c.csv:B2: This cell shows an error")


def test_a_blank_cell_is_refused_unless_the_table_says_what_it_means():
    table = "a,b\nx,1\ny,\n"
    assert error(table, "c.csv").startswith("c.csv:B3: In the rule 'c': This cell is blank")
    assert products(load(f"Blank: Any\n{table}", "c.csv")) == {("x", "1"), ("y", "1")}
    assert products(load(f"blank:,none\n{table}", "c.csv")) == {("x", "1"), ("y", "n/a")}


def test_a_value_shared_by_two_tables_survives_both():
    files = {"a.csv": "frame,wheel\nsteel,26\nalu,28", "b.csv": "WHEEL;tyre\n28;slick\n29;knobby"}
    catalogue = load(zipped(files), "c.zip")
    assert domains(catalogue)["wheel"] == ["26", "28", "29"]
    assert products(catalogue) == {("alu", "28", "slick")}


BOOK = {
    "Catalogue": [["Desks"], ["Name (de)", "Tisch"], ["CURRENCY", "EUR"], ["Base price", "1.000,50 €"]],
    "VARIABLES": [
        ["All our options"],
        ["Variable", "Type", "Values", "Min", "Max", "Comment"],
        ["wood", None, "pine; oak"],
        ["legs", None, None, None, None, "from the next sheet"],
        ["width", "Number", None, 1, 3],
    ],
    "Values": [
        ["variable", "value", "label_de", "price"],
        ["legs", 3],
        [None, 4, "Vier", 2],
        ["wood", "oak", None, 9],
    ],
    "Rules": [["Rule", "Message"], ["width == 3 => legs == 4", "It would tip."]],
    "Matrix legs": [["wood / legs", 3, 4], ["pine", "X", "yes"], ["oak", "-", "x"], ["teak", "x", None]],
    "Forbidden sizes": [["WOOD", "Width", "# why"], ["pine", "2..3", "sags"]],
    "Price by size": [["width \\ legs", 3, 4], [2, 10, 20], [3, 30, 40]],
    "Tests": [["Test", "Expect", "wood", "legs"], ["Heavy", "Invalid", "oak", 3]],
    "Notes": [["Anything", "=1+"]],
}


@pytest.mark.parametrize(("name", "write"), [("c.xlsx", xlsx), ("c.ods", ods)])
def test_a_workbook_has_every_kind_of_sheet(name, write):
    catalogue = load(write(BOOK), name)
    assert totals(catalogue) == {
        ("pine", "3", "1"): 101050,
        ("pine", "4", "1"): 102250,
        ("oak", "4", "1"): 103150,
        ("oak", "4", "2"): 103150,
        ("oak", "4", "3"): 105150,
    }
    assert catalogue.outline.name == {"de": "Tisch"}
    assert catalogue.rules[0].citation.location == Location(name, sheet="Rules", cell="A2")
    assert [(each.name, each.valid) for each in catalogue.expectations] == [("Heavy", False)]
    assert [str(each.location) for each in catalogue.warnings] == [f"{name}:Matrix legs:A4"]


VARIABLES = [["Variable", "Values"], ["frame", "steel; alu"], ["wheel", "26; 28"]]
ONE_PAIR = [["frame", "wheel"], ["alu", 26]]


@pytest.mark.parametrize(
    ("name", "count"),
    [
        *((name, 3) for name in ("Incompatible", "Wheel exclusions", "Not_allowed", "Table forbidden")),
        *((name, 1) for name in ("Compatible", "Exclusive range", "Allowed conflicts", "Grid connection")),
    ],
)
def test_the_name_of_a_table_tells_whether_it_allows_or_forbids(name, count):
    assert len(products(load(xlsx({"Variables": VARIABLES, name: ONE_PAIR}), "c.xlsx"))) == count


@pytest.mark.parametrize("prefix", ["bike-", "My bike - "])
def test_sheets_saved_as_csv_may_carry_the_name_of_their_workbook(prefix):
    files = {
        "Variables": "Variable,Values\nframe,steel;alu",
        "Catalogue": "Currency,EUR\nBase price,5",
        "Forbid": "frame\nalu",
        "Notes": "Anything",
    }
    catalogue = load(zipped({f"{prefix}{name}.csv": text for name, text in files.items()}), "c.zip")
    assert totals(catalogue) == {("steel",): 500}


def test_a_sheet_of_another_name_is_known_by_its_headings():
    book = {
        "Options": VARIABLES,
        "Answers": [["Variable", "Value", "Price"], ["frame", "alu", 5]],
        "Constraints": [["Rule", "Message", "Comment"], ["wheel == 26", "Only small wheels."]],
    }
    assert totals(load(xlsx(book), "c.xlsx")) == {("steel", "26"): 0, ("alu", "26"): 500}
    assert len(products(load(xlsx({"Sheet1": VARIABLES}), "c.xlsx"))) == 4


def test_a_corner_needs_no_backslash_where_the_sheet_can_only_be_a_matrix():
    ticked = load("frame/wheel,26,28\nsteel,x,x\nalu,,x", "c.csv")
    declared = {"Variables": VARIABLES, "Fit": [["frame x wheel", 26, 28], ["steel", 1, 1], ["alu", 0, 1]]}
    expected = {("steel", "26"), ("steel", "28"), ("alu", "28")}
    assert products(ticked) == products(load(xlsx(declared), "c.xlsx")) == expected
    assert "read as a matrix of 'frame', 'wheel'" in ticked.warnings[0].message
    assert list(domains(load("make/model,abs\nA,yes\nB,no", "c.csv"))) == ["make/model", "abs"]


def test_a_price_list_is_a_grid_over_one_variable():
    book = {"Variables": VARIABLES, "Frame prices": [["frame", "Price"], ["steel", 1], ["alu", 2]]}
    assert set(totals(load(xlsx(book), "c.xlsx")).values()) == {100, 200}


def test_sheets_with_like_names_get_different_ids():
    book = {"Table 1": ONE_PAIR, "Matrix 1": [["frame \\ wheel", 26], ["alu", "x"]]}
    assert [rule.citation.id for rule in load(xlsx(book), "c.xlsx").rules] == ["1", "Matrix 1"]


def test_headings_may_be_wrapped_and_columns_may_hold_remarks():
    assert list(domains(load('frame,"wheel \nsize"\nalu,26', "c.csv"))) == ["frame", "wheel size"]
    book = {"Variables": VARIABLES, "T": [["frame", "wheel", "Comment"], ["alu", 26]]}
    assert products(load(xlsx(book), "c.xlsx")) == {("alu", "26")}


def test_a_row_of_totals_is_pointed_out():
    (warning,) = load("frame,wheel\nalu,26\nTotal,26", "c.csv").warnings
    assert (warning.code, warning.location.cell) == ("total", "A3")


def test_a_value_spelled_otherwise_in_the_values_sheet_is_pointed_out():
    book = {"Variables": VARIABLES, "Values": [["Variable", "Value"], ["frame", "Alu"]]}
    assert [each.code for each in load(xlsx(book), "c.xlsx").warnings] == ["lookalike"]


def test_the_errors_of_every_sheet_come_in_one_run():
    faulty = {
        "Rules": [["Rule", "Mesage"], ["wood == oka"]],
        "Matrix legs": [["wood \\ legs", 3], ["pine", "maybe"]],
        "Forbidden sizes": [["wood", "widht"], ["pine", 2]],
        "Price by size": [["width \\ legs", 3, 4], [3, None, 40]],
        "Contacts": [["Supplier", "Phone"], ["Sawmill", "none"]],
    }
    found = errors(xlsx(BOOK | faulty), "c.xlsx")
    assert {(each.location.sheet, each.location.cell, each.code) for each in found} == {
        ("Rules", "B1", "unknown_key"),
        ("Rules", "A2", "unknown_value"),
        ("Matrix legs", "B2", "mark"),
        ("Forbidden sizes", "B1", "unknown_variable"),
        ("Price by size", "B2", "blank_cell"),
        ("Contacts", "A1", "header"),
    }


@pytest.mark.parametrize(
    ("name", "content", "lesson"),
    [
        ("c.csv", "a,b\nx,1\ny,1,5", "c.csv:C3: '5' stands in a column that has no heading"),
        ("c.csv", 'a,b\nx,"1\ny,2', "c.csv:2: A quote in this row is never closed"),
        ("c.csv", "a,b,\nx,y,z\nx,u,v", "c.csv:C2: 'z' stands in a column that has no heading"),
        ("c.csv", "a,a\nx,y", "c.csv:B1: In the rule 'c': 'a' is listed twice."),
        ("c.csv", "a,b\n*,1", "c.csv:A1: 'a' has no values."),
        ("c.csv", "kind: allow\n,26,28\nsteel,x,x", "The corner of a matrix or grid names its two"),
        ("c.csv", "type: forbid\na,b\nx,1", "Write 'kind: forbid'."),
        ("c.csv", ",,\n,,", "holds no data"),
        ("c.xlsx", xlsx({"T": [["a"], ["=1+1"]]}), "c.xlsx:T:A2: This formula has no stored result."),
        ("c.xlsx", xlsx({"T": [["a"], ["#N/A"]]}), "c.xlsx:T:A2: This cell shows an error"),
        ("c.xlsx", "a,b", "This is not a workbook"),
        ("c.xlsx", zipped({"a.txt": "b"}), "The workbook is damaged"),
        ("c.xls", "a,b", "Save it as .xlsx."),
        ("c.zip", zipped({"a.csv": "a\nb", "b.uvl": "features"}), "A zip holds spreadsheets, UVL files, or"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_error_names_the_cause(name, content, lesson):
    assert lesson in error(content, name)


def test_an_excerpt_shows_the_place_of_a_diagnostic():
    packed = zipped({"t.csv": "a;b\nx;\n", "u.csv": "c\nd"})
    (found,) = errors(packed, "c.zip")
    rows = [{"number": 1, "cells": ["a", "b"]}, {"number": 2, "cells": ["x", ""]}]
    assert excerpt("c.zip", packed, found.location) == {"sheet": "t", "columns": ["A", "B"], "rows": rows}

    shown = excerpt("c.xlsx", xlsx(BOOK), Location("c.xlsx", sheet="Rules", cell="A2"))
    assert shown["rows"][1]["cells"][0] == "width == 3 => legs == 4"
    text = "\r\n".join(map(str, range(1, 20))).encode("utf-16")
    lines = excerpt("c.yaml", text, Location("c.yaml", 10))["lines"]
    assert lines == [{"number": number, "text": str(number)} for number in range(7, 14)]
    assert excerpt("c.zip", b"broken", Location("t.csv", 1)) == {"lines": []}
