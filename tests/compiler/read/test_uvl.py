import random

import pytest

from compiler.diagnostics import CatalogueError
from tests.compiler.read.files import error, errors, load, selections, totals, zipped

MODEL = """\
namespace Shop
features
    Car {abstract, Currency "EUR"}
        mandatory
            "Drive unit" {description 'What moves it'}
                alternative
                    Gas {Price 10, Weight 3}
                    Electric {Price 20.5, Weight 5}
        [0..1]
            Roof {Weight 1, Size {Width 2}, Tags ['a', "b"]}
            Hitch {Weight -1}
constraints
    Hitch => Gas
"""
FLAT = "features\n\tR\n\t\toptional\n\t\t\tA {W 1}\n\t\t\tB {W 2}\n\t\t\tC {W 6}\nconstraints\n\t%s\n"


def test_a_model_has_its_products_prices_and_groups():
    catalogue = load(MODEL, "m.uvl")
    tails = ["Gas", "Gas Roof", "Gas Hitch", "Electric", "Electric Roof"]
    assert selections(catalogue) == {f"Car Drive unit {tail}" for tail in tails}
    assert set(totals(catalogue).values()) == {1000, 2050}
    outline = catalogue.outline
    assert (outline.currency, outline.variables[0].abstract) == ("EUR", True)
    assert outline.variables[1].description == {"": "What moves it"}
    groups = {(each.kind, each.parent, each.members) for each in outline.groups}
    assert groups == {("mandatory", 0, (1,)), ("alternative", 1, (2, 3)), ("cardinality", 0, (4, 5))}


@pytest.mark.parametrize(
    "content",
    [
        MODEL.replace("    ", "\t").encode("utf-8-sig"),
        MODEL.replace("    ", "  ").replace("\n", " \r\n\r\n").encode("utf-16"),
        MODEL.replace("\n        ", "\n\t\t").encode(),
        MODEL.replace("features", "FEATURES").replace("mandatory", "Mandatory").encode(),
        MODEL.replace("\n", " // it's {\n").replace("Hitch =>", "/* a\n b */ Hitch =>").encode(),
        MODEL.replace(", Weight", ",\n  Weight").replace("Hitch => Gas", "(Hitch\n=> Gas)").encode(),
        MODEL.replace("-1}\nconstraints\n    Hitch => Gas", "-1, constraint Hitch => Gas}").encode(),
        MODEL.replace("Price 10", "'Price' '10'").replace("Price 20.5", '"Price" "20.5"').encode(),
    ],
    ids=["tabs", "windows", "mixed", "case", "comments", "wrapped", "attribute", "quotes"],
)
def test_a_model_reads_the_same_however_it_was_typed(content):
    assert totals(load(content, "m.uvl")) == totals(load(MODEL, "m.uvl"))


@pytest.mark.parametrize(
    ("group", "sizes"), [("or", {1, 2, 3}), ("[2]", {2}), ("[2..*]", {2, 3}), ("[0..9]", {0, 1, 2, 3})]
)
def test_a_group_bounds_its_children_while_its_parent_is_selected(group, sizes):
    found = selections(load(f"features\n R\n  optional\n   P\n    {group}\n     A\n     B\n     C", "m.uvl"))
    assert {len(each.split()) - 2 for each in found if "P" in each} == sizes
    assert [each for each in found if "P" not in each] == ["R"]


@pytest.mark.parametrize(
    ("constraint", "expected"),
    [
        ("A | B & !C <=> C", ["", "AC", "ABC"]),
        ("!(A | (B | C))", [""]),
        ("(A => B => C) & !C", ["A"]),
        ("sum(W) == 3 | sum(R, W) > 8", ["AB", "ABC"]),
        ("A.W + B.W * C.W - 1 == 12", ["ABC"]),
        ("avg(W) >= 3.5", ["C", "AC", "BC"]),
        ("avg(W) < 1.5", ["", "A"]),
        ("C.W / -B.W < 0", ["BC", "ABC"]),
        ("C.W / (A.W / B.W) != 1", ["AB", "ABC"]),
        ("sum(W) / 4 == 0.5", ["B"]),
    ],
)
def test_a_constraint_means_what_it_says(constraint, expected):
    assert selections(load(FLAT % constraint, "m.uvl")) == {" ".join("R" + each) for each in expected}


def test_a_plain_constraint_reads_as_it_does_in_brackets_and_without_spaces():
    def read(constraint):
        text = f"features\n A\n  optional\n   B\n   C\nconstraints\n {constraint}"
        try:
            return load(text, "m.uvl").rules[-1].condition
        except CatalogueError:
            return None

    chance, valid = random.Random(0), 0
    for _ in range(400):
        operands = chance.choices(
            ["A", "B", "C", "! B", "!C", "! ! A", "true", "D", ""], k=chance.randint(1, 4)
        )
        words = [word for each in operands for word in (chance.choice(["&", "|", "|", "=>", "<=>"]), each)][
            1:
        ]
        if constraint := " ".join(words).strip():
            assert read(constraint) == read(f"({constraint.replace(' ', '')})"), constraint
            assert read(f"!({constraint})") == read(f"(!({constraint}))"), constraint
            valid += read(constraint) is not None
    assert valid > 150


def test_a_long_chain_of_bracketed_pairs_is_not_deep():
    assert selections(load(FLAT % ("(" * 2000 + "A" + " & !B)" * 2000), "m.uvl")) == {"R A", "R A C"}


IMPORTS = {
    "model/car.uvl": """
        imports
            parts.seat as front
            parts.seat as rear
        features
            Car
                mandatory
                    front.Seat
                optional
                    rear.Seat
        constraints
            rear.Heated => front.Heated
    """,
    "model/parts/seat.uvl": "features\n Seat\n  optional\n   Heated\n   Cooled\nconstraints\n !Cooled",
}


def test_imports_are_followed_inside_a_zip():
    tails = [
        "",
        " rear.Seat",
        " front.Heated",
        " front.Heated rear.Seat",
        " front.Heated rear.Seat rear.Heated",
    ]
    assert selections(load(zipped(IMPORTS), "m.zip")) == {f"Car front.Seat{tail}" for tail in tails}


def test_a_missing_import_is_named_once_for_each_import():
    found = errors(IMPORTS["model/car.uvl"], "car.uvl")
    assert [(each.code, each.location.line) for each in found] == [
        ("missing_import", 2),
        ("missing_import", 3),
    ]


def test_imports_in_a_circle_are_refused():
    model = "imports\n {0}\nfeatures\n R\n  optional\n   {0}.R"
    assert "in a circle" in error(zipped({"a.uvl": model.format("b"), "b.uvl": model.format("a")}), "m.zip")


@pytest.mark.parametrize(
    ("text", "lesson"),
    [
        (MODEL.replace("Hitch {", "Integer Hitch {"), "11:13: The Integer feature 'Hitch' has no bounds"),
        (MODEL.replace("Roof {", "Roof cardinality [1..*] {"), "feature cardinality of 'Roof'"),
        (MODEL.replace("Roof", "Sun roof"), "10:17: 'roof' cannot follow 'Sun'."),
        (MODEL.replace("Roof", "4x4"), "starts with a digit"),
        (MODEL.replace("Roof", "Gas"), "10:13: The feature 'Gas' is already declared at m.uvl:7:21."),
        (MODEL.replace("alternative", "alternate"), "Did you mean 'alternative'?"),
        (MODEL.replace("[0..1]", "[2..1]"), "the lower bound first"),
        (MODEL.replace("constraints", "constraint"), "Did you mean 'constraints'?"),
        (MODEL.replace("=> Gas", "=> Gaz"), "13:14: There is no feature 'Gaz'. Did you mean 'Gas'?"),
        (MODEL.replace("Price 10", "Price 'ten'"), "'ten' is not a number"),
        (MODEL.replace("Price 10", "Price [10, 12]"), "The price of 'Gas' must be one number"),
        (MODEL.replace("Price 10", "Price 10, price 12"), "The price of 'Gas' must be one number"),
        (FLAT % "(A | B", "8:2: This '(' is never closed."),
        (FLAT % "A B", "8:4: Expected an operator"),
        (FLAT % "A.w > 1", "Did you mean 'W'?"),
        (FLAT % "A + 1 > 1", "needs numbers"),
        (FLAT % "floor(A.W) > 1", "The function 'floor' is not supported"),
        (FLAT % "A.W == 'x'", "Comparing texts is not supported."),
        ("features\n  A\n  B", "3:3: A model has one root"),
        ("features\n  A\n  optional\n      B", "must be indented under a feature"),
        ("features\n  A\n   or\n    B\n      or\n        C\n\tD", "7:2: Tabs and spaces are mixed"),
        ("namespace A", "There are no features."),
    ],
    ids=lambda value: value[-40:],
)
def test_an_error_names_the_fault_or_the_unsupported_feature(text, lesson):
    assert lesson in error(text, "m.uvl")
