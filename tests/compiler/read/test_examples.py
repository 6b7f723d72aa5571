"""The examples and every snippet of the manual compile."""

import re
import runpy

import pytest

from compiler.export import template
from compiler.export.excel import write_excel
from compiler.pipeline import compile_catalogue, compile_file
from compiler.read import limits
from tests.compiler.export.test_export import essence
from tests.compiler.read.files import ROOT, error, example, load, zipped

GUIDE, FORMATS, FORMULAS = (
    (ROOT / "docs" / name).read_text(encoding="utf-8")
    for name in ("authoring.md", "formats.md", "formulas.md")
)
SNIPPET = re.compile(r"^```(yaml|csv|uvl|cnf)(?: (\S+))?\n(.*?)^```(?:\n\n```text\n(.*?)\n```)?", re.M | re.S)
SNIPPETS = SNIPPET.findall(GUIDE + FORMATS + FORMULAS)


@pytest.mark.parametrize("name", ["bike.yaml", "blind.yaml", "window.xlsx", "rack.yaml"])
def test_an_example_compiles_without_warnings_and_passes_its_own_tests(name):
    catalogue = example(name)
    assert catalogue.expectations
    assert compile_catalogue(catalogue).diagnostics == ()


def test_the_template_compiles():
    assert compile_file("template.xlsx", template()).diagnostics == ()


def test_the_window_is_built_from_its_source():
    build = runpy.run_path(str(ROOT / "examples/window/build.py"))
    window = example("window.xlsx")
    assert essence(load(write_excel(map(build["page"], build["SHEETS"])), "w.xlsx")) == essence(window)
    assert [each.size for each in window.outline.variables[:2]] == [4000, 3000]


@pytest.mark.parametrize(("kind", "text", "output"), [(k, t, o) for k, name, t, o in SNIPPETS if not name])
def test_a_snippet_does_what_the_manual_says(kind, text, output):
    if output:
        assert error(text, f"bike.{kind}") == output
    else:
        assert compile_catalogue(load(text, f"c.{kind}")).diagnostics == ()


def test_the_sheets_of_the_manual_make_one_catalogue():
    sheets = {name: text for _, name, text, _ in SNIPPETS if name}
    assert compile_file("c.zip", zipped(sheets)).diagnostics == ()


def test_the_manual_states_every_limit():
    for name, limit in vars(limits).items():
        if name.isupper():
            assert (f"{limit >> 20:,} MB" if name.endswith("BYTES") else f"{limit:,}") in FORMATS, name
