import pytest

from compiler.read import limits
from tests.compiler.read.files import errors, load, ods, xlsx, zipped

ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(30))
DEEP_TREE = "features\n" + "".join(f"{' ' * (2 * n + 1)}F{n}\n{' ' * (2 * n + 2)}or\n" for n in range(150))
RULE = "variables: {a: boolean}\nrules: ['%s']"
CONSTRAINT = "features\n A {W 1}\nconstraints\n %s"


def doubling_imports():
    model = "imports\n m{0} as a\n m{0} as b\nfeatures\n R\n  or\n   a.R\n   b.R"
    return zipped({f"m{n}.uvl": model.format(n + 1) for n in range(30)} | {"m30.uvl": "features\n R"})


def claims_to_be_huge():
    packed = bytearray(zipped({"a.csv": "a\nb"}))
    size = packed.index(b"PK\x01\x02") + 24
    packed[size : size + 4] = (limits.UNPACKED_BYTES + 1).to_bytes(4, "little")
    return bytes(packed)


TOO_MUCH = {
    "upload.csv": lambda: b" " * (limits.UPLOAD_BYTES + 1),
    "rows.csv": lambda: b"a\n" + b"1\n" * (limits.TABLE_ROWS + 1),
    "cells.csv": lambda: b"a," * 10_000 + b"\n" * 10_000,
    "stray.xlsx": lambda: xlsx({"T": [["a"]]}, lambda book: book["T"].cell(1_000_000, 16_000, "b")),
    "repeats.ods": lambda: ods(
        {"T": [[1]]}, 'table:number-rows-repeated="90000"', 'table:number-columns-repeated="900"'
    ),
    "unpacked.zip": claims_to_be_huge,
    "unpacked.xlsx": claims_to_be_huge,
    "files.zip": lambda: zipped({f"{n}.csv": "a" for n in range(limits.PACKED_FILES + 1)}),
    "imports.zip": doubling_imports,
    "variables.cnf": lambda: f"p cnf {limits.VARIABLES + 1} 0",
    "variables.yaml": lambda: (
        "variables:\n" + "".join(f" v{n}: boolean\n" for n in range(limits.VARIABLES + 1))
    ),
    "steps.yaml": lambda: "variables: {a: {type: number, min: 0, max: 1000000000, step: 0.001}}",
    "price.yaml": lambda: "variables: {a: {type: number, min: 0, max: 90000, unit_price: 90000000}}",
    "aliases.yaml": lambda: ALIASES,
    "nesting.json": lambda: "[" * 5000 + "]" * 5000,
    "brackets.yaml": lambda: RULE % ("(" * 5000 + "a" + ")" * 5000),
    "negations.yaml": lambda: RULE % ("not " * 5000 + "a"),
    "tree.uvl": lambda: DEEP_TREE,
    "negations.uvl": lambda: CONSTRAINT % ("!" * 5000 + "A"),
    "alternation.uvl": lambda: CONSTRAINT % ("((" * 200 + "A" + " | (A | A)) & (A & A))" * 200),
    "divisions.uvl": lambda: CONSTRAINT % (" + ".join(["1 / A.W"] * 30) + " > 0"),
    "domain.xml": lambda: '<instance><domains><domain name="D">0..99999999999</domain></domains></instance>',
    "nesting.xml": lambda: "<a>" * 10_000 + "</a>" * 10_000,
    "entities.xml": lambda: '<!DOCTYPE a [<!ENTITY b "c">]><instance>&b;</instance>',
}


@pytest.mark.parametrize("name", TOO_MUCH)
def test_a_file_beyond_a_limit_is_refused(name):
    assert [each.code for each in errors(TOO_MUCH[name](), name)] == ["limit"]


def test_a_file_at_a_limit_is_read():
    (rule,) = load(b"a\n" + b"1\n" * limits.TABLE_ROWS, "c.csv").rules
    assert len(rule.condition.rows) == limits.TABLE_ROWS
    (number,) = load(f"variables: {{a: {{type: number, min: 0, max: {limits.STEPS}}}}}").outline.variables
    assert number.size == limits.STEPS + 1
    assert load(RULE % ("(" * 90 + "a" + ")" * 90)).rules


def test_reading_stops_after_many_errors():
    found = errors("p cnf 1 1\n" + "x " * 1000, "c.cnf")
    assert (len(found), found[-1].code) == (limits.DIAGNOSTICS + 1, "too_many_errors")
