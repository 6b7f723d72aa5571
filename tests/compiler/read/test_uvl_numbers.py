"""UVL's feature cardinalities and Integer features."""

import pytest

from compiler.diagnostics import CatalogueError
from compiler.pipeline import compile_catalogue
from compiler.read import read
from engine.configurator import Configurator
from tests.reference import brute_force


def model(group, features, *constraints):
    lines = ["features", " Root", f"  {group}", *(f"   {each}" for each in features), "constraints"]
    return read("model.uvl", "\n".join([*lines, *(f" {each}" for each in constraints)]).encode())


BAY = ["Bay cardinality [1..3] {Weight 2}", " optional", "  Door {Weight 1}", "  Light"]


@pytest.mark.parametrize(
    ("group", "features", "constraints", "count"),
    [
        ("mandatory", BAY, [], 4 + 16 + 64),
        ("optional", BAY, [], 1 + 4 + 16 + 64),
        ("mandatory", BAY, ["Light => Door"], 3 + 9 + 27),
        ("mandatory", BAY, ["Door"], 2 + 4 + 8),
        ("mandatory", BAY, ["Bay >= 3"], 64),
        ("mandatory", BAY, ["sum(Weight) <= 4"], 4 + 4),
        ("optional", [*BAY, "Plinth"], ["Plinth => Bay", "Light => Plinth"], 1 + 14 + 84),
        ("mandatory", ["A cardinality [0..2]"], [], 3),
        ("optional", ["A cardinality [2..3]"], [], 3),
        ("alternative", ["A cardinality [0..2]", "B"], [], 3),
        ("mandatory", ["A cardinality [1..2]", " mandatory", "  B cardinality [1..2]"], [], 2 + 4),
        ("mandatory", ["Integer N"], ["N > 1 & N < 6"], 4),
        ("mandatory", ["Integer N"], ["N == 2 | N == 7"], 2),
        ("mandatory", ["Integer N", "Integer M"], ["N >= 0", "M >= 0", "N + 2 * M <= 4"], 5 + 3 + 1),
        ("optional", ["Integer N"], ["N >= 1 & N <= 3"], 4),
        ("optional", ["Integer N", "A"], ["N => N >= 1 & N <= 3", "A => N & N > 2", "N > 2 => A"], 3 + 1),
        ("alternative", ["Integer N", "A"], ["N >= 1 & N <= 3"], 4),
        ("mandatory", ["A cardinality [1..2]", " mandatory", "  Integer N"], ["N >= 1 & N <= 3"], 3 + 9),
    ],
)
def test_products_are_counted(group, features, constraints, count):
    catalogue = model(group, features, *constraints)
    assert len(brute_force.solutions(catalogue)) == count
    assert Configurator(compile_catalogue(catalogue).model).count() == count


def test_copies_are_named_in_words():
    variables = {each.id: each for each in model("mandatory", BAY).outline.variables}
    assert variables["Bay"].kind == "number"
    assert variables["Bay[2].Door"].label == {"": "Bay 2, Door"}


@pytest.mark.parametrize(
    ("features", "constraints", "words"),
    [
        (["A cardinality [1..*]"], [], "highest number"),
        (["Integer N"], ["N >= 0"], "has no bounds"),
        (["Integer N", "Integer M"], ["N >= 0 & N <= 3", "M >= 0 & M <= N"], "'M' has no bounds"),
        (["Integer N", "A"], ["A => N >= 0 & N <= 3"], "has no bounds"),
        (["A cardinality [1..9999]", " optional", "  B cardinality [1..9999]"], [], "Too many features"),
    ],
)
def test_what_has_no_end_is_refused_at_its_line(features, constraints, words):
    with pytest.raises(CatalogueError) as caught:
        model("optional", features, *constraints)
    assert words in caught.value.diagnostics[0].message
    assert caught.value.diagnostics[0].location.line >= 4
